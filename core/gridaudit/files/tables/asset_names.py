"""A register may have both a dispatch name and an inventory number, and a lab sheet may use either."""

from __future__ import annotations

from collections import defaultdict

from gridaudit.base.problems import Problem
from gridaudit.base.text import Text
from gridaudit.files.headings.names import Headings
from gridaudit.files.source.raw import RawSite
from gridaudit.site.assets import Asset

_BY_SECOND_ID = Text("This is not an id, but the register has it under {heading}, so it is matched by that.")


def match_second_ids(site: RawSite, headings: Headings) -> None:
    """Only a value that one asset alone has is matched."""
    ids: set[str] = set()
    holders: dict[str, set[tuple[str, str]]] = defaultdict(set)
    for table in (table for table in site.tables if issubclass(headings.models[table.name], Asset)):
        for row in (row for row in table.rows if row.cells.get("id") is not None):
            ids.add(row_id := _text(row.cells["id"]))
            for name, heading in (row.origin.headings or {}).items():
                if name != "id" and name in row.cells and headings.column(table.name, heading) == "id":
                    holders[_text(row.cells[name])].add((row_id, heading))
    for table in (table for table in site.tables if holders and "asset" in headings.columns(table.name)):
        is_told = False
        for row in table.rows:
            given = _text(row.cells.get("asset", ""))
            if given not in ids and len({row_id for row_id, _ in holders.get(given, ())}) == 1:
                row.cells["asset"], heading = min(holders[given])
                if not is_told:
                    message, is_told = Text(_BY_SECOND_ID.template, heading=heading), True
                    site.problems.append(Problem(message, row.origin, "asset", given, warning=True))


def _text(cell: object) -> str:
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell).strip()
