"""Remaining life of insulation, and when to test it next."""

import gridaudit

from .assessor import ASSESSOR
from .models import PARAMETERS, InsulationColumns, InsulationSettings, Limit
from .options import offer
from .section import SECTION

PLUGIN = gridaudit.Plugin(
    models=[Limit, InsulationColumns, InsulationSettings, *PARAMETERS],
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("reading_forecast"), gridaudit.default_pack("insulation_forecast")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
    options=[offer],
)
