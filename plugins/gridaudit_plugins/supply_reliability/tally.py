"""From the events of every asset to the totals of each load and generator."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import chain
from typing import Generic, TypeVar

from .stages import Outage, Stages, User

_V = TypeVar("_V")
Cause = tuple[float, str]
CAUSES_NAMED = 8


class Tally(Generic[_V]):
    """Values put on outages, gathered for each user in one pass down the trees of gates."""

    def __init__(self, stages: Stages, merge: Callable[[list[_V]], _V], values: Iterable[tuple[Outage, _V]]) -> None:
        self._stages, self._merge = stages, merge
        self._direct: dict[str, list[_V]] = defaultdict(list)
        at_top: list[dict[int, list[_V]]] = [defaultdict(list) for _ in stages.cuts]
        for outage, value in values:
            for top in outage.tops:
                at_top[outage.stage][top].append(value)
            for name in outage.dependents:
                self._direct[name].append(value)
        self._above: list[dict[int, _V]] = []
        for cuts, own in zip(stages.cuts, at_top, strict=True):
            above = {-1: merge([])}
            for section in cuts.order:
                inherited = above[cuts.gate[section]]
                above[section] = merge([inherited, *own[section]]) if section in own else inherited
            self._above.append(above)

    def of(self, user: User) -> _V:
        if len(user.needs) > 1:
            return self._merge(self._direct[user.id])
        stages = zip(self._stages.cuts, self._above, strict=True)
        return self._merge([above[cuts.section[user.needs[0]]] for cuts, above in stages])


def add_up(parts: list[dict[str, float]]) -> dict[str, float]:
    sums: dict[str, float] = defaultdict(float)
    for part in parts:
        for name, value in part.items():
            sums[name] += value
    return sums


def largest(parts: list[list[Cause]]) -> list[Cause]:
    return sorted(chain.from_iterable(parts), reverse=True)[: 2 * CAUSES_NAMED]
