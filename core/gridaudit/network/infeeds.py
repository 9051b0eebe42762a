"""Converters and decaying machines, as currents injected into the positive sequence."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from gridaudit.network import decay
from gridaudit.network.nodes import Nodes
from gridaudit.network.sequence import Amended, Gap, Impedances, SequenceNetwork
from gridaudit.network.spurs import Spurs
from gridaudit.network.topology import Topology
from gridaudit.site.columns import Default
from gridaudit.site.machines import Converter, Generator, Motor, MotorColumns

Phasors = NDArray[np.complex128]
Sizes = NDArray[np.float64]
DEFAULT_CURRENT_FACTOR = 1.2
_CURRENT_FACTOR = Default(
    "current_factor", "Fault current of a converter over its rated current, where none is given", DEFAULT_CURRENT_FACTOR
)
# Up to this many transfer impedances are kept. Beyond that, each node costs a solve.
_MOST_KEPT = 10_000_000


class Infeeds(Protocol):
    """Currents injected at some nodes. Arrays have one entry for each, and `place_of` says which is an element's."""

    place_of: dict[str, int]

    def transfer_ohm(self, sequence: Impedances, node: int) -> Phasors: ...


class Equivalents:
    """A few current sources that act on some neighbouring nodes as all the converters do."""

    def __init__(self, sources: Sequence[tuple[int, float]], named: Sequence[str]) -> None:
        self.place_of = {name: place for place, name in enumerate(named)}
        self.currents_ka = np.array([current_ka for _, current_ka in sources])
        self._nodes = [node for node, _ in sources]

    def transfer_ohm(self, sequence: Impedances, node: int) -> Phasors:
        return np.array([sequence.impedance(node, own) for own in self._nodes], dtype=np.complex128)


class _Elements:
    """Elements that inject a current, and the transfer impedances to them."""

    def __init__(self, positive: SequenceNetwork, node_of: dict[str, int]) -> None:
        self.place_of = {name: place for place, name in enumerate(node_of)}
        self._positive = positive
        self._nodes, self._column_of = np.unique(np.array(list(node_of.values()), dtype=np.intp), return_inverse=True)

    def transfer_ohm(self, sequence: Impedances, node: int) -> Phasors:
        """The rise in voltage at a node for a unit of current from each of them."""
        if isinstance(sequence, Amended):
            return sequence.amend(node, lambda other: self.transfer_ohm(self._positive, other))
        if not sequence.is_earthed(node):
            return np.zeros(len(self.place_of), dtype=np.complex128)
        if self._kept is None:
            return sequence.column(node)[self._rows]
        return np.asarray(self._kept[sequence.row_of(node)][self._column_of])

    @cached_property
    def _rows(self) -> NDArray[np.intp]:
        return np.array([self._positive.row_of(node) for node in self._nodes.tolist()], dtype=np.intp)[self._column_of]

    @cached_property
    def _kept(self) -> Phasors | None:
        if len(self._nodes) * self._positive.size > _MOST_KEPT:
            return None
        return np.column_stack([self._positive.column(node) for node in self._nodes.tolist()])


