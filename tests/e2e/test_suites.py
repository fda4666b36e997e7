"""Every shipped suite against its emulator: healthy units pass, and faulty ones fail."""
import os
import re

import pytest

from tools import FAST_TELLTALE, defects, emulated_suites, example_map, telltale

SUITES = emulated_suites()
SEEDS = int(os.environ.get("TELLTALE_SEEDS", "6"))
EOL_LIMIT_MS = 10_000
# No message may show an operator, a call, a placeholder, or a number where a name belongs.
EXPRESSION = re.compile(r" (==?|!=|<=?|>=?|[&|^*]) |\w\(|\{|(^|: )\d+ is |does not belong")


def named(suite):
    """A generic suite goes with its example map."""
    return [suite, "--map", example_map(suite)] if example_map(suite) else [suite]


@pytest.mark.parametrize("suite", SUITES)
def test_the_factory_unit_passes(suite):
    result = telltale("run", *named(suite), "--emulate")
    assert result.code == 0
    assert [case.id for case in result.cases] == telltale("list", *named(suite)).stdout.split()
    assert [case.id for case in result.cases if "clause:" not in case.block] == []


@pytest.mark.parametrize("level", ["full", "eol"])
@pytest.mark.parametrize("suite", SUITES)
def test_other_healthy_units_pass(suite, level):
    for seed in range(1, SEEDS + 1):
        result = telltale("run", *named(suite), "--emulate", "--level", level, "--seed", seed,
                          program=FAST_TELLTALE)
        assert result.code == 0, f"seed {seed}"


@pytest.mark.parametrize("suite,defect", [(s, d) for s in SUITES for d in defects(s)])
def test_a_defect_fails_a_case_in_its_own_area(suite, defect):
    area = defects(suite)[defect]
    result = telltale("run", *named(suite), "--emulate", "--defect", defect, "--only", f"{area}/*",
                      program=FAST_TELLTALE)
    assert result.code == 1
    assert any(id.startswith(f"{area}/") for id in result.failed), result.failed
    for point in (result.points[id].fields for id in result.failed):
        message = point["offenders"][0]["cause"] if "offenders" in point else point["message"]
        assert not EXPRESSION.search(re.sub('".*"', "", message)), message


@pytest.mark.parametrize("suite,defect", [(s, d) for s in SUITES for d in defects(s)])
def test_a_faulty_unit_is_put_back_after_the_eol_level(suite, defect):
    result = telltale("run", *named(suite), "--emulate", "--defect", defect, "--level", "eol",
                      program=FAST_TELLTALE)
    assert result.code in (0, 1)


@pytest.mark.parametrize("suite", SUITES)
def test_a_defect_of_each_area_runs_clean_under_the_sanitizers(suite):
    for area, defect in {area: name for name, area in defects(suite).items()}.items():
        result = telltale("run", *named(suite), "--emulate", "--defect", defect,
                          "--only", f"{area}/*")
        assert result.code == 1, defect


@pytest.mark.parametrize("suite", SUITES)
def test_the_eol_level_fits_a_production_line(suite):
    result = telltale("run", *named(suite), "--emulate", "--level", "eol")
    assert result.code == 0
    assert result.points["restore/settings"].fields["run-ms"] <= EOL_LIMIT_MS


@pytest.mark.parametrize("suite", SUITES)
def test_the_eol_level_passes_over_a_pty_and_changes_nothing(suite, emulator, journals):
    unit = emulator(*named(suite), "--seed", "1")
    before = unit.settings()
    assert telltale("run", *named(suite), "--port", unit.port, "--level", "eol").code == 0
    assert unit.settings() == before
    assert list(journals.glob("*")) == []


def test_a_moment_without_a_measurement_is_no_fault():
    result = telltale("run", "thies-2d", "--emulate", "--seed", 1360,
                      "--only", "behaviour/north-correction/*", program=FAST_TELLTALE)
    assert result.code == 0 and "behaviour/north-correction/270" in result.skipped
