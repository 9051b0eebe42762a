"""The current through a breaker, for faults on either side of it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gridaudit.base.text import Text
from gridaudit.base.working import Step
from gridaudit.network.faults import Fault, FaultKind, FaultStudy, NoFaultCurrent
from gridaudit.network.sequence import Impedances
from gridaudit.network.topology import Topology
from gridaudit.site.columns import Default
from gridaudit.site.model import Site
from gridaudit.site.scheme import Branch, Device, Element

POINTS = 201
OPEN = Text("It stands open, or in series with an open device, so no fault current flows through it.")


class _End(NamedTuple):
    element: str
    bus: str
    number: int


class _Cut(NamedTuple):
    """The breaker carries what these ends feed in; with `rest`, what all other ends at the node do."""

    ends: Sequence[_End]
    rest: bool = False


@dataclass
class Through:
    """The current through a breaker for faults on one asset: the worse of three-phase and earth faults.

    `currents_ka` is for evenly spaced faults from the near end to the far end, or for one next to the breaker.
    `protects` is false for a fault behind it, on its own bus. `gaps` says what the currents leave out.
    `far_end_open_ka` is for a fault next to the breaker once the other end of its line has tripped.
    """

    asset: str
    protects: bool
    bus_fault_ka: float = 0.0
    far_end_open_ka: float | None = None
    start_km: float = 0.0
    currents_ka: list[float] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    defaults: list[Default] = field(default_factory=list)
    gaps: list[NoFaultCurrent] = field(default_factory=list)


class Bays:
    def __init__(self, site: Site, network: Topology, study: FaultStudy) -> None:
        self._assets, self._network, self._elements = site.assets, network, site.rows(Element)
        self._study = study

    def through(self, breaker: Device, onward_ka: float) -> list[Through]:
        target = self._assets[breaker.to]
        if isinstance(target, Element):
            if not self._network.is_connected(target.id, breaker.bus):
                raise NoFaultCurrent(OPEN)
            end = _End(target.id, breaker.bus, target.buses().index(breaker.bus))
            return [*self._onward(_Cut([end]), end, onward_ka), self._faults(_Cut([end]), end.bus, protects=False)]
        coupler = target if isinstance(target, Device) else breaker
        if not self._network.conducts(coupler):
            raise NoFaultCurrent(OPEN)
        sides = ((coupler.to, coupler.bus), (coupler.bus, coupler.to))
        return [found for faulted, feeding in sides for found in self._coupler_side(faulted, feeding, onward_ka)]

    def _coupler_side(self, faulted: str, feeding: str, onward_ka: float) -> Iterator[Through]:
        """In a ring the split is not unique, so this breaker is taken as the last one to clear."""
        zone = self._reach(faulted, {feeding}, past_breakers=False)
        behind = self._reach(feeding, zone, past_breakers=True)
        others = self._reach(faulted, behind, past_breakers=True)
        cuts = [
            _Cut([end for bus in sorted(buses) for end in self._ends[bus]], rest=buses is others)
            for buses in (others, behind)
        ]
        cut = min(cuts, key=lambda cut: len(cut.ends))
        yield self._faults(cut, faulted)
        for end in self._unguarded(zone):
            yield from self._onward(cut, end, onward_ka)

    def _onward(self, cut: _Cut, first: _End, onward_ka: float) -> Iterator[Through]:
        """An element, then the branches beyond it that have no breaker, for as long as the current is that high."""
        pending, seen, home = [(first, 0.0)], {first.element}, self._study.nodes.at(first.bus)
        while pending:
            end, start_km = pending.pop()
            found = self._faults(cut, end.bus, end)
            found.start_km = start_km
            if end is not first:
                found.bus_fault_ka, found.far_end_open_ka = 0.0, None
            yield found
            element = self._assets[end.element]
            if not isinstance(element, Branch) or len(found.currents_ka) == 1 or found.currents_ka[-1] <= onward_ka:
                continue
            far = element.buses()[1 - end.number]
            beyond = list(self._unguarded(self._reach(far, set(), past_breakers=False)))
            if self._study.nodes.at(far) != home and _End(element.id, far, 1 - end.number) in beyond:
                fresh = [
                    next_end
                    for next_end in beyond
                    if next_end.element not in seen and isinstance(self._assets[next_end.element], Branch)
                ]
                seen.update(next_end.element for next_end in fresh)
                pending += [(next_end, start_km + (getattr(element, "length_km", None) or 0)) for next_end in fresh]

    def _unguarded(self, buses: set[str]) -> Iterator[_End]:
        for end in (end for bus in sorted(buses) for end in self._ends[bus]):
            if not any(device.clears_faults() for device in self._network.devices_in(end.element, end.bus)):
                yield end

    def _reach(self, start: str, barred: set[str], *, past_breakers: bool) -> set[str]:
        found, pending = {start}, [start]
        while pending:
            for bus, clears in self._links[pending.pop()]:
                if bus not in found and bus not in barred and (past_breakers or not clears):
                    found.add(bus)
                    pending.append(bus)
        return found

    @cached_property
    def _links(self) -> dict[str, list[tuple[str, bool]]]:
        network, links = self._network, defaultdict(list)
        for coupler in filter(network.conducts, network.couplers):
            in_series = [*network.devices_in(coupler.id, coupler.bus), *network.devices_in(coupler.id, coupler.to)]
            clears = any(device.clears_faults() for device in (coupler, *in_series))
            links[coupler.bus].append((coupler.to, clears))
            links[coupler.to].append((coupler.bus, clears))
        return links

    @cached_property
    def _ends(self) -> dict[str, list[_End]]:
        ends = defaultdict(list)
        for element in self._elements:
            for number, bus in enumerate(element.buses()):
                if self._network.is_connected(element.id, bus):
                    ends[bus].append(_End(element.id, bus, number))
        return ends

    def _faults(self, cut: _Cut, bus: str, inside: _End | None = None, *, protects: bool = True) -> Through:
        found = Through(inside.element if inside else bus, protects)
        element, far = self._assets[found.asset], None
        if inside and isinstance(element, Branch):
            far = _End(element.id, element.buses()[1 - inside.number], 1 - inside.number)
        curves = []
        near_ka = 0.0
        kinds: tuple[FaultKind, ...] = ("three_phase", "one_phase")
        for kind in kinds:
            try:
                near = self._study.fault(kind, bus)
                found.defaults += self._study.defaults(kind, bus)
                found.bus_fault_ka = max(found.bus_fault_ka, near.current_ka)
                shares = self._shares(kind, cut, bus, inside)
                near_ka = max(near_ka, self._show(found, near, shares, Text("near end") if far else None))
                if inside and far and near.loop_ohm is not None:
                    curves.append(self._along(found, near, shares, cut, inside, far))
            except NoFaultCurrent as gap:
                if gap.missing and gap.reason not in [known.reason for known in found.gaps]:
                    found.gaps.append(gap)
                if kind == "one_phase" and not found.steps:
                    raise (found.gaps[0] if found.gaps else gap) from None
        found.currents_ka = np.max(curves, axis=0).tolist() if curves else [near_ka]
        found.currents_ka[0] = near_ka
        return found

    def _shares(self, kind: FaultKind, cut: _Cut, bus: str, inside: _End | None) -> list[complex]:
        """The part of the fault current that passes the breaker, in the positive and the zero sequence."""
        node = self._study.nodes.at(bus, inside.element if inside else None)
        shares = []
        for sequence in self._study.sequences(kind, node):
            fed = sum((_fed(sequence, end, node) - (end == inside) for end in cut.ends), 0j)
            shares.append((inside is None) - fed if cut.rest else fed)
        return shares

    def _show(self, found: Through, fault: Fault, shares: Sequence[complex], where: Text | None) -> float:
        share = float(_worst_phase(np.array(shares)))
        share = 0.0 if share < 1e-9 else share  # what is left of a sum that cancels
        place = Text("{asset}, {where}", asset=found.asset, where=where) if where else found.asset
        label = (
            Text("Earth fault at {place}", place=place)
            if fault.kind == "one_phase"
            else Text("Three-phase fault at {place}", place=place)
        )
        inputs = {"share": share, "Ik": fault.current_ka}
        found.steps += [
            fault.step(label),
            Step("Of that, through the breaker", share * fault.current_ka, "kA", "{share} × {Ik}", inputs),
        ]
        return share * fault.current_ka

    def _along(
        self, found: Through, near: Fault, near_shares: list[complex], cut: _Cut, start: _End, end: _End
    ) -> list[float]:
        study, kind = self._study, near.kind
        far, far_shares = study.fault(kind, end.bus, end.element), self._shares(kind, cut, end.bus, end)
        found.defaults += study.defaults(kind, end.bus, end.element)
        self._show(found, far, far_shares, Text("far end"))
        i, j = study.nodes.at(start.bus), study.nodes.at(end.bus, end.element)
        x = np.linspace(0, 1, POINTS)
        impedances, opened = [], []
        for sequence in study.sequences(kind, i):
            stamp = sequence.elements[start.element].stamp
            if stamp.missing:  # a line between two joined buses bears on neither bus's own current
                raise study.lacking(start.element, stamp.missing)
            z_ii, z_jj, z_ij = sequence.impedance(i, i), sequence.impedance(j, j), sequence.impedance(i, j)
            z_line = 1 / stamp.admittances[0][0]
            impedances.append((1 - x) ** 2 * z_ii + x**2 * z_jj + x * (1 - x) * (2 * z_ij + z_line))
            # Taking the line out of the network changes the bus's impedance by this much, or leaves it no infeed.
            change, rest = (z_ii - z_ij) ** 2, z_line - (z_ii + z_jj - 2 * z_ij)
            is_only_path = abs(rest) < 1e-9 * abs(z_line)
            opened.append(
                z_ii + change / rest if not is_only_path else z_ii if abs(change / z_line**2) < 1e-9 else np.inf
            )
        open_ohm = abs(opened[0] if len(opened) == 1 else 2 * opened[0] + opened[1]) / (2 * len(opened) - 1)
        found.far_end_open_ka = max(found.far_end_open_ka or 0.0, near.driving_kv / open_ohm)
        loop_ohm = impedances[0] if len(impedances) == 1 else (2 * impedances[0] + impedances[1]) / 3
        shares = np.outer(near_shares, 1 - x) + np.outer(far_shares, x)
        currents: list[float] = (near.driving_kv / np.abs(loop_ohm) * _worst_phase(shares)).tolist()
        return currents


def _fed(sequence: Impedances, end: _End, faulted: int) -> complex:
    """The current out of an element's end, for each unit drawn at the faulted node."""
    placed = sequence.elements.get(end.element)
    if placed is None or end.number not in placed.stamp.ends or not sequence.is_earthed(faulted):
        return 0j
    row = placed.stamp.admittances[placed.stamp.ends.index(end.number)]
    return sum((y * sequence.impedance(node, faulted) for y, node in zip(row, placed.nodes, strict=True)), 0j)


def _worst_phase(shares: np.ndarray) -> np.ndarray:
    """In an earth fault the healthy phases carry current too, where the two sequences split differently."""
    if len(shares) == 1:
        return np.asarray(np.abs(shares[0]))
    return np.asarray(np.maximum(np.abs(2 * shares[0] + shares[1]), np.abs(shares[1] - shares[0])) / 3)
