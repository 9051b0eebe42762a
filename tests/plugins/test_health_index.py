import math

import pytest

from support import audit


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


def test_no_probability_is_stretched_beyond_its_voltage_class():
    assert health(**{**transformer(), "buses": [{"id": "A", "kv": 330}, {"id": "B"}]})["failure_probability"] is None
