"""What a plugin's hooks must return. A slip here would otherwise leave a result quietly incomplete."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

from gridaudit.base.problems import PluginError, suggest
from gridaudit.base.translations import LANGUAGES
from gridaudit.contract.assessor import Assessor
from gridaudit.contract.reader import Reader
from gridaudit.contract.sections import Section
from gridaudit.extension.declared import declared_hooks
from gridaudit.extension.loading import FoundPlugin
from gridaudit.site.parameters import Parameter
from gridaudit.site.work_kinds import WorkKind

_T = TypeVar("_T")
# Each hook, and the kind of thing that it must return a list of.
HOOKS: dict[str, tuple[type, ...]] = {
    "register_models": (type, Parameter, WorkKind),
    "register_assessors": (Assessor,),
    "register_rules": (Path, str),
    "register_sections": (Section,),
    "register_translations": (tuple,),
    "register_options": (object,),
    "register_readers": (Reader,),
}
_RESERVED = ("asset", "fact", "threshold", "site", "item")
# A hook's results, with their plugins' names.
Added = list[tuple[str, Any]]


def check_hook_names(plugin: FoundPlugin) -> None:
    marked = [name for name in dir(plugin.hooks) if hasattr(getattr(plugin.hooks, name, None), "gridaudit_impl")]
    if unknown := [name for name in marked if name not in HOOKS]:
        raise PluginError(f"The plugin {plugin.name} has the unknown hook {unknown[0]}. {suggest(unknown[0], HOOKS)}")
    unmarked = [name for name in HOOKS if hasattr(plugin.hooks, name) and name not in marked]
    if unmarked:
        fault = f"does not mark {unmarked[0]} as a hook"
        raise PluginError(f"The plugin {plugin.name} {fault}. Mark each with @gridaudit.hookimpl.")
    if not marked and not declared_hooks(plugin.hooks):
        fix = "Give it PLUGIN = gridaudit.Plugin(...), or mark each with @gridaudit.hookimpl."
        raise PluginError(f"The plugin {plugin.name} has no hooks. {fix}")


def items_of(hook: str, returned: object) -> list[Any]:
    if not isinstance(returned, Iterable) or isinstance(returned, str):
        raise TypeError(f"{hook} must return a list, not {type(returned).__name__}")
    items = list(returned)
    for item in items:
        if not isinstance(item, HOOKS[hook]):
            raise TypeError(f"{hook} must return a list of {HOOKS[hook][0].__name__}, not of {type(item).__name__}")
    return items


def unique(what: str, offers: Iterable[tuple[str, str, _T]]) -> dict[str, _T]:
    """From each plugin, name and thing, the things by name."""
    owners: dict[str, str] = {}
    found = {}
    for plugin, name, item in offers:
        if name in owners:
            raise PluginError(f"The plugin {plugin} adds the {what} {name}, which {owners[name]} already has.")
        owners[name], found[name] = plugin, item
    return found


def check_declarations(added: Mapping[str, Added], assessors: Mapping[str, Assessor]) -> None:
    faults = [
        *(
            (plugin, fault)
            for plugin, assessor in added["register_assessors"]
            for fault in _of_assessor(assessor, assessors)
        ),
        *(
            (plugin, fault)
            for plugin, section in added["register_sections"]
            for fault in _of_section(section, assessors)
        ),
        *(
            (plugin, fault)
            for plugin, translation in added["register_translations"]
            for fault in _of_translation(translation)
        ),
        *((plugin, _absent(pack)) for plugin, pack in added["register_rules"] if "\n" not in str(pack)),
        *(
            (plugin, "must offer options through a function.")
            for plugin, f in added["register_options"]
            if not callable(f)
        ),
    ]
    if messages := [f"The plugin {plugin} {fault}" for plugin, fault in faults if fault]:
        raise PluginError("\n".join(messages))


def _of_assessor(assessor: Assessor, assessors: Mapping[str, Assessor]) -> Iterator[str]:
    metrics = [metric.name for metric in assessor.metrics]
    for name in (assessor.name, *metrics):
        if not name.isidentifier() or assessor.name == name in _RESERVED:
            yield f"uses the name '{name}', which rules could not refer to."
    yield from (f"declares the metric {name} twice." for name in sorted(set(metrics)) if metrics.count(name) > 1)
    for metric in assessor.metrics:
        if metric.cause and (metric.unit, metric.type) != ("money/year", float):
            yield f"gives {metric.name} a cause, so it must be a number with the unit money/year."
    if isinstance(assessor.after, str) or isinstance(assessor.after_if_loaded, str):
        yield "must give `after` as a list of names."
        return
    for name in (name for name in assessor.after if name not in assessors):
        fix = suggest(name, assessors, "Load it, or switch this one off too.")
        yield f"needs the assessor {name}, which is not loaded. {fix}"


def _of_section(section: Section, assessors: Mapping[str, Assessor]) -> Iterator[str]:
    if not isinstance(section.introduction, Iterable) or isinstance(section.introduction, str):
        yield "must give a section's introduction as a list of Text."
    if section.assessor not in assessors:
        yield f"has a section for the unknown assessor {section.assessor}. {suggest(section.assessor, assessors)}"
        return
    shown = {name.lstrip("-") for table in section.tables for name in (*table.metrics, table.rank_by) if name}
    for name in sorted(shown - {metric.name for metric in assessors[section.assessor].metrics}):
        yield f"shows the metric {name}, which is not declared."


def _of_translation(pair: tuple[Any, ...]) -> Iterator[str | None]:
    if len(pair) != 2 or pair[0] not in LANGUAGES:
        yield f"must give each translation as a pair: one of {', '.join(LANGUAGES)}, and its words."
    elif not isinstance(pair[1], Mapping):
        yield _absent(pair[1])


def _absent(path: str | Path) -> str | None:
    return None if Path(path).is_file() else f"names the file {path}, which does not exist."
