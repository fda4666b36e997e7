"""Habits of real CANopen stacks that must pass, and the words for the faults that must not."""
import re

import can
import pytest

from tools import example_map, telltale, wait_until

EDS = example_map("canopen")
GENERAL_ERROR, LELY = 5, 7  # seeds
BEATING = re.sub(r"(?s)(\[1017\].*?DefaultValue=)\w+", r"\g<1>50", EDS.read_text())


def emulated(*options, eds=EDS):
    return telltale("run", "canopen", "--map", eds, "--emulate", *options)


def lines(result, point=None):
    points = [result.points[point]] if point else result.points.values()
    return [line.split(" ", 1)[1] for each in points for line in each.fields.get("exchange", [])]


def last(result):
    return result.points["restore/settings"].fields


def retyped(section, data_type):
    text, count = re.subn(rf"(?s)(\[{section}\].*?DataType=)\w+", rf"\g<1>{data_type}",
                          EDS.read_text())
    assert count == 1
    return text


def test_an_upload_that_stays_open_is_not_broken_by_a_probe():
    case = "errors/object-1008-00/upload-abandoned"
    result = emulated("--seed", LELY, "--only", case)
    assert (result.code, result.skipped) == (0, [])
    assert [line[:8] for line in lines(result, case) if line[0] in "<>"][:3] == \
        ["> 601#40", "< 581#41", "> 601#80"]


def test_the_general_error_will_do_for_any_abort():
    result = emulated("--seed", GENERAL_ERROR)
    assert result.code == 0
    assert "< 581#80 FF 0F 00 00 00 00 08" in \
        lines(result, "exceptions/no-object/below-communication")


def test_reserved_types_are_tried_in_one_nmt_state():
    case = "ranges/object-1800-02/reserved-241"
    result = emulated("--seed", 2, "--only", case)
    assert result.code == 0 and "> 000#01 01" in lines(result, "restore/settings")
    sent = [line for line in lines(result, case) if re.match(r"> (000#|601#2)", line)]
    assert sent[:2] == ["> 000#80 01", "> 601#2F 00 18 02 F1 00 00 00"]


@pytest.mark.parametrize("section, data_type", [
    ("1017", 7), ("1017", 5), ("1017", 8), ("1017", 27), ("1800sub3", 5), ("1800sub5", 7),
    ("1016sub1", 6), ("1A01sub0", 27)])
def test_a_standard_object_may_have_an_unusual_type(section, data_type, suite_file):
    result = emulated(eds=suite_file(retyped(section, data_type), "odd.eds"))
    assert result.code == 0, result.stderr


def test_a_heartbeat_time_of_four_bytes_is_written_as_four(suite_file):
    case = "timing/heartbeat/every-50ms"
    result = emulated("--only", case, eds=suite_file(retyped("1017", 7), "odd.eds"))
    assert result.code == 0 and "> 601#23 17 10 00 32 00 00 00" in lines(result, case)


@pytest.mark.parametrize("selection, point", [
    ([], "telegrams/heartbeat/as-it-comes"), (["--only", "syntax/sdo/*"], "restore/settings")])
def test_a_heartbeat_that_toggles_is_one_failure_without_allow(selection, point, suite_file):
    result = emulated("--allow", "none", "--defect", "heartbeat-has-toggle", *selection,
                      eds=suite_file(BEATING, "beating.eds"))
    assert (result.code, result.failed) == (1, [point])
    assert "its heartbeat FF has the top bit set" in result.points[point].fields["message"]


@pytest.mark.parametrize("defect, words", [
    ("uploads-claim-four-bytes", "it sends 4 bytes for an entry of 1"),
    ("device-type-two-bytes", "it sends 2 bytes for an entry of 4 (1000h/0)"),
    ("object-missing", "aborted 2006h/0 with 06020000 (no such object)"),
    ("abort-without-index", "its abort 06020000 (no such object) names 0000h/0, not 0FFFh/0"),
    ("download-toggle-inverted", "the segment's toggle bit is not that of its request"),
    ("write-only-readable", "expected abort 06010001 (the object is write-only)"),
])
def test_an_sdo_fault_is_one_cause_in_the_terms_of_canopen(defect, words):
    result = emulated("--defect", defect)
    assert result.code == 1 and len(last(result)["causes"]) == 1
    assert any(words in result.points[name].fields["message"] for name in result.failed)


