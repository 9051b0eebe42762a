import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gridaudit_plugins.protection import curves
from support import advice, audit, errors, gaps

SOURCE = {"id": "S", "bus": "A", "ik3_max_ka": 3, "ik3_min_ka": 2, "rx": 1, "x0x": 1, "r0x0": 1}
CABLE = {"id": "W", "from_bus": "A", "to_bus": "B", "length_m": 100, "material": "Cu", "section_mm2": 2.5, "phases": 1}
MCB = {"id": "QF", "bus": "A", "to": "W", "kind": "mcb", "curve": "C", "rated_a": 16}


def building(cables=(CABLE,), devices=(MCB,), **tables):
    buses = [{"id": name, "kv": 0.4} for name in "ABC"]
    return audit(**{"buses": buses, "sources": [SOURCE], "cables": cables, "protective_devices": devices, **tables})


def finding(result, item="line_neutral", cable="W"):
    return result.finding("fire_hazard", cable, item)


def current_a(metres, phase_mm2=2.5, return_mm2=2.5):
    """Phase voltage over the loop, with no sequence components."""
    volts = 0.9 * 400 / math.sqrt(3)
    source = volts / 2000 * (1 + 1j) / math.sqrt(2)
    return 0.8 * volts / abs(source + metres * (1.2 / 54 * (1 / phase_mm2 + 1 / return_mm2) + 0.16e-3j))


@given(st.sampled_from([1.5, 2.5, 6]), st.sampled_from("BCD"), st.sampled_from([6, 16, 40]), st.integers(5, 300))
def test_zones_agree_with_a_walk_along_the_cable(section, letter, rated, length):
    def unprotected(metres, k):
        amperes = current_a(metres, section, section)
        times = amperes / rated
        slow = (800 if rated > 32 else 400) / times**2
        clearing = 0.01 if times >= {"B": 5, "C": 10, "D": 20}[letter] else slow if times >= 1.45 else math.inf
        return k * section**1.15 / amperes < clearing

    cable = {**CABLE, "section_mm2": section, "length_m": length}
    found = finding(building([cable], [{**MCB, "curve": letter, "rated_a": rated}])).metrics
    for name, k in (("unprotected_share", 2.2), ("share_low", 6.6), ("share_high", 2.2 / 3)):
        walked = sum(unprotected(length * (i + 0.5) / 1000, k) for i in range(1000)) / 1000
        assert found[name] == pytest.approx(walked, abs=0.002)


def test_one_cable_has_two_zones_counted_from_its_supply_end():
    for cable in (CABLE, {**CABLE, "from_bus": "B", "to_bus": "A"}):
        (start, burns_fast), (trips_slowly, end) = finding(building([cable])).details["zones_m"]
        assert (start, end) == (0, 100)
        assert current_a(burns_fast) == pytest.approx(2.2 * 2.5**1.15 / 0.01)
        assert current_a(trips_slowly) == pytest.approx(160)


def test_a_thinner_return_conductor_lowers_only_its_own_current():
    result = building([{**CABLE, "neutral_mm2": 1.5}])
    assert finding(result).metrics["current_end_a"] == pytest.approx(current_a(100, 2.5, 1.5))
    assert finding(result, "frame").metrics["current_end_a"] == pytest.approx(current_a(100))


def test_the_return_conductor_is_warm_and_of_the_cables_material():
    found = finding(building([{**CABLE, "material": "Al"}])).metrics
    assert found["current_end_a"] == pytest.approx(current_a(100, 2.5 * 34 / 54, 2.5 * 34 / 54))


@pytest.mark.parametrize(
    ("rated", "amperes", "seconds"),
    [
        (16, 25, math.inf),
        (16, 25.6, 3600),
        (10, 19, 3600),
        (80, 128, 7200),
        (200, 320, 10800),
        (16, 65, 5),
        (16, math.sqrt(65 * 150), math.sqrt(0.5)),
        (16, 1000, 0.001),
    ],
)
def test_gg_fuse_points(rated, amperes, seconds):
    assert curves.time_s(curves.gg_fuse(rated), amperes) == pytest.approx(seconds)


