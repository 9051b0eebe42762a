"""What the user has answered on the page, which is kept in one workbook beside the site's own files."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from gridaudit.base.problems import Origin

ANSWERS_FILE = "gridaudit-answers.xlsx"
# As the value of the setting as_of, it sets aside a date that the site's own files fix.
TODAY = "today"
# Each sheet's columns. The first row is its header.
ANSWER_COLUMNS = {
    "settings": ("setting", "value"),
    "sheets": ("file", "sheet", "table", "header_row"),
    "headings": ("table", "heading", "column"),
    "corrections": ("asset", "column", "value"),
    "limits": ("heading", "asset", "side", "limit"),
    "quotes": ("option", "asset", "work", "cost", "date"),
    "closed_defects": ("asset", "defect", "found", "closed"),
    "work_done": ("asset", "work", "date"),
    "plan_decisions": ("option", "decision", "year", "title"),
}


class Answer(dict[str, object]):
    """The filled cells of one row, by column. `origin` is its place in the workbook, once it is saved."""

    origin = Origin(ANSWERS_FILE)


Answers = Mapping[str, Sequence[Answer]]
