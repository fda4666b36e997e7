"""The SIKO encoder's variants, and what its preset cases leave behind."""
import signal
import subprocess
from typing import Any

import pytest

from tools import FAST_TELLTALE, start_telltale, telltale, wait_until


@pytest.mark.parametrize("seed,steps,turns",
                         [(0, 4096, 4096), (1, 1024, 4096), (2, 4096, 1), (3, 1024, 1)])
def test_each_variant_is_named_and_passes_its_cases(seed: int, steps: int, turns: int) -> None:
    result = telltale("run", "siko-wv58m", "--emulate", "--seed", seed, program=FAST_TELLTALE)
    identity = result.points["setup/identity"].block
    assert result.code == 0
    assert f"steps-per-turn: '{steps}'" in identity and f"turns: '{turns}'" in identity
    assert len(result.cases) - len(result.skipped) >= 120


def test_an_odd_resolution_is_no_fault_of_the_suite() -> None:
    result = telltale("run", "siko-wv58m", "--emulate", "--level", "eol",
                      "--defect", "default/singleturn-resolution/value+1", program=FAST_TELLTALE)
    causes = result.points["restore/settings"].fields["causes"]
    assert result.code == 1 and {cause["party"] for cause in causes} == {"unit"}


def test_a_failed_preset_case_still_puts_the_position_back(emulator: Any) -> None:
    unit = emulator("siko-wv58m", "--defect", "preset-not-shown")
    before = unit.settings()
    result = telltale("run", "siko-wv58m", "--port", unit.port, "--allow", "preset",
                      "--only", "telegrams/preset/positive")
    assert (result.code, result.failed) == (1, ["telegrams/preset/positive"])
    assert unit.settings() == before


def start_with_a_preset(unit: Any) -> subprocess.Popen[str]:
    run = start_telltale("run", "siko-wv58m", "--port", unit.port, "--allow", "preset",
                         "--only", "behaviour/preset/*")
    wait_until(lambda: "preset-offset -" in unit.settings())
    return run


def test_an_interrupt_waits_until_the_position_is_back(emulator: Any) -> None:
    unit = emulator("siko-wv58m")
    before = unit.settings()
    with start_with_a_preset(unit) as run:
        run.send_signal(signal.SIGINT)
        run.communicate()
    assert (run.returncode, unit.settings()) == (3, before)


def test_a_killed_preset_case_is_not_called_restored(emulator: Any) -> None:
    unit = emulator("siko-wv58m")
    with start_with_a_preset(unit) as run:
        # It is held where it is until the preset is seen to stand.
        while True:
            run.send_signal(signal.SIGSTOP)
            if "preset-offset -" in unit.settings():
                break
            run.send_signal(signal.SIGCONT)
            wait_until(lambda: "preset-offset -" in unit.settings())
        run.kill()
    restore = telltale("restore", "--port", unit.port)
    assert restore.code == 4 and "the zero point may have moved" in restore.stderr
    assert "operating-parameters 00" in unit.settings()
    assert "nothing to restore" in telltale("restore", "--port", unit.port).stderr


def test_a_unit_with_an_alarm_fails_and_is_given_no_preset() -> None:
    result = telltale("run", "siko-wv58m", "--emulate", "--defect", "flat-battery",
                      "--only", "*preset/*", "--only", "telegrams/whole-diagnosis/class-1")
    assert result.failed == ["telegrams/whole-diagnosis/class-1"]
    assert "its battery is flat" in result.points[result.failed[0]].fields["message"]
    assert len(result.skipped) == len(result.cases) - 1 > 0
