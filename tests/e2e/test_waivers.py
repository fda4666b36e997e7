"""Known deviations do not fail a unit, and a waiver that has served its time is reported."""
import pytest

from thermometer import TABLES, Thermometer, with_cases
from tools import telltale

GOOD, BAD = "{read: offset, is: 3}", "{read: offset, is: 4}"
WITH_FIRMWARE = TABLES.replace('identity: {', 'identity: {firmware: "1.2", ')


@pytest.fixture
def run(suite_file, scripted):
    def start(cases, *waivers, unit=None):
        file = suite_file("format: 1\nwaivers:\n" + "".join(f"  - {{{w}}}\n" for w in waivers),
                          "waivers.yaml")
        return telltale("run", suite_file(with_cases(*cases, tables=WITH_FIRMWARE)),
                        "--port", scripted(unit or Thermometer()).port, "--waivers", file)
    return start


def marks(result):
    return [(case.ok, case.directive) for case in result.cases]


def test_a_waived_failure_is_a_todo_and_the_unit_passes(run, tmp_path):
    result = run([GOOD, BAD], 'case: behaviour/2, reason: "ECR 7,\\n  agreed"')
    assert result.code == 0 and "\nnot ok 5 - behaviour/2 # TODO ECR 7, agreed\n" in result.stdout
    assert result.points["setup/connect"].fields["waivers"] == str(tmp_path / "waivers.yaml")
    assert "1 waived" in result.stderr and "OUTDATED" not in result.stderr


def test_another_failure_still_fails_it(run):
    result = run([GOOD, BAD, BAD], "case: behaviour/2, reason: known")
    assert (result.code, marks(result)) == (1, [(True, ""), (False, "TODO"), (False, "")])


def test_a_glob_applies_while_any_of_its_cases_fails(run):
    result = run([GOOD, BAD, GOOD], "case: behaviour/*, reason: known")
    assert (result.code, marks(result)) == (0, [(True, ""), (False, "TODO"), (True, "")])
    assert "OUTDATED" not in result.stderr


def test_a_waiver_whose_cases_all_pass_is_outdated(run):
    result = run([GOOD, GOOD, "{write: gain, value: 99}"], "case: behaviour/*, reason: known")
    assert (result.code, marks(result)) == (0, [(True, ""), (True, "TODO"), (True, "SKIP")])
    [sentence] = result.points["restore/settings"].fields["outdated-waivers"]
    assert sentence.endswith("waivers.yaml:3: the waiver for behaviour/* no longer applies: "
                             "all 2 of its cases that ran passed")
    assert sentence in result.stderr


def test_a_waiver_for_no_case_is_outdated(run):
    result = run([GOOD], "case: timing/*, reason: known")
    assert result.code == 0 and "matches no case" in result.stderr


@pytest.mark.parametrize("firmware, code", [("1.2", 0), ("1.*", 0), ("1.20", 1), ("1", 1)])
def test_a_waiver_holds_for_its_firmware_only(firmware, code, run):
    result = run([GOOD, BAD], f"case: behaviour/2, reason: known, firmware: {firmware}")
    assert (result.code, "and the unit reports 1.2" in result.stderr) == (code, code == 1)


def test_waivers_do_not_pass_a_unit_that_passed_nothing(run):
    result = run([BAD, BAD], "case: '*', reason: known")
    assert (result.code, marks(result)) == (1, [(False, "TODO"), (False, "")])
    late_skip = run([BAD, "{require: 1 == 2}, " + GOOD], "case: '*', reason: known")
    assert late_skip.code == 3 and "Bail out! every selected case was waived" in late_skip.stdout


def test_the_runners_own_points_are_never_waived(run):
    result = run(["{send: \"VER?\\n\", expect: \"V1.2\\n\"}"], "case: '*', reason: known",
                 unit=Thermometer(serial="7\x01"))
    assert result.code == 1 and "not ok 2 - setup/identity\n" in result.stdout


