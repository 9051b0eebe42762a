"""Buying a spare unit for the assets whose wreck would lose the most energy."""

from collections import defaultdict
from collections.abc import Iterator

from gridaudit import Asset, OfferContext, Option, Text

# Each is weighed by assessing the site again, so only the likeliest are offered.
_MOST_OFFERED = 5
_LEAST_LOSS_FOR_THE_PRICE = 0.002


def offer(context: OfferContext) -> Iterator[Option]:
    alike: dict[str, list[Asset]] = defaultdict(list)
    losses: dict[str, float] = defaultdict(float)
    for finding in context.findings("supply_reliability"):
        asset, loss = context.site.assets.get(finding.subject), finding.number("avoidable_cost")
        if asset and loss and any(context.terms(own)["lead_months"] for own in context.prices("replace", asset)):
            alike[asset.type or asset.id].append(asset)
            losses[asset.type or asset.id] += loss
    prices = {
        name: next(own for own in context.prices("replace", assets[0]) if context.terms(own)["lead_months"])
        for name, assets in alike.items()
    }
    worth = {name: losses[name] / price.cost for name, price in prices.items() if price.cost}
    for name in sorted(worth, key=lambda name: (-worth[name], name))[:_MOST_OFFERED]:
        if worth[name] >= _LEAST_LOSS_FOR_THE_PRICE and (changes := context.spare_for(alike[name])):
            terms = context.terms(prices[name])
            yield Option(
                f"spare:{name}",
                "site",
                "upgrade_protection",
                Text(
                    "Buy a spare unit for {names}",
                    names=[asset.id for asset in alike[name]] if len(alike[name]) < 5 else name,
                ),
                prices[name].cost,
                changes,
                lead_months=terms["lead_months"],
                priced_by=terms["priced_by"],
            )
