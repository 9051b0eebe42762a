"""A new site to start from: invented example rows, alone or with every table that the loaded plugins know."""

from __future__ import annotations

from importlib.resources import files
from typing import Any

import yaml

from gridaudit.base.text import ENGLISH
from gridaudit.files.headings.names import labelled
from gridaudit.files.writers.document import is_table
from gridaudit.files.writers.yaml_site import yaml_text
from gridaudit.site.assets import Asset
from gridaudit.site.columns import ColumnSpec, columns_of
from gridaudit.site.schema import Schema

_ADVICE = "Replace the invented rows with your own. Fill in only what you know."
_NOT_IN_A_BUILDING = ("generators", "reactors", "lines", "breakers", "disconnectors", "motors")


def starter_document(kind: str) -> dict[str, Any]:
    kind = "substation" if kind == "station" else kind
    document: dict[str, Any] = yaml.safe_load((files("gridaudit.templates") / f"starter-{kind}.yaml").read_bytes())
    return document


def starter_tables(kind: str, schema: Schema, *, everything: bool) -> list[str]:
    if not everything:
        return [name for name, rows in starter_document(kind).items() if is_table(rows)]
    return [name for name in schema.tables if kind != "building" or name not in _NOT_IN_A_BUILDING]


def starter_yaml(kind: str, schema: Schema, *, everything: bool) -> str:
    if everything:
        return _with_every_column(kind, schema)
    document, comments = starter_document(kind), {"format": [_ADVICE, "--everything lists every table and column."]}
    for name in starter_tables(kind, schema, everything=False):
        model, used = schema.tables[name], {column for row in document[name] for column in row}
        comments[name] = [model.title, *(_described(s) for s in columns_of(model).values() if s.name in used)]
    return yaml_text(document, comments)


def _with_every_column(kind: str, schema: Schema) -> str:
    document, shared = starter_document(kind), columns_of(Asset)
    comments = {"format": [_ADVICE, "", "Every asset may have:"]}
    comments["format"] += map(_described, shared.values())
    comments["settings"] = [
        f"{section}.{_described(spec)}"
        for section, model in schema.settings.items()
        for spec in columns_of(model).values()
    ]
    document.setdefault("settings", {})
    for name in starter_tables(kind, schema, everything=True):
        model = schema.tables[name]
        own = [s for s in columns_of(model).values() if not (issubclass(model, Asset) and s.name in shared)]
        comments[name] = [model.__doc__ or model.title, *map(_described, own if name != "asset_types" else [])]
        document[name] = document.pop(name, [])
    return yaml_text(document, comments)


def _described(spec: ColumnSpec) -> str:
    choices = f" One of: {', '.join(map(str, spec.choices))}." if spec.choices else ""
    default = (
        " Required."
        if spec.required
        else (f" Empty: {ENGLISH.show(spec.default, 6)}." if spec.default is not None else "")
    )
    return f"{spec.name}: {labelled(spec, ENGLISH)}.{choices}{default} {spec.help}"
