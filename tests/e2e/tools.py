"""Runs telltale, reads its TAP, and plays units on ptys."""
import dataclasses
import functools
import os
import pathlib
import re
import select
import signal
import subprocess
import threading
import time
import tty

import yaml

ROOT = pathlib.Path(__file__).resolve().parents[2]
TELLTALE = os.environ.get("TELLTALE", str(ROOT / "telltale"))
# For sweeps that would take too long under the sanitizers.
FAST_TELLTALE = str(ROOT / "telltale")
PATIENCE_S = 300
EXAMPLE_MAP = ROOT / "suites" / "modbus-rtu" / "example.csv"

POINT = re.compile(r"^(ok|not ok) \d+ - (\S+)(?: # (SKIP|TODO) (.*))?\n"
                   r"(?:  ---\n((?:  .*\n)*?)  \.\.\.\n)?", re.MULTILINE)


@dataclasses.dataclass
class Point:
    ok: bool
    id: str
    directive: str
    reason: str
    block: str

    @functools.cached_property
    def fields(self):
        return yaml.load(self.block, Loader=yaml.CSafeLoader) or {}


@dataclasses.dataclass
class Result:
    code: int
    stdout: str
    stderr: str

    @functools.cached_property
    def points(self):
        return {id: Point(status == "ok", id, directive, reason, block)
                for status, id, directive, reason, block in POINT.findall(self.stdout)}

    @property
    def cases(self):
        return [p for p in self.points.values() if not p.id.startswith(("setup/", "restore/"))]

    @property
    def failed(self):
        return [point.id for point in self.points.values() if not point.ok]

    @property
    def skipped(self):
        return [point.id for point in self.cases if point.directive == "SKIP"]

    def __repr__(self):
        return f"<exit {self.code}: {self.stderr[-3000:]}>"


def telltale(*arguments, program=TELLTALE, **options):
    done = subprocess.run([program, *map(str, arguments)], capture_output=True, text=True,
                          timeout=PATIENCE_S, **options)
    assert 0 <= done.returncode <= 4, done.stderr
    return Result(done.returncode, done.stdout, done.stderr)


def start_telltale(*arguments, **options):
    return subprocess.Popen([TELLTALE, *map(str, arguments)], stdout=subprocess.PIPE,
                            stderr=subprocess.PIPE, text=True, **options)


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.005)


@functools.cache
def defects(suite):
    """The names of an emulator's defects, with their areas."""
    listed = telltale("emulate", suite, "--list-defects", program=FAST_TELLTALE)
    return dict(line.split()[:2] for line in listed.stdout.splitlines())


def example_map(suite):
    """The map that comes with a generic suite; None for any other."""
    return next((ROOT / "suites" / suite).glob("example.*"), None)


def emulated_suites():
    names = telltale("list", program=FAST_TELLTALE).stdout.split()
    return [name for name in names if defects(name)]


class Emulator:
    """Serves on a pty at `port`; or, with a scheme, on loopback, and `port` becomes the URL.
    It is a new unit, unless it `resumes` with the settings of the last one at that port."""

    def __init__(self, suite, port, *options, scheme=None, resumes=False):
        self.port, self.scheme = port, scheme
        self.settings_file = pathlib.Path(f"{port}.settings")
        if not resumes:
            self.settings_file.unlink(missing_ok=True)
        place = ["--listen", f"{scheme}://:0"] if scheme else ["--pty", port]
        self.process = start_telltale("emulate", suite, *place,
                                      "--settings", self.settings_file, *options)

    def __enter__(self):
        ready = self.process.stdout.readline()
        if self.scheme:
            self.port = f"{self.scheme}://127.0.0.1:{ready.split(':')[-1].strip()}"
        assert ready == f"ready {self.port}\n", ready or self.process.stderr.read()
        return self

    def __exit__(self, *exception):
        self.stop()

    def stop(self):
        if self.process.returncode is None:
            self.process.terminate()
            _, errors = self.process.communicate(timeout=PATIENCE_S)
            assert self.process.returncode == 0, errors

    def settings(self):
        return self.settings_file.read_text()

    def power_cycle(self):
        self.process.send_signal(signal.SIGHUP)


class ScriptedUnit:
    """Answers each request that ends in `end`. An answer is bytes, None, or an iterable of bytes
    and pauses in seconds. `heard` has every byte that was sent to it."""

    def __init__(self, answer, end=b"\n"):
        self.answer, self.end = answer, end
        self.master, self.slave = os.openpty()
        tty.setraw(self.slave)
        os.set_blocking(self.master, False)
        self.port = os.ttyname(self.slave)
        self.heard = b""
        self.stopping = threading.Event()
        self.thread = threading.Thread(target=self.serve)

    def __enter__(self):
        self.thread.start()
        return self

    def __exit__(self, *exception):
        self.stopping.set()
        self.thread.join()
        os.close(self.master)
        os.close(self.slave)

    def write(self, data):
        while data and not self.stopping.is_set():
            if select.select([], [self.master], [], 0.02)[1]:
                data = data[os.write(self.master, data):]

    def reply(self, answer):
        for part in [answer] if isinstance(answer, bytes) else answer or []:
            if self.stopping.is_set():
                return
            if isinstance(part, bytes):
                self.write(part)
            else:
                self.stopping.wait(part)

    def serve(self):
        pending = b""
        while not self.stopping.is_set():
            if select.select([self.master], [], [], 0.02)[0]:
                data = os.read(self.master, 4096)
                self.heard += data
                *requests, pending = (pending + data).split(self.end)
                for request in requests:
                    self.reply(self.answer(request + self.end))
