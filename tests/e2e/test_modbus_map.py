"""modbus-rtu with --map: what it reads, what it writes, and what it refuses."""
import resource

import pytest
import serial

from modbus_tools import Cable, PlainDevice
from tools import EXAMPLE_MAP, FAST_TELLTALE, start_telltale, telltale, wait_until

HEADER = "name,table,address,type,access,min,max,scale\n"
READ_FUNCTIONS = {1, 2, 3, 4, 7, 8, 11, 12, 17, 43}
WRITE_FUNCTIONS = {5, 6, 15, 16}
# A busy host can spoil any silence, and these tests are about other things.
NO_SILENCES = ["--skip", "syntax/*", "--skip", "checksums/*"]


@pytest.fixture
def map_file(suite_file):
    return lambda rows, header=HEADER: suite_file(header + rows, "map.csv")


@pytest.fixture
def device(cleanup):
    return lambda *arguments, **options: cleanup.enter_context(PlainDevice(*arguments, **options))


def run_on(unit, path, *options):
    return telltale("run", "modbus-rtu", "--port", unit.port, "--map", path, *NO_SILENCES, *options)


def test_without_a_map_it_runs_what_needs_none():
    result = telltale("run", "modbus-rtu", "--emulate")
    assert result.code == 0
    assert {case.id.split("/")[0] for case in result.cases} == {
        "checksums", "syntax", "exceptions", "identity", "timing"}


def test_a_device_that_only_sends_exceptions_is_found(device):
    unit = device({})
    assert telltale("run", "modbus-rtu", "--port", unit.port, *NO_SILENCES).code == 0


def test_no_write_function_goes_out_without_allow(emulator, cleanup):
    unit = emulator("modbus-rtu", "--map", EXAMPLE_MAP)
    line = cleanup.enter_context(serial.Serial(str(unit.port), 19200))
    cable = cleanup.enter_context(Cable(line.fileno()))
    result = telltale("run", "modbus-rtu", "--port", cable.port, "--map", EXAMPLE_MAP,
                      "--skip", "syntax/*-frame/*", "--allow", "broadcast,controls")
    # A function that the maker may define goes only to an address where nobody is.
    assert {burst[1] for burst in cable.sent if burst[0] == 1} == READ_FUNCTIONS
    assert {burst[:2].hex() for burst in cable.sent if burst[1] not in READ_FUNCTIONS} == {
        "0018", "cb18", "cb41"}
    assert "needs --allow write" in result.points["ranges/setpoint/max"].reason


def test_with_allow_every_write_function_is_used_and_undone(emulator):
    unit = emulator("modbus-rtu", "--map", EXAMPLE_MAP, "--seed", 3, "--baud", 57600,
                    "--address", 17)
    before = unit.settings()
    result = run_on(unit, EXAMPLE_MAP, "--baud", 57600, "--address", 17, "--allow", "write")
    assert result.code == 0
    for function in WRITE_FUNCTIONS:
        assert f"> 11 {function:02X} " in result.stdout
    assert unit.settings() == before
    # A map does not say which entries the unit stores.
    assert result.points["restore/settings"].fields["eeprom-writes"] == 0
    assert result.points["restore/settings"].fields["unknown-writes"] > 0


def test_an_entry_that_moves_is_not_written_back(device, map_file):
    unit = device({0: 0, 1: 7}, ticking=0)
    result = run_on(unit, map_file("Clock,holding,0,uint16,rw\nMode,holding,1,uint16,rw\n"))
    assert result.code == 0
    assert unit.writes == []


def test_only_entries_that_are_plainly_writable_are_written(device, map_file):
    unit = device({0: 1, 1: 2, 2: 3, 3: 4})
    path = map_file("Unknown,holding,0,uint16,\nCommand,holding,1,uint16,wo\n"
                    "Slave address,holding,2,uint16,rw,1,247\nGain,holding,3,uint16,rw\n")
    result = run_on(unit, path, "--allow", "write")
    assert result.code == 0
    assert {register for _, register in unit.writes} == {3}
    assert "needs --allow controls" in result.points["ranges/slave-address/max"].reason


@pytest.mark.parametrize("function", [6, 16])
def test_either_write_function_is_enough(function, device, map_file):
    unit = device({0: 5}, functions={3, function})
    result = run_on(unit, map_file("Gain,holding,0,uint16,rw,0,65535\n"), "--allow", "write")
    assert result.code == 0
    assert "ranges/gain/max" not in result.skipped
    assert {used for used, _ in unit.writes} == {function}
    assert unit.registers == {0: 5}


