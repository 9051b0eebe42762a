"""Where a short circuit burns through building wiring before the protection opens."""

import gridaudit
from gridaudit_plugins.protection.trip_points import TripPoint

from .assessor import ASSESSOR
from .models import BurnPoint, FireSettings
from .options import offer
from .section import SECTION

PLUGIN = gridaudit.Plugin(
    models=[TripPoint, BurnPoint, FireSettings],
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("fire_hazard")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
    options=[offer],
)
