"""Filling the Jinja templates, with a site's own logo and colours, and its own blocks in the sandbox."""

from __future__ import annotations

import re
import traceback
from base64 import b64encode
from collections.abc import Mapping
from datetime import date
from functools import cache
from hashlib import sha256
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from gridaudit.base.problems import Origin
from gridaudit.base.text import Language, Text
from gridaudit.base.version import VERSION
from gridaudit.files.source.folder import decode, refusal
from gridaudit.files.source.logo import printable_logo
from gridaudit.report.blocks import Cell
from gridaudit.report.formats.template_limits import LimitedEnvironment, LimitReached
from gridaudit.report.formats.widths import column_widths
from gridaudit.site.settings import ReportSettings

TEMPLATES = Path(str(files("gridaudit.templates")))
_OPTIONS: dict[str, Any] = {
    "loader": FileSystemLoader(TEMPLATES),
    "autoescape": True,
    "undefined": StrictUndefined,
    "trim_blocks": True,
    "lstrip_blocks": True,
}
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=(?:%|°C|k?[AV]|mm²|[msh]|к?[АВ]|мм²|[мср]|год)(?!\w))")


def render(
    template: str,
    view: Mapping[str, Any],
    language: Language,
    look: ReportSettings | None = None,
    inputs: Mapping[str, bytes] | None = None,
) -> str:
    """`inputs` holds the logo and template that `look` names."""
    look, inputs = look or ReportSettings(), inputs or {}
    script = (TEMPLATES / "tables.js").read_text(encoding="utf-8")
    logo = look.logo and _data_url(*printable_logo(inputs[look.logo]))
    values = {
        "t": lambda words, **values: language.show(Text(words, **values)),
        "show": lambda value: _BEFORE_A_UNIT.sub("\N{NO-BREAK SPACE}", language.show(value)),
        "as_cell": lambda value: value if isinstance(value, Cell) else Cell(value),
        "order_of": _order_of,
        "widths_of": lambda table: column_widths(table, language.show),
        "css_text": _css_text,
        "is_plain_pdf": False,
        "lang": language.code,
        "version": VERSION,
        "font": _font_url,
        "script": Markup(script),
        "script_hash": b64encode(sha256(script.encode()).digest()).decode(),
        "look": look.model_dump() | {"logo": logo},
    }
    if look.template is None:
        return _environment().get_template(template).render({**values, **view})
    source = decode(inputs[look.template], look.template, [])
    try:
        whole = source if "extends" in source[:200] else f'{{% extends "{template}" %}}{source}'
        return LimitedEnvironment(**_OPTIONS).limited(whole).render({**values, **view})
    except Exception as error:  # whatever a site's own template does wrong is a fault in the input
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == "<template>"]
        origin = Origin(look.template, getattr(error, "lineno", None) or next(iter(lines[::-1]), None))
        if isinstance(error, LimitReached):
            raise refusal(f"This template is stopped: {error}.", origin, "Make it do less.") from None
        raise refusal(f"This template fails: {type(error).__name__}: {error}.", origin, "Correct it.") from None


@cache
def _environment() -> Environment:
    """For our own templates, which need no sandbox."""
    return Environment(**_OPTIONS)


def _order_of(value: object) -> float | None:
    """What a browser sorts a cell by, where its text would mislead."""
    return value.toordinal() if isinstance(value, date) else float(value) if isinstance(value, int | float) else None


def _css_text(text: str) -> str:
    """Inside a CSS string, where a site's name must stay text."""
    return "".join(letter if letter.isalnum() else f"\\{ord(letter):x} " for letter in text)


def _font_url(weight: str) -> str:
    name = {"regular": "SourceSans3-Regular.ttf", "bold": "SourceSans3-Semibold.ttf"}[weight]
    return _data_url("font/ttf", (TEMPLATES / "fonts" / name).read_bytes())


def _data_url(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{b64encode(content).decode()}"
