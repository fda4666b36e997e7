"""Modes, settings that apply at a restart, and the steps that serve them."""
import pytest

from tools import start_telltale, telltale, wait_until

STATION = """
format: 1
device: Station
line: {baud: 9600, frame: 8E1, address: 1}
emulator: hy-thbe
include: [common/modbus.yaml, hy-thbe/registers.yaml, hy-thbe/configuration.yaml]
errata:
  enter-reply: {ref: "7", text: Either, readings: {line-feed: With, bare: Without}}
  order: {ref: "7", text: Either, readings: {first: First, second: Second}}
cases:
  - id: behaviour/case
    steps:
"""


@pytest.fixture
def run_steps(suite_file):
    def run(*steps, options=()):
        text = STATION + "".join(f"      - {step}\n" for step in steps)
        return telltale("run", suite_file(text), "--emulate", *options)
    return run


def requests(result):
    lines = result.points["behaviour/case"].fields["exchange"]
    return [line.split(" > ")[1] for line in lines if " > " in line]


def test_a_borrowed_dialect_adds_no_crc_and_enters_no_mode(run_steps):
    result = run_steps(r'{send: ">CUS\r\n", dialect: configuration, outcome: silence}')
    assert result.code == 0
    # The probe, and the read that shows that no setting has changed.
    assert requests(result) == [">CUS<CR><LF>", *["01 03 00 00 00 01 84 0A"] * 2]


def test_an_unknown_dialect_is_an_error(run_steps):
    result = run_steps("{send: x, dialect: configuratoin}")
    assert result.code == 2
    assert "did you mean 'configuration'" in result.stderr


def test_a_new_address_is_tried_in_main_and_written_in_its_own_mode(run_steps):
    result = run_steps("{write: id, value: 7}")
    assert (result.code, result.skipped) == (0, [])
    sent = requests(result)
    order = [sent.index(request) for request in
             ("07 03 00 00 00 01 84 6C", ">ID 7<CR><LF>", ">RESET<CR><LF>")]
    assert order == sorted(order)


def test_nothing_is_read_between_a_write_and_the_restart_that_applies_it(run_steps):
    result = run_steps("{write: baud-rate, value: 19200}")
    assert result.code == 0
    sent = requests(result)
    assert sent[sent.index(">CUS 19200 8-E-1<CR><LF>") + 1] == ">!<CR><LF>"


def test_silence_past_the_timeout_of_a_mode_is_proved_in_main(run_steps):
    result = run_steps("mode: configuration", "{never: x, timeout: 20s}")
    assert result.code == 0
    assert requests(result)[-1] == "01 03 00 00 00 01 84 0A"


@pytest.mark.parametrize("parameter,value", [("format", "'O-8-1'"), ("baud-rate", "4800")])
def test_a_value_in_braces_serves_text_and_numbers(run_steps, parameter, value):
    result = run_steps(f'keep: {{wanted: "{value}"}}',
                       f'{{write: {parameter}, value: "{{wanted}}"}}',
                       f"check: {parameter} == {value}")
    assert (result.code, result.skipped) == (0, [])


@pytest.mark.parametrize("second,code", [("true", 0), ("false", 1)])
def test_a_check_keeps_to_the_reading_that_the_unit_has_followed(run_steps, second, code):
    result = run_steps("check: {order/first: false, order/second: true}",
                       f"check: {{order/first: true, order/second: {second}}}")
    assert result.code == code


def test_a_pause_inside_a_reply_is_measured():
    case = "timing/reply/unbroken"
    result = telltale("run", "mesa-wswd-modbus", "--emulate", "--only", case,
                      "--defect", "pause-in-reply")
    assert result.failed == [case]
    pause = result.points[case].fields["timings"][-1]
    assert pause["what"] == "pause"
    assert pause["measured-ms"] == pytest.approx(2 * 11 / 19.2, abs=0.01)


def test_a_unit_that_starts_in_another_protocol_is_brought_back():
    result = telltale("run", "mesa-wswd-modbus", "--emulate", "--only", "persistence/interpreter/*")
    assert (result.code, result.skipped) == (0, [])


def test_restore_undoes_a_write_that_a_killed_run_left_waiting_for_a_restart(emulator, journals):
    unit = emulator("hy-thbe")
    before = unit.settings()
    run = start_telltale("run", "hy-thbe", "--port", unit.port, "--allow", "unaddressed",
                         "--only", "behaviour/id/moved")
    wait_until(lambda: unit.settings() != before)
    run.kill()
    run.communicate()
    assert telltale("restore", "--port", unit.port).code == 0
    assert unit.settings() == before
    assert list(journals.glob("*")) == []
