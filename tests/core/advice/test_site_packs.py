"""What an engineer can change and inspect without Python."""

import pytest
import yaml

import gridaudit
from gridaudit.advice.examples import failed_examples
from support import ROOT, advice, audit, run

SWITCHYARD = ROOT / "examples/switchyard/site.yaml"
BASE = {
    "thresholds": {"dear": 100},
    "rules": [
        {
            "id": "dear",
            "condition": "asset.replacement_cost > threshold.dear",
            "action": "monitor",
            "priority": "low",
            "reason": "Dear.",
            "examples": {"fires": {"asset.replacement_cost": 150}, "does_not_fire": {"asset.replacement_cost": 50}},
        }
    ],
}
UNITS = [{"id": "A", "replacement_cost": 120}, {"id": "B", "replacement_cost": 300}]


@pytest.fixture
def packs(tmp_path):
    def write(own=None):
        for name, pack in (("1.yaml", BASE), ("2.yaml", own or {"rules": []})):
            (tmp_path / name).write_text(yaml.safe_dump(pack))
        return [tmp_path]

    return write


@pytest.mark.parametrize(
    ("own", "expected"),
    [
        (None, {("A", "low"), ("B", "low")}),
        ({"thresholds": {"dear": 200}}, {("B", "low")}),
        ({"rules": [{"id": "dear", "priority": "high"}]}, {("A", "high"), ("B", "high")}),
        ({"disable": ["dear"]}, set()),
    ],
)
def test_a_later_pack_changes_an_earlier_one(packs, own, expected):
    assert {
        (item.subject, item.priority) for item in audit(rules=packs(own), equipment=UNITS).recommendations
    } == expected


@pytest.mark.parametrize(
    "own", [{"thresholds": {"daer": 1}}, {"disable": ["daer"]}, {"rules": [{"id": "daer", "priority": "high"}]}]
)
def test_a_misspelt_change_is_an_error(packs, own):
    with pytest.raises(gridaudit.InputError, match="Did you mean 'dear'"):
        audit(rules=packs(own), equipment=UNITS)


def test_a_site_names_its_own_pack(packs, tmp_path):
    packs()
    (tmp_path / "site.yaml").write_text(yaml.safe_dump({"rules": ["1.yaml"], "equipment": UNITS}))
    assert advice(gridaudit.audit(gridaudit.load(tmp_path))) == {"dear"}


def test_every_shipped_rule_has_an_example_of_each_kind():
    book = audit().rule_book
    assert [rule.id for rule in book.rules if {example.fires for example in rule.examples} != {True, False}] == []
    assert list(failed_examples(book)) == []


def test_rules_test_reports_an_example_that_fails(capsys, packs):
    assert run(capsys, "rules", "test", *packs())[0] == 0
    own = {"thresholds": {"dear": 200}, "rules": [{"id": "dear", "examples": BASE["rules"][0]["examples"]}]}
    status, printed = run(capsys, "rules", "test", *packs(own))
    assert (status, "FAILED" in printed, "1 failed" in printed) == (1, True, True)


def test_rules_list_shows_rules_thresholds_and_facts(capsys, packs):
    printed = run(capsys, "rules", "list", *packs({"disable": ["dear"]}))[1]
    assert all(
        words in printed for words in ("dear (disabled)", "threshold.dear = 100", "fact.aged", "age_risk.life_used")
    )


@pytest.mark.parametrize(
    ("expires", "state", "subjects"), [("2026-01-01", "active", ["B"]), ("2025-12-31", "expired", ["A", "B"])]
)
def test_a_waiver_holds_until_it_expires_and_the_report_shows_it(packs, tmp_path, expires, state, subjects):
    waiver = {"subject": "A", "rule": "dear", "reason": "Spare on order", "expires": expires}
    result = audit(rules=packs(), equipment=UNITS, waivers=[waiver])
    assert sorted(item.subject for item in result.recommendations) == subjects
    assert result.to_dict()["waivers"][0]["state"] == state
    assert "Spare on order" in result.write(tmp_path / "out", ["html"])[0].read_text(encoding="utf-8")


def test_explain_goes_from_the_row_to_the_rules(capsys):
    status, printed = run(capsys, "explain", SWITCHYARD, "Q1")
    fired, _, quiet = " ".join(printed.split()).partition("Rules that did not fire")
    assert status == 0
    assert all(words in fired for words in ("site.yaml, line 27", "2 × 3,000,000", "fact.over_duty"))
    assert "overcurrent_risk.margin_percent = " in quiet
    assert "Did you mean 'Q1'" in run(capsys, "explain", SWITCHYARD, "q1")[1]
