"""Expected values: a separate calculation in steps of 0.01 year, or closed forms for constant rates."""

import json
import math
from datetime import date

import pytest
import yaml

import gridaudit
from gridaudit import Assessor, Finding, Loss, Metric, Plugin
from schemes import buses, grid
from support import DELTA, ROOT, advice, audit, run, unit

PRICE = 1_000_000


def weibull(shape, scale, commissioned, **more):
    return {
        "as_of": "2026-07-01",
        "lifetime_laws": [{"id": "W", "kind": "weibull", "shape": shape, "scale_years": scale}],
        "equipment": [
            {"id": "U", "commissioned": f"{commissioned}-07-01", "replacement_cost": PRICE, "lifetime_law": "W", **more}
        ],
    }


def transformer(**cells):
    return {"id": "T", "hv_bus": "H", "lv_bus": "L", "replacement_cost": 38e6, **cells}


def substation(*transformers, **more):
    scheme = [*buses(110, "H"), *buses(10, "L")]
    return {"as_of": "2026-07-01", "buses": scheme, "transformers": list(transformers), **more}


def readings(asset, parameter, *values):
    return [
        {"asset": asset, "parameter": parameter, "date": f"{2026 - 2 * back}-05-01", "value": value}
        for back, value in enumerate(reversed(values))
    ]


def cycle(result, subject="U"):
    return result.finding("life_cycle", subject).metrics


def bought(made):
    return [(work.option.id, work.year) for work in made.work]


@pytest.mark.parametrize(
    ("tables", "years", "saving", "benefits"),
    [
        (weibull(3, 15, 2006), 0, 512_316, [466_244, 300_803, 178_366, 92_654, 35_788]),
        (weibull(3, 25, 2015), 13.8, -429_731, [-453_630, -365_082, -289_271, -225_143, -171_634]),
        (weibull(3, 25, 2004), 2.8, 69_615, [-21_348, -1_691, 7_977, 10_130, 6_883]),
        (
            weibull(3.2, 18, 2004, wreck_share=0.1, repair_cost=2e5),
            3.8,
            278_074,
            [-50_687, -23_754, -6_519, 2_361, 4_144],
        ),
        (weibull(1, 30, 1990), None, -PRICE, [-PRICE, -895_570, -802_046, -718_289, -643_279]),
    ],
)
def test_the_best_time_and_the_benefit_in_each_year(tables, years, saving, benefits):
    result = audit(**tables)
    assert cycle(result)["replace_in_years"] == (years and pytest.approx(years, abs=0.11))
    assert cycle(result)["saving_if_replaced_now"] == pytest.approx(saving, abs=PRICE / 1000)
    made = gridaudit.plan(result, PRICE, 5)
    assert [work.net_benefit for work in made.candidates] == pytest.approx(benefits, abs=PRICE / 1000)
    assert [work.year for work in made.work] == [
        year for year, own in enumerate(benefits, 1) if own == max(*benefits, 0)
    ]
    assert bool(made.work) == any(item.action == "replace" for item in result.recommendations)


def test_a_new_units_life_beyond_any_horizon_counts():
    # It loses 600,000 a year more than a new one, whose price spread over 50 years is 412,000 a year.
    old = {
        "id": "U",
        "commissioned": 1970,
        "service_life_years": 50,
        "replacement_cost": 1e7,
        "environmental_cost": 1e8,
    }
    old |= {"failure_rate_per_year": 0.001, "aged_failure_rate_per_year": 0.006}
    assert cycle(audit(equipment=[old], settings={"planning": {"discount_rate": 0.035}}))["replace_in_years"] == 0


def test_a_longer_plan_has_advice_for_all_that_it_buys():
    result = audit(**weibull(3, 25, 2015))
    made = gridaudit.plan(result, PRICE, 20)
    assert (advice(result), advice(made.audit), bought(made)) == (set(), {"nearing-best-age"}, [("replace:U", 15)])
    assert "cheaper to wait: the best time for work on it is in 13.8" in str(
        gridaudit.plan(result, PRICE, 5).deferred[0][1]
    )


def test_the_plan_buys_nothing_whose_advice_is_disabled(tmp_path):
    (tmp_path / "p.yaml").write_text("disable: [past-best-age]")
    made = gridaudit.plan(audit(rules=[tmp_path / "p.yaml"], **weibull(3, 15, 2006)), PRICE, 5)
    assert made.work == [] and "No advice calls for it" in str(made.deferred[0][1])


