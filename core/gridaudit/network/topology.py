"""The scheme as a networkx graph in which buses, elements and switching devices are all nodes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any, TypeVar, cast

from gridaudit.site.model import SITE, Site
from gridaudit.site.scheme import Bus, Cable, Device, Disconnector, Element

if TYPE_CHECKING:  # a register with no supply should not wait for it
    import networkx as nx

_T = TypeVar("_T")


class Topology:
    """How a site's assets are connected."""

    def __init__(self, site: Site) -> None:
        self._site = site
        self._derived: dict[object, Any] = {}
        self._devices = site.rows(Device)
        self._bus_ids = {bus.id for bus in site.rows(Bus)}
        grouped: dict[tuple[str, str], list[Device]] = defaultdict(list)
        for device in self._devices:
            if device.to not in self._bus_ids:
                grouped[device.to, device.bus].append(device)
        self._in_ends = {end: _from_the_bus_outward(devices) for end, devices in grouped.items()}
        self.open_ends = sorted({(d.to, d.bus) for d in self._devices if not d.closed} & grouped.keys())

    def devices_in(self, element_id: str, bus_id: str) -> Sequence[Device]:
        """The devices in the end of `element_id` that is at `bus_id`, in order from the bus outward."""
        return self._in_ends.get((element_id, bus_id), ())

    def is_connected(self, element_id: str, bus_id: str) -> bool:
        """True if every device in the end of `element_id` that is at `bus_id` is closed."""
        devices = self._in_ends.get((element_id, bus_id))
        return not devices or all(device.closed for device in devices)

    @cached_property
    def couplers(self) -> Sequence[Device]:
        """The devices that lead from one bus to another."""
        return [device for device in self._devices if device.to in self._bus_ids]

    def conducts(self, coupler: Device) -> bool:
        return coupler.closed and all(self.is_connected(coupler.id, bus) for bus in (coupler.bus, coupler.to))

    @cached_property
    def graph(self) -> nx.Graph[str]:
        """Every connection, open or closed. Nodes are ids."""
        import networkx as nx

        graph: nx.Graph[str] = nx.Graph()
        graph.add_nodes_from(bus.id for bus in self._site.rows(Bus))
        ends = [(element.id, bus) for element in self._site.rows(Element) for bus in element.buses()]
        ends += [(coupler.id, bus) for coupler in self.couplers for bus in (coupler.bus, coupler.to)]
        chains = ([bus, *[device.id for device in self.devices_in(name, bus)], name] for name, bus in ends)
        graph.add_edges_from(edge for chain in chains for edge in pairwise(chain))
        frozen: nx.Graph[str] = nx.freeze(graph)
        return frozen

    @cached_property
    def supplies(self) -> Sequence[Element]:
        """The grid infeeds and generators."""
        return [element for element in self._site.rows(Element) if element.supplies]

    @cached_property
    def upstream(self) -> Mapping[str, str | None]:
        """For each live node, the next one on a shortest way to a supply. Nearest the supplies come first."""
        if not self.supplies:
            return {}
        import networkx as nx

        tree = nx.bfs_edges(self._closed_graph, SITE)
        return {node: None if parent == SITE else parent for parent, node in tree}

    @cached_property
    def radial(self) -> frozenset[str]:
        """The live nodes that can be reached from a supply only through their `upstream` node."""
        import networkx as nx

        # A block of two nodes is a bridge, and blocks are found in a third of the time.
        blocks = cast(Iterable[set[str]], nx.biconnected_components(self._closed_graph))
        bridges = {frozenset(block) for block in blocks if len(block) == 2}
        return frozenset(node for node, parent in self.upstream.items() if {node, parent or SITE} in bridges)

    def is_single_phase(self, node: str) -> bool:
        """True if the `node` is a single-phase cable, or is fed through one."""
        return node in self._single_phase

    def derived(self, key: object, build: Callable[[], _T]) -> _T:
        """The result of calling `build`, which is made once for this scheme and kept under `key`.

        It must not depend on ages, rates, costs or breaking currents.
        """
        if key not in self._derived:
            self._derived[key] = build()
        found: _T = self._derived[key]
        return found

    @cached_property
    def _single_phase(self) -> set[str]:
        cables = {cable.id for cable in self._site.rows(Cable) if cable.phases == 1}
        found: set[str] = set()
        for node, parent in self.upstream.items() if cables else ():
            if node in cables or parent in found:
                found.add(node)
        return found

    @cached_property
    def _closed_graph(self) -> nx.Graph[str]:
        import networkx as nx

        # The reserved id joins all supplies, so that a feed from two sides shows as a loop.
        open_ids = {device.id for device in self._devices if not device.closed}
        graph: nx.Graph[str] = nx.Graph(edge for edge in self.graph.edges if open_ids.isdisjoint(edge))
        graph.add_node(SITE)
        graph.add_edges_from((SITE, supply.id) for supply in self.supplies)
        return graph


def _from_the_bus_outward(devices: list[Device]) -> list[Device]:
    """The usual bay: a disconnector, the breaker or fuses, then any other disconnectors.

    Devices with a `position` take that place, and the rest fill the places left.
    """
    if len(devices) == 1:
        return devices
    is_usual = len(devices) == 2 and len({isinstance(device, Disconnector) for device in devices}) == 2
    ordered = devices if is_usual and devices[0].position is None else sorted(devices, key=_data_then_id)
    free = [device for device in ordered if device.position is None]
    isolating = [device for device in free if isinstance(device, Disconnector)]
    bay = [*isolating[:1], *(d for d in free if not isinstance(d, Disconnector)), *isolating[1:]]
    placed = [(device.position, device) for device in ordered if device.position is not None]
    for position, device in sorted(placed, key=lambda pair: pair[0]):
        bay.insert(position - 1, device)
    return bay


def _data_then_id(device: Device) -> tuple[object, ...]:
    # Ordering by the data first keeps results the same when ids or rows are shuffled.
    numbers = [(name, value) for name, value in device.__dict__.items() if isinstance(value, float)]
    return device.closed, device.table_name, numbers, str(device.commissioned), device.id
