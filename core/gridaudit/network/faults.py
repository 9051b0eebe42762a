"""Fault currents by the method of the equivalent voltage source (after IEC 60909)."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import Literal, cast

from gridaudit.base.memory import collector_paused
from gridaudit.base.text import Text
from gridaudit.base.working import Step
from gridaudit.network.currents import DIVISORS, Fault, FaultKind, NoFaultCurrent
from gridaudit.network.cuts import at_node
from gridaudit.network.infeeds import Converters, Machines
from gridaudit.network.nodes import Nodes
from gridaudit.network.sequence import Amended, Gap, Impedances, SequenceNetwork
from gridaudit.network.stamps import LOW_VOLTAGE_KV, PEAK_FREQUENCY_SHARE, Case, Conditions, ReturnPath, passive_stamp
from gridaudit.network.topology import Topology
from gridaudit.site.columns import Default
from gridaudit.site.machines import Converter, Generator, Motor
from gridaudit.site.model import Site
from gridaudit.site.scheme import Element
from gridaudit.site.settings import ShortCircuitSettings
from gridaudit.site.transformers import Transformer

DEAD = Text("No source or generator reaches it with the switches as they stand.")
_CORE_PATH = Text(
    "The earth-fault current depends on the core of {transformer}, as no other neutral is earthed. "
    "Give its vector group with one earthed star, and uk0_percent."
)
SINGLE_PHASE = Text("It is fed through a single-phase cable.")


def lacking(gaps: Iterable[Gap]) -> NoFaultCurrent:
    unique = list(dict.fromkeys(gaps))
    parts = tuple(Text("{name} ({columns:names})", name=gap.asset, columns=gap.columns) for gap in unique)
    columns = tuple(dict.fromkeys(column for gap in unique for column in gap.columns))
    return NoFaultCurrent(Text("The fault current needs data for: {assets}.", assets=parts), columns)


def peak_factor(z_ohm: complex) -> Step:
    """κ, from an impedance at the equivalent frequency."""
    if z_ohm.imag <= 0:
        return Step("Peak factor, κ", 1.02)
    kappa = 1.02 + 0.98 * math.exp(-3 * PEAK_FREQUENCY_SHARE * z_ohm.real / z_ohm.imag)
    inputs = {"Rc": z_ohm.real, "Xc": z_ohm.imag}
    return Step("Peak factor, κ", kappa, "", "1.02 + 0.98 × exp(−3 × 0.4 × {Rc} / {Xc})", inputs)


def peak_current(factor: Step, current_ka: float, converters_ka: float) -> Step:
    """Converters have no DC component, so κ leaves out their part of the current."""
    kappa = cast(float, factor.result)
    formula, inputs = "{κ} × √2 × {Ik}", {"κ": kappa, "Ik": current_ka}
    if converters_ka:
        formula, inputs["Ic"] = "√2 × ({κ} × ({Ik} − {Ic}) + {Ic})", converters_ka
    peak_ka = kappa * math.sqrt(2) * (current_ka - converters_ka) + math.sqrt(2) * converters_ka
    return Step("Peak current", peak_ka, "kA", formula, inputs)


def breaking_steps(initial_ka: float, fall_ka: float) -> list[Step]:
    if not fall_ka:
        return []
    return [
        Step("Decay of the near machines' currents, by μ and q", fall_ka, "kA"),
        Step("Breaking current", initial_ka - fall_ka, "kA", "{Ik} − {ΔI}", {"Ik": initial_ka, "ΔI": fall_ka}),
    ]


class FaultStudy:
    """The faults of one case. Get it from `site.network.faults(case)`.

    A place is a bus, or with `end_of` that element's end at the bus, beyond any open device.
    """

    def __init__(self, site: Site, network: Topology, case: Case, return_path: ReturnPath) -> None:
        self._conditions = Conditions(site.settings(ShortCircuitSettings), case, return_path=return_path)
        self._network = network
        self._assets = site.assets
        self._converter_rows = site.rows(Converter) if case == "max" else ()
        self._machine_rows: list[Generator | Motor] = (
            [*site.rows(Generator), *site.rows(Motor)] if case == "max" else []
        )
        self._faults: dict[tuple[FaultKind, str, str | None], Fault] = {}
        self._amended: dict[tuple[int, bool, bool], Amended] = {}
        self.nodes = network.derived(Nodes, lambda: Nodes(site, network))

    def fault(self, kind: FaultKind, bus: str, end_of: str | None = None) -> Fault:
        """The fault of this `kind` at a `bus`, or at that bus's end of the element `end_of`.

        Raises `NoFaultCurrent` if the place is dead, or the data that it depends on is missing.
        """
        # An element's end is the bus itself, unless a device there is open.
        key = kind, bus, end_of if end_of and self.nodes.at(bus, end_of) != self.nodes.at(bus) else None
        return self._faults.get(key) or self._faults.setdefault(key, self._fault(*key))

    def _fault(self, kind: FaultKind, bus: str, end_of: str | None) -> Fault:
        node, kv, positive = self.nodes.at(bus, end_of), self.nodes.kv[bus], self._positive
        if positive.island(node) not in self._live_islands:
            raise NoFaultCurrent(DEAD)
        if kind != "one_phase" and self._network.is_single_phase(bus):
            raise NoFaultCurrent(SINGLE_PHASE)
        gaps = positive.gaps(node) + self._zero.gaps(node) if kind == "one_phase" else positive.gaps(node)
        if self.converters:
            gaps += self.converters.gaps.get(positive.island(node), ())
        if kv is None:
            raise lacking([Gap(bus, ("kv",)), *gaps])
        if gaps:
            raise lacking(gaps)

        if kind == "one_phase" and (transformer := self._through_the_core.get(self._zero.island(node))):
            raise NoFaultCurrent(Text(_CORE_PATH.template, transformer=transformer))

        loop_ohm: complex | None = self._for_fault_at(node, positive).impedance(node, node)
        if kind == "one_phase" and loop_ohm is not None:
            zero = self._for_fault_at(node, self._zero, zero=True)
            loop_ohm = (2 * loop_ohm + zero.impedance(node, node)) / 3 if zero.is_earthed(node) else None
        # Inside a unit the generator's rated voltage drives the fault, whatever the bus is called.
        units = self.nodes.units.get(node)
        driving_kv = max(generator.rated_kv or kv for generator, _ in units) if units else kv
        converters_kv = 0.0
        if self.converters and self.converters.place_of:
            converters_kv = self.converters.sum_kv(self._for_fault_at(node, positive), node)
            converters_kv *= math.sqrt(3) / DIVISORS[kind][0]
        fault = Fault(kind, driving_kv, self._conditions.voltage_factor(kv), loop_ohm)
        if converters_kv:
            fault.converters_kv = converters_kv
        return fault

    def peak(self, bus: str) -> list[Step]:
        """The working of the three-phase peak current at a `bus`, whose value is the last step's result."""
        fault, node = self.fault("three_phase", bus), self.nodes.at(bus)
        factor = peak_factor(self.peak_sequence(node).impedance(node, node))
        return [factor, peak_current(factor, fault.current_ka, fault.converters_kv / abs(fault.loop_ohm or 1))]

    def breaking(self, bus: str) -> list[Step]:
        """The working of the three-phase breaking current at a `bus`, whose value is the last step's result.

        It is empty where no machine is near, as the current is then the initial one. Raises `NoFaultCurrent` if a
        near motor lacks its pole pairs.
        """
        if not self.machines:
            return []
        fault, node = self.fault("three_phase", bus), self.nodes.at(bus)
        positive = self._for_fault_at(node, self._positive)
        falls_ka, gaps = at_node(positive, node, fault.driving_kv, fault.loop_ohm or 1, None, [1]).decay_ka(
            self.machines
        )
        if gaps:
            raise lacking(gaps)
        return breaking_steps(fault.current_ka, float(falls_ka[0]))

    def breaking_defaults(self) -> tuple[Default, ...]:
        """The defaults that a decayed current relies on, beyond those of its fault."""
        return self._conditions.defaults("breaking_time_s")

    def peak_sequence(self, node: int) -> Impedances:
        """The positive sequence at the equivalent frequency, for a fault at this node."""
        return self._for_fault_at(node, self._peak, peak=True)

    @cached_property
    def converters(self) -> Converters | None:
        rows = self._converter_rows
        return Converters(rows, self._network, self.nodes, self._positive) if rows else None

    @cached_property
    def machines(self) -> Machines | None:
        if not self._machine_rows:
            return None
        machines = Machines(self._machine_rows, self._positive, self._conditions.settings.breaking_time_s)
        return machines if machines.place_of else None

    def defaults(self, kind: FaultKind | Literal["peak"], bus: str, end_of: str | None = None) -> tuple[Default, ...]:
        """The defaults that the current of a fault relies on. `kind`, `bus` and `end_of` are as for `fault`."""
        node = self.nodes.at(bus, end_of)
        defaults = (self._peak if kind == "peak" else self._positive).defaults(node)
        defaults += self._zero.defaults(node) if kind == "one_phase" else ()
        if self.converters:
            defaults += self.converters.defaults.get(self._positive.island(node), ())
        if (self.nodes.kv[bus] or math.inf) <= LOW_VOLTAGE_KV:
            defaults += self._conditions.defaults("lv_tolerance_percent")
        return defaults

    def impedances_at(self, bus: str) -> list[Step]:
        """The working of the impedances of the infeeds, machines and transformers at a `bus`."""
        if bus not in self._worked_at:
            return []
        placed = self.sequences("three_phase", self.nodes.at(bus))[0].elements
        return [step for element in self._worked_at[bus] for step in placed[element].stamp.steps]

    def added_by(self, branch: Element, kind: FaultKind) -> complex:
        """What a radial line or cable, the `branch`, adds to the `loop_ohm` of a fault of this `kind`."""
        stamps = (passive_stamp(branch, self.nodes.kv, replace(self._conditions, zero=zero)) for zero in (False, True))
        positive, zero = (1 / stamp.admittances[0][0] for stamp in stamps if stamp)
        return (2 * positive + zero) / 3 if kind == "one_phase" else positive

    def sequences(self, kind: FaultKind, node: int) -> list[Impedances]:
        """The positive sequence for a fault at this node, and for an earth fault the zero sequence too."""
        positive = self._for_fault_at(node, self._positive)
        return [positive, self._for_fault_at(node, self._zero, zero=True)] if kind == "one_phase" else [positive]

    def lacking(self, asset: str, columns: tuple[str, ...]) -> NoFaultCurrent:
        return lacking([Gap(asset, columns)])

    def _for_fault_at(self, node: int, whole: SequenceNetwork, *, zero: bool = False, peak: bool = False) -> Impedances:
        if node not in self.nodes.units:
            return whole
        if (node, zero, peak) not in self._amended:
            changed = self.nodes.place_units(node, replace(self._conditions, zero=zero, peak=peak), inside=True)
            self._amended[node, zero, peak] = Amended(whole, changed)
        return self._amended[node, zero, peak]

    def _sequence(self, *, zero: bool = False, peak: bool = False) -> SequenceNetwork:
        conditions = replace(self._conditions, zero=zero, peak=peak)
        with collector_paused():
            return SequenceNetwork(self.nodes.count, self.nodes.place_all(conditions))

    @cached_property
    def _positive(self) -> SequenceNetwork:
        return self._sequence()

    @cached_property
    def _zero(self) -> SequenceNetwork:
        return self._sequence(zero=True)

    @cached_property
    def _peak(self) -> SequenceNetwork:
        return self._sequence(peak=True)

    @cached_property
    def _live_islands(self) -> set[int]:
        supplies = self._network.supplies
        return {self._positive.island(self.nodes.at(supply.buses()[0], supply.id)) for supply in supplies}

    @cached_property
    def _through_the_core(self) -> dict[int, str]:
        """Zero-sequence islands whose only way to earth is the magnetising path of a YNyn transformer."""
        return {
            self._zero.island(placed.nodes[0]): name
            for name, placed in self._zero.elements.items()
            if not self._zero.is_earthed(placed.nodes[0]) and isinstance(self._assets[name], Transformer)
        }

    @cached_property
    def _worked_at(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for name, placed in self._positive.elements.items():
            for bus in cast(Element, self._assets[name]).buses() if placed.stamp.steps else ():
                found.setdefault(bus, []).append(name)
        return found
