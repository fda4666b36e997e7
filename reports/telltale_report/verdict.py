"""Works out what a record proves, and what limits that. Every report takes its verdict here."""
import enum
import functools
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from .point import Status
from .record import Record
from .text import counted


class Verdict(enum.Enum):
    PASS = "pass"
    FAIL = "fail"
    NOT_TESTED = "not tested"
    NOT_RESTORED = "not restored"
    INCOMPLETE = "incomplete"


_EXIT_CODES = {Verdict.PASS: 0, Verdict.FAIL: 1, Verdict.NOT_TESTED: 3, Verdict.NOT_RESTORED: 4}
_MANY_FAILURES = 10


@dataclass(frozen=True)
class Mark:
    """Something that a reader must see beside the verdict."""

    key: str  # for programs
    name: str
    detail: str


@dataclass(frozen=True)
class Judgement:
    verdict: Verdict
    statement: str
    marks: list[Mark]
    waived: int  # failures

    @property
    def qualifier(self) -> str:
        """Follows the verdict, so that a pass that rests on waivers is not taken for plain."""
        if self.verdict is not Verdict.PASS or not self.waived:
            return ""
        return f"WITH {counted(self.waived, 'waived failure').upper()}"

    @property
    def headline(self) -> str:
        names = ", ".join(mark.name.lower() for mark in self.marks)
        verdict = f"{self.verdict.value.upper()} {self.qualifier}".rstrip()
        return verdict + (f" ({names})" if names else "")


def restore_failed(record: Record) -> bool:
    return (record.restore["restored"].flag() is False
            or any(point.id == "restore/settings" for point in record.having(Status.UNFINISHED)))


def restore_outcome(record: Record) -> str:
    if record.link == "log":
        return "Nothing to restore: a captured log was checked, and nothing was sent."
    if restore_failed(record):
        differences = "; ".join(record.restore["differences"].texts())
        return f"FAILED. The unit is not as it came{': ' if differences else ''}{differences}."
    if not record.points and record.bail_out is not None:
        return "Nothing to restore: the run did not reach the unit."
    if not record.restore["restored"].flag():
        return "Unknown: the record does not show that the unit's settings were put back."
    lasting = "; ".join(record.not_put_back)
    if record.restore["changed"].flag() is False:
        return f"Nothing to restore: no setting was changed{lasting and ', but '}{lasting}."
    writes = record.restore["eeprom-writes"].integer()
    return ("The settings were put back and read again: the unit is as it came"
            + (f", except that {lasting}." if lasting else ".")
            + ("" if writes is None else f" The run made {counted(writes, 'EEPROM write')}."))


def _is_cut(record: Record) -> bool:
    if record.ends_abruptly:
        return True
    if record.bail_out is not None:
        return False
    # A run that exits with 3 always ends in a bail-out, so here that line is lost.
    return (len(record.points) != record.plan
            or not (record.has_restore or record.link == "log")
            or record.restore["exit"].integer() == _EXIT_CODES[Verdict.NOT_TESTED])


def _verdict_of(record: Record) -> Verdict:
    if _is_cut(record):
        return Verdict.INCOMPLETE
    if restore_failed(record):
        return Verdict.NOT_RESTORED
    if record.bail_out is not None or record.having(Status.UNFINISHED):
        return Verdict.NOT_TESTED
    if record.having(Status.FAILED):
        return Verdict.FAIL
    if all(case.status is Status.SKIPPED for case in record.cases):
        return Verdict.NOT_TESTED
    return Verdict.PASS


def _cross_check(record: Record, verdict: Verdict) -> None:
    field = record.restore["exit"]
    code = field.integer()
    if verdict is Verdict.INCOMPLETE or not record.has_restore:
        return
    if code is None:
        field.refuse("restore/settings has no 'exit'; the record is not as telltale wrote it")
    # A run that cannot save its last point bails out after it has noted its exit code.
    bailed_late = verdict is Verdict.NOT_TESTED and record.bail_out is not None and code in (0, 1)
    if code != _EXIT_CODES[verdict] and not bailed_late:
        field.refuse(f"the points say '{verdict.value}', but the run ended with exit code {code}; "
                     "the record is not as telltale wrote it")


def _tally(record: Record) -> str:
    counts = record.case_counts
    parts = [f"{counts[status]:,} {status.value}" for status in Status
             if counts[status] or status in (Status.PASSED, Status.FAILED)]
    own = [point.id for point in record.having(Status.FAILED) if not point.is_case]
    return (f"Of {counted(len(record.cases), 'case')} recorded: {', '.join(parts)}."
            + (f" Failed outside the cases: {', '.join(own)}." if own else ""))


