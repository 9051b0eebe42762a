"""Open defects."""

import gridaudit

from . import failures
from .assessor import ASSESSOR, SECTION

PLUGIN = gridaudit.Plugin(
    assessors=[ASSESSOR, failures.ASSESSOR],
    rules=[gridaudit.default_pack("defects"), gridaudit.default_pack("failure_log")],
    sections=[SECTION, failures.SECTION],
    translations={"uk": "uk.po"},
)
