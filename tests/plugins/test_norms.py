"""Routine tests against norms. The figures are worked by hand from the norms' tables."""

import random
import shutil
from datetime import date

import openpyxl
import pytest

import gridaudit
from gridaudit.base.actions import PRIORITIES
from gridaudit.site.norms import built_in_norms
from support import ROOT, audit, run

FAULTS = ROOT / "tests/faults/tests"


def judged(asset, *readings, **tables):
    """Each reading is a parameter and a value, with perhaps further cells."""
    rows = [
        {"asset": "U", "date": "2025-10-01", "parameter": name, "value": value, **(more[0] if more else {})}
        for name, value, *more in readings
    ]
    return audit(equipment=[{"id": "U", **asset}], measurements=rows, **tables)


def urgency(result):
    return min((PRIORITIES.index(item.priority) for item in result.recommendations), default=len(PRIORITIES))


TRANSFORMER = {"type": "ТМ-630/10"}


def test_phases_that_differ_by_three_per_cent_fail():
    phases = [
        ("winding_resistance_ohm", ohms, {"position": name})
        for name, ohms in zip("ABC", (1.402, 1.398, 1.441), strict=True)
    ]
    found = judged(TRANSFORMER, *phases).finding("norms", "U", "winding_spread_percent")
    assert (found.number("value"), found.metrics["grade"]) == (pytest.approx(3.08, abs=0.005), "fail")


def test_insulation_is_brought_to_20_degrees():
    found = judged(TRANSFORMER, ("insulation_mohm", 150, {"temperature_c": 40})).finding(
        "norms", "U", "insulation_mohm"
    )
    assert (found.number("value"), found.metrics["grade"]) == (pytest.approx(337.5, abs=0.1), "pass")


def test_a_bushing_passes_on_tan_delta_and_fails_on_capacitance():
    result = judged(
        {"equipment_class": "bushing", "kv": 110},
        ("bushing_tan_delta_percent", 1.3),
        ("capacitance_pf", 412, {"date": "2021-10-01"}),
        ("capacitance_pf", 437),
    )
    change = result.finding("norms", "U", "capacitance_change_percent")
    assert result.finding("norms", "U", "bushing_tan_delta_percent").metrics["grade"] == "watch"
    assert (change.number("value"), change.metrics["grade"]) == (pytest.approx(6.1, abs=0.05), "fail")


def test_an_excess_of_heat_is_scaled_to_half_load():
    found = judged({}, ("temperature_excess_k", 6), ("load_percent", 40)).finding("norms", "U", "temperature_excess_k")
    assert found.number("value") == pytest.approx(9.4, abs=0.05)


@pytest.mark.parametrize(
    ("asset", "test", "limit", "step"),
    [
        (TRANSFORMER, "winding_spread_percent", 2, 0.01),
        (TRANSFORMER, "oil_tan_delta_90c_percent", 15, 0.1),
        ({"equipment_class": "earthing", "kv": 110}, "earth_resistance_ohm", 0.5, 0.01),
        ({"type": "ОПН-110/88"}, "arrester_current_ua", 1200, 1),
        ({"type": "РВС-35"}, "arrester_current_ua", 200, -1),
        ({"equipment_class": "motor", "kv": 6}, "insulation_mohm", 40, -0.1),
        ({"equipment_class": "cable", "kv": 0.4}, "insulation_mohm", 0.5, -0.01),
        ({"equipment_class": "motor"}, "vibration_mm_s", 7.1, 0.1),
        ({}, "temperature_excess_k", 30, 0.1),
    ],
)
def test_each_limit_on_both_sides(asset, test, limit, step):
    assert urgency(judged(asset, (test, limit))) > 1
    [advice] = [item for item in judged(asset, (test, limit + step)).recommendations if item.priority == "high"]
    assert advice.rule == "norm-failed"


@pytest.mark.parametrize("test", [name for name, rows in built_in_norms().items() if any(row.side for row in rows)])
def test_a_worse_reading_never_gives_milder_advice(test):
    for row in (row for row in built_in_norms()[test] if row.side):
        asset = {"equipment_class": row.equipment_class, "type": row.type, "kv": row.up_to_kv}
        limits = [limit for limit in (row.watch, row.fail, row.emergency) if limit is not None]
        near = (limit + shift * (limit or 1) for limit in limits for shift in (-0.01, 0.01))
        values = sorted((value for value in near if value > 0), reverse=row.side == "least")
        tables = {"norms": [{"test": "own", **row.model_dump(exclude={"test", "norm_set"}, exclude_none=True)}]}
        found = [urgency(judged({k: v for k, v in asset.items() if v}, ("own", value), **tables)) for value in values]
        assert found == sorted(found, reverse=True) and found[-1] <= 1


