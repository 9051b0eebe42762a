"""The lowest hazard at each cost, by dynamic programming down the tree of cables."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from gridaudit_plugins.protection import curves

from . import zones
from .catalogue import Job, Mcb, is_graded
from .exposure import KINDS
from .tree import Branch, Guard, Wire

MOST_POINTS = 60
# Each choice multiplies the cases below it, so rewiring is tried only this near the ends of the tree.
_REWIRED_UP_TO_HEIGHT = 2
_MOST_CASES = 300


class Point(NamedTuple):
    cost: float
    hazard: float
    jobs: tuple[Job, ...] = ()


class _Above(NamedTuple):
    """What the choices upstream mean for a cable. `devices` is the nearest one, as it will be and as it was."""

    extra_ohms: tuple[complex, ...] = (0j,) * len(KINDS)
    curves: tuple[curves.Curve, ...] = ()
    rcd: bool = False
    devices: tuple[Mcb, Mcb | None] | None = None


class Search:
    def __init__(self, branches: Sequence[Branch], grading_ratio: float) -> None:
        self._branches, self._grading_ratio = branches, grading_ratio
        self._weights = {}
        for kind in KINDS:
            if own := [exposure for branch in branches for exposure in branch.exposures if exposure.kind == kind]:
                probability = zones.probability(math.fsum(exposure.faults_per_year for exposure in own))
                self._weights[kind] = probability / math.fsum(exposure.loop.length_m for exposure in own)

    def front(self, kinds: Collection[str]) -> list[Point]:
        """Cheapest first, using only jobs of these kinds. The hazard is the sum of the site's indices."""
        cases: dict[Branch, dict[_Above, list[tuple[Point, _Above]]]] = {b: {} for b in self._branches}
        for branch in self._branches:
            states = (
                dict.fromkeys(below for steps in cases[branch.parent].values() for _, below in steps)
                if branch.parent
                else [_Above()]
            )
            allowed = kinds if len(states) <= _MOST_CASES or not branch.children else ()
            cases[branch] = {above: list(self._steps(branch, above, allowed)) for above in states}
        fronts: dict[Branch, dict[_Above, list[Point]]] = {}
        for branch in reversed(self._branches):
            beyond = {
                below: _combined([fronts[child][below] for child in branch.children])
                for below in {below for steps in cases[branch].values() for _, below in steps}
            }
            fronts[branch] = {
                above: _pareto([_plus(own, rest) for own, below in steps for rest in beyond[below]])
                for above, steps in cases[branch].items()
            }
        return _combined([fronts[branch][_Above()] for branch in self._branches if branch.parent is None])

    def fits(self, guard: Guard, old: Guard, above: tuple[Mcb, Mcb | None] | None) -> bool:
        if guard.mcb is None or above is None or (guard.job is None and above[0] == above[1]):
            return True
        return is_graded(
            above[0], guard.mcb, (above[1], old.mcb) if above[1] and old.mcb else None, self._grading_ratio
        )

    def _steps(self, branch: Branch, above: _Above, kinds: Collection[str]) -> Iterator[tuple[Point, _Above]]:
        guards = [guard for guard in branch.guards if guard.job is None or "device" in kinds]
        wires = branch.wires if "rewire" in kinds and branch.height <= _REWIRED_UP_TO_HEIGHT else branch.wires[:1]
        rcds = [None, *([branch.rcd] if branch.rcd and "rcd" in kinds and not above.rcd else [])]
        for guard, wire in product(guards, wires):
            devices = (guard.mcb, branch.guards[0].mcb) if guard.mcb else above.devices
            is_new = wire.job or (devices and devices[0] != devices[1])
            if not self.fits(guard, branch.guards[0], above.devices) or (
                is_new and max(devices[0].rated_a if devices else 0, branch.load_a) > wire.capacity_a
            ):
                continue
            active = tuple(
                dict.fromkeys((*above.curves, *branch.fixed_curves, *([guard.curve] if guard.curve else [])))
            )
            hazards = self._hazards(branch, wire, above, active)
            extra = tuple(
                z + wire.ohms.get(kind, 0) - branch.wires[0].ohms.get(kind, 0) if wire.job else z
                for kind, z in zip(KINDS, above.extra_ohms, strict=True)
            )
            for rcd in rcds[: 1 if branch.conversions or (branch.role.has_pen and not wire.job) else 2]:
                covered = above.rcd or rcd is not None
                jobs = tuple(job for job in (guard.job, rcd, wire.job) if job)
                hazard = sum(own for kind, own in hazards.items() if not (covered and kind == "frame"))
                below = _Above(extra, active, covered, devices) if branch.children else _Above()
                yield Point(sum(job.cost for job in jobs), hazard, jobs), below

    def _hazards(
        self, branch: Branch, wire: Wire, above: _Above, devices: tuple[curves.Curve, ...]
    ) -> dict[str, float]:
        hazards, extra = {}, dict(zip(KINDS, above.extra_ohms, strict=True))
        for exposure in (exposure for exposure in branch.exposures if not exposure.by_rcd):
            kind, old = exposure.kind, exposure.loop
            loop = zones.CableLoop(old.volts, old.start_ohm + extra[kind], wire.ohms[kind] / old.length_m, old.length_m)
            unprotected = zones.zones_m(loop, zones.unprotected_currents(wire.burn[kind], devices))
            hazards[kind] = self._weights[kind] * zones.length_m(unprotected)
        return hazards


def _plus(one: Point, other: Point) -> Point:
    return Point(one.cost + other.cost, one.hazard + other.hazard, one.jobs + other.jobs)


def _combined(fronts: list[list[Point]]) -> list[Point]:
    """Merged in pairs, so that thinning is applied only a few times to any one choice."""
    while len(fronts) > 1:
        pairs = zip(fronts[::2], fronts[1::2], strict=False)
        fronts = [_merged(*pair) for pair in pairs] + fronts[len(fronts) // 2 * 2 :]
    return fronts[0] if fronts else [Point(0.0, 0.0)]


def _merged(first: list[Point], second: list[Point]) -> list[Point]:
    sums = [(a.cost + b.cost, a.hazard + b.hazard, i, j) for i, a in enumerate(first) for j, b in enumerate(second)]
    return [_plus(first[sums[index][2]], second[sums[index][3]]) for index in _undominated([own[:2] for own in sums])]


def _pareto(points: list[Point]) -> list[Point]:
    return [points[index] for index in _undominated([point[:2] for point in points])]


def _undominated(points: list[tuple[float, float]]) -> list[int]:
    kept: list[int] = []
    for index in sorted(range(len(points)), key=points.__getitem__):
        if not kept or points[index][1] < points[kept[-1]][1] * (1 - 1e-9):
            kept.append(index)
    if len(kept) <= MOST_POINTS:
        return kept
    return [kept[round(place * (len(kept) - 1) / (MOST_POINTS - 1))] for place in range(MOST_POINTS)]
