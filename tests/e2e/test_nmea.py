"""The suite nmea-0183, on logs and on a port."""
import threading

import pytest

from logs import counts, damaged_copies, decode, faults, passed_over, rows, sentence
from tools import ROOT, telltale

MWV = sentence("WIMWV,18.0,R,3.0,M,A")
MDA = "WIMDA,29.92,I,1.013,B,11.5,C,,,63.0,,4.7,C,241.0,T,238.5,M,9.7,N,5.0,M"
RARER = ["mwd", "vwr", "vwt", "vpw", "mtw", "mmb", "mhu"]
SOUND = [
    MWV,
    sentence("IIMWV,359.9,T,.5,K,A"),
    sentence("WIMWV,,R,,N,V"),
    sentence("WIMWV,,,,,V"),
    b"$IIMTA,16.7,C*05\r\n",
    sentence("WIMTA,-3,C"),
    sentence(MDA),
    sentence("WIMDA" + "," * 20),
    sentence("WIXDR,C,-4.5,C,AIR^2C OUT,P,101325,P,0,H,,P,,G,7,,COUNT"),
    sentence("WIXDR,V,0.00,M,0,Z,10,s,0,R,0.0,M,0,C,70.1,F,0,P,29.92,I,0"),
    sentence("WIXDR,U,24.1,N,0,U,12.0,#,0,U,3.520,V,2,G,HEL/___,,4"),
    sentence("IIVWR,045,L,12.6,N,6.5,M,23.3,K"),
    sentence("IIVWT,180,,5.0,N,,,,"),
    sentence("IIMWD,,T,271,M,9.7,N,5.0,M"),
    sentence("IIVPW,-4.5,N,-2.3,M"),
    sentence("IIMTW,17,C"),
    sentence("WIMMB,29.92,I,1.013,B"),
    sentence("WIMHU,63.0,,4.7,C"),
    sentence("GPZDA,120000,01,02,2026,,"),
    sentence("AIVDM,1,1,,A,13u?etPv2;0n:dDPwUM1U1Cb069D,0", start=b"!"),
    sentence("PABC"),
    sentence("PGMTA,not,a,temperature"),
    sentence("GPTXT," + "x" * 70),
]
FAULTY = [
    (MWV.replace(b"*1A", b"*1B"), "checksums/value"),
    (MWV.replace(b"18.0", b"918.0"), "checksums/value"),
    (MWV.replace(b"*1A", b"*1a"), "checksums/spelling"),
    (b"$IIMTA,16.7,C*5\r\n", "checksums/spelling"),
    (b"$IIMTA,16.7,C*005\r\n", "checksums/spelling"),
    (b"$IIMTA,16.7,C*0G\r\n", "checksums/spelling"),
    (b"$IIMTA,16.7,C\r\n", "checksums/present"),
    (b"$IIMTA,16.7,C*\r\n", "checksums/present"),
    (MWV.replace(b"\r", b""), "syntax/line-end"),
    (MWV.replace(b"\n", b""), "syntax/line-end"),
    (MWV.replace(b"\r", b",7\r"), "syntax/line-end"),
    (MWV[:-2], "syntax/line-end"),
    (MWV[:12], "syntax/line-end"),
    (MWV[1:], "syntax/stray-bytes"),
    (b"\xf8\x00\x80", "syntax/stray-bytes"),
    (sentence("GPTXT," + "x" * 71), "syntax/length"),
    *[(sentence(f"GPTXT,a{byte}b"), "syntax/characters") for byte in "\xb0\t\x00\x7f$!*^\\~"],
    (sentence("wimwv,18.0,R,3.0,M,A"), "syntax/header"),
    (sentence("WMWV,18.0,R,3.0,M,A"), "syntax/header"),
    (sentence("WIMWV,18.0,R,3.0,M"), "telegrams/mwv/layout"),
    (sentence("WIMWV,18.0,R,3.0,M,A,"), "telegrams/mwv/layout"),
    (sentence("WIMWV,1.8.0,R,3.0,M,A"), "telegrams/mwv/layout"),
    (sentence("WIMWV,.,R,3.0,M,A"), "telegrams/mwv/layout"),
    (sentence("WIMWV, 18.0,R,3.0,M,A"), "telegrams/mwv/layout"),
    (sentence("WIMWV,360.0,R,3.0,M,A"), "telegrams/mwv/values"),
    (sentence("WIMWV,18.0,X,3.0,M,A"), "telegrams/mwv/values"),
    (sentence("WIMWV,18.0,R,-.1,M,A"), "telegrams/mwv/values"),
    (sentence("WIMWV,18.0,R,3.0,,A"), "telegrams/mwv/values"),
    (sentence("WIMTA,61.0,F"), "telegrams/mta/values"),
    (sentence(MDA[:-2]), "telegrams/mda/layout"),
    (sentence(MDA.replace("1.013", "1013")), "telegrams/mda/values"),
    (sentence(MDA.replace("63.0", "100.1")), "telegrams/mda/values"),
    (sentence("WIXDR,"), "telegrams/xdr/layout"),
    (sentence("WIXDR,C,4.5,C,AIR,H,50,P"), "telegrams/xdr/layout"),
    (sentence("WIXDR,C,4.5,C,AIR,"), "telegrams/xdr/layout"),
    (sentence("WIXDR,C,4.5,C,AIR,H,50,C,RH"), "telegrams/xdr/values"),
    (sentence("WIXDR,C,warm,,AIR"), "telegrams/xdr/layout"),
    *[(sentence(f"WIXDR,Z,10,s,0,{group},0"), "telegrams/xdr/values")
      for group in ("H,140,P", "C,-300,C", "C,-500,F", "A,400,D", "S,-1,M", "U,12,")],
    *[(sentence(f"II{data}"), f"telegrams/{data[:3].lower()}/values") for data in (
        "VWT,200.0,,5.0,N,2.6,M,9.3,K", "VWT,20.0,,5.0,N,2.6,M,9.3,K", "VWR,20,L,5.0,N,,,19.3,K",
        "MWD,361,T,,,9.7,N,5.0,M", "VPW,4.5,K,,", "MTW,17,F", "MMB,29.92,I,1013,B", "MHU,101,,,")],
    *[(sentence(f"II{data}"), f"telegrams/{data[:3].lower()}/layout") for data in (
        "VWT,20,L,5.0,N", "VWR,20,L,x,N,,,,", "MWD,1,T", "VPW,4,N", "MTW,7", "MMB,,,,,", "MHU,6")],
]


