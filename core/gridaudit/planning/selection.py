"""Choosing among appraised options: mandatory work first, then the greatest net benefit."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from gridaudit.planning.budget import Budget, Ledger
from gridaudit.planning.solver import GAP, Choice, Clashes, Overlap, choose, least_budget


class Need(NamedTuple):
    """Mandatory work, which any of `options` does. `due` is its last year, counted from 0.

    Those in `also` do it by the way, as a new transformer brings new bushings, and are never bought for its sake.
    """

    options: frozenset[str]
    due: int
    also: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Market:
    """Everything that can be bought, free of any site. `needs` are in order of urgency."""

    choices: Sequence[Choice]
    needs: Sequence[Need] = ()
    overlaps: Sequence[Overlap] = ()
    clashes: Clashes = ()


@dataclass(frozen=True)
class Selection:
    """`years` is the year of each option chosen. `budget_needed` is set if mandatory work is late or left out."""

    years: dict[str, int] = field(default_factory=dict)
    value: float = 0.0
    gap: float = 0.0
    budget_needed: float | None = None


def select(market: Market, budget: Budget, gap: float = GAP, *, explain: bool = True) -> Selection:
    needs = [need for need in market.needs if need.options and need.due < len(budget)]
    wanted = {option for need in needs for option in need.options}
    choices = [c for c in market.choices if (c.value > 0 or c.option in wanted) and c.cost <= budget.limit(c.year)]
    on_time = _groups(choices, needs)
    solution = choose(choices, budget, on_time, market.overlaps, gap, market.clashes) if all(on_time) else None
    budget_needed = None
    if solution is None:
        funded = _groups(choices, _most_urgent(choices, needs, budget, market.clashes))
        solution = choose(choices, budget, funded, market.overlaps, gap, market.clashes)
        if explain:
            every = [choice for choice in market.choices if choice.option in wanted]
            groups = [group for group in _groups(every, needs) if group]
            budget_needed = least_budget(every, budget, groups, market.clashes) if groups else None
            if budget_needed is not None and budget_needed <= min(budget.amounts):
                budget_needed = None  # what stands in the way is a decision, and not money
    if solution is None:
        raise RuntimeError("the solver found no plan in the time allowed")
    chosen = [choices[index] for index in solution.chosen]
    value = solution.value - sum(choice.value for choice in chosen)
    chosen = _with_most_merit(market, budget, chosen, gap)
    value += sum(choice.value for choice in chosen)
    return Selection({choice.option: choice.year for choice in chosen}, value, solution.gap, budget_needed)


def _with_most_merit(market: Market, budget: Budget, chosen: list[Choice], gap: float) -> list[Choice]:
    """What money is left buys merit. Work that pays stays as it is, and no need is met later than it was."""
    best = max((choice.merit for choice in market.choices), default=0.0)
    if best <= 0:
        return chosen
    kept = [choice for choice in chosen if choice.value > 0]
    offered = [
        c for c in market.choices if (c.merit > 0 and c.value <= 0 and c.cost <= budget.limit(c.year)) or c in chosen
    ]
    dearest = max((choice.cost for choice in offered), default=0.0) or 1.0
    # Among equal merits the cheaper and the sooner win.
    ranked = [c._replace(value=c.merit / best * (1 - 1e-3 * c.year) - 1e-6 * c.cost / dearest) for c in offered]
    years = {choice.option: choice.year for choice in chosen}
    met = [
        need._replace(due=max(need.due, min(done)))
        for need in market.needs
        if (done := [years[option] for option in need.options & years.keys()])
    ]
    required = [*([offered.index(choice)] for choice in kept), *_groups(offered, met)]
    solution = choose(ranked, budget, required, (), gap, market.clashes)
    return chosen if solution is None else [offered[index] for index in solution.chosen]


def _by_option(choices: Sequence[Choice]) -> dict[str, list[int]]:
    found = defaultdict(list)
    for index, choice in enumerate(choices):
        found[choice.option].append(index)
    return found


def _groups(choices: Sequence[Choice], needs: Sequence[Need]) -> list[list[int]]:
    by_option = _by_option(choices)
    return [
        [
            index
            for option in sorted(need.options | need.also)
            for index in by_option[option]
            if choices[index].year <= need.due and (option in need.options or choices[index].value > 0)
        ]
        for need in needs
    ]


def _most_urgent(choices: Sequence[Choice], needs: Sequence[Need], budget: Budget, clashes: Clashes) -> list[Need]:
    """Each in turn takes the earliest year with room, late if it must. Returns those funded, with those years."""
    by_option, funded = _by_option(choices), []
    ledger = Ledger(budget)
    taken: dict[str, int] = {}
    used: set[Hashable] = set()
    serves: dict[str, int] = defaultdict(int)
    for option in (option for need in needs for option in need.options):
        serves[option] += 1
    for need in needs:
        if need.options.isdisjoint(taken):
            offers = [choices[index] for option in sorted(need.options) for index in by_option[option]]
            possible = [
                c
                for c in offers
                if used.isdisjoint(c.uses)
                and ledger.has_room(c.year, c.cost)
                and not any(clash - {c.option} <= taken.keys() for clash in clashes)
            ]
            if not possible:
                continue
            best = min(possible, key=lambda choice: (choice.year, choice.cost / serves[choice.option]))
            taken[best.option] = best.year
            ledger.spend(best.year, best.cost)
            used.update(best.uses)
        funded.append(
            need._replace(due=max(need.due, min(taken[option] for option in need.options if option in taken)))
        )
    return funded
