"""A transformer's hot spot and the ageing of its paper, by the differential equations of IEC 60076-7."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

MINUTES_A_DAY = 1440


class Cooling(NamedTuple):
    """The standard's exponents and constants, with the rises in K at rated load."""

    x: float
    y: float
    k11: float
    k21: float
    k22: float
    oil_minutes: float
    winding_minutes: float
    loss_ratio: float
    oil_rise_k: float
    gradient_k: float


# IEC 60076-7:2005, Table 5 and its examples. Each gives 98 °C at rated load and 20 °C.
COOLINGS = {
    "distribution": Cooling(0.8, 1.6, 1, 1, 2, 180, 4, 5, 55, 23),
    "ONAN": Cooling(0.8, 1.3, 0.5, 2, 2, 210, 10, 6, 52, 26),
    "ONAF": Cooling(0.8, 1.3, 0.5, 2, 2, 150, 7, 6, 52, 26),
    "OF": Cooling(1, 1.3, 1, 1.3, 1, 90, 7, 6, 56, 22),
    "OD": Cooling(1, 2, 1, 1, 1, 90, 7, 6, 49, 29),
}


def oil_rise_k(cooling: Cooling, load_pu: float) -> float:
    return float(cooling.oil_rise_k * ((1 + cooling.loss_ratio * load_pu**2) / (1 + cooling.loss_ratio)) ** cooling.x)


def gradient_k(cooling: Cooling, load_pu: float) -> float:
    return float(cooling.gradient_k * load_pu**cooling.y)


def temperatures(
    cooling: Cooling, loads_pu: Sequence[float], ambients_c: Sequence[float], step_minutes: float
) -> list[tuple[float, float]]:
    """The top oil and the hot spot at the end of each step, from a steady state. The steps are exact exponentials."""
    constants = (
        cooling.k11 * cooling.oil_minutes,
        cooling.k22 * cooling.winding_minutes,
        cooling.oil_minutes / cooling.k22,
    )
    shares = [-math.expm1(-step_minutes / minutes) for minutes in constants]
    found, state = [], list[float]()
    for load, ambient in zip(loads_pu, ambients_c, strict=True):
        gradient = gradient_k(cooling, load)
        ends = [ambient + oil_rise_k(cooling, load), cooling.k21 * gradient, (cooling.k21 - 1) * gradient]
        state = [now + share * (end - now) for now, share, end in zip(state or ends, shares, ends, strict=True)]
        found.append((state[0], state[0] + state[1] - state[2]))
    return found


def ageing_rate(hot_spot_c: float, *, is_upgraded: bool = False) -> float:
    """Days of life used in a day."""
    return (
        math.exp(15000 / 383 - 15000 / (hot_spot_c + 273))
        if is_upgraded
        else float(2 ** min(500, (hot_spot_c - 98) / 6))
    )


def repeated_day(cooling: Cooling, loads_pu: Sequence[float], ambient_c: float) -> tuple[float, float, float]:
    """The highest top oil and hot spot, and the days of life used, of a day like the one before it."""
    minutes = [loads_pu[minute * len(loads_pu) // MINUTES_A_DAY] for minute in range(MINUTES_A_DAY)] * 2
    day = temperatures(cooling, minutes, [ambient_c] * len(minutes), 1)[MINUTES_A_DAY:]
    return (
        max(oil for oil, _ in day),
        max(spot for _, spot in day),
        math.fsum(ageing_rate(spot) for _, spot in day) / len(day),
    )