def test_sound_sentences_pass():
    result = decode("nmea-0183", b"".join(SOUND))
    assert (result.code, result.skipped, passed_over(result)) == (0, [], {})
    assert counts(result) == {"mwv": 4, "mta": 2, "mda": 2, "xdr": 3,
                              **dict.fromkeys(RARER, 1)}
    assert result.points["checksums/value"].fields["count"] == len(SOUND)
    assert [case.id for case in result.cases] == telltale("list", "nmea-0183").stdout.split()


@pytest.mark.parametrize("damaged,check", FAULTY)
def test_a_fault_fails_one_check_once_with_a_count(damaged, check):
    result = decode("nmea-0183", (MWV + damaged) * 7 + MWV)
    assert (result.code, faults(result)) == (1, {check: 7})
    assert [offender["offset"] for offender in result.points[check].fields["offenders"]] == [
        len(MWV) + n * len(MWV + damaged) for n in range(5)]


def test_a_checksum_can_be_wrong_in_both_ways():
    result = decode("nmea-0183", MWV.replace(b"*1A", b"*1b"))
    assert faults(result) == {"checksums/spelling": 1, "checksums/value": 1}
    assert 'is "1b", but the bytes give "1A"' in result.points["checksums/value"].fields["message"]


@pytest.mark.parametrize("stamp", [b"", b"12:00:01.250 "])
def test_no_damage_in_the_middle_of_a_log_is_hidden(stamp):
    log, spans = stamp + MWV, []
    for telegram in (MWV, sentence("WIXDR,C,4.5,C,AIR TEMP")):
        for copy in damaged_copies(telegram):
            spans.append((len(log), copy))
            log += stamp + copy + stamp + MWV
    offsets = [int(row["offset"]) for row in rows("nmea-0183", log) if row["faults"]]
    hidden = [copy for start, copy in spans
              if not any(start <= at < start + len(stamp + copy) for at in offsets)]
    assert not hidden, hidden


