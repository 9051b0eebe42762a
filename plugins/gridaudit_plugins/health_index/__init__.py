"""A health score for each asset, now and in future years."""

from collections.abc import Iterable
from pathlib import Path

import gridaudit

from .assessor import ASSESSOR
from .models import HealthColumns, HealthSettings
from .section import SECTION


@gridaudit.hookimpl
def register_models() -> Iterable[type]:
    return [HealthColumns, HealthSettings]


@gridaudit.hookimpl
def register_assessors() -> Iterable[gridaudit.Assessor]:
    return [ASSESSOR]


@gridaudit.hookimpl
def register_sections() -> Iterable[gridaudit.Section]:
    return [SECTION]


@gridaudit.hookimpl
def register_translations() -> Iterable[tuple[str, Path]]:
    return [("uk", Path(__file__).with_name("uk.po"))]
