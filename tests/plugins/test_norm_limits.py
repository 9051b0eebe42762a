"""The limits of routine tests, each on both sides. An emergency limit is always our judgement."""

import pytest

import gridaudit
from support import site

UA, US = "ukrainian", "international"
# The test, the set of norms, the asset's class and kV, and the limits for a watch, a repair and an emergency.
MOST = [
    # ПТЕЕС, Annexes 1 and 2; РД 34.45-51.300-97.
    ("winding_spread_percent", UA, "transformer", 10, None, 2, None),
    ("ratio_deviation_percent", UA, "transformer", 10, None, 2, None),
    ("winding_tan_delta_percent", UA, "transformer", 110, 1, 2.5, None),
    ("capacitance_change_percent", UA, "bushing", 110, None, 5, None),
    ("bushing_capacitance_change_percent", UA, "transformer", 110, None, 5, None),
    ("bushing_tan_delta_percent", UA, "bushing", 150, 0.7, 1.5, 5),
    ("bushing_tan_delta_percent", UA, "bushing", 220, 0.6, 1.2, 5),
    ("bushing_tan_delta_percent", UA, "bushing", 330, 0.6, 1, 5),
    ("oil_tan_delta_90c_percent", UA, "transformer", 110, 10, 15, None),
    ("oil_flash_point_fall_k", UA, "transformer", 110, 5, 15, None),
    ("temperature_excess_k", UA, "breaker", 10, 5, 30, None),
    ("earth_resistance_ohm", UA, "earthing", 10, 4, 10, None),
    ("earth_resistance_ohm", UA, "earthing", 110, None, 0.5, None),
    # ПУЭ, Table 1.8.40, and half as much again.
    ("cable_leakage_ua", UA, "cable", 6, 200, 300, None),
    ("cable_leakage_ua", UA, "cable", 10, 500, 750, None),
    ("cable_leakage_ua", UA, "cable", 35, 2500, 3750, None),
    ("leakage_asymmetry", UA, "cable", 10, 3, 8, None),
    # NETA MTS, IEC 60422, IEEE 80 and 142, ISO 20816-3.
    ("winding_spread_percent", US, "transformer", 10, None, 2, None),
    ("ratio_deviation_percent", US, "transformer", 10, None, 0.5, None),
    ("winding_tan_delta_percent", US, "transformer", 110, 0.5, 1, None),
    ("oil_tan_delta_90c_percent", US, "transformer", 170, 10, 50, None),
    ("oil_tan_delta_90c_percent", US, "transformer", 220, 10, 20, None),
    ("temperature_excess_k", US, "breaker", 10, 4, 15, None),
    ("earth_resistance_ohm", US, "earthing", 10, 5, 10, None),
    ("earth_resistance_ohm", US, "earthing", 110, None, 1, None),
    ("vibration_mm_s", US, "motor", 6, 4.5, 7.1, 11.2),
    # Ours.
    ("joint_temperature_c", UA, "breaker", 10, 75, 90, 120),
    ("bearing_temperature_c", UA, "motor", 6, 80, 95, 120),
    ("capacitance_change_percent", UA, "transformer", 110, 5, 10, None),
    ("instrument_tan_delta_percent", UA, "instrument_transformer", 110, 3, 5, 10),
    ("opening_time_ms", UA, "breaker", 10, 120, 150, 1000),
    ("closing_time_ms", UA, "breaker", 10, 800, 1000, None),
    ("closing_time_ms", UA, "vacuum_breaker", 10, 150, 300, None),
    ("contact_resistance_uohm", UA, "breaker", 10, 250, 500, 5000),
    ("contact_resistance_uohm", UA, "breaker", 110, 1300, 2000, 20000),
    ("opening_time_times_earlier", UA, "breaker", 10, 1.3, 1.75, None),
    ("earth_resistance_times_earlier", UA, "earthing", 10, 2, 3, None),
    ("cable_leakage_times_earlier", UA, "cable", 10, 2, 4, None),
    ("arrester_current_times_lowest", UA, "arrester", 110, 2, 3, None),
    ("arrester_current_times_earlier", UA, "arrester", 110, 1.5, 2, None),
]
LEAST = [
    # ПТЕЕС and РД 34.45-51.300-97, at 20 °C.
    ("insulation_mohm", UA, "transformer", 35, None, 300, 0.5),
    ("insulation_mohm", UA, "transformer", 110, 600, 300, 0.5),
    *(("insulation_mohm", UA, machine, 0.4, None, 1, None) for machine in ("motor", "generator")),
    *(("insulation_mohm", UA, machine, 6, 60, 40, 0.5) for machine in ("motor", "generator")),
    *(("insulation_mohm", UA, machine, 10, 100, 70, 0.5) for machine in ("motor", "generator")),
    ("insulation_mohm", UA, "cable", 0.4, None, 0.5, None),
    ("insulation_mohm", UA, "breaker", 0.4, None, 1, None),
    ("insulation_mohm", UA, "breaker", 10, None, 300, 0.5),
    ("insulation_mohm", UA, "breaker", 150, None, 1000, 0.5),
    ("insulation_mohm", UA, "breaker", 220, None, 3000, 0.5),
    ("insulation_mohm", UA, "arrester", 110, None, 3000, 0.5),
    ("insulation_mohm", UA, "instrument_transformer", 35, 500, 100, 0.5),
    ("insulation_mohm", UA, "instrument_transformer", 110, 1000, 300, 0.5),
    ("rotor_insulation_mohm", UA, "generator", 10, 0.5, 0.2, None),
    ("oil_flash_point_c", UA, "transformer", 110, None, 125, None),
    # IEEE 43 and 450.
    *(("insulation_mohm", US, machine, 0.4, None, 5, None) for machine in ("motor", "generator")),
    *(("insulation_mohm", US, machine, 6, None, 100, 0.5) for machine in ("motor", "generator")),
    ("polarisation_index", US, "motor", 6, 1.5, 1, None),
    ("capacity_of_rating_percent", US, "battery", 0.2, 90, 80, 50),
    # Ours.
    ("capacity_left_percent", US, "battery", 0.2, 85, 70, 50),
    ("insulation_mohm", UA, "cable", 10, None, 10, 0.5),
    ("insulation_mohm", UA, "arrester", 35, None, 1000, 0.5),
    ("absorption_ratio", UA, "transformer", 110, 1.2, 1.1, None),
    ("insulation_left_percent", UA, "transformer", 110, 50, 20, None),
]
# РД 34.45-51.300-97, Tables 9.2 and 9.3: the most µΩ by rated current, and the longest closing and opening in ms.
BREAKERS = {
    "ВМГ-133": ({600: 100, 1000: 75}, 230, 100),
    "ВМГ-10": ({630: 75, 1000: 70}, 300, 120),
    "ВПМ-10": ({630: 78, 1000: 72}, 300, 120),
    "ВМП-10": ({600: 55, 1000: 40, 1500: 30}, 300, 100),
    "ВМПЭ-10": ({630: 50, 1000: 40, 1600: 30}, 300, 70),
    "ВМПП-10": ({630: 55, 1000: 45, 1600: 32}, 200, 100),
    "ВК-10": ({630: 50, 1000: 45, 1600: 25}, 75, 50),
    "С-35": ({630: 310, 3200: 60}, 340, 50),
    "МКП-35": ({1000: 250}, 400, 50),
    "ВТ-35": ({630: 550}, 350, 120),
    "ВТД-35": ({630: 550}, 350, 120),
    "МКП-110": ({630: 1300, 1000: 800}, 600, 50),
    "У-110": ({2000: 800}, 700, 60),
    "ММО-110": ({1250: 180}, 150, 50),
    "МКП-220": ({1000: 1200}, 700, 30),
}


