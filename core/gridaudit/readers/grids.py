"""A sheet's lines to a table: finding the header, and naming each cell."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import Any

from gridaudit.problems import InputError, Origin, Problem, raise_on_errors
from gridaudit.readers.extras import extra_name, misspelt
from gridaudit.readers.files import refusal
from gridaudit.readers.headings import Headings
from gridaudit.readers.raw import MAX_COLUMNS, MAX_ROWS, RawRow, RawTable, Sheet
from gridaudit.site.assets import Measurement
from gridaudit.site.columns import columns_of
from gridaudit.site.settings import ReadingSettings
from gridaudit.text import Text

TITLE_ROWS = 30
_INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff\u00ad\x1a]")
_TOTALS = frozenset({"total", "totals", "sum", "разом", "всього", "усього", "итого", "всего"})


def read_sheet(
    sheet: Sheet, name: str, headings: Headings, reading: ReadingSettings, problems: list[Problem]
) -> RawTable:
    def score(cells: Sequence[Any]) -> int:
        return len(
            {headings.column(name, cell) for cell in cells[:MAX_COLUMNS] if isinstance(cell, str) and cell} - {None}
        )

    table = RawTable(name, sheet.origin, reading=reading)
    cleaned = ((number, [_clean(cell) for cell in cells]) for number, cells in sheet.lines(score, reading))
    lines = ((number, cells) for number, cells in cleaned if any(cell is not None for cell in cells))
    top = list(islice(lines, TITLE_ROWS))
    if not top:
        return table
    start = max(range(len(top)), key=lambda index: score(top[index][1]))
    header_number, header = top[start]
    origin = replace(sheet.origin, row=header_number)
    names = _column_names(name, header, origin, headings, problems)
    unnamed: set[int] = set()
    for number, cells in chain(top[start + 1 :], lines):
        if cells[: len(header)] == header:
            continue  # repeated at the top of each printed page
        if len(table.rows) >= MAX_ROWS:
            raise too_many_rows(sheet.origin)
        row = RawRow({}, Origin(origin.file, sheet=origin.sheet, row=number))
        for index, cell in enumerate(cells):
            if cell is None:
                continue
            if index in names:
                row.cells[names[index]] = cell
            elif index not in unnamed:
                unnamed.add(index)
                message = Text("This column has no heading, so it is not read.")
                problems.append(Problem(message, row.origin, str(index + 1), cell, Text("Give it one."), warning=True))
        if str(row.cells.get("id")).casefold().rstrip(":") in _TOTALS:
            problems.append(
                Problem("This looks like a row of totals.", row.origin, "id", row.cells["id"], "Remove it.")
            )
        elif row.cells:
            table.rows.append(row)
    return table


def too_many_rows(origin: Origin) -> InputError:
    return refusal(f"This table has more than the limit of {MAX_ROWS:,} rows.", origin, "Split the site.")


def _clean(cell: Any) -> Any:
    if not isinstance(cell, str):
        return cell
    if not cell.isascii() or "\x1a" in cell:
        cell = _INVISIBLE.sub("", unicodedata.normalize("NFC", cell)).replace("\N{NO-BREAK SPACE}", " ")
    return cell.strip() or None


def _column_names(
    table: str, header: Sequence[Any], origin: Origin, headings: Headings, problems: list[Problem]
) -> dict[int, str]:
    specs, own = columns_of(headings.models[table]), []
    given = {index: str(cell) for index, cell in enumerate(header) if cell is not None}
    if len(given) > MAX_COLUMNS:
        raise refusal(f"This table has more than the limit of {MAX_COLUMNS:,} columns.", origin, "Remove some.")
    known = {index: headings.column(table, text) for index, text in given.items()}
    names = {index: known[index] or extra_name(text) for index, text in given.items()}
    absent = {name: spec for name, spec in specs.items() if name not in names.values()}
    if table == Measurement.table_name and absent.keys() >= {"parameter", "value"}:
        del absent["parameter"], absent["value"]  # a wide table
    seen: dict[str, str] = {}
    for index, name in names.items():
        if name in seen:
            own.append(Problem(f"This column repeats '{seen[name]}'.", origin, given[index], fix="Keep or rename one."))
        elif known[index] is None and (meant := misspelt(name, absent)):
            message = Text("This is not one of our columns, so it is only kept as an extra.")
            own.append(
                Problem(message, origin, given[index], fix=Text("Did you mean '{name}'?", name=meant), warning=True)
            )
        seen[name] = given[index]
    for name in (name for name, spec in absent.items() if spec.required):
        found = ", ".join(given.values())[:200]
        fix = "Add it, or say in the headings table which of yours it is."
        own.append(Problem(f"The table {table} needs this column. Its headings are: {found}.", origin, name, fix=fix))
    problems += raise_on_errors(own)
    return names
