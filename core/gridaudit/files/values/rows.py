"""Raw cells to validated models, with a problem for every cell that cannot be used."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any, Generic, NamedTuple, TypeVar

from pydantic import BaseModel, ValidationError, create_model
from pydantic_core import ErrorDetails

from gridaudit.base.problems import Origin, Problem, suggest
from gridaudit.base.text import Text, as_text_of, worded
from gridaudit.files.source.raw import CellError, RawRow, RawTable
from gridaudit.files.values.cells import DASHES, ColumnReader
from gridaudit.files.values.extras import extra_name, kept_as_extra, misspelt, typed
from gridaudit.files.values.numbers import marks_shown
from gridaudit.site.assets import Asset, AssetType
from gridaudit.site.columns import Row, columns_of, later_columns
from gridaudit.site.schema import inheritable
from gridaudit.site.settings import ReadingSettings

_M = TypeVar("_M", bound=BaseModel)
SET_ASIDE = Text("{why} The reading is set aside.")
_MOST_UNREADABLE_SHARE, _MOST_UNREADABLE_IN_A_SHEET = 0.25, 0.5
_BOUNDS = {
    "gt": Text("It must be above {bound}."),
    "ge": Text("It must be at least {bound}."),
    "le": Text("It must be at most {bound}."),
    "lt": Text("It must be below {bound}."),
}


def read_settings(
    model: type[_M], raw: RawRow, problems: list[Problem], reading: ReadingSettings | None = None
) -> _M | None:
    """A block of named values, in which every unknown name is an error."""
    specs = columns_of(model)
    for name in raw.cells:
        if name not in specs:
            problems.append(Problem("Unknown setting.", raw.origin, name, fix=suggest(name, specs)))
    cells = _Cells(model, [raw], reading or ReadingSettings())
    return cells.validate(*cells.read(raw, problems), raw.origin, problems)


def set_aside(problem: Problem) -> Problem:
    message = Text(SET_ASIDE.template, why=as_text_of(problem.message))
    return replace(problem, message=message, warning=True)


def row_kept(problem: Problem) -> Problem:
    message = Text("{why} The cell is taken as empty.", why=as_text_of(problem.message))
    return replace(problem, message=message, warning=True)


def row_not_read(problem: Problem) -> Problem:
    return replace(problem, message=Text("{why} The row is not read.", why=as_text_of(problem.message)), warning=True)


class Unread(NamedTuple):
    """A row of readings that is set aside, with the values that could be read from it."""

    model: type[Row]
    values: Mapping[str, Any]
    problems: Sequence[Problem]


class TableReader:
    """Reads tables in turn. `asset_types` must come before the assets that use it."""

    def __init__(self, problems: list[Problem], reading: ReadingSettings, currency: str | None = None) -> None:
        self._currency = currency
        self.rejected: dict[str, str] = {}
        self.unread: list[Unread] = []
        self._problems = problems
        self._reading = reading
        self._types: dict[str, AssetType] = {}
        self._from_type: dict[tuple[type[Row], str], dict[str, Any]] = {}

    def read(self, model: type[Row], table: RawTable) -> list[Row]:
        reading = table.reading or self._reading
        theirs = self._own_columns(model, table, reading)
        cells, is_asset = (
            _Cells(model, table.rows, reading, theirs, self._currency, table.has_commas),
            issubclass(model, Asset),
        )
        alternatives = Asset.alternatives if issubclass(model, AssetType) else model.alternatives
        rows = []
        for raw, extra in zip(table.rows, self._extras(model, table, reading, theirs), strict=True):
            own: list[Problem] = [raw.fault] if raw.fault else []
            values, unreadable = cells.read(raw, own)
            for sides in alternatives:
                if not (values.keys().isdisjoint(sides[0]) or values.keys().isdisjoint(sides[1])):
                    first, second = (next(name for name in side if name in values) for side in sides)
                    own.append(
                        Problem(
                            worded("The row also gives {first}.", first=first),
                            raw.origin,
                            second,
                            values[second],
                            "Keep one of the two.",
                        )
                    )
            if is_asset and (asset_type := self._types.get(values.get("type", ""))):
                self._inherit(model, asset_type, values, unreadable)
                extra = {**(asset_type.extra or {}), **extra}
            values["origin"], values["extra"] = raw.origin, extra or None
            row = cells.validate(values, unreadable, raw.origin, own)
            if own and model.readings:
                self._problems += [p if cells.is_ambiguous(p) else set_aside(p) for p in own]
                self.unread.append(Unread(model, values, own))
                continue
            errors = [p for p in own if not table.is_inferred or cells.is_ambiguous(p) or p.column in table.checked]
            if table.is_inferred and row is None and not errors:
                self._problems += map(row_not_read, own)
                continue
            self._problems += [p if p in errors else row_kept(p) for p in own]
            if row:
                rows.append(row)
            elif "id" in values:
                self.rejected[values["id"]] = table.name
        self._problems += cells.no_data_warnings()
        self._types.update({row.id: row for row in rows if isinstance(row, AssetType)})
        return rows

    def _own_columns(self, model: type[Row], table: RawTable, reading: ReadingSettings) -> set[str]:
        """A column newer than format 1, or found by its wording, may be the site's own. It never stops an audit."""
        theirs, specs = set(), columns_of(model)
        doubtful = later_columns(model) | {
            name
            for name, spec in specs.items()
            if not spec.required and (model.keeps_rows or table.is_inferred or name in table.recognised)
        }
        doubtful -= table.checked
        for name in sorted(doubtful & {name for raw in table.rows for name in raw.cells} if doubtful else ()):
            having = [raw for raw in table.rows if raw.cells.get(name) is not None]
            rows = [RawRow({name: raw.cells[name]}, raw.origin, raw.scales) for raw in having]
            faults = _faults(_one_column(model, name), rows, reading, self._currency)
            most_share = _MOST_UNREADABLE_IN_A_SHEET if table.is_inferred else _MOST_UNREADABLE_SHARE
            if len(faults) > most_share * len(rows) and not model.keeps_rows:
                theirs.add(name)
                message = Text(
                    "{why} So the whole column is kept as your own, and not used.", why=as_text_of(faults[0].message)
                )
                self._problems.append(replace(faults[0], message=message, warning=True))
                continue
            bad = {id(fault.origin) for fault in faults}
            for raw in (raw for raw in having if id(raw.origin) in bad):
                del raw.cells[name]
            self._problems += map(row_kept, faults)
        return theirs

    def _extras(
        self, model: type[Row], table: RawTable, reading: ReadingSettings, theirs: set[str]
    ) -> list[dict[str, Any]]:
        specs = {name: spec for name, spec in columns_of(model).items() if name not in theirs}
        found: list[dict[str, Any]] = [{} for _ in table.rows]
        places: dict[str, list[int]] = {}
        for index, raw in enumerate(table.rows):
            for name in raw.cells if not raw.cells.keys() <= specs.keys() else ():
                if name not in specs and raw.cells[name] not in (None, "") and not name.startswith("!"):
                    places.setdefault(name, []).append(index)
        # A site's rules may know a column by the name that it has as an extra.
        for name in (name for name, alias in table.recognised.items() if alias not in specs and "id" in specs):
            places[name] = [index for index, raw in enumerate(table.rows) if name in raw.cells]
        for name, indices in places.items():
            values = typed([table.rows[index].cells[name] for index in indices], reading)
            for index, value in zip(indices, values, strict=True):
                found[index] |= {} if value is None else {table.recognised.get(name) or extra_name(name): value}
            # A sheet's headings were judged as it was read.
            if table.reading is None and name not in table.recognised and (meant := misspelt(name, specs)):
                lacking = [table.rows[index] for index in indices if meant not in table.rows[index].cells]
                if meant in later_columns(model):
                    self._problems += [kept_as_extra(raw.origin, name, meant) for raw in lacking[:1]]
                else:
                    self._problems += [
                        Problem(
                            worded("Unknown column of {name}.", name=table.name),
                            raw.origin,
                            name,
                            fix=worded("Did you mean '{meant}'?", meant=meant),
                        )
                        for raw in lacking
                    ]
        return found

    def _inherit(self, model: type[Row], asset_type: AssetType, values: dict[str, Any], unreadable: set[str]) -> None:
        if (model, asset_type.id) not in self._from_type:
            names = sorted(inheritable(model) & asset_type.model_fields_set)
            raw = RawRow({name: getattr(asset_type, name) for name in names}, asset_type.origin or Origin(""))
            self._from_type[model, asset_type.id] = _Cells(model, [raw], self._reading).read(raw, self._problems)[0]
        given = self._from_type[model, asset_type.id]
        wanted = given.keys() - values.keys() - unreadable
        for first, second in model.alternatives:
            if not values.keys().isdisjoint(first):
                wanted.difference_update(second)
            if not values.keys().isdisjoint(second):
                wanted.difference_update(first)
        values.update({name: given[name] for name in wanted}, inherited=_shared(frozenset(wanted)))


