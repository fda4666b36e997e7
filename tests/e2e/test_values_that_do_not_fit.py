"""A value that the suite fixes and its templates cannot carry is the suite's fault: exit 2, with
the place and the cause, before a byte is sent. It is never a verdict on the unit."""
import struct

import pytest

from tools import example_map, telltale

HEAD = """\
format: 1
device: Bench thermometer
line: {baud: 115200, frame: 8N1}
"""


def text_suite(row, picture="HHHH", case="", sent=None, refusal="E2"):
    cases = f"cases: [{{id: behaviour/a, steps: [{case}]}}]" if case else \
        "include: [common/ranges.yaml]"
    return HEAD + f"""\
dialect:
  probe: {{send: "VER?\\n", expect: "V1.2\\n"}}
  read:  {{send: "{{code}}?\\n", expect: "{{value:{picture}}}\\n"}}
  write: {{send: "{{code}}={{value:{sent or picture}}}\\n", expect: "OK\\n"}}
  refusals: {{range: "{refusal}\\n"}}
parameters:
  offset: {row}
{cases}
"""


def modbus_suite(rest, address="1", case="{read: offset}"):
    return f"""\
format: 1
device: Bench thermometer
line: {{baud: 19200, address: {address}}}
include: [common/modbus.yaml]
dialect:
  probe: {{send: "{{address}} 03 0000 0001", expect: "{{address}} 03 02 {{?:int16}}"}}
{rest}
cases: [{{id: behaviour/a, steps: [{case}]}}]
"""


def register(row, **options):
    return modbus_suite(f"parameters:\n  offset: {row}", **options)


def steps(case, rest=""):
    return HEAD + rest + f"cases: [{{id: behaviour/a, steps: [{case}]}}]\n"


HEX = "{code: OFS, range: 0..50, write: true}"
WORD = "{code: 0, type: uint16, write: true}"
MOVE = "commands: {move: {send: 'M{to:uint8}', expect: OK, with: {to: %s}}}\n"

