import itertools
import json
import random
from datetime import date

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import gridaudit
from schemes import buses, grid, line
from support import DELTA, ONLY_WHAT_PAYS, ROOT, audit, run, unit

SWITCHYARD = ROOT / "examples/switchyard/site.yaml"


def benefits(made, subject="U"):
    return [work.net_benefit for work in made.candidates if work.option.subject == subject]


def test_an_unknown_loss_after_the_work_is_no_saving():
    made = gridaudit.plan(audit(equipment=[unit(failure_rate_per_year=None)], settings=ONLY_WHAT_PAYS), 100, 1)
    assert (benefits(made), made.work) == ([-100], [])


def test_the_switchyards_breakers_are_worth_replacing_for_overcurrent_and_not_for_age_alone():
    tables = yaml.safe_load(SWITCHYARD.read_bytes())
    made = gridaudit.plan(audit(**tables), 15e6, 1)
    assert {(work.option.changes[0].cells["breaking_current_ka"], work.option.assumed_price) for work in made.work} == {
        (40, True)
    }
    one_wreck = 6e6 + 0.0485 * 0.5 * 5.81e6
    assert len(made.work) == 5 and all(0 < work.net_benefit < one_wreck - 3e6 for work in made.work)
    for breaker in tables["breakers"]:
        breaker["breaking_current_ka"] = 50
    made = gridaudit.plan(audit(**tables), 15e6, 1)
    assert made.work == []
    assert made.audit.finding("life_cycle", "Q1").metrics["replace_in_years"] is None


def test_mandatory_work_that_does_not_fit(capsys, tmp_path):
    status, printed = run(
        capsys,
        "plan",
        SWITCHYARD,
        "--budget",
        "6000000",
        "--years",
        2,
        "--out",
        tmp_path,
        "--formats",
        "json,xlsx,html",
    )
    made = json.loads((tmp_path / "result.json").read_text())["plan"]
    assert (status, made["spending"], made["budget_needed"]) == (0, [6e6, 6e6], 15e6)
    assert set(made["selected"]) == {"uprate:Q2@1", "uprate:Q4@1", "uprate:Q5@2", "uprate:Q1@2"}
    assert [own["reason"] for own in made["shortfalls"]] == ["It is planned late, in year 2."] * 2 + [
        "It does not fit the budget."
    ]
    assert "in time: 15,000,000 UAH" in printed


def test_safety_is_not_traded_for_net_benefit(tmp_path):
    rule = "id: must, condition: asset.id == 'A', action: replace, priority: high, reason: x"
    (tmp_path / "p.yaml").write_text(f"rules: [{{{rule}, mandatory: yes, deadline_days: 700}}]")
    result = audit(rules=[tmp_path / "p.yaml"], equipment=[unit("A", aged=0.1), unit("B"), unit("C")])
    first = gridaudit.plan(result, 100, 2).work[0]
    assert (first.option.subject, first.year) == ("A", 1)


@given(st.integers(0, 10**6))
@settings(max_examples=25)
def test_the_optimum_equals_exhaustive_search_and_keeps_to_every_budget(seed):
    rng = random.Random(seed)
    units = [
        unit(f"U{n}", rng.randint(20, 100), rng.uniform(0.1, 0.4), commissioned=rng.randint(1995, 2005))
        for n in range(4)
    ]
    prices = [
        {"work": "refurbish", "asset": own["id"], "cost": rng.randint(5, 60), "years_gained": rng.randint(5, 15)}
        for own in units
    ]
    budgets = [rng.randint(0, 150) for _ in range(2)]
    made = gridaudit.plan(audit(equipment=units, prices=prices, settings=ONLY_WHAT_PAYS), budgets)
    ways = [[None, *(work for work in made.candidates if work.option.subject == own["id"])] for own in units]
    best = max(
        sum(work.net_benefit for work in chosen if work)
        for chosen in itertools.product(*ways)
        if all(
            sum(w.option.cost for w in chosen if w and w.year == year) <= most
            for year, most in enumerate(budgets, start=1)
        )
    )
    assert made.net_benefit == pytest.approx(best, abs=1e-6)
    assert all(spent <= most for spent, most in zip(made.spending, budgets, strict=True))


def yard(**more):
    """Three breakers of 15 kA behind a coupler, on a bus of 20 kA."""
    weak = {"bus": "B", "breaking_current_ka": 15, "replacement_cost": 1000}
    reactor = {"from_bus": "A", "to_bus": "M", "x_ohm": 3}
    return {
        "buses": buses(110, "A", "B", "F0", "F1", "F2"),
        "sources": [grid()],
        "disconnectors": [{"id": "D", "bus": "A", "to": "B"}],
        "lines": [line(f"L{n}", "B", f"F{n}", fault_rate_per_km_year=0.1) for n in range(3)],
        "breakers": [{"id": f"Q{n}", "to": f"L{n}", **weak} for n in range(3)],
        "options": [{"id": "limit", "cost": 1500}],
        "option_changes": [
            {"option": "limit", "asset": "M", "table": "buses", "column_name": "kv", "value": "110"},
            *(
                {"option": "limit", "asset": "X", "table": "reactors", "column_name": key, "value": cell}
                for key, cell in reactor.items()
            ),
            {"option": "limit", "asset": "D", "column_name": "bus", "value": "M"},
        ],
        **more,
    }


