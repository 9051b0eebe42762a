"""The tests, and which of their readings still stand."""

import math
from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import NamedTuple

from gridaudit import History, Measurement, Site, load_parameters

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


class OilResult(NamedTuple):
    value: float
    day: date
    is_bound: bool


def standing(history: History) -> dict[str, OilResult]:
    """For each test, the last reading at the worst place."""
    rows: dict[tuple[str, str, bool], list[Measurement]] = defaultdict(list)
    washed = history.last_done("degassing")
    for row in history.readings(*_TEST_OF):
        # Treatment washes furans out of the oil, and leaves the paper as it was, so the last before it stands too.
        is_before = _TEST_OF[row.parameter] == "furan" and washed is not None and washed.follows(row.date)
        rows[_TEST_OF[row.parameter], row.place() or "", is_before].append(row)
    found: dict[str, OilResult] = {}
    for (test, *_), own in sorted(rows.items()):
        last = (OilResult(_value(test, row), row.date, bool(row.bound)) for row in own if row.date == own[-1].date)
        found[test] = (min if test in FALLING else max)([*last, *([found[test]] if test in found else [])])
    return found


def mended_by(site: Site, tests: Iterable[str]) -> tuple[str, ...]:
    return site.kinds_mending(*(parameter for parameter, test in _TEST_OF.items() if test in tests))


def _value(test: str, row: Measurement) -> float:
    """What was not detected counts as absent. Any other bound counts as just past its figure."""
    if row.bound == "below":
        return math.nextafter(row.value, 0) if test in FALLING else 0.0
    return math.nextafter(row.value, math.inf) if row.bound else row.value
