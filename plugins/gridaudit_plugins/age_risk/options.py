"""Replacing an asset with its like, mending it, and refurbishing it."""

from collections.abc import Iterator
from datetime import timedelta

from gridaudit import Change, OfferContext, Option, Text

_MENDING = {"repair": Text("Mend what was found"), "overhaul": Text("Overhaul")}


def offer(context: OfferContext) -> Iterator[Option]:
    site, has_prices = context.site, bool(context.site.tables["prices"])
    for asset in site.assets.values() if context.wanted is None else map(site.assets.get, sorted(context.wanted)):
        if asset is None or (asset.replacement_cost is None and not has_prices):
            continue
        prices = context.prices("replace", asset)
        # A price with a size is for a breaker of that rating, which overcurrent risk offers.
        for number, price in enumerate((price for price in prices if price.size is None), start=1):
            new_type = price.new_type if price.new_type != asset.type else None
            title = Text("Replace with {type}", type=new_type) if new_type else Text("Replace like for like")
            changes = context.renewal(asset, type=new_type)
            yield Option(
                f"replace-{number}:{asset.id}",
                asset.id,
                "replace",
                title,
                price.cost,
                changes,
                fallback=True,
                **context.terms(price),
            )
        if all(price.size for price in prices) and asset.replacement_cost is not None:
            title, changes = Text("Replace like for like"), context.renewal(asset)
            yield Option(
                f"replace:{asset.id}", asset.id, "replace", title, asset.replacement_cost, changes, fallback=True
            )
        for work, title in _MENDING.items():
            for price in context.prices(work, asset)[:1]:
                if changes := context.done(asset, work):
                    yield Option(
                        f"priced-{work}:{asset.id}",
                        asset.id,
                        "repair",
                        title,
                        price.cost,
                        changes,
                        **context.terms(price),
                    )
        for number, price in enumerate(context.prices("refurbish", asset), start=1):
            if asset.commissioned and price.years_gained:
                as_if = min(
                    site.as_of, asset.commissioned + timedelta(days=round(365.25 * min(price.years_gained, 200)))
                )
                title = Text(
                    "Refurbish, taking {years} years off its age", years=(as_if - asset.commissioned).days / 365.25
                )
                changes = [Change(asset.id, {"commissioned": as_if})]
                yield Option(
                    f"refurbish-{number}:{asset.id}",
                    asset.id,
                    "repair",
                    title,
                    price.cost,
                    changes,
                    **context.terms(price),
                )
