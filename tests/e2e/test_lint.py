"""The checks of ci/lint on the layout of the code, each run on a small project."""
import shutil
import subprocess

import pytest

from tools import ROOT

MAKEFILE = """\
harness_sources = $(shell find lib -name '*.c' | sort)
show-%:
\t@echo $($*)
"""


def save(project, files):
    for name, text in files.items():
        (project / name).parent.mkdir(parents=True, exist_ok=True)
        (project / name).write_text(text)


@pytest.fixture
def lint(tmp_path):
    """lint(files, name) saves the files, and returns the status and lines of `ci/lint NAME`."""
    if not all(map(shutil.which, ["clang-format", "clang-tidy", "make", "nm"])):
        pytest.skip("the linters are not installed")
    shutil.copytree(ROOT / "ci", tmp_path / "ci")
    save(tmp_path, {"Makefile": MAKEFILE, "Makefile.in": "", "configure": "",
                    ".clang-format": "DisableFormat: true\n"})

    def run(files, name):
        save(tmp_path, files)
        done = subprocess.run([tmp_path / "ci/lint", name], capture_output=True, text=True)
        return done.returncode, done.stdout.splitlines()
    return run


def calling(**callees):
    """calling(a="b c") is a file lib/base/a.c, whose function a() calls b() and c()."""
    return {f"lib/base/{name}.c": "".join(f"void {callee}(void);\n" for callee in names.split())
            + f"void {name}(void) {{ {''.join(f'{callee}(); ' for callee in names.split())}}}\n"
            for name, names in callees.items()}


def test_calls_that_point_one_way_pass(lint):
    code, lines = lint(calling(a="b c", b="d", c="d", d=""), "lib/base/a.c")
    assert code == 0 and "ok      cycles" in lines


def test_a_cycle_is_shown_with_its_symbols_although_its_files_are_not_named(lint):
    code, lines = lint(calling(a="b", b="c e", c="d", d="b", e=""), "lib/base/e.c")
    end = lines.index("FAILED  cycles")
    assert code == 1
    assert lines[end - 5:end] == ["ok      includes",
                                  "lib/base/b.c: a cycle of calls:",
                                  "    lib/base/b.c -> lib/base/c.c: c",
                                  "    lib/base/c.c -> lib/base/d.c: d",
                                  "    lib/base/d.c -> lib/base/b.c: b"]


def test_a_cycle_through_a_table_of_functions_is_found(lint):
    code, lines = lint({
        "lib/base/a.c": "extern void (*const table)(void);\n"
                        "void a(void) { table(); }\nvoid other(void) {}\n",
        "lib/base/b.c": "void a(void);\nvoid other(void);\n"
                        "static void b(void) { a(); other(); }\nvoid (*const table)(void) = b;\n",
    }, "lib/base/a.c")
    assert code == 1
    assert "    lib/base/a.c -> lib/base/b.c: table" in lines
    assert "    lib/base/b.c -> lib/base/a.c: a other" in lines


@pytest.mark.parametrize("folder, header", [
    ("lib/base", '"codec/value.h"'),
    ("lib/base", "<codec/value.h>"),
    ("lib/codec", '"link/link.h"'),
    ("lib/link", '"codec/value.h"'),
    ("lib/suite/model", '"suite/source/node.h"'),
    ("lib/suite/compile", '"suite/suite.h"'),
    ("lib/record", '"run/model/unit.h"'),
    ("lib/run/exchange", '"run/steps/steps.h"'),
    ("lib/scan", '"decode/decode.h"'),
    ("lib/run/runner", '"devices/model.h"'),
    ("lib/survey", '"src/options.h"'),
    ("lib/survey", '"lib/base/bytes.h"'),
    ("lib/base", '"base/../codec/value.h"'),
    ("devices", '"codec/match.h"'),
])
def test_an_include_against_the_layers_fails(lint, folder, header):
    code, lines = lint({f"{folder}/a.h": f"\n#include {header}\n"}, f"{folder}/a.h")
    assert code == 1
    assert lines[-2:] == [
        f"{folder}/a.h:2: {folder.removeprefix('lib/')} may not include {header[1:-1]}",
        "FAILED  includes"]


@pytest.mark.parametrize("folder, header", [
    ("lib/base", "<sys/types.h>"),
    ("lib/protocol", '"link/link.h"'),
    ("lib/suite/map/csv", '"suite/map/kind.h"'),
    ("lib/suite/map/csv", '"suite/expand/rows.h"'),
    ("lib/suite", '"suite/compile/compile.h"'),
    ("lib/run/runner", '"record/events.h"'),
    ("src", '"devices/common/store.h"'),
    ("devices/common", '"codec/checksum.h"'),
])
def test_an_include_down_the_layers_passes(lint, folder, header):
    code, lines = lint({f"{folder}/a.h": f"#include {header}\n"}, f"{folder}/a.h")
    assert code == 0 and "ok      includes" in lines


@pytest.mark.parametrize("name", ["lib/new/a.h", "lib/suite/new/a.h", "lib/a.h"])
def test_a_new_folder_needs_a_layer(lint, name):
    code, lines = lint({name: "\n"}, name)
    assert code == 1 and f"{name}:1: ci/includes.awk has no layer for this folder" in lines
