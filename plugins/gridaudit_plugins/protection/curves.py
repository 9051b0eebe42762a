"""Time-current curves as straight pieces on log-log paper. Currents are in amperes and times in seconds."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

MCB_MULTIPLES = {"B": 5, "C": 10, "D": 20}
# Rating: the current that blows a gG fuse in 5 s and in 0.1 s, and its I²t at 0.01 s.
GG_POINTS = {
    2: (9.2, 23, 23),
    4: (18.5, 47, 90),
    6: (28, 72, 225),
    8: (35.2, 92, 420),
    10: (46.5, 110, 576),
    12: (55.2, 140, 750),
    16: (65, 150, 1000),
    20: (85, 200, 1800),
    25: (110, 260, 3000),
    32: (150, 350, 5000),
    40: (190, 450, 9000),
    50: (250, 610, 16000),
    63: (320, 820, 27000),
    80: (425, 1100, 46000),
    100: (580, 1450, 86000),
    125: (715, 1910, 140000),
    160: (950, 2590, 250000),
    200: (1250, 3420, 400000),
    250: (1650, 4500, 760000),
    315: (2200, 6000, 1300000),
    400: (2840, 8060, 2250000),
    500: (3800, 10600, 3800000),
    630: (5100, 14140, 7500000),
    800: (7000, 19000, 13600000),
    1000: (9500, 24000, 25000000),
    1250: (13000, 35000, 47000000),
}
# Rating: the current that blows a BS 3036 fuse in 5, 0.4 and 0.1 s.
BS_3036_POINTS = {
    5: (13, 24, 45),
    15: (43, 90, 180),
    20: (60, 130, 260),
    30: (87, 210, 450),
    45: (145, 390, 900),
    60: (205, 550, 1300),
    100: (430, 1200, 2800),
}
# Sizes between the standard's take the curve of the next one up, which errs on the slow side.
_GG_LIKE: dict[float, int] = {13: 16, 35: 40, 224: 250, 355: 400, 425: 500}
# The time of a device that opens at once.
AT_ONCE_S = 0.01
_TINY_A = 1e-6


class Piece(NamedTuple):
    """From `from_a` up to the next piece, the time is `time_s` x (`from_a` / I) ^ `exponent`."""

    from_a: float
    time_s: float
    exponent: float

    def at(self, current_a: float) -> float:
        return self.time_s * math.pow(self.from_a / current_a, self.exponent)


# Below its first piece a curve never operates.
Curve = tuple[Piece, ...]


def piece_at(curve: Curve, current_a: float) -> Piece | None:
    for piece in reversed(curve):
        if piece.from_a <= current_a:
            return piece
    return None


def time_s(curve: Curve, current_a: float) -> float:
    piece = piece_at(curve, current_a)
    return piece.at(current_a) if piece else math.inf


def at_once_from_a(curve: Curve) -> float:
    """The current from which it opens at once; infinite if it never does."""
    return next((piece.from_a for piece in curve if piece.time_s <= AT_ONCE_S * (1 + 1e-9)), math.inf)


def through_points(points: Sequence[tuple[float, float]], last_exponent: float = 0) -> Curve:
    """Log-log lines through (current, time) points in rising order. Two at one current make a step."""
    pieces = [
        Piece(low_a, low_s, math.log(low_s / high_s) / math.log(high_a / low_a))
        for (low_a, low_s), (high_a, high_s) in pairwise(points)
        if high_a > low_a
    ]
    return (*pieces, Piece(*points[-1], last_exponent))


def mcb(letter: str, rated_a: float, instantaneous_s: float) -> Curve:
    """The slowest side of the band: never below 1.45 In, then 400 / (I/In)² s, or 800 above 32 A."""
    thermal_s = 800 if rated_a > 32 else 400
    return Piece(1.45 * rated_a, thermal_s / 1.45**2, 2), Piece(MCB_MULTIPLES[letter] * rated_a, instantaneous_s, 0)


def gg_blowing_times(rated_a: float) -> float:
    """The multiple of its rating at which a gG fuse is sure to blow."""
    return 2.1 if rated_a <= 4 else 1.9 if rated_a < 16 else 1.6


def rewirable_fuse(rated_a: float) -> Curve | None:
    """None for a rating that BS 3036 does not have."""
    if rated_a not in BS_3036_POINTS:
        return None
    return through_points([(2 * rated_a, 3600), *zip(BS_3036_POINTS[int(rated_a)], (5, 0.4, 0.1), strict=True)], 2)


@lru_cache(maxsize=256)
def gg_fuse(rated_a: float) -> Curve | None:
    """None for a rating that the table does not hold."""
    rated_a = _GG_LIKE.get(rated_a, rated_a)
    if rated_a not in GG_POINTS:
        return None
    at_5_s, at_100_ms, a2s = GG_POINTS[int(rated_a)]
    conventional_s = 3600 * (4 if rated_a > 400 else 3 if rated_a > 160 else 2 if rated_a > 63 else 1)
    conventional_a = rated_a * gg_blowing_times(rated_a)
    points = [(conventional_a, conventional_s), (at_5_s, 5), (at_100_ms, 0.1), (math.sqrt(a2s / 0.01), 0.01)]
    return through_points(points, last_exponent=2)


def burn_through(points: Sequence[tuple[float, float]]) -> Curve:
    """Log-log through (current, time) points, with current x time constant beyond them."""
    first_a, first_s = points[0]
    return Piece(_TINY_A, first_a * first_s / _TINY_A, 1), *through_points(points, last_exponent=1)


@lru_cache(maxsize=1024)
def scaled(curve: Curve, factor: float) -> Curve:
    return tuple(piece._replace(time_s=piece.time_s * factor) for piece in curve)
