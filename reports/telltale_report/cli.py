"""The telltale-report command."""
import argparse
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NoReturn

from . import certificate, diff, exports, junit, output, pdf, shift_report, source
from .errors import InputError, ReportError
from .record import Record
from .shift import Shift
from .text import counted, visible
from .verdict import judge

_PROGRAM = "telltale-report"
_MOST_COMPLAINTS = 20
_INTERRUPTED = 130

_Writer = Callable[[Iterable[Record]], Iterable[str | bytes]]
_REPORTS: dict[str, tuple[str, _Writer]] = {
    "html": ("the certificate, with a filter and every exchange",
             lambda records: [certificate.html(records)]),
    "pdf": ("the certificate, to print and sign", lambda records: [pdf.render(records)]),
    "junit": ("JUnit XML, for CI", junit.render),
    "json": ("the verdict and all of the record", exports.as_json),
    "csv": ("a row for each test point", exports.as_csv),
    "yield": ("first-pass yield, retests, causes, failing cases and cycle times; "
              "a page with a chart for -o FILE.html",
              lambda records: [shift_report.text(Shift(records))]),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ReportError(message, f"see '{self.prog} --help'")


def _parser(version: str) -> argparse.ArgumentParser:
    parser = _Parser(
        prog=_PROGRAM, description="Makes reports from the TAP records that telltale saves.",
        epilog="Exit codes: 0 the report is written, whatever the verdict; 1 diff found a "
        "regression; 2 wrong usage or bad input; 3 the output cannot be written.")
    parser.add_argument("--version", action="version", version=f"{_PROGRAM} {version}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, (summary, _) in _REPORTS.items():
        command = commands.add_parser(name, help=summary, description=f"Writes {summary}.")
        command.add_argument("records", nargs="+", metavar="RUN.tap",
                             help="a record, or a folder to search for *.tap")
        for field in ("station", "operator"):
            command.add_argument(f"--{field}", default="", metavar="NAME",
                                 help=f"the {field}, for records that name none")
    summary = "causes that are new or gone, regressions and fixes between two runs"
    command = commands.add_parser("diff", help=summary, description=f"Lists {summary}.")
    command.add_argument("old", metavar="OLD.tap")
    command.add_argument("new", metavar="NEW.tap")
    for command in commands.choices.values():
        command.add_argument("-o", "--output", metavar="FILE", help="instead of standard output")
    return parser


def _records(paths: list[str], station: str, operator: str) -> Iterator[Record]:
    """Reads on past a bad file, so that one attempt names them all."""
    complaints: list[str] = []
    for path in paths:
        try:
            record = Record(path, station, operator)
            judge(record)
        except InputError as error:
            complaints += error.args
        else:
            if not complaints:
                yield record
    if len(complaints) > _MOST_COMPLAINTS:
        others = counted(len(complaints) - _MOST_COMPLAINTS, "more file")
        complaints[_MOST_COMPLAINTS:] = [f"and {others}"]
    if complaints:
        raise ReportError(*complaints)


def _protect_records(target: str | None) -> None:
    """A slip such as `-o *.tap` must not cost the evidence."""
    if target is None or not os.path.isfile(target):
        return
    try:
        is_record = source.read(target).text.lstrip().startswith("TAP version")
    except InputError:
        is_record = False
    if is_record or target.lower().endswith(".tap"):
        raise ReportError(f"{target}: this is a TAP record; a report will not replace it")


def _run(options: argparse.Namespace) -> int:
    target = None if options.output == "-" else options.output
    if target == "":
        raise ReportError("the name of the output file is empty")
    _protect_records(target)
    if options.command == "diff":
        comparison = diff.Comparison(Record(options.old), Record(options.new))
        output.write([comparison.text()], target)
        return int(comparison.has_regression)
    if options.command == "pdf" and target is None and os.isatty(1):
        raise ReportError("a PDF is not for a terminal; name a file with -o")
    records = _records(source.find(options.records), options.station, options.operator)
    if options.command == "yield" and (target or "").lower().endswith((".html", ".htm")):
        output.write([shift_report.html(Shift(records))], target)
    else:
        output.write(_REPORTS[options.command][1](records), target)
    return 0


def main(arguments: Sequence[str], version: str = "") -> int:
    try:
        return _run(_parser(version).parse_args(arguments))
    except ReportError as error:
        for line in error.args:
            print(f"{_PROGRAM}: {visible(line)}", file=sys.stderr)
        return error.exit_code
    except KeyboardInterrupt:
        return _INTERRUPTED
