"""The current through a breaker, for faults on either side of it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property, reduce
from typing import Literal, cast

import numpy as np

from gridaudit.base.text import Text
from gridaudit.base.working import Step
from gridaudit.network.currents import Fault, FaultKind, NoFaultCurrent, Through
from gridaudit.network.cuts import Cut, End, Places, at_node, fed, worst_phase, worst_share
from gridaudit.network.faults import (
    FaultStudy,
    breaking_steps,
    lacking,
    peak_current,
    peak_factor,
)
from gridaudit.network.infeeds import Infeeds, Phasors, Sizes
from gridaudit.network.sequence import Impedances
from gridaudit.network.stamps import LOW_VOLTAGE_KV
from gridaudit.network.topology import Topology
from gridaudit.site.model import Site
from gridaudit.site.scheme import Branch, Device, Element

Moment = Literal["initial", "breaking", "peak"]
POINTS = 201
# The weights of a line's two ends at each point along it, and their products.
_FAR = np.linspace(0, 1, POINTS, dtype=np.complex128)
_NEAR = 1 - _FAR
_NEAR_NEAR, _NEAR_FAR, _FAR_FAR = _NEAR * _NEAR, _NEAR * _FAR, _FAR * _FAR
OPEN = Text("It stands open, or in series with an open device, so no fault current flows through it.")


class Bays:
    def __init__(self, site: Site, network: Topology, study: FaultStudy, moment: Moment) -> None:
        self._assets, self._network, self._elements = site.assets, network, site.rows(Element)
        self._study, self._moment = study, moment
        self._converters = study.converters if study.converters and study.converters.place_of else None
        self._machines = study.machines if moment == "breaking" else None
        self._worked_out: dict[tuple[object, ...], Through] = {}

    def through(self, breaker: Device, onward_ka: float) -> list[Through]:
        target = self._assets[breaker.to]
        if isinstance(target, Element):
            if not self._network.is_connected(target.id, breaker.bus):
                raise NoFaultCurrent(OPEN)
            end = End(target.id, breaker.bus, target.buses().index(breaker.bus))
            return [*self._onward(Cut([end]), end, onward_ka), self._faults(Cut([end]), end.bus, protects=False)]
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
            Cut([end for bus in sorted(buses) for end in self._ends[bus]], rest=buses is others)
            for buses in (others, behind)
        ]
        cut = min(cuts, key=lambda cut: len(cut.ends))
        yield self._faults(cut, faulted)
        for end in self._unguarded(zone):
            yield from self._onward(cut, end, onward_ka)

    def _onward(self, cut: Cut, first: End, onward_ka: float) -> Iterator[Through]:
        """An element, then the branches beyond it that have no breaker, for as long as the current is that high."""
        pending, seen, home = [(first, 0.0)], {first.element}, self._study.nodes.at(first.bus)
        while pending:
            end, start_km = pending.pop()
            found = self._faults(cut, end.bus, end)
            if end is not first:
                found = replace(found, start_km=start_km, bus_fault_ka=0.0, far_end_open_ka=None)
            yield found
            element = self._assets[end.element]
            if not isinstance(element, Branch) or len(found.currents_ka) == 1 or found.currents_ka[-1] <= onward_ka:
                continue
            far = element.buses()[1 - end.number]
            beyond = list(self._unguarded(self._reach(far, set(), past_breakers=False)))
            if self._study.nodes.at(far) != home and End(element.id, far, 1 - end.number) in beyond:
                fresh = [
                    next_end
                    for next_end in beyond
                    if next_end.element not in seen and isinstance(self._assets[next_end.element], Branch)
                ]
                seen.update(next_end.element for next_end in fresh)
                pending += [(next_end, start_km + (getattr(element, "length_km", None) or 0)) for next_end in fresh]

    def _unguarded(self, buses: set[str]) -> Iterator[End]:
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
    def _ends(self) -> dict[str, list[End]]:
        ends = defaultdict(list)
        for element in self._elements:
            for number, bus in enumerate(element.buses()):
                if self._network.is_connected(element.id, bus):
                    ends[bus].append(End(element.id, bus, number))
        return ends

    def _faults(self, cut: Cut, bus: str, inside: End | None = None, *, protects: bool = True) -> Through:
        """Kept, because each rating that is tried for a breaker asks again."""
        key = (*cut.ends, cut.rest, bus, inside, protects)
        if key not in self._worked_out:
            self._worked_out[key] = self._work_out(cut, bus, inside, protects)
        return self._worked_out[key]

    def _work_out(self, cut: Cut, bus: str, inside: End | None, protects: bool) -> Through:
        found = Through(inside.element if inside else bus, protects)
        element, far = self._assets[found.asset], None
        if inside and isinstance(element, Branch):
            far = End(element.id, element.buses()[1 - inside.number], 1 - inside.number)
        curves = []
        near_ka = 0.0
        kinds: tuple[FaultKind, ...] = ("three_phase", "one_phase")
        for kind in kinds:
            try:
                near = self._study.fault(kind, bus)
                found.defaults += self._study.defaults(kind, bus)
                found.bus_fault_ka = max(found.bus_fault_ka, near.current_ka)
                shares = self._shares(kind, cut, bus, inside)
                current_ka = self._show(found, near, shares, Text("near end") if far else None)
                current_ka, converters_ka = self._show_infeeds(found, near, shares, cut, bus, None, current_ka)
                near_ka = max(near_ka, current_ka)
                if self._moment == "peak" and current_ka:
                    factor = self._peak_factor(kind, cut, bus, inside)
                    found.steps += [factor, peak_current(factor, current_ka, converters_ka)]
                    found.defaults += self._study.defaults("peak", bus)
                    found.peak_ka = max(found.peak_ka or 0.0, cast(float, found.steps[-1].result))
                if inside and far and near.loop_ohm is not None:
                    curves.append(self._along(found, near, shares, cut, inside, far))
            except NoFaultCurrent as gap:
                if gap.missing and gap.reason not in [known.reason for known in found.gaps]:
                    found.gaps.append(gap)
                if kind == "one_phase" and not found.steps:
                    raise (found.gaps[0] if found.gaps else gap) from None
        found.currents_ka = reduce(np.maximum, curves).tolist() if curves else [near_ka]
        found.currents_ka[0] = near_ka
        return found

    def _shares(self, kind: FaultKind, cut: Cut, bus: str, inside: End | None) -> list[complex]:
        """The part of the fault current that passes the breaker, in the positive and the zero sequence."""
        node = self._study.nodes.at(bus, inside.element if inside else None)
        return [_share(sequence, cut, node, inside) for sequence in self._study.sequences(kind, node)]

    def _peak_factor(self, kind: FaultKind, cut: Cut, bus: str, inside: End | None) -> Step:
        """That of the infeed through the device, which may be far more inductive than the whole fault."""
        node = self._study.nodes.at(bus)
        sequence = self._study.peak_sequence(node)
        whole_ohm, share = sequence.impedance(node, node), _share(sequence, cut, node, inside)
        if abs(share) < 1e-9:
            return peak_factor(whole_ohm)
        own_ohm = whole_ohm / share
        factors = [peak_factor(complex(abs(own_ohm.real), abs(own_ohm.imag)))]
        factors += [peak_factor(whole_ohm)] if kind == "one_phase" else []
        return max(factors, key=lambda factor: cast(float, factor.result))

    def _infeeds_ka(self, found: Through, places: Places, bus: str) -> tuple[Sizes, Sizes]:
        """What converters add at each place, and what the machines' decay takes off."""
        added_ka = fall_ka = np.zeros(len(places.loop_ohm))
        if self._converters:
            added_ka = places.from_converters_ka(self._converters)
        # Earth faults are taken not to decay, and a low-voltage breaker opens within the first cycles.
        if self._machines and len(places.shares) == 1 and (self._study.nodes.kv[bus] or 0) > LOW_VOLTAGE_KV:
            fall_ka, gaps = places.decay_ka(self._machines)
            found.undecayed = found.undecayed or (lacking(gaps) if gaps else None)
            if fall_ka.any() and not found.decayed:
                found.decayed = True
                found.defaults += self._study.breaking_defaults()
        return np.where(added_ka < 1e-9, 0.0, added_ka), fall_ka

    def _show_infeeds(
        self,
        found: Through,
        fault: Fault,
        shares: list[complex],
        cut: Cut,
        bus: str,
        end_of: str | None,
        current_ka: float,
    ) -> tuple[float, float]:
        """The current with converters and decay, and the converters' part of it."""
        if not (self._converters or self._machines) or fault.loop_ohm is None:
            return current_ka, 0.0
        node = self._study.nodes.at(bus, end_of)
        places = at_node(
            self._study.sequences("three_phase", node)[0], node, fault.driving_kv, fault.loop_ohm, cut, shares
        )
        added_ka, fall_ka = (float(values[0]) for values in self._infeeds_ka(found, places, bus))
        if added_ka:
            inputs = {"I": current_ka, "Ic": added_ka}
            current_ka += added_ka
            found.steps.append(Step("With what converters feed through it", current_ka, "kA", "{I} + {Ic}", inputs))
        found.steps += breaking_steps(current_ka, fall_ka)
        return max(0.0, current_ka - fall_ka), added_ka

    def _show(self, found: Through, fault: Fault, shares: Sequence[complex], where: Text | None) -> float:
        fault = Fault(*fault) if fault.converters_kv else fault  # they take ways of their own
        share = worst_share(shares)
        share = 0.0 if share < 1e-9 else share  # what is left of a sum that cancels
        place = Text("{asset}, {where}", asset=found.asset, where=where) if where else found.asset
        label = (
            Text("Earth fault at {place}", place=place)
            if fault.kind == "one_phase"
            else Text("Three-phase fault at {place}", place=place)
        )
        inputs = {"share": share, "Ik": fault.current_ka}
        through_ka = share * inputs["Ik"]
        found.steps += [
            fault.step(label),
            Step("Of that, through the breaker", through_ka, "kA", "{share} × {Ik}", inputs),
        ]
        return through_ka

    def _along(self, found: Through, near: Fault, near_shares: list[complex], cut: Cut, start: End, end: End) -> Sizes:
        study, kind = self._study, near.kind
        far, far_shares = study.fault(kind, end.bus, end.element), self._shares(kind, cut, end.bus, end)
        found.defaults += study.defaults(kind, end.bus, end.element)
        far_ka = self._show(found, far, far_shares, Text("far end"))
        self._show_infeeds(found, far, far_shares, cut, end.bus, end.element, far_ka)
        i, j = study.nodes.at(start.bus), study.nodes.at(end.bus, end.element)
        impedances, opened = [], []
        for sequence in study.sequences(kind, i):
            stamp = sequence.elements[start.element].stamp
            if stamp.missing:  # a line between two joined buses bears on neither bus's own current
                raise study.lacking(start.element, stamp.missing)
            z_ii, z_jj, z_ij = sequence.impedance(i, i), sequence.impedance(j, j), sequence.impedance(i, j)
            z_line = 1 / stamp.admittances[0][0]
            impedances.append(_NEAR_NEAR * z_ii + _FAR_FAR * z_jj + _NEAR_FAR * (2 * z_ij + z_line))
            # Taking the line out of the network changes the bus's impedance by this much, or leaves it no infeed.
            change, rest = (z_ii - z_ij) ** 2, z_line - (z_ii + z_jj - 2 * z_ij)
            is_only_path = abs(rest) < 1e-9 * abs(z_line)
            opened.append(
                z_ii + change / rest if not is_only_path else z_ii if abs(change / z_line**2) < 1e-9 else np.inf
            )
        open_ohm = abs(opened[0] if len(opened) == 1 else 2 * opened[0] + opened[1]) / (2 * len(opened) - 1)
        loop_ohm = impedances[0] if len(impedances) == 1 else (2 * impedances[0] + impedances[1]) / 3
        shares = _between(near_shares, far_shares)
        currents_ka, open_ka = near.driving_kv / np.abs(loop_ohm) * worst_phase(shares), near.driving_kv / open_ohm
        if self._converters or self._machines:
            positive = study.sequences("three_phase", i)[0]

            def along_ohm(infeeds: Infeeds) -> Phasors:
                return _between(infeeds.transfer_ohm(positive, i), infeeds.transfer_ohm(positive, j)).T

            def opened_ohm(infeeds: Infeeds) -> Phasors:
                return _without_line(positive, infeeds, start.element, i, j)[None]

            places = Places(positive, (i, j), cut, near.driving_kv, loop_ohm, shares, along_ohm)
            currents_ka = np.maximum(0.0, currents_ka + np.subtract(*self._infeeds_ka(found, places, start.bus)))
            if open_ka:
                whole = np.ones((len(opened), 1), dtype=np.complex128)
                alone_ohm = np.array([(2 * opened[0] + opened[-1]) / 3])
                places = Places(positive, (i, j), None, near.driving_kv, alone_ohm, whole, opened_ohm)
                open_ka += float(np.subtract(*self._infeeds_ka(found, places, start.bus))[0])
        found.far_end_open_ka = max(found.far_end_open_ka or 0.0, open_ka)
        return np.asarray(currents_ka)


