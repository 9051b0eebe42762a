"""Money risk from equipment that has outlived its service life."""

import gridaudit

from .assessor import ASSESSOR
from .options import offer
from .section import SECTION
from .surveys import AgeSettings

PLUGIN = gridaudit.Plugin(
    models=[AgeSettings],
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("age_risk")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
    options=[offer],
)
