"""What still counts. The folders are in tests/faults/history."""

import shutil
from datetime import date

import pytest

import gridaudit
from gridaudit.advice.doubts import _superseded
from gridaudit.assessment.runner import assess
from gridaudit.site.changes import changed, dated
from gridaudit.site.work_kinds import WorkKinds
from gridaudit.testing import check_plugin
from gridaudit_plugins.insulation_forecast.parameters import usually_rises
from support import ROOT, advice, audit, site

FAULTS = ROOT / "tests/faults/history"
GASES = ("h2_ppm", "ch4_ppm", "c2h6_ppm", "c2h4_ppm", "c2h2_ppm")
CLEAN, ARC = (dict(zip(GASES, levels, strict=True)) for levels in ((27, 9, 5, 6, 0.6), (210, 45, 12, 70, 64)))
UNIT = {"id": "T", "type": "ТДН-16000/110", "commissioned": 2008}


def audited(name, source="site", plugin=None, rules=()):
    folder = FAULTS / name
    source = folder / source if (folder / source).exists() else folder / "site.yaml"
    loaded = gridaudit.load(source, plugins=[folder / plugin] if plugin else [])
    return gridaudit.audit(loaded, rules=[folder / own for own in rules])


def verdicts(result):
    return {(item.action, item.priority) for item in result.recommendations}


def arcing(*work, later=(), **more):
    samples = [("2024-06-01", CLEAN), ("2025-06-01", ARC), *later]
    return audit(
        equipment=[UNIT],
        measurements=[{"asset": "T", "date": day, **levels} for day, levels in samples],
        work_done=[{"asset": "T", "work": kind, "date": "2025-06-10"} for kind in work],
        **more,
    )


@pytest.mark.parametrize(
    ("work", "expected"),
    [
        ("painting", ("repair", "critical")),
        ("drying", ("repair", "critical")),
        ("oil_treatment", ("repair", "critical")),
        ("contact_repair", ("repair", "critical")),
        ("repair", ("test", "high")),
        ("overhaul", ("test", "high")),
    ],
)
def test_an_arc_stays_urgent_until_a_sample_clears_it(work, expected):
    first = arcing(work).recommendations[0]
    assert (first.action, first.priority) == expected


def test_a_clean_sample_after_the_repair_clears_it_and_a_new_unit_inherits_nothing():
    for result in (arcing("repair", later=[("2025-09-01", CLEAN)]), arcing("replace")):
        assert (result.recommendations, result.alarms, result.warnings) == ((), (), ())


def test_a_site_adds_its_own_kind_of_work():
    kinds = [{"work": "new_leads", "mends": ["dissolved_gases"]}, {"work": "repair"}]
    assert verdicts(arcing("new_leads", work_kinds=kinds)) == {("test", "high")}
    assert ("repair", "critical") in verdicts(arcing("repair", work_kinds=kinds))


def retested(parameter, earlier, later, **sheet):
    readings = [
        {"asset": "T", "date": day, "parameter": parameter, "value": value, **sheet}
        for day, value in (("2025-05-01", earlier), ("2025-06-01", later))
    ]
    return site(equipment=[UNIT], measurements=readings)


@pytest.mark.parametrize(
    ("parameter", "earlier", "later", "sheet", "is_doubted"),
    [
        ("oil_water_ppm", 45, 29, {}, True),
        ("oil_water_ppm", 45, 31, {}, False),
        ("oil_water_ppm", 29, 45, {}, False),
        ("oil_breakdown_kv", 20, 31, {}, True),
        ("oil_breakdown_kv", 31, 20, {}, False),
        ("c2h2_ppm", 1.1, 0.1, {}, True),
        ("c2h2_ppm", 1.0, 0.1, {}, False),
        ("c2h2_ppm", 1.0, 0.1, {"most_allowed": 0.5}, True),
        ("our_own_reading", 10, 20, {}, True),
        ("our_own_reading", 20, 10, {}, True),
    ],
)
def test_a_test_is_doubted_if_the_next_may_be_much_better(parameter, earlier, later, sheet, is_doubted):
    loaded = retested(parameter, earlier, later, **sheet)
    assert [doubt.row.value for doubt in _superseded(loaded, loaded.history("T"))] == [earlier] * is_doubted


def test_wet_oil_that_dries_by_itself_is_an_alarm():
    assert [alarm.subject for alarm in gridaudit.audit(retested("oil_water_ppm", 90, 12)).alarms] == ["T"]


