"""The status of IEEE C57.104-2019, from its Tables 1 to 4."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from .history import History, rate, step_ppm
from .models import FORMULAS

# Each row is H2, CH4, C2H6, C2H4, C2H2, CO, CO2. The first key is whether O2/N2 is at most 0.2.
_LEVELS_PPM = {
    (True, "unknown"): ((80, 90, 90, 50, 1, 900, 9000), (200, 150, 175, 100, 2, 1100, 12500)),
    (True, "young"): ((75, 45, 30, 20, 1, 900, 5000), (200, 100, 70, 40, 2, 1100, 7000)),
    (True, "middle"): ((75, 90, 90, 50, 1, 900, 10000), (200, 150, 175, 95, 2, 1100, 14000)),
    (True, "old"): ((100, 110, 150, 90, 1, 900, 10000), (200, 200, 250, 175, 4, 1100, 14000)),
    (False, "unknown"): ((40, 20, 15, 50, 2, 500, 5000), (90, 50, 40, 100, 7, 600, 7000)),
    (False, "young"): ((40, 20, 15, 25, 2, 500, 3500), (90, 60, 30, 80, 7, 600, 5000)),
    (False, "middle"): ((40, 20, 15, 60, 2, 500, 5500), (90, 60, 40, 125, 7, 600, 8000)),
    (False, "old"): ((40, 20, 15, 60, 2, 500, 5500), (90, 30, 40, 125, 7, 600, 8000)),
}
# The standard counts any rise of acetylene. Here a step of up to 1 ppm, or 0.5 ppm a year, is scatter.
_STEPS_PPM = {True: (40, 30, 25, 20, 1, 250, 2500), False: (25, 10, 7, 20, 1, 175, 1750)}
_RATES_PPM_PER_YEAR = {
    True: ((50, 15, 15, 10, 0.5, 200, 1750), (20, 10, 9, 7, 0.5, 100, 1000)),
    False: ((25, 4, 3, 7, 0.5, 100, 1000), (10, 3, 2, 5, 0.5, 80, 800)),
}
_TRACE_PPM = 1.0
_TEN_MONTHS_DAYS = 300


class Limits(NamedTuple):
    usual_ppm: float
    high_ppm: float
    step_ppm: float
    short_ppm_per_year: float
    long_ppm_per_year: float


def limits(oxygen_ratio: float | None, age_years: float | None) -> Mapping[str, Limits]:
    sealed = oxygen_ratio is not None and oxygen_ratio <= 0.2
    age = "unknown" if age_years is None else "young" if age_years < 10 else "middle" if age_years <= 30 else "old"
    return _limits(sealed, age)


@cache
def _limits(sealed: bool, age: str) -> Mapping[str, Limits]:
    columns = zip(*_LEVELS_PPM[sealed, age], _STEPS_PPM[sealed], *_RATES_PPM_PER_YEAR[sealed], strict=True)
    return {gas: Limits(*column) for gas, column in zip(FORMULAS, columns, strict=True)}


def status(history: History, limit: Limits) -> int:
    """One gas's status. A sample's is the highest of its gases'."""
    ppm = history[-1].ppm
    if ppm > limit.high_ppm:
        return 3
    if ppm > _TRACE_PPM and (slope := rate(history)):
        is_short = slope.span_days < _TEN_MONTHS_DAYS
        if slope.ppm_per_year > (limit.short_ppm_per_year if is_short else limit.long_ppm_per_year):
            return 3
    return 2 if ppm > limit.usual_ppm or step_ppm(history) > limit.step_ppm else 1
