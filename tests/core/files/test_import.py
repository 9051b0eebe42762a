import csv
import json
import math

import pytest

import gridaudit
from gridaudit.site.omissions import omissions
from support import reference, run
from support import site as build_site


def frame(*rows):
    columns = sorted({name for row in rows for name in row})
    table = {
        "columns": columns,
        "index": list(range(len(rows))),
        "data": [[row.get(c) for c in columns] for row in rows],
    }
    return {"_class": "DataFrame", "_object": json.dumps(table)}


@pytest.fixture
def net(tmp_path):
    line = {"from_bus": 0, "to_bus": 1, "length_km": 2, "r_ohm_per_km": 0.2, "x_ohm_per_km": 0.4, "parallel": 2}
    tables = {
        "bus": frame({"vn_kv": 20, "name": "no"}, {"vn_kv": 20}, {"vn_kv": 20, "in_service": False}),
        "ext_grid": frame({"bus": 0, "s_sc_max_mva": 346.41016, "rx_max": 0.1}),
        "line": frame({**line, "c_nf_per_km": 200}, {**line, "to_bus": 2}),
        "dcline": frame({"from_bus": 0, "to_bus": 1, "p_mw": 1}),
        "switch": frame(
            {"bus": 0, "element": 0, "et": "l", "type": "CB"}, {"bus": 1, "element": 0, "et": "l", "closed": False}
        ),
    }
    (tmp_path / "net.json").write_text(json.dumps({"_class": "pandapowerNet", "_object": tables}))
    return tmp_path / "net.json"


def test_what_is_not_carried_over_is_listed(net, capsys):
    status, printed = run(capsys, "import", "pandapower", net, "--out", net.with_name("site.yaml"))
    site = gridaudit.load(net.with_name("site.yaml"))
    assert (status, set(site.assets)) == (0, {"B0", "B1", "S0", "L0", "Q0", "Q1"})
    assert (site.assets["B0"].name, site.assets["L0"].x_ohm_per_km, site.assets["Q1"].closed) == ("no", 0.2, False)
    assert site.assets["S0"].ik3_max_ka == pytest.approx(10)
    for words in ("dcline. Fault currents, loading and", "B2, L1", "capacitances", "Not everything"):
        assert words in printed


def test_an_edited_site_is_not_overwritten(net, capsys):
    net.with_name("site.yaml").write_text("name: mine")
    status, printed = run(capsys, "import", "pandapower", net, "--out", net.with_name("site.yaml"))
    assert (status, net.with_name("site.yaml").read_text(), "--force" in printed) == (2, "name: mine", True)


@pytest.mark.parametrize("text", ["", "[1]", '{"_class": "os.system"}', '{"_class": "pandapowerNet", "_object": 3}'])
def test_other_files_are_refused(net, capsys, text):
    net.write_text(text)
    status, printed = run(capsys, "import", "pandapower", net, "--out", net.with_name("site.yaml"))
    assert (status, "not a readable pandapower network" in printed) == (2, True)


ROOT3 = math.sqrt(3)
GRID = {"bus": 0, "s_sc_max_mva": 3000, "s_sc_min_mva": 2000, "rx_max": 0.1, "rx_min": 0.1}
TRAFO = {"hv_bus": 0, "lv_bus": 1, "sn_mva": 40, "vn_hv_kv": 110, "vn_lv_kv": 20, "vk_percent": 12, "vkr_percent": 0.4}
LINE = {"from_bus": 1, "to_bus": 2, "length_km": 3, "r_ohm_per_km": 0.2, "x_ohm_per_km": 0.12}
IMPEDANCE = {"from_bus": 1, "to_bus": 2, "rft_pu": 0.0025, "xft_pu": 0.05, "sn_mva": 20}


@pytest.fixture
def attempt(tmp_path, capsys):
    """Imports a 110/20 kV substation, of 9.650 kA at B1, with these tables put in."""

    def attempt(kv=(110, 20, 20), version="3.5.6", **tables):
        tables = {"bus": [{"vn_kv": v} for v in kv], "ext_grid": [GRID], "trafo": [TRAFO], **tables}
        frames = {name: frame(*rows) if isinstance(rows, list) else rows for name, rows in tables.items()}
        saved = {"_class": "pandapowerNet", "_object": {**frames, "version": version}}
        (tmp_path / "net.json").write_text(json.dumps(saved))
        return run(capsys, "import", "pandapower", tmp_path / "net.json", "--out", tmp_path / "site.yaml")

    return attempt


