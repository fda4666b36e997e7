"""A write that changes another setting fails the unit, is named, and is put back."""
import re

import pytest

from thermometer import TABLES, Thermometer, with_cases
from tools import ROOT, telltale

THREE = TABLES.replace('write: service, allow: calibration, ref: "5.2"}',
                       'write: user}\n  filter: {code: FIL, range: 0..20, write: user}')
AS_IT_CAME = {"OFS": 3, "GAIN": 100, "FIL": 10}
NAMES = {"OFS": "offset", "GAIN": "gain", "FIL": "filter"}
VALUES = {"OFS": 9, "GAIN": 60, "FIL": 2}
FAILS = "{read: offset, is: 4}"
WRITE = "{write: offset, value: 9}"
CHANGE = "gain: changed from 100 to 101, though it was not written"
MESSAGE = f"{CHANGE}, after the write of 9 to offset"
LEVELS = pytest.mark.parametrize("level", ["full", "eol"])


class Leaky(Thermometer):
    """`leaks` maps a write, as its code and value, to what it adds to other settings."""

    def __init__(self, leaks):
        super().__init__(settings=dict(AS_IT_CAME), needs=dict.fromkeys(NAMES, 1), leaks=leaks)
        self.limits["FIL"] = range(21)

    def write(self, code, value):
        for other, step in self.leaks.get((code, value), {}).items():
            self.settings[other] += step
        return super().write(code, value)


@pytest.fixture
def run(suite_file, scripted, journals):
    """Also checks that the unit is left as it came."""
    def against(leaks, *cases, level="full", waive=None, options=(), tables=THREE):
        unit = Leaky(leaks)
        text = with_cases(*cases, tables=tables).replace("steps:", "eol: true, steps:")
        if waive:
            waivers = f"format: 1\nwaivers: [{{case: {waive}, reason: known}}]\n"
            options = ["--waivers", suite_file(waivers, "waivers.yaml")]
        result = telltale("run", suite_file(text), "--port", scripted(unit).port, "--level", level,
                          *options)
        assert (unit.settings, unit.level, list(journals.glob("*"))) == (AS_IT_CAME, 0, [])
        return result
    return against


def side_effects(result):
    """Those that no waiver covers."""
    return [fault for point in result.points.values() if not point.ok and not point.directive
            for fault in [point.fields, *point.fields.get("also", [])]
            if fault.get("fault") == "side-effect"]


def messages(result):
    return [fault["message"] for fault in side_effects(result)]


@LEVELS
@pytest.mark.parametrize("first", [{}, {"waive": "behaviour/1"},
                                   {"options": ["--skip", "behaviour/1"]}],
                         ids=["failed", "waived", "skipped"])
def test_an_earlier_failure_does_not_hide_it(first, level, run):
    result = run({("OFS", 9): {"GAIN": 1}}, FAILS, WRITE, level=level, **first)
    assert (result.code, messages(result)) == (1, [MESSAGE])


@LEVELS
def test_the_same_waiver_passes_a_unit_that_has_none(level, run):
    assert run({}, FAILS, WRITE, level=level, waive="behaviour/1").code == 0


@LEVELS
@pytest.mark.parametrize("waived", [FAILS, "{read: gain, is: 100}, " + FAILS,
                                    "{write: gain, value: 60}, " + FAILS,
                                    "{write: filter, value: 2}, " + FAILS],
                         ids=["reads another", "reads it", "overwrites it", "writes another"])
def test_a_waived_case_does_not_hide_that_of_an_earlier_one(waived, level, run):
    result = run({("OFS", 9): {"GAIN": 1}}, "{write: offset, value: 1}", WRITE, waived,
                 level=level, waive="behaviour/3")
    [message] = messages(result)
    assert result.code == 1
    if level == "full":
        assert message == MESSAGE
    else:
        assert result.failed == ["behaviour/3", "restore/settings"]
        assert message.startswith(CHANGE) and message.endswith(" to offset in behaviour/2")
        assert "; a check failed in set-up or restore" in result.stderr


def test_a_waiver_does_not_cover_a_side_effect_beside_its_own_fault(run):
    result = run({("OFS", 9): {"GAIN": 1}}, "{read: offset}",
                 '{write: offset, value: 9, expect: "OK\\n"}', waive="behaviour/2")
    assert result.code == 1
    assert messages(result) == [f"{CHANGE}, after the writes of 9 and 3 to offset"]
    assert "not waived" in result.points["behaviour/2"].fields["message"]


