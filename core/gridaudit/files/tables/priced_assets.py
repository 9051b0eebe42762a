"""What the price list changes in a site as it is read."""

from __future__ import annotations

from dataclasses import replace

from gridaudit.files.loaded import LoadedSite
from gridaudit.site.columns import Row, swapped_by_id
from gridaudit.site.prices import Price, price_list

_NOT_BOUGHT = ("buses", "sources", "loads")


def with_replacement_costs(site: LoadedSite) -> LoadedSite:
    """An asset with no replacement cost takes the price of replacing it."""
    priced: dict[str, Row] = {}
    for asset in site.assets.values() if site.rows(Price) else ():
        rows = price_list(site).rows("replace", asset) if asset.replacement_cost is None else []
        if rows and (rows[0].asset or asset.table_name not in _NOT_BOUGHT):
            priced[asset.id] = asset.model_copy(update={"replacement_cost": rows[0].cost})
    if not priced:
        return site
    return replace(site, tables={name: swapped_by_id(rows, priced) for name, rows in site.tables.items()})
