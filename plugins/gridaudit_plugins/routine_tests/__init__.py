"""Routine tests, judged by the limits and verdicts of their own sheets or else by norms, and when each is due."""

import gridaudit

from . import by_norms, due
from .assessor import ASSESSOR, SECTION

PLUGIN = gridaudit.Plugin(
    assessors=[ASSESSOR, by_norms.ASSESSOR, due.ASSESSOR],
    rules=[gridaudit.default_pack("routine_tests"), gridaudit.default_pack("norms")],
    sections=[SECTION, by_norms.SECTION, due.SECTION],
    translations={"uk": "uk.po"},
)
