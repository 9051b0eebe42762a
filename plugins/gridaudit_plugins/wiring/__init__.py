"""Pass or fail checks of building circuits."""

import gridaudit

from .assessor import ASSESSOR
from .models import PARAMETERS, WiringSettings
from .section import SECTION

PLUGIN = gridaudit.Plugin(
    models=[WiringSettings, *PARAMETERS],
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("wiring"), gridaudit.default_pack("standby_generators")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
)
