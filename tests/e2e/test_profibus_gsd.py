"""The generic PROFIBUS suite: what it makes of a GSD, and what it sends to a real port."""
import os
import pathlib
import re
import select
import socket
import subprocess

import pytest

from profibus_tools import Station, frame, frame_size
from remote_tools import ScriptedServer, connect
from tools import ROOT, example_map, telltale

EXAMPLE = example_map("profibus-dp")
# What the example lacks: a compact station without Sync, whose address can be set.
COMPACT = """; Ger\xe4testammdatei
#PROFIBUS_DP
vendor_name = "M\xfcller; S\xf6hne"
IDENT_NUMBER=0X0a1B\t; hex
Own_Keyword(3) = "unknown", 7
9.6_supp = 1
19.2_SUPP = 1
MaxTsdr_9.6 = 15
MaxTsdr_19.2 = 15
Freeze_Mode_supp = 1
Set_Slave_Add_supp = 1
Fail_Safe = 1
User_Prm_Data_Len = 3
User_Prm_Data = 0x01, \\
    0x02, \\ ; goes on
    3
module = "Temperatur \xb0C" 0x51, \\
    0x21
Endmodule
\x1a"""
SLOTS = """#Profibus_DP
Ident_Number = 0x0A1C
19.2_supp = 1
Modular_Station = 1
Max_Module = 2
Module = "Level" 0x51
1
EndModule
Module = "Relay" 0x20
2
EndModule
Module = "Empty" 0x00
3
EndModule
Module = "Spare" 0x10
4
EndModule
SlotDefinition
Slot(1) = "Sensor" 1 1,3
Slot(2) = "Option" 3 2-3
EndSlotDefinition
"""


def save(folder: pathlib.Path, text: str) -> pathlib.Path:
    path = folder / "Slave.GSD"
    path.write_bytes(text.replace("\n", "\r\n").encode("latin-1"))
    return path


def configurations(*arguments: object) -> dict[str, str]:
    """The first Chk_Cfg of each case that tries modules."""
    result = telltale("run", "profibus-dp", "--emulate", "--only", "*/module*", *arguments)
    assert result.code == 0
    return {case.id.split("/")[-1]: re.findall(r"> 68 .* 3E 3E (.*) .. 16", case.block)[0]
            for case in result.cases}


def test_a_file_is_read_as_a_vendor_ships_it(tmp_path: pathlib.Path) -> None:
    shown = telltale("check", "profibus-dp", "--map", save(tmp_path, COMPACT))
    assert shown.code == 0
    for fact in ("Vendor: Müller; Söhne\n", "Ident number: 0x0A1B\n", "9600 (15) 19200 (15)\n",
                 "User parameters: 01 02 03\n"):
        assert fact in shown.stdout
    assert re.search(r"^17 +4 +2 +51 21 .* Temperatur °C$", shown.stdout, re.MULTILINE)


@pytest.mark.parametrize("old,new,said", [
    ("0X0a1B", "0x10000", ":4: IDENT_NUMBER takes a number from 0 to 65535, not '0x10000'"),
    ("0x21", "0x2G", ":17: module takes a number from 0 to 255, not '0x2G'"),
    ("Endmodule", "", ":17: this Module has no EndModule"),
    ("Fail_Safe = 1", 'Slot(1) = "A" 7 7', ":12: no module has the reference number 7")],
    ids=["range", "number", "block", "slot"])
def test_a_broken_file_gets_its_line_and_cause_and_nothing_is_sent(
        tmp_path: pathlib.Path, old: str, new: str, said: str) -> None:
    path = save(tmp_path, COMPACT.replace(old, new))
    with Station() as station:
        result = telltale("run", "profibus-dp", "--map", path, "--port", station.port)
    assert (result.code, station.heard) == (2, b"")
    assert f"{path}{said}" in result.stderr


@pytest.mark.parametrize("text", [None, COMPACT, SLOTS], ids=["no-map", "compact", "slots"])
def test_other_slaves_pass(tmp_path: pathlib.Path, text: str | None) -> None:
    described = ["--map", save(tmp_path, text)] if text else []
    for seed in range(3):
        result = telltale("run", "profibus-dp", *described, "--emulate", "--seed", seed)
        assert result.code == 0
        assert ("behaviour/start-up/complete" in result.skipped) == (text is None)


@pytest.mark.parametrize("mutants", ["*/Not_Supported/*", "*/Set_Slave_Add/*"])
def test_what_the_example_cannot_show_is_caught_with_another_file(
        tmp_path: pathlib.Path, mutants: str) -> None:
    swept = subprocess.run([ROOT / "tests/sweep/mutants", "profibus-dp", "--pick", mutants, "--map",
                            save(tmp_path, COMPACT)], capture_output=True, text=True)
    total, caught = re.findall(r" all +(\d+) +(\d+)", swept.stdout)[0]
    assert int(caught) == int(total) > 0, swept.stdout


def test_mixes_of_modules_meet_each_limit_and_pass_it_by_one() -> None:
    # Modules, inputs, outputs and parameters, by the identifier that only that module has.
    shares = {"51": (1, 4, 1, 1), "50": (1, 2, 0, 2), "21": (1, 0, 2, 0), "C1": (1, 16, 2, 0),
              "10": (1, 1, 0, 0)}
    limits = {"module": 4, "input-len": 20, "output-len": 4, "data-len": 23,
              "user-prm-data-len": 10}
    sent = configurations("--map", EXAMPLE)
    for side, excess in ("within", 0), ("beyond", 1):
        for name in limits:
            fitted = [shares[byte] for byte in sent[f"{side}-max-{name}"].split() if byte in shares]
            count, inputs, outputs, parameters = map(sum, zip(*fitted))
            amounts = dict(zip(limits, (count, inputs, outputs, inputs + outputs, 4 + parameters)))
            assert amounts.pop(name) == limits[name] + excess
            assert all(amount <= limits[other] for other, amount in amounts.items())


