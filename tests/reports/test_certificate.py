"""What the certificate marks and plots, and its text on paper."""
import hashlib
import json
import subprocess

import pytest

from records import hostile_record, point, record
from telltale_report import certificate, timing_plot
from telltale_report.frames import marked_frames
from telltale_report.record import Record


@pytest.mark.parametrize("sent, expected, got, at, shown", [
    ("R<CR>", "<STX>12<CR>", "<STX>13<LF>", 3, ["<STX>1[2][<CR>]", "<STX>1[3][<LF>]"]),
    ("R", "A99.9,K", "B12.3,M", 1, ["[A]99.9,[K]", "[B]12.3,[M]"]),
    ("R", "OK<CR><LF>", "OK<CR>", 4, ["OK<CR>[<LF>]", "OK<CR>[]"]),
    ("R", "V9*;", "V123:", 5, ["V9*;", "V123[:]"]),
    ("R", "E2", "<LT>CR><0xFF>", 5, ["E2", "<LT>CR>[<0xFF>]"]),
    ("01 03", "01 03 ?? 07", "01 83 55 07", 2, ["01 [03] ?? 07", "01 [83] 55 07"]),
    ("00", "10", "11", 2, ["1[0]", "1[1]"]),
    ("R", "AB", "AB (and 9 more bytes)", 3, ["AB", "AB"]),
    ("601#40 00", "581#80 ?? 02", "581#60 06 00", 1, ["581#[80] ?? [02]", "581#[60] 06 [00]"]),
    ("601=06 20", "581=00 10 ??", "581=00 10", 3, ["581=00 10 [??]", "581=00 10[]"]),
    ("", "701#00", "701#", 1, ["701#[00]", "701#[]"]),
    ("68 05", "68 ??... 16", "68 01 17", 3, ["68 ??... 16", "68 01 [17]"]),
])
def test_differing_bytes(save, sent, expected, got, at, shown):
    failure = point("not ok a/b", sent=sent, expected=expected, got=got, differs_at=at)
    frames = marked_frames(Record(str(save(record(failure, exit=1)))).cases[0])
    assert [frame.head + frame.separator.join(f"[{byte.text}]" if byte.differs else byte.text
                                              for byte in frame.bytes) + "[]" * frame.ends_early
            for frame in frames[1:]] == shown


@pytest.mark.parametrize("connect, line", [
    ({"baud": 250000, "address": "48"}, "250 kbit/s, node 48"),
    ({"baud": 83333, "address": "1"}, "83.333 kbit/s, node 1"),
    ({"baud": 19200, "frame": "8E1", "address": "10"}, "19200 8E1, address 10"),
])
def test_the_line_in_the_words_of_its_bus(save, connect, line):
    assert f">{line}\n" in certificate.html([Record(str(save(record("ok a/b", **connect))))])


@pytest.mark.parametrize("selection, shown", [
    ({"allow-all": True}, "all risky cases"),
    ({"allow-all": True, "allow": ["pins"]}, "all risky cases"),
    ({"allow-all": False}, "no risky cases"),
    ({"allow-all": False, "allow": ["pins", "keys"]}, "pins, keys"),
    ({"allow": ["pins"]}, "pins"),
    ({"level": "full"}, None),
])
def test_what_was_allowed(save, report, selection, shown):
    path = save(record("ok a/b", selection=selection))
    page = certificate.html([Record(str(path))])
    assert f">{shown}\n" in page if shown else "Allowed" not in page
    run, = json.loads(report("json", path).out)["runs"]
    assert run["selection"]["allow_all"] is selection.get("allow-all")


def test_times_against_their_limits(save):
    timings = [{"what": "reply", "measured-ms": ms, "min-ms": 10, "max-ms": 20}
               for ms in (9, 10, 20, 22, 9000)]
    text = record(point("not ok timing/a", timings=timings), exit=1, resolution_ms=2)
    row, = timing_plot.rows(Record(str(save(text))))
    assert [dot.is_outside for dot in row.dots] == [True, False, False, False, True]
    assert [dot.position for dot in row.dots[1:4]] == [row.lower, row.upper, row.allowance]
    assert row.dots[0].position < row.lower and row.allowance < row.dots[4].position < 100


@pytest.fixture
def pdf_pages(report, save, tmp_path):
    def render(*records):
        result = report("pdf", *map(save, records), "-o", tmp_path / "out.pdf", "--operator", "B2")
        assert (result.code, result.err) == (0, "")
        text = subprocess.check_output(["pdftotext", "-raw", tmp_path / "out.pdf", "-"], text=True)
        return [" ".join(page.split()) for page in text.split("\f")[:-1]]
    return render


def test_pdf_of_a_failing_unit(real, pdf_pages):
    text = real("--only", "*/response-delay/*", "--only", "access/duplex/query",
                "--defect", "delay-limit-high")[0]
    front, *others = pdf_pages(text)
    for fact in ("FAIL", "Emulated unit", "Partial selection", "MESA Doku 1811 Rev 1.3",
                 "the unit is as it came", "B2 (not in the record)", "Signature",
                 hashlib.sha256(text.encode()).hexdigest(),
                 *(text.split(f" {name}: '")[1].split("'")[0]
                   for name in ("serial", "firmware", "digest"))):
        assert fact in front
    for fact in ("accepted 1001", "000801001<CR><LF>", "Skipped", "Errata", "Reply times",
                 "Not covered", "Clauses against cases", "Cases by clause"):
        assert fact in " ".join(others)
    assert all("FAIL (emulated unit, partial selection)" in page for page in others)


def test_pdf_gives_each_run_its_page(pdf_pages):
    pages = pdf_pages(record("ok a/b")[:-30], record("ok a/b", exit=4), hostile_record())
    cut, unrestored, hostile = (page for page in pages if "Signature" in page)
    assert "INCOMPLETE" in cut and "PASS" not in cut
    assert "NOT RESTORED" in unrestored and "delay is 9, and was 5" in unrestored
    assert "<img src=x" in " ".join(pages)
