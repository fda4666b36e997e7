"""A request for another unit, or for all, draws no refusal."""
import pytest

from tools import telltale

MODBUS_SUITES = ["modbus-rtu", "hy-thbe", "mesa-wswd-modbus", "thies-first-class-modbus"]


@pytest.mark.parametrize("suite", MODBUS_SUITES)
def test_a_refusal_of_another_units_unknown_function_fails_the_eol_level(suite):
    result = telltale("run", suite, "--emulate", "--allow", "none", "--level", "eol",
                      "--only", "syntax/*", "--defect", "refuses-foreign-function")
    assert (result.code, result.failed) == (1, ["syntax/address/foreign"])
    assert "function 65 for unit 203" in result.points[result.failed[0]].fields["message"]


@pytest.mark.parametrize("suite,defect,case", [
    ("modbus-rtu", "refuses-foreign-register", "syntax/address/faulty-foreign"),
    ("modbus-rtu", "refuses-broadcast", "syntax/address/faulty-broadcast"),
    ("mesa-wswd-modbus", "obeys-foreign-write", "syntax/*/foreign-write"),
    ("mesa-wswd-modbus", "answers-broadcast", "syntax/[!a]*/faulty-broadcast"),
    ("profibus-dp", "refuses-foreign-sap", "syntax/foreign-address/unused-sap"),
    ("canopen", "aborts-for-other-node", "syntax/sdo/other-node-faulty"),
])
def test_any_other_refusal_of_that_kind_fails(suite, defect, case):
    codes = [telltale("run", suite, "--emulate", "--only", case, *options).code
             for options in ([], ["--defect", defect])]
    assert codes == [0, 1]


def test_no_unknown_function_goes_to_an_address_that_answers():
    case = "syntax/address/foreign"
    result = telltale("run", "modbus-rtu", "--emulate", "--only", case,
                      "--defect", "answers-foreign-address")
    assert "> CB 03 " in result.stdout and "> CB 41 " not in result.stdout
