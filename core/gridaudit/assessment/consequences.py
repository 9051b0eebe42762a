"""What one failure of an asset costs: its material, social and environmental parts."""

from __future__ import annotations

from gridaudit.base.text import Text
from gridaudit.base.working import NotAssessed, Step
from gridaudit.contract.risk import Consequences
from gridaudit.site.assets import HOURS_PER_YEAR, Asset
from gridaudit.site.columns import Default
from gridaudit.site.model import Site
from gridaudit.site.settings import ConsequenceSettings

_NO_ENVIRONMENTAL_COST = Default("environmental_cost", "Environmental cost where none is given", 0.0, "money", "method")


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
