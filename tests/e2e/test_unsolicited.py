"""Free-running telegrams land anywhere between replies."""
from collections.abc import Callable

from tools import telltale

SUITE = r"""
format: 1
device: Talker
line: {baud: 9600, frame: 8N1}
dialect:
  unsolicited: [{start: "$", end: "\n"}]
cases:
  - id: identity/twice
    steps:
      - wait: 2100ms  # longer than a frame may be overdue
      - {send: "VER?\n", expect: "V1\n"}
      - {send: "VER?\n", expect: "V1\n"}
"""


def test_a_telegram_that_has_begun_before_a_request_is_waited_for(scripted, suite_file):
    unit = scripted(lambda request: [b"V1\n$WI", 0.03, b"ND\n"])
    assert telltale("run", suite_file(SUITE), "--port", unit.port).code == 0


def test_the_record_names_what_was_not_put_back() -> None:
    result = telltale("run", "mesa-wswd", "--emulate", "--only", "*/*clear*")
    fields = result.points["restore/settings"].fields
    assert result.code == 0 and "the event log is cleared" in fields["not-put-back"]
    assert "not put back: the event log is cleared" in fields["warnings"]
    assert "warning: not put back: the event log is cleared" in result.stderr


def test_a_change_that_cannot_be_put_back_needs_a_class(suite_file: Callable[[str], str]) -> None:
    suite = suite_file(SUITE + '      - {send: "RUN\\n", expect: "OK\\n", leaves: it runs}\n')
    result = telltale("check", suite)
    assert result.code == 2 and "'identity/twice' leaves a change" in result.stderr
