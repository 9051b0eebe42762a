"""One table on a sheet: its titles, its headings and its lines, with what each column holds."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

from gridaudit.base.problems import Origin
from gridaudit.files.source.raw import Lines, Sheet, Spanning, spanning
from gridaudit.files.values.cells import as_text
from gridaudit.files.values.shapes import Shape, rough_numbers, shape

Cells = Sequence[Any]
Line = tuple[int, Cells]
_INVISIBLE = re.compile("[\x00\u200b\u200e\u200f\u2060\ufeff\u00ad\x1a]")
_SAMPLED_RECORDS = 600


@dataclass(frozen=True, eq=False)
class Column:
    """`parts` is its heading from the top row down. `cells` has a cell for each of the grid's sampled records."""

    index: int
    parts: tuple[str, ...]
    cells: Cells

    @property
    def heading(self) -> str:
        return ", ".join(self.parts)

    @cached_property
    def filled(self) -> list[Any]:
        return [cell for cell in self.cells if shape(cell) != "blank"]

    @cached_property
    def texts(self) -> list[str]:
        return [as_text(cell) for cell in self.filled]

    @cached_property
    def numbers(self) -> list[float]:
        return [number for cell in self.filled for number in rough_numbers(cell)]

    @cached_property
    def shape(self) -> Shape:
        """That of most of its cells."""
        shapes = Counter(map(shape, self.filled)).most_common(1)
        return shapes[0][0] if shapes else "blank"

    @property
    def fullness(self) -> float:
        return len(self.filled) / len(self.cells) if self.cells else 0.0

    @cached_property
    def mean_words(self) -> float:
        words = (re.findall(r"[^\W\d]{3,}", text) for text in self.texts)
        return sum(map(len, words)) / len(self.texts) if self.texts else 0.0

    def share(self, holds: Callable[[str], object]) -> float:
        """The share of its filled cells of which this holds."""
        counts = Counter(self.texts)
        return sum(count for text, count in counts.items() if holds(text)) / len(self.texts) if self.texts else 0.0

    @property
    def holds_years(self) -> bool:
        return self.share(lambda text: re.fullmatch(r"(19|20)\d\d( ?[рг]\.?)?", text.split("\n")[0])) >= 0.7

    @property
    def counts_rows(self) -> bool:
        numbers = self.numbers if self.shape == "number" else []
        steps = sum(later == earlier + 1 for earlier, later in pairwise(numbers))
        return len(set(numbers)) > 2 and numbers[0] == 1 and steps >= 0.6 * (len(numbers) - 1)


@dataclass(frozen=True, eq=False)
class Grid:
    """`row` is the header's first. `asides` are the numbers of the lines that are captions, notes or signatures."""

    sheet: Sheet
    titles: Sequence[Line]
    row: int
    parts: Mapping[int, tuple[str, ...]]
    lines: Sequence[Line]
    asides: frozenset[int] = field(default_factory=frozenset)

    @property
    def origin(self) -> Origin:
        return replace(self.sheet.origin, row=self.row)

    @cached_property
    def records(self) -> list[Line]:
        return [line for line in self.lines if line[0] not in self.asides and not numbers_the_columns(line[1])]

    @cached_property
    def sample(self) -> list[Cells]:
        """Runs of records from the whole table, so that repeats among neighbours still show."""
        stride = -(-len(self.records) // _SAMPLED_RECORDS)
        return [cells for place, (_, cells) in enumerate(self.records) if place // 50 % stride == 0]

    @cached_property
    def columns(self) -> dict[int, Column]:
        return {
            index: Column(index, parts, [cell_in(cells, index) for cells in self.sample])
            for index, parts in sorted(self.parts.items())
        }

    @cached_property
    def title_texts(self) -> list[str]:
        return [words_of(cells) for _, cells in self.titles]

    @cached_property
    def captions(self) -> dict[int, str]:
        """By the number of each record, the caption that stands last above it."""
        found, caption = {}, ""
        for number, cells in self.lines:
            if number in self.asides:
                caption = words_of(cells)
            else:
                found[number] = caption
        return found

    @property
    def surroundings(self) -> str:
        """The sheet's name and the table's titles."""
        return " ; ".join([self.sheet.name, *self.title_texts])

    @property
    def next_index(self) -> int:
        return max(max(self.parts, default=-1) + 1, max((len(cells) for _, cells in self.lines), default=0))

    def with_column(self, index: int, cell_for: Callable[[int, Cells], Any], heading: str | None = None) -> Grid:
        """With each record's cell at this index made from its number and its cells. A `heading` adds the column."""
        numbers = {number for number, _ in self.records}
        lines = [
            (number, _with_cell(cells, index, cell_for(number, cells)) if number in numbers else cells)
            for number, cells in self.lines
        ]
        return replace(self, lines=lines, parts={**self.parts, index: (heading,)} if heading else self.parts)


def _with_cell(cells: Cells, index: int, cell: Any) -> Cells:
    return [*cells[:index], *[None] * (index - len(cells)), cell, *cells[index + 1 :]]


def chosen_header(sheet: Sheet, lines: Sequence[Line]) -> int | None:
    """The place among the lines of the row that the user chose as the header."""
    if sheet.header_row is None:
        return None
    return next((place for place, (number, _) in enumerate(lines) if number >= sheet.header_row), None)


def cell_in(cells: Cells, index: int) -> Any:
    return cells[index] if index < len(cells) else None


def words_of(cells: Iterable[Any]) -> str:
    return " ".join(dict.fromkeys(" ".join(as_text(cell).split()) for cell in cells if cell is not None))


def numbers_the_columns(cells: Cells) -> bool:
    if not cells or cells[0] not in (None, 1, "1", "1.0"):
        return False
    filled = [str(cell).removesuffix(".0") for cell in cells if cell is not None]
    return len(filled) >= 3 and filled == [str(number) for number in range(1, len(filled) + 1)]


def filled_lines(lines: Lines) -> Iterator[Line]:
    """Without empty lines, stray spaces and invisible characters."""
    for number, given in lines:
        cells = [
            cell.strip() or None if type(cell) is str and cell.isascii() and cell.isprintable() else _clean(cell)
            for cell in given
        ]
        if cells.count(None) < len(cells):
            yield number, cells


def _clean(cell: Any) -> Any:
    if not isinstance(cell, str):
        return cell
    text = _INVISIBLE.sub("", unicodedata.normalize("NFC", cell)).replace("\N{NO-BREAK SPACE}", " ").strip()
    return spanning(text, cell.width) if text and isinstance(cell, Spanning) else text or None
