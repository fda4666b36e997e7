"""What a release has promised. The files in tests/released are added to, and never edited."""
import json
import shutil
import subprocess

import pytest

from modbus_tools import frame
from thermometer import Thermometer
from tools import ROOT, telltale

RELEASED = ROOT / "tests" / "released"
MAPS = {"modbus-rtu": "map-1.csv", "canopen": "map-1.eds", "profibus-dp": "map-1.gsd"}


@pytest.mark.parametrize("listing", sorted(RELEASED.glob("case-ids*/*")),
                         ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_no_case_id_has_gone(listing):
    options = ["--map", RELEASED / MAPS[listing.stem]] if listing.stem in MAPS else []
    listed = telltale("list", listing.stem, *options).stdout.split()
    assert set(listing.read_text().split()) - set(listed) == set()


def test_a_suite_in_format_1_runs(scripted):
    result = telltale("run", RELEASED / "suite-1.yaml", "--port", scripted(Thermometer()).port)
    assert (result.code, len(result.cases), result.skipped) == (0, 4, [])


def test_waivers_and_expectations_in_format_1_apply():
    result = telltale("run", "mesa-wswd", "--emulate", "--defect", "delay-limit-high",
                      "--only", "ranges/response-delay/*", "--waivers", RELEASED / "waivers-1.yaml",
                      "--expect-file", RELEASED / "expectations-1.txt")
    assert result.code == 0
    assert result.points["ranges/response-delay/above-max"].directive == "TODO"
    assert result.points["setup/expect/baud-rate"].ok


def test_a_journal_in_format_1_restores_its_unit_with_a_later_suite(emulator, journals):
    journals.mkdir(parents=True)
    shutil.copy(RELEASED / "journal-1.journal", journals)
    unit = emulator("mesa-wswd", "--seed", "3")
    assert telltale("run", "mesa-wswd", "--port", unit.port, "--only", "identity/*").code == 0
    assert "live.north-correction 123\n" in unit.settings()
    assert list(journals.glob("*.journal")) == []


def test_a_journal_of_a_swap_restores_only_the_unit_that_holds_what_was_written(scripted, journals):
    unit = Thermometer("0000", needs={"OFS": 1, "GAIN": 1}, settings={"OFS": 3, "GAIN": 100})
    port = scripted(unit).port
    text = (RELEASED / "journal-2.journal").read_text().replace("/dev/ttyUSB0", port)
    lines = [line.rpartition("\t")[0].replace("/suites", str(RELEASED)).encode()
             for line in text.splitlines()]
    journals.mkdir(parents=True)
    (journals / "swapped.journal").write_bytes(b"".join(
        b"%s\t%04X\n" % (line, int.from_bytes(frame(line.hex())[-2:], "little")) for line in lines))
    assert (telltale("restore", "--port", port).code, unit.writes) == (4, [])
    unit.settings["OFS"] = 5
    assert (telltale("restore", "--port", port).code, unit.settings) == (0, {"OFS": 3, "GAIN": 100})


def test_no_event_and_none_of_its_keys_has_gone(tmp_path):
    def keys(path):
        return {(event["event"], event.get("id"), key)
                for event in map(json.loads, path.read_text().splitlines())
                for key in [*event, *(f"details.{name}" for name in event.get("details", {}))]}

    telltale("run", "hy-thbe", "--emulate", "--defect", "limit/ID/max+1",
             "--only", "ranges/id/above-max", "--events", tmp_path / "events.jsonl")
    assert keys(RELEASED / "events-1.jsonl") - keys(tmp_path / "events.jsonl") == set()


@pytest.mark.parametrize("name, report, shown", [
    ("record-1.tap", "json", "accepted 1001"),
    ("record-2.tap", "junit", "filter: changed from 10 to 11"),
    ("record-3.tap", "csv", '"pass"'),
])
def test_a_record_in_format_1_is_read_whole(name, report, shown):
    record = RELEASED / name
    exported = subprocess.run([ROOT / "telltale-report", report, record], capture_output=True,
                              text=True)
    assert exported.stderr == ""
    ids = [line.split()[-1] for line in record.read_text().splitlines()
           if line.startswith(("ok ", "not ok "))]
    assert ids and [id for id in ids if f'"{id}"' not in exported.stdout] == []
    assert shown in exported.stdout
