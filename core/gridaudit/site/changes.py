"""What-if sites: the same site with some rows changed, or at a later date."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from enum import Enum
from functools import cache
from typing import Any, TypeVar, cast

from gridaudit.site.assets import RATES, Asset, AssetType
from gridaudit.site.columns import Columns, Row, cell_of, columns_of, swapped_by_id
from gridaudit.site.model import Site
from gridaudit.site.schema import inheritable


class _Moment(Enum):
    WHEN_DONE = "the date of the work"


_S = TypeVar("_S", bound=Site)
WHEN_DONE = _Moment.WHEN_DONE
_OF_EVERY_ASSET = frozenset(columns_of(Asset))
# A new type does not take these over from the old. What a failure costs stays, unless the new type says otherwise.
_OF_ITS_MAKE = frozenset({*RATES, "lifetime_law", "service_life_years", "wreck_share", "repair_cost"})
_OUTSIDE_THE_SCHEME = _OF_EVERY_ASSET - {"part_of"} | {"breaking_current_ka"}


@dataclass(frozen=True)
class Change:
    """New `cells`, by column, for the row with this `id`. None empties one. With `table`, a row is added to it instead.

    A date may be `WHEN_DONE`. A new `type` brings that type's values with it.
    """

    id: str | None
    cells: Mapping[str, Any]
    table: str | None = None


def changed(site: _S, changes: Iterable[Change], done_on: date) -> _S:
    """Raises pydantic's `ValidationError` for a cell that its column cannot hold."""
    rows: dict[str, Row] = {}
    added: list[Row] = []
    same_scheme = True
    for change in changes:
        cells = {name: done_on if cell is WHEN_DONE else cell for name, cell in change.cells.items()}
        if change.table:
            given = {"id": change.id} if change.id else {}
            row = _with_cells(site, site.schema.tables[change.table], given, frozenset(), cells)
            same_scheme &= not isinstance(row, Asset)
            added.append(row)
        else:
            old = rows.get(change.id or "") or site.by_id[change.id or ""]
            cells = (
                {**dict.fromkeys(unit_cells(old)), **cells} if change.cells.get("commissioned") is WHEN_DONE else cells
            )
            row = _edited(site, old, cells)
            same_scheme &= change.cells.keys() == {"commissioned"} or not scheme_cells(old, row)
        if change.id:
            rows[change.id] = row
    new = object.__new__(type(site))
    assets = {name: row for name, row in rows.items() if isinstance(row, Asset)}
    vars(new).update(
        site.derived(changed, lambda: {name: getattr(site, name) for name in site.__dataclass_fields__}),
        tables=_Tables(site.tables, rows, added),
        same_scheme_as=site if same_scheme else None,
        audited=site.audited or site,
        added_rows=(*site.added_rows, *added),
        by_id=_over(rows, site.by_id),
        assets=_over(assets, site.assets),
    )
    return new


def dated(site: _S, as_of: date) -> _S:
    new = object.__new__(type(site))
    vars(new).update(vars(site), as_of=as_of, same_scheme_as=site, audited=site.audited or site)
    for of_its_date in ("_histories", "_derived"):
        vars(new).pop(of_its_date, None)
    return new


def years_later(day: date, years: int) -> date:
    return day.replace(year=day.year + years, day=min(day.day, 28) if day.month == 2 and years else day.day)


def unit_cells(row: Row) -> list[str]:
    """The filled cells that a new unit does not inherit."""
    return [name for name in _unit_columns(type(row)) if cell_of(row, name) is not None]


@cache
def _unit_columns(model: type[Row]) -> list[str]:
    return [name for name, spec in columns_of(model).items() if spec.of_the_unit]


def scheme_cells(old: Row, new: Row) -> dict[str, Any]:
    """The new cells that may change the network, or what a plugin derives from it."""
    names = _scheme_columns(type(old))
    return {name: cell for name, cell in vars(new).items() if name in names and cell != cell_of(old, name)}


@cache
def _scheme_columns(model: type[Row]) -> frozenset[str]:
    added = (base for base in model.__mro__ if issubclass(base, Columns) and not issubclass(base, Row))
    outside = {name for columns in added if columns.outside_the_scheme for name in columns_of(columns)}
    return frozenset(columns_of(model).keys() - _OUTSIDE_THE_SCHEME - outside)


def _edited(site: Site, old: Row, cells: dict[str, Any]) -> Row:
    if isinstance(old, Asset) and cells.keys() == {"commissioned"} and type(cells["commissioned"]) is date:
        return old.model_copy(update=cells)  # every asset is tried as new, and that needs no checking
    return _with_cells(
        site, type(old), {name: cell_of(old, name) for name in old.model_fields_set}, old.inherited, cells
    )


def _over(new: dict[str, Any], old: Mapping[str, Any]) -> Mapping[str, Any]:
    """Laid over the old ones, so that a what-if costs no more than its changes."""
    return _Overlay(new, cast("dict[str, Any]", old)) if 10 * len(new) < len(old) else {**old, **new}


class _Overlay(ChainMap[str, Any]):
    """A chain of two, without the exception that a longer one raises and catches for each old row."""

    def __getitem__(self, name: str) -> Any:
        new, old = self.maps
        return new[name] if name in new else old[name]

    def __contains__(self, name: object) -> bool:
        return name in self.maps[1] or name in self.maps[0]

    def get(self, name: str, default: Any = None) -> Any:
        new, old = self.maps
        return new[name] if name in new else old.get(name, default)


def _with_cells(
    site: Site, model: type[Row], values: dict[str, Any], inherited: frozenset[str], cells: dict[str, Any]
) -> Row:
    if "type" in cells and isinstance(new_type := site.by_id.get(cells["type"] or ""), AssetType):
        values = {name: value for name, value in values.items() if name not in inherited & _OF_ITS_MAKE}
        cells = {name: getattr(new_type, name) for name in inheritable(model) & new_type.model_fields_set} | cells
    for first, second in model.alternatives:
        for given, other in ((first, second), (second, first)):
            if any(cells.get(name) is not None for name in given):
                values = {name: value for name, value in values.items() if name not in other}
    values = {**values, **cells, "inherited": inherited - cells.keys()}
    return model.model_validate({name: value for name, value in values.items() if value is not None})


class _Tables(Mapping[str, tuple[Row, ...]]):
    def __init__(self, old: Mapping[str, tuple[Row, ...]], rows: Mapping[str, Row], added: list[Row]) -> None:
        self._old, self._rows, self._added = old, rows, added
        self._stale = {row.table_name for row in (*rows.values(), *added)}
        self._fresh: dict[str, tuple[Row, ...]] = {}

    def __getitem__(self, name: str) -> tuple[Row, ...]:
        if name in self._stale and name not in self._fresh:
            rows = [*self._old[name], *(row for row in self._added if row.table_name == name)]
            self._fresh[name] = swapped_by_id(rows, self._rows)
        return self._fresh[name] if name in self._stale else self._old[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._old)

    def __len__(self) -> int:
        return len(self._old)
