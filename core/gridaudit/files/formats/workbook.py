"""XLSX workbooks. Stored values are read; nothing is calculated."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from gridaudit.base.problems import InputError, Origin
from gridaudit.files.headings.grids import too_many_rows
from gridaudit.files.source.folder import refusal
from gridaudit.files.source.raw import MAX_COLUMNS, MAX_ROWS, Lines, Score, Sheet
from gridaudit.files.values.cells import NO_STORED_VALUE
from gridaudit.site.settings import ReadingSettings

MAX_UNPACKED_MB = 250
MAX_CELLS = 20_000_000
_LAST_ROW = 1_048_576
_FORMULA = re.compile(rb"<(?:\w+:)?f[ />]")
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_PERCENT_FORMAT = re.compile(r'(?<!\\)%(?![^"]*")')


class Workbook:
    def __init__(self, content: bytes, file: str) -> None:
        self._content, self._file = content, file
        with self._guarded(Origin(file)):
            if (
                sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
                > MAX_UNPACKED_MB * 2**20
            ):
                raise refusal(
                    f"Unpacked, it is larger than the limit of {MAX_UNPACKED_MB} MB.", Origin(file), "Split it."
                )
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

    def _lines(self, title: str, _: Score, __: ReadingSettings) -> Lines:
        origin, sheet = Origin(self._file, sheet=title), self._values[title]
        with self._guarded(origin):
            with sheet._get_source() as source:  # openpyxl's streaming reader has no other way to the merged cells
                xml = source.read()
            if xml.count(b"<row ") > _LAST_ROW:
                raise too_many_rows(origin)
            values = ((number, [_value(cell) for cell in cells]) for number, cells in _rows(sheet, origin))
            lines = {number: cells for number, cells in values if cells.count(None) < len(cells)}
            for number, cells in _rows(self._formulas[title], origin) if _FORMULA.search(xml) else ():
                for index, cell in enumerate(cells):
                    if cell.data_type == "f" and _cell_at(lines, number, index) is None:
                        lines[number][index] = NO_STORED_VALUE
            _fill_merged(lines, [range_boundaries(found.decode()) for found in _MERGED.findall(xml)], origin)
        return sorted(lines.items())

    @contextmanager
    def _guarded(self, origin: Origin) -> Iterator[None]:
        try:
            with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not bear on values
                yield
        except InputError:
            raise
        except Exception as error:  # a damaged archive can fail anywhere in zipfile, the XML parser or openpyxl
            message = f"This is not a readable XLSX workbook ({type(error).__name__})."
            raise refusal(message, origin, "Open it, remove any password, and save it as .xlsx.") from None


def _rows(sheet: Any, origin: Origin) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # some programs state a wrong size, which would cut rows off
    cells_read = filled = 0
    for number, cells in enumerate(sheet.iter_rows(), start=1):
        cells_read += len(cells)
        filled += bool(cells) and cells[0].value is not None
        if filled > MAX_ROWS + 100 or number > _LAST_ROW:
            raise too_many_rows(origin)
        if cells_read > MAX_CELLS:
            raise _too_many_cells(origin)
        if len(cells) > MAX_COLUMNS and any(cell.value is not None for cell in cells[MAX_COLUMNS:]):
            raise refusal(f"This sheet has more than the limit of {MAX_COLUMNS:,} columns.", origin, "Remove some.")
        yield number, cells[:MAX_COLUMNS]


def _too_many_cells(origin: Origin) -> InputError:
    return refusal(f"This sheet has more than the limit of {MAX_CELLS:,} cells.", origin, "Clear the unused ones.")


def _value(cell: Any) -> Any:
    value = cell.value
    if value is None:
        return "" if cell.data_type == "str" else None  # a formula whose stored result is empty text
    if cell.data_type == "n" and "%" in cell.number_format and _PERCENT_FORMAT.search(cell.number_format):
        return f"{100 * value:.10f}%"  # what the user sees, which the column's unit then interprets
    return value


def _cell_at(lines: dict[int, list[Any]], number: int, index: int) -> Any:
    cells = lines.setdefault(number, [])
    cells += [None] * (index + 1 - len(cells))
    return cells[index]


def _fill_merged(lines: dict[int, list[Any]], ranges: list[Any], origin: Origin) -> None:
    """A cell merged down over several rows holds for each of them."""
    if sum(bottom - top for _, top, _, bottom in ranges) > MAX_CELLS:
        raise _too_many_cells(origin)
    for left, top, _, bottom in ranges:
        if top in lines and left <= MAX_COLUMNS and (value := _cell_at(lines, top, left - 1)) is not None:
            for number in range(top + 1, min(bottom, _LAST_ROW) + 1):
                if number in lines and _cell_at(lines, number, left - 1) is None:
                    lines[number][left - 1] = value
