"""telltale list --coverage."""
import pytest

from tools import FAST_TELLTALE, example_map, telltale

SUITE = """\
format: 1
device: Bench thermometer
line: {baud: 9600}
commands:
  version: {send: "VER?\\r\\n", expect: "V1.2\\r\\n", ref: "4.10"}
  reset: {send: "RST\\r\\n", expect: "OK\\r\\n", ref: "4.9"}
coverage:
  - {ref: "4.2", what: It tells its version, cases: identity/*}
  - {ref: "4.3", what: "It beeps \\e[2J", cases: [identity/version, behaviour/beep]}
not-covered:
  - {ref: "2", what: It is waterproof, why: The wire cannot show it.}
cases:
  - {id: identity/version, steps: [{do: version}]}
"""


def table(tmp_path, text=SUITE):
    (tmp_path / "bench.yaml").write_text(text)
    return telltale("list", tmp_path / "bench.yaml", "--coverage")


def test_the_table_follows_the_clauses_and_shows_what_is_missing(tmp_path):
    result = table(tmp_path)
    assert result.code == 0
    assert "\x1b" not in result.stdout
    *rows, totals = result.stdout.splitlines()[1:]
    assert [row.split()[:3] for row in rows] == [
        ["2", "statement", "none"],
        ["4.2", "statement", "1"],
        ["4.3", "statement", "MISSING"],
        ["4.9", "command", "MISSING"],
        ["4.10", "command", "1"],
    ]
    assert rows[0].endswith("[The wire cannot show it.]")
    assert rows[4].endswith("version  [identity/version]")
    assert totals == "bench: 2 with a case, 1 with a reason for none, 2 missing"


def counts(result):
    """What each row is about, with its number of cases and its example."""
    assert result.code == 0, result.stderr
    rows = [row.split() for row in result.stdout.splitlines()[1:-1]]
    return {row[3]: (row[2], row[4].strip("[],") if row[4:] else None) for row in rows}


ROWS = """\
format: 1
device: Bench thermometer
line: {baud: 9600}
dialect: {read: {send: "R{code}\\r", expect: "{value:999}\\r"}}
parameters: {gain: {code: 1}, offset: {code: 2}, serial: {code: 3}}
commands: {version: {send: V, expect: V1}, reset: {send: X, expect: OK}}
telegrams: {data: {request: D, layout: "T{?t:999}\\r"}, unused: {layout: "U{?u:9}\\r"}}
identify: [serial, version]
cases:
  - {id: timing/all, steps: [{read: gain}, {do: version}, {read: gain}, {poll: data}]}
  - {id: ranges/gain/low, steps: [{read: gain}]}
  - {id: ranges/gain, steps: [{read: gain}]}
"""


def test_a_case_counts_once_for_each_row_that_it_uses(tmp_path):
    assert counts(table(tmp_path, ROWS)) == {
        "gain": ("3", "ranges/gain/low"), "offset": ("MISSING", None),
        "serial": ("1", "setup/identity"), "version": ("1", "timing/all"),
        "reset": ("MISSING", None), "data": ("1", "timing/all"), "unused": ("MISSING", None)}


@pytest.mark.parametrize("globs, expected", [
    (["ranges/gain"], ("1", "ranges/gain")),
    (["ranges/gai"], ("MISSING", None)),
    (["ranges/*"], ("2", "ranges/gain/low")),
    (["*"], ("3", "timing/all")),
    (["ranges/gain", "*/gain*", "ranges/gain"], ("2", "ranges/gain")),
    (["[rt]*l*"], ("2", "timing/all")),
    (["timing/a?l", r"ranges/g\ain"], ("2", "timing/all")),
    (["ranges/*", "zz/*"], ("MISSING", None)),
])
def test_a_statement_counts_each_matching_case_once(tmp_path, globs, expected):
    listed = ", ".join(f"'{glob}'" for glob in globs)
    found = counts(table(tmp_path, ROWS + "coverage:\n" + "".join(
        f"  - {{what: {name}, cases: [{listed}]}}\n" for name in ("first", "second"))))
    assert found["first"] == found["second"] == expected


def many_commands(names):
    return ("format: 1\ndevice: Many commands\nline: {baud: 9600}\ncommands:\n"
            + "".join(f"  {name}: {{send: {name}, expect: OK}}\n" for name in names)
            + "cases: [{id: 'syntax/{c}', for-each: c in commands, steps: [{do: '{c}'}]}]\n")


@pytest.mark.parametrize("count", [63, 64, 65, 128, 1000])
def test_each_row_of_a_large_table_gets_its_own_case(tmp_path, count):
    names = [f"c{number}" for number in range(count)]
    assert counts(table(tmp_path, many_commands(names))) == {
        name: ("1", f"syntax/{name}") for name in names}


@pytest.mark.parametrize("repeated", ["c0", "c127", "c199"])
def test_a_repeated_name_is_found_in_a_large_table(tmp_path, repeated):
    result = table(tmp_path, many_commands([*(f"c{number}" for number in range(200)), repeated]))
    assert result.code == 2
    assert f"bench.yaml:205:3: '{repeated}' is here twice" in result.stderr


def test_a_statement_must_name_its_cases(tmp_path):
    result = table(tmp_path, SUITE.replace(", cases: identity/*", ""))
    assert result.code == 2
    assert "bench.yaml:8:" in result.stderr and "'cases'" in result.stderr


@pytest.mark.parametrize("arguments", [[], ["hy-thbe", "--level", "eol"]])
def test_it_takes_a_whole_suite(arguments):
    assert telltale("list", *arguments, "--coverage").code == 2


@pytest.mark.parametrize("suite", telltale("list", program=FAST_TELLTALE).stdout.split())
def test_no_shipped_suite_has_a_missing_row(suite):
    example = example_map(suite)
    result = telltale("list", suite, *(["--map", example] if example else []), "--coverage",
                      program=FAST_TELLTALE)
    *rows, totals = result.stdout.splitlines()[1:]
    assert [row for row in rows if " MISSING " in row] == []
    assert result.code == 0 and rows and totals.endswith(", 0 missing")


@pytest.mark.parametrize("suite, row", [("canopen", "save"), ("profibus-dp", "set-prm")])
def test_a_row_that_only_a_map_makes_testable_says_so(suite, row):
    without = telltale("list", suite, "--coverage", program=FAST_TELLTALE).stdout
    assert f" none  {row}  [No case without a map: give one with --map.]" in without
    assert without.endswith(", 0 missing\n")
    assert "--map" not in telltale("list", suite, "--map", example_map(suite), "--coverage",
                                   program=FAST_TELLTALE).stdout
