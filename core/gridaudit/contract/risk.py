"""How often an asset fails, and what a failure costs."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, NamedTuple

from gridaudit.base.frozen import quickly_made
from gridaudit.base.text import Text
from gridaudit.base.working import NotAssessed, Step
from gridaudit.site.columns import Default


class FailureShares(NamedTuple):
    """How a rate of all failures divides, in shares from 0 to 1.

    An `incipient` failure interrupts nothing, a `degraded` one is mended, and a `wrecking` one ends the unit's life. A
    line or cable is mended `at_one_spot`, at a cost that bears no relation to its price.
    """

    incipient: float
    degraded: float
    wrecking: float
    at_one_spot: bool = False


@quickly_made
@dataclass(frozen=True, slots=True)
class FailureRate:
    """An asset's failures `per_year`, or None if the columns in `missing` are needed first.

    `basis` says where it comes from, `steps` are its working, and `defaults` are the values that it relies on.

    `shares` come with a rate that counts mild failures too. `condition_factor` is already in `per_year`.
    A fallback rate may give its `outlook`: a hashable function from an array of years ahead to the rates then.
    Its `repair_hours` serve an asset that has none of its own.
    """

    per_year: float | None
    basis: Literal["ordinary", "aged", "law", "fallback"] | None = None
    steps: tuple[Step, ...] = ()
    defaults: tuple[Default, ...] = ()
    missing: tuple[str, ...] = ()
    _: KW_ONLY
    shares: FailureShares | None = None
    condition_factor: float = 1.0
    outlook: Callable[[Any], Any] | None = None
    repair_hours: float | None = None

    def interrupting(self) -> FailureRate:
        """The failures that take the asset out of service."""
        if self.per_year is None or self.shares is None or not self.shares.incipient:
            return self
        inputs = {"rate": self.per_year, "incipient": self.shares.incipient}
        per_year = self.per_year * (1 - self.shares.incipient)
        step = Step("Failures that interrupt", per_year, "1/year", "{rate} × (1 − {incipient})", inputs)
        return FailureRate(per_year, self.basis, (*self.steps, step), self.defaults, repair_hours=self.repair_hours)


class Wreck(NamedTuple):
    """The `share` of an asset's failures that wreck it, and the `hours` until another unit is in its place."""

    share: float
    hours: float
    steps: tuple[Step, ...]


@quickly_made
@dataclass(frozen=True, slots=True)
class Risk:
    """Money per year. `total` leaves out an unknown social part, and is None without the material part."""

    material: float | None
    social: float | None
    environmental: float | None
    total: float | None
    steps: tuple[Step, ...] = ()

    def metrics(self) -> dict[str, float | None]:
        """Its parts and their total, as the metrics of a finding."""
        return {
            "material_risk": self.material,
            "social_risk": self.social,
            "environmental_risk": self.environmental,
            "total_risk": self.total,
        }


@quickly_made
@dataclass(frozen=True, slots=True)
class Consequences:
    """Money per failure. A part that is not known is None, and `gaps` says why.

    `wreck_share` is the share of these failures that end the unit's life.
    """

    material: float | None
    social: float | None
    environmental: float
    steps: tuple[Step, ...]
    defaults: tuple[Default, ...]
    gaps: tuple[NotAssessed, ...]
    wreck_share: float = 1.0

    def risk(self, wrecks_per_year: float, dangers_per_year: float) -> Risk:
        """The yearly risk of `wrecks_per_year` units wrecked, and of `dangers_per_year` events that endanger people."""

        def part(label: Text, rate: float, symbol: str, cost: float | None) -> float | None:
            if cost is not None:
                inputs = {"rate": rate, symbol: cost}
                steps.append(Step(label, rate * cost, "money/year", f"{{rate}} × {{{symbol}}}", inputs))
            return None if cost is None else rate * cost

        steps: list[Step] = []
        material = part(Text("Material risk"), wrecks_per_year, "C", self.material)
        social = part(Text("Social risk"), dangers_per_year, "H", self.social)
        environmental = part(Text("Environmental risk"), wrecks_per_year, "E", self.environmental or None) or 0.0
        if material is None:
            return Risk(None, social, environmental, None, tuple(steps))
        parts = {"material": material, "social": social, "environmental": environmental}
        steps.append(Step.sum("Total risk", "money/year", {k: v for k, v in parts.items() if v is not None}))
        return Risk(material, social, environmental, material + (social or 0) + (environmental or 0), tuple(steps))
