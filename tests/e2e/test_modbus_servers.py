"""modbus-rtu against two servers that others wrote. Each failure is confirmed with raw frames."""
import concurrent.futures
import fnmatch
import time

import pytest

from modbus_servers import MAP
from modbus_tools import Cable, StockServer, frame
from tools import telltale

READ = frame("01 03 00 00 00 01")
ANSWER = frame("01 03 02 00 00")
# Far more than t3.5, and far less than the 500 ms for which libmodbus waits.
PAUSE_S = 0.05
# Long enough for libmodbus to give up on a frame.
SILENCE_S = 0.7
REPLY_S = 10


def loses_the_request_after(first):
    def confirm(server):
        assert server.ask(first, PAUSE_S) == b""
        assert server.ask(READ, SILENCE_S) == b""
    return confirm


def ignores(*requests):
    def confirm(server):
        for request in requests:
            assert server.ask(frame(request), SILENCE_S) == b""
    return confirm


def joins_a_split_frame(server):
    assert server.ask(READ[:4], PAUSE_S) == b""
    assert server.ask(READ[4:], REPLY_S) == ANSWER


def answers(request, reply):
    def confirm(server):
        assert server.ask(frame(request), REPLY_S) == frame(reply)
    return confirm


# A fault has the cases that show it, each with the raw frames that confirm it.
# Both servers find a frame's end from its function code, and not from the silence after it.
FRAMING = {
    "syntax/cut-frame/*": loses_the_request_after(READ[:5]),
    "syntax/split-frame/*": joins_a_split_frame,
    "syntax/wrong-length/*": loses_the_request_after(frame("01 03 FF FF")),
}
FAULTS = {
    "libmodbus": [
        FRAMING,
        # It takes the frame after a request for another unit to be that unit's reply.
        {"syntax/*/*foreign*": loses_the_request_after(frame("CB 03 00 00 00 01")),
         "syntax/address/top-bit": loses_the_request_after(frame("81 03 00 00 00 01"))},
        # After a bad quantity it sleeps, and then empties its input.
        {"syntax/*/faulty-broadcast": loses_the_request_after(frame("00 03 FF FF 00 00"))},
        # It refuses no function: 7 is a stub, and any data after an unknown code spoils the CRC.
        {"exceptions/function-7/answered": ignores("01 07"),
         "exceptions/function-8/*": ignores("01 08 00 00 A5 37", "01 08 00 FF 00 00"),
         "exceptions/function-43/*": ignores("01 2B 0E 01 00"),
         "identity/device-id/*": ignores("01 2B 0E 01 00"),
         "exceptions/function-*/unsupported": ignores("01 19 FF FF 00 00", "01 63 FF FF 00 00")},
    ],
    "pymodbus": [
        FRAMING,
        {"exceptions/function-*/unsupported": ignores("01 19 FF FF 00 00", "01 63 FF FF 00 00")},
        # Such a request stays in its buffer, even if it is for another unit.
        {"syntax/address/foreign": loses_the_request_after(frame("CB 41"))},
        # The standard allows only 0000 and FF00, and asks for exception 03.
        {"exceptions/function-5/bad-value": answers("01 05 00 00 12 34", "01 05 00 00 00 00")},
        {"exceptions/function-16/byte-count-0": ignores("01 10 00 00 00 01 00")},
        # A code that it has not checked ends in its handler of all errors, which sends 04.
        {"exceptions/function-8/unknown-sub-function": answers("01 08 00 FF 00 00", "01 88 04"),
         "exceptions/function-43/read-code-0": answers("01 2B 0E 00 00", "01 AB 04")},
        # An empty object, where exception 02 is due.
        {"exceptions/function-43/unknown-object": answers("01 2B 0E 04 7F",
                                                          "01 2B 0E 04 83 00 00 01 7F 00")},
        # Unless it is given them, it streams none of the three objects that are mandatory.
        {"identity/device-id/from-*": answers("01 2B 0E 01 00", "01 2B 0E 01 83 00 00 00")},
    ],
}
PROOFS = {(name, glob): confirm
          for name in FAULTS for fault in FAULTS[name] for glob, confirm in fault.items()}


def run_against(name, map_path):
    with StockServer(name) as server, Cable(server.line) as cable:
        return telltale("run", "modbus-rtu", "--port", cable.port, "--frame", "8N1",
                        "--map", map_path, "--allow", "write,broadcast,unlisted")


def check(name, result):
    assert result.code == 1
    matched = {glob: fnmatch.filter(result.failed, glob)
               for fault in FAULTS[name] for glob in fault}
    assert sorted(sum(matched.values(), [])) == sorted(result.failed)
    assert [glob for glob, ids in matched.items() if not ids] == []
    causes = [sorted({result.points[id].fields["cause"] for glob in fault for id in matched[glob]})
              for fault in FAULTS[name]]
    listed = result.points["restore/settings"].fields["causes"]
    assert sorted(causes) == [[cause["cause"]] for cause in listed]
    assert {cause["party"] for cause in listed} == {"unit"}
    assert result.skipped == ["timing/reply/not-before-gap"]
    assert result.points["restore/settings"].fields["restored"]


@pytest.mark.long
def test_a_stock_server_fails_only_where_it_is_wrong_with_one_cause_a_fault(suite_file):
    map_path = suite_file(MAP, "map.csv")
    # The runs are mostly waits, so they go side by side.
    with concurrent.futures.ThreadPoolExecutor() as pool:
        runs = {name: pool.submit(run_against, name, map_path) for name in FAULTS}
    for name, run in runs.items():
        check(name, run.result())


@pytest.mark.parametrize("name,glob", PROOFS)
def test_raw_frames_show_the_same_fault(name, glob, cleanup):
    server = cleanup.enter_context(StockServer(name))
    assert server.ask(READ, REPLY_S) == ANSWER
    PROOFS[name, glob](server)
    # The silence was not that of a dead server.
    deadline = time.monotonic() + REPLY_S
    while server.ask(READ, SILENCE_S) != ANSWER:
        assert time.monotonic() < deadline
