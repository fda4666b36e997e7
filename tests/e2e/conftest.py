"""Fixtures for tests that use the telltale command as a user would."""
import contextlib
import random

import pytest

from tools import Emulator, ScriptedUnit


def pytest_configure(config):
    config.addinivalue_line("markers", "long: waits for over a minute")


def pytest_collection_modifyitems(items):
    """Workers take tests in runs, so the slow ones must not stand together. One that waits for over
    a minute goes first, or the others might all be done before it."""
    random.Random(0).shuffle(items)
    items.sort(key=lambda item: item.get_closest_marker("long") is None)


@pytest.fixture(autouse=True)
def journals(tmp_path, monkeypatch):
    """Every test has its own journal folder, and a sanitizer's finding has its own exit code."""
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    monkeypatch.setenv("ASAN_OPTIONS", "exitcode=99")
    monkeypatch.setenv("UBSAN_OPTIONS", "exitcode=99:print_stacktrace=1")
    return tmp_path / "state" / "telltale"


@pytest.fixture
def cleanup():
    with contextlib.ExitStack() as stack:
        yield stack


@pytest.fixture
def emulator(tmp_path, cleanup):
    """emulator("mesa-wswd", "--seed", "3") serves a unit on a pty until the test ends."""
    def start(suite, *options, name="port", scheme=None):
        return cleanup.enter_context(Emulator(suite, tmp_path / name, *options, scheme=scheme))
    return start


@pytest.fixture
def scripted(cleanup):
    """scripted(answer) serves a pty that replies answer(request) to each line."""
    def start(answer, **options):
        return cleanup.enter_context(ScriptedUnit(answer, **options))
    return start


@pytest.fixture
def suite_file(tmp_path):
    """suite_file(text) saves a suite, and returns its path."""
    def save(text, name="suite.yaml"):
        path = tmp_path / name
        path.write_text(text)
        return path
    return save
