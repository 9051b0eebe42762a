"""What one failure of an asset costs: its material, social and environmental parts."""

from __future__ import annotations

from dataclasses import dataclass

from gridaudit.base.text import Text
from gridaudit.base.working import NotAssessed, Step
from gridaudit.site.assets import HOURS_PER_YEAR, Asset
from gridaudit.site.columns import Default
from gridaudit.site.model import Site
from gridaudit.site.settings import ConsequenceSettings

_NO_ENVIRONMENTAL_COST = Default("environmental_cost", "Environmental cost where none is given", 0.0, "money", "method")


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


def consequences_of(site: Site, asset: Asset) -> Consequences:
    settings = site.settings(ConsequenceSettings)
    steps: list[Step] = []
    gaps: list[NotAssessed] = []
    material = social = None
    if asset.replacement_cost is None:
        gaps.append(NotAssessed.lacking(asset.id, ["replacement_cost"]))
    else:
        material = settings.material_factor * asset.replacement_cost
        inputs = {"factor": settings.material_factor, "cost": asset.replacement_cost}
        steps.append(Step("Material consequence, C", material, "money", "{factor} × {cost}", inputs))

    presence = _presence(settings, asset, steps)
    death, life = settings.fatality_probability, settings.value_of_life
    if presence is not None and death is not None and life is not None:
        social = presence * death * life
        inputs = {"presence": presence, "death": death, "life": life}
        steps.append(Step("Social consequence, H", social, "money", "{presence} × {death} × {life}", inputs))
    else:
        given = {"presence_probability": presence, "fatality_probability": death, "value_of_life": life}
        missing = tuple(f"consequences.{name}" for name, value in given.items() if value is None)
        reason = Text("Harm to people is left out of the totals. Settings not given: {names}.", names=missing)
        gaps.append(NotAssessed(asset.id, reason, missing=missing))

    defaults = settings.defaults("material_factor")
    if asset.environmental_cost is None:
        defaults += (_NO_ENVIRONMENTAL_COST,)
    return Consequences(material, social, asset.environmental_cost or 0.0, tuple(steps), defaults, tuple(gaps))


def _presence(settings: ConsequenceSettings, asset: Asset, steps: list[Step]) -> float | None:
    if asset.presence_probability is not None:
        return asset.presence_probability
    parts = settings.presence_parts or settings.presence_hours_per_year
    if not parts:
        return settings.presence_probability
    inputs = {f"part{number}": part for number, part in enumerate(parts, start=1)}
    presence, formula = sum(parts), " + ".join(f"{{{name}}}" for name in inputs)
    if settings.presence_hours_per_year:
        presence, formula = presence / HOURS_PER_YEAR, f"({formula}) / 8760"
    steps.append(Step("Probability that someone is present", presence, "", formula, inputs))
    return presence
