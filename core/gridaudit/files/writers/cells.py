"""Worksheet cells in which users' text stays text."""

from __future__ import annotations

import io
import zipfile
from datetime import date, datetime
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.writer.excel import ExcelWriter

_LONGEST_TEXT = 32_767
_HEADING = (
    Font(bold=True, color="FFFFFF"),
    PatternFill("solid", fgColor="17466B"),
    Alignment(wrap_text=True, vertical="center"),
)


def cell(sheet: Any, value: Any) -> Any:
    if not isinstance(value, str):
        return value
    text = ILLEGAL_CHARACTERS_RE.sub("\N{REPLACEMENT CHARACTER}", value)[:_LONGEST_TEXT]
    if not text.startswith(("=", "#")):
        return text
    made = WriteOnlyCell(sheet, text)
    made.data_type, made.quotePrefix = "s", True
    return made


def heading_cell(sheet: Any, text: str) -> Cell:
    made = own if isinstance(own := cell(sheet, text), Cell) else WriteOnlyCell(sheet, own)
    made.font, made.fill, made.alignment = _HEADING
    return made


def workbook_bytes(workbook: Workbook, dated: date) -> bytes:
    """The same content gives the same bytes: every time stamp is the given date."""
    workbook.properties.creator = "gridaudit"
    workbook.properties.created = workbook.properties.modified = datetime(dated.year, dated.month, dated.day)
    draft, final = io.BytesIO(), io.BytesIO()
    ExcelWriter(workbook, zipfile.ZipFile(draft, "w")).save()
    with zipfile.ZipFile(draft) as parts, zipfile.ZipFile(final, "w") as packed:
        for name in parts.namelist():
            packed.writestr(zipfile.ZipInfo(name), parts.read(name), zipfile.ZIP_DEFLATED, 1)
    return final.getvalue()
