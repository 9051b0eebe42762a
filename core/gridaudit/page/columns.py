"""The screen that shows how each sheet and column was understood, and each problem at its row."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

from gridaudit.base.problems import InputError, Origin, Problem, shorten
from gridaudit.base.text import Language, Text
from gridaudit.base.usage import Usage
from gridaudit.files.content.layout import grids_in
from gridaudit.files.content.naming import named_grids
from gridaudit.files.entrance import SITE_FILES
from gridaudit.files.formats.opening import SUFFIXES
from gridaudit.files.headings.grid import filled_lines
from gridaudit.files.headings.header import heading_of
from gridaudit.files.headings.names import IGNORE, Headings, labelled
from gridaudit.files.loaded import LoadedSite
from gridaudit.files.source.answers import ANSWERS_FILE
from gridaudit.files.source.raw import Sheet
from gridaudit.files.values.cells import cell_text
from gridaudit.page.results import FilesRead, Results
from gridaudit.site.columns import columns_of
from gridaudit.site.usage_words import read_as

_SAMPLES = 3
_MOST_PROBLEMS = 200
_MOST_CELLS = 8
_MOST_HEADER_CHOICES = 40
_NOT_MAPPED = ("settings", "headings")
_OTHER_LABELS = {"kv": Text("Voltage, kV"), "substation": Text("Substation")}
_USUAL_TABLES = ("equipment", "measurements", "defects", "failures", "work_done", "prices", "feeders", "circuits")
SETTINGS: Mapping[str, tuple[Text, Mapping[str, Text | str]]] = {
    "name": (Text("Site name"), {}),
    "as_of": (Text("Audit date, if it is not today"), {}),
    "currency": (Text("Currency"), {}),
    "reading.date_order": (Text("03/04/2020 means"), {"day_first": Text("3 April"), "month_first": Text("4 March")}),
    "reading.decimal_mark": (Text("1,250 means"), {"comma": Text("one and a quarter"), "point": "1250"}),
    "reading.two_years": (Text("2020 (1972) means"), {"first": "2020", "bracketed": "1972"}),
}


class Card(NamedTuple):
    """A sheet or CSV file. `labels` has the words for all that its headings may stand for."""

    sheet: Sheet
    table: str | None
    columns: Sequence[Usage]
    left_out: Sequence[Usage]
    labels: Mapping[str, str]
    first_rows: Sequence[tuple[int, str]]


def columns_view(results: Results, language: Language, _: Mapping[str, str]) -> dict[str, Any]:
    read = results.read()
    is_yaml = not read.raw.folder.inputs.keys().isdisjoint(SITE_FILES[:2])
    given = {**read.raw.heading.cells, **{f"reading.{name}": cell for name, cell in _reading_cells(read).items()}}
    return {
        "site": read.site,
        "listed": read.site and listed_assets(read.site),
        "problems": listed(read.problems, read),
        "cards": [
            card for name in read.raw.folder.inputs if name != ANSWERS_FILE for card in _cards(read, name, language)
        ],
        "tables": table_names(read, language),
        "is_yaml": is_yaml,
        "is_corrected": any(read.raw.answers.get(kind) for kind in ("sheets", "headings")),
        "settings": [
            (name, label, _as_typed(name, given, read), options) for name, (label, options) in SETTINGS.items()
        ],
        "field": lambda *parts: json.dumps(parts),
        "ignore": IGNORE,
    }


def listed_assets(site: LoadedSite) -> int:
    """How many there are, without the buses, loads and sources that a list of feeders implies."""
    implied = ("buses", "loads", "sources") if site.scheme_notes is not None else ()
    return sum(asset.table_name not in implied or bool(asset.commissioned) for asset in site.assets.values())


def table_names(read: FilesRead, language: Language) -> dict[str, str]:
    """The tables that a sheet may hold, with the usual ones first."""
    models = read.sheets.headings.models
    names = {name: language.label(model.title or name) for name, model in models.items() if name not in _NOT_MAPPED}
    return dict(sorted(names.items(), key=lambda pair: (pair[0] not in _USUAL_TABLES, pair[1])))


def _reading_cells(read: FilesRead) -> Mapping[str, object]:
    return section.cells if (section := read.raw.sections.get("reading")) else {}


def _as_typed(name: str, given: Mapping[str, object], read: FilesRead) -> str:
    if name == "as_of" and name in given and read.site:
        return read.site.as_of.isoformat()
    return cell_text(given.get(name))


def listed(problems: Sequence[Problem], reading: FilesRead | None = None) -> list[tuple[Problem, list[str]]]:
    """The errors first, each with the first cells of its row."""
    first = sorted(problems, key=lambda problem: problem.warning)[:_MOST_PROBLEMS]
    wanted = {problem.origin for problem in first if problem.origin and problem.origin.row}
    tables = reading.raw.tables if reading and wanted else ()
    rows = {row.origin: list(row.cells.values()) for table in tables for row in table.rows if row.origin in wanted}
    return [
        (problem, [shorten(cell, 30) for cell in rows.get(problem.origin or Origin(""), [])[:_MOST_CELLS]])
        for problem in first
    ]


def _cards(reading: FilesRead, file: str, language: Language) -> Iterator[Card]:
    try:
        sheets = reading.sheets.open(file) if file.lower().endswith(SUFFIXES) else ()
    except InputError:  # it is among the problems
        return
    headings = reading.sheets.headings
    for sheet in (sheet for sheet in sheets if headings.table(sheet.name) not in _NOT_MAPPED):
        usage = [own for own in reading.raw.usage if (own.origin.file, own.origin.sheet) == (file, sheet.origin.sheet)]
        columns = list({own.name: own for own in usage if own.kind == "column"}.values())
        tables = (table.name for table in reading.raw.tables if table.origin == sheet.origin)
        refused = (own.table for own in usage if own.kind == "sheet")
        table = columns[0].table if columns else next(chain(tables, refused), None)
        if table in _NOT_MAPPED:
            continue
        columns = columns or (_unread_columns(reading, sheet, table) if table else [])
        labels = _labels(headings, table, language) if table else {}
        for column in (own for own in columns if own.used_as and own.used_as not in labels):
            labels[column.used_as or ""] = language.show(read_as(column, headings.models, headings.parameters))
        yield Card(
            sheet, table, columns, [own for own in usage if own.kind == "rows"], labels, _first_rows(reading, sheet)
        )


def _first_rows(reading: FilesRead, sheet: Sheet) -> list[tuple[int, str]]:
    """The rows that may be chosen as the header, each with its number."""
    try:
        lines = islice(filled_lines(sheet.lines(None, reading.sheets.reading())), _MOST_HEADER_CHOICES)
        return [
            (number, shorten(" | ".join(cell_text(own) for own in cells if own is not None), 60))
            for number, cells in lines
        ]
    except InputError:
        return []


def _unread_columns(reading: FilesRead, sheet: Sheet, table: str) -> list[Usage]:
    """Of a sheet that was refused for its header, which is when a correction is most needed."""
    headings = reading.sheets.headings
    try:
        lines = list(filled_lines(sheet.lines(None, reading.sheets.reading())))
    except InputError:
        return []
    found = []
    for grid in (grids_in(sheet, lines) or named_grids(sheet, lines, table, headings)[0])[:1]:
        for own in grid.columns.values():
            text = heading_of(own.parts, table, headings)
            samples = tuple(dict.fromkeys(shorten(cell, 40) for cell in own.texts))[:_SAMPLES]
            column = headings.column(table, text)
            found.append(
                Usage("column", sheet.origin, text, table, None if column == IGNORE else column, samples=samples)
            )
    return found


def _labels(headings: Headings, table: str, language: Language) -> dict[str, str]:
    words: dict[str, str | Text] = {**_OTHER_LABELS, **{name: own.label for name, own in headings.parameters.items()}}
    labels = {name: language.label(words.get(name, name)) for name in headings.columns(table)}
    labels |= {name: labelled(spec, language) for name, spec in columns_of(headings.models[table]).items()}
    return dict(sorted(labels.items(), key=lambda pair: pair[1].casefold()))
