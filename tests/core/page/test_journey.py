"""The page in a real browser. With GRIDAUDIT_SCREENSHOTS set to a folder, its screens are saved there."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from datetime import date

import pytest
from openpyxl import Workbook
from pypdf import PdfReader

from support import ROOT

webdriver = pytest.importorskip("selenium.webdriver")
waiting = pytest.importorskip("selenium.webdriver.support.ui")
errors = pytest.importorskip("selenium.common.exceptions")
pytestmark = pytest.mark.skipif(not shutil.which("chromedriver"), reason="chromedriver is not installed")

MARKUP = "<img src=x onerror=alert(1)>"
ENTER, TAB = webdriver.Keys.ENTER, webdriver.Keys.TAB


class User:
    def __init__(self, browser, downloads):
        self.browser, self.downloads, self.actions = browser, downloads, 0

    def until(self, condition):
        return waiting.WebDriverWait(self.browser, 60, 0.05, [errors.WebDriverException]).until(lambda _: condition())

    def find(self, selector):
        return self.until(lambda: self.browser.find_element("css selector", selector))

    def text(self, selector="main"):
        return self.find(selector).text

    def open(self, address):
        self.browser.get(address)
        self.until(self._is_settled)

    def press(self, selector, keys=ENTER):
        """Types into a control, and waits for the page that follows."""
        self.actions += 1
        self.browser.execute_script("window.old = true")
        self.find(selector).send_keys(keys)
        self.until(self._is_settled)

    def click(self, selector):
        self.browser.execute_script("window.old = true")
        self.find(selector).click()
        self.until(self._is_settled)

    def choose(self, selector, value):
        waiting.Select(self.find(selector)).select_by_value(value)

    def download(self, name):
        (self.downloads / name).unlink(missing_ok=True)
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


def test_the_factory_from_its_files_to_a_priced_plan_and_next_month_s_arc(user, running, tmp_path):
    sites, user.actions = ("--sites", tmp_path / "sites"), 0
    with running(*sites) as (address, process):
        user.open(address)
        user.press("#files", "\n".join(map(str, (ROOT / "examples/factory").glob("*.xlsx"))))
        assert "АБ ГПП" in user.text("#ranked a")
        user.look("ranking")
        user.press("a[href=plan]")
        user.press("[name=budget]", f"8 000 000{ENTER}")
        user.press("#to-price [name=cost]", f"45 000{ENTER}")
        assert "Work to be priced" not in user.text() and user.find("#timeline svg")
        user.look("plan")
        summary = PdfReader(user.download("report.pdf")).pages[1].extract_text()
        assert "Cost of the plan" in summary and "no price" not in summary
        assert user.actions <= 10
        process.kill()
    sample = tmp_path / "ХАРГ, новий протокол.csv"
    sample.write_text(
        f"Обладнання;Дата;H2;CH4;C2H6;C2H4;C2H2\nТ-1 ГПП;{date.today():%d.%m.%Y};210;45;12;70;64\n", "utf-8"
    )
    with running(*sites) as (address, _):
        user.open(address)
        user.look("sites")
        user.press("#sites button")
        user.press("#files", str(sample))
        assert all(words in user.text("#ranked tbody tr") for words in ("Т-1 ГПП", "Gases show arcing", "new"))
        user.press("nav a[href$=scheme]")
        user.look("scheme")
        user.click("svg a[aria-label='Т-1 ГПП'] rect")
        assert user.text("h1").startswith("Т-1 ГПП") and user.find("#charts svg")
        user.look("asset")
        user.press("nav a[href$=plan]")
        assert "45,000" in user.text("#work")


def test_from_a_messy_workbook_to_the_same_result_on_the_command_line(user, opened, tmp_path):
    workbook = messy_workbook(tmp_path / "site.xlsx", cost="ask Ivan")
    broken = tmp_path / "broken.xlsx"
    broken.write_bytes(workbook.read_bytes()[:900])
    user.open(opened("--sites", tmp_path / "sites"))
    user.press("#files", f"{workbook}\n{broken}")
    assert "broken.xlsx" in user.text(".alarm")
    user.press("nav a[href$=files]")
    user.press("button[value='broken.xlsx']")
    user.press("a[href=columns]")

    user.choose("[data-sheet='Our plant']", "transformers")
    user.press("#apply")
    assert "T1 | T2 | T3" in user.text()
    user.look("columns")
    user.choose("[aria-label='Bay code']", "id")
    user.choose("[aria-label='Book price']", "replacement_cost")
    user.press("nav a[href$=ranking]")  # corrections are applied on the way
    assert all(words in user.text(".error") for words in ("row 5", "Book price", "ask Ivan"))
    mended = messy_workbook(workbook).read_bytes()
    user.press("#files", str(workbook))
    assert "Assets read: 3" in user.text()
    user.press("a[href=columns]")
    user.find("""[name*='"currency"']""").send_keys("EUR")
    user.press("#go-on")
    assert MARKUP in user.text("#ranked") and "EUR" in user.text(".tiles")
    assert not user.browser.find_elements("tag name", "img")
    user.press("[name=find]", f"main{ENTER}")
    assert "T2" not in user.text("#ranked")
    user.press("#ranked a")
    assert user.text("h1").startswith("T1")
    assert user.find("svg.chart") and user.find("table.working")

    user.press("nav a[href$=plan]")
    user.press("[name=budget]", f"5 000 000{ENTER}")
    user.press("#work [value=forbid]")
    assert "Dropped" in user.text("#changes")
    user.press("#decisions button")
    user.choose("#work select", "3")
    user.press("#work [value=pin]")
    assert "to year 3" in user.text("#changes")
    assert user.until(lambda: user.browser.switch_to.active_element == user.find("#changes"))

    user.press("nav a[href$=download]")
    result = json.loads(user.download("result.json").read_bytes())
    command = shlex.split(user.find("#command").get_attribute("textContent"))
    subprocess.run([sys.executable, "-m", *command, "--formats", "json"], cwd=tmp_path, check=True, capture_output=True)
    assert json.loads((tmp_path / "out/result.json").read_bytes()) == result
    assert workbook.read_bytes() == mended


def test_a_named_site_is_reloaded_and_an_example_is_read_in_ukrainian(user, opened, tmp_path):
    (own := tmp_path / "own").mkdir()
    site = own / "equipment.csv"
    site.write_text("id,commissioned\nA,1970\n")
    user.open(opened(site, "--sites", tmp_path / "sites"))
    assert "Assets read: 1" in user.text()
    site.write_text("id,commissioned\nA,1970\nB,1980\n")
    user.press("#reload")
    assert "Assets read: 2" in user.text()
    assert list(own.iterdir()) == [site]

    user.browser.switch_to.active_element.send_keys(TAB)
    assert user.browser.switch_to.active_element.text == "Skip to the content"
    user.press("[name=lang]")
    user.press("nav a[href$=sites]")
    user.press("[name=example][value=switchyard]")
    assert "Пріоритет" in user.text("#ranked")
    user.press("nav a[href$=plan]")
    user.press("[name=budget]", f"6000000{ENTER}")
    user.press("#work [value=forbid]")
    assert "Заборонено" in user.text("#decisions")


def test_long_work_shows_its_progress_and_is_cancelled(user, opened, tmp_path):
    site = tmp_path / "equipment.csv"
    site.write_text("id,commissioned,service_life_years\n" + "".join(f"A{n},1970,25\n" for n in range(300_000)))
    user.browser.get(opened(site, "--sites", tmp_path / "sites") + "ranking")
    user.until(lambda: "Getting ready" not in user.text("#stage"))
    user.press("#cancel")
    assert "cancelled" in user.text()
    user.press("nav a[href$=sites]")
    user.press("[name=starter][value=register]")
    assert "Assets read" in user.text()
