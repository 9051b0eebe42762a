"""The plan carries out the advice. The expected values are worked by hand from each site's prices."""

import csv
import io
import math
from datetime import date
from functools import cache

import pytest
import yaml

import gridaudit
from support import ONLY_WHAT_PAYS, ROOT, audit, run

FAULTS = ROOT / "tests/faults/programme"


@cache
def case(name):
    return gridaudit.audit(gridaudit.load(FAULTS / name))


def varied(name, **tables):
    return audit(**yaml.safe_load((FAULTS / name / "site.yaml").read_bytes()) | tables)


def jobs(plan):
    return sorted((job.year, job.subject, job.cost) for job in plan.jobs if job.is_funded)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("arc-and-wet-oil-one-job", [(1, "T", 600_000), (1, "T", 4e6)]),
        ("cost-of-other-work-shown", [(1, "R", 55 * 1100)]),
        ("hot-spot-left-for-years", [(1, "T", 15e6)]),
        ("mandatory-date-differs", [(1, "T", 32e6)]),
        ("pinned-urgent-repair-in-last-year", [(1, "Т-1", 170_000)]),
        ("price-per-metre-taken-as-whole", [(1, "КЛ-4", 880 * 2200)]),
        ("priced-urgent-repair-not-planned", [(1, "Т-1", 170_000)]),
        ("repair-now-blocks-replacement", [(1, "T", 4e6), (1, "T", 32e6)]),
        ("shared-outage-paid-twice", [(1, "Q", 100_000), (1, "QS", 100_000)]),
        ("twins-out-together", [(1, "T1", 30e6), (2, "T2", 30e6)]),
        ("urgent-advice-not-funded", [(1, "DG", 60_000), (1, "QS", 60_000)]),
    ],
)
def test_urgent_work_is_funded_in_time(name, expected):
    plan = gridaudit.plan(case(name), 300e6, 5)
    assert (jobs(plan), plan.shortfalls, plan.to_price) == (expected, [], [])


def test_a_critical_rcd_does_not_wait_for_rewiring():
    plan = gridaudit.plan(case("critical-rcd-waits-for-rewiring"), 15_000, 5)
    with_rcds = {job.subject: job.year for job in plan.jobs if "RCD" in str(job.option.title)}
    assert (with_rcds, plan.spending) == (dict.fromkeys("ABC", 1), [15_000, 9000, 9000, 0, 0])
    assert {c.cells.get("section_mm2") for job in plan.jobs for c in job.option.changes} == {None, 2.5}
    assert plan.least_budgets[:2] == ((6000,), (33_000,))


def test_urgent_work_that_does_not_fit_is_listed_with_the_budget_that_would_do_it():
    data = gridaudit.plan(case("urgent-advice-not-funded"), 70_000, 2).to_dict()["plan"]
    assert (data["spending"], data["budget_needed"]) == ([60_000, 60_000], 120_000)
    assert [(own["priority"], own["reason"]) for own in data["shortfalls"]] == [
        ("high", "It is planned late, in year 2.")
    ]


def test_with_no_advice_funded_only_what_is_mandatory_or_pays_is_bought():
    plan = gridaudit.plan(varied("urgent-advice-not-funded", settings=ONLY_WHAT_PAYS), 300e6, 5)
    assert (plan.work, len(plan.advice_without_work)) == ([], 2)


def test_work_with_no_price_keeps_its_place():
    data = gridaudit.plan(varied("arc-and-wet-oil-one-job", prices=[]), 1e6, 3).to_dict()["plan"]
    assert [(own["subject"], own["work"], own["year"]) for own in data["to_price"]] == [
        ("T", "repair", 1),
        ("T", "drying", 1),
    ]


@pytest.mark.parametrize(("lead_months", "costs"), [(0.2, [32e6]), (0.3, [4e6, 32e6])])
def test_a_stopgap_is_dropped_only_if_the_new_unit_comes_before_its_deadline(lead_months, costs):
    prices = [{"work": "repair", "cost": 4e6}, {"work": "replace", "cost": 32e6, "lead_months": lead_months}]
    plan = gridaudit.plan(varied("repair-now-blocks-replacement", prices=prices), 300e6, 5)  # the arc is due in 7 days
    assert [cost for _, _, cost in jobs(plan)] == costs


def test_a_routine_survey_lends_no_date_to_a_replacement():
    [advice] = [item for item in case("mandatory-date-differs").recommendations if item.action == "replace"]
    assert advice.deadline == advice.mandatory_by == date(2028, 11, 30)


