"""Switchgear against the peak and short-time currents of a fault."""

import gridaudit

from .assessor import ASSESSOR
from .models import WithstandColumns
from .section import SECTION

PLUGIN = gridaudit.Plugin(
    models=[WithstandColumns],
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("fault_withstand")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
)
