"""Finding a known table's header by its words, and joining the rows of a header."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from datetime import date

from gridaudit.files.headings import wording
from gridaudit.files.headings.grid import Cells, Grid, Line, cell_in, chosen_header
from gridaudit.files.headings.names import Headings
from gridaudit.files.source.raw import MAX_COLUMNS, TITLE_ROWS, CellError, Sheet, Spanning
from gridaudit.files.values.dates import read_date
from gridaudit.files.values.shapes import shape
from gridaudit.files.values.units import unit_of
from gridaudit.site.assets import Measurement
from gridaudit.site.columns import columns_of

DAY_AND_MONTH = re.compile(r"[0-3]\d\.[01]\d")
_MONTH_AND_YEAR = re.compile(r"[01]\d\.(19|20)\d\d")
_MOST_ROWS = 3


class HeaderFinder:
    def __init__(self, table: str, headings: Headings) -> None:
        self._table, self._headings = table, headings
        specs = columns_of(headings.models[table])
        self._required = {name for name, spec in specs.items() if spec.required} - {"parameter", "value"}
        if "id" in self._required and table != "asset_types":
            self._required = {"id"}
        self._least = 2

    def known(self, cells: Cells) -> set[str]:
        texts = (cell for cell in cells[:MAX_COLUMNS] if isinstance(cell, str) and cell)
        return {name for text in texts if (name := self._headings.column(self._table, text))}

    def score(self, cells: Cells) -> int:
        return len(self.known(cells))

    def is_header(self, cells: Cells) -> bool:
        known = self.known(cells)
        if self._table == Measurement.table_name and any(map(date_in_heading, cells)):
            known.add("date")
        return known >= self._required and len(known) >= self._least

    def grids(self, sheet: Sheet, lines: Sequence[Line]) -> list[Grid]:
        """One for each block of rows under a header of its own."""
        if not lines:
            return []
        chosen = chosen_header(sheet, lines)
        first = [cells for _, cells in lines[: (chosen or 0) + TITLE_ROWS + 2]]
        start, end = self._find(first, range(len(first)) if chosen is None else [chosen])
        printed, body = [cells for _, cells in lines[start:end]], list[Line]()
        grids = [Grid(sheet, lines[:start], lines[start][0], stacked(printed), body)]
        texts = {cell for cell in printed[0] if isinstance(cell, str)}
        for number, cells in lines[end:]:
            if cells in printed:  # the top of a printed page
                continue
            if not texts.isdisjoint(cells) and self.is_header(cells):
                grids.append(Grid(sheet, [], number, stacked([cells]), body := []))
            else:
                body.append((number, cells))
        return grids

    def texts(self, parts: Mapping[int, tuple[str, ...]]) -> list[str]:
        return [heading_of(own, self._table, self._headings) for own in parts.values()]

    def _find(self, lines: Sequence[Cells], starts: Sequence[int]) -> tuple[int, int]:
        """Where the header starts and ends."""
        headers: dict[tuple[int, int], list[str]] = {}
        for start in starts:
            end = start + 1
            while end - start < _MOST_ROWS and end < len(lines) and self._goes_on(lines[start:end], lines[end]):
                end += 1
            headers[start, end] = self.texts(stacked(lines[start:end]))
            if self.is_header(headers[start, end]):
                return start, end
        self._least = min(2, max(map(self.score, headers.values())))
        complete = (place for place, texts in headers.items() if self.is_header(texts))
        return next(complete, None) or max(headers, key=lambda place: self.score(headers[place]))

    def _goes_on(self, above: Sequence[Cells], cells: Cells) -> bool:
        """A header's lower row has words only, and leaves the first heading that we know standing alone."""
        top = above[0]
        first = next((index for index, cell in enumerate(top) if self.known([cell])), None)
        new = [cell for index, cell in enumerate(cells) if cell is not None and cell != cell_in(above[-1], index)]
        if first is None or not new or len({cell for cell in top if cell is not None}) < 2:
            return False
        identifies = self.known([top[first]]) & {"id", "asset"}
        if cell_in(cells, first) not in (None, top[first]) and (identifies or not unit_of(str(cells[first]))):
            return False
        if not all(
            (isinstance(cell, str) and any(map(str.isalpha, cell))) or cell == "%" or date_in_heading(cell)
            for cell in new
        ):
            return False
        return any(unit_of(str(cell)) or wording.is_position(str(cell)) or self.known([cell]) for cell in new) or (
            self._table == Measurement.table_name and all(map(date_in_heading, new))
        )


def stacked(rows: Sequence[Cells]) -> dict[int, tuple[str, ...]]:
    """Each column's heading, from the top row down."""
    parts, above = {}, list[str | None]([None] * len(rows))
    until = [0.0] * len(rows)
    for index in range(max(map(len, rows))):
        cells = [cell_in(row, index) for row in rows]
        if (first := next((level for level, cell in enumerate(cells) if cell is not None), None)) is None:
            continue
        # An empty cell above a heading belongs to the one that spans from its left.
        above[first:] = [None if cell is None else _text(cell) for cell in cells[first:]]
        until[first:] = [index + cell.width if isinstance(cell, Spanning) else math.inf for cell in cells[first:]]
        parts[index] = tuple(
            dict.fromkeys(part for part, end in zip(above, until, strict=True) if part and index < end)
        )
    return parts


def heading_of(parts: Sequence[str], table: str, headings: Headings) -> str:
    """All the parts together if that means something, or else the lower ones with the unit of the upper."""
    if len(parts) == 1:
        return parts[0]
    if unit_of(parts[-1]) and unit_of(parts[-1]) == wording.unit_in(parts[-2]):
        parts = parts[:-1]
    whole = ", ".join(parts)
    ways = [whole, " ".join(parts)]
    for level in range(1, len(parts)):
        lower = ", ".join(parts[level:])
        ways += [f"{lower}, {unit}" for unit in _unit_text(parts[level - 1])] + [lower]
    return next((way for way in ways if headings.meaning(table, way)), whole)


def date_in_heading(cell: object) -> date | None:
    if (
        isinstance(cell, date)
        or (isinstance(cell, str) and len(cell) < 30 and (shape(cell) == "date" or _MONTH_AND_YEAR.fullmatch(cell)))
        or (type(cell) is int and 1950 <= cell <= 2100)
    ):
        try:
            return read_date(cell)
        except CellError:
            return None
    return read_date(cell) if isinstance(cell, str) and cell.isdecimal() and int(cell) in range(1950, 2101) else None


def _unit_text(heading: str) -> list[str]:
    words, unit = next(wording.splits(heading))
    return [heading[len(words) :].strip(" ,;:()[]")] if unit and heading.startswith(words.rstrip()) else []


def _text(cell: object) -> str:
    return (
        " ".join(cell.split())
        if isinstance(cell, str)
        else str(date_in_heading(cell) if isinstance(cell, date) else cell)
    )
