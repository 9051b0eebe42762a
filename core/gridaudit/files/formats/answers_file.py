"""Reading the workbook of answers, as the page wrote it or as Excel saved it again."""

from __future__ import annotations

from gridaudit.base.problems import Origin, Problem
from gridaudit.files.formats.opening import sheets_in
from gridaudit.files.headings.grid import filled_lines
from gridaudit.files.source.answers import ANSWERS_FILE, Answer
from gridaudit.files.values.cells import cell_text
from gridaudit.site.settings import ReadingSettings


def read_answers(content: bytes, problems: list[Problem]) -> dict[str, list[Answer]]:
    """The rows of every sheet, the user's own sheets and columns included. Raises `InputError` if it is damaged."""
    answers: dict[str, list[Answer]] = {}
    for sheet in sheets_in(content, ANSWERS_FILE, problems):
        lines = filled_lines(sheet.lines(None, ReadingSettings()))
        header = [cell_text(cell) for cell in next(lines, (0, ()))[1]]
        answers[sheet.name] = []
        for number, cells in lines:
            answer = Answer((name, cell) for name, cell in zip(header, cells, strict=False) if cell is not None)
            answer.origin = Origin(ANSWERS_FILE, sheet=sheet.name, row=number)
            answers[sheet.name].append(answer)
    return answers
