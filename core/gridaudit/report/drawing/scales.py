"""Axes: round ends, ticks, and where a value falls between them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from gridaudit.base.text import Language
from gridaudit.contract.charts import Axis

_TICKS = 6


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    ticks: Sequence[tuple[float, str]]
    log: bool = False

    def share(self, value: float | date) -> float:
        """0 at the axis's start and 1 at its end."""
        number = as_number(value)
        if self.log:
            return math.log(max(number, self.low) / self.low) / math.log(self.high / self.low)
        return min(1.0, max(0.0, (number - self.low) / (self.high - self.low)))


def as_number(value: float | date) -> float:
    return value.year + (value.timetuple().tm_yday - 1) / 365.25 if isinstance(value, date) else value


def fit_scale(axis: Axis, values: Sequence[float | date], language: Language) -> Scale:
    numbers = [as_number(value) for value in values] or [0.0]
    if axis.log:
        positive = [number for number in numbers if number > 0] or [1.0]
        first = math.floor(math.log10(axis.low or min(positive) * 0.99))
        last = max(first + 1, math.ceil(math.log10(axis.high or max(positive) * 1.01)))
        powers = range(first, last + 1, math.ceil((last - first) / _TICKS))
        return Scale(10.0**first, 10.0**last, [(10.0**p, language.number(10.0**p)) for p in powers], log=True)

    years = any(isinstance(value, date) for value in values)
    low = axis.low if axis.low is not None else min(numbers) if years else min(0.0, *numbers)
    high = axis.high if axis.high is not None else max(numbers) if years else max(0.0, *numbers)
    if years and low == high:
        low, high = low if axis.low is not None else low - 0.5, high if axis.high is not None else high + 0.5
    step = _round_step((high - low or abs(high) or 1) / _TICKS)
    step = max(1.0, step) if years else step
    if axis.low is None:
        low = math.floor(low / step) * step
    if axis.high is None or high <= low:
        high = max(math.ceil(high / step - 1e-9) * step, low + step)
    places = [index * step for index in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
    return Scale(low, high, [(place, str(round(place)) if years else language.number(place, 6)) for place in places])


def _round_step(rough: float) -> float:
    power = 10.0 ** math.floor(math.log10(rough))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough * (1 - 1e-9))
