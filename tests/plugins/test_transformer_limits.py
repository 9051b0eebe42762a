"""The limits of gases, oil, paper and load, each on both sides and with its source."""

import math
from datetime import date, timedelta

import pytest

import gridaudit
from gridaudit_plugins.dissolved_gases import cnaim, diagnosis, duval, ieee
from gridaudit_plugins.dissolved_gases.history import GasLevel
from gridaudit_plugins.health_index import formulas
from gridaudit_plugins.loading import thermal
from gridaudit_plugins.oil_and_paper import oil, paper
from schemes import buses, grid
from support import advice, audit, site

GASES = ("h2", "ch4", "c2h6", "c2h4", "c2h2", "co", "co2")
QUIET = {"h2": 5, "ch4": 3, "c2h6": 2, "c2h4": 2, "c2h2": 0}
# IEEE C57.104-2019, Tables 1 and 2: the ratio of oxygen to nitrogen, the ages of a class, and each gas's two levels.
LEVELS = [
    (0.2, [None], "80/200 90/150 90/175 50/100 1/2 900/1100 9000/12500"),
    (0.2, [0, 9.9], "75/200 45/100 30/70 20/40 1/2 900/1100 5000/7000"),
    (0.2, [10, 30], "75/200 90/150 90/175 50/95 1/2 900/1100 10000/14000"),
    (0.2, [30.1], "100/200 110/200 150/250 90/175 1/4 900/1100 10000/14000"),
    (None, [None], "40/90 20/50 15/40 50/100 2/7 500/600 5000/7000"),
    (0.201, [9.9], "40/90 20/60 15/30 25/80 2/7 500/600 3500/5000"),
    (0.201, [10, 30], "40/90 20/60 15/40 60/125 2/7 500/600 5500/8000"),
    (0.201, [30.1], "40/90 20/30 15/40 60/125 2/7 500/600 5500/8000"),
]


def history(*levels, days_apart=365):
    return [GasLevel(date(2020, 1, 1) + timedelta(days_apart * n), ppm, ppm) for n, ppm in enumerate(levels)]


def diagnosed(age_years=20, **gases):
    """Each gas has one level, or one for each year."""
    samples = max((len(own) for own in gases.values() if isinstance(own, tuple)), default=1)
    levels = {gas: own if isinstance(own, tuple) else (own,) * samples for gas, own in (QUIET | gases).items()}
    return diagnosis.diagnose({gas: history(*own) for gas, own in levels.items()}, age_years)


@pytest.mark.parametrize(("ratio", "ages", "row"), LEVELS)
def test_the_levels_of_each_gas_by_age(ratio, ages, row):
    for age in ages:
        for gas, pair in zip(GASES, row.split(), strict=True):
            usual, high = map(int, pair.split("/"))
            statuses = [
                ieee.status(history(ppm), ieee.limits(ratio, age)[gas])
                for ppm in (usual, usual + 0.1, high, high + 0.1)
            ]
            assert statuses == [1, 2, 2, 3], (gas, age)


@pytest.mark.parametrize(("year", "status"), [(2018, 2), (2010, 1)])
def test_an_audit_takes_the_class_of_age_from_the_register(year, status):
    """40 ppm of ethylene is over the 25 of a unit under ten years old, and under the 60 of an older one."""
    sample = {f"{gas}_ppm": ppm for gas, ppm in (QUIET | {"c2h4": 40}).items()}
    result = audit(
        equipment=[{"id": "T", "commissioned": year}], measurements=[{"asset": "T", "date": "2025-06-01", **sample}]
    )
    assert result.finding("dissolved_gases", "T").metrics["status"] == status


