"""The choice of options and years as a mixed-integer programme, on plain numbers."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Sequence
from typing import NamedTuple

import numpy as np

from gridaudit.planning.budget import Budget

GAP = 1e-3
_EXACT_UP_TO = 150
_SECONDS = 120
# Sets of options that may not all be chosen.
Clashes = Sequence[frozenset[str]]


class Choice(NamedTuple):
    """One option in one year, counted from 0. Choices that share any of `uses` exclude each other."""

    option: str
    year: int
    cost: float
    value: float
    uses: Collection[Hashable]
    merit: float = 0.0


class Overlap(NamedTuple):
    """Two options that remove the same loss. `values[y]` is counted twice if both are done by year y."""

    first: str
    second: str
    values: Sequence[float]


class Solution(NamedTuple):
    chosen: list[int]
    value: float
    gap: float


class _Programme:
    def __init__(self, choices: Sequence[Choice], required: Sequence[Sequence[int]], clashes: Clashes) -> None:
        self.rows: list[tuple[dict[int, float], float, float]] = []
        sharing: dict[Hashable, list[int]] = defaultdict(list)
        for index, choice in enumerate(choices):
            for resource in choice.uses:
                sharing[resource].append(index)
        self.rows += [
            (dict.fromkeys(group, 1.0), 0, 1) for group in dict.fromkeys(map(tuple, sharing.values())) if len(group) > 1
        ]
        self.rows += [(dict.fromkeys(group, 1.0), 1, math.inf) for group in required]
        self.rows += [
            ({i: 1.0 for i, c in enumerate(choices) if c.option in clash}, 0, len(clash) - 1) for clash in clashes
        ]

    def solve(
        self, costs: Sequence[float], integers: int, gap: float, seconds: float
    ) -> tuple[list[float], float] | None:
        # An audit's report imports this module, and should not wait for the solver.
        from scipy.optimize import Bounds, LinearConstraint, milp
        from scipy.sparse import coo_array

        places = [
            (row, column, value) for row, (terms, _, _) in enumerate(self.rows) for column, value in terms.items()
        ]
        rows, columns, values = zip(*places, strict=True)
        matrix = coo_array(
            (values, (np.array(rows, np.intc), np.array(columns, np.intc))), (len(self.rows), len(costs))
        )
        is_integer = np.arange(len(costs)) < integers
        found = milp(
            np.array(costs) / (max(map(abs, costs)) / 1e6 or 1),
            constraints=LinearConstraint(matrix.tocsr(), [row[1] for row in self.rows], [row[2] for row in self.rows]),
            integrality=is_integer.astype(int),
            bounds=Bounds(0, np.where(is_integer, 1, np.inf)),
            options={"mip_rel_gap": gap, "time_limit": seconds},
        )
        return None if found.x is None else (found.x.tolist(), min(1.0, found.mip_gap or 0.0))


def choose(
    choices: Sequence[Choice],
    budget: Budget,
    required: Sequence[Sequence[int]] = (),
    overlaps: Sequence[Overlap] = (),
    gap: float = GAP,
    clashes: Clashes = (),
) -> Solution | None:
    """The most valuable choices that include one from each group of `required`. None if no such set fits."""
    if not choices:
        return None if required else Solution([], 0.0, 0.0)
    programme, values = _Programme(choices, required, clashes), [choice.value for choice in choices]
    scale = max(choice.cost for choice in choices) / 1000 or 1
    for year in range(len(budget)):
        programme.rows.append((_spending(choices, budget.pooled(year), scale), 0, budget.limit(year) / scale))
    by_option: dict[str, list[int]] = defaultdict(list)
    for index, choice in enumerate(choices):
        by_option[choice.option].append(index)
    for overlap in (overlap for overlap in overlaps if overlap.first in by_option and overlap.second in by_option):
        for year, value in ((year, value) for year, value in enumerate(overlap.values) if value):
            done = {i: 1.0 for i in (*by_option[overlap.first], *by_option[overlap.second]) if choices[i].year <= year}
            programme.rows.append(({**done, len(values): -1}, -math.inf, 1))
            values.append(-value)
    while found := programme.solve(
        [-value for value in values], len(choices), gap * (len(choices) > _EXACT_UP_TO), _SECONDS
    ):
        chosen = [index for index in range(len(choices)) if found[0][index] > 0.5]
        over = [
            [index for index in chosen if choices[index].year in budget.pooled(year)]
            for year in budget.exceeded([(choices[index].year, choices[index].cost) for index in chosen])
        ]
        if not over:
            return Solution(chosen, math.fsum(v * round(x) for v, x in zip(values, found[0], strict=True)), found[1])
        # The solver allows a small tolerance, and a budget does not.
        programme.rows += [(dict.fromkeys(own, 1.0), 0, len(own) - 1) for own in over]
    return None


def _spending(choices: Sequence[Choice], years: range, scale: float) -> dict[int, float]:
    return {index: choice.cost / scale for index, choice in enumerate(choices) if choice.year in years}


def least_budget(
    choices: Sequence[Choice], budget: Budget, required: Sequence[Sequence[int]], clashes: Clashes
) -> float | None:
    """A level yearly budget that covers everything required: the least, or within 0.1 % of it."""
    programme, scale = _Programme(choices, required, clashes), max(choice.cost for choice in choices) / 1000 or 1
    pools = [budget.pooled(year) for year in range(len(budget))]
    programme.rows += [({**_spending(choices, pool, scale), len(choices): -len(pool)}, -math.inf, 0) for pool in pools]
    found = programme.solve([0.0] * len(choices) + [1.0], len(choices), GAP, _SECONDS / 6)
    if found is None:
        return None
    chosen = [choice for choice, x in zip(choices, found[0], strict=False) if x > 0.5]
    return max(math.fsum(choice.cost for choice in chosen if choice.year in pool) / len(pool) for pool in pools)