def test_one_reactor_relieves_three_breakers_and_is_not_counted_twice():
    result = audit(**yard())
    made = gridaudit.plan(result, 1e6, 1)
    assert ([work.option.id for work in made.work], made.shortfalls) == (["limit"], [])
    # Unrelieved, each breaker costs at most one wreck or one replacement, and the reactor spares no more than that.
    assert 0 < made.net_benefit < made.worth.saving < 3 * 2000 - 1500
    assert all("Other work removes the same risk" in str(why) for _, why in made.deferred)


def test_cutting_a_load_off_is_no_saving():
    tables = yard(option_changes=[{"option": "limit", "asset": "Q0", "column_name": "closed", "value": "no"}])
    tables["loads"] = [{"id": "P", "bus": "F0", "p_mw": 1, "outage_cost_per_mwh": 100}]
    tables["lines"][0] |= {"failure_rate_per_year": 1, "repair_hours": 10}
    reasons = {own.option.id: str(why) for own, why in gridaudit.plan(audit(**tables), 1e6, 1).deferred}
    assert "without supply" in reasons["limit"]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"asset": "Q9", "column_name": "closed", "value": "no"}, "Unknown id"),
        ({"asset": "Q0", "column_name": "closd", "value": "no"}, "Did you mean 'closed'"),
        ({"asset": "Q0", "column_name": "to", "value": "F1x"}, "After this option the site is not valid"),
        ({"asset": "Q0", "column_name": "breaking_current_ka", "value": "-4"}, "must be above 0"),
    ],
)
def test_a_bad_option_is_an_input_error(change, words):
    with pytest.raises(gridaudit.InputError, match=words):
        audit(**yard(option_changes=[{"option": "limit", **change}]))


def test_the_quick_appraisal_equals_a_whole_audit_of_the_changed_site():
    tables = yaml.safe_load((ROOT / "examples/station/site.yaml").read_bytes())
    before = audit(**tables)
    old = next(row for row in tables["breakers"] if row["id"] == "Q12")
    old |= {"type": "sf6-330", "commissioned": date(2026, 7, 1)}
    saved = next(own for own in before.appraisals["Q12"] if own.option.action == "replace").yearly_savings()[0]
    assert saved == pytest.approx(before.assessment.total_loss - audit(**tables).assessment.total_loss)


@pytest.mark.parametrize(
    "arguments", [["--budget", "-1"], ["--budget", "1,500"], ["--budget", "5", "--years", "40"], []]
)
def test_bad_budgets(capsys, tmp_path, arguments):
    assert run(capsys, "plan", SWITCHYARD, "--out", tmp_path, *arguments)[0] == 2


def test_compare_shows_a_site_before_and_after_an_option(capsys, tmp_path):
    status, printed = run(
        capsys, "compare", SWITCHYARD, "--option", "uprate:Q1", "--out", tmp_path, "--formats", "json,xlsx,html"
    )
    first, second = json.loads((tmp_path / "result.json").read_text())["comparison"]
    assert (status, second["by_subject"]["Q1"]) == (0, pytest.approx(0.04 * (6e6 + 0.0485 * 0.5 * 5.81e6)))
    assert first["by_subject"]["Q2"] == second["by_subject"]["Q2"]
    assert "Advice that differs" in printed


def test_how_sure_names_the_input_that_flips_a_recommendation():
    result = audit(
        equipment=[unit("near", aged=0.21), unit("far", aged=0.9)],
        uncertainties=[{"input": "aged_failure_rate_per_year", "low_factor": 0.9, "high_factor": 1.1}],
    )
    found = gridaudit.how_sure(result).sensitivity
    verdicts = {verdict.claim[1:]: verdict for verdict in found.verdicts if verdict.claim.kind == "advised"}
    assert verdicts["far", "replace"].holds
    assert [(own.name, factor) for own, factor in verdicts["near", "replace"].flipped_by] == [
        ("aged_failure_rate_per_year", 0.9)
    ]
    assert 0.5 < verdicts["near", "replace"].share < 1  # the rule's 0.2 lies a quarter of the way up the range
    assert found == gridaudit.how_sure(result).sensitivity
    assert "how_sure" not in result.to_dict()
    assert gridaudit.how_sure(gridaudit.plan(result, 1e6, 1)).to_dict().keys() >= {"how_sure", "plan"}


def must(tmp_path, condition, action):
    rule = f"id: must, condition: {condition}, action: {action}, priority: high, reason: x"
    (tmp_path / "p.yaml").write_text(f"rules: [{{{rule}, mandatory: yes, deadline_days: 30}}]")
    return [tmp_path / "p.yaml"]


