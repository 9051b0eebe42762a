"""A table of cables or lines whose ends are no buses, but names from a register, is a list of feeders."""

from __future__ import annotations

from gridaudit.files.content.roster import Roster
from gridaudit.files.headings.names import Headings
from gridaudit.files.source.raw import RawRow, RawSite, RawTable
from gridaudit.files.values.cells import cell_text
from gridaudit.site.feeders import Feeder

_ENDS = {"from_bus": "fed_from", "to_bus": "feeds"}


def branches_as_feeders(site: RawSite, headings: Headings) -> None:
    """Its cables join the register: a row of both is one asset."""
    has_a_scheme = any(table.rows for table in site.tables if table.name in ("buses", "sources", "circuits"))
    branches = [table for table in site.tables if table.name in ("cables", "lines")]
    if has_a_scheme or not branches or not issubclass(headings.models[Feeder.table_name], Feeder):
        return
    roster = Roster(
        table
        for table in site.tables
        if table.name not in ("cables", "lines") and "commissioned" in headings.columns(table.name)
    )
    for table in branches:
        rows = [row for row in table.rows if all(row.cells.get(name) for name in ("id", *_ENDS))]
        if not any(roster.is_named(cell_text(row.cells[name])) for row in rows for name in ("id", *_ENDS)):
            continue
        site.tables.append(RawTable(Feeder.table_name, table.origin, [_feeder(row) for row in rows], table.reading))
        for row in rows:
            if match := roster.find(cell_text(row.cells["id"])):
                match.row.cells.update(
                    {
                        name: cell
                        for name, cell in row.cells.items()
                        if name not in match.row.cells and name not in (row.scales or ())
                    }
                )
                table.rows.remove(row)
            else:
                row.cells["equipment_class"] = row.cells.get("equipment_class") or (
                    "cable" if table.name == "cables" else None
                )


def _feeder(row: RawRow) -> RawRow:
    """Takes the ends and the length out of the row."""
    cells = {ours: row.cells.pop(name) for name, ours in _ENDS.items()} | {"cable": row.cells["id"]}
    length = next((name for name in ("length_m", "length_km") if name in row.cells), "")
    scale = (row.scales or {}).get(length, 1.0) * (1000 if length == "length_km" else 1)
    return RawRow(cells | {"length_m": row.cells.pop(length, None)}, row.origin, {"length_m": scale})