def _between(near: Sequence[complex] | Phasors, far: Sequence[complex] | Phasors) -> Phasors:
    """A row for each quantity, going evenly from its value at the near end to that at the far end."""
    return np.asarray(np.asarray(near)[:, None] * _NEAR + np.asarray(far)[:, None] * _FAR)


def _share(sequence: Impedances, cut: Cut, node: int, inside: End | None) -> complex:
    total = 0j
    for end in cut.ends:
        total += fed(sequence, end, node) - (end == inside)
    return (inside is None) - total if cut.rest else total


def _without_line(positive: Impedances, infeeds: Infeeds, line: str, i: int, j: int) -> Phasors:
    """The transfer impedances from node i once the line from there to j is open."""
    z_line = 1 / positive.elements[line].stamp.admittances[0][0]
    z_ii, z_jj, z_ij = positive.impedance(i, i), positive.impedance(j, j), positive.impedance(i, j)
    near_ohm = infeeds.transfer_ohm(positive, i)
    across_ohm, rest = near_ohm - infeeds.transfer_ohm(positive, j), z_line - (z_ii + z_jj - 2 * z_ij)
    if abs(rest) < 1e-9 * abs(z_line):  # the only path: whatever feeds through it is cut off
        return np.where(np.abs(across_ohm) < 0.5 * abs(z_line), near_ohm, 0j)
    return near_ohm + (z_ii - z_ij) * across_ohm / rest
