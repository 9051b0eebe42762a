"""A site file's tree of mappings and lists to a `RawSite`."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from gridaudit.problems import InputError, Origin, Problem, suggest
from gridaudit.readers.raw import RawRow, RawSite, RawTable, raw_row
from gridaudit.site.columns import columns_of
from gridaudit.site.schema import Schema
from gridaudit.site.settings import Heading


def read_document(tree: Any, file: str, default_name: str, schema: Schema) -> RawSite:
    if not isinstance(tree, Mapping):
        fix = "A site file starts with lines such as 'name: North yard', followed by its tables."
        raise InputError([Problem("This is not a site file.", Origin(file), fix=fix)])
    top = raw_row(tree, Origin(file))
    site = RawSite(default_name, RawRow({}, top.origin))
    heading_names = columns_of(Heading)
    for key, value in top.cells.items():
        origin = top.origin.of(key)
        if key in heading_names:
            site.heading.cells[key] = value
        elif key == "settings":
            _read_sections(site, value, origin)
        elif key in schema.tables:
            site.tables.append(_read_table(site, key, value, origin))
        else:
            fix = suggest(key, [*heading_names, "settings", *schema.tables], "If a plugin adds it, load that plugin.")
            site.problems.append(Problem("Unknown table or value.", origin, key, fix=fix))
    return site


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


def _read_table(site: RawSite, name: str, rows: Any, origin: Origin) -> RawTable:
    table = RawTable(name, origin)
    fix = "Write each row like '- {id: Q1, ...}'."
    if not isinstance(rows, list | tuple | None):
        site.problems.append(Problem("A table is a list of rows.", origin, name, fix=fix))
        return table
    for number, row in enumerate(rows or (), start=1):
        if isinstance(row, Mapping):
            table.rows.append(raw_row(row, Origin(origin.file, sheet=name, row=number)))
        else:
            site.problems.append(Problem(f"Row {number} has no column names.", origin, name, fix=fix))
    return table
