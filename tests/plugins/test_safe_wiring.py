"""Wiring advice that is safe to follow, on invented buildings."""

import random

import pytest

import gridaudit
from gridaudit.files.values import notation
from gridaudit.site.changes import changed
from support import ROOT, advice, audit

CASES = ROOT / "tests/faults/wiring"
SUPPLY = {"buses": [{"id": "main", "kv": 0.4}], "sources": [{"id": "s", "bus": "main", "loop_impedance_ohm": 0.09}]}


def case(name, **options):
    return gridaudit.audit(gridaudit.load(CASES / name / "site.yaml", **options))


def building(*circuits, earthing="TN", **tables):
    rows = [
        {"id": "W", "board": "main", "device": "B16", "cable": "3x2.5 Cu", "length_m": 10, **own} for own in circuits
    ]
    settings = {"wiring": {"earthing": earthing}}
    return audit(**{"currency": "UAH", **SUPPLY, "circuits": rows, "settings": settings, **tables})


def checks(earthing="TN", **cells):
    return building(cells, earthing=earthing).finding("wiring", "W").metrics


def cells_of(option):
    return [dict(change.cells, id=change.cells.get("to") or change.id) for change in option.changes]


def offered(result):
    options = gridaudit.plan(result, 1e8, 1).prospects.appraisals.values()
    return [cells_of(own.option) for own in options if own.option.action == "upgrade_protection"]


@pytest.mark.parametrize("without", [(), ("fire_hazard",)])
@pytest.mark.parametrize(
    ("name", "subject", "check", "result"),
    [
        ("b-breaker-held-to-c", "W", "thermal", "pass"),
        ("c-breaker-five-seconds", "W", "disconnection", "fail"),
        ("named-fuse-passes-overload", "Q1", "overload", "fail"),
        ("named-fuse-passes-overload", "Q2", "overload", "fail"),
        ("rcbo-said-to-have-no-rcd", "main/1", "rcd", "needs_data"),
        ("rcbo-said-to-have-no-rcd", "main/2", "rcd", "needs_data"),
        ("rcbo-said-to-have-no-rcd", "main/3", "rcd", "needs_data"),
        ("rcbo-said-to-have-no-rcd", "main/4", "rcd", "pass"),
        ("rcd-on-life-support", "K", "rcd", "needs_data"),
        ("ring-final-failed", "C1", "overload", "needs_data"),
        ("schedule-readings-unused", "main/1", "disconnection", "fail"),
        ("schedule-readings-unused", "main/2", "rcd_trip", "fail"),
        ("slow-general-rcd", "W", "rcd_trip", "needs_data"),
        ("standby-supply-not-checked", "K", "disconnection", "fail"),
        ("tn-loop-of-600-ohm-passes", "C1", "disconnection", "needs_data"),
        ("tt-electrode-heated", "C1", "disconnection", "pass"),
        ("tt-ze-as-supply-loop", "C1", "disconnection", "needs_data"),
    ],
)
def test_the_checks_with_and_without_fire_hazard(name, subject, check, result, without):
    assert case(name, without=without).finding("wiring", subject).metrics[check] == result


@pytest.mark.parametrize(
    ("name", "rules"),
    [
        ("ring-final-failed", set()),
        ("tt-electrode-heated", set()),
        ("tt-ze-as-supply-loop", {"wiring-supply-loop-doubted"}),
        ("tn-loop-of-600-ohm-passes", {"wiring-loop-reading-doubted"}),
        ("standby-supply-not-checked", {"wiring-slow-on-standby"}),
        ("rcd-on-life-support", {"wiring-medical-location"}),
    ],
)
def test_the_advice(name, rules):
    assert advice(case(name)) == rules


