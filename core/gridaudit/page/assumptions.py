"""The values that the audit assumed or lacks, and the screen that lists them with the user's answers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime
from typing import Any, NamedTuple

from gridaudit.advice.review import Review
from gridaudit.base.text import Language, Text
from gridaudit.files.headings.names import IGNORE
from gridaudit.files.source.answers import ANSWER_COLUMNS, ANSWERS_FILE, TODAY, Answer
from gridaudit.files.values.cells import cell_text
from gridaudit.files.values.numbers import is_ambiguous
from gridaudit.page.columns import SETTINGS
from gridaudit.page.forms import identity
from gridaudit.page.ranking import formatter
from gridaudit.page.results import Results
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.views.appendices import all_defaults
from gridaudit.site.columns import ColumnSpec, Default, cell_of, columns_of
from gridaudit.site.flow_columns import AssumedColumns
from gridaudit.site.schema import Schema
from gridaudit.site.settings import Heading
from gridaudit.site.work_kinds import built_in_kinds

_CHOICE_WORDS = {
    "ukrainian": Text("Ukrainian"),
    "international": Text("International"),
    **{name: words for _, options in SETTINGS.values() for name, words in options.items()},
    TODAY: Text("today"),
}
_YES_OR_NO = {"yes": Text("yes"), "no": Text("no")}


class Wanted(NamedTuple):
    """A setting or a cell to confirm or give. `assumed` is empty if the audit did without it."""

    name: str
    spec: ColumnSpec
    unit: str
    assumed: str
    choices: Mapping[str, Text | str]


def answers_view(results: Results, language: Language, _: Mapping[str, str]) -> dict[str, Any]:
    """It also shows while the site has errors, since an answer may be what caused them."""
    schema, answers = results.registry.schema, results.kept.answers()
    given = [
        (identity(kind, row), _in_words(kind, row, schema))
        for kind, rows in answers.items()
        if kind in _ANSWER_WORDS
        for row in rows
    ]
    view = {"given": given, "file": ANSWERS_FILE, "assumed": [], "lacking": [], "assets": []}
    if results.read().site is None:
        return view
    audit = results.audit()
    shown, specs = formatter(audit, language), _setting_specs(schema)
    defaults = [own for own in all_defaults(audit, results.last_plan) if own.trust != "method"]
    lacking = [name for gap in audit.not_assessed for name in gap.missing]
    lacking += [name for name in specs if any(name in str(own) for own in audit.site.scheme_notes or ())]
    return view | {
        "assumed": _wanted(specs, {own.name: own.value for own in defaults}, shown),
        "lacking": _wanted(specs, dict.fromkeys(lacking), shown),
        "assets": [
            shown.linked(own.id) for own in audit.site.assets.values() if own.columns(AssumedColumns).assumed_cells
        ],
    }


def values_of_asset(audit: Review, subject: str, shown: Formatter) -> list[Wanted]:
    """Its cells that hold a typical value, then those for which a default stood in, and then those that are lacking."""
    if (asset := audit.site.assets.get(subject)) is None:
        return []
    values = {name: cell_of(asset, name) for name in asset.columns(AssumedColumns).assumed_cells or ()}
    defaults: Iterable[Default] = (
        own for finding in audit.findings if finding.subject == subject for own in finding.defaults
    )
    values |= {own.name: own.value for own in defaults if own.trust != "method" and cell_of(asset, own.name) is None}
    lacking = (name for gap in audit.not_assessed if gap.subject == subject for name in gap.missing)
    values |= {name: None for name in lacking if name not in values and cell_of(asset, name) is None}
    return _wanted(columns_of(type(asset)), values, shown)


def _wanted(specs: Mapping[str, ColumnSpec], values: Mapping[str, object], shown: Formatter) -> list[Wanted]:
    """Only what one plain field can take."""
    found = []
    for name, value in values.items():
        if (spec := specs.get(name)) is None or spec.refers_to:
            continue
        choices: Mapping[str, Text | str] = _YES_OR_NO if spec.kind == "flag" else {}
        if spec.kind == "choice" and all(own in _CHOICE_WORDS or isinstance(own, int) for own in spec.choices):
            choices = {str(own): _CHOICE_WORDS.get(str(own), str(own)) for own in spec.choices}
        if choices or spec.kind in ("number", "integer", "date"):
            found.append(Wanted(name, spec, shown.unit(spec.unit), _as_typed(value, choices, shown), choices))
    return found


def _as_typed(value: object, choices: Mapping[str, object], shown: Formatter) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float) and not choices:
        typed = f"{value:.6g}" if abs(value) < 1e6 else f"{value:.0f}"
        typed += "0" * is_ambiguous(typed)  # 1.250 could be read as thousands
        return typed.replace(".", shown.show(0.5)[1])
    return str(value) if str(value) in choices else ""


def _setting_specs(schema: Schema) -> dict[str, ColumnSpec]:
    return {
        f"{section}.{name}": spec
        for section, model in schema.settings.items()
        for name, spec in columns_of(model).items()
    }


_ANSWER_WORDS = {
    "settings": Text("{label}: {value}."),
    "sheets": Text("{file}, sheet {sheet}: {value}."),
    "headings": Text("The column “{heading}”: {label}."),
    "corrections": Text("{asset}, {label}: {value}."),
    "limits": Text("{asset}, “{heading}”: {label} {limit}."),
    "quotes": Text("{asset}: {work}, priced at {cost} on {date}."),
    "closed_defects": Text("{asset}: the defect “{defect}” was closed on {closed}."),
    "work_done": Text("{asset}: {label}, {date}."),
    "plan_decisions": Text("{label}: {title}."),
}


def _in_words(kind: str, row: Answer, schema: Schema) -> Text:
    cells = {name: _shown(row.get(name, "")) for name in ANSWER_COLUMNS[kind]}
    label: Text | str = ""
    if kind == "settings":
        name = cell_text(row.get("setting"))
        specs = _setting_specs(schema) | dict(columns_of(Heading))
        label, cells["value"] = Text(specs[name].label) if name in specs else name, _word(cells["value"])
    elif kind == "sheets":
        cells["value"] = list(_sheet_choices(row, schema))
    elif kind in ("headings", "corrections"):
        label, cells["value"] = _column_label(cell_text(row.get("column")), schema), _word(cells.get("value"))
    elif kind == "limits":
        label, cells["asset"] = (
            Text("at most") if row.get("side") == "most" else Text("at least"),
            row.get("asset") or Text("Every asset"),
        )
        cells["heading"] = (
            Text(own.label) if (own := schema.parameters.get(str(cells["heading"]))) else cells["heading"]
        )
    elif kind == "work_done":
        label = next(
            (Text(own.name) for own in built_in_kinds() if own.work == row.get("work")), cell_text(row.get("work"))
        )
    elif kind == "plan_decisions":
        label, cells["title"] = (
            Text("Forbidden") if row.get("decision") == "forbid" else Text("Pinned"),
            row.get("title") or cells["option"],
        )
    return Text(_ANSWER_WORDS[kind].template, label=label, **cells)


def _shown(cell: object) -> object:
    return cell.date() if isinstance(cell, datetime) else cell


def _word(value: object) -> object:
    return (_CHOICE_WORDS | _YES_OR_NO).get(value, value) if isinstance(value, str) else value


def _sheet_choices(row: Answer, schema: Schema) -> Iterator[Text | str]:
    if table := cell_text(row.get("table")):
        yield Text(schema.tables[table].title or table) if table in schema.tables else Text("set aside")
    if row.get("header_row"):
        yield Text("header in row {row}", row=cell_text(row["header_row"]))


def _column_label(name: str, schema: Schema) -> Text | str:
    if name in schema.parameters:
        return Text(schema.parameters[name].label)
    specs = (columns_of(model).get(name) for model in schema.tables.values())
    return Text("not used") if name == IGNORE else next((Text(spec.label) for spec in specs if spec), name)
