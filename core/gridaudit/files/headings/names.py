"""Which table a sheet holds, and which column a heading names."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache

from gridaudit.base.text import ENGLISH, Language
from gridaudit.extension.registry import Registry
from gridaudit.files.values.cells import LOOKALIKES
from gridaudit.site.assets import Measurement
from gridaudit.site.columns import ColumnSpec, Row, column, columns_of


class SettingRow(Row):
    """The site's name, date and currency, and settings written as section.name."""

    table_name = "settings"
    title = "Settings"

    setting: str = column("Setting", ...)
    value: str | None = column("Value")
    meaning: str | None = column("Meaning")


class HeadingRow(Row):
    """Your own headings, and the columns that they stand for. With no column, the name of your sheet or file."""

    table_name = "headings"
    title = "Headings"

    table: str = column("Table", ...)
    heading: str = column("Your heading", ...)
    column: str | None = column("Our column", help="In measurements it may be a parameter.")


@lru_cache(maxsize=4096)
def key_of(heading: str) -> str:
    """The same for any case, spacing, punctuation and lookalike letters."""
    folded = unicodedata.normalize("NFKC", heading).casefold().replace("%", "percent")
    return re.sub(r"[\W_]+", "", folded).translate(LOOKALIKES) or folded


def labelled(spec: ColumnSpec, language: Language) -> str:
    """A column's heading in words. The unit is part of it, so that metres are never read as kilometres."""
    unit = "" if spec.unit.startswith("money") else language.label(spec.unit)
    return f"{language.label(spec.label)}, {unit}" if unit else language.label(spec.label)


class Headings:
    def __init__(self, registry: Registry, *more: type[Row]) -> None:
        self._registry, self.readers = registry, registry.readers
        self.models: Mapping[str, type[Row]] = {
            "settings": SettingRow,
            "headings": HeadingRow,
            **registry.schema.tables,
            **{model.table_name: model for model in more},
        }
        self._own: dict[tuple[str | None, str], str] = {}
        self._known = cache(self._names)

    def add(self, row: HeadingRow) -> None:
        self._own[row.table if row.column else None, key_of(row.heading)] = row.column or row.table

    def table(self, sheet_name: str) -> str | None:
        return self._find(None, sheet_name)

    def column(self, table: str, heading: str) -> str | None:
        """In `measurements`, a parameter is a heading too."""
        return self._find(table, heading)

    def _find(self, table: str | None, text: str) -> str | None:
        key = key_of(text)
        found = self._own.get((table, key)) or self._known(table, "en").get(key)
        return found if found or text.isascii() else self._known(table, "uk").get(key)

    def _names(self, table: str | None, code: str) -> dict[str, str]:
        language = ENGLISH if code == "en" else self._registry.language(code)
        words: Iterable[tuple[str, str]]
        if table is None:
            words = [(name, language.label(model.title or name)) for name, model in self.models.items()]
        else:
            words = [(name, labelled(spec, language)) for name, spec in columns_of(self.models[table]).items()]
            if table == Measurement.table_name:
                words += [(name, language.label(p.label)) for name, p in self._registry.schema.parameters.items()]
        return {key_of(label): name for name, label in words} | {key_of(name): name for name, _ in words}
