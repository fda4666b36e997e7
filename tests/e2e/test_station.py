"""The operator's loop, driven through changes of unit."""
import fcntl
import json
import os
import re
import signal
import struct
import subprocess
import termios
import threading

import pytest

from thermometer import TABLES, Thermometer, with_cases
from tools import TELLTALE, Result, telltale, wait_until


def at_eol(steps, tables=TABLES):
    return with_cases(steps, tables=tables).replace("steps:", "eol: true, steps:")


QUICK = at_eol("{write: offset, value: 5}, {read: gain, is: 100}")
SLOW = at_eol("{write: offset, value: 5}, {wait: 600s}")
NAMELESS = TABLES.split("identify:")[0]


class Socket:
    """Where the operator connects a unit."""

    def __init__(self, unit=None):
        self.unit, self.knocks = unit, 0

    def __call__(self, request):
        self.knocks += request == b"VER?\n"
        unit = self.unit
        return unit and unit(request)

    def wait_for_knocks(self, count):
        enough = self.knocks + count
        wait_until(lambda: self.knocks >= enough)


class Stubborn(Thermometer):
    def write(self, code, value):
        return "E2" if value == 3 else super().write(code, value)


class Station:
    """With `size`, it runs on a terminal of that many lines and columns; else on pipes."""

    def __init__(self, arguments, folder, size=None):
        self.folder, self.output, self.read_to = folder, b"", 0
        if size:
            self.keys, self.terminal = os.openpty()
            self.resize(*size)
            self.settings = termios.tcgetattr(self.terminal)
            self.screen, stdin, stdout = os.dup(self.keys), self.terminal, self.terminal
        else:
            (stdin, self.keys), (self.screen, stdout) = os.pipe(), os.pipe()
        self.process = subprocess.Popen(
            ["setsid", *(["--ctty"] if size else []), TELLTALE, "station", *map(str, arguments),
             "--output", folder], stdin=stdin, stdout=stdout, stderr=stdout,
            env={**os.environ, "TERM": "xterm", "LC_ALL": "C", "NO_COLOR": ""})
        if not size:
            os.close(stdin)
            os.close(stdout)
        threading.Thread(target=self.listen, daemon=True).start()

    def listen(self):
        while data := os.read(self.screen, 65536):
            self.output += data

    def resize(self, lines, columns):
        fcntl.ioctl(self.keys, termios.TIOCSWINSZ, struct.pack("4H", lines, columns, 0, 0))

    def expect(self, pattern):
        """Waits for the pattern, in what has come since the last one."""
        def search():
            return re.compile(pattern.encode()).search(self.output, self.read_to)
        wait_until(search)
        self.read_to = search().end()

    def type(self, text):
        os.write(self.keys, text.encode())

    def end(self, keys="q\n"):
        self.type(keys)
        return self.process.wait(60)

    def records(self, pattern="*"):
        return [Result(0, path.read_text(), "") for path in sorted(self.folder.glob(pattern))]


@pytest.fixture
def station(tmp_path, suite_file, scripted, cleanup):
    def start(suite, *arguments, size=None):
        arguments = [f"--port={scripted(item).port}" if isinstance(item, Socket) else item
                     for item in arguments]
        started = Station([suite_file(suite) if "\n" in suite else suite, *arguments],
                          tmp_path / "records", size)
        cleanup.callback(started.process.kill)
        return started
    return start


def test_it_tests_each_unit_once_and_only_reads_in_between(station):
    socket, first = Socket(), Thermometer("1")
    desk = station(QUICK, socket, "--operator", "early shift")
    desk.expect("READY")
    socket.unit = first
    desk.expect("PASS unit 1")
    writes = list(first.writes)
    socket.wait_for_knocks(6)
    assert (first.writes, first.level, len(desk.records())) == (writes, 0, 1)

    socket.unit = Thermometer("2", settings={"OFS": 3, "GAIN": 99})
    desk.expect("FAIL unit 2.*\n  behaviour/1: gain: reads 99")
    socket.unit = None
    desk.expect("READY")
    socket.unit = Thermometer("2")
    desk.expect("PASS unit 2")
    assert desk.end() == 0
    desk.expect("2 passed, 1 failed, 0 to retest")
    assert sorted(record.failed for record in desk.records("2_*.tap")) == [[], ["behaviour/1"]]
    connect = desk.records("1_*.tap")[0].points["setup/connect"].fields
    assert (connect["operator"], connect["selection"]["level"]) == ("early shift", "eol")


