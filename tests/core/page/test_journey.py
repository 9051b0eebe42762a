"""The five steps in a real browser. With GRIDAUDIT_SCREENSHOTS set to a folder, each is saved there."""

import json
import os
import shlex
import shutil
import subprocess
import sys
import zipfile
from datetime import date

import pytest
from openpyxl import Workbook

webdriver = pytest.importorskip("selenium.webdriver")
waiting = pytest.importorskip("selenium.webdriver.support.ui")
errors = pytest.importorskip("selenium.common.exceptions")
pytestmark = pytest.mark.skipif(not shutil.which("chromedriver"), reason="chromedriver is not installed")

MARKUP = "<img src=x onerror=alert(1)>"
ENTER, TAB = webdriver.Keys.ENTER, webdriver.Keys.TAB


class User:
    def __init__(self, browser, downloads):
        self.browser, self.downloads = browser, downloads

    def until(self, condition):
        return waiting.WebDriverWait(self.browser, 90, 0.05, [errors.WebDriverException]).until(lambda _: condition())

    def find(self, selector):
        return self.until(lambda: self.browser.find_element("css selector", selector))

    def text(self, selector="main"):
        return self.find(selector).text

    def open(self, address):
        self.browser.get(address)
        self.until(self._is_settled)

    def press(self, selector, keys=ENTER):
        """Types into a control, and waits for the page that follows."""
        self.browser.execute_script("window.old = true")
        self.find(selector).send_keys(keys)
        self.until(self._is_settled)

    def choose(self, selector, value):
        waiting.Select(self.find(selector)).select_by_value(value)

    def download(self, name):
        self.press(f"a[href='download?file={name}']")
        self.until((self.downloads / name).exists)
        return self.downloads / name

    def look(self, name):
        if folder := os.environ.get("GRIDAUDIT_SCREENSHOTS"):
            self.browser.save_screenshot(f"{folder}/{name}.png")

    def _is_settled(self):
        return self.browser.execute_script(
            "return !window.old && document.readyState == 'complete' && !document.getElementById('progress')"
        )


