"""Faults inside oil-filled equipment, from the gases in its oil."""

import gridaudit

from .assessor import ASSESSOR
from .models import PARAMETERS, GasSettings
from .section import SECTION

PLUGIN = gridaudit.Plugin(
    models=[GasSettings, *PARAMETERS],
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("dissolved_gases")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
)
