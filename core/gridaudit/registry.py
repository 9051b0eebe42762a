"""Loading plugins and collecting what they add."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any, TypeVar

import pluggy

from gridaudit import hookspecs
from gridaudit.assessment.assessor import Assessor
from gridaudit.report.sections import Section
from gridaudit.site.assets import Parameter
from gridaudit.site.columns import Columns, Row, Settings, columns_of
from gridaudit.site.schema import CORE_SETTINGS, CORE_TABLES, Schema, build_schema
from gridaudit.text import Language
from gridaudit.translations import Catalogue, load_language

_T = TypeVar("_T")
_CORE = "gridaudit itself"


class PluginError(Exception):
    """A plugin cannot be loaded, or breaks the contract. The message names it."""


@dataclass(frozen=True, eq=False)
class Registry:
    """Everything that the loaded plugins add. `assessors` are in the order in which they run."""

    schema: Schema
    assessors: Mapping[str, Assessor]
    rule_packs: tuple[Path, ...]
    sections: Mapping[str, Section]
    translations: tuple[tuple[str, Catalogue], ...]

    def language(self, code: str) -> Language:
        return load_language(code, (catalogue for own, catalogue in self.translations if own == code))


def load_registry(extra_plugins: Iterable[object] = ()) -> Registry:
    manager = pluggy.PluginManager("gridaudit")
    manager.add_hookspecs(hookspecs)
    for entry in sorted(entry_points(group="gridaudit"), key=lambda entry: entry.name):
        with _blaming(entry.name):
            manager.register(entry.load(), entry.name)
            manager.check_pending()
    for plugin in extra_plugins:
        name = getattr(plugin, "__name__", type(plugin).__name__)
        with _blaming(name):
            manager.register(plugin, name)
            manager.check_pending()

    def collect(hook: str) -> list[tuple[str, Any]]:
        found = []
        for implementation in getattr(manager.hook, hook).get_hookimpls():
            with _blaming(implementation.plugin_name):
                found += [(implementation.plugin_name, item) for item in implementation.function() or ()]
        return found

    assessors = _unique("assessor", [(plugin, item.name, item) for plugin, item in collect("register_assessors")])
    return Registry(
        schema=_schema(collect("register_models")),
        assessors=_in_dependency_order(assessors),
        rule_packs=tuple(Path(path) for _, path in collect("register_rules")),
        sections=_unique("section", [(plugin, item.assessor, item) for plugin, item in collect("register_sections")]),
        translations=tuple(pair for _, pair in collect("register_translations")),
    )


@contextmanager
def _blaming(plugin: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        raise PluginError(f"The plugin {plugin} cannot be loaded: {type(error).__name__}: {error}") from error


def _unique(what: str, offers: Iterable[tuple[str, str, _T]]) -> dict[str, _T]:
    owners: dict[str, str] = {}
    found = {}
    for plugin, name, item in offers:
        if name in owners:
            raise PluginError(f"The plugin {plugin} adds the {what} {name}, which {owners[name]} already has.")
        owners[name], found[name] = plugin, item
    return found


def _schema(offered: list[tuple[str, Any]]) -> Schema:
    parameters = _unique("parameter", [(plugin, p.name, p) for plugin, p in offered if isinstance(p, Parameter)])
    offered = [(plugin, model) for plugin, model in offered if not isinstance(model, Parameter)]
    models: list[tuple[str, Any]] = [(_CORE, model) for model in (*CORE_TABLES, *CORE_SETTINGS)] + offered
    for plugin, model in offered:
        with _blaming(plugin):
            columns_of(model)
    tables = _unique("table", [(plugin, m.table_name, m) for plugin, m in models if issubclass(m, Row)])
    settings = _unique("settings", [(plugin, m.section, m) for plugin, m in models if issubclass(m, Settings)])
    added = [(plugin, model) for plugin, model in models if issubclass(model, Columns)]
    expand = Schema(tables, {}).expand
    _unique(
        "column",
        [(_CORE, f"{table}.{name}", None) for table, model in tables.items() for name in columns_of(model)]
        + [(plugin, f"{t}.{name}", None) for plugin, m in added for t in expand(m.tables) for name in columns_of(m)],
    )
    schema = build_schema(tables.values(), [model for _, model in added], settings.values())
    return replace(schema, parameters=parameters)


def _in_dependency_order(assessors: Mapping[str, Assessor]) -> dict[str, Assessor]:
    graph = {name: [other for other in item.after if other in assessors] for name, item in assessors.items()}
    try:
        return {name: assessors[name] for name in TopologicalSorter(graph).static_order()}
    except CycleError as error:
        raise PluginError(f"These assessors wait for each other: {' -> '.join(error.args[1])}.") from None
