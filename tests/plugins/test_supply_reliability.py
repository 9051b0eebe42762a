import json
import random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gridaudit
from schemes import fails, random_scheme
from support import ROOT, audit, gaps, reference


def supply(result, subject):
    return result.finding("supply_reliability", subject).metrics


def outages(result, load):
    return supply(result, load)["interruptions_per_year"], supply(result, load)["outage_hours_per_year"]


def named(*names):
    return [{"id": name} for name in names]


@pytest.mark.parametrize("letter", "ABCDEF")
def test_rbts_bus_2(letter):
    data = json.loads(reference("reliability/rbts_bus2.json").read_text())
    case = data["cases_recomputed"][letter]
    tables = {name: [] for name in ("lines", "equipment", "breakers", "disconnectors", "protective_devices")}
    for section in data["sections"]:
        name, start = section["id"], section["frm"]
        line = {"id": name, "from_bus": start, "to_bus": section["to"], "length_km": section["km"]}
        tables["lines"].append({**line, "failure_rate_per_km_year": data["line_rate_per_km_year"], "repair_hours": 5})
        if section["transformer"]:
            tables["equipment"].append({"id": f"T{name}", "part_of": name, **fails(0.015, case["transformer_hours"])})
        device = {"id": f"X{name}", "bus": start, "to": name}
        if start == data["source_bus"]:
            tables["breakers"].append(device)
        elif section["to"] in data["load_points"] and case["fuses"]:
            tables["protective_devices"].append({**device, "kind": "fuse"})
        elif section["to"] not in data["load_points"] and case["disconnectors"]:
            tables["disconnectors"].append(device)
    for a, b in data["ties"] * case["back_feed"]:
        tables["disconnectors"].append({"id": a + b, "bus": a, "to": b, "closed": False})
    tables.update(
        buses=named(data["source_bus"], *(section["to"] for section in data["sections"])),
        sources=[{"id": "grid", "bus": data["source_bus"]}],
        loads=[
            {"id": f"P{n}", "bus": n, "p_mw": p["mw"], "customers": p["customers"]}
            for n, p in data["load_points"].items()
        ],
    )
    found, expected = supply(audit(**tables), "site"), case["system"]
    indices = [found["saifi"], found["saidi"], found["energy_not_supplied_mwh"]]
    assert indices == pytest.approx([expected["SAIFI"], expected["SAIDI"], expected["ENS_MWh"]], rel=0.005)
    # The reference counts single failures only.
    result = audit(**tables, settings={"supply_reliability": {"most_mesh_sections": 0}})
    for name, values in case["load_points_lambda_U"].items():
        assert outages(result, f"P{name}") == pytest.approx(values, rel=1e-5)


def test_a_ring_bus_by_hand():
    """Sources at A and C, loads at B and D. Only breakers fail, 0.1 times a year for 100 h, isolated in 1 h."""
    ring = ["AB", "BC", "CD", "DA"]
    result = audit(
        buses=named(*"ABCD"),
        sources=[{"id": "S1", "bus": "A"}, {"id": "S2", "bus": "C"}],
        loads=[{"id": "P", "bus": "B", "p_mw": 10}, {"id": "R", "bus": "D", "p_mw": 0}],
        breakers=[
            {
                "id": name,
                "bus": name[0],
                "to": name[1],
                "stuck_probability": 0.05,
                "planned_rate_per_year": 0.5,
                "planned_hours": 20,
                **fails(0.1, 100),
            }
            for name in ring
        ],
        disconnectors=[{"id": name + bus, "bus": bus, "to": name} for name in ring for bus in name],
    )
    own = 2 * 0.1  # AB or BC shorts corner B
    stuck = 4 * 0.1 * 0.05  # CD or DA fails, and either neighbour sticks: corner B or both sources trip
    standing = (0.1 * 100 + 0.5 * 20) / 8760
    overlap = 2 * 0.1 * standing  # AB is out and CD trips corner C, or BC is out and DA trips corner A
    both_out = 2 * 0.1 * (0.1 * 100 * 50 + 0.5 * 20 * 100 * 20 / 120) / 8760  # AB and BC together
    assert outages(result, "P") == pytest.approx((own + stuck + overlap, own + stuck + overlap + both_out))
    shares = [supply(result, name)["caused_energy_mwh"] for name in ring]
    assert sum(shares) == pytest.approx(supply(result, "site")["energy_not_supplied_mwh"])


def parallel(**more):
    return {
        "buses": named("A", "B"),
        "sources": [{"id": "S", "bus": "A"}],
        "lines": [
            {"id": "L1", "from_bus": "A", "to_bus": "B", **fails(0.5, 10)},
            {"id": "L2", "from_bus": "A", "to_bus": "B", **fails(0.2, 40)},
        ],
        "breakers": [{"id": f"Q{n}{bus}", "bus": bus, "to": f"L{n}"} for n in "12" for bus in "AB"],
        "loads": [{"id": "P", "bus": "B", "p_mw": 2, "outage_cost_per_mwh": 1000}],
        **more,
    }


def test_parallel_lines_follow_the_textbook_formula_and_share_the_blame():
    result, hours = audit(**parallel()), 0.5 * 0.2 * 10 * 40 / 8760
    assert outages(result, "P") == pytest.approx((0.5 * 0.2 * 50 / 8760, hours))
    assert (supply(result, "L1")["lost_energy_cost"], supply(result, "L1")["avoidable_cost"]) == pytest.approx(
        (1000 * hours, 2000 * hours)
    )
    assert sum(own.get("Lost energy", 0) for own in result.assessment.losses.values()) == pytest.approx(2000 * hours)


