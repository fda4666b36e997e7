"""`restore` finds a unit whose adapter has come back under another name."""
import pytest

from thermometer import TABLES, Thermometer, with_cases
from tools import start_telltale, telltale, wait_until

OPEN = TABLES.replace("write: service, allow: calibration", "write: user")
NO_SERIAL = OPEN.split("identify:")[0]
AS_IT_CAME = {"OFS": 3, "GAIN": 100}
NAMELESS = pytest.mark.parametrize("tables", [NO_SERIAL, OPEN], ids=["no serial number", "0000"])


def thermometer(serial, **settings):
    return Thermometer(serial, settings=AS_IT_CAME | settings, needs={"OFS": 1, "GAIN": 1})


@pytest.fixture
def plug(tmp_path, scripted):
    """plug(unit, "ttyUSB0") gives the unit a port of that name; unlink() pulls the adapter."""
    def connect(unit, name):
        port = tmp_path / name
        port.symlink_to(scripted(unit).port)
        return port
    return connect


@pytest.fixture
def abandon(plug, suite_file):
    """Kills a run that has unlocked the unit and set its offset to 5. Returns the port."""
    def on(unit, name, tables=OPEN):
        suite = suite_file(with_cases("{write: offset, value: 5}, {wait: 600s}", tables=tables))
        port = plug(unit, name)
        run = start_telltale("run", suite, "--port", port)
        wait_until(lambda: unit.settings["OFS"] == 5)
        run.kill()
        run.communicate()
        unit.writes.clear()
        return port
    return on


def restore(port):
    return telltale("restore", "--port", port)


@pytest.mark.parametrize("is_gone", [True, False], ids=["old name gone", "old name there"])
def test_a_unit_is_found_by_its_serial_number(is_gone, abandon, plug, journals):
    unit = thermometer("77")
    old = abandon(unit, "ttyUSB0")
    if is_gone:
        old.unlink()
    result = restore(plug(unit, "ttyUSB1"))
    assert (result.code, unit.settings, unit.level) == (0, AS_IT_CAME, 0)
    assert "nothing to restore" not in result.stderr and list(journals.glob("*")) == []


@pytest.mark.parametrize("is_gone", [True, False], ids=["old name gone", "old name there"])
def test_another_serial_number_is_left_alone_and_the_journal_named(is_gone, abandon, plug,
                                                                   journals):
    old = abandon(thermometer("77"), "ttyUSB0")
    if is_gone:
        old.unlink()
    other = thermometer("78", OFS=5)
    result = restore(plug(other, "ttyUSB1"))
    [journal] = journals.glob("*")
    assert (result.code, other.writes, other.level) == (0, [], 0)
    assert str(journal) in result.stderr


@NAMELESS
def test_a_nameless_unit_is_restored_if_its_old_port_is_gone(tables, abandon, plug, journals):
    unit = thermometer("0000")
    abandon(unit, "ttyUSB0", tables).unlink()
    assert restore(plug(unit, "ttyUSB1")).code == 0
    assert (unit.settings, unit.level, list(journals.glob("*"))) == (AS_IT_CAME, 0, [])


@NAMELESS
def test_a_nameless_unit_is_not_restored_from_a_port_that_is_there(tables, abandon, plug, journals):
    abandon(thermometer("0000"), "ttyUSB0", tables)
    twin = thermometer("0000", OFS=5)
    result = restore(plug(twin, "ttyUSB1"))
    [journal] = journals.glob("*")
    assert (result.code, twin.writes, twin.level) == (0, [], 0)
    assert str(journal) in result.stderr


@NAMELESS
@pytest.mark.parametrize("settings,code", [({"OFS": 8}, 0), ({"OFS": 5, "GAIN": 120}, 0), ({}, 4)],
                         ids=["written one differs", "unwritten one differs", "no sign of the run"])
def test_a_nameless_unit_that_may_be_another_is_left_alone(settings, code, tables, abandon, plug,
                                                           journals):
    abandon(thermometer("0000"), "ttyUSB0", tables).unlink()
    other = thermometer("0000", **settings)
    result = restore(plug(other, "ttyUSB1"))
    [journal] = journals.glob("*")
    assert (result.code, other.writes, other.level) == (code, [], 0)
    assert str(journal) in result.stderr


