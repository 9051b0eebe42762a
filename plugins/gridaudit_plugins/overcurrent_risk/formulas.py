"""Shares of a line's faults that exceed a current, when 1/I is linear in distance."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby
from operator import lt


def unclipped_share_above(current_ka: float, near_ka: float, far_ka: float) -> float:
    """S(I) = I0 I1 / (I0 - I1) x (1/I - 1/I0). It is a share only for currents between the two ends'."""
    return near_ka * far_ka / (near_ka - far_ka) * (1 / current_ka - 1 / near_ka)


def share_above(current_ka: float, near_ka: float, far_ka: float) -> float:
    """The share of evenly spread faults whose current exceeds `current_ka`. Equal ends make a step."""
    if current_ka >= near_ka:
        return 0.0
    if current_ka <= far_ka:
        return 1.0
    return unclipped_share_above(current_ka, near_ka, far_ka)


def current_at(fraction: float, near_ka: float, far_ka: float) -> float:
    return 1 / ((1 - fraction) / near_ka + fraction / far_ka)


def share_of_curve_above(current_ka: float, currents_ka: Sequence[float]) -> float:
    """For currents at evenly spaced places. In a mesh the curve may fall and rise again."""
    if len(currents_ka) == 1:
        return float(currents_ka[0] > current_ka)
    if current_ka >= max(currents_ka):
        return 0.0
    spans, parts, start = 0, 0.0, 0
    for is_above, run in groupby(currents_ka, partial(lt, current_ka)):
        if pair := currents_ka[start - 1 : start + 1] if start else ():
            parts += share_above(current_ka, max(pair), max(min(pair), 1e-9))
        start += (points := len(list(run)))
        spans += points - 1 if is_above else 0
    return (spans + parts) / (len(currents_ka) - 1)
