"""Compares two runs, cause by cause and point by point."""
from collections.abc import Iterator

from .causes import Cause, exchange_lines
from .errors import InputError
from .point import Point, Status
from .record import Record
from .text import counted
from .verdict import Verdict, broad_waivers, judge, restore_failed

_NEW_CAUSES = "New causes"
_REMAINING_CAUSES = "Causes that are still there"
_GONE_CAUSES = "Causes that are gone"
_UNTESTED_CAUSES = "Causes that the new run cannot rule out"
_REGRESSIONS = "Regressions"
_WAIVED = "Newly failing, but waived"
_UNKNOWN_BEFORE = "Failing, and not tested before"
_FIXES = "Fixes"
_STILL_FAILING = "Still failing"
_READINGS = "Changed errata readings"
_NOW_SKIPPED = "Now skipped"
_NO_LONGER_SKIPPED = "No longer skipped"
_ONLY_OLD = "Only in the old run"
_ONLY_NEW = "Only in the new run"
_FAILING = (Status.FAILED, Status.WAIVED)


def _is_cut_by_bench(record: Record) -> bool:
    return any(point.party == "bench" for point in record.having(Status.UNFINISHED))


def _results(record: Record) -> dict[str, tuple[Point, Status]]:
    """A task that the run's end cut short has no result; a restore that failed has, unless the
    bench is at fault."""
    results: dict[str, tuple[Point, Status]] = {}
    for point in record.points:
        status = point.status
        if point.id == "restore/settings" and restore_failed(record):
            status = Status.UNFINISHED if _is_cut_by_bench(record) else Status.FAILED
        if status is not Status.UNFINISHED and (point.id not in results or status in _FAILING):
            results[point.id] = point, status
    return results


def _heading(old: Status | None, new: Status) -> str | None:
    if new in _FAILING:
        if old is Status.PASSED:
            return _REGRESSIONS if new is Status.FAILED else _WAIVED
        return _STILL_FAILING if old in _FAILING else _UNKNOWN_BEFORE
    if old is None:
        return _ONLY_NEW
    if old is new:
        return None
    if new is Status.SKIPPED:
        return _NOW_SKIPPED
    return _NO_LONGER_SKIPPED if old is Status.SKIPPED else _FIXES


def _entry(point: Point, status: Status) -> str:
    lines = [point.id + (f"  (clause {point.clause})" if point.clause else "")]
    if status in _FAILING:
        lines += [point.message] if point.message else []
        lines += exchange_lines(point.provoked_by, point.frames)
        if point.causes:
            lines.append(f"cause     {', '.join(map(str, point.causes))}")
    if point.reason:
        kind = "the waiver no longer applies" if point.has_stale_waiver else status.value
        lines.append(f"{kind}: {point.reason}")
    return "\n    ".join(lines)


def _cause_entry(cause: Cause, *remarks: str) -> str:
    return "\n    ".join([cause.heading, *remarks, *cause.evidence])


def _is_gone(cause: Cause, old: Record, new: Record) -> bool:
    """A case that did not run, or that another fault now ends early, shows nothing."""
    passed = {point.id for point in new.having(Status.PASSED)}
    if witnesses := {*cause.points, cause.shown_by} - {"restore/settings", ""}:
        return bool(witnesses & passed)
    # The restore also passes in a run that leaves out the case whose undo failed.
    before, after = ({case.id for case in record.cases if case.status is not Status.SKIPPED}
                     for record in (old, new))
    return "restore/settings" in passed and before <= after


def _changed_causes(old: Record, new: Record) -> dict[str, list[str]]:
    """Numbers differ from run to run, so causes are matched by their keys."""
    if not (old.lists_causes and new.lists_causes):
        return {f"Causes in the {side} run": [_cause_entry(cause) for cause in record.causes]
                for side, record in (("new", new), ("old", old))}
    sections: dict[str, list[str]] = {heading: [] for heading in (
        _NEW_CAUSES, _REMAINING_CAUSES, _GONE_CAUSES, _UNTESTED_CAUSES)}
    before = {cause.key: cause for cause in old.causes}
    for cause in new.causes:
        if was := before.get(cause.key):
            sections[_REMAINING_CAUSES].append(
                _cause_entry(cause, f"was       cause {was.number} ({was.whose}, {was.extent})"))
        else:
            sections[_NEW_CAUSES].append(_cause_entry(cause))
    after = {cause.key for cause in new.causes}
    for cause in old.causes:
        if cause.key not in after:
            heading = _GONE_CAUSES if _is_gone(cause, old, new) else _UNTESTED_CAUSES
            sections[heading].append(_cause_entry(cause))
    return sections


