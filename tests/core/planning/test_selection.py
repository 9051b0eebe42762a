"""The order of claims on the money, on seeded markets of plain numbers."""

import itertools
import random

import pytest

from gridaudit.planning import solver
from gridaudit.planning.budget import Budget
from gridaudit.planning.choices import Choice, Market, Overlap, Rank, Requirement
from gridaudit.planning.ladder import ladder
from gridaudit.planning.selection import select

YEARS = 3
CLAIMS = [(Rank.CRITICAL, "critical"), (Rank.HIGH, "high"), (Rank.LESSER, "medium")]


def market(seed, jobs=7, claims=CLAIMS, most_due=YEARS - 1):
    """Each job is either required, and costs more than it saves, or pays."""
    rng, choices, required = random.Random(seed), [], []
    for name in map(str, range(jobs)):
        cost, claim = rng.randint(1, 9), rng.choice([*claims, None])
        worth = -cost if claim else cost * rng.uniform(0.1, 3)
        is_new = rng.random() < 0.5
        choices += [Choice(name, year, cost, worth * 0.9**year, (), 0.0, is_new) for year in range(YEARS)]
        required += [Requirement({name: rng.randint(0, most_due)}, {}, *claim)] if claim else []
    costs = {own.option: own.cost for own in choices}
    return Market(choices, sorted(required, key=lambda own: (own.rank, own.due, costs[name_of(own)])))


def name_of(requirement):
    return next(iter(requirement.options))


def fits(offered, years, budget):
    """Written apart from `Budget`'s own check."""
    for purse, amounts in enumerate(budget.purses):
        spent = [0] * YEARS
        for name, year in years.items():
            own = offered.by_option[name][year]
            spent[year] += own.cost * (budget.repairs is None or own.is_new_unit == (purse == 0))
        over = [paid - amount for paid, amount in zip(spent, amounts, strict=True)]
        if max(itertools.accumulate(over) if budget.carry_over else over) > 0:
            return False
    return True


def budgets(seed):
    rng = random.Random(seed)
    amounts, repairs = (tuple(float(rng.randint(0, 16)) for _ in range(YEARS)) for _ in range(2))
    return Budget(amounts, seed % 2 == 1, repairs if seed % 3 == 0 else None)


@pytest.mark.parametrize("seed", range(60))
def test_no_budget_is_overspent_and_no_lower_claim_displaces_a_higher(seed):
    offered, budget = market(seed), budgets(seed)
    years = select(offered, budget).years
    assert fits(offered, years, budget)
    ranks = {name_of(own): 2 * own.rank for own in offered.requirements}
    for requirement in offered.requirements:
        name = name_of(requirement)
        # Work that is in time is not hastened at the price of another urgent deadline.
        last_rank = max(ranks[name], 2 * Rank.HIGH) if years.get(name, YEARS) <= requirement.due else ranks[name]
        higher = {own: year for own, year in years.items() if ranks.get(own, 7) <= last_rank and own != name}
        sooner = range(years.get(name, YEARS))
        if requirement.rank == Rank.LESSER:  # it need be no sooner than its deadline
            sooner = sooner if years.get(name, YEARS) > requirement.due else ()
        assert not any(fits(offered, higher | {name: year}, budget) for year in sooner)


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize("carry_over", [False, True])
def test_more_money_makes_no_urgent_job_later(seed, carry_over):
    offered = market(seed, claims=CLAIMS[1:], most_due=0)
    plans = [select(offered, Budget((amount,) * YEARS, carry_over)).years for amount in (4.0, 7.0, 9.0, 13.0, 30.0)]
    for name in (name_of(own) for own in offered.requirements if own.rank == Rank.HIGH):
        years = [plan.get(name, YEARS) for plan in plans]
        assert years == sorted(years, reverse=True)


