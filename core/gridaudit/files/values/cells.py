"""A column's cells to the values that it holds."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from datetime import date, datetime
from functools import cached_property

from gridaudit.base.problems import LOOKALIKES, closest
from gridaudit.base.text import Text
from gridaudit.base.word_lists import mentions, word_lists
from gridaudit.files.source.raw import CellError
from gridaudit.files.values import dates, numbers, units
from gridaudit.site.columns import ColumnSpec
from gridaudit.site.settings import ReadingSettings

NO_STORED_VALUE = "#FORMULA!"
DASHES = frozenset({"-", "–", "—", "−", "--", "---"})
_WORDS = word_lists("cells")
_NO_DATA = frozenset(_WORDS["no_data"])
FLAGS = dict.fromkeys(_WORDS["yes"].split(), True) | dict.fromkeys(_WORDS["no"].split(), False)
_SPREADSHEET_ERROR = re.compile(r"#(?:[^\W\d_][\w/]*[!?]|N/A|Н/Д|##+)")
_VOLTAGES = re.compile(r"\d[\d.,]* ?[^\W\d]{0,2}(?: ?/ ?\d[\d.,]* ?[^\W\d]{0,2}){1,3}")
_NO_READING = ReadingSettings()


def is_no_data(cell: object) -> bool:
    return isinstance(cell, str) and cell.casefold().replace(" ", "").rstrip(".") in _NO_DATA


def read_status(text: str) -> str | None:
    """Whether words such as "усунено 18.03.25" say that something is open or done. None if they say neither."""
    return next((status for status in ("open", "done") if mentions(f"cells.status.{status}", text)), None)


class ColumnReader:
    """`cells` gives the whole column, which is looked through only to settle an ambiguous value.

    `commas_elsewhere` tells whether other columns of the table have decimal commas.
    """

    def __init__(
        self,
        spec: ColumnSpec,
        cells: Callable[[], Iterable[object]] = tuple,
        reading: ReadingSettings = _NO_READING,
        commas_elsewhere: Callable[[], bool] = bool,
        currency: str | None = None,
    ) -> None:
        self._currency = currency
        self.spec, self._cells, self._reading, self._commas_elsewhere = spec, cells, reading, commas_elsewhere
        converters: dict[str, Callable[[object], object]] = {
            "number": self._number,
            "integer": self._integer,
            "date": self._date,
            "flag": self._flag,
            "choice": self._choice,
        }
        self._convert = converters.get(spec.kind, as_text)

    def read(self, cell: object, scale: float = 1.0) -> object:
        """None for a cell that says that there is no data."""
        spec = self.spec
        if isinstance(cell, str):
            if cell[0] == "#" and _SPREADSHEET_ERROR.fullmatch(cell):
                if cell == NO_STORED_VALUE:
                    raise CellError(
                        "This formula has no stored value.", "Open the workbook, recalculate it and save it."
                    )
                raise CellError("This is a spreadsheet's error, not a value.", "Mend the formula, or type the value.")
            if cell in DASHES and spec.kind != "flag" and not (spec.kind == "text" and spec.required):
                return None
        elif spec.kind not in ("ids", "numbers") and isinstance(cell, list | tuple | Mapping):
            raise CellError("This cell holds several values.", "Give one.")
        try:
            if spec.kind in ("ids", "numbers"):
                return tuple(map(as_text if spec.kind == "ids" else self._number, self._members(cell)))
            return self._number(cell, scale) if spec.kind == "number" else self._convert(cell)
        except CellError:
            if is_no_data(cell):
                return None
            raise

    def _number(self, cell: object, scale: float = 1.0) -> float:
        """A unit in the cell counts, and otherwise `scale`, which comes of the heading's."""
        if not isinstance(cell, str):
            if isinstance(cell, date):
                raise CellError("This is a date, not a number.", "Format the cell as a number, and type it again.")
            return units.scaled(numbers.read_number(cell), scale)
        text = cell = cell.rstrip("*") or cell  # a footnote's mark
        ours = self.spec.unit
        if self.spec.name == "kv" and _VOLTAGES.fullmatch(text):  # its windings' voltages
            parts, last_unit = [part.strip() for part in text.split("/")], text.split("/")[-1].lstrip("0123456789., ")
            return max(self._number(part + (last_unit if part[-1].isdigit() else ""), scale) for part in parts)
        if not cell[-1:].isdigit() or "m" in cell or "м" in cell:
            text, unit = (
                (cell.removesuffix(ours).strip(), None)
                if ours and cell.endswith(f" {ours}")
                else units.split_cell(cell)
            )
            if unit and (own := units.factor(unit, ours, self._currency)) is None:
                raise CellError(
                    "This unit does not fit the column.", Text("Give the value in {unit}.", unit=Text(ours or "–"))
                )
            scale = own if unit and own else scale if text == cell else 1.0
        return units.scaled(numbers.read_number(text, self._mark(text) if numbers.is_ambiguous(text) else None), scale)

    def _mark(self, text: str) -> numbers.Mark:
        if self._reading.decimal_mark:
            return self._reading.decimal_mark
        marks, point_groups = self._marks
        # Beside decimal commas a lone point is as often a slip as a thousands separator.
        if len(marks) == 1 and ("," in text or "point" in marks or point_groups):
            return next(iter(marks))
        if not marks and ("," in text) == self._commas_elsewhere():
            return "comma" if "," in text else "point"
        raise numbers.ambiguity()

    @cached_property
    def _marks(self) -> tuple[set[numbers.Mark], bool]:
        return numbers.marks_shown(self._cells())

    def _integer(self, cell: object) -> int:
        number = self._number(cell)
        if not number.is_integer():
            raise CellError("This is not a whole number.", "Round it.")
        return int(number)

    def _date(self, cell: object) -> date:
        order = self._reading.date_order or self._orders[isinstance(cell, str) and "." in cell[:3]]
        return dates.read_date(cell, order, self._reading.two_years)

    @cached_property
    def _orders(self) -> list[dates.Order | None]:
        shown = (dates.orders_shown(self._cells(), dotted=dotted) for dotted in (False, True))
        return [orders.pop() if len(orders) == 1 else None for orders in shown]

    def _flag(self, cell: object) -> bool:
        text = str(cell).strip().casefold().removesuffix(".0").removesuffix(",0").rstrip(".")
        flag = False if text in DASHES and self._has_plus else FLAGS.get(text)
        if flag is None:
            raise CellError("This is neither yes nor no.", "Write yes or no.")
        return flag

    @cached_property
    def _has_plus(self) -> bool:
        return "+" in self._cells()

    def _choice(self, cell: object) -> str | int:
        text = re.sub("[ -]", "_", str(cell).strip().casefold()).removesuffix(".0")
        choice = self._choices.get(text.translate(LOOKALIKES))
        if choice is None and set(self.spec.choices) == _WORDS["status"].keys():
            choice = read_status(str(cell))
        elif choice is None:
            stems = _WORDS["choices"]
            choice = next((own for own in self.spec.choices if own in stems and re.match(stems[str(own)], text)), None)
        if choice is None:
            names = [str(choice) for choice in self.spec.choices]
            raise CellError(
                "This is not one of the choices.", suggestion(text, names, Text("Use one of: {names}.", names=names))
            )
        return choice

    @cached_property
    def _choices(self) -> dict[str, str | int]:
        return {str(choice).casefold().replace("-", "_").translate(LOOKALIKES): choice for choice in self.spec.choices}

    def _members(self, cell: object) -> list[object]:
        if isinstance(cell, Mapping):
            return list(cell.values())
        if isinstance(cell, list | tuple):
            return list(cell)
        text = as_text(cell)
        if self.spec.kind == "numbers" and re.fullmatch(r"\d+,\d+", text):
            if text[0] != "0":
                raise CellError("This may be one number or two.", "Separate numbers with a semicolon.", ambiguous=True)
            text += ";"
        separator = next((mark for mark in (";", "\n", ", ") if mark in text), ",")
        return [member.strip() for member in text.split(separator) if member.strip()]


def suggestion(word: str, known: Iterable[str], otherwise: Text) -> Text:
    match = closest(word, known)
    return Text("Did you mean '{name}'?", name=match) if match else otherwise


def cell_text(cell: object) -> str:
    """Empty for a cell that is empty or holds several values."""
    if isinstance(cell, str):
        return cell.strip()
    return "" if cell is None or isinstance(cell, list | tuple | Mapping) else as_text(cell)


def as_text(cell: object) -> str:
    if isinstance(cell, str):
        return cell.strip()
    if cell is None or isinstance(cell, list | tuple | Mapping):
        raise CellError("A member of this list is not a plain value.", "Write it like [a, b, c].")
    if isinstance(shown := getattr(cell, "shown", None), str):  # a number that its format shows as 001
        return shown
    if isinstance(cell, datetime):
        return cell.date().isoformat()
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)
