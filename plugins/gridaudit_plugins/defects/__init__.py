"""Open defects."""

import gridaudit

from .assessor import ASSESSOR, SECTION, Defect

PLUGIN = gridaudit.Plugin(
    models=[Defect],
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("defects")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
)