def test_the_fastest_device_upstream_clears():
    feeder = {**CABLE, "id": "F", "to_bus": "C", "length_m": 1e-6}
    devices = [{**MCB, "id": "main", "to": "F", "curve": "B"}, {**MCB, "bus": "C", "curve": "D"}]
    found = finding(building([feeder, {**CABLE, "from_bus": "C"}], devices))
    assert found.metrics["clearing_end_s"] == 0.01


def test_a_device_at_the_far_end_protects_nothing():
    result = building(devices=[{**MCB, "bus": "B"}])
    assert finding(result, None).metrics["no_device"] is True
    assert finding(result).metrics["unprotected_share"] == 1
    assert "no-device" in advice(result, "W")


def test_an_rcd_clears_only_faults_to_frame():
    result = building(devices=[{"id": "D", "bus": "A", "to": "W", "kind": "rcd"}])
    assert [finding(result, kind).metrics["unprotected_share"] for kind in ("frame", "line_neutral")] == [0, 1]


def test_a_loop_is_reported_and_an_open_switch_ends_it():
    cables = [CABLE, {**CABLE, "id": "W2"}]
    result = building(cables)
    assert "loop" in gaps(result, "fire_hazard", "W")
    assert finding(result, None).metrics["hazard_index"] is None
    assert advice(result) == {"wiring-loop"}
    opened = building(cables, disconnectors=[{"id": "X", "bus": "B", "to": "W2", "closed": False}])
    assert finding(opened, cable="W2").metrics["current_end_a"] == pytest.approx(current_a(100))


def test_a_dead_cable_is_not_assessed():
    assert "No source" in gaps(building(devices=[{**MCB, "closed": False}]), "fire_hazard", "W")


def test_missing_data_loses_only_what_lies_beyond_it():
    result = building([CABLE, {**CABLE, "id": "spur", "from_bus": "B", "to_bus": "C", "section_mm2": None}])
    assert finding(result).metrics["current_end_a"] == pytest.approx(current_a(100))
    assert "section_mm2" in gaps(result, "fire_hazard", "spur")
    assert "1 of 2" in gaps(result, "fire_hazard", "site")


def test_an_unknown_curve_is_not_taken_for_no_device():
    result = building(devices=[{**MCB, "kind": "fuse", "curve": None, "rated_a": 17}])
    assert "not known for: QF" in gaps(result, "fire_hazard", "W")
    assert not advice(result)


def test_own_trip_and_burn_curves():
    result = building(
        devices=[{**MCB, "kind": "mccb", "curve": "mine"}],
        trip_curves=[{"curve": "mine", "multiple": m, "time_s": t} for m, t in [(2, 100), (12.5, 1), (12.5, 0.02)]],
        burn_curves=[
            {"material": "Cu", "section_mm2": 2.5, "current_a": a, "time_s": t} for a, t in [(100, 0.5), (1000, 0.05)]
        ],
    )
    ((start, end),) = finding(result).details["zones_m"]
    assert (current_a(start), end) == (pytest.approx(200), 100)
    assert "fire_hazard.burn_k_copper" not in {default.name for default in finding(result).defaults}


def test_placeholders_are_listed_until_they_are_given():
    def placeholders(result):
        return {default.name for default in finding(result).defaults if default.trust == "placeholder"}

    assert "fire_hazard.arc_factor" in placeholders(building())
    assert "fire_hazard.arc_factor" not in placeholders(building(settings={"fire_hazard": {"arc_factor": 0.8}}))


def test_volts_typed_as_kilovolts_are_refused():
    buses = [{"id": name, "kv": 400} for name in "AB"]
    assert "Give kilovolts" in errors(buses=buses, cables=[CABLE])
    assert "voltage to neutral" in str(building(buses=[{"id": n, "kv": 0.23} for n in "AB"]).site.warnings[0])


def test_a_device_far_above_the_cables_capacity_is_flagged():
    short = {**CABLE, "length_m": 2}
    assert "device-too-large" in advice(building([short], [{**MCB, "rated_a": 63}]))
    assert "device-too-large" not in advice(building([short], [{**MCB, "rated_a": 25}]))
