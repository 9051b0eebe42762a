"""Each threshold of the default rules, on both sides. Those marked as ours have no source but our judgement."""

from functools import cache

import pytest

from gridaudit.advice.packs import load_rules
from gridaudit.extension.registry import load_registry

# The rule, the name that it reads, a value at which it fires, and the nearest at which it does not.
EDGES = [
    # IEC 60076-7: 130 % for a large unit in a long emergency, 150 % for a medium one, and bubbles above 140 °C.
    ("severe-overload", "loading.loading_percent", 130, 129.9),
    ("overload", "loading.loading_percent", 129.9, 130),
    ("overload", "loading.loading_percent", 100.1, 100),
    ("no-firm-capacity", "loading.worst_outage_percent", 150.1, 150),
    ("cannot-stand-in-for-an-overload", "loading.worst_outage_percent", 150.1, 150),
    ("hot-spot-too-high", "loading.hot_spot_c", 140.1, 140),
    # EN 50160: within a tenth of the nominal voltage.
    ("voltage-out-of-range", "loading.lowest_voltage_pu", 0.899, 0.9),
    # IEC 60364-4-43: the adiabatic rule holds for 5 s.
    ("slow-clearing", "fire_hazard.worst_clearing_end_s", 5.01, 5),
    # CNAIM 2.1, 6.13: 5 ppm of furan stands for a DP of 250.
    ("furans-show-spent-paper", "oil_and_paper.paper_dp", 250, 250.1),
    # NETA MTS: a pole that is half as much again as the best.
    ("one-pole-worse", "switchgear.times_best_pole", 1.51, 1.5),
    # Ours.
    ("furans-show-aged-paper", "oil_and_paper.paper_dp", 400, 400.1),
    ("oil-results-only-fair", "oil_and_paper.fair_results", 2, 1),
    ("contacts-much-worse", "switchgear.times_earlier", 2, 1.99),
    ("contacts-worse", "switchgear.times_earlier", 1.5, 1.49),
    ("endurance-nearly-used", "switchgear.endurance_used", 0.8, 0.79),
    ("critical-bushing", "insulation_forecast.times_nominal", 3, 2.99),
    ("battery-far-below-capacity", "insulation_forecast.last_value", 67.9, 68.1),
    ("near-limit", "insulation_forecast.headroom", 0.099, 0.1),
    ("low-resource", "insulation_forecast.resource_coefficient", 0.249, 0.25),
    ("retest-suspect", "insulation_forecast.least_headroom", 0.8, 0.801),
    ("likely-past-limit-in-a-year", "insulation_forecast.p_past_limit_next_year", 0.2, 0.199),
    ("interval-too-short", "insulation_forecast.p_past_limit_next_year", 0.5, 0.499),
    ("interval-too-short", "insulation_forecast.interval_years", 0.499, 0.5),
    ("test-due", "insulation_forecast.days_to_test_due", 180, 181),
    ("sound-insulation", "insulation_forecast.days_to_test", -1280, -1281),  # four years, less the 180 days' notice
    ("thin-margin", "overcurrent_risk.margin_percent", 9.99, 10),
    ("cable-keeps-failing", "failure_log.recent_failures", 3, 2),
    ("mostly-unprotected", "fire_hazard.worst_slow_share_low", 0.5, 0.499),
    ("partly-unprotected", "fire_hazard.worst_slow_share_low", 0.1, 0.099),
    ("device-too-large", "fire_hazard.rated_a", 23.5, 23.3),  # 1.2 × 19.5 A
    ("wiring-breaking-capacity-unknown", "wiring.fault_ka", 6.01, 6),
    ("emergency-overload-with-ties-closed", "loading.emergency_minutes", 60, 59),
    ("load-can-be-shared", "loading.shared_percent", 90, 90.1),
    ("worn-out", "age_risk.failure_rate_per_year", 0.2, 0.199),
    ("far-past-service-life", "age_risk.life_used", 1.5, 1.499),
    ("aged-sole-feed", "supply_reliability.share_of_energy", 0.1, 0.099),
    ("long-outages", "supply_reliability.outage_hours_per_year", 48.1, 48),
    ("disconnectors-not-listed", "supply_reliability.share_without_disconnectors", 0.5, 0.499),
    ("often-in-forced-outage", "markov_reliability.p_forced_outage", 0.0201, 0.02),
    # Ours: where a figure is taken for a slip.
    ("implausible-age", "age_risk.age_years", 100.1, 100),
    ("implausible-failure-rate", "age_risk.failure_rate_per_year", 12.1, 12),
    ("implausible-cable", "asset.length_m", 1001, 1000),
    ("implausible-loading", "loading.loading_percent", 1000, 999),
    ("implausible-source-rx", "asset.rx", 2.01, 2),
    ("implausible-mttf", "markov_reliability.mttf_hours", 23.9, 24),
    ("implausible-wrecks", "overcurrent_risk.wrecks_per_year", 0.501, 0.5),
    ("implausible-current", "overcurrent_risk.breaking_current_ka", 301, 300),
    ("implausible-outage-time", "supply_reliability.outage_hours_per_year", 2001, 2000),
    ("wiring-supply-loop-doubted", "asset.loop_impedance_ohm", 10.1, 10),
]


@cache
def book():
    return load_rules(load_registry())


def fires(rule_id, values):
    """The rule's own example, with these values in place of its."""
    rule = next(rule for rule in book().rules if rule.id == rule_id)
    example = next(example for example in rule.examples if example.fires)
    thresholds = {f"threshold.{name}": value for name, value in book().thresholds.items()}
    return rule.condition.evaluate({**thresholds, **example.values, **values}.get)


@pytest.mark.parametrize(("rule", "name", "past", "within"), EDGES)
def test_a_threshold_on_both_sides(rule, name, past, within):
    assert (fires(rule, {name: float(past)}), fires(rule, {name: float(within)})) == (True, False)


@pytest.mark.parametrize(
    ("rule", "quiet", "name", "past", "within"),
    [
        ("voltage-out-of-range", "loading.lowest_voltage_pu", "loading.highest_voltage_pu", 1.101, 1.1),
        ("implausible-cable", "asset.length_m", "asset.section_mm2", 1001.0, 1000.0),
    ],
)
def test_the_second_threshold_of_a_rule(rule, quiet, name, past, within):
    assert [fires(rule, {quiet: 1.0, name: value}) for value in (past, within)] == [True, False]
