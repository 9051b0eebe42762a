"""How fast switchgear leaks SF6."""

from pathlib import Path

import gridaudit

from .assessor import ASSESSOR, SECTION
from .models import TOP_UP, Charge, LeakSettings

GRIDAUDIT_API = 1


@gridaudit.hookimpl
def register_models() -> list[type | gridaudit.Parameter]:
    return [Charge, LeakSettings, TOP_UP]


@gridaudit.hookimpl
def register_assessors() -> list[gridaudit.Assessor]:
    return [ASSESSOR]


@gridaudit.hookimpl
def register_rules() -> list[Path]:
    return [Path(__file__).with_name("sf6.yaml")]


@gridaudit.hookimpl
def register_sections() -> list[gridaudit.Section]:
    return [SECTION]


@gridaudit.hookimpl
def register_translations() -> list[tuple[str, Path]]:
    return [("uk", Path(__file__).with_name("uk.po"))]
