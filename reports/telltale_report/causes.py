"""The causes of a run's failures: each fault once, with its party and the points that show it."""
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .fields import Block, Value
from .point import Point, Status, frames_in
from .text import counted

UNIT = "unit"
_PARTIES = {UNIT: "fault of the unit", "bench": "fault of the bench", "suite": "fault of the suite"}


@dataclass(frozen=True)
class Cause:
    """It holds nothing of its record but text, so it can be kept when the record is gone."""

    number: int
    message: str
    party: str
    fault: str
    key: str  # the same for the same fault in any run; empty if the record does not list the cause
    cases: int
    points: list[str]  # the ids of all that failed by it, the runner's own included
    waived: int  # how many of those are waived
    shown_by: str
    provoked_by: list[str]
    frames: dict[str, str]
    differs_at: int | None
    command: str

    @property
    def is_waived(self) -> bool:
        return 0 < self.waived == len(self.points)

    @property
    def whose(self) -> str:
        return _PARTIES.get(self.party, "party unknown")

    @property
    def extent(self) -> str:
        cases = counted(self.cases, "case") if self.cases else "outside the cases"
        if self.is_waived:
            return f"{cases}, waived"
        return f"{cases}, {self.waived:,} waived" if self.waived else cases

    @property
    def heading(self) -> str:
        return f"Cause {self.number} ({self.whose}, {self.extent}): {self.message}"

    @property
    def evidence(self) -> list[str]:
        """The shortest exchange, and the command that shows it again."""
        lines = [f"shown by  {self.shown_by}"] if self.shown_by else []
        lines += exchange_lines(self.provoked_by, self.frames)
        return lines + ([f"to repeat {self.command}"] if self.command else [])


def exchange_lines(provoked_by: Sequence[str], frames: dict[str, str]) -> list[str]:
    label = "first" if frames else "exchange"
    return [*(f"{'' if index else label:9} {line}" for index, line in enumerate(provoked_by)),
            *(f"{name:9} {text or '(nothing)'}" for name, text in frames.items())]


def _listed(number: int, entry: Value, points: list[Point]) -> Cause:
    shown_by, frames = entry["shown-by"].text(), frames_in(entry)
    cases = entry["cases"].integer()
    return Cause(
        number, entry["message"].text(), entry["party"].text(), entry["fault"].text(),
        entry["key"].text(), sum(point.is_case for point in points) if cases is None else cases,
        [point.id for point in points], _waived(points), shown_by, entry["provoked-by"].texts(),
        frames, next((point.differs_at for point in points
                      if point.id == shown_by and point.frames == frames), None),
        entry["command"].text())


def _unlisted(number: int, points: list[Point]) -> Cause:
    """A point's frames belong to its first failure, so a further one is shown without any."""
    point = min(points, key=lambda point: (point.cause != number, len(point.fields.text)))
    is_first = point.cause == number
    fault: Block | Value = point.fields if is_first else next(
        item for item in point.fields["also"].items() if item["cause"].integer() == number)
    return Cause(
        number, fault["message"].text(), fault["party"].text(), fault["fault"].text(), "",
        sum(point.is_case for point in points), [point.id for point in points], _waived(points),
        point.id, fault["provoked-by"].texts(), frames_in(fault),
        point.differs_at if is_first else None, "")


def _waived(points: list[Point]) -> int:
    return sum(point.status is Status.WAIVED for point in points)


def gather(listed: Value, points: Iterable[Point]) -> list[Cause]:
    """Where the record ends before its list of causes, they are made from its points."""
    members: dict[int, list[Point]] = defaultdict(list)
    for point in points:
        if point.is_not_ok:
            for number in point.causes:
                members[number].append(point)
    # An entry that is cut short may lack even its party.
    causes = {found: _listed(found, entry, members.get(found, [])) for entry in listed.items()
              if (found := entry["cause"].integer()) is not None and entry["party"].text()}
    causes |= {number: _unlisted(number, members[number]) for number in members.keys() - causes}
    return [causes[number] for number in sorted(causes)]
