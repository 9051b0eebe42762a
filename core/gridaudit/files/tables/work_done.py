"""What the table of work done changes in a site as it is read."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from datetime import date

from gridaudit.files.loaded import LoadedSite
from gridaudit.site.assets import Asset, WorkDone
from gridaudit.site.columns import Row, id_of
from gridaudit.site.model import SITE


def on_assets(rows: Sequence[Row], assets: Container[str], ids: Container[str]) -> Iterator[Row]:
    """An exported list also has jobs on the whole site, and jobs never done on units now gone. Neither is a fault."""
    for row in rows:
        if isinstance(row, WorkDone) and row.status == "open":
            row = row.model_copy(update={"date": None})  # so it is still to do
        if not isinstance(row, WorkDone) or row.asset in assets:
            yield row
        elif row.date and row.asset != SITE and row.asset not in ids:
            yield row  # to be reported as unknown


def with_replacements(site: LoadedSite) -> LoadedSite:
    """A replaced asset and its parts are commissioned on that day, unless the register gives a later one."""
    days: dict[str | None, date] = {}
    for row in site.rows(WorkDone):
        if row.work == "replace" and row.date and row.date <= site.as_of:
            for asset in (site.assets[row.asset], *site.parts(row.asset)):
                days[asset.id] = max(row.date, days.get(asset.id) or asset.commissioned or date.min)

    def renewed(row: Row) -> Row:
        day = days.get(id_of(row)) if isinstance(row, Asset) else None
        return row.model_copy(update={"commissioned": day}) if day else row

    if not days:
        return site
    return replace(site, tables={name: tuple(map(renewed, rows)) for name, rows in site.tables.items()})
