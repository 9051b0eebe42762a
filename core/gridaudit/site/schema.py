"""The tables and settings that a site may hold, given the plugins that are loaded."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from pydantic import create_model

from gridaudit.site.assets import Asset, AssetType
from gridaudit.site.columns import Columns, Row, Settings, column, columns_of, is_newer, later_columns
from gridaudit.site.parameters import Parameter
from gridaudit.site.work_kinds import WorkKind

# These say which asset a row is and where it stands, so a type cannot give them.
_NEVER_INHERITED = frozenset(
    {"id", "name", "type", "part_of", "to", "closed", "position", "unit_transformer", "auxiliaries"}
)


@dataclass(frozen=True)
class Schema:
    tables: Mapping[str, type[Row]]
    settings: Mapping[str, type[Settings]]
    parameters: Mapping[str, Parameter] = field(default_factory=dict)
    work_kinds: tuple[WorkKind, ...] = ()

    def is_later(self, column_name: str) -> bool:
        """Whether no table had a column of this name in format 1."""
        having = [model for model in self.tables.values() if column_name in columns_of(model)]
        return all(is_newer(model) or column_name in later_columns(model) for model in having)

    def labels(self) -> dict[str, str]:
        """The label of each table, parameter, column and setting, by the name that a message gives it."""
        labels = {name: model.title or name for name, model in self.tables.items()}
        labels |= {name: parameter.label for name, parameter in self.parameters.items()}
        labels |= {name: spec.label for model in self.tables.values() for name, spec in columns_of(model).items()}
        return labels | {
            f"{section}.{name}": spec.label
            for section, model in self.settings.items()
            for name, spec in columns_of(model).items()
        }

    def expand(self, table_names: Iterable[str]) -> list[str]:
        """Table names, with `assets` spelt out."""
        asset_tables = [name for name, model in self.tables.items() if issubclass(model, Asset)]
        return [table for name in table_names for table in (asset_tables if name == "assets" else [name])]


def build_schema(
    tables: Iterable[type[Row]], added: Iterable[type[Columns]], settings: Iterable[type[Settings]]
) -> Schema:
    plain = Schema({model.table_name: model for model in tables}, {})
    additions = [(columns, plain.expand(columns.tables)) for columns in added]
    models = {
        name: _extended(model, tuple(columns for columns, names in additions if name in names))
        for name, model in plain.tables.items()
    }
    models[AssetType.table_name] = _type_model(tuple(m for m in models.values() if issubclass(m, Asset)))
    return Schema(models, {model.section: model for model in settings})


@cache
def inheritable(model: type[Row]) -> frozenset[str]:
    """The columns of a table of assets that a type can fill."""
    return frozenset(
        name
        for name, spec in columns_of(model).items()
        if name not in _NEVER_INHERITED and not spec.required and "buses" not in spec.refers_to
    )


@cache
def _extended(model: type[Row], added: tuple[type[Columns], ...]) -> type[Row]:
    if not added:
        return model
    taken = {*columns_of(model), *(name for other in added if not is_newer(other) for name in columns_of(other))}
    bases = [_without(columns, taken) if is_newer(columns) else columns for columns in added]
    extended: type[Row] = type(
        model.__name__, (*bases, model), {"__doc__": model.__doc__, "__module__": model.__module__}
    )
    extended._later_columns = frozenset(columns_of(extended).keys() - taken)
    return extended


def _without(columns: type[Columns], names: set[str]) -> type[Columns]:
    if names.isdisjoint(columns.model_fields):
        return columns
    kept: dict[str, Any] = {n: (f.annotation, f) for n, f in columns.model_fields.items() if n not in names}
    return create_model(columns.__name__, __base__=Columns, **kept)


@cache
def _type_model(asset_models: tuple[type[Asset], ...]) -> type[Row]:
    fields: dict[str, Any] = {}
    for model in asset_models:
        for name, declared in model.model_fields.items():
            if name not in inheritable(model):
                continue
            if name in fields and fields[name][0] != declared.annotation:
                # Tables disagree on what the column holds, so each asset's own table judges it.
                fields[name] = (str | None, column(declared.title or name))
            fields.setdefault(name, (declared.annotation, declared))
    types = create_model("AssetType", __base__=AssetType, __doc__=AssetType.__doc__, **fields)
    earlier = {name for model in asset_models for name in columns_of(model).keys() - later_columns(model)}
    types._later_columns = frozenset(fields.keys() - earlier)
    return types
