"""The least budgets: for all Critical work, for all High work too, and for all that pays besides."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from gridaudit.planning.budget import Budget
from gridaudit.planning.choices import Market, Rank, Requirement
from gridaudit.planning.selection import least_budget, select

# A yearly amount for each purse. None if no budget can do it.
Level = tuple[float, ...] | None


class Ladder(NamedTuple):
    """The least yearly budgets for all Critical work, for High work too, and for all that pays too.

    Each is the same every year, does its work in time, and includes the pinned and mandatory work that comes first.
    """

    critical: Level
    high: Level
    all_that_pays: Level


def ladder(market: Market, like: Budget) -> Ladder:
    last_year = len(like) - 1
    first = [
        requirement.moved(latest=last_year)
        for requirement in market.requirements
        if requirement.options and requirement.rank < Rank.LESSER
    ]
    critical = first[
        : max((place + 1 for place, requirement in enumerate(first) if requirement.priority == "critical"), default=0)
    ]
    without_lesser = replace(
        market, requirements=first, choices=[choice._replace(merit=0.0) for choice in market.choices]
    )
    unlimited = select(
        without_lesser, like.level([math.fsum(choice.cost for choice in market.choices)] * 2), explain=False
    )
    paying = [optional for name, year in unlimited.years.items() if (optional := _while_it_pays(market, name, year))]
    high = least_budget(market, like, first)
    return Ladder(
        high if critical == first else least_budget(market, like, critical),
        high,
        least_budget(market, like, [*first, *paying]) if paying else high,
    )


def _while_it_pays(market: Market, option: str, year: int) -> Requirement | None:
    paying: Sequence[int] = [choice.year for choice in market.by_option[option] if choice.value > 0]
    return Requirement({option: max(paying)}, {}, Rank.LESSER, "low") if year in paying else None