class _Cells(Generic[_M]):
    """Reads the cells of one table."""

    def __init__(
        self,
        model: type[_M],
        rows: Sequence[RawRow],
        reading: ReadingSettings,
        skipped: Container[str] = (),
        currency: str | None = None,
        sheet_has_commas: Callable[[], bool] | None = None,
    ) -> None:
        def column(name: str) -> list[object]:
            return [raw.cells.get(name) for raw in rows]

        @cache
        def has_commas() -> bool:
            return any("comma" in marks_shown(column(name))[0] for name, s in specs.items() if s.kind == "number")

        self._model, specs = model, {n: spec for n, spec in columns_of(model).items() if n not in skipped}
        self._reader = cache(
            lambda name: ColumnReader(
                specs[name], partial(column, name), reading, sheet_has_commas or has_commas, currency
            )
        )
        # Voltages, types and dates repeat down a column, so the values of the texts that were sound are kept.
        self._known: dict[str, dict[str, object]] = {name: {} for name in specs}
        self._ambiguous: set[int] = set()
        self._first_empty: dict[str, RawRow] = {}
        self._empties: Counter[str] = Counter()

    def read(self, raw: RawRow, problems: list[Problem]) -> tuple[dict[str, Any], set[str]]:
        values: dict[str, Any] = {}
        unreadable = set()
        for name, given in raw.cells.items():
            if (known := self._known.get(name)) is None:
                continue
            scale = raw.scales.get(name, 1.0) if raw.scales else 1.0
            if (is_text := type(given) is str and scale == 1) and given in known:
                values[name] = known[given]
                continue
            cell = given.strip() if isinstance(given, str) else given
            if cell is None or cell == "":
                continue
            try:
                value = self._reader(name).read(cell, scale)
                if value is None and self._reader(name).spec.required:
                    raise CellError("This cell holds no data.", "Fill it in, or remove the row.")
            except CellError as error:
                shown = None if isinstance(cell, list | Mapping) else cell
                problems.append(Problem(error.message, raw.origin, name, shown, error.fix))
                unreadable.add(name)
                self._ambiguous.update([id(problems[-1])] if error.ambiguous else [])
                continue
            if value is not None:
                values[name] = value
                if is_text:
                    known[given] = value
            elif cell not in DASHES:
                self._first_empty.setdefault(name, raw)
                self._empties[name] += 1
        return values, unreadable

    def is_ambiguous(self, problem: Problem) -> bool:
        return id(problem) in self._ambiguous

    def no_data_warnings(self) -> list[Problem]:
        return [
            Problem(
                Text(
                    "Cells of this column that say there is no data, taken as empty: {count}.",
                    count=self._empties[name],
                ),
                raw.origin,
                name,
                raw.cells[name],
                warning=True,
            )
            for name, raw in self._first_empty.items()
        ]

    def validate(
        self, values: dict[str, Any], unreadable: set[str], origin: Origin, problems: list[Problem]
    ) -> _M | None:
        try:
            return self._model.model_validate(values)
        except ValidationError as error:
            faults = [describe_fault(fault, origin) for fault in error.errors()]
        problems += [fault for fault in faults if fault.column not in unreadable]
        bad = {fault.column for fault in faults} & values.keys()
        if not bad:
            return None
        # Without its bad cells the row can still take part in the checks across tables.
        return self.validate({name: value for name, value in values.items() if name not in bad}, set(), origin, [])


