"""The PROFIBUS master: the frames that it makes and takes, and the bus that it keeps off."""
import pytest

from profibus_tools import Station, frame, write_suite
from tools import telltale

TOKEN = bytes.fromhex("DC 01 01")
DIAGNOSIS = "82 8A 08 3E 3C 02 05 00 FF 09 4D"
ASK_DIAGNOSIS = {"send": "Slave_Diag", "expect": "Slave_Diag: 02 05 00 FF {?:uint16}"}
ASK_ANY_DIAGNOSIS = {"send": "Slave_Diag", "expect": "Slave_Diag: 02 05 {?:bytes4} {?:B*}"}
CONFIGURE = {"send": "Chk_Cfg: F1", "expect": "Ack"}
EXCHANGE = {"send": "Data_Exchange: 00", "expect": "Data_Exchange: {?:bytes3}"}


def run(tmp_path, station, cases):
    with station:
        return telltale("run", write_suite(tmp_path, cases), "--port", station.port)


def test_each_encoding_that_the_standard_allows_passes(tmp_path):
    encodings = [
        (CONFIGURE, b"\xE5"),
        (CONFIGURE, frame("02 0A 00")),
        (CONFIGURE, frame("02 0A 09")),
        (ASK_DIAGNOSIS, frame(DIAGNOSIS)),
        (ASK_DIAGNOSIS, frame(DIAGNOSIS, b"\xA2")),
        (ASK_DIAGNOSIS, frame(DIAGNOSIS.replace("08", "0A"))),
        (ASK_ANY_DIAGNOSIS, frame(DIAGNOSIS, b"\xA2")),
        (ASK_ANY_DIAGNOSIS, [frame(DIAGNOSIS + " 03 16 16")[:-3], 0.1,
                             frame(DIAGNOSIS + " 03 16 16")[-3:]]),
        ({"send": "Data_Exchange: 00", "expect": "Data_Exchange"}, b"\xE5"),
        # Data that looks like two tokens is still data.
        ({"send": "Get_Cfg", "expect": "Get_Cfg: {?:bytes6}"},
         frame("82 8A 08 3E 3B DC 01 01 DC 01 01")),
    ]
    result = run(tmp_path, Station(reply for _, reply in encodings),
                 {f"n{n}": [step] for n, (step, _) in enumerate(encodings)})
    assert (result.code, len(result.cases)) == (0, len(encodings))


FAULTS = [
    (EXCHANGE, frame("02 0A 08 DC 01 01")[:-2] + b"\x00\x16",
     "the FCS is 00, but the bytes give F2"),
    (EXCHANGE, frame("02 0A 08 01 02 03")[:-1] + b"\x17", "the end delimiter is 17, not 16"),
    (EXCHANGE, frame("02 0A 08 01 02 03", b"\x68\x06\x07\x68"), "LE is 6, but its repetition is 7"),
    (EXCHANGE, frame("02 0B 08 01 02 03"), "the reply comes from station 11, not 10"),
    (EXCHANGE, frame("03 0A 08 01 02 03"), "the reply goes to station 3, not to the master at 2"),
    (EXCHANGE, frame("02 0A 48 01 02 03"), "FC is 48, which is not that of a reply"),
    (EXCHANGE, frame("02 0A 08 01 02 03 04"), "answered with 4 bytes of data, not 3"),
    (EXCHANGE, frame("02 0A 03"), "answered with RS (service not activated)"),
    (EXCHANGE, b"\xE5", "answered with a short acknowledgement"),
    ({**EXCHANGE, "expect": "Data_Exchange priority=low: {?:bytes3}"}, frame("02 0A 0A 01 02 03"),
     "answered with DH (data of high priority)"),
    ({**EXCHANGE, "expect": "Data_Exchange: 01 05 03"}, frame("02 0A 08 01 02 03"),
     "octet 2 of the data is 02, not 05"),
    (ASK_DIAGNOSIS, frame(DIAGNOSIS.replace("3E 3C", "3C 3E")),
     "the reply does not swap the request's SAPs, as it must"),
    (ASK_ANY_DIAGNOSIS, frame(DIAGNOSIS, b"\x68\x0A\x0A\x68"), "the end delimiter is"),
]


