"""Columns that the site adds of its own. They are kept for rules, typed by what they hold."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from gridaudit.base.problems import Origin, Problem, closest
from gridaudit.base.text import Text
from gridaudit.files.source.raw import CellError
from gridaudit.files.values.cells import ColumnReader, as_text
from gridaudit.site.columns import ColumnSpec, Kind
from gridaudit.site.settings import ReadingSettings

_MISSPELLING_LIKENESS = 0.8
_KINDS: tuple[Kind, ...] = ("number", "flag", "date")


def extra_name(heading: str) -> str:
    """`Inventory No.` is `inventory_no` in a rule."""
    return re.sub(r"\W+", "_", heading.casefold().replace("%", " percent ").replace("№", " no ")).strip("_") or heading


def misspelt(name: str, known: Mapping[str, object]) -> str | None:
    """The known column that `name` is a slip for: nearly the same letters, or the same less its unit."""
    stem = name.casefold()
    without_unit = [column for column in known if column.startswith(stem + "_")]
    return closest(name, known, _MISSPELLING_LIKENESS) or (without_unit[0] if without_unit else None)


def kept_as_extra(origin: Origin, heading: str, meant: str) -> Problem:
    message = Text("This is not one of our columns, so it is only kept as an extra.")
    return Problem(message, origin, heading, fix=Text("Did you mean '{name}'?", name=meant), warning=True)


def typed(cells: Sequence[object], reading: ReadingSettings) -> list[object]:
    """Numbers, flags or dates if every cell is one, and otherwise text. A code such as 007 stays text."""
    is_code = any(isinstance(cell, str) and re.fullmatch(r"0\d+|\d{16,}", cell) for cell in cells)
    for kind in () if is_code else _KINDS:
        reader = ColumnReader(ColumnSpec("", kind), lambda: cells, reading)
        try:
            values = [reader.read(cell) for cell in cells]
        except CellError:
            continue
        if any(value is not None for value in values):
            return values
    return [str(cell) if isinstance(cell, list | tuple | Mapping) else as_text(cell) for cell in cells]
