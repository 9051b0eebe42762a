"""Where a device cuts the network, and the current that crosses that cut."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from gridaudit.network.infeeds import Converters, Infeeds, Machines, Phasors, Sizes
from gridaudit.network.sequence import Gap, Impedances


class End(NamedTuple):
    element: str
    bus: str
    number: int


class Cut(NamedTuple):
    """The breaker carries what these ends feed in; with `rest`, what all other ends at the node do."""

    ends: Sequence[End]
    rest: bool = False


def fed(sequence: Impedances, end: End, faulted: int) -> complex:
    """The current out of an element's end, for each unit drawn at the faulted node."""
    placed = sequence.elements.get(end.element)
    if placed is None or end.number not in placed.stamp.ends or not sequence.is_earthed(faulted):
        return 0j
    row = placed.stamp.admittances[placed.stamp.ends.index(end.number)]
    total = 0j
    for admittance, node in zip(row, placed.nodes, strict=True):
        total += admittance * sequence.impedance(node, faulted)
    return total


def worst_phase(shares: np.ndarray) -> np.ndarray:
    """In an earth fault the healthy phases carry current too, where the two sequences split differently."""
    if len(shares) == 1:
        return np.asarray(np.abs(shares[0]))
    return np.asarray(np.maximum(np.abs(2 * shares[0] + shares[1]), np.abs(shares[1] - shares[0])) / 3)


def worst_share(shares: Sequence[complex]) -> float:
    """`worst_phase` for one place."""
    positive, zero = shares[0], shares[-1]
    return abs(positive) if len(shares) == 1 else max(abs(2 * positive + zero), abs(zero - positive)) / 3


class Places(NamedTuple):
    """Faults of one kind at several places, each with an entry in `loop_ohm` and a column in `shares`.

    They lie at or between the `nodes`.
    `transfer_ohm` gives a row of impedances for each place. With no `cut`, the whole fault current is meant.
    """

    positive: Impedances
    nodes: tuple[int, ...]
    cut: Cut | None
    driving_kv: float
    loop_ohm: Phasors
    shares: Phasors
    transfer_ohm: Callable[[Infeeds], Phasors]

    def from_converters_ka(self, every: Converters) -> Sizes:
        cut_elements = [end.element for end in self.cut.ends] if self.cut else []
        placed = [self.positive.elements[name] for name in cut_elements if name in self.positive.elements]
        nodes = {*self.nodes, *(node for element in placed for node in element.nodes)}
        converters = every.seen_from(self.positive, nodes, cut_elements)
        drawn = self._drawn(converters)
        passing = self._passing(converters, drawn.shape[1])
        positive, zero = self.shares[0, :, None], self.shares[-1, :, None]
        parts = np.abs((2 * positive + zero) / 3 * drawn + passing)
        faulted_ka = np.einsum("ij,j->i", parts, converters.currents_ka)
        if len(self.shares) == 1:
            return np.asarray(faulted_ka)
        healthy_ka = np.einsum("ij,j->i", np.abs((zero - positive) / 3 * drawn) + abs(passing), converters.currents_ka)
        # Whichever phase is the worse with the converters, less the worse one without them.
        initial_ka = self.driving_kv / np.abs(self.loop_ohm)
        faulted_ka += initial_ka * np.abs(2 * self.shares[0] + self.shares[1]) / 3
        healthy_ka += initial_ka * np.abs(self.shares[1] - self.shares[0]) / 3
        return np.asarray(np.maximum(faulted_ka, healthy_ka) - initial_ka * worst_phase(self.shares))

    def decay_ka(self, machines: Machines) -> tuple[Sizes, list[Gap]]:
        """The fall of a three-phase current by the breaking time, and the motors that had to be left undecayed."""
        drawn = self._drawn(machines)
        fed_ka = machines.fed_ka(self.positive, self.driving_kv * drawn)
        lost = machines.lost_share(fed_ka)
        if not lost.any():
            return np.zeros(len(self.loop_ohm)), []
        crossing_ka = (self.shares[0, :, None] * drawn + self._passing(machines, drawn.shape[1])) * fed_ka
        unknown = (np.isnan(lost) & (np.abs(crossing_ka) > 1e-9)).any(axis=0)
        initial_ka = self.shares[0] * self.driving_kv / self.loop_ohm
        fall_ka = np.abs(initial_ka) - np.abs(initial_ka - (np.nan_to_num(lost) * crossing_ka).sum(axis=1))
        return np.where(np.abs(fall_ka) < 1e-9, 0.0, fall_ka), machines.lacking(np.asarray(unknown))

    def _drawn(self, infeeds: Infeeds) -> Phasors:
        """What the fault draws of a unit of current from each."""
        return self.transfer_ohm(infeeds) / self.loop_ohm[:, None]

    def _passing(self, infeeds: Infeeds, count: int) -> Phasors:
        """What would cross the cut of a unit of current from each, with no fault."""
        passing = np.zeros(count, dtype=np.complex128)
        for end in self.cut.ends if self.cut else ():
            if end.element in infeeds.place_of:
                passing[infeeds.place_of[end.element]] += 1
            placed = self.positive.elements.get(end.element)
            if placed and end.number in placed.stamp.ends:
                row = placed.stamp.admittances[placed.stamp.ends.index(end.number)]
                for y, node in zip(row, placed.nodes, strict=True):
                    passing -= y * infeeds.transfer_ohm(self.positive, node)
        return -passing if self.cut and self.cut.rest else passing


def at_node(
    positive: Impedances, node: int, driving_kv: float, loop_ohm: complex, cut: Cut | None, shares: Sequence[complex]
) -> Places:
    def transfer_ohm(infeeds: Infeeds) -> Phasors:
        return infeeds.transfer_ohm(positive, node)[None]

    return Places(positive, (node,), cut, driving_kv, np.array([loop_ohm]), np.array(shares)[:, None], transfer_ohm)