@pytest.mark.parametrize("step,reply,said", FAULTS, ids=range(len(FAULTS)))
def test_a_wrong_reply_is_explained_in_the_terms_of_the_protocol(step, reply, said, tmp_path):
    # A damaged reply is the unit's only if it comes again.
    result = run(tmp_path, Station([reply] * 5), {"wrong": [step]})
    assert result.code == 1 and result.cases[0].fields["message"].startswith(said)


def test_the_frame_count_toggles_after_a_reply_and_starts_anew_after_none(tmp_path):
    station = Station([b"\xE5", b"\xE5", b"\xE5", None, b"\xE5", b"\xE5", b"\xE5"])
    result = run(tmp_path, station, {"count": [
        CONFIGURE, CONFIGURE, CONFIGURE,
        {"send": "Chk_Cfg: F1", "outcome": "silence", "probe": "false"},
        CONFIGURE,
        {"send": "68 06 06 68 8A 82 {0x4C | frame-count} 3E 3E F1 {sum(5)} 16", "expect": "E5"},
        {"send": "Chk_Cfg as=SD3 priority=low count=0: 01 02 03 04 05 06", "expect": "Ack"}]})
    assert result.code == 0
    assert [request[6] for request in station.requests[:6]] == [0x6D, 0x5D, 0x7D, 0x5D, 0x6D, 0x5C]
    assert station.requests[6] == frame("8A 82 5C 3E 3E 01 02 03 04 05 06", b"\xA2")


@pytest.mark.parametrize("chatter,said", [
    (TOKEN, "station 1 passes the token"),
    (b"\x37\x16" + frame("05 02 49"), "station 2 sends a request to station 5")])
def test_nothing_is_sent_on_a_bus_that_has_a_master(tmp_path, chatter, said):
    station = Station(chatter=chatter)
    result = run(tmp_path, station, {"one": [CONFIGURE]})
    assert (result.code, station.heard) == (3, b"")
    assert f"{station.port}: another master is on the bus: {said}" in result.stderr


def test_a_scan_sends_nothing_on_a_bus_that_has_a_master():
    with Station(chatter=TOKEN) as station:
        result = telltale("scan", "--port", station.port)
    assert (result.code, station.heard) == (3, b"")
    assert "another master is on the bus" in result.stderr


INTERRUPTED = {"one": {"steps": [CONFIGURE, {"wait": "2s"}, CONFIGURE],
                       "undo": [{"send": "Chk_Cfg: 00", "expect": "Ack"}]},
               "two": [CONFIGURE]}


def test_a_master_that_comes_and_stays_stops_the_run_and_its_restore(tmp_path, journals):
    def start_chatter(station):
        station.chatter = TOKEN
        return b"\xE5"

    station = Station([start_chatter])
    result = run(tmp_path, station, INTERRUPTED)
    assert (result.code, len(station.requests)) == (3, 1)
    assert station.heard.endswith(station.requests[0])
    assert "another master is on the bus" in result.stderr
    assert "telltale restore" in result.stderr
    assert len(list(journals.glob("*"))) == 1


def test_the_unit_is_put_back_once_the_other_master_has_gone(tmp_path, journals):
    station = Station([b"\xE5" + TOKEN, b"\xE5"])
    result = run(tmp_path, station, INTERRUPTED)
    assert result.code == 3
    assert [request[9] for request in station.requests] == [0xF1, 0x00]
    assert list(journals.glob("*")) == []


@pytest.mark.parametrize("step,said", [
    ({"send": "Slave_Daig", "expect": "Ack"}, "did you mean 'Slave_Diag'?"),
    ({"send": "Chk_Cfg F1", "expect": "Ack"}, "'F1' is not an option"),
    ({"send": "Chk_Cfg as=SD3: F1", "expect": "Ack"}, "SD3 carries 8 bytes with the SAPs, not 3"),
    ({"send": "Chk_Cfg: " + "00" * 245, "expect": "Ack"}, "246 bytes with the SAPs at most"),
    ({"send": "Chk_Cfg: F1", "expect": "Ack: 00"}, "Ack has no data"),
    ({"run": "start"}, "unknown procedure 'start'")])
def test_a_wrong_service_is_an_error_with_its_line(tmp_path, step, said):
    result = telltale("check", write_suite(tmp_path, {"one": [step]}))
    assert result.code == 2
    assert "slave.yaml:" in result.stderr and said in result.stderr
