import itertools

import pytest
import yaml

import gridaudit
from gridaudit.planning.options import OfferContext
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
    context = OfferContext(audit(**tables).assessment, None)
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
    assert all(work.mandatory for work in gridaudit.plan(audit(**tables), 1e6, 1).work)
    tables["settings"]["fire_hazard"] = {"fire_loss": 1e9, "ignition_probability": 0.1}
    result = audit(**tables)
    metrics = result.finding("fire_hazard", "lights").metrics
    assert metrics["fire_risk"] == pytest.approx(1e8 * metrics["hazard_index"])
    assert "kitchen" in {work.option.subject for work in gridaudit.plan(result, 1e6, 1).work if work.net_benefit > 0}


def test_placeholder_prices_are_not_used_in_another_currency():
    made = gridaudit.plan(audit(**{**school(), "currency": "EUR"}), 1e6, 1)
    assert made.work == [] and "No priced option" in str(made.shortfalls[0].why)