@pytest.fixture(scope="module")
def user(tmp_path_factory):
    options, downloads = webdriver.ChromeOptions(), tmp_path_factory.mktemp("downloads")
    options.binary_location = shutil.which("chromium") or ""
    as_root = ["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    flags = ("headless", "disable-gpu", "disable-background-networking", "disable-component-update", *as_root)
    for flag in (*flags, "window-size=1280,1100"):
        options.add_argument(f"--{flag}")
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as browser:
        yield User(browser, downloads)
        assert browser.get_log("browser") == []  # nothing broke the policy, and no script failed


def messy_workbook(path, cost=900_000):
    book = Workbook()
    register, oil = book.active, book.create_sheet("ХАРГ")
    register.title = "Our plant"
    for row in (
        ["North branch: equipment on 1 January"],
        [],
        ["Bay code", "Name", "Рік введення", "Book price", "Service life, years", "Failure rate, 1/year", "Keeper"],
        ["T1", "Main transformer", 1971, 4_000_000, 25, 0.08, "Koval"],
        ["T2", MARKUP, 1984, cost, 25, 0.3, "Koval"],
        ["T3", "Station transformer", 2019, 700_000, 25, 0.01, "Bondar"],
    ):
        register.append(row)
    oil.append(["Asset", "Date", "Hydrogen", "Methane", "Ethane", "Ethylene", "Acetylene"])
    for year, gas in ((2022, 1), (2023, 9), (2024, 40), (2025, "#REF!")):
        oil.append(["T1", date(year, 5, 4), 60 * (year - 2021), 40, 20, 50, gas])
    book.save(path)
    return path


def test_from_a_messy_workbook_to_the_same_result_on_the_command_line(user, opened, tmp_path):
    workbook = messy_workbook(tmp_path / "site.xlsx", cost="ask Ivan")
    broken = tmp_path / "broken.xlsx"
    broken.write_bytes(workbook.read_bytes()[:900])
    user.open(opened())
    user.look("1-files")
    user.press("#files", f"{workbook}\n{broken}")
    assert "broken.xlsx" in user.text(".warning")
    assert "Traceback" not in user.text()
    user.look("2-broken")
    user.press("nav a[href$=files]")
    user.press("button[value='broken.xlsx']")
    user.press("nav a[href$=columns]")

    user.choose("[data-sheet='Our plant']", "transformers")
    user.press("#apply")
    assert "T1 | T2 | T3" in user.text()
    user.look("2-columns")
    user.choose("[aria-label='Bay code']", "id")
    user.choose("[aria-label='Book price']", "replacement_cost")
    user.press("#apply")
    assert all(words in user.text(".error") for words in ("row 5", "Book price", "ask Ivan"))
    user.look("2-bad-cell")
    user.press("nav a[href$=files]")
    mended = messy_workbook(workbook).read_bytes()
    user.press("#files", str(workbook))
    assert "Assets read: 3" in user.text()

    user.press("a[href=ranking]")
    assert MARKUP in user.text("#ranked")
    assert not user.browser.find_elements("tag name", "img")
    user.look("3-ranking")
    user.press("[name=find]", f"main{ENTER}")
    assert "T2" not in user.text("#ranked")
    user.press("#ranked a")
    assert user.text("h1").startswith("T1")
    assert user.find("svg.chart") and user.find("table.working")
    user.look("3-asset")

    user.press("nav a[href$=plan]")
    user.press("[name=budget]", f"5 000 000{ENTER}")
    user.press("#work [value=forbid]")
    assert "Dropped" in user.text("#changes")
    user.press("#decisions button")
    user.choose("#work select", "3")
    user.press("#work [value=pin]")
    assert "to year 3" in user.text("#changes")
    assert user.until(lambda: user.browser.switch_to.active_element == user.find("#changes"))
    user.look("4-plan")

    user.press("nav a[href$=download]")
    result = json.loads(user.download("result.json").read_bytes())
    zipfile.ZipFile(user.download("site.zip")).extractall(tmp_path / "kept")
    user.look("5-download")
    command = [sys.executable, "-m", *shlex.split(user.text("#command")), "--formats", "json"]
    subprocess.run(command, cwd=tmp_path / "kept", check=True, capture_output=True)
    assert json.loads((tmp_path / "kept/out/result.json").read_bytes()) == result
    assert "as_of" in (tmp_path / "kept/site/settings.csv").read_text(encoding="utf-8")
    assert workbook.read_bytes() == mended


def test_a_named_site_is_reloaded_and_an_example_is_read_in_ukrainian(user, opened, tmp_path):
    site = tmp_path / "equipment.csv"
    site.write_text("id,commissioned\nA,1970\n")
    user.open(opened(site))
    assert "Assets read: 1" in user.text()
    site.write_text("id,commissioned\nA,1970\nB,1980\n")
    user.press("#reload")
    assert "Assets read: 2" in user.text()
    assert list(tmp_path.iterdir()) == [site]

    user.browser.switch_to.active_element.send_keys(TAB)
    assert user.browser.switch_to.active_element.text == "Skip to the content"
    user.press("[name=lang]")
    user.look("uk-columns")
    user.press("nav a[href$=files]")
    user.press("[name=example][value=switchyard]")
    assert "Пріоритет" in user.text("#ranked")
    user.look("uk-ranking")
    user.press("nav a[href$=plan]")
    user.press("[name=budget]", f"6000000{ENTER}")
    user.press("#work [value=forbid]")
    assert "Заборонено" in user.text("#decisions")
    user.look("uk-plan")


def test_long_work_shows_its_progress_and_is_cancelled(user, opened, tmp_path):
    site = tmp_path / "equipment.csv"
    site.write_text("id,commissioned,service_life_years\n" + "".join(f"A{n},1970,25\n" for n in range(300_000)))
    user.browser.get(opened(site) + "ranking")
    user.until(lambda: "Getting ready" not in user.text("#stage"))
    user.look("progress")
    user.press("#cancel")
    assert "cancelled" in user.text()
    user.press("[name=starter][value=register]")
    assert "Assets read" in user.text()
