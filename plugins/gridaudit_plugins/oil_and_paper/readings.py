"""The tests, and which of their readings still stand."""

import math
from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from gridaudit import Measurement, Site, load_parameters

PARAMETERS = load_parameters(Path(__file__).with_name("parameters.yaml"))
_TEST_OF = {
    "oil_water_ppm": "water",
    "oil_moisture_ppm": "water",
    "oil_acidity_mg_koh_g": "acidity",
    "oil_tension_mn_m": "tension",
    "oil_breakdown_kv": "breakdown",
    "furan_2fal_ppm": "furan",
}
FALLING = ("tension", "breakdown")
OIL_WORK = ("drying", "oil_treatment", "overhaul")


class Reading(NamedTuple):
    value: float
    day: date
    is_bound: bool


def standing(site: Site) -> dict[str, dict[str, Reading]]:
    """For each asset and test, the last reading at the worst place."""
    rows: dict[tuple[str, str, str], list[Measurement]] = defaultdict(list)
    for row in site.rows(Measurement):
        if (test := _TEST_OF.get(row.parameter)) and row.date <= site.as_of:
            rows[row.asset, test, row.place() or ""].append(row)
    found: dict[str, dict[str, Reading]] = {}
    for (name, test, _), own in sorted(rows.items()):
        for reading in _of_one_place(site, name, test, own):
            tests = found.setdefault(name, {})
            worse = min if test in FALLING else max
            tests[test] = worse(reading, tests.get(test, reading))
    return found


def _of_one_place(site: Site, name: str, test: str, rows: Sequence[Measurement]) -> list[Reading]:
    asset = site.assets[name]
    first = max(asset.commissioned or date.min, site.last_done(name, "replace") or date.min)
    rows = [row for row in rows if row.date >= first]
    # Drying takes out water, but not the products of oxidation.
    work = ("oil_treatment", "overhaul") if test in ("acidity", "tension") else OIL_WORK
    restored = asset.last_restored if asset.last_restored and asset.last_restored <= site.as_of else date.min
    treated = max(site.last_done(name, *work) or date.min, restored)
    periods = [[row for row in rows if row.date > treated]]
    if test == "furan":
        # Treatment washes furans out of the oil, and leaves the paper as it was.
        periods.append([row for row in rows if row.date <= treated])
    return [_last(test, period) for period in periods if period]


def _last(test: str, rows: Sequence[Measurement]) -> Reading:
    day = max(row.date for row in rows)
    last = [row for row in rows if row.date == day]
    last = [row for row in last if not row.bound] or last
    return Reading(fmean(_value(test, row) for row in last), day, bool(last[0].bound))


def _value(test: str, row: Measurement) -> float:
    """What was not detected counts as absent. Any other bound counts as just past its figure."""
    if row.bound == "below":
        return math.nextafter(row.value, 0) if test in FALLING else 0.0
    return math.nextafter(row.value, math.inf) if row.bound else row.value
