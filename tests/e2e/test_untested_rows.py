"""Each row is tested, or `check` and the record say what is not."""
import pytest

from tools import FAST_TELLTALE, ROOT, example_map, telltale

SUITE = """\
format: 1
device: Bench anemometer
line: {baud: 115200, frame: 8N1}
include: [common/ranges.yaml, common/telegrams.yaml]
dialect:
  probe: {send: "VER?\\n", expect: "V1.2\\n"}
  read:  {send: "{code}?\\n", expect: "{code}={value:XX*}\\n"}
  write: {send: "{code}={value}\\n", expect: "OK\\n"}
  refusals: {range: "E2\\n"}
parameters:
  unit: {code: U, type: text, values: [M, K, S, N], write: true, ref: "5.1"}
"""


class Anemometer:
    """A write of a text in `drops` is confirmed and not kept; `spoils` keeps a refused one."""

    def __init__(self, takes="MKSN", drops="", spoils=False):
        self.takes, self.drops, self.spoils = list(takes), list(drops), spoils
        self.unit = self.takes[0]

    def __call__(self, request):
        line = request.decode().rstrip("\n")
        if not line.startswith("U="):
            return {"VER?": "V1.2\n", "U?": f"U={self.unit}\n"}[line].encode()
        text = line[2:]
        if (text in self.takes and text not in self.drops) or self.spoils:
            self.unit = text
        return b"OK\n" if text in self.takes else b"E2\n"


@pytest.mark.parametrize("unit,failed", [
    (Anemometer(), []),
    (Anemometer(takes="MKN"), ["text-s"]),
    (Anemometer(drops="S"), ["text-s"]),
    (Anemometer(takes="MKSNZ"), ["unlisted-text"]),
    (Anemometer(spoils=True), ["unlisted-text"]),
], ids=["healthy", "refuses S", "drops S", "takes Z", "keeps what it refuses"])
def test_each_listed_text_is_taken_and_another_refused(unit, failed, suite_file, scripted):
    result = telltale("run", suite_file(SUITE), "--port", scripted(unit).port)
    assert len(result.cases) == 6
    assert [case.id for case in result.cases if not case.ok] == [f"ranges/unit/{n}" for n in failed]
    assert (result.code, unit.unit) == (1 if failed else 0, "M")


def test_any_text_makes_a_case_and_goes_out_as_it_is(suite_file, scripted):
    texts = ["m/s", "M/S", "%", "other", "<CR>", "{x}", "false"]
    unit = scripted(Anemometer(takes=texts))
    path = suite_file(SUITE.replace("[M, K, S, N]", str(texts)))
    result = telltale("run", path, "--port", unit.port)
    assert (result.code, result.skipped) == (0, [])
    assert [case.id.split("/")[2] for case in result.cases] == [
        "read", "text-m-s", "text-m-s_2", "text-_3", "text-other", "text-cr", "text-x",
        "text-false", "unlisted-text"]
    assert [text for text in texts if f"U={text}\n".encode() not in unit.heard] == []


def test_the_unlisted_text_is_not_a_tolerated_one_or_another_case_of_a_listed_one(suite_file):
    path = suite_file(SUITE.replace("[M, K, S, N]", "[M, z], tolerated: [Y]"))
    assert "> U=X<LF>" in telltale("list", path, "--steps", "--only", "*/unlisted-text").stdout


BINARY = """\
format: 1
device: Bench anemometer
line: {baud: 125000, address: 1}
include: [common/%s.yaml, common/ranges.yaml]
parameters:
  unit: {%s, values: [KN, MS], write: true}
"""


@pytest.mark.parametrize("protocol,row,taken,refused", [
    ("modbus", "code: 7, type: string2", "01 10 00 07 00 01 02 4D 53", "02 5A 4E"),
    ("canopen", "code: 0x200000, form: text, type: text, picture: 'X*'",
     "601=00 20 00 4D 53", "601=00 20 00 5A 4E"),
])
def test_binary_protocols_get_those_cases_too(protocol, row, taken, refused, suite_file):
    path = suite_file(BINARY % (protocol, row))
    assert taken in telltale("list", path, "--steps", "--only", "*/text-ms").stdout
    assert refused in telltale("list", path, "--steps", "--only", "*/unlisted-text").stdout


