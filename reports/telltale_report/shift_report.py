"""A shift's figures as text, or as a page with the Pareto chart."""
from collections import Counter
from dataclasses import dataclass

from . import pages
from .causes import Cause
from .frames import marked_frames
from .shift import FailedCase, Figures, Shift
from .shift_causes import Group, Tally
from .text import columns, counted, duration, percent

_MOST_CAUSES = 10
_MOST_CASES = 20
_MOST_BROAD_WAIVERS = 5
_RERUNS = "Cases that ran again after a fault of the bench"
_HEADINGS = ["Units", "First pass", "Yield", "Runs", "Retests", "No verdict",
             "Median cycle", "95 %", "Longest"]


def _period(shift: Shift) -> str:
    runs = counted(shift.total.runs, "run")
    if not shift.period:
        return runs
    return "{}, {:%Y-%m-%d %H:%M} to {:%Y-%m-%d %H:%M} UTC".format(runs, *shift.period)


def _with_waivers(waived: list[int]) -> str:
    return (f", {len(waived):,} of them with {counted(sum(waived), 'waived failure')}"
            if waived else "")


def _headlines(shift: Shift) -> list[tuple[str, str, str]]:
    total = shift.total
    units = counted(total.units, "unit")
    return [
        ("First-pass yield", percent(total.first_passes, total.units),
         f"{total.first_passes:,} of {units} passed at the first verdict"
         + _with_waivers(shift.waived_first)),
        ("Final yield", percent(shift.final_passes, total.units),
         f"{shift.final_passes:,} of {units} passed at the last verdict"
         + _with_waivers(shift.waived_final)),
        ("Retests", f"{total.retests:,}",
         f"{total.no_verdict:,} without a verdict, {total.retests - total.no_verdict:,} after one"),
        ("Median cycle", duration(total.cycle_ms(0.5)),
         f"95 % within {duration(total.cycle_ms(0.95))}, longest {duration(total.cycle_ms(1))}"
         if total.cycles_ms else "no run has a verdict and a time"),
    ]


def _notes(shift: Shift) -> list[tuple[str, str]]:
    notes = [("Not restored", ", ".join(shift.not_restored))] if shift.not_restored else []
    notes += [(name, counted(runs, "run")) for name, runs in sorted(shift.marks.items())]
    notes += [("Broad waiver", f"{sentence} ({counted(runs, 'run')})")
              for sentence, runs in shift.broad_waivers.most_common(_MOST_BROAD_WAIVERS)]
    counts = [
        ("No verdict yet", shift.units_without_verdict, "unit", "left out of the yield"),
        ("No serial number", shift.unnamed_units, "run", "each counted as a unit of its own"),
        ("No causes recorded", shift.units_without_causes, "failed unit", "counted by case only"),
        ("Copies", shift.copies, "file", "left out"),
    ]
    return notes + [(name, f"{counted(number, noun)}, {effect}")
                    for name, number, noun, effect in counts if number]


def _cells(figures: Figures) -> list[str]:
    return [f"{figures.units:,}", f"{figures.first_passes:,}",
            percent(figures.first_passes, figures.units),
            f"{figures.runs:,}", f"{figures.retests:,}", f"{figures.no_verdict:,}",
            *(duration(figures.cycle_ms(quantile)) for quantile in (0.5, 0.95, 1))]


def _tables(shift: Shift) -> list[list[list[str]]]:
    return [[[name.capitalize(), *_HEADINGS], *([key, *_cells(figures)] for key, figures in rows)]
            for name, rows in shift.tables.items()]


def _failed_cases(shift: Shift) -> tuple[list[FailedCase], str, int]:
    """The leading cases, a line about the others, and the number of all failures."""
    cases = shift.pareto
    leading, others = cases[:_MOST_CASES], cases[_MOST_CASES:]
    failures = sum(case.units for case in others)
    return (leading,
            f"{counted(len(others), 'other case')} failed {counted(failures, 'time')} in all."
            if others else "", cases[-1].cumulative if cases else 0)


@dataclass(frozen=True)
class _CauseRow:
    count: str
    remark: str
    example: Cause
    file: str


def _cause_row(tally: Tally, group: Group, units: int) -> _CauseRow:
    cause = tally.example.cause
    count = (f"{counted(tally.runs, 'unit')} ({percent(tally.runs, units)})"
             if group is Group.FIRST_VERDICT else counted(tally.runs, "run"))
    remarks = [cause.whose.capitalize()]
    if tally.waived:
        remarks.append("waived" if tally.waived == tally.runs else f"waived in {tally.waived:,}")
    remarks.append(", ".join(f"{number:,} at station {station}"
                             for station, number in tally.stations.most_common()))
    return _CauseRow(count, "; ".join(remarks), cause, tally.example.file)


def _causes(shift: Shift) -> list[tuple[str, list[_CauseRow], str]]:
    """For each group that has any: its heading, its leading causes and a line on the rest."""
    sections = []
    for group in Group:
        if tallies := shift.causes.ranked(group):
            rows = [_cause_row(tally, group, shift.total.units) for tally in tallies[:_MOST_CAUSES]]
            others = len(tallies) - len(rows)
            sections.append((group.value, rows,
                             f"And {counted(others, 'more cause')}." if others else ""))
    return sections


def _reruns(shift: Shift) -> list[list[str]]:
    rows = [[station, f"{runs:,}", f"{len(reruns):,}",
             "{0.case}: {0.why}".format(Counter(reruns).most_common(1)[0][0])]
            for station, runs, reruns in shift.causes.reruns]
    return rows and [["Station", "Runs", "Cases", "Most often"], *rows]


def _cause_lines(row: _CauseRow) -> list[str]:
    cause = row.example
    return [f"  {row.count}: {cause.message}",
            *(f"    {line}" for line in (row.remark, f"example   {row.file}: {cause.extent}",
                                         *cause.evidence))]


def text(shift: Shift) -> str:
    sections = [[_period(shift)], columns(_headlines(shift), "<><"), columns(_notes(shift), "<<")]
    for heading, leading, rest in _causes(shift):
        sections.append([heading, *(line for row in leading for line in _cause_lines(row)),
                         *filter(None, [rest])])
    if reruns := _reruns(shift):
        sections.append([_RERUNS, *(f"  {line}" for line in columns(reruns, "<>><"))])
    sections += [columns(table, "<" + ">" * len(_HEADINGS)) for table in _tables(shift)]
    cases, others, failures = _failed_cases(shift)
    if cases:
        rows = [[case.case, f"{case.units:,}", percent(case.cumulative, failures),
                 "#" * max(1, 20 * case.units // cases[0].units)] for case in cases]
        sections.append(columns([["Failed at the first verdict", "Units", "Cumulative", ""],
                                 *rows], "<>><") + ([others] if others else []))
    return "\n\n".join("\n".join(lines) for lines in sections if lines) + "\n"


def html(shift: Shift) -> str:
    cases, others, failures = _failed_cases(shift)
    return pages.render("yield.html", period=_period(shift), headlines=_headlines(shift),
                        notes=_notes(shift), causes=_causes(shift), marked_frames=marked_frames,
                        reruns_heading=_RERUNS, reruns=_reruns(shift), tables=_tables(shift),
                        cases=cases, others=others, failures=failures)
