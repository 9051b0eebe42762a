"""What a fault study hands over. It stands apart so that a plugin can name these without loading scipy."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from gridaudit.base.text import Text
from gridaudit.base.working import NotAssessed, Step
from gridaudit.site.columns import Default

FaultKind = Literal["three_phase", "two_phase", "one_phase"]
DIVISORS = {"three_phase": (math.sqrt(3), "√3"), "two_phase": (2.0, "2"), "one_phase": (math.sqrt(3), "√3")}
_FORMULAS = {kind: f"{{c}} × {{U}} / ({root} × √({{R}} ^ 2 + {{X}} ^ 2))" for kind, (_, root) in DIVISORS.items()}


class NoFaultCurrent(Exception):
    """A fault current cannot be worked out, because the place is dead or data is missing."""

    reason: Text
    missing: tuple[str, ...]

    def __init__(self, reason: Text, missing: tuple[str, ...] = ()) -> None:
        super().__init__(reason, missing)
        self.reason, self.missing = reason, missing

    def about(self, subject: str, item: str | None = None) -> NotAssessed:
        """This lack as the `NotAssessed` of a `subject`, or of one `item` of it."""
        return NotAssessed(subject, self.reason, item=item, missing=self.missing)


class _Loop(NamedTuple):
    kind: FaultKind
    kv: float
    voltage_factor: float
    loop_ohm: complex | None


class Fault(_Loop):
    """A fault at one place. `loop_ohm` is Z1, or (2 Z1 + Z0) / 3 for one phase; None where nothing is earthed.

    `converters_kv` is what converters add to the driving voltage: the sum of each one's current times its transfer
    impedance.
    """

    converters_kv: float = 0.0  # no field of the tuple, since programs unpack its four

    @property
    def driving_kv(self) -> float:
        return self.voltage_factor * self.kv / DIVISORS[self.kind][0]

    @property
    def current_ka(self) -> float:
        kind, kv, voltage_factor, loop_ohm = self
        driving_kv = voltage_factor * kv / DIVISORS[kind][0]
        return 0.0 if loop_ohm is None else (driving_kv + self.converters_kv) / abs(loop_ohm)

    def step(self, label: str | Text) -> Step:
        """The current as a line of working with this `label`."""
        if self.loop_ohm is None:
            return Step(label, 0.0, "kA")
        formula = _FORMULAS[self.kind]
        inputs = {"c": self.voltage_factor, "U": self.kv, "R": self.loop_ohm.real, "X": self.loop_ohm.imag}
        if self.converters_kv:
            formula = f"({{c}} × {{U}} / {DIVISORS[self.kind][1]} + {{ΣZI}}) / √({{R}} ^ 2 + {{X}} ^ 2)"
            inputs["ΣZI"] = self.converters_kv
        return Step(label, self.current_ka, "kA", formula, inputs)


@dataclass
class Through:
    """The current through a breaker for faults on one asset: the worse of three-phase and earth faults.

    `currents_ka` is for evenly spaced faults from the near end to the far end, or for one next to the breaker.
    `protects` is false for a fault behind it, on its own bus. `gaps` says what the currents leave out.
    `far_end_open_ka` is for a fault next to the breaker once the other end of its line has tripped.
    `decayed` says that machines' decay was taken off, and `undecayed` what kept it from being taken off in full.
    `peak_ka` is for a fault next to the breaker, and only if it was asked for.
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
    decayed: bool = False
    undecayed: NoFaultCurrent | None = None
    peak_ka: float | None = None
