"""Fault currents at every bus."""

import gridaudit

from .assessor import ASSESSOR
from .section import SECTION

PLUGIN = gridaudit.Plugin(
    assessors=[ASSESSOR],
    sections=[SECTION],
    translations={"uk": "uk.po"},
)
