"""Raw cells to validated models, with a problem for every cell that cannot be used."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from gridaudit.problems import Origin, Problem, closest, suggest
from gridaudit.readers.raw import RawRow, RawTable
from gridaudit.readers.values import CellError, read_cell
from gridaudit.site.assets import Asset, AssetType
from gridaudit.site.columns import Row, columns_of
from gridaudit.site.schema import inheritable

_M = TypeVar("_M", bound=BaseModel)
_MISSPELLING_LIKENESS = 0.8
_BOUNDS = {"gt": "above", "ge": "at least", "le": "at most", "lt": "below"}


def read_settings(model: type[_M], raw: RawRow, problems: list[Problem]) -> _M | None:
    """A block of named values, in which every unknown name is an error."""
    specs = columns_of(model)
    for name in raw.cells:
        if name not in specs:
            problems.append(Problem("Unknown setting.", raw.origin, name, fix=suggest(name, specs)))
    values, unreadable = _read_cells(model, raw, problems)
    return _validate(model, values, unreadable, raw.origin, problems)


class TableReader:
    """Reads tables in turn. `asset_types` must come before the assets that use it."""

    def __init__(self, problems: list[Problem]) -> None:
        self.rejected: dict[str, str] = {}
        self._problems = problems
        self._types: dict[str, AssetType] = {}

    def read(self, model: type[Row], table: RawTable) -> list[Row]:
        self._check_headings(model, table)
        specs = columns_of(model)
        rows = []
        for raw in table.rows:
            values, unreadable = _read_cells(model, raw, self._problems)
            extra = {name: cell for name, cell in raw.cells.items() if name not in specs and cell is not None}
            if issubclass(model, Asset | AssetType):
                self._check_alternatives(Asset if issubclass(model, AssetType) else model, values, raw.origin)
            else:
                self._check_alternatives(model, values, raw.origin)
            if issubclass(model, Asset) and (asset_type := self._types.get(values.get("type", ""))):
                self._inherit(model, asset_type, values)
                extra = {**(asset_type.extra or {}), **extra}
            values.update(origin=raw.origin, extra=extra or None)
            if row := _validate(model, values, unreadable, raw.origin, self._problems):
                rows.append(row)
            elif "id" in values:
                self.rejected[values["id"]] = table.name
        self._types.update({row.id: row for row in rows if isinstance(row, AssetType)})
        return rows

    def _check_headings(self, model: type[Row], table: RawTable) -> None:
        specs = columns_of(model)
        likely: dict[str, str | None] = {}
        for raw in table.rows:
            for name in raw.cells:
                if name in specs:
                    continue
                if name not in likely:
                    likely[name] = misspelt(name, specs)
                if (meant := likely[name]) and meant not in raw.cells:
                    self._problems.append(
                        Problem(
                            f"Unknown column of {table.name}.",
                            raw.origin,
                            name,
                            fix=f"Did you mean '{meant}'?",
                        )
                    )

    def _check_alternatives(self, model: type[Row], values: Mapping[str, Any], origin: Origin) -> None:
        for sides in model.alternatives:
            first, second = (next((name for name in side if name in values), None) for side in sides)
            if first and second:
                self._problems.append(
                    Problem(f"The row also gives {first}.", origin, second, values[second], "Keep one of the two.")
                )

    def _inherit(self, model: type[Asset], asset_type: AssetType, values: dict[str, Any]) -> None:
        names = (inheritable(model) & asset_type.model_fields_set) - values.keys()
        for first, second in model.alternatives:
            if not values.keys().isdisjoint(first):
                names -= set(second)
            if not values.keys().isdisjoint(second):
                names -= set(first)
        given = RawRow({name: getattr(asset_type, name) for name in sorted(names)}, asset_type.origin or Origin(""))
        values.update(_read_cells(model, given, self._problems)[0], inherited=frozenset(names))


def misspelt(name: str, known: Mapping[str, object]) -> str | None:
    """The known column that `name` is a slip for: nearly the same letters, or the same less its unit."""
    stem = name.casefold()
    without_unit = [column for column in known if column.startswith(stem + "_")]
    return closest(name, known, _MISSPELLING_LIKENESS) or (without_unit[0] if without_unit else None)


def _read_cells(model: type[BaseModel], raw: RawRow, problems: list[Problem]) -> tuple[dict[str, Any], set[str]]:
    specs = columns_of(model)
    values: dict[str, Any] = {}
    unreadable = set()
    for name, cell in raw.cells.items():
        if name not in specs or cell is None or (isinstance(cell, str) and not cell.strip()):
            continue
        try:
            values[name] = read_cell(specs[name], cell)
        except CellError as error:
            shown = None if isinstance(cell, list | Mapping) else cell
            problems.append(Problem(error.message, raw.origin, name, shown, error.fix))
            unreadable.add(name)
    return values, unreadable


def _validate(
    model: type[_M], values: dict[str, Any], unreadable: set[str], origin: Origin, problems: list[Problem]
) -> _M | None:
    try:
        return model.model_validate(values)
    except ValidationError as error:
        faults = [describe_fault(fault, origin) for fault in error.errors()]
    problems += [fault for fault in faults if fault.column not in unreadable]
    bad = {fault.column for fault in faults} & values.keys()
    if not bad:
        return None
    # Without its bad cells the row can still take part in the checks across tables.
    rest = {name: value for name, value in values.items() if name not in bad}
    return _validate(model, rest, set(), origin, [])


def describe_fault(fault: ErrorDetails, origin: Origin) -> Problem:
    """A pydantic error in the user's terms."""
    name = str(fault["loc"][0]) if fault["loc"] else None
    if fault["type"] == "missing":
        return Problem("This value is required.", origin, name, fix="Fill it in.")
    problem = Problem(fault["msg"].removeprefix("Value error, "), origin, name, fault["input"] if name else None)
    for key, bound in fault.get("ctx", {}).items():
        if key in _BOUNDS:
            return replace(
                problem, message=f"It must be {_BOUNDS[key]} {bound:g}.", fix="Check the value and its unit."
            )
    return problem
