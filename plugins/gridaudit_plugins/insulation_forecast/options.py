"""Drying insulation and treating oil."""

from collections.abc import Iterator

from gridaudit import OfferContext, Option, Text

from .parameters import WATER

_TITLES = {"drying": Text("Dry the insulation"), "oil_treatment": Text("Treat the oil")}
_DRYING_HELPS_OIL = ("oil_breakdown_kv", *WATER)


def offer(context: OfferContext) -> Iterator[Option]:
    helping: dict[str, set[str]] = {}
    worn_windings = set()
    for finding in context.findings("insulation_forecast"):
        resource, remedy = finding.number("resource_coefficient"), finding.metrics.get("remedy")
        if not finding.item or resource is None or resource >= 1 or remedy not in ("dry", "treat_oil"):
            continue
        kinds = helping.setdefault(finding.subject, set())
        if remedy == "dry" or finding.item in _DRYING_HELPS_OIL:
            kinds.add("drying")
        if finding.item.startswith("oil_"):
            kinds.add("oil_treatment")
        elif resource < 0.5:
            worn_windings.add(finding.subject)
        if remedy == "treat_oil" and finding.item not in _DRYING_HELPS_OIL and resource < 0.5:
            kinds.add("aged_oil")
    for subject, kinds in helping.items():
        # Oil treatment would leave a worn winding as it is, so it is then offered only for what drying cannot mend.
        if subject in worn_windings and "aged_oil" not in kinds:
            kinds.discard("oil_treatment")
        asset = context.site.assets[subject]
        for kind in (kind for kind in _TITLES if kind in kinds):
            price = next(iter(context.prices(kind, asset)), None)
            changes, cost = context.done(asset, kind), price.cost if price else None
            yield Option(f"{kind}:{subject}", subject, "repair", _TITLES[kind], cost, changes, **context.terms(price))