def test_traces_are_never_urgent_however_they_rose():
    traces = {name: own.trace for name, own in site().parameters.items() if own.trace}
    assert traces.keys() >= set(GASES)
    readings = [
        {"asset": "T", "date": day, **{name: trace * share for name, trace in traces.items()}}
        for day, share in (("2025-01-01", 0.01), ("2025-04-01", 0.1), ("2025-06-01", 1))
    ]
    result = audit(equipment=[UNIT], measurements=readings)
    assert {item.priority for item in result.recommendations} <= {"medium", "low"}


def test_the_parameters_and_the_forecast_agree_on_which_way_is_worse():
    both = [(own.higher_is_worse, usually_rises(name)) for name, own in site().parameters.items()]
    known = [pair for pair in both if None not in pair]
    assert len(known) > 15
    assert all(declared == by_name for declared, by_name in known)


def test_the_histories_with_work_include_an_owners_parts_and_the_registers_overhauls():
    loaded = site(
        equipment=[UNIT, {"id": "B", "part_of": "T"}, {"id": "M", "last_restored": "2020-01-01"}, {"id": "Idle"}],
        work_done=[{"asset": "T", "work": "overhaul", "date": "2025-06-10"}],
    )
    assert [history.asset.id for history in loaded.histories(worked_on=True)] == ["B", "M", "T"]
    assert loaded.histories() == []


def test_what_is_derived_from_a_site_is_made_again_for_its_what_ifs():
    loaded = site(equipment=[UNIT])
    assert [loaded.derived("key", lambda: 1), loaded.derived("key", lambda: 2)] == [1, 1]
    renewed = changed(loaded, [gridaudit.Change("T", {"commissioned": loaded.as_of})], loaded.as_of)
    assert [own.derived("key", lambda: 3) for own in (renewed, dated(loaded, date(2040, 1, 1)))] == [3, 3]


def test_an_assessor_that_another_rests_on_is_asked_about_everything():
    loaded = site(equipment=[UNIT, {**UNIT, "id": "U"}])
    for only, subjects in ((["health_index"], ["T"]), (["age_risk"], ["T", "U"])):
        found = assess(loaded, only, {"T"}).by_assessor["health_index"]
        assert [finding.subject for finding in found] == subjects


def test_one_clean_sample_is_doubted_and_two_are_believed():
    once = arcing(later=[("2025-06-08", CLEAN)])
    assert (advice(once), [alarm.subject for alarm in once.alarms]) == ({"gas-fault-vanished"}, ["T"])
    twice = arcing(later=[("2025-06-08", CLEAN), ("2025-07-08", CLEAN)])
    assert (twice.recommendations, twice.alarms) == ((), ())


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("any-repair-voids-arcing", ("test", "high")),
        ("later-clean-sample-erases-arcing", ("verify_data", "high")),
        ("open-defect-closed-by-date", ("repair", "critical")),
        ("same-day-gases-averaged", ("repair", "critical")),
        ("zeros-for-unmeasured-gases", ("repair", "critical")),
    ],
)
def test_the_danger_stays_urgent(name, expected):
    first = audited(name).recommendations[0]
    assert (first.action, first.priority) == expected


def test_a_timestamp_is_a_date(tmp_path):
    folder = shutil.copytree(FAULTS / "same-day-gases-averaged/site", tmp_path / "site")
    (folder / "gases.csv").write_text((folder / "gases.csv").read_text().replace("Date", "Timestamp"))
    assert gridaudit.audit(gridaudit.load(folder)).finding("dissolved_gases", "7").metrics["sampled"] == date(
        2026, 6, 30
    )


@pytest.mark.parametrize("name", ["sample-before-commissioning-silent", "set-aside-danger-has-no-alarm"])
def test_what_is_set_aside_is_an_alarm(name):
    result = audited(name)
    assert [alarm["subject"] for alarm in result.to_dict()["alarms"]] == ["T1"]
    assert [warning.origin.row for warning in result.warnings if warning.column == "date"] in ([3], [2])


def test_a_harmless_row_that_is_set_aside_is_only_a_warning():
    rows = [{"asset": "T", "date": day, **CLEAN} for day in ("2006-06-01", "2025-06-01", "2062-06-01", "soon")]
    result = audit(equipment=[UNIT], measurements=rows)
    assert (result.alarms, len(result.warnings) > 2) == ((), True)


@pytest.mark.parametrize(("day", "alarms"), [("2025-06-01", ["T"]), ("2020-06-01", [])])
def test_a_spare_with_a_fresh_bad_test_is_an_alarm(day, alarms):
    result = audit(equipment=[UNIT | {"service_status": "spare"}], measurements=[{"asset": "T", "date": day, **ARC}])
    assert [alarm.subject for alarm in result.alarms] == alarms


def test_one_overhaul_gives_one_answer():
    for source in ("work_done.yaml", "treatments.yaml", "last_restored.yaml"):
        result = audited("overhaul-counts-by-where-it-is-typed", source)
        score = result.finding("health_index", "T1").metrics["health_score"]
        assert (round(score, 1), verdicts(result)) == (1.1, {("test", "medium")})


