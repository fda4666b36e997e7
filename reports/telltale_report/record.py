"""What a record says about its run and its unit. docs/tap.md describes the fields."""
from collections import Counter
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from . import source, tapfile
from .causes import Cause, gather
from .fields import Block
from .point import Point, Status
from .text import visible

FORMAT = 1


@dataclass(frozen=True)
class Erratum:
    name: str
    clause: str
    text: str
    readings: dict[str, str]
    followed: list[str]  # more than one, if the unit is not consistent


@dataclass(frozen=True)
class Gap:
    clause: str
    what: str
    why: str


@dataclass(frozen=True)
class Rerun:
    """A case that ran again after a fault of the bench."""

    case: str
    why: str


class Record:
    """`station` and `operator` stand in where the file names none."""

    def __init__(self, path: str, station: str = "", operator: str = "") -> None:
        saved = source.read(path)
        file = tapfile.parse(saved)
        self.path = visible(path)
        self.sha256 = saved.sha256
        self.plan = file.plan
        self.points = file.points
        self.bail_out = file.bail_out
        self.ends_abruptly = file.ends_abruptly
        self.cases = [point for point in self.points if point.is_case]

        own = {point.id: point.fields for point in self.points if not point.is_case}
        nothing = Block(path, 0, "")
        self.has_restore = "restore/settings" in own
        self.connect = own.get("setup/connect", nothing)
        self.unit = own.get("setup/identity", nothing)
        self.snapshot = own.get("setup/snapshot", nothing)
        self.restore = own.get("restore/settings", nothing)
        self._check_format()
        self.station = self.connect["station"].text() or visible(station)
        self.operator = self.connect["operator"].text() or visible(operator)

    def _check_format(self) -> None:
        field = self.connect["record"]
        found = field.integer()
        if found is None and len(self.points) > self.ends_abruptly:
            field.refuse("this is TAP, but not a telltale record: setup/connect has no 'record'")
        if found is not None and found > FORMAT:
            field.refuse(f"the record has format {found}, and this telltale-report reads "
                         f"format {FORMAT}; use a newer release")
        if found is not None and found < 1:
            field.refuse(f"there is no record format {found}")

    def having(self, status: Status) -> list[Point]:
        return [point for point in self.points if point.status is status]

    @cached_property
    def case_counts(self) -> Counter[Status]:
        statuses = [case.status for case in self.cases]
        return Counter({status: statuses.count(status) for status in Status})

    @property
    def stale_waivers(self) -> list[Point]:
        return [point for point in self.points if point.has_stale_waiver]

    @cached_property
    def causes(self) -> list[Cause]:
        # The record of a log has no restore.
        return gather((self.connect if self.link == "log" else self.restore)["causes"], self.points)

    def causes_of(self, point: Point) -> list[Cause]:
        return [cause for number in point.causes for cause in self.causes if cause.number == number]

    @property
    def lists_causes(self) -> bool:
        """Whether its causes can be matched with another run's. Not so if it has failures and is
        cut, or is of a release that named no causes."""
        if self.causes:
            return all(cause.key for cause in self.causes)
        return not (self.having(Status.FAILED) or self.having(Status.WAIVED))

    @property
    def reruns(self) -> list[Rerun]:
        return [Rerun(item["case"].text(), item["why"].text())
                for item in self.restore["reruns"].items()]

    @property
    def not_put_back(self) -> list[str]:
        return self.restore["not-put-back"].texts()

    @property
    def warnings(self) -> list[str]:
        return self.restore["warnings"].texts()

    @cached_property
    def identity(self) -> dict[str, str]:
        return self.unit["identity"].text_map()

    @property
    def serial(self) -> str:
        return self.identity.get("serial", "")

    @property
    def model(self) -> str:
        return self.identity.get("model", "")

    @property
    def firmware(self) -> str:
        return self.identity.get("firmware", "")

    @property
    def label(self) -> str:
        return self.connect["label"].text()

    @property
    def suite(self) -> str:
        return self.connect["suite"].text()

    @property
    def map(self) -> dict[str, str]:
        """The `file` of --map, with its options and number of entries."""
        field = self.connect["map"]
        if field.is_map:
            return field.text_map()
        return {"file": field.text()} if field.text() else {}

    @property
    def link(self) -> str:
        return self.connect["link"].text()

    @property
    def is_emulated(self) -> bool:
        return bool(self.connect["emulated"].flag()) or self.link == "in-process"

    @property
    def started(self) -> datetime | None:
        return self.connect["started"].time()

    @property
    def run_ms(self) -> float | None:
        return self.restore["run-ms"].number()

    @cached_property
    def readings(self) -> dict[str, list[str]]:
        """The readings that the unit followed, by erratum."""
        seen: dict[str, set[str]] = {}
        for point in self.points:
            for erratum, reading in point.readings.items():
                seen.setdefault(erratum, set()).add(reading)
        return {erratum: sorted(readings) for erratum, readings in seen.items()}

    @property
    def errata(self) -> list[Erratum]:
        return [Erratum(name, entry["clause"].text(), entry["text"].text(),
                        entry["readings"].text_map(), self.readings.get(name, []))
                for name, entry in self.connect["errata"].entries().items()]

    @property
    def gaps(self) -> list[Gap]:
        return [Gap(item["clause"].text(), item["what"].text(), item["why"].text())
                for item in self.connect["not-covered"].items()]