@pytest.mark.parametrize("name", ["rcd-and-b10-on-fire-pump", "rcd-on-life-support", "rcd-on-pen-riser"])
def test_no_rcd_is_offered_where_it_would_harm(name):
    cells = [own for option in offered(case(name)) for own in option if own["id"] != "K" or "life" in name]
    assert cells and not any(own.get("residual_ma") or own.get("rated_a") == 10 for own in cells)


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("32A Type B", {"kind": "mcb", "curve": "B", "rated_a": 32}),
        ("1P 16A C-curve", {"kind": "mcb", "curve": "C", "rated_a": 16}),
        ("ВА47-29 1P 16А х-ка C", {"kind": "mcb", "curve": "C", "rated_a": 16}),
        ("BS EN 61009 B32 30mA Type A", {"kind": "rcbo", "curve": "B", "rated_a": 32, "residual_ma": 30}),
        ("ППН-33 100А", {"kind": "fuse", "curve": "gG", "rated_a": 100}),
        ("ПН2-100", {"kind": "fuse"}),
        ("АЕ2046 25А", {"kind": "mccb", "rated_a": 25}),
    ],
)
def test_devices_as_they_are_written(text, cells):
    found = notation.read_device(text)
    assert (found.cells, found.unread) == (cells, ())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("АПВ 2(1х2,5)", ("Al", 1, 2, 2.5, 2.5)),
        ("2.5/1.5 T&E", ("Cu", 1, 3, 2.5, 1.5)),
        ("6mm² T&E", ("Cu", 1, 3, 6, 2.5)),
        ("4c 16 Cu SWA", ("Cu", 3, 5, 16, 16)),
        ("ВВГнг(А)-LS 3х25+2х16", ("Cu", 3, 5, 25, 16)),
    ],
)
def test_cables_as_they_are_written(text, expected):
    found = notation.read_cable(text, None, None)
    names = ("material", "phases", "core_count", "section_mm2", "earth_mm2")
    assert (tuple(found.cells[name] for name in names), found.unread) == (expected, ())


def test_a_word_that_means_nothing_is_reported():
    warnings = building({"device": "burnt C16", "cable": "3x2.5 Cu in conduit"}).site.warnings
    assert [own.column for own in warnings if "not understood" in str(own.message)] == ["device", "cable"]


def test_results_under_an_inspectors_headings(tmp_path):
    lines = [
        "board,name,device,cable,length_m,Zs,Trip time (ms),IR (MΩ)",
        "main,Sockets,B32/30mA,3x6 Cu,15,0.4,>300,0.2",
    ]
    (tmp_path / "circuits.csv").write_text("\n".join(lines), "utf-8")
    (tmp_path / "sources.csv").write_text("id,bus,loop_impedance_ohm\ns,main,0.2", "utf-8")
    found = {own.parameter: own.value for own in gridaudit.load(tmp_path).rows(gridaudit.Measurement)}
    assert found == {"earth_loop_impedance_ohm": 0.4, "rcd_trip_ms": 300, "wiring_resistance_mohm": 0.2}


def test_an_absent_rcd_column_is_unknown():
    assert (checks(use="sockets")["rcd"], checks(use="sockets", rcd="no")["rcd"]) == ("needs_data", "fail")
    assert "wiring-rcd-not-recorded" in advice(building({"use": "sockets"}))


@pytest.mark.parametrize(
    ("device", "capacity_a", "result"),
    [
        ("gG 10", 13.2, "pass"),  # 1.9 x 10 / 1.45 = 13.1
        ("gG 10", 13, "fail"),
        ("gG 4", 5.8, "pass"),  # 2.1 x 4 / 1.45 = 5.79
        ("gG 4", 5.7, "fail"),
        ("BS3036 30A", 41.4, "pass"),  # 30 / 0.725 = 41.38
        ("BS3036 30A", 41.3, "fail"),
        ("30 A", 41.4, "pass"),
        ("30 A", 41.3, "needs_data"),
        ("30 A", 29, "fail"),
    ],
)
def test_each_fuse_has_its_factor(device, capacity_a, result):
    assert checks(device=device, capacity_a=capacity_a)["overload"] == result


@pytest.mark.parametrize(
    ("rcd", "ms", "result"),
    [
        ("100 mA", 300, "pass"),
        ("100 mA", 301, "needs_data"),
        ("100 mA", 501, "fail"),
        ("100 mA S", 500, "pass"),
        ("100 mA S", 501, "fail"),
        ("30 mA", 301, "fail"),
    ],
)
def test_general_and_selective_rcds(rcd, ms, result):
    assert checks(rcd=rcd, rcd_trip_ms=ms)["rcd_trip"] == result


