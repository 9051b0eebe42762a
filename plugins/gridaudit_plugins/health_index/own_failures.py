"""What the site's own log of failures says of the library's rates, and of each unit."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from datetime import date
from typing import NamedTuple

from gridaudit import Asset, Failure, Site, Step, Text, classify

# The library's rate weighs as much as this many failures seen. It is a judgement.
PRIOR_FAILURES = 2.0


class Tally(NamedTuple):
    """Failures that interrupt, in the years that the log covers."""

    seen: int
    expected: float

    @property
    def factor(self) -> float:
        return (PRIOR_FAILURES + self.seen) / (PRIOR_FAILURES + self.expected)

    def step(self) -> Step:
        label = Text("Factor from the log: x failures seen in its class, and E expected")
        return Step(label, self.factor, "", "(2 + {x}) / (2 + {E})", {"x": self.seen, "E": self.expected})


def tallies(site: Site, today: date, expected_per_year: Callable[[Asset], float | None]) -> dict[str | None, Tally]:
    """By family, for assets that take the library's rate. Empty without a log of a year or more."""
    start = min((row.date for row in site.rows(Failure)), default=today)
    seen, expected = defaultdict[str | None, int](int), defaultdict[str | None, float](float)
    for asset in site.assets.values() if (today - start).days >= 365 else ():
        if per_year := expected_per_year(asset):
            family, since = classify(site, asset).family, max(start, asset.commissioned or start)
            seen[family] += sum(day >= since for day in site.history(asset.id).failures())
            expected[family] += per_year * max(0, (today - since).days) / 365.25
    return {family: Tally(seen[family], expected[family]) for family in expected}
