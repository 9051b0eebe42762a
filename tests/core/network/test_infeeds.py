"""Converters, the decay of machines, earthing transformers and shared units."""

import csv
import math

import numpy as np
import pytest

import gridaudit
from schemes import ROOT3, XS, C, buses, grid, line
from support import audit, gaps, reference, run, site

MOTOR = {"id": "M", "bus": "A", "rated_mw": 2, "rated_kv": 10, "cos_phi": 0.8, "efficiency_percent": 100}
MOTOR |= {"starting_current_ratio": 5, "rx": 0}
MOTOR_KA = 5.5 * 2.5 / ROOT3 / 10
MOTOR_LEFT = (0.62 + 0.72 * math.exp(-0.32 * 5.5)) * 0.57  # μ q at 1 MW for each pair of poles
SOLAR_KA = 1.2 * 100 / ROOT3 / 110


def level(result, bus, metric="ik3_max_ka"):
    return result.finding("fault_levels", bus).metrics[metric]


def imported(name, capsys, tmp_path):
    run(capsys, "import", "pandapower", reference(f"networks/{name}.json"), "--out", tmp_path / "s.yaml")
    return tmp_path / "s.yaml", list(
        csv.DictReader(reference(f"networks/{name}_expected.csv").read_text().splitlines())
    )


def test_the_wind_farm(capsys, tmp_path):
    path, rows = imported("wind_farm_converters", capsys, tmp_path)
    result = gridaudit.audit(gridaudit.load(path))
    expected = [float(row["ikss_3ph_max_ka"]) for row in rows]
    assert [level(result, f"B{row['bus']}") for row in rows] == pytest.approx(expected, rel=0.005)


def test_the_iec_networks_breaking_currents(capsys, tmp_path):
    path, rows = imported("iec60909_4", capsys, tmp_path)
    text = path.read_text()
    for mw, pairs in (("5.0", 1), ("2.0", 2)):
        text = text.replace(f"rated_mw: {mw}", f"pole_pairs: {pairs}, rated_mw: {mw}")
    path.write_text(text)
    result = gridaudit.audit(gridaudit.load(path))
    expected = [float(row["ib_3ph_ka"]) for row in rows]
    assert [level(result, f"B{row['bus']}", "ib_ka") for row in rows] == pytest.approx(expected, rel=0.02)


def solar(bus, **more):
    return audit(
        buses=buses(110, "A", "B", "dead"),
        sources=[grid()],
        lines=[line("L", "A", "B")],
        converters=[{"id": "PV", "bus": bus, "sn_mva": 100, **more}],
        breakers=[{"id": "Q", "bus": "A", "to": "L", "breaking_current_ka": 40}],
    )


def test_a_converter_feeds_only_the_maximum_and_its_current_divides():
    result = solar("A")
    assert level(result, "A") == pytest.approx(20 + SOLAR_KA)
    assert level(result, "A", "ik3_min_ka") == level(solar("dead"), "A", "ik3_min_ka")
    assert level(result, "A", "ip_ka") == pytest.approx(math.sqrt(2) * (2 * 20 + SOLAR_KA))
    assert level(result, "B") == pytest.approx((C * 110 / ROOT3 + XS * SOLAR_KA) / (XS + 10))
    assert "current_factor" in [default.name for default in result.finding("fault_levels", "A").defaults]


@pytest.mark.parametrize(("bus", "expected_ka"), [("A", 20 + SOLAR_KA), ("B", 20)])
def test_a_breaker_carries_only_the_converters_behind_it(bus, expected_ka):
    found = solar(bus).finding("overcurrent_risk", "Q").metrics
    assert [found["fault_current_ka"], found["far_end_open_ka"]] == pytest.approx([expected_ka] * 2)


def test_a_converter_keeps_no_bus_alive_and_its_size_is_not_guessed():
    assert level(solar("dead"), "dead") is None
    assert level(solar("B", sn_mva=None), "A") is None


@pytest.mark.parametrize("name", ["AB", "CD", "DE"])
def test_converters_in_a_ring_with_a_spur_agree_with_a_nodal_solution(name):
    """The line is cut at its middle, that node is held at zero, and each source is solved for on its own."""
    names, z_ohm = ["AB", "BC", "CA", "CD", "DE"], 25 * (0.2 + 0.4j)
    sizes_mva = {"A": 20, "B": 40, "C": 10, "D": 70, "E": 30}
    tables = {
        "buses": buses(110, *"ABCDE"),
        "sources": [grid(earthed=False), grid("E", "S2", 5, earthed=False)],
        "lines": [line(own, *own) | {"length_km": 25, "r_ohm_per_km": 0.2, "x_ohm_per_km": 0.4} for own in names],
        "converters": [{"id": f"PV{bus}", "bus": bus, "sn_mva": mva} for bus, mva in sizes_mva.items()],
        "breakers": [{"id": "Q", "bus": name[0], "to": name}],
    }
    matrix = np.diag([1 / (1j * XS), 0, 0, 0, 1 / (4j * XS)])
    for own in names:
        ends = ["ABCDE".index(bus) for bus in own]
        matrix[np.ix_(ends, ends)] += np.array([[2, 0], [0, 2]] if own == name else [[1, -1], [-1, 1]]) / z_ohm
    through = np.linalg.inv(matrix)["ABCDE".index(name[0])] * 2 / z_ohm
    expected_ka = abs(through[0] * 20 + through[4] * 5) + abs(through) @ list(sizes_mva.values()) * SOLAR_KA / 100
    built = site(**tables)
    assert built.network.through(built.assets["Q"])[0].currents_ka[100] == pytest.approx(expected_ka)


