"""Arranges a record as the sections of its certificate."""
import os
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from . import pages, timing_plot
from .frames import marked_frames
from .point import Point, Status
from .record import Record
from .text import duration, natural_order
from .verdict import judge, restore_failed, restore_outcome

_WORST_FIRST = (Status.FAILED, Status.UNFINISHED, Status.WAIVED, Status.PASSED, Status.SKIPPED)
_MISSING = "not recorded"
_CAUSES_ON_FRONT = 3  # more would push the signatures off the page


@dataclass(frozen=True)
class Group:
    """Points that share an area, a clause or a reason."""

    points: list[Point]

    @property
    def counts(self) -> Counter[str]:
        return Counter(point.status.value for point in self.points)

    @property
    def worst(self) -> str:
        return min((point.status for point in self.points), key=_WORST_FIRST.index).value

    @property
    def areas(self) -> dict[str, "Group"]:
        return _grouped(self.points, lambda point: point.area)


def _grouped(points: Iterable[Point], key: Callable[[Point], str]) -> dict[str, Group]:
    groups: dict[str, Group] = {}
    for point in points:
        groups.setdefault(key(point), Group([])).points.append(point)
    return groups


def _present(facts: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    return [(name, value) for name, value in facts if value]


class Certificate:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.judgement = judge(record)
        self.file_name = os.path.basename(record.path)
        self.device = record.connect["device"].text() or record.suite or "Unknown device"
        self.restore = restore_outcome(record)
        self.restore_failed = restore_failed(record)
        self.cases = Group(record.cases)
        self.points = {point.id: point for point in record.points}
        self.causes = sorted(record.causes, key=lambda cause: cause.is_waived)
        self.leading_causes = self.causes[:_CAUSES_ON_FRONT]
        shown_elsewhere = tuple(filter(None, [*(rerun.why for rerun in record.reruns),
                                              *record.not_put_back]))
        self.warnings = [text for text in record.warnings if not text.endswith(shown_elsewhere)]
        self.failures = record.having(Status.FAILED) + record.having(Status.UNFINISHED)
        self.waived = record.having(Status.WAIVED)
        self.expectations = [point for point in record.points
                             if point.id.startswith("setup/expect/")]
        self.skipped = _grouped(record.having(Status.SKIPPED), lambda point: point.reason)
        self.partly_checked = [point for point in record.cases if point.unchecked]
        self.timings = timing_plot.rows(record)
        clauses = _grouped(record.cases, lambda point: point.clause)
        self.clauses = {clause: clauses[clause] for clause in sorted(clauses, key=natural_order)}

    @property
    def unit_facts(self) -> list[tuple[str, str]]:
        record = self.record
        others = [(name.capitalize().replace("-", " "), value)
                  for name, value in record.identity.items()
                  if name not in ("model", "serial", "firmware")]
        return _present([
            ("Model", record.model or _MISSING),
            ("Serial number", record.serial or _MISSING),
            ("Scanned label", record.label),
            ("Firmware", record.firmware or _MISSING),
            *others,
            ("Options", ", ".join(record.unit["options"].texts())),
        ])

    def _person_or_place(self, field: str, value: str) -> str:
        if value and not self.record.connect[field].text():
            return f"{value} (not in the record)"
        return value or _MISSING

    @property
    def _line(self) -> str:
        connect = self.record.connect
        baud, frame, address = (connect[name].text() for name in ("baud", "frame", "address"))
        # Only a CAN bus has a rate and no frame.
        if baud.isascii() and baud.isdigit() and not frame:
            parts = [f"{float(baud) / 1000:g} kbit/s", address and f"node {address}"]
        else:
            parts = [f"{baud} {frame}".strip(), address and f"address {address}"]
        return ", ".join(filter(None, parts))

    @property
    def _allowed(self) -> str:
        selection = self.record.connect["selection"]
        allows_all = selection["allow-all"].flag()
        if allows_all:
            return "all risky cases"
        # Without the flag, an empty list may mean either all or none.
        return ", ".join(selection["allow"].texts()) or (
            "" if allows_all is None else "no risky cases")

    @property
    def run_facts(self) -> list[tuple[str, str]]:
        record, connect = self.record, self.record.connect
        port = connect["port"].text()
        clock = " (virtual clock)" if record.link == "in-process" else ""
        return _present([
            ("Manual", connect["manual"].text() or _MISSING),
            ("Suite", record.suite or _MISSING),
            ("Map", ", ".join(value if name == "file" else f"{name} {value}"
                              for name, value in record.map.items())),
            ("Waivers", connect["waivers"].text()),
            ("Allowed", self._allowed),
            ("Date", f"{record.started:%Y-%m-%d %H:%M:%S} UTC" if record.started else _MISSING),
            ("Duration", "" if record.run_ms is None else duration(record.run_ms) + clock),
            ("Station", self._person_or_place("station", record.station)),
            ("Operator", self._person_or_place("operator", record.operator)),
            ("Log", port) if record.link == "log"
            else ("Port", f"{port} ({record.link})" if port and record.link else port),
            ("Telegrams", connect["telegrams"].text()),
            ("Line", self._line),
            ("Tool", f"{connect['tool'].text()} {connect['version'].text()}".strip()),
        ])


def html(records: Iterable[Record], for_paper: bool = False) -> str:
    """On paper, a list of case ids takes the place of the filter and the exchanges."""
    return pages.render("certificate.html", for_paper=for_paper, marked_frames=marked_frames,
                        certificates=[Certificate(record) for record in records])