@pytest.mark.parametrize(
    ("cable", "earthing", "result"),
    [
        ("АВВГ 3х25+1х16", "TN", "pass"),
        ("АВВГ 3х16+1х10", "TN", "fail"),
        ("ВВГ 4х10", "TN-C", "pass"),
        ("ВВГ 4х6", "TN-C", "fail"),
        ("ВВГ 4х6", "TN-S", "not_needed"),
        ("ВВГ 5х6", "TN-C", "not_needed"),
    ],
)
def test_the_size_of_a_pen(cable, earthing, result):
    assert checks(earthing, cable=cable, use="distribution")["pen"] == result


def test_earthing_holds_from_a_board_onward():
    riser = {"id": "R", "cable": "5x10 Cu", "device": "C40", "feeds": "DB"}
    buses = [{"id": "main", "kv": 0.4}, {"id": "DB", "kv": 0.4, "earthing": "IT"}]
    result = building(riser, {"board": "DB"}, buses=buses)
    assert [result.finding("wiring", name).metrics["disconnection"] for name in "RW"] == ["pass", "needs_data"]


@pytest.mark.parametrize(
    ("name", "use"),
    [
        ("Насос пожежогасіння", "safety"),
        ("Аварийное освещение", "safety"),
        ("Розетки реанімації", "medical"),
        ("Розетки, операційна каса", "sockets"),
        ("Theatre sockets", "sockets"),
        ("Fire pump room sockets", "sockets"),
        ("Pool pump", "wet"),
        ("Вентилятор", "motor"),
    ],
)
def test_uses_by_name(name, use):
    assert checks(name=name)["use"] == use


@pytest.mark.parametrize(("device", "result"), [("3P B10", "fail"), ("3P C10", "needs_data"), ("3P C16", "pass")])
def test_a_motor_must_start(device, result):
    found = checks(name="Pump", device=device, cable="5x2.5 Cu", load="5.5 kW")
    assert (found["load_a"], found["starting"]) == (pytest.approx(10.8, abs=0.05), result)


def test_an_rcd_comes_with_the_rewiring_of_its_whole_circuit():
    first = {"name": "Sockets", "cable": "2x2.5 Al", "rcd": "no", "feeds": "box"}
    spur = {"id": "X", "board": "box", "device": "none", "cable": "2x2.5 Al"}
    with_rcds = [own for own in offered(building(first, spur, earthing="TN-C")) if own[-1].get("residual_ma")]
    rewired = [{cells["id"] for cells in own if cells.get("earth_core")} for own in with_rcds if own[-1]["id"] == "W"]
    assert rewired and all(own == {"W", "X"} for own in rewired)


@pytest.fixture(scope="module")
def hospital():
    return gridaudit.audit(gridaudit.load(ROOT / "tests/cases/hospital"))


def test_the_hospital_with_money(hospital):
    made = gridaudit.plan(hospital, 250_000, 3)
    with_rcds = {own["id"] for job in made.jobs for own in cells_of(job.option) if own.get("residual_ma")}
    assert with_rcds == {"W-1", "W-2", "W-3", "W-5", "S-1", "S-2"}
    assert [job.year for job in made.jobs if job.subject in ("DG1", "W-2")] == [1, 1]
    assert "W-2" not in {own.advice.subject for own in made.shortfalls}
    assert [hospital.finding("wiring", name).metrics["pen"] for name in ("R1", "R2", "R3")] == ["pass", "fail", "fail"]
    assert not {"N-1", "N-2", "R4"} & {own.subject for own in hospital.recommendations}
    assert any("on DG1" in str(step.label) for step in hospital.finding("wiring", "R1").steps)


def test_the_hospital_with_little(hospital):
    jobs = gridaudit.plan(hospital, 50_000, 3).jobs
    assert {job.subject for job in jobs if job.year == 1 and job.cost > 1000} == {"T-1", "T-2", "T-3", "W-5"}