def motor_site(**more):
    return audit(
        buses=buses(10, "A"),
        sources=[grid(earthed=False)],
        motors=[MOTOR | more],
        loads=[{"id": "D", "bus": "A"}],
        breakers=[{"id": f"Q{to}", "bus": "A", "to": to, "breaking_current_ka": 25} for to in "DM"],
    )


def test_a_motor_decays_by_mu_and_q():
    result = motor_site(pole_pairs=2)
    assert level(result, "A", "ib_ka") == pytest.approx(20 + MOTOR_LEFT * MOTOR_KA)
    feeder, own = (result.finding("overcurrent_risk", name) for name in ("QD", "QM"))
    assert feeder.metrics["fault_current_ka"] == pytest.approx(20 + MOTOR_LEFT * MOTOR_KA)
    assert "breaking current" in str(feeder.notes[0])
    assert own.metrics["fault_current_ka"] == pytest.approx(20)


def test_without_pole_pairs_a_breaker_is_held_to_the_initial_current():
    result = motor_site()
    assert level(result, "A", "ib_ka") is None
    assert "M (pole_pairs)" in gaps(result, "fault_levels", "A")
    assert result.finding("overcurrent_risk", "QD").metrics["fault_current_ka"] == pytest.approx(20 + MOTOR_KA)


GRID = {"id": "S", "bus": "A", "ik3_max_ka": 12, "rx": 0.1, "x0x": 1, "r0x0": 0.1}
STEP_DOWN = {"id": "T", "hv_bus": "A", "lv_bus": "B", "vector_group": "YNd11"}


def test_two_generators_on_one_unit_transformer():
    unit = {"sn_mva": 120, "hv_kv": 115, "lv_kv": 10.5, "uk_percent": 12, "ukr_percent": 0.4, "on_load_taps": True}
    machine = {"bus": "B", "rated_kv": 10.5, "sn_mva": 60, "xdss_pu": 0.18, "cos_phi": 0.8, "r_ohm": 0.008}
    result = audit(
        buses=[*buses(110, "A"), *buses(10.5, "B")],
        sources=[GRID],
        transformers=[STEP_DOWN | unit],
        generators=[{"id": name, "unit_transformer": "T", **machine} for name in ("G1", "G2")],
    )
    assert [level(result, bus) for bus in "AB"] == pytest.approx([14.17001, 82.61216], rel=1e-5)


def test_a_znyn_earths_both_its_sides():
    main = {"sn_mva": 25, "hv_kv": 110, "lv_kv": 20, "uk_percent": 11, "ukr_percent": 0.5}
    earthing = {"id": "E", "hv_bus": "B", "lv_bus": "C", "sn_mva": 0.25, "hv_kv": 20, "lv_kv": 0.4, "uk_percent": 4}
    earthing |= {"ukr_percent": 1, "uk0_percent": 6, "ukr0_percent": 1.5, "hv_neutral_r_ohm": 20}
    result = audit(
        buses=[*buses(110, "A"), *buses(20, "B"), *buses(0.4, "C")],
        sources=[GRID],
        transformers=[STEP_DOWN | main, earthing | {"vector_group": "ZNyn11"}],
    )
    assert [level(result, bus, "ik1_max_ka") for bus in "BC"] == pytest.approx([0.2928709, 8.193848], rel=1e-5)


def test_a_lone_zigzag(tmp_path):
    zigzag = {"id": "E", "hv_bus": "A", "vector_group": "ZN", "sn_mva": 10, "hv_kv": 110, "uk0_percent": 5}
    solar_farm = {"id": "PV", "bus": "A", "sn_mva": 1, "current_factor": 0}
    result = audit(buses=buses(110, "A"), sources=[grid(earthed=False)], transformers=[zigzag], converters=[solar_farm])
    assert level(result, "A", "ik1_max_ka") == pytest.approx(ROOT3 * C * 110 / (2 * XS + 60.5))
    result.write(tmp_path)
