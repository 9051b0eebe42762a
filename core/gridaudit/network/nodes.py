"""The scheme's electrical nodes: buses joined by closed devices are one."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

import networkx as nx

from gridaudit.network.machine_stamps import as_one, generator_stamp, motor_stamp, unit_factor
from gridaudit.network.sequence import Placed
from gridaudit.network.stamps import Conditions, Stamp, line_stamp, passive_stamp
from gridaudit.network.topology import Topology
from gridaudit.network.transformer_stamps import transformer_stamp
from gridaudit.site.machines import Generator, Motor
from gridaudit.site.model import Site
from gridaudit.site.scheme import Bus, Element, Line
from gridaudit.site.transformers import Transformer


class Nodes:
    """Numbers the nodes, and places each element's admittances among them."""

    def __init__(self, site: Site, network: Topology) -> None:
        self._site = site
        self.kv = {bus.id: bus.kv for bus in site.rows(Bus)}
        merged: nx.utils.UnionFind[str] = nx.utils.UnionFind()
        for coupler in network.couplers:
            if network.conducts(coupler):
                merged.union(coupler.bus, coupler.to)
        numbers: dict[str, int] = {}
        joined = merged.parents
        self.of_bus = {bus: numbers.setdefault(merged[bus] if bus in joined else bus, len(numbers)) for bus in self.kv}
        # An open end gets a node of its own: a line open at one end is still live from the other.
        self._open = {end: len(numbers) + offset for offset, end in enumerate(network.open_ends)}
        self.count = len(numbers) + len(self._open)

    def at(self, bus: str, end_of: str | None = None) -> int:
        return self._open.get((end_of, bus), self.of_bus[bus]) if end_of and self._open else self.of_bus[bus]

    @cached_property
    def units(self) -> Mapping[int, list[tuple[Generator, Transformer]]]:
        """The generators that are switched to their unit transformers, by the node between the two."""
        units: dict[int, list[tuple[Generator, Transformer]]] = {}
        for generator in self._site.rows(Generator):
            transformer = self._site.assets[generator.unit_transformer] if generator.unit_transformer else None
            node = self.at(generator.bus, generator.id)
            if isinstance(transformer, Transformer) and node == self.at(transformer.buses()[1], transformer.id):
                units.setdefault(node, []).append((generator, transformer))
        return units

    def place_all(self, conditions: Conditions) -> dict[str, Placed]:
        placed = {}
        of_bus, open_somewhere = self.of_bus, {element for element, _ in self._open}
        for element in self._site.rows(Element):
            if isinstance(element, Line) and element.id not in open_somewhere:  # a short cut for the bulk of a network
                placed[element.id] = Placed(
                    line_stamp(element, conditions), (of_bus[element.from_bus], of_bus[element.to_bus])
                )
            elif stamp := self._stamp(element, conditions):
                placed[element.id] = self._place(element, stamp)
        for node in self.units:
            placed |= self.place_units(node, conditions, inside=False)
        return placed

    def place_units(self, node: int, conditions: Conditions, *, inside: bool) -> dict[str, Placed]:
        """The stamps of the units at a node, for a fault outside them or at that node."""
        placed = {}
        for generator, transformer in self.units[node]:
            together = [generator] if inside else [own for own, its in self.units[node] if its is transformer]
            step = unit_factor(as_one(together), transformer, self.kv[transformer.hv_bus], conditions, inside=inside)
            if step is None:
                continue  # their own stamps say what is missing
            assert isinstance(step.result, float)
            if stamp := generator_stamp(generator, self.kv[generator.bus], conditions, (transformer, step)):
                placed[generator.id] = self._place(generator, stamp)
            if stamp := transformer_stamp(transformer, conditions, 1.0 if inside else step.result):
                placed[transformer.id] = self._place(transformer, stamp)
        return placed

    def _stamp(self, element: Element, conditions: Conditions) -> Stamp | None:
        if isinstance(element, Transformer):
            return transformer_stamp(element, conditions)
        if isinstance(element, Generator):
            return generator_stamp(element, self.kv[element.bus], conditions)
        if isinstance(element, Motor):
            return motor_stamp(element, conditions)
        return passive_stamp(element, self.kv, conditions)

    def _place(self, element: Element, stamp: Stamp) -> Placed:
        buses = element.buses()
        return Placed(stamp, [self.at(buses[end], element.id) for end in stamp.ends])