def assert_limits(test, side, limits, norm_set=UA, margin=0.001, **asset):
    made = site(settings={"norms": {"norm_set": norm_set}}, equipment=[{"id": "A", **asset}])
    norm = next(own for own in gridaudit.norms_for(made, made.assets["A"], test) if own.side == side)
    way, milder = 1 if side == "most" else -1, "pass"
    for grade, limit in zip(("watch", "fail", "emergency"), limits, strict=True):
        if limit is not None:
            assert [norm.grade(limit * (1 + way * share))[0] for share in (-margin, margin)] == [milder, grade]
            milder = grade
    assert norm.grade(1e9 if side == "most" else 0)[0] == milder


@pytest.mark.parametrize(
    ("side", "row"), [*(("most", row) for row in MOST), *(("least", row) for row in LEAST)], ids=str
)
def test_a_limit_by_class(side, row):
    test, norm_set, equipment_class, kv, *limits = row
    assert_limits(test, side, limits, norm_set, equipment_class=equipment_class, kv=kv)


@pytest.mark.parametrize("name", BREAKERS)
def test_the_limits_of_an_oil_breaker(name):
    """The norm's figure calls for a watch. A repair takes half as much again, or a quarter more of a time."""
    contacts, closing_ms, opening_ms = BREAKERS[name]
    for rated_a, most in contacts.items():
        limits = most, 1.5 * most, 15 * most
        assert_limits("contact_resistance_uohm", "most", limits, margin=0.02, type=name, rated_a=rated_a)
    assert_limits("closing_time_ms", "most", (closing_ms, 1.25 * closing_ms, None), margin=0.02, type=name)
    assert_limits("opening_time_ms", "most", (opening_ms, 1.25 * opening_ms, 1000), margin=0.02, type=name)


@pytest.mark.parametrize(("rated_a", "most"), [(600, 220), (1000, 120), (2000, 50)])
def test_the_contacts_of_a_disconnector(rated_a, most):
    """РД 34.45-51.300-97. At 600 A the figure is that of the РЛН, the higher of two."""
    limits = most, 1.5 * most, 15 * most
    assert_limits("contact_resistance_uohm", "most", limits, equipment_class="disconnector", rated_a=rated_a)


@pytest.mark.parametrize(
    ("name", "least", "watch", "most"),
    [
        ("ОПН-110", None, 1000, 1200),
        ("ОПН-150", None, 1200, 1500),
        ("ОПН-220", None, 1400, 1800),
        ("ОПН-330", None, 2400, 3000),
        ("РВС-35", 200, None, 620),
        ("РВМ-6", 120, None, 220),
        ("РВМ-10", 200, None, 280),
    ],
)
def test_the_current_of_an_arrester(name, least, watch, most):
    """РД 34.45-51.300-97, section 21, in µA."""
    assert_limits("arrester_current_ua", "most", (watch, most, 5 * most), type=name)
    if least:
        assert_limits("arrester_current_ua", "least", (None, least, None), type=name)
