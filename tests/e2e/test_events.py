"""--events tells a program all that the TAP does, and what happens between its points."""
import json
import os
import pathlib
import re
import signal
import subprocess
import threading
from collections.abc import Iterable
from typing import Any

import pytest

from thermometer import Thermometer, with_cases
from tools import ROOT, TELLTALE, Result, start_telltale, telltale, wait_until

Event = dict[str, Any]
QUICK = with_cases("{write: offset, value: 5}", "{read: gain, is: 100}")
SLOW = with_cases("{write: offset, value: 5}, {wait: 600s}")
WAIVE_ALL = 'format: 1\nwaivers: [{case: "*", reason: known}]\n'


def read(path: pathlib.Path) -> list[Event]:
    """The whole lines so far."""
    lines = path.read_bytes().split(b"\n")[:-1] if path.exists() else []
    return [json.loads(line.decode("utf-8")) for line in lines]


def named(events: Iterable[Event], name: str) -> list[Event]:
    return [event for event in events if event["event"] == name]


def assert_same_points(events: Iterable[Event], tap: Result) -> None:
    assert [(e["id"], e["status"] != "failed", e.get("skip", e.get("waiver", "")), e["details"])
            for e in named(events, "point")] == [
        (point.id, point.ok, point.reason, point.fields) for point in tap.points.values()]


@pytest.fixture
def file(tmp_path: pathlib.Path) -> pathlib.Path:
    return tmp_path / "events.jsonl"


def test_the_events_hold_the_tap_and_what_lies_between(file):
    file.write_text("from an earlier run\n" * 100_000)
    result = telltale("run", "mesa-wswd", "--emulate", "--level", "eol", "--defect",
                      "delay-limit-high", "--events", file)
    events = read(file)
    assert_same_points(events, result)
    points = len(result.points)
    assert [event["event"] for event in events] == [
        "start", *["begin", "point"] * (points - 1), "restore", "begin", "point", "end"]
    assert [(e["number"], e["points"]) for e in named(events, "point")] == [
        (number + 1, points) for number in range(points)]
    assert {event["port"] for event in events} == {"emulator"}
    assert (events[-1]["exit"], events[-1]["serial"]) == (result.code, "20224")


def test_any_bytes_stay_text(file, suite_file, scripted):
    unit = Thermometer('a"\\b')
    line = scripted(lambda sent: b'\xff"\\\x00\n' if sent == b"GAIN?\n" else unit(sent))
    result = telltale("run", suite_file(QUICK), "--port", line.port, "--events", file,
                      "--operator", os.fsdecode(b'\xc2\xb5 \xc3"\\\n\x1b'))
    events = read(file)
    assert_same_points(events, result)
    assert named(events, "point")[0]["details"]["operator"] == 'µ <0xC3>"\\<LF><ESC>'
    assert events[-1]["serial"] == 'a"\\b'


def test_an_event_is_there_as_it_happens(file, suite_file, scripted, cleanup):
    run = start_telltale("run", suite_file(SLOW), "--port", scripted(Thermometer()).port,
                         "--events", file)
    cleanup.callback(run.kill)
    wait_until(lambda: "behaviour/1" in [event["id"] for event in named(read(file), "begin")])
    run.send_signal(signal.SIGINT)
    run.communicate(timeout=60)
    *_, stop, end = read(file)
    assert stop["message"] == end["stop"]["message"] == "interrupted during behaviour/1"
    assert (end["verdict"], end["exit"], end["restored"]) == ("NOT TESTED", 3, True)


def test_restore_comes_though_no_unit_answered(file, suite_file, scripted):
    telltale("run", suite_file(QUICK.replace("timeout: 2s", "timeout: 50ms")),
             "--port", scripted(lambda sent: None).port, "--events", file)
    events = read(file)
    end = events[-1]
    assert len(named(events, "restore")) == 1 and end["changed"] is False
    assert set(end["stop"]) == {"message", "hint"} and "restore" not in end


def test_the_end_says_why_a_unit_is_not_restored(file, suite_file, scripted):
    telltale("run", suite_file(QUICK), "--port", scripted(Thermometer(limits={"OFS": [5]})).port,
             "--events", file)
    end = read(file)[-1]
    assert end["exit"] == 4 and set(end["restore"]) == {"message", "hint"}


def test_several_units_pass_on_their_events_whole(file, suite_file, scripted, tmp_path):
    lines = [scripted(Thermometer("1")), scripted(Thermometer("2", settings={"OFS": 3, "GAIN": 9}))]
    result = telltale("run", suite_file(QUICK), *(f"--port={line.port}" for line in lines),
                      "--events", file, "--output", f"{tmp_path}/records/")
    *events, finish = read(file)
    for line, serial, code in zip(lines, "12", (0, 1)):
        own = [event for event in events if event["port"] == line.port]
        assert (own[0]["event"], own[-1]["serial"], own[-1]["exit"]) == ("start", serial, code)
        assert_same_points(own, Result(code, pathlib.Path(own[-1]["file"]).read_text(), ""))
    assert (finish["exit"], finish["passed"], finish["failed"]) == (result.code, 1, 1)


