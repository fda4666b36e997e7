"""One test point: a case, or a task of the runner."""
import enum
from dataclasses import dataclass

from .fields import Block, Value


class Status(enum.Enum):
    PASSED = "passed"
    FAILED = "failed"
    WAIVED = "waived"
    SKIPPED = "skipped"
    UNFINISHED = "unfinished"  # a runner's task that did not succeed; no finding about the unit


@dataclass(frozen=True)
class Timing:
    what: str
    measured_ms: float
    min_ms: float | None
    max_ms: float | None


@dataclass(frozen=True)
class Offender:
    """A telegram that failed a check on a log or a stream."""

    line: int | None
    offset: int | None
    cause: str
    got: str


def frames_in(fields: Block | Value) -> dict[str, str]:
    """Those of sent, expected and got that are there. Empty text is silence."""
    frames = {name: fields[name].optional_text() for name in ("sent", "expected", "got")}
    return {name: text for name, text in frames.items() if text is not None}


@dataclass(slots=True)
class Point:
    number: int
    id: str
    status: Status
    reason: str  # of the skip or the waiver
    has_stale_waiver: bool  # it passed, though a waiver names it
    fields: Block

    @property
    def is_case(self) -> bool:
        return not self.id.startswith(("setup/", "restore/"))

    @property
    def is_not_ok(self) -> bool:
        return self.status not in (Status.PASSED, Status.SKIPPED)

    @property
    def area(self) -> str:
        return self.id.partition("/")[0]

    @property
    def title(self) -> str:
        return self.fields["title"].text()

    @property
    def clause(self) -> str:
        return self.fields["clause"].text()

    @property
    def ref(self) -> str:
        return self.fields["ref"].text()

    @property
    def message(self) -> str:
        return self.fields["message"].text()

    @property
    def fault(self) -> str:
        return self.fields["fault"].text()

    @property
    def party(self) -> str:
        return self.fields["party"].text()

    @property
    def cause(self) -> int | None:
        return self.fields["cause"].integer()

    @property
    def causes(self) -> list[int]:
        """The cause of the first failure, then those of the further ones."""
        numbers = [self.cause, *(item["cause"].integer() for item in self.fields["also"].items())]
        return [number for number in dict.fromkeys(numbers) if number is not None]

    @property
    def provoked_by(self) -> list[str]:
        return self.fields["provoked-by"].texts()

    @property
    def undo_failure(self) -> str:
        """Of a case that passed. It is the restore that fails for it."""
        return self.fields["undo-failure"].text()

    @property
    def further_messages(self) -> list[str]:
        """The side effects that were found beside the point's first failure."""
        return [item["message"].text() for item in self.fields["also"].items()]

    @property
    def frames(self) -> dict[str, str]:
        return frames_in(self.fields)

    @property
    def differs_at(self) -> int | None:
        return self.fields["differs-at"].integer()

    @property
    def duration_ms(self) -> float | None:
        return self.fields["duration-ms"].number()

    @property
    def readings(self) -> dict[str, str]:
        return self.fields["readings"].text_map()

    @property
    def timings(self) -> list[Timing]:
        return [Timing(item["what"].text(), measured,
                       item["min-ms"].number(), item["max-ms"].number())
                for item in self.fields["timings"].items()
                if (measured := item["measured-ms"].number()) is not None]

    @property
    def offenders(self) -> list[Offender]:
        return [Offender(item["line"].integer(), item["offset"].integer(), item["cause"].text(),
                         item["got"].text()) for item in self.fields["offenders"].items()]

    @property
    def unchecked(self) -> list[str]:
        return self.fields["unchecked"].texts()

    @property
    def exchange(self) -> list[str]:
        return self.fields["exchange"].texts()

    @property
    def exchange_omitted(self) -> int:
        return self.fields["exchange-omitted"].integer() or 0
