"""A name that is newer than format 1 may be a user's own, and theirs wins."""

import pytest

import gridaudit
from gridaudit import Assessor, Columns, Finding, Metric, Plugin, Row, column
from support import advice, audit, site, unit


def pack(tmp_path, text):
    (tmp_path / "ours.yaml").write_text(text)
    return [tmp_path / "ours.yaml"]


def rule(condition, name="ours"):
    return f"rules: [{{id: {name}, condition: {condition}, action: monitor, priority: low, reason: x}}]"


def test_a_column_of_words_under_one_of_our_names_stays_the_sites_own(tmp_path):
    rules = pack(tmp_path, rule("asset.wreck_share == 'most'"))
    result = audit(rules=rules, equipment=[unit(aged=0.1, wreck_share="most"), unit("V", wreck_share=0.5)])
    assert "ours" in advice(result, "U") and "kept as your own" in str(result.warnings[0])
    assert result.finding("age_risk", "V").metrics["expected_loss"] == pytest.approx(0.3 * 200)


def test_a_near_miss_of_a_new_column_is_only_a_warning():
    assert "Did you mean 'repair_cost'" in str(site(equipment=[unit(repair_costs=5)]).warnings[0])


def test_a_plugins_column_is_not_read_as_ours():
    class Theirs(Columns):
        tables = ("assets",)
        wreck_share: float | None = column("Per cent")

    result = audit([Plugin(models=[Theirs])], equipment=[unit(wreck_share=40)])
    assert result.site.assets["U"].columns(Theirs).wreck_share == 40
    assert result.finding("age_risk", "U").metrics["expected_loss"] == pytest.approx(0.3 * 200)


def test_a_plugins_table_takes_the_name():
    class Theirs(Row):
        table_name = "plan_decisions"
        minute: str = column("Minute", ...)

    result = audit([Plugin(models=[Theirs])], equipment=[unit()], plan_decisions=[{"minute": "No. 4"}])
    assert result.site.rows(Theirs)[0].minute == "No. 4" and gridaudit.plan(result, 100, 1).work


@pytest.mark.parametrize("name", ["plan_decisions", "plan_decision"])
def test_a_sheet_of_the_sites_own_does_not_stop_the_audit(tmp_path, name):
    (tmp_path / "equipment.csv").write_text("id\nU\n")
    (tmp_path / f"{name}.csv").write_text("meeting,chair\n1,A\n")
    assert "not read" in str(gridaudit.load(tmp_path).warnings[0])


def test_a_plugins_assessor_takes_the_name():
    theirs = Assessor("life_cycle", "Theirs", [Metric("stage", "Stage")], lambda _: [Finding("U", {"stage": 3})])
    result = audit([type("Mine", (), {"PLUGIN": Plugin(assessors=[theirs])})], equipment=[unit()])
    assert result.finding("life_cycle", "U").metrics == {"stage": 3}
    assert "life_cycle is off" in str(result.warnings[0]) and gridaudit.plan(result, 100, 1).work


def test_a_rule_with_one_of_our_new_ids_takes_nothing_from_ours(tmp_path):
    result = audit(rules=pack(tmp_path, rule("asset.id == 'U'", "worst-health-band")), equipment=[unit(aged=0.1)])
    assert [item.mandatory for item in result.recommendations if item.action == "monitor"] == [False]
