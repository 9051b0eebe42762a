"""How far a machine's fault current has decayed when a breaker's contacts part (after IEC 60909)."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

# A machine that feeds no more than this multiple of its rated current is far from the fault, and does not decay.
NEAR_RATIO = 2.0
_TIMES_S = (0.02, 0.05, 0.1, 0.25)
_MU = ((0.84, 0.26, 0.26), (0.71, 0.51, 0.30), (0.62, 0.72, 0.32), (0.56, 0.94, 0.38))
_Q = ((1.03, 0.12), (0.79, 0.12), (0.57, 0.12), (0.26, 0.10))


def mu(ratio: NDArray[np.float64], time_s: float) -> NDArray[np.float64]:
    """μ, for a machine that feeds `ratio` times its rated current."""
    total = np.zeros_like(ratio)
    for (floor, fading, rate), weight in zip(_MU, _weights(time_s), strict=True):
        if weight:
            total += weight * (floor + fading * np.exp(-rate * ratio))
    return np.minimum(total, 1.0)


def q(mw_per_pole_pair: float, time_s: float) -> float:
    """The further factor of an induction motor."""
    curves = (min(1.0, max(0.0, start + slope * math.log(mw_per_pole_pair))) for start, slope in _Q)
    return sum(value * weight for value, weight in zip(curves, _weights(time_s), strict=True))


def _weights(time_s: float) -> list[float]:
    """Linear between the two nearest curves. The last one holds for all later times."""
    weights = [0.0] * len(_TIMES_S)
    after = next((index for index in (1, 2) if time_s <= _TIMES_S[index]), 3)
    weights[after] = min(1.0, (time_s - _TIMES_S[after - 1]) / (_TIMES_S[after] - _TIMES_S[after - 1]))
    weights[after - 1] = 1 - weights[after]
    return weights
