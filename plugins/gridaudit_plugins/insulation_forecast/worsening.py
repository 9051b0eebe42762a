"""A clear change for the worse in a parameter that has no limit."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from datetime import date
from itertools import pairwise
from statistics import median

from gridaudit import Finding, Step

from .history import Observation
from .robust import TREND_READINGS, theil_sen

_DEVIATIONS = 2.33  # scatter alone makes such a step once in a hundred times
_CONFIDENCE = 0.99
_NORMAL_SCATTER_PER_MAD = 1.4826
_ENOUGH_STEPS = 8


def scatter_of(histories: Sequence[Sequence[Observation]], usual_variance: float) -> float:
    """The standard deviation of a step in the logarithm: the usual one, unless the site's steps vary more."""
    steps = [
        math.log(b.value / a.value) for readings in histories for a, b in pairwise(readings) if a.value and b.value
    ]
    usual = math.sqrt(2 * usual_variance)
    if len(steps) < _ENOUGH_STEPS:
        return usual
    middle = median(steps)
    return max(usual, _NORMAL_SCATTER_PER_MAD * median(abs(step - middle) for step in steps))


def worsening(
    asset_id: str,
    parameter: str,
    by_position: Mapping[str | None, Sequence[Observation]],
    rising: bool | None,
    scatter: float,
) -> Finding | None:
    """Of the position that changed most. If it is not known which way is worse, either counts."""
    changes = []
    for position, readings in by_position.items():
        used = [reading for reading in readings[-TREND_READINGS:] if reading.value > 0]
        for sign in (1, -1) if rising is None else (1 if rising else -1,):
            logs = [sign * math.log(reading.value) for reading in used]
            if len(used) > 1 and _is_clear([reading.year for reading in used], logs, _DEVIATIONS * scatter):
                changes.append((logs[-1] - logs[0], position, used))
    if not changes:
        return None
    _, position, used = max(changes, key=lambda change: change[0])
    first, last = used[0], used[-1]
    metrics: dict[str, float | str | date | None] = {
        "first_value": first.value,
        "last_value": last.value,
        "last_date": last.day,
        "readings": len(used),
        "change_without_limit": "rises" if last.value > first.value else "falls",
        **position_metrics(position),
        **dict.fromkeys(("next_test", "days_to_test", "test_due", "days_to_test_due")),  # not those of its asset
    }
    inputs = {"last": last.value, "first": first.value}
    step = Step("Last reading over the first", last.value / first.value, "", "{last} / {first}", inputs)
    details = {"readings": [(reading.day, reading.value) for reading in used]}
    return Finding(asset_id, metrics, item=parameter, steps=[step], details=details)


def position_metrics(position: str | None) -> dict[str, str | None]:
    return {"position": position, "at_position": f", {position}" if position else ""}


def _is_clear(years: Sequence[float], logs: Sequence[float], least: float) -> bool:
    """The last reading stands clear of all the others, or ends a steady climb."""
    if logs[-1] - max(logs[:-1]) >= least:
        return True
    if logs[-1] - logs[0] < least:
        return False
    trend = theil_sen(years, logs, _CONFIDENCE)
    return trend.low > 0 if trend else all(earlier <= later for earlier, later in pairwise(logs))
