"""Old Excel (.xls) and OpenDocument (.ods) workbooks, of which only the stored values can be read."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from gridaudit.base.problems import InputError, Origin, Problem
from gridaudit.base.text import Text, worded
from gridaudit.files.formats import worksheets
from gridaudit.files.headings.grids import too_many_rows
from gridaudit.files.source.folder import refusal
from gridaudit.files.source.raw import MAX_COLUMNS, MAX_ROWS, Lines, Score, Sheet
from gridaudit.site.settings import ReadingSettings

SUFFIXES = (".xls", ".ods")
_ONLY_VALUES = Text(
    "Only stored values are read from this kind of file. An error cell reads as empty, 35% as 0.35 and 001 as 1, "
    "and hidden or struck-through rows are not noticed."
)
_SAVE_AS_XLSX = Text("If it has such cells, save it as .xlsx.")


def other_sheets(content: bytes, file: str, problems: list[Problem]) -> list[Sheet]:
    with _guarded(Origin(file)):
        if content.startswith(b"PK"):
            worksheets.check_unpacked_size(content, Origin(file))
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    problems.append(Problem(_ONLY_VALUES, Origin(file), fix=_SAVE_AS_XLSX, warning=True))

    def lines(origin: Origin, hidden: bool, _: Score, __: ReadingSettings) -> Lines:
        if hidden and (warning := worksheets.hidden_sheet(origin)) not in problems:
            problems.append(warning)
        with _guarded(origin):
            return _lines(book.get_sheet_by_name(origin.sheet or ""), origin)

    return [
        Sheet(own.name, origin, partial(lines, origin, own.visible != SheetVisibleEnum.Visible))
        for own in book.sheets_metadata
        if own.typ == SheetTypeEnum.WorkSheet
        for origin in [Origin(file, sheet=own.name)]
    ]


def _lines(sheet: Any, origin: Origin) -> Lines:
    height, width = (last + 1 for last in sheet.end or (0, 0))
    if width > MAX_COLUMNS:
        raise worksheets.too_many_columns(origin)
    if height * width > worksheets.MAX_CELLS:
        raise worksheets.too_many_cells(origin)
    rows = enumerate(sheet.to_python(skip_empty_area=False), start=1)  # or the rows would lose their numbers
    lines = {number: [_value(cell) for cell in cells] for number, cells in rows if cells.count("") < len(cells)}
    if len(lines) > MAX_ROWS + 100:
        raise too_many_rows(origin)
    merged = sheet.merged_cell_ranges or ()
    worksheets.fill_merged(lines, [(left + 1, top + 1, bottom + 1) for (top, left), (bottom, _) in merged], origin)
    return sorted(lines.items())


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
        message = worded("This is not a readable XLS or ODS workbook ({name}).", name=type(error).__name__)
        raise refusal(message, origin, "Open it, remove any password, and save it as .xlsx.") from None
