"""Every unit is left as it came, however the run ends."""
import os
import signal
import subprocess

import pytest

from thermometer import Thermometer, with_cases
from tools import EXAMPLE_MAP, ROOT, emulated_suites, start_telltale, telltale, wait_until

SLOW_CASE = with_cases("{write: offset, value: 5}, {wait: 600s}, {read: offset}")


@pytest.fixture
def killed_run(suite_file, scripted):
    """A thermometer that a killed run has left changed and unlocked, and its port."""
    unit = Thermometer()
    port = scripted(lambda request: unit(request)).port
    run = start_telltale("run", suite_file(SLOW_CASE), "--port", port)
    wait_until(lambda: unit.settings["OFS"] == 5)
    run.kill()
    run.communicate()
    return unit, port


@pytest.mark.parametrize("interrupt", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_an_interrupted_run_restores_the_unit(interrupt, suite_file, scripted, journals):
    unit = Thermometer()
    run = start_telltale("run", suite_file(SLOW_CASE), "--port", scripted(unit).port)
    wait_until(lambda: unit.settings["OFS"] == 5)
    run.send_signal(interrupt)
    tap, _ = run.communicate()
    assert (run.returncode, unit.settings["OFS"], unit.level) == (3, 3, 0)
    assert "\nok 4 - restore/settings\n" in tap and "\nBail out! interrupted" in tap
    assert list(journals.glob("*")) == []


def test_a_second_interrupt_leaves_the_rest_to_restore(suite_file, scripted):
    unit, heard = Thermometer(), []
    is_mute = False
    port = scripted(lambda request: heard.append(request) if is_mute else unit(request)).port
    run = start_telltale("run", suite_file(SLOW_CASE), "--port", port)
    wait_until(lambda: unit.settings["OFS"] == 5)
    is_mute = True
    run.send_signal(signal.SIGINT)
    wait_until(lambda: b"VER?\n" in heard)
    run.send_signal(signal.SIGINT)
    assert "telltale restore --port" in run.communicate()[1] and run.returncode == 4
    is_mute = False
    assert (telltale("restore", "--port", port).code, unit.settings["OFS"]) == (0, 3)


def test_restore_finishes_what_a_killed_run_began(killed_run):
    unit, port = killed_run
    assert telltale("restore", "--port", port).code == 0
    assert (unit.settings["OFS"], unit.level) == (3, 0)
    again = telltale("restore", "--port", port)
    assert again.code == 0 and "nothing to restore" in again.stderr


@pytest.mark.parametrize("moves", [False, True], ids=["same port", "another port"])
def test_the_next_run_finishes_it_too(moves, killed_run, suite_file, scripted, journals):
    unit, port = killed_run
    suite = suite_file(with_cases("{read: offset, is: 3}"))
    assert telltale("run", suite, "--port", scripted(unit).port if moves else port).code == 0
    assert (unit.level, list(journals.glob("*"))) == (0, [])


def test_only_the_unit_that_the_journal_names_is_restored(killed_run, suite_file, journals):
    unit, port = killed_run
    unit.serial, unit.writes = "78", []
    refused = telltale("restore", "--port", port)
    assert refused.code == 4 and "unit 77" in refused.stderr and "unit 78" in refused.stderr
    unchanged = suite_file(with_cases("{read: offset, is: 5}"))
    assert telltale("run", unchanged, "--port", port).code == 0
    assert unit.writes == [] and len(list(journals.glob("*"))) == 1
    unit.serial = "77"
    assert (telltale("restore", "--port", port).code, unit.settings["OFS"]) == (0, 3)


def test_a_torn_last_record_is_dropped(killed_run, journals):
    unit, port = killed_run
    [journal] = journals.glob("*")
    journal.write_bytes(journal.read_bytes() + b"place\tmain\t96")
    assert (telltale("restore", "--port", port).code, unit.settings["OFS"]) == (0, 3)


def test_a_damaged_journal_is_kept_and_not_acted_on(killed_run, journals):
    unit, port = killed_run
    [journal] = journals.glob("*")
    journal.write_bytes(journal.read_bytes().replace(b"number\t3", b"number\t8"))
    result = telltale("restore", "--port", port)
    assert result.code == 4 and f"{journal}:" in result.stderr and "damaged" in result.stderr
    assert unit.settings["OFS"] == 5 and journal.exists()


def test_without_a_journal_nothing_is_written(suite_file, scripted, journals):
    journals.parent.write_text("a file, where the folder should be")
    unit = scripted(Thermometer())
    result = telltale("run", suite_file(SLOW_CASE), "--port", unit.port)
    assert result.code == 3 and "XDG_STATE_HOME" in result.stderr
    assert b"=" not in unit.heard


def test_a_unit_that_will_not_go_back_is_exit_4_with_what_differs(suite_file, scripted, journals):
    unit = Thermometer(limits={"OFS": [5]})
    suite = suite_file(with_cases("{write: offset, value: 5}", "{read: offset}"))
    result = telltale("run", suite, "--port", scripted(unit).port)
    assert (result.code, result.failed) == (4, ["restore/settings"])
    assert "undo-failure" in result.points["behaviour/1"].fields
    assert "offset is 5, and was 3" in result.stderr and "telltale restore --port" in result.stderr
    assert len(list(journals.glob("*"))) == 1


def test_a_second_run_on_a_port_leaves_the_first_alone(suite_file, scripted):
    unit = Thermometer()
    suite, port = suite_file(SLOW_CASE), scripted(unit).port
    first = start_telltale("run", suite, "--port", port)
    wait_until(lambda: unit.settings["OFS"] == 5)
    assert telltale("run", suite, "--port", port).code == 3
    telltale("restore", "--port", port)
    assert unit.settings["OFS"] == 5
    first.terminate()
    first.communicate()
    assert unit.settings["OFS"] == 3


def test_a_lost_link_keeps_the_record_and_the_journal(emulator, journals):
    unit = emulator("mesa-wswd")
    before = unit.settings()
    run = start_telltale("run", "mesa-wswd", "--port", unit.port, "--level", "eol")
    wait_until(lambda: unit.settings() != before)
    unit.stop()
    tap, _ = run.communicate()
    assert run.returncode == 4 and "ok 2 - setup/identity" in tap and "\nBail out! " in tap
    assert len(list(journals.glob("*"))) == 1


def test_a_run_killed_with_another_rate_saved_is_restored(emulator):
    unit = emulator("mesa-wswd", "--seed", "2")
    before = unit.settings()
    run = start_telltale("run", "mesa-wswd", "--port", unit.port, "--only", "baud/baud-rate/kept",
                         "--verbose")
    for line in run.stderr:
        if "3E00001" in line:
            run.kill()
    run.communicate()
    assert unit.settings() != before
    assert telltale("restore", "--port", unit.port).code == 0
    assert unit.settings() == before


def test_the_baud_cases_pass_over_a_pty_and_change_nothing(emulator):
    unit = emulator("mesa-wswd")
    before = unit.settings()
    result = telltale("run", "mesa-wswd", "--port", unit.port, "--only", "baud/*")
    assert (result.code, unit.settings()) == (0, before)
    assert "baud/baud-rate/1200" not in result.skipped
    assert "parity" in result.points["baud/frame/8e1"].reason


@pytest.mark.parametrize("suite", emulated_suites())
def test_a_run_cut_at_any_request_leaves_the_unit_as_it_came(suite, tmp_path):
    every = os.environ.get("TELLTALE_CUT_EVERY", "1009")
    sweep = subprocess.run([ROOT / "tests/sweep/cut_points", ROOT / "suites", suite, "3", every,
                            tmp_path], capture_output=True, text=True)
    assert sweep.returncode == 0, sweep.stdout[-3000:]


@pytest.mark.parametrize("suite,case,every", [
    ("mesa-wswd-modbus", "interop/north-correction/libmodbus-write", "1"),
    ("mesa-wswd-modbus", "baud/baud-rate/kept", "1"),
    ("mesa-wswd", "syntax/letter-case/save", "5"),
    ("thies-2d", "ranges/analog-mode/value-1", "5"),
])
def test_cuts_of_the_snapshot_and_the_restore_are_survived(suite, case, every, tmp_path):
    sweep = subprocess.run([ROOT / "tests/sweep/cut_points", ROOT / "suites", suite, "3", every,
                            tmp_path, "pins", "duplex"],
                           env={"ONLY": case}, capture_output=True, text=True)
    assert sweep.returncode == 0 and "uncut: 1," in sweep.stdout, sweep.stdout[-3000:]


def test_every_cut_of_a_generic_run_that_writes_is_survived(tmp_path):
    sweep = subprocess.run([ROOT / "tests/sweep/cut_points", ROOT / "suites", "modbus-rtu", "3",
                            "1", tmp_path, "write"],
                           env={"MAP": EXAMPLE_MAP}, capture_output=True, text=True)
    assert sweep.returncode == 0, sweep.stdout[-3000:]


def test_a_unit_without_a_serial_number_is_told_by_what_was_written(suite_file, scripted):
    unit = Thermometer()
    port = scripted(lambda request: unit(request)).port
    suite = suite_file(SLOW_CASE.replace('identity: {serial: "{serial}"}\n', ""))
    run = start_telltale("run", suite, "--port", port)
    wait_until(lambda: unit.settings["OFS"] == 5)
    run.kill()
    run.communicate()
    unit.settings["OFS"] = 8
    refused = telltale("restore", "--port", port)
    assert (refused.code, unit.settings["OFS"]) == (4, 8) and "offset = 8" in refused.stderr
    unit.settings["OFS"] = 5
    assert (telltale("restore", "--port", port).code, unit.settings["OFS"]) == (0, 3)


def test_a_relay_stands_in_for_the_restart_command(emulator):
    unit = emulator("mesa-wswd")
    before = unit.settings()
    run = ["run", "mesa-wswd", "--port", unit.port, "--only", "persistence/speed-unit/unsaved-lost"]
    result = telltale(*run, "--power-cycle", f"echo off; kill -HUP {unit.process.pid}")
    assert (result.code, unit.settings()) == (0, before)
    assert "= power cycle" in result.stdout and "RESET" not in result.stdout
    assert "\noff" not in result.stdout

    broken = telltale(*run, "--power-cycle", "exit 7")
    assert (broken.code, unit.settings()) == (3, before) and "status 7" in broken.stderr
