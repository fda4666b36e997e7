"""A unit that takes the place of the one under test is never written to, and never passes."""
import os
import select
import termios

import pytest
import serial

from modbus_tools import Cable
from test_station import Socket, at_eol, station  # noqa: F401
from thermometer import TABLES, Thermometer, with_cases
from tools import telltale

OPEN = (TABLES.replace("write: service, allow: calibration", "write: user")
        .replace("timeout: 2s", "timeout: 1s"))
NO_SERIAL = OPEN.split("identify:")[0]
WRITES = "{write: offset, value: 5}, {write: gain, value: 60}"
LATER = "{write: offset, value: 7}"
AS_IT_CAME = {"OFS": 3, "GAIN": 100}
OTHER = {"OFS": 8, "GAIN": 120}


class Unit(Thermometer):
    """`orders` has each request that is not a query, whether or not it was carried out."""

    def __init__(self, serial, settings=AS_IT_CAME):
        super().__init__(serial, settings=dict(settings), needs={"OFS": 1, "GAIN": 1}, orders=[])

    def reply(self, request):
        if not request.endswith("?"):
            self.orders.append(request)
        return {"ARM": "ARMED", "FIRE": "FIRED"}.get(request) or super().reply(request)


class Swap(Socket):
    """Leads to `first` until the requests in `cue` have come, in that order. From the last of them
    on, `lost` requests reach no unit, and the rest reach `second`. If none is to be lost, the first
    unit still answers the last of the cue."""

    def __init__(self, first, second, cue, lost=1):
        super().__init__(first)
        self.second, self.cue, self.lost = second, [f"{text}\n".encode() for text in cue], lost

    def __call__(self, request):
        if self.cue[:1] == [request]:
            self.cue.pop(0)
            if not self.cue:
                first, self.unit = self.unit, self.second
                if not self.lost:
                    return first(request)
        if not self.cue and self.lost:
            self.lost -= 1
            return None
        return super().__call__(request)


@pytest.fixture
def run(suite_file, scripted):
    """Returns the result, and the port."""
    def through(line, *cases, tables=OPEN):
        port = scripted(line).port
        return telltale("run", suite_file(with_cases(*cases, tables=tables)), "--port", port), port
    return through


def count(journals):
    return len(list(journals.glob("*")))


def assert_only_the_first_is_restored(line, port, first, journals):
    assert (line.second.orders, count(journals)) == ([], 1)
    assert telltale("restore", "--port", port).code == 4
    assert (line.second.orders, count(journals)) == ([], 1)
    line.unit = first
    assert telltale("restore", "--port", port).code == 0
    assert (first.settings, first.level, count(journals)) == (AS_IT_CAME, 0, 0)


CUES = {
    "at a write": ["GAIN=60"],
    "at a read back": ["OFS=5", "OFS?"],
    "in the undo": ["GAIN=60", "OFS=3"],
    "in a later case": ["OFS=7"],
    "at the lock that ends the restore": ["OFS=7", "OFS=3", "KEY=0"],
}


@pytest.mark.parametrize("place,lost", [*((place, 1) for place in CUES), ("in the undo", 3)])
def test_a_swap_after_a_write_is_exit_4_and_keeps_the_journal(place, lost, run, journals):
    first = Unit("77")
    line = Swap(first, Unit("78", OTHER), CUES[place], lost)
    result, port = run(line, WRITES, LATER)
    assert (result.code, line.second.orders) == (4, [])
    assert "its serial number is 78" in result.stderr
    assert result.points["restore/settings"].fields["restored"] is False
    assert all(result.points[id].fields.get("unfinished") for id in result.failed)
    assert_only_the_first_is_restored(line, port, first, journals)


def test_the_serial_number_alone_tells_two_units_apart(run, journals):
    first = Unit("77")
    line = Swap(first, Unit("78"), ["GAIN=60"])
    result, port = run(line, WRITES, LATER)
    assert (result.code, result.failed) == (4, ["behaviour/1", "restore/settings"])
    assert "behaviour/2" not in result.points and "\nBail out! " in result.stdout
    assert_only_the_first_is_restored(line, port, first, journals)


def test_a_unit_that_no_longer_tells_its_serial_number_is_not_written_to(run, journals):
    second = Unit("78", OTHER)
    line = Swap(Unit("77"), lambda request: None if request == b"SN?\n" else second(request),
                ["OFS=5", "OFS?"])
    result, _ = run(line, WRITES)
    assert (result.code, second.orders, count(journals)) == (4, [], 1)