class Converters(_Elements):
    """Current sources. Their angles are unknown, so their sizes are added."""

    def __init__(self, rows: Sequence[Converter], network: Topology, nodes: Nodes, positive: SequenceNetwork) -> None:
        self.gaps: dict[int, tuple[Gap, ...]] = {}
        self.defaults: dict[int, tuple[Default, ...]] = {}
        node_of, currents_ka = {}, []
        for row in rows:
            node, kv = nodes.at(row.bus, row.id), nodes.kv[row.bus]
            island, factor = positive.island(node), row.current_factor
            if not positive.is_earthed(node):
                continue
            if row.sn_mva is None or kv is None:
                gap = Gap(row.bus, ("kv",)) if row.sn_mva else Gap(row.id, ("sn_mva",))
                self.gaps[island] = (*self.gaps.get(island, ()), gap)[:4]
                continue
            if factor is None:
                factor, self.defaults[island] = DEFAULT_CURRENT_FACTOR, (_CURRENT_FACTOR,)
            phases = 1 if network.is_single_phase(row.bus) else 3
            node_of[row.id] = node
            currents_ka.append(factor * row.sn_mva / (phases * kv / math.sqrt(3)))
        super().__init__(positive, node_of)
        self.currents_ka = np.array(currents_ka)
        self._sources = dict(zip(node_of, zip(node_of.values(), currents_ka, strict=True), strict=True))

    def sum_kv(self, sequence: Impedances, node: int) -> float:
        """The sum of each one's current times its transfer impedance to the node."""
        if isinstance(sequence, Amended):
            return float((np.abs(self.transfer_ohm(sequence, node)) * self.currents_ka).sum())
        return self._spurs.sum_kv[node]

    def seen_from(self, sequence: Impedances, nodes: set[int], apart: Iterable[str]) -> Converters | Equivalents:
        """As few sources as will do for faults and cuts at these nodes. The elements named stay `apart`."""
        folded_ka = None if isinstance(sequence, Amended) else self._spurs.equivalent_ka(nodes)
        if folded_ka is None:
            return self
        own = {name: self._sources[name] for name in apart if name in self._sources}
        for node, current_ka in own.values():
            folded_ka[node] = max(0.0, folded_ka[node] - current_ka)
        return Equivalents([*own.values(), *folded_ka.items()], list(own))

    @cached_property
    def _spurs(self) -> Spurs:
        at_node_ka: dict[int, float] = {}
        for node, current_ka in self._sources.values():
            at_node_ka[node] = at_node_ka.get(node, 0.0) + current_ka
        return Spurs(self._positive, at_node_ka)


class Machines(_Elements):
    """Generators and motors. What each has lost by the breaking time is a current drawn at its terminals."""

    def __init__(self, rows: Sequence[Generator | Motor], positive: SequenceNetwork, time_s: float) -> None:
        # A machine that lacks data withholds every current that it bears on, so it is not needed here.
        rows = [row for row in rows if not positive.elements[row.id].stamp.missing]
        super().__init__(positive, {row.id: positive.elements[row.id].nodes[0] for row in rows})
        self._time_s = time_s
        self._rated_ka = np.array([_rated_mva(row) / (math.sqrt(3) * (row.rated_kv or 1)) for row in rows])
        self._q = np.array([_q(row, time_s) for row in rows])
        self._siemens = np.array([positive.elements[row.id].stamp.admittances[0][0] for row in rows])

    def fed_ka(self, sequence: Impedances, fall_kv: Phasors) -> Phasors:
        """What each feeds at first, when its terminal voltage falls by this much."""
        siemens = self._siemens
        if isinstance(sequence, Amended):
            siemens = siemens.copy()
            for name in sequence.changed.keys() & self.place_of.keys():
                siemens[self.place_of[name]] = sequence.changed[name].stamp.admittances[0][0]
        return np.asarray(siemens * fall_kv)

    def lost_share(self, fed_ka: Phasors) -> Sizes:
        """1 − μ q. It is NaN for a near motor whose pole pairs are not given."""
        ratio = np.abs(fed_ka) / self._rated_ka
        return np.where(ratio > decay.NEAR_RATIO, 1 - decay.mu(ratio, self._time_s) * self._q, 0.0)

    def lacking(self, unknown: NDArray[np.bool_]) -> list[Gap]:
        return [Gap(self.names[place], ("pole_pairs",)) for place in np.flatnonzero(unknown)[:4]]

    @cached_property
    def names(self) -> list[str]:
        return list(self.place_of)


def _rated_mva(machine: Generator | Motor) -> float:
    if isinstance(machine, Generator):
        return machine.sn_mva or 0
    assert machine.rated_mw and machine.efficiency_percent and machine.cos_phi
    return machine.rated_mw / (machine.efficiency_percent / 100 * machine.cos_phi)


def _q(machine: Generator | Motor, time_s: float) -> float:
    if isinstance(machine, Generator):
        return 1.0
    pairs = machine.columns(MotorColumns).pole_pairs
    return decay.q(machine.rated_mw / pairs, time_s) if pairs and machine.rated_mw else math.nan
