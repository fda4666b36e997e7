"""A bad suite is exit 2, with file, line, column and cause, before a byte is sent."""
import resource

import pytest

from thermometer import SMALLEST_SUITE, TABLES, with_cases
from tools import FAST_TELLTALE, telltale

# Each has a caret just before the place that the message must name.
HEAD = SMALLEST_SUITE.split("cases:")[0]
CASE = "cases: [{id: identity/a, steps: [{send: a, expect: b}]}]\n"
BAD = [
    (HEAD + "^casse: []\n", "unknown key 'casse'; did you mean 'cases'?"),
    (HEAD + "^device: again\n", "'device' is here twice"),
    ("format: ^2\nnovelty: 1\n", "needs a newer telltale"),
    ("^device: x\nline: {baud: 9600}\n" + CASE, "'format' is missing"),
    ("format: 1\ndevice: x\nline: {baud: ^fast}\n" + CASE, "not a baud rate"),
    ("format: 1\ndevice: x\nline: {baud: 9600, frame: ^8X1}\n" + CASE, "not a frame"),
    ("^- a list\n", "this is not a suite"),
    (HEAD + "cases:\n^\t- id: x\n", "cannot start any token"),
    (HEAD + "include: ^missing.yaml\n" + CASE, "there is no file 'missing.yaml'"),
    (HEAD + CASE + "^---\nformat: 1\n", "second YAML document"),
    (HEAD + "cases: [{id: ^Identity/a, steps: []}]\n", "not a case id"),
    (HEAD + "cases: [{id: ^identty/a, steps: []}]\n", "did you mean 'identity'?"),
    (HEAD + "cases: [{id: ^identity/a, steps: [{send: a}]}]\n", "could not fail"),
    (HEAD + "cases: [{id: ^identity/a, steps: []}]\n", "could not fail"),
    (HEAD + "cases: [{id: identity/a, steps: [^{send: a, expect: ''}]}]\n", "dead unit"),
    (HEAD + CASE[:-2] + ", {id: ^identity/a, steps: [{send: a, expect: b}]}]\n", "already defined"),
    (TABLES.replace("range: 1..9", "^rnage: 1..9") + CASE, "did you mean 'range'?"),
    (TABLES.replace("range: 1..9", "range: ^9..1") + CASE, "ends below its start"),
    (TABLES.replace("range: 1..9", "range: 1..9, default: ^0") + CASE, "not a value of 'offset'"),
    (TABLES.replace("write: user", "write: ^usr") + CASE, "did you mean 'user'?"),
    (with_cases("{^sned: a}"), "did you mean 'send'?"),
    (with_cases("{send: a, ^expcet: b}"), "did you mean 'expect'?"),
    (with_cases("{read: ^ofset}"), "did you mean 'offset'?"),
    (with_cases("^{write: offset}"), "give one 'value'"),
    (with_cases("{write: offset, value: 1, outcome: ^rang}"), "did you mean 'range'?"),
    (with_cases("{send: ^'{adress}', expect: b}"), "did you mean 'address'?"),
    (with_cases("{send: ^{address}, expect: b}"), "quote a value that starts with {"),
    (with_cases("{send: ^'{address', expect: b}"), "never closed"),
    (with_cases("{send: ^\"\\xB0\", expect: b}"), "<0xB0>"),
    (with_cases("{send: a, expect: ^'{?x}'}"), "needs a picture"),
    (with_cases("{send: a, expect: ^'{?x:99z}'}"), "neither a picture"),
    (with_cases("{send: a, expect: b, fields: {^x: {picture: '9'}}}"), "is not in 'expect'"),
    (with_cases("{wait: ^5}"), "give the unit"),
    (with_cases("{check: ^offset-1 > 2}"), "unknown name 'offset-1'"),
    (with_cases("{read: offset, for-each: ^p in paramters}"), "did you mean 'parameters'?"),
    (with_cases("{read: '{p}', for-each: p in parameters, where: ^p.mni}"), "did you mean 'min'?"),
    (TABLES.replace('{range: "E2', '{^rnage: "E2') + "include: common/ranges.yaml\n",
     "common/ranges.yaml needs a refusal named 'range'; is 'rnage' a misspelling of it?"),
    (TABLES.replace('range: "E2\\n", ', "") + "include: [^common/ranges.yaml]\n",
     "common/ranges.yaml needs a refusal named 'range', and this suite has none"),
    (TABLES + "include: ^common/persistence.yaml\n",
     "common/persistence.yaml needs a command named 'restart', and this suite has none"),
    (TABLES.replace("commands:\n", "commands:\n  ^restrat: {send: R, expect: OK}\n")
     + "include: common/persistence.yaml\n", "is 'restrat' a misspelling of it?"),
]