# Each has a caret just before the place that the message must name.
BAD = {
    "range": (text_suite("{code: OFS, range: ^-50..50, write: true}"),
              "'offset': -50 does not fit {value:HHHH} in the request"),
    "read-only range": (text_suite("{code: OFS, range: ^-50..50}"),
                        "-50 does not fit {value:HHHH} in the reply"),
    "wide end": (text_suite("{code: OFS, range: ^0..100, write: true}", "99"),
                 "100 does not fit {value:99} in the reply"),
    "rounded end": (text_suite("{code: OFS, range: ^0..2.5, write: true}", "number", sent="99"),
                    "2.5 becomes 2 in the request"),
    "listed number": (text_suite("{code: OFS, values: ^[1, 300], write: true}", "uint8"),
                      "300 does not fit {value:uint8}"),
    "listed text": (text_suite("{code: OFS, type: text, values: ^[M, KK], write: true}", "A"),
                    '"KK" does not fit {value:A} in the reply'),
    "default": (text_suite("{code: OFS, default: ^-1, write: true}"), "-1 does not fit"),
    "try": (text_suite("{code: OFS, try: ^[-1, 2], write: true}",
                       case="{write: offset, value: other}"), "-1 does not fit"),
    "no code": (text_suite("^{range: 0..5}"), "{code} has no value in the request"),
    "written": (text_suite(HEX, case="^{write: offset, value: -1, outcome: range}"),
                "-1 does not fit {value:HHHH} in the request"),
    "set": (text_suite(HEX, case="{set: {^offset: 0.5}}"), "0.5 does not fit"),
    "read": (text_suite(HEX, case="^{read: offset, is: [-1, 0x10000]}"), "in the reply"),
    "refusal": (text_suite(HEX, "99", "^{write: offset, value: 100, outcome: range}",
                           refusal="E{value:99}"), "100 does not fit {value:99} in the reply"),
    "bench": (text_suite(HEX) + "bench: {^offset: -1}\n", "-1 does not fit"),
    "register": (register("^{code: 400101, type: uint16}"), "400101 does not fit {code:uint16}"),
    "long register": (register("^{code: 0, type: string256}"), "256 does not fit {words * 2"),
    "register range": (register("{code: 0, type: uint16, range: ^-5..5}"), "-5 does not fit"),
    "gate": (register("{code: 0, type: uint16, write: true, write-while: ^{offset: -1}}"),
             "-1 does not fit {value:uint16}"),
    "factory address": (register(WORD, address="^300"), "300 does not fit {address:uint8}"),
    "address": (register(WORD, case="^{read: offset, line: {address: '256'}}"),
                "256 does not fit {address:uint8}"),
    "address setting": (register("{code: 0, type: uint16, range: ^1..300, write: true, "
                                 "controls: address}", case="{write: offset, value: 300}"),
                        "300 does not fit {address:uint8}"),
    "damage to a register": (register(WORD, case="^{write: offset, value: other, "
                                      "damage: {flip: 12}, outcome: silence}"),
                             "'damage' at 12 is outside this request of 11 bytes"),
    "damage": (steps("^{send: abc, expect: b, damage: {cut: 3}}"), "'damage' at 3 is outside"),
    "request": (steps("^{send: '{256:uint8}', expect: b}"), "256 does not fit"),
    "reply": (steps("^{send: a, expect: ['{100:99}', '{-1:HH}']}"), "100 does not fit"),
    "row of a family": (steps("^{send: '{n:uint8}', expect: b, for-each: n in 254..256}"),
                        "256 does not fit {n:uint8}"),
    "argument": (steps("^{do: move, with: {to: 256}}", MOVE % 1), "'move': 256 does not fit"),
    "default argument": (steps("^{do: move}", MOVE % -1), "'move': -1 does not fit"),
    "no spare address": (steps("^{send: '{foreign-address}', expect: b}"),
                         "{foreign-address} has no value"),
    "baud": (steps("^{send: a, expect: b, line: {baud: '{0 - 1}'}}"), "not a baud rate"),
    "time": (steps("^{send: a, expect: b, time: 60ms..50ms}"), "'time' ends at 50 ms"),
    "field": (steps("{poll: t}", "telegrams:\n  t:\n    request: a\n    layout: '{celsius}'\n"
                    "    fields: {celsius: {picture: '99.9', range: ^-40..85}}\n"),
              "'celsius': -40 does not fit {celsius:99.9} in the reply"),
    "key": (steps("{access: user}", "access:\n  enter: {send: 'K{key:uint8}', expect: OK}\n"
                  "  levels: {query: {key: 0}, user: ^{key: 4711}}\n"), "4711 does not fit"),
    "identifier": (HEAD.replace(", frame: 8N1", ", address: 1") + "dialect: {protocol: canopen}\n"
                   "cases: [{id: behaviour/a, steps: [^{send: '{0x800 + address}#', "
                   "expect: '080#'}]}]\n", "801 is not an identifier of 11 bits"),
}


@pytest.mark.parametrize("name", BAD)
def test_check_and_run_name_the_place_and_the_cause(name, suite_file, scripted):
    text, cause = BAD[name]
    before = text[:text.index("^")].split("\n")
    path = suite_file(text.replace("^", ""))
    unit = scripted(lambda request: None)
    for result in telltale("check", path), telltale("run", path, "--port", unit.port):
        assert (result.code, result.stdout, unit.heard) == (2, "", b"")
        assert f"{path}:{len(before)}:{len(before[-1]) + 1}: " in result.stderr
        assert cause in result.stderr


def test_a_change_to_an_inherited_row_is_named(suite_file):
    path = suite_file("format: 1\nextends: mesa-wswd-modbus\n"
                      "change:\n  parameters:\n    north-correction: {range: -1800..3600}\n")
    result = telltale("check", path)
    assert result.code == 2 and f"{path}:5:" in result.stderr and "-1800" in result.stderr