@pytest.mark.parametrize("name, message", [
    ("suite.yaml", "an input"), ("tables.yaml", "an input"), ("link", "an input"),
    ("waivers.yaml", "an input"), ("order.txt", "an input"), ("more.txt", "an input"),
    ("old.tap", "the --output"), ("./new.tap", "the --output"), ("port", "a port"),
    ("/dev/stdout", "the standard output"), ("state/telltale/a.journal", "among the journals"),
    ("nowhere/events", "No such file"), ("state", "Is a directory"),
])
def test_a_wrong_file_sends_nothing_and_destroys_nothing(name, message, scripted, tmp_path,
                                                         journals):
    tables, cases = QUICK.split("cases:")
    journals.mkdir(parents=True)
    files = {"suite.yaml": f"format: 1\ninclude: [tables.yaml]\ncases:{cases}",
             "tables.yaml": tables.replace("format: 1\n", ""), "waivers.yaml": WAIVE_ALL,
             "order.txt": "offset = 3\n", "more.txt": "gain = 100\n", "old.tap": "a record\n",
             "state/telltale/a.journal": "a journal\n"}
    for path, text in files.items():
        (tmp_path / path).write_text(text)
    line = scripted(Thermometer())
    (tmp_path / "port").symlink_to(line.port)
    (tmp_path / "link").hardlink_to(tmp_path / "suite.yaml")
    result = telltale("run", "suite.yaml", "--port", line.port, "--waivers", "waivers.yaml",
                      "--expect-file", "order.txt", "--expect", "@more.txt", "--events", name,
                      "--output", "new.tap" if "new" in name else "old.tap", cwd=tmp_path)
    assert (result.code, result.stdout, line.heard) == (2, "", b"") and message in result.stderr
    assert {path: (tmp_path / path).read_text() for path in files} == files
    assert not (tmp_path / "new.tap").exists()


def test_a_reader_that_quits_stops_the_run_but_not_the_restore(file, suite_file, scripted):
    unit, has_quit = Thermometer(), threading.Event()
    line = scripted(lambda sent: (sent == b"OFS=5\n" and has_quit.wait(60), unit(sent))[1])
    os.mkfifo(file)
    run = start_telltale("run", suite_file(QUICK), "--port", line.port, "--events", file)
    with file.open() as reader:
        while json.loads(reader.readline()).get("id") != "behaviour/1":
            pass
    has_quit.set()
    output = run.communicate(timeout=60)
    result = Result(run.returncode, *output)
    assert result.code == 3 and "cannot write the events there: Broken pipe" in result.stderr
    assert list(result.points)[-2:] == ["behaviour/1", "restore/settings"]
    assert ("OFS", 5) in unit.writes and (unit.settings["OFS"], unit.level) == (3, 0)


def test_several_units_do_not_pass_without_their_events(suite_file, scripted):
    result = telltale("run", suite_file(QUICK), "--events", "/dev/full",
                      *(f"--port={scripted(Thermometer(serial)).port}" for serial in "12"))
    assert (result.code, result.failed) == (3, []) and "No space left" in result.stderr


def documented() -> tuple[set[str], dict[str, set[str]]]:
    """The keys of every event, and the other keys of each."""
    page = (ROOT / "docs" / "events.md").read_text()
    _, common, own, _ = re.split(r"^## .*", page, flags=re.M)
    keys: dict[str, set[str]] = {}
    name = ""
    for first, second in re.findall(r"^\|( `\S+` | )\|([^|]*)\|", own, re.M):
        name = first.strip(" `") or name
        keys.setdefault(name, set()).update(re.findall(r"`(.*?)`", second))
    return set(re.findall(r"`(.*?)`", "".join(re.findall(r"^\|[^|]*", common, re.M)))), keys


def test_the_manual_lists_just_the_events_and_keys_that_there_are(file, suite_file, scripted,
                                                                  tmp_path):
    events: list[Event] = []

    def run(*arguments: object) -> None:
        telltale("run", *arguments, "--events", file)
        events.extend(read(file))

    run("mesa-wswd", "--emulate", "--defect", "delay-limit-high", "--allow", "none",
        "--waivers", suite_file(WAIVE_ALL, "waivers.yaml"))
    run(suite_file(QUICK), "--port", tmp_path / "gone")

    # The unit keeps its test setting, so the run leaves a journal, of which the station warns.
    unit = Thermometer(limits={"OFS": [5]})
    line = scripted(unit)
    run(suite_file(QUICK), "--port", line.port)
    station = subprocess.Popen(
        [TELLTALE, "station", suite_file(QUICK), "--level", "full", "--port", line.port,
         "--port", tmp_path / "gone", "--port", scripted(lambda sent: b"\xff\xfe").port,
         "--label", "--output", tmp_path / "records", "--events", tmp_path / "station.jsonl"],
        stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, bufsize=0)
    with station:
        assert station.stdin
        seen = tmp_path / "station.jsonl"
        wait_until(lambda: named(read(seen), "unit"))
        station.stdin.write(b"77\n")
        wait_until(lambda: named(read(seen), "end")
                   and any("message" in event for event in named(read(seen), "no-unit")))
        station.stdin.write(b"q\n")
    events += read(seen)
    assert events[-1]["exit"] == station.returncode == 4

    common, own = documented()
    found: dict[str, set[str]] = {}
    for event in events:
        found.setdefault(event["event"], set()).update(event)
    assert {name: keys - common for name, keys in found.items()} == own
    assert common <= found["end"]
