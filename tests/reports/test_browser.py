"""The pages, in headless Chromium."""
import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.utils import is_connectable
from selenium.webdriver.support.select import Select

from records import HOSTILE_SHOWN, hostile_record, point, record

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update",
         "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND",
         "--remote-debugging-pipe", "--window-size=1200,900"]


class LoopbackService(Service):
    """A bare Debian root has no /etc/hosts, and so no localhost."""

    @property
    def service_url(self):
        return f"http://127.0.0.1:{self.port}"

    def is_connectable(self):
        return is_connectable(self.port, "127.0.0.1")


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    options.add_argument(f"--user-data-dir={tmp_path_factory.mktemp('profile')}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    service = LoopbackService(shutil.which("chromedriver"))
    with webdriver.Chrome(service=service, options=options) as driver:
        yield driver


class Page:
    def __init__(self, browser):
        self.browser = browser

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        """Of the elements that can be seen."""
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])]"
            ".filter(e => e.checkVisibility()).map(e => e.textContent.trim())", selector)


@pytest.fixture
def show(browser, report, save, tmp_path):
    def open_page(command, *records):
        assert report(command, *map(save, records), "-o", tmp_path / "page.html").code == 0
        browser.get((tmp_path / "page.html").as_uri())
        return Page(browser)
    yield open_page
    # An attempt to load or run anything else would be refused by the page's policy, and logged.
    assert browser.get_log("browser") == []


def test_filter_and_exchange(real, show):
    text = real("--only", "ranges/response-delay/*", "--only", "identity/*",
                "--defect", "delay-limit-high")[0]
    page = show("html", text)
    failure, total = "ranges/response-delay/above-max", text.count("\n  ---\n")
    assert page.texts(".word") == ["FAIL"]
    assert page.texts(".marks b") == ["Emulated unit.", "Partial selection."]
    assert page.texts(".failures .got mark")[0] == "0"
    assert len(page.texts("summary .id")) == total

    Select(page.find("[name=status]")).select_by_value("failed")
    assert page.texts("summary .id") == [failure]
    assert page.texts("output") == [f"1 of {total} points"]
    assert page.texts("pre") == []
    page.find("details:not([hidden]) summary").click()
    assert "> 00081001<CR><LF>" in page.texts("pre")[0]

    Select(page.find("[name=status]")).select_by_value("")
    page.find("[name=words]").send_keys("ACCEPTED 1001\n")
    assert page.texts("summary .id") == [failure]

    page.find("a[data-clause='8.11.4']").click()
    assert set(page.texts("summary .quiet")) == {"8.11.4"}
    assert len(page.texts("summary .id")) == text.count("\n  clause: '8.11.4'")


def test_waivers_expectations_and_readings(show):
    page = show("html", record(
        point("ok setup/expect/firmware", expected="1.0", got="1.0"),
        point("not ok a/b # TODO agreed for 1.0", message="too slow", clause="4.10"),
        point("ok a/c # TODO obsolete", readings={"limit": "low"}, clause="4.9",
              unchecked=["the speed unit"]),
        waivers="known.yaml", label="L-1001",
        errata={"limit": {"readings": {"low": "It ends at 10", "high": "It ends at 20"}}}))
    assert page.texts(".word") == ["PASS"]
    assert page.texts(".with-waivers .qualifier") == ["WITH 1 WAIVED FAILURE"]
    assert page.texts(".marks li")[0] == "Waivers. 1 failure waived, by known.yaml."
    assert "L-1001" in page.texts(".facts td")
    assert page.texts(".expectations td") == ["firmware", "1.0", "1.0", "passed"]
    assert page.texts(".unchecked td") == ["a/c", "the speed unit"]
    assert page.texts(".errata td")[-1] == "It ends at 10"
    assert page.texts(".matrix tbody tr > *") == ["4.9", "1/1", "4.10", "! 0/1"]
    page.find("[name=words]").send_keys("no such case")
    page.find(".waivers .finding a").click()
    assert "Waived: agreed for 1.0" in page.texts("details[open] p")


def test_each_certificate_has_its_own_filter(show):
    page = show("html", record("ok a/b"), record("ok a/b")[:-30])
    assert page.texts(".word") == ["PASS", "INCOMPLETE"]
    page.find("#run2 [name=words]").send_keys("a/b")
    assert page.texts("output") == ["5 of 5 points", "1 of 5 points"]


@pytest.mark.parametrize("command", ["html", "yield"])
def test_text_stays_text(show, command):
    page = show(command, hostile_record())
    assert HOSTILE_SHOWN in page.texts("td")
    assert page.browser.find_elements(By.CSS_SELECTOR, "img, [onerror]") == []


def test_pareto_chart(show):
    page = show("yield", record("not ok a/rare", "not ok a/common", exit=1, serial="1"),
                record("not ok a/common", exit=1, serial="2"), record("ok a/common", serial="3"))
    assert page.texts(".headlines b")[0] == "33.3 %"
    assert page.texts(".pareto .id") == ["a/common", "a/rare"]
    common, rare = (bar.rect["width"] for bar in page.browser.find_elements(By.TAG_NAME, "rect"))
    assert common == pytest.approx(2 * rare, abs=1) and rare > 50