NAMES = ["Sockets", "Shower", "Lighting", "Fire pump", "Intensive care sockets", "Fan", "Cooker"]
CHECKS = (
    "load",
    "overload",
    "breaking",
    "thermal",
    "disconnection",
    "rcd",
    "earth_core",
    "voltage_drop",
    "pen",
    "starting",
)


def random_building(seed, earthing):
    rng, rows = random.Random(seed), []
    for board in ("A", "B"):
        cable = rng.choice(["АВВГ 3х16+1х10", "АВВГ 4х25", "ВВГ 5х10", "АВВГ 4х10"])
        device, length_m = rng.choice(["gG 50", "gG 63", "3P C40"]), rng.choice([15, 60, 150])
        rows.append({"id": f"R{board}", "feeds": board, "cable": cable, "device": device, "length_m": length_m})
        for number in range(3):
            name = rng.choice(NAMES)
            cables = (
                ["АВВГ 4х4", "ВВГ 5х2,5"] if name in ("Fire pump", "Fan") else ["АППВ 2х2,5", "3x2.5 Cu", "3x1.5 Cu"]
            )
            row = {"id": f"{board}{number}", "board": board, "name": name, "cable": rng.choice(cables), "rcd": "no"}
            row |= {"device": rng.choice(["gG 16", "gG 25", "C16", "C25"]), "length_m": rng.choice([10, 40, 90])}
            rows.append(row | {"load": rng.choice(["1 kW", "3 kW"])})
    source = {"id": "s", "bus": "main", "loop_impedance_ohm": 0.09, "ik3_max_ka": 5, "rx": 0.8, "x0x": 1, "r0x0": 0.8}
    settings = {"wiring": {"earthing": earthing, "electrode_ohm": 20}}
    return rows, building(*rows, sources=[source], settings=settings)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("earthing", ["TN", "TN-S", "TN-C", "TN-C-S", "TT", "IT"])
def test_no_job_makes_a_circuit_less_safe(earthing, seed):
    rows, result = random_building(f"{earthing}{seed}", earthing)
    site, by_id = result.site, {row["id"]: row for row in rows}
    jobs = [job for job in gridaudit.plan(result, [20_000, 60_000, 400_000][seed], 3).jobs if job.is_funded]
    assert jobs

    def failures(changes):
        findings = gridaudit.audit(changed(site, changes, site.as_of)).assessment.by_assessor["wiring"]
        return {(own.subject, name) for own in findings for name in CHECKS if own.metrics.get(name) == "fail"}

    at_first = before = failures([])
    done, rewired = [], set()
    for job in sorted(jobs, key=lambda job: job.year):
        assert failures(job.option.changes) <= at_first
        done += job.option.changes
        after = failures(done)
        assert after <= before
        before = after
        for cells in cells_of(job.option):
            rewired |= {cells["id"]} if cells.get("earth_core") else set()
            if cells.get("residual_ma"):
                row = by_id[cells["id"]]
                beyond = [row, *(own for own in rows if own.get("board") == row.get("feeds", "none"))]
                old = [own["cable"] for own in beyond if own["id"] not in rewired]
                assert earthing != "IT" and not {own.get("name") for own in beyond} & set(NAMES[3:5])
                assert earthing in ("TN-S", "TT") or not any("АВВГ" in own for own in old)
                assert earthing != "TN-C" or "АППВ 2х2,5" not in old


@pytest.mark.parametrize("name", ["Cooker 4 ring hob", "Boxing ring lights", "Kitchen ring"])
def test_the_word_ring_excuses_no_oversized_device(name):
    assert checks(name=name, device="B50")["overload"] == "fail"


@pytest.mark.parametrize(("ka", "result"), [(2.9, "needs_data"), (3.1, "fail")])
def test_the_energy_class_fails_nothing_below_its_least_current(ka, result):
    # An earth core of 1 mm² stands 13,225 A²s, and a B6 may let 15,000 through at 3 kA.
    source = {"id": "s", "bus": "main", "ik3_max_ka": ka, "ik3_min_ka": 2, "rx": 0.5, "x0x": 1, "r0x0": 0.5}
    found = building({"device": "B6", "cable": "1.5 T&E"}, sources=[source]).finding("wiring", "W")
    assert found.metrics["thermal"] == result


