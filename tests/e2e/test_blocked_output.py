"""A reader that has stopped, such as a pager, keeps no unit from being restored."""
import contextlib
import json
import os
import select
import signal
import subprocess
import termios
import threading
import tty
from collections.abc import Callable

import pytest

from thermometer import Thermometer, with_cases
from tools import TELLTALE, Result, wait_until

SLOW = with_cases("{write: offset, value: 5}, {wait: 600s}")
TWO_CASES = with_cases("{write: offset, value: 5}", "{read: gain}, {wait: 600s}")
FILLER = b"\0"


class Reader:
    """Reads a named pipe or a terminal, which it can make take nothing more."""

    def __init__(self, path: str | None, cleanup: contextlib.ExitStack) -> None:
        if path:
            os.mkfifo(path)
            self.path, self.near = path, os.open(path, os.O_RDONLY | os.O_NONBLOCK)
            self.far = os.open(path, os.O_WRONLY)
        else:
            self.near, self.far = os.openpty()
            self.path = os.ttyname(self.far)
            tty.setraw(self.far)
        cleanup.callback(os.close, self.near)

    def stop(self) -> None:
        if os.isatty(self.far):
            termios.tcflow(self.far, termios.TCOOFF)
            return
        with open(os.open(self.path, os.O_WRONLY | os.O_NONBLOCK), "wb", buffering=0) as pipe:
            while pipe.write(FILLER * 4096) or pipe.write(FILLER):
                pass

    def come_back(self) -> str:
        if os.isatty(self.far):
            termios.tcflow(self.far, termios.TCOON)
        os.close(self.far)
        text = b""
        # A terminal reports its end as an error.
        with contextlib.suppress(OSError):
            while select.select([self.near], [], [], 60)[0] and (data := os.read(self.near, 65536)):
                text += data
        return text.replace(FILLER, b"").decode()


class Bench:
    """Its reader stops just as the first unit takes its test setting."""

    def __init__(self, reader: Reader, scripted: Callable, count: int) -> None:
        self.reader = reader
        self.units = [Thermometer(str(number)) for number in range(count)]
        self.ports = [f"--port={scripted(self.answer_of(unit)).port}" for unit in self.units]
        self.has_stopped = threading.Event()

    def answer_of(self, unit: Thermometer) -> Callable[[bytes], bytes]:
        def answer(request: bytes) -> bytes:
            if request == b"OFS=5\n" and unit is self.units[0]:
                self.reader.stop()
                self.has_stopped.set()
            return unit(request)
        return answer

    def interrupt(self, run: subprocess.Popen, *signals: int) -> int:
        """Returns the exit code, which must come without the reader."""
        wait_until(lambda: self.has_stopped.is_set()
                   and all(("OFS", 5) in unit.writes for unit in self.units))
        for number in signals:
            run.send_signal(number)
        code = run.wait(60)
        assert {(unit.settings["OFS"], unit.level) for unit in self.units} == {(3, 0)}
        return code


@pytest.fixture
def bench(scripted, tmp_path, cleanup):
    def start(kind: str = "pipe", units: int = 1) -> Bench:
        path = str(tmp_path / "pipe") if kind == "pipe" else None
        return Bench(Reader(path, cleanup), scripted, units)
    return start


@pytest.fixture
def start(cleanup):
    def run(*arguments: object, stdin: int = subprocess.DEVNULL, stdout: int = subprocess.DEVNULL,
            stderr: int = subprocess.DEVNULL) -> subprocess.Popen:
        process = subprocess.Popen([TELLTALE, *map(str, arguments)], stdin=stdin, stdout=stdout,
                                   stderr=stderr, env={**os.environ, "TERM": "xterm"})
        cleanup.callback(process.kill)
        return process
    return run


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_standard_output(number, bench, start, suite_file, tmp_path, journals):
    desk = bench()
    run = start("run", suite_file(TWO_CASES), *desk.ports, "--output", tmp_path / "run.tap",
                stdout=desk.reader.far)
    # The point goes to the file first, and the run then waits for the reader.
    wait_until(lambda: desk.has_stopped.is_set()
               and "- behaviour/1" in (tmp_path / "run.tap").read_text())
    assert desk.interrupt(run, number) == 3 and not list(journals.iterdir())
    tap = desk.reader.come_back()
    assert tap == (tmp_path / "run.tap").read_text() and "\nBail out! interrupted" in tap
    assert Result(3, tap, "").points["restore/settings"].fields["restored"]