ROW = "  offset: {code: O, %s}\n"
TWIN = "  twin: {code: U, type: text%s}\n"
FAMILY = """\
cases: [{id: "behaviour/{p}", for-each: p in parameters, where: %s, steps: [{read: "{p}"}]}]
"""
GAPS = {
    "no range": (SUITE + ROW % "write: true", 12,
                 "Writing to 'offset'. The row has no 'range' or 'values'."),
    "no limits": (SUITE + ROW % "write: true"
                  + "cases: [{id: behaviour/a, steps: [{write: offset, value: 1}]}]\n", 12,
                  "The limits of 'offset'. The row has no 'range' or 'values'."),
    "tagged": (SUITE + ROW % "range: 1..9, tags: no-ranges", 12, "The parameter 'offset'"),
    "no baud family": (SUITE + ROW % "values: {0: 9600, 1: 19200}, write: true, controls: baud",
                       12, "Writing 0, 1 to 'offset'. A line setting needs"),
    "inner limit": (SUITE + ROW % "values: [0], range: 10..99, write: true", 12,
                    "Writing 10 to 'offset'"),
    "no refusal": (SUITE.replace("range: ", "bad: "), 11, "has no refusal named 'range'"),
    "every text": (SUITE.replace("XX*", "9").replace("M, K, S, N", "0..9"), 11,
                   "The refusal of a bad value for 'unit'. No text is known"),
    "other spelling": (SUITE.replace("XX*", "99").replace("M, K, S, N", "1, 10"), 11,
                       "Writing 1, 10 to 'unit'. The row is text"),
    "command": (SUITE + "commands:\n  beep: {send: B, expect: OK}\n", 13, "The command 'beep'"),
    "telegram": (SUITE + "telegrams:\n  wind: {layout: W}\n", 13,
                 "The telegram 'wind'. The row has no 'request'"),
    "tag": (SUITE.replace("write: true", "write: true, tags: [eol, no-rnages]"), 11,
            "no family knows the tag 'no-rnages' of 'unit'; did you mean 'no-ranges'?"),
    "tag of no row": (SUITE.replace("write: true", "write: true, tags: eol")
                      + FAMILY % "p.tags has 'eoll'", 12,
                      "no row has the tag 'eoll'; did you mean 'eol'?"),
    "tag beside not": (SUITE + FAMILY % "not (p.min) and p.tags has 'mine'", 12,
                       "no row has the tag 'mine'"),
    "same code": (SUITE + TWIN % "", 12,
                  "'twin' has the same code, U, and the same form as 'unit'"),
    "idle column": (SUITE + TWIN % ", with: {channel: 2}", 12, "'twin' has the same code"),
    "lost case": (SUITE + ROW % "write: true"
                  + "coverage: [{what: It, cases: ranges/gone, rows: offset}]\n", 12, "'offset'"),
}


@pytest.mark.parametrize("name", GAPS)
def test_check_warns_with_the_place_and_what_is_lacking(name, suite_file):
    text, line, words = GAPS[name]
    path = suite_file(text)
    result = telltale("check", path)
    warning = result.stderr.splitlines()[0]
    assert warning.startswith(f"telltale: warning: {path}:{line}:") and words in warning
    assert result.code == 0 and " case" in result.stdout


def test_the_record_lists_an_untested_row(suite_file, scripted):
    path = suite_file(SUITE + "commands: {beep: {send: B, expect: OK, ref: '6'}}\n")
    result = telltale("run", path, "--port", scripted(Anemometer()).port)
    assert result.code == 0
    assert result.points["setup/connect"].fields["not-covered"] == [
        {"clause": "6", "what": "The command 'beep'", "why": "No case has it under 'do'."}]


@pytest.mark.parametrize("answer", [
    "not-covered: [{what: The offset, why: It has no limits., rows: offset}]",
    "coverage: [{what: The offset, cases: ranges/offset/*, rows: [offset]}]",
])
def test_a_suite_may_answer_for_a_row(answer, suite_file):
    result = telltale("check", suite_file(SUITE + ROW % "write: true" + answer))
    assert (result.code, result.stderr) == (0, "")
    result = telltale("check", suite_file(SUITE + answer.replace("offset", "unti")))
    assert result.code == 2 and "unknown row 'unti'; did you mean 'unit'?" in result.stderr


def test_a_tag_that_the_suite_asks_for_itself_is_known(suite_file):
    result = telltale("check", suite_file(
        SUITE.replace("write: true", "write: true, tags: mine") + "cases: [{id: behaviour/a, "
        "steps: [{read: '{p}', for-each: p in parameters, where: p.tags has 'mine'}]}]\n"))
    assert (result.code, result.stderr) == (0, "")


@pytest.mark.parametrize("text", [
    SUITE + FAMILY % "not p.tags has 'mine'",
    SUITE + FAMILY % "p.write and not (p.min or p.tags has 'mine')",
    SUITE.replace("  refusals:", '  forms: {raw: {read: {send: "R{code}", expect: "{value:X}"}}}\n'
                  "  refusals:") + TWIN % ", form: raw",
    SUITE.replace('"{code}?', '"{code}{channel}?').replace("ref:", "with: {channel: 1}, ref:")
    + TWIN % ", with: {channel: 2}",
    SUITE.replace("ref:", "needs: not new, ref:") + TWIN % ", needs: new"
    + "options: {new: {when: 'true'}}\n",
], ids=["not", "not with brackets", "form", "channel", "option"])
def test_a_tag_that_leaves_out_and_a_code_of_two_settings_draw_no_warning(text, suite_file):
    result = telltale("check", suite_file(text))
    assert (result.code, result.stderr) == (0, "")


SHIPPED = telltale("list", program=FAST_TELLTALE).stdout.split()
EXAMPLES = [*ROOT.glob("suites/starters/*.yaml"), ROOT / "examples/sweep/suite.yaml",
            ROOT / "examples/ci/firmware/thermometer.yaml"]


@pytest.mark.parametrize("suite", SHIPPED + [str(path.relative_to(ROOT)) for path in EXAMPLES])
def test_no_shipped_suite_or_example_has_a_warning(suite):
    example = example_map(suite) if suite in SHIPPED else None
    result = telltale("check", suite, *(["--map", example] if example else []), cwd=ROOT)
    assert (result.code, result.stderr) == (0, "")
