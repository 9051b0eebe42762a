"""A test sheet's own limits: where they stand, which readings each governs, and on which side a reading passes."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, NamedTuple

from gridaudit.base.problems import Problem
from gridaudit.base.text import Text
from gridaudit.base.word_lists import mentions, pattern, plain
from gridaudit.files.content.note_limits import Nameplate, NoteLimit, limits_in_notes, mildest, stems
from gridaudit.files.content.roles import Roles, unit_in_cells
from gridaudit.files.content.roster import Roster
from gridaudit.files.content.test_columns import VERDICT, is_a_condition, readings
from gridaudit.files.headings import wording
from gridaudit.files.headings.grid import Cells, Column, Grid, cell_in, words_of
from gridaudit.files.values import numbers, units
from gridaudit.files.values.cells import cell_text
from gridaudit.files.values.limits import Allowed, Side, limits_among, read_limit, side_in
from gridaudit.files.values.shapes import rough_numbers, shape
from gridaudit.files.values.sides import side_by_majority, side_by_words
from gridaudit.files.values.verdicts import read_verdict

# Before a reading's name, it names the cell that holds its `Allowed`.
LIMIT = "!limit "
_FEWEST_TO_DOUBT = 3
_Group = Sequence[Column]


class Source(NamedTuple):
    """Where a limit is written. `cell_for` gives its cell for a record."""

    heading: str
    cell_for: Callable[[Cells], Any]


def _fixed(heading: str, cell: Any) -> Source:
    return Source(heading, lambda _: cell)


def lifted(grid: Grid, is_an_asset: Callable[[str], bool]) -> tuple[Grid, dict[int, list[Source]]]:
    """The grid without the limits in its headings and its rows of limits, and those limits by column."""
    found: dict[int, list[Source]] = defaultdict(list)
    parts = dict(grid.parts)
    for index, own in grid.parts.items():
        for words, _ in list(limits_among(own[-1]))[:1] if grid.columns[index].shape == "number" else ():
            rest = re.sub(r"\(\s*\)", "", pattern("headings.roles.limit_word").sub("", own[-1].replace(words, "")))
            label = own[-1] if mentions("cells.rejecting", own[-1]) else words
            if kept := tuple(filter(None, (*own[:-1], rest.strip(" ,;:(.")))):
                found[index].append(_fixed(label, words))
                parts[index] = kept
    rows = [line for line in (*grid.records[:3], *grid.records[3:][-3:]) if _gives_limits(line[1], is_an_asset)]
    for _, cells in rows if len(rows) == 1 else ():
        label = next(cell for cell in cells if isinstance(cell, str))
        for index in (index for index in parts if read_limit(cell_in(cells, index))):
            found[index].append(_fixed(label, cells[index]))
    if not found and not rows:
        return grid, {}
    return replace(grid, parts=parts, asides=grid.asides | {number for number, _ in rows}), found


def _gives_limits(cells: Cells, is_an_asset: Callable[[str], bool]) -> bool:
    first = next(cell for cell in cells if cell is not None)
    is_labelled = isinstance(first, str) and mentions("headings.roles.limit", first) and not is_an_asset(first)
    return is_labelled and not any(shape(cell) == "date" for cell in cells)


def limit_columns(roles: Roles) -> list[Column]:
    """By a word such as "норма", or by cells that only a limit would have. "Max" alone may be a measured maximum."""
    found = []
    for column in roles.columns:
        if roles.name_of(column) not in (None, "temperature_c") and roles.meanings[column.index].rank <= 1:
            continue
        if roles.name_of(column) in ("asset", "date", "position") or column.share(read_limit) < 0.4:
            continue
        is_plainly_one = (
            column.share(lambda text: re.search(r"[≤≥±÷]|[^\W\d]{2}.*\d|\d ?[-–] ?\d", text) and read_limit(text))
            >= 0.8
        )
        is_worded = (
            roles.says(column, "limit")
            or mentions("cells.denied.most", column.heading)
            or mentions("cells.denied.least", column.heading)
        )
        if is_worded or (
            roles.name_of(column) is None
            and not roles.says(column, "person")
            and not wording.is_ignored(column.heading)
            and (is_plainly_one or _is_a_steady_extreme(roles, column))
            and not is_a_condition(roles, column)
        ):
            found.append(column)
    return found


def _is_a_steady_extreme(roles: Roles, column: Column) -> bool:
    """A limit stays the same from test to test."""
    keys = [own for name in ("asset", "parameter") for own in roles.all_of(name)[:1]]
    if not roles.says(column, "extreme") or not keys or column.share(lambda text: text[0] in "<>") > 0.5:
        return False
    rows = [row for row in zip(*(map(cell_text, own.cells) for own in (column, *keys)), strict=True) if row[0]]
    subjects = {row[1:] for row in rows}
    return len(set(rows)) == len(subjects) and (
        len(rows) > len(subjects) or 2 * len(set(column.texts)) <= len(rows) or len(plain(column.heading).split()) == 1
    )


class SheetLimits:
    """Gives each row its limits, by the index of the reading that each governs."""

    def __init__(
        self,
        roles: Roles,
        roster: Roster,
        columns: Sequence[Column],
        fixed: Mapping[int, Sequence[Source]],
        mark: numbers.Mark | None,
    ) -> None:
        self._roles, self._roster, self._mark = roles, roster, mark
        self.problems: list[Problem] = []
        self.governed: dict[int, str] = {}
        self._sources: dict[int, list[Source]] = defaultdict(list, {at: list(own) for at, own in fixed.items()})
        self._sides: dict[tuple[int, str, str], Side | None] = {}
        self._verdicts = [own.index for own in roles.columns if (roles.name_of(own) or "").startswith(VERDICT)]
        self._named_by, self._asset = (
            own.index if (own := roles.of(name)) else None for name in ("parameter", "asset")
        )
        self._readings = {own.index: own for own in readings(roles) if own not in columns}
        groups = [
            list(own)
            for _, own in groupby(
                (own for own in self._readings.values() if roles.name_of(own) or not is_a_condition(roles, own)),
                self._stem,
            )
        ]
        for column in columns:
            self._pair(column, groups)
        self._notes: dict[int, list[NoteLimit]] = defaultdict(list)
        if self._named_by is None:
            self._place_notes(groups)

    @property
    def is_any(self) -> bool:
        return any(self._sources.values()) or bool(self._notes)

    def of(self, cells: Cells) -> Iterator[tuple[int, Allowed]]:
        for index in self._notes:
            if limit := self._noted(index, cells):
                yield index, limit
        for index, sources in self._sources.items():
            if index in self._readings and cell_in(cells, index) is not None:
                limits = [own for source in sources if (own := self._limit(source, self._readings[index], cells))]
                least = next((own.least for own in limits if own.least is not None), None)
                most = next((own.most for own in limits if own.most is not None), None)
                if limits:
                    yield index, limits[0]._replace(least=least, most=most)

    def _stem(self, column: Column) -> tuple[str, ...]:
        """The same for the phases of one quantity."""
        if name := self._roles.name_of(column):
            return (name,)
        return tuple(pattern("headings.position_words").sub("", plain(column.heading)).split())

    def _pair(self, column: Column, groups: Sequence[_Group]) -> None:
        source = Source(column.heading, lambda cells: cell_in(cells, column.index))
        fits = [
            (fit, -place)
            for place, group in enumerate(groups)
            if (fit := self._fit(column, source, group, groups)) is not None
        ]
        if not fits:
            message = Text("This looks like a limit, but it fits no column of readings, so it is not used.")
            fix = Text("Give it the unit and the name of its reading.")
            self.problems.append(Problem(message, self._roles.grid.origin, column.heading, fix=fix, warning=True))
            return
        group = groups[-max(fits)[1]]
        self.governed[column.index] = ", ".join(self._roles.texts[own.index] for own in group)
        for reading in group:
            self._sources[reading.index].append(source)

    def _fit(self, column: Column, source: Source, group: _Group, groups: Sequence[_Group]) -> float | None:
        """None if the limit cannot be this group's."""
        first, place = group[0], groups.index(group)
        ours, theirs = self._unit(column), self._unit(first)
        if ours and theirs and ours.quantity != theirs.quantity and self._named_by is None:
            return None
        before = sum(own[0].index < column.index for own in groups)
        distance = before - 1 - place if place < before else place - before + 1.5
        shared = len(stems(column.parts[-1]) & stems(first.heading))
        is_under_one_heading = len(column.parts) > 1 and column.parts[0] == first.parts[0]
        if distance > 1.5 and not (shared or is_under_one_heading or (ours and theirs)):
            return None
        rows = [(self._is_broken(source, group, cells), self._grade(cells), cells) for cells in self._roles.grid.sample]
        sound = [
            (is_broken, cells) for is_broken, grade, cells in rows if is_broken is not None and grade in (None, "pass")
        ]
        failed = [bool(is_broken) for is_broken, grade, _ in rows if grade in ("fail", "emergency")]
        condemned = {cell_text(cell_in(cells, self._asset or 0)) for is_broken, cells in sound if is_broken}
        is_refuted = 2 * sum(own for own, _ in sound) > len(sound)
        if is_refuted and (len(condemned) >= _FEWEST_TO_DOUBT or (self._verdicts and len(sound) > 1)):
            return None
        explained = sum(failed) / len(failed) if failed else 0.0
        return (
            3 * shared
            + 2 * is_under_one_heading
            + 2 * bool(ours and theirs)
            + explained
            - 1.5 * distance
            - 3 * is_refuted
        )

    def _unit(self, column: Column) -> units.Unit | None:
        """That of its heading, or else of its cells. The phase "ф. А" is no ampere."""
        parts = [part for part in reversed(column.parts) if not wording.is_position(part)]
        found = [wording.unit_in(part) or units.unit_of(part) for part in parts]
        return next(filter(None, found), None) or units.unit_of(unit_in_cells(column) or "")

    def _grade(self, cells: Cells) -> str | None:
        return next(filter(None, (read_verdict(cell_text(cell_in(cells, at))) for at in self._verdicts)), None)

    def _is_broken(self, source: Source, group: _Group, cells: Cells) -> bool | None:
        outcomes = [
            limit.is_broken_by(number * self._ratio(reading, limit))
            for reading in group
            if (limit := self._limit(source, reading, cells)) and limit.bare is None
            for number in rough_numbers(cell_in(cells, reading.index))
        ]
        return any(outcomes) if outcomes else None

    def _ratio(self, reading: Column, limit: Allowed) -> float:
        """From the reading's unit to the limit's."""
        unit = self._unit(reading) if limit.unit else None
        return unit.size / limit.unit.size if unit and limit.unit and unit.quantity == limit.unit.quantity else 1.0

    def _written(self, source: Source, cells: Cells) -> Allowed | None:
        limit = read_limit(source.cell_for(cells), self._mark, source.heading)
        return limit and limit._replace(unit=limit.unit or wording.unit_in(source.heading))

    def _limit(self, source: Source, reading: Column, cells: Cells) -> Allowed | None:
        limit = self._written(source, cells)
        if limit is None or limit.bare is None:
            return limit
        name = cell_text(cell_in(cells, self._named_by)) if self._named_by is not None else ""
        if (key := (reading.index, source.heading, name)) not in self._sides:
            self._sides[key] = self._side(source, reading, name, cells)
        return limit.on(self._sides[key])

    def _side(self, source: Source, reading: Column, name: str, first: Cells) -> Side | None:
        """By the limit's words, then by the quantity, then by where the sheet's sound readings lie."""
        unit_column = self._roles.of("unit")
        unit = units.unit_of(cell_text(cell_in(first, unit_column.index))) if unit_column else None
        limit = self._written(source, first)
        if side := side_in(source.heading) or side_by_words(
            name or reading.heading, unit or self._unit(reading) or wording.unit_in(name) or (limit and limit.unit)
        ):
            return side
        rows = [
            own for own in self._roles.grid.sample if not name or cell_text(cell_in(own, self._named_by or 0)) == name
        ]
        return side_by_majority(
            (number * self._ratio(reading, limit), limit.bare, self._grade(cells))
            for cells in rows
            if (limit := self._written(source, cells)) and limit.bare is not None
            for number in rough_numbers(cell_in(cells, reading.index))
        )

    def _place_notes(self, groups: Sequence[_Group]) -> None:
        grid = self._roles.grid
        notes = [*grid.title_texts, *(words_of(cells) for number, cells in grid.lines if number in grid.asides)]
        for note in limits_in_notes(notes):
            group = self._named_in(note, groups)
            usual = side_by_words(group[0].heading, self._unit(group[0])) if group else None
            limit = note.limit.on(usual)
            is_credible = limit.bare is None and (usual is None or getattr(limit, usual) is not None)
            for reading in group if is_credible else ():
                self._notes[reading.index].append(note._replace(limit=limit))
        for index in [index for index in self._notes if self._sources[index] or self._is_refuted(index)]:
            del self._notes[index]

    def _named_in(self, note: NoteLimit, groups: Sequence[_Group]) -> _Group:
        """The one quantity that has the limit's unit, or whose heading has the nearest of its words."""
        unit = note.limit.unit
        fitting = [
            own for own in groups if not unit or not (theirs := self._unit(own[0])) or theirs.quantity == unit.quantity
        ]
        with_unit = [own for own in fitting if unit and self._unit(own[0])]
        for words in filter(None, note.words if unit else note.words[:1]):
            shared = [len(words & stems(own[0].heading)) + 0.1 * bool(self._roles.name_of(own[0])) for own in fitting]
            if shared and max(shared) >= 1 and shared.count(max(shared)) == 1:
                return fitting[shared.index(max(shared))]
            if len(with_unit) == 1:
                break
        declared = [own for own in with_unit if self._roles.name_of(own[0])]
        only = fitting if len(groups) == 1 and not note.words[0] else []
        return next((own[0] for own in (with_unit, declared, only) if len(own) == 1), ())

    def _noted(self, index: int, cells: Cells) -> Allowed | None:
        """Words are easily misread, so they never overrule a tester who passed the row."""
        if self._grade(cells) == "pass":
            return None
        asset, notes = self._nameplate(cells), self._notes[index]
        sure = [note.limit for note in notes if note.holds_for(asset)]
        possible = [note.limit for note in notes if note.holds_for(asset) is None]
        return mildest(sure or (possible if len(possible) > 1 else []))

    def _nameplate(self, cells: Cells) -> Nameplate:
        name, place = (
            cell_text(cell_in(cells, own.index)) if (own := self._roles.of(key)) else ""
            for key in ("asset", "substation")
        )
        match = self._roster.find(name, place, loosely=True)
        return Nameplate.of(match.row) if match else Nameplate()

    def _is_refuted(self, index: int) -> bool:
        """A limit that would condemn most of the fleet has been misread."""
        broken: dict[str, bool] = {}
        for cells in self._roles.grid.sample:
            limit, values = self._noted(index, cells), rough_numbers(cell_in(cells, index))
            is_broken = bool(
                limit and any(limit.is_broken_by(own * self._ratio(self._readings[index], limit)) for own in values)
            )
            broken |= {cell_text(cell_in(cells, self._asset or 0)): is_broken} if values else {}
        return sum(broken.values()) >= _FEWEST_TO_DOUBT and 2 * sum(broken.values()) > len(broken)
