"""The health score, after Ofgem's Common Network Asset Indices Methodology 2.1. Times are in years."""

import math
from bisect import bisect_right
from dataclasses import dataclass
from typing import Any

NEW = 0.5
_BAND_EDGES = (3, 5.5, 6.5, 8)


def initial_score(age: float, expected_life: float) -> float:
    return min(5.5, NEW * math.exp(min(3.0, math.log(11) * age / expected_life)))


def combined_factor(factors: list[float], most: int) -> tuple[float, list[float]]:
    """The leading factor, and those that add to it over a divider of 1.5. At most `most` take part."""
    worse = sorted((factor for factor in factors if factor > 1), reverse=True)[:most]
    taken = worse or sorted(factors)[:2] or [1.0]
    return taken[0], [factor for factor in taken[1:] if factor != 1]


def ageing_rate(score: float, age: float, expected_life: float) -> float:
    """b2. An asset that still scores as new ages at the normal rate."""
    normal = math.log(11) / expected_life
    return (
        min(2 * normal, math.log(score / NEW) / age)
        if score > NEW and age > 0
        else normal
        if score <= NEW
        else 2 * normal
    )


def slowing(score: float) -> float:
    """r: 1 below a score of 2, rising to 1.5 at 5.5."""
    return 1 + min(1.0, max(0.0, (score - 2) / 3.5)) / 2


def future_score(score: float, rate: float, years: float) -> float:
    return min(15.0, score * math.exp(min(4.0, rate * years / slowing(score))))


def failure_probability(score: float, k: float) -> float:
    x = 1.087 * max(score, 4)
    return k * (1 + x + x**2 / 2 + x**3 / 6)


@dataclass(frozen=True)
class Outlook:
    """The failure probability at each of an array of years ahead."""

    score: float
    rate: float
    k: float

    def __call__(self, years: Any) -> Any:
        import numpy as np

        x = 1.087 * np.clip(self.score * np.exp(np.minimum(4.0, self.rate * years / slowing(self.score))), 4, 15)
        return self.k * (1 + x * (1 + x * (1 / 2 + x / 6)))


def band(score: float) -> int:
    return 1 + bisect_right(_BAND_EDGES, score)
