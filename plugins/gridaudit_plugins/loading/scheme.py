"""The scheme as switched, with units in parallel as one node, and what each asset then carries."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

import networkx as nx

from gridaudit import Bus, Device, Element, Load, Site, Source, Transformer

from . import flows
from .models import PeakColumns

_ROOT = ("supply",)


class Carried(NamedTuple):
    """`total_mva` passes through its group, of which it takes `share`. `out` names the unit that is out."""

    total_mva: float
    share: float
    bus: str
    out: str | None = None
    exporting: bool = False

    @property
    def mva(self) -> float:
        return self.total_mva * self.share


class Scheme:
    """With `ties_closed`, every device between two buses joins them, as when load is moved to a standby unit.

    Loads are at their peak and converters idle. When `exporting`, loads are at their mean and converters full.
    """

    def __init__(self, site: Site, *, ties_closed: bool = False, exporting: bool = False) -> None:
        self._site, self._network, self._exporting = site, site.network, exporting
        self._group = self._groups(ties_closed)
        self._demand: dict[Hashable, float] = defaultdict(float)
        self._parallel: dict[Hashable, list[str]] = defaultdict(list)
        self._ends: dict[str, list[str]] = {}
        self._alone: dict[tuple[str, str], float] = {}
        for element in site.rows(Element):
            ends = [bus for bus in element.buses() if self._network.is_connected(element.id, bus)]
            self._add(element, ends)
        for device in site.rows(Device):
            if device.to in self._group and device.id in self._network.radial and self._conducts(device):
                self._branch(device.id, [device.bus, device.to])
        self._graph: nx.Graph[Hashable] = nx.Graph()
        self._graph.add_node(_ROOT)
        self._graph.add_edges_from(
            (node, self._group[bus]) for node, names in self._parallel.items() for bus in self._ends[names[0]]
        )

    def carried(self) -> Iterator[tuple[str, Carried]]:
        """Each asset, as switched and with each unit out whose loss settles its flow."""
        for (name, bus), mva in self._alone.items():
            flow = Carried(mva, 1.0, bus, None, self._exporting)
            yield from ((device.id, flow) for device in self._network.devices_in(name, bus))
        yield from self._along(flows.settled(self._graph, _ROOT, self._demand)[0], None)
        single = {node: names[0] for node, names in self._parallel.items() if len(names) == 1}
        for out, found in flows.with_one_out(self._graph, _ROOT, self._demand, single):
            yield from self._along(found, out)

    def _along(self, found: Mapping[flows.Edge, float], out: str | None) -> Iterator[tuple[str, Carried]]:
        for edge, mva in found.items():
            node, group = sorted(edge, key=lambda end: end not in self._parallel)
            names = self._parallel[node]
            for absent in (None, *(names if len(names) > 1 and out is None else ())) if not math.isnan(mva) else ():
                for name, share in self._shares([name for name in names if name != absent]).items():
                    for bus in (bus for bus in self._ends[name] if self._group[bus] == group):
                        flow = Carried(abs(mva), share, bus, out or absent, self._exporting)
                        yield from ((own, flow) for own in (name, *(d.id for d in self._network.devices_in(name, bus))))

    def _shares(self, names: Sequence[str]) -> dict[str, float]:
        """By admittance where all have one, else by rating, else alike."""
        if len(names) == 1:
            return {names[0]: 1.0}
        rows = [self._site.assets[name] for name in names]
        for weights in ([_admittance(row) for row in rows], [getattr(row, "sn_mva", None) for row in rows]):
            if (
                len(known := [weight for weight in weights if weight]) == len(names)
                and len({type(row) for row in rows}) == 1
            ):
                return {name: weight / sum(known) for name, weight in zip(names, known, strict=True)}
        return dict.fromkeys(names, 1 / len(names))

    def _add(self, element: Element, ends: list[str]) -> None:
        if len(element.buses()) > 1:
            self._branch(element.id, ends)
        elif ends and isinstance(element, Load):
            peak_mva = element.columns(PeakColumns).peak_mva
            powers = (element.p_mw, peak_mva) if self._exporting else (peak_mva, element.p_mw)
            self._alone[element.id, ends[0]] = next((power for power in powers if power is not None), 0.0)
            self._demand[self._group[ends[0]]] += self._alone[element.id, ends[0]]
        elif ends and element.table_name in ("generators", "converters"):
            # An output that is not given leaves every flow on its way unsettled.
            output_mw = getattr(element, "p_mw", None)
            if element.table_name == "converters":
                output_mw = (getattr(element, "sn_mva", None) or output_mw) if self._exporting else 0.0
            self._demand[self._group[ends[0]]] -= math.nan if output_mw is None else output_mw
            if output_mw is not None:
                self._alone[element.id, ends[0]] = output_mw

    def _conducts(self, tie: Device) -> bool:
        return tie.closed and all(self._network.is_connected(tie.id, bus) for bus in (tie.bus, tie.to))

    def _branch(self, name: str, ends: list[str]) -> None:
        if len(groups := frozenset(self._group[bus] for bus in ends)) > 1:
            self._ends[name] = ends
            self._parallel[groups].append(name)

    def _groups(self, ties_closed: bool) -> dict[str, Hashable]:
        """Buses that closed devices tie into a loop are one node, and so are all those with a supply."""
        site, network = self._site, self._network
        joined: nx.utils.UnionFind[str] = nx.utils.UnionFind()
        for device in site.rows(Device):
            if not isinstance(site.assets[device.to], Bus):
                continue
            if ties_closed or (device.id not in network.radial and self._conducts(device)):
                joined.union(device.bus, device.to)
        supplies: Sequence[Element] = site.rows(Source) or network.supplies
        fed = {joined[bus] for supply in supplies for bus in supply.buses() if network.is_connected(supply.id, bus)}
        return {bus.id: _ROOT if joined[bus.id] in fed else joined[bus.id] for bus in site.rows(Bus)}


def _admittance(row: object) -> float | None:
    if isinstance(row, Transformer):
        uk_percent = row.uk_percent or row.uk_hl_percent
        return row.sn_mva / uk_percent if row.sn_mva and uk_percent else None
    x_ohm = getattr(row, "x_ohm", None) or (getattr(row, "x_ohm_per_km", None) or 0) * (
        getattr(row, "length_km", None) or 0
    )
    return 1 / x_ohm if x_ohm else None