def test_a_case_that_does_not_fit_an_entry_of_a_map_is_left_out_and_recorded(suite_file):
    path = suite_file("""format: 1
extends: canopen
add:
  cases:
    - id: ranges/{parameter}/large
      for-each: parameter in parameters
      where: parameter.index == 0x2001
      allow: write
      steps: [{write: "{parameter}", value: 1000}]
""")
    suite, case = [path, "--map", example_map("canopen")], "ranges/object-2001-00/large"
    result = telltale("check", *suite)
    assert result.code == 0 and f"not tested: The case {case}. " in result.stderr
    assert case not in telltale("list", *suite).stdout
    record = telltale("run", *suite, "--emulate", "--only", "identity/*").points["setup/connect"]
    assert f"The case {case}" in [gap["what"] for gap in record.fields["not-covered"]]


GOOD = {
    "an overflow on purpose": text_suite(HEX, "99", "{write: offset, value: 100, outcome: range}"),
    "one alternative that fits": steps("{send: a, expect: ['{100:99}', '{100:999}']}"),
    "a step that never runs": steps("{send: '{n:uint8}', expect: b, for-each: n in 255..256, "
                                    "when: n < 256 and reply-size > 0}"),
    "a case that is skipped": steps("{require: 1 > 2}, {send: '{256:uint8}', expect: b}"),
    "a stand-in argument": steps("{do: move, with: {to: 1}}", MOVE % -1),
    "a captured value": steps("{send: a, expect: '{?n:999}'}, {send: '{n:uint8}', expect: b}"),
    "a request of unknown size": text_suite(HEX, "99*", "{write: offset, value: other, "
                                            "damage: {flip: 7}}"),
    "free decimals": text_suite("{code: OFS, range: 0.25..7}", "9*.9*"),
    "padded text": text_suite("{code: OFS, type: text, values: [M, KK], write: true}", "XXXX"),
    "a sign in place of a digit": text_suite("{code: OFS, range: -99..999, write: true}", "-99"),
}


@pytest.mark.parametrize("name", GOOD)
def test_what_can_work_still_loads(name, suite_file):
    result = telltale("check", suite_file(GOOD[name]))
    assert result.code == 0 and "note:" not in result.stderr


class Unit:
    """Holds one setting, as the bytes that were written, and refuses what `takes` does not."""

    def __init__(self, held, takes):
        self.held, self.takes = held, takes

    def __call__(self, request):
        if request == b"VER?\n":
            return b"V1.2\n"
        if request == b"OFS?\n":
            return self.held + b"\n"
        if not self.takes(request[4:-1]):
            return b"E2\n"
        self.held = request[4:-1]
        return b"OK\n"


def test_a_limit_that_only_overshoots_its_picture_gets_a_note(suite_file, scripted):
    path = suite_file(text_suite("{code: OFS, range: 0..100}", "99.9"))
    result = telltale("run", path, "--port", scripted(Unit(b"45.0", None)).port)
    assert result.code == 0
    assert f"note: {path}:10:30: 'offset': 100 does not fit {{value:99.9}}" in result.stderr


@pytest.mark.parametrize("row,picture,unit,cases", [
    ("range: 65..255", "uint8", Unit(b"B", lambda value: value >= b"A"),
     ["read", "min", "max", "below-min"]),
    ("range: 1..60, step: 0.1", "99", Unit(b"05", lambda value: 1 <= int(value) <= 60),
     ["read", "min", "max"]),
], ids=["too large", "rounded into the range"])
def test_a_probe_that_cannot_be_sent_is_left_out(row, picture, unit, cases, suite_file, scripted):
    path = suite_file(text_suite(f"{{code: OFS, {row}, write: true}}", picture))
    result = telltale("run", path, "--port", scripted(unit).port)
    assert result.code == 0
    assert [case.id for case in result.cases] == [f"ranges/offset/{name}" for name in cases]


@pytest.mark.parametrize("held,code", [(0.1, 0), (0.10001, 1)])
def test_a_float32_may_hold_its_limit_as_nearly_as_it_can(held, code, suite_file, scripted):
    path = suite_file(text_suite("{code: OFS, range: 0..0.1}", "float32"))
    port = scripted(Unit(struct.pack(">f", held), None)).port
    assert telltale("run", path, "--port", port).code == code
