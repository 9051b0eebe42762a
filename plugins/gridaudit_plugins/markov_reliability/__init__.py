"""Availability of repairable systems, from a Markov model."""

import gridaudit

from .assessor import ASSESSOR
from .models import MarkovSettings, System
from .section import SECTION

PLUGIN = gridaudit.Plugin(
    models=[System, MarkovSettings],
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("markov_reliability")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
)
