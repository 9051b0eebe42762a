"""Two jobs on one asset, and spares, against seeded simulations that share no code with the product."""

import heapq
import math

import numpy as np
import pytest

import gridaudit
from gridaudit.assessment.wrecks import empty_positions
from support import DELTA, audit


@pytest.mark.parametrize(
    ("on_order", "expected"),
    [(1, [1, 0.36788, 0.10364, 0.02334, 0.00435]), (1.452, [1.452, 0.68610, 0.26012, 0.08091, 0.02115])],
)
def test_empty_positions_are_the_poisson_loss_function(on_order, expected):
    assert [empty_positions(on_order, spares) for spares in range(5)] == pytest.approx(expected, abs=1e-5)


def test_a_stopgap_and_then_a_new_unit():
    price, mending, shape, scale, age = 1e6, 1e5, 3, 40, 25
    repaired, replaced = 1, 3  # years from now
    result = audit(
        lifetime_laws=[{"id": "law", "kind": "weibull", "shape": shape, "scale_years": scale}],
        equipment=[
            {
                "id": "U",
                "commissioned": 2026 - age,
                "replacement_cost": price,
                "lifetime_law": "law",
                "service_life_years": 50,
            }
        ],
        defects=[{"asset": "U", "date": "2025-12-01", "defect": "Leak", "severity": "high"}],
        prices=[{"work": "repair", "cost": mending}],
        plan_decisions=[
            {"decision": "pin", "asset": "U", "action": "repair", "year": repaired + 1},
            {"decision": "pin", "asset": "U", "action": "replace", "year": replaced + 1},
        ],
    )
    plan = gridaudit.plan(result, 2e6, 5)
    assert [work.year for work in plan.work] == [2, 4]

    def curve(score):
        return sum((1.087 * score) ** n / math.factorial(n) for n in range(4))

    def wrecked(start_age, factor):
        return (
            scale * ((start_age / scale) ** shape + random.exponential(size=runs) / factor) ** (1 / shape) - start_age
        )

    random, runs, factor = np.random.default_rng(5), 1_000_000, curve(5.5) / curve(4)
    lives = wrecked(0, 1)
    after_a_wreck = 2 * price * np.exp(-DELTA * lives)
    successors = min(
        np.where(lives < best, after_a_wreck, price * math.exp(-DELTA * best)).mean()
        / (1 - np.exp(-DELTA * np.minimum(lives, best)).mean())
        for best in range(20, 80, 5)
    )
    first, second = wrecked(age, factor), repaired + wrecked(age + repaired, 1)
    to_failure = (2 * price + successors) * np.exp(-DELTA * first)
    once_mended = np.where(
        second < replaced,
        (2 * price + successors) * np.exp(-DELTA * second),
        (price + successors) * math.exp(-DELTA * replaced),
    )
    planned = np.where(first < repaired, to_failure, mending * math.exp(-DELTA * repaired) + once_mended)
    assert plan.worth.saving == pytest.approx((to_failure - planned).mean(), abs=0.005 * price)


UNITS, RATE, LEAD_YEARS, FITTING_HOURS, COST_PER_HOUR, PRICE = 20, 0.01, 2, 100, 1000, 5e6


def fleet(spares):
    names = [f"T{number}" for number in range(UNITS)]
    sound = {"failure_rate_per_year": 0}
    fails = {"type": "TX", "failure_rate_per_year": RATE, "wreck_share": 1, "repair_hours": 5, "commissioned": 2020}
    return audit(
        settings={"supply_reliability": {"load_cost_per_mwh": COST_PER_HOUR}},
        buses=[{"id": "H", "kv": 110, **sound}, *({"id": f"B{name}", "kv": 10, **sound} for name in names)],
        sources=[{"id": "grid", "bus": "H", **sound}],
        transformers=[{"id": name, "hv_bus": "H", "lv_bus": f"B{name}", **fails} for name in names],
        breakers=[{"id": f"Q{name}", "bus": "H", "to": name, **sound} for name in names],
        loads=[{"id": f"P{name}", "bus": f"B{name}", "p_mw": 1} for name in names],
        prices=[{"work": "replace", "type": "TX", "cost": PRICE, "lead_months": 24, "outage_hours": FITTING_HOURS}],
        spares=[{"type": "TX", "count": spares}],
    )


def simulated_loss(spares, years=300_000):
    """Each wreck places an order, and takes the first unit that is in store or on its way."""
    random, units, hours = np.random.default_rng(7), [0.0] * spares, 0.0
    wrecks = sorted(random.exponential(1 / RATE, UNITS).tolist())
    while (now := heapq.heappop(wrecks)) < years:
        heapq.heappush(units, now + LEAD_YEARS)
        back = max(now, heapq.heappop(units)) + FITTING_HOURS / 8766
        hours += (back - now) * 8766
        heapq.heappush(wrecks, back + random.exponential(1 / RATE))
    return hours / years * COST_PER_HOUR


def test_spares_and_when_buying_one_pays():
    results, losses = [fleet(spares) for spares in (0, 1)], [simulated_loss(spares) for spares in (0, 1, 2)]
    found = [own.finding("supply_reliability", "site").number("outage_cost") for own in results]
    assert found == pytest.approx(losses[:2], rel=0.05)
    first, second = (gridaudit.plan(own, PRICE, 1) for own in results)
    assert [work.option.id for work in first.work] == ["spare:TX"]
    saving = (losses[0] - losses[1]) / DELTA * math.exp(-DELTA * LEAD_YEARS) - PRICE
    assert first.worth.saving == pytest.approx(saving, rel=0.05)
    assert bool(second.work) == ((losses[1] - losses[2]) / DELTA * math.exp(-DELTA * LEAD_YEARS) > PRICE)
