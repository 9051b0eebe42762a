"""What the loaded plugins add."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter

import pluggy

from gridaudit.base.blame import blaming
from gridaudit.base.problems import InputError, PluginError, Problem, suggest
from gridaudit.base.text import Language
from gridaudit.base.translations import LANGUAGES, Catalogue, load_language
from gridaudit.base.word_lists import word_lists
from gridaudit.contract.assessor import Assessor
from gridaudit.contract.findings import Metric
from gridaudit.contract.options import Offer
from gridaudit.contract.reader import Reader
from gridaudit.contract.sections import Section
from gridaudit.extension import hookspecs
from gridaudit.extension.checks import HOOKS, Added, check_declarations, check_hook_names, items_of, unique
from gridaudit.extension.declared import declared_hooks
from gridaudit.extension.loading import FoundPlugin, find_plugins, replaced_by
from gridaudit.extension.precedence import displaced, parameters_in_force
from gridaudit.site.columns import Columns, Row, Settings, columns_of, is_newer
from gridaudit.site.core_tables import CORE_COLUMNS, CORE_SETTINGS, CORE_TABLES
from gridaudit.site.schema import Schema, build_schema
from gridaudit.site.work_kinds import WorkKind

_CORE = "gridaudit itself"


@dataclass(frozen=True, eq=False)
class Registry:
    """`assessors` are in the order in which they run. `added` holds each hook's results, with their plugins' names.

    `lacking` holds, as assessor.metric, the built-in metrics that a user's replacement for their plugin does not have.
    `replaced_words` holds the values that each metric of a replaced plugin could take, which our rules may name.
    """

    plugins: tuple[FoundPlugin, ...]
    added: Mapping[str, Added]
    schema: Schema
    assessors: Mapping[str, Assessor]
    sections: Mapping[str, Section]
    readers: Mapping[str, Reader]
    warnings: tuple[Problem, ...]
    lacking: Mapping[str, Metric]
    replaced_words: Mapping[str, Collection[str]]

    @property
    def offers(self) -> list[tuple[str, Offer]]:
        return self.added["register_options"]

    def owner(self, assessor: str) -> str:
        return next(plugin for plugin, item in self.added["register_assessors"] if item.name == assessor)

    def drawing(self, assessor: str) -> AbstractContextManager[None]:
        """Whatever goes wrong inside is put down to the plugin that gave this assessor its section."""
        owners = (plugin for plugin, section in self.added["register_sections"] if section.assessor == assessor)
        return blaming(next(owners, self.owner(assessor)), "fails to draw its part of the report")

    def language(self, code: str, *more: Catalogue) -> Language:
        if code not in LANGUAGES:
            raise InputError([Problem("Unknown language.", None, "lang", code, suggest(code, LANGUAGES))])
        catalogues = [
            catalogue for _, (translation, catalogue) in self.added["register_translations"] if translation == code
        ]
        return load_language(code, [*catalogues, *more], None if code == "en" else self.schema.labels())


def load_registry(plugins: Iterable[object] = (), without: Iterable[str] = ()) -> Registry:
    active, idle = find_plugins(plugins, without)
    replaced = _added_by(replaced_by(active))
    on = {plugin.name for plugin in active}
    # A plugin that is switched off keeps its tables and their headings, so that sites which use them still open.
    kept = ("register_models", "register_translations")
    added = {
        hook: [pair for pair in pairs if pair[0] in on or hook in kept]
        for hook, pairs in _added_by([*active, *idle]).items()
    }
    yielding = {plugin.name for plugin in (*active, *idle) if plugin.is_built_in}
    aside = displaced(added, yielding)
    added = {hook: [pair for pair in pairs if pair[0] not in aside] for hook, pairs in added.items()}
    assessors = unique("assessor", [(plugin, item.name, item) for plugin, item in added["register_assessors"]])
    sections = unique("section", [(plugin, item.assessor, item) for plugin, item in added["register_sections"]])
    check_declarations(added, assessors)
    return Registry(
        plugins=tuple(plugin for plugin in active if plugin.name not in aside),
        warnings=tuple(warning for name, warning in aside.items() if name in on),
        added=added,
        schema=_schema(added["register_models"], yielding, replaced["register_models"]),
        assessors=_in_dependency_order(
            _after_symptoms(assessors), {item.name: plugin for plugin, item in added["register_assessors"]}
        ),
        sections=sections,
        lacking={
            f"{ours.name}.{metric.name}": metric
            for _, ours in replaced["register_assessors"]
            for metric in (ours.metrics if ours.name in assessors else ())
            if all(metric.name != theirs.name for theirs in assessors[ours.name].metrics)
        },
        replaced_words={
            f"{ours.name}.{metric.name}": metric.words or ()
            for _, ours in replaced["register_assessors"]
            for metric in ours.metrics
        },
        readers=unique(
            "reader of", [(plugin, item.suffix.lower(), item) for plugin, item in added["register_readers"]]
        ),
    )


def _added_by(plugins: Iterable[FoundPlugin]) -> dict[str, Added]:
    manager = pluggy.PluginManager("gridaudit")
    manager.add_hookspecs(hookspecs)
    owners: dict[int, str] = {}
    for plugin in plugins:
        check_hook_names(plugin)
        with blaming(plugin.name):
            for hooks in (plugin.hooks, *declared_hooks(plugin.hooks)):
                manager.register(hooks, f"{plugin.name} {len(owners)}")
                owners[id(hooks)] = plugin.name
    return {hook: _collect(manager, owners, hook) for hook in HOOKS}


def _collect(manager: pluggy.PluginManager, owners: Mapping[int, str], hook: str) -> Added:
    found = []
    for implementation in getattr(manager.hook, hook).get_hookimpls():
        owner = owners[id(implementation.plugin)]
        with blaming(owner):
            found += [(owner, item) for item in items_of(hook, implementation.function())]
    return found


def _schema(offered: Added, yielding: set[str], replaced: Added) -> Schema:
    in_force = parameters_in_force(offered, yielding, replaced)
    parameters = unique("parameter", [(plugin, p.name, p) for plugin, p in in_force])
    kinds = unique("kind of work", [(plugin, own.work, own) for plugin, own in offered if isinstance(own, WorkKind)])
    offered = [(plugin, model) for plugin, model in offered if isinstance(model, type)]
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
    theirs = {model.table_name for _, model in offered if issubclass(model, Row)}
    theirs -= set(word_lists("first_names")["reserved_tables"])
    core_tables = [model for model in CORE_TABLES if model.table_name not in theirs]
    models = [(_CORE, model) for model in (*core_tables, *CORE_COLUMNS, *CORE_SETTINGS)] + offered
    tables = unique("table", [(plugin, m.table_name, m) for plugin, m in models if issubclass(m, Row)])
    settings = unique("settings", [(plugin, m.section, m) for plugin, m in models if issubclass(m, Settings)])
    added = [(plugin, model) for plugin, model in models if issubclass(model, Columns)]
    expand = Schema(tables, {}).expand
    for plugin, model in offered:
        named = [
            *getattr(model, "tables", ()),
            *(table for spec in columns_of(model).values() for table in spec.refers_to),
        ]
        if unknown := [table for table in expand(named) if table not in tables]:
            raise PluginError(f"The plugin {plugin} names the table {unknown[0]}. {suggest(unknown[0], tables)}")
    unique(
        "column",
        [(_CORE, f"{table}.{name}", None) for table, model in tables.items() for name in columns_of(model)]
        + [
            (plugin, f"{table}.{name}", None)
            for plugin, model in added
            if not is_newer(model)
            for table in expand(model.tables)
            for name in columns_of(model)
        ],
    )
    return replace(
        build_schema(tables.values(), [model for _, model in added], settings.values()),
        parameters=parameters,
        work_kinds=tuple(kinds.values()),
    )


def _after_symptoms(assessors: Mapping[str, Assessor]) -> dict[str, Assessor]:
    finders = [name for name, item in assessors.items() if item.finds_symptoms]
    return {
        name: replace(item, after_if_loaded=[*item.after_if_loaded, *(other for other in finders if other != name)])
        if item.rate_model
        else item
        for name, item in assessors.items()
    }


def _in_dependency_order(assessors: Mapping[str, Assessor], owners: Mapping[str, str]) -> dict[str, Assessor]:
    graph = {name: [other for other in item.waits_for if other in assessors] for name, item in assessors.items()}
    # Any assessor may ask for a failure rate, so whatever supplies the missing ones runs as early as it can.
    early = [name for name, item in assessors.items() if item.rate_source or item.rate_model]
    for name in early:
        early += [other for other in graph[name] if other not in early]
    graph = {name: own if name in early else [*early, *own] for name, own in graph.items()}
    try:
        return {name: assessors[name] for name in TopologicalSorter(graph).static_order()}
    except CycleError as error:
        cycle = " -> ".join(f"{name} (plugin {owners[name]})" for name in error.args[1])
        raise PluginError(f"These assessors wait for each other: {cycle}.") from None
