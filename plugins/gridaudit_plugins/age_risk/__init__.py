"""Money risk from equipment that has outlived its service life."""

from collections.abc import Iterable
from pathlib import Path

import gridaudit

from .assessor import ASSESSOR
from .options import offer
from .section import SECTION


@gridaudit.hookimpl
def register_assessors() -> Iterable[gridaudit.Assessor]:
    return [ASSESSOR]


@gridaudit.hookimpl
def register_rules() -> Iterable[Path]:
    return [gridaudit.default_pack("age_risk")]


@gridaudit.hookimpl
def register_sections() -> Iterable[gridaudit.Section]:
    return [SECTION]


@gridaudit.hookimpl
def register_translations() -> Iterable[tuple[str, Path]]:
    return [("uk", Path(__file__).with_name("uk.po"))]


@gridaudit.hookimpl
def register_options() -> Iterable[object]:
    return [offer]
