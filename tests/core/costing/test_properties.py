"""What must hold of life-cycle costs and plans, whatever the site."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gridaudit
from support import audit

PRICES = st.integers(1, 50).map(lambda share: share * 100_000)
DISCOUNT_RATES = st.sampled_from([0.08, 0.02, 0.2, 0])
YEARS = 3


@st.composite
def units(draw, name="U", mendable=True):
    """A row of equipment, with given rates or with a law named after it, and that law."""
    row = {
        "id": name,
        "commissioned": 2026 - draw(st.integers(1, 70)),
        "service_life_years": draw(st.integers(10, 50)),
        "replacement_cost": draw(PRICES),
        "environmental_cost": draw(st.sampled_from([0, 500_000, 20_000_000])),
    }
    law = {
        "id": f"{name}-law",
        "kind": "weibull",
        "shape": draw(st.sampled_from([3, 0.7, 1, 1.5, 2, 5])),
        "scale_years": draw(st.integers(5, 60)),
    }
    if draw(st.booleans()):
        rate = draw(st.sampled_from([0.001, 0.02, 0.2]))
        row |= {"failure_rate_per_year": rate, "aged_failure_rate_per_year": rate * draw(st.integers(1, 20))}
    else:
        row["lifetime_law"] = law["id"]
    if mendable and draw(st.booleans()):
        row |= {"wreck_share": draw(st.sampled_from([0, 0.1, 0.6])), "repair_cost": row["replacement_cost"] / 5}
    return row, law


@st.composite
def sites(draw):
    """The tables of a few units, some of which can be refurbished or take time to deliver."""
    rows, laws = zip(*(draw(units(f"U{n}")) for n in range(draw(st.integers(2, 4)))), strict=True)
    prices = []
    for row in rows:
        name, cost = row["id"], row["replacement_cost"]
        if draw(st.booleans()):
            prices.append({"work": "refurbish", "asset": name, "cost": cost / 4, "years_gained": 10})
        if draw(st.booleans()):
            prices.append({"work": "replace", "asset": name, "cost": cost, "lead_months": draw(st.integers(0, 30))})
    planning = {"discount_rate": draw(DISCOUNT_RATES)}
    return {"equipment": list(rows), "lifetime_laws": list(laws), "prices": prices, "settings": {"planning": planning}}


def plan(result, budget, carry_over=False):
    return gridaudit.plan(result, budget, YEARS, carry_over=carry_over).to_dict()["plan"]


@settings(max_examples=25)
@given(units(mendable=False), DISCOUNT_RATES)
def test_replacing_never_saves_more_than_one_wreck_costs(unit, discount_rate):
    """At worst the unit is wrecked at once, which leaves a new one in its place, just as replacing does."""
    row, law = unit
    wreck = 2 * row["replacement_cost"] + row["environmental_cost"]
    result = audit(equipment=[row], lifetime_laws=[law], settings={"planning": {"discount_rate": discount_rate}})
    planned = plan(result, row["replacement_cost"])
    savings = [
        result.finding("life_cycle", "U").number("saving_if_replaced_now"),
        planned["saving_against_run_to_failure"],
        *(candidate["net_benefit"] for candidate in planned["candidates"]),
    ]
    assert max(savings) <= wreck


def assert_no_lower(better, worse):
    """The risk of a year, and that of keeping the unit to the end."""
    assert worse.to_dict()["expected_loss"] >= better.to_dict()["expected_loss"] * (1 - 1e-9)
    before, after = (result.finding("life_cycle", "U").number("run_to_failure_cost") for result in (better, worse))
    assert after >= before - 1e-6 * abs(before)


@settings(max_examples=25)
@given(units(), st.lists(st.integers(5, 30), min_size=2, max_size=2, unique=True))
def test_a_worse_inspection_never_lowers_a_risk(unit, tenths):
    row, law = unit
    assert_no_lower(
        *(audit(equipment=[row | {"condition_factor": tenth / 10}], lifetime_laws=[law]) for tenth in sorted(tenths))
    )


@settings(max_examples=25)
@given(units(), st.lists(st.integers(10, 75), min_size=2, max_size=2, unique=True))
def test_worse_oil_never_lowers_a_risk(unit, breakdown_kv):
    row, law = unit

    def tested(kv):
        dates = ["2025-06-01", "2025-12-01"]
        return audit(
            buses=[{"id": "H", "kv": 110}, {"id": "L", "kv": 10}],
            transformers=[row | {"hv_bus": "H", "lv_bus": "L"}],
            lifetime_laws=[law],
            measurements=[{"asset": "U", "parameter": "oil_breakdown_kv", "date": day, "value": kv} for day in dates],
        )

    assert_no_lower(tested(max(breakdown_kv)), tested(min(breakdown_kv)))


@pytest.mark.parametrize("carry_over", [False, True])
@settings(max_examples=25)
@given(sites(), PRICES, st.lists(st.just(0) | PRICES, min_size=YEARS, max_size=YEARS))
def test_more_budget_never_gives_a_worse_plan(carry_over, tables, budget, extras):
    tables["settings"]["planning"]["fund_advice"] = "none"
    result = audit(**tables)
    poorer = plan(result, budget, carry_over)
    richer = plan(result, [budget + extra for extra in extras], carry_over)
    assert richer["net_benefit"] >= poorer["net_benefit"] - 1 >= -2


@settings(max_examples=25)
@given(sites(), PRICES)
def test_carrying_over_never_gives_a_worse_plan(tables, budget):
    result = audit(**tables)
    assert plan(result, budget, carry_over=True)["net_benefit"] >= plan(result, budget)["net_benefit"] - 1


@given(sites(), PRICES, st.sampled_from([1, 5, 12]), st.booleans())
def test_the_plan_buys_only_for_subjects_that_its_advice_mentions(tables, budget, years, carry_over):
    written = gridaudit.plan(audit(**tables), budget, years, carry_over=carry_over).to_dict()
    bought = {c["subject"] for c in written["plan"]["candidates"] if c["id"] in written["plan"]["selected"]}
    assert bought <= {item["subject"] for item in written["recommendations"]}
