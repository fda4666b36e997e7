"""JSON and CSV for factory systems. docs/reports.md describes the keys and columns."""
import csv
import io
import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from datetime import datetime

from .causes import Cause
from .point import Point, Status
from .record import Record
from .verdict import broad_waivers, judge, restore_outcome

_JSON_FORMAT = 1
_RUN_COLUMNS = ("file", "started", "station", "operator", "suite", "model", "serial", "label",
                "firmware", "verdict", "marks")
_POINT_COLUMNS = ("number", "id", "status", "reason", "clause", "message", "sent", "expected",
                  "got", "duration_ms")
# They are about the run, but come last so that the other columns keep their places.
_WAIVER_COLUMNS = ("waived", "broad_waivers")
_CAUSE_COLUMNS = ("fault", "party", "cause", "cause_key", "cause_message")


def _iso(time: datetime | None) -> str | None:
    return f"{time:%Y-%m-%dT%H:%M:%SZ}" if time else None


def _cause_object(cause: Cause) -> dict[str, object]:
    return {
        "cause": cause.number, "message": cause.message, "party": cause.party or None,
        "fault": cause.fault or None, "key": cause.key or None, "cases": cause.cases,
        "points": cause.points, "waived": cause.is_waived, "shown_by": cause.shown_by or None,
        "provoked_by": cause.provoked_by,
        **{name: cause.frames.get(name) for name in ("sent", "expected", "got")},
        "command": cause.command or None,
    }


def _point_object(point: Point) -> dict[str, object]:
    frames = point.frames
    return {
        "number": point.number, "id": point.id, "is_case": point.is_case,
        "status": point.status.value, "reason": point.reason or None,
        "stale_waiver": point.has_stale_waiver,
        "clause": point.clause or None, "title": point.title or None,
        "message": point.message or None, "fault": point.fault or None,
        "party": point.party or None, "cause": point.cause, "provoked_by": point.provoked_by,
        "undo_failure": point.undo_failure or None,
        **{name: frames.get(name) for name in ("sent", "expected", "got")},
        "differs_at": point.differs_at, "duration_ms": point.duration_ms,
        "readings": point.readings, "timings": [asdict(timing) for timing in point.timings],
        "count": point.fields["count"].integer(), "failed": point.fields["failed"].integer(),
        "offenders": [asdict(offender) for offender in point.offenders],
        "unchecked": point.unchecked,
        "exchange": point.exchange, "exchange_omitted": point.exchange_omitted,
    }


def _run_object(record: Record) -> dict[str, object]:
    judgement = judge(record)
    connect, restore, selection = record.connect, record.restore, record.connect["selection"]
    return {
        "file": record.path, "sha256": record.sha256,
        "verdict": judgement.verdict.value, "headline": judgement.headline,
        "statement": judgement.statement,
        "causes": [_cause_object(cause) for cause in record.causes],
        "marks": {mark.key: mark.detail for mark in judgement.marks},
        "counts": {status.value: record.case_counts[status] for status in Status
                   if status is not Status.UNFINISHED},
        "plan": record.plan, "exit": restore["exit"].integer(), "bail_out": record.bail_out,
        "started": _iso(record.started), "finished": _iso(restore["finished"].time()),
        "run_ms": record.run_ms,
        "station": record.station or None, "operator": record.operator or None,
        **{name: connect[name].optional_text()
           for name in ("label", "version", "suite", "digest", "device", "manual", "waivers",
                        "port", "link", "frame", "address")},
        "baud": connect["baud"].integer(), "map": record.map,
        "emulated": record.is_emulated, "emulator": connect["emulator"].text_map(),
        "identity": record.identity, "options": record.unit["options"].texts(),
        "settings": {name: record.snapshot[name].text_map() for name in ("live", "stored")},
        "selection": {"level": selection["level"].optional_text(),
                      "only": selection["only"].texts(), "skip": selection["skip"].texts(),
                      "allow": selection["allow"].texts(),
                      "allow_all": selection["allow-all"].flag(),
                      "cases": selection["cases"].integer(),
                      "suite_cases": selection["suite-cases"].integer()},
        "restore": {"outcome": restore_outcome(record), "restored": restore["restored"].flag(),
                    "changed": restore["changed"].flag(),
                    "differences": restore["differences"].texts(),
                    "not_put_back": record.not_put_back,
                    "eeprom_writes": restore["eeprom-writes"].integer()},
        "retries": restore["retries"].integer(),
        "reruns": [asdict(rerun) for rerun in record.reruns], "warnings": record.warnings,
        "errata": [asdict(erratum) for erratum in record.errata],
        "not_covered": [asdict(gap) for gap in record.gaps],
        "points": [_point_object(point) for point in record.points],
    }


def as_json(records: Iterable[Record]) -> Iterator[str]:
    yield f'{{"format": {_JSON_FORMAT}, "runs": ['
    for index, record in enumerate(records):
        yield ("," if index else "") + "\n"
        yield json.dumps(_run_object(record), indent=1, ensure_ascii=False)
    yield "\n]}\n"


def _cell(value: object) -> object:
    """A leading apostrophe keeps a spreadsheet from taking text for a formula."""
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + value
    return value


def _csv_text(rows: Iterable[Iterable[object]]) -> str:
    buffer = io.StringIO()
    # Quotes keep a cell whole in a spreadsheet that splits at semicolons too.
    writer = csv.writer(buffer, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(map(_cell, row) for row in rows)
    return buffer.getvalue()


def _point_cells(point: Point) -> list[object]:
    frames = point.frames
    return [point.number, point.id, point.status.value, point.reason, point.clause, point.message,
            frames.get("sent"), frames.get("expected"), frames.get("got"), point.duration_ms]


def _cause_cells(record: Record, point: Point) -> list[object]:
    cause = next(iter(record.causes_of(point)), None)
    return [point.fault, point.party, point.cause, cause and cause.key, cause and cause.message]


def as_csv(records: Iterable[Record]) -> Iterator[str]:
    yield _csv_text([_RUN_COLUMNS + _POINT_COLUMNS + _WAIVER_COLUMNS + _CAUSE_COLUMNS])
    for record in records:
        judgement = judge(record)
        run = [record.path, _iso(record.started), record.station, record.operator, record.suite,
               record.model, record.serial, record.label, record.firmware,
               judgement.verdict.value, " ".join(mark.key for mark in judgement.marks)]
        waivers = [judgement.waived, "; ".join(broad_waivers(record))]
        rows = [[*run, *_point_cells(point), *waivers, *_cause_cells(record, point)]
                for point in record.points]
        # A run that has no points still has a verdict to show.
        yield _csv_text(rows or [[*run, *[None] * len(_POINT_COLUMNS), *waivers,
                                  *[None] * len(_CAUSE_COLUMNS)]])
