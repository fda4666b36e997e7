"""Protocols of shapes that no shipped suite has, each in YAML alone."""
import binascii
import re

import pytest

from tools import telltale


def suite_of(dialect, rest):
    return f"format: 1\ndevice: Trial\nline: {{baud: 115200}}\ndialect: {dialect}\n{rest}\n"


def sent(suite_file, template, dialect="{}"):
    case = f'cases: [{{id: syntax/one, steps: [{{send: "{template}", expect: "00"}}]}}]'
    result = telltale("list", suite_file(suite_of(dialect, case)), "--steps")
    return re.search(r"^ +> (.*)", result.stdout, re.M)[1] if result.code == 0 else result.stderr


def test_each_crc_gives_its_check_value(suite_file):
    checks = {"8/smbus": 0xF4, "8/maxim": 0xA1, "CRC-8/NRSC-5": 0xF7, "16/xmodem": 0x31C3,
              "16/ccitt-false": 0x29B1, "16/kermit": 0x2189, "16/mcrf4xx": 0x6F91,
              "16/x-25": 0x906E, "32": 0xCBF43926, "width=7 poly=9": 0x75,
              "width=16 poly=0x8005 init=0xFFFF reflected": 0x4B37,
              "width=16 poly=0x3D65 xorout=0xFFFF reflected": 0xEA82}
    template = "123456789" + "".join(f" {{crc('{name}', 1, 9):HH}}" for name in checks)
    assert [int(word, 16) for word in sent(suite_file, template).split()[1:]] == [*checks.values()]


@pytest.mark.parametrize("dialect, template, frame", [
    ('{protocol: binary, trailer: "{-sum(2) & 0xFF}"}', "FF 01 86 00 00 00 00 00",
     "FF 01 86 00 00 00 00 00 79"),
    ('{protocol: binary, trailer: "{total(1):uint16}"}', "42 4D E2 00 00", "42 4D E2 00 00 01 71"),
    ("{protocol: binary}", "AA B4 07" + " 00" * 12 + " FF FF {sum(3)} AB",
     "AA B4 07" + " 00" * 12 + " FF FF 05 AB"),
    ("{}", r":F7031389000A{-hex-total(2) & 0xFF:HH}\r\n", ":F7031389000A60<CR><LF>"),
], ids=["MH-Z19", "PMS5003", "SDS011", "Modbus ASCII"])
def test_well_known_requests_can_be_spelled(dialect, template, frame, suite_file):
    assert sent(suite_file, template, dialect) == frame


@pytest.mark.parametrize("dialect, template, complaint", [
    ("{}", "1{crc('ccitt', 1):HH}", "'ccitt' is not a CRC"),
    ("{}", "1{crc('width=8 poly=0x131', 1):HH}", "without its top bit"),
    ("{}", "1{crc(1):HH}", "expected a CRC"),
    ('{trailer: "*{xor(1):HH}"}', "1", "expected one placeholder"),
    ('{protocol: modbus, trailer: "{sum(1)}"}', "01", "only the protocols ascii and binary")])
def test_a_checksum_that_cannot_be_is_an_error(dialect, template, complaint, suite_file):
    assert complaint in sent(suite_file, template, dialect)


@pytest.mark.parametrize("initial, code", [(0, 0), (0xFFFF, 1)])
def test_packets_with_a_crc_are_judged_by_it(initial, code, suite_file, scripted):
    """Framed as LightWare's LWNX: a start, the length and a write bit, an id, data, CRC-XMODEM."""
    def packet(payload, start=0):
        body = b"\xAA" + (len(payload) << 6).to_bytes(2, "little") + payload
        return body + binascii.crc_hqx(body, start).to_bytes(2, "little")
    suite = suite_file(suite_of("""
  protocol: binary
  trailer: "{crc('16/xmodem', 1):uint16/dcba}"
  read: {send: "AA 4000 {code}", expect: "AA {(size + 1) * 64:uint16/dcba} {code} {value}"}""", """
parameters: {hardware: {code: 1, type: uint32/dcba, with: {size: 4}}}
cases: [{id: identity/hardware, steps: [{read: hardware, is: 11}]}]"""))
    unit = scripted(lambda _: packet(b"\x01\x0B\0\0\0", initial), end=packet(b"\x01"))
    assert telltale("run", suite, "--port", unit.port).code == code