def _changed_readings(old: Record, new: Record) -> Iterator[str]:
    meanings = {erratum.name: erratum.readings for erratum in old.errata + new.errata}
    for name, after in new.readings.items():
        before = old.readings.get(name, after)
        if before != after:
            was, now = ("; ".join(meanings.get(name, {}).get(key) or key for key in keys)
                        for keys in (before, after))
            yield f"{name}\n    was: {was}\n    now: {now}"


def _describe(side: str, record: Record) -> list[str]:
    facts = {"": record.suite, "serial ": record.serial, "firmware ": record.firmware}
    unit = ", ".join(name + value for name, value in facts.items() if value)
    return [f"{side}  {record.path}" + (f": {unit}" if unit else ""),
            f"     {judge(record).headline}"]


def _cautions(old: Record, new: Record) -> Iterator[str]:
    for side, record in ("old", old), ("new", new):
        for sentence in broad_waivers(record):
            yield f"A broad waiver in the {side} run: {sentence}."
        if not record.lists_causes and (old.causes or new.causes):
            yield f"The {side} record has no list of causes, so only the cases are compared."
    if old.connect["digest"].text() != new.connect["digest"].text():
        yield "The runs used different suite files, so a change may not be the unit's."
    if (old.model, old.unit["options"].texts()) != (new.model, new.unit["options"].texts()):
        yield "The units differ in model or options."


class Comparison:
    """Raises InputError where finding no regression would mean nothing."""

    def __init__(self, old: Record, new: Record) -> None:
        self.old, self.new = old, new
        self.sections: dict[str, list[str]] = {heading: [] for heading in (
            _REGRESSIONS, _WAIVED, _UNKNOWN_BEFORE, _FIXES, _STILL_FAILING, _READINGS,
            _NOW_SKIPPED, _NO_LONGER_SKIPPED, _ONLY_OLD, _ONLY_NEW)}
        before, after = _results(old), _results(new)
        self.compared = 0
        for name, (point, status) in after.items():
            earlier = before[name][1] if name in before else None
            self.compared += point.is_case and not {earlier, status} & {None, Status.SKIPPED}
            if heading := _heading(earlier, status):
                self.sections[heading].append(_entry(point, status))
        self.sections[_ONLY_OLD] = [f"{name}  ({status.value})"
                                    for name, (_, status) in before.items() if name not in after]
        self.sections[_READINGS] = list(_changed_readings(old, new))
        if not self.has_regression:
            self._demand_evidence()

    def _demand_evidence(self) -> None:
        for record in (self.old, self.new):
            verdict = judge(record).verdict
            if (verdict in (Verdict.INCOMPLETE, Verdict.NOT_TESTED) or record.bail_out is not None
                    or _is_cut_by_bench(record)):
                raise InputError(record.path, None, f"this run is '{verdict.value}', so it cannot "
                                 "show that nothing regressed; run it again")
        if not self.compared:
            raise InputError(self.new.path, None, f"no case ran both here and in {self.old.path}")

    @property
    def has_regression(self) -> bool:
        return bool(self.sections[_REGRESSIONS])

    def text(self) -> str:
        lines = [*_describe("old", self.old), *_describe("new", self.new),
                 *_cautions(self.old, self.new)]
        for heading, entries in (_changed_causes(self.old, self.new) | self.sections).items():
            if entries:
                lines += ["", f"{heading} ({len(entries):,})", *(f"  {text}" for text in entries)]
        others = "".join(f"; {len(self.sections[heading]):,} {heading.lower()}"
                         for heading in (_WAIVED, _UNKNOWN_BEFORE, _STILL_FAILING)
                         if self.sections[heading])
        lines += ["", f"{counted(len(self.sections[_REGRESSIONS]), 'regression')} and "
                  f"{len(self.sections[_FIXES]):,} fixed, with {counted(self.compared, 'case')} "
                  f"run on both sides{others}."]
        return "\n".join(lines) + "\n"
