"""CSV files in any usual encoding and with any usual separator."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import PurePath

from gridaudit.base.problems import Origin, Problem
from gridaudit.base.text import worded
from gridaudit.files.source.folder import decode, refusal
from gridaudit.files.source.raw import MAX_ROWS, TITLE_ROWS, Lines, Score, Sheet, too_many_rows
from gridaudit.site.settings import ReadingSettings

_SEPARATORS = "\t;|,"  # the least likely to stand inside a cell first
_WRAPPED_LINE = re.compile(r'"[^"\n]*(?:,""[^"\n]*"")+";*\r?\n')
_FIGURES = re.compile(r"[\d.,-]+")
# Spreadsheets keep text from becoming a number or a formula in these two ways.
_GUARDED = re.compile(r"""="(.*)"|'('*[=+@-].*)""", re.DOTALL)


def csv_sheet(content: bytes, file: str, problems: list[Problem]) -> Sheet:
    def lines(score: Score | None, reading: ReadingSettings) -> Lines:
        if content.count(b"\n") > 2 * MAX_ROWS:
            raise too_many_rows(Origin(file))
        text = _unwrapped(decode(content, file, problems, reading.encoding))
        present = [separator for separator in _SEPARATORS if separator == "," or separator in text]
        separator = max(present, key=lambda separator: _fit(text[:200_000], separator, score))
        return _records(text, file, separator, score or _words_only, problems)

    return Sheet(PurePath(file).stem, Origin(file), lines)


def _unwrapped(text: str) -> str:
    """Excel that expects semicolons takes each line of a file with commas for one cell, and saves it so, in quotes."""
    if _WRAPPED_LINE.match(text):
        with suppress(csv.Error):
            rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=";"))
            if not any(any(cells[1:]) for cells in rows):
                return "\n".join("".join(cells) for cells in rows)
    return text


def _fit(text: str, separator: str, score: Score | None) -> tuple[int, int]:
    """The most headings that a row holds with this separator, and how many rows it splits into as many cells."""
    try:
        rows = list(islice(filter(any, csv.reader(io.StringIO(text, newline=""), delimiter=separator)), TITLE_ROWS))
    except csv.Error:
        return -1, 0
    best = 0
    for cells in rows:
        best = max(best, score(cells)) if score and _most_headings(cells) > best else best
    alike = max(Counter(len(cells) for cells in rows if len(cells) > 1).values(), default=0)
    # A list of one column has commas by default, whatever else its cells hold.
    return best, alike if alike > 1 or separator == "," or len(rows) == 1 else -1


def _words_only(cells: Sequence[str]) -> int:
    """The score of a header whose language is not known."""
    return _most_headings(cells) if _most_headings(cells) == sum(map(bool, cells)) else 0


def _most_headings(cells: Sequence[str]) -> int:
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
            if best > 1 and len(cells) > width and any(cell.strip() for cell in cells[width:]):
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
