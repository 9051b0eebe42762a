"""Step 2: how each sheet and column was understood, and each problem at its row."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from gridaudit.base.problems import InputError, Origin, Problem, shorten
from gridaudit.base.text import Language, Text
from gridaudit.base.usage import Usage
from gridaudit.files.content.layout import grids_in
from gridaudit.files.content.naming import named_grids
from gridaudit.files.formats.opening import SUFFIXES
from gridaudit.files.headings.grid import filled_lines
from gridaudit.files.headings.header import heading_of
from gridaudit.files.headings.names import IGNORE, Headings, labelled
from gridaudit.files.source.raw import Sheet
from gridaudit.page.copies import added_settings
from gridaudit.page.results import Reading, Results
from gridaudit.site.columns import columns_of
from gridaudit.site.usage_words import read_as

_SAMPLES = 3
_MOST_PROBLEMS = 200
_MOST_CELLS = 8
_NOT_MAPPED = ("settings", "headings")
_OTHER_LABELS = {"kv": Text("Voltage, kV"), "substation": Text("Substation")}
_SETTINGS: Mapping[str, tuple[Text, Mapping[str, Text | str]]] = {
    "name": (Text("Site name"), {}),
    "as_of": (Text("Audit date"), {}),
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


def columns_view(results: Results, language: Language, _: Mapping[str, str]) -> dict[str, Any]:
    reading, originals = results.reading(), results.originals()
    models, values = reading.sheets.headings.models, added_settings(originals, results.choices)
    tables = {name: language.label(model.title or name) for name, model in models.items() if name not in _NOT_MAPPED}
    return {
        "site": reading.site,
        "problems": listed(reading.problems, reading),
        "cards": [card for name in originals.files for card in _cards(reading, name, language)],
        "tables": dict(sorted(tables.items(), key=lambda pair: pair[1])),
        "is_yaml": originals.is_yaml,
        "is_corrected": bool(results.choices.columns or results.choices.sheets),
        "settings": [
            (name, label, values.get(name, ""), options)
            for name, (label, options) in _SETTINGS.items()
            if name not in originals.settings and not (options and originals.is_yaml)
        ],
        "field": lambda *parts: json.dumps(parts),
        "ignore": IGNORE,
    }


def listed(problems: Sequence[Problem], reading: Reading | None = None) -> list[tuple[Problem, list[str]]]:
    """The errors first, each with the first cells of its row."""
    first = sorted(problems, key=lambda problem: problem.warning)[:_MOST_PROBLEMS]
    wanted = {problem.origin for problem in first if problem.origin and problem.origin.row}
    tables = reading.raw.tables if reading and wanted else ()
    rows = {row.origin: list(row.cells.values()) for table in tables for row in table.rows if row.origin in wanted}
    return [
        (problem, [shorten(cell, 30) for cell in rows.get(problem.origin or Origin(""), [])[:_MOST_CELLS]])
        for problem in first
    ]


def _cards(reading: Reading, file: str, language: Language) -> Iterator[Card]:
    try:
        sheets = reading.sheets.open(file) if file.lower().endswith(SUFFIXES) else ()
    except InputError:  # it is among the problems
        return
    headings = reading.sheets.headings
    for sheet in (sheet for sheet in sheets if headings.table(sheet.name) not in _NOT_MAPPED):
        usage = [own for own in reading.raw.usage if (own.origin.file, own.origin.sheet) == (file, sheet.origin.sheet)]
        columns = list({own.name: own for own in usage if own.kind == "column"}.values())
        tables = (table.name for table in reading.raw.tables if table.origin == sheet.origin)
        table = columns[0].table if columns else next(tables, None)
        if table in _NOT_MAPPED:
            continue
        columns = columns or (_unread_columns(reading, sheet, table) if table else [])
        labels = _labels(headings, table, language) if table else {}
        for column in (own for own in columns if own.used_as and own.used_as not in labels):
            labels[column.used_as or ""] = language.show(read_as(column, headings.models, headings.parameters))
        yield Card(sheet, table, columns, [own for own in usage if own.kind == "rows"], labels)


def _unread_columns(reading: Reading, sheet: Sheet, table: str) -> list[Usage]:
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
