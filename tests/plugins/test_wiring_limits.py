"""The limits that keep people safe in building wiring, each on both sides and with its source."""

import math
from itertools import pairwise

import pytest

from gridaudit_plugins.protection import capacity, curves
from gridaudit_plugins.wiring import limits
from support import audit


def checks(settings=None, readings=None, **cells):
    circuit = {"id": "W", "board": "main", "device": "B16", "cable": "3x2.5 Cu", "length_m": 10, "use": "sockets"}
    measured = [{"asset": "W", "date": "2025-01-01", **readings}] if readings else []
    result = audit(
        settings={"wiring": settings or {}},
        buses=[{"id": "main", "kv": 0.4}],
        sources=[{"id": "s", "bus": "main", "loop_impedance_ohm": 0.15}],
        circuits=[circuit | cells],
        measurements=measured,
    )
    return result.finding("wiring", "W").metrics


@pytest.mark.parametrize(
    ("rcd", "result"), [("10 mA", "pass"), ("30 mA", "pass"), ("31 mA", "fail"), ("100 mA", "fail")]
)
def test_a_personal_rcd_is_of_30_ma(rcd, result):
    """IEC 60364-4-41, 415.1."""
    assert checks(rcd=rcd)["rcd"] == result


@pytest.mark.parametrize(
    ("rcd", "ms", "result"),
    [
        ("30 mA", 300, "pass"),
        ("30 mA", 301, "fail"),
        ("30 mA", ">300", "fail"),
        ("30 mA", 0, "needs_data"),
        ("300 mA", 300, "pass"),
        ("300 mA", 301, "needs_data"),
        ("300 mA", 500, "needs_data"),
        ("300 mA", 501, "fail"),
        ("300 mA S", 500, "pass"),
        ("300 mA S", 501, "fail"),
    ],
)
def test_an_rcd_trips_in_300_ms_or_in_500_if_it_is_selective(rcd, ms, result):
    """IEC 61008."""
    assert checks(rcd=rcd, readings={"rcd_trip_ms": ms})["rcd_trip"] == result


@pytest.mark.parametrize(
    ("volts", "tn_s", "tt_s"),
    [(120, 0.8, 0.3), (121, 0.4, 0.2), (230, 0.4, 0.2), (232, 0.2, 0.07), (400, 0.2, 0.07), (401, 0.1, 0.04)],
)
def test_disconnection_times(volts, tn_s, tt_s):
    """BS 7671 Table 41.1, which follows IEC 60364-4-41."""
    assert [limits.disconnection_s(system, volts, final=True) for system in ("TN", "TT")] == [tn_s, tt_s]
    assert [limits.disconnection_s(system, volts, final=False) for system in ("TN", "TT")] == [5, 1]


@pytest.mark.parametrize(
    ("earthing", "use", "device", "seconds"),
    [
        ("TT", "sockets", "B16", 0.2),
        ("TT", "distribution", "B16", 1),
        ("TN", "sockets", "gG 63", 0.4),
        ("TN", "sockets", "gG 80", 5),
        ("TN", "fixed", "gG 32", 0.4),
        ("TN", "fixed", "gG 35", 5),
    ],
)
def test_which_circuits_have_the_short_time(earthing, use, device, seconds):
    """IEC 60364-4-41, 411.3.2.2: sockets up to 63 A, and fixed equipment up to 32 A."""
    assert checks({"earthing": earthing}, use=use, device=device)["disconnection_s"] == seconds


@pytest.mark.parametrize(("ohm", "result"), [(2.18, "pass"), (2.19, "fail")])
def test_a_measured_loop_is_held_to_four_fifths_of_the_limit(ohm, result):
    """BS 7671 Table 41.3 gives 2.73 Ω for a B16, and 0.8 of that is 2.185."""
    assert checks(rcd="no", readings={"earth_loop_impedance_ohm": ohm})["disconnection"] == result


@pytest.mark.parametrize(("residual_ma", "ohm"), [(30, 1667), (100, 500), (300, 167), (500, 100)])
def test_the_greatest_loop_behind_an_rcd(residual_ma, ohm):
    """BS 7671 Table 41.5."""
    assert checks(rcd=f"{residual_ma} mA")["most_loop_ohm"] == pytest.approx(ohm, abs=0.5)


