"""A larger unit for one that is overloaded, will soon be, or cannot stand in for another."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from gridaudit import (
    Asset,
    Finding,
    OfferContext,
    Option,
    PlanningSettings,
    Rating,
    Row,
    Site,
    Text,
    classify,
    rating_of,
)

_SEVERE_PERCENT, _IMPLAUSIBLE_PERCENT = 130, 1000
_SOON_YEARS = 2
# These grow with the rating, in a unit of the same make.
_SCALED = ("load_loss_kw", "no_load_loss_kw", "sn_hm_mva", "sn_hl_mva", "sn_ml_mva", "sn_mv_mva", "sn_lv_mva")
_VOLTAGES = ("hv_kv", "mv_kv", "lv_kv")


class _Unit(NamedTuple):
    mva: float
    type: str | None = None
    cost: float | None = None
    price: Row | None = None
    is_quoted: bool = True


def offer(context: OfferContext) -> Iterator[Option]:
    site, settings = context.site, context.site.settings(PlanningSettings)
    growth = max(1.0, 1 + settings.load_growth_percent / 100) ** settings.advice_years
    for finding in context.findings("loading"):
        percent, worst = (finding.number(name) or 0 for name in ("loading_percent", "worst_outage_percent"))
        asset, limit = site.assets.get(finding.subject), finding.number("continuous_percent") or 100
        if asset is None or growth * max(percent, worst) <= limit or percent >= _IMPLAUSIBLE_PERCENT:
            continue
        rating, is_needed = rating_of(site, asset) or Rating(), _needs_a_larger_one(finding)
        if rating.mva:
            options = list(_transformers(context, asset, rating, growth * percent / 100, is_needed=is_needed))
            yield from options
            if worst > max(growth * percent, limit):
                # One that can also stand in for the unit beside it, if it has a price.
                firm = _transformers(context, asset, rating, worst / 100, is_needed=is_needed)
                titles = [own.title for own in options]
                yield from (replace(own, id=f"firm-{own.id}") for own in firm if own.cost and own.title not in titles)
        elif is_needed:
            yield _other(context, asset, rating, growth * percent / 100)


def _needs_a_larger_one(finding: Finding) -> bool:
    years = finding.number("years_to_limit")
    is_overloaded = (
        finding.metrics.get("is_within_the_norms") is False
        or (finding.number("loading_percent") or 0) >= _SEVERE_PERCENT
    )
    return is_overloaded or (years is not None and years <= _SOON_YEARS)


def _transformers(
    context: OfferContext, asset: Asset, rating: Rating, times: float, *, is_needed: bool
) -> Iterator[Option]:
    """Unless it `is_needed`, only a priced unit is offered, and beside the same size again."""
    present, size = rating.mva or 0, rating.larger(times).mva or 0
    quoted = [
        _Unit(mva, price.new_type, price.cost, price)
        for price in context.prices("replace", asset)
        if (mva := _rating_of_type(context.site, asset, price.new_type)) > present and mva >= present * times
    ]
    units = (
        quoted
        or [
            *(_of_listed_types(context, asset, present, times) if is_needed else ()),
            *_of_the_next_size(context, asset, size),
        ][:1]
    )
    for number, unit in enumerate(
        units or [_Unit(size, _type_of_size(context.site, asset, size))] * is_needed, start=1
    ):
        is_listed = unit.type in context.site.by_id
        if is_listed and quoted and not is_needed:
            continue  # the plain replacement is this very option
        cells: dict[str, Any] = {"type": unit.type, "replacement_cost": unit.cost}
        if asset.table_name == "transformers":
            scaled = {name: own * unit.mva / present for name in _SCALED if (own := vars(asset).get(name))}
            cells |= {"sn_mva": unit.mva, **({} if is_listed else scaled)}
        title = (
            Text("Replace with {type}", type=unit.type)
            if unit.type
            else Text("Replace with a {rating} MVA unit", rating=unit.mva)
        )
        terms = context.terms(unit.price)
        terms["priced_by"] = terms["priced_by"] if unit.is_quoted else None
        yield Option(
            f"larger-{number}:{asset.id}",
            asset.id,
            "replace",
            title,
            unit.cost,
            context.renewal(asset, **cells),
            fallback=not is_needed,
            **terms,
        )


def _rating_of_type(site: Site, asset: Asset, name: str | None) -> float:
    listed: float | None = getattr(site.by_id.get(name or ""), "sn_mva", None)
    return listed or classify(site, _imagined(asset, name, None)).rating_mva or 0.0


def _imagined(asset: Asset, type_name: str | None, mva: float | None) -> Asset:
    return asset.model_copy(update={"id": "", "type": type_name, "sn_mva": mva, "extra": None})


def _type_of_size(site: Site, asset: Asset, mva: float) -> str | None:
    """Its own type name with another rating in it, if the name holds one."""
    if not classify(site, _imagined(asset, asset.type, None)).rating_mva:
        return None
    return re.sub(r"\d+", f"{1000 * mva:.0f}", asset.type or "", count=1)


def _of_listed_types(context: OfferContext, asset: Asset, present_mva: float, times: float) -> list[_Unit]:
    """The site's own types for the same voltages, the smallest first. Each takes as long to come as its like."""
    found, site, like = [], context.site, next(iter(context.prices("replace", asset)), None)
    for row in site.tables["asset_types"] if vars(asset).get("hv_kv") else ():
        cells = vars(row)
        mva, is_alike = cells.get("sn_mva") or 0, all(cells.get(name) == vars(asset).get(name) for name in _VOLTAGES)
        if is_alike and cells.get("replacement_cost") and mva > present_mva and mva >= present_mva * times:
            found.append(_Unit(mva, cells["id"], cells["replacement_cost"], like, is_quoted=False))
    return sorted(found, key=lambda unit: (unit.mva, unit.cost))


def _of_the_next_size(context: OfferContext, asset: Asset, mva: float) -> Iterator[_Unit]:
    """A row of the price list that is for that size. One that would fit any size says nothing of it."""

    any_size = {
        price.origin
        for price in context.prices(
            "replace", _imagined(asset, _type_of_size(context.site, asset, 100 * mva), 100 * mva)
        )
    }
    for price in context.prices("replace", _imagined(asset, _type_of_size(context.site, asset, mva), mva)):
        stated_mva = _rating_of_type(context.site, asset, price.new_type)
        if price.origin not in any_size and (stated_mva or mva) >= mva:
            yield _Unit(stated_mva or mva, price.new_type or _type_of_size(context.site, asset, mva), price.cost, price)


def _other(context: OfferContext, asset: Asset, rating: Rating, times: float) -> Option:
    amperes = rating.larger(times).amperes
    title = (
        Text("Replace with one for at least {current} A", current=amperes)
        if amperes
        else Text("Replace with a larger unit")
    )
    cells = {"rated_a": amperes} if "rated_a" in vars(asset) else {"type": amperes and f"{amperes:g} A"}
    changes = context.renewal(asset, **cells)
    return Option(f"larger:{asset.id}", asset.id, "replace", title, None, changes)
