"""Counts causes over the runs of a shift. One example is kept of each."""
from collections import Counter
from dataclasses import dataclass, field

from .causes import UNIT, Cause
from .record import Record, Rerun


@dataclass(eq=False)
class Tally:
    """One fault, in whichever runs it showed."""

    example: Cause
    file: str  # the record of the example
    count: int = 0  # of units for a fault of the unit, else of runs
    waived: int = 0  # how many of those had it waived
    stations: Counter[str] = field(default_factory=Counter)

    def add(self, station: str, is_waived: bool) -> None:
        self.count += 1
        self.waived += is_waived
        self.stations[station] += 1


# The faults of the unit in one run, each with whether it is waived.
Findings = tuple[tuple[Tally, bool], ...]


class Ranking:
    def __init__(self) -> None:
        self._tallies: dict[tuple[str, str, str], Tally] = {}
        self._reruns: dict[str, list[Rerun]] = {}
        self._rerun_runs: Counter[str] = Counter()

    def read(self, record: Record, station: str) -> Findings:
        """Counts what is not the unit's at once, since such a run often has no verdict.
        Returns the rest, for the caller to add if this run is its unit's first verdict."""
        found: dict[Tally, bool] = {}
        for cause in record.causes:
            key = (record.suite, cause.party, cause.key or cause.message)
            tally = self._tallies.setdefault(key, Tally(cause, record.path))
            found[tally] = cause.is_waived and found.get(tally, True)
        for tally, is_waived in found.items():
            if tally.example.party != UNIT:
                tally.add(station, is_waived)
        if reruns := record.reruns:
            self._reruns.setdefault(station, []).extend(reruns)
            self._rerun_runs[station] += 1
        return tuple(item for item in found.items() if item[0].example.party == UNIT)

    def ranked(self, of_units: bool) -> list[Tally]:
        """The most frequent first. What is waived counts only to settle a tie."""
        return sorted((tally for tally in self._tallies.values()
                       if tally.count and (tally.example.party == UNIT) == of_units),
                      key=lambda tally: (tally.waived - tally.count, -tally.count,
                                         tally.example.message))

    @property
    def reruns(self) -> list[tuple[str, int, list[Rerun]]]:
        """Each station that had any, with its number of such runs; the worst first."""
        return [(station, runs, self._reruns[station])
                for station, runs in self._rerun_runs.most_common()]
