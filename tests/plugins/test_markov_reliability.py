import math

import pytest

import gridaudit
from support import ROOT, audit, errors, gaps


def system(members, settings=None, **columns):
    equipment = [{"id": f"M{number}", **member} for number, member in enumerate(members)]
    row = {"id": "S", "members": [member["id"] for member in equipment], **columns}
    return audit(equipment=equipment, systems=[row], settings={"markov_reliability": settings})


def metrics(result, item=None):
    return result.finding("markov_reliability", "S", item).metrics


def unit(rate, hours, **more):
    return {"failure_rate_per_hour": rate, "repair_hours": hours, **more}


def test_the_drill_over_time_matches_the_publication():
    result = gridaudit.audit(gridaudit.load(ROOT / "examples/drill/site.yaml"))
    curve = result.finding("markov_reliability", "drill").details["curve"]
    found = [curve["working"][curve["hours"].index(hours)] for hours in (1, 5, 10, 24)]
    assert found == pytest.approx([0.719768, 0.297899, 0.211141, 0.185813], abs=2e-6)


@pytest.mark.parametrize(("rate", "hours"), [(0.01, 10), (1e-9, 0.01)])
def test_two_in_parallel_with_one_crew(rate, hours):
    # The textbook birth-and-death chain, with states in the ratio 1 : 2x : 2x².
    x = rate * hours
    found = metrics(system([unit(rate, hours)] * 2, structure="parallel", repair_crews=1))
    assert found["p_forced_outage"] == pytest.approx(2 * x**2 / (1 + 2 * x + 2 * x**2), rel=1e-9, abs=0)
    assert found["mttf_hours"] == pytest.approx((3 * rate + 1 / hours) / (2 * rate**2), rel=1e-9)
    assert found["mean_outage_hours"] == pytest.approx(hours)


def test_two_of_three_with_enough_crews_is_binomial():
    up = 1 / 1.1
    found = metrics(system([unit(0.01, 10)] * 3, structure="k_of_n", k=2))
    assert found["availability"] == pytest.approx(3 * up**2 - 2 * up**3)
    assert found["outages_per_year"] == pytest.approx(8760 * 3 * up**2 * (1 - up) * 0.02)
    assert found["mttf_hours"] == pytest.approx((5 * 0.01 + 0.1) / (6 * 0.01**2))


def test_stiff_independent_members_give_the_product_of_their_curves():
    members = [(1e-7, 5000), (2.0, 0.01), (1e-4, 3)]
    result = system([unit(*member) for member in members], structure="parallel", times_hours=[4000])

    def down(hours):
        return math.prod(a / (a + 1 / r) * -math.expm1(-(a + 1 / r) * hours) for a, r in members)

    curve = result.finding("markov_reliability", "S").details["curve"]
    assert metrics(result)["p_forced_outage"] == pytest.approx(down(math.inf), rel=1e-8, abs=0)
    assert curve["forced"][curve["hours"].index(4000)] == pytest.approx(down(4000), rel=1e-3, abs=0)


def test_no_planned_outage_stops_a_redundant_system():
    never_fails = unit(0, 10, planned_rate_per_hour=0.01, planned_hours=50)
    result = system([never_fails] * 2, structure="parallel")
    assert (metrics(result)["availability"], metrics(result)["mttf_hours"]) == (pytest.approx(1), None)
    assert metrics(result, "M0")["p_planned_outage"] == pytest.approx(0.5 / 2)


def test_shares_of_downtime_in_series():
    result = system([unit(0.01, 10), unit(0.01, 30)], structure="k_of_n", k=2)
    assert [metrics(result, name)["share_of_downtime"] for name in ("M0", "M1")] == pytest.approx([0.25, 0.75])
    assert metrics(result)["availability"] == pytest.approx(1 / 1.4)


def test_too_many_states_is_a_clear_refusal():
    assert "more than 5,000 states" in gaps(
        system([unit(0.01, 10)] * 40, structure="parallel"), "markov_reliability", "S"
    )


def test_a_member_without_data_is_named():
    result = system([unit(0.01, 10), {"failure_rate_per_year": 1}], structure="series")
    assert "M1 (repair_hours)" in gaps(result, "markov_reliability", "S")


def test_k_must_fit_the_members():
    row = {"id": "S", "structure": "k_of_n", "k": 3, "members": ["A"]}
    assert "from 1 to 1" in errors(equipment=[{"id": "A"}], systems=[row])