def test_a_bays_jobs_pay_for_one_outage():
    plan = gridaudit.plan(case("shared-outage-paid-twice"), 300e6, 5)
    data = plan.to_dict()["plan"]
    [outage] = data["outages"]
    assert (outage["hours"], outage["cost"], outage["cut_off"]) == (48, 48 * 2 * 10_000, ["D"])
    assert sum(own["outage_cost"] for own in data["candidates"] if own["id"] in data["selected"]) == 960_000
    alone = sum(work.net_benefit for work in plan.work)
    assert plan.net_benefit == pytest.approx(alone + 960_000, rel=0.01)


def test_twins_that_are_both_due_now_are_out_one_after_the_other():
    defects = [{"asset": name, "date": "2026-11-01", "defect": "Leak", "severity": "high"} for name in ("T1", "T2")]
    prices = [{"work": "repair", "cost": 1e5, "outage_hours": 480}]
    plan = gridaudit.plan(varied("twins-out-together", defects=defects, prices=prices, measurements=[]), 1e6, 2)
    first, second = plan.outages
    assert (plan.spending, (second.start - first.start).days, first.apart_from) == ([2e5, 0], 21, [second.bay])


def test_a_mendable_defect_is_not_projected_as_ageing():
    [appraisal] = [own for own in case("small-defect-huge-saving").appraisals["T"] if own.option.action == "repair"]
    # The same factor on a rate that rises late in life adds a little to a steady saving for ever.
    assert 1 < (appraisal.saving + 20_000) / (102_161 / math.log(1.08)) < 1.2


def test_a_wreck_lasts_its_delivery_and_a_spare_shortens_that():
    def lost(**tables):
        found = varied("wreck-ignores-lead-time", **tables).finding("supply_reliability", "T")
        return found.number("lost_energy_cost")

    assert lost() == pytest.approx(0.01294 * (0.50 * 342 + 0.05 * (13_149 + 720)) * 240_000, rel=1e-3)
    assert lost(spares=[{"fits": ["T"]}]) == pytest.approx(0.01294 * (0.50 * 342 + 0.05 * 720) * 240_000, rel=0.02)


def test_repairs_and_new_units_have_their_own_budgets(capsys, tmp_path):
    result = case("repair-now-blocks-replacement")
    assert jobs(gridaudit.plan(result, 40e6, 2, repair_budget=3e6)) == [(1, "T", 32e6)]
    assert jobs(gridaudit.plan(result, 30e6, 2, repair_budget=40e6)) == [(1, "T", 4e6)]
    arguments = ("--budget", 32_000_000, "--repair-budget", 4_000_000, "--out", tmp_path, "--formats", "html")
    assert "Cost 36,000,000" in run(capsys, "plan", FAULTS / "repair-now-blocks-replacement", *arguments)[1]


def test_prices_rise_with_inflation_and_years_may_be_calendar_years():
    settings = {"planning": {"inflation_percent": 10, "calendar_years": True}}
    result = varied("urgent-advice-not-funded", settings=settings)
    data = gridaudit.plan(result, 66_001, 2).to_dict()["plan"]
    assert data["spending"] == pytest.approx([60_000, 66_000])
    assert data["years"] == [{"name": "2027", "start": "2026-12-01"}, {"name": "2028", "start": "2028-01-01"}]
    assert gridaudit.plan(result, 65_999, 2).spending == [60_000, 0]


def test_the_work_list_has_a_row_for_each_job(tmp_path):
    gridaudit.plan(case("arc-and-wet-oil-one-job"), 300e6, 5).write(tmp_path, ["work"])
    rows = csv.DictReader(io.StringIO(next(tmp_path.glob("*.csv")).read_text("utf-8-sig")))
    costs = {row["Work"]: float(row["Cost, UAH"]) for row in rows if row["Year of the plan"]}
    assert costs == {"repair": 4e6, "drying": 600_000}


def test_a_portfolio_funds_urgent_work_at_every_site(capsys, tmp_path):
    sites = [FAULTS / "urgent-advice-not-funded", FAULTS / "arc-and-wet-oil-one-job"]
    made = gridaudit.audit_portfolio(sites, tmp_path, budget=4_120_000, years=2, site_formats=["json"], workers=1)
    plan = made.to_dict()["plan"]
    assert (plan["spending"], plan["least_budgets"]["high"]) == ([4_120_000, 600_000], {"budget": 4_720_000})


