"""The choice of options and years as a mixed-integer programme.

Searches are limited by their number of nodes, and never by time, so the same input always gives the same plan.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from gridaudit.planning.budget import Budget
from gridaudit.planning.choices import Choice, Market, Requirement

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Numbers = NDArray[np.float64]
GAP = 5e-3
EXACT_UP_TO = 150
_NODES_IF_EXACT, _NODES = 5000, 200
DOUBTFUL = 120


class Solution(NamedTuple):
    """What a search found. `chosen` is None if it found nothing, which need not mean that there is nothing.

    No solution is better than `bound`.
    """

    chosen: list[Choice] | None
    bound: float


class Programme:
    """The choice of work as a mixed-integer linear programme.

    A variable of 0 or 1 for each choice, and then further variables of 0 or more. Each row is an upper limit.

    Of very many choices, about twice `doubtful` are searched.
    """

    def __init__(
        self, market: Market, choices: Sequence[Choice], required: Iterable[Requirement], doubtful: int = DOUBTFUL
    ) -> None:
        self._market, self._choices, self._doubtful = market, choices, doubtful
        self._worth = [0.0] * len(choices)
        self._rows: list[tuple[dict[int, float], float]] = []
        self._budget_rows: list[int] = []
        self._budget: Budget | None = None
        self._money = max((choice.cost for choice in choices), default=0.0) / 1000 or 1.0
        self._places: dict[str, list[int]] = defaultdict(list)
        sharing: dict[str, list[int]] = defaultdict(list)
        for place, choice in enumerate(choices):
            self._places[choice.option].append(place)
            for resource in choice.uses:
                sharing[resource].append(place)
        rivals = dict.fromkeys(tuple(group) for group in (*self._places.values(), *sharing.values()))
        self._rows += [(dict.fromkeys(group, 1.0), 1.0) for group in rivals if len(group) > 1]
        groups = dict.fromkeys(
            tuple(
                place
                for place in self._of([*requirement.options, *requirement.also])
                if requirement.is_met_by(choices[place])
            )
            for requirement in required
        )
        self._rows += [(dict.fromkeys(group, -1.0), -1.0) for group in groups]
        self._rows += [(dict.fromkeys(self._of(sorted(clash)), 1.0), len(clash) - 1.0) for clash in market.clashes]

    def within(self, budget: Budget) -> Programme:
        self._budget = budget
        for purse, year, spending in self._spending(budget):
            self._budget_rows.append(len(self._rows))
            self._rows.append((spending, budget.limit(year, purse) / self._money))
        return self

    def most_valuable(self, gap: float, *, is_money: bool = True) -> Solution:
        """The choices with the greatest net benefit, with overlaps and shared outages counted once."""
        # Of two ways that are worth the same, the one with fewer jobs wins.
        nudge = 1e-4 * min((choice.cost for choice in self._choices if choice.cost), default=0.0) if is_money else 1e-6
        self._worth = [choice.value - nudge for choice in self._choices]
        for first, second, values in self._market.overlaps:
            for year, value in enumerate(values if first in self._places and second in self._places else ()):
                if value:
                    done = {at: 1.0 for at in self._of([first, second]) if self._choices[at].year <= year}
                    self._rows.append((done | {self._variable(-value): -1.0}, 1.0))
        self._share_outages()
        return self._solve(gap)

    def cheapest(self) -> Solution:
        self._worth = [-choice.cost for choice in self._choices]
        return self._solve(0.05)

    def most_level(self, like: Budget) -> Solution:
        """The choices that fit the least budget which is the same each year."""
        levels = [self._variable(-self._money) for _ in like.purses]
        for purse, year, spending in self._spending(like):
            self._budget_rows.append(len(self._rows))
            self._rows.append((spending | {levels[purse]: -float(len(like.pooled(year)))}, 0.0))
        return self._solve(GAP)

    def _of(self, options: Iterable[str]) -> list[int]:
        return [place for name in options for place in self._places.get(name, ())]

    def _variable(self, worth: float) -> int:
        self._worth.append(worth)
        return len(self._worth) - 1

    def _spending(self, budget: Budget) -> Iterable[tuple[int, int, dict[int, float]]]:
        paid: dict[tuple[int, int], dict[int, float]] = defaultdict(dict)
        for place, choice in enumerate(self._choices):
            paid[budget.purse(choice.is_new_unit), choice.year][place] = choice.cost / self._money
        for purse in range(len(budget.purses)):
            for year in range(len(budget)):
                yield (
                    purse,
                    year,
                    {at: cost for pooled_year in budget.pooled(year) for at, cost in paid[purse, pooled_year].items()},
                )

    def _share_outages(self) -> None:
        sharing = defaultdict(list)
        for place, choice in enumerate(self._choices):
            if choice.outage and choice.outage_cost:
                sharing[choice.outage].append(place)
        for places in (places for places in sharing.values() if len(places) > 1):
            dearest = max(self._choices[place].outage_cost for place in places)
            share_paid = self._variable(-dearest)
            for place in places:
                self._worth[place] += self._choices[place].outage_cost
                self._rows.append(({place: self._choices[place].outage_cost / dearest, share_paid: -1.0}, 0.0))

    def _solve(self, gap: float) -> Solution:
        if any(not terms and limit < 0 for terms, limit in self._rows):
            return Solution(None, -math.inf)
        if not self._choices:
            return Solution([], 0.0)
        while True:
            taken, bound = self._search(gap)
            if taken is None:
                return Solution(None, bound)
            # The solver allows a small tolerance, and a budget does not.
            if not (over := self._overspent(taken)):
                return Solution([self._choices[place] for place in taken], bound)
            self._rows.append((dict.fromkeys(over, 1.0), len(over) - 1.0))

    def _overspent(self, taken: Sequence[int]) -> list[int]:
        budget = self._budget
        for purse in range(len(budget.purses)) if budget else ():
            assert budget
            in_purse = [at for at in taken if budget.purse(self._choices[at].is_new_unit) == purse]
            paid = [
                [self._choices[at].cost for at in in_purse if self._choices[at].year == y] for y in range(len(budget))
            ]
            for year in budget.exceeded(list(map(math.fsum, paid)), purse):
                return [at for at in in_purse if self._choices[at].year in budget.pooled(year)]
        return []

    def _search(self, gap: float) -> tuple[list[int] | None, float]:
        """Solves the programme. A large one is first solved in fractions, and only its doubtful choices are then
        searched.
        """
        # An audit's report imports this module, and should not wait for the solver.
        from scipy.optimize import Bounds, LinearConstraint, linprog, milp

        count, worth = len(self._choices), np.array(self._worth)
        matrix, limits = self._matrix(), np.array([limit for _, limit in self._rows])
        unit, is_choice = max(abs(worth)) / 1e6 or 1.0, np.arange(len(worth)) < count
        low, high, bound, outside = np.zeros(len(worth)), np.where(is_choice, 1.0, np.inf), math.inf, -math.inf
        if is_large := count > EXACT_UP_TO:
            relaxed = linprog(-worth / unit, cast(Any, matrix), limits, bounds=[(0.0, top) for top in high.tolist()])
            if relaxed.x is None or relaxed.fun is None or not relaxed.success:
                return None, -math.inf
            bound, shares = -relaxed.fun * unit, relaxed.x[:count]
            if np.allclose(shares, shares.round(), atol=1e-9):
                return np.flatnonzero(shares > 0.5).tolist(), bound
            prices = abs(relaxed.lower.marginals + relaxed.upper.marginals)[:count]
            is_settled, least_loss = self._settled(matrix, shares, prices, abs(relaxed.ineqlin.marginals))
            low[:count][is_settled] = high[:count][is_settled] = shares[is_settled].round()
            outside = bound - least_loss * unit
        found = milp(
            -worth / unit,
            constraints=LinearConstraint(matrix, -np.inf, limits),
            integrality=is_choice.astype(int),
            bounds=Bounds(low, high),
            options={"mip_rel_gap": gap * is_large, "node_limit": _NODES if is_large else _NODES_IF_EXACT},
        )
        if found.x is None or found.mip_dual_bound is None:
            return None, bound
        return np.flatnonzero(found.x[:count] > 0.5).tolist(), min(bound, max(outside, -found.mip_dual_bound * unit))

    def _settled(
        self, matrix: csr_array[np.float64], shares: Numbers, prices: Numbers, row_prices: Numbers
    ) -> tuple[NDArray[np.bool_], float]:
        """Which choices stay as the fractions have them, and the least that is lost by changing one of those."""
        rows = np.setdiff1d(np.arange(len(self._rows)), self._budget_rows)
        links = abs(matrix[rows][:, : len(shares)])
        is_taken, is_open = shares > 1 - 1e-9, (shares > 1e-9) & (shares <= 1 - 1e-9)
        is_exclusion = np.array([self._rows[row][1] > 0 for row in rows], bool)
        losses = prices + is_taken * (links.T @ (row_prices[rows] * is_exclusion))
        is_required = links.T @ np.array([self._rows[row][1] < 0 for row in rows], float) > 0
        for group in (~is_taken & ~is_open, is_taken & ~is_required):
            places = np.flatnonzero(group)
            is_open[places[np.argsort(losses[places], kind="stable")[: self._doubtful]]] = True
        is_open |= is_taken & (links.T @ (links @ (is_open & ~is_taken).astype(float) > 0).astype(float) > 0)
        # Work that is required can only give way to another choice, whose own loss is counted.
        others = losses[~is_open & ~(is_taken & is_required)]
        return ~is_open, float(others.min(initial=math.inf))

    def _matrix(self) -> csr_array[np.float64]:
        from scipy.sparse import csr_array

        starts = np.cumsum([0, *(len(terms) for terms, _ in self._rows)], dtype=np.intc)
        columns = np.array([column for terms, _ in self._rows for column in terms], np.intc)
        values = np.array([value for terms, _ in self._rows for value in terms.values()], float)
        return csr_array((values, columns, starts), (len(self._rows), len(self._worth)))
