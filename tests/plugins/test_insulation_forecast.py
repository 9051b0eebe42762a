from datetime import date

import pytest

from gridaudit_plugins.insulation_forecast import formulas
from support import advice, audit, errors, gaps

TAN, OHM, OIL, BUSHING = (
    "winding_tan_delta_percent",
    "winding_resistance_mohm",
    "oil_breakdown_kv",
    "bushing_tan_delta_percent",
)
LIMITS = [{"parameter": TAN, "nominal": 0.2, "limit": 1.0}, {"parameter": OHM, "nominal": 2000, "limit": 400}]


def history(values, parameter=TAN, *, unit=None, limits=LIMITS, temperature=None, **tables):
    """Readings exactly four years apart, the last in 2025, on a unit that is 24 years old by then."""
    rows = [
        {"asset": "T", "parameter": parameter, "date": 2025 - 4 * back, "value": value, "temperature_c": temperature}
        for back, value in enumerate(reversed(values))
    ]
    rows += tables.pop("more", [])
    return audit(
        equipment=[{"id": "T", "commissioned": 2001, **(unit or {})}], limits=limits, measurements=rows, **tables
    )


def metrics(result, parameter=TAN):
    return result.finding("insulation_forecast", "T", parameter).metrics


@pytest.mark.parametrize(
    ("values", "parameter", "coefficient", "linear", "guaranteed"),
    [
        ([0.4, 0.6], TAN, 0.5, 24, 0.4 / 0.2 * 4 * 0.4 / 0.6),
        ([0.25, 0.5, 0.6], TAN, 0.5, 24, 0.4 / 0.1 * 4),
        ([0.55, 0.5, 0.6], TAN, 0.5, 24, 0.4 / 0.1 * 4 * 0.5 / 0.6),
        ([1600, 1200], OHM, 0.5, 24, 800 / 400 * 4 * 0.8),
        ([0.7, 0.6], TAN, 0.5, 24, None),
        ([0.6], TAN, 0.5, 24, None),
        ([0.15, 0.1], TAN, 1, None, None),
        ([0.9, 1.1], TAN, 0, 0, 0),
    ],
)
def test_both_methods_by_hand(values, parameter, coefficient, linear, guaranteed):
    found = metrics(history(values, parameter), parameter)
    assert [
        found[name] for name in ("resource_coefficient", "linear_remaining_years", "guaranteed_years")
    ] == pytest.approx([coefficient, linear, guaranteed])


def test_next_test_is_four_years_at_most():
    assert metrics(history([0.4, 0.41]))["next_test"] == date(2029, 1, 1)
    assert metrics(history([0.4, 0.8]))["next_test"] == date(2026, 1, 1)  # 0.2 / 0.4 x 4 x 0.5 = 1 year


@pytest.mark.parametrize(
    ("parameter", "value", "settings", "expected"),
    [
        (OHM, 1000, None, 2250),
        (OHM, 1000, {"resistance_factor_per_10k": 2}, 4000),
        (TAN, 0.85805, None, 0.5),
        (OIL, 50, None, 50),
    ],
)
def test_readings_at_40_degrees_are_corrected(parameter, value, settings, expected):
    result = history([value], parameter, unit={"kv": 110}, temperature=40, settings={"insulation_forecast": settings})
    assert metrics(result, parameter)["last_value"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("parameter", "unit", "limit"),
    [
        (TAN, {}, 1),
        (OHM, {"kv": 35}, 300),
        (OIL, {"kv": 72.5}, 30),
        (OIL, {"kv": 110}, 40),
        (OIL, {"kv": 330}, 50),
        (BUSHING, {"nameplate_tan_delta_percent": 0.35}, 0.7),
        ("wiring_resistance_mohm", {}, 0.5),
    ],
)
def test_default_limits_are_used_and_shown(parameter, unit, limit):
    finding = history([6], parameter, unit=unit, limits=[]).finding("insulation_forecast", "T", parameter)
    assert finding.metrics["limit"] == limit
    assert "standard" in {default.trust for default in finding.defaults}


def test_no_default_limit_is_stretched_past_its_range():
    assert "no limit" in gaps(history([900], OHM, unit={"kv": 110}, limits=[]), "insulation_forecast", "T")


def test_without_a_nominal_value_wear_counts_from_the_first_reading():
    assert metrics(history([0.4, 0.5, 0.6], limits=[]))["linear_remaining_years"] == pytest.approx(16)


