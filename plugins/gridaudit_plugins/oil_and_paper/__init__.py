"""The state of oil, and the life left in paper."""

import gridaudit

from .assessor import ASSESSOR
from .readings import PARAMETERS
from .section import SECTION

PLUGIN = gridaudit.Plugin(
    models=PARAMETERS,
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("oil_and_paper")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
)
