"""A table that was found by its content never stops the audit: what is wrong in it is left out, with a warning."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from gridaudit.base.problems import Problem
from gridaudit.files.loaded import LoadedSite
from gridaudit.files.source.raw import RawSite, RawTable
from gridaudit.files.values.dates import orders_shown
from gridaudit.files.values.rows import row_kept, row_not_read
from gridaudit.site.assets import Asset
from gridaudit.site.checks import check_site
from gridaudit.site.columns import Row, columns_of

_DATED = ("date", "closed", "commissioned")


def with_one_date_order(tables: Sequence[RawTable]) -> None:
    """An owner writes dates one way, so one sheet settles 03/04/2020 for the others."""
    inferred = [table for table in tables if table.is_inferred]
    orders = orders_shown(
        (row.cells.get(name) for own in inferred for row in own.rows for name in _DATED), dotted=False
    )
    for table in inferred if len(orders) == 1 else ():
        if table.reading and not table.reading.date_order:
            table.reading = table.reading.model_copy(update={"date_order": next(iter(orders))})


def without_faults(site: LoadedSite, raw: RawSite, rejected: Mapping[str, str]) -> LoadedSite:
    """Checks the site, and adds the problems to `raw`."""
    inferred = {(table.origin.file, table.origin.sheet) for table in raw.tables if table.is_inferred}
    while True:
        problems = list(check_site(site, rejected))
        faults = {
            id(own.origin): own
            for own in problems
            if not own.warning and own.origin and (own.origin.file, own.origin.sheet) in inferred
        }
        if not any(id(row.origin) in faults for rows in site.tables.values() for row in rows if faults):
            raw.problems += problems
            return site
        tables = {
            name: tuple(filter(None, (_mended(row, faults.get(id(row.origin)), raw) for row in rows)))
            for name, rows in site.tables.items()
        }
        site = replace(site, tables=tables)


def _mended(row: Row, fault: Problem | None, raw: RawSite) -> Row | None:
    """An asset loses only its bad cell, unless that is its id. Any other row is left out."""
    if fault is None:
        return row
    spec = columns_of(type(row)).get(fault.column or "")
    if isinstance(row, Asset) and spec and not spec.required and getattr(row, spec.name) is not None:
        raw.problems.append(row_kept(fault))
        return row.model_copy(update={spec.name: None})
    raw.problems.append(row_not_read(fault))
    return None
