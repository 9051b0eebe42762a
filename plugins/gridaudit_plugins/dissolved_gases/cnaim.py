"""The gas score of CNAIM 2.1, Tables 208 to 214."""

from bisect import bisect_left
from collections.abc import Mapping

WEIGHTS = {"h2": 50, "ch4": 30, "c2h6": 30, "c2h4": 30, "c2h2": 120}
_HYDROCARBON = ((10, 20, 50, 150), (0, 2, 4, 10, 16))
_POINTS = {"h2": ((20, 40, 100, 200), (0, 2, 4, 10, 16)), "c2h2": ((1, 5, 20, 100), (0, 2, 4, 8, 10))}


def points(gas: str, ppm: float) -> int:
    tops_ppm, own = _POINTS.get(gas, _HYDROCARBON)
    return own[bisect_left(tops_ppm, ppm)]


def score(levels_ppm: Mapping[str, float]) -> int:
    return sum(WEIGHTS[gas] * points(gas, ppm) for gas, ppm in levels_ppm.items())


def change_factor(before: float, now: float) -> float:
    if before == 0:
        return 1.5 if now else 1.0
    return (0.9, 1.0, 1.1, 1.2, 1.5)[bisect_left((-5, 5, 25, 100), 100 * (now - before) / before)]


def collar(gas_score: float) -> float:
    return min(10.0, max(0.5, gas_score / 220))
