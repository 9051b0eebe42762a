"""A health score for each asset, now and in future years."""

import gridaudit

from .assessor import ASSESSOR
from .models import HealthColumns, HealthSettings, InspectionColumns
from .section import SECTION

PLUGIN = gridaudit.Plugin(
    models=[HealthColumns, InspectionColumns, HealthSettings],
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("health_index")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
)
