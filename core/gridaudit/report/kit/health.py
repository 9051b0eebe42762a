"""The colours and words for an asset's condition, which every picture of the site shares."""

from __future__ import annotations

from gridaudit.advice.review import Review
from gridaudit.base.text import Text
from gridaudit.report.kit.words import PRIORITY_WORDS
from gridaudit.site.assets import Measurement
from gridaudit.site.changes import years_later
from gridaudit.site.columns import cell_of, day_of
from gridaudit.site.verdicts import Verdict

_RECENT_YEARS = 5
# From the worst. An asset that nobody has tested lately is never shown as sound.
CONDITION_COLOURS = {
    "critical": "#a31d1d",
    "high": "#ef8f2b",
    "medium": "#f3d65c",
    "low": "#b9d5e8",
    "sound": "#58a574",
    "untested": "#cdd3d8",
}
CONDITION_WORDS = PRIORITY_WORDS | {"sound": Text("Tested, no advice"), "untested": Text("No test in five years")}


def conditions(audit: Review) -> dict[str, str]:
    """For each asset, the priority of its verdict, or else `sound` or `untested`."""
    site = audit.site
    since, tests = years_later(site.as_of, -_RECENT_YEARS), [site.rows(Measurement), site.rows(Verdict)]
    tested = {cell_of(row, "asset") for rows in tests for row in rows if since <= (day_of(row) or since) <= site.as_of}
    advised = {item.subject: item.priority for item in reversed(audit.recommendations)}
    return {name: advised.get(name) or ("sound" if name in tested else "untested") for name in site.assets}
