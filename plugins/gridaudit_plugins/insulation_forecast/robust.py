"""Outliers and trends of short, noisy histories."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import accumulate, combinations
from statistics import median
from typing import NamedTuple

# The newest readings say most about today, and pairs of them grow as the square.
TREND_READINGS = 60
_SCATTER_READINGS = 5
_SCATTERS = 6
_NEIGHBOURS = 8
_NORMAL_SCATTER_PER_MAD = 1.4826


class Trend(NamedTuple):
    """Slopes per year. `level` is the line's value at the last reading."""

    slope: float
    low: float
    high: float
    level: float


def theil_sen(years: Sequence[float], values: Sequence[float], confidence: float) -> Trend | None:
    """The median of all pairs' slopes, with Sen's interval. None if the readings are too few for one."""
    years, values = years[-TREND_READINGS:], values[-TREND_READINGS:]
    trimmed = _slopes_outside_interval(len(values), confidence)
    if trimmed < 0:
        return None
    slopes = _slopes(years, values)
    slope = median(slopes)
    return Trend(slope, slopes[trimmed], slopes[-1 - trimmed], _level(years, values, slope, years[-1]))


def outliers(years: Sequence[float], values: Sequence[float], factor: float, span: float | None) -> list[int]:
    """Indices of readings that their neighbours contradict. `span` runs from the nominal value to the limit.

    A reading is suspect if it is `factor` times off its neighbours, or if in a longer history it lies
    far outside the others' scatter and more than half the span from their line.
    """

    def apart(index: int, other: int) -> bool:
        low, high = sorted((values[index], values[other]))
        return high > 0 and high >= factor * low

    def off_the_line(index: int) -> bool:
        near = range(max(0, index - _NEIGHBOURS), min(len(values), index + _NEIGHBOURS + 1))
        others = [i for i in near if i != index and i not in dropped]
        if span is None or len(others) < _SCATTER_READINGS - 1:
            return False
        if all(abs(values[i] - values[index]) <= abs(span) / 2 for i in others):
            return False  # most readings end here, which spares fitting a line for each
        times, levels = [years[i] for i in others], [values[i] for i in others]
        slope = median(_slopes(times, levels))
        level = _level(times, levels, slope, years[index])
        scatter = median(abs(values[i] - level - slope * (years[i] - years[index])) for i in others)
        return abs(values[index] - level) > max(_SCATTERS * _NORMAL_SCATTER_PER_MAD * scatter, abs(span) / 2)

    dropped: set[int] = set()
    before = 0
    for index in range(1, len(values) - 1):
        after = index + 1
        spike = (values[index] - values[before]) * (values[index] - values[after]) > 0
        jump = min(abs(values[index] - values[before]), abs(values[index] - values[after]))
        neighbours_agree = abs(values[before] - values[after]) < jump and not apart(before, after)
        if spike and neighbours_agree and ((apart(index, before) and apart(index, after)) or off_the_line(index)):
            dropped.add(index)
        else:
            before = index
    kept = [index for index in range(len(values)) if index not in dropped]
    if len(kept) > 3 and all(apart(kept[0], other) for other in kept[1:4]) and not apart(kept[1], kept[2]):
        dropped.add(kept.pop(0))
    if len(kept) > 1:
        last, previous = kept[-1], kept[-2]
        jumped = span is not None and abs(values[last] - values[previous]) > abs(span) / 2
        if apart(last, previous) or (jumped and off_the_line(last)):
            dropped.add(last)
    return sorted(dropped)


def _slopes(years: Sequence[float], values: Sequence[float]) -> list[float]:
    return sorted((values[j] - values[i]) / (years[j] - years[i]) for i, j in combinations(range(len(values)), 2))


def _level(years: Sequence[float], values: Sequence[float], slope: float, at_year: float) -> float:
    return median(value + slope * (at_year - year) for year, value in zip(years, values, strict=True))


@cache
def _slopes_outside_interval(count: int, confidence: float) -> int:
    """From the exact distribution of Kendall's statistic; -1 if even the extreme slopes fall short."""
    chances = [1.0]
    for size in range(2, count + 1):
        sums = [0.0, *accumulate(chances)]
        chances = [
            (sums[min(k + 1, len(chances))] - sums[max(0, k + 1 - size)]) / size for k in range(len(chances) + size - 1)
        ]
    return sum(tail <= (1 - confidence) / 2 + 1e-12 for tail in accumulate(chances)) - 1