@pytest.mark.parametrize("cue", [["OFS?"], ["GAIN?"], ["GAIN?", "GAIN?"]], ids=" ".join)
def test_a_swap_in_the_snapshot_is_exit_3_and_neither_unit_is_written_to(cue, run, journals):
    first = Unit("77")
    line = Swap(first, Unit("78", OTHER), cue)
    result, _ = run(line, WRITES)
    assert (result.code, first.orders, line.second.orders, count(journals)) == (3, [], [], 0)
    assert "its serial number is 78" in result.stderr


@pytest.mark.parametrize("later", [LATER, "{read: offset}"], ids=["would write", "only reads"])
def test_a_swap_in_a_run_that_has_written_nothing_is_exit_3(later, run, journals):
    first = Unit("77")
    line = Swap(first, Unit("78"), ["ARM"])
    result, _ = run(line, '{send: "ARM\\n", expect: "ARMED\\n"}', later)
    assert (result.code, first.orders, line.second.orders, count(journals)) == (3, [], [], 0)
    assert result.points["behaviour/1"].fields["unfinished"]
    assert "its serial number is 78" in result.stderr


@pytest.mark.parametrize("after", ["{write: gain, value: 60}", "{read: gain}",
                                   "{read: gain}, {write: gain, value: 60}"])
def test_a_swap_during_a_wait_is_noticed_though_no_reply_is_lost(after, run, journals):
    first = Unit("77")
    line = Swap(first, Unit("78", OTHER), ["ARM"], lost=0)
    result, port = run(line, '{write: offset, value: 5}, {send: "ARM\\n", expect: "ARMED\\n"}, '
                             f'{{wait: 700ms}}, {after}')
    assert result.code == 4
    assert_only_the_first_is_restored(line, port, first, journals)


def test_a_swap_while_restore_works_from_the_journal_spares_the_second_unit(run, journals):
    first, second = Unit("77"), Unit("78", OTHER)
    line = Swap(first, second, ["GAIN=60", "GAIN?"])
    result, port = run(line, WRITES)
    assert (result.code, first.settings) == (4, {"OFS": 5, "GAIN": 60})
    line.unit, line.cue, line.lost = first, [b"OFS=3\n"], 1
    assert (telltale("restore", "--port", port).code, line.cue) == (4, [])
    assert_only_the_first_is_restored(line, port, first, journals)


@pytest.mark.parametrize("lost", [1, 3])
def test_the_same_unit_is_restored_when_it_comes_back(lost, run, journals):
    unit = Unit("77")
    result, _ = run(Swap(unit, unit, ["GAIN=60"], lost), WRITES, LATER)
    last = result.points["restore/settings"].fields
    assert (result.code, [rerun["case"] for rerun in last["reruns"]]) == (0, ["behaviour/1"])
    assert "no serial number proves" not in str(last["warnings"])
    assert (unit.settings, unit.level, count(journals)) == (AS_IT_CAME, 0, 0)


NAMELESS = pytest.mark.parametrize("tables", [NO_SERIAL, OPEN], ids=["no serial number", "0000"])


@NAMELESS
def test_a_nameless_unit_is_told_from_another_by_its_settings(tables, run, journals):
    first = Unit("0000")
    line = Swap(first, Unit("0000", OTHER), ["GAIN=60"], lost=2)
    result, port = run(line, WRITES, LATER, tables=tables)
    assert (result.code, line.second.orders, count(journals)) == (4, [], 1)
    assert "its offset is 8, not 5" in result.stderr
    line.unit = first
    assert telltale("restore", "--port", port).code == 0
    assert (first.settings, first.level, count(journals)) == (AS_IT_CAME, 0, 0)


def test_restore_too_spares_another_unit_that_has_no_serial_number(run, journals):
    first = Unit("")
    line = Swap(first, Unit("", OTHER), ["GAIN=60"], lost=2)
    _, port = run(line, WRITES, tables=NO_SERIAL)
    assert_only_the_first_is_restored(line, port, first, journals)


