"""Filling the page's templates. Every value is escaped."""

from __future__ import annotations

from functools import cache
from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from gridaudit.base.text import Language, Text
from gridaudit.report.blocks import Cell

REPORT_TEMPLATES = Path(str(files("gridaudit.templates")))


def render(template: str, language: Language, /, **view: object) -> Markup:
    helpers = {
        "t": lambda words, **values: language.show(Text(words, **values)),
        "show": language.show,
        "label": language.label,
        "as_cell": lambda value: value if isinstance(value, Cell) else Cell(value),
        "lang": language.code,
    }
    return Markup(_environment().get_template(f"{template}.html.j2").render(helpers | view))


@cache
def _environment() -> Environment:
    loader = FileSystemLoader([Path(__file__).with_name("templates"), REPORT_TEMPLATES])
    return Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