def test_a_missing_boot_up_message_is_named():
    case = "behaviour/reset-communication/from-stopped"
    result = telltale("run", "canopen", "--emulate", "--defect", "no-boot-up-after-comm-reset",
                      "--only", case)
    assert result.points[case].fields["message"] == (
        "sent a heartbeat that says pre-operational, where a boot-up message is due")


def test_a_signature_that_is_kept_as_a_value_is_put_back():
    result = emulated("--defect", "signature-is-kept", "--only", "persistence/*")
    written = [line[-11:] for line in lines(result) if line.startswith("> 601#23 10 10 01")]
    assert result.code == 1 and len(last(result)["causes"]) == 1
    assert written and written == ["65 76 61 73", "01 00 00 00"] * (len(written) // 2)
    assert "not-put-back" not in last(result)


def test_the_record_says_that_a_stored_configuration_stays():
    assert "not-put-back" not in last(emulated("--only", "persistence/heartbeat-time/unsaved"))
    result = emulated("--only", "persistence/heartbeat-time/saved")
    assert result.code == 0 and "stored configuration" in last(result)["not-put-back"][0]


def bus_of(unit):
    return can.Bus(interface="slcan", channel=str(unit.port), bitrate=250000, sleep_after_open=0)


def exchange(bus, identifier, data, reply_id):
    bus.send(can.Message(arbitration_id=identifier, data=bytes.fromhex(data), is_extended_id=False))
    frames = []
    wait_until(lambda: frames.append(bus.recv(1)) or
               (frames[-1] and frames[-1].arbitration_id == reply_id))
    return bytes(frames[-1].data)


def stop(unit, node):
    """Leaves it with a heartbeat every 50 ms."""
    with bus_of(unit) as bus:
        exchange(bus, 0x600 + node, "2B17100032000000", 0x580 + node)
        wait_until(lambda: exchange(bus, 0, f"02{node:02X}", 0x700 + node) == b"\x04")


def state_of(unit, node):
    with bus_of(unit) as bus:
        return exchange(bus, 0x7E0, "", 0x700 + node)


@pytest.mark.parametrize("suite, node, options", [
    ("canopen", 1, ["--allow", "nmt", "--only", "identity/device-type"]),
    ("canopen", 1, ["--allow", "nmt", "--allow", "write", "--only", "behaviour/nmt/start"]),
    ("mesa-wswd-canopen", 48, ["--level", "eol", "--only", "identity/vendor-id"]),
])
def test_a_node_that_comes_stopped_is_tested_and_left_stopped(suite, node, options, emulator,
                                                              journals):
    unit = emulator(suite)
    stop(unit, node)
    result = telltale("run", suite, "--port", f"slcan:{unit.port}", *options)
    assert (result.code, result.skipped, list(journals.glob("*.journal"))) == (0, [], [])
    assert state_of(unit, node) == b"\x04"


def test_a_stopped_node_is_named_and_left_alone_without_allow(emulator):
    unit = emulator("canopen")
    stop(unit, 1)
    result = telltale("run", "canopen", "--port", f"slcan:{unit.port}")
    assert result.code == 3 and "is in NMT stopped" in result.stderr
    assert "--allow nmt" in result.stderr and "> 000#" not in result.stdout


def test_a_stopped_node_without_a_heartbeat_is_found_too(emulator):
    unit = emulator("canopen", "--map", EDS)
    with bus_of(unit) as bus:
        bus.send(can.Message(arbitration_id=0, data=[2, 1], is_extended_id=False))
    result = telltale("run", "canopen", "--port", f"slcan:{unit.port}", "--allow", "nmt",
                      "--only", "identity/device-type")
    assert result.code == 0
    assert [line for line in lines(result) if line.startswith("> 000#")] == \
        ["> 000#80 01", "> 000#02 01"]


def test_settings_that_one_flaw_makes_unreadable_share_its_cause():
    result = telltale("run", "mesa-wswd-canopen", "--emulate", "--level", "eol",
                      "--defect", "uploads-claim-four-bytes")
    assert "unreadable" in {result.points[name].fields["fault"] for name in result.failed}
    assert [cause["key"] for cause in last(result)["causes"]] == ["wrong-reply upload-size-four"]
