"""JUnit, JSON and CSV, read back with their usual readers."""
import csv
import io

import junitparser
import pytest

from records import HOSTILE_SHOWN, hostile_record, point, record

MIXED = record(
    "ok identity/a",
    point("not ok ranges/b", message="accepted 1001", sent="W1001<CR>", expected="E2<CR>", got="",
          clause="4.10", exchange=["1.000 > W1001<CR>"]),
    "not ok ranges/c # TODO known in 1.0", "ok ranges/d # TODO old", "ok baud/e # SKIP no option",
    exit=1, serial="007")


@pytest.fixture
def junit(report, save, tmp_path):
    def read(*records):
        assert report("junit", *map(save, records), "-o", tmp_path / "out.xml").code == 0
        return junitparser.JUnitXml.fromfile(str(tmp_path / "out.xml"))
    return read


def results(suite):
    return {case.name: (type(result).__name__, result.message)
            for case in suite for result in case.result}


def test_junit(junit):
    xml = junit(MIXED, record("ok identity/a"))
    mixed, clean = xml
    assert (xml.tests, xml.failures, xml.errors) == (14, 1, 0)
    assert (mixed.name, mixed.tests, mixed.skipped) == ("bench 007", 9, 2)
    assert results(mixed) == {"ranges/b": ("Failure", "accepted 1001"),
                              "ranges/c": ("Skipped", "waived: known in 1.0"),
                              "baud/e": ("Skipped", "no option")}
    assert {item.name: item.value for item in mixed.properties()}["verdict"] == "fail"
    assert results(clean) == {}


@pytest.mark.parametrize("text, word", [
    ("", "INCOMPLETE"), (record("ok a/b")[:-20], "INCOMPLETE"),
    (record("ok a/b", exit=3, plan=9, bail_out="lost"), "NOT TESTED"),
    (record("ok a/b", exit=4), "NOT RESTORED"),
], ids=range(4))
def test_junit_is_never_green_without_a_verdict(junit, text, word):
    suite, = junit(text)
    kind, message = results(suite)["record/verdict"]
    assert kind == "Error" and message.startswith(word) and suite.errors


def test_junit_keeps_text_as_text(junit):
    suite, = junit(hostile_record())
    assert results(suite)[f"ranges/{HOSTILE_SHOWN}"] == ("Failure", HOSTILE_SHOWN)


def test_json(read):
    run = read(MIXED)
    assert run["identity"]["serial"] == "007"
    assert run["counts"] == {"passed": 2, "failed": 1, "waived": 1, "skipped": 1}
    failure = run["points"][4]
    assert (failure["clause"], failure["got"]) == ("4.10", "")
    assert failure["exchange"] == ["1.000 > W1001<CR>"]
    assert [item["id"] for item in run["points"] if item["stale_waiver"]] == ["ranges/d"]


def test_csv(report, save):
    out = report("csv", save(MIXED), save("TAP version 13\n1..5\nBail out! no port\n")).out
    *rows, unreached = csv.DictReader(io.StringIO(out))
    assert [row["status"] for row in rows[3:8]] == ["passed", "failed", "waived", "passed",
                                                    "skipped"]
    assert {(row["serial"], row["verdict"], row["marks"]) for row in rows} == {
        ("007", "fail", "waivers stale-waivers")}
    assert (unreached["verdict"], unreached["id"]) == ("not tested", "")


@pytest.mark.parametrize("text", ["=A1", "+1", "-1", "@SUM(A1)", " =A1"])
def test_csv_has_no_formulas(report, save, text):
    out = report("csv", save(record(point("not ok a/b", got=text), exit=1, serial=text))).out
    row = list(csv.DictReader(io.StringIO(out)))[3]
    assert row["serial"] == row["got"] == "'" + text


@pytest.mark.parametrize("command", ["html", "junit", "json", "csv", "yield", "diff"])
def test_no_control_character_gets_out(report, save, command):
    earlier = [save(record("ok ranges/b"))] if command == "diff" else []
    out = report(command, *earlier, save(hostile_record(), "a\x1b\udcff.tap")).out
    assert "[2J" in out
    assert not set(out) & set("\x1b\0\u202e\ufffe")


def test_further_side_effects_are_in_junit_and_on_the_certificate(junit, report, save, tmp_path):
    text = record(point("not ok ranges/b", message="accepted 1001",
                        also=[{"message": "gain: changed from <1> to 2"}]), exit=1)
    suite, = junit(text)
    failure, = [result for case in suite for result in case.result]
    assert "also      gain: changed from <1> to 2" in failure.text
    assert report("html", save(text), "-o", tmp_path / "out.html").code == 0
    assert "<p>gain: changed from &lt;1&gt; to 2</p>" in (tmp_path / "out.html").read_text()
