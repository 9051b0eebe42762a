"""Advice over several years, work done, and the lists that go to a maintenance system."""

import csv
import io
import json
from datetime import date
from pathlib import Path
from typing import Any

import openpyxl
import pytest
import yaml
from typer.testing import CliRunner

import gridaudit
from gridaudit.cli import app


def weak(as_of: str, rating_ka: float = 13.2, **more: Any) -> dict[str, Any]:
    """A breaker below its duty, which must be replaced within 365 days."""
    breaker = {"id": "Q", "bus": "A", "to": "L", "commissioned": 2010, "service_life_years": 30}
    duty = {"breaking_current_ka": rating_ka, "fault_current_near_ka": 26, "fault_current_far_ka": 6}
    return {
        "as_of": as_of,
        "buses": [{"id": "A", "kv": 110}, {"id": "B", "kv": 110}],
        "lines": [{"id": "L", "from_bus": "A", "to_bus": "B", "length_km": 20, "fault_rate_per_km_year": 0.03}],
        "breakers": [breaker | duty | {"replacement_cost": 2600000}],
        **more,
    }


def old(as_of: str, *done: tuple[str, str, str], **more: Any) -> dict[str, Any]:
    unit = {"commissioned": 1990, "service_life_years": 30}
    return {
        "as_of": as_of,
        "equipment": [{"id": "E", "name": "=1+1; a,b\nц" + "ї" * 80, **unit}, {"id": "=P", "part_of": "E", **unit}],
        "work_done": [dict(zip(("asset", "work", "date"), row, strict=True)) for row in done],
        **more,
    }


def audited(site: dict[str, Any], previous: Any = None) -> gridaudit.Audit:
    return gridaudit.audit(gridaudit.load(site), previous=previous)


def result(site: dict[str, Any], previous: Any = None) -> dict[str, Any]:
    return audited(site, previous).to_dict()


def closed(data: dict[str, Any]) -> dict[str, str]:
    return {own["subject"]: own["why"] for own in data["closed"]}


def test_the_first_deadline_holds_over_three_years_and_in_a_plan() -> None:
    first = result(weak("2026-07-01"))
    assert "state" not in first["recommendations"][0]
    assert result(weak("2027-07-01"), first)["recommendations"][0]["state"] == "open"
    second = result(weak("2027-09-01"), first)
    third = gridaudit.plan(audited(weak("2028-07-01"), second), 0, 10).to_dict()
    for data, days in ((second, 62), (third, 366)):
        advice = data["recommendations"][0]
        assert (advice["state"], advice["deadline"], advice["days_overdue"]) == ("overdue", "2027-07-01", days)
        assert (advice["id"], advice["first_advised"]) == (first["recommendations"][0]["id"], "2026-07-01")
    assert third["plan"]["shortfalls"][0]["deadline"] == "2027-07-01"


def test_a_result_of_the_first_release() -> None:
    advice = {"subject": "Q", "action": "replace", "priority": "critical", "deadline": "2027-07-01"}
    site = {"name": "2026", "as_of": "2026-07-01"}
    first = {"format": 1, "site": site, "recommendations": [advice | {"reasons": [{"rule": "over-duty"}]}]}
    assert result(weak("2027-09-01"), first)["recommendations"][0]["days_overdue"] == 62


@pytest.mark.parametrize(
    ("site", "why"),
    [
        (weak("2027-09-01", 40), "no_longer_applies"),
        (weak("2027-09-01", 40, work_done=[{"asset": "Q", "work": "replace", "date": "2027-03-01"}]), "work_done"),
        (weak("2027-09-01", breakers=[]), "asset_gone"),
        (weak("2027-09-01", breakers=[{"id": "Q", "bus": "A", "to": "L"}]), "not_assessed"),
        (
            weak(
                "2027-09-01",
                waivers=[{"subject": "Q", "action": "replace", "reason": "Due to go", "expires": "2030-01-01"}],
            ),
            "waived",
        ),
    ],
)
def test_why_advice_is_closed(site: dict[str, Any], why: str) -> None:
    assert closed(result(site, result(weak("2026-07-01")))) == {"Q": why}


@pytest.mark.parametrize("work", ["test", "survey", "monitor", "verify_data", "replace"])
def test_a_row_of_work_does_not_silence_standing_evidence(work: str) -> None:
    site = weak("2027-09-01", work_done=[{"asset": "Q", "work": work, "date": "2027-03-01"}])
    advice = audited(site, result(weak("2026-07-01"))).recommendations[0]
    assert (advice.priority, advice.state, advice.mandatory_by) == ("critical", "overdue", date(2027, 7, 1))


def test_a_new_defect_does_not_inherit_the_deadline_of_a_closed_one() -> None:
    crack = {"asset": "E", "date": "2026-06-01", "defect": "Crack", "severity": "high"}
    leak = crack | {"date": "2027-06-01", "defect": "Leak"}
    first = result(old("2026-07-01", defects=[crack]))
    second = result(old("2027-07-01", defects=[crack | {"closed": "2026-08-01"}, leak]), first)
    assert (second["recommendations"][0]["state"], closed(second)) == ("new", {"E": "work_done"})
    assert second["recommendations"][0]["id"] != first["recommendations"][0]["id"]
    graver = result(old("2027-07-01", defects=[crack | {"severity": "critical"}]), first)
    assert (graver["recommendations"][0]["deadline"], graver["closed"]) == ("2026-09-29", [])


