"""The examples and starter workbooks that the page offers."""

from __future__ import annotations

from pathlib import Path

from gridaudit.base.text import Text
from gridaudit.extension.registry import load_registry
from gridaudit.files.writers.starter import starter_document, starter_tables
from gridaudit.files.writers.workbook_site import site_workbook

EXAMPLES = {
    "factory": Text("A factory, in its owner's workbooks"),
    "station": Text("A power station"),
    "substation": Text("A substation, with no prices"),
    "switchyard": Text("A switchyard"),
    "school": Text("A school"),
}
STARTERS = {
    "register": Text("A register of assets"),
    "substation": Text("A substation"),
    "building": Text("A building"),
}


def example(name: str) -> Path:
    installed = Path(__file__).with_name("examples")
    return (installed if installed.is_dir() else Path(__file__).parents[3] / "examples") / name


def starter(kind: str, lang: str) -> bytes:
    registry = load_registry()
    tables = starter_tables(kind, registry.schema, everything=False)
    return site_workbook(starter_document(kind), registry.schema, tables, registry.language(lang), everything=False)
