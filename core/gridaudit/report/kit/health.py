"""The colours and words for an asset's condition, which every picture of the site shares."""

from __future__ import annotations

from gridaudit.advice.review import Review
from gridaudit.base.text import Text
from gridaudit.report.kit.words import PRIORITY_WORDS
from gridaudit.site.assets import Measurement
from gridaudit.site.verdicts import Verdict

# From the worst. An asset that nobody has tested is never shown as sound.
CONDITION_COLOURS = {
    "critical": "#a31d1d",
    "high": "#ef8f2b",
    "medium": "#f3d65c",
    "low": "#b9d5e8",
    "sound": "#58a574",
    "untested": "#cdd3d8",
}
CONDITION_WORDS = PRIORITY_WORDS | {"sound": Text("Tested, no advice"), "untested": Text("No test on record")}


def conditions(audit: Review) -> dict[str, str]:
    """For each asset, the priority of its verdict, or else `sound` or `untested`."""
    site = audit.site
    tested = {row.asset for row in site.rows(Measurement)} | {row.asset for row in site.rows(Verdict)}
    advised = {item.subject: item.priority for item in reversed(audit.recommendations)}
    return {name: advised.get(name) or ("sound" if name in tested else "untested") for name in site.assets}
