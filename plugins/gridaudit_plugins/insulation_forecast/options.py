"""Drying insulation and treating oil."""

from collections.abc import Iterator

from gridaudit import WHEN_DONE, Change, OfferContext, Option, Text

_TITLES = {"drying": Text("Dry the insulation"), "oil_treatment": Text("Treat the oil")}


def offer(context: OfferContext) -> Iterator[Option]:
    worn: dict[str, set[str]] = {}
    for finding in context.findings("insulation_forecast"):
        resource = finding.number("resource_coefficient")
        if (
            finding.item
            and resource is not None
            and resource < 1
            and not finding.item.startswith(("bushing_", "wiring_"))
        ):
            # Oil treatment would leave a worn winding as it is, so it is offered only where the oil alone is worse.
            is_oil = finding.item.startswith("oil_")
            worn.setdefault(finding.subject, set()).add("oil" if is_oil else "winding" if resource < 0.5 else "")
    for subject, parts in worn.items():
        for kind in ["drying", *(["oil_treatment"] if "oil" in parts and "winding" not in parts else [])]:
            prices = context.prices(kind, context.site.assets[subject])
            price = prices[0] if prices else None
            changes = [Change(None, {"asset": subject, "date": WHEN_DONE, "kind": kind}, "treatments")]
            cost = price.cost if price else None
            yield Option(f"{kind}:{subject}", subject, "repair", _TITLES[kind], cost, changes, **context.terms(price))
