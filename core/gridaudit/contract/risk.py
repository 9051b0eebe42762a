"""How often an asset fails, and what a failure costs."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from gridaudit.base.text import Text
from gridaudit.base.working import NotAssessed, Step
from gridaudit.site.columns import Default


@dataclass(frozen=True, slots=True)
class FailureRate:
    """Failures a year; None if the columns in `missing` are needed first."""

    per_year: float | None
    basis: Literal["ordinary", "aged", "law", "fallback"] | None = None
    steps: tuple[Step, ...] = ()
    defaults: tuple[Default, ...] = ()
    missing: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Risk:
    """Money per year. `total` leaves out an unknown social part, and is None without the material part."""

    material: float | None
    social: float | None
    environmental: float | None
    total: float | None
    steps: tuple[Step, ...] = ()

    def metrics(self) -> dict[str, float | None]:
        return {
            "material_risk": self.material,
            "social_risk": self.social,
            "environmental_risk": self.environmental,
            "total_risk": self.total,
        }


@dataclass(frozen=True, slots=True)
class Consequences:
    """Money per failure. A part that is not known is None, and `gaps` says why."""

    material: float | None
    social: float | None
    environmental: float
    steps: tuple[Step, ...]
    defaults: tuple[Default, ...]
    gaps: tuple[NotAssessed, ...]

    def risk(self, wrecks_per_year: float, dangers_per_year: float) -> Risk:
        """The risk of so many units wrecked, and so many events that endanger people, each year."""

        def part(label: Text, rate: float, symbol: str, cost: float | None) -> float | None:
            if cost is not None:
                inputs = {"rate": rate, symbol: cost}
                steps.append(Step(label, rate * cost, "money/year", f"{{rate}} × {{{symbol}}}", inputs))
            return None if cost is None else rate * cost

        steps: list[Step] = []
        material = part(Text("Material risk"), wrecks_per_year, "C", self.material)
        social = part(Text("Social risk"), dangers_per_year, "H", self.social)
        environmental = part(Text("Environmental risk"), wrecks_per_year, "E", self.environmental)
        if material is None:
            return Risk(None, social, environmental, None, tuple(steps))
        parts = {"material": material, "social": social, "environmental": environmental}
        steps.append(Step.sum("Total risk", "money/year", {k: v for k, v in parts.items() if v is not None}))
        return Risk(material, social, environmental, material + (social or 0) + (environmental or 0), tuple(steps))
