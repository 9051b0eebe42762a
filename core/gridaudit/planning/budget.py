"""The money there is."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from gridaudit.base.problems import InputError, Problem
from gridaudit.base.text import worded

Amounts = float | Sequence[float]
_ROUNDING = 1 + 1e-13


class Payment(NamedTuple):
    """Money paid in a year, counted from 0. A negative `cost` gives it back."""

    is_new_unit: bool
    year: int
    cost: float


@dataclass(frozen=True)
class Budget:
    """An amount for each year. With `repairs`, `amounts` are for new units alone and `repairs` for all other work.

    With `carry_over`, what a year leaves unspent is there for the later ones.
    """

    amounts: tuple[float, ...]
    carry_over: bool = False
    repairs: tuple[float, ...] | None = None

    def __len__(self) -> int:
        return len(self.amounts)

    @property
    def purses(self) -> tuple[tuple[float, ...], ...]:
        return (self.amounts,) if self.repairs is None else (self.amounts, self.repairs)

    @property
    def totals(self) -> tuple[float, ...]:
        return tuple(map(sum, zip(*self.purses, strict=True)))

    def purse(self, is_new_unit: bool) -> int:
        """The index in `purses` of the one that pays for such work."""
        return int(self.repairs is not None and not is_new_unit)

    def pooled(self, year: int) -> range:
        """The years whose spending counts against this year's limit."""
        return range(0 if self.carry_over else year, year + 1)

    def limit(self, year: int, purse: int = 0) -> float:
        return math.fsum(self.purses[purse][other] for other in self.pooled(year))

    def exceeded(self, spending: Sequence[float], purse: int = 0) -> list[int]:
        """The years whose limit is broken by these sums, one for each year."""
        spent = accumulate(spending) if self.carry_over else spending
        limits = accumulate(self.purses[purse]) if self.carry_over else self.purses[purse]
        return [
            year for year, (amount, limit) in enumerate(zip(spent, limits, strict=True)) if amount > limit * _ROUNDING
        ]

    def times(self, factor: float) -> Budget:
        amounts, *repairs = (tuple(factor * amount for amount in purse) for purse in self.purses)
        return Budget(amounts, self.carry_over, *repairs)

    def level(self, yearly: Sequence[float]) -> Budget:
        """A budget like this one, with the same amount each year in each purse."""
        amounts, *repairs = ((amount,) * len(self) for amount, _ in zip(yearly, self.purses, strict=False))
        return Budget(amounts, self.carry_over, *repairs)


def yearly_budget(
    budget: Amounts, years: int | None, most_years: int, *, carry_over: bool = False, repairs: Amounts | None = None
) -> Budget:
    """The budget from a user's amounts and years. Raises `InputError` if they make none."""
    given = {"budget": budget} | ({} if repairs is None else {"repair_budget": repairs})
    purses = {
        name: tuple(map(float, amount)) if isinstance(amount, Sequence) else (float(amount),)
        for name, amount in given.items()
    }
    years = max(map(len, purses.values())) if years is None else years
    if not 1 <= years <= most_years:
        fix: str = worded("Give 1 to {most_years}, or raise planning.appraisal_years.", most_years=most_years)
        raise InputError([Problem("The plan must lie within the appraisal period.", None, "years", years, fix)])
    for name, amounts in purses.items():
        if len(amounts) not in (1, years):
            message = worded("There are {amounts} amounts for {years} years.", amounts=len(amounts), years=years)
            raise InputError([Problem(message, None, name, fix="Give one amount for all years, or one for each year.")])
        for amount in (amount for amount in amounts if not 0 <= amount < 1e15):
            fix = "Give 0 or more, and less than 10^15."
            raise InputError([Problem("This is not a budget.", None, name, f"{amount:g}", fix)])
    first, *second = (amounts * (years // len(amounts)) for amounts in purses.values())
    return Budget(first, carry_over, *second)


class Ledger:
    """What is spent so far, by purse and year, for choosing one job at a time."""

    def __init__(self, budget: Budget) -> None:
        self._budget, self.spent = budget, [[0.0] * len(budget) for _ in budget.purses]

    def has_room(self, *payments: Payment) -> bool:
        after: dict[int, list[float]] = {}
        for is_new_unit, year, cost in payments:
            purse = self._budget.purse(is_new_unit)
            after.setdefault(purse, self.spent[purse].copy())[year] += cost
        return not any(self._budget.exceeded(spending, purse) for purse, spending in after.items())

    def spend(self, payment: Payment) -> None:
        spent = self.spent[self._budget.purse(payment.is_new_unit)]
        spent[payment.year] = max(0.0, spent[payment.year] + payment.cost)
