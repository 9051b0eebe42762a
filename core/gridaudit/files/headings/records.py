"""A sheet's lines to a table: finding the header, and naming each cell."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import Any

from gridaudit.base.problems import Origin, Problem, shorten, spans
from gridaudit.base.text import Text
from gridaudit.base.usage import Usage
from gridaudit.base.word_lists import word_lists
from gridaudit.files.headings.columns import Block, name_columns
from gridaudit.files.headings.header import HeaderFinder
from gridaudit.files.headings.names import Headings
from gridaudit.files.headings.titles import scale_by_title
from gridaudit.files.source.raw import MAX_ROWS, TITLE_ROWS, RawRow, RawTable, Sheet, too_many_rows
from gridaudit.files.values.cells import as_text
from gridaudit.files.values.dates import YEARS
from gridaudit.site.settings import ReadingSettings

_SAMPLES = 3
_INVISIBLE = re.compile("[\x00\u200b\u200e\u200f\u2060\ufeff\u00ad\x1a]")
_TOTAL = re.compile(word_lists("cells")["total"] + r"( ?:.*| (по|за|на|у|в|for|of|in) .*)?", re.IGNORECASE)
_IDENTIFYING = ("id", "asset")


class GridReader:
    """Reads one sheet. Every cell that it does not put in a row is named in `problems` or in `usage`."""

    def __init__(self, sheet: Sheet, name: str, headings: Headings, problems: list[Problem], usage: list[Usage]):
        self._sheet, self._name, self._headings, self._problems, self._usage = sheet, name, headings, problems, usage
        self._finder, self._unnamed = HeaderFinder(name, headings), set[int]()

    def read(self, reading: ReadingSettings) -> RawTable:
        sheet, table = self._sheet, RawTable(self._name, self._sheet.origin, reading=reading)
        cleaned = ((n, [_clean(cell) for cell in cells]) for n, cells in sheet.lines(self._finder.score, reading))
        lines = ((number, cells) for number, cells in cleaned if cells.count(None) < len(cells))
        if not (top := list(islice(lines, TITLE_ROWS + 10))):
            return table
        header = self._finder.find([cells for _, cells in top[: TITLE_ROWS + 2]])
        if titles := top[: header.start]:
            samples = tuple(shorten(cell, 40) for _, cells in titles for cell in cells if cell is not None)
            rows = spans(number for number, _ in titles)
            self._usage.append(
                Usage("rows", sheet.origin, rows, self._name, how=Text("above the header"), samples=samples[:_SAMPLES])
            )
        end = header.start + header.height
        printed = [cells for _, cells in top[header.start : end]]
        block = self._block(table, header.texts, top[header.start][0], [cells for _, cells in top[end:]])
        above = (cell for _, cells in titles for cell in cells)
        self._problems += scale_by_title(block, above, self._name, self._headings, sheet.origin)
        texts, is_first = {cell for cell in printed[0] if isinstance(cell, str)}, True
        for number, cells in chain(top[end:], lines):
            if cells in printed:  # the top of a printed page
                is_first = True
            elif not texts.isdisjoint(cells) and self._finder.is_header(cells):
                block, is_first = self._block(table, self._finder.at([cells], 0).texts, number, []), True
            else:
                self._add(table, block, number, cells, is_first=is_first)
                is_first = False
        return table

    def _block(self, table: RawTable, texts: dict[int, str], number: int, below: Sequence[Sequence[Any]]) -> Block:
        block = name_columns(self._name, texts, replace(self._sheet.origin, row=number), self._headings, self._problems)
        table.recognised |= block.recognised
        for index, usage in sorted(block.usage.items()):
            cells = (cells[index] for cells in below if index < len(cells) and not _numbers_the_columns(cells))
            samples = dict.fromkeys(shorten(as_text(cell), 40) for cell in cells if cell is not None)
            self._usage.append(replace(usage, samples=tuple(samples)[:_SAMPLES]))
        return block

    def _add(self, table: RawTable, block: Block, number: int, cells: Sequence[Any], *, is_first: bool) -> None:
        if len(table.rows) >= MAX_ROWS:
            raise too_many_rows(self._sheet.origin)
        origin = Origin(self._sheet.origin.file, None, self._sheet.origin.sheet, number, None, block.headings)
        named = {
            block.names[index]: cell for index, cell in enumerate(cells) if cell is not None and index in block.names
        }
        if is_first and _numbers_the_columns(cells):
            self._problems.append(
                Problem(Text("This row numbers the columns, so it is not read."), origin, warning=True)
            )
        elif problem := _not_a_record(named, cells, block, origin):
            self._problems.append(problem)
        else:
            if len(named) + cells.count(None) < len(cells):
                self._name_the_unnamed(block, cells, origin)
            self._problems += _lone_id(named, block, origin)
            if named:
                table.rows.append(RawRow(named, origin, block.scales or None))

    def _name_the_unnamed(self, block: Block, cells: Sequence[Any], origin: Origin) -> None:
        for index, cell in enumerate(cells):
            if cell is not None and index not in block.usage and index not in self._unnamed:
                self._unnamed.add(index)
                message = Text("This column has no heading, so it is not read.")
                fix = Text("Give each column its own heading.")
                self._problems.append(Problem(message, origin, str(index + 1), cell, fix, warning=True))


def _numbers_the_columns(cells: Sequence[Any]) -> bool:
    filled = [str(cell).removesuffix(".0") for cell in cells if cell is not None]
    return len(filled) >= 3 and filled == [str(number) for number in range(1, len(filled) + 1)]


def _not_a_record(named: dict[str, Any], cells: Sequence[Any], block: Block, origin: Origin) -> Problem | None:
    """A row of totals, or a caption."""
    first = next(cell for cell in cells if cell is not None)
    identity = next((named[name] for name in _IDENTIFYING if name in named), None)
    if identity is None and block.headings.keys().isdisjoint(_IDENTIFYING):
        return None
    words = (
        next((cell for cell in cells if isinstance(cell, str) and not cell[0].isdigit()), "")
        if identity is None
        else identity
    )
    if isinstance(words, str) and _TOTAL.fullmatch(words) and not _describes_a_unit(named):
        return Problem(Text("This looks like a row of totals, so it is not read."), origin, value=words, warning=True)
    is_alone = isinstance(first, str) and len(block.usage) > 2 and all(cell in (None, first) for cell in cells)
    # Under our own headings a lone id is an asset of which nothing more is known.
    if is_alone and (identity is None or "asset" in named or (" " in first and "id" in block.recognised)):
        return Problem(Text("This row is a caption, so it is not read."), origin, value=first, warning=True)
    return None


def _describes_a_unit(named: dict[str, Any]) -> bool:
    """A sum drawn across a sheet adds up the years too."""
    year = str(named.get("commissioned", "")).removesuffix(".0")
    is_dated = bool(year) and not (year.isdecimal() and float(year) > YEARS[-1])
    return is_dated or not named.keys().isdisjoint(("date", "bus", "type"))


def _lone_id(named: dict[str, Any], block: Block, origin: Origin) -> list[Problem]:
    if len(named) == 1 < len(block.names) and isinstance(name := named.get("id"), str) and " " in name:
        message, fix = Text("This row has only an id, and is read as one."), Text("If it is a caption, remove it.")
        return [Problem(message, origin, "id", name, fix, warning=True)]
    return []


def _clean(cell: Any) -> Any:
    if not isinstance(cell, str):
        return cell
    if not cell.isascii() or not cell.isprintable():
        cell = _INVISIBLE.sub("", unicodedata.normalize("NFC", cell)).replace("\N{NO-BREAK SPACE}", " ")
    return cell.strip() or None
