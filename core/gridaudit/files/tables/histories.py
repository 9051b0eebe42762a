"""Test histories: long or wide tables, values given as bounds, and readings that must be set aside."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from gridaudit.base.problems import Origin, Problem
from gridaudit.base.text import Text
from gridaudit.base.usage import Usage
from gridaudit.files.headings.columns import AT_POSITION, ON_DATE
from gridaudit.files.headings.names import Headings, Meaning
from gridaudit.files.source.raw import RawRow, RawSite, RawTable
from gridaudit.files.values import units
from gridaudit.files.values.cells import DASHES, suggestion
from gridaudit.files.values.extras import misspelt
from gridaudit.files.values.rows import set_aside
from gridaudit.site.assets import Measurement, WorkDone
from gridaudit.site.columns import Row, columns_of, yields_to_users
from gridaudit.site.model import Site
from gridaudit.site.schema import Schema

_BOUNDS = {"<": "below", "≤": "below", ">": "above", "≥": "above"}
_LOOKS_NUMERIC = re.compile(r"[<>≤≥=\s+−-]*\d[\d\s.,]*(?:[eE][+-]?\d+)?\s*%?")
_SUGGESTIONS = 20
_NOT_YET_DONE = Text("This is after the audit date, so the work is taken as not yet done.")
_NOT_YET_KNOWN = Text("This is after the audit date, so the row does not count.")


def as_long_table(table: RawTable, headings: Headings, site: RawSite) -> Iterator[RawTable]:
    """A wide table becomes a table for each column of readings, so that each settles its own decimal mark."""
    own = columns_of(headings.models[table.name])
    maker = _Readings(table.name, headings, site.problems)
    long = [row for row in table.rows if "value" in row.cells]
    rest = [row for row in table.rows if "value" not in row.cells] if len(long) < len(table.rows) else []
    yield replace(table, rows=[reading for row in long if (reading := maker.of(row, dict(row.cells), "value"))])

    names: dict[str, None] = {}
    for row in rest:
        for name in row.cells.keys() - own.keys() - names.keys():
            is_known = AT_POSITION in name or ON_DATE in name or name in headings.parameters
            if is_known or ("parameter" not in row.cells and _LOOKS_NUMERIC.fullmatch(str(row.cells[name]))):
                names[name] = None
    shared = [{name: cell for name, cell in row.cells.items() if name not in names} for row in rest]
    for name in sorted(names):
        parameter, _, position = name.partition(AT_POSITION)
        parameter, _, day = parameter.partition(ON_DATE)
        cells = {
            key: cell
            for key, cell in (("parameter", parameter), ("position", position), ("date", day))
            if cell and cell != "value"
        }
        rows = [
            maker.of(row, {**common, **cells, "value": cell}, name)
            for row, common in zip(rest, shared, strict=True)
            if (cell := row.cells.get(name)) is not None and str(cell) not in DASHES
        ]
        yield replace(table, rows=[row for row in rows if row])
    _account(site.usage, table, names)
    for row in (row for row in rest if row.cells.keys().isdisjoint(names)):
        site.problems.append(Problem(Text("This row has no reading."), row.origin, warning=True))


def _account(usage: list[Usage], table: RawTable, names: Collection[str]) -> None:
    """A column of numbers under a heading that is not known is a parameter of the site's own."""
    blocks = {id(row.origin.headings): row.origin.headings or {} for row in table.rows}
    by_heading = {block[name]: name for block in blocks.values() for name in names if name in block}
    for place, entry in enumerate(usage):
        is_here = (entry.origin.file, entry.origin.sheet) == (table.origin.file, table.origin.sheet)
        if is_here and entry.kind == "column" and entry.used_as is None and entry.name in by_heading:
            usage[place] = replace(entry, used_as=by_heading[entry.name], how=Text("a parameter of your own"))