@pytest.mark.parametrize("seed", range(30))
def test_more_money_delays_an_urgent_job_only_to_hasten_a_more_urgent_one(seed):
    offered = market(seed, most_due=0)
    urgent = [name_of(own) for own in offered.requirements if own.rank < Rank.LESSER]
    plans = [select(offered, Budget((amount,) * YEARS)).years for amount in (4.0, 7.0, 9.0, 13.0, 30.0)]
    in_order = [[plan.get(name, YEARS) for name in urgent] for plan in plans]
    assert in_order == sorted(in_order, reverse=True)


@pytest.mark.parametrize("seed", range(12))
def test_the_least_budget_is_the_least_and_is_enough(seed):
    offered = market(seed, 5, CLAIMS[:2])
    [least] = ladder(offered, Budget((0.0,) * YEARS)).high
    names = [name_of(own) for own in offered.requirements]
    ways = [
        dict(zip(names, own, strict=True))
        for own in itertools.product(*(range(r.due + 1) for r in offered.requirements))
    ]
    assert any(fits(offered, way, Budget((least,) * YEARS)) for way in ways)
    assert not any(fits(offered, way, Budget((least - 1,) * YEARS)) for way in ways)
    years = select(offered, Budget((least,) * YEARS)).years
    assert all(years[name_of(own)] <= own.due for own in offered.requirements)


@pytest.mark.parametrize(("seed", "carry_over"), list(itertools.product(range(3), (False, True))))
def test_a_large_choice_is_within_its_stated_gap_of_the_optimum(seed, carry_over, monkeypatch):
    offered, budget = market(seed, 200, CLAIMS[:1]), Budget((320.0, 200.0, 260.0), carry_over)
    found = select(offered, budget)
    monkeypatch.setattr(solver, "EXACT_UP_TO", len(offered.choices))
    best = select(offered, budget).value
    scale = max(abs(found.value), sum(own[0].cost for own in offered.by_option.values() if own[0].value < 0))
    assert fits(offered, found.years, budget)
    assert best - found.value <= found.gap * scale + 0.1 <= 0.01 * scale + 0.1


def test_a_search_that_finds_nothing_is_not_taken_for_impossible(monkeypatch):
    offered, budget = market(3, 12, CLAIMS[:2]), Budget((40.0,) * YEARS)
    monkeypatch.setattr(solver.Programme, "_search", lambda *_: (None, 1e3))
    found = select(offered, budget)
    assert all(found.years[name_of(own)] <= own.due for own in offered.requirements)
    assert (found.budget_needed, found.gap > 0, len(found.years)) == (None, True, 12)


def test_a_budget_is_not_exceeded_by_the_solvers_tolerance():
    assert len(select(Market([Choice(name, 0, 5e8 + 0.01, 1e6, ()) for name in "ab"]), Budget((1e9,))).years) == 1


@pytest.mark.parametrize(
    ("uses", "overlaps", "clashes", "wanted"),
    [
        ("x y z", [], [], "abc"),
        ("x y z", [Overlap("a", "b", [0.025])], [], "ac"),
        ("x y z", [Overlap("a", "b", [0.005])], [], "abc"),
        ("x y z", [], [frozenset("ab")], "ac"),
        ("x xy y", [], [], "ac"),
    ],
)
def test_small_work_among_much_is_chosen_rightly(uses, overlaps, clashes, wanted):
    small = [Choice(n, 0, 1, v, own) for n, v, own in zip("abc", (0.03, 0.02, 0.01), uses.split(), strict=True)]
    found = select(Market([*small, *market(0, 80, []).choices], (), overlaps, clashes), Budget((1e4,) * YEARS))
    assert "".join(name for name in "abc" if name in found.years) == wanted


def test_a_shared_outage_draws_a_bays_work_into_one_year():
    # Alone, b pays best in year 1. Each value holds an outage of 10, which the two can share in year 0.
    choices = [
        Choice(name, year, 1, value, (), outage=f"bay {year}", outage_cost=10)
        for name, values in (("a", (9, 1)), ("b", (2, 6)))
        for year, value in enumerate(values)
    ]
    found = select(Market(choices), Budget((5.0, 5.0)))
    assert (found.years, found.value) == ({"a": 0, "b": 0}, 9 + 2 + 10)
