"""Which table is a register, which of its columns is the id, and what the others say of each asset."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from gridaudit.base.text import Text
from gridaudit.base.word_lists import is_one_of
from gridaudit.files.content.roles import BY_CONTENT, Roles
from gridaudit.files.content.roster import folded, short_place
from gridaudit.files.headings import wording
from gridaudit.files.headings.grid import Cells, Column, Grid, Line, cell_in
from gridaudit.files.source.raw import CellError
from gridaudit.files.values import units
from gridaudit.files.values.cells import cell_text
from gridaudit.files.values.dates import read_date
from gridaudit.files.values.shapes import rough_numbers, shape
from gridaudit.site.type_names import read_type, read_words

Referred = Callable[[Column], int]
_NEARLY_UNIQUE = 0.85
_LONGEST_ID = 70
_YEARS_OF_A_FLEET = 12
_HIGHEST_KV, _MOST_RATED_KA = 1500, 6.3
# A rating goes to the column that its unit fits.
_RATINGS = {"apparent power": ("sn_mva", 1e6), "power": ("rated_mw", 1e6), "current": ("rated_a", 1.0)}


class Key(NamedTuple):
    """The column that tells assets apart, with the column of their places, or their captions, if it needs them."""

    column: Column
    place: Column | None = None
    by_captions: bool = False
    uniqueness: float = 1.0


def find_key(roles: Roles, referred: Referred) -> Key | None:
    """A name that people use comes before a number, so long as it is unique at its place."""

    def preference(column: Column) -> tuple[bool, bool, int, int, bool]:
        rank, references = roles.rank_of(column, "id"), referred(column)
        is_a_code = column.share(lambda text: len(text) < 25 and any(map(str.isdigit, text))) >= 0.6
        return rank > 1, not (references and column.shape == "text"), rank, -references, not is_a_code

    keys = [
        _best_key(roles, column)
        for column in sorted(filter(lambda own: _may_be_id(roles, own), roles.columns), key=preference)
    ]
    if keys and roles.rank_of(keys[0].column, "id") == 0:
        return keys[0]
    # Where the id that the sheet names is repeated by a slip, a column of free text is no better.
    named = [key for key in keys if roles.name_of(key.column) == "id" or referred(key.column)]
    for among, least in ((named, 1), (named, _NEARLY_UNIQUE), (keys, 1), (keys, _NEARLY_UNIQUE)):
        if found := next((key for key in among if key.uniqueness >= least), None):
            return found
    return None


def _may_be_id(roles: Roles, column: Column) -> bool:
    if roles.name_of(column) == "id":
        return column.fullness >= 0.5
    if roles.name_of(column) not in (None, "name") or column.fullness < 0.8 or roles.says(column, "remark"):
        return False
    if column.shape == "number":
        is_whole = column.share(lambda text: text.isdecimal() and len(text) > 2) >= 0.9
        return is_whole and not column.holds_years and not wording.unit_in(column.heading)
    return column.shape == "text" and max(map(len, column.texts)) <= _LONGEST_ID


def _best_key(roles: Roles, column: Column) -> Key:
    grid = roles.grid
    in_service = [line for line in grid.records if cell_in(line[1], column.index) is not None]
    in_service = [line for line in in_service if not any(_says_retired(cell) for cell in line[1])] or in_service

    def uniqueness(place_of: Callable[[Line], object]) -> float:
        return len({(cell_text(line[1][column.index]), place_of(line)) for line in in_service}) / len(in_service)

    def in_column(other: Column) -> Key:
        return Key(column, other, False, uniqueness(lambda line: cell_text(cell_in(line[1], other.index))))

    keys = [in_column(place) for place in roles.all_of("substation")[:1]] or [Key(column, uniqueness=uniqueness(len))]
    if keys[0].uniqueness < 1 and keys[0].place is None:
        places = [own for own in roles.free if own.shape == "text" and 2 * len(set(own.texts)) <= len(own.texts)]
        places = [own for own in places if own is not column and own.share(read_words) < 0.5 and own.mean_words < 4]
        keys += [in_column(own) for own in places if roles.says(own, "place")]
        keys.append(Key(column, None, True, uniqueness(lambda line: grid.captions[line[0]])))
        keys += [in_column(own) for own in places if own.index < column.index]
    return next((key for key in keys if key.uniqueness == 1), None) or max(keys, key=lambda key: key.uniqueness)


def _says_retired(cell: object) -> bool:
    return isinstance(cell, str) and len(cell) < 40 and is_one_of("cells.retired", cell)


def holds_ages(column: Column) -> bool:
    """Years, or dates that are spread as a fleet's are and not as a log's."""
    if column.shape != "date":
        return column.holds_years
    years = [year for cell in column.filled if (year := _year_of(cell))]
    return bool(years) and max(years) - min(years) > _YEARS_OF_A_FLEET


def describe(roles: Roles) -> None:
    """Finds the year, the type and the name where their headings are not known, and doubts those that do not fit."""
    for column in roles.columns:
        name, is_ours = roles.name_of(column), roles.rank_of(column, roles.name_of(column) or "") <= 1
        if not is_ours and name in ("commissioned", "retired") and column.shape == "text" and not column.holds_years:
            if column.mean_words > 1 or name == "commissioned":
                roles.take_back(column)
        elif name == "kv" and not is_ours and not wording.unit_in(column.heading) and _is_in_volts(column):
            roles.meanings[column.index] = roles.meanings[column.index]._replace(scale=1e-3)
    aged = [own for own in roles.free if holds_ages(own) and own.fullness >= 0.7 and not roles.says(own, "other_date")]
    if aged and not roles.of("commissioned"):
        roles.give(aged[0], "commissioned")
    texts = [own for own in roles.free if own.shape == "text" and not roles.says(own, "remark")]
    typed = [own for own in texts if own.share(lambda text: read_type(text).classes) >= 0.3]
    if typed and not roles.of("type"):
        roles.give(max(typed, key=lambda own: own.share(lambda text: read_type(text).classes)), "type")


def _is_in_volts(column: Column) -> bool:
    bare = (rough_numbers(part) for text in column.texts if not text[-1].isalpha() for part in text.split("/"))
    return any(number > _HIGHEST_KV for numbers in bare for number in numbers)


def adopt(roles: Roles, key: Key) -> None:
    """Makes the key the id. A dispatch name that repeats becomes the name."""
    passed_over = [own for own in roles.all_of("id") if roles.rank_of(own, "id") < roles.rank_of(key.column, "id")]
    for column in passed_over:
        roles.take_back(column)
    if roles.name_of(key.column) != "id":
        roles.mark(key.column, "id", BY_CONTENT)
    roles.meanings[key.column.index] = roles.meanings[key.column.index]._replace(
        rank=min(2, roles.rank_of(key.column, "id"))
    )
    for column in (own for own in roles.all_of("id") if own is not key.column and roles.rank_of(own, "id") <= 2):
        roles.take_back(column)
    if (repeated := next((own for own in passed_over if own.shape == "text" and own.fullness > 0.5), None)) and len(
        set(repeated.texts)
    ) < len(repeated.texts):
        roles.give(repeated, "name", Text("it repeats, so another column is the id"))
    objects = [own for own in roles.free if roles.says(own, "object") and 2 * len(set(own.texts)) <= len(own.texts)]
    if key.place:
        roles.give(key.place, "substation")
    elif key.by_captions:
        captions = roles.grid.captions
        first = roles.grid.title_texts[-1:] or [roles.grid.sheet.name]
        roles.add(
            "substation",
            next(filter(None, captions.values())),
            lambda number, _: short_place(captions[number] or first[0]),
        )
    elif objects and not roles.of("substation"):
        roles.give(objects[0], "substation")
    for column in roles.all_of("name")[1:] + [own for own in roles.all_of("type")[1:] if own.share(read_words) >= 0.3]:
        roles.take_back(column)
    kinds = [
        own
        for own in roles.free
        if own.shape == "text" and not roles.says(own, "remark") and not roles.says(own, "place")
    ]
    for column in sorted(
        (own for own in kinds if own.share(read_words) >= 0.3), key=lambda own: -own.share(read_words)
    )[:1]:
        roles.give(column, "described_as" if roles.of("name") else "name")
    roles.grid = _an_asset_for_each_line(roles.grid, key.column.index)


def aliases(roles: Roles) -> Iterator[Column]:
    """The columns by which another sheet may name an asset."""
    key = roles.of("id")
    for column in roles.columns:
        is_distinct = 2 * len(set(map(folded, column.texts))) > len(column.texts)
        is_a_name = roles.name_of(column) in ("id", "name") or (is_distinct and _may_be_id(roles, column))
        is_of_something_else = any(roles.says(column, role) for role in ("place", "rating", "from", "to"))
        if column is not key and is_a_name and not is_of_something_else:
            yield column


def _an_asset_for_each_line(grid: Grid, id_index: int) -> Grid:
    """Three phases may share a row, with a line of each cell for each of them."""

    def split(cells: Cells) -> Iterable[Cells]:
        lines = [cell.split("\n") if isinstance(cell, str) else [cell] for cell in cells]
        count = len(lines[id_index]) if id_index < len(lines) else 1
        if (
            count == 1
            or not all(re.search(r"\d", line) for line in lines[id_index])
            or sum(len(own) == count for own in lines) < 2
        ):
            return [
                [
                    " ".join(cell.split()) if at == id_index and isinstance(cell, str) else cell
                    for at, cell in enumerate(cells)
                ]
            ]
        return [
            [own[n].strip() or None if len(own) == count else cell for own, cell in zip(lines, cells, strict=True)]
            for n in range(count)
        ]

    if not any("\n" in text for text in grid.columns[id_index].texts):
        return grid
    return replace(grid, lines=[(number, own) for number, cells in grid.lines for own in split(cells)])


class FurtherCells:
    """Gives a register's row what its plain cells do not: stand-ins for an empty id or year, and its ratings."""

    def __init__(self, roles: Roles) -> None:
        self._ids = [column.index for column in (*roles.all_of("id"), *roles.all_of("name"))]
        self._voltages = [column.index for column in roles.all_of("kv")]
        self._years = [column.index for column in roles.all_of("commissioned")]
        self._words = [own.index for name in ("type", "name", "described_as") for own in roles.all_of(name)]
        taken = {roles.name_of(column) for column in roles.columns}
        self.ratings = {
            column.index: _units_among(column.heading)
            for column in roles.free
            if roles.says(column, "rating") and not roles.says(column, "not_a_rating")
        }
        self._free = {"breaking_current_ka", *(name for name, _ in _RATINGS.values())} - taken

    def __call__(self, cells: Cells) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for name, indices in (("id", self._ids), ("commissioned", self._years)):
            given = [cell_in(cells, index) for index in indices]
            if given and shape(given[0]) == "blank" and (name != "id" or given[0] in (None, "-", "–", "—")):
                found |= dict(zip([name], (cell for cell in given if shape(cell) != "blank"), strict=False))
        year = found.get("commissioned", cell_in(cells, self._years[0]) if self._years else None)
        if isinstance(year, str) and "\n" in year and all(years := [_year_of(line) for line in year.split("\n")]):
            found["commissioned"] = min(filter(None, years))
        if voltages := next((own for at in self._voltages if "/" in (own := cell_text(cell_in(cells, at)))), None):
            found["rated_voltages"] = voltages
        for index, in_heading in self.ratings.items():
            cell = cell_in(cells, index)
            for part in (
                re.split(r"(?<=[AА])(?: ?/ ?| )(?=\d)", cell) if isinstance(cell, str) else [cell]
            ):  # 630 A / 25 kA
                found |= {name: value for name, value in self._rating(cells, part, in_heading) if name not in found}
        return found

    def _rating(self, cells: Cells, cell: Any, in_heading: Sequence[units.Unit]) -> Iterator[tuple[str, float]]:
        figures, unit = (
            units.split_cell(re.split(r"[;(]|, ", cell)[0].strip()) if isinstance(cell, str) else (cell, None)
        )
        if unit is None and len(in_heading) > 1:  # such as "kVA (kW)"
            texts = [cell_text(cell_in(cells, at)) for at in self._words]
            is_a_transformer = any("transformer" in (*read_type(text).classes, *read_words(text)) for text in texts)
            in_heading = [own for own in in_heading if (own.quantity == "apparent power") == is_a_transformer]
        unit = unit or next(iter(in_heading), None)
        if unit and unit.quantity in _RATINGS and len(values := rough_numbers(figures)) == 1:
            name, size = _RATINGS[unit.quantity]
            if unit.quantity == "current" and unit.size >= 1000 and values[0] > _MOST_RATED_KA:
                name, size = "breaking_current_ka", 1000.0
            if name in self._free and not (isinstance(figures, str) and re.fullmatch(r"\d+,\d{3}", figures.strip())):
                yield name, units.scaled(values[0], unit.size / size)


