"""Open defects."""

import gridaudit

from .assessor import ASSESSOR, SECTION

PLUGIN = gridaudit.Plugin(
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("defects")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
)
