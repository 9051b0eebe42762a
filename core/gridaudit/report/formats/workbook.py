"""Tables as a workbook, in typed cells."""

from __future__ import annotations

import re
from collections.abc import Iterable
from datetime import date

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.utils import get_column_letter

from gridaudit.base.text import Language, Text
from gridaudit.files.writers.cells import cell, heading_cell, workbook_bytes
from gridaudit.report.blocks import Cell, Table


def tables_as_workbook(tables: Iterable[Table], language: Language, dated: date) -> bytes:
    def plain(value: object) -> object:
        if isinstance(value, Cell):
            return " ".join([language.show(value.value), *value.notes]) if value.notes else plain(value.value)
        return language.show(value) if isinstance(value, Text | list | tuple) else value

    book = Workbook(write_only=True)
    for table in (table for table in tables if table.rows):
        sheet = book.create_sheet(_sheet_name(table.title, book.sheetnames))
        rows = [[plain(value) for value in row] for row in table.rows]
        headings = [f"{heading.label}, {heading.unit}" if heading.unit else heading.label for heading in table.headings]
        for index, heading in enumerate(headings):
            longest = max(len(row[index]) if isinstance(row[index], str) else 13 for row in rows[:100])  # type: ignore[arg-type]
            sheet.column_dimensions[get_column_letter(index + 1)].width = min(100, 3 + max(longest, len(heading) // 2))
        sheet.freeze_panes = "A2"
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(headings))}{len(rows) + 1}"
        sheet.append([heading_cell(sheet, heading) for heading in headings])
        for row in rows:
            sheet.append(
                [
                    _figure(sheet, value) if isinstance(value, float) and abs(value) >= 1000 else cell(sheet, value)
                    for value in row
                ]
            )
    return workbook_bytes(book, dated)


def _figure(sheet: object, value: float) -> object:
    made = WriteOnlyCell(sheet, value)  # type: ignore[arg-type]
    made.number_format = "#,##0"
    return made


def _sheet_name(title: str, taken: list[str]) -> str:
    name = re.sub(r"[\\/*?:\[\]']", " ", title).strip() or "1"
    name = name if len(name) <= 31 else name[:31].rpartition(" ")[0] or name[:31]
    return f"{name[:27]} {len(taken)}" if name.casefold() in map(str.casefold, taken) else name
