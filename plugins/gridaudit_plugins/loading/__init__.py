"""Load against rating, voltages, and the larger unit that an overload calls for."""

import gridaudit

from .assessor import ASSESSOR
from .options import offer
from .section import SECTION

PLUGIN = gridaudit.Plugin(
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack(name) for name in ("loading", "capacity", "standby")],
    options=[offer],
    sections=[SECTION],
    translations={"uk": "uk.po"},
)