def test_assets_without_data_are_listed_and_a_load_is_never_perfect_for_want_of_it():
    assert "failure_rate_per_year, repair_hours" in gaps(audit(**parallel()), "supply_reliability", "Q1A")
    result = audit(**parallel(settings={"supply_reliability": {"most_mesh_sections": 3}}))
    assert "left out in meshes" in gaps(result, "supply_reliability", "site")
    assert "understated" in gaps(result, "supply_reliability", "P")
    assert not [finding for finding in result.findings if finding.assessor == "supply_reliability"]


def test_a_redundant_supply_is_not_perfect_for_want_of_data():
    tables = parallel()
    for row in (*tables["buses"], *tables["sources"], *tables["breakers"]):
        row["failure_rate_per_year"] = 0
    del tables["lines"][0]["repair_hours"]
    tables["loads"] = [{"id": "P", "bus": "B", "customers": 1000}, {"id": "near", "bus": "A"}]
    result = audit(**tables)
    assert "understated" in gaps(result, "supply_reliability", "P")
    assert supply(result, "site")["saifi"] is None


def test_a_lone_generator_that_loses_its_auxiliaries_takes_every_load_with_it():
    result = audit(
        buses=named("A", "B"),
        generators=[{"id": "G", "bus": "A", "auxiliaries": ["pumps"]}],
        lines=[{"id": "L", "from_bus": "A", "to_bus": "B", **fails(1, 100)}],
        breakers=[{"id": "Q", "bus": "A", "to": "L"}],
        loads=[{"id": "pumps", "bus": "B"}, {"id": "P", "bus": "A"}],
    )
    assert outages(result, "P") == (1, 100)


def test_the_sole_feed_of_the_auxiliaries_outranks_its_twin():
    result = gridaudit.audit(gridaudit.load(ROOT / "examples/station/site.yaml"))
    sole, twin = (result.assessment.losses[name] for name in ("Q6-CW", "Q6-W"))
    assert sole["Failures in service"] == twin["Failures in service"]
    # 0.04 failures a year of 24 h stop two units of 140 MW, at 2,500 a MWh; a stuck breaker adds a little.
    assert sole["Lost energy"] == pytest.approx(0.04 * 24 * 280 * 2500, rel=0.002)
    superseded = {
        item.subject: {own.rule for own in item.supersedes}
        for item in result.recommendations
        if item.action == "replace"
    }
    assert "aged-sole-feed" in superseded["Q6-CW"] - superseded["Q6-W"]


def searched(tables, graph, failed):
    """Hours without supply for each load, by a plain search of the graph at each moment."""
    devices = {row["id"]: (table, row) for table in ("breakers", "disconnectors") for row in tables[table]}
    sources = {row["id"] for row in tables["sources"]}
    hours = {}
    for now in (None, 0.5, 2):
        usable = {name for name, (_, row) in devices.items() if now and row["switching_hours"] <= now}
        opened = {name for name, (_, row) in devices.items() if not row["closed"]}
        stops = usable | opened | sources | {name for name, (table, _) in devices.items() if table == "breakers"}
        spread = graph.subgraph(set(graph) - stops | {failed["id"]})
        dead = {failed["id"]} if failed["id"] in sources else nx.node_connected_component(spread, failed["id"])
        rest = graph.subgraph(set(graph) - dead - (opened - usable))
        live = set().union(*(nx.node_connected_component(rest, name) for name in sources - dead))
        for load in (row["id"] for row in tables["loads"]):
            if load not in live:
                hours[load] = min(failed["repair_hours"], {None: 0.5, 0.5: 2, 2: 1e9}[now])
    return hours


@given(st.integers(0, 10**6))
@settings(max_examples=60)
def test_single_failures_match_a_plain_search(seed):
    tables = random_scheme(seed)
    result = audit(**tables, settings={"supply_reliability": {"most_mesh_sections": 0}})
    failing = [row for rows in tables.values() for row in rows if "repair_hours" in row]
    lost = [(row["failure_rate_per_year"], searched(tables, result.site.network.graph, row)) for row in failing]
    for load in (row["id"] for row in tables["loads"]):
        if "not in service" not in gaps(result, "supply_reliability", load):
            own = [(rate, hours[load]) for rate, hours in lost if load in hours]
            assert outages(result, load) == pytest.approx((sum(r for r, _ in own), sum(r * h for r, h in own)))


@given(st.integers(0, 10**6))
@settings(max_examples=40)
def test_results_depend_on_neither_row_order_nor_ids(seed):
    tables, rng = random_scheme(seed), random.Random(seed)
    ids = [row["id"] for rows in tables.values() for row in rows]
    new = dict(zip(ids, rng.sample([f"n{number}" for number in range(len(ids))], len(ids)), strict=True))
    shuffled = {
        name: [{key: new.get(cell, cell) for key, cell in row.items()} for row in rng.sample(rows, len(rows))]
        for name, rows in tables.items()
    }
    stuck = {"supply_reliability": {"stuck_probability": 0.02, "load_cost_per_mwh": 9, "active_failure_share": 0.7}}
    first, second = audit(**tables, settings=stuck), audit(**shuffled, settings=stuck)
    assert len(first.findings) == len(second.findings)
    for finding in first.findings:
        other = second.finding(finding.assessor, new.get(finding.subject, "site"))
        for name, value in finding.metrics.items():
            if name in ("breakers_without_disconnectors", "unit_out", "worst_outage_of", "standby_unit"):  # ids
                continue
            assert other.metrics[name] == (pytest.approx(value, rel=1e-7, abs=1e-9) if type(value) is float else value)
    caused = sum(finding.number("lost_energy_cost") or 0 for finding in first.findings)
    assert caused == pytest.approx(supply(first, "site")["outage_cost"])
