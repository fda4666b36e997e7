"""Every report leads with causes, and says whose they are."""
import csv
import io
import re
import subprocess

import junitparser
import pytest

from records import ROOT, cause, point, record, tap
from test_diff import sections

LIMIT = cause(1, "delay takes values above 1000", "limit", cases=2, shown_by="ranges/b",
              sent="W1001<CR>", expected="E2<CR>", got="OK<CR>")
HANG = cause(2, "A bad checksum stops the replies", "hang", shown_by="checksums/c",
             provoked_by=["> R*00<CR>", "pause 30 ms"], sent="VER?<CR>", got="")
UNDO = cause(3, "The unit does not unlock", "undo", cases=0, shown_by="restore/settings")
NOISE = cause(1, "The line is noisy", "noise", party="bench", cases=0)
RERUN = {"case": "ranges/a", "why": "the unit restarted"}


def failing(id, number, **fields):
    return point(f"not ok {id}", **{"message": f"{id} is wrong", "fault": "not-refused",
                                    "party": "unit", "cause": number, **fields})


FAULTY = record(
    failing("ranges/a", 1, exchange=["a longer exchange"] * 9),
    failing("ranges/b", 1, sent="W1001<CR>", expected="E2<CR>", got="OK<CR>", differs_at=1),
    failing("checksums/c # TODO known", 2, provoked_by=HANG["provoked-by"]),
    exit=1, restore={"causes": [LIMIT, HANG, UNDO], "reruns": [RERUN], "cause": 3,
                     "warnings": ["No bias"]},
).replace("ok 7 - restore", "not ok 7 - restore")


def words(page):
    return " ".join(re.sub(r"<[^>]*>", "", page.partition("<body>")[2]).split())


def test_the_certificate_names_causes_before_anything_else(report, save):
    page = report("html", save(FAULTY)).out
    front, _, rest = words(page).partition("Reviewed by")
    assert ("Causes 1 Fault of the unit 2 cases delay takes values above 1000 "
            "3 Fault of the unit outside the cases The unit does not unlock "
            "2 Fault of the unit 1 case, waived A bad checksum stops the replies Unit") in front
    assert "1 case ran again after a fault of the bench" in front
    causes, _, rest = rest.partition("Failures")
    for fact in ("Shown by ranges/b", "W1001&lt;CR&gt;", LIMIT["command"], "Also in ranges/a",
                 "First&gt; R*00&lt;CR&gt; pause 30 ms SentVER?"):
        assert fact in causes
    assert "ranges/athe unit restarted No bias" in rest
    assert set(re.findall(r'href="#([^"]*)"', page)) <= set(re.findall(r' id="([^"]*)"', page))


@pytest.mark.parametrize("changed, outcome", [
    (True, "the unit is as it came, except that the log is cleared; set 2 is overwritten."),
    (False, "no setting was changed, but the log is cleared; set 2 is overwritten."),
])
def test_what_could_not_be_put_back_is_on_the_page_that_is_signed(report, save, changed, outcome):
    lasting = ["the log is cleared", "set 2 is overwritten"]
    text = record("ok a/b", restore={"changed": changed, "not_put_back": lasting,
                                     "warnings": [f"not put back: {item}" for item in lasting]})
    front, _, rest = words(report("html", save(text)).out).partition("Reviewed by")
    assert outcome in front and "Warnings" not in rest


@pytest.mark.parametrize("command", ["html", "junit"])
def test_a_case_tells_that_its_undo_failed(report, save, command):
    text = record(point("ok a/b", undo_failure="the unit stays locked"))
    assert "Its undo failed: the unit stays locked" in report(command, save(text)).out


def test_a_log_lists_its_causes_in_its_first_point(read):
    text = tap([point("ok setup/connect", record=1, link="log", causes=[LIMIT]), failing("a/b", 1)])
    assert [(item["key"], item["points"]) for item in read(text)["causes"]] == [("limit", ["a/b"])]


