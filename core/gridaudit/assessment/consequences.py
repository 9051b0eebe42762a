"""What one failure of an asset costs: its material, social and environmental parts."""

from __future__ import annotations

from functools import cache
from typing import cast

from gridaudit.base.text import Text
from gridaudit.base.working import NotAssessed, Step
from gridaudit.contract.risk import Consequences, FailureShares
from gridaudit.site.assets import HOURS_PER_YEAR, Asset, FailureColumns
from gridaudit.site.columns import Default
from gridaudit.site.model import Site
from gridaudit.site.settings import ConsequenceSettings

_Known = dict[object, tuple[ConsequenceSettings, Consequences]]
_NO_ENVIRONMENTAL_COST = Default("environmental_cost", "Environmental cost where none is given", 0.0, "money", "method")
# What mending costs, as a share of a replacement: CNAIM 2.1, Table 218.
_INCIPIENT, _DEGRADED = 0.10, 0.25
_MENDING = Default(
    "repair_cost",
    "Cost of mending where none is given",
    Text("25 % of a replacement, or 10 % for an incipient failure"),
    trust="standard",
)
_ONE_UNIT = Default(
    "consequences.material_factor", "Units that a wreck costs, with a rate from the library", 1.0, trust="method"
)


def mean_consequences_of(site: Site, asset: Asset, shares: FailureShares | None) -> Consequences:
    """w × (a wreck) + (1 − w) × (mending). With a rate of the user's own, w is 1 unless it is given."""
    given = asset.columns(FailureColumns)
    share = given.wreck_share if given.wreck_share is not None else shares.wrecking if shares else 1.0
    wreck = consequences_of(site, asset, from_library=shares is not None)
    if share == 1:
        return wreck
    steps, defaults, mending = list(wreck.steps), list(wreck.defaults), given.repair_cost
    gaps = wreck.gaps
    if mending is None and shares and shares.at_one_spot:
        gaps = (NotAssessed.lacking(asset.id, ["repair_cost"]),)
    elif mending is None and asset.replacement_cost is not None:
        steps.append(_mending_step(asset.replacement_cost, shares))
        defaults.append(_MENDING)
        mending = cast(float, steps[-1].result)
    material = None
    if mending is not None and (wreck.material is not None or share == 0):
        inputs = {"w": share, "C": wreck.material or 0.0, "mending": mending}
        material = share * inputs["C"] + (1 - share) * mending
        label = Text("Mean C of a failure, a share w being wrecks")
        steps.append(Step(label, material, "money", "{w} × {C} + (1 − {w}) × {mending}", inputs))
    for symbol, cost in (("H", wreck.social), ("E", wreck.environmental)):
        if cost:
            label = Text("Mean {symbol} of a failure", symbol=symbol)
            steps.append(Step(label, share * cost, "money", f"{{w}} × {{{symbol}}}", {"w": share, symbol: cost}))
    social = None if wreck.social is None else share * wreck.social
    return Consequences(material, social, share * wreck.environmental, tuple(steps), tuple(defaults), gaps, share)


def _mending_step(replacement_cost: float, shares: FailureShares | None) -> Step:
    label = Text("Cost of mending one failure")
    if shares is None or not shares.incipient:
        return Step(label, _DEGRADED * replacement_cost, "money", "0.25 × {cost}", {"cost": replacement_cost})
    mild, degraded = shares.incipient, shares.degraded
    cost = replacement_cost * (_INCIPIENT * mild + _DEGRADED * degraded) / (mild + degraded)
    formula = "{cost} × (0.1 × {incipient} + 0.25 × {degraded}) / ({incipient} + {degraded})"
    return Step(label, cost, "money", formula, {"cost": replacement_cost, "incipient": mild, "degraded": degraded})


def consequences_of(site: Site, asset: Asset, *, from_library: bool = False) -> Consequences:
    """Kept on the audited site, because its what-ifs and several assessors ask again."""
    settings = site.settings(ConsequenceSettings)
    known = (site.same_scheme_as or site).derived(Consequences, _Known)
    key = asset.id, asset.replacement_cost, asset.presence_probability, asset.environmental_cost, from_library
    if key not in known or known[key][0] is not settings:
        known[key] = settings, _consequences(settings, asset, from_library)
    return known[key][1]


def _consequences(settings: ConsequenceSettings, asset: Asset, from_library: bool) -> Consequences:
    factor, defaults = settings.material_factor, settings.defaults("material_factor")
    if from_library and defaults:  # the library's shares were measured against the cost of one new unit
        factor, defaults = 1.0, (_ONE_UNIT,)
    steps: list[Step] = []
    gaps: list[NotAssessed] = []
    material = social = None
    if asset.replacement_cost is None:
        gaps.append(NotAssessed.lacking(asset.id, ["replacement_cost"]))
    else:
        material = factor * asset.replacement_cost
        inputs = {"factor": factor, "cost": asset.replacement_cost}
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
        gaps.append(NotAssessed(asset.id, _harm_left_out(missing), missing=missing))

    if asset.environmental_cost is None:
        defaults += (_NO_ENVIRONMENTAL_COST,)
    return Consequences(material, social, asset.environmental_cost or 0.0, tuple(steps), defaults, tuple(gaps))


@cache
def _harm_left_out(missing: tuple[str, ...]) -> Text:
    return Text("Harm to people is left out of the totals. Settings not given: {names:names}.", names=missing)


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
