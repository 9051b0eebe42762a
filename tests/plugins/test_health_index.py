import math

import pytest

import gridaudit
from support import advice, audit


def transformer(**cells):
    row = {
        "id": "T",
        "hv_bus": "A",
        "lv_bus": "B",
        "commissioned": 1986,
        "normal_life_years": 60,
        "location_factor": 1.1,
    }
    return {"buses": [{"id": "A", "kv": 110}, {"id": "B", "kv": 10}], "transformers": [{**row, **cells}]}


def health(**tables):
    return audit(**tables).finding("health_index", "T").metrics


def test_the_published_check_and_its_future():
    found = health(**transformer())
    assert (found["health_score"], found["failure_probability"], found["health_band"]) == (
        pytest.approx(2.90173651),
        pytest.approx(0.0129392, rel=1e-5),
        1,
    )
    slowing = 1 + 0.5 * 0.90173651 / 3.5
    assert found["score_in_10_years"] == pytest.approx(2.90173651 * math.exp(math.log(11) * 1.1 / 60 * 10 / slowing))


def test_age_alone_stops_at_5_5_and_a_new_asset_still_ages():
    assert health(**transformer(commissioned=1900))["health_score"] == 5.5
    assert health(**transformer(commissioned=2026))["score_in_10_years"] == pytest.approx(0.5 * 11 ** (11 / 60))


@pytest.mark.parametrize(
    ("values", "restored", "score"),
    [([0.5, 0.6], None, 2.90173651 * 1.25), ([1.1, 1.2], None, 8), ([1.1, 1.2], 2025, 2.90173651)],
)
def test_test_results_worsen_the_score(values, restored, score):
    name = "winding_tan_delta_percent"
    readings = [
        {"asset": "T", "parameter": name, "date": year, "value": value}
        for year, value in zip((2020, 2024), values, strict=True)
    ]
    found = health(
        **transformer(last_restored=restored), measurements=readings, limits=[{"parameter": name, "nominal": 0.2}]
    )
    assert found["health_score"] == pytest.approx(score)


def test_its_probability_is_a_fallback_that_is_shown_as_a_default():
    finding = audit(**transformer(replacement_cost=500)).finding("age_risk", "T")
    assert finding.metrics["expected_loss"] == pytest.approx(0.0129392 * 0.22 * 500, rel=1e-5)
    assert "from the health score" in [str(default.value) for default in finding.defaults]
    assert (
        audit(**transformer(replacement_cost=500, failure_rate_per_year=0.5))
        .finding("age_risk", "T")
        .metrics["expected_loss"]
        == 500
    )


def test_a_figure_from_a_lower_voltage_says_that_it_is_borrowed():
    result = audit(**{**transformer(replacement_cost=1), "buses": [{"id": "A", "kv": 330}, {"id": "B"}]})
    labels = [str(default.label) for default in result.finding("age_risk", "T").defaults]
    assert any("borrowed from transformer ≤ 170 kV: CNAIM" in label for label in labels)


@pytest.mark.parametrize(
    ("age", "more", "score", "later", "probability"),
    [
        (1, {}, 0.52962, 0.70620, 0.00812),
        (50, {}, 5.5, 6.45340, 0.01723),
        (25, {"condition_factor": 1.4, "least_health_score": 5.5}, 5.5, 7.57208, 0.01723),
    ],
)
def test_cnaims_examples_1_to_3(age, more, score, later, probability):
    pole = {
        "id": "T",
        "commissioned": 2026 - age,
        "normal_life_years": 50,
        "location_factor": 1.2,
        "health_k_percent": 0.0285,
    }
    found = health(equipment=[{**pole, **more}])
    assert [found[name] for name in ("health_score", "score_in_5_years", "failure_probability")] == pytest.approx(
        [score, later, probability], rel=1e-3
    )


def test_cnaims_example_4_and_a_worse_tap_changer():
    changer = {
        "id": "P",
        "part_of": "T",
        "name": "Tap changer",
        "commissioned": 1986,
        "location_factor": 1.1,
        "duty_factor": 0.9,
    }
    result = audit(**transformer(), equipment=[changer])
    scores = [result.finding("health_index", name).metrics["health_score"] for name in "TP"]
    assert scores == pytest.approx([2.90174, 2.43382], rel=1e-5)
    assert health(**transformer(), equipment=[{**changer, "inspection_grade": 4}])["health_score"] == 5.5


