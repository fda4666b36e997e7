"""Yield figures over many records. Each is reduced to a few words as it is read."""
import itertools
import math
import os
import sys
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime

from .point import Status
from .record import Record
from .shift_causes import Findings, Ranking
from .text import natural_order
from .verdict import Verdict, broad_waivers, judge, restore_failed

_UNKNOWN = "(not recorded)"
_BREAKDOWNS = ("station", "firmware", "suite")


@dataclass(slots=True)
class _Run:
    path: str
    started: datetime | None
    suite: str
    serial: str
    station: str
    firmware: str
    passed: bool | None  # None: not a verdict
    restored: bool | None
    cycle_ms: float | None
    failures: tuple[str, ...]
    waived: int
    findings: Findings

    def unit(self) -> tuple[str, str, str]:
        """Without a serial number, a run cannot be linked to any other."""
        return self.suite, self.serial, "" if self.serial else self.path

    def order(self) -> tuple[float, list[tuple[int, str]]]:
        """Time has whole seconds, so the name settles a tie: NAME.tap is before NAME-2.tap."""
        return (self.started.timestamp() if self.started else -math.inf,
                natural_order(os.path.splitext(self.path)[0]))


@dataclass
class Figures:
    """Each run is a unit's first verdict or a retest: `runs` is `units` plus `retests`."""

    runs: int = 0
    units: int = 0
    first_passes: int = 0
    no_verdict: int = 0
    cycles_ms: list[float] = field(default_factory=list)

    @property
    def retests(self) -> int:
        return self.runs - self.units

    def cycle_ms(self, quantile: float) -> float | None:
        """By nearest rank, so it is a time that a run took."""
        self.cycles_ms.sort()
        rank = math.ceil(quantile * len(self.cycles_ms))
        return self.cycles_ms[rank - 1] if rank else None

    def add(self, run: _Run, is_first_verdict: bool) -> None:
        self.runs += 1
        self.units += is_first_verdict
        self.first_passes += is_first_verdict and bool(run.passed)
        self.no_verdict += run.passed is None
        if run.passed is not None and run.cycle_ms is not None:
            self.cycles_ms.append(run.cycle_ms)


@dataclass(frozen=True)
class FailedCase:
    case: str
    units: int
    cumulative: int


def _reduce(record: Record, verdict: Verdict, causes: Ranking) -> _Run:
    station = sys.intern(record.station or _UNKNOWN)
    failures = tuple(dict.fromkeys(sys.intern(point.id) for point in record.having(Status.FAILED)))
    passed = {Verdict.PASS: True, Verdict.FAIL: False}.get(verdict)
    # A unit that failed a whole run has failed, whatever became of its restore.
    if verdict is Verdict.NOT_RESTORED and failures and record.bail_out is None:
        passed = False
    return _Run(record.path, record.started, sys.intern(record.suite or _UNKNOWN),
                record.serial or record.label, station,
                sys.intern(record.firmware or _UNKNOWN), passed,
                False if restore_failed(record) else record.restore["restored"].flag(),
                record.run_ms, failures, len(record.having(Status.WAIVED)),
                causes.read(record, station))


class Shift:
    def __init__(self, records: Iterable[Record]) -> None:
        self.total = Figures()
        self.marks: Counter[str] = Counter()
        self.copies = 0
        self.final_passes = 0
        # The number of waived failures in each pass that has any.
        self.waived_first: list[int] = []
        self.waived_final: list[int] = []
        self.broad_waivers: Counter[str] = Counter()
        self.unnamed_units = 0
        self.units_without_verdict = 0
        self.not_restored: list[str] = []
        self.causes = Ranking()
        self.units_without_causes = 0  # that failed, in records that name none
        self._failures: Counter[str] = Counter()
        self._tables: dict[str, dict[str, Figures]] = {name: {} for name in _BREAKDOWNS}

        runs = self._read(records)
        times = [run.started for run in runs if run.started]
        self.period = (min(times), max(times)) if times else None
        runs.sort(key=_Run.unit)
        for _, history in itertools.groupby(runs, _Run.unit):
            self._add_unit(sorted(history, key=_Run.order))

    def _read(self, records: Iterable[Record]) -> list[_Run]:
        runs = []
        seen = set()
        for record in records:
            judgement = judge(record)
            fingerprint = int(record.sha256[:32], 16)
            # Runs that never reached a unit have no time, and are alike without being copies.
            if record.started and fingerprint in seen:
                self.copies += 1
                continue
            seen.add(fingerprint)
            runs.append(_reduce(record, judgement.verdict, self.causes))
            self.marks.update(mark.name for mark in judgement.marks)
            self.broad_waivers.update(broad_waivers(record))
        return runs

    def _add_unit(self, history: list[_Run]) -> None:
        serial = history[0].serial
        verdicts = [run for run in history if run.passed is not None]
        for run in history:
            is_first = bool(verdicts) and run is verdicts[0]
            self.total.add(run, is_first)
            self.causes.add(run.findings, run.station, is_first)
            for name, table in self._tables.items():
                table.setdefault(getattr(run, name), Figures()).add(run, is_first)
        restores = [run for run in history if run.restored is not None]
        if restores and not restores[-1].restored:
            self.not_restored.append(serial or restores[-1].path)
        if verdicts:
            self._failures.update(verdicts[0].failures)
            self.units_without_causes += not (verdicts[0].passed or verdicts[0].findings)
            self.final_passes += bool(verdicts[-1].passed)
            for run, waived in (verdicts[0], self.waived_first), (verdicts[-1], self.waived_final):
                if run.passed and run.waived:
                    waived.append(run.waived)
            self.unnamed_units += not serial
        else:
            self.units_without_verdict += bool(serial)

    @property
    def tables(self) -> dict[str, list[tuple[str, Figures]]]:
        """By station and firmware, and by suite if there are several."""
        return {name: sorted(table.items(), key=lambda row: natural_order(row[0]))
                for name, table in self._tables.items()
                if name != "suite" or len(table.keys() - {_UNKNOWN}) > 1}

    @property
    def pareto(self) -> list[FailedCase]:
        """The points that units failed at their first verdict, the most frequent first."""
        cases, cumulative = [], 0
        for case, units in sorted(self._failures.items(), key=lambda item: (-item[1], item[0])):
            cumulative += units
            cases.append(FailedCase(case, units, cumulative))
        return cases
