"""Fault currents by the method of the equivalent voltage source (after IEC 60909)."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import networkx as nx

from gridaudit.assessment.findings import NotAssessed, Step
from gridaudit.network.graph import Network
from gridaudit.network.sequence import Gap, Placed, SequenceNetwork
from gridaudit.network.stamps import LOW_VOLTAGE_KV, Case, Conditions, ReturnPath, stamp_of
from gridaudit.site.columns import Default
from gridaudit.site.model import Site
from gridaudit.site.scheme import Bus, Element
from gridaudit.site.settings import ShortCircuitSettings
from gridaudit.text import Text

FaultKind = Literal["three_phase", "two_phase", "one_phase"]
DEAD = Text("No source or generator reaches it with the switches as they stand.")
_DIVISORS = {"three_phase": (math.sqrt(3), "√3"), "two_phase": (2.0, "2"), "one_phase": (math.sqrt(3), "√3")}


class NoFaultCurrent(Exception):
    """A fault current cannot be worked out, because the place is dead or data is missing."""

    def __init__(self, reason: Text, missing: tuple[str, ...] = ()) -> None:
        super().__init__(reason, missing)
        self.reason, self.missing = reason, missing

    def about(self, subject: str, item: str | None = None) -> NotAssessed:
        return NotAssessed(subject, self.reason, item=item, missing=self.missing)


def lacking(gaps: Iterable[Gap]) -> NoFaultCurrent:
    unique = list(dict.fromkeys(gaps))
    parts = tuple(f"{gap.asset} ({', '.join(gap.columns)})" for gap in unique)
    columns = tuple(dict.fromkeys(column for gap in unique for column in gap.columns))
    return NoFaultCurrent(Text("The fault current needs data for: {assets}.", assets=parts), columns)


@dataclass(frozen=True, slots=True)
class Fault:
    """A fault at one place. `loop_ohm` is Z1, or (2 Z1 + Z0) / 3 for one phase; None where nothing is earthed."""

    kind: FaultKind
    kv: float
    voltage_factor: float
    loop_ohm: complex | None

    @property
    def driving_kv(self) -> float:
        return self.voltage_factor * self.kv / _DIVISORS[self.kind][0]

    @property
    def current_ka(self) -> float:
        return 0.0 if self.loop_ohm is None else self.driving_kv / abs(self.loop_ohm)

    def step(self, label: str | Text) -> Step:
        if self.loop_ohm is None:
            return Step(label, 0.0, "kA")
        formula = f"{{c}} × {{U}} / ({_DIVISORS[self.kind][1]} × √({{R}} ^ 2 + {{X}} ^ 2))"
        inputs = {"c": self.voltage_factor, "U": self.kv, "R": self.loop_ohm.real, "X": self.loop_ohm.imag}
        return Step(label, self.current_ka, "kA", formula, inputs)


class FaultStudy:
    """The faults of one case. Get it from `site.network.faults(case)`.

    A place is a bus, or with `end_of` that element's end at the bus, beyond any open device.
    """

    def __init__(self, site: Site, network: Network, case: Case, return_path: ReturnPath) -> None:
        self._conditions = Conditions(site.settings(ShortCircuitSettings), case, return_path=return_path)
        self._supplies = network.supplies
        self._elements = site.rows(Element)
        self._kv = {bus.id: bus.kv for bus in site.rows(Bus)}
        merged: nx.utils.UnionFind[str] = nx.utils.UnionFind()
        for coupler in network.couplers:
            if network.conducts(coupler):
                merged.union(coupler.bus, coupler.to)
        numbers: dict[str, int] = {}
        self._bus_nodes = {
            bus: numbers.setdefault(merged[bus] if bus in merged.parents else bus, len(numbers)) for bus in self._kv
        }
        # An open end gets a node of its own: a line open at one end is still live from the other.
        self._open_nodes = {end: len(numbers) + offset for offset, end in enumerate(network.open_ends)}
        self._size = len(numbers) + len(self._open_nodes)

    def fault(self, kind: FaultKind, bus: str, end_of: str | None = None) -> Fault:
        """Raises `NoFaultCurrent` if the place is dead or the data that it depends on is missing."""
        node, kv = self._node(bus, end_of), self._kv[bus]
        if self._positive.island(node) not in self._live_islands:
            raise NoFaultCurrent(DEAD)
        gaps = self._positive.gaps(node) + (self._zero.gaps(node) if kind == "one_phase" else ())
        if kv is None:
            raise lacking([Gap(bus, ("kv",)), *gaps])
        if gaps:
            raise lacking(gaps)
        loop_ohm: complex | None = self._positive.impedance(node, node)
        if kind == "one_phase" and loop_ohm is not None:
            earthed = self._zero.is_earthed(node)
            loop_ohm = (2 * loop_ohm + self._zero.impedance(node, node)) / 3 if earthed else None
        return Fault(kind, kv, self._conditions.voltage_factor(kv), loop_ohm)

    def defaults(self, kind: FaultKind, bus: str, end_of: str | None = None) -> tuple[Default, ...]:
        """The defaults that this fault's current relies on."""
        node = self._node(bus, end_of)
        defaults = self._positive.defaults(node) + (self._zero.defaults(node) if kind == "one_phase" else ())
        if (self._kv[bus] or math.inf) <= LOW_VOLTAGE_KV:
            defaults += self._conditions.settings.defaults("lv_tolerance_percent")
        return defaults

    def _node(self, bus: str, end_of: str | None = None) -> int:
        return self._open_nodes.get((end_of or "", bus), self._bus_nodes[bus])

    def _sequence(self, conditions: Conditions) -> SequenceNetwork:
        placed = {}
        for element in self._elements:
            buses = element.buses()
            if stamp := stamp_of(element, [self._kv[bus] for bus in buses], conditions):
                placed[element.id] = Placed(stamp, [self._node(buses[end], element.id) for end in stamp.ends])
        return SequenceNetwork(self._size, placed)

    @cached_property
    def _positive(self) -> SequenceNetwork:
        return self._sequence(self._conditions)

    @cached_property
    def _zero(self) -> SequenceNetwork:
        return self._sequence(replace(self._conditions, zero=True))

    @cached_property
    def _live_islands(self) -> set[int]:
        return {self._positive.island(self._node(supply.buses()[0], supply.id)) for supply in self._supplies}
