"""The plan's money against a seeded simulation of failures and renewals, which shares no code with it."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
import pytest

import gridaudit
from gridaudit.lifetimes.estimation import Fit
from gridaudit.lifetimes.replacement import best_replacement
from support import audit

RUNS = 400_000
YEARS = 5
DISCOUNT_RATE = 0.08
DELTA = math.log(1 + DISCOUNT_RATE)
STEP = 0.05
TIMES = np.arange(0, 100, STEP)
PRICE_PER_MWH = 2000
TOWN_MW, FARM_MW = 8, 2
GRID_RATE, GRID_HOURS = 0.05, 2


@dataclass(frozen=True)
class Unit:
    id: str
    age: int
    shape: float
    scale: float
    price: float
    repair_hours: float
    wreck_share: float = 1
    repair_cost: float = 0

    def rate(self, age):
        return self.shape / self.scale * (age / self.scale) ** (self.shape - 1)

    def next_failure(self, age, random):
        return self.scale * ((age / self.scale) ** self.shape + random.exponential(size=len(age))) ** (1 / self.shape)

    @property
    def mean_damage(self):
        return self.wreck_share * 2 * self.price + (1 - self.wreck_share) * self.repair_cost


T1 = Unit("T1", age=45, shape=3.5, scale=42, price=5e6, repair_hours=1000)
T2 = Unit("T2", age=22, shape=3, scale=28, price=4e6, repair_hours=800, wreck_share=0.3, repair_cost=6e5)
FEEDER = Unit("F", age=40, shape=3, scale=40, price=1e6, repair_hours=100)
UNITS = {unit.id: unit for unit in (T1, T2, FEEDER)}

# Both transformers are out, and both loads dark, for λ1 λ2 r1 r2 / 8760 hours a year. This is that cost over λ1 λ2.
BOTH_OUT = T1.repair_hours * T2.repair_hours / 8760 * (TOWN_MW + FARM_MW) * PRICE_PER_MWH
GRID_LOSS = GRID_RATE * GRID_HOURS * (TOWN_MW + FARM_MW) * PRICE_PER_MWH
LOST_ENERGY = {  # by one failure, with the other units' rates held at today's
    T1: BOTH_OUT * T2.rate(T2.age),
    T2: BOTH_OUT * T1.rate(T1.age),
    FEEDER: FEEDER.repair_hours * FARM_MW * PRICE_PER_MWH,
}


@dataclass(frozen=True)
class Job:
    lead_months: int = 0
    outage_hours: int = 0


AT_ONCE = Job()
SLOW = Job(lead_months=18, outage_hours=24)  # of the feeder, whose outage leaves the farm dark


def row(unit, **place):
    mending = {"wreck_share": unit.wreck_share, "repair_cost": unit.repair_cost} if unit.wreck_share < 1 else {}
    return {
        "id": unit.id,
        "commissioned": 2026 - unit.age,
        "replacement_cost": unit.price,
        "lifetime_law": f"{unit.id}-law",
        "repair_hours": unit.repair_hours,
        **mending,
        **place,
    }


def law(unit):
    return {"id": f"{unit.id}-law", "kind": "weibull", "shape": unit.shape, "scale_years": unit.scale}


def planned(pins, job=AT_ONCE):
    """The plan that replaces each unit of `pins` in its year, and no other."""
    sound = {"failure_rate_per_year": 0, "repair_hours": 1}
    ends = [("H", "T1"), ("H", "T2"), ("L", "T1"), ("L", "T2"), ("L", "F")]
    decisions = [
        {"decision": "pin", "asset": name, "action": "replace", "year": year, "reason": "Agreed."}
        for name, year in pins.items()
    ]
    result = audit(
        settings={
            "planning": {"discount_rate": DISCOUNT_RATE},
            "supply_reliability": {"load_cost_per_mwh": PRICE_PER_MWH, "stuck_probability": 0},
        },
        lifetime_laws=[law(unit) for unit in UNITS.values()],
        buses=[{"id": name, "kv": kv, **sound} for name, kv in [("H", 110), ("L", 10), ("E", 10)]],
        sources=[{"id": "grid", "bus": "H", "failure_rate_per_year": GRID_RATE, "repair_hours": GRID_HOURS}],
        transformers=[row(unit, hv_bus="H", lv_bus="L") for unit in (T1, T2)],
        lines=[row(FEEDER, from_bus="L", to_bus="E")],
        breakers=[{"id": f"Q-{bus}-{to}", "bus": bus, "to": to, **sound} for bus, to in ends],
        loads=[{"id": "town", "bus": "L", "p_mw": TOWN_MW}, {"id": "farm", "bus": "E", "p_mw": FARM_MW}],
        prices=[] if job == AT_ONCE else [{"work": "replace", "asset": "F", "cost": FEEDER.price, **vars(job)}],
        plan_decisions=decisions,
    )
    budgets = [sum(UNITS[name].price for name in pins if pins[name] == year) for year in range(1, YEARS + 1)]
    plan = gridaudit.plan(result, budgets if pins else 1e8, YEARS).to_dict()["plan"]
    assert not pins or {c["subject"]: c["year"] for c in plan["candidates"] if c["id"] in plan["selected"]} == pins
    return plan


def lives(unit, age, random, runs=RUNS):
    """When each of many units of this age is wrecked, and the times of all the failures mended before that."""
    wrecked, mended = np.empty(runs), []
    alive, ages = np.arange(runs), np.full(runs, float(age))
    while len(alive):
        ages = unit.next_failure(ages, random)
        fatal = random.random(len(alive)) < unit.wreck_share
        wrecked[alive[fatal]] = ages[fatal] - age
        alive, ages = alive[~fatal], ages[~fatal]
        mended.append(ages - age)
    return wrecked, np.concatenate(mended)


@cache
def history(unit, age):
    """By each of TIMES: the discounted bill for failures, the discounted share wrecked, and the share not wrecked."""
    wrecked, mended = lives(unit, age, np.random.default_rng([12, age, unit.age]))

    def so_far(events, delta=DELTA):
        slots = np.minimum(np.ceil(events / STEP).astype(int), len(TIMES))
        return np.cumsum(np.bincount(slots, np.exp(-delta * events), len(TIMES) + 1))[:-1] / RUNS

    wrecks = so_far(wrecked)
    bill = wrecks * (2 * unit.price + LOST_ENERGY[unit]) + so_far(mended) * (unit.repair_cost + LOST_ENERGY[unit])
    return bill, wrecks, 1 - so_far(wrecked, 0)


def outage_cost(job):
    return job.outage_hours * FARM_MW * PRICE_PER_MWH


@cache
def successors(unit, job):
    """What a new unit and all after it cost, each replaced at the best age: one cycle's cost, repeated for ever."""
    bill, wrecks, alive = (values[1:] for values in history(unit, 0))
    replaced = alive * np.exp(-DELTA * TIMES[1:])
    price = unit.price * math.exp(DELTA * job.lead_months / 12) + outage_cost(job)
    return np.min((bill + replaced * price) / (1 - wrecks - replaced))