@LEVELS
@pytest.mark.parametrize("written,changed", [(a, b) for a in NAMES for b in NAMES if a != b])
def test_it_is_found_in_an_earlier_or_a_later_setting(written, changed, level, run):
    cases = [f"{{write: {NAMES[code]}, value: {value}}}" for code, value in VALUES.items()]
    result = run({(written, VALUES[written]): {changed: 1}}, *cases, level=level)
    [fault] = side_effects(result)
    old = AS_IT_CAME[changed]
    assert (result.code, fault["subject"]) == (1, NAMES[changed])
    assert fault["message"] == (
        f"{NAMES[changed]}: changed from {old} to {old + 1}, though it was not written, "
        f"after the write of {VALUES[written]} to {NAMES[written]}")


@pytest.mark.parametrize("level,steps,leaks", [
    ("full", WRITE, {("OFS", 3): {"GAIN": -1}}),
    ("eol", WRITE, {("OFS", 3): {"GAIN": -1}}),
    ("full", WRITE + ", {write: offset, value: 1}", {("OFS", 1): {"GAIN": -1}}),
    ("full", WRITE + ", {write: gain, value: 60}", {}),
], ids=["the undo", "the undo at eol", "a second write", "a write to the changed setting"])
def test_it_is_found_though_something_takes_it_back(steps, leaks, level, run):
    result = run({("OFS", 9): {"GAIN": 1}, **leaks}, steps, level=level)
    assert result.code == 1 and MESSAGE in messages(result)


def test_a_write_that_is_refused_may_have_one_too(run):
    result = run({("OFS", 10): {"GAIN": 1}}, "{write: offset, value: 10, outcome: range}")
    assert (result.code, messages(result)) == (1, [MESSAGE.replace("of 9", "of 10")])


def test_one_that_the_suite_declares_is_no_failure(run):
    tables = THREE.replace("range: 1..9,", "range: 1..9, changes: gain,")
    assert run({("OFS", 9): {"GAIN": 1}}, WRITE, tables=tables).code == 0


@pytest.mark.parametrize("value,phase", [(9, "steps"), (3, "undo")])
def test_the_record_has_each_changed_setting_as_data(value, phase, run):
    result = run({("OFS", value): {"GAIN": 1, "FIL": 1}}, WRITE)
    first = result.points["behaviour/1"].fields
    [second] = first["also"]
    assert [(fault["fault"], fault["subject"], fault["phase"]) for fault in (first, second)] == [
        ("side-effect", "gain", phase), ("side-effect", "filter", phase)]
    assert second["message"] == ("filter: changed from 10 to 11, though it was not written, "
                                 f"after the write of {value} to offset")
    assert result.failed == ["behaviour/1"]


def test_it_comes_after_the_first_failure_of_its_case(run):
    point = run({("OFS", 9): {"GAIN": 1}}, f"{WRITE}, {FAILS}").points["behaviour/1"].fields
    assert (point["fault"], point["subject"], point["phase"]) == ("wrong-value", "offset", "steps")
    [further] = point["also"]
    assert (further["fault"], further["subject"]) == ("side-effect", "gain")
    assert further["message"].startswith(CHANGE) and further["message"].endswith(" to offset")


def test_an_eol_run_that_is_short_of_time_lists_what_it_does_not_watch():
    def snapshot(*options):
        result = telltale("run", "thies-2d", "--emulate", "--level", "eol", *options)
        assert result.code == 0
        fields = result.points["setup/snapshot"].fields
        return set(fields["live"]), set(fields.get("not-watched", []))

    watched, unwatched = snapshot()
    assert watched and unwatched and not watched & unwatched
    with_time_to_spare, left_out = snapshot("--only", "identity/*")
    assert left_out == set() and with_time_to_spare & unwatched
    assert with_time_to_spare <= watched | unwatched


def test_the_manual_lists_every_fault_that_a_record_can_have():
    source = (ROOT / "lib/run/model/fault.c").read_text()
    section = (ROOT / "docs/tap.md").read_text().split("\n## Faults\n")[1].split("\n## ")[0]
    listed = re.findall(r"^\| `(?!fault`)([a-z-]+)` \|", section, re.MULTILINE)
    assert "side-effect" in listed
    assert sorted(listed) == sorted(re.findall(r'\[TT_FAULT_\w+\] = "(.*)"', source))


@pytest.mark.parametrize("steps,leaks", [
    (WRITE + ", {write: offset, value: 1}", {("OFS", 1): {"GAIN": -1}}),
    (WRITE + ", {write: gain, value: 60}", {}),
], ids=["a second write", "a write to the changed setting"])
def test_eol_finds_one_that_a_later_step_hides(steps, leaks, run):
    result = run({("OFS", 9): {"GAIN": 1}, **leaks}, steps, level="eol")
    assert result.code == 1 and MESSAGE in messages(result)


