"""A quick choice among many options: each year's budget is filled in turn, as a knapsack. The solver checks it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from gridaudit.planning.budget import Budget

Numbers = NDArray[np.float64]
Indices = NDArray[np.intp]
_DOUBTFUL = 120
_CELLS = 8000


def packed(
    units: Indices, years: Indices, costs: Numbers, values: Numbers, budget: Budget, prices: Sequence[float]
) -> list[int]:
    """At most one choice for each unit. `prices[y]` is the value that one more of year y's limit would buy."""
    pools = [budget.pooled(year) for year in range(len(budget))]
    charges = [sum(p for p, pool in zip(prices, pools, strict=True) if year in pool) for year in range(len(budget))]
    surplus = values - np.array(charges)[years] * costs
    chosen: list[int] = []
    for year, pool in enumerate(pools):
        free = ~np.isin(units, units[chosen])
        waiting, later = np.zeros(units.max() + 1), free & (years > year)
        np.maximum.at(waiting, units[later], surplus[later])
        margins = surplus - waiting[units]
        offered = np.flatnonzero(free & (years == year))
        offered = offered[np.argsort(-margins[offered], kind="stable")]
        offered = offered[np.unique(units[offered], return_index=True)[1]]  # the best of each unit
        doubtful, clear = np.split(offered[np.argsort(abs(margins[offered]), kind="stable")], [_DOUBTFUL])
        chosen += clear[margins[clear] > 0].tolist()
        room = budget.limit(year) - sum(costs[index] for index in chosen if years[index] in pool)
        gains = margins[doubtful] + prices[year] * costs[doubtful]
        chosen += doubtful[_knapsack(costs[doubtful], gains, room)].tolist()
    return sorted(chosen)


def _knapsack(costs: Numbers, gains: Numbers, room: float) -> list[int]:
    """By whole cells of the room. Each cell remembers its true cost, so what is taken fits."""
    if room <= 0:
        return []
    sizes = (np.minimum(costs / room, 2) * _CELLS).astype(int)
    best, spent = np.zeros((2, _CELLS + 1))
    taken = np.zeros((len(costs), _CELLS + 1), bool)
    for item in np.flatnonzero((costs <= room) & (gains > 0)):
        size = sizes[item]
        gained, paid = best[: _CELLS + 1 - size] + gains[item], spent[: _CELLS + 1 - size] + costs[item]
        taken[item, size:] = better = (gained > best[size:]) & (paid <= room)
        np.copyto(best[size:], gained, where=better)
        np.copyto(spent[size:], paid, where=better)
    found, left = [], int(best.argmax())
    for index in reversed(range(len(costs))):
        if taken[index, left]:
            found.append(index)
            left -= sizes[index]
    return found