def _finding(record: Record, verdict: Verdict) -> str:
    subject = ("The log" if record.link == "log"
               else "The emulated unit" if record.is_emulated else "The unit")
    if verdict is Verdict.INCOMPLETE:
        where = ("before its plan" if record.plan is None
                 else f"at point {len(record.points):,} of {record.plan:,}")
        return f"The record is cut short {where}. This is not a verdict; test the unit again."
    if verdict is Verdict.NOT_RESTORED:
        return f"{subject} was not left as it came. Do not release it until it is restored."
    if verdict is Verdict.NOT_TESTED:
        cause = ("The run did not finish" if record.bail_out is not None
                 or record.having(Status.UNFINISHED) else "No case could run")
        return f"{cause}. This is not a verdict."
    if verdict is Verdict.FAIL:
        return f"{subject} does not conform."
    if record.having(Status.WAIVED):
        return f"{subject} conforms in the cases that ran, except where a failure is waived."
    return f"{subject} conforms in the cases that ran."


def _trouble_marks(record: Record, verdict: Verdict) -> Iterator[Mark]:
    if restore_failed(record):
        yield Mark("restore-failed", "Restore failed",
                   restore_outcome(record).removeprefix("FAILED. "))
    elif (verdict is Verdict.INCOMPLETE and record.link != "log"
          and not record.restore["restored"].flag()):
        yield Mark("restore-unknown", "Restore unknown",
                   "The unit may still hold test settings. Run 'telltale restore' on its port.")
    if record.bail_out is not None:
        yield Mark("bail-out", "Run stopped", record.bail_out or "No reason is recorded.")
    if cases := {rerun.case for rerun in record.reruns}:
        yield Mark("reruns", "Cases run again",
                   f"{counted(len(cases), 'case')} ran again after a fault of the bench.")


def _subject_marks(record: Record) -> Iterator[Mark]:
    if record.is_emulated:
        emulator = record.connect["emulator"].text_map()
        detail = ", ".join(f"{name} {value}" for name, value in emulator.items())
        yield Mark("emulated", "Emulated unit",
                   "No hardware was tested" + (f": {detail}." if detail else "."))
    elif record.link == "pty":
        yield Mark("pty", "Pseudo-terminal",
                   "The port was a pty, not a serial line. The unit may have been an emulator.")
    if record.link == "log":
        yield Mark("log", "Captured log", "Recorded output was checked. No unit was questioned.")


def _selection_marks(record: Record) -> Iterator[Mark]:
    selection = record.connect["selection"]
    chosen, whole = selection["cases"].integer(), selection["suite-cases"].integer()
    share, is_part = "", False
    if chosen is not None and whole is not None:
        share, is_part = f" {chosen:,} of the suite's {whole:,} cases.", chosen < whole
    globs = "; ".join(f"{key} {', '.join(texts)}" for key in ("only", "skip")
                      if (texts := selection[key].texts()))
    is_eol = selection["level"].text() == "eol"
    if is_eol:
        yield Mark("eol", "End-of-line level",
                   "The short production test" + ("." if globs or not share else ":" + share))
    if globs or (is_part and not is_eol):
        yield Mark("partial", "Partial selection",
                   (share + (f" Selected with: {globs}" if globs else "")).strip())


def broad_waivers(record: Record) -> list[str]:
    """A sentence for each. An older record names none, so there a waiver is known by its reason."""
    if record.restore["waived"].integer() is not None:
        return record.restore["broad-waivers"].texts()
    reasons = Counter(point.reason for point in record.having(Status.WAIVED))
    return record.restore["broad-waivers"].texts() + [
        f"{counted(count, 'failure')} waived for one reason: {reason}"
        for reason, count in reasons.items() if count >= _MANY_FAILURES]


def _waiver_marks(record: Record) -> Iterator[Mark]:
    name = record.connect["waivers"].text()
    origin = f", by {name}" if name else ""
    if waived := record.having(Status.WAIVED):
        yield Mark("waivers", "Waivers", f"{counted(len(waived), 'failure')} waived{origin}.")
    if broad := broad_waivers(record):
        yield Mark("broad-waivers", "Broad waiver", "; ".join(broad) + ".")
    if stale := record.stale_waivers:
        yield Mark("stale-waivers", "Outdated waivers",
                   f"{counted(len(stale), 'case')} passed though waived{origin}.")


# A record is judged as it is read, and again by its report.
@functools.lru_cache(maxsize=1)
def judge(record: Record) -> Judgement:
    """Raises InputError if the points and the recorded exit code contradict each other."""
    verdict = _verdict_of(record)
    _cross_check(record, verdict)
    statement = _finding(record, verdict) + (f" {_tally(record)}" if record.points else "")
    return Judgement(verdict, statement,
                     [*_trouble_marks(record, verdict), *_subject_marks(record),
                      *_selection_marks(record), *_waiver_marks(record)],
                     len(record.having(Status.WAIVED)))