def test_registers_that_the_map_omits_are_no_fault(device, map_file):
    unit = device(dict.fromkeys(range(200), 0))
    assert run_on(unit, map_file("Level,holding,10,uint16,ro\n")).code == 0


def test_limits_are_scaled(device, map_file):
    unit = device({0: 350, 1: 351})
    result = run_on(unit, map_file("A,holding,0,int16,ro,5,35,0.1\nB,holding,1,int16,ro,5,35,0.1"))
    assert result.failed == ["telegrams/b/read", "telegrams/b/in-block"]
    assert "351" in result.points["telegrams/b/read"].fields["message"]


def test_every_type_passes_at_its_limits(map_file):
    limits = {"int16": "-32768,32767", "uint32": "1,", "int64": ",-5", "uint64": "0,1e19",
              "float32": "-0.1,1e30", "float64": "1e-30,", "bool": ",", "string250": ","}
    rows = "".join(f"{name},holding,{200 * place},{name},rw,{span}\n"
                   for place, (name, span) in enumerate(limits.items()))
    path = map_file(rows + "Last,holding,65535,uint16,rw\n")
    for seed in range(5):
        assert telltale("run", "modbus-rtu", "--emulate", "--map", path, "--seed", seed).code == 0


def test_restore_needs_neither_the_file_nor_its_options(device, map_file, journals):
    unit = device({0: 5}, stops_after_writes=1)
    path = map_file("Gain,1,uint16,rw,0,65535\n", header="name,address,type,access,min,max\n")
    run = start_telltale("run", "modbus-rtu", "--port", unit.port, "--map", path, "--map-base", 1,
                         "--map-table", "holding", "--allow", "write", "--only", "ranges/*/max")
    wait_until(lambda: unit.writes)
    run.kill()
    run.communicate()
    assert unit.registers == {0: 65535}
    path.unlink()
    unit.stops_after_writes = None
    assert telltale("restore", "--port", unit.port).code == 0
    assert unit.registers == {0: 5}
    assert list(journals.glob("*")) == []


def test_the_record_names_the_map_and_its_digest_covers_it(map_file):
    def connect(*options):
        result = telltale("run", "modbus-rtu", "--emulate", "--level", "eol", *options)
        return result.points["setup/connect"].fields

    path = map_file("Flow,input,0,float32,ro\n")
    plain, swapped = connect("--map", path), connect("--map", path, "--map-order", "cdab")
    edited = connect("--map", map_file("Flow,input,2,float32,ro\n"))
    assert swapped["map"] == {"file": str(path), "entries": 1, "order": "cdab"}
    assert len({fields["digest"] for fields in [plain, swapped, edited, connect()]}) == 4


def test_names_stay_text(map_file):
    names = ["Current", "value", "alone", "{address} {=1/0} {parameter.id}", "a: b # TODO", "false",
             "Bail out!", "\x1b[2J", "温度", "1st/2nd", "it's\ntwo lines", "value"]
    path = map_file("".join(f'"{name}",holding,{place},uint16,rw,0,9\n'
                            for place, name in enumerate(names)))
    result = telltale("run", "modbus-rtu", "--emulate", "--map", path)
    assert result.code == 0
    assert [case.id for case in result.cases] == telltale(
        "list", "modbus-rtu", "--map", path).stdout.split()
    titles = [case.fields["title"] for case in result.cases if case.id.endswith("/read")]
    assert titles[3].startswith(names[3]) and titles[4].startswith(names[4])
    assert "\x1b" not in result.stdout + telltale("check", "modbus-rtu", "--map", path).stdout


def test_check_shows_how_the_map_was_read(map_file):
    result = telltale("check", "modbus-rtu", "--map-base", "modicon",
                      "--map", map_file("Flow;30011;Float\n", header="Name;Register;Type\n"))
    assert result.code == 0
    assert result.stdout.splitlines()[3].split()[:5] == ["2", "input", "10..11", "float32", "abcd"]


@pytest.mark.parametrize("command", [["check"], ["list"], ["run", "--emulate"],
                                     ["emulate", "--list-defects"]])
@pytest.mark.parametrize("rows,message", [
    ("A,holding,0,uint17,ro\n", "map.csv:2:13: unknown or ambiguous type 'uint17'"),
    ("A,holding,0,uint32,ro\nB,holding,1,uint16,ro\n", "both take holding address 1"),
    ("A,holding,40001,uint16,ro\n", "--map-base"),
    ("A,,7,uint16,ro\n", "--map-table"),
    ("", "no registers"),
])
def test_a_bad_or_ambiguous_map_is_exit_2(command, rows, message, map_file):
    result = telltale(*command, "modbus-rtu", "--map", map_file(rows))
    assert (result.code, result.stdout) == (2, "")
    assert message in result.stderr


