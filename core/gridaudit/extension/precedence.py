"""Where a user's plugin and a built-in one use the same name, the user's wins."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from gridaudit.base.problems import Problem
from gridaudit.base.text import Text
from gridaudit.extension.checks import Added
from gridaudit.site.columns import Row, Settings
from gridaudit.site.parameters import Parameter


def displaced(added: Mapping[str, Added], yielding: Collection[str]) -> dict[str, Problem]:
    """The built-in plugins that must stand aside, each with the warning that says so."""
    claims = list(_claims(added))
    theirs = {name: plugin for plugin, name in claims if plugin not in yielding}
    return {
        plugin: Problem(
            Text(
                "The built-in plugin {ours} is off, because the plugin {theirs} uses its name {name}.",
                ours=plugin,
                theirs=theirs[name],
                name=name[1],
            ),
            fix=Text("Rename yours to have both."),
            warning=True,
        )
        for plugin, name in claims
        if plugin in yielding and name in theirs
    }


def parameters_in_force(models: Added, yielding: Collection[str], replaced: Added) -> Added:
    """A user's parameter that takes the place of one of ours, and has no words, keeps ours."""
    declared = [(plugin, model) for plugin, model in models if isinstance(model, Parameter)]
    theirs = {parameter.name for plugin, parameter in declared if plugin not in yielding}
    worded = {p.name: p for _, p in (*replaced, *declared) if isinstance(p, Parameter) and p.words}
    return [
        (plugin, p if p.words or p.name not in worded else _worded_like(p, worded[p.name]))
        for plugin, p in declared
        if plugin not in yielding or p.name not in theirs
    ]


def _worded_like(parameter: Parameter, other: Parameter) -> Parameter:
    return replace(parameter, words=other.words, short_words=other.short_words, context_words=other.context_words)


def _claims(added: Mapping[str, Added]) -> Iterator[tuple[str, tuple[str, str | None]]]:
    for plugin, assessor in added["register_assessors"]:
        yield plugin, ("assessor", assessor.name)
    for plugin, model in added["register_models"]:
        if isinstance(model, type) and issubclass(model, Row):
            yield plugin, ("table", getattr(model, "table_name", None))
        elif isinstance(model, type) and issubclass(model, Settings):
            yield plugin, ("settings", getattr(model, "section", None))
