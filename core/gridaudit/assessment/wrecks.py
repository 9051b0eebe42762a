"""How long a wreck keeps an asset out: the wait for a new unit, which spares shorten, and then its fitting."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from gridaudit.base.text import Text
from gridaudit.base.working import Step
from gridaudit.contract.risk import FailureRate, Wreck
from gridaudit.site.assets import Asset, FailureColumns
from gridaudit.site.model import Site
from gridaudit.site.prices import WorkColumns, price_list
from gridaudit.site.spares import Spare

HOURS_PER_MONTH = 730.5
RateOf = Callable[[Site, Asset], FailureRate]


def wreck_share(asset: Asset, rate: FailureRate) -> float:
    """The share of the failures counted by this rate that end the unit's life."""
    given = asset.columns(FailureColumns).wreck_share
    return given if given is not None else rate.shares.wrecking if rate.shares else 1.0


def empty_positions(on_order: float, spares: int) -> float:
    """The mean number of places with no unit, if the number on order is Poisson with this mean.

    B(s) = m P(X = s) + (m − s) P(X > s), after Sherbrooke, Optimal Inventory Modeling of Systems.
    """
    if on_order <= 0:
        return 0.0
    counts = range(spares + 1, spares + 40 + math.ceil(on_order + 10 * math.sqrt(on_order)))
    return math.fsum((n - spares) * math.exp(n * math.log(on_order) - on_order - math.lgamma(n + 1)) for n in counts)


def wreck_of(site: Site, asset: Asset, rate: FailureRate, rate_of: RateOf) -> Wreck | None:
    """None without a lead time, or for a rate and a repair time of the user's own that say nothing of wrecks.

    A successor of another type is taken to wait as long as today's unit would.
    """
    if rate.shares is None and asset.columns(FailureColumns).wreck_share is None:
        return None
    audited = site.audited or site
    today = audited.assets.get(asset.id, asset)
    terms, share = _terms(audited, today), wreck_share(asset, rate)
    if terms is None or not terms.lead_months or not share:
        return None
    fitting_hours = terms.outage_hours
    if fitting_hours is None:
        fitting_hours = asset.repair_hours or rate.repair_hours or 0.0
    inputs, steps = {"L": terms.lead_months, "t": fitting_hours, "q": 1.0}, list[Step]()
    spares = [spare for spare in site.rows(Spare) if spare.count and spare.is_for(audited, today)]
    if spares and (on_order := _on_order(audited, spares, rate_of)):
        count = sum(spare.count for spare in spares)
        empty = empty_positions(on_order, count)
        inputs["q"] = empty / on_order
        steps += [
            Step(Text("Mean number on order, m, for all that its spares fit"), on_order),
            Step(Text("Mean number of empty places, B, with spares in store: {count}", count=count), empty),
            Step(
                Text("Share of the lead time that is waited, q"),
                inputs["q"],
                "",
                "{B} / {m}",
                {"B": empty, "m": on_order},
            ),
        ]
    hours = inputs["L"] * HOURS_PER_MONTH * inputs["q"] + fitting_hours
    formula = "{L} × 730.5 × {q} + {t}" if steps else "{L} × 730.5 + {t}"
    steps.append(
        Step(Text("Outage after a wreck: L months of lead time and t hours of fitting"), hours, "h", formula, inputs)
    )
    return Wreck(share, hours, tuple(steps))


def _terms(site: Site, asset: Asset) -> WorkColumns | None:
    known = site.derived(_terms, dict[str, WorkColumns | None])
    if asset.id not in known:
        rows = [price.columns(WorkColumns) for price in price_list(site).rows("replace", asset)]
        known[asset.id] = next((terms for terms in rows if terms.lead_months), None)
    return known[asset.id]


def _on_order(site: Site, spares: Sequence[Spare], rate_of: RateOf) -> float:
    """Wrecks a year times the lead time in years, summed over all that the spares fit, at today's rates."""
    known = site.derived(_on_order, dict[object, float])
    if (key := frozenset((spare.type, spare.fits) for spare in spares)) not in known:
        known[key] = 0.0
        for asset in (own for own in site.assets.values() if any(spare.is_for(site, own) for spare in spares)):
            if terms := _terms(site, asset):
                rate = rate_of(site, asset)
                known[key] += (rate.per_year or 0.0) * wreck_share(asset, rate) * (terms.lead_months or 0) / 12
    return known[key]
