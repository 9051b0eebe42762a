import json

import pytest

import gridaudit
from support import run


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
        "sgen": frame({"bus": 1, "p_mw": 1}),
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
    for words in ("sgen is left out (rows: 1). Fault currents may be too low", "left out: B2, L1", "capacitances"):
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
