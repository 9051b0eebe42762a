"""Writing the workbook of answers."""

from __future__ import annotations

from datetime import date

from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from gridaudit.files.source.answers import ANSWER_COLUMNS, Answers
from gridaudit.files.writers.cells import cell, heading_cell, workbook_bytes

_COLUMN_WIDTH = 24
# So that the same answers always give the same bytes.
_STAMP = date(2000, 1, 1)


def answers_workbook(answers: Answers) -> bytes:
    """A sheet for each kind of answer that there is, with any sheets and columns that the user added."""
    book = Workbook(write_only=True)
    for name in dict.fromkeys([*ANSWER_COLUMNS, *answers]):
        rows = answers.get(name, ())
        if rows or name == "settings":
            sheet = book.create_sheet(name)
            columns = list(dict.fromkeys([*ANSWER_COLUMNS.get(name, ()), *(column for row in rows for column in row)]))
            for number in range(1, len(columns) + 1):
                sheet.column_dimensions[get_column_letter(number)].width = _COLUMN_WIDTH
            sheet.append([heading_cell(sheet, column) for column in columns])
            for row in rows:
                sheet.append([cell(sheet, row.get(column)) for column in columns])
    return workbook_bytes(book, _STAMP)
