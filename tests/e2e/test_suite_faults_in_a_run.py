"""A fault of the suite that only a run can show is exit 3, and no verdict on the unit."""
import json
import subprocess

import pytest

from thermometer import TABLES, Thermometer, with_cases
from tools import ROOT, telltale

CAPTURE = '{send: "GAIN?\\n", expect: "GAIN={?n:999}\\n"}'
UNSIGNED = TABLES.replace('send: "{code}={value}\\n"', 'send: "{code}={value:H}\\n"').replace(
    "range: 50..150, write: service, allow: calibration", "range: 50..150")

# The steps, and the cause that the message must name. The unit's gain is 100.
FAULTS = {
    "captured": (CAPTURE + ', {send: "X{n * 3:uint8}\\n", expect: "OK\\n"}',
                 "the result from n (100) is 300, which does not fit the picture uint8"),
    "kept": (CAPTURE + ', {keep: {k: 50 - n}}, {send: "X{k:HHHH}\\n", expect: "OK\\n"}',
             "cannot be made: k is -50, which does not fit the picture HHHH"),
    "written": (CAPTURE + ", {write: offset, value: 50 - n, outcome: range}",
                "offset cannot be made: value is -50"),
    "set": (CAPTURE + ", {set: {offset: 50 - n}}",
            "value is -50, which does not fit the picture H"),
    "never captured": ('{send: "GAIN?\\n", expect: ["GAIN=100\\n", "G{?n:999}\\n"]}, '
                       '{send: "X{n:999}\\n", expect: "OK\\n"}',
                       "cannot be made: n is missing"),
    "rate": (CAPTURE + ', {send: "VER?\\n", expect: "V1.2\\n", line: {baud: "{50 - n}"}}',
             "'line' has no usable value"),
    "damage": ("{write: offset, value: other, damage: {flip: 20}, outcome: silence}",
               "damages a byte that its request does not have"),
}


def suite_with(name):
    return with_cases("{read: offset}", "{write: offset, value: 5}, " + FAULTS[name][0],
                      "{read: offset}", tables=TABLES if name == "damage" else UNSIGNED)


@pytest.mark.parametrize("name", FAULTS)
def test_it_is_exit_3_with_its_place_and_the_unit_is_restored(name, suite_file, scripted, journals):
    suite, unit = suite_file(suite_with(name)), Thermometer()
    assert telltale("check", suite).code == 0
    result = telltale("run", suite, "--port", scripted(unit).port)
    assert result.code == 3
    [bail_out] = [line for line in result.stdout.splitlines() if line.startswith("Bail out! ")]
    for text in bail_out, result.stderr:
        assert str(suite) in text and "behaviour/2" in text and FAULTS[name][1] in text
    assert result.failed == ["behaviour/2"] and len(result.cases) == 2
    fields = result.points["behaviour/2"].fields
    assert fields["unfinished"] and (fields["fault"], fields["party"]) == ("suite-error", "suite")
    assert ("OFS", 5) in unit.writes
    assert (unit.settings["OFS"], unit.level, list(journals.glob("*"))) == (3, 0, [])


def test_a_waiver_does_not_make_it_a_pass(suite_file, scripted):
    waivers = suite_file("format: 1\nwaivers: [{case: behaviour/2, reason: known}]\n", "known.yaml")
    result = telltale("run", suite_file(suite_with("kept")),
                      "--port", scripted(Thermometer()).port, "--waivers", waivers)
    assert result.code == 3 and "PASS" not in result.stderr


def test_the_report_says_not_tested(suite_file, scripted, tmp_path):
    def report(kind):
        return subprocess.run([ROOT / "telltale-report", kind, tmp_path / "run.tap"],
                              capture_output=True, text=True).stdout

    telltale("run", suite_file(suite_with("kept")),
             "--port", scripted(Thermometer()).port, "--output", tmp_path / "run.tap")
    assert '"verdict": "not tested"' in json.dumps(json.loads(report("json")))
    page = report("html")
    assert "is -50, which does not fit" in page and "does not conform" not in page
