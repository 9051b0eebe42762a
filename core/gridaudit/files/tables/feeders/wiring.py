"""The junctions at which the things of a list of feeders meet, with their voltages and their supplies."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import networkx as nx

from gridaudit.base.word_lists import mentions
from gridaudit.files.tables.feeders.chains import Chain
from gridaudit.files.tables.feeders.things import Thing, is_near, place_words

# A thing in series has the sides "in" and "out", and a transformer perhaps "mid". Any other has only "in".
End = tuple[Thing, str]


@dataclass(eq=False)
class Junction:
    ends: list[End] = field(default_factory=list)
    kv: float | None = None
    is_supplied: bool = False

    def having(self, role: str) -> list[Thing]:
        return [thing for thing, _ in self.ends if thing.role == role]


class Wiring:
    """`inferred` are the register's assets that the list leaves out, and that are placed by their names.

    `shorted` are those whose two ends the list joins together, which are left out.
    """

    def __init__(self, chains: Sequence[Chain], unlisted: Sequence[Thing]) -> None:
        self._joined: nx.utils.UnionFind[End] = nx.utils.UnionFind()
        self._ends: dict[End, None] = {}
        links = [link for chain in chains for link in chain.links]
        self._onward: dict[Thing, list[Thing]] = defaultdict(list)
        for one, other in links:
            self._onward[one].append(other)
        for one, other in links:
            is_on_its_low_side = (
                other.role == "transformer" and one.role != "transformer" and is_near(one.kv, other.low_kv)
            )
            self._join(self._leaving(one, other), (other, "out" if is_on_its_low_side else "in"))
        self.inferred = self._place_by_name(unlisted)
        self._settle()
        if coupler := self._find_coupler(unlisted):
            self.inferred.append(coupler)
            self._settle()
        self._find_supplies({chain.start for chain in chains} - {other for _, other in links})

    def sides(self, thing: Thing) -> list[Junction]:
        return [self.at[thing, side] for side in ("in", "mid", "out") if (thing, side) in self.at]

    def _join(self, one: End, other: End) -> None:
        for thing, side in (one, other):
            self._ends |= dict.fromkeys([(thing, "in"), (thing, side), *[(thing, "out")] * thing.is_in_series()])
        self._joined.union(one, other)

    def _leaving(self, thing: Thing, toward: Thing) -> End:
        """A row may start at a transformer and mean its high side, or its middle winding."""
        if thing.role != "transformer":
            return thing, "out" if thing.is_in_series() else "in"
        kv = self._kv_ahead(toward)
        if is_near(kv, thing.kv):
            return thing, "in"
        lowest = min(filter(None, map(self._kv_ahead, self._onward[thing])), default=None)
        return thing, "mid" if kv and lowest and kv > 2 * lowest > 2 and kv < (thing.kv or 0) else "out"

    def _kv_ahead(self, thing: Thing) -> float | None:
        """A place that does not state its voltage has that of what it feeds."""
        return thing.kv or next(
            (own.kv for own in self._onward.get(thing, ()) if own.kv and thing.role == "place"), None
        )

    def _place_by_name(self, unlisted: Iterable[Thing]) -> list[Thing]:
        """A row may end at ТП-4, where the register has the transformer ТП-4 Т-1."""
        places = {thing: place_words(thing.name) for thing, _ in self._ends if thing.role == "place"}
        found = []
        for unit in (own for own in unlisted if own.role == "transformer"):
            homes = [
                place
                for place, words in places.items()
                if any(map(str.isdigit, "".join(words))) and words < place_words(unit.name)
            ]
            if len(homes) == 1:
                self._join((homes[0], "in"), (unit, "in"))
                found.append(unit)
        return found

    def _settle(self) -> None:
        junctions: dict[End, Junction] = defaultdict(Junction)
        in_series = [thing for thing, side in self._ends if side == "out"]
        self.shorted = [own for own in in_series if self._joined[own, "in"] == self._joined[own, "out"]]
        self.at = {end: junctions[self._joined[end]] for end in self._ends if end[0] not in self.shorted}
        for end, junction in self.at.items():
            junction.ends.append(end)
        self.junctions = list(junctions.values())
        self.things = list(dict.fromkeys(thing for thing, _ in self.at))
        zones: nx.utils.UnionFind[Junction] = nx.utils.UnionFind()
        for thing in (own for own in self.things if own.role in ("switch", "line")):
            zones.union(*self.sides(thing))
        votes: dict[Junction, Counter[float]] = defaultdict(Counter)
        for (thing, side), junction in self.at.items():
            # A breaker or a cable may be made for a higher voltage than it works at.
            kv = thing.kv if thing.role != "transformer" or side == "in" else thing.low_kv if side == "out" else None
            votes[zones[junction]].update({kv: 1 if thing.role in ("switch", "line") else 20} if kv else {})
        for junction in self.junctions:
            junction.kv = next((kv for kv, _ in votes[zones[junction]].most_common(1)), None)

    def _find_coupler(self, unlisted: Iterable[Thing]) -> Thing | None:
        """A breaker that is named as a bus section's stands open between the only two main busbars of its voltage."""
        named = [own for own in unlisted if own.role == "switch" and own.asset]
        named = [own for own in named if mentions("feeders.coupler", f"{own.name} {own.asset and own.asset.name}")]
        for coupler in named:
            alike = [own for own in self.junctions if is_near(own.kv, coupler.kv)]
            busbars = [own for own in alike if any("#" in place_words(place.name) for place in own.having("place"))]
            busbars = busbars if len(busbars) == 2 else [own for own in alike if len(own.having("switch")) > 1]
            if len(busbars) == 2 and sum(is_near(own.kv, coupler.kv) for own in named) == 1:
                coupler.is_open = True
                for busbar, side in zip(busbars, ("in", "out"), strict=True):
                    self._join(busbar.ends[0], (coupler, side))
                return coupler
        return None

    def _find_supplies(self, starts: set[Thing]) -> None:
        """Of the starts that nothing feeds, those that are named as the grid or are at the highest voltage."""
        highest_kv = max((own.kv or 0 for own in self.junctions), default=0)
        roots = [own for own in self.things if own in starts and own.role != "machine"]
        roots = [own for own in roots if all(side == "in" or thing is own for thing, side in self.at[own, "in"].ends)]
        named = [own for own in roots if mentions("feeders.grid", own.name)]
        for root in roots:
            is_highest = (self.at[root, "in"].kv or 0) >= highest_kv
            self.at[root, "in"].is_supplied = root in named or (is_highest and not (named and root.role == "place"))
