import itertools

import pytest
import yaml

import gridaudit
from gridaudit.costing.offers import SiteOffers
from gridaudit_plugins.fire_hazard.search import Search
from gridaudit_plugins.fire_hazard.tree import build_tree
from support import ROOT, audit


def school(**changes):
    tables = yaml.safe_load((ROOT / "tests/cases/building/site.yaml").read_bytes())
    for row in (*tables["cables"], *tables["protective_devices"]):
        row |= changes.get(row["id"], {})
    return tables


def offered(tables, cable):
    made = gridaudit.plan(audit(**tables), 0, 1)
    cells = (
        c.cells for own in made.prospects.appraisals.values() if own.option.subject == cable for c in own.option.changes
    )
    return {f"{own['curve']}{own['rated_a']}" for own in cells if "curve" in own}


def test_devices_alone_give_three_times_less_and_rcds_thirteen():
    study = gridaudit.plan(audit(**school()), 0, 1).to_dict()["plan"]["studies"]["fire_hazard"]
    assert (round(study["times_less_with_devices"]), round(study["times_less_with_devices_and_rcds"])) == (3, 13)


def test_a_device_carries_its_load_and_inrush_and_protects_its_cable():
    assert offered(school(), "lights") == {"B16"}
    assert offered(school(lights={"load_kw": 1}), "lights") == {"B6"}
    assert offered(school(lights={"load_a": 5, "inrush_a": 28}), "lights") == {"B10", "C6"}
    assert offered(school(QF4={"rated_a": 25}), "sockets") == {"B16"}  # the spur carries 19.5 A
    assert offered(school(), "kitchen") == set()


def test_a_feeders_device_stays_graded_with_those_below():
    # Below it are C16s, which trip at once at 160 A: a C curve holds that from 32 A. A B63 would overload the cable.
    assert offered(school(riser={"load_a": 10, "length_m": 200}), "riser") == {"C32", "D32"}


def test_the_front_equals_exhaustive_search():
    tables = school(lights={"load_a": 5})
    tables["cables"] = [row for row in tables["cables"] if row["id"] in ("riser", "lights", "spur", "sockets")]
    tables["protective_devices"] = [row for row in tables["protective_devices"] if row["id"] in ("QF1", "QF3", "QF4")]
    context = SiteOffers(audit(**tables).assessment, None)
    branches = build_tree(context)
    ways = [[None, branch.rcd] for branch in branches if branch.rcd]
    ways += [[guard.job for guard in branch.guards] for branch in branches if branch.parent]
    ways += [[wire.job for wire in branch.wires[:2]] for branch in branches if branch.cable.id in ("riser", "spur")]

    def outcome(jobs):
        findings = context.findings_after("fire_hazard", [job.change for job in jobs])
        return sum(job.cost for job in jobs), sum(
            f.metrics["hazard_index"] for f in findings if f.subject == "site" and f.item
        )

    front = Search(branches, 1.6).front(("device", "rcd", "rewire"))
    for point in front:
        assert point[:2] == pytest.approx(outcome(point.jobs), abs=1e-12)
    for cost, hazard in (outcome([job for job in jobs if job]) for jobs in itertools.product(*ways)):
        assert min(point.hazard for point in front if point.cost <= cost) <= hazard + 1e-12


def test_the_index_becomes_money_only_with_the_users_figures():
    tables = school(lab={"length_m": 60})
    assert all(work.mandatory or work.option.merit for work in gridaudit.plan(audit(**tables), 1e6, 1).work)
    tables["settings"]["fire_hazard"] = {"fire_loss": 1e9, "ignition_probability": 0.1}
    result = audit(**tables)
    metrics = result.finding("fire_hazard", "lights").metrics
    assert metrics["fire_risk"] == pytest.approx(1e8 * metrics["hazard_index"])
    assert "kitchen" in {work.option.subject for work in gridaudit.plan(result, 1e6, 1).work if work.net_benefit > 0}


def test_placeholder_prices_are_not_used_in_another_currency():
    made = gridaudit.plan(audit(**{**school(), "currency": "EUR"}), 1e6, 1)
    assert made.work == [] and "No priced option" in str(made.shortfalls[0].why)


def wiring_options(tables, cable):
    made = gridaudit.plan(audit(**tables), 0, 1)
    options = [own.option for own in made.prospects.appraisals.values() if own.option.subject == cable]
    return [{name: cell for change in option.changes for name, cell in change.cells.items()} for option in options]


def test_a_device_carries_the_load_and_inrush_of_the_cables_beyond_it():
    tables = school(sockets={"load_a": 2}, spur={"load_a": 9, "inrush_a": 45})
    assert offered(tables, "sockets") == {"B16", "C10"}
    loads = {name: {"load_a": 20} for name in ("lights", "sockets", "kitchen")}
    assert offered(school(riser={"length_m": 200}, **loads), "riser") == {"B63", "D63"}  # for 60 A


def test_rewiring_keeps_the_routes_derating_and_never_leaves_a_cable_overloaded():
    # Half the table's 21 A. Half of 10 mm²'s 63 A is still short of 32 A, and half of 16 mm²'s 85 A is not.
    tables = school(lights={"capacity_a": 10.5, "load_a": 30}, QF3={"rated_a": 32})
    rewirings = [own for own in wiring_options(tables, "lights") if "section_mm2" in own]
    assert {(own["section_mm2"], own["capacity_a"]) for own in rewirings} == {(16, 42.5)}


def test_a_cable_can_be_replaced_and_given_a_new_device(tmp_path):
    rule = "id: must, condition: asset.id == 'lights', action: replace, priority: critical, reason: x"
    (tmp_path / "p.yaml").write_text(f"rules: [{{{rule}, mandatory: yes, deadline_days: 30}}]")
    tables = school(lights={"replacement_cost": 100, "length_m": 200, "load_a": 5})
    made = gridaudit.plan(audit(rules=[tmp_path / "p.yaml"], **tables), 1e6, 1)
    changed = {
        name for work in made.work if work.option.subject == "lights" for c in work.option.changes for name in c.cells
    }
    assert changed >= {"commissioned", "curve"}
    assert not [own for own in made.shortfalls if own.advice.subject == "lights"]
