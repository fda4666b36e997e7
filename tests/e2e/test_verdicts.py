"""A faulty unit fails at the right case, whatever it sends."""
import itertools
import random
import subprocess

import pytest

from thermometer import SERVICE_KEY, SMALLEST_SUITE, TABLES, Thermometer, with_cases
from tools import FAST_TELLTALE, ROOT, telltale

ABOVE_MAX = "{write: offset, value: 10, outcome: range}"


@pytest.fixture
def run(suite_file, scripted):
    def against(unit, suite, *options):
        return telltale("run", suite_file(suite), "--port", scripted(unit).port, *options)
    return against


def test_a_refusal_is_followed_by_a_read_back(run):
    class RefusesButWrites(Thermometer):
        def write(self, code, value):
            if value == 10:
                self.settings[code] = 9
            return super().write(code, value)

    unit = RefusesButWrites()
    result = run(unit, with_cases(ABOVE_MAX, "{read: offset, is: 3}"))
    assert result.failed == ["behaviour/1"]
    assert "did not accept 10, yet changed from 3 to 9" in result.stderr
    assert (unit.settings["OFS"], unit.level) == (3, 0)


def test_a_write_that_should_have_been_refused_is_undone(run):
    unit = Thermometer(limits={"OFS": range(100)})
    result = run(unit, with_cases(ABOVE_MAX, "{read: offset, is: 3}"))
    assert (result.code, result.failed, unit.settings["OFS"]) == (1, ["behaviour/1"], 3)
    assert "accepted 10; the manual allows 1..9" in result.stderr


def test_a_write_that_could_not_be_undone_carries_the_current_value(run):
    unit = Thermometer(needs={"GAIN": 0})
    result = run(unit, with_cases("{write: gain, value: other, at: user, outcome: access}"))
    assert (result.code, unit.writes) == (1, [("GAIN", 100)])


def test_a_risky_case_is_skipped_until_its_class_and_key_are_given(run):
    suite = with_cases("{write: gain, value: 60}", "{read: gain}")
    allow = ["--allow", "calibration", "--allow", "service"]
    assert "--allow calibration" in run(Thermometer(), suite).cases[0].reason
    assert "--key service=" in run(Thermometer(), suite, *allow).cases[0].reason

    unit = Thermometer()
    result = run(unit, suite, *allow, "--key", f"service={SERVICE_KEY}", "--verbose")
    assert (result.code, unit.writes, unit.level) == (0, [("GAIN", 60), ("GAIN", 100)], 0)
    assert SERVICE_KEY not in result.stdout + result.stderr


def test_a_setting_that_cannot_be_read_is_never_written(run):
    unit = Thermometer(settings={"OFS": 77})
    result = run(unit, with_cases("{write: offset, value: 5}"))
    assert (result.failed, unit.writes) == (["setup/snapshot", "behaviour/1"], [])


def test_a_wrong_reply_during_the_restore_fails_the_unit(run):
    class LocksOddly(Thermometer):
        def reply(self, request):
            return super().reply(request) + ("!" if request == "KEY=0" else "")

    result = run(LocksOddly(), with_cases("{write: offset, value: 5}"))
    assert (result.code, result.failed) == (1, ["restore/settings"])
    assert result.points["restore/settings"].fields["restored"] is True


def test_silence_is_followed_by_proof_of_life(run):
    class DeafAfterNoise(Thermometer):
        last = ""

        def reply(self, request):
            was_noise, self.last = self.last == "???", request
            return None if was_noise else super().reply(request)

    suite = with_cases("{send: \"???\\n\", outcome: silence}", "{read: offset}")
    assert run(Thermometer(), suite).code == 0
    assert run(DeafAfterNoise(), suite).failed == ["behaviour/1"]


def test_a_late_reply_is_charged_to_its_own_request(run):
    unit = Thermometer()
    suite = with_cases("{read: offset, timeout: 100ms}", "{read: gain}", "{read: gain}")
    result = run(lambda request: [0.2, unit(request)] if request == b"OFS?\n" else unit(request),
                 suite)
    assert result.failed == ["behaviour/1"]


@pytest.mark.parametrize("reply", [b"V1.2\r\nX", b"V1.2\r\nV1.2\r\n", b"V1.2\n", b"V1.2",
                                   b"\1V1.2\r\n", b"\0\0V1.2\r\n", b"V1.2\r\n\0"])
def test_every_byte_of_a_reply_counts(reply, run):
    assert run(lambda request: reply, SMALLEST_SUITE).failed == ["identity/version"]


def test_a_reply_may_come_in_pieces(run):
    assert run(lambda request: [b"V1", 0.04, b".2\r", 0.04, b"\n"], SMALLEST_SUITE).code == 0


def test_telegrams_may_land_between_replies_even_in_pieces(run):
    unit = Thermometer()
    tables = TABLES.replace("  timeout:", "  unsolicited: {start: $, end: <LF>}\n  timeout:")
    result = run(lambda request: [b"$T,1\n" + unit(request) + b"$T,", 0.02, b"2\n"],
                 with_cases(ABOVE_MAX, tables=tables))
    assert result.code == 0
    assert any(line.endswith(" ~ $T,2<LF>") for line in result.cases[0].fields["exchange"])


def test_a_unit_may_follow_either_reading_of_an_erratum_but_only_one(run):
    tables = TABLES + "errata: {top: {text: 8 or 9, readings: {'8': eight, '9': nine}}}\n"
    step = "{write: offset, value: 9, outcome: {top/9: accepted, top/8: range}}"
    for top in [8, 9]:
        unit = Thermometer(limits={"OFS": range(1, top + 1)})
        result = run(unit, with_cases(step, tables=tables))
        assert (result.code, result.cases[0].fields["readings"]) == (0, {"top": str(top)})
    contrary = "{check: {top/8: offset > 0}}"
    assert run(Thermometer(), with_cases(step, contrary, tables=tables)).failed == ["behaviour/2"]


