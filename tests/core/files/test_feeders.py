"""Schemes from invented lists of feeders."""

from datetime import date

import pytest

import gridaudit
from gridaudit.site.ratings import conductor_in, switch_ratings
from support import ROOT, run

REGISTER = """Plant No;Description;Type;kV;Rating;Year
GT1;Grid transformer;ONAN oil;33/11;10 MVA;2010
GT2;Grid transformer;ONAN oil;33/11;10 MVA;2010
A1;Incomer VCB;;11;1250A 25kA;2010
B1;Incomer VCB;;11;1250A 25kA;2010
BS;Bus section VCB;;11;1250A;2010
A2;Feeder VCB;;11;630A;2010
C1;Cable;3c 95 Cu XLPE, 400 m;11;;2010
T1;Transformer;ONAN oil;11/0.4;1000 kVA;2010
M1;Pump motor;;11;400 kW;2010"""


def load(tmp_path, feeders, **sheets):
    for name, text in {"Register": REGISTER, "Feeders": "\n".join(feeders), **sheets}.items():
        (tmp_path / f"{name}.csv").write_text(text, "utf-8")
    return gridaudit.load(tmp_path, as_of=date(2026, 12, 24))


def links(site):
    ends = {own.id: own.buses() for own in (*site.tables["transformers"], *site.tables["lines"])}
    return ends | {own.id: (own.bus, own.to, own.closed) for own in site.tables["breakers"] if own.commissioned}


EXPECTED = {
    "GT1": ("Grid 1", "Bus A"),
    "GT2": ("Grid 2", "Bus B"),
    "T1": ("T1 (11 kV)", "T1 (0.4 kV)"),
    "C1": ("Bus A", "T1 (11 kV)"),
    "A1": ("Bus A", "GT1", True),
    "B1": ("Bus B", "GT2", True),
    "A2": ("Bus A", "C1", True),
    "BS": ("Bus A", "Bus B", False),
}
ONE_LINK_A_ROW = [
    "From;To;Via CB;Cable;Normal state",
    "Grid 1;GT1;;;closed",
    "Grid 2;GT2;;;closed",
    "GT1;Bus A;A1;;closed",
    "GT2;Bus B;B1;;closed",
    "Bus A;Bus B;BS;;N/O",
    "Bus A;T1;A2;C1;closed",
]
ONE_FEEDER_A_ROW = [
    "Feeder;Fed from;Supplies;Breaker;Cable;Transformer;Alternative supply",
    "In1;Grid 1;Bus A;A1;;GT1;Close BS",
    "In2;Grid 2;Bus B;B1;;GT2;Close BS",
    "F1;GT1;T1;A2;C1;;None",
]


@pytest.mark.parametrize("feeders", [ONE_LINK_A_ROW, ONE_FEEDER_A_ROW])
def test_either_layout_gives_the_same_scheme(tmp_path, feeders):
    site = load(tmp_path, feeders)
    assert links(site) == EXPECTED
    assert (site.assets["A1"].rated_a, site.assets["A1"].breaking_current_ka) == (1250, 25)
    assert (site.assets["T1"].uk_percent, site.assets["T1"].assumed_cells) == (5.5, ("uk_percent", "ukr_percent"))
    assert any("on no feeder" in str(own.message) and "M1" in str(own.message) for own in site.warnings)


def test_loads_come_from_readings_and_the_rest_is_put_on_the_busbar(tmp_path):
    readings = "Date;Plant No;Load, kVA\n2026-12-01;GT1;4000\n2026-12-01;GT2;5000\n2026-12-01;C1;1200"
    site = load(tmp_path, ONE_LINK_A_ROW, **{"Load readings": readings})
    assert {own.bus: own.peak_mva for own in site.tables["loads"]} == pytest.approx(
        {"T1 (0.4 kV)": 1.2, "Bus A": 2.8, "Bus B": 5}
    )
    result = gridaudit.audit(site)
    assert result.finding("loading", "T1").number("loading_percent") == pytest.approx(120)
    assert result.finding("loading", "GT1").number("standby_loading_percent") == pytest.approx(90)


def test_a_misspelt_busbar_is_not_taken_for_a_supply(tmp_path):
    site = load(tmp_path, [*ONE_LINK_A_ROW[:-1], "Bus Z;T1;A2;C1;closed"])
    assert len(site.tables["sources"]) == 2
    assert any("No supply reaches" in str(own.message) and "T1" in str(own.message) for own in site.warnings)


def test_the_grids_fault_level_unlocks_the_breakers_duty(tmp_path):
    assert any("grid_fault_ka" in str(own.message) for own in load(tmp_path, ONE_LINK_A_ROW).warnings)
    result = gridaudit.audit(load(tmp_path, ONE_LINK_A_ROW, settings="setting;value\nfeeder_list.grid_fault_ka;10"))
    # At 11 kV the grid is 0.233 Ω, and GT1 at 8 % is 0.968 Ω times K = 0.997.
    assert result.finding("overcurrent_risk", "A1").number("fault_current_ka") == pytest.approx(
        12.1 / 3**0.5 / 1.198, rel=0.01
    )


