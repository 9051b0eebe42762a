"""CSV files in any usual encoding and with any usual separator."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import PurePath

from gridaudit.base.problems import Origin, Problem
from gridaudit.base.text import worded
from gridaudit.files.headings.grids import TITLE_ROWS, too_many_rows
from gridaudit.files.source.folder import decode, refusal
from gridaudit.files.source.raw import MAX_ROWS, Lines, Score, Sheet
from gridaudit.site.settings import ReadingSettings

SUFFIXES = (".csv", ".tsv", ".txt")
_SEPARATORS = ",;\t|"
_FIGURES = re.compile(r"[\d.,-]+")
# Spreadsheets keep text from becoming a number or a formula in these two ways.
_GUARDED = re.compile(r"""="(.*)"|'('*[=+@-].*)""", re.DOTALL)


def csv_sheet(content: bytes, file: str, problems: list[Problem]) -> Sheet:
    def lines(score: Score, reading: ReadingSettings) -> Lines:
        if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            raise refusal("This is a workbook, not a CSV file.", Origin(file), "Save it as .xlsx or as CSV.")
        if content.count(b"\n") > 2 * MAX_ROWS:
            raise too_many_rows(Origin(file))
        text = decode(content, file, problems, reading.encoding)
        present = [separator for separator in _SEPARATORS if separator == "," or separator in text]
        separator = max(present, key=lambda separator: _best_score(text[:200_000], separator, score))
        return _records(text, file, separator, score, problems)

    return Sheet(PurePath(file).stem, Origin(file), lines)


def _best_score(text: str, separator: str, score: Score) -> int:
    try:
        records = csv.reader(io.StringIO(text, newline=""), delimiter=separator)
        best = 0
        for cells in islice(filter(any, records), TITLE_ROWS):
            best = max(best, score(cells)) if _most_headings(cells) > best else best
        return best
    except csv.Error:
        return -1


def _most_headings(cells: list[str]) -> int:
    """Matching is slow, and a row with few words cannot beat the header."""
    return sum(bool(cell) and not _FIGURES.fullmatch(cell) for cell in cells)


def _records(
    text: str, file: str, separator: str, score: Score, problems: list[Problem]
) -> Iterator[tuple[int, list[str]]]:
    records = csv.reader(
        io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=separator != "\t", strict=True
    )
    number = width = best = 0
    try:
        for number, cells in enumerate(records, start=1):
            if cells and cells[0].startswith("# ") and not any(cells[1:]):
                continue
            may_be_header = (number <= TITLE_ROWS or len(cells) > width) and _most_headings(cells) >= best
            if may_be_header and (own := score(cells)) >= max(best, 1):
                best, width = own, len(cells)
            if best > 1 and any(cell.strip() for cell in cells[width:]):
                fix = worded(
                    "Put quotes round each value that holds '{separator}', such as a decimal comma.",
                    separator=separator,
                )
                problems.append(Problem("This row has more cells than the header.", Origin(file, row=number), fix=fix))
                continue
            yield number, [_unguarded(cell) if cell[:1] in "='" else cell for cell in cells]
    except csv.Error as error:
        raise refusal(
            worded("This is not valid CSV: {error}.", error=str(error)),
            Origin(file, row=number + 1),
            "Check its quotes.",
        ) from None


def _unguarded(cell: str) -> str:
    found = _GUARDED.fullmatch(cell)
    return found[1] or found[2] or "" if found else cell