@pytest.mark.parametrize("text, message", [
    ("waivers: []\n", ":1:1: this is not a file of waivers"),
    ("format: 2\nnews: 1\n", ":1:9: format 2 needs a newer telltale"),
    ("format: 1\n", ":1:1: 'waivers' is missing"),
    ("format: 1\nwaivers:\n- {case: a/b}\n", ":3:3: 'reason' is missing"),
    ("format: 1\nwaivers:\n- {case: a/b, reason: ' '}\n", ":3:23: 'reason' is empty"),
    ("format: 1\nwaivers:\n- {case: a/b, reasn: x}\n", ":3:15: unknown key 'reasn'; did you mean"),
    ("format: 1\nwaivers:\n- {case: setup/*, reason: x}\n", ":3:10: 'setup/*' is not a case"),
    ("format: 1\nwaivers:\n-\n", "a waiver needs 'case' and 'reason'"),
])
def test_a_bad_file_is_refused_with_its_position(text, message, suite_file):
    result = telltale("run", "mesa-wswd", "--emulate", "--waivers", suite_file(text, "w.yaml"))
    assert (result.code, result.stdout) == (2, "") and message in result.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_any_encoding_reads(encoding, tmp_path):
    file = tmp_path / "waivers.yaml"
    file.write_bytes("format: 1\r\nwaivers:\r\n- case: ranges/response-delay/above-max\r\n"
                     "  reason: geprüft\r\n".encode(encoding))
    result = telltale("run", "mesa-wswd", "--emulate", "--defect", "delay-limit-high",
                      "--only", "ranges/response-delay/*", "--waivers", file)
    assert result.code == 0 and " # TODO geprüft\n" in result.stdout


def broad(result):
    return result.points["restore/settings"].fields.get("broad-waivers", [])


def test_a_waiver_of_everything_is_named_and_counted(run):
    result = run([GOOD, BAD, BAD], 'case: "*", reason: known')
    [sentence] = broad(result)
    assert sentence.endswith("waivers.yaml:3: the waiver for * covers every case, "
                             "and waived 2 failures")
    assert result.code == 0 and f"warning: {sentence}" in result.stderr
    assert result.points["restore/settings"].fields["waived"] == 2
    *_, mark, verdict = result.stderr.splitlines()
    assert mark == f"BROAD {sentence}" and verdict.startswith("PASS WITH 2 WAIVED FAILURES ")


def test_several_units_show_which_passed_by_a_waiver(suite_file, scripted):
    sound = scripted(Thermometer("1"))
    faulty = scripted(Thermometer("2", settings={"OFS": 4, "GAIN": 100}))
    result = telltale("run", suite_file(with_cases("{read: offset}", GOOD)),
                      "--port", sound.port, "--port", faulty.port, "--waivers",
                      suite_file('format: 1\nwaivers: [{case: "*", reason: known}]\n', "w.yaml"))
    assert result.code == 0 and "waived" not in result.points[sound.port].fields
    fields = result.points[faulty.port].fields
    assert (fields["verdict"], fields["waived"]) == ("PASS", 1)
    assert (f"\nPASS WITH 1 WAIVED FAILURE {faulty.port}, unit 2: 1 passed, 0 failed, 0 skipped, "
            f"1 waived\n  {fields['broad-waivers'][0]}\n") in result.stderr
    assert f"\nPASS {sound.port}, unit 1" in result.stderr
    verdict = result.stderr.splitlines()[-1]
    assert verdict.startswith("PASS WITH 1 WAIVED FAILURE ")
    assert ": 2 units passed (1 with waivers), 0 failed" in verdict


@pytest.mark.parametrize("failures, endings", [(9, []), (10, ["is broad: it waived 10 failures"])])
def test_a_waiver_of_many_failures_is_broad(run, failures, endings):
    # The glob leaves out the first case and the eleventh.
    cases = [GOOD] + [BAD] * 9 + [GOOD] + [BAD] * (failures - 9)
    result = run(cases, 'case: "behaviour/*[!1]", reason: known')
    assert result.code == 0 and result.points["restore/settings"].fields["waived"] == failures
    assert [sentence.split("[!1] ")[1] for sentence in broad(result)] == endings
