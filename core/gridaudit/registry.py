"""What the loaded plugins add."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any, TypeVar

import pluggy

from gridaudit import hookspecs
from gridaudit.assessment.assessor import Assessor
from gridaudit.planning.options import Offer
from gridaudit.plugin_loading import Plugin, blaming, find_plugins
from gridaudit.problems import InputError, PluginError, Problem, suggest
from gridaudit.readers.custom import Reader
from gridaudit.report.sections import Section
from gridaudit.site.assets import Parameter
from gridaudit.site.columns import Columns, Row, Settings, columns_of
from gridaudit.site.schema import CORE_SETTINGS, CORE_TABLES, Schema, build_schema
from gridaudit.text import Language
from gridaudit.translations import LANGUAGES, Catalogue, load_language

_T = TypeVar("_T")
_CORE = "gridaudit itself"
# Each hook, and the kind of thing that it must return a list of.
HOOKS: dict[str, tuple[type, ...]] = {
    "register_models": (type, Parameter),
    "register_assessors": (Assessor,),
    "register_rules": (Path, str),
    "register_sections": (Section,),
    "register_translations": (tuple,),
    "register_options": (object,),
    "register_readers": (Reader,),
}
_RESERVED = ("asset", "fact", "threshold", "site", "item")
Added = list[tuple[str, Any]]


@dataclass(frozen=True, eq=False)
class Registry:
    """`assessors` are in the order in which they run. `added` holds each hook's results, with their plugins' names."""

    plugins: tuple[Plugin, ...]
    added: Mapping[str, Added]
    schema: Schema
    assessors: Mapping[str, Assessor]
    sections: Mapping[str, Section]
    readers: Mapping[str, Reader]

    @property
    def offers(self) -> list[tuple[str, Offer]]:
        return self.added["register_options"]

    def owner(self, assessor: str) -> str:
        return next(plugin for plugin, item in self.added["register_assessors"] if item.name == assessor)

    def language(self, code: str, *more: Catalogue) -> Language:
        if code not in LANGUAGES:
            raise InputError([Problem("Unknown language.", None, "lang", code, suggest(code, LANGUAGES))])
        catalogues = [catalogue for _, (own, catalogue) in self.added["register_translations"] if own == code]
        return load_language(code, [*catalogues, *more])


def load_registry(plugins: Iterable[object] = (), without: Iterable[str] = ()) -> Registry:
    active, idle = find_plugins(plugins, without)
    manager = pluggy.PluginManager("gridaudit")
    manager.add_hookspecs(hookspecs)
    for plugin in (*active, *idle):
        with blaming(plugin.name):
            manager.register(plugin.hooks, plugin.name)
            manager.check_pending()
        if not manager.get_hookcallers(plugin.hooks):
            raise PluginError(f"The plugin {plugin.name} has no hooks. Mark each with @gridaudit.hookimpl.")
    on = {plugin.name for plugin in active}
    # A plugin that is switched off keeps its tables and their headings, so that sites which use them still open.
    kept = ("register_models", "register_translations")
    added = {hook: [pair for pair in _collect(manager, hook) if pair[0] in on or hook in kept] for hook in HOOKS}
    assessors = _unique("assessor", [(plugin, item.name, item) for plugin, item in added["register_assessors"]])
    sections = _unique("section", [(plugin, item.assessor, item) for plugin, item in added["register_sections"]])
    _check_declarations(added, assessors)
    return Registry(
        plugins=tuple(active),
        added=added,
        schema=_schema(added["register_models"]),
        assessors=_in_dependency_order(assessors, {item.name: plugin for plugin, item in added["register_assessors"]}),
        sections=sections,
        readers=_unique(
            "reader of", [(plugin, item.suffix.lower(), item) for plugin, item in added["register_readers"]]
        ),
    )


def _collect(manager: pluggy.PluginManager, hook: str) -> Added:
    found = []
    for implementation in getattr(manager.hook, hook).get_hookimpls():
        with blaming(implementation.plugin_name):
            for item in implementation.function() or ():
                if not isinstance(item, HOOKS[hook]):
                    raise TypeError(
                        f"{hook} must return a list of {HOOKS[hook][0].__name__}, not of {type(item).__name__}"
                    )
                found.append((implementation.plugin_name, item))
    return found


def _unique(what: str, offers: Iterable[tuple[str, str, _T]]) -> dict[str, _T]:
    owners: dict[str, str] = {}
    found = {}
    for plugin, name, item in offers:
        if name in owners:
            raise PluginError(f"The plugin {plugin} adds the {what} {name}, which {owners[name]} already has.")
        owners[name], found[name] = plugin, item
    return found


def _check_declarations(added: Mapping[str, Added], assessors: Mapping[str, Assessor]) -> None:
    for plugin, assessor in added["register_assessors"]:
        names = [assessor.name, *(metric.name for metric in assessor.metrics)]
        if bad := [name for name in names if not name.isidentifier()] + [n for n in names[:1] if n in _RESERVED]:
            raise PluginError(f"The plugin {plugin} uses the name '{bad[0]}', which rules could not refer to.")
        _unique("metric", [(plugin, metric.name, None) for metric in assessor.metrics])
    for plugin, section in added["register_sections"]:
        declared = (
            {metric.name for metric in assessors[section.assessor].metrics} if section.assessor in assessors else None
        )
        shown = {name.lstrip("-") for table in section.tables for name in (*table.metrics, table.rank_by) if name}
        if declared is not None and shown - declared:
            raise PluginError(f"The plugin {plugin} shows the metric {min(shown - declared)}, which is not declared.")


def _schema(offered: Added) -> Schema:
    parameters = _unique("parameter", [(plugin, p.name, p) for plugin, p in offered if isinstance(p, Parameter)])
    offered = [(plugin, model) for plugin, model in offered if not isinstance(model, Parameter)]
    for plugin, model in offered:
        with blaming(plugin):
            if not issubclass(model, Row | Columns | Settings):
                raise TypeError(f"{model.__name__} is not a Row, Columns or Settings")
            getattr(
                model,
                "table_name" if issubclass(model, Row) else "section" if issubclass(model, Settings) else "tables",
            )
            required = [name for name, spec in columns_of(model).items() if spec.required]
            if required and not issubclass(model, Row):
                raise TypeError(f"{required[0]} needs a default, because sites may leave it out")
    models = [(_CORE, model) for model in (*CORE_TABLES, *CORE_SETTINGS)] + offered
    tables = _unique("table", [(plugin, m.table_name, m) for plugin, m in models if issubclass(m, Row)])
    settings = _unique("settings", [(plugin, m.section, m) for plugin, m in models if issubclass(m, Settings)])
    added = [(plugin, model) for plugin, model in models if issubclass(model, Columns)]
    expand = Schema(tables, {}).expand
    for plugin, model in offered:
        named = [
            *getattr(model, "tables", ()),
            *(table for spec in columns_of(model).values() for table in spec.refers_to),
        ]
        if unknown := [table for table in expand(named) if table not in tables]:
            raise PluginError(f"The plugin {plugin} names the table {unknown[0]}. {suggest(unknown[0], tables)}")
    _unique(
        "column",
        [(_CORE, f"{table}.{name}", None) for table, model in tables.items() for name in columns_of(model)]
        + [(plugin, f"{t}.{name}", None) for plugin, m in added for t in expand(m.tables) for name in columns_of(m)],
    )
    return replace(
        build_schema(tables.values(), [model for _, model in added], settings.values()), parameters=parameters
    )


def _in_dependency_order(assessors: Mapping[str, Assessor], owners: Mapping[str, str]) -> dict[str, Assessor]:
    graph = {name: [other for other in item.after if other in assessors] for name, item in assessors.items()}
    # Any assessor may ask for a failure rate, so whatever supplies the missing ones runs as early as it can.
    early = [name for name, item in assessors.items() if item.rate_source]
    for name in early:
        early += [other for other in graph[name] if other not in early]
    graph = {name: own if name in early else [*early, *own] for name, own in graph.items()}
    try:
        return {name: assessors[name] for name in TopologicalSorter(graph).static_order()}
    except CycleError as error:
        cycle = " -> ".join(f"{name} (plugin {owners[name]})" for name in error.args[1])
        raise PluginError(f"These assessors wait for each other: {cycle}.") from None