class Console:
    """Echoes, prompts, and prints its gain with as many digits as it likes."""

    def __init__(self, most=2.5, busy=0):
        self.gain, self.most, self.busy = 1.25, most, busy

    def __call__(self, request):
        words = request.split()
        reply = b"gain: %.3f" % self.gain
        if len(words) > 1 and self.busy:
            self.busy, reply = self.busy - 1, b"wait"
        elif len(words) > 1 and 0.2 <= float(words[1]) <= self.most:
            self.gain, reply = float(words[1]), b"gain: %.3f" % float(words[1])
        elif len(words) > 1:
            reply = b"no"
        return request + reply + b"\r\n> "


CONSOLE = suite_of(r"""
  probe: {send: "gain\r", expect: "gain: {?:number}\r\n> "}
  read:  {send: "{code}\r", expect: "{code}: {value}\r\n> "}
  write: {send: "{code} {value}\r", expect: "{code}: {value}\r\n> "}
  refusals: {range: "no\r\n> "}
  busy: "wait\r\n> "
  busy-timeout: 300ms""", """
parameters: {gain: {code: gain, picture: number, range: 0.2..2.5, step: 0.01, write: true}}
include: [common/ranges.yaml, common/telegrams.yaml]""")


@pytest.mark.parametrize("fault, failed", [
    ({}, []), ({"most": 2.55}, ["ranges/gain/above-max"]),
    ({"busy": 2}, []), ({"busy": 3}, ["ranges/gain/min"])])
def test_a_console_with_echo_prompt_and_decimals(fault, failed, suite_file, scripted):
    console = Console(**fault)
    unit = scripted(console, end=b"\r")
    assert telltale("run", suite_file(CONSOLE), "--port", unit.port).failed == failed
    assert b"gain 0.19\r" in unit.heard and console.gain == 1.25


WHOLE = suite_of(r"""
  probe: {send: "G?\n", expect: "G={?:number}\n"}
  read:  {send: "{code}?\n", expect: "{code}={value}\n"}
  write: {send: "{code}={value}\n", expect: "OK\n"}
  refusals: {range: "ERR\n"}""", """
parameters: {gain: {code: G, picture: number, range: 50..150, write: true, tags: eol}}
include: [common/ranges.yaml]""")


class IntegersOnly:
    def __init__(self, takes):
        self.takes, self.gain = [str(number).encode() for number in takes], b"100"

    def __call__(self, request):
        if request == b"G?\n":
            return b"G=%s\n" % self.gain
        if request[2:-1] not in self.takes:
            return b"ERR\n"
        self.gain = request[2:-1]
        return b"OK\n"


@pytest.mark.parametrize("level", ["full", "eol"])
@pytest.mark.parametrize("takes, failed", [
    (range(50, 151), []), (range(50, 152), ["ranges/gain/whole-above-max"]),
    (range(49, 151), ["ranges/gain/whole-below-min"])])
def test_a_unit_that_takes_only_integers_must_check_its_limits(takes, failed, level, suite_file,
                                                               scripted):
    unit = scripted(IntegersOnly(takes))
    run = telltale("run", suite_file(WHOLE), "--port", unit.port, "--level", level)
    assert run.failed == failed
    assert b"G=49.9\n" in unit.heard and b"G=150.1\n" in unit.heard


@pytest.mark.parametrize("row, added", [
    ("values: [1, 2, 6]", ["below-min", "above-max", "gap-3", "gap-5"]),
    ("range: 0..9", ["above-max"]),
    ("range: 1..9, tolerated: 10", ["below-min", "above-max"]),
    ("range: 1..9, step: 1", []), ("range: 1..9, step: 0.5", []), ("range: 1..9.5", []),
    ("range: 1.0..9.0", []), ("range: 1..9, default: 2.5", []), ("range: 1..9, try: [1.5]", [])])
def test_whole_numbers_are_tried_unless_the_row_shows_decimals(row, added, suite_file):
    listed = telltale("list", suite_file(WHOLE.replace("range: 50..150", row)))
    assert listed.code == 0 and re.findall(r"gain/whole-(\S+)", listed.stdout) == added


def test_an_unsolicited_frame_may_start_with_nul(suite_file, scripted):
    suite = suite_file(suite_of('{unsolicited: {start: "<NUL>", plus: 2}}',
                                r'cases: [{id: syntax/one, steps: [{send: "A\n", expect: OK}]}]'))
    run = telltale("run", suite, "--port", scripted(lambda _: b"\0xyOK").port)
    assert run.code == 0 and "again" not in run.stdout and "stray" not in run.stderr
