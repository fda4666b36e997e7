"""What the emulators send, taken as a log: for `decode`, and for pynmea2."""
import functools
import re

import pynmea2
import pytest

from logs import counts, decode, passed_over
from nmea_peer import compare, spoil
from tools import FAST_TELLTALE, emulated_suites, telltale

NAMES = ("NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB "
         "CAN EM SUB ESC FS GS RS US").split()
BYTES = {**{f"<{name}>": code for code, name in enumerate(NAMES)}, "<LT>": ord("<"),
         **{f"<0x{code:02X}>": code for code in range(256)}}
SUITES = [suite for suite in emulated_suites()
          if telltale("decode", suite, "/dev/null", program=FAST_TELLTALE).code == 3]


@functools.cache
def dialogue(suite, seed, only="telegrams/*/polled"):
    """Both directions of the cases that poll each telegram, or of a run that listens."""
    only = "syntax/*" if suite == "nmea-0183" else only
    result = telltale("run", suite, "--emulate", "--seed", seed, "--only", only,
                      program=FAST_TELLTALE)
    assert result.code == 0
    lines = [line.split(" ", 2) for case in result.cases
             for line in case.fields.get("exchange", [])]
    text = "".join(data for _, mark, data in lines if mark in "<>~")
    return re.sub("<\\w+>", lambda name: chr(BYTES[name[0]]), text).encode("latin-1")


def sentences(suite, seed):
    return re.findall(rb"\$[^$\r]*\r\n", dialogue(suite, seed))


@pytest.mark.parametrize("seed", [0, 1, 2])
@pytest.mark.parametrize("suite", SUITES)
def test_a_healthy_unit_leaves_a_sound_log(suite, seed):
    log = dialogue(suite, seed)
    result = decode(suite, log)
    assert result.code == 0 and counts(result)
    assert "notes" not in passed_over(result)
    stamped = b"".join(b"12:00:01.250 " + line + b"\n" for line in log.splitlines())
    assert decode(suite, stamped.decode("latin-1").encode("utf-16")).code == 0


def test_a_list_of_all_settings_is_passed_over():
    log = dialogue("thies-2d", 0) + dialogue("thies-2d", 0, "behaviour/system-status/*")
    assert b"!00AT00000" in log and decode("thies-2d", log).code == 0


@pytest.mark.parametrize("suite", sorted({"nmea-0183", "mesa-wswd", "thies-2d"} & {*SUITES}))
def test_pynmea2_parses_what_an_emulator_sends(suite):
    sent = [line.decode() for seed in range(12) for line in sentences(suite, seed)]
    winds = []
    for line in sent:
        try:
            parsed = pynmea2.parse(line, check=True)
        except pynmea2.SentenceTypeError:
            # Framing and checksum were sound, but pynmea2 1.15 has no table for it.
            assert line[3:6] not in ("MWV", "MDA", "XDR")
            continue
        if isinstance(parsed, pynmea2.MWV) and parsed.status == "A":
            winds.append(parsed)
    assert winds and all(0 <= wind.wind_angle <= 360 and wind.wind_speed >= 0 for wind in winds)


def test_decode_and_pynmea2_agree_on_spoiled_checksums():
    verdicts, differences = compare(spoil(b"".join(sentences("nmea-0183", 0))))
    assert (set(verdicts), differences) == ({"sound", "wrong", "missing"}, [])