@pytest.fixture
def imported(attempt, tmp_path):
    def imported(**tables):
        status, printed = attempt(**tables)
        assert status == 0, printed
        site = gridaudit.load(tmp_path / "site.yaml")
        assert ("Every element was carried over" in printed) == (not omissions(site))
        return site

    return imported


def levels(site, bus="B1"):
    return gridaudit.audit(site).finding("fault_levels", bus).metrics


def left_out(site):
    return " ".join(map(str, omissions(site)))


def test_inverters_feed_a_fault(imported):
    site = imported(
        sgen=[{"bus": 1, "p_mw": 30, "sn_mva": 32, "k": 1.2}, {"bus": 1, "p_mw": 15, "sn_mva": 16, "k": 1.2}]
    )
    assert levels(site)["ik3_max_ka"] == pytest.approx(9.650 + 1.2 * 48 / (ROOT3 * 20), rel=1e-3)
    assert (site.assets["SG0"].p_mw, omissions(site)) == (30, [])


@pytest.mark.parametrize(
    ("machine", "z_ohm"),
    [
        ({"generator_type": "async", "lrc_pu": 5}, 20**2 / 10 / 5),
        ({"generator_type": "async_doubly_fed", "kappa": 1.7, "max_ik_ka": 3}, 2**0.5 * 1.7 * 20 / (ROOT3 * 3)),
    ],
)
def test_an_induction_generator_keeps_its_impedance(imported, machine, z_ohm):
    site = imported(sgen=[{"bus": 1, "sn_mva": 10, "rx": 0.1, "current_source": False, **machine}])
    assert levels(site)["ik3_max_ka"] == pytest.approx(9.650 + 1.1 * 20 / (ROOT3 * z_ohm), rel=1e-3)
    assert "taken as motors" in left_out(site)


def test_storage_wards_and_asymmetric_elements(imported):
    phases = {"bus": 1, "p_a_mw": 1, "p_b_mw": 2, "p_c_mw": 3, "scaling": 0.5}
    site = imported(
        storage=[{"bus": 1, "p_mw": 2, "sn_mva": 5}, {"bus": 1, "p_mw": -4, "sn_mva": 5}],
        ward=[{"bus": 1, "ps_mw": 1, "pz_mw": 0.5}],
        asymmetric_load=[phases],
        asymmetric_sgen=[{**phases, "sn_mva": 7}],
    )
    powers = {"ST0": 0, "ST0_load": 2, "ST1": 4, "W0": 1.5, "AL0": 3, "AG0": 3}
    assert {name: site.assets[name].p_mw for name in powers} == powers
    assert "AG0, AL0" in left_out(site) and "W0. Fault currents" in left_out(site)


def test_an_extended_ward_feeds_through_its_impedance(imported):
    found = levels(imported(xward=[{"bus": 2, "ps_mw": 1, "r_ohm": 3, "x_ohm": 4}]), "B2")
    assert (found["ik3_max_ka"], found["ik3_min_ka"]) == pytest.approx((22 / ROOT3 / 5, 20 / ROOT3 / 5))


def test_a_series_reactor_joins_its_buses(imported):
    site = imported(trafo=[TRAFO, {**TRAFO, "lv_bus": 2}], impedance=[IMPEDANCE])
    assert (site.assets["Z0"].x_ohm, site.assets["Z0"].r_ohm) == pytest.approx((1, 0.05))
    assert levels(site)["ik3_max_ka"] == pytest.approx(14.010, rel=1e-4)


def test_impedances_that_are_no_reactors(imported):
    site = imported(impedance=[{**IMPEDANCE, "xft_pu": -0.05}, {**IMPEDANCE, "from_bus": 2, "to_bus": 0}])
    assert "Z0" not in site.assets and "not inductive" in left_out(site)
    assert (site.assets["Z1"].hv_bus, site.assets["Z1"].uk_percent) == ("B0", pytest.approx(5.00625))


