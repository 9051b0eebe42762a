"""What each failure interrupts, for how long, and what the lost energy costs."""

import gridaudit

from .assessor import ASSESSOR
from .models import MODELS
from .options import offer
from .section import SECTION

PLUGIN = gridaudit.Plugin(
    models=MODELS,
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("supply_reliability"), gridaudit.default_pack("isolation")],
    options=[offer],
    sections=[SECTION],
    translations={"uk": "uk.po"},
)
