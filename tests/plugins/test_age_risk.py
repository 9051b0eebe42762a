import math

import pytest

from support import PEOPLE, advice, audit, errors, gaps

# 2026-01-01 is exactly 20 years of 365.25 days after 2006-01-01.
UNIT = {"id": "U", "commissioned": 2006, "service_life_years": 15, "replacement_cost": 1000}
RATES = {"failure_rate_per_year": 0.01, "aged_failure_rate_per_year": 0.03}
PIECES = {
    "id": "law",
    "kind": "three_piece",
    "a1": 0.02,
    "b1": 0.5,
    "early_until_years": 4,
    "a2": 0.0,
    "b2": 0.01,
    "wear_from_years": 16,
    "a3": 0.0007,
    "b3": 2,
}


def metrics(unit, settings=PEOPLE, **tables):
    return audit(settings=settings, equipment=[unit], **tables).finding("age_risk", "U").metrics


def test_the_three_parts():
    found = metrics({**UNIT, **RATES, "environmental_cost": 500})
    assert [found[f"{part}_risk"] for part in ("material", "social", "environmental", "total")] == pytest.approx(
        [60, 1500, 15, 1575]
    )


@pytest.mark.parametrize(("life_years", "risk", "loss"), [(20, 1560, 1560), (20.01, 0, 520)])
def test_either_side_of_the_service_life(life_years, risk, loss):
    found = metrics({**UNIT, **RATES, "service_life_years": life_years})
    assert (found["total_risk"], found["expected_loss"]) == pytest.approx((risk, loss))


@pytest.mark.parametrize("presence", [{"presence_parts": [0.04, 0.06]}, {"presence_hours_per_year": [500, 376]}])
def test_presence_is_summed_from_its_parts(presence):
    settings = {"consequences": {**presence, "fatality_probability": 0.5, "value_of_life": 1e6}}
    assert metrics({**UNIT, **RATES}, settings)["social_risk"] == pytest.approx(1500)


@pytest.mark.parametrize(
    ("law", "commissioned", "failed_by"),
    [
        (
            {"id": "law", "kind": "weibull", "shape": 3, "scale_years": 40},
            2006,
            lambda t: 1 - math.exp(-((t / 40) ** 3)),
        ),
        (PIECES, 2024, lambda t: 1 - math.exp(-0.02 * t**0.5)),
        (PIECES, 2018, lambda t: 0.01 * t),
        (PIECES, 2006, lambda t: 1 - math.exp(-0.0007 * t**2)),
    ],
)
def test_a_law_gives_density_over_survival(law, commissioned, failed_by):
    found = metrics({**UNIT, "commissioned": commissioned, "lifetime_law": "law"}, lifetime_laws=[law])
    age = found["age_years"]
    density = (failed_by(age + 1e-5) - failed_by(age - 1e-5)) / 2e-5
    assert found["failure_rate_per_year"] == pytest.approx(density / (1 - failed_by(age)), rel=1e-6)


def test_a_falling_rate_is_finite_on_the_first_day():
    found = metrics({**UNIT, "commissioned": 2026, "lifetime_law": "law"}, lifetime_laws=[PIECES])
    assert found["failure_rate_per_year"] == 0.02


def test_a_linear_piece_that_passes_one_is_refused():
    assert "leaves the range" in errors(lifetime_laws=[{**PIECES, "b2": 0.1}])


@pytest.mark.parametrize("column", ["replacement_cost", "aged_failure_rate_per_year"])
def test_missing_data_is_named_and_never_zero(column):
    result = audit(settings=PEOPLE, equipment=[{**UNIT, **RATES, column: None}])
    assert result.finding("age_risk", "U").metrics["total_risk"] is None
    assert column in gaps(result, "age_risk", "U")


def test_without_a_value_of_life_the_total_says_what_it_leaves_out():
    result = audit(equipment=[{**UNIT, **RATES}])
    found = result.finding("age_risk", "U").metrics
    assert (found["social_risk"], found["total_risk"]) == (None, pytest.approx(60))
    assert "value_of_life" in gaps(result, "age_risk", "U")


def test_age_alone_asks_for_a_survey_not_a_replacement():
    assert advice(audit(equipment=[{**UNIT, **RATES}])) == {"past-service-life"}