def test_a_cable_in_both_the_register_and_the_list_is_one_asset():
    site = gridaudit.load(ROOT / "tests/faults/capacity/feeder-list-clashes-with-register")
    [cable] = site.tables["lines"]
    assert (cable.id, cable.commissioned.year, cable.length_km, cable.rated_a) == ("КЛ-1", 1979, 0.42, 240)
    assert site.assets["Т-1"].hv_bus == cable.to_bus and not site.tables["equipment"]


def test_a_copy_keeps_the_list_and_gives_the_same_scheme(tmp_path, capsys):
    (books := tmp_path / "books").mkdir()
    load(books, ONE_LINK_A_ROW)
    assert run(capsys, "convert", books, "--out", tmp_path / "copy.yaml")[0] == 0
    assert links(gridaudit.load(tmp_path / "copy.yaml")) == EXPECTED


@pytest.mark.parametrize(
    ("name", "kv", "amperes", "ohms"),
    [
        ("ААБл-10 3х120", None, 240, 0.258),
        ("ААШв-6 3х95", None, 225, 0.326),
        ("СБ-10 3х70", None, 213, 0.263),
        ("2хААБл-10 3х120", None, 480, 0.129),
        ("АПвЕгаПу-10 3х(1х70)", None, 210, 0.443),
        ("3c 185 Cu XLPE SWA", 11, 439, 0.099),
        ("АС-120/19", 110, 390, 0.246),
    ],
)
def test_a_cables_type_name(name, kv, amperes, ohms):
    assert conductor_in(name, kv)[:2] == (amperes, pytest.approx(ohms, abs=0.001))


def test_a_breakers_type_name():
    names = ("ВМП-10-630-20", "ВВ/TEL-10-12,5/1000", "ВМП-10", "LTB 145D1")
    assert [switch_ratings(name) for name in names] == [(630, 20), (1000, 12.5), (None, None), (None, None)]


TWO_UNITS = "Asset;Description;Rating kVA;Voltage;Year installed\n" + "".join(
    f"{name};Oil transformer;1000;11/0.4;2012\n" for name in ("T1", "T2")
)


def loadings(tmp_path, headings, tie, *loads):
    rows = ["Grid;HV board;;", "HV board;T1;;", "HV board;T2;;", "T1;Bus A;;", "T2;Bus B;;", f"Bus A;Bus B;{tie};"]
    site = load(tmp_path, [f"From;To;{headings}", *rows, *loads], Register=TWO_UNITS)
    result = gridaudit.audit(site)
    return site, [result.finding("loading", name).number("loading_percent") for name in ("T1", "T2")]


@pytest.mark.parametrize(
    ("headings", "tie", "percent"),
    [
        ("State;Load kW", "N/O", [1250 / 9, 800 / 9]),
        ("State;Load kW", "Н.В.", [1250 / 9, 800 / 9]),
        ("State;Load kW", "АВР", [1250 / 9, 800 / 9]),
        ("State;Load kW", "closed", [2050 / 18, 2050 / 18]),
        ("Normally open;Load kVA", "Yes", [125, 80]),
        ("State;Load A", "open", [86.6, 55.4]),
    ],
)
def test_consumers_straight_on_a_busbar_add_up(tmp_path, headings, tie, percent):
    loads = ["Bus A;Presses;;700", "Bus A;Welding;;500", "Bus A;Canteen;;50", "Bus B;Offices;;800", "Bus A;Total;;1250"]
    assert loadings(tmp_path, headings, tie, *loads)[1] == pytest.approx(percent, abs=0.2)


def test_a_state_that_is_not_known_is_reported(tmp_path):
    loads = ["Bus A;Presses;closed;700", "Bus B;Offices;closed;800"]
    site, _ = loadings(tmp_path, "State;Load kW", "ask Ivan", *loads)
    assert [own.value for own in site.warnings if "taken as closed" in str(own.message)] == ["ask Ivan"]


def test_twin_cables_in_brackets_carry_twice_as_much():
    assert conductor_in("2(ААБл-10 3х35)", 10).rated_a == 2 * conductor_in("ААБл-10 3х35", 10).rated_a


def test_an_incomer_listed_under_its_own_section_supplies_it(tmp_path):
    rows = ["Feeder;Fed from;Breaker;Cable;Supplies", "Incomer 1;Section 1;A1;;Substation, section 1"]
    rows += ["Incomer 2;Section 2;B1;;Substation, section 2", "F3;Section 1;A2;C1;T1, M2", "F4;Section 2;;;M1"]
    site = load(tmp_path, rows, Register=REGISTER + "\nM2;Fan motor;;0.4;55 kW;2010")
    assert len(site.tables["sources"]) == 2
    assert not [own for own in site.warnings if "No supply reaches" in str(own.message)]
    assert "Section 1" in links(site)["A1"] and "Section 2" in links(site)["B1"]
    assert site.assets["M2"].bus == site.assets["T1"].buses()[1]
