"""A shift's figures as text, or as a page with the Pareto chart."""
from . import pages
from .shift import Cause, Figures, Shift
from .text import columns, counted, duration, percent

_MOST_CAUSES = 20
_MOST_BROAD_WAIVERS = 5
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


def _causes(shift: Shift) -> tuple[list[Cause], str, int]:
    """The leading causes, a line about the others, and the number of all failures."""
    causes = shift.pareto
    leading, others = causes[:_MOST_CAUSES], causes[_MOST_CAUSES:]
    failures = sum(cause.units for cause in others)
    return (leading,
            f"{counted(len(others), 'other case')} failed {counted(failures, 'time')} in all."
            if others else "", causes[-1].cumulative if causes else 0)


def text(shift: Shift) -> str:
    sections = [[_period(shift)], columns(_headlines(shift), "<><"), columns(_notes(shift), "<<")]
    sections += [columns(table, "<" + ">" * len(_HEADINGS)) for table in _tables(shift)]
    causes, others, failures = _causes(shift)
    if causes:
        rows = [[cause.case, f"{cause.units:,}", percent(cause.cumulative, failures),
                 "#" * max(1, 20 * cause.units // causes[0].units)] for cause in causes]
        sections.append(columns([["Failed at the first verdict", "Units", "Cumulative", ""],
                                 *rows], "<>><") + ([others] if others else []))
    return "\n\n".join("\n".join(lines) for lines in sections if lines) + "\n"


def html(shift: Shift) -> str:
    causes, others, failures = _causes(shift)
    return pages.render("yield.html", period=_period(shift), headlines=_headlines(shift),
                        notes=_notes(shift), tables=_tables(shift), causes=causes, others=others,
                        failures=failures)