def _units_among(heading: str) -> list[units.Unit]:
    found = (units.unit_of(word) for word in re.split(r"[\s,()/]+", heading)[1:])
    return list(dict.fromkeys(unit for unit in found if unit and unit.quantity in _RATINGS))


def _year_of(cell: object) -> int | None:
    with suppress(CellError):
        return read_date(cell, "day_first").year
    return None


def references(grids: Sequence[Grid], is_known: Callable[[str], bool]) -> Callable[[Grid], Referred]:
    """For a grid, how many other tables have a column whose values, not known before, are in a column of it."""
    values = {
        grid: [
            own
            for column in grid.columns.values()
            if column.shape in ("text", "number") and not column.counts_rows and not column.holds_years
            if column.shape == "text" or column.share(lambda text: text.isdecimal() and len(text) > 2) >= 0.9
            if (own := Counter(folded(text) for text in column.texts if not is_known(text)))
        ]
        for grid in grids
    }

    def of(grid: Grid) -> Referred:
        def count(column: Column) -> int:
            names = {folded(cell_text(cell_in(cells, column.index))) for _, cells in grid.records}
            return sum(
                any(2 * sum(n for name, n in own.items() if name in names) > own.total() for own in columns)
                for other, columns in values.items()
                if other.parts != grid.parts
            )

        return count

    return of
