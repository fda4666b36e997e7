"""Counts causes over the runs of a shift. One example is kept of each."""
import enum
from collections import Counter
from dataclasses import dataclass, field

from .causes import UNIT, Cause
from .record import Record, Rerun


class Group(enum.Enum):
    FIRST_VERDICT = "Faults of the units, at the first verdict"
    OTHER_RUNS = "Faults of the units that only retests and runs without a verdict show"
    OTHER_PARTIES = "Faults of the bench, the suite or an unknown party"


@dataclass(frozen=True, eq=False)
class Example:
    """Stands for one fault, in whichever runs it showed."""

    cause: Cause
    file: str


@dataclass
class Tally:
    example: Example
    runs: int = 0
    waived: int = 0
    stations: Counter[str] = field(default_factory=Counter)


# The faults of one run, each with whether it is waived.
Findings = tuple[tuple[Example, bool], ...]


class Ranking:
    def __init__(self) -> None:
        self._examples: dict[tuple[str, str, str], Example] = {}
        self._tallies: dict[Group, dict[Example, Tally]] = {group: {} for group in Group}
        self._reruns: dict[str, list[Rerun]] = {}
        self._rerun_runs: Counter[str] = Counter()

    def read(self, record: Record, station: str) -> Findings:
        """The caller adds the findings once it knows which run is its unit's first verdict."""
        found: dict[Example, bool] = {}
        for cause in record.causes:
            key = (record.suite, cause.party, cause.key or cause.message)
            example = self._examples.setdefault(key, Example(cause, record.path))
            found[example] = cause.is_waived and found.get(example, True)
        if reruns := record.reruns:
            self._reruns.setdefault(station, []).extend(reruns)
            self._rerun_runs[station] += 1
        return tuple(found.items())

    def add(self, findings: Findings, station: str, is_first_verdict: bool) -> None:
        for example, is_waived in findings:
            group = (Group.OTHER_PARTIES if example.cause.party != UNIT
                     else Group.FIRST_VERDICT if is_first_verdict else Group.OTHER_RUNS)
            tally = self._tallies[group].setdefault(example, Tally(example))
            tally.runs += 1
            tally.waived += is_waived
            tally.stations[station] += 1

    def ranked(self, group: Group) -> list[Tally]:
        """The most frequent first. What is waived counts only to settle a tie."""
        shown = self._tallies[Group.FIRST_VERDICT] if group is Group.OTHER_RUNS else {}
        return sorted((tally for example, tally in self._tallies[group].items()
                       if example not in shown),
                      key=lambda tally: (tally.waived - tally.runs, -tally.runs,
                                         tally.example.cause.message))

    @property
    def reruns(self) -> list[tuple[str, int, list[Rerun]]]:
        """Each station that had any, with its number of such runs; the worst first."""
        return [(station, runs, self._reruns[station])
                for station, runs in self._rerun_runs.most_common()]
