"""`telltale decode`, with a suite that has every sort of layout."""
import random
import subprocess

import pytest

from logs import counts, damaged_copies, decode, faults, passed_over, rows, sentence, xor
from tools import FAST_TELLTALE, telltale

SUITE = r"""
format: 1
device: Mast
line: {baud: 9600, frame: 8N1, address: "00"}
dialect:
  read:  {send: "{address}{code}\r",        expect: "!{address}{code}{value:99999}\r\n"}
  write: {send: "{address}{code}{value}\r", expect: "!{address}{code}{value:99999}\r\n"}
  refusals: {range: "!{address}CE00008\r\n"}
parameters:
  speed-unit: {code: OS, values: {0: M, 1: K}, write: true}
  limit: {code: LI, range: 0..99, write: true}
commands:
  help: {send: "{address}HH\r", expect: "{?:99}:{?:X*}\r\n{?:X*}C\r\n"}
  table: {send: "{address}CT\r", expect: "<STX>{?:X*}<ETX>{?:X*}\r\n"}
telegrams:
  wind:
    request: "{address}TR1\r"
    layout: "<STX>{address},{direction},{speed},{unit}<ETX>{xor(2, -1):HH}<CR><LF>"
    fields:
      direction: {picture: "999", range: 0..360, invalid: FFF}
      speed: {picture: "99.9", invalid: FF.F}
      unit: {picture: A, is: meaning(speed-unit)}
    rules: [valid(speed) == valid(direction), not speed > limit]
  air:
    layout: "<STX>T={air}*{xor(2, -1):HH}<CR><ETX>"
    fields: {air: {picture: "+99.9", range: -40..60}}
  heater:
    layout: "<STX>T={heater}*{xor(2, -1):HH}<CR><ETX>"
    fields: {heater: {picture: "+99.9", range: 0..99}}
  pair:
    layout: "$AAONE,{?one:999}*{xor(2, -1):HH}\r\n$AATWO,{?two:999}*{xor(17, -1):HH}\r\n"
  plain:
    layout: "{?left:9999.99};{?right:999.99};{?note:XX}\r\n"
  endless:
    layout: "<SOH>{?level:9999}{xor(2):HH}<EOT>"
  prompt: {layout: K}
  banner: {layout: "V{?:9}\r\n{?:T*}"}
cases:
  - {id: telegrams/wind, steps: [{poll: wind}]}
"""


def wind(data=b"07,123,04.5,K"):
    return b"\x02%s\x03%02X\r\n" % (data, xor(data))


def temperature(value):
    return b"\x02T=%s*%02X\r\x03" % (value, xor(b"T=" + value))


AIR = temperature(b"-12.5")
PAIR = sentence("AAONE,001") + sentence("AATWO,002")
PLAIN = b"0012.50;270.00;ok\r\n"
ENDLESS = b"\x01123404\x04"
KINDS = {"wind": wind(), "air": AIR, "heater": temperature(b"+75.0"), "pair": PAIR,
         "plain": PLAIN, "endless": ENDLESS}
LOG = b"".join(KINDS.values()) * 3


@pytest.fixture
def suite(suite_file):
    return suite_file(SUITE)


def stamped(log, stamp):
    return b"".join(stamp + line for line in log.splitlines(keepends=True))


def test_the_record(suite, tmp_path):
    path = tmp_path / "mast's #1.log"
    path.write_bytes(LOG)
    result = telltale("decode", suite, path)
    connect = result.points["setup/connect"].fields
    assert (result.code, result.skipped, passed_over(result)) == (0, [], {})
    assert counts(result) == dict.fromkeys(KINDS, 3)
    assert list(result.points)[0] == "setup/connect" and "restore/settings" not in result.points
    assert (connect["link"], connect["port"], connect["bytes"]) == ("log", str(path), len(LOG))
    assert result.points["telegrams/wind/layout"].fields["unchecked"] == [
        "address", "unit is meaning(speed-unit)", "not speed > limit"]
    record = tmp_path / "log.tap"
    record.write_text(result.stdout)
    for reader in (["prove", "--exec", "cat"], ["tappy"]):
        subprocess.run([*reader, record], check=True, capture_output=True)


