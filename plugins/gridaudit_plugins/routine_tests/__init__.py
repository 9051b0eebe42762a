"""Routine tests, judged by the limits and verdicts of their own sheets."""

import gridaudit

from .assessor import ASSESSOR, SECTION

PLUGIN = gridaudit.Plugin(
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("routine_tests")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
)
