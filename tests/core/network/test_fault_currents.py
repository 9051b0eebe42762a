import cmath
import csv
import math

import pytest

import gridaudit
from schemes import ROOT3, XS, C, buses, grid, line, step_down
from support import audit, errors, gaps, reference, run


def levels(result, bus):
    return result.finding("fault_levels", bus).metrics


def ka(ohms, kv=110, c=C):
    return pytest.approx(c * kv / ROOT3 / abs(ohms))


@pytest.mark.parametrize("name", ["iec60909_4", "cigre_lv"])
def test_reference_networks(name, capsys, tmp_path):
    status, _ = run(capsys, "import", "pandapower", reference(f"networks/{name}.json"), "--out", tmp_path / "s.yaml")
    result, compared = gridaudit.audit(gridaudit.load(tmp_path / "s.yaml")), 0
    columns = {f"ik{n}_{case}_ka": f"ikss_{n}ph_{case}_ka" for n in "123" for case in ("max", "min")}
    for row in csv.DictReader(reference(f"networks/{name}_expected.csv").read_text().splitlines()):
        found = levels(result, f"B{row['bus']}")
        for metric, column in {**columns, "ip_ka": "ip_3ph_max_ka"}.items():
            if metric in found and row.get(column) and not ("1ph" in column and row.get("use_1ph") == "0"):
                assert found[metric] == pytest.approx(float(row[column]), rel=1e-4), (row["bus"], metric)
                compared += 1
    assert (status, compared >= 23) == (0, True)


def test_no_current_passes_an_open_switch_and_dead_parts_are_reported():
    result = audit(
        buses=buses(110, "A", "B", "dead", "alone"),
        sources=[grid(), grid("B", "S2", 5)],
        lines=[line("L", "A", "dead")],
        breakers=[
            {"id": "Q", "bus": "A", "to": "B", "closed": False, "breaking_current_ka": 1},
            {"id": "QL", "bus": "A", "to": "L", "closed": False},
        ],
    )
    assert [levels(result, bus)["ik3_max_ka"] for bus in "AB"] == pytest.approx([20, 5])
    for bus in ("dead", "alone"):
        assert set(levels(result, bus).values()) == {None}
        assert "No source or generator reaches it" in gaps(result, "fault_levels", bus)
    assert "stands open" in gaps(result, "overcurrent_risk", "Q")


def test_a_motor_does_not_make_a_dead_bus_live():
    motor = {"rated_mw": 1, "rated_kv": 6, "cos_phi": 0.9, "efficiency_percent": 95, "starting_current_ratio": 5}
    result = audit(buses=buses(6, "A", "B"), sources=[grid()], motors=[{"id": "M", "bus": "B", **motor}])
    assert levels(result, "B")["ik3_max_ka"] is None


def test_a_line_beside_a_closed_breaker_changes_nothing():
    result = audit(
        buses=buses(110, "A", "B"),
        sources=[grid()],
        lines=[line("L", "A", "B")],
        breakers=[{"id": "Q", "bus": "A", "to": "B"}],
    )
    assert levels(result, "B")["ik3_max_ka"] == pytest.approx(20)


def test_missing_zero_sequence_data_loses_only_the_earth_faults_that_depend_on_it():
    result = audit(buses=buses(110, "A", "B"), sources=[grid()], lines=[line("L", "A", "B", x0=None)])
    assert (levels(result, "B")["ik3_max_ka"], levels(result, "B")["ik1_max_ka"]) == (ka(XS + 10), None)
    assert levels(result, "A")["ik1_max_ka"] == pytest.approx(20)
    assert "L (x0_ohm_per_km)" in gaps(result, "fault_levels", "B")


def test_two_phase_peak_and_reactor():
    result = audit(
        buses=buses(10, "A", "B"),
        sources=[grid(rx=0.1, earthed=False)],
        reactors=[{"id": "X", "from_bus": "A", "to_bus": "B", "x_ohm": 0.35}],
    )
    assert levels(result, "A")["ik2_min_ka"] == pytest.approx(20 * ROOT3 / 2)
    assert levels(result, "A")["ip_ka"] == pytest.approx(1.7460 * math.sqrt(2) * 20, rel=1e-4)
    assert levels(result, "B")["ik3_max_ka"] == ka(cmath.rect(C * 10 / ROOT3 / 20, math.atan(10)) + 0.35j, 10)
    assert levels(result, "B")["ik1_max_ka"] == 0


XT, XQ_MIN = 0.1 * 121**2 / 200, 330 / ROOT3 / 20 * (121 / 330) ** 2


def test_the_winding_ratio_is_used_and_only_the_maximum_is_corrected():
    found = levels(audit(**step_down("YNyn0")), "B")
    assert found["ik3_max_ka"] == ka(C * XQ_MIN + XT * 0.95 * 1.1 / 1.06)
    assert found["ik3_min_ka"] == ka(XQ_MIN + XT, c=1)