FORGERIES = [
    b"\nok 99 - forged\nBail out! no\n  ...\n1..1\n",
    b"' \" \\ : - # SKIP {a: b} &x *x !!python/object\r\n",
    b"a: b\r\n",
    b"\x1b[2J\x85\xc2\x85\xe2\x80\xa8\xff\xfe\0\r\n",
    bytes(range(256)) * 8,
    *(random.Random(seed).randbytes(60) for seed in range(3)),
]


@pytest.mark.parametrize("reply", FORGERIES, ids=range(len(FORGERIES)))
def test_nothing_that_a_unit_sends_can_forge_tap(reply, run, tmp_path):
    result = run(lambda request: reply, SMALLEST_SUITE, "--verbose")
    assert (result.code, result.failed, len(result.points)) == (1, ["identity/version"], 5)
    assert result.cases[0].fields["exchange"][0].endswith(" > VER?<CR><LF>")
    printed = (result.stdout + result.stderr).replace("\n", "")
    assert all(" " <= character <= "~" for character in printed)
    assert_consumers_read(result, tmp_path, failures=1)


def test_a_serial_number_stays_text(run, tmp_path, journals):
    serial = "../../x': #1"
    names = []
    unit = Thermometer(serial)

    def answer(request):
        names.extend(path.name for path in journals.glob("*"))
        return unit(request)

    result = run(answer, with_cases("{write: offset, value: 5}"))
    assert result.points["setup/identity"].fields["identity"] == {"serial": serial}
    assert names and all(name.replace("-", "").replace(".journal", "").isalnum() for name in names)
    assert_consumers_read(result, tmp_path, failures=0)


@pytest.mark.parametrize("suite", [SMALLEST_SUITE, with_cases("{read: offset}"),
                                   SMALLEST_SUITE.replace("V1.2", "{?text:X*}")],
                         ids=["plain", "probe", "repeat"])
@pytest.mark.parametrize("chatter", [[b"V" * 512], [b"V", 0.05]], ids=["flood", "trickle"])
def test_a_unit_that_never_stops_talking_cannot_hang_a_run(suite, chatter, run):
    assert run(lambda request: itertools.cycle(chatter), suite).code in (1, 3)


def assert_consumers_read(result, tmp_path, failures):
    record = tmp_path / "run.tap"
    record.write_text(result.stdout)
    total = len(result.points)
    prove = subprocess.run(["prove", "--exec", "cat", record], capture_output=True, text=True)
    tappy = subprocess.run(["tappy", record], capture_output=True, text=True)
    assert "Parse errors" not in prove.stdout and f"Tests={total}," in prove.stdout
    assert f"Ran {total} tests" in tappy.stderr
    assert (prove.returncode != 0, tappy.returncode != 0) == (failures > 0, failures > 0)
    if failures:
        assert f"Failed: {failures})" in prove.stdout and f"failures={failures}" in tappy.stderr


@pytest.mark.parametrize("options,failures", [([], 0), (["--defect", "delay-limit-high"], 1)])
def test_prove_and_tappy_read_a_whole_run(options, failures, tmp_path):
    result = telltale("run", "mesa-wswd", "--emulate", *options, program=FAST_TELLTALE)
    assert_consumers_read(result, tmp_path, failures)


def test_an_echo_is_found_even_without_a_probe(run):
    result = run(lambda request: request + b"V1.2\r\n", SMALLEST_SUITE)
    assert result.code == 0 and "echoes" in result.points["restore/settings"].fields["warnings"][0]
    alone = run(lambda request: request, SMALLEST_SUITE)
    assert alone.code == 3 and "only an echo was heard" in alone.stderr


@pytest.mark.parametrize("stray", [b"\0", b"\xff"])
def test_a_turnaround_byte_is_the_benchs_fault(stray, run):
    result = run(lambda request: stray + b"V1.2\r\n", SMALLEST_SUITE)
    assert result.code == 0 and "bias resistors" in result.stderr


def test_a_modbus_failure_marks_the_first_wrong_byte():
    result = telltale("run", "modbus-rtu", "--map", ROOT / "suites/modbus-rtu/example.csv",
                      "--emulate", "--defect", "accepts-above-max", "--only", "ranges/*")
    assert {result.points[id].fields["differs-at"] for id in result.failed} == {2}
    assert "0000" not in "".join(result.points[id].fields["message"] for id in result.failed)


@pytest.mark.parametrize("offset,code", [(3, 0), (4, 1)])
def test_the_rules_of_a_read_see_its_value_in_the_runners_own_reads_too(offset, code, run):
    tables = TABLES.replace('99*}\\n"}', '99*}\\n", rules: value % 2 == 1}')
    result = run(Thermometer(settings={"OFS": offset, "GAIN": 101}),
                 with_cases("{write: offset, value: 5}", tables=tables))
    assert result.code == code
    assert ("value (4)" in result.stderr) == (offset == 4)


def test_a_probe_reply_that_breaks_a_rule_is_not_accepted(suite_file, scripted):
    suite = suite_file("""\
format: 1
device: Counter
line: {baud: 115200, frame: 8N1}
dialect:
  probe: {send: "N?\\n", expect: "N={?count:99}\\n", rules: [count < 50]}
cases:
  - {id: identity/a, steps: [{send: "A?\\n", expect: "N=77\\n"}]}
""")
    result = telltale("run", suite, "--port", scripted(lambda request: b"N=77\n").port)
    assert result.code == 1 and result.failed[0] == "setup/connect"
