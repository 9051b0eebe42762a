"""XLSX workbooks. Stored values are read; nothing is calculated."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime
from functools import cached_property, partial
from itertools import groupby
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from gridaudit.base.problems import InputError, Origin, Problem
from gridaudit.base.text import Text
from gridaudit.files.formats import worksheets
from gridaudit.files.formats.number_formats import as_formatted
from gridaudit.files.formats.worksheets import LAST_ROW, MAX_CELLS, cell_at
from gridaudit.files.source.raw import MAX_COLUMNS, MAX_ROWS, Lines, Score, Sheet, too_many_rows
from gridaudit.files.values.cells import NO_STORED_VALUE
from gridaudit.files.values.dates import YEARS
from gridaudit.site.settings import ReadingSettings

_FORMULA = re.compile(rb"<(?:\w+:)?f[ />]")
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row(?=[^>]* hidden="(?:1|true)")[^>]* r="(\d+)"')
_ESCAPED_CONTROL = re.compile(r"_x000D_\n?|_x(00[01][0-9A-F])_")
_MOST_RANGES = 20


class Workbook:
    """A sheet's warnings are added to `problems` when its lines are read."""

    def __init__(self, content: bytes, file: str, problems: list[Problem] | None = None) -> None:
        self._content, self._file = content, file
        self._problems = [] if problems is None else problems
        with self._guarded(Origin(file)):
            worksheets.check_unpacked_size(content, Origin(file))
            self._values = self._open(data_only=True)
        self.sheets = [
            Sheet(sheet.title, Origin(file, sheet=sheet.title), partial(self._lines, sheet.title))
            for sheet in self._values.worksheets
        ]

    def _open(self, *, data_only: bool) -> Any:
        return openpyxl.load_workbook(io.BytesIO(self._content), read_only=True, data_only=data_only, keep_links=False)

    @cached_property
    def _formulas(self) -> Any:
        return self._open(data_only=False)

    def _lines(self, title: str, _: Score | None, __: ReadingSettings) -> Lines:
        origin, sheet = Origin(self._file, sheet=title), self._values[title]
        with self._guarded(origin):
            with sheet._get_source() as source:  # openpyxl's streaming reader has no other way to the merged cells
                xml = source.read()
            if xml.count(b"<row ") > LAST_ROW:
                raise too_many_rows(origin)
            lines, struck = self._stored(sheet, origin)
            for number, cells in _rows(self._formulas[title], origin) if _FORMULA.search(xml) else ():
                for index, cell in enumerate(cells):
                    if cell.data_type == "f" and cell_at(lines, number, index) is None:
                        lines[number][index] = NO_STORED_VALUE
            merged: list[Any] = [range_boundaries(found.decode()) for found in _MERGED.findall(xml)]
            worksheets.fill_merged(lines, [worksheets.Merge(*edges) for edges in merged], origin)
        hidden = lines.keys() & map(int, _HIDDEN_ROW.findall(xml) if b' hidden="' in xml else ())
        found = [worksheets.hidden_sheet(origin)] if sheet.sheet_state != "visible" and lines else []
        found += [_rows_set_apart(origin, hidden, struck)] if hidden or struck else []
        self._problems += [problem for problem in found if problem not in self._problems]
        return sorted(lines.items())

    def _stored(self, sheet: Any, origin: Origin) -> tuple[dict[int, list[Any]], set[int]]:
        """The rows that hold values, and the numbers of those with a value struck through."""
        book, lines, struck = self._values, {}, set()
        fonts = {number for number, font in enumerate(book._fonts) if font.strike}
        styles = {number for number, style in enumerate(book._cell_styles) if style.fontId in fonts}
        read = _value_from_1904 if book.epoch == MAC_EPOCH else _value
        for number, cells in _rows(sheet, origin):
            values = [read(cell) for cell in cells]
            if values.count(None) < len(values):
                lines[number] = values
                if styles and any(cell.value is not None and cell._style_id in styles for cell in cells):
                    struck.add(number)
        return lines, struck

    @contextmanager
    def _guarded(self, origin: Origin) -> Iterator[None]:
        try:
            with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not bear on values
                yield
        except InputError:
            raise
        except Exception as error:  # a damaged archive can fail anywhere in zipfile, the XML parser or openpyxl
            raise worksheets.unreadable(origin, error) from None


def _rows(sheet: Any, origin: Origin) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # some programs state a wrong size, which would cut rows off
    cells_read = filled = 0
    for number, cells in enumerate(sheet.iter_rows(), start=1):
        cells_read += len(cells)
        filled += bool(cells) and cells[0].value is not None
        if filled > MAX_ROWS + 100 or number > LAST_ROW:
            raise too_many_rows(origin)
        if cells_read > MAX_CELLS:
            raise worksheets.too_many_cells(origin)
        if len(cells) > MAX_COLUMNS and any(cell.value is not None for cell in cells[MAX_COLUMNS:]):
            raise worksheets.too_many_columns(origin)
        yield number, cells[:MAX_COLUMNS]


def _value(cell: Any) -> Any:
    value = cell.value
    if value is None:
        return "" if cell.data_type == "str" else None  # a formula whose stored result is empty text
    if cell.data_type == "n":
        return as_formatted(value, cell.number_format) if cell._style_id else value
    if isinstance(value, str) and "_x00" in value:
        return _ESCAPED_CONTROL.sub(lambda found: chr(int(found[1], 16)) if found[1] else "\n", value)
    return value


def _value_from_1904(cell: Any) -> Any:
    """A year typed into a date cell is a count of days, which the reader of dates counts from 1900."""
    value = _value(cell)
    if isinstance(value, datetime) and (value - MAC_EPOCH).days in YEARS:
        return WINDOWS_EPOCH + (value - MAC_EPOCH)
    return value


def _rows_set_apart(origin: Origin, hidden: set[int], struck: set[int]) -> Problem:
    if hidden and struck:
        message = Text(
            "Hidden rows ({hidden}) and rows with struck-through cells ({struck}) are read like any others.",
            hidden=_ranges(hidden),
            struck=_ranges(struck),
        )
    elif hidden:
        message = Text("Hidden rows are read like any others: {rows}.", rows=_ranges(hidden))
    else:
        message = Text("Rows with struck-through cells are read like any others: {rows}.", rows=_ranges(struck))
    return Problem(message, origin, fix=Text("Delete what no longer holds."), warning=True)


def _ranges(numbers: Iterable[int]) -> str:
    runs = [[n for _, n in run] for _, run in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0])]
    words = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return ", ".join(words if len(words) <= _MOST_RANGES else [*words[: _MOST_RANGES - 1], "…", words[-1]])
