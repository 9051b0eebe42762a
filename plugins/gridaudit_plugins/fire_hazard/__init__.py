"""Where a short circuit burns through building wiring before the protection opens."""

from collections.abc import Iterable

import gridaudit
from gridaudit_plugins.protection.trip_points import TripPoint

from .assessor import ASSESSOR
from .models import BurnPoint, FireSettings
from .section import SECTION


def offer(context: gridaudit.OfferContext) -> Iterable[gridaudit.Option | gridaudit.Study]:
    # An audit appraises repairs and replacements, and this is neither.
    if context.wanted is not None or not context.findings("fire_hazard"):
        return ()
    from .options import work_on_wiring  # only a plan waits for the search to load

    return work_on_wiring(context)


PLUGIN = gridaudit.Plugin(
    models=[TripPoint, BurnPoint, FireSettings],
    assessors=[ASSESSOR],
    rules=[gridaudit.default_pack("fire_hazard")],
    sections=[SECTION],
    translations={"uk": "uk.po"},
    options=[offer],
)
