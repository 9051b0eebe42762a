"""Tables in HTML, and Excel's XML Spreadsheet 2003."""

from __future__ import annotations

import re
from contextlib import suppress
from datetime import datetime
from html.parser import HTMLParser
from pathlib import PurePath
from typing import Any

from defusedxml import ElementTree

from gridaudit.base.problems import Origin, Problem
from gridaudit.files.formats import worksheets
from gridaudit.files.formats.worksheets import Merge
from gridaudit.files.source.folder import decode
from gridaudit.files.source.raw import MAX_COLUMNS, MAX_ROWS, Sheet, too_many_rows

_SPREADSHEET = "urn:schemas-microsoft-com:office:spreadsheet"
_SS = f"{{{_SPREADSHEET}}}"
_CHARSET = re.compile(rb"""(?:charset|encoding)=["']?(?:windows-|cp)(125[012])""", re.IGNORECASE)
_BREAKS = ("br", "p", "div", "h1", "h2", "h3", "h4", "caption")


def sheets_in(content: bytes, file: str, problems: list[Problem]) -> list[Sheet]:
    """None if the file holds no table."""
    declared = _CHARSET.search(content[:2000])
    text = decode(content, file, problems, f"cp{declared[1].decode()}" if declared else None)
    if re.search(rf"<(\w+:)?Workbook\b[^>]*{_SPREADSHEET}", text[:5000]):
        return _xml_sheets(text, file)
    page = _Page(Origin(file))
    page.feed(text)
    return [page.cells.sheet(PurePath(file).stem)] if page.has_table else []


class _Cells:
    """A sheet that is filled cell by cell, from the left and from the top."""

    def __init__(self, origin: Origin) -> None:
        self._origin, self._lines, self._merges = origin, dict[int, list[Any]](), list[Merge]()
        self._taken_until: dict[int, int] = {}
        self._row = self._column = self._area = 0

    def next_row(self, number: int = 0) -> None:
        self._row, self._column = max(number, self._row + 1), 0
        if self._row > 2 * MAX_ROWS:
            raise too_many_rows(self._origin)

    def add(self, value: Any, across: int = 1, down: int = 1, column: int = 0) -> None:
        left = max(column, self._column + 1)
        while self._taken_until.get(left, 0) >= self._row:
            left += 1
        self._column = min(left + across - 1, max(left, MAX_COLUMNS))
        self._area += across
        if value not in (None, ""):
            if left > MAX_COLUMNS:
                raise worksheets.too_many_columns(self._origin)
            self._area += left - len(self._lines.get(self._row, ()))
            worksheets.cell_at(self._lines, self._row, left - 1)
            self._lines[self._row][left - 1] = value
        if self._area > 2 * worksheets.MAX_CELLS:
            raise worksheets.too_many_cells(self._origin)
        if across > 1 or down > 1:
            self._merges.append(Merge(left, self._row, self._column, self._row + down - 1))
            self._taken_until |= dict.fromkeys(range(left, self._column + 1), self._row + down - 1)

    def sheet(self, name: str) -> Sheet:
        worksheets.fill_merged(self._lines, self._merges, self._origin)
        return Sheet(name, self._origin, lambda *_: sorted(self._lines.items()))


def _count(written: str | None, least: int = 0) -> int:
    return (
        max(least, min(int(written), worksheets.LAST_ROW)) if written and re.fullmatch("[0-9]{1,9}", written) else least
    )


def _xml_sheets(text: str, file: str) -> list[Sheet]:
    try:
        root = ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*>", "", text))
    except (ElementTree.ParseError, ValueError) as error:
        raise worksheets.unreadable(Origin(file), error) from None
    sheets: list[Sheet] = []
    for worksheet in root.iter(f"{_SS}Worksheet"):
        name = worksheet.get(f"{_SS}Name") or str(len(sheets) + 1)
        cells = _Cells(Origin(file, sheet=name))
        for row in worksheet.iter(f"{_SS}Row"):
            cells.next_row(_count(row.get(f"{_SS}Index")))
            for cell in row.findall(f"{_SS}Cell"):
                across, down, column = (_count(cell.get(_SS + key)) for key in ("MergeAcross", "MergeDown", "Index"))
                cells.add(_xml_value(cell.find(f"{_SS}Data")), across + 1, down + 1, column)
        sheets.append(cells.sheet(name))
    return sheets


def _xml_value(data: Any) -> Any:
    if data is None:
        return None
    text, kind = "".join(data.itertext()), data.get(f"{_SS}Type")
    with suppress(ValueError):
        if kind == "DateTime":
            return datetime.fromisoformat(text)
        if kind == "Number":
            return int(number) if (number := float(text)).is_integer() else number
    return text


class _Page(HTMLParser):
    """All the tables of a page as one sheet. The text between them becomes their titles."""

    def __init__(self, origin: Origin) -> None:
        super().__init__()
        self.cells, self.has_table = _Cells(origin), False
        self._text: list[str] = []
        self._spans: tuple[int, int] | None = None
        self._is_hidden = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._is_hidden = tag in ("style", "script", "title")
        if tag in ("table", "tr", "td", "th") or (tag in _BREAKS and not self._spans):
            self._flush()
        if tag in ("table", "tr"):
            self.cells.next_row()
        elif tag in ("td", "th"):
            self.has_table, self._spans = (
                True,
                (_count(dict(attrs).get("colspan"), 1), _count(dict(attrs).get("rowspan"), 1)),
            )
        elif tag in _BREAKS:
            self._text.append("\n")

    def handle_endtag(self, tag: str) -> None:
        self._is_hidden = False
        if tag in ("table", "tr", "td", "th"):
            self._flush()

    def handle_data(self, data: str) -> None:
        if not self._is_hidden:
            self._text.append(re.sub(r"\s+", " ", data))

    def _flush(self) -> None:
        text, self._text = "".join(self._text).strip(), []
        if self._spans:
            self.cells.add(text, *self._spans)
        elif text:
            self.cells.next_row()
            self.cells.add(text)
        self._spans = None