@pytest.mark.parametrize("is_gone", [True, False], ids=["old name gone", "old name there"])
def test_with_no_unit_the_journal_of_another_port_is_named(is_gone, abandon, plug, journals):
    old = abandon(thermometer("77"), "ttyUSB0", OPEN.replace("timeout: 2s", "timeout: 1s"))
    if is_gone:
        old.unlink()
    result = restore(plug(lambda request: None, "ttyUSB1"))
    [journal] = journals.glob("*")
    assert result.code == 0 and str(journal) in result.stderr
    assert "nothing to restore" not in result.stderr


def test_the_name_that_is_gone_is_exit_3(abandon, journals):
    old = abandon(thermometer("77"), "ttyUSB0")
    old.unlink()
    assert (restore(old).code, len(list(journals.glob("*")))) == (3, 1)


@pytest.mark.parametrize("names", [["ttyUSB3", "ttyUSB4", "ttyUSB5"],
                                   ["ttyUSB1", "ttyUSB2", "ttyUSB0"]], ids=["new", "rotated"])
def test_each_of_several_units_gets_its_own_journal(names, abandon, plug, journals):
    units = [thermometer(f"7{number}", OFS=number) for number in (1, 2, 3)]
    for port in [abandon(unit, f"ttyUSB{number}") for number, unit in enumerate(units)]:
        port.unlink()
    ports = [plug(unit, name) for unit, name in zip(units, names)]
    for port, offsets in zip(ports, [[1, 5, 5], [1, 2, 5], [1, 2, 3]]):
        result = restore(port)
        left = list(journals.glob("*"))
        assert (result.code, [unit.settings["OFS"] for unit in units]) == (0, offsets)
        assert len(left) == offsets.count(5) and all(str(path) in result.stderr for path in left)


def test_nameless_units_are_told_apart_by_a_setting_that_was_not_written(abandon, plug, journals):
    units = [thermometer("", OFS=1, GAIN=60), thermometer("", OFS=2, GAIN=70)]
    for port in [abandon(unit, f"ttyUSB{at}", NO_SERIAL) for at, unit in enumerate(units)]:
        port.unlink()
    assert restore(plug(units[1], "ttyUSB2")).code == 0
    assert restore(plug(units[0], "ttyUSB3")).code == 0
    assert [unit.settings for unit in units] == [{"OFS": 1, "GAIN": 60}, {"OFS": 2, "GAIN": 70}]
    assert list(journals.glob("*")) == []


@pytest.mark.parametrize("which", [0, 1])
def test_a_nameless_unit_that_fits_two_journals_is_left_alone(which, abandon, plug):
    units = [thermometer("", OFS=1), thermometer("", OFS=2)]
    for port in [abandon(unit, f"ttyUSB{at}", NO_SERIAL) for at, unit in enumerate(units)]:
        port.unlink()
    result = restore(plug(units[which], "ttyUSB2"))
    assert (result.code, units[which].writes) == (4, [])


def test_a_command_that_could_have_set_any_value_marks_no_unit(plug, suite_file, journals):
    first, other = thermometer(""), thermometer("", OFS=8)
    steps = '{send: "OFS=5\\n", expect: "OFS=5\\n", at: user, changes: offset}, {wait: 600s}'
    port = plug(first, "ttyUSB0")
    run = start_telltale("run", suite_file(with_cases(steps, tables=NO_SERIAL)), "--port", port)
    wait_until(lambda: first.settings["OFS"] == 5)
    run.kill()
    run.communicate()
    port.unlink()
    result = restore(plug(other, "ttyUSB1"))
    assert (result.code, other.writes, len(list(journals.glob("*")))) == (4, [], 1)


@NAMELESS
def test_a_run_restores_a_nameless_unit_only_once_its_port_is_gone(tables, abandon, plug,
                                                                   suite_file):
    unit = thermometer("0000")
    old = abandon(unit, "ttyUSB0", tables)
    suite, port = suite_file(with_cases("{read: offset}", tables=tables)), plug(unit, "ttyUSB1")
    assert (telltale("run", suite, "--port", port).code, unit.writes) == (0, [])
    old.unlink()
    assert (telltale("run", suite, "--port", port).code, unit.settings) == (0, AS_IT_CAME)
