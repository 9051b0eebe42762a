"""Measured loads, overload by the norms, shed load and larger units. The figures are worked by hand."""

import math
import random
from datetime import date

import pytest
import yaml

import gridaudit
from gridaudit_plugins.loading import thermal
from support import ROOT, advice, audit

FAULTS = ROOT / "tests/faults/capacity"
# IEC 60076-7, Annex C.
LOADS = """0.81 0.87 0.88 0.86 0.90 0.92 0.95 0.96 0.97 1.00 1.70 1.70 1.73 1.72 1.69 1.68 1.71 1.69 1.67 1.68
1.63 1.59 1.53 1.49 1.41 1.38 1.32 1.28 1.21 1.19 0.87 0.88 0.87 0.86 0.85 0.87 0.83 0.86 0.85 0.82 0.86"""
AMBIENTS = """30.3 29.9 29.8 29.5 29.6 29.5 29.5 28.9 29.0 28.6 28.0 28.7 27.8 28.1 27.9 27.1 26.9 26.7
27.2 26.7 26.9 26.5 26.2 26.3 25.4 25.6 25.3 24.8 24.5 24.3 24.1 24.3 24.1 23.4 23.6 23.8 23.1 23.3 23.1 22.3 22.2"""


def case(name, **changes):
    return gridaudit.audit(gridaudit.load(yaml.safe_load((FAULTS / name / "site.yaml").read_text("utf-8")) | changes))


def test_annex_c_by_exact_steps():
    cooling = thermal.COOLINGS["ONAF"]._replace(loss_ratio=8, oil_rise_k=45, gradient_k=35)
    spots = [
        spot for _, spot in thermal.temperatures(cooling, *([*map(float, own.split())] for own in (LOADS, AMBIENTS)), 3)
    ]
    assert max(spots) == pytest.approx(174.35, abs=0.01)
    assert 3 * sum(thermal.ageing_rate(spot, is_upgraded=True) for spot in spots[1:]) == pytest.approx(7914, rel=1e-3)


def test_annex_e():
    assert thermal.temperatures(thermal.COOLINGS["OF"], [0.8, 1.4], [20, 20], 30)[-1] == pytest.approx(
        (76.7, 114.2), abs=0.1
    )


@pytest.mark.parametrize("cooling", thermal.COOLINGS.values())
def test_rated_load_ages_a_day_in_a_day(cooling):
    assert thermal.repeated_day(cooling, [1], 20)[1:] == pytest.approx((98, 1))


@pytest.mark.parametrize(
    ("ambient_c", "load_pu", "spot_c"), [(0, 1.182, 98), (40, 0.798, 98), (20, 1.199, 120), (20, 1.365, 140)]
)
def test_steady_limits(ambient_c, load_pu, spot_c):
    assert thermal.repeated_day(thermal.COOLINGS["ONAF"], [load_pu], ambient_c)[1] == pytest.approx(spot_c, abs=0.1)


def profiled(day):
    return audit(equipment=[{"id": "T", "type": "ТДН-16000/110", "daily_load_percent": day}])


def test_a_daily_peak_uses_life():
    found = profiled([70] * 20 + [130] * 4).finding("loading", "T")
    figures = [found.number(name) for name in ("top_oil_c", "hot_spot_c", "life_days_per_day")]
    assert figures == pytest.approx([93.68, 131.07, 4.624], abs=0.01)


@pytest.mark.parametrize(
    ("day", "rules"),
    [
        ([50] * 23 + [120], {"overload-within-the-norms"}),
        ([120] * 24, {"overload"}),
        ([136] * 24, {"severe-overload"}),
        ([137] * 24, {"severe-overload", "hot-spot-too-high"}),
    ],
)
def test_a_short_peak_is_allowed_and_a_hot_one_is_not(day, rules):
    assert advice(profiled(day)) == rules


def measured(tmp_path, type_name, heading, *rows):
    (tmp_path / "equipment.csv").write_text(f"Позначення;Тип;Введено в експлуатацію\nU1;{type_name};2018", "utf-8")
    lines = [f"Дата;Обладнання;{heading}", *(f"{day};U1;{cells}" for day, cells in rows)]
    (tmp_path / "Заміри навантажень.csv").write_text("\n".join(lines), "utf-8")
    return gridaudit.audit(gridaudit.load(tmp_path, as_of=date(2026, 12, 24)))


