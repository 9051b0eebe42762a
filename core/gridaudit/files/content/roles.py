"""What each column of a grid stands for: first by its heading's words, then as its content corrects that."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import Any

from gridaudit.base.problems import shorten
from gridaudit.base.text import Text
from gridaudit.base.word_lists import mentions
from gridaudit.files.headings import wording
from gridaudit.files.headings.columns import word_meanings
from gridaudit.files.headings.grid import Cells, Column, Grid, cell_in
from gridaudit.files.headings.header import heading_of
from gridaudit.files.headings.names import IGNORE, Headings, Meaning
from gridaudit.files.values import units
from gridaudit.files.values.cells import cell_text
from gridaudit.files.values.shapes import is_ditto, shape
from gridaudit.site.assets import Asset

BY_CONTENT = Text("by what it holds")
FROM_ABOVE = Text("from the title or caption above its rows")
_MOSTLY_BLANK = 0.2


class Roles:
    """`meanings`, `texts` and `guesses` are by the column's index. `grid` changes as columns are added or filled in."""

    def __init__(self, grid: Grid, table: str, headings: Headings) -> None:
        self.grid, self.table, self.headings = grid, table, headings
        self.texts = {index: heading_of(parts, table, headings) for index, parts in grid.parts.items()}
        self.meanings = word_meanings(table, self.texts, headings)
        self.guesses: dict[int, str] = {}

    @property
    def columns(self) -> list[Column]:
        return [column for column in self.grid.columns.values() if self.name_of(column) != IGNORE]

    @property
    def free(self) -> list[Column]:
        """Those that hold something, and have no meaning yet."""
        return [column for column in self.columns if column.index not in self.meanings and column.filled]

    def name_of(self, column: Column) -> str | None:
        return meaning.column if (meaning := self.meanings.get(column.index)) else None

    def rank_of(self, column: Column, name: str) -> int:
        """How surely its heading gives it this meaning; the least is the surest."""
        return self.meanings[column.index].rank if self.name_of(column) == name else 99

    def all_of(self, name: str) -> list[Column]:
        """The surest first."""
        having = [column for column in self.columns if self.name_of(column) == name]
        return sorted(having, key=lambda column: self.rank_of(column, name))

    def of(self, name: str) -> Column | None:
        return next(iter(self.all_of(name)), None)

    def is_mapped(self, column: Column) -> bool:
        """Whether the user has said what it is, which content never overrules."""
        return column.index in self.meanings and self.meanings[column.index].rank == 0

    def says(self, column: Column, what: str) -> bool:
        """Whether its heading has a word of that list of `roles` in headings.yaml."""
        return mentions(f"headings.roles.{what}", column.heading)

    def give(self, column: Column, name: str, how: Text = BY_CONTENT) -> None:
        """Makes it the one column with this meaning."""
        for other in self.all_of(name):
            if other.index != column.index:
                self.take_back(other)
        if self.name_of(column) != name:
            self.mark(column, name, how)

    def mark(self, column: Column, name: str, how: Text) -> None:
        self.meanings[column.index] = Meaning(name, 2, how=how)

    def take_back(self, column: Column) -> None:
        self.meanings.pop(column.index, None)
        self.texts[column.index] = column.heading

    def add(self, name: str, source: str, cell_for: Callable[[int, Cells], Any], how: Text = FROM_ABOVE) -> None:
        """A column that the sheet gives in some other way. `source` stands for its heading."""
        for other in self.all_of(name):
            self.take_back(other)
        index, heading = self.grid.next_index, f"[{shorten(source, 40)}]"
        self.grid = self.grid.with_column(index, cell_for, heading)
        self.texts[index], self.meanings[index] = heading, Meaning(name, 2, how=how)

    def fill_down(self, column: Column | None, *, blanks_too: bool) -> None:
        """A ditto mark repeats the cell above. So may a blank, in a column that is written once for each group."""
        if column is None or not column.filled:
            return
        blanks = sum(cell is None for cell in column.cells) / len(column.cells)
        blanks_too = blanks_too and blanks >= _MOSTLY_BLANK and column.cells[0] is not None
        if not blanks_too and not any(map(is_ditto, column.cells)):
            return
        above, captions = dict[str, Any](), self.grid.captions

        def filled(number: int, cells: Cells) -> Any:
            cell = cell_in(cells, column.index)
            if not (is_ditto(cell) or (cell is None and blanks_too)):
                above[captions[number]] = cell
            return above.get(captions[number])

        self.grid = self.grid.with_column(column.index, filled)

    def join_units(self) -> None:
        """A column of units goes into the numbers just before it, and a unit that the cells give names their column."""
        for column in self.columns:
            before = self.grid.columns.get(column.index - 1)
            if not before or self.name_of(column) not in (None, "unit") or column.shape == "number":
                continue
            if not (before.shape == "number" or self.says(before, "verdict")) or column.share(units.unit_of) < 0.8:
                continue
            # Units of several quantities belong to a long sheet, with a row for each.
            is_mixed = len({unit.quantity for text in column.texts if (unit := units.unit_of(text))}) > 1
            is_long = is_mixed and not issubclass(self.headings.models[self.table], Asset)
            if is_long and self.says(before, "verdict") and not self.of("parameter"):
                self.give(column, "unit")
            elif before.shape == "number" and self.name_of(before) != "value":
                self.grid = self.grid.with_column(before.index, _with_unit(before.index))
                self.mark(column, IGNORE, Text("the unit of the column before it"))
        for column in self.free:
            if (written := unit_in_cells(column)) and not wording.unit_in(self.texts[column.index]):
                meaning = self.headings.meaning(self.table, f"{self.texts[column.index]}, {written}")
                self.meanings |= {column.index: meaning._replace(rank=max(2, meaning.rank))} if meaning else {}


def unit_in_cells(column: Column) -> str | None:
    """The unit that most of its cells end with, as it is written."""
    split = ((text, *units.split_cell(text)) for text in column.texts)
    written = Counter(text[len(number) :].strip() for text, number, unit in split if unit)
    return written.most_common(1)[0][0] if 2 * written.total() > len(column.texts) else None


def _with_unit(index: int) -> Callable[[int, Cells], Any]:
    def joined(_: int, cells: Cells) -> Any:
        number, unit = cell_in(cells, index), cell_in(cells, index + 1)
        return f"{cell_text(number)} {unit}" if shape(number) == "number" and shape(unit) == "text" else number

    return joined
