"""The sdi-12 suite against the standard's own examples, and over links with and without breaks."""
import pytest

from tools import telltale

IDENTITY = b"014ACME    GAUGE1100SN-7\r\n"
# 4.4.8.4 c, 4.4.12.3 c, 4.4.8.1 and table 18, with the measurements ready at once.
PAGES = {
    b"0M!": [b"0+1.11+2.22+3.33+4.44+5.55+6.66\r\n", b"0+7.77+8.88+9.99\r\n"],
    b"0MC!": [b"0+1.11+2.22+3.33+4.44+5.55+6.66I]q\r\n", b"0+7.77+8.88+9.99IvW\r\n"],
}
REPLIES = {b"0!": b"0\r\n", b"0I!": IDENTITY, b"0M!": b"00009\r\n", b"0MC!": b"00009\r\n",
           b"0R0!": b"0+3.14\r\n", b"0RC0!": b"0AP@\r\n"}
BINARY = {b"1!": b"1\r\n", b"1I!": b"1" + IDENTITY[1:], b"1HB!": b"1000004\r\n",
          b"1DB0!": bytes.fromhex("31 04 00 03 FF FF 01 00 C2 AC"),
          b"1DB1!": bytes.fromhex("31 08 00 09 C3 F5 48 40 00 00 80 3F 3B 6E"),
          b"1DB2!": bytes.fromhex("31 00 00 00 0E FC")}


@pytest.fixture
def run_against(scripted):
    def run(replies, *arguments):
        pages = []

        def answer(request):
            pages[:] = PAGES.get(request, pages)
            if request in (b"0D0!", b"0D1!") and request not in replies:
                return pages[int(request[2:3])]
            reply = replies.get(request)
            return reply.pop(0) if isinstance(reply, list) else reply

        unit = scripted(answer, end=b"!")
        return telltale("run", "sdi-12", "--port", unit.port, *arguments), unit
    return run


def only(*ids):
    return [word for id in ids for word in ("--only", id)]


def test_the_examples_pass_and_the_record_names_the_sensor(run_against):
    result, _ = run_against(REPLIES, *only("telegrams/m", "checksums/mc", "*/r0", "checksums/rc0"),
                            "--skip", "*/*/r0")
    assert result.code == 0
    assert len(result.cases) == 4 and result.skipped == []
    identity = result.points["setup/identity"].fields["identity"]
    assert (identity["model"], identity["firmware"], identity["serial"]) == \
        ("GAUGE1", "100", "SN-7")


@pytest.mark.parametrize("values,conforms", [
    (b"+1234567-.1234567+1.", True), (b"+12345678", False), (b"+1.2345678", False),
    (b"3.14", False), (b"+1+", False), (b"+1.2.3", False), (b"+1" * 38, False),
])
def test_the_format_of_values(run_against, values, conforms):
    result, _ = run_against({**REPLIES, b"0R0!": b"0" + values + b"\r\n"}, *only("telegrams/r0"))
    assert result.code == (0 if conforms else 1)


def test_a_value_too_few_fails(run_against):
    result, _ = run_against({**REPLIES, b"0D1!": b"0+7.77+8.88\r\n", b"0D2!": b"0\r\n"},
                            *only("telegrams/m"))
    assert result.failed == ["telegrams/m"]


def test_the_binary_example_passes(run_against):
    result, _ = run_against(BINARY, "--address", "1", *only("telegrams/hb"))
    assert result.code == 0 and result.skipped == []


@pytest.mark.parametrize("strays,code", [(1, 0), (9, 1)])
def test_a_stray_byte_gets_two_more_tries(run_against, strays, code):
    replies = [b"\x7f0+1\r\n"] * strays + [b"0+1\r\n"]
    result, _ = run_against({**REPLIES, b"0R0!": replies}, *only("telegrams/r0"))
    assert result.code == code
    assert "again, as a stray byte came first" in result.stdout


def test_without_breaks_or_allow_those_cases_are_skipped(run_against):
    result, unit = run_against(REPLIES, *only("identity/acknowledge", "timing/break/*",
                                              "ranges/address/*", "telegrams/m1"))
    assert result.code == 0
    assert len(result.skipped) == len(result.cases) - 1
    assert result.points["timing/break/long"].reason == "this pty link cannot send a break"
    assert set(unit.heard.split(b"!")) == {b"0", b"0I", b""}


@pytest.mark.parametrize("address", ["10", "#", "-"])
def test_an_address_is_one_digit_or_letter(address):
    result = telltale("run", "sdi-12", "--port", "/dev/null", "--address", address)
    assert result.code == 2
    assert "one digit or letter" in result.stderr


@pytest.mark.parametrize("span,case", [("0-9/min-1", "slash"), ("a-z/max+1", "brace")])
def test_a_sensor_that_takes_an_invalid_address_is_put_back(span: str, case: str) -> None:
    result = telltale("run", "sdi-12", "--emulate", "--defect", f"limit/address-{span}",
                      *only(f"ranges/address/{case}"))
    assert (result.code, result.failed) == (1, [f"ranges/address/{case}"])


@pytest.mark.parametrize("own,conforms", [(b"0", True), (b"q", True), (b":", False)])
def test_the_address_query_must_give_an_address(run_against, own: bytes, conforms: bool) -> None:
    replies = {b"?!": own + b"\r\n", own + b"!": own + b"\r\n", own + b"I!": own + IDENTITY[1:]}
    result, _ = run_against(replies, "--address", "?", *only("identity/acknowledge"))
    assert (result.code == 0) == conforms


def test_scan_finds_a_sensor_at_a_letter(scripted):
    replies = {b"?!": b"q\r\n", b"q!": b"q\r\n", b"qI!": b"q" + IDENTITY[1:]}
    result = telltale("scan", "--port", scripted(replies.get, end=b"!").port, "sdi-12")
    assert result.code == 0
    assert "--address q" in result.stdout


def test_a_break_crosses_rfc2217(emulator):
    unit = emulator("sdi-12", scheme="rfc2217")
    result = telltale("run", "sdi-12", "--port", unit.port,
                      *only("timing/break/long", "behaviour/standby/idle"))
    assert result.code == 0 and result.skipped == []


def test_earlier_values_may_stay_after_a_measurement_with_none(run_against) -> None:
    replies = {**REPLIES, b"0M1!": b"00000\r\n", b"0MC1!": b"00000\r\n",
               b"0D0!": PAGES[b"0MC!"][0]}
    result, _ = run_against(replies, "--allow", "additional",
                            *only("errors/no-values/m1", "checksums/mc1"))
    assert result.code == 0 and len(result.cases) == 2 and result.skipped == []


def test_a_concurrent_measurement_with_no_values_fails_one_case(run_against) -> None:
    result, _ = run_against({**REPLIES, b"0C!": b"000000\r\n", b"0D0!": b"0\r\n"},
                            *only("telegrams/c", "telegrams/every-page/c", "timing/data-ready"))
    assert result.failed == ["telegrams/c"] and len(result.skipped) == 2


def test_another_rate_means_an_adapter_that_takes_commands(run_against) -> None:
    result, _ = run_against(REPLIES, "--baud", "9600", "--frame", "8N1",
                            *only("telegrams/r0", "timing/break/long"))
    assert result.code == 0
    assert result.points["setup/connect"].fields["link"] == "sdi12-adapter"
    assert result.points["timing/break/long"].reason == "this adapter makes the breaks itself"