def test_a_tie_out_of_service_can_back_feed(imported, tmp_path):
    site = imported(
        kv=(20, 20, 20),
        trafo=[],
        line=[{**LINE, "from_bus": 0, "to_bus": 1}, {**LINE, "from_bus": 0}, {**LINE, "in_service": False}],
        load=[{"bus": 1, "p_mw": 1}, {"bus": 2, "p_mw": 1}],
        switch=[
            {"bus": bus, "element": line, "et": "l", "type": "LBS" if bus else "CB"}
            for bus, line in ((0, 0), (1, 0), (0, 1), (2, 1))
        ],
    )
    assert site.assets["QL2_B1"].closed is False and "L2. The reliability of supply" in left_out(site)
    path = tmp_path / "site.yaml"
    text = path.read_text()
    for line in ("L0", "L1"):
        text = text.replace(f"id: {line},", f"id: {line}, failure_rate_per_year: 0.3, repair_hours: 12,")
    path.write_text(text)
    found = gridaudit.audit(gridaudit.load(path)).finding("supply_reliability", "LD0").metrics
    assert found["outage_hours_per_year"] == pytest.approx(0.3 * 1, rel=0.01)


def test_a_transformer_out_of_service_is_open_on_every_side(imported):
    switch = {"bus": 0, "element": 1, "et": "t", "type": "CB"}
    site = imported(trafo=[TRAFO, {**TRAFO, "in_service": False}], switch=[switch])
    assert (site.assets["Q0"].closed, site.assets["QT1_B1"].closed) == (False, False)
    assert levels(site)["ik3_max_ka"] == pytest.approx(9.650, rel=1e-4)


def yyn(mag0_percent):
    grid = {**GRID, "s_sc_max_mva": 200, "s_sc_min_mva": 150, "x0x_max": 1, "r0x0_max": 0.1}
    trafo = {**TRAFO, "sn_mva": 0.4, "vn_hv_kv": 10, "vn_lv_kv": 0.4, "vk_percent": 4.5, "vkr_percent": 1.4}
    trafo |= {"vector_group": "Yyn", "mag0_percent": mag0_percent, "mag0_rx": 0.3}
    return {"kv": (10, 0.4), "ext_grid": [grid], "trafo": [trafo]}


@pytest.mark.parametrize(
    ("version", "mag0_percent"), [("2.14.11", 10), ("3.3.3", 10), ("3.4.0", 1000), ("3.10.0", 1000)]
)
def test_the_magnetising_impedance_follows_the_version(imported, version, mag0_percent):
    found = levels(imported(version=version, **yyn(mag0_percent)))
    # pandapower 3.3.3 gives 3.219 and 2.776 kA.
    # It keeps K_T (1.019) off the core's part, and its c_min is 0.95, not 0.9.
    assert found["ik1_max_ka"] == pytest.approx(3.219, rel=0.019)
    assert found["ik1_min_ka"] == pytest.approx(2.776 * 0.9 / 0.95, rel=0.005)


def test_the_magnetising_impedance_is_not_guessed_without_a_version(imported):
    site = imported(version=None, **yyn(10))
    assert site.assets["T0"].uk0_percent is None and "T0. Earth-fault" in left_out(site)


def test_version_1_is_refused_plainly(attempt, tmp_path, capsys):
    wrapped = attempt(version="1.6.1")
    (tmp_path / "old.json").write_text('{"bus": {"vn_kv": {"0": 20}}, "version": 1.4}')
    for status, printed in (
        wrapped,
        run(capsys, "import", "pandapower", tmp_path / "old.json", "--out", tmp_path / "s.yaml"),
    ):
        assert (status, "older than pandapower 2.0" in printed) == (2, True)


def test_a_table_that_is_not_needed_never_stops_the_import(imported):
    odd = {"_class": "DataFrame", "_object": '{"x": {"(0, 0)": 1}}'}
    site = imported(mine=odd, res_bus=odd, tcsc=odd, newer=[{"bus": 1}], poly_cost=[{"element": 0}])
    assert [row.names for row in site.tables["left_out"]] == ["tcsc", "newer"]


