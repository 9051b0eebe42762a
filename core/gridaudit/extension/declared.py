"""A `Plugin`'s lists as hooks, so that both ways of writing a plugin take one path."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from gridaudit.contract.plugin import Plugin
from gridaudit.extension.hookspecs import hookimpl


def declared_hooks(module: object) -> list[object]:
    """An object with hooks for each `Plugin` that the module holds, or is."""
    members = [module, *getattr(module, "__dict__", {}).values()]
    home = Path(getattr(module, "__file__", None) or "").parent
    return [_Hooks(member, home) for member in dict.fromkeys(m for m in members if isinstance(m, Plugin))]


class _Hooks:
    def __init__(self, plugin: Plugin, home: Path) -> None:
        self._plugin, self._home = plugin, home

    @hookimpl
    def register_models(self) -> object:
        return self._plugin.models

    @hookimpl
    def register_assessors(self) -> object:
        return self._plugin.assessors

    @hookimpl
    def register_rules(self) -> object:
        packs = self._plugin.rules
        return packs if isinstance(packs, str | Path) else [self._placed(pack) for pack in packs]

    @hookimpl
    def register_sections(self) -> object:
        return self._plugin.sections

    @hookimpl
    def register_translations(self) -> object:
        if not isinstance(self._plugin.translations, Mapping):
            raise TypeError('translations must be by language, as in {"uk": "uk.po"}')
        return [(code, self._placed(words)) for code, words in self._plugin.translations.items()]

    @hookimpl
    def register_options(self) -> object:
        return self._plugin.options

    @hookimpl
    def register_readers(self) -> object:
        return self._plugin.readers

    def _placed(self, item: object) -> object:
        """A file's name as a path. Anything else, such as a pack's own text, stays as it is."""
        return self._home / item if isinstance(item, str | Path) and "\n" not in str(item) else item
