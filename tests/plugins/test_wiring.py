import random

import pytest

import gridaudit
from gridaudit.base.actions import PRIORITIES
from support import ROOT, advice, audit, gaps

WEAK = {"id": "s", "bus": "main", "loop_impedance_ohm": 0.15}
STRONG = {"id": "s", "bus": "main", "ik3_max_ka": 25, "ik3_min_ka": 20, "rx": 0.3, "x0x": 1, "r0x0": 0.3}


def board(source=WEAK, tables=None, **cells):
    circuit = {"id": "W", "board": "main", "device": "B16", "cable": "3x2.5 Cu", "length_m": 10, **cells}
    buses = [{"id": "main", "kv": 0.4}]
    return audit(currency="UAH", buses=buses, sources=[source], circuits=[circuit], **(tables or {}))


def checks(*args, **cells):
    return board(*args, **cells).finding("wiring", "W").metrics


def reading(parameter, value):
    return {"measurements": [{"asset": "W", "parameter": parameter, "date": "2020-01-01", "value": value}]}


@pytest.mark.parametrize(("device", "ohm"), [("B6", 7.28), ("B32", 1.37), ("C16", 1.37), ("D10", 1.09), ("C63", 0.35)])
def test_greatest_loop_impedances_of_bs_7671(device, ohm):
    assert checks(device=device, use="sockets")["most_loop_ohm"] == pytest.approx(ohm, abs=0.005)


def test_a_feeder_has_five_seconds():
    # A gG 63 blows in 5 s at 320 A.
    assert checks(device="gG 63", use="distribution")["most_loop_ohm"] == pytest.approx(0.95 * 230 / 320)


def test_voltage_drop():
    # 2 x 0.0225 / 2.5 x 30 x 16 = 8.64 V.
    found = checks(load="16 A", length_m=30, use="lighting")
    assert (found["drop_percent"], found["voltage_drop"]) == (pytest.approx(3.76, abs=0.005), "fail")
    assert checks(load="16 A", length_m=30, use="fixed")["voltage_drop"] == "pass"
    assert checks(load="16 A", length_m=30)["voltage_drop"] == "needs_data"


def test_load_rating_and_capacity():
    assert checks(load="17 A")["load"] == checks(device="B32")["overload"] == "fail"  # the cable carries 27 A
    assert (checks(device="B25")["overload"], checks(device="gG 25")["overload"]) == ("pass", "fail")


@pytest.mark.parametrize(("ka", "result"), [(4.4, "pass"), (6, "fail")])
def test_thermal_withstand_of_the_thinnest_cable(ka, result):
    # It stands 29,756 A²s. Class 3 lets through 28,000 at 4.5 kA and 40,000 at 6 kA.
    assert checks({**STRONG, "ik3_max_ka": ka, "ik3_min_ka": 3}, device="C16", cable="3x1.5 Cu")["thermal"] == result


def test_missing_data_is_never_a_pass():
    result = board(device="B16 6kA")
    found = result.finding("wiring", "W").metrics
    assert {found[name] for name in ("load", "breaking", "thermal", "rcd", "voltage_drop")} == {"needs_data"}
    assert "ik3_max_ka" in gaps(result, "wiring", "W")
    assert "wiring-breaking-capacity-unknown" in advice(board(STRONG))


def test_measurements_and_tt():
    assert checks(tables=reading("earth_loop_impedance_ohm", 2.3))["disconnection"] == "fail"  # 0.8 x 2.73 = 2.18
    tt = {"settings": {"wiring": {"earthing": "TT"}}}
    assert checks(tables=tt)["disconnection"] == "needs_data"
    tt |= reading("earth_loop_impedance_ohm", 80)
    assert [checks(tables=tt, rcd=rcd)["disconnection"] for rcd in ("no", "30 mA")] == ["fail", "pass"]


def test_a_late_rcd_is_replaced():
    result = board(tables=reading("rcd_trip_ms", 420), rcd="30 mA")
    made = gridaudit.plan(result, 1e5, 1)
    assert "wiring-rcd-trips-late" in advice(result) and made.work and not made.shortfalls


@pytest.mark.parametrize(
    ("name", "use"),
    [("Bathroom lights", "wet"), ("Розетки 2", "sockets"), ("Уличное освещение", "outdoor"), ("Dishwasher", "fixed")],
)
def test_use_is_inferred_from_the_name(name, use):
    found = checks(name=name, use="block 7", rcd="no")
    assert (found["use"], found["use_inferred"], found["rcd"] == "fail") == (use, True, use != "fixed")
    assert checks(name=name, use="fixed")["rcd"] == "not_needed"


def test_a_device_over_duty_is_critical_and_its_successor_breaks_the_fault():
    result = board(STRONG, breaking_current_ka=4.5, cable="3x1.5 Cu")
    assert result.recommendations[0].priority == "critical"
    (work,) = gridaudit.plan(result, 1e6, 1).work
    cells = {name: cell for change in work.option.changes for name, cell in change.cells.items()}
    assert (cells["breaking_current_ka"], cells["section_mm2"]) == (25, 2.5)