def test_a_placeholder_base_keeps_its_ohms(imported):
    trafo = {**TRAFO, "sn_mva": 9900, "vn_hv_kv": 345, "vn_lv_kv": 138, "vk_percent": 297, "vkr_percent": 0}
    site = imported(kv=(345, 138), trafo=[trafo])
    grid_ohm, x_ohm = 138**2 * complex(0.1, 1) / math.hypot(0.1, 1), 2.97 * 138**2 / 9900
    greatest = 1.1 * 138 / ROOT3 / abs(1.1 * grid_ohm / 3000 + 1j * x_ohm * 0.95 * 1.1 / (1 + 0.6 * 0.2))
    least = 138 / ROOT3 / abs(grid_ohm / 2000 + 1j * x_ohm)
    found = levels(site)
    assert (found["ik3_max_ka"], found["ik3_min_ka"]) == pytest.approx((greatest, least))
    assert "true ratings" in left_out(site)


def test_only_real_ratings_are_carried_over(imported):
    site = imported(
        line=[
            {**LINE, "max_i_ka": 0.4, "df": 0.8, "parallel": 2},
            {**LINE, "max_i_ka": 99999},
            {**LINE, "max_i_ka": 0},
        ],
        switch=[{"bus": 1, "element": 0, "et": "l", "type": "CB", "in_ka": 0.63}],
    )
    assert [site.assets[name].rated_a for name in ("L0", "L1", "L2", "Q0")] == [640, None, None, 630]


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"trafo": [{**TRAFO, "vk_percent": 450}]}, "cannot be audited until"),
        ({"trafo": [{**TRAFO, "sn_mva": None}]}, "Row 0 of the table trafo lacks 'sn_mva'"),
        ({"load": [{"bus": 1, "p_mw": "much"}]}, "Row 0 of the table load has a value"),
        ({"load": [{"bus": 9}]}, "LD0 is at bus 9"),
        ({"sgen": {"_class": "DataFrame", "_object": "{"}}, "The table sgen cannot be read"),
        ({"sgen": {"bus": {"0": 1}}}, "The table sgen cannot be read"),
        ({"bus": []}, "no buses"),
    ],
)
def test_what_must_be_mended_is_no_success(attempt, tables, words):
    status, printed = attempt(**tables)
    assert (status, words in printed, "carried over" in printed) == (2, True, False)


@pytest.mark.parametrize(("name", "language"), [("copy.yaml", "en"), ("copy.xlsx", "uk"), ("copy", "en")])
def test_losses_survive_conversion_and_reach_the_report(imported, tmp_path, capsys, name, language):
    site = imported(vsc=[{"bus": 1}], gen=[{"bus": 1, "in_service": False}])
    assert run(capsys, "convert", tmp_path / "site.yaml", "--out", tmp_path / name, "--lang", language)[0] == 0
    assert omissions(gridaudit.load(tmp_path / name)) == omissions(site)
    checked = run(capsys, "check", tmp_path / name)[1]
    audited = run(capsys, "audit", tmp_path / name, "--out", tmp_path / "out")[1]
    for text in (
        checked,
        audited,
        *((tmp_path / "out" / f).read_text("utf-8") for f in ("report.html", "result.json")),
    ):
        assert "G0. Fault currents may be too low" in text


def test_own_words_are_kept_and_fault_currents_come_first():
    site = build_site(
        left_out=[{"what": "Pumps", "affects": "loading"}, {"what": "Solar.", "affects": "fault_currents"}]
    )
    assert [str(text).split(". ")[0] for text in omissions(site)] == [
        "Left out of the model: Solar",
        "Left out of the model: Pumps",
    ]


def test_the_wind_farm(tmp_path, capsys):
    net = reference("networks/wind_farm_converters.json")
    assert run(capsys, "import", "pandapower", net, "--out", tmp_path / "s.yaml")[0] == 0
    result = gridaudit.audit(gridaudit.load(tmp_path / "s.yaml"))
    assert len(result.site.tables["converters"]) == 10
    for row in csv.DictReader(reference("networks/wind_farm_converters_expected.csv").read_text().splitlines()):
        found = result.finding("fault_levels", f"B{row['bus']}").metrics["ik3_max_ka"]
        assert found == pytest.approx(float(row["ikss_3ph_max_ka"]), rel=0.005)
