"""A JSON Schema of the YAML site file, for editors."""

from __future__ import annotations

from typing import Any

from pydantic import BaseModel

from gridaudit.base.text import ENGLISH
from gridaudit.files.formats.document import TableFile
from gridaudit.files.headings.names import HeadingRow, labelled
from gridaudit.site.assets import Measurement
from gridaudit.site.columns import ColumnSpec, columns_of
from gridaudit.site.schema import Schema
from gridaudit.site.settings import Heading

_BOUNDS = {"gt": "exclusiveMinimum", "ge": "minimum", "le": "maximum"}
_TYPES = {
    "number": ["number"],
    "integer": ["integer"],
    "text": ["string", "number", "boolean"],
    "flag": ["boolean", "string"],
    "date": ["string", "integer"],
    "ids": ["array", "string"],
    "numbers": ["array", "string", "number"],
}


def json_schema(schema: Schema) -> dict[str, Any]:
    file = {"anyOf": [{"type": "string"}, _object(TableFile, closed=True)]}
    top = _object(Heading, closed=True)
    sections = {name: _object(model, closed=True) for name, model in schema.settings.items()}
    top["properties"]["settings"] = {"type": "object", "properties": sections, "additionalProperties": False}
    models: dict[str, type[BaseModel]] = {**schema.tables, HeadingRow.table_name: HeadingRow}
    for name, model in models.items():
        row = _object(model, closed=False)
        if name == Measurement.table_name:
            row["required"] = ["asset", "date"]  # a wide row has no parameter or value
            row["properties"]["value"]["type"].append("string")
        rows = {"type": ["array", "null"], "items": {"anyOf": [row, {"$ref": "#/definitions/file"}]}}
        top["properties"][name] = {
            "description": " ".join((model.__doc__ or "").split()),
            "anyOf": [rows, {"$ref": "#/definitions/file"}],
        }
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "gridaudit site",
        **top,
        "definitions": {"file": file},
    }


def _object(model: type[BaseModel], *, closed: bool) -> dict[str, Any]:
    specs = columns_of(model)
    return {
        "type": "object",
        "properties": {name: _property(spec, model.model_fields[name].metadata) for name, spec in specs.items()},
        "required": [name for name, spec in specs.items() if spec.required],
        "additionalProperties": not closed,
    }


def _property(spec: ColumnSpec, constraints: list[Any]) -> dict[str, Any]:
    values = {"enum": [*spec.choices, None]} if spec.choices else {"type": [*_TYPES[spec.kind], "null"]}
    bounds = {word: getattr(c, key) for c in constraints for key, word in _BOUNDS.items() if hasattr(c, key)}
    default = {} if spec.default in (None, ()) else {"default": spec.default}
    return {"description": f"{labelled(spec, ENGLISH)}. {spec.help}".strip(), **values, **bounds, **default}
