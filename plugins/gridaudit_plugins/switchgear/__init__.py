"""Wear of switching devices: operations, interrupted current and contact resistance."""

import gridaudit

from .assessor import ASSESSOR, SECTION
from .models import PARAMETERS, EnduranceColumns, Interruption, OperationColumns

PLUGIN = gridaudit.Plugin(
    models=[Interruption, OperationColumns, EnduranceColumns, *PARAMETERS],
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("switchgear")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
)