def test_work_meets_a_mandatory_rule_only_if_the_rule_stops_firing(tmp_path):
    rules = must(tmp_path, "asset.failure_rate_per_year > 0.05", "replace")
    made = gridaudit.plan(audit(rules=rules, equipment=[unit(aged=0.1)]), 1000, 1)
    assert (made.work, "No priced option meets it" in str(made.shortfalls[0].why)) == ([], True)
    prices = [{"work": "replace", "cost": 10}, {"work": "replace", "cost": 900, "new_type": "good"}]
    types = [{"id": "good", "failure_rate_per_year": 0.01}]
    made = gridaudit.plan(audit(rules=rules, equipment=[unit(aged=0.1)], prices=prices, asset_types=types), 1000, 1)
    assert ([work.option.cost for work in made.work], made.shortfalls) == ([900], [])


def test_a_new_type_with_no_cost_keeps_what_a_failure_costs():
    old = {key: cell for key, cell in unit("old").items() if key != "commissioned"}
    result = audit(
        asset_types=[old, {"id": "new", "service_life_years": 30, "failure_rate_per_year": 0.05}],
        equipment=[{"id": "U", "type": "old", "commissioned": 1990}],
        prices=[{"work": "replace", "new_type": "new", "cost": 70}],
    )
    successors = 0.05 * 200 / DELTA
    saving = (0.3 * 200 + 0.3 * successors) / (0.3 + DELTA) - 70 - successors
    assert result.finding("life_cycle", "U").metrics["saving_if_replaced_now"] == pytest.approx(saving)


def two_feeders():
    """Either line feeds the load, and opening one spares the load the trips that its faults cause."""
    fails = {"failure_rate_per_year": 1, "repair_hours": 10}
    return {
        "buses": buses(110, "A", "B"),
        "sources": [grid()],
        "lines": [line(f"L{n}", "A", "B", **fails) for n in range(2)],
        "breakers": [{"id": f"Q{n}", "to": f"L{n}", "bus": "A"} for n in range(2)],
        "disconnectors": [{"id": f"D{n}", "bus": "B", "to": f"L{n}"} for n in range(2)],
        "loads": [{"id": "P", "bus": "B", "p_mw": 1, "outage_cost_per_mwh": 100}],
        "options": [{"id": f"open{n}", "cost": 1} for n in range(2)],
        "option_changes": [
            {"option": f"open{n}", "asset": f"{kind}{n}", "column_name": "closed", "value": "no"}
            for n in range(2)
            for kind in "QD"
        ],
    }


def test_two_options_that_together_cut_a_load_off_are_not_both_planned():
    made = gridaudit.plan(audit(**two_feeders()), 10, 1)
    assert len(made.work) == 1
    assert [str(why) for own, why in made.deferred if own.option.id.startswith("open")] == [
        f"Chosen instead: {made.work[0].option.id}."
    ]


def test_compare_does_not_take_an_unknown_loss_for_a_saving(capsys, tmp_path):
    for name, units in (("a", [unit(), unit("V")]), ("b", [unit(aged=0.2), unit("V", cost=None), unit("W")])):
        (tmp_path / f"{name}.yaml").write_text(
            yaml.safe_dump({"name": name, "as_of": "2026-01-01", "equipment": units})
        )
    _, printed = run(
        capsys, "compare", tmp_path / "a.yaml", tmp_path / "b.yaml", "--out", tmp_path, "--formats", "json"
    )
    result = json.loads((tmp_path / "result.json").read_text())
    assert (result["change"], result["known_on_one_side"]) == (pytest.approx((0.2 - 0.3) * 200 + 0.3 * 200), ["V"])
    assert "lack data: V" in printed


def test_an_own_replacement_meets_a_mandatory_rule_on_test_results():
    readings = [("2020-01-01", 0.3), ("2022-01-01", 0.9), ("2024-01-01", 1.9), ("2025-01-01", 2.4)]
    common = {"asset": "V", "parameter": "bushing_tan_delta_percent"}
    result = audit(
        equipment=[{"id": "V", "name": "Bushing", "commissioned": 1990}],
        limits=[{**common, "nominal": 0.3, "limit": 1}],
        measurements=[{**common, "date": day, "value": value} for day, value in readings],
        options=[{"id": "own", "asset": "V", "action": "replace", "cost": 70}],
    )
    made = gridaudit.plan(result, 100, 1)
    assert ([(work.option.id, work.mandatory) for work in made.work], made.shortfalls) == ([("own", True)], [])


def test_a_benefit_that_is_not_known_in_money_is_not_reported_as_zero():
    data = gridaudit.plan(gridaudit.audit(gridaudit.load(ROOT / "examples/building")), 20_000, 1).to_dict()
    assert data["plan"]["selected"] and not any(own["risk_counted"] for own in data["plan"]["candidates"])
    assert [data["plan"][name] for name in ("risk_removed", "net_benefit", "expected_loss")] == [None] * 3


@pytest.mark.parametrize(("expires", "planned"), [("2027-01-01", []), ("2025-01-01", ["U"])])
def test_waived_work_is_not_planned(expires, planned):
    waiver = {"subject": "U", "action": "replace", "reason": "It closes", "expires": expires}
    made = gridaudit.plan(audit(equipment=[unit()], waivers=[waiver]), 1000, 1)
    assert [work.option.subject for work in made.work] == planned
