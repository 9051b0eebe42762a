"""One gas's readings over time: its step, its rate, and whether it is growing."""

from collections.abc import Mapping, Sequence
from datetime import date
from statistics import linear_regression
from typing import NamedTuple

DAYS_PER_YEAR = 365.25
# Two years, and a month's grace for a yearly round that slips.
WINDOW_DAYS = 761
_LEAST_RATE_DAYS = 120
_LEAST_SETTLED_DAYS = 180
# Laboratories differ by about 15 % on the same oil.
_LEAST_GROWTH = 1.25
_SCATTER = 1.1


class GasLevel(NamedTuple):
    """One gas in one sample. `ppm` is what is surely there: 0 for a reading like <0.5, whose `most_ppm` is 0.5."""

    day: date
    ppm: float
    most_ppm: float


History = Sequence[GasLevel]
Histories = Mapping[str, History]


class Rate(NamedTuple):
    ppm_per_year: float
    span_days: int


def step_ppm(history: History) -> float:
    """The rise that is certain since the sample before."""
    return history[-1].ppm - history[-2].most_ppm if len(history) > 1 else 0.0


def rate(history: History) -> Rate | None:
    """The least-squares slope of the last 3 to 6 samples, if they span 4 to 24 months."""
    recent = _recent(history)[-6:]
    days = [(reading.day - recent[0].day).days for reading in recent]
    if len(recent) < 3 or days[-1] < _LEAST_RATE_DAYS:
        return None
    return Rate(linear_regression(days, [reading.ppm for reading in recent]).slope * DAYS_PER_YEAR, days[-1])


def is_growing(history: History, least_rise_ppm: float) -> bool:
    """Against the start of the window too, so that a prompt second sample does not hide a jump."""
    if len(history) < 2:
        return False
    before_ppm = min(history[-2].most_ppm, _recent(history)[0].most_ppm)
    return history[-1].ppm > max(before_ppm * _LEAST_GROWTH, before_ppm + least_rise_ppm)


def is_long(history: History) -> bool:
    """Whether it is long enough to show that the gas is not growing."""
    return (history[-1].day - history[0].day).days >= _LEAST_SETTLED_DAYS


def has_stopped(history: History) -> bool:
    """Whether a long history shows no rise at all, beyond the scatter of one laboratory."""
    if not is_long(history):
        return False
    return history[-1].ppm <= _SCATTER * min(own.most_ppm for own in (history[-2], *_recent(history)[:-1]))


def _recent(history: History) -> History:
    return [reading for reading in history if (history[-1].day - reading.day).days <= WINDOW_DAYS]
