"""One cell to the value that its column holds."""

from __future__ import annotations

import re
from collections.abc import Mapping
from datetime import date, datetime

from gridaudit.problems import suggest
from gridaudit.site.columns import LARGEST_NUMBER, SMALLEST_NUMBER, ColumnSpec

_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_FLAGS = {
    "true": True,
    "yes": True,
    "on": True,
    "1": True,
    "false": False,
    "no": False,
    "off": False,
    "0": False,
}
_YEARS = range(1850, 2201)


class CellError(ValueError):
    def __init__(self, message: str, fix: str) -> None:
        super().__init__(message, fix)
        self.message, self.fix = message, fix


def read_cell(spec: ColumnSpec, cell: object) -> object:
    if spec.kind in ("ids", "numbers"):
        members = _members(cell)
        return tuple(map(_text if spec.kind == "ids" else read_number, members))
    if isinstance(cell, list | tuple | Mapping):
        raise CellError("This cell holds several values.", "Give one.")
    match spec.kind:
        case "number":
            return read_number(cell)
        case "integer":
            return _integer(cell)
        case "date":
            return read_date(cell)
        case "flag":
            return _flag(cell)
        case "choice":
            return _choice(spec, cell)
    return _text(cell)


def read_number(cell: object) -> float:
    text = str(cell).strip().replace("_", "")
    if not _NUMBER.fullmatch(text):
        raise CellError("This is not a number.", "Write it like 12.5, without the unit.")
    number = float(text)
    if number and not SMALLEST_NUMBER <= abs(number) <= LARGEST_NUMBER:
        raise CellError("This number is beyond any real value.", "Check its exponent.")
    return number


def read_date(cell: object) -> date:
    text = _text(cell.date() if isinstance(cell, datetime) else cell)
    try:
        found = date(int(text), 1, 1) if re.fullmatch("[0-9]{4}", text) else date.fromisoformat(text)
    except ValueError:
        raise CellError("This is not a date.", "Write it like 2020-04-23, or give a year.") from None
    if found.year not in _YEARS:
        raise CellError(f"The year is outside {_YEARS[0]} to {_YEARS[-1]}.", "Correct it.")
    return found


def _integer(cell: object) -> int:
    number = read_number(cell)
    if not number.is_integer():
        raise CellError("This is not a whole number.", "Round it.")
    return int(number)


def _flag(cell: object) -> bool:
    flag = _FLAGS.get(_text(cell).casefold())
    if flag is None:
        raise CellError("This is neither yes nor no.", "Write yes or no.")
    return flag


def _choice(spec: ColumnSpec, cell: object) -> str | int:
    choices = {str(choice).casefold(): choice for choice in spec.choices}
    text = _text(cell)
    if text.casefold() not in choices:
        raise CellError("This is not one of the choices.", suggest(text, map(str, spec.choices)))
    return choices[text.casefold()]


def _text(cell: object) -> str:
    if cell is None or isinstance(cell, list | tuple | Mapping):
        raise CellError("A member of this list is not a plain value.", "Write it like [a, b, c].")
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell).strip()


def _members(cell: object) -> list[object]:
    if isinstance(cell, Mapping):
        return list(cell.values())
    if isinstance(cell, list | tuple):
        return list(cell)
    return [member for member in re.split("[,;]", str(cell)) if member.strip()]