@NAMELESS
@pytest.mark.parametrize("is_twin", [False, True], ids=["itself", "a twin"])
def test_a_nameless_unit_with_the_same_settings_is_taken_with_a_warning(is_twin, tables, run):
    first = Unit("0000")
    second = Unit("0000") if is_twin else first
    result, _ = run(Swap(first, second, ["OFS=5"], lost=2), WRITES, LATER, tables=tables)
    assert (result.code, result.failed) == (0, [])
    assert "no serial number proves" in str(result.points["restore/settings"].fields["warnings"])
    assert (second.settings, second.level) == (AS_IT_CAME, 0) and ("OFS", 7) in second.writes


CONFIRMED = OPEN.replace("commands:\n", """commands:
  arm:  {send: "ARM\\n", expect: "ARMED\\n", access: user}
  fire: {send: "FIRE\\n", expect: "FIRED\\n", access: user}
""")


@pytest.mark.parametrize("steps", [
    "{do: arm}, {wait: 700ms}, {do: fire}",
    '{access: user}, {send: "ARM\\n", expect: "ARMED\\n"}, {wait: 700ms}, '
    '{send: "FIRE\\n", expect: "FIRED\\n"}',
    '{access: user}, {send: "ARM\\n", expect: "ARMED\\n", probe: false}, {wait: 700ms}, '
    '{send: "FIRE\\n", expect: "FIRED\\n", changes: offset}',
], ids=["commands", "raw bytes", "no probe"])
def test_no_proof_comes_between_a_command_and_its_confirmation(steps, suite_file, scripted):
    line = scripted(Unit("77"))
    result = telltale("run", suite_file(with_cases(steps, tables=CONFIRMED)), "--port", line.port)
    assert result.code == 0 and b"\nARM\nFIRE\n" in line.heard


def test_a_swap_that_a_confirmation_slips_through_is_noticed_before_the_next_write(run, journals):
    line = Swap(Unit("77"), Unit("78", OTHER), ["ARM"], lost=0)
    result, _ = run(line, "{write: gain, value: 60}, {do: arm}, {wait: 700ms}, {do: fire}, "
                          "{write: offset, value: 5}", tables=CONFIRMED)
    assert (result.code, line.second.orders, count(journals)) == (4, ["FIRE"], 1)


def test_the_station_gives_neither_unit_a_pass_for_a_run_that_had_both(station):  # noqa: F811
    first, second = Unit("77"), Unit("78", {"OFS": 8, "GAIN": 100})
    line = Swap(first, second, ["GAIN=60"])
    desk = station(at_eol("{read: offset, is: 3}, " + WRITES, tables=OPEN), line)
    desk.expect("NOT RESTORED")
    desk.expect("FAIL unit 78")
    assert b"PASS" not in desk.output and second.settings == {"OFS": 8, "GAIN": 100}
    line.unit = first
    desk.expect("PASS unit 77")
    assert (desk.end(), first.settings, first.level) == (0, AS_IT_CAME, 0)


class Relay(Cable):
    """Leads to `far` until a request whose number `is_due`. It is then dead for 5 s, and after that
    leads to `then`."""

    def __init__(self, far, then, is_due):
        super().__init__(far)
        self.then, self.is_due = then, is_due

    def carry(self):
        requests = 0
        while not self.stopping.is_set():
            for end in select.select([self.near, self.far], [], [], 0.02)[0]:
                data = os.read(end, 4096)
                requests += end == self.near
                if end == self.near and self.then and self.is_due(requests):
                    self.stopping.wait(5)
                    termios.tcflush(self.near, termios.TCIFLUSH)
                    self.far, self.then = self.then, None
                    break
                os.write(self.far if end == self.near else self.near, data)


def test_a_thies_2d_that_is_swapped_in_keeps_its_own_settings(emulator, cleanup, journals):
    first = emulator("thies-2d", name="first")
    second = emulator("thies-2d", "--seed", "3", name="second")
    before = first.settings(), second.settings()
    ends = [cleanup.enter_context(serial.Serial(str(unit.port), 9600)).fileno()
            for unit in (first, second)]
    relay = cleanup.enter_context(
        Relay(*ends, lambda request: request >= 150 and first.settings() != before[0]))
    result = telltale("run", "thies-2d", "--port", relay.port, "--level", "eol",
                      "--key", "configuration=31415")
    assert (result.code, second.settings(), count(journals)) == (4, before[1], 1)
    assert "another unit" in result.stderr and first.settings() != before[0]
    relay.far = ends[0]
    assert telltale("restore", "--port", relay.port).code == 0
    assert ((first.settings(), second.settings()), count(journals)) == (before, 0)


