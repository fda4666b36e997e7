"""Usage, selection, ports and exit codes."""
import fcntl
import re
import subprocess

import pytest

from thermometer import SMALLEST_SUITE, Thermometer, with_cases
from tools import EXAMPLE_MAP, TELLTALE, Emulator, telltale


def test_version_and_help():
    assert re.fullmatch(r"telltale \d+\.\d+\.\d+\n", telltale("--version").stdout)
    overview = telltale("--help")
    assert overview.code == 0
    for command in ["list", "check", "run", "emulate", "restore"]:
        assert f"\n  {command} " in overview.stdout
        assert telltale(command, "--help").stdout.startswith(f"Usage: telltale {command} ")


def test_the_shipped_suites_are_found_from_any_folder(tmp_path):
    assert "mesa-wswd" in telltale("list", cwd=tmp_path).stdout.split("\n")


@pytest.mark.parametrize("arguments,cause", [
    ("", "Usage: telltale"),
    ("rnu", "did you mean 'run'?"),
    ("run", "needs a suite"),
    ("run mesa-wswd", "either --port PORT or --emulate"),
    ("run mesa-wswd --emulate --port p", "either --port PORT or --emulate"),
    ("run mesa-wsdw --emulate", "did you mean 'mesa-wswd'?"),
    ("run mesa-wswd --emulate --verbsoe", "did you mean '--verbose'?"),
    ("run mesa-wswd --emul", "spell out --emulate"),
    ("run mesa-wswd --emulate --level quick", "'eol' or 'full'"),
    ("run mesa-wswd --emulate --seed -1", "--seed takes a whole number"),
    ("run mesa-wswd --emulate --seed 1 --seed 2", "given twice"),
    ("run mesa-wswd --emulate --seed", "needs a value"),
    ("run mesa-wswd --emulate --defect none", "--list-defects"),
    ("run mesa-wswd --emulate --only baud/* --only buad/*", "'buad/*' matches no case"),
    ("run mesa-wswd --emulate --skip *", "leaves no case"),
    ("run mesa-wswd --emulate --allow calibraton", "did you mean 'calibration'?"),
    ("run mesa-wswd --emulate --allow none,calibration", "none cannot go with --allow calibration"),
    ("run mesa-wswd --port p --allow pins --allow none", "none cannot go with --allow pins"),
    ("run mesa-wswd --emulate --key admin=1", "no access level 'admin'"),
    ("run mesa-wswd --emulate --output /dev/null/x.tap", "cannot save the TAP"),
    ("run mesa-wswd --port p --seed 1", "go with --emulate"),
    ("run mesa-wswd --port p --baud fast", "--baud takes"),
    ("run mesa-wswd --port p --frame 8X1", "--frame takes"),
    ("run mesa-wswd --emulate --bench respone-delay=9", "did you mean 'response-delay'?"),
    ("run mesa-wswd --emulate --bench response-delay=1s", "takes 0..1000"),
    ("emulate mesa-wswd", "needs --pty"),
    ("restore", "needs --port"),
])
def test_wrong_usage_is_exit_2_with_the_cause(arguments, cause):
    result = telltale(*arguments.split())
    assert (result.code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_emulate_needs_a_suite_that_has_an_emulator(suite_file):
    result = telltale("run", suite_file(SMALLEST_SUITE), "--emulate")
    assert result.code == 2 and "has no emulator" in result.stderr


def test_a_star_in_a_glob_matches_slashes():
    result = telltale("run", "mesa-wswd", "--emulate", "--only", "ran*delay*max",
                      "--skip", "*heating*")
    assert [case.id for case in result.cases] == ["ranges/response-delay/max",
                                                  "ranges/response-delay/above-max"]


def test_the_eol_level_touches_every_area_that_needs_no_restart():
    def areas(*options):
        return {id.split("/")[0] for id in telltale("list", "mesa-wswd", *options).stdout.split()}
    assert areas() - areas("--level", "eol") <= {"persistence", "interop"}


def test_the_smallest_suite_tests_a_script_on_a_pty(suite_file, scripted):
    suite = suite_file(SMALLEST_SUITE)
    unit = scripted(lambda request: b"V1.2\r\n")
    assert telltale("run", suite, "--port", unit.port).code == 0
    assert unit.heard == b"VER?\r\n"

    result = telltale("run", suite, "--port", scripted(lambda request: b"V1.3\r\n").port)
    fields = result.points["identity/version"].fields
    assert result.code == 1
    assert [fields[key] for key in ["ref", "sent", "expected", "got", "differs-at"]] == [
        "4.1", "VER?<CR><LF>", "V1.2<CR><LF>", "V1.3<CR><LF>", 4]


def test_a_missing_port_is_exit_3(tmp_path):
    result = telltale("run", "mesa-wswd", "--port", tmp_path / "ttyUSB9")
    assert result.code == 3 and "ttyUSB9" in result.stderr
    assert result.stdout.splitlines()[-1].startswith("Bail out! ")


def test_a_busy_port_is_exit_3_and_hears_nothing(suite_file, scripted):
    unit = scripted(lambda request: b"V1.2\r\n")
    fcntl.flock(unit.slave, fcntl.LOCK_EX)
    assert telltale("run", suite_file(SMALLEST_SUITE), "--port", unit.port).code == 3
    assert unit.heard == b""


@pytest.mark.parametrize("suite", [SMALLEST_SUITE, with_cases("{read: offset}")])
def test_a_silent_port_is_exit_3_with_what_to_try(suite, suite_file, scripted):
    result = telltale("run", suite_file(suite), "--port", scripted(lambda request: None).port)
    assert result.code == 3
    assert "no reply at" in result.stderr and "Check power and wiring" in result.stderr
    assert "Bail out!" in result.stdout


def test_a_unit_at_another_rate_is_no_verdict():
    result = telltale("run", "mesa-wswd", "--emulate", "--baud", "9600")
    assert result.code == 3 and "starts at the factory's rate" in result.stderr


def test_a_run_that_skips_every_case_is_no_pass(suite_file, scripted):
    suite = suite_file(with_cases("{write: gain, value: 60}"))
    result = telltale("run", suite, "--port", scripted(Thermometer()).port)
    assert result.code == 3 and "nothing was tested" in result.stderr


def test_output_saves_what_standard_output_shows(tmp_path):
    result = telltale("run", "mesa-wswd", "--emulate", "--level", "eol", "--output", tmp_path / "t")
    assert (tmp_path / "t").read_text() == result.stdout


def test_a_record_that_cannot_be_written_is_no_pass():
    result = telltale("run", "mesa-wswd", "--emulate", "--output", "/dev/full")
    assert result.code == 3 and "No space left" in result.stderr


def test_a_reader_that_quits_leaves_the_unit_as_it_came(emulator):
    unit = emulator("mesa-wswd")
    before = unit.settings()
    run = subprocess.Popen([TELLTALE, "run", "mesa-wswd", "--port", unit.port, "--level", "eol"],
                           stdout=subprocess.PIPE)
    while not run.stdout.readline().startswith(b"ok 5 "):
        pass
    run.stdout.close()
    assert run.wait() == 3
    assert unit.settings() == before


def test_a_slow_adapter_can_keep_a_long_reply_delay():
    result = telltale("run", "mesa-wswd", "--emulate", "--bench", "response-delay=50",
                      "--skip", "*response-delay*")
    written = re.findall(r"> ..08(\d+)<CR>", result.stdout)
    assert result.code == 0 and all(int(delay) >= 50 for delay in written)
    assert result.points["setup/connect"].fields["selection"]["bench"] == ["response-delay=50"]


@pytest.mark.parametrize("allow, named, allows_all", [
    ([], None, True), (["--allow", "pins"], ["pins"], True), (["--allow", "none"], None, False)])
def test_the_record_says_whether_every_class_was_allowed(allow, named, allows_all):
    result = telltale("run", "mesa-wswd", "--emulate", "--only", "identity/*", *allow)
    selection = result.points["setup/connect"].fields["selection"]
    assert (selection.get("allow"), selection["allow-all"]) == (named, allows_all)


def test_allow_none_skips_in_process_what_is_skipped_on_a_port(tmp_path):
    run = ["run", "modbus-rtu", "--map", EXAMPLE_MAP, "--only", "ranges/setpoint/*"]
    assert not telltale(*run, "--emulate").skipped
    results = [telltale(*run, "--emulate", "--allow", "none")]
    with Emulator("modbus-rtu", tmp_path / "port", "--map", EXAMPLE_MAP) as unit:
        results += [telltale(*run, "--port", unit.port, *allow)
                    for allow in ([], ["--allow", "none"])]
    assert len({(result.code, *result.skipped) for result in results}) == 1
    assert "--allow write" in results[0].points[results[0].skipped[0]].reason
