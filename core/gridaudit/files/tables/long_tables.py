"""A sheet of tests, wide or long, to a row for each reading and a row for each verdict."""

from __future__ import annotations

import re
from collections.abc import Collection, Container, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cache
from typing import Any, TypeGuard

from gridaudit.base.problems import Origin, Problem
from gridaudit.base.text import Text
from gridaudit.base.usage import Usage
from gridaudit.base.word_lists import is_one_of, mentions
from gridaudit.files.content.sheet_limits import LIMIT
from gridaudit.files.content.tables import SURROUNDINGS, UNDATED
from gridaudit.files.content.test_columns import RATED, REMARK, VERDICT
from gridaudit.files.headings import wording
from gridaudit.files.headings.columns import AT_POSITION
from gridaudit.files.headings.names import Headings, Meaning
from gridaudit.files.source.raw import RawRow, RawSite, RawTable
from gridaudit.files.values import units
from gridaudit.files.values.cells import DASHES, cell_text, is_no_data
from gridaudit.files.values.limits import Allowed
from gridaudit.files.values.numbers import is_bare, marks_shown
from gridaudit.files.values.shapes import BOUNDS, is_absent, phases, shape, without_footnote
from gridaudit.files.values.verdicts import read_verdict
from gridaudit.site.assets import Measurement
from gridaudit.site.columns import columns_of, later_columns
from gridaudit.site.verdicts import GRADES, Verdict

_LOOKS_NUMERIC = re.compile(r"[<>≤≥=\s+−-]*\d[\d\s.,]*(?:[eE][+-]?\d+)?\s*%?")
_OF_A_BARE_READING = frozenset({"asset", "parameter", "date", "value", "position", "temperature_c"})
_MADE_HERE = frozenset({"least_allowed", "most_allowed", "rated_value", "own_heading", "test_name"})


def as_long_tables(table: RawTable, headings: Headings, site: RawSite, as_of: date) -> Iterator[RawTable]:
    """A wide table becomes a table for each column of readings, so that each settles its own decimal mark."""
    if table.name == Verdict.table_name and issubclass(headings.models[table.name], Verdict):
        for row in (row for row in table.rows if not row.cells.get("grade")):
            row.cells["grade"] = read_verdict(cell_text(row.cells.get("verdict")))
    if table.name != Measurement.table_name:
        yield table
        return
    for row in (row for row in table.rows if row.cells.get("date") == UNDATED):
        row.cells["date"] = as_of
    maker, own = _Readings(table, headings, site.problems), columns_of(headings.models[table.name])
    long = [row for row in table.rows if "value" in row.cells]
    rest = [row for row in table.rows if "value" not in row.cells] if len(long) < len(table.rows) else []
    ready = {id(row) for row in long if _is_ready(row, headings.parameters)}
    names = _quantities(table, rest, own.keys(), headings)

    @cache
    def has_commas() -> bool:
        return "comma" in marks_shown(row.cells.get(name) for row in rest for name in names)[0]

    readings: list[RawRow] = []
    for row in long:
        readings += [row] if id(row) in ready else maker.of(row, _plain_cells(row.cells), "value")
    yield replace(table, rows=readings, checked=_MADE_HERE if table.is_inferred else frozenset())
    shared = [_plain_cells(row.cells, names) for row in rest]
    for name in sorted(names):
        parameter, _, position = name.partition(AT_POSITION)
        cells = {
            key: cell for key, cell in (("parameter", parameter), ("position", position)) if cell and cell != "value"
        }
        rows = [
            reading
            for row, common in zip(rest, shared, strict=True)
            if (cell := row.cells.get(name)) is not None and str(cell) not in DASHES
            if not (table.is_inferred and is_no_data(cell) and not is_absent(cell))
            for reading in maker.of(row, _at_both_positions(common, {**cells, "value": cell}), name)
        ]
        yield replace(table, rows=rows, has_commas=has_commas, checked=_MADE_HERE)
    _account(site.usage, table, names)
    worded = (row for row in table.rows if table.reading and id(row) not in ready)
    verdicts = {id(row): verdict for row in worded if (verdict := _verdict(row, maker, names))}
    if verdicts and issubclass(headings.models[Verdict.table_name], Verdict):
        yield RawTable(Verdict.table_name, table.origin, list(verdicts.values()), table.reading, is_inferred=True)
    for row in (row for row in rest if row.cells.keys().isdisjoint(names) and id(row) not in verdicts):
        site.problems.append(Problem(Text("This row has no reading."), row.origin, warning=True))


