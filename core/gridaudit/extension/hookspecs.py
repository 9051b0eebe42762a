"""The hooks. A plugin marks any of them with `@gridaudit.hookimpl`, or lists the same things in a `Plugin`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING

import pluggy

if TYPE_CHECKING:
    from gridaudit.contract.assessor import Assessor
    from gridaudit.contract.options import Offer
    from gridaudit.contract.reader import Reader
    from gridaudit.contract.sections import Section
    from gridaudit.site.columns import Columns, Row, Settings
    from gridaudit.site.parameters import Parameter
    from gridaudit.site.work_kinds import WorkKind

hookspec = pluggy.HookspecMarker("gridaudit")
hookimpl = pluggy.HookimplMarker("gridaudit")


def default_pack(name: str) -> Path:
    """The path of the rule pack of that `name` which ships with gridaudit."""
    return Path(str(files("gridaudit.rules") / f"{name}.yaml"))


@hookspec
def register_models() -> Iterable[type[Row] | type[Columns] | type[Settings] | Parameter | WorkKind]:
    """What the plugin adds to a site: tables, columns, settings, parameters of measurements, and kinds of work."""
    return ()


@hookspec
def register_assessors() -> Iterable[Assessor]:
    """Calculations that turn a site into findings."""
    return ()


@hookspec
def register_rules() -> Iterable[Path | str]:
    """Rule packs: each the path of a YAML file, or the YAML itself as a string of several lines."""
    return ()


@hookspec
def register_sections() -> Iterable[Section]:
    """How the report shows an assessor's findings. An assessor without a section gets a plain table."""
    return ()


@hookspec
def register_translations() -> Iterable[tuple[str, Path | Mapping[str, str]]]:
    """Pairs of a language code and the plugin's words in it: a .po file, or a mapping from the English."""
    return ()


@hookspec
def register_options() -> Iterable[Offer]:
    """Functions that are given an `OfferContext` and yield the `Option`s of work, and any `Study` for the plan."""
    return ()


@hookspec
def register_readers() -> Iterable[Reader]:
    """Readers of other kinds of table file."""
    return ()
