"""The money there is."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from gridaudit.base.problems import InputError, Problem
from gridaudit.base.text import worded


@dataclass(frozen=True)
class Budget:
    """With `carry_over`, what a year leaves unspent is there for the later ones."""

    amounts: tuple[float, ...]
    carry_over: bool = False

    def __len__(self) -> int:
        return len(self.amounts)

    def pooled(self, year: int) -> range:
        """The years whose spending counts against this year's limit."""
        return range(0 if self.carry_over else year, year + 1)

    def limit(self, year: int) -> float:
        return math.fsum(self.amounts[other] for other in self.pooled(year))

    def exceeded(self, spending: Sequence[tuple[int, float]]) -> list[int]:
        """The years whose limit these years and costs break."""
        return [
            year
            for year in range(len(self))
            if math.fsum(cost for when, cost in spending if when in self.pooled(year)) > self.limit(year) * (1 + 1e-15)
        ]

    def times(self, factor: float) -> Budget:
        return Budget(tuple(factor * amount for amount in self.amounts), self.carry_over)


def yearly_budget(
    budget: float | Sequence[float], years: int | None, most_years: int, *, carry_over: bool = False
) -> Budget:
    amounts = tuple(map(float, budget)) if isinstance(budget, Sequence) else (float(budget),)
    years = len(amounts) if years is None else years
    if not 1 <= years <= most_years:
        fix: str = worded("Give 1 to {most_years}, or raise planning.appraisal_years.", most_years=most_years)
        raise InputError([Problem("The plan must lie within the appraisal period.", None, "years", years, fix)])
    if len(amounts) not in (1, years):
        fix = "Give one amount for all years, or one for each year."
        raise InputError(
            [
                Problem(
                    worded("There are {amounts} amounts for {years} years.", amounts=len(amounts), years=years),
                    None,
                    "budget",
                    fix=fix,
                )
            ]
        )
    for amount in (amount for amount in amounts if not 0 <= amount < 1e15):
        fix = "Give 0 or more, and less than 10^15."
        raise InputError([Problem("This is not a budget.", None, "budget", f"{amount:g}", fix)])
    return Budget(amounts * (years // len(amounts)), carry_over)


class Ledger:
    """What is spent so far, for choosing one job at a time."""

    def __init__(self, budget: Budget) -> None:
        self._budget, self._spent = budget, [0.0] * len(budget)

    def has_room(self, year: int, cost: float) -> bool:
        spending = [*enumerate(self._spent), (year, cost)]
        return not self._budget.exceeded(spending)

    def spend(self, year: int, cost: float) -> None:
        self._spent[year] += cost
