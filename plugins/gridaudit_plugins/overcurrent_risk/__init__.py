"""Money risk from breakers rated below the fault current."""

from collections.abc import Iterable
from pathlib import Path

import gridaudit

from .assessor import ASSESSOR
from .models import GivenCurrents, OvercurrentSettings
from .options import offer
from .section import SECTION


@gridaudit.hookimpl
def register_models() -> Iterable[type]:
    return [GivenCurrents, OvercurrentSettings]


@gridaudit.hookimpl
def register_assessors() -> Iterable[gridaudit.Assessor]:
    return [ASSESSOR]


@gridaudit.hookimpl
def register_rules() -> Iterable[Path]:
    return [gridaudit.default_pack("overcurrent_risk"), gridaudit.default_pack("aged_breakers")]


@gridaudit.hookimpl
def register_sections() -> Iterable[gridaudit.Section]:
    return [SECTION]


@gridaudit.hookimpl
def register_translations() -> Iterable[tuple[str, Path]]:
    return [("uk", Path(__file__).with_name("uk.po"))]


@gridaudit.hookimpl
def register_options() -> Iterable[object]:
    return [offer]
