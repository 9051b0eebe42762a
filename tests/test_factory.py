"""An invented factory's own workbooks, read with no mapping. Its dangers were planted before it was ever audited."""

import json
from datetime import date

import pytest

import gridaudit
from support import ROOT

FOLDER = ROOT / "examples/factory"
EXPECTED = json.loads((ROOT / "tests/owners/factory/expected.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def site():
    return gridaudit.load(FOLDER, as_of=date.fromisoformat(EXPECTED["as_of"]))


def test_the_dangers_are_urgent_and_nothing_else_is(site):
    result = gridaudit.audit(site)
    urgent = {item.subject for item in result.recommendations if item.priority in ("critical", "high")}
    assert urgent == EXPECTED["dangers"].keys()
    assert not result.alarms


def test_every_danger_with_advice_is_in_the_first_year(site):
    plan = gridaudit.plan(gridaudit.audit(site), EXPECTED["budget"], 3)
    assert {job.subject for job in plan.jobs if job.year == 1} >= EXPECTED["dangers"].keys()


def test_the_report_uses_the_owners_headings(site, tmp_path):
    gridaudit.audit(site).write(tmp_path, formats=["html"], lang="uk")
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "Розбіжн., %" in report
    assert not any(name in report for name in ("розбіжн_percent", "місце_встановл", "струм_а_04_00"))


def test_its_scheme_is_drawn_and_its_supply_assessed(site, tmp_path):
    result = gridaudit.audit(site)
    # 33 % and 30 % were measured on two like units.
    assert result.finding("loading", "Т-1 ГПП").number("standby_loading_percent") == pytest.approx(63, abs=0.1)
    assert result.finding("supply_reliability", "КЛ ТП-4").number("users_until_repair") == 1
    assert result.finding("supply_reliability", "site").number("energy_not_supplied_mwh") > 0
    result.write(tmp_path, formats=["html"])
    assert "Single-line diagram" in (tmp_path / "report.html").read_text(encoding="utf-8")
