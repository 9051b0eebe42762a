"""The load flow and the outage study. The figures of the two examples are from pandapower 3.5.6."""

import math
import random
import subprocess
import sys

import pytest

import gridaudit
from gridaudit.files.formats.pandapower import read_pandapower
from support import ROOT, advice, audit, gaps

FAULTS = ROOT / "tests/faults/capacity"
UNIT = {"hv_bus": "H", "lv_bus": "A", "sn_mva": 16, "hv_kv": 115, "lv_kv": 11, "uk_percent": 10.5, "load_loss_kw": 85}
CORE = {"no_load_loss_kw": 19, "no_load_current_percent": 0.7}


def twins(p_mw=14, q_mvar=6, **more):
    line = {"from_bus": "A", "to_bus": "B", "length_km": 3, "r_ohm_per_km": 0.206, "x_ohm_per_km": 0.08}
    return audit(
        buses=[{"id": "H", "kv": 110}, {"id": "A", "kv": 10}, {"id": "B", "kv": 10}],
        sources=[{"id": "S", "bus": "H"}],
        transformers=[{"id": name, **UNIT, **CORE} for name in ("T1", "T2")],
        lines=[{"id": "L", **line, **more}],
        loads=[
            {"id": "P", "bus": "A", "p_mw": p_mw, "q_mvar": q_mvar},
            {"id": "R", "bus": "B", "p_mw": 3, "q_mvar": 1.5},
        ],
    )


def numbers(result, metric, *names):
    return [result.finding("loading", name).number(metric) for name in names]


def test_two_units_in_parallel_and_with_one_out():
    result = twins()
    assert numbers(result, "voltage_pu", "A", "B") == pytest.approx([1.017063, 0.994805], abs=5e-5)
    assert numbers(result, "voltage_with_one_out_pu", "A", "B") == pytest.approx([0.974690, 0.951417], abs=5e-5)
    assert numbers(result, "loading_percent", "T1") == pytest.approx([63.44], abs=0.02)
    assert numbers(result, "loading_with_one_out_percent", "T1") == pytest.approx([132.03], abs=0.02)


def test_three_windings_with_a_tap_and_a_set_voltage():
    unit = {
        "id": "T",
        "hv_bus": "H",
        "mv_bus": "M",
        "lv_bus": "L",
        "sn_mva": 40,
        "hv_kv": 115,
        "mv_kv": 38.5,
        "lv_kv": 11,
    }
    unit |= {"uk_hm_percent": 10.5, "uk_hl_percent": 17.5, "uk_ml_percent": 6.5}
    unit |= {f"ukr_{pair}_percent": 0.5 for pair in ("hm", "hl", "ml")}
    unit |= {"no_load_loss_kw": 39, "no_load_current_percent": 0.6, "taps_from_neutral": -2, "tap_step_percent": 1.78}
    result = audit(
        buses=[{"id": "H", "kv": 110}, {"id": "M", "kv": 35}, {"id": "L", "kv": 10}],
        sources=[{"id": "S", "bus": "H", "set_voltage_pu": 1.05}],
        transformers=[unit],
        loads=[{"id": "P", "bus": "M", "p_mw": 18, "q_mvar": 8}, {"id": "R", "bus": "L", "p_mw": 10, "q_mvar": 4}],
    )
    assert numbers(result, "voltage_pu", "M", "L") == pytest.approx([1.103872, 1.096248], abs=5e-4)
    assert (advice(result, "M"), advice(result, "L")) == ({"voltage-out-of-range"}, set())


def feeder(p_mw, **tables):
    """10 Ω of pure reactance at 10 kV can pass at most U² / 2X = 5 MW."""
    line = {
        "id": "L",
        "from_bus": "A",
        "to_bus": "B",
        "length_km": 1,
        "r_ohm_per_km": 0,
        "x_ohm_per_km": 10,
        "rated_a": 200,
    }
    scheme = {
        "buses": [{"id": "A", "kv": 10}, {"id": "B", "kv": 10}],
        "sources": [{"id": "S", "bus": "A"}],
        "lines": [line],
    }
    if tables.pop("is_double", False):
        scheme["lines"].append(line | {"id": "K"})
    return audit(**scheme, loads=[{"id": "P", "bus": "B", "p_mw": p_mw}], **tables)


