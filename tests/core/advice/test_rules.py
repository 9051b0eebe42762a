from datetime import date

import pytest
import yaml

import gridaudit
from support import PEOPLE, advice, audit

OLD = {
    "id": "U",
    "commissioned": 2006,
    "service_life_years": 15,
    "replacement_cost": 1000,
    "aged_failure_rate_per_year": 0.03,
}


def rule(name, condition, **more):
    return {"id": name, "condition": condition, "action": "monitor", "priority": "low", "reason": "Because.", **more}


@pytest.fixture
def with_rules(tmp_path):
    def run(*rules, equipment=(OLD,)):
        path = tmp_path / "own.yaml"
        path.write_text(yaml.safe_dump({"rules": list(rules)}), encoding="utf-8")
        return audit(rules=[path], equipment=equipment)

    return run


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"condition": "age_risk.totl_risk > 0"}, "Did you mean 'age_risk.total_risk'"),
        ({"condition": "age_years > 0"}, "Write age_risk.age_years"),
        ({"condition": "asset.name == 3"}, "unlike types"),
        ({"condition": "asset.name in [1, 2]"}, "unlike types"),
        ({"condition": "age_risk.age_years > 'old'"}, "types"),
        ({"condition": "asset.kind == 'fuze'"}, "Did you mean 'fuse'"),
        ({"condition": "age_risk.age_years"}, "not a yes-or-no test"),
        ({"condition": "age_risk.age_years ^ 2 > 1"}, "power"),
        ({"condition": "(age_risk.age_years ?? 0) < 1"}, "known"),
        ({"condition": "age_risk.age_years = 1"}, "Compare with =="),
        ({"condition": "(age_risk.age_years > 1"}, "cannot be read"),
        ({"condition": "asset.name.__class__ == 'x'"}, "unknown name"),
        ({"condition": "fact.nothing"}, "unknown name"),
        ({"reason": "{age_risk.age}"}, "Did you mean 'age_risk.age_years'"),
        ({"reason": "{age_risk.age_years:.1f}"}, "stray braces"),
        ({"action": "replase"}, "Did you mean 'replace'"),
        ({"priority": None}, "needs a priority"),
        ({"applies_to": ["breaker"]}, "Did you mean 'breakers'"),
    ],
)
def test_bad_rules_are_refused_at_load(with_rules, fields, words):
    with pytest.raises(gridaudit.InputError, match=words) as raised:
        with_rules({**rule("mine", "true"), **fields})
    assert "own.yaml, line" in str(raised.value)


def test_a_cycle_of_facts_is_a_load_error(with_rules):
    with pytest.raises(gridaudit.InputError, match="in a cycle"):
        with_rules({"id": "a", "condition": "fact.b", "fact": "a"}, {"id": "b", "condition": "fact.a", "fact": "b"})


def test_facts_chain_in_any_order_and_the_reason_is_filled_in(with_rules):
    result = with_rules(
        rule(
            "mine",
            "fact.cheap and fact.aged",
            reason="{asset.id} is {age_risk.age_years}, {age_risk.life_used:%}.",
            deadline_days=31,
        ),
        {"id": "cheap", "condition": "asset.replacement_cost < 5000", "fact": "cheap"},
    )
    (item,) = [item for item in result.recommendations if item.rule == "mine"]
    assert (item.reason, item.deadline) == ("U is 20, 133\xa0%.", date(2026, 2, 1))


@pytest.mark.parametrize(
    ("condition", "outcome"),
    [
        ("asset.repair_hours > 1", None),
        ("not asset.repair_hours > 1", None),
        ("asset.repair_hours > 1 and fact.aged", None),
        ("asset.repair_hours > 1 and not fact.aged", False),
        ("asset.repair_hours > 1 or fact.aged", True),
        ("not known(asset.repair_hours)", True),
        ("1 / (age_risk.age_years - 20) > 0", None),
        ("$abs(0 - age_risk.age_years) > 19 and asset.commissioned < d'2010-01-01'", True),
    ],
)
def test_unknown_is_neither_true_nor_false(with_rules, condition, outcome):
    result = with_rules(rule("mine", condition))
    assert ("mine" in advice(result)) == bool(outcome)
    assert [entry.subjects for entry in result.not_evaluated if entry.rule == "mine"] == (
        [("U",)] if outcome is None else []
    )


def test_an_unknown_fact_is_not_false(with_rules):
    result = with_rules(rule("mine", "not fact.aged"), equipment=[{"id": "U"}])
    assert not advice(result)
    assert [entry.missing for entry in result.not_evaluated if entry.rule == "mine"] == [("fact.aged",)]


def test_replacing_supersedes_repairing_and_both_reasons_stay(with_rules):
    result = with_rules(
        rule("renew", "asset.id == 'U'", action="replace", priority="medium", deadline_days=700),
        rule("mend", "true", action="repair", priority="critical", deadline_days=10),
        rule("retest", "asset.id == 'U'", action="test"),
        equipment=[{"id": "U"}, {"id": "part", "part_of": "U"}],
    )
    first, second = result.recommendations
    assert (first.action, first.priority, first.deadline) == ("replace", "critical", date(2026, 1, 11))
    assert [(other.subject, other.rule) for other in first.supersedes] == [("U", "mend"), ("part", "mend")]
    assert second.rule == "retest"


def test_a_healthy_site_gets_no_alarms():
    life = {
        "commissioned": 2020,
        "service_life_years": 30,
        "replacement_cost": 1e6,
        "failure_rate_per_year": 0.01,
        "repair_hours": 20,
    }
    result = audit(
        settings=PEOPLE,
        buses=[{"id": "A", "kv": 110}, {"id": "B", "kv": 110}, {"id": "C", "kv": 0.4}, {"id": "D", "kv": 0.4}],
        lines=[{"id": "L", "from_bus": "A", "to_bus": "B", "length_km": 20, "fault_rate_per_km_year": 0.02}],
        breakers=[
            {
                "id": "Q",
                "bus": "A",
                "to": "L",
                "breaking_current_ka": 40,
                "fault_current_near_ka": 20,
                "fault_current_far_ka": 6,
                **life,
            }
        ],
        sources=[{"id": "S", "bus": "C", "ik3_max_ka": 3, "ik3_min_ka": 2.5, "rx": 1, "x0x": 1, "r0x0": 1}],
        cables=[
            {
                "id": "W",
                "from_bus": "C",
                "to_bus": "D",
                "length_m": 15,
                "material": "Cu",
                "section_mm2": 1.5,
                "phases": 1,
            }
        ],
        protective_devices=[{"id": "QF", "bus": "C", "to": "W", "kind": "rcbo", "curve": "B", "rated_a": 10}],
        equipment=[{"id": "T", **life}],
        systems=[{"id": "bay", "structure": "series", "members": ["Q", "T"]}],
        measurements=[
            {"asset": "T", "parameter": "winding_tan_delta_percent", "date": year, "value": value}
            for year, value in [(2021, 0.3), (2025, 0.31)]
        ],
    )
    assert {"age_risk", "overcurrent_risk", "markov_reliability", "fire_hazard", "insulation_forecast"} <= {
        f.assessor for f in result.findings
    }
    assert result.recommendations == ()


def test_a_metric_of_items_needs_each(tmp_path):
    rule = "rules: [{id: r, fact: f, condition: fire_hazard.unprotected_share > 0}]"
    (tmp_path / "pack.yaml").write_text(rule)
    with pytest.raises(gridaudit.InputError, match="Add 'each: fire_hazard'"):
        audit(rules=[tmp_path / "pack.yaml"])