@pytest.mark.parametrize("units", [1, 2])
@pytest.mark.parametrize("kind", ["pipe", "terminal"])
def test_a_transcript_and_all_else(kind, units, bench, start, suite_file):
    desk = bench(kind, units)
    run = start("run", suite_file(SLOW), *desk.ports, "--verbose", stdout=desk.reader.far,
                stderr=desk.reader.far)
    assert desk.interrupt(run, signal.SIGINT) == 3
    text = desk.reader.come_back()
    assert text.count("> OFS=3<LF>\n") == units and "NOT TESTED" in text.splitlines()[-1]


def test_the_output_file(bench, start, suite_file):
    desk = bench()
    run = start("run", suite_file(SLOW), *desk.ports, "--output", desk.reader.path)
    assert desk.interrupt(run, signal.SIGINT) == 3
    assert Result(3, desk.reader.come_back(), "").points["restore/settings"].fields["restored"]


@pytest.mark.parametrize("command, units, code", [("run", 1, 3), ("run", 2, 3), ("station", 2, 0)])
def test_the_events(command, units, code, bench, start, suite_file, tmp_path):
    desk = bench(units=units)
    run = start(command, suite_file(SLOW), *desk.ports, "--level", "full",
                "--output", f"{tmp_path}/records/", "--events", desk.reader.path)
    assert desk.interrupt(run, signal.SIGTERM) == code
    events = map(json.loads, desk.reader.come_back().splitlines())
    assert [event["restored"] for event in events if event["event"] == "end"] == [True] * units
    assert len(list(tmp_path.glob("records/*.tap"))) == units


def test_the_screen_of_a_station(bench, start, suite_file, tmp_path):
    desk = bench("terminal")
    run = start("station", suite_file(SLOW), *desk.ports, "--level", "full",
                "--output", tmp_path / "records", stdout=desk.reader.far, stderr=desk.reader.far)
    assert desk.interrupt(run, signal.SIGTERM) == 0
    assert "1 to retest; the records are in" in desk.reader.come_back()


def test_the_output_of_a_power_cycle_command(bench, start, emulator, tmp_path):
    reader, unit = bench().reader, emulator("mesa-wswd")
    before = unit.settings()
    reader.stop()
    run = start("run", "mesa-wswd", "--port", unit.port, "--only",
                "persistence/speed-unit/unsaved-lost", "--power-cycle",
                f"echo off; kill -HUP {unit.process.pid}; touch '{tmp_path}/on'", stderr=reader.far)
    wait_until((tmp_path / "on").exists)
    run.terminate()
    assert (run.wait(60), unit.settings()) == (3, before)
    assert "off\n" in reader.come_back()


def test_the_transcript_of_the_restore_command(bench, start, suite_file):
    desk = bench()
    run = start("run", suite_file(SLOW), *desk.ports)
    wait_until(lambda: desk.units[0].settings["OFS"] == 5)
    run.kill()
    run.wait()
    restore = start("restore", *desk.ports, "--verbose", stderr=desk.reader.far)
    wait_until(lambda: (desk.units[0].settings["OFS"], desk.units[0].level) == (3, 0))
    assert "the unit is restored" in desk.reader.come_back() and restore.wait(60) == 0


@pytest.mark.parametrize("units", [1, 2])
def test_two_signals_before_the_restore_do_not_cancel_it(units, bench, start, suite_file):
    desk = bench(units=units)
    run = start("run", suite_file(SLOW), *desk.ports, stdout=desk.reader.far)
    # A stopped process gets both signals at once when it goes on.
    assert desk.interrupt(run, signal.SIGSTOP, signal.SIGINT, signal.SIGTERM, signal.SIGCONT) == 3
