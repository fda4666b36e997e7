"""--expect holds a unit, as it came, against its order."""
import socket

import pytest

from thermometer import TABLES, Thermometer, with_cases
from tools import telltale

WSWD = ["run", "mesa-wswd", "--emulate", "--only", "identity/*"]
STORING = TABLES.replace("commands:\n", """commands:
  save: {send: "SAVE\\n", expect: "OK\\n", effect: save}
  restart: {send: "BOOT\\n", expect: "OK\\n", effect: restart, takes: 1ms..5s}
""")


class StoringThermometer(Thermometer):
    def reply(self, request):
        if request == "SAVE":
            self.stored = dict(self.settings)
        if request == "BOOT":
            self.settings, self.level = dict(self.stored), 0
        return "OK" if request in ("SAVE", "BOOT") else super().reply(request)


def test_each_expectation_is_a_point_of_the_plan():
    result = telltale(*WSWD, "--expect", "serial=20224", "--expect", "baud-rate=9600",
                      "--operator", "early shift")
    assert result.code == 1 and result.failed == ["setup/expect/baud-rate"]
    assert f"\n1..{len(result.points)}\n" in result.stdout
    fields = result.points["setup/expect/baud-rate"].fields
    assert (fields["expected"], fields["got"], fields["compared"]) == ("9600", "19200", ["live"])
    assert fields["message"] == "baud-rate is '19200', not '9600'"
    assert "1 expectation not met" in result.stderr and "set-up or restore" not in result.stderr
    connect = result.points["setup/connect"].fields
    assert (connect["station"], connect["operator"]) == (socket.gethostname(), "early shift")


@pytest.mark.parametrize("pair, code", [
    ("baud-rate=19200", 0), ("baud-rate=4", 0), ("baud-rate=3", 1), ("frame=8n1", 0),
    ("response-delay=50", 0), ("response-delay=2", 1),  # 2 is the bench's setting
    ("duplex=half", 0),  # it reports this, though it is not the variant that can change it
    ("serial=020224", 0), ("serial=2022", 1), ("model=WSWD", 1),
])
def test_a_value_is_compared_by_code_or_meaning_as_the_unit_came(pair, code):
    assert telltale(*WSWD, "--expect", pair).code == code


@pytest.mark.parametrize("picture, expected, code", [
    ("9999", "77", 0), ("9999", "0077", 0), ("9999", "770", 1), ("X*", "0077", 0), ("X*", "77", 1),
])
def test_leading_zeros_are_padding_only_in_a_number_of_fixed_width(picture, expected, code,
                                                                   suite_file, scripted):
    suite = suite_file(with_cases("{read: offset}", tables=TABLES.replace("X*", picture)))
    assert telltale("run", suite, "--port", scripted(Thermometer("0077")).port,
                    "--expect", f"serial={expected}").code == code


@pytest.mark.parametrize("live, stored, message", [
    (3, 3, None), (3, 4, "the stored offset is '4', not '3'"), (4, 3, "offset is '4', not '3'"),
])
def test_the_stored_value_must_match_too(live, stored, message, suite_file, scripted):
    unit = StoringThermometer(settings={"OFS": live, "GAIN": 100},
                              stored={"OFS": stored, "GAIN": 100})
    result = telltale("run", suite_file(with_cases("{do: restart}", tables=STORING)),
                      "--port", scripted(unit).port, "--expect", "offset=3")
    fields = result.points["setup/expect/offset"].fields
    assert (fields.get("message"), fields["compared"]) == (message, ["live", "stored"])
    assert result.code == bool(message)
    assert (unit.settings["OFS"], unit.stored["OFS"]) == (live, stored)


def test_a_read_only_parameter_is_read_and_a_silent_one_fails(suite_file, scripted):
    tables = TABLES.replace("parameters:\n", "parameters:\n  range: {code: RNG}\n")
    suite = suite_file(with_cases("{read: offset}", tables=tables.replace("2s", "1s")))
    fitted = Thermometer(settings={"OFS": 3, "GAIN": 100, "RNG": 60})
    assert telltale("run", suite, "--port", scripted(fitted).port, "--expect", "range=60").code == 0
    silent = telltale("run", suite, "--port", scripted(Thermometer()).port, "--expect", "range=60")
    assert (silent.code, silent.failed) == (1, ["setup/expect/range"])


def test_a_value_that_is_both_code_and_meaning_must_be_spelled_out(suite_file, scripted):
    tables = TABLES.replace("range: 1..9", "values: {3: 4, 4: 8}")
    run = ["run", suite_file(with_cases("{read: offset}", tables=tables)),
           "--port", scripted(Thermometer()).port, "--expect"]
    assert [telltale(*run, f"offset={value}").code
            for value in ("4", "meaning:4", "code:4")] == [2, 0, 1]


@pytest.mark.parametrize("pairs, message", [
    (["ofset=3"], "'ofset'; did you mean 'offset'?"),
    (["offset"], "expected NAME=VALUE"),
    (["offset=10"], "offset cannot be '10'; it takes 1..9"),
    (["serial="], "serial has no value"),
    (["offset=3", "offset=4"], "already expected to be '3'"),
    (["@/dev/null"], "/dev/null"),
])
def test_a_bad_expectation_is_refused_before_a_byte_is_sent(pairs, message, suite_file, scripted):
    line = scripted(Thermometer())
    result = telltale("run", suite_file(with_cases("{read: offset}")), "--port", line.port,
                      *(f"--expect={pair}" for pair in pairs))
    assert (result.code, result.stdout, line.heard) == (2, "", b"") and message in result.stderr


@pytest.mark.parametrize("encoding, option", [
    ("utf-8-sig", "--expect-file="), ("utf-16", "--expect=@"), ("cp1252", "--expect-file="),
])
def test_a_file_reads_as_notepad_saves_it(encoding, option, tmp_path):
    file = tmp_path / "order.txt"
    file.write_bytes("# Auftrag für Mast 4\r\n\r\n; export\r\nSerial\xa0= 20224\r\n"
                     "baud-rate=19200  # for the logger\r\nframe = \"8N1\" ".encode(encoding))
    result = telltale(*WSWD, f"{option}{file}")
    assert result.code == 0
    assert [point.fields["expected"] for id, point in result.points.items()
            if id.startswith("setup/expect/")] == ["20224", "19200", "8N1"]


def test_an_error_in_a_file_names_its_line(suite_file):
    result = telltale(*WSWD, "--expect-file", suite_file("# order\nfirmwre=1\n", "order.txt"))
    assert result.code == 2 and "order.txt:2: " in result.stderr and "'firmware'" in result.stderr
