"""Test results that a panel schedule holds in each circuit's own row, as readings."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from gridaudit.base.text import Text
from gridaudit.files.content.tables import UNDATED
from gridaudit.files.headings.names import Headings, Meaning
from gridaudit.files.source.raw import RawRow, RawSite, RawTable
from gridaudit.files.tables.circuits import circuit_id
from gridaudit.files.values.cells import cell_text
from gridaudit.files.values.shapes import shape
from gridaudit.site.assets import Measurement
from gridaudit.site.circuits import Circuit

# A parameter's `context_words` may name this.
_CONTEXT = "panel schedule"


def add_circuit_results(site: RawSite, headings: Headings) -> dict[str, str]:
    """Returns the column or parameter that each heading was taken for. Its cells also stay with the circuit."""
    ours, numbers, used = set(headings.columns(Circuit.table_name)), Counter[str](), dict[str, str]()
    for table in [own for own in site.tables if own.name == Circuit.table_name]:
        readings = []
        for row in table.rows:
            board, given, number = (cell_text(row.cells.get(name)) for name in ("board", "id", "circuit"))
            numbers[board] += 1
            named = {name: (row.origin.headings or {}).get(name, name) for name in row.cells if name not in ours}
            meant = {name: own for name, heading in named.items() if (own := _meaning(headings, heading))}
            dated = next((name for name, own in meant.items() if own.column == "date"), "")
            common = {"asset": circuit_id(given, board, number or numbers[board]), "date": row.cells.get(dated)}
            for name, own in meant.items():
                if own.column in headings.parameters and shape(row.cells[name]) != "blank":
                    cells = {**common, "parameter": own.column, "value": row.cells[name], "position": own.position}
                    origin = replace(row.origin, headings={"value": named[name], "date": named.get(dated, "date")})
                    readings.append(RawRow(cells | {"date": cells["date"] or UNDATED}, origin, {"value": own.scale}))
                    used |= {named[name]: own.column} | ({named[dated]: "date"} if dated else {})
        if readings:
            site.tables.append(
                RawTable(Measurement.table_name, table.origin, readings, table.reading, is_inferred=True)
            )
    return used


def account_for_results(site: RawSite, used: dict[str, str]) -> None:
    for place, entry in enumerate(site.usage):
        if entry.table == Circuit.table_name and entry.used_as is None and entry.name in used:
            how = Text("a test result; with no date, the audit's is taken")
            site.usage[place] = replace(entry, used_as=used[entry.name], how=how, guess=None)


def _meaning(headings: Headings, heading: str) -> Meaning | None:
    found = headings.meaning(Measurement.table_name, heading)
    if found and (found.column == "date" or found.rank <= 1):
        return found
    in_ohms = headings.in_context(f"{heading}, Ω", _CONTEXT)
    return headings.in_context(heading, _CONTEXT) or (in_ohms if in_ohms and in_ohms.scale == 1 else found)