def test_a_library_rate_is_mostly_of_mendable_failures():
    result = audit(**substation(transformer(commissioned=2025, service_life_years=25)))
    assert result.assessment.total_loss == pytest.approx(0.012939 * 0.22 * 38e6, rel=1e-4)  # CNAIM, Tables 218 and 237


def test_a_sick_unit_loses_more_than_its_twin_and_drying_it_pays():
    twin = {"commissioned": 1996, "service_life_years": 45, "failure_rate_per_year": 0.01, "replacement_cost": 3e7}
    result = audit(
        **substation(transformer(**twin), transformer(**twin, id="WELL")),
        measurements=readings("T", "winding_tan_delta_percent", 1.4, 2.2, 3.1),
        limits=[{"parameter": "winding_tan_delta_percent", "nominal": 0.3}],
        prices=[{"work": "drying", "cost": 3e5}],
    )
    losses = [result.finding("age_risk", name).metrics["expected_loss"] for name in ("T", "WELL")]
    assert losses == pytest.approx([6e5 * 157.1 / 28.5, 6e5], rel=1e-3)
    assert bought(gridaudit.plan(result, 5e7, 5)) == [("drying:T", 1)]
    assert result.to_dict()["recommendations"][0]["option"]["savings_by_year"][0] == pytest.approx(losses[0] - 6e5)


def test_the_worst_band_is_advised_and_planned():
    result = audit(**substation(transformer(commissioned=1990, normal_life_years=45, condition_factor=3)))
    assert (result.recommendations[0].action, result.recommendations[0].priority) == ("replace", "high")
    assert bought(gridaudit.plan(result, 5e7, 5)) == [("replace:T", 1)]


@pytest.mark.parametrize(("price", "work"), [(None, []), (4e5, [("replace:B", 1)])])
def test_a_bushing_never_buys_its_transformer(price, work):
    bushing = {"id": "B", "part_of": "T", "commissioned": 2012, "nameplate_tan_delta_percent": 0.5}
    tables = substation(
        transformer(commissioned=2012, service_life_years=45, failure_rate_per_year=0.01),
        equipment=[{**bushing, "replacement_cost": price}],
        measurements=readings("B", "bushing_tan_delta_percent", 0.95, 1.1),
    )
    made = gridaudit.plan(audit(**tables), 5e7, 5)
    assert bought(made) == work
    assert [str(own.why) for own in made.shortfalls] == (
        [] if price else ["No priced option meets it. Add a price or an option."]
    )


def weak_breaker(**price):
    breaker = {
        "id": "Q",
        "bus": "A",
        "to": "L",
        "commissioned": 1980,
        "replacement_cost": 2.6e6,
        "breaking_current_ka": 13.2,
    }
    return {
        "buses": buses(110, "A", "B"),
        "lines": [{"id": "L", "from_bus": "A", "to_bus": "B", "length_km": 20, "fault_rate_per_km_year": 0.03}],
        "breakers": [{**breaker, "fault_current_near_ka": 26, "fault_current_far_ka": 6}],
        "prices": [{"work": "replace", "cost": 2.6e6, **price}],
    }


def test_dear_work_is_saved_up_for():
    result = audit(**weak_breaker())
    assert "Carrying money over would pay" in str(gridaudit.plan(result, 2e6, 5).shortfalls[0].why)
    made = gridaudit.plan(result, 2e6, 5, carry_over=True)
    assert made.spending == [0, 2.6e6, 0, 0, 0]


def test_mandatory_work_that_cannot_arrive_in_time_says_so():
    made = gridaudit.plan(audit(**weak_breaker(lead_months=36)), 3e6, 5)
    assert made.spending[0] == 2.6e6 and "cannot be in service before 2029-01-01" in str(made.shortfalls[0].why)


def test_the_outage_and_the_lead_time_are_paid_for():
    def saving(**terms):
        old = transformer(commissioned=1975, service_life_years=40, repair_hours=200, replacement_cost=14e6)
        tables = substation(
            old | {"failure_rate_per_year": 0.01, "aged_failure_rate_per_year": 0.1},
            sources=[grid("H")],
            loads=[{"id": "town", "bus": "L", "p_mw": 8, "outage_cost_per_mwh": 60_000}],
            asset_types=[{"id": "new", "aged_failure_rate_per_year": 0.01}],
            prices=[{"work": "replace", "asset": "T", "new_type": "new", "cost": 14e6, **terms}],
        )
        return cycle(audit(**tables), "T")["saving_if_replaced_now"]

    failure = 2 * 14e6 + 200 * 8 * 60_000
    gross = 0.1 * (failure + 0.01 * failure / DELTA) / (0.1 + DELTA) - 0.01 * failure / DELTA
    assert saving() == pytest.approx(gross - 14e6)
    assert saving(outage_hours=200) == pytest.approx(gross - 14e6 - 200 * 8 * 60_000)
    assert saving(lead_months=18) == pytest.approx(math.exp(-1.5 * (0.1 + DELTA)) * (gross - 14e6 * 1.08**1.5))