def test_many_long_causes_leave_the_signatures_on_the_first_page(report, save, tmp_path):
    causes = [cause(number, f"Sentence {number} " + "goes on " * 40, str(number))
              for number in range(1, 8)]
    path = save(record(*(f"ok area-{number}/a" for number in range(13)), link="pty",
                       selection={"level": "eol"}, not_covered=[{"what": "Heating"}],
                       restore={"causes": causes, "reruns": [RERUN],
                                "not_put_back": ["the event log is cleared"] * 6}))
    assert report("pdf", path, "-o", tmp_path / "out.pdf").code == 0
    front, second, *_ = subprocess.check_output(["pdftotext", "-l", "2", tmp_path / "out.pdf", "-"],
                                                text=True).split("\f")
    assert "Sentence 3" in front and "And 4 more causes" in front and "Reviewed by" in front
    assert "7. Sentence 7" in second


def test_junit(report, save):
    suite, = junitparser.JUnitXml.fromstring(report("junit", save(FAULTY)).out.encode())
    assert (suite.tests, suite.failures, suite.skipped) == (7, 3, 1)
    properties = {item.name: item.value for item in suite.properties()}
    assert [properties[f"cause.1{part}"] for part in ("", ".party", ".cases", ".command")] == [
        LIMIT["message"], "unit", "2", LIMIT["command"]]
    assert "cause.1.waived" not in properties and properties["cause.2.waived"] == "true"
    assert properties["cause.3"] == UNDO["message"]
    results = {case.name: result for case in suite for result in case.result}
    failure = results["ranges/a"]
    assert (failure.message, failure.type) == ("ranges/a is wrong", "not-refused")
    assert failure.text.startswith(
        "Cause 1 (fault of the unit, 2 cases): delay takes values above 1000\n"
        "  shown by  ranges/b\n  sent      W1001<CR>\n  expected  E2<CR>\n  got       OK<CR>\n"
        f"  to repeat {LIMIT['command']}\n\n")
    assert "  first     > R*00<CR>\n            pause 30 ms\n" in results["checksums/c"].text
    assert results["restore/settings"].text.startswith("Cause 3 ")


def test_json_and_csv(read, report, save):
    run = read(FAULTY)
    assert [(item["key"], item["points"], item["waived"]) for item in run["causes"]] == [
        ("limit", ["ranges/a", "ranges/b"], False), ("hang", ["checksums/c"], True),
        ("undo", ["restore/settings"], False)]
    assert (run["reruns"], run["warnings"], run["points"][3]["cause"]) == ([RERUN], ["No bias"], 1)
    rows = list(csv.reader(io.StringIO(report("csv", save(FAULTY)).out)))
    assert rows[0][21:] == ["waived", "broad_waivers", "fault", "party", "cause", "cause_key",
                            "cause_message"]
    assert rows[4][23:] == ["not-refused", "unit", "1", "limit", LIMIT["message"]]


def test_a_record_that_ends_before_its_list_has_causes_from_its_points(read):
    text = record(failing("a/long", 1, exchange=["x"] * 9), failing("a/short", 1, got="E1"),
                  failing("a/both", 1, also=[{"message": "gain changed", "party": "unit",
                                              "cause": 2}]), exit=1)
    run = read(text[:text.index("ok 7 - restore")])
    assert run["verdict"] == "incomplete"
    assert [(item["message"], item["cases"], item["got"]) for item in run["causes"]] == [
        ("a/short is wrong", 3, "E1"), ("gain changed", 1, None)]


def test_a_record_that_ends_within_its_list_loses_no_cause_of_a_case(read):
    start = FAULTY.index("  causes:\n")
    for line_end in re.finditer("\n", FAULTY[start:FAULTY.index("  - cause: 2")]):
        run = read(FAULTY[:start + line_end.end()])
        assert [(item["cause"], item["party"], bool(item["message"]))
                for item in run["causes"]] == [(1, "unit", True), (2, "unit", True)]


@pytest.mark.parametrize("command", ["html", "junit", "yield"])
def test_no_cause_is_made_up_for_a_record_of_an_earlier_release(report, command):
    out = report(command, ROOT / "tests/released/record-2.tap").out
    assert "behaviour/1" in out and not re.search("fault of|party unknown", out, re.IGNORECASE)