@pytest.mark.parametrize("arguments,message", [
    (["check", "modbus-rtu", "--map", "absent.csv"], "absent.csv"),
    (["check", "modbus-rtu", "--map-base", 1], "go with --map"),
    (["check", "modbus-rtu", "--map", EXAMPLE_MAP, "--map-order", "little"], "--map-order takes"),
    (["run", "modbus-rtu", "--emulate", "--address", 0], "a Modbus address is"),
])
def test_a_wrong_option_is_exit_2(arguments, message):
    result = telltale(*arguments)
    assert result.code == 2 and message in result.stderr


def test_a_suite_of_one_device_takes_no_map(suite_file):
    path = suite_file("format: 1\ndevice: x\nline: {baud: 9600}\n"
                      "cases: [{id: syntax/a, steps: [{send: a, expect: b}]}]\n")
    result = telltale("check", path, "--map", EXAMPLE_MAP)
    assert result.code == 2 and "takes no --map" in result.stderr


def test_a_large_map_loads_quickly(map_file):
    path = map_file("".join(f"R{n},holding,{n},uint16,rw,1,100\n" for n in range(2000)))
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    result = telltale("list", "modbus-rtu", "--map", path, program=FAST_TELLTALE)
    assert "ranges/r1999/above-max" in result.stdout
    # Processor time, with room for a slow machine: this is to catch a cost that is quadratic.
    assert resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before < 3


LONG_RUNS = {
    1: "".join(f"c{n},coil,{n},bool,ro\n" for n in range(2001)),
    2: "".join(f"d{n},discrete,{n},bool,ro\n" for n in range(2001)),
    3: "a,holding,0,string246,rw\nb,holding,123,uint32,ro\nc,holding,125,uint16,ro\n",
    4: "a,input,0,string246,ro\nb,input,123,uint32,ro\nc,input,125,uint16,ro\n",
}


@pytest.mark.parametrize("function,step,case", [
    *[(function, "-1", "telegrams/*/whole-block") for function in LONG_RUNS],
    *[(function, "+1", "exceptions/*/quantity-[12]*") for function in LONG_RUNS],
    (16, "-1", "ranges/a/write")])
def test_a_long_map_shows_the_limit_of_a_quantity(function, step, case, map_file):
    path = map_file(LONG_RUNS.get(function, LONG_RUNS[3]), "name,table,address,type,access\n")
    codes = [telltale("run", "modbus-rtu", "--map", path, "--emulate", "--only", case, *defect,
                      program=FAST_TELLTALE).code
             for defect in ([], ["--defect", f"limit/function-{function}/quantity-max{step}"])]
    assert codes == [0, 1]


@pytest.mark.parametrize("defect,case,fault,words", [
    ("accepts-empty-write", "exceptions/function-16/quantity-0", "not-refused",
     "accepted a write of 0 registers; expected exception 03 (illegal data value) or"),
    ("wrong-code-for-address", "exceptions/function-3/past-last-address", "refused",
     "at address 65535 with exception 03 (illegal data value); expected exception 02 ("),
    ("joins-split-frame", "syntax/split-frame/in-data", "not-refused", "with a pause in it"),
    ("answers-broadcast", "syntax/address/broadcast-read", "not-refused", "as a broadcast"),
    ("exception-without-high-bit", "exceptions/function-12/answered", "wrong-value", "80h is not"),
])
def test_a_failure_is_told_in_the_terms_of_modbus(defect, case, fault, words):
    result = telltale("run", "modbus-rtu", "--emulate", "--map", EXAMPLE_MAP, "--defect", defect,
                      "--only", case)
    assert result.points[case].fields["fault"] == fault
    assert words in result.points[case].fields["message"]


class CarelessDevice(PlainDevice):
    """It confirms any function 16."""

    def answer(self, function, data):
        return bytes([16]) + data[:4] if function == 16 else super().answer(function, data)


def test_each_missing_check_of_a_request_is_a_cause_of_its_own(cleanup, map_file):
    unit = cleanup.enter_context(CarelessDevice({0: 5}))
    result = run_on(unit, map_file("Gain,holding,0,uint16,rw\n"), "--allow", "write",
                    "--only", "*/function-16/quantity-0", "--only", "*/function-16/byte-count-*")
    assert {id.split("/")[-1]: result.points[id].fields["cause"] for id in result.failed} == {
        "quantity-0": 1, "byte-count-0": 2, "byte-count-high": 2}