def test_an_echo_is_not_taken_for_a_unit(station, scripted):
    socket = Socket()
    desk = station(QUICK, "--port", scripted(lambda sent: sent + (socket(sent) or b"")).port)
    socket.wait_for_knocks(6)
    assert desk.records() == [] and b"Bytes come in" not in desk.output
    socket.unit = Thermometer("1")
    desk.expect("PASS unit 1")


@pytest.mark.parametrize("size", [None, (24, 80)], ids=["pipe", "terminal"])
def test_a_missing_port_is_never_ready(size, station, tmp_path):
    desk = station(QUICK, "--port", tmp_path / "gone", size=size)
    desk.expect("NO PORT")
    assert desk.end() == 0 and b"READY" not in desk.output


def test_an_emulated_unit_comes_with_its_adapter(station, emulator, tmp_path):
    desk = station("mesa-wswd", "--port", tmp_path / "port", "--only", "identity/*")
    for seed in 0, 1:
        desk.expect("NO PORT")
        unit = emulator("mesa-wswd", "--seed", str(seed))
        before = unit.settings()
        desk.expect("PASS unit")
        assert unit.settings() == before
        unit.stop()
    assert desk.end() == 0
    serials = [r.points["setup/identity"].fields["identity"]["serial"] for r in desk.records()]
    assert len(serials) == len(set(serials)) == 2


def test_a_scan_is_for_the_unit_that_is_asked_for(station):
    left, right = Socket(), Socket()
    desk = station(QUICK, left, right, "--label")
    desk.type("too early\n")
    desk.expect("Ignored 'too early'")
    right.unit = Thermometer("77")
    desk.expect("SCAN")
    left.unit = Thermometer("78")
    desk.expect("WAIT")
    assert right.unit.writes == left.unit.writes == []
    desk.type("q1 SN77\r\n")
    desk.expect("SCAN")
    desk.type("SN178\n")
    wait_until(lambda: len(list(desk.folder.glob("*.tap"))) == 2)
    assert desk.end() == 0
    assert [(r.points["setup/connect"].fields["label"], r.failed) for r in desk.records()] == [
        ("q1 SN77", []), ("SN178", ["setup/expect/serial"])]


def test_it_ends_if_no_label_can_come(station):
    desk = station(QUICK, Socket(), "--label")
    os.close(desk.keys)
    assert desk.process.wait(60) == 3


def test_a_unit_that_is_not_restored_stays_on_the_screen(station):
    socket = Socket(Stubborn("1"))
    desk = station(QUICK, socket, size=(24, 80))
    desk.expect("NOT RESTORED +unit 1: DO NOT SHIP IT")
    socket.unit = Thermometer("2")
    desk.expect("PASS +unit 2.*NOT RESTORED, do not ship: unit 1")
    assert desk.end() == 4 and socket.unit.settings["OFS"] == 3
    desk.expect("telltale restore --port")


def test_the_last_event_counts_a_unit_that_was_restored_later(station, tmp_path):
    unit = Thermometer("1", limits={"OFS": [5]})
    socket = Socket(unit)
    desk = station(QUICK, socket, "--events", tmp_path / "events.jsonl")
    desk.expect("NOT RESTORED")
    socket.unit = None
    desk.expect("READY")
    unit.limits["OFS"] = range(1, 10)
    socket.unit = unit
    desk.expect("PASS unit 1")
    assert (desk.end(), unit.settings["OFS"]) == (0, 3)
    finish = json.loads((tmp_path / "events.jsonl").read_text().splitlines()[-1])
    assert (finish["exit"], finish["not-restored"], finish["passed"]) == (0, 1, 1)


