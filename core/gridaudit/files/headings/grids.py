"""A sheet's lines to a table: finding the header, and naming each cell."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import Any

from gridaudit.base.problems import InputError, Origin, Problem, raise_on_errors
from gridaudit.base.text import Text
from gridaudit.files.headings.names import Headings
from gridaudit.files.source.folder import refusal
from gridaudit.files.source.raw import MAX_COLUMNS, MAX_ROWS, RawRow, RawTable, Sheet
from gridaudit.files.values.extras import extra_name, kept_as_extra, misspelt
from gridaudit.site.assets import Measurement
from gridaudit.site.columns import columns_of
from gridaudit.site.settings import ReadingSettings

TITLE_ROWS = 30
_INVISIBLE = re.compile("[\x00\u200b\u200e\u200f\u2060\ufeff\u00ad\x1a]")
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
    required = {own for own, spec in columns_of(headings.models[name]).items() if spec.required} - {
        "parameter",
        "value",
    }
    best = max(score(cells) for _, cells in top)

    def is_header(cells: Sequence[Any]) -> bool:
        known = {headings.column(name, cell) for cell in cells[:MAX_COLUMNS] if isinstance(cell, str)} - {None}
        return known >= required and len(known) >= min(2, best)

    start = next(
        (i for i, (_, cells) in enumerate(top) if is_header(cells)),
        max(range(len(top)), key=lambda i: score(top[i][1])),
    )
    header_number, header = top[start]
    names = _column_names(name, header, replace(sheet.origin, row=header_number), headings, problems)
    texts, unnamed = set(header) - {None}, set[int]()
    for number, cells in chain(top[start + 1 :], lines):
        row = RawRow({}, Origin(sheet.origin.file, sheet=sheet.origin.sheet, row=number))
        if not texts.isdisjoint(cells) and is_header(cells):  # a new block, or the top of a printed page
            names = _column_names(name, cells, row.origin, headings, problems)
            continue
        if len(table.rows) >= MAX_ROWS:
            raise too_many_rows(sheet.origin)
        if not table.rows and [str(cell) for cell in cells[:3]] == ["1", "2", "3"] and number == header_number + 1:
            message = Text("This row numbers the columns, so it is not read.")
            problems.append(Problem(message, row.origin, warning=True))
            continue
        for index, cell in enumerate(cells):
            if cell is None:
                continue
            if index in names:
                row.cells[names[index]] = cell
            elif index not in unnamed:
                unnamed.add(index)
                message = Text("This column has no heading, so it is not read.")
                fix = Text("Give each column its own heading, all in one row.")
                problems.append(Problem(message, row.origin, str(index + 1), cell, fix, warning=True))
        problems += _layout_problems(row, len(names))
        if row.cells:
            table.rows.append(row)
    return table


def _layout_problems(row: RawRow, columns: int) -> list[Problem]:
    name = row.cells.get("id")
    if not isinstance(name, str):
        return []
    if name.casefold().split()[0].rstrip(":") in _TOTALS:
        return [Problem("This looks like a row of totals.", row.origin, "id", name, "Remove it.")]
    if len(row.cells) == 1 < columns and " " in name:
        message, fix = Text("This row has only an id, and is read as one."), Text("If it is a caption, remove it.")
        return [Problem(message, row.origin, "id", name, fix, warning=True)]
    return []


def too_many_rows(origin: Origin) -> InputError:
    return refusal(f"This table has more than the limit of {MAX_ROWS:,} rows.", origin, "Split the site.")


def _clean(cell: Any) -> Any:
    if not isinstance(cell, str):
        return cell
    if not cell.isascii() or not cell.isprintable():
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
            own.append(kept_as_extra(origin, given[index], meant))
        seen[name] = given[index]
    for name in (name for name, spec in absent.items() if spec.required):
        found = ", ".join(given.values())[:200]
        fix = "Add it, or say in the headings table which of yours it is."
        own.append(Problem(f"The table {table} needs this column. Its headings are: {found}.", origin, name, fix=fix))
    problems += raise_on_errors(own)
    return names