@pytest.mark.parametrize(
    ("type_name", "heading", "cells", "percent", "rules"),
    [
        ("ТМ-630/10", "Завантаження, %", "100", 100, set()),
        ("ТМ-630/10", "Завантаження, %", "105", 105, {"overload-within-the-norms"}),
        ("ТМ-630/10", "Завантаження, %", "106", 106, {"overload"}),
        ("ТСЗ-630/10", "Завантаження, %", "101", 101, {"overload"}),
        ("ТМ-630/10", "Завантаження, %", "129", 129, {"overload"}),
        ("ТМ-630/10", "Завантаження, %", "130", 130, {"severe-overload"}),
        ("ТМ-630/10", "Потужність, кВА", "756", 120, {"overload"}),
        ("ТМ-630/10", "P, кВт;cos φ", "504;0,8", 100, set()),
        ("ТМ-630/10", "Струм, А", "1091", 120, {"overload"}),
        ("ТМ-630/10", "Струм, А", "30", 82.5, set()),
        ("ТМ-630/10", "Навантаження на стороні 0,4 кВ, А", "500", 55, set()),
        ("ТМ-630/10", "Потужність, кВ·А", "315", 50, set()),
        ("ТМ-630/10", "Коефіцієнт завантаження", "1,2", 120, {"overload"}),
        ("ТМ-630/10", "Load kVA;Contract demand kVA;Spare capacity kVA", "189;1500;441", 30, set()),
        ("ТДТН-25000/110", "Навантаження 35 кВ, А;Навантаження 10 кВ, А", "200;600", 90.07, set()),
        ("ТМН-4000/35", "Струм 10 кВ, А", "100", 43.3, set()),
        ("ТМ-630/10", "Iном, А;Струм, А", "909;1000", 110, {"overload"}),
        ("ААБл-10 3х120", "Струм, А", "264", 110, {"overload"}),
        ("ААБл-10 3х120", "Iдоп, А;Струм, А", "200;220", 110, {"overload"}),
    ],
)
def test_a_measured_load_needs_no_scheme(tmp_path, type_name, heading, cells, percent, rules):
    result = measured(tmp_path, type_name, heading, ("16.12.2026", cells))
    assert result.finding("loading", "U1").number("loading_percent") == pytest.approx(percent, abs=0.05)
    assert advice(result) == rules


@pytest.mark.parametrize(("winter", "percent"), [("17.12.2025", 80), ("18.02.2026", 140)])
def test_the_peak_is_that_of_the_last_year_of_readings(tmp_path, winter, percent):
    result = measured(tmp_path, "ТМ-630/10", "Завантаження, %", (winter, "140"), ("16.12.2026", "80"))
    assert result.finding("loading", "U1").number("loading_percent") == percent


def test_a_measured_overload_asks_the_price_of_the_next_size():
    result = gridaudit.audit(gridaudit.load(FAULTS / "measured-overload-no-advice"))
    assert [(str(job.option.title), job.cost) for job in gridaudit.plan(result, 1e6, 1).jobs] == [
        ("Replace with ТМ-1000/10", None)
    ]


@pytest.mark.parametrize(
    ("name", "title", "cost"),
    [
        ("overload-no-larger-unit", "Replace with large", 26e6),
        ("overload-replaced-same-size", "Replace with a 16 MVA unit", None),
    ],
)
def test_an_overloaded_unit_is_never_replaced_like_for_like(name, title, cost):
    jobs = gridaudit.plan(case(name), 3e8, 5).jobs
    assert [(str(job.option.title), job.cost, job.year) for job in jobs] == [(title, cost, 1)]


@pytest.mark.parametrize(("allowed", "shed_mw"), [(100, 16 - 10), (None, 16 - 10.5), (140, 5**2 / 12)])
def test_shed_load_is_lost_energy(allowed, shed_mw):
    settings = {"supply_reliability": {"load_cost_per_mwh": 1e5}, "loading": {"allowed_with_one_out_percent": allowed}}
    result = case("firm-capacity-not-advised", settings=settings)
    assert result.finding("supply_reliability", "T1").number("shed_energy_mwh") == pytest.approx(0.02 * 499 * shed_mw)
    assert result.finding("supply_reliability", "site").number("outage_cost") == pytest.approx(
        2 * 10 * shed_mw * 1e5, rel=0.02
    )
    assert advice(result, "T1") >= {"no-firm-capacity"}


@pytest.mark.parametrize("mean_mw", [3, 6, 9])
def test_shed_load_against_a_simulation(mean_mw):
    rng, peak = random.Random(1), 19
    loads = [{"id": f"D{bus}", "bus": bus, "p_mw": mean_mw, "peak_mva": 9.5} for bus in "AB"]
    # A straight line of durations with this mean, which lies at zero for a time if the mean is low.
    share = min(1, 4 * mean_mw / peak)
    drawn = [rng.uniform(max(0, 4 * mean_mw - peak), peak) * (rng.random() < share) for _ in range(100_000)]
    expected_mwh = 0.02 * 499 * sum(max(0, own - 10.5) for own in drawn) / len(drawn)
    found = case("firm-capacity-not-advised", loads=loads).finding("supply_reliability", "T1")
    assert found.number("shed_energy_mwh") == pytest.approx(expected_mwh, rel=0.02)


def test_a_profile_takes_the_place_of_the_straight_line():
    loads = [{"id": f"D{bus}", "bus": bus, "p_mw": 5, "peak_mva": 9.5, "daily_profile": [1, 1, 1, 2]} for bus in "AB"]
    found = case("firm-capacity-not-advised", loads=loads).finding("supply_reliability", "T1")
    assert found.number("shed_energy_mwh") == pytest.approx(0.02 * 499 * (19 - 10.5) / 4)