def run_with(*keys, passes=(), **fields):
    """Each key is a cause, numbered in that order, that fails the case a/KEY."""
    causes = [cause(number, f"<{key}>", key, shown_by=f"a/{key}")
              for number, key in enumerate(keys, 1)]
    return record(*(failing(f"a/{key}", number) for number, key in enumerate(keys, 1)),
                  *(f"ok a/{key}" for key in passes), exit=int(bool(keys)),
                  restore={"causes": causes}, **fields)


def test_the_cause_of_a_real_defect_is_the_same_in_another_unit(real, read, report, save):
    def run(*options):
        return real("--defect", "joins-split-frame", *options, command=("run", "modbus-rtu"))[0]

    first, second = run(), run("--seed", "2", "--only", "syntax/*")
    found, = read(first)["causes"]
    assert (found["party"], found["cases"]) == ("unit", first.count("\nnot ok "))
    assert "pause" in " ".join(found["provoked_by"]) and "--only" in found["command"]
    assert "Causes that are still there (1)" in report("diff", save(first), save(second)).out
    assert "  2 units (100.0 %): " in report("yield", save(first), save(second)).out


def test_diff_matches_causes_by_key(report, save):
    result = report("diff", save(run_with("gone", "stays", "idle", passes=["new"])),
                    save(run_with("stays", "new", passes=["gone"])))
    found = re.findall(r"^(\w.*) \(1\)\n  Cause (\d) .*<(\w+)>$", result.out, re.MULTILINE)
    assert found == [("New causes", "2", "new"), ("Causes that are still there", "1", "stays"),
                     ("Causes that are gone", "1", "gone"),
                     ("Causes that the new run cannot rule out", "3", "idle")]
    assert (result.code, list(sections(result.out))[4]) == (1, "Regressions")


@pytest.mark.parametrize("case, heading", [("ranges/b", "Causes that are gone"),
                                           ("ranges/b # SKIP x", "cannot rule out")])
def test_a_failed_undo_is_gone_only_if_the_same_cases_ran(report, save, case, heading):
    later = record("ok ranges/a", f"ok {case}", "ok checksums/c")
    out = report("diff", save(FAULTY), save(later)).out
    assert "Cause 3 " in next(part for part in out.split("\n\n") if heading in part)


def test_diff_calls_no_cause_new_or_gone_beside_failures_that_have_none(report, save):
    earlier, later = save(record("not ok a/x", exit=1)), save(run_with("x"))
    assert list(sections(report("diff", earlier, later).out)) == ["Causes in the new run",
                                                                  "Still failing"]
    assert "The new record has no list of causes" in report("diff", later, earlier).out
    assert "New causes" in sections(report("diff", save(record("ok a/x")), later).out)


def test_yield_ranks_causes_by_key_and_keeps_the_bench_apart(report, save):
    stopped = {"exit": 3, "plan": 9, "bail_out": "noise", "station": "B",
               "restore": {"causes": [NOISE], "reruns": [RERUN, RERUN]}}
    records = [
        run_with("rare", "common", serial="1"), run_with("common", serial="2"),
        run_with("common", "retest", serial="2", started="2025-03-01T09:00:00Z"),
        record(serial="3", **stopped), record(serial="4", **stopped),
        record(failing("a/w # TODO known", 1), serial="5",
               restore={"causes": [cause(1, "<agreed>", "agreed")]}),
        record("not ok a/older", exit=1, serial="6"),
    ]
    out = report("yield", *map(save, records), "--station", "A").out
    assert re.findall(r"^(Faults of the \w+|  \d.*\n    Fault.*)", out, re.MULTILINE) == [
        "Faults of the units",
        "  2 units (50.0 %): <common>\n    Fault of the unit; 2 at station A",
        "  1 unit (25.0 %): <rare>\n    Fault of the unit; 1 at station A",
        "  1 unit (25.0 %): <agreed>\n    Fault of the unit; waived; 1 at station A",
        "Faults of the units", "  1 run: <retest>\n    Fault of the unit; 1 at station A",
        "Faults of the bench",
        "  2 runs: The line is noisy\n    Fault of the bench; 2 at station B"]
    assert re.search(r"\n  B +2 +4  ranges/a: the unit restarted\n", out)
    assert re.search(r"No causes recorded +1 failed unit", out)