@pytest.mark.parametrize(("letter", "quick", "in_5_s"), [("B", 5, 5), ("C", 10, 10), ("D", 20, 10)])
def test_the_current_that_trips_an_mcb(letter, quick, in_5_s):
    """BS 7671 Table 41.3, and IEC 60898-1 for the current that it holds."""
    assert [limits.mcb_tripping_a(letter, 16, seconds) for seconds in (0.4, 4.9, 5)] == [16 * quick] * 2 + [16 * in_5_s]
    assert limits.MCB_BANDS[letter][0] == {"B": 3, "C": 5, "D": 10}[letter]
    curve = curves.mcb(letter, 16, 0.01)
    assert curves.at_once_from_a(curve) == 16 * quick and curves.time_s(curve, 16 * quick - 0.1) > 0.9
    assert (curves.time_s(curve, 23.1), curves.time_s(curve, 23.3) < 3600) == (math.inf, True)  # 1.45 In


@pytest.mark.parametrize(("rated_a", "seconds"), [(32, 60), (33, 120)])
def test_an_mcb_at_two_and_a_half_times_its_rating(rated_a, seconds):
    """IEC 60898-1 allows 60 s at 2.55 In, and 120 s above 32 A."""
    assert curves.time_s(curves.mcb("C", rated_a, 0.01), 2.55 * rated_a) == pytest.approx(seconds, rel=0.03)


@pytest.mark.parametrize(
    ("material", "section", "k"), [("Cu", 300, 115), ("Cu", 301, 103), ("Al", 300, 76), ("Al", 301, 68)]
)
def test_the_factor_k_in_pvc(material, section, k):
    """IEC 60364-4-43 Table 43A."""
    assert limits.withstand_factor(material, section) == k


@pytest.mark.parametrize(("cable", "a2s"), [("3x2.5 Cu", 82_656), ("3x2.5 Al", 36_100)])
def test_what_a_cable_withstands(cable, a2s):
    assert checks(cable=cable)["withstand_a2s"] == pytest.approx(a2s, abs=1)


def test_what_an_mcb_of_class_3_lets_through():
    """EN 60898-1, for curve C up to 16 A. Between its test currents the line is straight."""
    currents = (1000, 3000, 3750, 4500, 6000, 10_000, 20_000)
    assert [limits.class_3_a2s("C", 16, own) for own in currents] == [17e3, 17e3, 22_500, 28e3, 40e3, 80e3, 80e3]
    assert limits.class_3_a2s("C", 17, 3000) > 17e3 and limits.class_3_a2s("C", 63, 3000)
    assert limits.class_3_a2s("C", 64, 3000) is None


@pytest.mark.parametrize(("rated_a", "times"), [(4, 2.1), (6, 1.9), (15, 1.9), (16, 1.6), (400, 1.6)])
def test_the_current_that_surely_blows_a_gg_fuse(rated_a, times):
    """IEC 60269-2, from recall."""
    assert curves.gg_blowing_times(rated_a) == times


@pytest.mark.parametrize(("rated_a", "hours"), [(63, 1), (80, 2), (160, 2), (200, 3), (400, 3), (500, 4)])
def test_the_conventional_time_of_a_gg_fuse(rated_a, hours):
    """IEC 60269-1, from recall."""
    assert curves.time_s(curves.gg_fuse(rated_a), 1.6 * rated_a) == pytest.approx(3600 * hours)


@pytest.mark.parametrize(
    ("device", "capacity_a", "result"),
    [("B20", 20, "pass"), ("B20", 19.9, "fail"), ("gG 20", 22.1, "pass"), ("gG 20", 22, "fail")],
)
def test_a_device_protects_its_cable_from_overload(device, capacity_a, result):
    """IEC 60364-4-43, 433.1: In ≤ Iz, and I2 ≤ 1.45 Iz. For a gG 20, I2 is 32 A, so Iz is at least 22.07."""
    assert checks(device=device, capacity_a=capacity_a)["overload"] == result


@pytest.mark.parametrize(
    ("use", "length_m", "result"),
    [("lighting", 23.9, "pass"), ("lighting", 24, "fail"), ("fixed", 39.9, "pass"), ("fixed", 40, "fail")],
)
def test_voltage_drop_is_three_percent_for_lighting_and_five_otherwise(use, length_m, result):
    """IEC 60364-5-52 Table G.52.1. 16 A in 2.5 mm² of copper drops 0.288 V a metre, against 6.9 and 11.5 V."""
    assert checks(use=use, load="16 A", length_m=length_m)["voltage_drop"] == result