def test_a_module_goes_in_its_slot_among_the_defaults(tmp_path: pathlib.Path) -> None:
    assert configurations("--map", save(tmp_path, SLOTS)) == {
        "level": "51 00", "relay": "51 20", "empty": "00 00"}


def test_two_modules_that_spell_a_third_need_not_be_refused(tmp_path: pathlib.Path) -> None:
    text = ('#Profibus_DP\nIdent_Number=1\n'
            'Module="A" 0x10\nEndModule\nModule="B" 0x10,0x10\nEndModule')
    assert configurations("--map", save(tmp_path, text)) == {"a": "10", "b": "10 10"}


@pytest.mark.parametrize("arguments", [[], ["--map", EXAMPLE, "--allow", "write"]],
                         ids=["no-map", "map"])
def test_it_passes_over_a_pty(emulator, journals: pathlib.Path, arguments: list[object]) -> None:
    unit = emulator("profibus-dp", *arguments[:2], "--seed", "2")
    result = telltale("run", "profibus-dp", *arguments, "--port", unit.port, "--only", "identity/*",
                      "--only", "behaviour/start-up/*", "--only", "behaviour/frame-count/*",
                      "--only", "telegrams/diagnosis/*")
    assert result.code == 0
    assert bool(result.skipped) == (not arguments)
    assert list(journals.glob("*.journal")) == []


@pytest.mark.parametrize("is_its_own,allowed", [(True, []), (False, ["--allow", "write"])],
                         ids=["not-allowed", "another-slave's-file"])
def test_nothing_is_written(emulator, tmp_path: pathlib.Path, is_its_own: bool,
                            allowed: list[str]) -> None:
    path = save(tmp_path, COMPACT)
    unit = emulator("profibus-dp", "--map", path if is_its_own else EXAMPLE, scheme="tcp")
    heard = bytearray()

    def relay(client: socket.socket) -> None:
        with connect(unit.port) as slave:
            while data := (source := select.select([client, slave], [], [])[0][0]).recv(4096):
                (slave if source is client else client).sendall(data)
                heard.extend(data if source is client else b"")

    with ScriptedServer("tcp", relay) as server:
        result = telltale("run", "profibus-dp", "--map", path, "--port", server.url, *allowed)
    assert "behaviour/start-up/complete" in result.skipped
    # Slave_Diag, Get_Cfg and the unused SAP; none has data, and none is a Data_Exchange.
    sound = [match[1] for match in re.finditer(rb"(?=(\x68(.)\2\x68[\x0A\x8A].{4}))", heard, re.S)]
    assert {frame[7] for frame in sound} == {60, 59, 20}
    assert max(frame[1] for frame in sound) <= 6
    assert not re.search(rb"\x10\x0A\x02[\x4C\x4D\x5C\x5D\x6C\x6D\x7C\x7D]", heard)


def test_another_master_stops_it_before_it_sends() -> None:
    with Station(chatter=bytes.fromhex("DC 01 01")) as station:
        result = telltale("run", "profibus-dp", "--map", EXAMPLE, "--allow", "write",
                          "--port", station.port)
    assert (result.code, station.heard) == (3, b"")
    assert "another master is on the bus" in result.stderr


class UnlockSpoiler(Station):
    """Carries frames to a slave and back, but clears Unlock_Req in each Set_Prm."""

    def __init__(self, slave: socket.socket) -> None:
        super().__init__()
        self.far = slave

    def serve(self) -> None:
        pending = b""
        while not self.stopping.is_set():
            ready = select.select([self.master, self.far], [], [], 0.02)[0]
            if self.far in ready:
                self.write(self.far.recv(4096))
            if self.master in ready:
                pending += os.read(self.master, 4096)
            while pending and len(pending) >= (size := frame_size(pending)):
                request, pending = pending[:size], pending[size:]
                if request[0] == 0x68 and request[7:10] == bytes([61, 62, 0x40]):
                    request = frame((request[4:9] + b"\0" + request[10:-2]).hex())
                self.far.sendall(request)


def test_a_slave_that_does_not_unlock_fails_no_case_whose_own_steps_pass(emulator) -> None:
    unit = emulator("profibus-dp", "--map", EXAMPLE, scheme="tcp")
    with connect(unit.port) as slave, UnlockSpoiler(slave) as relay:
        result = telltale("run", "profibus-dp", "--map", EXAMPLE, "--allow", "write",
                          "--only", "behaviour/start-up/complete", "--port", relay.port)
    assert (result.code, result.failed) == (4, ["restore/settings"])
    assert "owner is 2" in result.points["behaviour/start-up/complete"].fields["undo-failure"]


def test_a_stray_acknowledgement_is_not_called_a_refusal() -> None:
    result = telltale("run", "profibus-dp", "--map", EXAMPLE, "--emulate", "--only", "syntax/*",
                      "--defect", "acknowledges-global-control")
    [cause] = result.points["restore/settings"].fields["causes"]
    assert "answered with a short acknowledgement" in cause["message"]
    assert "refusal" not in cause["message"]
