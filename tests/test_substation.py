"""The example substation's dangers are planted among old, healthy plant. The expected advice is model-labelled."""

import pytest

import gridaudit
from support import ROOT


@pytest.fixture(scope="module")
def advice():
    return gridaudit.audit(gridaudit.load(ROOT / "examples/substation")).recommendations


def test_the_dangers_come_first_and_the_arcing_transformer_leads(advice):
    assert (advice[0].subject, advice[0].priority) == ("T1", "critical")
    assert {"T1", "Q10-F11", "QS110-T1"} <= {item.subject for item in advice if item.priority == "critical"}
    dangers = {"T1", "Q10-F11", "QS110-T1", "T1-bushA", "BAT", "Q110-T1", "SA110-1"}
    first_of_the_rest = next(place for place, item in enumerate(advice) if item.subject not in dangers)
    assert {item.subject for item in advice[:first_of_the_rest]} == dangers


def test_each_danger_has_its_own_remedy(advice):
    actions = {(item.subject, item.action) for item in advice}
    assert {("T1-bushA", "replace"), ("BAT", "replace"), ("Q110-T1", "repair")} <= actions
    assert any("limit" in item.reason for item in advice if item.subject == "SA110-1")


def test_age_alone_is_not_urgent(advice):
    assert not [item for item in advice if item.subject == "T2" and item.priority != "low"]
    assert {item.priority for item in advice if item.routine} == {"medium"}
