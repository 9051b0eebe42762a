"""The choice of options and years as a mixed-integer programme, on plain numbers."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from gridaudit.planning.budget import Budget
from gridaudit.planning.packing import Indices, packed

if TYPE_CHECKING:
    from scipy.sparse import csr_array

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
        self.rivals = [group for group in dict.fromkeys(map(tuple, sharing.values())) if len(group) > 1]
        self.rows += [(dict.fromkeys(group, 1.0), 0, 1) for group in self.rivals]
        self.rows += [(dict.fromkeys(group, 1.0), 1, math.inf) for group in required]
        self.rows += [
            ({i: 1.0 for i, c in enumerate(choices) if c.option in clash}, 0, len(clash) - 1) for clash in clashes
        ]

    def matrix(self, columns: int) -> csr_array[np.float64]:
        from scipy.sparse import csr_array

        places = [
            (row, column, value) for row, (terms, _, _) in enumerate(self.rows) for column, value in terms.items()
        ]
        down, across, values = map(np.array, zip(*places, strict=True))
        return csr_array((values, (down.astype(np.intc), across.astype(np.intc))), (len(self.rows), columns))

    def solve(
        self, costs: Sequence[float], integers: int, gap: float, seconds: float
    ) -> tuple[list[float], float] | None:
        # An audit's report imports this module, and should not wait for the solver.
        from scipy.optimize import Bounds, LinearConstraint, milp

        matrix = self.matrix(len(costs))
        is_integer = np.arange(len(costs)) < integers
        found = milp(
            np.array(costs) / (max(map(abs, costs)) / 1e6 or 1),
            constraints=LinearConstraint(matrix, [row[1] for row in self.rows], [row[2] for row in self.rows]),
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
    budget_rows = slice(len(programme.rows), len(programme.rows) + len(budget))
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
    large = len(choices) > _EXACT_UP_TO
    quick = _quick(programme, choices, values, required, budget, budget_rows, scale) if large else None
    if quick and quick.gap <= gap:
        return quick
    while found := programme.solve([-value for value in values], len(choices), gap * large, _SECONDS):
        chosen = [index for index in range(len(choices)) if found[0][index] > 0.5]
        over = [
            [index for index in chosen if choices[index].year in budget.pooled(year)]
            for year in budget.exceeded([(choices[index].year, choices[index].cost) for index in chosen])
        ]
        if not over:
            value = math.fsum(v * round(x) for v, x in zip(values, found[0], strict=True))
            if quick and quick.value > value:
                return quick._replace(gap=min(quick.gap, found[1]))
            return Solution(chosen, value, found[1])
        # The solver allows a small tolerance, and a budget does not.
        programme.rows += [(dict.fromkeys(own, 1.0), 0, len(own) - 1) for own in over]
    return quick


def _quick(
    programme: _Programme,
    choices: Sequence[Choice],
    values: Sequence[float],
    required: Sequence[Sequence[int]],
    budget: Budget,
    budget_rows: slice,
    scale: float,
) -> Solution | None:
    """A packed choice, if it keeps every row. Its gap is to the best with work in fractions, which none can beat."""
    from scipy.optimize import linprog

    # Each row has one bound that can bind: a lower one for what is required, else an upper one.
    signs = np.array([-1.0 if high == math.inf else 1.0 for _, _, high in programme.rows])
    limits = np.array([-low if high == math.inf else high for _, low, high in programme.rows])
    matrix, worth = programme.matrix(len(values)).multiply(signs[:, None]).tocsr(), np.array(values)
    money = max(abs(worth)) / 1e6 or 1
    relaxed = linprog(-worth / money, matrix, limits, bounds=(0, 1))
    if relaxed.x is None or relaxed.fun is None or not relaxed.success:
        return None
    units = _units(len(choices), programme.rivals)
    if np.bincount(units, relaxed.x[: len(choices)]).max() > 1 + 1e-6:
        return None  # packing gives a unit one choice at most, and this one should have more
    wanted = worth[: len(choices)].copy()
    for group in required:
        wanted[list(group)] += 1e9 * money
    years, costs = np.array([c.year for c in choices]), np.array([c.cost for c in choices], float)
    prices = -relaxed.ineqlin.marginals[budget_rows] * money / scale
    chosen = packed(units, years, costs, wanted, budget, prices.tolist())
    done = np.zeros(len(values))
    done[chosen] = 1
    overlapping = slice(budget_rows.stop, None)  # a row for each further value, which counts if the row is broken
    done[len(choices) :] = np.maximum(0, (matrix @ done - limits)[overlapping])
    if (done - relaxed.x)[len(choices) :].max(initial=0) > 1 - 1e-6:
        return None  # packing is blind to overlaps, and has paid for one that should be avoided
    value = math.fsum(worth * done)
    if (matrix @ done > limits + 1e-9).any() or budget.exceeded([(years[i], costs[i]) for i in chosen]) or not value:
        return None
    return Solution(chosen, value, max(0.0, float(-relaxed.fun * money - value) / abs(value)))


def _units(count: int, rivals: Sequence[Sequence[int]]) -> Indices:
    """A number for each choice, the same for those that exclude each other, even through a third."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    links = np.array([(group[0], index) for group in rivals for index in group], np.intc).reshape(-1, 2)
    return connected_components(csr_array((np.ones(len(links)), tuple(links.T)), (count, count)))[1].astype(np.intp)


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
