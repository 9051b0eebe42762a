"""The solver's input, as plain numbers: candidate jobs, and what is required of them. Years count from 0."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from gridaudit.base.actions import Priority
from gridaudit.planning.budget import Payment


class Rank(IntEnum):
    """The order of claims on the money. Work that pays comes between `HIGH` and `LESSER`."""

    PIN = 0
    MANDATORY = 1
    CRITICAL = 2
    HIGH = 3
    LESSER = 4


class Choice(NamedTuple):
    """One option ordered in one year. `cost` is in that year's money, and `value` is its discounted net benefit.

    Choices that share any of `uses` exclude each other. Those with the same `outage` share it, and so pay only the
    greatest of the `outage_cost`s that their values hold.
    """

    option: str
    year: int
    cost: float
    value: float
    uses: Sequence[str]
    merit: float = 0.0
    is_new_unit: bool = False
    outage: str | None = None
    outage_cost: float = 0.0

    def payment(self, sign: int = 1) -> Payment:
        return Payment(self.is_new_unit, self.year, sign * self.cost)


class Requirement(NamedTuple):
    """Work that must be done. Each of `options` does it, in time if it is ordered by the year given.

    Those in `also` do it by the way, as a new transformer brings new bushings, and are never bought for its sake.
    """

    options: Mapping[str, int]
    also: Mapping[str, int]
    rank: Rank
    priority: Priority

    @property
    def due(self) -> int:
        return max(self.options.values(), default=0)

    def moved(self, delay: int = 0, latest: int = 1000) -> Requirement:
        """This requirement with its deadlines put off by some years, but to no later than the year `latest`."""
        options, also = (
            {name: min(year + delay, latest) for name, year in last_years.items()} for last_years in self[:2]
        )
        return self._replace(options=options, also=also)

    def is_met_by(self, choice: Choice) -> bool:
        return choice.year <= self.options.get(choice.option, self.also.get(choice.option, -1))


class Overlap(NamedTuple):
    """Two options that remove the same loss. `values[y]` is counted twice if both are done by year y."""

    first: str
    second: str
    values: Sequence[float]


@dataclass(frozen=True)
class Market:
    """The solver's input: candidate jobs and their constraints.

    `requirements` are in the order of their claims on the money. The options of a set in `clashes` may not all be
    chosen.
    """

    choices: Sequence[Choice]
    requirements: Sequence[Requirement] = ()
    overlaps: Sequence[Overlap] = ()
    clashes: Sequence[frozenset[str]] = ()

    @cached_property
    def by_option(self) -> Mapping[str, list[Choice]]:
        found = defaultdict(list)
        for choice in self.choices:
            found[choice.option].append(choice)
        return dict(found)

    @cached_property
    def overlapping(self) -> Mapping[str, list[tuple[str, Sequence[float]]]]:
        found = defaultdict(list)
        for first, second, values in self.overlaps:
            found[first].append((second, values))
            found[second].append((first, values))
        return dict(found)

    def meeting(self, requirement: Requirement) -> list[Choice]:
        """The choices that may be bought to meet a requirement."""
        offered = (choice for name in requirement.options for choice in self.by_option.get(name, ()))
        return [choice for choice in offered if requirement.is_met_by(choice)]
