"""--pause and --timeout on the command line, and times on a link that has no wire."""
import pytest

from tools import telltale

SUITE = """
format: 1
device: Timed unit
manual: none
line: {baud: 300, frame: 8N1}
dialect:
  probe: {send: "HELLO?\\r\\n", expect: "HELLO TO YOU, TOO\\r\\n"}
cases:
  - id: timing/reply
    title: The reply does not come at once.
    steps: [{send: "HELLO?\\r\\n", expect: "HELLO TO YOU, TOO\\r\\n", time: 8ms..}]
"""


@pytest.mark.parametrize("command", [["run", "canopen", "--emulate"],
                                     ["restore", "--port", "/nonexistent"],
                                     ["scan", "--port", "/nonexistent", "hy-thbe"]])
def test_a_duration_without_its_unit_is_refused(command):
    result = telltale(*command, "--pause", "50")
    assert result.code == 2 and "--pause takes a duration with its unit" in result.stderr


@pytest.mark.parametrize("value", ["0s", "-1s", "1e3ms", "nans", "1.2.3s", "601s", "2 s"])
def test_a_timeout_that_cannot_be_is_refused(value):
    result = telltale("run", "canopen", "--emulate", f"--timeout={value}")
    assert result.code == 2 and "--timeout " in result.stderr and f"'{value}'" in result.stderr


def test_both_are_recorded_and_a_pause_skips_the_case_that_forbids_it():
    result = telltale("run", "modbus-rtu", "--emulate", "--pause", "2.5ms", "--timeout", "1.5s")
    assert result.code == 0
    assert "  pause-ms: 2.5\n  timeout-ms: 1500\n" in result.stdout
    assert "syntax/close-requests # SKIP --pause keeps each request 2.5 ms" in result.stdout


def test_a_suite_can_ask_for_the_pause(suite_file, scripted):
    unit = scripted(lambda request: b"HELLO TO YOU, TOO\r\n")
    suite = SUITE.replace("dialect:", "dialect:\n  pause: 40ms")
    suite = suite.replace("time: 8ms..", "pause: none")
    result = telltale("run", suite_file(suite), "--port", unit.port)
    assert "# SKIP the suite's 'pause' keeps each request 40 ms" in result.stdout


def test_a_program_on_a_pty_is_not_credited_with_line_time(suite_file, scripted):
    unit = scripted(lambda request: [0.0085, b"HELLO TO YOU, TOO\r\n"])
    result = telltale("run", suite_file(SUITE), "--port", unit.port, "--verbose")
    lines = [line.split() for line in result.stderr.splitlines() if " HELLO" in line]
    assert result.code == 0 and [words[1] for words in lines] == [">", "<", ">", "<"]
    assert float(lines[3][0]) - float(lines[2][0]) >= 8.5


def test_nor_is_one_that_hears_at_once_and_paces_its_reply(suite_file, scripted):
    request = "HELLO?" * 9  # 1.9 s at 300 Bd, so that no delay of the host hides it
    reply = [part for byte in b"HI\r\n" for part in (0.06, bytes([byte]))]
    suite = SUITE.replace("HELLO?", request).replace("HELLO TO YOU, TOO", "HI")
    result = telltale("run", suite_file(suite), "--port", scripted(lambda request: reply).port)
    assert result.code == 0 and result.skipped == []
