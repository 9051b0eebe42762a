"""What is answered on the page changes the audit and the plan, and the owner's files stay as they were."""

import re

import pytest

from page_client import words
from support import ROOT

REGISTER = "id,Name,Type,Year installed\nT1,One,TDN-16000/110,2015\nT2,Two,TDN-16000/110,2016\n"
ARCING = "id,Date,Hydrogen,Methane,Ethane,Ethylene,Acetylene\nT1,2025-11-04,27,9,5,6,1\nT1,2026-01-02,210,45,12,70,64\n"
DEFECTS = "asset,date,defect,severity\nT2,2025-12-01,Oil leak,high\nT2,2025-12-01,Rust,medium\n"
NOISE = "Asset,Date,Noise dB\nT1,2024-01-10,30\nT1,2025-01-10,31\nT1,2026-01-10,95\nT2,2026-01-10,90\n"
FACTORY = {path.name: path.read_bytes() for path in (ROOT / "examples/factory").glob("*.xlsx")}


def rules(page, subject):
    advice = (own for own in page.result()["recommendations"] if own["subject"] == subject)
    return {reason["rule"] for own in advice for reason in own["reasons"]}


def test_a_defect_is_closed_and_the_answer_taken_back(page):
    page.drop({"register.csv": REGISTER, "defects.csv": DEFECTS})
    assert "before it was found" in page.send(page.get("asset?id=T2"), "Oil leak", closed="2025-11-30")
    assert "still to come" in page.send(page.get("asset?id=T2"), "Oil leak", closed="2999-01-01")
    assert "Closed on 2026-01-10" in page.send(page.get("asset?id=T2"), "Oil leak", closed="2026-01-10")
    assert rules(page, "T2") == {"open-defect-medium"}
    assert (page.folder / "defects.csv").read_text() == DEFECTS
    answers = page.get("answers")
    page.send(answers, "Take back", answer=words(re.search(r'name="answer" value="([^"]+)"', answers)[1]))
    assert rules(page, "T2") == {"open-defect-high", "open-defect-medium"}


@pytest.mark.parametrize(("work", "is_arcing"), [("maintenance", True), ("replace", False)])
def test_recorded_work_mends_only_what_its_kind_does(page, work, is_arcing):
    page.drop({"register.csv": REGISTER, "gases.csv": ARCING})
    page.send(page.get("asset?id=T1"), "Record work", work=work, date="2026-01-20")
    assert ("gases-show-arcing" in rules(page, "T1")) == is_arcing
    assert ("Commissioned 2026-01-20" in words(page.get("asset?id=T1"))) == (work == "replace")


def test_an_answer_about_an_asset_that_has_gone_stops_nothing(page):
    page.drop({"register.csv": REGISTER, "gases.csv": ARCING})
    page.send(page.get("asset?id=T2"), "Record work", work="repair", date="2026-01-20")
    page.post("answer", kind="corrections", asset="T2", column="repair_hours", value="5", number="1")
    page.post("decide", option="replace:T2", decision="pin")
    page.post("budget", budget="1000", years="1")
    page.drop({"register.csv": REGISTER.rpartition("T2")[0]})
    assert "gases-show-arcing" in rules(page, "T1")
    assert sum("gridaudit-answers.xlsx" in own for own in page.result()["warnings"]) == 2


@pytest.mark.parametrize(
    ("limit", "more", "failing"), [("95", {}, set()), ("80", {}, {"T1"}), ("80", {"every_asset": "on"}, {"T1", "T2"})]
)
def test_a_limit_is_asked_for_and_judges_the_reading(page, limit, more, failing):
    ranking = page.drop({"register.csv": REGISTER, "noise.csv": NOISE})
    assert "What is its limit" not in page.send(ranking, "moved sharply on T1", side="most", limit=limit, **more)
    assert {name for name in ("T1", "T2") if "test-past-own-limit" in rules(page, name)} == failing


@pytest.mark.parametrize(("folder", "budget"), [("examples/substation", "90000000"), ("examples/factory", "8000000")])
def test_every_job_that_asks_for_a_price_is_funded_once_it_has_one(page, folder, budget):
    page.start(ROOT / folder)
    screen = page.post("budget", budget=budget, years="5")
    asked = [
        words(own) for own in re.findall(r'name="option" value="([^"]+)"><input type="hidden" name="asset"', screen)
    ]
    spent = sum(page.result()["plan"]["spending"])
    assert asked
    for option in asked:
        page.post("answer", kind="quotes", option=option, asset="", work="", cost="1000")
    plan = page.result()["plan"]
    assert "to be priced" not in page.get("ranking")
    assert not [job for job in plan["jobs"] if job["cost"] is None and job["year"]]
    assert spent + 1000 <= sum(plan["spending"]) <= spent + 1000 * len(asked)