@pytest.mark.parametrize(
    ("percent", "rules"),
    [
        (105, set()),
        (145, {"emergency-overload-with-ties-closed"}),
        (150, {"overload-with-ties-closed"}),
        (151, {"no-firm-capacity"}),
    ],
)
def test_firm_capacity_by_the_time_that_the_norms_allow(percent, rules):
    loads = [{"id": f"D{bus}", "bus": bus, "p_mw": 1, "peak_mva": (percent - 1e-6) / 20} for bus in "AB"]
    result = case("firm-capacity-not-advised", loads=loads)
    assert {
        own.rule.id for item in result.recommendations for own in item.reasons if "loading" in own.assessors
    } == rules


def test_growth_gives_the_year_and_the_larger_unit():
    loads, growth = [{"id": "D", "bus": "A", "p_mw": 6, "peak_mva": 9.6}], {"planning": {"load_growth_percent": 5}}
    result = case("overload-no-larger-unit", loads=loads, settings=growth)
    found = result.finding("loading", "T").metrics
    assert (found["years_to_limit"], found["limit_year"]) == (
        pytest.approx(math.log(105 / 96) / math.log(1.05)),
        "2028",
    )
    assert [job.cost for job in gridaudit.plan(result, 3e7, 5).jobs] == [26e6]


def test_a_larger_twin_saves_the_shed_load():
    prices = [{"work": "replace", "asset": "T2", "new_type": "ТДН-25000/110", "cost": 2.6e7}]
    result = case("firm-capacity-not-advised", prices=prices)
    [job] = [own for own in gridaudit.plan(result, 3e7, 1).jobs if own.subject == "T2"]
    saving = gridaudit.plan(result, 3e7, 1).prospects.appraisals[job.option.id].saving
    # T1's failures shed 5.49 million a year, for ever at 8 %. The rest of the saving is small beside that.
    assert saving == pytest.approx(0.02 * 499 * 5.5e5 / math.log(1.08) - 2.6e7, rel=0.1)


@pytest.mark.parametrize(("cells", "hours_off"), [({}, 1), ({"withdrawable": False}, 83)])
def test_a_metal_clad_breaker_is_racked_out(cells, hours_off):
    first = {"id": "F1", "type": "ВМП-10", "bus": "A", "to": "D1", "failure_rate_per_year": 0.002, "repair_hours": 83}
    result = case(
        "no-disconnector-no-warning",
        breakers=[first | cells, {"id": "F2", "bus": "A", "to": "D2", "failure_rate_per_year": 0}],
    )
    cost = result.finding("supply_reliability", "F1").number("lost_energy_cost")
    assert cost == pytest.approx(0.002 * (9.9 * hours_off + 0.1 * 83) * 1e5)
    assert ("disconnectors-not-listed" in advice(result)) == (hours_off > 1)


def test_the_dc_component_heats_too():
    found = case("ith-over-rating-passes").finding("fault_withstand", "Q")
    assert found.number("short_time_ka") == pytest.approx(20.79, abs=0.01)


def test_a_transformer_carries_the_sum_of_its_feeders(tmp_path):
    rows = [("16.12.2026", f"Л-{number};{amperes}") for number, amperes in enumerate((350, 320, 300, 310), start=1)]
    result = measured(tmp_path, "ТМ-630/10", "Фідер 0,4 кВ;Струм навантаження, А", *rows)
    assert result.finding("loading", "U1").number("loading_percent") == pytest.approx(100 * 1280 / 909.3, abs=0.05)


@pytest.mark.parametrize(
    ("rows", "rules"),
    [
        ([("16.10.2026", "65"), ("16.11.2026", "650")], {"doubtful-overload"}),
        ([("16.10.2026", "65"), ("16.11.2026", "199")], {"severe-overload"}),
        ([("16.10.2026", "70"), ("16.11.2026", "200")], {"severe-overload"}),
        ([("16.12.2023", "139")], {"doubtful-overload"}),
        ([("16.01.2024", "139")], {"severe-overload"}),
    ],
)
def test_an_old_or_odd_overload_is_queried(tmp_path, rows, rules):
    assert advice(measured(tmp_path, "ТМ-630/10", "Завантаження, %", *rows)) == rules


def test_one_sheet_reads_its_currents_on_one_side_and_its_year_is_no_limit(tmp_path):
    register = "Asset,Type,Year installed\nT1,ТМ-630/10,2012\nT2,ТМ-250/10,2012"
    (tmp_path / "register.csv").write_text(register, "utf-8")
    loads = "Maximum demand 2026\nAsset,Date,Load (A)\nT1,2026-12-01,500\nT2,2026-12-01,21"
    (tmp_path / "demand.csv").write_text(loads, "utf-8")
    result = gridaudit.audit(gridaudit.load(tmp_path, as_of=date(2026, 12, 24)))
    found = [result.finding("loading", name).number("loading_percent") for name in ("T1", "T2")]
    assert found == pytest.approx([55, 5.8], abs=0.05)
