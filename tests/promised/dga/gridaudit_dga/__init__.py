"""Dissolved-gas analysis of mineral-oil transformers."""

from pathlib import Path

import gridaudit

from .assessor import ASSESSOR
from .models import PARAMETERS, DgaSettings
from .section import SECTION

GRIDAUDIT_API = 1


@gridaudit.hookimpl
def register_models() -> list[type | gridaudit.Parameter]:
    return [DgaSettings, *PARAMETERS]


@gridaudit.hookimpl
def register_assessors() -> list[gridaudit.Assessor]:
    return [ASSESSOR]


@gridaudit.hookimpl
def register_rules() -> list[Path]:
    return [Path(__file__).with_name("dga.yaml")]


@gridaudit.hookimpl
def register_sections() -> list[gridaudit.Section]:
    return [SECTION]


@gridaudit.hookimpl
def register_translations() -> list[tuple[str, Path]]:
    return [("uk", Path(__file__).with_name("uk.po"))]
