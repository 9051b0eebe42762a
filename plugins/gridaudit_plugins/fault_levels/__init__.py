"""Fault currents at every bus."""

from collections.abc import Iterable

import gridaudit

from .assessor import ASSESSOR
from .section import SECTION


@gridaudit.hookimpl
def register_assessors() -> Iterable[gridaudit.Assessor]:
    return [ASSESSOR]


@gridaudit.hookimpl
def register_sections() -> Iterable[gridaudit.Section]:
    return [SECTION]
