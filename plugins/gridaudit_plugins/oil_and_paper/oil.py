"""Grades of IEC 60422, and the oil score of CNAIM 2.1, Tables 203 to 207."""

from bisect import bisect_left

# The limits of good and of poor: up to 72.5 kV, up to 170 kV, and above.
_LIMITS = {
    "water": ((30, 40), (20, 30), (15, 20)),
    "acidity": ((0.15, 0.30), (0.10, 0.20), (0.10, 0.15)),
    "tension": ((28, 20), (28, 20), (28, 20)),
    "breakdown": ((40, 30), (50, 40), (60, 50)),
}
WEIGHTS = {"water": 80, "acidity": 125, "breakdown": 80}
# The top of each band: up to 20 kV, up to 72.5 kV, and above. At up to 20 kV any acidity has 2 points.
_TOPS: dict[str, tuple[tuple[float, ...], ...]] = {
    "water": ((15, 30, 40, 50), (15, 30, 40, 50), (15, 20, 30, 40)),
    "acidity": ((-1, 0.15, 0.3, 0.5), (0.1, 0.15, 0.3, 0.4), (0.05, 0.1, 0.2, 0.3)),
    "breakdown": ((30, 40, 50), (30, 40, 50), (40, 50, 60)),
}


def limits(test: str, kv: float) -> tuple[float, float]:
    return _LIMITS[test][bisect_left((72.5, 170), kv)]


def grade(value: float, good: float, poor: float) -> str:
    """Fair includes both limits."""
    if min(good, poor) <= value <= max(good, poor):
        return "fair"
    return "good" if (value < good) == (good < poor) else "poor"


def points(test: str, value: float, kv: float) -> int:
    band = bisect_left(_TOPS[test][bisect_left((20, 72.5), kv)], value)
    return (10, 4, 2, 0)[band] if test == "breakdown" else (0, 2, 4, 8, 10)[band]


def factor(score: float, kv: float) -> float:
    if kv <= 20:
        return (1.0, 1.1, 1.2, 1.4)[bisect_left((250, 500, 1000), score)]
    return (0.9, 1.0, 1.05, 1.1, 1.2)[bisect_left((50, 200, 500, 1000), score)]


def collar(score: float) -> float:
    return 5.5 if score > 1000 else 0.5