def test_a_journal_without_a_serial_number_is_not_applied_to_the_next_unit(station):
    socket, second = Socket(Stubborn()), Thermometer(settings={"OFS": 7, "GAIN": 100})
    desk = station(at_eol("{write: offset, value: 5}", NAMELESS), socket)
    desk.expect("NOT RESTORED")
    socket.unit = None
    desk.expect("READY")
    socket.unit = second
    desk.expect("no serial number tells whether it is this one")
    assert (desk.end(), second.writes) == (4, [])


def test_a_crashed_worker_is_replaced_and_does_not_test_again(station):
    socket = Socket(Thermometer("1"))
    desk = station(QUICK, socket)
    desk.expect("PASS unit 1")
    worker = subprocess.check_output(["ps", "-o", "pid=", "--ppid", str(desk.process.pid)])
    os.kill(int(worker), signal.SIGKILL)
    socket.wait_for_knocks(6)
    socket.unit = Thermometer("2")
    desk.expect("PASS unit 2")
    assert (desk.end(), len(desk.records())) == (0, 2)


@pytest.mark.parametrize("key", ["q", "\x03"], ids=["q", "Ctrl-C"])
def test_a_key_ends_it_and_restores_the_units_and_the_terminal(key, station):
    units = [Thermometer("1"), Thermometer("2")]
    desk = station(SLOW, *map(Socket, units), size=(24, 80))
    wait_until(lambda: all(unit.settings["OFS"] == 5 for unit in units))
    assert desk.end(key) == 0 and [(u.settings["OFS"], u.level) for u in units] == [(3, 0)] * 2
    desk.expect(r"\x1b\[\?25h\x1b\[\?1049l.*0 passed, 0 failed, 2 to retest")
    assert termios.tcgetattr(desk.terminal) == desk.settings


def test_the_verdict_is_large_if_it_fits_and_in_words_at_any_size(station):
    desk = station(QUICK, Socket(Thermometer("1")), Socket(), size=(24, 80))
    desk.expect(r"\x1b\[30;102m 1  PASS +unit 1.*########      ######      ########    ########")
    for size, shown in ((4, 20), " 1  PASS"), ((1, 20), "1:PASS  2:READY"), ((1, 1), "1"):
        desk.resize(*size)
        desk.expect(rf"H(\x1b\[[\d;]+m)?(?=[^\x1b]{{{size[1]}}}\x1b){shown}")
    assert desk.end() == 0


@pytest.mark.parametrize("size, shown", [
    (None, r": PASS WAIVED unit 1, 1 waived.*\n  .*the waiver for \* covers every case"),
    ((24, 100), r"\x1b\[30;106m 1  PASS WAIVED +unit 1, 1 waived.*#   #  ###  ##### #   # #####"),
])
def test_a_pass_with_waivers_is_not_a_plain_one(size, shown, station, suite_file):
    waivers = suite_file('format: 1\nwaivers: [{case: "*", reason: known}]\n', "waivers.yaml")
    desk = station(with_cases("{read: offset}", "{read: offset, is: 4}"), Socket(Thermometer("1")),
                   "--level", "full", "--waivers", waivers, size=size)
    desk.expect(shown)
    assert desk.end() == 0
    desk.expect(r"1 passed \(1 with waivers\), 0 failed")


@pytest.mark.parametrize("arguments, message", [
    ("mesa-wswd --port p", "--output DIR/"),
    ("mesa-wswd --port p --port p --output out", "the same port"),
    ("mesa-wswd --port p --output out --expect serial=1", "use --label"),
    ("mesa-wswd --port p --output out --address 1 --address 2", "given twice"),
])
def test_wrong_usage(arguments, message, tmp_path):
    result = telltale("station", *arguments.split(), cwd=tmp_path)
    assert result.code == 2 and message in result.stderr
