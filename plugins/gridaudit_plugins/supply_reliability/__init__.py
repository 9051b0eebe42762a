"""What each failure interrupts, for how long, and what the lost energy costs."""

from collections.abc import Iterable
from pathlib import Path

import gridaudit

from .assessor import ASSESSOR
from .models import MODELS
from .section import SECTION


@gridaudit.hookimpl
def register_models() -> Iterable[type]:
    return MODELS


@gridaudit.hookimpl
def register_assessors() -> Iterable[gridaudit.Assessor]:
    return [ASSESSOR]


@gridaudit.hookimpl
def register_rules() -> Iterable[Path]:
    return [gridaudit.default_pack("supply_reliability")]


@gridaudit.hookimpl
def register_sections() -> Iterable[gridaudit.Section]:
    return [SECTION]


@gridaudit.hookimpl
def register_translations() -> Iterable[tuple[str, Path]]:
    return [("uk", Path(__file__).with_name("uk.po"))]
