"""Which table a sheet holds, and which column a heading names."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Mapping
from functools import cache, lru_cache
from typing import NamedTuple, cast

from gridaudit.base.problems import LOOKALIKES, closest
from gridaudit.base.text import ENGLISH, Language, Text
from gridaudit.extension.registry import Registry
from gridaudit.files.headings import wording
from gridaudit.files.source.raw import Sheet
from gridaudit.files.values import units
from gridaudit.site.assets import Asset, Measurement
from gridaudit.site.circuits import Circuit
from gridaudit.site.columns import ColumnSpec, Row, column, columns_of, later_columns
from gridaudit.site.prices import Price

IGNORE = "ignore"
# Tables of the scheme whose rows may also come as a plain register, with no buses.
REGISTERS = ("transformers", "breakers", "disconnectors", "lines", "motors", "reactors", "generators")
# People do not write these in another unit without saying so. A length, a power or a resistance they may.
_SAFE_WITHOUT_A_UNIT = ("", "years", "money", "kV", "ppm", "%", "°C", "mg KOH/g", "mN/m", "A", "mm²")
_GUESS_LIKENESS = 0.72
_LONGEST_HEADING = 150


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

    table: str = column("Table", ..., help="ignore leaves a whole sheet out.")
    heading: str = column("Your heading", ...)
    column: str | None = column("Our column", help="In measurements it may be a parameter. ignore leaves it out.")


@lru_cache(maxsize=4096)
def key_of(heading: str) -> str:
    """The same for any case, spacing, punctuation and lookalike letters."""
    folded = (
        unicodedata.normalize("NFKC", heading).casefold().replace("%", "percent").replace("<", "lt").replace(">", "gt")
    )
    return re.sub(r"[\W_]+", "", folded).translate(LOOKALIKES) or folded


def labelled(spec: ColumnSpec, language: Language) -> str:
    """A column's heading in words. The unit is part of it, so that metres are never read as kilometres."""
    unit = "" if spec.unit.startswith("money") else language.label(spec.unit)
    return f"{language.label(spec.label)}, {unit}" if unit else language.label(spec.label)


class Meaning(NamedTuple):
    """What a heading stands for. The least `rank` is the surest: 0 is the site's own word for it, and 1 is ours."""

    column: str
    rank: int = 1
    scale: float = 1.0
    position: str | None = None
    how: Text | None = None