def test_a_log_may_start_and_end_anywhere():
    for cut in range(1, len(MWV)):
        result = decode("nmea-0183", MWV[cut:] + MWV + MWV[:cut])
        assert result.code == 0, cut
        assert counts(result) == {"mwv": 1 + (cut >= len(MWV) - 2)}


def test_csv_has_a_row_for_each_group():
    log = b"09:30:00 " + sentence("WIXDR,C,-04.50,C,=1+1,H,,P,@home") + sentence("GPZDA,,,,,,")
    assert [(r["stamp"], r["talker"], r["type"], r["value"], r["name"])
            for r in rows("nmea-0183", log)] == [
        ("09:30:00", "WI", "C", "-4.50", "'=1+1"), ("09:30:00", "WI", "H", "", "'@home")]


@pytest.fixture
def brief_suite(suite_file):
    """The shipped suite, listening for one second."""
    folder = ROOT / "suites" / "nmea-0183"
    suite_file((folder / "sentences.yaml").read_text(), "sentences.yaml")
    return suite_file((folder / "suite.yaml").read_text().replace("listen: 7s", "listen: 1s"))


@pytest.fixture
def talker(scripted, cleanup):
    def start(data):
        unit = scripted(lambda request: None)

        def talk():
            while not unit.stopping.wait(0.02):
                unit.write(data)
        thread = threading.Thread(target=talk)
        thread.start()
        cleanup.callback(thread.join)
        cleanup.callback(unit.stopping.set)
        return unit
    return start


def test_a_run_only_listens_and_skips_what_is_not_sent(brief_suite, talker):
    unit = talker(MWV)
    result = telltale("run", brief_suite, "--port", unit.port)
    assert (result.code, unit.heard) == (0, b"")
    assert {id.split("/")[1] for id in result.skipped} == {"mta", "mda", "xdr", *RARER}
    assert len({result.points[id].fields["count"]
                for id in ("syntax/length", "checksums/value", "telegrams/mwv/layout")}) == 1


@pytest.mark.parametrize("data,check", [
    (MWV.replace(b"\r", b""), "syntax/line-end"),
    (MWV.replace(b"\r", b" \r"), "syntax/line-end"),
    (b"12:00:01 " + MWV, "syntax/stray-bytes"),
    (MWV + b"\r\n", "syntax/stray-bytes"),
    (MWV[1:], "syntax/stray-bytes"),
    (MWV + b"#\r\n", "syntax/stray-bytes"),
    (MWV.replace(b"\r", b"\r\r"), "syntax/line-end"),
    (sentence("IIVWT,200.0,,5.0,N,2.6,M,9.3,K"), "telegrams/vwt/values"),
])
def test_a_run_does_not_excuse_what_a_logger_might_have_done(brief_suite, talker, data, check):
    result = telltale("run", brief_suite, "--port", talker(data).port)
    assert (result.code, result.failed) == (1, [check])


@pytest.mark.parametrize("data,cause", [(b"", "nothing came"), (b"\xf8$\x80\n", "no telegram")])
def test_a_port_without_a_talker_is_not_a_verdict(brief_suite, talker, data, cause):
    result = telltale("run", brief_suite, "--port", talker(data).port)
    assert (result.code, result.cases) == (3, [])
    assert cause in result.stderr


def test_scan_does_not_take_the_end_of_a_sentence_for_a_reply(talker):
    """An SDI-12 sensor at address 0 acknowledges with just those three bytes."""
    ends_in_0 = next(line for tenths in range(100)
                     if (line := sentence(f"WIMTA,{tenths / 10},C")).endswith(b"0\r\n"))
    found = telltale("scan", "--port", talker(ends_in_0).port)
    assert found.stdout.startswith("telltale run nmea-0183 ")