def test_one_slow_reply_does_not_make_a_small_eol_run_short_of_time(suite_file, scripted):
    unit, delays = Leaky({("OFS", 9): {"GAIN": 1}}), [0.8]
    suite = suite_file(with_cases(WRITE, tables=THREE).replace("steps:", "eol: true, steps:"))
    port = scripted(lambda request: [delays.pop() if delays else 0, unit(request)]).port
    result = telltale("run", suite, "--port", port, "--level", "eol")
    assert (result.code, unit.settings) == (1, AS_IT_CAME)


@pytest.mark.parametrize("step,cause", [("{do: beep}", "the command beep"),
                                        ('{send: "BEEP\\n", expect: "OK\\n"}', "a request")])
def test_a_command_that_should_change_nothing_is_watched_too(step, cause, suite_file, scripted):
    unit = Leaky({})

    def answer(request):
        unit.settings["GAIN"] += request == b"BEEP\n"
        return b"OK\n" if request == b"BEEP\n" else unit(request)

    tables = THREE.replace("commands:", 'commands:\n  beep: {send: "BEEP\\n", expect: "OK\\n"}')
    result = telltale("run", suite_file(with_cases(step, tables=tables)),
                      "--port", scripted(answer).port)
    assert (result.code, messages(result)) == (1, [f"{CHANGE}, after {cause}"])
    assert unit.settings == AS_IT_CAME


def test_a_setting_may_be_out_of_reach_while_a_case_has_another_changed(suite_file, scripted):
    unit = Leaky({})

    def answer(request):
        return b"E4\n" if request == b"GAIN?\n" and unit.settings["OFS"] == 9 else unit(request)

    suite = suite_file(with_cases(WRITE, tables=THREE))
    assert telltale("run", suite, "--port", scripted(answer).port).code == 0


def test_a_counter_that_no_case_touches_is_no_fault_at_eol(suite_file, scripted):
    unit = Leaky({})

    def answer(request):
        unit.settings["GAIN"] += request == b"GAIN?\n" and bool(unit.writes)
        return unit(request)

    suite = suite_file(with_cases(WRITE, tables=THREE).replace("steps:", "eol: true, steps:"))
    result = telltale("run", suite, "--port", scripted(answer).port, "--level", "eol")
    assert result.code == 0 and "gain changes by itself" in result.stderr
    assert {code for code, _ in unit.writes} == {"OFS"}


def test_a_watched_setting_is_not_written_back_without_its_class(suite_file, scripted):
    unit = Leaky({("OFS", 9): {"GAIN": 1}})
    tables = THREE.replace("50..150, write: user", "50..150, write: user, allow: calibration")
    suite = suite_file(with_cases(WRITE, tables=tables).replace("steps:", "eol: true, steps:"))
    result = telltale("run", suite, "--port", scripted(unit).port, "--level", "eol")
    assert (result.code, messages(result)) == (4, [MESSAGE])
    assert "gain is 101, and was 100" in result.stderr
    assert {code for code, _ in unit.writes} == {"OFS"}


def test_a_command_after_a_series_of_polls_changes_nothing(suite_file, scripted):
    unit = Leaky({})
    tables = THREE.replace("commands:",
                           'telegrams:\n  value: {request: "GET\\n", layout: "OK\\n"}\n'
                           'commands:\n  beep: {send: "BEEP\\n", expect: "OK\\n"}')
    line = scripted(lambda request: unit(request) or b"OK\n")
    suite = suite_file(with_cases("{poll: value, count: 2}, {do: beep}", tables=tables))
    assert telltale("run", suite, "--port", line.port).code == 0
    assert b"GET\nGET\nBEEP\n" in line.heard and not unit.writes


def test_one_wrong_read_is_no_side_effect(suite_file, scripted):
    unit, wrong = Leaky({}), [b"GAIN=101\n"]

    def answer(request):
        return wrong.pop() if request == b"GAIN?\n" and unit.writes and wrong else unit(request)

    result = telltale("run", suite_file(with_cases(WRITE, tables=THREE)),
                      "--port", scripted(answer).port)
    assert (result.code, result.failed) == (1, ["behaviour/1"])
    assert result.points["behaviour/1"].fields["message"] == (
        "gain: was read as 101, and then as 100")
    assert {code for code, _ in unit.writes} == {"OFS"}