def test_an_assumption_is_confirmed_or_corrected(page):
    page.drop(FACTORY)

    def assumed():
        return {own["name"] for own in page.result()["defaults"]}

    assert "loading.ambient_c" in assumed()
    page.send(page.get("answers"), "loading.ambient_c", value="20")
    assert "loading.ambient_c" not in assumed()
    assert "is not kept" in page.post("answer", kind="settings", setting="planning.discount_rate", value="8")
    assert "plain digits" in page.post("answer", kind="settings", setting="loading.ambient_c", value="1,250")
    assert "did not understand" in page.post("answer", kind="settings", setting="rules", value="own.yaml")
    assert "240 A (assumed)" in words(screen := page.get("asset?id=КЛ ТП-4"))
    assert "Rated current 10 A " in words(page.send(screen, 'value="rated_a"', value="10"))
    assert "severe-overload" in rules(page, "КЛ ТП-4")


def test_a_sheet_is_set_aside_and_the_report_says_so(page):
    page.drop({"register.csv": REGISTER, "gases.csv": ARCING})
    page.correct(("sheet", "gases.csv", "gases", "ignore"))
    assert not rules(page, "T1")
    assert [own["how"] for own in page.result()["input_usage"] if own["file"] == "gases.csv"] == ["you set it aside"]
    page.correct(("sheet", "gases.csv", "gases", ""))
    assert "gases-show-arcing" in rules(page, "T1")


@pytest.mark.parametrize("name", ["lab", "measurements"])
def test_a_header_row_is_chosen(page, name):
    preamble = "".join(f"Note {number},by the laboratory\n" for number in range(35))
    page.drop({"register.csv": REGISTER, f"{name}.csv": preamble + ARCING.replace("id,", "asset,", 1)})
    assert "Gases show arcing" not in page.get("ranking")
    assert "36: asset | Date" in words(page.get("columns"))
    page.correct(("header", f"{name}.csv", name, "36"))
    assert "gases-show-arcing" in rules(page, "T1")


def test_a_sheet_that_a_correction_spoils_can_be_corrected_again(page):
    page.drop({"register.csv": REGISTER, "noise.csv": NOISE})
    assert 'aria-label="Noise dB"' in page.correct(("column", "measurements", "Noise dB", "value"))


def test_an_error_that_a_setting_would_settle_is_a_question(page):
    screen = page.drop({"equipment.csv": "id,commissioned\nA,03/04/1970\n"})
    assert "Assets read: 1" in words(page.send(screen, "Which comes first", value="day_first"))


def test_the_ranking_is_sorted_and_grouped_and_the_scheme_leads_to_the_assets(page):
    page.drop(FACTORY)

    def order(arguments):
        table = page.get(f"ranking?{arguments}").partition('id="ranked"')[2].partition("</tbody>")[0]
        return re.findall(r'<a href="asset[^>]*>([^<]+)|scope="rowgroup">([^<]+)', table)

    assert order("sort=cost")[0][0] == "Т-2 ГПП"  # its overhaul, at 3.8 million
    assert [name for name, _ in order("sort=name")][:2] == ["АБ ГПП", "ЗП ГПП"]
    grouped = ["".join(own) for own in order("group=on")]
    assert grouped[grouped.index("ІІ с.ш. 10 кВ") + 1 :][:2] == ["ком.8 ТП-4", "КЛ ТП-4"]
    scheme = page.get("scheme")
    assert 'aria-label="ТП-2 Т-1"' in scheme and scheme.count('fill="#a31d1d70"') == 2 + 1  # and one in the key
    assert "ТП-3 Т-1" in page.get("tests")


def test_a_budget_in_thousands_or_millions(page):
    page.start(ROOT / "examples/switchyard")
    page.post("budget", budget="500 тис.; 2,5 млн", years="2")
    assert page.result()["plan"]["budgets"] == [500_000, 2_500_000]
    for doubtful in ("2,500 млн", "5 kV", "500 USD"):
        assert "plain digits" in page.post("budget", budget=doubtful, years="2")
