"""Remaining life of insulation, and when to test it next."""

from collections.abc import Iterable
from pathlib import Path

import gridaudit

from .assessor import ASSESSOR
from .models import PARAMETERS, InsulationColumns, InsulationSettings, Limit, Treatment
from .options import offer
from .section import SECTION


@gridaudit.hookimpl
def register_models() -> Iterable[type | gridaudit.Parameter]:
    return [Limit, Treatment, InsulationColumns, InsulationSettings, *PARAMETERS]


@gridaudit.hookimpl
def register_assessors() -> Iterable[gridaudit.Assessor]:
    return [ASSESSOR]


@gridaudit.hookimpl
def register_rules() -> Iterable[Path]:
    return [gridaudit.default_pack("insulation_forecast")]


@gridaudit.hookimpl
def register_sections() -> Iterable[gridaudit.Section]:
    return [SECTION]


@gridaudit.hookimpl
def register_translations() -> Iterable[tuple[str, Path]]:
    return [("uk", Path(__file__).with_name("uk.po"))]


@gridaudit.hookimpl
def register_options() -> Iterable[object]:
    return [offer]