def test_the_sites_norm_and_the_sheets_limit_come_first_and_the_set_is_named(capsys):
    reading = ("ratio_deviation_percent", 1)
    assert urgency(judged(TRANSFORMER, reading)) == 4
    [advice] = judged(TRANSFORMER, reading, settings={"norms": {"norm_set": "international"}}).recommendations
    assert "the most allowed is 0.5 (NETA" in advice.reason
    own = [{"test": "ratio_deviation_percent", "side": "most", "fail": 0.8, "source": "Our standard"}]
    assert "Our standard" in judged(TRANSFORMER, reading, norms=own).recommendations[0].reason
    assert urgency(judged(TRANSFORMER, ("ratio_deviation_percent", 3, {"most_allowed": 4}))) == 4
    assert "ratio_deviation_percent: norm_set ukrainian" in run(capsys, "library", "--norms")[1]


@pytest.mark.parametrize(("as_of", "state"), [("2022-05-01", "not_due"), ("2025-05-01", "due"), ("2025-06-01", "late")])
def test_an_oil_breakers_overhaul_falls_due_in_six_years_and_is_late_after_eight(as_of, state):
    result = audit(
        as_of=as_of, equipment=[{"id": name, "type": "ВМП-10", "last_restored": "2017-05-01"} for name in "AB"]
    )
    found = result.finding("work_due", "A", "overhaul").metrics
    assert (found["due"], found["state"]) == (date(2023, 5, 1), state)
    assert [(item.subject, item.priority) for item in result.recommendations] == [("site", "medium")] * (
        state == "late"
    )


def test_the_factorys_dangers_are_found_without_its_limits_and_verdicts(tmp_path):
    books = shutil.copytree(ROOT / "examples/factory", tmp_path / "books")
    book = openpyxl.load_workbook(books / "Протоколи ЕТЛ.xlsx")
    removed = 0
    for sheet in book:
        heads = [
            cell
            for row in sheet.iter_rows(max_row=5)
            for cell in row
            if cell.column > 2 and isinstance(cell.value, str)
        ]
        for column in {
            c.column
            for c in heads
            if c.value.casefold().startswith(("виснов", "норма", "rдоп", "оцінк", "ступ", "прим", "допуст"))
        }:
            removed += 1
            for [cell] in sheet.iter_rows(min_col=column, max_col=column):
                if type(cell).__name__ == "Cell":
                    cell.value = None
    book.save(books / "Протоколи ЕТЛ.xlsx")
    site = gridaudit.load(books, as_of=date(2026, 12, 24))
    result = gridaudit.audit(site)
    assert removed > 6 and not result.assessment.by_assessor["routine_tests"]
    urgent = {item.subject for item in result.recommendations if item.priority in PRIORITIES[:2]}
    assert (
        urgent >= {"Т-2 ГПП", "СД-2", "ТП-3 Т-1", "ком.8 ТП-4", "КЛ ТП-4", "ЗП ГПП", "АБ ГПП"} == urgent - {"ТП-2 Т-1"}
    )
    assert all(gridaudit.classify(site, asset).name for asset in site.assets.values() if asset.commissioned)


def test_the_log_updates_the_librarys_rate_and_a_unit_that_keeps_failing_is_named():
    units = [{"id": name, "type": "ТМ-630/10", "commissioned": 2005} for name in "AB"]
    days = {"2016-01-01": "Lightning", "2024-01-01": None, "2025-01-01": "Winding", "2025-06-01": None}
    logged = audit(equipment=units, failures=[{"asset": "A", "date": day, "cause": why} for day, why in days.items()])
    before, after = (
        own.finding("health_index", "B").number("failure_probability") for own in (audit(equipment=units), logged)
    )
    assert after / before == pytest.approx((2 + 3) / (2 + 2 * 10 * 0.85 * before), rel=1e-3)
    assert [(item.subject, item.rule) for item in logged.recommendations] == [("A", "unit-keeps-failing")]


def case(name):
    return gridaudit.audit(
        gridaudit.load(FAULTS / name / "site" if (FAULTS / name / "site").is_dir() else FAULTS / name)
    )


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("bushing-one-bad-reading-silent", [("T1", "high", "repair")]),
        ("ethylene-alone-called-severe", [("T1", "medium", "test")]),
        ("extreme-overheating-not-critical", [("T1", "critical", "repair")]),
        ("good-retest-called-suspect", [("T1", "low", "verify_data")]),
        ("more-ethylene-milder-advice", [("B", "critical", "repair"), ("A", "critical", "repair")]),
        ("oil-tan-delta-no-default", [("T1", "high", "repair")]),
        ("one-furan-sample-mandatory", [("T", "high", "test")]),
        ("sound-motor-past-limit", []),
        ("steady-hot-spot-called-harmless", [("T1", "high", "repair")]),
        ("worse-arc-ranked-second", [("B1", "critical", "repair"), ("A1", "critical", "repair")]),
    ],
)
def test_advice_in_the_cases(name, expected):
    assert [(item.subject, item.priority, item.action) for item in case(name).recommendations] == expected


