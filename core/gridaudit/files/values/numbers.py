"""Numbers as people type them: either decimal mark, and grouped thousands."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Literal

from gridaudit.files.source.raw import CellError
from gridaudit.site.columns import LARGEST_NUMBER, SMALLEST_NUMBER

Mark = Literal["point", "comma"]
_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_BARE = re.compile(r"[0-9]{1,20}(?:[.,][0-9]{1,20})?")
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"([+-]?[1-9][0-9]{0,2}([ '’_.,])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)([.,])([0-9]+))?")
_PLAIN = str.maketrans(
    {"−": "-", "–": "-", "\N{NO-BREAK SPACE}": " ", "\N{NARROW NO-BREAK SPACE}": " ", "\N{THIN SPACE}": " "}
)


def is_bare(text: str) -> bool:
    """Whether it is only figures, with at most one mark among them. Most readings are, and need no closer look."""
    return _BARE.fullmatch(text) is not None


def is_ambiguous(text: str) -> bool:
    """Whether its one mark may be either a decimal mark or a thousands separator, as in 1,250."""
    return _EITHER_WAY.fullmatch(text) is not None


def read_number(cell: object, mark: Mark | None = None) -> float:
    """`mark` settles an ambiguous value. Without it a point is decimal, and a comma is refused."""
    text = str(cell).strip()
    if mark == "comma" or not _NUMBER.fullmatch(text):
        text = _standard(text.translate(_PLAIN), mark) if isinstance(cell, str) else text
        if not _NUMBER.fullmatch(text):
            raise CellError("This is not a number.", "Write it like 12.5 or 12,5.")
    number = float(text)
    if number and not SMALLEST_NUMBER <= abs(number) <= LARGEST_NUMBER:
        raise CellError("This number is beyond any real value.", "Check its exponent.")
    return number


def marks_shown(cells: Iterable[object]) -> tuple[set[Mark], bool]:
    """The decimal marks that these cells prove, and whether any groups its thousands with a point."""
    marks: set[Mark] = set()
    point_groups = False
    for cell in {cell for cell in cells if isinstance(cell, str)}:
        text = cell.strip(" <>≤≥%").translate(_PLAIN)
        if is_ambiguous(text):
            continue
        if grouped := _GROUPED.fullmatch(text):
            point_groups |= grouped[2] == "."
            if grouped[3] or grouped[2] in ".,":
                marks.add("comma" if grouped[3] == "," or grouped[2] == "." else "point")
        elif _NUMBER.fullmatch(text.replace(",", ".")) and ("," in text or "." in text):
            marks.add("comma" if "," in text else "point")
    return marks, point_groups


def ambiguity() -> CellError:
    return CellError(
        "This mark may be decimal or may separate thousands, and nothing in the column settles it.",
        "Set reading.decimal_mark to point or comma.",
        ambiguous=True,
    )


def _standard(text: str, mark: Mark | None) -> str:
    if is_ambiguous(text):
        if mark is None and "," in text:
            raise ambiguity()
        is_decimal = ("," in text) == (mark == "comma")
        return re.sub("[.,]", "." if is_decimal else "", text)
    if grouped := _GROUPED.fullmatch(text):
        return f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or 0}"
    return text.replace(",", ".")
