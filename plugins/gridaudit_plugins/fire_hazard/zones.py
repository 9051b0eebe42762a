"""Unprotected zones, found exactly: first as ranges of current, then as stretches of cable."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from gridaudit_plugins.protection.curves import Curve, piece_at, time_s

Span = tuple[float, float]
_HUGE_A = 1e9


@dataclass(frozen=True, slots=True)
class CableLoop:
    """A fault `x` metres along the cable draws `volts` / |`start_ohm` + x `ohm_per_m`| amperes."""

    volts: float
    start_ohm: complex
    ohm_per_m: complex
    length_m: float

    def current_a(self, distance_m: float) -> float:
        return self.volts / abs(self.start_ohm + distance_m * self.ohm_per_m)

    def distance_m(self, current_a: float) -> float:
        """Where the fault current has fallen to this value, held within the cable."""
        if current_a >= self.current_a(0):
            return 0.0
        if current_a <= self.current_a(self.length_m):
            return self.length_m
        square = abs(self.ohm_per_m) ** 2
        half_linear = (self.start_ohm * self.ohm_per_m.conjugate()).real
        excess = (self.volts / current_a) ** 2 - abs(self.start_ohm) ** 2
        return excess / (half_linear + math.sqrt(half_linear**2 + square * excess))


@lru_cache(maxsize=4096)
def unprotected_currents(burn: Curve, devices: tuple[Curve, ...]) -> tuple[Span, ...]:
    """The ranges of current at which the conductor burns through before any of the devices opens."""
    edges = {piece.from_a for curve in (burn, *devices) for piece in curve} | {_HUGE_A}
    for low_a, high_a in pairwise(sorted(edges)):
        edges.update(_crossings(burn, devices, low_a, high_a))
    spans: list[Span] = []
    for low_a, high_a in pairwise(sorted(edges)):
        middle_a = math.sqrt(low_a * high_a)
        if all(time_s(burn, middle_a) < time_s(device, middle_a) for device in devices):
            start_a = spans.pop()[0] if spans and spans[-1][1] == low_a else low_a
            spans.append((start_a, high_a))
    return tuple(spans)


def zones_m(loop: CableLoop, currents: Sequence[Span]) -> list[Span]:
    """Stretches in metres from the cable's start, the nearest first."""
    stretches = [(loop.distance_m(high_a), loop.distance_m(low_a)) for low_a, high_a in reversed(currents)]
    return [(start, end) for start, end in stretches if end > start]


def length_m(zones: Iterable[Span]) -> float:
    return math.fsum(end - start for start, end in zones)


def probability(faults_per_year: float) -> float:
    """Of at least one fault within a year."""
    return -math.expm1(-faults_per_year)


def integral_index(indices: Iterable[float]) -> float:
    """1 - the product of (1 - index), summed so that small indices keep their digits."""
    total = 0.0
    for index in indices:
        total += index - total * index
    return total


def _crossings(burn: Curve, devices: Sequence[Curve], low_a: float, high_a: float) -> Iterable[float]:
    burning = piece_at(burn, low_a)
    for device in devices:
        clearing = piece_at(device, low_a)
        if burning and clearing and clearing.exponent != burning.exponent:
            log_ratio = math.log(clearing.at(low_a) / burning.at(low_a)) / (clearing.exponent - burning.exponent)
            if 0 < log_ratio < math.log(high_a / low_a):
                yield low_a * math.exp(log_ratio)
