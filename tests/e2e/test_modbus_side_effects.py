"""modbus-rtu with --allow write tells a write that changes another entry from a clock."""
import os
import select
import struct
import time

import pytest

from modbus_tools import PlainDevice, frame
from tools import telltale

# These areas are slow, and a busy host can spoil their silences.
SKIPS = ["--skip", "syntax/*", "--skip", "checksums/*", "--skip", "exceptions/*"]
LETTERS = "abcde"
LIMITS = range(10, 1001)


def name(entry):
    table, address = entry
    return f"{table}-{address}-{table[0]}{LETTERS[address]}"


class Server(PlainDevice):
    """Five holding registers with limits, and three coils. A write that changes the entry `written`
    moves the entry `changed` too. `blocks` says what a read of several registers gets."""

    def __init__(self, written=None, changed=None, blocks="answered"):
        super().__init__({address: 100 * (address + 1) for address in range(5)})
        self.coils = {0: 0, 1: 1, 2: 0}
        self.tables = {"holding": self.registers, "coil": self.coils}
        self.written, self.changed, self.blocks = written, changed, blocks

    def row(self, table, address):
        kind = "bool,rw,," if table == "coil" else f"uint16,rw,{LIMITS[0]},{LIMITS[-1]}"
        return f"{table[0]}{LETTERS[address]},{table},{address},{kind}\n"

    def state(self):
        return {(table, address): value
                for table, entries in self.tables.items() for address, value in entries.items()}

    def carry(self):
        while not self.stopping.is_set():
            if select.select([self.near], [], [], 0.02)[0]:
                request = os.read(self.near, 4096)
                if reply := self.answer(request[1], request[2:-2]):
                    os.write(self.near, frame("01" + reply.hex()))

    def answer(self, function, data):
        before = self.state()
        reply = self.serve_coils(function, data) if function in (1, 5, 15) else \
            self.serve_registers(function, data)
        if self.written and self.state()[self.written] != before[self.written]:
            table, address = self.changed
            self.tables[table][address] ^= 1
        return reply

    def serve_registers(self, function, data):
        is_block = function == 3 and data[0] == 0 and 1 < int.from_bytes(data[2:4], "big") <= 5
        if is_block and self.blocks != "answered":
            return {"refused": b"\x83\x02", "ignored": None}[self.blocks]
        before = dict(self.registers)
        reply = super().answer(function, data)
        if any(value not in LIMITS for at, value in self.registers.items() if value != before[at]):
            self.registers.update(before)
            return bytes([function | 0x80, 3])
        return reply

    def serve_coils(self, function, data):
        first, operand = struct.unpack(">HH", data[:4])
        count = 1 if function == 5 else operand
        if (not 1 <= count <= 2000 or function == 5 and operand not in (0, 0xFF00)
                or function == 15 and data[4] != (count + 7) // 8):
            return bytes([function | 0x80, 3])
        if first + count > len(self.coils):
            return bytes([function | 0x80, 2])
        if function == 1:
            return bytes([1, 1, sum(self.coils[first + at] << at for at in range(count))])
        bits = data[2] if function == 5 else data[5]
        self.coils.update({first + at: bits >> at & 1 for at in range(count)})
        return bytes([function]) + data[:4]


class Ticking(Server):
    """A healthy server whose last register counts: once, at the write number `at` that changes the
    first register; and, if it counts seconds, in every pause of a second."""

    def __init__(self, at, counts_seconds):
        super().__init__()
        self.left, self.counts_seconds = at, counts_seconds
        self.ticks, self.last_request = 0, None

    def tick(self):
        self.registers[4] += 1
        self.ticks += 1

    def answer(self, function, data):
        now = time.monotonic()
        if self.counts_seconds and self.left <= 0 and now - self.last_request >= 1:
            self.tick()
        self.last_request, before = now, self.registers[0]
        reply = super().answer(function, data)
        if self.registers[0] != before:
            self.left -= 1
            if self.left == 0 or self.left < 0 and self.counts_seconds and self.ticks == 1:
                self.tick()
        return reply


@pytest.fixture
def run(suite_file, cleanup):
    def against(server, level, *options):
        rows = "".join(server.row(*entry) for entry in server.state())
        path = suite_file("name,table,address,type,access,min,max\n" + rows, "map.csv")
        if server.blocks != "answered":
            options += "--skip", "telegrams/*-block"
        return telltale("run", "modbus-rtu", "--map", path, "--allow", "write", "--level", level,
                        "--port", cleanup.enter_context(server).port, *SKIPS, *options)
    return against


def assert_caught(run, level, written, changed, blocks="answered"):
    server = Server(written, changed, blocks)
    before = server.state()
    result = run(server, level)
    assert (result.code, server.state()) == (1, before)
    faults = [result.points[id].fields for id in result.failed]
    assert {(fault["fault"], fault["subject"]) for fault in faults} == {
        ("side-effect", name(changed))}
    assert "after the write of " in faults[0]["message"]
    assert faults[0]["message"].endswith(f" to {name(written)}")


@pytest.mark.parametrize("blocks,level", [("answered", "full"), ("answered", "eol"),
                                          ("refused", "eol"), ("ignored", "eol")])
def test_a_healthy_server_passes_however_it_takes_blocks(blocks, level, run):
    server = Server(blocks=blocks)
    before = server.state()
    result = run(server, level)
    assert (result.code, server.state()) == (0, before) and server.writes
    assert set(result.points["setup/snapshot"].fields["live"]) == set(map(name, before))


@pytest.mark.parametrize("written,changed", [(1, 4), (4, 2)])
def test_the_full_level_finds_a_pair_of_registers(written, changed, run):
    assert_caught(run, "full", ("holding", written), ("holding", changed))


@pytest.mark.parametrize("changed", [1, 4])
def test_the_eol_level_watches_registers_that_it_does_not_write(changed, run):
    assert_caught(run, "eol", ("holding", 0), ("holding", changed))


@pytest.mark.parametrize("blocks,level", [("refused", "full"), ("refused", "eol"),
                                          ("ignored", "eol")])
def test_it_is_found_without_block_reads(blocks, level, run):
    assert_caught(run, level, ("holding", 0), ("holding", 3), blocks)


@pytest.mark.parametrize("written,changed", [
    (("coil", 2), ("coil", 1)), (("holding", 2), ("coil", 0)),
], ids=name)
def test_coils_are_watched_too(written, changed, run):
    assert_caught(run, "full", written, changed)


@pytest.mark.parametrize("level,at", [("full", 1), ("eol", 1), ("eol", 2)])
@pytest.mark.parametrize("counts_seconds", [True, False], ids=["seconds", "one tick"])
def test_a_register_that_counts_is_a_warning_and_no_failure(counts_seconds, at, level, run):
    server = Ticking(at, counts_seconds)
    before = server.state()
    result = run(server, level, "--skip", "*/he/*")
    assert (result.code, result.failed) == (0, [])
    assert name(("holding", 4)) in str(result.points["restore/settings"].fields["warnings"])
    assert server.ticks and server.state() | {("holding", 4): 500} == before


class Repeating(Server):
    """Answers a read of several registers with the first one, over and over."""

    def serve_registers(self, function, data):
        reply = super().serve_registers(function, data)
        return reply[:2] + reply[2:4] * (reply[1] // 2) if reply[0] == 3 else reply


def test_a_value_that_was_seen_only_in_a_block_is_never_written(suite_file, cleanup):
    server = cleanup.enter_context(Repeating())
    before = server.state()
    rows = "".join(server.row("holding", address) for address in range(5))
    path = suite_file("name,table,address,type,access,min,max\n" + rows, "map.csv")
    result = telltale("run", "modbus-rtu", "--map", path, "--port", server.port, "--allow", "write",
                      "--only", "ranges/ha/max")
    assert (result.code, server.state()) == (0, before)
    assert "a read of several registers gave other values" in result.stderr