def test_a_typing_error_inside_the_history_is_left_out():
    result = history([0.3, 0.4, 5.0, 0.6])
    assert metrics(result)["guaranteed_years"] == pytest.approx(0.4 / 0.2 * 8 * 0.4 / 0.6)
    assert advice(result) == {"earlier-outlier"}


@pytest.mark.parametrize(
    ("values", "rules"),
    [
        ([0.4, 0.42, 4.4], {"retest-past-limit", "retest-critical-bushing"}),
        ([4.4], {"retest-past-limit", "retest-critical-bushing"}),
        ([0.4, 4.2, 4.4], {"critical-bushing", "spent-replace"}),
        ([0.7, 0.75, 0.85], {"spent-replace"}),
    ],
)
def test_a_replacement_needs_a_confirmed_reading(values, rules):
    result = history(values, BUSHING, unit={"nameplate_tan_delta_percent": 0.4})
    assert advice(result) - {"worst-health-band"} == rules


def test_an_impractical_interval_calls_for_repair():
    assert "interval-too-short" in advice(history([0.3, 0.6, 0.95]))


@pytest.mark.parametrize("values", [[3000, 7000, 3500], [9000, 8000, 3000]])
def test_scatter_far_from_the_limit_is_no_alarm(values):
    assert advice(history(values, OHM)) == set()


def test_a_reading_near_its_limit_is_flagged_without_a_nominal_value():
    assert "near-limit" in advice(history([0.95, 0.96], limits=[]))


def test_a_run_of_readings_past_the_limit_confirms_itself_and_one_jump_does_not():
    assert "spent-replace" in advice(history([0.4, 0.1, 0.02], "wiring_resistance_mohm"))
    assert advice(history([68, 66, 25], OIL, unit={"kv": 10})) == {"retest-past-limit"}


def test_drying_restarts_the_history():
    result = history([0.9, 1.2, 0.4, 0.6], treatments=[{"asset": "T", "date": 2017 + 1, "kind": "drying"}])
    assert metrics(result)["readings"] == 2
    assert metrics(result)["linear_remaining_years"] == pytest.approx(7, abs=0.01)


def test_oil_treatment_does_not_restart_the_winding():
    result = history([0.4, 0.5, 0.6], treatments=[{"asset": "T", "date": 2022, "kind": "oil_treatment"}])
    assert metrics(result)["readings"] == 3


def test_a_treatment_with_no_test_since_asks_for_one():
    result = history([0.9, 1.2], treatments=[{"asset": "T", "date": "2025-06-01", "kind": "drying"}])
    assert advice(result) == {"test-overdue"}


def test_later_readings_are_ignored_and_the_worse_of_one_day_is_used():
    more = [{"asset": "T", "parameter": TAN, "date": day, "value": value} for day, value in [(2027, 0.9), (2025, 0.55)]]
    assert metrics(history([0.4, 0.5], more=more))["last_value"] == 0.55


@pytest.mark.parametrize(
    ("values", "trend"),
    [
        ([0.4, 0.5, 0.6], "too_few_readings"),
        ([0.5, 0.42, 0.55, 0.45, 0.52], "no_clear_trend"),
        ([0.3, 0.4, 0.45, 0.6], "worsening"),
        ([0.6, 0.5, 0.45, 0.3], "improving"),
    ],
)
def test_the_trend_can_say_that_there_is_none(values, trend):
    assert metrics(history(values))["trend"] == trend


def test_the_trend_by_hand():
    # Per step, the ten slopes are .02 .06 .06 .073 .08 .08 .087 .10 .10 .14. At most one inversion of five
    # readings has the chance 5/120 < 5 %, so the interval runs from the second slope to the ninth.
    found = metrics(history([0.30, 0.40, 0.42, 0.56, 0.62]))
    steps = [4 * found[f"trend_{name}per_year"] for name in ("low_", "", "high_")]
    assert steps == pytest.approx([0.06, 0.08, 0.10])


def test_swapped_limits_are_refused():
    assert "swapped" in errors(limits=[{"parameter": TAN, "nominal": 1, "limit": 0.3}])


@pytest.mark.parametrize(("last", "is_slowing"), [(27.9, True), (28, False), (19, False)])
def test_a_trend_is_slowing_by_its_rates_and_not_its_steps(last, is_slowing):
    """2 a year for one year, and then four years more."""
    assert formulas.is_slowing([1, 2, 6], [18, 20, last]) == is_slowing
