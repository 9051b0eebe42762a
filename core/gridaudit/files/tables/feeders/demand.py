"""The loads of a scheme that is built from a list of feeders: from the readings, else the list, else the ratings."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gridaudit.files.tables.feeders.chains import Chain
from gridaudit.files.tables.feeders.things import Thing, place_words
from gridaudit.files.tables.feeders.wiring import Junction, Wiring
from gridaudit.site.classifying import classify
from gridaudit.site.flow_columns import FlowSettings
from gridaudit.site.measured_loads import measured_load
from gridaudit.site.model import Site
from gridaudit.site.ratings import figure_of

# Less than this share of a measured load is put down to losses and to error.
_LEAST_REMAINDER = 0.1
_MOTOR_MW_PER_MVA = 0.83


@dataclass(eq=False)
class Point:
    """A load at a junction, or the output of a generator. `most_mva` is the most that it may be given by sharing."""

    junction: Junction
    machine: Thing | None = None
    mva: float | None = None
    most_mva: float | None = None
    is_measured: bool = False
    power_factor: float | None = None
    loss_per_mva: float | None = None
    place: Thing | None = None

    @property
    def is_an_output(self) -> bool:
        return self.machine is not None and self.machine.family == "generator"


class _Known(NamedTuple):
    mva: float
    is_measured: bool
    power_factor: float | None = None


def points(site: Site, wiring: Wiring, chains: Sequence[Chain]) -> tuple[list[Point], set[Junction]]:
    """The loads and outputs, and the junctions that a supply reaches as switched."""
    tree = _Tree(site, wiring, chains)
    return tree.settle(), set(tree.order)


def _listed_mva(chain: Chain, wiring: Wiring, power_factor: float) -> float | None:
    row, kv = chain.row, next((own.kv for own in wiring.sides(chain.first)), None)
    kva = row.peak_kva or (row.peak_kw or 0) / power_factor or math.sqrt(3) * (kv or 0) * (row.peak_a or 0)
    return kva / 1000 or None


def _consumers(chains: Sequence[Chain]) -> set[Thing]:
    """Places that hang straight on another, with nothing between. They share its junction, and each has its load."""
    starts, loaded = {own.start for own in chains}, {own.start for own in chains if own.row.has_a_load()}
    straight = [own for own in chains if own.start.role == own.first.role == "place"]
    siblings = Counter(own.start for own in straight)
    return {
        own.first
        for own in straight
        if own.first not in starts or (own.row.has_a_load() and own.first not in loaded and siblings[own.start] > 1)
    }


class _Tree:
    def __init__(self, site: Site, wiring: Wiring, chains: Sequence[Chain]) -> None:
        self._site, self._wiring, factor = site, wiring, site.settings(FlowSettings).power_factor
        self._known = {own.first: _Known(mva, False) for own in chains if (mva := _listed_mva(own, wiring, factor))}
        self._consumers = _consumers(chains)
        self._losses = {own.first: own.row.loss_per_hour for own in chains if own.row.loss_per_hour}
        for thing in wiring.things:
            if thing.asset and (load := measured_load(site, thing.asset)) and load.mva is not None:
                self._known[thing] = _Known(load.mva, True, load.power_factor)
        self._measured = {thing for thing, own in self._known.items() if own.is_measured}
        generating = [
            own for own in wiring.junctions if any(one.family == "generator" for one in own.having("machine"))
        ]
        self.order = [own for own in wiring.junctions if own.is_supplied] or generating
        self._above: dict[Junction, tuple[Thing, Junction]] = {}
        self._under: dict[Junction, list[Junction]] = defaultdict(list)
        reached = set(self.order)
        for junction in self.order:
            for thing in (thing for thing, _ in junction.ends if not thing.is_open):
                for other in (own for own in wiring.sides(thing) if own not in reached):
                    reached.add(other)
                    self.order.append(other)
                    self._above[other] = thing, junction
                    self._under[junction].append(other)

    def settle(self) -> list[Point]:
        beyond: dict[Junction, list[Point]] = {}
        second_feeds = self._second_feeds()
        for junction in reversed(self.order):
            found = [*self._own_points(junction), *(own for under in self._under[junction] for own in beyond[under])]
            second_feeds[junction] += sum(second_feeds[under] for under in self._under[junction])
            feeding = [own for own in junction.having("place") if own not in self._consumers]
            feeding += [self._above[junction][0]] if junction in self._above else []
            for thing in (own for own in feeding if len(self._wiring.sides(own)) < 3):
                if thing.role == "transformer" and thing.asset and len(found) == 1 and not found[0].machine:
                    found[0].most_mva = found[0].most_mva or classify(self._site, thing.asset).rating_mva
                if known := self._known.get(thing):
                    found += self._share(found, known._replace(mva=known.mva + second_feeds[junction]), junction)
                if (loss := self._losses.get(thing)) and (
                    mva := sum(own.mva or 0 for own in found if not own.is_an_output)
                ):
                    for point in found:
                        point.loss_per_mva = point.loss_per_mva or loss / mva
            beyond[junction] = found
        live = [point for junction in self.order if junction not in self._above for point in beyond[junction]]
        return live + [
            own for junction in self._wiring.junctions if junction not in beyond for own in self._machines(junction)
        ]

    def _machines(self, junction: Junction) -> list[Point]:
        found = []
        for machine in junction.having("machine"):
            point, rated_mw = Point(junction, machine), machine.asset and figure_of(machine.asset, "rated_mw")
            if known := self._known.get(machine):
                point.mva, point.is_measured, point.power_factor = known
                point.most_mva = point.mva
            elif machine.family == "capacitor_bank":
                point.mva, point.is_measured = 0.0, True
            elif rated_mw:
                point.most_mva = rated_mw / _MOTOR_MW_PER_MVA
            found.append(point)
        return found

    def _own_points(self, junction: Junction) -> list[Point]:
        """Something is drawn wherever a feeder ends, even if a tie leads on from there."""
        closed = [thing for thing, _ in junction.ends if thing.is_in_series() and not thing.is_open]
        is_an_end = len(closed) == 1 and junction in self._above and not self._under[junction]
        is_an_end |= junction in self._above and all(side != "in" for own, side in junction.ends if own in closed)
        is_a_consumer = bool(junction.having("place")) or len(closed) == len(junction.ends)
        named = [self._consumer(junction, own) for own in junction.having("place") if own in self._consumers]
        return [*self._machines(junction), *named] or [Point(junction)] * (is_an_end and is_a_consumer)

    def _consumer(self, junction: Junction, place: Thing) -> Point:
        point = Point(junction, place=place)
        if known := self._known.get(place):
            point.mva, point.is_measured, point.power_factor = known
            point.most_mva, point.loss_per_mva = (
                known.mva,
                (known.mva and self._losses.get(place, 0) / known.mva) or None,
            )
        return point

    def _second_feeds(self) -> defaultdict[Junction, float]:
        """What is measured on a unit in parallel belongs to the busbar that it feeds."""
        found, in_tree = defaultdict[Junction, float](float), {thing for thing, _ in self._above.values()}
        for thing in (
            own for own in self._wiring.things if own.is_in_series() and not own.is_open and own not in in_tree
        ):
            sides = self._wiring.sides(thing)
            stub, busbar = sorted(sides[:1] + sides[-1:], key=lambda own: len(own.ends))
            along = [thing]
            while (
                stub in self._above
                and sum(own.is_in_series() for own, _ in stub.ends) == 2
                and not stub.having("machine")
            ):
                along.append(self._above[stub][0])
                stub = self._above[stub][1]
            found[busbar] += max((self._known.pop(own).mva for own in along if own in self._known), default=0.0)
        return found

    def _share(self, beyond: Sequence[Point], known: _Known, junction: Junction) -> list[Point]:
        """Gives the loads that are not measured what is left of a known one. Returns a load for any remainder."""
        loads, outputs = ([own for own in beyond if own.is_an_output == is_output] for is_output in (False, True))
        if outputs and not loads:
            for output in (own for own in outputs if not own.is_measured):
                output.mva = known.mva / len(outputs)
            return []
        left = known.mva + sum(own.mva or 0 for own in outputs) - sum(own.mva or 0 for own in loads if own.is_measured)
        sharing = [own for own in loads if not own.is_measured]
        weights = [own.most_mva or left / len(sharing) for own in sharing]
        # A share is a guess, and must not make up an overload.
        times = max(0.0, left) / sum(weights) if sum(weights) > 0 else 0.0
        times = times if len(loads) == 1 and not loads[0].machine else min(1.0, times)
        for point, weight in zip(sharing, weights, strict=True):
            point.mva = point.most_mva = max(0.0, times * weight)
            point.is_measured, point.power_factor = known.is_measured, point.power_factor or known.power_factor
            left -= point.mva
        if left <= _LEAST_REMAINDER * known.mva or not (sharing or known.is_measured):
            return []
        while len(self._under[junction]) == 1 and not junction.having("machine"):
            is_a_busbar = any("#" in place_words(own.name) for own in junction.having("place"))
            if is_a_busbar or self._above[self._under[junction][0]][0] in self._measured:
                break
            junction = self._under[junction][0]
        if other := next((own for own in loads if own.junction is junction and not own.machine), None):
            other.mva = other.most_mva = (other.mva or 0) + left
            return []
        return [Point(junction, None, left, left, known.is_measured, known.power_factor)]