@cache
def company():
    return gridaudit.audit(gridaudit.load(ROOT / "tests/owners/network_company"))


@pytest.mark.parametrize("budget", [30e6, 100e6])
def test_a_network_companys_dangers_come_first_and_share_their_outages(budget):
    plan = gridaudit.plan(company(), budget, 5)
    bays = {own.bay: own for own in plan.outages if own.year == 1}
    assert plan.jobs[0].subject == "S1-T1"
    assert {own.id for own in bays["S1-T1"].jobs} >= {"priced-repair:S1-T1", "drying:S1-T1", "replace:S1-T1-BA"}
    # The loads sum to 135 %. Reactive losses and the fall of voltage add to the current.
    assert 135 < dict(bays["S1-T1"].overloaded)["S1-T2"] < 170 and bays["S1-T1"].cost > 0
    assert {own.subject for own in bays["S4-T1"].jobs} >= {"S4-Q110-1", "S4-QS1"}
    assert all(own.cost > budget for own in plan.shortfalls)
    twins = sorted(job.year for job in plan.jobs if job.subject in ("S3-T1", "S3-T2") and job.is_funded)
    assert twins == ([1, 2] if budget > 40e6 else [])


def test_the_companys_larger_unit_has_a_benefit():
    plan = gridaudit.plan(company(), 100e6, 5)
    assert ("S2-T1", "high") in {(item.subject, item.priority) for item in company().recommendations}
    larger = plan.prospects.appraisals["replace-1:S2-T1"]
    assert larger.saving + larger.option.cost > 0


def test_the_companys_spare_and_its_missing_disconnectors():
    result = company()
    assert "disconnectors-not-listed" in {item.rule for item in result.recommendations}
    steps = {str(step.label): step.result for step in result.finding("supply_reliability", "S1-T1").steps}
    assert 720 < steps["Outage after a wreck: L months of lead time and t hours of fitting"] < 720 + 0.02 * 8766
    assert {item.priority for item in result.recommendations if item.subject.startswith("S6")} <= {"low"}


@pytest.mark.parametrize(("repair", "forbidden", "bought"), [(99, [], 99), (101, [], 100), (10, ["repair"], 100)])
def test_a_new_unit_meets_a_repair_that_costs_more_or_is_ruled_out(repair, forbidden, bought):
    result = audit(
        equipment=[{"id": "Q"}],
        defects=[{"asset": "Q", "date": "2025-12-01", "defect": "Does not trip", "severity": "critical"}],
        prices=[{"work": "repair", "cost": repair}, {"work": "replace", "cost": 100}],
        plan_decisions=[{"decision": "forbid", "asset": "Q", "action": action} for action in forbidden],
    )
    assert gridaudit.plan(result, 200, 1).spending == [bought]


def test_a_sound_unit_stays_in_service_until_its_faulty_twin_is_mended():
    tables = {
        "defects": [{"asset": "T2", "date": "2026-11-01", "defect": "Arcing", "severity": "critical"}],
        "prices": [
            {"work": "repair", "asset": "T2", "cost": 100, "outage_hours": 48, "lead_months": 3},
            {"work": "repair", "asset": "T1", "cost": 10, "outage_hours": 48},
        ],
        "plan_decisions": [{"decision": "pin", "asset": "T1", "action": "repair", "year": 1}],
    }
    result = varied("twins-out-together", measurements=[], **tables)
    assert [own.bay for own in gridaudit.plan(result, 200, 1).outages] == ["T2", "T1"]
    assert [own.unsound_backups for own in gridaudit.plan(result, 50, 1).outages] == [["T2"]]


@pytest.mark.parametrize(
    ("words", "is_open"),
    [
        ("Overhaul postponed", True),
        ("Капітальний ремонт перенесено на 2027", True),
        ("Overhaul of cooling fans", True),
        ("Ремонт освітлення", True),
        ("Overhaul with new fans", False),
    ],
)
def test_work_that_was_put_off_or_is_beside_the_unit_mends_nothing(words, is_open):
    result = audit(
        equipment=[{"id": "T"}],
        defects=[{"asset": "T", "date": "2025-01-01", "defect": "Cracked bushing", "severity": "high"}],
        work_done=[{"asset": "T", "date": "2025-06-01", "work": words}],
    )
    assert any(item.rule == "open-defect-high" for item in result.recommendations) == is_open
