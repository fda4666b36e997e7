"""Writes records as docs/tap.md describes them, for what an emulated run cannot show."""
import pathlib
import textwrap

import yaml

ROOT = pathlib.Path(__file__).resolve().parents[2]
HOSTILE = "=1+1 <img src=x onerror=\"document.title='run'\"> ]]> &amp; \x1b[2J\x00\u202e\ufffe µ"
HOSTILE_SHOWN = ("=1+1 <img src=x onerror=\"document.title='run'\"> ]]> &amp; "
                 "<ESC>[2J<NUL><U+202E><U+FFFE> µ")


def point(line, **fields):
    """point("not ok ranges/a # TODO known", differs_at=3)"""
    return line, {name.replace("_", "-"): value for name, value in fields.items()}


def cause(number, message, key, cases=1, party="unit", **fields):
    """An item of the `causes` of restore/settings."""
    return point("", **{"cause": number, "message": message, "cases": cases, "party": party,
                        "fault": "wrong-reply", "key": key,
                        "command": f"telltale run bench --only a/{key}", **fields})[1]


def tap(points, plan=None, bail_out=None):
    lines = ["TAP version 13\n", f"1..{plan or len(points)}\n"]
    for number, (line, fields) in enumerate(points, 1):
        block = yaml.dump({**fields, "duration-ms": 1.5}, Dumper=yaml.CSafeDumper, width=10000,
                          sort_keys=False, allow_unicode=True)
        lines += [line.replace("ok ", f"ok {number} - ", 1), "\n  ---\n",
                  textwrap.indent(block, "  "), "  ...\n"]
    return "".join(lines) + ("" if bail_out is None else f"Bail out! {bail_out}\n")


def record(*cases, exit=0, serial="1001", firmware="1.0", restore=None, plan=None, bail_out=None,
           **connect):
    connect = {"record": 1, "tool": "telltale", "started": "2025-03-01T08:00:00Z",
               "suite": "bench", "digest": "d" * 64, "device": "Bench thermometer",
               "manual": "BT manual, edition 2", "link": "serial", "emulated": False, **connect}
    identity = {"model": "BT-1", "serial": serial, "firmware": firmware}
    restore = {"changed": True, "restored": exit != 4, "run_ms": 5000, "exit": exit,
               **({"unfinished": True, "differences": ["delay is 9, and was 5"]}
                  if exit == 4 else {}), **(restore or {})}
    return tap([point("ok setup/connect", **connect),
                point("ok setup/identity", identity=identity),
                point("ok setup/snapshot"),
                *(point(case) if isinstance(case, str) else case for case in cases),
                point(f"{'not ' * (exit == 4)}ok restore/settings", **restore)], plan, bail_out)


def hostile_record():
    """Awkward text in every field that a unit, a suite or a user fills."""
    text = HOSTILE
    fields = dict.fromkeys(("message", "title", "clause", "ref", "sent", "expected", "got"), text)
    origin = {"party": "unit", "fault": text, "provoked_by": [text]}
    causes = [cause(1, text, text, shown_by=f"ranges/{text}", got=text, command=text, **origin),
              cause(2, text, text, party=text, shown_by=text)]
    return record(
        point(f"not ok ranges/{text}", **fields, differs_at=7, exchange=[text], cause=1, **origin,
              readings={text: text}, timings=[{"what": text, "measured-ms": 1, "max-ms": 2}]),
        point(f"not ok ranges/b # TODO {text}", **fields), f"ok ranges/c # SKIP {text}",
        exit=1, serial=text, firmware=text, selection={"only": [text], "allow": [text]},
        restore={"causes": causes, "reruns": [{"case": text, "why": text}], "warnings": [text[1:]]},
        errata={text: {"clause": text, "text": text, "readings": {text: text}}},
        not_covered=[{"clause": text, "what": text, "why": text}],
        **dict.fromkeys(("station", "operator", "label", "waivers", "map", "device", "manual",
                         "port", "suite", "digest"), text))
