"""A site as plain values, shaped like its YAML: what every writer starts from."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import BaseModel

from gridaudit.site.columns import Row, columns_of
from gridaudit.site.model import Site
from gridaudit.site.settings import ReadingSettings


def site_document(site: Site) -> dict[str, Any]:
    """Only what the site itself gave. Circuits are written as the cables and devices that they became."""
    settings = {name: given for name, model in site.sections.items() if (given := _given(model))}
    settings.pop(ReadingSettings.section, None)
    tables = {name: [_given(row) for row in rows] for name, rows in site.tables.items() if rows}
    return {
        "format": 1,
        "name": site.name,
        **_given(site.heading),
        **({"settings": settings} if settings else {}),
        **tables,
    }


def setting_rows(document: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in document.items():
        if key == "settings":
            yield from ((f"{section}.{name}", cell) for section, own in value.items() for name, cell in own.items())
        elif not is_table(value):
            yield key, value


def is_table(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(row, Mapping) for row in value)


def as_cell(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return "; ".join(str(as_cell(member)) for member in value) + (
            ";" if len(value) == 1 and "," in str(value[0]) else ""
        )
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value


def _given(model: BaseModel) -> dict[str, Any]:
    inherited = model.inherited if isinstance(model, Row) else ()
    names = [name for name in columns_of(type(model)) if name in model.model_fields_set and name not in inherited]
    cells = {name: getattr(model, name) for name in names} | dict(getattr(model, "extra", None) or {})
    return {name: _plain(cell) for name, cell in cells.items() if cell is not None}


def _plain(cell: object) -> object:
    if isinstance(cell, tuple):
        return [_plain(member) for member in cell]
    return int(cell) if isinstance(cell, float) and cell.is_integer() else cell