def _is_ready(row: RawRow, parameters: Container[str]) -> bool:
    """A bare number under our own name for it, with no unit, limit or verdict, is a reading as it stands."""
    name = row.cells.get("parameter")
    is_ours = isinstance(name, str) and name in parameters and not row.scales
    return is_ours and row.cells.keys() <= _OF_A_BARE_READING and not _is_worded(row.cells["value"])


def _quantities(table: RawTable, rows: Sequence[RawRow], columns: Collection[str], headings: Headings) -> list[str]:
    names: dict[str, None] = {}
    for row in rows:
        for name in row.cells.keys() - columns - names.keys():
            is_known = AT_POSITION in name or name in headings.parameters
            is_numeric = name in table.quantities or (
                not table.is_inferred and _LOOKS_NUMERIC.fullmatch(str(row.cells[name]))
            )
            if not name.startswith("!") and (is_known or ("parameter" not in row.cells and is_numeric)):
                names[name] = None
    return list(names)


def _plain_cells(cells: Mapping[str, Any], without: Collection[str] = ()) -> dict[str, Any]:
    return {name: cell for name, cell in cells.items() if name not in without and name[:1] != "!"}


def _at_both_positions(common: Mapping[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    """A row may be of one winding, and a column of one of its phases."""
    if common.get("position") is not None and "position" in own:
        own = {**own, "position": f"{cell_text(common['position'])}, {own['position']}"}
    return {**common, **own}


def _is_worded(cell: Any) -> TypeGuard[str]:
    return isinstance(cell, str) and not is_bare(cell)


def _is_a_breakdown(cell: Any) -> TypeGuard[str]:
    """Words in place of a reading, such as "open circuit"."""
    return isinstance(cell, str) and shape(cell) == "text" and mentions("cells.verdicts.breakdown", cell)


def _verdict(row: RawRow, maker: _Readings, quantities: Sequence[str]) -> RawRow | None:
    """The gravest that the row gives. A value may be a verdict too, and a remark may fail a test."""
    said = [(name, cell_text(cell)) for name, cell in row.cells.items() if name.startswith((VERDICT, REMARK))]
    said += [("value", cell_text(value))] if maker.is_a_verdict(value := row.cells.get("value")) else []
    said += [(name, cell) for name in quantities if _is_a_breakdown(cell := row.cells.get(name))]
    graded = [
        (name, text, read_verdict(text, is_a_remark=name.startswith(REMARK)))
        for name, text in said
        if shape(text) != "blank" or text in ("+", "відп", "відп.")
    ]
    given = [own for own in graded if not own[0].startswith(REMARK)]
    # A remark often recalls an old fault, so it does not overrule a verdict.
    if not (counted := [own for own in given if own[2]] or [own for own in graded if own[2]] or given):
        return None
    name, text, grade = max(counted, key=lambda own: GRADES.index(own[2]) if own[2] else 0)
    remarks = [own for other, own, _ in graded if other.startswith(REMARK) and other != name and grade != "pass"]
    cells: dict[str, Any] = {key: row.cells[key] for key in ("asset", "date", "position") if key in row.cells}
    test = maker.test_of(row) or (row.origin.headings or {}).get(name, name)
    cells |= {"test_name": test, "verdict": "; ".join([text, *remarks]), "grade": grade}
    headings = {**(row.origin.headings or {}), "verdict": (row.origin.headings or {}).get(name, name)}
    return RawRow(cells, replace(row.origin, headings=headings))


def _account(usage: list[Usage], table: RawTable, names: Collection[str]) -> None:
    """A column of numbers under a heading that is not known is a parameter of the site's own."""
    blocks = {id(row.origin.headings): row.origin.headings or {} for row in table.rows}
    by_heading = {block[name]: name for block in blocks.values() for name in names if name in block}
    for place, entry in enumerate(usage):
        is_here = (entry.origin.file, entry.origin.sheet) == (table.origin.file, table.origin.sheet)
        if is_here and entry.kind == "column" and entry.used_as is None and entry.name in by_heading:
            usage[place] = replace(entry, used_as=by_heading[entry.name], how=Text("a parameter of your own"))


class _Readings:
    def __init__(self, table: RawTable, headings: Headings, problems: list[Problem]) -> None:
        self._table, self._headings, self._problems = table, headings, problems
        self._named: dict[tuple[int, str], Mapping[str, str]] = {}
        self._own_units: dict[str, units.Unit] = {}
        self._ours = _MADE_HERE & later_columns(headings.models[table.name])

    def is_a_verdict(self, value: object) -> bool:
        return (
            self._table.is_inferred and isinstance(value, str) and shape(value) == "text" and bool(read_verdict(value))
        )

    def test_of(self, row: RawRow) -> str:
        """In a long sheet each quantity is a test of its own."""
        return ", ".join(filter(None, (cell_text(row.cells.get(name)) for name in ("test_name", "parameter"))))

    def of(self, row: RawRow, cells: dict[str, Any], column: str) -> Iterator[RawRow]:
        """The readings in one cell, each with its parameter known by our name and a scale that gives our unit."""
        value = cells["value"]
        if (
            isinstance(value, str)
            and shape(value) != "number"
            and (self.is_a_verdict(value) or is_one_of("cells.not_tested", value))
        ):
            return
        for phase, own in (phases(value) if _is_worded(value) else None) or [("", value)]:
            at_phase = _at_both_positions(cells, {"position": phase, "value": own}) if phase else cells
            yield self._reading(row, at_phase, column)

    def _reading(self, row: RawRow, cells: dict[str, Any], column: str) -> RawRow:
        origin, value = self._origin(row.origin, column), cells["value"]
        scale = self._name(row, cells, column) * (row.scales.get(column, 1.0) if row.scales else 1.0)
        name = str(cells.get("parameter"))
        ours, unit = self._headings.unit(self._table.name, name), None
        if _is_worded(value):
            unit = self._bare(cells, ours, origin)
        written = cells.pop("unit", None) if ours else cells.get("unit")
        in_row = units.unit_of(written) if isinstance(written, str) else None
        if ours and isinstance(written, str) and written not in (*DASHES, ours) and not in_row and not unit:
            message = Text("This unit is not known, so the value is taken as {unit}.", unit=Text(ours))
            self._problems.append(Problem(message, origin, "unit", written, warning=True))
        # A parameter of the site's own keeps the unit of its heading, or else the first that is given for it.
        kept = None if ours else wording.unit_in(cells.get("own_heading") or "") or self._own_unit(name, in_row or unit)

        def factor(given: units.Unit | None, otherwise: float) -> float | None:
            if given is None or not (ours or kept):
                return otherwise
            return (
                units.factor(given, ours)
                if kept is None
                else given.size / kept.size
                if given.quantity == kept.quantity
                else None
            )

        in_column = factor(in_row, scale)
        if not (own_scale := factor(unit, in_column or 0.0)):
            fix = (
                Text("Give the value in {unit}.", unit=Text(ours))
                if ours
                else Text("Give one unit for the whole column.")
            )
            shown = f"{value} {written or ''}".strip()
            fault = Problem("This unit does not fit the column.", origin, "value", shown, fix)
            return RawRow({**cells, "value": 0}, origin, fault=fault)
        if (rated := row.cells.get(RATED + column)) and "rated_value" in self._ours:
            cells["rated_value"] = units.scaled(rated, in_column or own_scale)
        limit: Allowed | None = row.cells.get(LIMIT + column)
        if limit and limit.bare is not None:
            message = Text("It is not clear whether its limit is the least or the most allowed, so that is not used.")
            self._problems.append(Problem(message, origin, "value", None, Text("Write the limit with ≤ or ≥."), True))
        elif limit and (limit_scale := factor(limit.unit, in_column or own_scale)):
            sides = {"least_allowed": limit.least, "most_allowed": limit.most}
            cells |= {
                key: units.scaled(own, limit_scale)
                for key, own in sides.items()
                if own is not None and key in self._ours
            }
        return RawRow(cells, origin, {"value": own_scale} if own_scale != 1 else None)

    def _own_unit(self, parameter: str, given: units.Unit | None) -> units.Unit | None:
        return self._own_units.setdefault(parameter, given) if given and self._table.is_inferred else None

    def _bare(self, cells: dict[str, Any], ours: str, origin: Origin) -> units.Unit | None:
        """Leaves only the figures in the value, and returns the unit that it had."""
        value = cells["value"]
        if is_absent(value) and (ours in ("ppm", "mg KOH/g") or not ours):
            cells["bound"], cells["value"] = "below", 0
            return None
        text = without_footnote(value)
        if text[:1] in BOUNDS:
            cells["bound"], text = BOUNDS[text[0]], text[1:].lstrip("= ") or text
            message = Text("This is only a bound, but is used as if it were measured.")
            self._problems += (
                [] if self._table.is_inferred else [Problem(message, origin, "value", value, warning=True)]
            )
        if ours and not units.unit_of(ours):
            text = text.removesuffix(ours).strip() or text
        cells["value"], unit = units.split_cell(text) if not text[-1:].isdigit() else (text, None)
        if unit and not ours and not self._table.is_inferred and not cells.get("own_heading"):
            cells["value"], unit = text, None
        return unit

    def _name(self, row: RawRow, cells: dict[str, Any], column: str) -> float:
        """Puts in our name for the parameter, or else the user's heading for it. Returns the scale to our unit."""
        name, scale = cells.get("parameter"), 1.0
        is_from_a_cell = "parameter" in row.cells
        if is_from_a_cell and "test_name" in self._ours and any(own.startswith((VERDICT, LIMIT)) for own in row.cells):
            cells["test_name"] = self.test_of(row)
        if not isinstance(name, str) or name in self._headings.parameters:
            return scale
        heading = name.strip() if is_from_a_cell else (row.origin.headings or {}).get(column, name)
        unit = cells.get("unit") if isinstance(cells.get("unit"), str) and cells["unit"] not in DASHES else None
        if is_from_a_cell and (meaning := self._parameter(heading, unit, row.cells.get(SURROUNDINGS))):
            cells |= {"parameter": meaning.column} | ({"position": meaning.position} if meaning.position else {})
            return meaning.scale
        cells["parameter"] = name.strip()
        is_mapped = (own := self._headings.meaning(self._table.name, heading)) is not None and own.rank == 0
        # A name in our style, or in a table that the user named, is given outright.
        is_outright = is_mapped or not (self._table.is_inferred or (heading != name and not is_from_a_cell))
        if not is_outright and not re.fullmatch(r"[a-z\d]+(_[a-z\d]+)+", heading) and "own_heading" in self._ours:
            cells["own_heading"] = f"{heading}, {unit}" if unit and not wording.unit_in(heading) else heading
        return scale

    def _parameter(self, name: str, unit: str | None, surroundings: str | None) -> Meaning | None:
        ways = [name, f"{name}, {unit}"] if unit else [name]
        found = [self._headings.meaning(self._table.name, way) for way in ways]
        found += [self._headings.in_context(way, surroundings) for way in ways] if surroundings else []
        meaning = next(filter(None, found), None)
        return (
            meaning
            if meaning and meaning.column not in columns_of(Measurement) and meaning.column not in _MADE_HERE
            else None
        )

    def _origin(self, origin: Origin, column: str) -> Origin:
        """A problem with the value names the column that it came from."""
        if column == "value":
            return origin
        if (key := (id(origin.headings), column)) not in self._named:
            heading = (origin.headings or {}).get(column, column)
            self._named[key] = {**(origin.headings or {}), "value": heading, "parameter": heading}
        return Origin(origin.file, origin.line, origin.sheet, origin.row, origin.cell_lines, self._named[key])
