"""Failures with one root share a cause, and different faults do not."""
import os
import re
import subprocess

import pytest

from logs import sentence
from tools import FAST_TELLTALE, ROOT, telltale

SUITE = r"""
format: 1
device: Panel
line: {baud: 9600}
dialect:
  probe: {send: "PING\n", expect: "PONG\n"}
  read: {send: "{code}?\n", expect: "{value}\n"}
  write: {send: "{code}={value}\n", expect: "OK\n"}
  refusals: {range: "ERR\n"}
parameters:
  red:   {code: R, picture: "999", range: 10..100, write: true}
  green: {code: G, picture: "999", range: 10..100, write: true}
  blue:  {code: B, picture: "999", range: 10..100, write: true}
cases:
  - id: ranges/{parameter}/below-min
    for-each: parameter in parameters
    steps: [{write: "{parameter}", value: 9, outcome: range}]
  - id: ranges/{parameter}/above-max
    for-each: parameter in parameters
    steps: [{write: "{parameter}", value: 101, outcome: range}]
  - id: behaviour/one
    steps: [{send: "ON\n", expect: "OK\n"}]
    undo: [{send: "OFF\n", expect: "OK\n"}]
  - id: behaviour/two
    steps: [{send: "ON\n", expect: "OK\n"}]
    undo: [{send: "OFF\n", expect: "OK\n"}]
"""


@pytest.fixture
def panel(scripted, suite_file):
    def run(*options, takes=lambda name, value: 10 <= value <= 100, refuses_first_off=False):
        values = {b"R": 50, b"G": 50, b"B": 50}
        heard = [b""]

        def answer(request):
            name, _, value = request.strip().partition(b"=")
            if value and not takes(name, int(value)):
                return b"ERR\n"
            if value:
                values[name] = int(value)
            if name.endswith(b"?"):
                return b"%03d\n" % values[name[:1]]
            if name in (b"ON", b"OFF"):
                heard.append(name)
            if name == b"OFF" and heard[-2] == b"ON" and refuses_first_off:
                return b"ERR\n"
            return b"PONG\n" if name == b"PING" else b"OK\n"
        return telltale("run", suite_file(SUITE), "--port", scripted(answer).port, *options)
    return run


def causes(result, point="restore/settings"):
    for failed in result.failed:
        assert {"fault", "party", "cause"} <= result.points[failed].fields.keys()
    return result.points[point].fields.get("causes", [])


def emulate(suite, defect, *options):
    return telltale("run", suite, "--emulate", "--defect", defect, *options, program=FAST_TELLTALE)


def test_a_unit_that_checks_no_limits_has_one_cause_that_names_its_subjects(panel):
    [cause] = causes(panel("--only", "ranges/*", takes=lambda name, value: True))
    assert (cause["cases"], cause["party"], cause["fault"]) == (6, "unit", "not-refused")
    assert cause["message"].startswith("red, green and blue: ")


def test_a_wrong_limit_on_each_of_two_settings_is_two_causes(panel):
    result = panel("--only", "ranges/*",
                   takes=lambda name, value: 10 <= value <= (100 if name == b"B" else 101))
    first, second = causes(result)
    assert [first["shown-by"], second["shown-by"]] == result.failed
    assert first["key"] != second["key"]


def test_a_failed_undo_fails_the_last_point_once_and_not_its_cases(panel):
    result = panel("--only", "behaviour/*", refuses_first_off=True)
    assert (result.code, result.failed) == (1, ["restore/settings"])
    [cause] = causes(result)
    assert cause["cases"] == 0 and cause["command"].endswith(" --only behaviour/one")
    assert "also" not in result.points["restore/settings"].fields
    assert "undo-failure" in result.points["behaviour/two"].fields


def test_what_follows_from_an_undo_that_never_works_is_one_cause(scripted, suite_file):
    def answer(request):
        is_refused = request == b"OFF\n" or (request == b"ON\n" and b"OFF" in unit.heard)
        return b"PONG\n" if request == b"PING\n" else b"NO\n" if is_refused else b"OK\n"
    unit = scripted(answer)
    suite = re.sub(r"parameters:\n.*?(?=  - id: behaviour)", "cases:\n", SUITE, flags=re.S)
    suite = suite.replace("undo: [", "undo: &off [", 1).replace(
        'undo: [{send: "OFF\\n", expect: "OK\\n"}]', "undo: *off")
    result = telltale("run", suite_file(suite), "--port", unit.port)
    assert (result.code, result.failed) == (4, ["behaviour/two", "restore/settings"])
    [cause] = causes(result)
    assert cause["message"].startswith("the undo after a case goes wrong, and later cases fail: ")


@pytest.mark.parametrize("cases,code", [("behaviour/one", 1), ("behaviour/*", 0)])
def test_a_waiver_covers_only_the_undo_of_the_cases_that_it_names(panel, suite_file, cases, code):
    waivers = suite_file(f"format: 1\nwaivers: [{{case: '{cases}', reason: known}}]", "w.yaml")
    assert panel("--waivers", waivers, refuses_first_off=True).code == code


