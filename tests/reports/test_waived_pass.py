"""In no report does a pass that rests on waivers look like a plain one."""
import csv
import io
import subprocess

import junitparser
import pytest

from records import HOSTILE, HOSTILE_SHOWN, record

BROAD = "known.yaml:3: the waiver for ranges/? covers every case, and waived 2 failures"
HEADLINE = "PASS WITH 2 WAIVED FAILURES (waivers, broad waiver)"


def waived(count: int, **restore: object) -> str:
    return record("ok identity/a", *(f"not ok ranges/{n} # TODO known" for n in range(count)),
                  restore=restore)


WAIVED = waived(2, waived=2, broad_waivers=[BROAD])


@pytest.mark.parametrize("command, shown", [
    ("html", "WITH 2 WAIVED FAILURES</p>"), ("json", HEADLINE), ("junit", HEADLINE),
    ("yield", "1 of 1 unit passed at the first verdict, 1 of them with 2 waived failures"),
])
def test_the_count_and_the_broad_waiver_are_shown(command, shown, report, save):
    out = report(command, save(WAIVED)).out
    assert shown in out and BROAD in out
    plain = report(command, save(waived(0))).out
    assert "WAIVED" not in plain and "waived failure" not in plain


def test_the_page_that_is_signed(report, save, tmp_path):
    assert report("pdf", save(WAIVED), "-o", tmp_path / "out.pdf").code == 0
    text = subprocess.check_output(["pdftotext", "-l", "1", tmp_path / "out.pdf", "-"], text=True)
    assert "\nWITH 2 WAIVED FAILURES\n" in text and BROAD in " ".join(text.split())


def test_a_comparison(report, save):
    out = report("diff", save(waived(0)), save(WAIVED)).out
    assert HEADLINE in out and BROAD in out


def test_junit_has_a_case_for_it_that_does_not_fail(report, save):
    xml = junitparser.JUnitXml.fromstring(report("junit", save(WAIVED)).out.encode())
    [[*_, last]] = xml
    assert (last.name, last.is_skipped, xml.failures, xml.errors) == ("record/verdict", True, 0, 0)


def test_csv(report, save):
    out = report("csv", save(waived(2, waived=2, broad_waivers=[HOSTILE]))).out
    rows = csv.DictReader(io.StringIO(out))
    assert {(row["verdict"], row["waived"], row["broad_waivers"]) for row in rows} == {
        ("pass", "2", "'" + HOSTILE_SHOWN)}


@pytest.mark.parametrize("text, mark", [
    (waived(9), None), (waived(10), "10 failures waived for one reason: known."),
    (waived(10, waived=10), None),
], ids=["older, few", "older, many", "many narrow waivers"])
def test_an_older_record_is_judged_by_its_reasons(text, mark, read):
    assert read(text)["marks"].get("broad-waivers") == mark