SAVED = {
    "lf": lambda log: log.replace(b"\r\n", b"\n").replace(b"\r", b"\n"),
    "cr": lambda log: log.replace(b"\r\n", b"\r"),
    "crlf": lambda log: log.replace(b"\r\n", b"\r").replace(b"\r", b"\r\n"),
    "text-mode": lambda log: log.replace(b"\n", b"\r\n"),
    "double-spaced": lambda log: log.replace(b"\r", b"\n"),
    "clock": lambda log: stamped(log, b"12:00:01.250 "),
    "brackets": lambda log: stamped(log, b"[2026-01-31 12:00:01] RX: "),
    "epoch": lambda log: stamped(log, b"1769860801250;N;"),
    "stamp-behind": lambda log: log.replace(b"\r\n", b"\t2026-01-31T12:00:01Z\r\n"),
    "trailing-spaces": lambda log: log.replace(b"\r\n", b"  \r\n"),
    "banner": lambda log: b"=~=~= PuTTY log 2026.01.31 =~=~=\r\n" + log + b"\r\nPort closed.\r\n",
    "lost-power": lambda log: log + bytes(300),
    "utf-8-bom": lambda log: b"\xef\xbb\xbf" + log,
    **{f"{name}{'-bom' * len(mark)}": lambda log, n=name, m=mark: (m + log.decode()).encode(n)
       for name in ("utf-16-le", "utf-16-be") for mark in ("", "\ufeff")},
    "utf-32": lambda log: log.decode().encode("utf-32"),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_log_is_read_however_it_was_saved(suite, way):
    result = decode(suite, SAVED[way](LOG))
    assert (result.code, counts(result)) == (0, dict.fromkeys(KINDS, 3))
    result = decode(suite, SAVED[way](LOG + wind().replace(b"123", b"124") + LOG))
    assert faults(result) == {"checksums/telegram/wind": 1}
    result = decode("nmea-0183", SAVED[way](sentence("WIMWV,18.0,R,3.0,M,A") * 3))
    assert (result.code, counts(result)) == (0, {"mwv": 3})


@pytest.mark.parametrize("kind", KINDS)
def test_a_log_may_start_and_end_anywhere(suite, kind):
    for cut in range(1, len(KINDS[kind])):
        result = decode(suite, KINDS[kind][cut:] + wind() + KINDS[kind][:cut])
        assert result.code == 0, cut


@pytest.mark.parametrize("telegram", [wind(), sentence("WIMTA,3.5,C")])
def test_a_line_end_behind_a_cut_is_excused_only_if_it_was_added(suite, telegram):
    name = "nmea-0183" if telegram.startswith(b"$") else suite
    cut = telegram * 2 + telegram[:-3]
    for log, code in [(cut + b"\n", 0),
                      (stamped(cut.replace(b"\r", b""), b"9:15 ") + b"\n", 0),
                      (cut + b"\r\n", 1),
                      (cut.replace(b"\r", b"") + b"\n", 1),
                      (cut + b"\n" + telegram, 1)]:
        assert decode(name, log).code == code, log


def test_what_is_passed_over_is_in_the_record(suite):
    dialogue = b"00OS1\r!00OS00001\r\n00LI100\r!00CE00008\r\n\x020;1;2\x03\r\n07TR1\rV2\r\n"
    log = wind()[5:] + wind() + dialogue + b"Watchdog reset\r\n9:15 " + wind() + wind()[:9]
    result = decode(suite, log)
    assert (result.code, counts(result)) == (0, {"wind": 2})
    assert passed_over(result) == {"cut-at-start": 1, "cut-at-end": 1, "time-stamps": 1,
                                   "commands-and-replies": 7, "notes": 1}


@pytest.mark.parametrize("telegram", [wind(), AIR, sentence("WIMTA,3.5,C")])
def test_a_comment_is_passed_over_whatever_follows(suite, telegram):
    name = "nmea-0183" if telegram.startswith(b"$") else suite
    comments = [b"#", b"# second part", b"  #12,5", b"//", b"12:00:01 #", b"#$WIMTA,3.5,C*00",
                b"# " + wind()[:-3], b"#" + b"1," * 5000]
    result = decode(name, telegram + b"\r\n".join(comments) + b"\r\n" + telegram)
    assert (result.code, passed_over(result)) == (0, {"notes": len(comments)})


def test_a_comment_mark_hides_no_telegram(suite, suite_file):
    assert faults(decode(suite, ENDLESS + b"#" + ENDLESS * 2)) == {"syntax/stray-bytes": 1}
    marked = suite_file(SUITE.replace("<STX>{address},", "#Z{address},"), "marked.yaml")
    sound = b"#Z07,123,04.5,K\x03%02X\r\n" % xor(b"Z07,123,04.5,K")
    result = decode(marked, sound + b"# 1\r\n#\r\n" + sound.replace(b"Z", b"Y") + sound)
    assert (faults(result), passed_over(result)) == ({"telegrams/wind/layout": 1}, {"notes": 2})


@pytest.mark.parametrize("telegram", [wind(), sentence("WIMTA,3.5,C")])
def test_a_cr_too_many_is_the_loggers_if_most_lines_have_it(suite, telegram):
    name = "nmea-0183" if telegram.startswith(b"$") else suite
    longer = telegram.replace(b"\r", b"\r\r")
    result = decode(name, telegram + longer * 20)
    assert (result.code, passed_over(result)) == (0, {"changed-line-ends": 20})
    assert faults(decode(name, telegram * 20 + longer)) == {"syntax/line-end": 1}
    assert faults(decode(name, telegram + longer * 20 + telegram.replace(b"\r", b"") + longer)) == {
        "syntax/line-end": 1}


def test_a_reply_need_not_be_in_the_tables():
    log = b"00BX\r!00BR00005\r\n!00BX00005\r\n!00AT00000\r\n\x0206.0 131 +18.1 0E*43\r\x03"
    result = decode("thies-2d", log)
    assert (result.code, passed_over(result)) == (0, {"commands-and-replies": 4})


@pytest.mark.parametrize("name,replies,count", [
    ("thies-2d", b"System events:\r\nSM0\r\nEnd\r\n", 3),
    ("thies-first-class", b"\x02error\x03!00FO00000\r\nv04.00\r\n", 3),
    ("mesa-wswd", sentence("WI,DF=NK"), 1),
])
def test_a_reply_may_have_free_text_or_no_line_end(name, replies, count):
    result = decode(name, replies)
    assert (result.code, passed_over(result)) == (3, {"commands-and-replies": count})


@pytest.mark.parametrize("stamp", [b"", b"12:00:01.250 "])
@pytest.mark.parametrize("kind", ["wind", "air", "pair", "endless"])
def test_no_damage_in_the_middle_of_a_log_is_hidden(suite, kind, stamp):
    log, spans = wind(), []
    for copy in damaged_copies(KINDS[kind]):
        spans.append((len(log), copy))
        log += stamp + copy + stamp + wind()
    offsets = [int(row["offset"]) for row in rows(suite, log) if row["faults"]]
    hidden = [copy for start, copy in spans
              if not any(start <= at < start + len(stamp + copy) for at in offsets)]
    assert not hidden, hidden


@pytest.mark.parametrize("damaged,check,cause", [
    (wind(b"07,361,04.5,K"), "telegrams/wind/values", "direction is 361"),
    (wind(b"07,123,04.5,N"), "telegrams/wind/values", "allows M, K"),
    (wind(b"07,FFF,04.5,K"), "telegrams/wind/values", "4.5 and direction is marked as invalid"),
    (wind().replace(b"123", b"923"), "checksums/telegram/wind", "the bytes give"),
    (wind(b"07,123,4.5,K"), "telegrams/wind/layout", "speed (99.9)"),
    (wind()[:-2] + b"\n", "syntax/line-end", '"<LF>", not "<CR><LF>"'),
    (wind()[1:], "syntax/stray-bytes", "lost its start"),
    (temperature(b"-50.0"), "telegrams/air/values", "-40..60"),
    (b"\x02?" + wind()[2:], "telegrams/wind/layout", "address (AA)"),
    (b"12:00:01 1A\r\n", "syntax/stray-bytes", "outside any telegram"),
    (b"0,1C\r\n", "syntax/stray-bytes", "outside any telegram"),
    (b"4.1,00LI7\r\n", "syntax/stray-bytes", "outside any telegram"),
    (AIR[:-1], "telegrams/air/layout", "byte 13"),
    (PLAIN.replace(b"270", b"27"), "telegrams/plain/layout", "right (999.99)"),
])
def test_a_fault_is_named_with_its_position(suite, damaged, check, cause):
    log = "\ufeff" + (wind() * 2 + damaged + wind()).decode()
    result = decode(suite, log.encode("utf-16-le"))
    assert (result.code, faults(result)) == (1, {check: 1})
    offender, = result.points[check].fields["offenders"]
    assert (offender["line"], offender["offset"]) == (3, 2 + 4 * len(wind()))
    assert cause in offender["cause"]


def test_a_telegram_that_fits_two_kinds_goes_to_the_first(suite):
    result = decode(suite, temperature(b"+20.0"))
    assert counts(result) == {"air": 1}
    assert result.points["telegrams/heater/layout"].fields["counted-elsewhere"] == 1


def test_csv(suite):
    log = b"[12:00:01] " + wind() + wind(b"07,FFF,FF.F,M") + AIR + PLAIN.replace(b"ok", b'="')
    assert [{name: cell for name, cell in row.items() if cell} for row in rows(suite, log)] == [
        {"line": "1", "offset": "11", "stamp": "12:00:01", "telegram": "wind", "address": "07",
         "direction": "123", "speed": "4.5", "unit": "K"},
        {"line": "2", "offset": "30", "telegram": "wind", "address": "07", "unit": "M"},
        {"line": "3", "offset": "49", "telegram": "air", "air": "-12.5"},
        {"line": "4", "offset": "62", "telegram": "plain", "left": "12.50", "right": "270.00",
         "note": "'=\""}]
    assert decode(suite, wind() + wind()[1:] + wind(), "--csv").code == 1


@pytest.mark.parametrize("log", [b"", b"\r\n", b"\xff\xfe", b"Hello there\r\n", b"!00OS00001\r\n",
                                 wind()[:9], b"1,2,3\n" * 9])
def test_a_log_without_a_telegram_is_not_a_pass(suite, log):
    for name in (suite, "nmea-0183"):
        result = decode(name, log)
        assert (result.code, result.failed) == (3, ["setup/connect"])
        assert "\nBail out! standard input: " in result.stdout


def test_wrong_usage(suite, suite_file, tmp_path):
    silent = suite_file('{format: 1, device: X, line: {baud: 9600}, cases: [{id: syntax/a, '
                        'steps: [{send: a, expect: b}]}]}', "silent.yaml")
    for arguments, cause in [((suite, tmp_path / "absent"), "No such file"),
                             ((suite, tmp_path), "folder"),
                             ((suite, suite, suite), "one file"),
                             ((silent, suite), "no ASCII telegrams")]:
        result = telltale("decode", *arguments)
        assert (result.code, result.stdout) == (2, "")
        assert cause in result.stderr


@pytest.mark.parametrize("text,cause", [
    ("telegrams: {a: {kind: $A, body: $A}}", "needs the top-level key 'frames'"),
    ("frames: {start: $A, end: <CR>}", "one fixed byte"),
    ("frames: {start: $, end: <ETX>}", "a frame ends in"),
    ("frames: {start: $, end: <CR>, checksum: {mark: '*', picture: '99', is: xor(2)}}", "hex"),
    ("frames: {start: $, end: <CR>}\ntelegrams: {a: {kind: $A, body: $A, repeat: '{?:9}'}}",
     "separator"),
    ("frames: {start: $, end: <CR>}\ntelegrams: {a: {kind: $A, body: $A}}\n"
     "cases: [{id: telegrams/a, steps: [{listen: a}]}]", "no step can use it"),
])
def test_a_wrong_description_of_frames_is_refused(suite_file, text, cause):
    result = telltale("check", suite_file(f"format: 1\ndevice: X\nline: {{baud: 4800}}\n{text}\n"))
    assert result.code == 2 and cause in result.stderr and "suite.yaml:" in result.stderr


def test_noise_does_no_harm(suite):
    chance = random.Random(1)
    parts = [*KINDS.values(), sentence("WIXDR,C,4.5,C,AIR,H,50,P,RH"), b"12:00:01 ", b"\r", b"\n",
             b"\x02" * 50, b"$" * 50, b"9" * 50]
    log = b"".join(part[chance.randrange(len(part)):chance.randrange(2 * len(part))] +
                   chance.randbytes(chance.randrange(2)) for part in chance.choices(parts, k=9000))
    for name in (suite, "nmea-0183"):
        result = decode(name, log + b"x" * 20000 + b"\x02$WIMWV," + b"1" * 20000)
        assert result.code == 1 and all(point.fields for point in result.cases)


def test_a_long_log_is_counted_exactly_in_constant_memory(suite, tmp_path):
    copies, limit_kb = 30000, 4096
    path = tmp_path / "long.log"
    path.write_bytes((LOG + wind()[1:]) * copies + LOG)
    assert path.stat().st_size > 2 * limit_kb * 1024
    result = telltale("-c", f'ulimit -d {limit_kb}; exec "$@"', "sh",
                      FAST_TELLTALE, "decode", suite, path, program="sh")
    assert counts(result) == dict.fromkeys(KINDS, 3 * copies + 3)
    assert faults(result) == {"syntax/stray-bytes": copies}


def test_many_invalid_forms_that_fit_their_picture_do_not_exhaust_the_matcher(suite_file):
    names = [f"f{number}" for number in range(40)]
    layout = "".join(f"{{{name}}}" for name in names)
    fields = ", ".join(f"{name}: {{picture: '9', invalid: '9'}}" for name in names)
    suite = suite_file(SUITE.replace("telegrams:\n", f"""telegrams:
  row: {{layout: "#{{?:X*}}{layout}!\\r\\n", fields: {{{fields}}}}}
"""))
    result = decode(suite, b"#" + b"9" * 43 + b"!\r\n")
    assert (result.code, counts(result)) == (0, {"row": 1})
