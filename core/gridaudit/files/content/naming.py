"""Whether a sheet that bears a table's name is that table, as its headings say outright."""

from __future__ import annotations

from collections.abc import Sequence

from gridaudit.files.content.layout import grids_in
from gridaudit.files.headings.grid import Grid, Line
from gridaudit.files.headings.header import HeaderFinder
from gridaudit.files.headings.names import REGISTERS, Headings, key_of
from gridaudit.files.source.raw import Sheet
from gridaudit.site.assets import Asset, Measurement
from gridaudit.site.columns import columns_of
from gridaudit.site.feeders import Feeder
from gridaudit.site.prices import Price

# Owners keep sheets under these tables' names, in layouts of their own.
_OWNERS_KEEP = ("equipment", *REGISTERS, "measurements", "defects", "work_done", "prices")


def named_grids(sheet: Sheet, lines: Sequence[Line], table: str, headings: Headings) -> tuple[list[Grid], bool]:
    """The sheet's grids as this table, and whether their headings bear the name out."""
    finder, model = HeaderFinder(table, headings), headings.models[table]
    if model.readings and table in _OWNERS_KEEP:  # their headers are often stacked in ways that only shape shows
        by_shape = grids_in(sheet, lines)
        if by_shape and all(finder.is_header(finder.texts(grid.parts)) for grid in by_shape):
            return by_shape, all(_is_outright(grid, table, headings, finder) for grid in by_shape)
    grids = finder.grids(sheet, lines)
    return grids, not grids or _is_outright(grids[0], table, headings, finder)


def _is_outright(grid: Grid, table: str, headings: Headings, finder: HeaderFinder) -> bool:
    texts = finder.texts(grid.parts)
    meanings = [(text, meaning) for text in texts if (meaning := headings.meaning(table, text))]
    specs, ours = columns_of(headings.models[table]), {own.column for _, own in meanings if own.rank <= 1}
    is_of_assets = issubclass(headings.models[table], Asset)
    if issubclass(headings.models[table], Feeder):
        return (ours >= {"fed_from"} and len(ours) == len(texts)) or headings.is_mapped(grid.sheet)
    if table not in _OWNERS_KEEP:
        # "Cables" and "Шини" may be a register or a sheet of tests. A sheet in our own words is held to them.
        needed = {name for name, spec in specs.items() if spec.required}
        is_complete = needed <= {own.column for _, own in meanings} and not _is_dated(texts, headings)
        may_be_an_owners = is_of_assets or (table == Price.table_name and not headings.is_mapped(grid.sheet))
        return not may_be_an_owners or is_complete or (grid.sheet.name == table and 2 * len(ours) >= len(texts))
    if is_of_assets:
        has_buses = any(specs[own.column].refers_to == ("buses",) for _, own in meanings if own.column in specs)
        is_ours = any(own.column == "id" and (own.rank == 0 or key_of(text) == "id") for text, own in meanings)
        is_mostly_ours = "id" in ours and 2 * len(ours) > len(texts)
        return has_buses or (
            (is_ours or is_mostly_ours)
            and not ("commissioned" not in ours and _is_dated(texts, headings) and table != "equipment")
        )
    needed = {name for name, spec in specs.items() if spec.required} - {"parameter", "value"}
    is_in_our_words = grid.sheet.name == table or 2 * len(ours) > len(texts)
    return needed <= ours and is_in_our_words


def _is_dated(texts: Sequence[str], headings: Headings) -> bool:
    return any(headings.column(Measurement.table_name, text) == "date" for text in texts)
