"""A site from sheets: those of one workbook, or of the files of a folder."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import PurePath

from gridaudit.base.problems import InputError, Origin, Problem, closest, suggest
from gridaudit.base.text import Text, as_text_of, worded
from gridaudit.base.usage import Usage
from gridaudit.base.word_lists import is_one_of
from gridaudit.contract.reader import Reader
from gridaudit.files.content.layout import grids_in
from gridaudit.files.content.naming import named_grids
from gridaudit.files.content.roster import Roster
from gridaudit.files.content.survey import Found, Survey
from gridaudit.files.content.tables import TableMaker
from gridaudit.files.formats.opening import PERHAPS_TABLES, SUFFIXES, sheets_in
from gridaudit.files.headings.grid import Grid, Line, filled_lines
from gridaudit.files.headings.header import HeaderFinder
from gridaudit.files.headings.names import IGNORE, HeadingRow, Headings
from gridaudit.files.source.answers import ANSWERS_FILE, TODAY
from gridaudit.files.source.folder import refusal
from gridaudit.files.source.raw import RawRow, RawSite, RawTable, Sheet
from gridaudit.files.values.cells import cell_text
from gridaudit.files.values.extras import extra_name
from gridaudit.files.values.rows import TableReader, read_settings
from gridaudit.site.assets import Measurement
from gridaudit.site.columns import is_newer
from gridaudit.site.settings import ReadingSettings

_ABOUT_THE_FILES = ("settings", "headings")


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
            self._opened[file] = [self._as_answered(sheet) for sheet in self._opened[file]]
        return self._opened[file]

    def _as_answered(self, sheet: Sheet) -> Sheet:
        for answer in self._site.answers.get("sheets", ()):
            if (cell_text(answer.get("file")), cell_text(answer.get("sheet"))) == (
                sheet.origin.file,
                sheet.name.strip(),
            ):
                table, row = cell_text(answer.get("table")), cell_text(answer.get("header_row"))
                is_known = table == IGNORE or table in self.headings.models
                return sheet._replace(
                    table=table if is_known else None, header_row=int(row) if row.isdecimal() else None
                )
        return sheet

    def take_answered_settings(self) -> None:
        """A setting that was answered on the page takes the place of the site's own."""
        site = self._site
        for answer in (own for own in site.answers.get("settings", ()) if own.keys() >= {"setting", "value"}):
            section, _, name = cell_text(answer["setting"]).rpartition(".")
            target = site.sections.setdefault(section, RawRow({}, answer.origin)) if section else site.heading
            target.cells[name] = answer["value"]
            if (section, name, answer["value"]) == ("", "as_of", TODAY):
                del target.cells[name]

    def learn_answered_headings(self) -> None:
        rows = [RawRow(dict(answer), answer.origin) for answer in self._site.answers.get("headings", ())]
        self.learn_headings(RawTable("headings", Origin(ANSWERS_FILE), rows, ReadingSettings()))

    def _table_of(self, sheet: Sheet) -> str | None:
        return sheet.table or self.headings.table(sheet.name)

    def reading(self) -> ReadingSettings:
        raw = self._site.sections.get(ReadingSettings.section)
        return (raw and read_settings(ReadingSettings, raw, [])) or ReadingSettings()

    def table(self, name: str, sheet: Sheet, reading: ReadingSettings) -> RawTable:
        """A sheet that the user has named as this table, read by its headings."""
        if sheet.table == IGNORE:
            return RawTable(name, sheet.origin)
        try:
            lines = self._lines(sheet, name, reading)
        except InputError as error:
            return self._refuse(name, sheet, error)
        return self._table(name, sheet, named_grids(sheet, lines, name, self.headings)[0], reading)

    def _lines(self, sheet: Sheet, table: str | None, reading: ReadingSettings) -> list[Line]:
        self._accounted.add(sheet.origin)
        return list(filled_lines(sheet.lines(HeaderFinder(table, self.headings).score if table else None, reading)))

    def _table(self, name: str, sheet: Sheet, grids: Sequence[Grid], reading: ReadingSettings) -> RawTable:
        table, maker = RawTable(name, sheet.origin, reading=reading), TableMaker(self._site, self.headings)
        try:
            for grid in grids:
                maker.add(table, grid, Roster(()))
        except InputError as error:
            return self._refuse(name, sheet, error)
        return table

    def _refuse(self, name: str, sheet: Sheet, error: InputError) -> RawTable:
        if is_newer(self.headings.models[name]):  # the sheet may be older than our table of that name
            self.pass_over(error, may_hide_a_danger=self.headings.models[name].keeps_rows)
            how = Text("it lacks a column that is needed")
            self._site.usage.append(Usage("sheet", sheet.origin, sheet.name, how=how))
        else:
            self.fail(error)
        return RawTable(name, sheet.origin)

    def account_for_the_rest(self) -> None:
        for sheet in (sheet for sheets in self._opened.values() for sheet in sheets):
            if sheet.origin not in self._accounted:
                how = Text("you set it aside") if sheet.table == IGNORE else None
                self._site.usage.append(Usage("sheet", sheet.origin, sheet.name, how=how))

    def name_as_unused(self, file: str) -> None:
        self._site.usage.append(Usage("file", Origin(file), file))

    def fail(self, error: InputError) -> None:
        self._site.problems += error.problems
        self._site.whole = False

    def pass_over(self, error: InputError, *, may_hide_a_danger: bool = True) -> None:
        for problem in error.problems:
            message = Text("The sheet is not read. {why}", why=as_text_of(problem.message))
            self._site.pass_over(replace(problem, message=message), may_hide_a_danger=may_hide_a_danger)

    def learn_headings(self, table: RawTable) -> None:
        problems, models = self._site.problems, self.headings.models
        for row in TableReader(problems, self.reading()).read(HeadingRow, table):
            assert isinstance(row, HeadingRow)
            if row.table not in models and (row.table, row.column) != (IGNORE, None):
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

    def read_all(self, sheets: Sequence[Sheet], secondary: Collection[str] = ()) -> None:
        """A table that the site has is not read again from a `secondary` file, which may be a copy of it."""
        site, names = self._site, self._table_of
        own = {names(sheet) for sheet in sheets if sheet.origin.file not in secondary} - {None}
        twins = [sheet for sheet in sheets if sheet.origin.file in secondary and names(sheet) in own]
        for sheet in twins:
            message = Text("The site has this table in another file, so this one is not read.")
            site.pass_over(
                Problem(message, sheet.origin, fix=Text("Move its rows there, or move it away.")),
                may_hide_a_danger=True,
            )
        sheets = [sheet for sheet in sheets if sheet not in twins]
        for sheet in (sheet for sheet in sheets if names(sheet) == "settings"):
            self._add_settings(self.table("settings", sheet, ReadingSettings()))
        self.take_answered_settings()
        reading = self.reading()
        for sheet in (sheet for sheet in sheets if names(sheet) == "headings"):
            self.learn_headings(self.table("headings", sheet, reading))
        self.learn_answered_headings()
        found: list[Found] = []
        for sheet in (sheet for sheet in sheets if names(sheet) not in (*_ABOUT_THE_FILES, IGNORE)):
            found += self._read_or_find(sheet, reading, is_secondary=sheet.origin.file in secondary)
        Survey(site, self.headings, reading).read(found)
        if not site.tables:
            site.problems[:] = [
                replace(own, warning=False) if own in site.passed_over else own for own in site.problems
            ]
            advice = "Give a register or a test sheet. 'gridaudit new site' writes a starter."
            self.fail(refusal("No sheet or file here holds a table.", Origin(site.heading.origin.file), advice))

    def _read_or_find(self, sheet: Sheet, reading: ReadingSettings, *, is_secondary: bool) -> list[Found]:
        """Reads a sheet that is named as a table and headed as one. Returns the grids of any other."""
        site, name, earlier = self._site, self._table_of(sheet), len(self._site.problems)
        try:
            lines = self._lines(sheet, name, reading)
        except InputError as error:
            self._refuse(name, sheet, error) if name and not is_secondary else self.pass_over(error)
            return []
        if name:
            grids, is_outright = named_grids(sheet, lines, name, self.headings)
            if is_outright and not (is_secondary and "id" in self.headings.columns(name)):
                site.tables.append(self._table(name, sheet, grids, reading))
                return []
        grids, faults = grids_in(sheet, lines), site.problems[earlier:]
        del site.problems[earlier:]
        is_prose = sheet.origin.file.lower().endswith(PERHAPS_TABLES) and not any(
            own.shape in ("number", "date") for grid in grids for own in grid.columns.values()
        )
        if is_prose or not lines or (is_one_of("headings.not_data", sheet.name) and not name):
            self._accounted.discard(sheet.origin)
            return []
        for fault in faults:
            site.problems.append(fault) if fault.warning else site.pass_over(fault, may_hide_a_danger=True)
        if not grids:
            self._holds_no_table(sheet, lines, name, reading)
        return [Found(grid, name, self.headings.is_mapped(sheet)) for grid in grids]

    def _holds_no_table(self, sheet: Sheet, lines: Sequence[Line], name: str | None, reading: ReadingSettings) -> None:
        if name:  # such as a list of one column, or a header with no rows
            self._site.tables.append(
                self._table(name, sheet, named_grids(sheet, lines, name, self.headings)[0], reading)
            )
            return
        meant = closest(sheet.name, self.headings.models, 0.8)
        fix = (
            Text("Did you mean '{name}'?", name=meant) if meant else Text("A table needs a header with rows under it.")
        )
        problem = Problem(Text("This is none of our tables, so it is not read."), sheet.origin, fix=fix)
        self._site.pass_over(
            problem, may_hide_a_danger=any(len(cells) - cells.count(None) > 3 for _, cells in lines[1:])
        )
        self._accounted.discard(sheet.origin)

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