@pytest.mark.parametrize(
    ("cable", "result"), [("4x10 Cu", "pass"), ("4x6 Cu", "fail"), ("4x16 Al", "pass"), ("4x10 Al", "fail")]
)
def test_the_least_pen_conductor(cable, result):
    """IEC 60364-5-54, 543.4.1."""
    assert checks({"earthing": "TN-C"}, cable=cable, use="fixed")["pen"] == result


def test_capacities_rise_smoothly_with_the_section():
    """A guard against a slip in the table: a power of the section near 0.62, and about 0.76 as much in aluminium."""
    for phases, at_one_mm2 in ((1, 15.0), (3, 13.5)):
        for section in capacity.SECTIONS_MM2:
            copper_a = capacity.table_capacity_a("Cu", section, phases)
            assert copper_a == pytest.approx(at_one_mm2 * section**0.62, rel=0.06)
            aluminium_a = capacity.table_capacity_a("Al", section, phases)
            assert section == 1.5 or aluminium_a == pytest.approx(0.76 * copper_a, rel=0.035)


def test_an_mcb_opens_at_once_in_half_a_cycle():
    """IEC 60898-1: from 10 In on curve C. Just below, it takes 400 / 10² s."""
    curve = curves.mcb("C", 16, curves.AT_ONCE_S)
    assert (curves.time_s(curve, 160), curves.time_s(curve, 159.99)) == pytest.approx((0.01, 4), rel=1e-3)
    assert curves.at_once_from_a(curve) == 160


@pytest.mark.parametrize(("section", "phases", "amperes"), [(0.75, 1, 6), (0.75, 3, 6), (1, 1, 15), (1, 3, 13.5)])
def test_thin_copper(section, phases, amperes):
    """BS 7671, Tables 4F3A and 4D2A, from recall."""
    assert capacity.table_capacity_a("Cu", section, phases) == amperes
    assert capacity.table_capacity_a("Al", section, phases) is None


def test_the_capacity_of_each_standard_section():
    """IEC 60364-5-52, Tables B.52.2 and B.52.4, method C, from recall: copper and aluminium, one phase and three."""
    table = """1.5: 19.5 17.5; 2.5: 27 24 21 18.5; 4: 36 32 28 25; 6: 46 41 36 32; 10: 63 57 49 44; 16: 85 76 66 59;
        25: 112 96 83 73; 35: 138 119 103 90; 50: 168 144 125 110; 70: 213 184 160 140; 95: 258 223 195 170;
        120: 299 259 226 197; 150: 344 299 261 227; 185: 392 341 298 259; 240: 461 403 352 305"""
    for section, amperes in (row.split(":") for row in table.split(";")):
        found = [capacity.table_capacity_a(metal, float(section), n) for metal in ("Cu", "Al") for n in (1, 3)]
        assert list(filter(None, found)) == list(map(float, amperes.split()))


@pytest.mark.parametrize(
    ("rated_a", "quick_ohm", "slow_ohm"),
    [(5, 9.10, 16.8), (15, 2.43, 5.08), (20, 1.68, 3.64), (30, 1.04, 2.51), (45, 0.56, 1.51), (60, 0.40, 1.07)],
)
def test_a_rewirable_fuse_blows_in_time_at_its_greatest_loop(rated_a, quick_ohm, slow_ohm):
    """BS 7671, Tables 41.2 and 41.4, at 0.95 × 230 V, from recall."""
    curve = curves.rewirable_fuse(rated_a)
    for ohm, seconds in ((quick_ohm, 0.4), (slow_ohm, 5)):  # the ohms are rounded
        assert curves.time_s(curve, 218.5 / (0.99 * ohm)) < seconds < curves.time_s(curve, 218.5 / (1.01 * ohm))


def test_each_standard_gg_fuse_has_a_curve_and_is_slower_than_the_one_below():
    ratings = [2, 4, 6, 8, 10, 12, 13, 16, 20, 25, 32, 35, 40, 50, 63, 80, 100, 125, 160, 200, 224, 250, 315, 355]
    ratings += [400, 425, 500, 630, 800, 1000, 1250]
    for rated_a, larger_a in pairwise(ratings):
        smaller_s, larger_s = (curves.time_s(curves.gg_fuse(own), 11 * larger_a) for own in (rated_a, larger_a))
        assert smaller_s <= larger_s < 5
