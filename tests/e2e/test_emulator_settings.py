"""emulate --settings loads a file that it wrote, and leaves any other alone."""
import pytest
import serial

from tools import Emulator, telltale


def ask(unit, request):
    with serial.Serial(str(unit.port), 9600, timeout=30) as port:
        port.write(request)
        return port.read_until(b"\n")


def test_a_unit_comes_up_with_the_settings_that_it_had(tmp_path):
    with Emulator("thies-first-class", tmp_path / "port") as first:
        ask(first, b"00KY234\r")
        assert b"1350" in ask(first, b"00SH1350\r")
    written = first.settings()
    with Emulator("thies-first-class", tmp_path / "port", resumes=True) as second:
        assert b"1350" in ask(second, b"00SH\r")
        assert second.settings() == written


def test_an_empty_file_is_filled(tmp_path):
    (tmp_path / "port.settings").touch()
    with Emulator("sdi-12", tmp_path / "port", resumes=True) as unit:
        assert unit.settings() == "address 0\n"


@pytest.mark.parametrize("content,cause", [
    (b"Dear diary\n", ":1: 'Dear' is not a setting of this sdi-12 emulator"),
    (b"address 0\nline 9600 8E1\n", ":2: 'line' is not a setting"),
    (b"address 10\n", ":1: address must be one digit or letter, not '10'"),
    (b"\n", ": the setting address is missing"),
    (b"\x7fELF\x02\x01\x01" + bytes(9), ":1: this is not a text file"),
])
def test_any_other_file_is_refused_and_kept(tmp_path, content, cause):
    file = tmp_path / "notes"
    file.write_bytes(content)
    result = telltale("emulate", "sdi-12", "--pty", tmp_path / "port", "--settings", file)
    assert result.code == 2 and f"{file}{cause}" in result.stderr
    assert file.read_bytes() == content and list(tmp_path.iterdir()) == [file]
