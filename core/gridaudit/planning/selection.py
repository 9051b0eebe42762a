"""Settling the claims on the money in their order: pins, mandatory and urgent work, what pays, then lesser advice."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from gridaudit.base.actions import URGENT
from gridaudit.planning.budget import Budget
from gridaudit.planning.choices import Choice, Market, Rank, Requirement
from gridaudit.planning.packing import Packing
from gridaudit.planning.solver import DOUBTFUL, EXACT_UP_TO, GAP, Programme

_MOST_REARRANGEMENTS = 30


@dataclass(frozen=True)
class Selection:
    """The options that a plan chooses.

    `years` is the year of each option chosen, from 0, and `value` the solver's estimate of their net benefit.

    `gap` is the most that a better choice could add, as a share of the net benefit or of the cost of required work.
    `needed_by_purse` is the least level budget, if mandatory or urgent work is late or left out.
    """

    years: dict[str, int] = field(default_factory=dict)
    value: float = 0.0
    gap: float = 0.0
    needed_by_purse: tuple[float, ...] = ()

    @property
    def budget_needed(self) -> float | None:
        return sum(self.needed_by_purse) if self.needed_by_purse else None


def select(market: Market, budget: Budget, gap: float = GAP, *, explain: bool = True) -> Selection:
    priced = [claim for claim in market.requirements if claim.options]
    first = [claim for claim in priced if claim.rank < Rank.LESSER]
    claims = _Claims(market, budget)
    is_in_time = claims.fund([claim for claim in first if claim.due < len(budget)])
    for requirement in (claim for claim in first if claim.priority in URGENT):
        claims.bring_forward(requirement)
    packing, gap_reached = _most_valuable(claims.packing, gap)
    for choice in [choice for choice in packing.chosen.values() if choice.value > 0]:
        packing.promise(Requirement({choice.option: choice.year}, {}, Rank.LESSER, "low"))
    for requirement in (claim for claim in priced if claim.rank == Rank.LESSER and claim.due < len(budget)):
        later = (requirement.moved(delay) for delay in range(len(budget) - requirement.due))
        any(packing.place(claim, packing.most_valuable) for claim in later)
    packing = _with_most_merit(packing, gap)
    needed: tuple[float, ...] = ()
    if explain and not is_in_time:
        levels = least_budget(market, budget, [claim for claim in first if claim.due < len(budget)])
        # If that is no more than there is, what stands in the way is a decision, and not money.
        if levels and any(level > min(purse) for level, purse in zip(levels, budget.purses, strict=True)):
            needed = levels
    return Selection({name: choice.year for name, choice in packing.chosen.items()}, packing.value, gap_reached, needed)


def least_budget(market: Market, like: Budget, required: Sequence[Requirement]) -> tuple[float, ...] | None:
    """For each purse, the least amount, the same each year, that meets all these in time. None if none does."""
    required = [claim for claim in required if market.meeting(claim)]
    chosen = Programme(market, _for(market, required), required).most_level(like).chosen
    if chosen is None:
        packing = Packing(market, like.level([math.inf] * 2))
        if not all(packing.place(claim) for claim in required):
            return None
        chosen = list(packing.chosen.values())
    spent, pools = Packing(market, like, chosen).ledger.spent, [like.pooled(year) for year in range(len(like))]
    levels = (max(math.fsum(purse[year] for year in pool) / len(pool) for pool in pools) for purse in spent)
    return tuple(float(math.ceil(level)) for level in levels)


class _Claims:
    """Funds requirements one by one. Where one does not fit, the solver tries to rearrange those before it."""

    def __init__(self, market: Market, budget: Budget) -> None:
        self.packing, self._market, self._budget = Packing(market, budget), market, budget
        self._tries = _MOST_REARRANGEMENTS

    def fund(self, required: Sequence[Requirement]) -> bool:
        """Funds each requirement by its deadline, or else as soon as it can. Returns True if all are in time."""
        if all(self.packing.place(claim) for claim in required) or self._rearranged(required):
            return True
        self.packing = Packing(self._market, self._budget)
        for requirement in required:
            any(self._place(requirement.moved(delay)) for delay in range(len(self._budget) - requirement.due))
        return False

    def bring_forward(self, requirement: Requirement) -> None:
        """Moves the work for a requirement to the earliest year that has the money, since a danger should not wait."""
        delay = 0 if self.packing.is_met(requirement) else len(self._budget)
        for year in range(len(self._budget)):
            # Work that is late may fit sooner, now that more urgent work has moved out of its way.
            if self._place(requirement.moved(max(0, min(delay, year - requirement.due)), latest=year)):
                return

    def _place(self, requirement: Requirement) -> bool:
        if self.packing.place(requirement):
            return True
        if not self._tries or not self._may_fit(requirement):
            return False
        self._tries -= 1
        required = [*self.packing.promises, requirement]
        return len(_for(self._market, required)) <= EXACT_UP_TO and self._rearranged(required)

    def _may_fit(self, requirement: Requirement) -> bool:
        """True unless the years between which other work could move have too little left for this requirement."""
        last = min(len(self._budget) - 1, max(claim.due for claim in (*self.packing.promises, requirement)))
        for choice in self._market.meeting(requirement):
            purse = self._budget.purse(choice.is_new_unit)
            left = sum(self._budget.purses[purse][: last + 1]) - sum(self.packing.ledger.spent[purse][: last + 1])
            if choice.cost <= self._budget.limit(choice.year, purse) and (
                choice.cost <= left or not self.packing.is_free(choice)
            ):
                return True
        return False

    def _rearranged(self, required: Sequence[Requirement]) -> bool:
        chosen = Programme(self._market, _for(self._market, required), required).within(self._budget).cheapest().chosen
        if chosen is not None:
            self.packing = Packing(self._market, self._budget, chosen, required)
        return chosen is not None


def _for(market: Market, required: Sequence[Requirement]) -> list[Choice]:
    return list({choice[:2]: choice for requirement in required for choice in market.meeting(requirement)}.values())


def _affordable(choice: Choice, budget: Budget) -> bool:
    return choice.cost <= budget.limit(choice.year, budget.purse(choice.is_new_unit))


def _most_valuable(start: Packing, gap: float) -> tuple[Packing, float]:
    """The most valuable choice of work that keeps the promises of `start`, and its gap.

    If the solver finds nothing, `start` is filled up with whatever pays.
    """
    market, budget = start.market, start.budget
    required = {choice[:2] for choice in _for(market, start.promises)}
    choices = [
        choice
        for choice in market.choices
        if (choice.value > 0 or choice[:2] in required) and _affordable(choice, budget)
    ]
    start.fill(choices)
    best, bound, reached = start, math.inf, 1.0
    for doubtful, wanted in ((DOUBTFUL, gap), (5 * DOUBTFUL, 1.8 * gap), (len(choices), 1.8 * gap)):
        solution = Programme(market, choices, start.promises, doubtful).within(budget).most_valuable(wanted)
        if solution.chosen is not None:
            found = Packing(market, budget, solution.chosen, start.promises)
            found.fill(choices)
            best = max((found, best), key=lambda packing: packing.value)
        bound, value = min(bound, solution.bound) if math.isfinite(solution.bound) else bound, best.value
        scale = max(abs(value), math.fsum(choice.cost for choice in best.chosen.values() if choice.value <= 0))
        reached = min(1.0, max(0.0, bound - value) / scale) if scale else 0.0
        if reached <= 2 * gap or len(choices) <= EXACT_UP_TO:
            break
    return best, reached


def _with_most_merit(packing: Packing, gap: float) -> Packing:
    """The packing with its spare money spent on merit, for advice that no job can clear. Every promise is kept."""
    market, budget = packing.market, packing.budget
    best = max((choice.merit for choice in market.choices), default=0.0)
    if best <= 0:
        return packing
    offered = {
        choice[:2]: choice
        for choice in market.choices
        if (choice.merit > 0 and choice.value <= 0 and _affordable(choice, budget))
        or packing.chosen.get(choice.option) == choice
    }
    dearest = max((choice.cost for choice in offered.values()), default=0.0) or 1.0
    # Among equal merits the cheaper and the sooner win.
    ranked = [
        choice._replace(
            value=choice.merit / best * (1 - 1e-3 * choice.year) - 1e-6 * choice.cost / dearest, outage=None
        )
        for choice in offered.values()
    ]
    programme = Programme(replace(market, overlaps=()), ranked, packing.promises).within(budget)
    chosen = programme.most_valuable(gap, is_money=False).chosen
    return packing if chosen is None else Packing(market, budget, [offered[choice[:2]] for choice in chosen])
