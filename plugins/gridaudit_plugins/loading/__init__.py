"""Load against rating, and inputs in the wrong unit."""

import gridaudit

from .assessor import ASSESSOR, SECTION
from .models import PeakColumns

PLUGIN = gridaudit.Plugin(
    models=[PeakColumns],
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("loading"), gridaudit.default_pack("standby")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
)