class _Readings:
    def __init__(self, table: str, headings: Headings, problems: list[Problem]) -> None:
        self._table, self._headings, self._problems = table, headings, problems
        self._named: dict[tuple[int, str], Mapping[str, str]] = {}

    def of(self, row: RawRow, cells: dict[str, Any], column: str) -> RawRow | None:
        """With its parameter known by our name, and a scale that gives our unit. None if the unit does not fit."""
        origin, value = self._origin(row.origin, column), cells["value"]
        scale = row.scales.get(column, 1.0) if row.scales else 1.0
        if isinstance(name := cells.get("parameter"), str) and name not in self._headings.parameters:
            meaning = self._parameter(name.strip(), cells.get("unit"))
            cells["parameter"], scale = (meaning.column, scale * meaning.scale) if meaning else (name.strip(), scale)
            cells |= {"position": meaning.position} if meaning and meaning.position else {}
        ours, unit = self._headings.unit(self._table, str(cells.get("parameter"))), None
        if isinstance(value, str):
            if value[:1] in _BOUNDS:
                cells["bound"], cells["value"] = _BOUNDS[value[0]], value[1:].lstrip("= ") or value
                message = Text("This is only a bound, but is used as if it were measured.")
                self._problems.append(Problem(message, origin, "value", value, warning=True))
            if not value[-1].isdigit():
                cells["value"], unit = units.split_cell(cells["value"]) if ours else (cells["value"], None)
        written = cells.pop("unit", None) if ours else None
        if unit is None and isinstance(written, str) and written not in DASHES and not (unit := units.unit_of(written)):
            message = Text("This unit is not known, so the value is taken as {unit}.", unit=Text(ours))
            self._problems.append(Problem(message, origin, "unit", written, warning=True))
        if unit and not (scale := units.factor(unit, ours) or 0.0):
            fix = Text("Give the value in {unit}.", unit=Text(ours))
            self._problems.append(
                set_aside(
                    Problem(
                        "This unit does not fit the column.", origin, "value", f"{value} {written or ''}".strip(), fix
                    )
                )
            )
            return None
        return RawRow(cells, origin, {"value": scale} if scale != 1 else None)

    def _parameter(self, name: str, unit: object) -> Meaning | None:
        with_unit = self._headings.meaning(self._table, f"{name}, {unit}") if unit else None
        meaning = self._headings.meaning(self._table, name) or with_unit
        return meaning if meaning and meaning.column not in columns_of(Measurement) else None

    def _origin(self, origin: Origin, column: str) -> Origin:
        """A problem with the value names the column that it came from."""
        if column == "value":
            return origin
        if (key := (id(origin.headings), column)) not in self._named:
            heading = (origin.headings or {}).get(column, column)
            self._named[key] = {**(origin.headings or {}), "value": heading, "parameter": heading}
        return Origin(origin.file, origin.line, origin.sheet, origin.row, origin.cell_lines, self._named[key])


def usable_readings(
    rows: Sequence[Row], tables: Mapping[str, str], schema: Schema, problems: list[Problem]
) -> Iterator[Row]:
    """Leaves out, with a warning, readings of unknown assets and impossible values. `tables` is by id."""
    fixes: dict[str, Text] = {}
    own_parameters: set[str] = set()
    references = (
        [(s.name, set(schema.expand(s.refers_to))) for s in columns_of(type(rows[0])).values() if s.refers_to]
        if rows
        else []
    )
    for row in rows:
        problem = None
        for name, targets in references:
            if isinstance(value := getattr(row, name), str) and tables.get(value) not in targets:
                if value not in fixes:
                    fixes[value] = _fix_for(value, tables if len(fixes) < _SUGGESTIONS else {})
                problem = row.problem(name, Text("This asset is not in the register."), fixes[value])
        if (
            isinstance(row, Measurement)
            and (known := schema.parameters.get(row.parameter))
            and not known.least <= row.value <= known.most
        ):
            message = Text(
                "No real value of {name} lies outside {least} to {most}.",
                name=known.name,
                least=known.least,
                most=known.most,
            )
            problem = row.problem("value", message, Text("Check it against the test certificate."))
        elif (
            isinstance(row, Measurement)
            and row.parameter not in schema.parameters
            and row.parameter not in own_parameters
        ):
            own_parameters.add(row.parameter)
            if not row.parameter.endswith("_milliohm") and (
                meant := misspelt(row.parameter, {**schema.parameters, "temperature_c": None, "температура_c": None})
            ):
                message = Text("This is not one of our parameters, so it is taken as one of your own.")
                problems.append(
                    row.problem("parameter", message, Text("Did you mean '{name}'?", name=meant), warning=True)
                )
        if problem:
            problems.append(set_aside(problem))
        else:
            yield row


def _fix_for(name: str, known: Mapping[str, str]) -> Text:
    return suggestion(name, known, Text("Correct the id, or add the asset."))


def dated_ahead(site: Site) -> Iterator[Problem]:
    """A slip in the year must not hide a bad test or a defect. What a user's own table means by a date is not known."""
    for name, model in site.schema.tables.items():
        if issubclass(model, Measurement) or (model.readings and yields_to_users(model)):
            message = _NOT_YET_DONE if issubclass(model, WorkDone) else _NOT_YET_KNOWN
            for row in site.tables[name]:
                if (day := getattr(row, "date", None)) and day > site.as_of:
                    yield row.problem("date", message, Text("Correct the date, or move the audit date."), warning=True)
