"""Money risk from breakers rated below the fault current."""

import gridaudit

from .assessor import ASSESSOR
from .models import GivenCurrents, OvercurrentSettings
from .options import offer
from .section import SECTION

PLUGIN = gridaudit.Plugin(
    models=[GivenCurrents, OvercurrentSettings],
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("overcurrent_risk"), gridaudit.default_pack("aged_breakers")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
    options=[offer],
)
