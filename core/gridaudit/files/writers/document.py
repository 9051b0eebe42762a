"""A site as plain values, shaped like its YAML: what every writer starts from."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pydantic import BaseModel

from gridaudit.base.problems import Origin, Problem
from gridaudit.files.source.raw import RawRow, RawTable
from gridaudit.files.values.rows import TableReader
from gridaudit.site.columns import Row, columns_of
from gridaudit.site.model import Site
from gridaudit.site.settings import ReadingSettings


def site_document(site: Site, problems: list[Problem] | None = None) -> dict[str, Any]:
    """Only what the site itself gave. Circuits are written as the cables and devices that they became."""
    settings = {name: given for name, model in site.sections.items() if (given := _given(model))}
    settings.pop(ReadingSettings.section, None)
    tables = {name: _rows(rows, [] if problems is None else problems) for name, rows in site.tables.items() if rows}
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


def _rows(rows: Sequence[Row], problems: list[Problem]) -> list[dict[str, Any]]:
    """A column of the site's own keeps its name, unless it would then be read as ours."""
    ours, extras = [_given(row) for row in rows], [row.extra or {} for row in rows]
    taken = {name for extra in extras for name in extra}
    renamed = {}
    for name in sorted(taken & columns_of(type(rows[0])).keys()):
        if any(name in cells for cells in ours) or not _stays_own(name, rows, ours):
            renamed[name] = f"own_{name}"
            while renamed[name] in taken:
                renamed[name] = f"own_{renamed[name]}"
            message = f"Your own column would be read as ours, so the copy calls it {renamed[name]}."
            problems.append(Problem(message, rows[0].origin, name, fix="Use that name in rules.", warning=True))
    return [
        cells | {renamed.get(name, name): _plain(cell) for name, cell in extra.items() if cell is not None}
        for cells, extra in zip(ours, extras, strict=True)
    ]


def _stays_own(name: str, rows: Sequence[Row], ours: Sequence[dict[str, Any]]) -> bool:
    origin, model = Origin(""), type(rows[0])
    written = [
        RawRow({**cells, name: row.extra[name]}, origin)
        for row, cells in zip(rows, ours, strict=True)
        if row.extra and name in row.extra
    ]
    read = TableReader([], ReadingSettings()).read(model, RawTable(model.table_name, origin, written))
    return any(name in (row.extra or ()) for row in read)


def _given(model: BaseModel) -> dict[str, Any]:
    inherited = model.inherited if isinstance(model, Row) else ()
    names = [name for name in columns_of(type(model)) if name in model.model_fields_set and name not in inherited]
    return {name: _plain(cell) for name in names if (cell := getattr(model, name)) is not None}


def _plain(cell: object) -> object:
    if isinstance(cell, tuple):
        return [_plain(member) for member in cell]
    return int(cell) if isinstance(cell, float) and cell.is_integer() else cell
