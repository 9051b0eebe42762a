import pytest

from support import PEOPLE, advice, audit, gaps


def yard(rating, near, far, settings=None, rate=0.01):
    return audit(
        settings={**PEOPLE, "overcurrent_risk": settings},
        buses=[{"id": "A"}, {"id": "B"}],
        lines=[{"id": "L", "from_bus": "A", "to_bus": "B", "length_km": 100, "fault_rate_per_km_year": rate}],
        breakers=[
            {
                "id": "Q",
                "bus": "A",
                "to": "L",
                "breaking_current_ka": rating,
                "fault_current_near_ka": near,
                "fault_current_far_ka": far,
                "replacement_cost": 1000,
                "environmental_cost": 100,
            }
        ],
    )


def shares(result):
    found = result.finding("overcurrent_risk", "Q").metrics
    return found["p_over_rating"], found["p_destroys_one"], found["p_destroys_three"]


def test_all_three_bands():
    # S(I) = 40 x 10 / 30 x (1/I - 1/40): S(20) = 1/3, S(22) = 3/11, S(30) = 1/9.
    result = yard(20, 40, 10)
    assert shares(result) == pytest.approx((1 / 3, 3 / 11 - 1 / 9, 1 / 9))
    found, wrecks = result.finding("overcurrent_risk", "Q").metrics, 3 / 11 + 2 / 9
    assert found["material_risk"] == pytest.approx(wrecks * 2000)
    assert found["environmental_risk"] == pytest.approx(wrecks * 100)
    assert found["social_risk"] == pytest.approx(50_000 / 3)
    assert found["length_over_rating_km"] == pytest.approx(100 / 3)


@pytest.mark.parametrize(("ka", "expected"), [(20, (0, 0, 0)), (21, (1, 0, 0)), (25, (1, 1, 0)), (31, (1, 0, 1))])
@pytest.mark.parametrize("as_published", [False, True])
def test_equal_ends_are_a_step(ka, expected, as_published):
    assert shares(yard(20, ka, ka, {"as_published": as_published})) == expected


def test_the_published_form_invents_no_risk_for_a_sound_breaker():
    assert shares(yard(50, 36, 17, {"as_published": True})) == (0, 0, 0)


def test_swapped_currents_are_not_assessed():
    assert "swapped" in gaps(yard(20, 10, 40), "overcurrent_risk", "Q")


def test_without_a_fault_rate_the_breaker_is_still_flagged():
    result = yard(20, 40, 10, rate=None)
    assert result.finding("overcurrent_risk", "Q").metrics["total_risk"] is None
    assert "fault_rate_per_km_year" in gaps(result, "overcurrent_risk", "Q")
    assert advice(result) == {"over-duty"}


@pytest.mark.parametrize(
    ("near", "rules"), [(17.9, set()), (18.1, {"thin-margin"}), (20.1, {"over-duty", "past-best-age"})]
)
def test_advice_by_margin(near, rules):
    assert advice(yard(20, near, 5)) == rules