def test_no_solution_is_a_finding_and_the_overload_is_still_told():
    solved, collapsed = feeder(4.5), feeder(5.5)
    assert numbers(solved, "voltage_pu", "B") == pytest.approx([math.sqrt(0.5 + math.sqrt(0.25 - 0.45**2))])
    assert advice(collapsed) == {"load-flow-has-no-solution", "severe-overload"}
    assert numbers(collapsed, "loading_percent", "L") == pytest.approx([5500 / math.sqrt(3) / 10 / 2])


def test_an_outage_with_no_solution_is_a_finding():
    assert "no-solution-with-it-out" in advice(feeder(5.5, is_double=True), "L")
    assert "no-solution-with-it-out" not in advice(feeder(4.5, is_double=True), "L")


def test_a_generator_holds_its_voltage():
    result = feeder(4, generators=[{"id": "G", "bus": "B", "p_mw": 1, "set_voltage_pu": 1}])
    # Both ends are at 1, so sin δ = 0.3 and the current is 2 sin(δ / 2) of 10 kV over 10 Ω.
    amperes = 2 * math.sin(math.asin(0.3) / 2) * 1000 / math.sqrt(3)
    assert numbers(result, "voltage_pu", "B") + numbers(result, "loading_percent", "L") == pytest.approx(
        [1, amperes / 2], rel=1e-4
    )


def test_a_missing_impedance_leaves_sums_and_is_asked_for():
    result = twins(x_ohm_per_km=None)
    assert numbers(result, "loading_percent", "T1") == pytest.approx(
        [100 * (math.hypot(14, 6) + math.hypot(3, 1.5)) / 32]
    )
    assert "L (x_ohm_per_km)" in gaps(result, "loading", "site")


@pytest.mark.parametrize("seed", range(8))
def test_each_outage_is_as_the_site_without_that_line(seed):
    rng = random.Random(seed)
    pairs = {(rng.choice([0, max(0, n - 1), max(0, n - 2)]), n) for n in range(1, 10)} | {(0, 4), (0, 9), (5, 7)}
    ohms = {"r_ohm_per_km": 0.2, "x_ohm_per_km": 0.1, "rated_a": 100}
    lines = [
        {"id": f"L{a}-{b}", "from_bus": f"B{a}", "to_bus": f"B{b}", "length_km": rng.uniform(0.5, 3), **ohms}
        for a, b in sorted(pairs)
    ]
    data = {
        "buses": [{"id": f"B{n}", "kv": 10} for n in range(10)],
        "sources": [{"id": "S", "bus": "B0"}],
        "loads": [{"id": f"P{n}", "bus": f"B{n}", "p_mw": rng.uniform(0.1, 0.5)} for n in range(1, 10)],
    }
    capacity, compared = gridaudit.load({**data, "lines": lines}).network.capacity, 0
    for out in lines:
        without = gridaudit.load({**data, "lines": [own for own in lines if own is not out]}).network.capacity
        for name, carried in capacity.during(out["id"]).items():
            assert carried.percent == pytest.approx(without.as_switched[name].percent, abs=1e-4)
            compared += 1
    assert compared > 5


def test_a_cold_standby_is_switched_in():
    result = audit(
        buses=[{"id": "H", "kv": 110}, {"id": "A", "kv": 10}],
        sources=[{"id": "S", "bus": "H"}],
        transformers=[
            {"id": "T1", "hv_bus": "H", "lv_bus": "A", "sn_mva": 16},
            {"id": "T2", "hv_bus": "H", "lv_bus": "A", "sn_mva": 10},
        ],
        breakers=[{"id": f"Q{bus}", "bus": bus, "to": "T2", "closed": False} for bus in "HA"],
        loads=[{"id": "P", "bus": "A", "p_mw": 12}],
    )
    assert numbers(result, "standby_loading_percent", "T1") == pytest.approx([120])


@pytest.mark.parametrize(
    ("case", "subject", "percent"),
    [("import-drops-reactive-load", "T0", 120), ("small-tertiary-overload-missed", "TW0", 143)],
)
def test_an_import_keeps_reactive_power_and_each_windings_rating(case, subject, percent):
    result = gridaudit.audit(gridaudit.load(read_pandapower(FAULTS / case / "net.json")[0]))
    assert percent <= numbers(result, "loading_percent", subject)[0] < 1.15 * percent


def test_a_site_with_no_scheme_does_not_load_the_library():
    site = FAULTS / "measured-overload-no-advice"
    code = f"import gridaudit, sys; gridaudit.audit(gridaudit.load({str(site)!r}))"
    code += "; sys.exit('power_grid_model' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
