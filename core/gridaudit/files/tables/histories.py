"""Test histories: long or wide tables, values given as bounds, and readings that must be set aside."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache

from gridaudit.base.problems import Problem
from gridaudit.base.text import Text
from gridaudit.files.headings.names import Headings
from gridaudit.files.source.raw import RawRow, RawTable
from gridaudit.files.values.cells import DASHES, LOOKALIKES, suggestion
from gridaudit.files.values.extras import extra_name, misspelt
from gridaudit.files.values.rows import set_aside
from gridaudit.site.assets import Measurement
from gridaudit.site.columns import Row, columns_of
from gridaudit.site.schema import Schema

_BOUNDS = {"<": "below", "≤": "below", ">": "above", "≥": "above"}
_LOOKS_NUMERIC = re.compile(r"[<>≤≥=\s+−-]*\d[\d\s.,]*(?:[eE][+-]?\d+)?\s*%?")
_UNITS = {"kv": ("kV", "кВ"), "mohm": ("MΩ", "МОм")}
_SUGGESTIONS = 20


def as_long_table(table: RawTable, headings: Headings, problems: list[Problem]) -> Iterator[RawTable]:
    """A wide table becomes a table for each parameter, so that each column settles its own decimal mark."""

    @cache
    def parameter(name: str) -> str:
        return headings.column(table.name, name) or name

    def reading(row: RawRow, cells: dict[str, object]) -> RawRow:
        name, value = cells.get("parameter"), cells.get("value")
        if isinstance(name, str):
            cells["parameter"] = name = parameter(name.strip())
        if isinstance(value, str):
            text = value.strip()
            if text[:1] in _BOUNDS:
                cells["bound"], text = _BOUNDS[text[0]], text[1:].lstrip("= ") or text
                problems.append(
                    Problem(
                        Text("This is only a bound, but is used as if it were measured."),
                        row.origin,
                        "value",
                        value,
                        warning=True,
                    )
                )
            cells["value"] = text.removesuffix("%") if str(name).endswith("percent") else text
            for unit in _UNITS.get(str(name).rpartition("_")[2], ()):
                cells["value"] = str(cells["value"]).removesuffix(unit)
        return RawRow(cells, row.origin)

    long = [row for row in table.rows if not row.cells.keys().isdisjoint(("parameter", "value"))]
    wide = [row for row in table.rows if row.cells.keys().isdisjoint(("parameter", "value"))]
    yield replace(table, rows=[reading(row, dict(row.cells)) for row in long])

    own = columns_of(headings.models[table.name])
    names = {
        name: None
        for row in wide
        for name, cell in row.cells.items()
        if name not in own and (headings.column(table.name, name) or _LOOKS_NUMERIC.fullmatch(str(cell)))
    }
    for name in names:
        rows = [
            reading(
                row,
                {k: v for k, v in row.cells.items() if k not in names} | {"parameter": extra_name(name), "value": cell},
            )
            for row in wide
            if (cell := row.cells.get(name)) is not None and str(cell) not in DASHES
        ]
        yield replace(table, rows=rows)
    yield replace(table, rows=[row for row in wide if row.cells.keys().isdisjoint(names)])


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
            if meant := misspelt(row.parameter, {**schema.parameters, "temperature_c": None, "температура_c": None}):
                message = Text("This is not one of our parameters, so it is taken as one of your own.")
                problems.append(
                    row.problem("parameter", message, Text("Did you mean '{name}'?", name=meant), warning=True)
                )
        if problem:
            problems.append(set_aside(problem))
        else:
            yield row


def _fix_for(name: str, known: Mapping[str, str]) -> Text:
    folded = name.casefold().translate(LOOKALIKES)
    if twin := next((other for other in known if other.casefold().translate(LOOKALIKES) == folded), None):
        return Text("{name} differs from it only in case, or in Cyrillic and Latin letters.", name=twin)
    return suggestion(name, known, Text("Correct the id, or add the asset."))