@pytest.mark.parametrize("text,cause", BAD, ids=[cause for _, cause in BAD])
def test_the_error_names_the_place_and_the_cause(text, cause, suite_file, scripted):
    before = text[:text.index("^")].split("\n")
    path = suite_file(text.replace("^", ""))
    unit = scripted(lambda request: None)
    result = telltale("run", path, "--port", unit.port)
    assert (result.code, result.stdout, unit.heard) == (2, "", b"")
    assert f"{path}:{len(before)}:{len(before[-1]) + 1}: " in result.stderr
    assert cause in result.stderr


def test_an_error_in_an_included_file_names_that_file(suite_file):
    included = suite_file("# Cases.\ncases: 5\n", name="cases.yaml")
    result = telltale("check", suite_file(HEAD + "include: [cases.yaml, suite.yaml]\n"))
    assert result.code == 2 and f"{included}:2:8: expected a list" in result.stderr


def test_an_error_cannot_steer_the_terminal(suite_file):
    result = telltale("check", suite_file(HEAD + '"\\e[2J": 1\n'))
    assert "<ESC>[2J" in result.stderr and "\x1b" not in result.stderr


@pytest.mark.parametrize("encoding,line_end", [
    ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n"), ("cp1252", "\r\n"),
])
def test_a_suite_reads_the_same_however_it_was_saved(encoding, line_end, tmp_path, scripted):
    text = SMALLEST_SUITE.replace("Bench thermometer", "Thermometer für 0–50 °C")
    records = []
    for data in [text.encode(), text.replace("\n", line_end).encode(encoding)]:
        (tmp_path / "s.yaml").write_bytes(data)
        port = scripted(lambda _: b"V1.2\r\n").port
        result = telltale("run", tmp_path / "s.yaml", "--port", port)
        fields = result.points["setup/connect"].fields
        records.append((result.code, fields["device"], fields["digest"]))
    assert records[0] == records[1] and records[0][:2] == (0, "Thermometer für 0–50 °C")


LAUGHS = HEAD + "tables:\n  t0: &t0 [a, a, a, a, a, a, a, a, a, a]\n" + "".join(
    f"  t{n}: &t{n} [{', '.join([f'*t{n - 1}'] * 10)}]\n" for n in range(1, 12))


@pytest.mark.parametrize("text,cause", [
    (LAUGHS, "more than a million values"),
    (HEAD + "cases: " + "[" * 5000, "nests too deeply"),
    (HEAD + "# " + "x" * 20_000_000, "larger than"),
    (HEAD + "cases: [{id: 'identity/{a}-{b}', for-each: [a in 1..60000, b in 1..60000], "
            "steps: [{send: a, expect: b}]}]", "100000 cases"),
    (HEAD + "cases: [{id: identity/a, for-each: [a in 1..60000, b in 1..60000], where: false, "
            "steps: [{send: a, expect: b}]}]", "repeats more than"),
], ids=["aliases", "nesting", "size", "cases", "rows"])
def test_a_suite_past_the_limits_is_refused_in_little_time_and_memory(text, cause, suite_file):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
    result = telltale("check", suite_file(text), program=FAST_TELLTALE, preexec_fn=cap)
    assert result.code == 2 and cause in result.stderr