def test_a_heater_in_a_pump_room_is_no_motor():
    found = checks(name="Pump room heater", load="3 kW")
    assert (found["load_a"], found["starting"]) == (pytest.approx(3000 / 230), "not_needed")


@pytest.mark.parametrize(
    ("cells", "device", "rules"),
    [
        ({"sn_mva": 0.045}, "gG 40", set()),  # it sustains 3 x 65 A, and the fuse needs 190 A
        ({"sn_mva": 0.043}, "gG 40", {"wiring-standby-may-not-blow-its-fuse"}),
        ({"sn_mva": 0.1, "earthed": False}, "3P B16", {"wiring-standby-is-unearthed"}),
    ],
)
def test_a_generator_must_be_earthed_and_sustain_the_fault(cells, device, rules):
    generator = {
        "id": "G",
        "bus": "DG",
        "rated_kv": 0.4,
        "xdss_pu": 0.14,
        "x0_pu": 0.06,
        "cos_phi": 0.8,
        "earthed": True,
    }
    tables = {"buses": [{"id": "main", "kv": 0.4}, {"id": "DG", "kv": 0.4}], "generators": [generator | cells]}
    tables["breakers"] = [{"id": "ATS", "bus": "main", "to": "DG", "closed": False}]
    result = building({"device": device, "cable": "5x16 Cu", "use": "distribution"}, **tables)
    assert {own for own in advice(result, "W") if "standby" in own} == rules


def test_schedules_in_their_owners_layout(tmp_path):
    header = "Гр.;Споживач;Тип автомата;Хар-ка;ПЗВ, мА;Марка;Переріз;Довжина, м;Z петлі, Ом;Час спрацювання ПЗВ, мс"
    sheets = {
        "ВРП": ["Л-1;Живлення ЩО-1;ВА47-100;C63;-;ВВГнг;5х25;35;0,13;-", "Л-2;Бойлер;ВА47-29;C40;-;ВВГ;3х2,5;9;0,2;-"],
        "ЩО-1": [
            "Н-1;Розетки;АВДТ-32;C16;30;ВВГнг;3х2,5;20;0,42;не спрац.",
            "Н-2;Світло;ВА47-29;C16;-;ВВГ;3х1,5;50;1,3;-",
        ],
    }
    for name, lines in sheets.items():
        (tmp_path / f"{name}.csv").write_text("\n".join([header, *lines]), "utf-8")
    result = gridaudit.audit(gridaudit.load(tmp_path))
    assert result.site.assets["Л-1"].buses() == ("ВРП", "ЩО-1")
    assert {own.subject for own in result.recommendations if own.priority in ("critical", "high")} == {
        "Л-2",
        "Н-1",
        "Н-2",
    }
    assert result.finding("wiring", "Н-2").number("loop_ohm") == pytest.approx(1.25 * 1.3)


def test_a_schedule_of_test_results_as_the_british_form_has_it(tmp_path):
    lines = [
        "Date tested: 2026-11-09. Zs at DB (Ω): 0.16",
        "Way,Description,Ref. method,Live (mm²),cpc (mm²),BS (EN),Type,Rating (A),rn,R1+R2,Test voltage (V),Zs (Ω)",
        "G1,Lights,C,1.5,1,60898,B,6,N/A,>999,500,",
        "G2,Sockets,C,2.5,1.5,61009,B,32,0.44,0.28,500,0.46",
        "G3,Dryer,C,2.5,1.5,60898,B,32,N/A,0.28,500,0.46",
    ]
    (tmp_path / "DB-G.csv").write_text("\n".join(lines), "utf-8")
    result = gridaudit.audit(gridaudit.load(tmp_path))
    assert {own.subject for own in result.recommendations if own.priority in ("critical", "high")} == {"G1", "G3"}
    assert (result.site.assets["G2"].phases, result.site.assets["DB-G (supply)"].loop_impedance_ohm) == (1, 0.16)
    assert {str(own.date) for own in result.site.rows(gridaudit.Measurement)} == {"2026-11-09"}
