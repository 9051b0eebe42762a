"""Test results that a panel schedule holds in each circuit's own row, as readings."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from datetime import date

from gridaudit.base.text import Text
from gridaudit.base.word_lists import is_one_of, mentions
from gridaudit.files.content.panel_columns import result_meaning
from gridaudit.files.content.tables import UNDATED
from gridaudit.files.headings.names import Headings
from gridaudit.files.source.raw import RawRow, RawSite, RawTable
from gridaudit.files.tables.circuits import circuit_id
from gridaudit.files.values.cells import cell_text
from gridaudit.files.values.shapes import shape
from gridaudit.site.assets import Measurement
from gridaudit.site.circuits import Circuit
from gridaudit.site.verdicts import Verdict


def add_circuit_results(site: RawSite, headings: Headings, as_of: date) -> dict[str, str]:
    """Returns the column or parameter that each heading was taken for. Its cells also stay with the circuit."""
    ours, numbers, used = set(headings.columns(Circuit.table_name)), Counter[str](), dict[str, str]()
    for table in [own for own in site.tables if own.name == Circuit.table_name]:
        readings, verdicts = [], []
        for row in table.rows:
            board, given, number = (cell_text(row.cells.get(name)) for name in ("board", "id", "circuit"))
            numbers[board] += 1
            named = {name: (row.origin.headings or {}).get(name, name) for name in row.cells if name not in ours}
            meant = {name: own for name, heading in named.items() if (own := result_meaning(headings, heading))}
            dated = next((name for name, own in meant.items() if own.column == "date"), "")
            common = {"asset": circuit_id(given, board, number or numbers[board]), "date": row.cells.get(dated)}
            failed = [name for name in named if _tells_of_a_failure(named[name], row.cells[name])]
            for name in failed:
                cells = {**common, "test_name": named[name], "verdict": row.cells[name], "grade": "fail"}
                verdicts.append(RawRow(cells | {"date": cells["date"] or as_of}, replace(row.origin, headings=None)))
            for name, own in meant.items():
                if own.column in headings.parameters and name not in failed and _is_a_result(row.cells[name]):
                    cells = {**common, "parameter": own.column, "value": row.cells[name], "position": own.position}
                    origin = replace(row.origin, headings={"value": named[name], "date": named.get(dated, "date")})
                    readings.append(RawRow(cells | {"date": cells["date"] or UNDATED}, origin, {"value": own.scale}))
                    used |= {named[name]: own.column} | ({named[dated]: "date"} if dated else {})
        if readings:
            site.tables.append(
                RawTable(Measurement.table_name, table.origin, readings, table.reading, is_inferred=True)
            )
        if verdicts and issubclass(headings.models[Verdict.table_name], Verdict):
            site.tables.append(RawTable(Verdict.table_name, table.origin, verdicts, table.reading, is_inferred=True))
    return used


def _is_a_result(cell: object) -> bool:
    return shape(cell) != "blank" and not is_one_of("notation.not_tested", cell_text(cell))


def _tells_of_a_failure(heading: str, cell: object) -> bool:
    """A continuity that is beyond the tester's range is an open circuit."""
    if isinstance(cell, str) and (
        cell.strip() in ("✗", "✘") or (cell[:1] == ">" and mentions("notation.continuity", heading))
    ):
        return True
    return isinstance(cell, str) and mentions("notation.failed", cell) and not mentions("notation.not_failed", cell)


def account_for_results(site: RawSite, used: dict[str, str]) -> None:
    for place, entry in enumerate(site.usage):
        if entry.table == Circuit.table_name and entry.used_as is None and (heading := _among(entry.name, used)):
            how = Text("a test result; with no date, the audit's is taken")
            site.usage[place] = replace(entry, used_as=used[heading], how=how, guess=None)


def _among(heading: str, used: Iterable[str]) -> str | None:
    """A stacked heading was read by its last parts."""
    return next((own for own in used if heading.replace(",", "").endswith(own.replace(",", ""))), None)
