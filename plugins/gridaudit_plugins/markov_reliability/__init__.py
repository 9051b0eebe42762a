"""Availability of repairable systems, from a Markov model."""

from collections.abc import Iterable
from pathlib import Path

import gridaudit

from .assessor import ASSESSOR
from .models import MarkovSettings, System
from .section import SECTION


@gridaudit.hookimpl
def register_models() -> Iterable[type]:
    return [System, MarkovSettings]


@gridaudit.hookimpl
def register_assessors() -> Iterable[gridaudit.Assessor]:
    return [ASSESSOR]


@gridaudit.hookimpl
def register_rules() -> Iterable[Path]:
    return [gridaudit.default_pack("markov_reliability")]


@gridaudit.hookimpl
def register_sections() -> Iterable[gridaudit.Section]:
    return [SECTION]


@gridaudit.hookimpl
def register_translations() -> Iterable[tuple[str, Path]]:
    return [("uk", Path(__file__).with_name("uk.po"))]