@pytest.mark.parametrize(
    ("group", "more", "z0"),
    [
        ("YNyn0", {}, (XQ_MIN + XT) * 1j),
        ("Dyn11", {}, XT * 1j),
        ("Д/Ун-11", {"lv_neutral_r_ohm": 5}, XT * 1j + 15),
        ("Yyn0", {"uk0_percent": 80}, 8j * XT),
        ("Yzn11", {"uk0_percent": 2}, 0.2j * XT),
        ("YNyn0", {"hv_neutral_x_ohm": 10}, (XQ_MIN + XT + 30 * (121 / 330) ** 2) * 1j),
        ("YNa0", {"hv_neutral_x_ohm": 10}, (XQ_MIN + XT + 30 * (1 - 121 / 330) ** 2) * 1j),
    ],
)
def test_vector_groups(group, more, z0):
    assert levels(audit(**step_down(group, **more)), "B")["ik1_min_ka"] == ka((2j * (XQ_MIN + XT) + z0) / 3, c=1)


def test_an_unearthed_part_draws_no_earth_fault_current_and_says_why():
    finding = audit(**step_down("YNd11")).finding("fault_levels", "B")
    assert finding.metrics["ik1_max_ka"] == 0
    assert "No earthed neutral" in str(finding.notes[0])


@pytest.mark.parametrize(("group", "lacks"), [(None, "vector_group"), ("Yyn0", "uk0_percent")])
def test_a_zero_sequence_impedance_is_not_guessed(group, lacks):
    result = audit(**step_down(group))
    assert levels(result, "B")["ik1_max_ka"] is None
    assert lacks in gaps(result, "fault_levels", "B")


def test_an_autotransformers_unloaded_tertiary_feeds_earth_faults():
    pairs = {"uk_hm_percent": 10, "uk_hl_percent": 34, "uk_ml_percent": 24}  # legs of 10, 0 and 24 %
    tables = step_down("YNa0d11", lv_bus=None, lv_kv=None, uk_percent=None, mv_bus="B", mv_kv=121, **pairs)
    x1 = XQ_MIN + XT
    x0 = 1 / (1 / x1 + 1 / (2.4 * XT))
    assert levels(audit(**tables), "B")["ik1_min_ka"] == ka((2 * x1 + x0) / 3, c=1)


def test_generators_on_one_bus_are_corrected_separately():
    machine = {"bus": "A", "sn_mva": 50, "rated_kv": 10.5, "r_ohm": 0}
    result = audit(
        buses=buses(10, "A"),
        generators=[
            {"id": "G1", "xdss_pu": 0.1, "cos_phi": 0.8, **machine},
            {"id": "G2", "xdss_pu": 0.3, "cos_phi": 0.6, **machine},
        ],
    )
    ohms = [10 / 10.5 * 1.1 / (1 + x * sine) * x * 10.5**2 / 50 for x, sine in ((0.1, 0.6), (0.3, 0.8))]
    assert levels(result, "A")["ik3_max_ka"] == ka(1 / sum(1 / x for x in ohms), 10)


def test_a_thinner_return_conductor_lowers_the_current_and_is_warm_too():
    def earth_fault_ka(**more):
        cable = {"id": "W", "from_bus": "A", "to_bus": "B", "length_m": 54, "material": "Cu", "section_mm2": 10}
        result = audit(
            buses=buses(0.4, "A", "B"),
            sources=[{"id": "S", "bus": "A", "loop_impedance_ohm": 0.1}],
            cables=[{**cable, "phases": 1, **more}],
            settings={"short_circuit": {"cable_reactance_milliohm_per_m": 0}},
        )
        assert levels(result, "B")["ik3_min_ka"] is None
        return levels(result, "B")["ik1_min_ka"]

    assert earth_fault_ka() == ka(0.1 + 1.2 * (0.1 + 0.1), 0.4, 0.9)
    assert earth_fault_ka(earth_mm2=4) == ka(0.1 + 1.2 * (0.1 + 0.25), 0.4, 0.9)


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (step_down("YNd11", low_kv=10), "B is at 10 kV"),
        (step_down("Y/Y0-12"), "not a modelled group"),
        (step_down("YNyn0d11"), "not a modelled group of 2 windings"),
        (step_down("YNd11", lv_neutral_x_ohm=3), "no earthed neutral of its own"),
        (step_down("YNd11", ukr_percent=12), "not below uk_percent"),
        (step_down("YNd11", uk_hm_percent=12), "does not fit the number of windings"),
    ],
)
def test_impossible_transformers(tables, words):
    assert words in errors(**tables)


def test_a_current_that_only_the_core_could_carry_is_withheld():
    result = audit(**{**step_down("YNyn0"), "sources": [grid(earthed=False)]})
    assert levels(result, "B")["ik1_max_ka"] is None
    assert "depends on the core of T" in gaps(result, "fault_levels", "B")
