"""A plugin that only lists what it adds."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from gridaudit.contract.assessor import Assessor
from gridaudit.contract.options import Offer
from gridaudit.contract.reader import Reader
from gridaudit.contract.sections import Section
from gridaudit.site.parameters import Parameter
from gridaudit.site.work_kinds import WorkKind


@dataclass(frozen=True, eq=False, kw_only=True)
class Plugin:
    """What a plugin adds. Assign one to any name in the plugin's module, in place of hooks.

    `models` are its tables, columns, settings, parameters and kinds of work. `assessors` are its calculations, `rules`
    its rule packs, and `sections` its parts of the report. `translations` has a catalogue for each language. `options`
    are functions that offer work, and `readers` read further kinds of file.
    A file named by a relative path is looked for beside the module.
    """

    models: Sequence[type | Parameter | WorkKind] = ()
    assessors: Sequence[Assessor] = ()
    rules: Sequence[Path | str] = ()
    sections: Sequence[Section] = ()
    translations: Mapping[str, Path | str | Mapping[str, str]] = field(default_factory=dict)
    options: Sequence[Offer] = ()
    readers: Sequence[Reader] = ()
