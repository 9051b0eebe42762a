"""What kind of thing a cell holds, told without knowing its column."""

from __future__ import annotations

import re
from datetime import date, time, timedelta
from functools import lru_cache
from typing import Literal

from gridaudit.base.word_lists import is_one_of, word_lists
from gridaudit.files.source.raw import CellError
from gridaudit.files.values import numbers, units
from gridaudit.files.values.cells import DASHES, is_no_data
from gridaudit.files.values.dates import is_a_date

# `blank` is a cell that stands for no value, such as a dash.
Shape = Literal["number", "date", "time", "text", "blank"]
BOUNDS = {"<": "below", "≤": "below", ">": "above", "≥": "above"}
_FIGURES = r"[<>≤≥]?=?\s*[+−-]?\d[\d ]*(?:[.,]\d+)*(?:[eE][+-]?\d+)?"
_NUMBER = re.compile(_FIGURES)
_FOOTNOTE = re.compile(r"(?<=[\d%])\s*(?:[*!†¹²³]+|\([^\d()]{1,30}\))$")
_PHASE = re.compile(rf"(?:ф\.? ?)?([A-CRYАВС]|L[123])(?:\s*[:=]| ?– ?| - | )\s*({_FIGURES})")
_TIME = re.compile(r"\d\d?:\d\d(:\d\d)?")


def shape(cell: object) -> Shape:
    if isinstance(cell, str):
        return _shape_of_text(cell)
    if cell is None:
        return "blank"
    if isinstance(cell, time | timedelta):
        return "time"
    return "date" if isinstance(cell, date) else "text" if isinstance(cell, bool) else "number"


@lru_cache(maxsize=16384)
def _shape_of_text(text: str) -> Shape:
    if numbers.is_bare(text):
        return "number"
    if text in DASHES or is_no_data(text) or is_ditto(text) or text.startswith("#"):
        return "blank"
    if len(text) > 60:
        return "text"
    if not any(map(str.isdigit, text)):
        return "blank" if is_absent(text) or is_one_of("cells.not_tested", text) else "text"
    if _TIME.fullmatch(text):
        return "time"
    if len(text) > 5 and is_a_date(text):
        return "date"
    is_number = _NUMBER.fullmatch(units.split_cell(without_footnote(text))[0].strip())
    return "number" if is_number or phases(text) else "text"


def is_ditto(cell: object) -> bool:
    return (
        isinstance(cell, str) and cell.casefold().replace("- ", "-").replace(" -", "-") in word_lists("cells")["ditto"]
    )


def is_absent(text: str) -> bool:
    """A substance that was looked for and not found. "н/д" is no data, and "N/D" may be."""
    return is_one_of("cells.absent", text) and text.casefold() != "n/d"


def without_footnote(text: str) -> str:
    return _FOOTNOTE.sub("", text)


def phases(text: str) -> list[tuple[str, str]]:
    """The phase and value of each reading in a cell such as 45/47/120 or A: 45, B: 47. None if it holds no such."""
    if len(labelled := _PHASE.findall(text)) > 1 and not _PHASE.sub("", text).strip(" ,;/\n"):
        return [(phase, value.strip()) for phase, value in labelled]
    parts = [part.strip() for part in re.split(r"[/;\n]", text.replace("*", ""))]
    if len(parts) != 3:
        return []
    last, unit = units.split_cell(parts[-1])
    written = parts[-1][len(last) :] if unit else ""
    parts[-1] = last.strip()
    is_figures = all(map(_NUMBER.fullmatch, parts))
    return [(phase, part + written) for phase, part in zip("ABC", parts, strict=True)] if is_figures else []


def rough_numbers(cell: object) -> list[float]:
    """The numbers in a cell, good enough to weigh evidence by. A lone comma is taken as decimal."""
    if not isinstance(cell, str):
        return [float(cell)] if isinstance(cell, int | float) and not isinstance(cell, bool) else []
    found = []
    for _, text in (phases(cell) or [("", cell)]) if shape(cell) == "number" else ():
        figures = units.split_cell(without_footnote(text))[0].lstrip("<>≤≥= ")
        try:
            found.append(numbers.read_number(figures, "comma" if "," in figures else None))
        except CellError:
            continue
    return found
