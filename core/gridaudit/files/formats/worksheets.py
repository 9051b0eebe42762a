"""What every kind of workbook shares: the size limits, merged cells and hidden sheets."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Sequence
from typing import Any, NamedTuple

from defusedxml import DefusedXmlException

from gridaudit.base.problems import InputError, Origin, Problem
from gridaudit.base.text import Text, worded
from gridaudit.files.source.folder import refusal
from gridaudit.files.source.raw import MAX_COLUMNS, spanning

MAX_UNPACKED_MB = 250
MAX_CELLS = 20_000_000
LAST_ROW = 1_048_576


class Merge(NamedTuple):
    """A range of merged cells. Rows and columns count from 1."""

    left: int
    top: int
    right: int
    bottom: int


class Unreadable(InputError):
    """A workbook that one library cannot make sense of, and another may."""


def unreadable(origin: Origin, error: BaseException) -> InputError:
    message = worded("This is not a readable workbook: it is damaged ({name}).", name=type(error).__name__)
    problem = Problem(message, origin, fix=Text("Open it, and save it again as .xlsx."))
    # XML that was refused as unsafe gets no second try.
    is_unsafe = any(isinstance(own, DefusedXmlException) for own in (error, error.__cause__))
    return InputError([problem]) if is_unsafe else Unreadable([problem])


def check_unpacked_size(content: bytes, origin: Origin) -> None:
    if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist()) > MAX_UNPACKED_MB * 2**20:
        raise refusal(
            worded("Unpacked, it is larger than the limit of {limit} MB.", limit=MAX_UNPACKED_MB), origin, "Split it."
        )


def too_many_cells(origin: Origin) -> InputError:
    return refusal(
        worded("This sheet has more than the limit of {limit} cells.", limit=MAX_CELLS),
        origin,
        "Clear the unused ones.",
    )


def too_many_columns(origin: Origin) -> InputError:
    return refusal(
        worded("This sheet has more than the limit of {limit} columns.", limit=MAX_COLUMNS), origin, "Remove some."
    )


def hidden_sheet(origin: Origin) -> Problem:
    message = Text("This sheet is hidden, and is read like any other.")
    return Problem(message, origin, fix=Text("Delete what no longer holds."), warning=True)


def cell_at(lines: dict[int, list[Any]], number: int, index: int) -> Any:
    cells = lines.setdefault(number, [])
    cells += [None] * (index + 1 - len(cells))
    return cells[index]


def fill_merged(lines: dict[int, list[Any]], merges: Sequence[Merge], origin: Origin) -> None:
    """A cell merged down holds for each of its rows. Text that is merged across remembers its width."""
    if sum(merge.bottom - merge.top for merge in merges) > MAX_CELLS:
        raise too_many_cells(origin)
    for left, top, right, bottom in merges:
        if top in lines and left <= MAX_COLUMNS and (value := cell_at(lines, top, left - 1)) is not None:
            if right > left and isinstance(value, str):
                lines[top][left - 1] = value = spanning(value, right - left + 1)
            for number in range(top + 1, min(bottom, LAST_ROW) + 1):
                if number in lines and cell_at(lines, number, left - 1) is None:
                    lines[number][left - 1] = value
