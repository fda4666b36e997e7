"""What a person sees."""
import os
import re
import subprocess

from tools import TELLTALE, telltale

FAILING = ["run", "mesa-wswd", "--emulate", "--defect", "delay-limit-high", "--only", "ranges/*"]


def on_a_terminal(*arguments, **environment):
    master, slave = os.openpty()
    run = subprocess.Popen([TELLTALE, *arguments], stdout=slave, stderr=slave,
                           env={**os.environ, "TERM": "xterm", "NO_COLOR": "", **environment})
    os.close(slave)
    screen = b""
    try:
        while data := os.read(master, 65536):
            screen += data
    except OSError:
        os.close(master)
    run.wait()
    return screen.decode()


def test_progress_comes_first_then_causes_then_the_summary():
    screen = on_a_terminal(*FAILING, NO_COLOR="1")
    assert re.search(r"\[#+\.+\] \d+/\d+  \d+:\d\d left", screen)
    lines = [line.split("\x1b[K")[-1] for line in screen.split("\r\n")]
    assert lines[-13].endswith("restore/settings")
    assert lines[-12:-4] == [
        "Cause 1: the unit is at fault; 1 case fails",
        "FAIL ranges/response-delay/above-max",
        "  response-delay: accepted 1001; the manual allows 0..1000",
        "  clause    8.11.4",
        "  sent      00081001<CR><LF>",
        "  expected  00FF00002<CR><LF>",
        "  got       000801001<CR><LF>",
        "              ^",
    ]
    assert lines[-4].startswith("  to repeat telltale run mesa-wswd --emulate --defect ")
    assert lines[-2].startswith("FAIL mesa-wswd, unit 20224 (emulated): ")


def test_the_verdict_is_coloured_on_a_terminal_only():
    assert "\x1b[1;31mFAIL" in on_a_terminal(*FAILING)
    assert not re.search("[\x1b\r]", telltale(*FAILING).stderr)


def test_verbose_shows_every_exchange_with_its_time():
    result = telltale("run", "mesa-wswd", "--emulate", "--only", "identity/*", "--verbose")
    recorded = [line for point in result.points.values()
                for line in point.fields.get("exchange", [])]
    assert re.findall(r"^ +(\d+\.\d{3} .*)$", result.stderr, re.MULTILINE) == recorded != []
