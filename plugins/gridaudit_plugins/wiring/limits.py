"""The limits and formulas of IEC 60364, on plain numbers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

# Pieces of (from_a, time_s, exponent): up to the next piece the time is time_s x (from_a / I) ^ exponent.
Curve = Sequence[Sequence[float]]

LEAST_VOLTAGE_FACTOR = 0.95
TOUCH_VOLTS = 50
# A loop is measured cold, and a fault finds it at working temperature.
HOT_OVER_COLD = 1.25
# A cable stands this many times its capacity for the time that a fuse takes to blow.
CABLE_OVERLOAD_TIMES = 1.45
REWIRABLE_BLOWING_TIMES = 2.0
# BS 7671 allows a ring 32 A on a cable that carries 20.
RING_TIMES = 1.6
# What a generator sustains into a fault, over its rated current, if its excitation is boosted.
GENERATOR_SUSTAINED_TIMES = 3
LEAST_PEN_MM2 = {"Cu": 10, "Al": 16}
# An earth path that is all of metal has less.
MOST_METAL_LOOP_OHM = 10
# The multiples of its rating up to which an MCB holds, and from which it trips at once.
MCB_BANDS = {"B": (3, 5), "C": (5, 10), "D": (10, 20)}
OHM_MM2_PER_M = {"Cu": 0.0225, "Al": 0.036}
REACTANCE_OHM_PER_M = 0.00008
LEAST_TESTED_A, LARGEST_TESTED_A = 3000, 10_000
_FINAL_CIRCUIT_S = {"TN": (0.8, 0.4, 0.2, 0.1), "TT": (0.3, 0.2, 0.07, 0.04)}
_OTHER_CIRCUIT_S = {"TN": 5.0, "TT": 1.0}
_TESTED_A = (LEAST_TESTED_A, 4500, 6000, LARGEST_TESTED_A)
# EN 60898-1, energy class 3, by the curve and the largest rating.
_CLASS_3_A2S = {
    "B": {
        16: (15_000, 25_000, 35_000, 70_000),
        32: (18_000, 32_000, 45_000, 90_000),
        40: (21_600, 38_400, 54_000, 108_000),
        63: (28_000, 48_000, 65_000, 135_000),
    },
    "C": {
        16: (17_000, 28_000, 40_000, 80_000),
        32: (20_000, 37_000, 52_000, 100_000),
        40: (24_000, 45_000, 63_000, 120_000),
        63: (30_000, 55_000, 75_000, 145_000),
    },
}


def volts_to_earth(kv: float) -> float:
    """The standards call 400 / √3 V 230 V."""
    return 230.0 if kv == 0.4 else 1000 * kv / math.sqrt(3)


def disconnection_s(earthing: str, volts: float, *, final: bool) -> float:
    if not final:
        return _OTHER_CIRCUIT_S[earthing]
    return _FINAL_CIRCUIT_S[earthing][sum(volts > top for top in (120.5, 231, 400.5))]


def withstand_factor(material: str, section_mm2: float) -> float:
    """k, for PVC insulation."""
    usual, large = (115, 103) if material == "Cu" else (76, 68)
    return large if section_mm2 > 300 else usual


def class_3_a2s(letter: str, rated_a: float, current_a: float) -> float | None:
    """What an MCB may let through. Beyond the largest tested current it is only the least to expect."""
    row = next((row for top_a, row in _CLASS_3_A2S[letter].items() if rated_a <= top_a), None)
    if row is None:
        return None
    for (low_a, low), (high_a, high) in pairwise(zip(_TESTED_A, row, strict=True)):
        if current_a <= high_a:
            return low + (high - low) * max(0.0, current_a - low_a) / (high_a - low_a)
    return row[-1]


def clearing_s(curves: Sequence[Curve], current_a: float) -> float:
    """By the fastest of the devices; infinite if none operates."""
    reached = ([piece for piece in curve if piece[0] <= current_a] for curve in curves)
    last = (pieces[-1] for pieces in reached if pieces)
    return min((time_s * math.pow(from_a / current_a, n) for from_a, time_s, n in last), default=math.inf)


def mcb_tripping_a(letter: str, rated_a: float, within_s: float) -> float:
    """By BS 7671 Table 41.3, where only curve D has an easier limit for 5 s."""
    return float(rated_a * MCB_BANDS["C" if letter == "D" and within_s >= _OTHER_CIRCUIT_S["TN"] else letter][1])


def tripping_a(curves: Sequence[Curve], within_s: float) -> float:
    """The least current at which one of the devices opens in that time; infinite if there is none."""
    least_a = math.inf
    for curve in curves:
        ends_a = [*(piece[0] for piece in curve[1:]), math.inf]
        for (from_a, time_s, exponent), end_a in zip(curve, ends_a, strict=True):
            if time_s <= within_s:
                least_a = min(least_a, from_a)
            elif exponent and math.log(time_s / within_s) < exponent * math.log(end_a / from_a):
                least_a = min(least_a, from_a * math.pow(time_s / within_s, 1 / exponent))
    return least_a