@cache
def _one_column(model: type[Row], name: str) -> type[BaseModel]:
    field: dict[str, Any] = {name: (model.model_fields[name].annotation, model.model_fields[name])}
    return create_model(name, **field)


def _faults(
    model: type[BaseModel], rows: Sequence[RawRow], reading: ReadingSettings, currency: str | None
) -> list[Problem]:
    cells, faults = _Cells(model, rows, reading, (), currency), list[Problem]()
    for raw in rows:
        cells.validate(*cells.read(raw, faults), raw.origin, faults)
    return faults


def describe_fault(fault: ErrorDetails, origin: Origin | None) -> Problem:
    """A pydantic error in the user's terms."""
    name = str(fault["loc"][0]) if fault["loc"] else None
    if fault["type"] == "missing":
        return Problem(Text("This value is required."), origin, name, fix=Text("Fill it in."))
    problem = Problem(fault["msg"].removeprefix("Value error, "), origin, name, fault["input"] if name else None)
    for key, bound in fault.get("ctx", {}).items():
        if key in _BOUNDS:
            message = Text(_BOUNDS[key].template, bound=bound)
            return replace(problem, message=message, fix=Text("Check the value and its unit."))
    return problem


@cache
def _shared(names: frozenset[str]) -> frozenset[str]:
    return names  # one set for all the rows of a type, instead of one each
