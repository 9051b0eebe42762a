"""Filling the Jinja templates."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import FileSystemLoader, StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment

from gridaudit import __version__
from gridaudit.report.words import ACTION_WORDS, PRIORITY_WORDS
from gridaudit.text import Language, Text

TEMPLATES = Path(str(files("gridaudit.templates")))


def render(template: str, view: Mapping[str, Any], language: Language) -> str:
    environment = ImmutableSandboxedEnvironment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        t=lambda words, **values: language.show(Text(words, **values)),
        show=language.show,
        label=language.label,
        lang=language.code,
        version=__version__,
        font=_font_url,
        action_words=ACTION_WORDS,
        priority_words=PRIORITY_WORDS,
    )
    return environment.get_template(template).render(view)


def _font_url(weight: str) -> str:
    name = {"regular": "SourceSans3-Regular.ttf", "bold": "SourceSans3-Semibold.ttf"}[weight]
    return f"data:font/ttf;base64,{b64encode((TEMPLATES / 'fonts' / name).read_bytes()).decode()}"
