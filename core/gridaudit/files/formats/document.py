"""A site file's tree of mappings and lists, and the files that it names, to a `RawSite`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from gridaudit.base.problems import InputError, Origin, Problem, suggest
from gridaudit.base.text import Text
from gridaudit.files.formats.sheets import SheetReader
from gridaudit.files.headings.names import IGNORE
from gridaudit.files.source.folder import refusal
from gridaudit.files.source.raw import MAX_ROWS, RawRow, RawSite, RawTable, raw_row, too_many_rows
from gridaudit.files.values.rows import read_settings
from gridaudit.site.columns import column, columns_of
from gridaudit.site.settings import Heading, ReadingSettings


class TableFile(ReadingSettings):
    """A file that holds a table, with reading settings of its own."""

    file: str = column("File", ...)
    sheet: str | None = column("Sheet", help="Empty: the only one, or the one named after the table.")


def read_document(tree: Any, site: RawSite, sheets: SheetReader) -> None:
    if not isinstance(tree, Mapping):
        fix = "A site file starts with lines such as 'name: North yard', followed by its tables."
        raise refusal("This is not a site file.", site.heading.origin, fix)
    top = raw_row(tree, site.heading.origin)
    site.heading.origin = top.origin
    heading_names, tables = columns_of(Heading), sheets.headings.models
    _read_sections(site, top.cells.pop("settings", None), top.origin.of("settings"))
    for table in _tables(site, sheets, "headings", top.cells.pop("headings", None), top.origin.of("headings")):
        sheets.learn_headings(table)
    site.heading.cells |= {key: value for key, value in top.cells.items() if key in heading_names}
    sheets.take_answered_settings()
    sheets.learn_answered_headings()
    for key, value in top.cells.items():
        if key in heading_names:
            continue
        if key in tables:
            site.tables += _tables(site, sheets, key, value, top.origin.of(key))
        else:
            fix = suggest(key, [*heading_names, *tables], "If a plugin adds it, load that plugin.")
            site.problems.append(Problem("Unknown table or value.", top.origin.of(key), key, fix=fix))


def _read_sections(site: RawSite, tree: Any, origin: Origin) -> None:
    fix = "Write them like 'consequences: {value_of_life: 5000000}'."
    if not isinstance(tree, Mapping | None):
        site.problems.append(Problem("Settings stand in named sections.", origin, "settings", fix=fix))
        return
    sections = raw_row(tree or {}, origin)
    for name, values in sections.cells.items():
        if isinstance(values, Mapping | None):
            site.sections[name] = raw_row(values or {}, sections.origin.of(name))
        else:
            site.problems.append(Problem("Settings stand in named sections.", sections.origin, name, fix=fix))


def _tables(site: RawSite, sheets: SheetReader, name: str, given: Any, origin: Origin) -> Iterator[RawTable]:
    """A table is a list of rows, a file, or a list that mixes the two."""
    members = given if isinstance(given, list | tuple) else [] if given is None else [given]
    if len(members) > MAX_ROWS:
        raise too_many_rows(origin)
    written = RawTable(name, origin)
    for number, member in enumerate(members, start=1):
        if isinstance(member, str) or (isinstance(member, Mapping) and "file" in member and "id" not in member):
            try:
                yield from _from_file(
                    site, sheets, name, raw_row({"file": member} if isinstance(member, str) else member, origin)
                )
            except InputError as error:
                sheets.fail(error)
        elif isinstance(member, Mapping) and member is not given:
            written.rows.append(raw_row(member, Origin(origin.file, sheet=name, row=number)))
        else:
            fix = "Write each row like '- {id: Q1, ...}'."
            site.problems.append(Problem("A table is a list of rows, or the name of a file.", origin, name, fix=fix))
    yield written


def _from_file(site: RawSite, sheets: SheetReader, name: str, raw: RawRow) -> Iterator[RawTable]:
    shared = sheets.reading().model_dump(exclude_unset=True)
    spec = read_settings(TableFile, RawRow(shared | raw.cells, raw.origin), site.problems)
    if spec is None:
        return
    found = sheets.open(spec.file, raw.origin)
    if spec.sheet:
        chosen = [sheet for sheet in found if sheet.name.strip().casefold() == spec.sheet.casefold()]
    else:
        chosen = [sheet for sheet in found if len(found) == 1 or sheets.headings.table(sheet.name) == name]
    if not chosen:
        fix = f"Write {{file: {spec.file}, sheet: ...}} with one of: {', '.join(sheet.name for sheet in found)}."
        raise refusal(f"{spec.file} has no sheet named {spec.sheet or name}.", raw.origin, fix)
    for sheet in chosen:
        faults = len(site.problems)
        yield (table := sheets.table(name, sheet, spec))
        if not table.rows and len(site.problems) == faults and sheet.table != IGNORE:
            site.problems.append(Problem(Text("This table has no rows."), sheet.origin, warning=True))