def test_advice_that_rests_on_a_placeholder_is_low():
    result = board(device="gG 63", cable="5x16 Cu", length_m=20, load="40 A", use="distribution")
    assert {item.priority for item in result.recommendations} <= {"low"}


def test_a_failed_check_stands_out_in_the_schedule(tmp_path):
    gridaudit.audit(gridaudit.load(ROOT / "examples/school")).write(tmp_path, ["html"])
    html = (tmp_path / "report.html").read_text("utf-8")
    assert '<span class="priority critical">FAIL</span>' in html
    assert ">pass</span>" not in html


def test_the_school():
    result = gridaudit.audit(gridaudit.load(ROOT / "examples/school"))
    expected = {
        "DB1/2": {"rating-over-capacity", "needs-30-ma-rcd", "no-earth-core"},
        **{name: {"needs-30-ma-rcd"} for name in ("DB1/3", "DB1/4", "DB2/3")},
        "DB2/1": {"load-over-rating"},
        **{name: {"slow-disconnection", "voltage-drop-too-large"} for name in ("DB1/1", "DB2/2")},
    }
    for name, rules in expected.items():
        assert {f"wiring-{rule}" for rule in rules} <= advice(result, name)
    assert advice(result, "DBK/1") == advice(result, "DBK/2") == set()
    made = gridaudit.plan(result, 1e6, 1)
    assert expected.keys() <= {work.option.subject for work in made.work} and not made.shortfalls


@pytest.mark.parametrize("seed", range(12))
def test_a_slower_device_or_a_thinner_cable_never_gets_less_advice(seed):
    pick = random.Random(seed)
    source, rated_a = pick.choice([WEAK, STRONG]), pick.choice([10, 16, 25, 40])
    cells = {"length_m": pick.uniform(3, 150), "load": f"{pick.randint(1, 30)} A", "rcd": pick.choice(["no", "30 mA"])}
    fast, slow = sorted(pick.sample("BCD", 2))
    thin, thick = sorted(pick.sample([1.5, 2.5, 4, 6, 10], 2))

    def urgency(curve, section_mm2, at_once_s=0.01):
        tables = {"settings": {"fire_hazard": {"instantaneous_s": at_once_s}}}
        result = board(source, tables, device=f"{curve}{rated_a} 25kA", cable=f"3x{section_mm2} Cu", **cells)
        return max((len(PRIORITIES) - PRIORITIES.index(item.priority) for item in result.recommendations), default=0)

    assert urgency(fast, thick) <= min(urgency(slow, thick), urgency(fast, thin), urgency(fast, thick, 0.1))


@pytest.mark.parametrize(
    ("name", "rcd", "doubted"), [("Bathroom", None, True), ("Bathroom", "30 mA", False), ("Hall", None, False)]
)
def test_lighting_in_a_wet_place_with_no_rcd_is_questioned(name, rcd, doubted):
    assert ("wiring-use-doubted" in advice(board(name=name, use="lighting", rcd=rcd), "W")) == doubted


@pytest.mark.parametrize(
    ("cells", "doubted"),
    [
        ({"device": "C50", "rcd": "25A/30mA"}, ["rcd"]),
        ({"device": "C16", "rcd": "25A/30mA"}, []),
        ({"device": "C16", "rcd": "0,03 A"}, []),
        ({"device": "1P C16", "cable": "5x2.5 Cu"}, ["device"]),
        ({"device": "1P C16", "cable": "5x2.5 Cu", "phases": 3}, []),
    ],
)
def test_cells_that_disagree_get_a_warning(cells, doubted):
    assert [warning.column for warning in board(**cells).warnings] == doubted


def test_a_schedule_under_ordinary_headings(tmp_path):
    (tmp_path / "buses.csv").write_text("id,kv\nM,0.4\n")
    (tmp_path / "sources.csv").write_text("id,bus,ik3_max_ka\ngrid,M,4\n")
    rows = "Board,Description,Breaker,Cable,length_m\nM,Sockets,C63,3x1.5 Cu,15\nM,Hall lights,QF two,3x1.5 Cu,15\n"
    (tmp_path / "circuits.csv").write_text(rows)
    result = gridaudit.audit(gridaudit.load(tmp_path))
    assert {"wiring-rating-over-capacity", "wiring-rcd-not-recorded"} <= advice(result, "M/1")
    assert [warning.value for warning in result.warnings] == ["QF two"]
    assert result.finding("wiring", "M/2").metrics["overload"] == "needs_data"


def test_a_thermal_failure_wins_over_missing_data():
    # 29,000 A²·s against (115 × 1)² = 13,225, on a supply known only by its loop impedance.
    found = checks(cable="2x1.5+1 Cu", length_m=5, let_through_a2s=29000)
    assert (found["thermal"], found["withstand_a2s"]) == ("fail", 13225)
