"""The ways of dealing with one unit, weighed against each other and against waiting."""

from __future__ import annotations

import math
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from gridaudit.lifetimes import renewal
from gridaudit.lifetimes.renewal import TIMES, Chain, Floats, Life, at_years, best_from, by_year, chain, course

CHART_YEARS = (0, 1, 2, 3, 4, 5, 7, 10, 15, 20, 25, 30, 40)


class Way(NamedTuple):
    """Work, and the life that follows it. `price` is at the time of service, and is infinite if it is not known.

    Mending keeps the unit's age, and names the `successor` that would then follow it if that differs.
    `elsewhere` is the present value of what it saves outside this unit's life.
    """

    after: Life
    renews: bool
    price: float
    lead_years: float = 0.0
    successor: Life | None = None
    elsewhere: float = 0.0


class Outcome(NamedTuple):
    """By the year of the order, against running to failure and against the best that can be done after the plan."""

    savings: list[float]
    net_benefits: list[float]
    best_time_years: float | None


class Weighed(NamedTuple):
    """`best` is the index of the renewal that follows a wreck, and `successors` its V. `later` is saved by waiting."""

    outcomes: list[Outcome]
    best: int
    successors: Chain
    losses: float
    wrecked: float
    later: float
    later_years: float | None
    best_saving: float
    savings_charted: list[float]

    @property
    def run_to_failure(self) -> float:
        return self.losses + self.wrecked * self.successors.cost


@lru_cache(maxsize=4096)
def weigh(present: Life, ways: tuple[Way, ...], delta: float, plan_years: int) -> Weighed:
    """At least one of the ways must renew."""
    best, successors, alone, onward = _savings(present, ways, delta, plan_years)
    priced = [savings for way, savings in zip(ways, onward, strict=True) if math.isfinite(way.price)]
    first, waiting = int(TIMES.searchsorted(plan_years)), reduce(np.maximum, priced) if priced else np.zeros(len(TIMES))
    best_later = first + int(waiting[first:].argmax())
    later, old = max(0.0, waiting.item(best_later)), course(present, delta)
    outcomes = [
        Outcome(
            by_year(own, plan_years + 1),
            [saving - later for saving in by_year(whole, plan_years)],
            renewal.best_time(own, old.weight, _known(way.price)),
        )
        for way, own, whole in zip(ways, alone, onward, strict=True)
    ]
    return Weighed(
        outcomes,
        best,
        successors,
        float(old.losses[0]),
        float(old.wrecks[0]),
        later,
        TIMES.item(best_later) if later else None,
        max(0.0, alone[best].item(alone[best].argmax())),
        at_years(alone[best], CHART_YEARS),
    )


def cost_from_each_time(
    present: Life, ways: tuple[Way, ...], delta: float, first_year: float
) -> tuple[Floats, Floats, float]:
    """S(t); what a unit still in service at t will cost from then on, if it is replaced no sooner; and V."""
    renewals = tuple(way for way in ways if way.renews)
    best, successors, _, _ = _savings(present, renewals, delta, 0)
    surviving = course(present, delta).weight * np.exp(delta * TIMES)
    return surviving, _to_go(present, renewals[best], successors.cost, delta, first_year), successors.cost


def _savings(
    present: Life, ways: tuple[Way, ...], delta: float, plan_years: int
) -> tuple[int, Chain, list[Floats], list[Floats]]:
    """Each way's saving by the time of its order: alone, and with the best replacement that may follow mending."""
    chains = {index: chain(way.after, way.price, delta) for index, way in enumerate(ways) if way.renews}
    best = min(chains, key=lambda index: ways[index].price + chains[index].cost - ways[index].elsewhere)
    old = course(present, delta)
    kept, alone, onward = old.kept(chains[best].cost), [], []

    def saving(way: Way, afterwards: Floats | float) -> Floats:
        paid = _known(way.price) - way.elsewhere + afterwards
        return renewal.ordered_ahead(kept - old.weight * paid, way.lead_years)

    for index, way in enumerate(ways):
        if way.renews:
            alone.append(saving(way, chains[index].cost))
            onward.append(alone[-1])
        else:
            successors = chain(way.successor or ways[best].after, ways[best].price, delta).cost
            alone.append(saving(way, _to_go(way.after, ways[best], successors, delta, math.inf)))
            onward.append(saving(way, _to_go(way.after, ways[best], successors, delta, plan_years)))
    return best, chains[best], alone, onward


def _to_go(life: Life, replacement: Way, successors: float, delta: float, first_year: float) -> Floats:
    own = course(life, delta)
    kept = own.kept(successors)
    if math.isinf(replacement.price):
        return kept / own.weight
    savings = renewal.ordered_ahead(kept - own.weight * (replacement.price + successors), replacement.lead_years)
    return (kept - best_from(np.where(first_year <= TIMES, savings, 0.0))) / own.weight


def _known(price: float) -> float:
    return price if math.isfinite(price) else 0.0
