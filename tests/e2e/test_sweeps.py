"""A seeded sample of the sweeps that ci/bench runs whole, and checks of the sweeps themselves."""

import re
import subprocess

import pytest

from tools import ROOT, emulated_suites, telltale


def sweep(tool, *arguments):
    return subprocess.run([ROOT / "tests/sweep" / tool, *map(str, arguments)],
                          capture_output=True, text=True, errors="replace")


@pytest.mark.parametrize("suite", emulated_suites())
def test_a_sample_of_mutants_is_caught_or_listed(suite):
    result = sweep("mutants", suite, "--sample", 6)
    assert result.returncode == 0, result.stdout + result.stderr


@pytest.mark.parametrize("suite", emulated_suites())
def test_a_sample_of_side_effects_is_caught(suite):
    result = sweep("side_effects", suite, "--sample", 4, "--seeds", 1)
    assert result.returncode == 0, result.stdout + result.stderr


def test_a_side_effect_of_a_write_that_is_never_made_is_counted_apart():
    result = sweep("side_effects", "modbus-rtu", "--allow", "none", "--sample", 5)
    assert " 5 tried: 0 fail " in result.stdout and " 5 never written" in result.stdout


def test_the_sweep_and_the_command_agree_on_a_side_effect():
    result = sweep("side_effects", "thies-first-class", "--pick", "*/FO-*/BT-*", "--verbose")
    mutant, seed = re.match(r"fails +(\S+) +\(seed (\d+), exit 1", result.stdout).groups()
    run = telltale("run", "thies-first-class", "--emulate", "--seed", seed, "--defect", mutant)
    assert run.code == 1


@pytest.mark.parametrize("suite", emulated_suites())
def test_a_sample_of_corrupted_replies_is_noticed_or_free(suite):
    result = sweep("wire", suite, "--level", "eol", "--sample", 12)
    assert result.returncode == 0, result.stdout + result.stderr


@pytest.mark.parametrize("suite", emulated_suites())
def test_a_sample_of_bench_faults_fails_no_healthy_unit_and_passes_no_defective_one(suite):
    result = sweep("bench_faults", suite, "--allow", "none", "--sample", 10)
    assert result.returncode == 0, result.stdout + result.stderr
    assert len(re.findall(r"healthy [1-9]\d* pass, 0 fail", result.stdout)) >= 3, result.stdout


def test_a_mutant_that_no_selected_case_meets_survives():
    result = sweep("mutants", "hy-thbe", "--pick", "limit/ID/max+1", "--only", "telegrams/*")
    assert result.returncode == 1
    assert re.search(r"^SURVIVES +limit/ID/max\+1 ", result.stdout, re.MULTILINE)


def test_a_mutant_that_only_a_write_shows_is_alive_with_nothing_allowed():
    def caught_and_alive(*allow):
        result = sweep("mutants", "modbus-rtu", "--pick", "limit/*setpoint/max+1", *allow)
        assert result.returncode == 0, result.stdout + result.stderr
        row = result.stdout.splitlines()[-1].split()
        return row[3], row[7]

    assert caught_and_alive() == ("1", "0")
    assert caught_and_alive("--allow", "none") == ("0", "1")


def test_the_sweep_and_the_command_agree_on_a_mutant():
    mutant = "checksum/exception/end-1"
    result = sweep("mutants", "hy-thbe", "--pick", mutant, "--verbose")
    catcher = re.match(r"caught .* fails (\S+)\)", result.stdout).group(1)
    run = telltale("run", "hy-thbe", "--emulate", "--defect", mutant, "--only", catcher)
    assert (result.returncode, run.code, run.failed) == (0, 1, [catcher])


@pytest.mark.parametrize("suite", ["thies-2d", "thies-first-class", "mesa-wswd",
                                   "mesa-wswd-modbus"])
def test_a_sample_of_swaps_spares_the_second_unit(suite, tmp_path):
    result = sweep("swaps", suite, "--journals", tmp_path, "--seed", 1, "--pick", "eol",
                   "--every", 53)
    assert result.returncode == 0, result.stdout + result.stderr
    assert re.match(rf"{suite}: [1-9]\d* swaps, 0 with a fault", result.stdout), result.stdout


def test_swaps_of_units_without_a_serial_number_are_counted_apart(tmp_path):
    result = sweep("swaps", "modbus-rtu", "--journals", tmp_path, "--pick", "eol", "--at", 9)
    assert "modbus-rtu (no serial number, counted apart): 2 swaps" in result.stdout
    assert result.returncode == 0 and not list(tmp_path.iterdir())


def test_a_damaged_reply_to_a_probe_is_never_taken_for_a_good_one():
    result = sweep("wire", "hy-thbe", "--only", "ranges/id/value-10", "--every-byte",
                   "--show", "near:*:0[1A]0300000001????:*")
    assert re.search(r" 0 free, 0 listed, 0 alive$", result.stdout), result.stdout[-2000:]
    assert result.returncode == 0


def test_a_damaged_reply_to_a_new_rate_is_not_taken_for_one_at_that_rate():
    case = "baud/baud-rate/19200"
    result = sweep("wire", "thies-first-class", "--only", case, "--pick", case, "--every-byte")
    assert re.search(r" 0 free, 0 listed, 0 alive$", result.stdout), result.stdout[-2000:]
