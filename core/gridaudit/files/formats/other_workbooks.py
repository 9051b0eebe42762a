"""Workbooks of which only the stored values can be read: .xls, .xlsb, .ods, and any .xlsx that openpyxl rejects."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from defusedxml.ElementTree import iterparse
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from gridaudit.base.problems import InputError, Origin, Problem
from gridaudit.base.text import Text
from gridaudit.files.formats import worksheets
from gridaudit.files.formats.worksheets import Merge
from gridaudit.files.source.raw import MAX_COLUMNS, MAX_ROWS, Lines, Score, Sheet, too_many_rows
from gridaudit.site.settings import ReadingSettings

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ONLY_VALUES = Text(
    "Only stored values are read from this kind of file. An error cell reads as empty, 35% as 0.35 and 001 as 1, "
    "and hidden or struck-through rows are not noticed."
)
_SAVE_AS_XLSX = Text("If it has such cells, save it as .xlsx.")


def other_sheets(content: bytes, file: str, problems: list[Problem]) -> list[Sheet]:
    with _guarded(Origin(file)):
        if content.startswith(b"PK"):
            worksheets.check_unpacked_size(content, Origin(file))
        merges = _ods_merges(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    problems.append(Problem(_ONLY_VALUES, Origin(file), fix=_SAVE_AS_XLSX, warning=True))

    def lines(origin: Origin, hidden: bool, _: Score | None, __: ReadingSettings) -> Lines:
        if hidden and (warning := worksheets.hidden_sheet(origin)) not in problems:
            problems.append(warning)
        with _guarded(origin):
            return _lines(book.get_sheet_by_name(origin.sheet or ""), merges.get(origin.sheet or "", []), origin)

    return [
        Sheet(own.name, origin, partial(lines, origin, own.visible != SheetVisibleEnum.Visible))
        for own in book.sheets_metadata
        if own.typ == SheetTypeEnum.WorkSheet
        for origin in [Origin(file, sheet=own.name)]
    ]


def _lines(sheet: Any, merges: list[Merge], origin: Origin) -> Lines:
    height, width = (last + 1 for last in sheet.end or (0, 0))
    if width > MAX_COLUMNS:
        raise worksheets.too_many_columns(origin)
    if height * width > worksheets.MAX_CELLS:
        raise worksheets.too_many_cells(origin)
    rows = enumerate(sheet.to_python(skip_empty_area=False), start=1)  # or the rows would lose their numbers
    lines = {number: [_value(cell) for cell in cells] for number, cells in rows if cells.count("") < len(cells)}
    if len(lines) > MAX_ROWS + 100:
        raise too_many_rows(origin)
    ranges = sheet.merged_cell_ranges or ()
    merges = merges or [Merge(left + 1, top + 1, right + 1, bottom + 1) for (top, left), (bottom, right) in ranges]
    worksheets.fill_merged(lines, merges, origin)
    return sorted(lines.items())


def _ods_merges(content: bytes) -> dict[str, list[Merge]]:
    """By sheet. calamine does not give those of an .ods."""
    merges: dict[str, list[Merge]] = {}
    if not content.startswith(b"PK") or "content.xml" not in (parts := zipfile.ZipFile(io.BytesIO(content))).namelist():
        return merges
    row = column = 1
    found: list[Merge] = []
    for event, element in iterparse(parts.open("content.xml"), ("start", "end")):
        tag = element.tag.removeprefix(_TABLE)
        if (event, tag) == ("start", "table"):
            found, row = merges.setdefault(element.get(f"{_TABLE}name", ""), []), 1
        elif (event, tag) == ("end", "table-row"):
            row, column = row + _number(element, "rows-repeated"), 1
            element.clear()
        elif event == "end" and tag in ("table-cell", "covered-table-cell"):
            across, down = _number(element, "columns-spanned"), _number(element, "rows-spanned")
            found += [Merge(column, row, column + across - 1, row + down - 1)] if across * down > 1 else []
            column += _number(element, "columns-repeated")
    return merges


def _number(element: Any, of_what: str) -> int:
    return int(element.get(f"{_TABLE}number-{of_what}", 1))


def _value(cell: Any) -> Any:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 2**53:
        return int(cell)
    return None if cell == "" else cell


@contextmanager
def _guarded(origin: Origin) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in the Rust library is not an `Exception`
        raise worksheets.unreadable(origin, error) from None