@pytest.mark.parametrize(
    ("decision", "work", "reason"),
    [
        ({"decision": "pin", "year": 3}, [("replace:U", 3)], None),
        ({"decision": "pin", "year": 2027}, [("replace:U", 2)], None),
        ({"decision": "forbid", "year": 1}, [("replace:U", 2)], None),
        ({"decision": "forbid", "reason": "It closes."}, [], "You ruled it out. It closes."),
        ({"decision": "pin", "year": 9}, [], "You pinned it to a year after the plan."),
    ],
)
def test_the_engineer_pins_and_forbids(decision, work, reason):
    made = gridaudit.plan(audit(**weibull(3, 15, 2006), plan_decisions=[{"asset": "U", **decision}]), PRICE, 5)
    assert (bought(made), [str(why) for _, why in made.deferred]) == (work, [reason] if reason else [])


def test_a_pin_is_bought_though_it_does_not_pay_and_named_if_it_does_not_fit():
    result = audit(**weibull(1, 30, 1990), plan_decisions=[{"decision": "pin", "asset": "U", "year": 2}])
    assert bought(gridaudit.plan(result, PRICE, 3)) == [("replace:U", 2)]
    assert [own["subject"] for own in gridaudit.plan(result, 10, 3).to_dict()["plan"]["unmet_pins"]] == ["U"]


def test_a_total_of_zeros_beside_unknowns_is_unknown(capsys, tmp_path):
    tables = {
        "buses": buses(10, "A"),
        "sources": [{"id": "G", "bus": "A", "ik3_max_ka": 8, "rx": 0.1, "x0x": 1, "r0x0": 0.1}],
        "loads": [{"id": "town", "bus": "A", "p_mw": 3}],
        "breakers": [{"id": "Q", "bus": "A", "to": "town", "commissioned": 1975, "breaking_current_ka": 20}],
    }
    assert audit(**tables).to_dict()["expected_loss"] is None
    (tmp_path / "s.yaml").write_text(yaml.safe_dump({**tables, "equipment": [unit()]}))
    _, printed = run(capsys, "audit", tmp_path / "s.yaml", "--out", tmp_path, "--formats", "json")
    left_out = json.loads((tmp_path / "result.json").read_text())["losses_left_out"]
    assert "Expected loss: at least 60" in printed and {"cause": "Failures in service", "subjects": ["Q"]} in left_out


def test_the_stations_advice_and_plan_agree():
    made = gridaudit.plan(gridaudit.audit(gridaudit.load(ROOT / "examples/station")), 4e6, 5)
    advised = {(item.subject, item.action) for item in made.audit.recommendations}
    assert ("Q6-CW", "replace") in advised
    assert {(work.option.subject, work.option.action) for work in made.work if not work.mandatory} <= advised


@pytest.mark.parametrize("kind", ["with a loss function", "on the asset", "on the site"])
def test_a_plugins_loss_takes_part_as_it_is(kind):
    def leak(context, asset):
        return 50 * asset.age_years(context.site.as_of)

    def findings(context):
        leaks = {name: leak(context, asset) for name, asset in context.site.assets.items()}
        leaks = {"site": sum(leaks.values())} if kind == "on the site" else leaks
        return [Finding(name, {"loss": loss}) for name, loss in leaks.items()]

    loss = (lambda context, asset: Loss(leak(context, asset))) if kind == "with a loss function" else None
    leaks = Assessor("leaks", "Leaks", [Metric("loss", "Leak", "money/year", cause="Leaks")], findings, loss=loss)
    units = [
        {"id": name, "commissioned": date(year, 1, 1), "replacement_cost": 5000}
        for name, year in (("U", 2016), ("V", 1990))
    ]
    result = audit([Plugin(assessors=[leaks])], equipment=units)
    # A loss of 50 t is best ended at the T where 50 (T − (1 − exp(−δT)) / δ) = δ × 5000: 17.24 years.
    assert [cycle(result, name)["replace_in_years"] for name in "UV"] == pytest.approx([7.24, 0], abs=0.11)
