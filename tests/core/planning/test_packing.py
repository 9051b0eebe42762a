"""Large choices, which are packed before the solver is asked."""

import itertools
import random

import numpy as np
import pytest

from gridaudit.planning import solver
from gridaudit.planning.budget import Budget
from gridaudit.planning.packing import packed
from gridaudit.planning.solver import Choice, Overlap, choose


def market(seed, units=60):
    rng, choices = random.Random(seed), []
    for unit, work in itertools.product(range(units), ("replace", "refurbish")):
        cost, worth = rng.randint(1, 9), rng.uniform(0.1, 3)
        choices += [Choice(f"{work}:{unit}", year, cost, cost * worth * 0.9**year, [unit]) for year in range(3)]
    return choices


@pytest.mark.parametrize("seed", range(8))
def test_one_years_packing_equals_exhaustive_search(seed):
    rng = np.random.default_rng(seed)
    costs, values = rng.integers(1, 40, 10).astype(float), rng.uniform(-5, 30, 10)
    chosen = packed(np.arange(10), np.zeros(10, int), costs, values, Budget((70.0,)), [0.5])
    ways = np.array(list(itertools.product((0, 1), repeat=10)))
    assert costs[chosen].sum() <= 70
    assert values[chosen].sum() == pytest.approx((ways @ values)[ways @ costs <= 70].max())


@pytest.mark.parametrize(("seed", "carry_over"), list(itertools.product(range(4), (False, True))))
def test_a_packed_choice_keeps_every_rule_and_is_within_its_gap_of_the_optimum(seed, carry_over, monkeypatch):
    choices, budget = market(seed), Budget((50.0, 30.0, 60.0), carry_over)
    choices[0] = choices[0]._replace(value=-4.0)
    with monkeypatch.context() as patch:
        patch.setattr(solver, "_EXACT_UP_TO", len(choices))
        best = choose(choices, budget, [[0]]).value
    monkeypatch.delattr(solver._Programme, "solve")  # so the packing must do
    found = choose(choices, budget, [[0]], gap=0.01)
    chosen = [choices[index] for index in found.chosen]
    spent = np.bincount([c.year for c in chosen], [c.cost for c in chosen], 3) - budget.amounts
    assert (spent.cumsum() if carry_over else spent).max() <= 0
    assert choices[0] in chosen
    assert len({c.uses[0] for c in chosen}) == len(chosen)
    assert found.value == pytest.approx(sum(c.value for c in chosen))
    assert found.value - 1e-6 <= best <= found.value * (1 + found.gap) + 1e-6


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
def test_small_work_is_chosen_rightly_though_it_is_within_the_gap(uses, overlaps, clashes, wanted):
    small = [Choice(n, 0, 1, v, own) for n, v, own in zip("abc", (0.03, 0.02, 0.01), uses.split(), strict=True)]
    choices = small + market(0)
    found = choose(choices, Budget((1e4,) * 3), overlaps=overlaps, clashes=clashes)
    assert "".join(choices[index].option for index in found.chosen if index < 3) == wanted
    assert found.value == pytest.approx(
        sum(choices[index].value for index in found.chosen) - 0.005 * bool(overlaps and "b" in wanted)
    )