@pytest.mark.parametrize("lost", [1, 2])
@pytest.mark.parametrize("settings", [OTHER, AS_IT_CAME], ids=["other settings", "the same"])
def test_restore_spares_another_unit_that_is_0000_too(settings, lost, run, journals):
    first = Unit("0000")
    line = Swap(first, Unit("0000", settings), ["GAIN=60"], lost)
    result, port = run(line, WRITES)
    assert result.code == 4
    assert_only_the_first_is_restored(line, port, first, journals)


def test_the_next_run_spares_another_unit_that_is_0000_too(run, suite_file, journals):
    line = Swap(Unit("0000"), Unit("0000", OTHER), ["GAIN=60"], lost=2)
    _, port = run(line, WRITES)
    telltale("run", suite_file(with_cases("{read: offset}"), "next.yaml"), "--port", port)
    assert (line.second.settings, count(journals)) == (OTHER, 1)


def test_a_0000_unit_that_misses_two_proofs_is_told_by_its_settings(run, journals):
    line = Swap(Unit("0000"), Unit("0000", OTHER), ["OFS=3", "GAIN=100", "SN?"], lost=2)
    result, _ = run(line, WRITES)
    assert (result.code, line.second.orders, count(journals)) == (4, [], 1)


def test_a_serial_number_that_equals_a_written_value_is_still_another(run):
    line = Swap(Unit("3"), Unit("5", OTHER), ["GAIN=60"])
    assert (run(line, WRITES)[0].code, line.second.orders) == (4, [])


def test_a_serial_number_that_was_missed_at_first_still_guards_the_unit(run):
    first, missed = Unit("77"), []

    def forgetful(request):
        return missed.append(1) if request == b"SN?\n" and not missed else first(request)

    line = Swap(forgetful, Unit("78"), ["GAIN=60"])
    assert (run(line, WRITES)[0].code, line.second.orders) == (4, [])


def test_a_serial_number_that_the_line_changed_gets_no_journal(run, journals):
    unit, replies = Unit("1234"), [b"SN=1284\n"]
    result, _ = run(lambda request: replies.pop() if request == b"SN?\n" and replies
                    else unit(request), WRITES)
    assert (result.code, unit.orders, count(journals)) == (3, [], 0)


def test_a_command_that_stores_waits_for_the_proof(run):
    tables = OPEN.replace("commands:", "commands:\n"
                          '  fire: {send: "FIRE\\n", expect: "FIRED\\n", stores: true}')
    line = Swap(Unit("77"), Unit("78"), ["OFS=5", "OFS?", "GAIN?"], lost=0)
    result, _ = run(line, "{write: offset, value: 5}, {read: gain}, {wait: 700ms}, {do: fire}",
                    tables=tables)
    assert (result.code, line.second.orders) == (4, [])


def test_no_proof_comes_before_a_confirmation_that_declares_changes(suite_file, scripted):
    tables = CONFIRMED.replace('"FIRED\\n", access: user',
                               '"FIRED\\n", access: user, changes: offset')
    line = scripted(Unit("77"))
    suite = suite_file(with_cases("{do: arm}, {wait: 700ms}, {do: fire}", tables=tables))
    assert telltale("run", suite, "--port", line.port).code == 0
    assert b"\nARM\nFIRE\n" in line.heard


def test_a_serial_number_behind_a_key_does_not_stop_a_healthy_unit(run, journals):
    unit = Unit("77")
    tables = OPEN.replace('{?serial:X*}\\n"}', '{?serial:X*}\\n", access: user}')
    result, _ = run(lambda request: b"E4\n" if request == b"SN?\n" and not unit.level
                    else unit(request),
                    "{write: offset, value: 5, at: query, outcome: access}", tables=tables)
    assert (result.code, unit.level, count(journals)) == (0, 0, 0)


def test_a_serial_number_that_needs_the_request_before_it_is_asked_with_that(run):
    unit, heard = Unit("77"), [b""]

    def paged(request):
        heard.append(request)
        if request == b"SN?\n" and heard[-2] != b"INFO\n":
            return b"E2\n"
        return b"OK\n" if request == b"INFO\n" else unit(request)

    tables = (OPEN.replace("commands:", 'commands:\n  info: {send: "INFO\\n", expect: "OK\\n"}')
              .replace("identify: [", "identify: [info, "))
    assert run(paged, WRITES, tables=tables)[0].code == 0