def test_a_wrong_previous_result_is_refused(tmp_path: Path) -> None:
    (tmp_path / "result.json").write_text('{"format": 1, "si')
    for previous, words in [
        (tmp_path, "not JSON"),
        (tmp_path / "absent.json", "no such"),
        (result(weak("2030-01-01")), "after this audit"),
        (result(old("2026-01-01", name="Other")), "another site"),
    ]:
        with pytest.raises(gridaudit.InputError, match=words):
            audited(weak("2027-01-01"), previous)


def test_a_replacement_renews_the_parts_too() -> None:
    site = gridaudit.load(old("2027-07-01", ("E", "replace", "2027-03-01")))
    assert {asset.commissioned for asset in site.assets.values()} == {date(2027, 3, 1)}


def test_a_survey_holds_for_four_years() -> None:
    done = ("E", "survey", "2027-03-01")
    soon = audited(old("2029-07-01", done))
    assert [item.subject for item in soon.recommendations] == ["=P"]
    assert soon.finding("age_risk", "E").metrics["next_survey"] == date(2031, 3, 1)
    assert "E" in [item.subject for item in audited(old("2031-03-02", done)).recommendations]
    overhaul = [{"asset": "E", "kind": "overhaul", "date": "2027-03-01"}]
    assert not audited(old("2029-07-01", treatments=overhaul)).recommendations


@pytest.mark.parametrize("lang", ["en", "uk"])
@pytest.mark.parametrize("name", ["work.csv", "work.xlsx"])
def test_the_list_reads_back_as_work_done(tmp_path: Path, lang: str, name: str) -> None:
    first = audited(old("2026-07-01"))
    first.write(tmp_path, ["json", "work"], lang=lang)
    if name == "work.csv":
        rows = list(csv.reader(io.StringIO((tmp_path / name).read_text("utf-8-sig"))))
        assert not any(cell.startswith("=") for row in rows for cell in row)
        next(row for row in rows if row[1] == "'=P")[4] = "2027-03-01"
        with (tmp_path / name).open("w", encoding="utf-8", newline="") as stream:
            csv.writer(stream).writerows(rows)
    else:
        book = openpyxl.load_workbook(tmp_path / name)
        cells = list(book.worksheets[0].rows)
        assert not any(cell.data_type == "f" for row in cells for cell in row)
        next(row for row in cells if row[1].value == "=P")[4].value = date(2027, 3, 1)
        book.save(tmp_path / name)
    (tmp_path / "site.yaml").write_text(yaml.safe_dump(old("2027-06-01", work_done=name)))
    second = gridaudit.audit(gridaudit.load(tmp_path / "site.yaml"), previous=tmp_path)
    assert (second.warnings, closed(second.to_dict())) == ((), {"=P": "work_done"})
    assert [(item.subject, item.state) for item in second.recommendations] == [("E", "open")]
    with pytest.raises(gridaudit.InputError, match="has been edited"):
        first.write(tmp_path, ["work"])


def test_the_calendar(tmp_path: Path) -> None:
    def lines(as_of: str) -> list[str]:
        content = audited(old(as_of)).write(tmp_path, ["ics"])[0].read_bytes()
        assert max(len(line.decode().encode()) for line in content.split(b"\r\n")) <= 75
        return content.decode().replace("\r\n ", "").split("\r\n")

    first, second = lines("2026-07-01"), lines("2027-07-01")
    assert "DTSTART;VALUE=DATE:20270701" in first and "DTEND;VALUE=DATE:20270702" in first
    assert any(line.startswith(r"SUMMARY:E (=1+1\; a\,b\nц") for line in first)
    assert len({line for line in first + second if line.startswith("UID:")}) == 2


def test_a_site_with_nothing_to_do_gets_empty_lists(tmp_path: Path) -> None:
    written = audited(old("2000-01-01")).write(tmp_path, ["work", "ics"])
    assert [path.name for path in written] == ["work.csv", "work.xlsx", "tests.ics"]


def test_fit_takes_a_sites_failures(tmp_path: Path) -> None:
    units = [{"id": f"U{number}", "commissioned": 1990} for number in range(5)]
    done = [("U0", "failure", "2005-01-01"), ("U0", "replace", "2005-02-01"), ("U1", "failure", "2015-01-01")]
    done += [("U2", "failure", "2020-01-01"), ("U3", "replace", "2010-01-01")]
    (tmp_path / "site.yaml").write_text(yaml.safe_dump(old("2026-01-01", *done, equipment=units)))
    lives = "1990,2005,\n2005-02-01,,\n1990,2015,\n1990,2020,\n1990,,2010\n2010,,\n1990,,\n"
    (tmp_path / "lives.csv").write_text("commissioned,failed,retired\n" + lives)
    ours, by_hand = (
        json.loads(CliRunner().invoke(app, ["fit", str(tmp_path / name), "--json", "--as-of", "2026"]).stdout)
        for name in ("site.yaml", "lives.csv")
    )
    assert ours["shape"] == pytest.approx(by_hand["shape"])


@pytest.mark.parametrize("site_formats", ["json,work", "ics"])
def test_a_portfolio_remembers_in_the_folder_it_rewrites(tmp_path: Path, site_formats: str) -> None:
    (sites := tmp_path / "sites").mkdir()
    out = tmp_path / "out"
    command = ["portfolio", str(sites), "--out", str(out), "--workers", "1", "--formats", "json"]
    previous = ["--previous", str(out / "result.json")]
    for site, more in ((weak("2026-07-01"), []), ({"buses": [{}]}, previous), (weak("2027-09-01"), previous)):
        (sites / "a.yaml").write_text(yaml.safe_dump(site))
        CliRunner().invoke(app, [*command, "--site-formats", site_formats, *more])
    advice = json.loads((out / "result.json").read_text())["sites"][0]["recommendations"][0]
    assert (advice["state"], advice["deadline"]) == ("overdue", "2027-07-01")