def test_a_broken_plugin_stops_only_itself():
    result = audited("broken-plugin-stops-health-index", plugin="broken.py")
    assert [failure.assessor for failure in result.assessment.failures] == ["mine"]
    assert "worst-health-band" in advice(result)


def test_a_plugins_repair_mends_only_what_it_found():
    made = gridaudit.plan(audited("earth-rods-cure-arcing", plugin="earthing.py"), 100_000, 2)
    assert [shortfall.advice.rule for shortfall in made.shortfalls] == ["gases-show-arcing"]


def test_an_edited_overload_rule_is_not_met_by_the_same_unit():
    from gridaudit.advice.review import best_appraisal

    result = audited("edited-overload-rule-prices-same-unit", rules=["ours.yaml"])
    assert [best_appraisal(result, item) for item in result.recommendations if item.rule == "overload"] == [None]


@pytest.mark.parametrize("name", ["new-unit-keeps-old-grade", "undated-defect-survives-repair"])
def test_planned_work_meets_the_advice(name):
    made = gridaudit.plan(audited(name), 300_000_000, 5)
    assert (len(made.work), list(made.shortfalls)) == (1, [])


def test_a_recorded_replacement_drops_the_old_grade_with_a_warning():
    unit = {"id": "Q", "type": "МКП-110", "commissioned": 1970, "inspection_grade": 5}
    result = audit(equipment=[unit], work_done=[{"asset": "Q", "work": "replace", "date": "2025-06-01"}])
    assert (result.recommendations, [warning.column for warning in result.warnings]) == ((), ["inspection_grade"])


def test_a_plugins_parameter_takes_its_own_unit():
    result = audited("plugin-parameter-refuses-its-own-unit", plugin="joints.py")
    assert [row.value for row in result.site.history("Q1").readings("joint_c")] == [85]


def test_a_plugins_symptom_goes_with_the_unit_and_the_check_says_so():
    result = audited("plugin-symptom-outlives-replacement", plugin="earthing.py")
    assert result.finding("health_index", "T1").metrics["health_score"] == pytest.approx(0.5, abs=0.02)
    with pytest.raises(AssertionError, match="outlives the work that is recorded"):
        check_plugin(result.site)
    plugin, reading = FAULTS / "plugin-symptom-outlives-replacement/earthing.py", {"earth_resistance_ohm": 12}
    with pytest.raises(AssertionError, match="outlives its remedy, repair"):
        check_plugin(site([plugin], equipment=[UNIT], measurements=[{"asset": "T", "date": "2025-01-01", **reading}]))


def test_an_owners_work_is_done_to_its_parts_but_a_repair_is_not():
    tables = {
        "equipment": [UNIT, {"id": "B", "part_of": "T"}],
        "measurements": [{"asset": "B", "date": "2025-01-01", "bushing_tan_delta_percent": 1}],
    }
    for work, count in (("overhaul", 0), ("repair", 1), ("drying", 1), ("replace", 0)):
        loaded = site(**tables, work_done=[{"asset": "T", "work": work, "date": "2025-02-01"}])
        assert len(loaded.history("B").readings("bushing_tan_delta_percent")) == count


@pytest.mark.parametrize(
    ("words", "kind"),
    [
        ("Капітальний ремонт", "overhaul"),
        ("Заміна", "replace"),
        ("Заміна силікагелю", "maintenance"),
        ("Заміна оливи", "oil_treatment"),
        ("Заміна ущільнень", "repair"),
        ("Gasket replaced", "repair"),
        ("Підтяжка контактних з'єднань", "contact_repair"),
        ("Tank repainted", "maintenance"),
        ("Meeting", None),
    ],
)
def test_work_in_words(words, kind):
    assert WorkKinds().named_by(words) == kind


@pytest.mark.parametrize(("done", "priority"), [("Заміна силікагелю", "critical"), ("Заміна відводу ВН", "high")])
def test_an_owners_log_is_read_by_its_kind_and_description(tmp_path, done, priority):
    folder = shutil.copytree(FAULTS / "any-repair-voids-arcing/site", tmp_path / "site")
    (folder / "work_done.csv").unlink()
    rows = f"Дата,Обладнання,Вид,Виконані роботи\n03.02.2024,T1,ТО,Доливка оливи в бак\n10.06.2026,T1,Заміна,{done}\n"
    (folder / "Журнал ремонтів.csv").write_text(rows, encoding="utf-8")
    result = gridaudit.audit(gridaudit.load(folder))
    assert (len(result.site.history("T1").work), result.recommendations[0].priority) == (2, priority)
