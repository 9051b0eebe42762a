"""What every kind of workbook shares: the size limits, merged cells and hidden sheets."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Sequence
from typing import Any

from gridaudit.base.problems import InputError, Origin, Problem
from gridaudit.base.text import Text, worded
from gridaudit.files.source.folder import refusal
from gridaudit.files.source.raw import MAX_COLUMNS

MAX_UNPACKED_MB = 250
MAX_CELLS = 20_000_000
LAST_ROW = 1_048_576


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


def fill_merged(lines: dict[int, list[Any]], ranges: Sequence[tuple[int, int, int]], origin: Origin) -> None:
    """A cell merged down over several rows holds for each of them. A range is its left, top and bottom, from 1."""
    if sum(bottom - top for _, top, bottom in ranges) > MAX_CELLS:
        raise too_many_cells(origin)
    for left, top, bottom in ranges:
        if top in lines and left <= MAX_COLUMNS and (value := cell_at(lines, top, left - 1)) is not None:
            for number in range(top + 1, min(bottom, LAST_ROW) + 1):
                if number in lines and cell_at(lines, number, left - 1) is None:
                    lines[number][left - 1] = value