def test_figures_in_the_cases():
    gases = case("hydrogen-discharge-called-thermal").finding("dissolved_gases", "T1").metrics
    assert (gases["fault_type"], gases["diagnosis"]) == ("T1", "PD")
    health = case("overheating-unit-sound-on-tests").finding("health_index", "T1").metrics
    assert (health["health_band"], health["sound_on_tests"]) == (4, False)
    classes = [
        own.metrics["equipment_class"] for own in case("type-names-not-known").assessment.by_assessor["health_index"]
    ]
    assert classes == ["oil_breaker", "air_blast_breaker"]
    line = case("library-10kv-line-from-tower-line").assessment.by_assessor["supply_reliability"]
    assert max(own.number("interruptions_per_year") or 0 for own in line) == pytest.approx(2.5, rel=0.03)


@pytest.mark.parametrize("seed", range(40))
def test_more_of_a_gas_never_gives_milder_advice(seed):
    rng, gases = random.Random(seed), ["h2_ppm", "ch4_ppm", "c2h6_ppm", "c2h4_ppm", "c2h2_ppm"]
    days = ["2023-10-01", "2024-10-01", "2025-10-01"][rng.randrange(3) :]
    samples = [{"asset": "U", "date": day, **{gas: round(10 ** rng.uniform(0, 2.4)) for gas in gases}} for day in days]
    gas = gases[seed % 5]

    def with_last(ppm):
        result = audit(
            equipment=[{"id": "U", "type": "ТДН-16000/110"}], measurements=[*samples[:-1], samples[-1] | {gas: ppm}]
        )
        kept = [item for item in result.recommendations if item.rule.startswith("gases-")]
        return min((PRIORITIES.index(item.priority) for item in kept), default=4)

    found = [with_last(ppm) for ppm in (1, 8, 30, 90, 150, 500, 3000, 20_000)]
    assert found == sorted(found, reverse=True)


@pytest.mark.parametrize(
    ("since", "is_urgent"),
    [
        ({"date": "2025-09-01", "h2_ppm": 9}, True),
        ({"date": "2025-06-02", "c2h2_ppm": 0.1}, True),
        ({"date": "2025-09-01", "c2h2_ppm": 0.1}, False),
    ],
)
def test_only_a_later_sample_with_acetylene_shows_an_arc_mended(since, is_urgent):
    arc = {"asset": "U", "date": "2025-05-01", "h2_ppm": 260, "ch4_ppm": 60, "c2h4_ppm": 85, "c2h2_ppm": 164}
    work = [{"asset": "U", "date": "2025-06-01", "work": "repair"}]
    result = audit(equipment=[{"id": "U"}], measurements=[arc, {"asset": "U", **since}], work_done=work)
    assert (urgency(result) <= 1) == is_urgent


def oil(histories):
    units = [{"id": f"T{number}", "type": "ТДН-16000/110"} for number in range(len(histories))]
    rows = [
        {"asset": own["id"], "date": f"{2026 - len(values) + year}-06-01", "oil_breakdown_kv": kv}
        for own, values in zip(units, histories, strict=True)
        for year, kv in enumerate(values)
    ]
    return audit(equipment=units, measurements=rows)


def test_oil_that_has_improved_for_good_is_not_warned_of():
    result = oil([[46, 42, 45, 41, 68, 71]] * 6)
    assert result.finding("insulation_forecast", "T0", "oil_breakdown_kv").number("p_past_limit_next_year") < 0.05
    assert not [own for item in result.recommendations for own in item.reasons if "past-limit" in own.rule.id]


def test_chances_that_never_came_true_are_lowered():
    rng = random.Random(4)  # the readings scatter widely, and never fall below the limit of 40
    result = oil([[rng.choice([41, 42, 60]) for _ in range(5)] for _ in range(150)])
    *_, before, after, _ = (
        step
        for step in result.finding("insulation_forecast", "T0", "oil_breakdown_kv").steps
        if "hance" in str(step.label)
    )
    assert after.result < before.result / 3


@pytest.mark.parametrize(
    ("name", "family"), [("Intake transformer", "transformer"), ("Tap changer of T2", "tap_changer")]
)
def test_a_transformer_is_not_taken_for_the_tap_changer_that_its_type_lists(name, family):
    result = judged({"name": name, "type": "ONAN, OLTC"}, ("c2h2_ppm", 168))
    assert gridaudit.classify(result.site, result.site.assets["U"]).family == family
    assert (urgency(result) == 0) == (family == "transformer")
