"""JUnit XML: a test suite a record, a test case a point."""
from collections import Counter
from collections.abc import Iterable
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from .causes import Cause, exchange_lines
from .point import Point, Status
from .record import Record
from .verdict import Judgement, Verdict, judge, restore_outcome

_TOTALS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def _seconds(milliseconds: float | None) -> str:
    return f"{(milliseconds or 0) / 1000:.3f}"


def _paragraph(cause: Cause) -> str:
    return "\n  ".join([cause.heading, *cause.evidence])


def _evidence(point: Point) -> str:
    facts = {"checks": point.title, "clause": point.ref, "message": point.message}
    lines = [f"{name:9} {text}" for name, text in facts.items() if text]
    lines += exchange_lines(point.provoked_by, point.frames)
    if point.differs_at:
        lines.append(f"differs   at byte {point.differs_at}")
    lines += [f"also      {text}" for text in point.further_messages]
    return "\n".join(lines)


def _explain(result: Element, record: Record, point: Point) -> None:
    """Most viewers show only this text, so each failure repeats its causes."""
    result.text = "\n\n".join([*map(_paragraph, record.causes_of(point)), _evidence(point)])


def _add_point(suite: Element, prefix: str, record: Record, point: Point) -> None:
    case = SubElement(suite, "testcase", classname=f"{prefix}.{point.area}", name=point.id,
                      time=_seconds(point.duration_ms))
    if point.status is Status.SKIPPED:
        SubElement(case, "skipped", message=point.reason)
    elif point.status is Status.WAIVED:
        _explain(SubElement(case, "skipped", message=f"waived: {point.reason}"), record, point)
    elif point.status is not Status.PASSED:
        tag = "failure" if point.status is Status.FAILED else "error"
        kind = {"type": point.fault} if point.fault else {}
        _explain(SubElement(case, tag, kind, message=point.message), record, point)
        SubElement(case, "system-out").text = "\n".join(point.exchange)
    elif point.undo_failure:
        SubElement(case, "system-out").text = f"Its undo failed: {point.undo_failure}"
    elif point.has_stale_waiver:
        SubElement(case, "system-out").text = f"The waiver no longer applies: {point.reason}"


def _cause_properties(cause: Cause) -> dict[str, str]:
    name = f"cause.{cause.number}"
    values = {"party": cause.party, "fault": cause.fault, "cases": str(cause.cases),
              "waived": "true" * cause.is_waived, "key": cause.key, "command": cause.command}
    return {name: cause.message, **{f"{name}.{part}": value for part, value in values.items()}}


def _add_properties(suite: Element, record: Record, judgement: Judgement) -> None:
    values = {
        "verdict": judgement.verdict.value,
        **{name: value for cause in record.causes
           for name, value in _cause_properties(cause).items()},
        **{f"mark.{mark.key}": mark.detail for mark in judgement.marks},
        **{f"unit.{name}": value for name, value in record.identity.items()},
        **{name: record.connect[name].text() for name in ("label", "manual", "digest", "port")},
        "station": record.station, "operator": record.operator,
        "restore": restore_outcome(record), "file": record.path, "sha256": record.sha256,
    }
    properties = SubElement(suite, "properties")
    for name, value in values.items():
        if value:
            SubElement(properties, "property", name=name, value=value)


def _suite(record: Record) -> Element:
    judgement = judge(record)
    prefix = record.suite or "telltale"
    suite = Element("testsuite", name=f"{prefix} {record.serial}".strip(),
                    time=_seconds(record.run_ms))
    if record.started:
        suite.set("timestamp", f"{record.started:%Y-%m-%dT%H:%M:%S}")
    _add_properties(suite, record, judgement)
    for point in record.points:
        _add_point(suite, prefix, record, point)
    # Without this, a run that stops among passing cases would be green, and a pass that rests on
    # waivers would be told from a plain one only by properties, which few viewers show.
    if judgement.qualifier or judgement.verdict not in (Verdict.PASS, Verdict.FAIL):
        case = SubElement(suite, "testcase", classname=f"{prefix}.record", name="record/verdict",
                          time="0")
        note = SubElement(case, "skipped" if judgement.qualifier else "error",
                          message=f"{judgement.headline}: {judgement.statement}")
        note.text = "\n".join(f"{mark.name}: {mark.detail}" for mark in judgement.marks)
    if record.causes:
        SubElement(suite, "system-out").text = "\n\n".join(map(_paragraph, record.causes))
    return suite


def render(records: Iterable[Record]) -> list[str]:
    totals: Counter[str] = Counter()
    suites = []
    for record in records:
        suite = _suite(record)
        counts = {name: len(list(suite.iter(tag))) for name, tag in _TOTALS.items()}
        totals.update(counts)
        suite.attrib.update({name: str(count) for name, count in counts.items()})
        ElementTree.indent(suite)
        suites.append(ElementTree.tostring(suite, encoding="unicode") + "\n")
    attributes = "".join(f' {name}="{totals[name]}"' for name in _TOTALS)
    return ['<?xml version="1.0" encoding="UTF-8"?>\n',
            f'<testsuites name="telltale"{attributes}>\n', *suites, "</testsuites>\n"]
