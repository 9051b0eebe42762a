"""The scheme as the flow of power sees it: numbered nodes, and units that join them through terminals."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from gridaudit.network.topology import Topology
from gridaudit.site.assets import Asset
from gridaudit.site.columns import cell_of
from gridaudit.site.flow_columns import EquivalentColumns, FlowSettings, PeakColumns, ReactiveColumns
from gridaudit.site.machines import Converter, Generator
from gridaudit.site.model import Site
from gridaudit.site.ratings import rating_of
from gridaudit.site.scheme import Bus, Device, Element, Load, Source

Floats = NDArray[np.float64]
# Loads are at their peak with converters `idle` or at their `usual` output; or at their mean, with converters `full`.
Scenario = Literal["idle", "usual", "full"]


class Terminal(NamedTuple):
    """One end of a unit. One that is open `can_close` unless a device in it forbids that."""

    unit: int
    bus: str
    node: int
    is_closed: bool
    can_close: bool
    devices: Sequence[Device]


class Unit(NamedTuple):
    """A branch, a coupler, a supply, or something that draws or gives power."""

    row: Asset
    kind: Literal["branch", "supply", "power"]
    terminals: range


class Case(NamedTuple):
    """The units that are `out`, and the `ties` that are closed to bring back what they cut off."""

    out: tuple[int, ...] = ()
    ties: frozenset[int] = frozenset()


class Flows(NamedTuple):
    """A row for each case. `mva` is √3 × the nominal voltage × the current at each terminal, or NaN if it is not known.

    It is positive where power enters the unit. `voltages` are in per unit for each node, and NaN unless it is live.
    """

    mva: Floats
    voltages: Floats
    solved: NDArray[np.bool_]


class Demand(NamedTuple):
    """A load. `direction` is its complex power for each MVA, and `mw_per_mva` is 1 unless its power factor is known."""

    peak_mva: float
    mean_mva: float
    direction: complex
    mw_per_mva: float


class Circuit:
    """With no source, the generators are its supplies."""

    def __init__(self, site: Site, network: Topology) -> None:
        self.site, self._network = site, network
        self.has_grid = bool(site.rows(Source))
        self._settings = site.settings(FlowSettings)
        merged = self._merged_couplers()
        joined: nx.utils.UnionFind[str] = nx.utils.UnionFind()
        for coupler in merged:
            joined.union(coupler.bus, coupler.to)
        numbers: dict[str, int] = {}
        self.node = {bus.id: numbers.setdefault(joined[bus.id], len(numbers)) for bus in site.rows(Bus)}
        self.kv: list[float | None] = [None] * len(numbers)
        for bus in site.rows(Bus):
            self.kv[self.node[bus.id]] = self.kv[self.node[bus.id]] or bus.kv
        self.units: list[Unit] = []
        self.terminals: list[Terminal] = []
        for element in site.rows(Element):
            self._add_element(element)
        inside = {coupler.id for coupler in merged}
        for coupler in (own for own in network.couplers if own.id not in inside):
            bay = self._bay(coupler)
            self._add(coupler, "branch", [(coupler.bus, bay), (coupler.to, bay)])
        self.number = {unit.row.id: number for number, unit in enumerate(self.units)}
        self.demands = {n: self._demand(unit.row) for n, unit in enumerate(self.units) if isinstance(unit.row, Load)}

    def is_closed(self, terminal: Terminal, case: Case) -> bool:
        return terminal.unit not in case.out and (
            terminal.is_closed or (terminal.can_close and terminal.unit in case.ties)
        )

    def powers(self, scenario: Scenario) -> dict[int, complex]:
        """What each load, generator and converter draws, in MVA. An output that is not given is NaN."""
        found = {
            number: own.direction * (own.mean_mva if scenario == "full" else own.peak_mva)
            for number, own in self.demands.items()
        }
        for number, unit in enumerate(self.units):
            if unit.kind == "power" and isinstance(unit.row, Source):
                found[number] = 0j
            elif unit.kind == "power" and isinstance(row := unit.row, Generator | Converter):
                output = complex(row.p_mw or 0, row.columns(ReactiveColumns).q_mvar or 0)
                if isinstance(row, Converter):
                    output = {"idle": 0j, "usual": output, "full": complex(row.sn_mva or output)}[scenario]
                found[number] = complex(math.nan) if isinstance(row, Generator) and row.p_mw is None else -output
        return found

    def ends(self, unit: int) -> Iterator[Terminal]:
        return (self.terminals[place] for place in self.units[unit].terminals)

    def _bay(self, coupler: Device) -> list[Device]:
        return [
            coupler,
            *(own for bus in (coupler.bus, coupler.to) for own in self._network.devices_in(coupler.id, bus)),
        ]

    def _merged_couplers(self) -> list[Device]:
        """Closed ones whose own current is not wanted, or cannot be told because they form a loop."""
        closed = [own for own in self._network.couplers if self._network.conducts(own)]
        graph: nx.MultiGraph[str] = nx.MultiGraph([(own.bus, own.to) for own in closed])
        alone = set(map(frozenset, nx.bridges(graph)))
        return [
            own
            for own in closed
            if frozenset((own.bus, own.to)) not in alone or not any(rating_of(self.site, d) for d in self._bay(own))
        ]

    def _add_element(self, element: Element) -> None:
        ends = [(bus, self._network.devices_in(element.id, bus)) for bus in element.buses()]
        if len(ends) > 1:
            self._add(element, "branch", ends)
        elif isinstance(element, Source) and element.columns(EquivalentColumns).gives_only_reactive:
            self._add(element, "power", ends)
        elif isinstance(element, Source) or (element.supplies and not self.has_grid):
            self._add(element, "supply", ends)
        elif isinstance(element, Load | Generator | Converter):
            self._add(element, "power", ends)

    def _add(
        self, row: Asset, kind: Literal["branch", "supply", "power"], ends: Sequence[tuple[str, Sequence[Device]]]
    ) -> None:
        first = len(self.terminals)
        for bus, devices in ends:
            opened = [device for device in devices if not device.closed]
            can_close = kind != "power" and all(cell_of(device, "can_close") is not False for device in opened)
            self.terminals.append(Terminal(len(self.units), bus, self.node[bus], not opened, can_close, devices))
        self.units.append(Unit(row, kind, range(first, len(self.terminals))))

    def _demand(self, load: Load) -> Demand:
        own, q_mvar, p_mw = load.columns(PeakColumns), load.columns(ReactiveColumns).q_mvar, load.p_mw or 0.0
        if q_mvar is not None and (mean_mva := math.hypot(p_mw, q_mvar)):
            return Demand(_or(own.peak_mva, mean_mva), mean_mva, complex(p_mw, q_mvar) / mean_mva, p_mw / mean_mva)
        mean_mva = p_mw / (own.cos_phi or 1) if load.p_mw is not None else own.peak_mva or 0.0
        peak_mva = _or(own.peak_mva, mean_mva)
        # With the mean power alone, a unity factor keeps every loading a lower bound.
        factor = own.cos_phi or min(1.0, max(self._settings.power_factor, p_mw / peak_mva if peak_mva else 1.0))
        return Demand(peak_mva, mean_mva, complex(factor, math.sqrt(1 - factor**2)), own.cos_phi or 1.0)


def _or(given: float | None, otherwise: float) -> float:
    return otherwise if given is None else given
