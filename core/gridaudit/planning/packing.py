"""A programme that is built one job at a time, and always fits its budget and keeps its promises."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable

from gridaudit.planning.budget import Budget, Ledger
from gridaudit.planning.choices import Choice, Market, Requirement

Preference = Callable[[Choice, Collection[Choice]], tuple[float, ...]]


class Packing:
    """A set of chosen jobs within a budget, built one job at a time.

    `promises` are the requirements that `chosen` meets and must go on meeting, each by the year promised.
    """

    def __init__(
        self, market: Market, budget: Budget, chosen: Iterable[Choice] = (), promises: Iterable[Requirement] = ()
    ) -> None:
        self.market, self.budget, self.ledger = market, budget, Ledger(budget)
        self.chosen: dict[str, Choice] = {}
        self.promises: list[Requirement] = []
        self._holders: dict[str, str] = {}
        self._served: dict[str, list[Requirement]] = defaultdict(list)
        self._outages: dict[str | None, dict[str, float]] = defaultdict(dict)
        for choice in chosen:
            self._add(choice)
        for promise in promises:
            self.promise(promise)

    def promise(self, requirement: Requirement) -> None:
        self.promises.append(requirement)
        for name in (*requirement.options, *requirement.also):
            self._served[name].append(requirement)

    def is_met(self, requirement: Requirement, without: Collection[str] = ()) -> bool:
        names = (name for name in (*requirement.options, *requirement.also) if name not in without)
        return any(name in self.chosen and requirement.is_met_by(self.chosen[name]) for name in names)

    def place(self, requirement: Requirement, preference: Preference | None = None) -> bool:
        """Chooses a job for the requirement and promises it, if one fits. By default that is the cheapest, as late as
        may be.
        """
        if not self.is_met(requirement):
            ways = [
                (candidate, out)
                for candidate in self.market.meeting(requirement)
                if (out := self._making_way(candidate)) is not None
            ]
            if not ways:
                return False
            choice, dropped = min(ways, key=lambda way: (preference or self._cheap_and_late)(*way))
            for other in dropped:
                self._remove(other)
            self._add(choice)
        self.promise(requirement)
        return True

    def most_valuable(self, choice: Choice, dropped: Collection[Choice]) -> tuple[float, ...]:
        """A sort key for `place` that prefers the least life-cycle cost."""
        return sum(map(self.added_value, dropped)) - self.added_value(choice), choice.year

    def fill(self, choices: Iterable[Choice]) -> None:
        """Drops work that is neither promised nor worth its cost, and adds whatever fits and pays, the best first."""
        for choice in sorted(self.chosen.values(), key=lambda job: job.value):
            is_spare = all(self.is_met(promise, [choice.option]) for promise in self._served[choice.option])
            if is_spare and self.added_value(choice) <= 0:
                self._remove(choice)
        paying = (choice for choice in choices if choice.value > 0)
        for choice in sorted(paying, key=lambda job: -job.value / (job.cost or 1e-9)):
            if self.is_free(choice) and self.ledger.has_room(choice.payment()) and self.added_value(choice) > 0:
                self._add(choice)

    def added_value(self, choice: Choice) -> float:
        """What a choice adds to the value of all the other chosen work."""
        twice = sum(
            sum(values[max(choice.year, self.chosen[other].year) :])
            for other, values in self.market.overlapping.get(choice.option, ())
            if other in self.chosen
        )
        others = (cost for name, cost in self._outages[choice.outage].items() if name != choice.option)
        return choice.value - twice + (min(choice.outage_cost, max(others, default=0.0)) if choice.outage else 0.0)

    @property
    def value(self) -> float:
        rebuilt, values = Packing(self.market, self.budget), []
        for choice in self.chosen.values():
            values.append(rebuilt.added_value(choice))
            rebuilt._add(choice)
        return math.fsum(values)

    def is_free(self, choice: Choice) -> bool:
        return not self.rivals(choice) and not self._clashes(choice, ())

    def rivals(self, choice: Choice) -> list[str]:
        """The chosen options that exclude a choice. Its own option is among them if that is chosen."""
        names = (choice.option, *map(self._holders.get, choice.uses))
        return [name for name in dict.fromkeys(names) if name in self.chosen and name is not None]

    def _cheap_and_late(self, choice: Choice, dropped: Collection[Choice]) -> tuple[float, ...]:
        """A sort key that prefers the cheapest job, and then the latest.

        It goes by today's prices, so that inflation does not fill the early years which more urgent work may need.
        """
        today = [self.market.by_option[job.option][0].cost for job in (choice, *dropped)]
        return today[0] - sum(today[1:]), -choice.year

    def _making_way(self, choice: Choice) -> list[Choice] | None:
        """The chosen work that a choice would displace or make needless. None if it cannot be added even so."""

        def can_go(name: str, gone: Collection[str]) -> bool:
            return all(promise.is_met_by(choice) or self.is_met(promise, gone) for promise in self._served[name])

        gone = self.rivals(choice)
        if not all(can_go(name, gone) for name in gone):
            return None
        promises = (promise for promise in self._served[choice.option] if promise.is_met_by(choice))
        for name in dict.fromkeys(name for promise in promises for name in promise.options if name in self.chosen):
            if name not in gone and can_go(name, [*gone, name]):
                gone.append(name)
        dropped = [self.chosen[name] for name in gone]
        fits = self.ledger.has_room(choice.payment(), *(job.payment(-1) for job in dropped))
        return dropped if fits and not self._clashes(choice, gone) else None

    def _clashes(self, choice: Choice, gone: Collection[str]) -> bool:
        return any(
            all(name == choice.option or (name in self.chosen and name not in gone) for name in clash)
            for clash in self.market.clashes
        )

    def _add(self, choice: Choice) -> None:
        self.chosen[choice.option] = choice
        self.ledger.spend(choice.payment())
        self._holders |= dict.fromkeys(choice.uses, choice.option)
        self._outages[choice.outage] |= {choice.option: choice.outage_cost} if choice.outage else {}

    def _remove(self, choice: Choice) -> None:
        del self.chosen[choice.option]
        self.ledger.spend(choice.payment(-1))
        self._outages[choice.outage].pop(choice.option, None)
        for resource in choice.uses:
            self._holders.pop(resource, None)