def costs(unit, job):
    """The whole future's cost for an order placed at each of TIMES. The last is running to failure.

    The price is paid with the order, and the outage comes with the delivery. A unit that is wrecked in between is
    succeeded by the one on order, so that no second one is bought.
    """
    job = job if unit is FEEDER else AT_ONCE
    bill, wrecks, alive = history(unit, unit.age)
    future = successors(unit, job)
    lead = round(job.lead_months / 12 / STEP)
    order, delivery = slice(0, len(TIMES) - lead), slice(lead, None)
    standing = alive * np.exp(-DELTA * TIMES)
    return (
        standing[order] * unit.price
        + (bill + wrecks * future + standing * (future + outage_cost(job)))[delivery]
        - (wrecks[delivery] - wrecks[order]) * unit.price
    )


def net_benefit(unit, year, job=AT_ONCE):
    cost = costs(unit, job)
    return cost[round(YEARS / STEP) :].min() - cost[round((year - 1) / STEP)]


def saving(unit, year, job=AT_ONCE):
    cost = costs(unit, job)
    return cost[-1] - cost[round((year - 1) / STEP)]


def yearly_rates(unit, replaced_at, years, runs=RUNS // 4):
    """Each run's rate at the start of each year. Wrecks are renewed; so is the first unit, at `replaced_at`."""
    random = np.random.default_rng([13, unit.age])
    ends = np.minimum(lives(unit, unit.age, random, runs)[0], replaced_at)
    born = np.full(runs, -float(unit.age))
    rates = []
    for year in range(years):
        while (gone := ends <= year).any():
            born[gone] = ends[gone]
            ends[gone] += lives(unit, 0, random, gone.sum())[0]
        rates.append(unit.rate(year - born))
    return np.array(rates)


def yearly_losses(replaced_at, years):
    rates = {unit: yearly_rates(unit, replaced_at.get(name, math.inf), years) for name, unit in UNITS.items()}
    damage = sum(rate * unit.mean_damage for unit, rate in rates.items())
    return (damage + rates[T1] * rates[T2] * BOTH_OUT + rates[FEEDER] * LOST_ENERGY[FEEDER] + GRID_LOSS).mean(axis=1)


def near(money, *units):
    """Within 1 % of the price, which is several times the simulation's own error."""
    return pytest.approx(money, abs=0.01 * sum(unit.price for unit in units))


@pytest.mark.parametrize(("name", "job"), [("T1", AT_ONCE), ("T2", AT_ONCE), ("F", AT_ONCE), ("F", SLOW)])
def test_each_candidates_net_benefit(name, job):
    unit = UNITS[name]
    found = {c["year"]: c["net_benefit"] for c in planned({}, job)["candidates"] if c["subject"] == name}
    assert found == near({year: net_benefit(unit, year, job) for year in range(1, YEARS + 1)}, unit)


@pytest.mark.parametrize(
    ("pins", "job"), [({"T1": 1, "F": 2}, AT_ONCE), ({"T2": 3}, AT_ONCE), ({"F": 1}, SLOW), ({"T1": 2, "F": 3}, SLOW)]
)
def test_the_plans_net_benefit_and_saving(pins, job):
    plan = planned(pins, job)
    work = {UNITS[name]: year for name, year in pins.items()}
    assert plan["net_benefit"] == near(sum(net_benefit(*item, job) for item in work.items()), *work)
    assert plan["saving_against_run_to_failure"] == near(sum(saving(*item, job) for item in work.items()), *work)


@pytest.mark.parametrize(
    ("curve", "pins", "job"),
    [
        ("nothing", {"T1": 1}, AT_ONCE),
        ("plan", {"T1": 1, "F": 2}, AT_ONCE),
        ("plan", {"T1": 1, "T2": 3}, AT_ONCE),
        ("plan", {"F": 1}, SLOW),
    ],
)
def test_expected_loss_by_year(curve, pins, job):
    found = planned(pins, job)["expected_loss"][curve]
    in_service = {name: year - 1 + (name == "F") * job.lead_months / 12 for name, year in pins.items()}
    assert found == pytest.approx(list(yearly_losses(in_service if curve == "plan" else {}, len(found))), rel=0.02)


@pytest.mark.parametrize(
    ("shape", "scale", "harm", "discount_rate"),
    [
        (3, 25, 0, 0.08),
        (2, 20, 3e6, 0.08),
        (1.5, 15, 1e7, 0.04),
        (5, 60, 0, 0.03),
        (3.5, 80, 2e7, 0.12),
        (4, 6, 5e5, 0.08),
        (3, 40, 1e6, 0),
    ],
)
def test_plan_and_fit_give_the_same_best_age(shape, scale, harm, discount_rate):
    unit = Unit("U", age=1, shape=shape, scale=scale, price=1e6, repair_hours=1)
    result = audit(
        settings={"planning": {"discount_rate": discount_rate}},
        lifetime_laws=[law(unit)],
        equipment=[row(unit, environmental_cost=harm)],
    )
    fitted = Fit("weibull", shape, scale, (shape, shape), (scale, scale), 0)
    policy = best_replacement(fitted, unit.price, 2 * unit.price + harm, math.log(1 + discount_rate))
    best_age = unit.age + result.finding("life_cycle", "U").number("replace_in_years")
    assert best_age == pytest.approx(policy.age_years, abs=1)