class Headings:
    """`own_columns` are the names under which the user's rules read columns. `taken_names` gathers those that would
    make the site read otherwise: a heading that we took for a column newer than format 1 may be the user's own.
    """

    def __init__(self, registry: Registry, *more: type[Row]) -> None:
        self._registry, self.readers = registry, registry.readers
        self.parameters, self.currency = registry.schema.parameters, cast(str | None, None)
        self.models: Mapping[str, type[Row]] = {
            "settings": SettingRow,
            "headings": HeadingRow,
            **registry.schema.tables,
            **{model.table_name: model for model in more},
        }
        self.own_columns, self.taken_names = frozenset[str](), set[str]()
        self._parameter_words = {name: parameter.words for name, parameter in self.parameters.items()}
        self._own: dict[tuple[str | None, str], str] = {}
        self._known = cache(self._names)
        self._bare_names: dict[tuple[str, str], Mapping[str, list[str]]] = {}
        self.in_context = lru_cache(maxsize=4096)(self._in_context)
        self.meaning = lru_cache(maxsize=8192)(self._meaning)

    def add(self, row: HeadingRow) -> None:
        self._own[row.table if row.column else None, key_of(row.heading)] = row.column or row.table
        self.meaning.cache_clear()

    def table(self, sheet_name: str) -> str | None:
        return self._find(None, sheet_name)

    def is_mapped(self, sheet: Sheet) -> bool:
        return sheet.table is not None or (None, key_of(sheet.name)) in self._own

    def _in_context(self, heading: str, context: str) -> Meaning | None:
        """The one parameter that a short heading, such as tan δ, stands for among these surrounding words."""
        group = {
            name: parameter.short_words
            for name, parameter in self.parameters.items()
            if wording.is_mentioned(parameter.context_words, context)
        }
        found = {
            Meaning(name, 2, scale, position, Text("by its wording and the title"))
            for text, position in ([(heading, None), *wording.with_position(heading)] if group else ())
            for words, unit in wording.splits(text)
            for name, _ in wording.named(group, words)
            if unit and (scale := units.factor(unit, self.unit(Measurement.table_name, name)))
        }
        return found.pop() if len(found) == 1 else None

    def column(self, table: str, heading: str) -> str | None:
        """In `measurements`, a parameter is a heading too."""
        meaning = self.meaning(table, heading)
        return meaning.column if meaning else None

    def columns(self, table: str) -> list[str]:
        """All that a heading of this table may stand for."""
        names = list(columns_of(self.models[table]))
        if table == Measurement.table_name:
            names += self.parameters
        elif table in REGISTERS:
            names.append("kv")
        return names + (["substation"] if "asset" in names and "substation" not in names else [])

    def guess(self, table: str, heading: str, absent: Collection[str]) -> str | None:
        """The column that a heading may stand for, though that is not sure."""
        hints = (name for group in self._groups(table) for name in wording.hinted(group, heading))
        if hint := next((name for name in hints if name in absent), None):
            return hint
        if table == Measurement.table_name and (near := wording.nearly(self._parameter_words, heading)) in absent:
            return near
        known = self._known(table, "en") | ({} if heading.isascii() else self._known(table, "uk"))
        near = closest(key_of(heading), [key for key, name in known.items() if name in absent], _GUESS_LIKENESS)
        return known[near] if near else None

    def is_misspelt(self, heading: str) -> bool:
        """Whether it is a parameter's name with a letter or two wrong."""
        return wording.nearly(self._parameter_words, heading) is not None

    def unit(self, table: str, column_name: str) -> str:
        spec = columns_of(self.models[table]).get(column_name)
        if spec or column_name == "kv":
            return spec.unit if spec else "kV"
        return units.unit_of_parameter(column_name, self.parameters.get(column_name))

    def _meaning(self, table: str, heading: str) -> Meaning | None:
        if own := self._own.get((table, key_of(heading))):
            unit = wording.unit_in(heading)
            return Meaning(own, 0, (unit and units.factor(unit, self.unit(table, own), self.currency)) or 1.0)
        if len(heading) > _LONGEST_HEADING or not any(map(str.isalpha, heading.replace("№", "n"))):
            return None
        if found := self._without_position(table, heading):
            return found
        for name, parameter in self.parameters.items() if table == Measurement.table_name else ():
            bare = heading.rstrip(")] ").removesuffix(ours := self.unit(table, name))  # a unit that only it knows
            if (
                ours
                and bare != heading.rstrip(")] ")
                and not units.unit_of(ours)
                and any(wording.named({name: parameter.words}, bare))
            ):
                return Meaning(name, 2)
        for words, position in wording.with_position(heading) if table == Measurement.table_name else ():
            found = self._without_position(table, words)
            if found and (found.column in self.parameters or found.column == "value"):
                return found._replace(rank=max(2, found.rank), position=position)
        for words, unit in wording.splits(heading) if table == Measurement.table_name else ():
            for rest, position in wording.with_position(words) if unit else ():
                found = self._by_words(table, rest, unit)
                if found and found.column in self.parameters:
                    return found._replace(position=position)
        return None

    def _without_position(self, table: str, heading: str) -> Meaning | None:
        ways = list(wording.splits(heading))
        if exact := self._find(table, heading):
            # Letter case is all that tells a winding's milliohms from its insulation's megohms.
            is_milli = ways[0][1] == units.unit_of("mΩ") and self.unit(table, exact) == "MΩ"
            return None if is_milli else Meaning(exact)
        return next((found for words, unit in ways if (found := self._by_words(table, words, unit))), None)

    def _by_words(self, table: str, words: str, unit: units.Unit | None) -> Meaning | None:
        names = [name for code in _languages(words) for name in self._bare(table, code).get(key_of(words), ())]
        ranked = [(name, 2) for name in names]
        for group in self._groups(table):
            found = wording.named(group, words, is_of_parameters=group is self._parameter_words)
            ranked += [(name, 3 + rank) for name, rank in found]
        for name, rank in (pair for pair in ranked if pair[0] in self.columns(table)):
            ours = self.unit(table, name)
            if unit is None and (ours in _SAFE_WITHOUT_A_UNIT or name == "breaking_current_ka"):
                return Meaning(name, rank)
            if unit and name == "commissioned" and unit.quantity == "time":
                return Meaning(name, rank)
            if unit and (scale := units.factor(unit, ours, self.currency)):
                return Meaning(name, rank, scale)
        return None

    def _groups(self, table: str) -> list[wording.Group]:
        model = self.models[table]
        if issubclass(model, Asset | Circuit):
            return [wording.group("assets" if issubclass(model, Asset) else "circuits")]
        records = [wording.group("records")] if model.readings or issubclass(model, Price) else []
        return [*records, self._parameter_words] if table == Measurement.table_name else records

    def _find(self, table: str | None, text: str) -> str | None:
        key = key_of(text)
        found = self._own.get((table, key)) or self._known(table, "en").get(key)
        return found if found or text.isascii() else self._known(table, "uk").get(key)

    def _bare(self, table: str, code: str) -> Mapping[str, list[str]]:
        if (table, code) not in self._bare_names:
            language, found = self._language(code), defaultdict(list)
            for name, spec in columns_of(self.models[table]).items():
                for words in dict.fromkeys([language.label(spec.label), name.rpartition("_")[0]] if spec.unit else []):
                    found[key_of(words)].append(name)
            for name, parameter in self.parameters.items() if table == Measurement.table_name else ():
                for words in (language.label(parameter.label).rpartition(",")[0], name.rpartition("_")[0]):
                    found[key_of(words)].append(name)
            self._bare_names[table, code] = found
        return self._bare_names[table, code]

    def _language(self, code: str) -> Language:
        return ENGLISH if code == "en" else self._registry.language(code)

    def _names(self, table: str | None, code: str) -> dict[str, str]:
        language = self._language(code)
        words: list[tuple[str, str]]
        if table is None:
            words = [(name, language.label(model.title or name)) for name, model in self.models.items()]
        else:
            words = [(name, labelled(spec, language)) for name, spec in columns_of(self.models[table]).items()]
            if table == Measurement.table_name:
                words += [(name, language.label(p.label)) for name, p in reversed([*self.parameters.items()])]
            words = [(name, name) for name in self.columns(table)] + words
        # A label of format 1 keeps its meaning, whatever a newer column is called.
        later = later_columns(self.models[table]) if table else frozenset()
        words.sort(key=lambda pair: pair[0] not in later)
        return {key_of(label): name for name, label in words} | {key_of(name): name for name, _ in words}


def _languages(text: str) -> tuple[str, ...]:
    return ("en",) if text.isascii() else ("en", "uk")