@pytest.mark.parametrize(
    ("ratio", "steps", "short", "long"),
    [
        (0.1, (40, 30, 25, 20, 1, 250, 2500), (50, 15, 15, 10, 0.5, 200, 1750), (20, 10, 9, 7, 0.5, 100, 1000)),
        (0.3, (25, 10, 7, 20, 1, 175, 1750), (25, 4, 3, 7, 0.5, 100, 1000), (10, 3, 2, 5, 0.5, 80, 800)),
    ],
)
def test_the_steps_and_rates_of_each_gas(ratio, steps, short, long):
    """Tables 3 and 4. They count any rise of acetylene, and its figures here are ours."""
    for gas, step, *rates in zip(GASES, steps, short, long, strict=True):
        limit = ieee.limits(ratio, 20)[gas]._replace(usual_ppm=1e6, high_ppm=1e6)
        assert [ieee.status(history(2, 2 + rise), limit) for rise in (step, step + 0.1)] == [1, 2]
        for rate, days in zip(rates, (298, 300), strict=True):
            rises = (share * rate * days / 365.25 for share in (0.99, 1.01))
            found = [ieee.status(history(2, 2 + rise / 2, 2 + rise, days_apart=days // 2), limit) for rise in rises]
            assert found == [1, 3], gas


@pytest.mark.parametrize(
    ("gas", "ppm", "at", "above"),
    [
        # CIGRE TB 771's values before failure.
        ("h2", 725, "growing", "suspect"),
        ("ch4", 400, "growing", "suspect"),
        ("c2h6", 900, "growing", "suspect"),
        # IEC 60599's upper typical values.
        ("h2", 150, "raised", "growing"),
        ("ch4", 130, "raised", "growing"),
        ("c2h6", 90, "raised", "growing"),
        ("c2h4", 280, "growing", "suspect"),
        # РД 153-34.0-46.302-00, Table 2.
        ("c2h4", 100, "raised", "growing"),
        ("c2h2", 10, "growing", "suspect"),
        # Ours.
        ("c2h2", 5, "raised", "growing"),
        ("c2h2", 35, "suspect", "arcing"),
    ],
)
def test_the_verdict_on_a_lone_sample(gas, ppm, at, above):
    assert [diagnosed(**{gas: own}).verdict for own in (ppm, ppm + 0.1)] == [at, above]


@pytest.mark.parametrize(
    ("within", "at", "past", "above"),
    [
        ({"c2h2": (5, 20)}, "suspect", {"c2h2": (5, 20.1)}, "arcing"),  # IEC 60599, while it grows
        ({"c2h2": (100, 100)}, "suspect", {"c2h2": (100.1, 100.1)}, "arcing"),  # the rest are ours
        ({"c2h2": (35, 35)}, "raised", {"c2h2": (35.1, 35.1)}, "suspect"),
        ({"c2h2": (40, 50)}, "suspect", {"c2h2": (40, 50.1)}, "arcing"),
        ({"c2h4": 101, "ch4": 19.9}, "growing", {"c2h4": 101, "ch4": 20}, "overheating"),
        ({"c2h4": (200, 220), "ch4": 50}, "suspect", {"c2h4": (200, 220.1), "ch4": 50}, "overheating"),
        ({"c2h4": (2400, 2400), "ch4": 50}, "suspect", {"c2h4": (2401, 2401), "ch4": 50}, "overheating"),
    ],
)
def test_the_verdict_on_a_history(within, at, past, above):
    assert [diagnosed(**gases).verdict for gases in (within, past)] == [at, above]


@pytest.mark.parametrize(
    ("ch4", "c2h4", "zone"),
    [
        (98, 1, "PD"), (97.9, 1, "T1"), (78, 19.9, "T1"), (78, 20, "T2"), (48, 49.9, "T2"), (48, 50, "T3"),
        (86.1, 10, "T1"), (86, 10, "DT"), (77.1, 10, "DT"), (77, 10, "D1"), (50, 22.9, "D1"), (50, 23, "D2"),
        (25.1, 60, "T3"), (25, 60, "DT"), (11.1, 60, "DT"), (11, 60, "D2"), (45, 39.9, "D2"), (45, 40, "DT"),
        (57.1, 30, "DT"), (57, 30, "D2"), (40, 49.9, "DT"), (40, 50, "T3"),
    ],
)  # fmt: skip
def test_each_border_of_duval_s_triangle(ch4, c2h4, zone):
    """IEC 60599, Figure B.3."""
    assert duval.zone(duval.shares(ch4, c2h4, 100 - ch4 - c2h4)) == zone


@pytest.mark.parametrize(
    ("kvs", "test", "parameter", "good", "poor"),
    [
        ((10, 72.5), "breakdown", "oil_breakdown_kv", 40, 30),
        ((73, 170), "breakdown", "oil_breakdown_kv", 50, 40),
        ((171, 330), "breakdown", "oil_breakdown_kv", 60, 50),
        ((10, 72.5), "water", "oil_water_ppm", 30, 40),
        ((73, 170), "water", "oil_water_ppm", 20, 30),
        ((171, 330), "water", "oil_water_ppm", 15, 20),
        ((10, 72.5), "acidity", "oil_acidity_mg_koh_g", 0.15, 0.3),
        ((73, 170), "acidity", "oil_acidity_mg_koh_g", 0.1, 0.2),
        ((171, 330), "acidity", "oil_acidity_mg_koh_g", 0.1, 0.15),
        ((10, 110, 330), "tension", "oil_tension_mn_m", 28, 20),
    ],
)
def test_the_grades_of_oil(kvs, test, parameter, good, poor):
    """IEC 60422:2024, Table 5."""
    nudge = (poor - good) / 100
    for kv in kvs:
        values = (good - nudge, good, poor, poor + nudge)
        assert [oil.grade(value, *oil.limits(test, kv)) for value in values] == ["good", "fair", "fair", "poor"]
    units = [{"id": str(kv), "kv": kv, "commissioned": 2000, "equipment_class": "transformer"} for kv in kvs]
    result = audit(
        equipment=units, measurements=[{"asset": str(kv), "date": "2025-06-01", parameter: poor} for kv in kvs]
    )
    assert {result.finding("insulation_forecast", str(kv), parameter).metrics["limit"] for kv in kvs} == {poor}


def test_the_steps_of_cnaim_s_factors():
    """CNAIM 2.1, Tables 206, 213 and 215, and the bands of Table 5."""
    changes = (95, 95.1, 105, 105.1, 125, 125.1, 200, 200.1)
    assert [cnaim.change_factor(100, now) for now in changes] == [0.9, 1, 1, 1.1, 1.1, 1.2, 1.2, 1.5]
    furans = (4, 4.1, 5, 5.1, 6, 6.1, 7, 7.1)
    assert [paper.factor(ppm) for ppm in furans] == [1, 1.1, 1.1, 1.25, 1.25, 1.4, 1.4, 1.6]
    assert [oil.factor(score, 10) for score in (250, 251, 500, 501, 1000, 1001)] == [1, 1.1, 1.1, 1.2, 1.2, 1.4]
    assert [oil.collar(score) for score in (1000, 1001)] == [0.5, 5.5]
    assert [formulas.band(score) for score in (2.99, 3, 5.49, 5.5, 6.49, 6.5, 7.99, 8)] == [1, 2, 2, 3, 3, 4, 4, 5]


@pytest.mark.parametrize("cooling", thermal.COOLINGS)
def test_rated_load_at_20_c_gives_a_hot_spot_of_98_and_normal_ageing(cooling):
    """IEC 60076-7, Annex E."""
    assert thermal.repeated_day(thermal.COOLINGS[cooling], [1.0], 20)[1:] == pytest.approx((98, 1))


@pytest.mark.parametrize(
    ("cooling", "minutes"),
    [
        (
            "ONAN",
            {
                105: None,
                106: 120,
                130: 120,
                131: 80,
                145: 80,
                146: 45,
                160: 45,
                161: 20,
                175: 20,
                176: 10,
                200: 10,
                201: 0,
            },
        ),
        (
            "dry",
            {100: None, 101: 60, 120: 60, 121: 45, 130: 45, 131: 32, 140: 32, 141: 18, 150: 18, 151: 5, 160: 5, 161: 0},
        ),
    ],
)
def test_emergency_overloads(cooling, minutes):
    """ПТЕЕС, VII.4.12 and 4.20 to 4.22. Its last step for oil is taken as the older and safer 100 %."""
    rating = gridaudit.Rating(mva=1, cooling=cooling)
    assert {percent: rating.emergency_minutes(percent) for percent in minutes} == minutes


def loaded(p_mw, *units):
    windings = {"hv_bus": "A", "lv_bus": "L", "hv_kv": 110, "lv_kv": 10, "sn_mva": 10}
    scheme = {"buses": [*buses(110, "A"), *buses(10, "L")], "sources": [grid()]}
    return audit(
        **scheme, transformers=[windings | own for own in units], loads=[{"id": "P", "bus": "L", "p_mw": p_mw}]
    )


@pytest.mark.parametrize(("p_mw", "rule"), [(12.9, "overload"), (13, "severe-overload")])
def test_an_overload_is_severe_from_130_percent(p_mw, rule):
    assert advice(loaded(p_mw, {"id": "T"})) == {rule}


def test_parallel_units_share_in_inverse_proportion_to_uk():
    """Of two alike but for uk of 6 and 12 %, the first takes two thirds."""
    result = loaded(12, {"id": "T", "uk_percent": 6}, {"id": "U", "uk_percent": 12})
    first, second = (result.finding("loading", name).number("loading_percent") for name in "TU")
    assert (first / second, first + second) == (pytest.approx(2, rel=0.01), pytest.approx(125, rel=0.12))


def test_a_battery_lasts_twenty_years_and_is_spent_below_four_fifths_of_its_capacity():
    """The life is a placeholder. The capacity is IEEE 450's."""
    battery = {"id": "B", "equipment_class": "battery", "commissioned": 2006}
    made = site(equipment=[battery])
    assert gridaudit.classify(made, made.assets["B"]).figure("normal_life_years") == 20
    scores = [audit(equipment=[battery | {"commissioned": year}]).finding("health_index", "B") for year in (2016, 2006)]
    assert [own.number("health_score") for own in scores] == pytest.approx([0.5 * 11**0.5, 5.5], abs=0.01)
    for percent, is_past in ((80.5, False), (79.5, True)):
        result = audit(
            equipment=[battery], measurements=[{"asset": "B", "date": "2025-06-01", "capacity_percent": percent}]
        )
        assert result.finding("insulation_forecast", "B", "capacity_percent").metrics["past_limit"] is is_past


@pytest.mark.parametrize(
    ("cooling", "steady_c", "k11", "k21", "k22", "oil_minutes", "winding_minutes", "oil_k", "gradient_k"),
    [
        # IEC 60076-7:2005, Table 5. The last two are how far each rise climbs from 1 to 1.5 times the rating, by hand.
        ("distribution", 161.36, 1, 1, 2, 180, 4, 42.353, 21.002),
        ("ONAN", 157.16, 0.5, 2, 2, 210, 10, 41.115, 18.045),
        ("ONAF", 157.16, 0.5, 2, 2, 150, 7, 41.115, 18.045),
        ("OF", 173.27, 1, 1.3, 1, 90, 7, 60, 15.268),
        ("OD", 186.75, 1, 1, 1, 90, 7, 52.5, 36.25),
    ],
)
def test_a_step_of_load(cooling, steady_c, k11, k21, k22, oil_minutes, winding_minutes, oil_k, gradient_k):
    def hot_spot_c(minutes):
        return thermal.temperatures(thermal.COOLINGS[cooling], [1, 1.5], [20, 20], minutes)[-1][1]

    assert hot_spot_c(100_000) == pytest.approx(steady_c, abs=0.01)
    for minutes in (10, 60):  # the standard's functions f1 and f2
        f1 = 1 - math.exp(-minutes / (k11 * oil_minutes))
        f2 = k21 * (1 - math.exp(-minutes / (k22 * winding_minutes)))
        f2 -= (k21 - 1) * (1 - math.exp(-minutes * k22 / oil_minutes))
        assert hot_spot_c(minutes) == pytest.approx(98 + oil_k * f1 + gradient_k * f2, abs=0.01)


@pytest.mark.parametrize(
    ("gases", "tops", "points"),
    [
        # CNAIM 2.1, Tables 208 to 212.
        (["h2"], (20, 40, 100, 200), (0, 2, 4, 10, 16)),
        (["ch4", "c2h6", "c2h4"], (10, 20, 50, 150), (0, 2, 4, 10, 16)),
        (["c2h2"], (1, 5, 20, 100), (0, 2, 4, 8, 10)),
    ],
)
def test_each_band_of_the_gas_score(gases, tops, points):
    for gas in gases:
        assert [cnaim.points(gas, top) for top in tops] == list(points[:-1])
        assert [cnaim.points(gas, top + 0.1) for top in tops] == list(points[1:])


def test_the_drawn_triangle_has_the_zones_that_judge():
    for name, corners in duval.CORNERS.items():
        assert {sum(corner) for corner in corners} == {100}
        # Just inside the middle of each edge. The corners go round in either direction.
        for one, other in zip(corners, [*corners[1:], corners[0]], strict=True):
            middle = [(a + b) / 2 for a, b in zip(one, other, strict=True)]
            nudges = [(0.1, -0.05, -0.05), (-0.05, 0.1, -0.05), (-0.05, -0.05, 0.1)]
            near = [[a + sign * b for a, b in zip(middle, own, strict=True)] for own in nudges for sign in (1, -1)]
            assert name in map(duval.zone, near)


@pytest.mark.parametrize(
    ("ethylene", "acetylene", "is_extreme"), [(2400, 0, False), (2401, 0, True), (1500, 101, True)]
)
def test_overheating_is_extreme_by_its_ethylene_or_by_acetylene(ethylene, acetylene, is_extreme):
    """The figures are ours."""
    found = diagnosed(c2h4=(300, ethylene), ch4=(200, 900), c2h2=(0, acetylene))
    assert (found.verdict, found.is_extreme) == ("overheating", is_extreme)


@pytest.mark.parametrize(
    ("test", "kvs", "tops", "points"),
    [
        # CNAIM 2.1, Tables 203 to 205.
        ("water", (10, 72.5), (15, 30, 40, 50), (0, 2, 4, 8, 10)),
        ("water", (73, 110), (15, 20, 30, 40), (0, 2, 4, 8, 10)),
        ("acidity", (10, 20), (0.15, 0.3, 0.5), (2, 4, 8, 10)),
        ("acidity", (21, 72.5), (0.1, 0.15, 0.3, 0.4), (0, 2, 4, 8, 10)),
        ("acidity", (73, 110), (0.05, 0.1, 0.2, 0.3), (0, 2, 4, 8, 10)),
        ("breakdown", (10, 72.5), (30, 40, 50), (10, 4, 2, 0)),
        ("breakdown", (73, 110), (40, 50, 60), (10, 4, 2, 0)),
    ],
)
def test_each_band_of_the_oil_score(test, kvs, tops, points):
    for kv in kvs:
        assert [oil.points(test, top, kv) for top in tops] == list(points[:-1])
        assert [oil.points(test, top + 0.001, kv) for top in tops] == list(points[1:])


@pytest.mark.parametrize(("score", "times_k"), [(0.5, 28.5), (4, 28.5), (10, 285.01), (15, 872.69), (20, 872.69)])
def test_the_failure_probability_is_flat_below_a_score_of_4_and_above_15(score, times_k):
    """CNAIM's cubic with C = 1.087, by hand."""
    assert formulas.Outlook(score, 0.05, 0.001)(0) == pytest.approx(times_k / 1000, rel=1e-4)