@pytest.mark.parametrize("spoil,message", [
    (lambda reply: reply * 2, "sent its reply a second time"),
    (lambda reply: reply.replace(b"\n", b"\r"),
     'the text after value is "<CR>", not "<LF>"'),
])
def test_a_flaw_of_every_reply_is_one_cause(scripted, suite_file, spoil, message):
    replies = {b"R?\n": b"011\n", b"G?\n": b"022\n", b"B?\n": b"033\n"}
    unit = scripted(lambda request: spoil(replies[request]) if request in replies else b"PONG\n")
    suite = SUITE.split("cases:")[0].replace(", write: true", "") + """cases:
  - {id: ranges/red, steps: [{read: red}, {read: green}]}
  - {id: telegrams/blue, steps: [{read: blue}, {read: red}]}
"""
    [cause] = causes(telltale("run", suite_file(suite), "--port", unit.port))
    assert cause["cases"] == 2 and cause["message"].startswith(message)


def test_a_missing_crc_is_named():
    [cause] = causes(emulate("sdi-12", "no-crc-when-empty"))
    assert cause["message"] == "the reply lacks its CRC"


@pytest.mark.parametrize("suite,defect,cases", [
    ("hy-thbe", "exception-without-high-bit", ["exceptions/*"]),
    ("mesa-wswd-modbus", "deaf-after-foreign-frame", ["syntax/address/*", "*/slave-address/moved"]),
    ("thies-first-class", "key-survives-restart", ["*/locked-by-restart", "persistence/key/*"]),
    ("thies-first-class", "calibration-key-unlocks-settings", ["access/*/calibration"]),
    ("thies-first-class-modbus", "device-id-object-count", ["identity/device-id/*"]),
])
def test_a_defect_that_shows_in_two_ways_is_one_cause(suite, defect, cases):
    [cause] = causes(emulate(suite, defect, *(f"--only={glob}" for glob in cases)))
    assert cause["cases"] > 1


def test_a_failure_shows_the_damaged_request_and_the_pause_after_it():
    result = emulate("modbus-rtu", "deaf-after-bad-crc", "--map",
                     ROOT / "suites/modbus-rtu/example.csv", "--only", "checksums/request/*")
    [cause] = causes(result)
    fields = result.points[cause["shown-by"]].fields
    assert "after a request with a bad CRC" in fields["message"]
    note, request, silence = fields["provoked-by"]
    assert note == "= a request with a bad CRC" and request != f"> {fields['sent']}"
    assert re.fullmatch(r"= silence for [\d.]+ ms", silence)


def test_the_command_of_a_cause_shows_it_again_with_the_same_key(tmp_path):
    path = tmp_path / "it's a map.csv"
    path.write_bytes((ROOT / "suites/modbus-rtu/example.csv").read_bytes())
    [cause] = causes(emulate("modbus-rtu", "accepts-above-max", "--map", path, "--seed", 2))
    again = subprocess.run(cause["command"], shell=True, capture_output=True, text=True,
                           env={**os.environ, "PATH": str(ROOT)})
    assert again.returncode == 1 and "\n1..5\n" in again.stdout
    assert f"key: '{cause['key']}'" in again.stdout


def test_the_command_holds_no_key():
    result = emulate("thies-first-class", "height-max-refused", "--key", "calibration=86420",
                     "--only", "ranges/station-height/max")
    assert '--key calibration="${TELLTALE_CALIBRATION_KEY:?}"' in causes(result)[0]["command"]
    assert "86420" not in result.stdout + result.stderr


def test_the_record_of_a_log_has_its_causes_in_its_first_point(suite_file):
    good = sentence("WIMWV,12.0,R,3.4,M,A").decode()
    log = suite_file(good + good.replace("12.0", "13.0"), "a.log")
    result = telltale("decode", "nmea-0183", log)
    [cause] = causes(result, "setup/connect")
    assert [cause["shown-by"]] == result.failed and cause["party"] == "unit"


@pytest.mark.parametrize("suite,defects", [
    ("modbus-rtu", "accepts-above-max|read-crc-swapped|wrong-code-for-address|deaf-after-bad-crc"),
    ("hy-thbe", "temperature-in-kelvin|answers-bad-crc|silent-on-bad-id|replies-too-early"),
    ("sdi-12", "early-reply|no-semicolon|no-crc-on-rc|takes-invalid-address"),
])
def test_each_of_some_defects_is_one_cause_and_a_pair_of_them_is_two(suite, defects):
    result = subprocess.run([ROOT / "tests/sweep/causes", suite, "--pick", f"@({defects})",
                             "--pairs", "6"], capture_output=True, text=True)
    assert result.stdout == (f"{suite}: 4 faults, 4 caught, 4 with one cause; "
                             "6 pairs, 6 with two causes, 0 with fewer, 0 merged\n")
