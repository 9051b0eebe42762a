"""A site from named sheets: those of one workbook, or the CSV files of a folder."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from pathlib import PurePath

from gridaudit.base.problems import InputError, Origin, Problem, closest, suggest
from gridaudit.base.text import Text, as_text_of, currency_code, worded
from gridaudit.base.usage import Usage
from gridaudit.contract.reader import Reader
from gridaudit.files.formats.opening import SUFFIXES, sheets_in
from gridaudit.files.headings.grids import GridReader
from gridaudit.files.headings.header import HeaderFinder
from gridaudit.files.headings.names import IGNORE, HeadingRow, Headings, key_of
from gridaudit.files.source.folder import refusal
from gridaudit.files.source.raw import TITLE_ROWS, RawRow, RawSite, RawTable, Sheet
from gridaudit.files.values.extras import extra_name
from gridaudit.files.values.rows import TableReader, read_settings
from gridaudit.site.assets import Asset, Measurement
from gridaudit.site.columns import yields_to_users
from gridaudit.site.settings import ReadingSettings

_NOT_DATA = {key_of(name) for name in ("help", "notes", "Довідка", "Примітки")}


class SheetReader:
    """Adds sheets to a site. One that cannot be read leaves a problem, and the others are still read."""

    def __init__(self, site: RawSite, headings: Headings) -> None:
        self._site, self.headings = site, headings
        self._opened: dict[str, Sequence[Sheet]] = {}
        self._accounted: set[Origin] = set()

    def open(self, file: str, asked_at: Origin | None = None) -> Sequence[Sheet]:
        if file not in self._opened:
            if reader := next((own for end, own in self.headings.readers.items() if file.lower().endswith(end)), None):
                self._opened[file] = [_custom_sheet(reader, self._site.folder.read(file, asked_at), file)]
            elif file.lower().endswith(SUFFIXES):
                self._opened[file] = sheets_in(self._site.folder.read(file, asked_at), file, self._site.problems)
            else:
                raise refusal(
                    worded("{file} is not a CSV file or a workbook.", file=file),
                    asked_at or Origin(file),
                    "Save it as one of those.",
                )
        return self._opened[file]

    def reading(self) -> ReadingSettings:
        raw = self._site.sections.get(ReadingSettings.section)
        return (raw and read_settings(ReadingSettings, raw, [])) or ReadingSettings()

    def table(self, name: str, sheet: Sheet, reading: ReadingSettings, *, is_sure: bool = True) -> RawTable:
        self._accounted.add(sheet.origin)
        self.headings.currency = currency_code(str(self._site.heading.cells.get("currency") or "") or None)
        try:
            return GridReader(sheet, name, self.headings, self._site.problems, self._site.usage).read(reading)
        except InputError as error:
            if is_sure and not yields_to_users(self.headings.models[name]):
                self.fail(error)
            else:  # the sheet may be older than our table of that name
                self._site.problems += map(_not_read, error.problems)
                self._site.usage.append(
                    Usage("sheet", sheet.origin, sheet.name, how=Text("it lacks a column that is needed"))
                )
            return RawTable(name, sheet.origin)

    def account_for_the_rest(self) -> None:
        for sheet in (sheet for sheets in self._opened.values() for sheet in sheets):
            if sheet.origin not in self._accounted:
                self._site.usage.append(Usage("sheet", sheet.origin, sheet.name))

    def fail(self, error: InputError) -> None:
        self._site.problems += error.problems
        self._site.whole = False

    def learn_headings(self, table: RawTable) -> None:
        problems, models = self._site.problems, self.headings.models
        for row in TableReader(problems, self.reading()).read(HeadingRow, table):
            assert isinstance(row, HeadingRow)
            if row.table not in models:
                problems.append(row.problem("table", "Unknown table.", suggest(row.table, models)))
            elif (
                row.column
                and row.column not in (specs := [*self.headings.columns(row.table), IGNORE])
                and row.table != Measurement.table_name
            ):
                problems.append(
                    row.problem(
                        "column", worded("Unknown column of {table}.", table=row.table), suggest(row.column, specs)
                    )
                )
            else:
                self.headings.add(row)

    def read_all(self, sheets: Sequence[Sheet]) -> None:
        for sheet in (sheet for sheet in sheets if self.headings.table(sheet.name) == "settings"):
            self._add_settings(self.table("settings", sheet, ReadingSettings()))
        reading = self.reading()
        for sheet in (sheet for sheet in sheets if self.headings.table(sheet.name) == "headings"):
            self.learn_headings(self.table("headings", sheet, reading))
        named = {name for sheet in sheets if (name := self.headings.table(sheet.name))}
        for sheet in sheets:
            name = self.headings.table(sheet.name)
            if name and name not in ("settings", "headings"):
                self._site.tables.append(self.table(name, sheet, reading))
            elif name is None and key_of(sheet.name) in _NOT_DATA:
                continue
            elif name is None and (likely := self._likely_table(sheet, reading, named)):
                self._site.tables.append(self.table(likely, sheet, reading, is_sure=False))
                self._site.usage.append(
                    Usage("sheet", sheet.origin, sheet.name, likely, likely, Text("by its wording"))
                )
            elif name is None:
                meant = closest(sheet.name, self.headings.models, 0.8)
                fix = (
                    Text("Did you mean '{name}'?", name=meant) if meant else Text("To have it read, name it after one.")
                )
                is_slip = meant is not None and not yields_to_users(self.headings.models[meant])
                message = Text("This is none of our tables, so it is not read.")
                self._site.problems.append(Problem(message, sheet.origin, fix=fix, warning=not is_slip))
        if not self._site.tables:
            advice = "Name each after its table, such as breakers. 'gridaudit new site' writes a starter."
            self.fail(refusal("No sheet or file here holds a table.", Origin(self._site.heading.origin.file), advice))

    def _likely_table(self, sheet: Sheet, reading: ReadingSettings, named: set[str]) -> str | None:
        """By other words for its name, or by its headings. A site that names its tables of assets has no others."""
        models = self.headings.models
        has_assets = any(issubclass(models[name], Asset) for name in named)
        likely = self.headings.table_in_other_words(sheet.name)
        if likely and not (has_assets and issubclass(models[likely], Asset)):
            return likely
        for name, telling in (("measurements", self.headings.parameters.keys()), ("equipment", {"commissioned"})):
            finder = HeaderFinder(name, self.headings)
            try:
                top = [cells for _, cells in islice(sheet.lines(finder.score, reading), TITLE_ROWS)]
            except InputError:
                return None
            texts = list(finder.find(top).texts.values()) if top and not (has_assets and name == "equipment") else []
            if finder.is_header(texts) and finder.known(texts) & telling:
                return name
        return None

    def _add_settings(self, table: RawTable) -> None:
        site, rows = self._site, dict[str, dict[str, int]]()
        for row in table.rows:
            if (value := row.cells.get("value")) is None:
                continue
            *sections, name = map(extra_name, str(row.cells.get("setting", "")).split(".", 1))
            section = sections[0] if sections else ""
            target = site.sections.setdefault(section, RawRow({}, row.origin)) if section else site.heading
            if name in target.cells:
                site.problems.append(Problem("This setting is given twice.", row.origin, name, fix="Keep one."))
            target.cells[name] = value
            rows.setdefault(section, {})[name] = row.origin.row or 0
            target.origin = replace(row.origin, cell_lines=rows[section])


def _not_read(problem: Problem) -> Problem:
    return replace(problem, message=Text("The sheet is not read. {why}", why=as_text_of(problem.message)), warning=True)


def _custom_sheet(reader: Reader, content: bytes, file: str) -> Sheet:
    try:
        rows = list(reader.read(content))
        header = list(dict.fromkeys(name for row in rows for name in row))
    except Exception as error:
        raise refusal(
            worded("A plugin cannot read this file: {name}: {error}.", name=type(error).__name__, error=str(error)),
            Origin(file),
            "Check it.",
        ) from None
    lines = [header, *([row.get(name) for name in header] for row in rows)]
    return Sheet(PurePath(file).name[: -len(reader.suffix)], Origin(file), lambda *_: enumerate(lines))
