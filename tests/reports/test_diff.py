"""telltale-report diff."""
import re

import pytest

from records import point, record


def sections(out):
    return {heading: re.findall(r"^  (\S+)", body, re.MULTILINE)
            for heading, body in re.findall(r"^(\w.*) \(\d+\)\n((?:  .*\n)+)", out, re.MULTILINE)}


def test_each_kind_of_change(report, save):
    errata = {"limit": {"readings": {"low": "It ends at 10", "high": "It ends at 20"}}}
    old = record("ok a/broken", "not ok a/fixed", "not ok a/unwaived # TODO x", "ok a/waived",
                 "not ok a/bad", "ok a/dropped", "ok a/idle", "ok a/woken # SKIP x",
                 "ok a/hidden # SKIP x", point("ok a/same", readings={"limit": "low"}),
                 exit=1, errata=errata)
    new = record("not ok a/broken", "ok a/fixed", "ok a/unwaived # TODO x",
                 "not ok a/waived # TODO x", "not ok a/bad", "ok a/added", "ok a/idle # SKIP x",
                 "ok a/woken", "not ok a/hidden", point("ok a/same", readings={"limit": "high"}),
                 exit=1, errata=errata, digest="e")
    result = report("diff", save(old), save(new))
    assert result.code == 1
    assert sections(result.out) == {
        "Regressions": ["a/broken"], "Newly failing, but waived": ["a/waived"],
        "Failing, and not tested before": ["a/hidden"], "Fixes": ["a/fixed", "a/unwaived"],
        "Still failing": ["a/bad"], "Changed errata readings": ["limit"],
        "Now skipped": ["a/idle"], "No longer skipped": ["a/woken"],
        "Only in the old run": ["a/dropped"], "Only in the new run": ["a/added"]}
    assert "was: It ends at 10\n    now: It ends at 20" in result.out
    assert "different suite files" in result.out


def test_real_defect(real, report, save):
    only = ("--only", "ranges/response-delay/*")
    good, bad = save(real(*only)[0]), save(real(*only, "--defect", "delay-limit-high")[0])
    case = ["ranges/response-delay/above-max"]
    for old, new, code, changes in [
            (good, bad, 1, {"New causes": ["Cause"], "Regressions": case}), (good, good, 0, {}),
            (bad, good, 0, {"Causes that are gone": ["Cause"], "Fixes": case})]:
        result = report("diff", old, new)
        assert (result.code, sections(result.out)) == (code, changes)


@pytest.mark.parametrize("new, code", [
    (record("ok a/b")[:-20], 2),
    (record(exit=3, plan=5, bail_out="lost"), 2),
    (record("ok other/case"), 2),
    (record("not ok a/b", exit=1)[:-20], 1),
    (record("ok a/b", exit=4), 1),
], ids=range(5))
def test_never_all_clear_without_evidence(report, save, new, code):
    assert report("diff", save(record("ok a/b")), save(new)).code == code


@pytest.mark.parametrize("party, code", [("bench", 2), ("unknown", 1)])
def test_a_restore_that_the_bench_cut_short_is_no_regression(report, save, party, code):
    new = record("ok a/b", exit=4, restore={"party": party})
    assert report("diff", save(record("ok a/b")), save(new)).code == code