def test_cnaims_example_5():
    gases = ("h2_ppm", "ch4_ppm", "c2h4_ppm", "c2h6_ppm", "c2h2_ppm")
    oil = {"oil_water_ppm": 15, "oil_acidity_mg_koh_g": 0.2, "oil_breakdown_kv": 25}
    samples = [
        {"asset": "T", "date": "2024-12-01", **dict(zip(gases, (10, 10, 10, 10, 5), strict=True))},
        {"asset": "T", "date": "2025-12-01", **dict(zip(gases, (50, 25, 25, 25, 10), strict=True)), **oil},
    ]
    tables = {**transformer(), "buses": [{"id": "A", "kv": 33}, {"id": "B", "kv": 11}]}
    finding = audit(**tables, measurements=samples).finding("health_index", "T")
    factor = next(step.inputs["factor"] for step in finding.steps if step.label == "Health score")
    assert (factor, finding.metrics["health_score"]) == (pytest.approx(1.6333, rel=1e-4), 5.5)


@pytest.mark.parametrize(("kv", "k_percent"), [(11, 0.0052), (22, 0.0223), (33, 0.0223), (66, 0.0512), (132, 0.0431)])
def test_a_breakers_constant_by_voltage(kv, k_percent):
    scheme = [{"id": name, "kv": kv} for name in "AB"]
    found = health(buses=scheme, breakers=[{"id": "T", "bus": "A", "to": "B", "commissioned": 2020}])
    assert found["failure_probability"] == pytest.approx(28.5 * k_percent / 100, rel=1e-3)


def test_a_nameplates_life_is_not_the_normal_life():
    found = health(
        **transformer(commissioned=2001, normal_life_years=None, location_factor=None, service_life_years=25)
    )
    assert found["health_score"] == pytest.approx(0.5 * 11 ** (25 / 50), rel=1e-3)


@pytest.mark.parametrize("slip", [{"date": "last spring"}, {"closed": "waiting for parts"}])
def test_a_slip_in_one_cell_does_not_hide_a_critical_defect(slip):
    defect = {"asset": "T", "defect": "Cracked insulator", "severity": "critical"}
    result = audit(**transformer(), defects=[defect | slip, {"asset": "T", "defect": "Rust", "severity": "so-so"}])
    assert result.recommendations[0].priority == "critical"
    assert result.finding("defects", "T", "Rust").metrics["severity"] == "unknown"
    assert {warning.value for warning in result.warnings} == {*slip.values(), "so-so"}


def test_a_defect_or_a_reading_dated_after_the_audit_gets_a_warning():
    ahead = {"asset": "T", "date": "2062-03-01"}
    tables = {"defects": [ahead | {"defect": "Leak"}], "measurements": [ahead | {"parameter": "c2h2_ppm", "value": 90}]}
    warnings = audit(**transformer() | tables).warnings
    assert ["after the audit date" in str(warning) for warning in warnings] == [True, True]


@pytest.mark.parametrize(
    ("cells", "work", "is_open", "warned"),
    [
        ({"status": "Усунено"}, None, False, []),
        ({"status": "Не усунено"}, {}, True, []),
        ({"status": "Усунення заплановано"}, None, True, []),
        ({"status": "Виконано частково"}, None, True, []),
        ({"status": "Fixed partially"}, None, True, []),
        ({"closed": "2024-03-01"}, None, True, ["closed"]),
        ({}, {"status": "Cancelled"}, True, []),
        ({}, {"status": "Completed"}, False, ["defect"]),
    ],
)
def test_what_closes_a_critical_defect(cells, work, is_open, warned):
    defect = {"asset": "T", "date": "2025-03-01", "defect": "Does not trip", "severity": "critical", **cells}
    done = [] if work is None else [{"asset": "T", "work": "repair", "date": "2025-04-01", **work}]
    result = audit(**transformer(), defects=[defect], work_done=done, prices=[{"work": "repair", "cost": 10}])
    assert ("open-defect-critical" in advice(result), [own.column for own in result.warnings]) == (is_open, warned)
    made = gridaudit.plan(result, 10, 1)
    assert (len(made.work), made.shortfalls) == (is_open, [])


def test_a_defect_counts_until_it_is_closed_or_repaired():
    defect = {"asset": "T", "date": "2025-03-01", "defect": "Cracked insulator", "severity": "critical"}
    result = audit(**transformer(), defects=[defect], prices=[{"work": "repair", "cost": 10}])
    assert (result.recommendations[0].priority, result.finding("health_index", "T").metrics["health_band"]) == (
        "critical",
        5,
    )
    made = gridaudit.plan(result, 10, 1)
    assert ([work.option.id for work in made.work], made.shortfalls) == (["priced-repair:T"], [])
    assert not audit(**transformer(), defects=[{**defect, "closed": "2025-04-01"}]).recommendations
    repair = {"asset": "T", "work": "repair", "date": "2025-04-01"}
    assert advice(audit(**transformer(), defects=[defect], work_done=[repair])) == {"work-not-confirmed"}
