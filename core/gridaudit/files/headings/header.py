"""Finding a sheet's header among its first rows. It may take up to three of them."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from typing import Any, NamedTuple

from gridaudit.files.headings import wording
from gridaudit.files.headings.names import Headings
from gridaudit.files.source.raw import MAX_COLUMNS, CellError
from gridaudit.files.values.dates import read_date
from gridaudit.files.values.units import unit_of
from gridaudit.site.assets import Measurement
from gridaudit.site.columns import columns_of

Cells = Sequence[Any]
_MOST_ROWS = 3


class Header(NamedTuple):
    """It takes `height` lines from `start`. `texts` has a heading for each column that has one."""

    start: int
    height: int
    texts: dict[int, str]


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

    def find(self, lines: Sequence[Cells]) -> Header:
        headers = []
        for start in range(len(lines)):
            headers.append(self.at(lines, start))
            if self.is_header(list(headers[-1].texts.values())):
                return headers[-1]
        self._least = min(2, max(self.score(list(header.texts.values())) for header in headers))
        complete = (header for header in headers if self.is_header(list(header.texts.values())))
        return next(complete, None) or max(headers, key=lambda header: self.score(list(header.texts.values())))

    def at(self, lines: Sequence[Cells], start: int) -> Header:
        rows = [lines[start]]
        while (
            len(rows) < _MOST_ROWS and start + len(rows) < len(lines) and self._goes_on(rows, lines[start + len(rows)])
        ):
            rows.append(lines[start + len(rows)])
        return Header(start, len(rows), self._joined(rows))

    def _goes_on(self, above: Sequence[Cells], cells: Cells) -> bool:
        """A header's lower row has words only, and leaves the first heading that we know standing alone."""
        top = above[0]
        first = next((index for index, cell in enumerate(top) if self.known([cell])), None)
        new = [cell for index, cell in enumerate(cells) if cell is not None and cell != _at(above[-1], index)]
        if first is None or not new or len({cell for cell in top if cell is not None}) < 2:
            return False
        identifies = self.known([top[first]]) & {"id", "asset"}
        if _at(cells, first) not in (None, top[first]) and (identifies or not unit_of(str(cells[first]))):
            return False
        if not all(
            (isinstance(cell, str) and any(map(str.isalpha, cell))) or cell == "%" or date_in_heading(cell)
            for cell in new
        ):
            return False
        return any(unit_of(str(cell)) or wording.is_position(str(cell)) or self.known([cell]) for cell in new) or (
            self._table == Measurement.table_name and all(map(date_in_heading, new))
        )

    def _joined(self, rows: Sequence[Cells]) -> dict[int, str]:
        if len(rows) == 1:
            return {index: _text(cell) for index, cell in enumerate(rows[0]) if cell is not None}
        texts, spanning = {}, list[str | None]([None] * len(rows))
        for index in range(max(map(len, rows))):
            cells = [_at(row, index) for row in rows]
            if (first := next((level for level, cell in enumerate(cells) if cell is not None), None)) is None:
                continue
            # An empty cell above a heading belongs to the one that spans from its left.
            spanning[first:] = [None if cell is None else _text(cell) for cell in cells[first:]]
            texts[index] = self._best(list(dict.fromkeys(part for part in spanning if part)))
        return texts

    def _best(self, parts: list[str]) -> str:
        """All the parts together if that means something, or else the lower ones with the unit of the upper."""
        if len(parts) > 1 and unit_of(parts[-1]) and unit_of(parts[-1]) == wording.unit_in(parts[-2]):
            parts = parts[:-1]
        whole = ", ".join(parts)
        ways = [whole, " ".join(parts)]
        for level in range(1, len(parts)):
            lower = ", ".join(parts[level:])
            ways += [f"{lower}, {unit}" for unit in _unit_text(parts[level - 1])] + [lower]
        meant = (way for way in ways if self._headings.meaning(self._table, way) or date_in_heading(way))
        return next(meant, whole)


def date_in_heading(cell: object) -> date | None:
    if (
        isinstance(cell, date)
        or (isinstance(cell, str) and cell[:1].isdigit() and len(cell) >= 8)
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


def _at(cells: Cells, index: int) -> Any:
    return cells[index] if index < len(cells) else None


def _text(cell: object) -> str:
    return " ".join(cell.split()) if isinstance(cell, str) else str(date_in_heading(cell) or cell)
