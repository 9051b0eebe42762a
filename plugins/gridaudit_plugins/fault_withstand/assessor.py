"""Fault withstand: the currents through a closed device against its peak and short-time ratings."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import cast

from gridaudit import (
    Assessor,
    Breaker,
    Context,
    Default,
    Device,
    Disconnector,
    Finding,
    Metric,
    NoFaultCurrent,
    NotAssessed,
    Site,
    Step,
    Text,
)

from .models import WithstandColumns

_RATED_TIME_S = 1.0
_RATED_TIME = Default("short_time_s", "Rated duration of a short circuit", _RATED_TIME_S, "s", "standard")
_CLEARED_IN_TIME = Default("fault_duration_s", "Longest time to clear a fault", Text("within the rated duration"))


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    for device in (*context.site.rows(Breaker), *context.site.rows(Disconnector)):
        ratings = device.columns(WithstandColumns)
        if ratings.peak_withstand_ka or ratings.short_time_withstand_ka:
            yield from _assess(context.site, device, ratings)


def _assess(site: Site, device: Device, ratings: WithstandColumns) -> Iterator[Finding | NotAssessed]:
    try:
        places = site.network.through(device, moment="peak")
    except NoFaultCurrent as gap:
        yield gap.about(device.id)
        return
    gaps = [
        NotAssessed(device.id, Text("Some faults are left out of the check. {why}", why=why), missing=gap.missing)
        for why, gap in {gap.reason: gap for place in places for gap in place.gaps}.items()
    ]
    yield from gaps
    hottest = max(places, key=lambda place: max(place.currents_ka))
    sharpest = max(places, key=lambda place: place.peak_ka or 0)
    steps = [*hottest.steps, *(sharpest.steps if sharpest is not hottest else ())]
    defaults = [default for place in places for default in place.defaults]
    metrics: dict[str, float | None] = dict.fromkeys(metric.name for metric in ASSESSOR.metrics)
    if rating_ka := ratings.peak_withstand_ka:
        peak_ka = sharpest.peak_ka or 0.0
        steps.append(_margin(Text("Margin to the peak rating"), rating_ka, peak_ka))
        metrics |= {"peak_ka": peak_ka, "peak_rating_ka": rating_ka, "peak_margin_percent": _last(steps)}
    if rating_ka := ratings.short_time_withstand_ka:
        current_ka = max(hottest.currents_ka)
        kappa = min(1.999, max(1.02, (hottest.peak_ka or 0) / (math.sqrt(2) * current_ka or 1)))
        steps += _short_time(current_ka, kappa, ratings, defaults)
        metrics |= {"short_time_ka": _last(steps), "short_time_rating_ka": rating_ka}
        steps.append(_margin(Text("Margin to the short-time rating"), rating_ka, _last(steps)))
        metrics["short_time_margin_percent"] = _last(steps)
    yield Finding(device.id, metrics, steps=steps, defaults=defaults, notes=[gap.reason for gap in gaps])


def _short_time(current_ka: float, kappa: float, ratings: WithstandColumns, defaults: list[Default]) -> list[Step]:
    """The current that heats as much in the rated time. A quicker fault earns nothing, as the rating is a ceiling."""
    label = Text("Short-time current")
    if (seconds := ratings.fault_duration_s) is None:
        defaults.append(_CLEARED_IN_TIME)
        return [Step(label, current_ka, "kA")]
    if ratings.short_time_s is None:
        defaults.append(_RATED_TIME)
    m, formula = (
        dc_heat_factor(kappa, seconds),
        "(exp(4 × 50 × {Tk} × ln({κ} − 1)) − 1) / (2 × 50 × {Tk} × ln({κ} − 1))",
    )
    heat = Step("Heat of the DC component, m", m, "", formula, {"Tk": seconds, "κ": kappa})
    inputs = {"Ik": current_ka, "m": m, "Tk": seconds, "Tr": ratings.short_time_s or _RATED_TIME_S}
    heating_ka = current_ka * math.sqrt(max(1, (1 + m) * seconds / inputs["Tr"]))
    return [heat, Step(label, heating_ka, "kA", "{Ik} × √(max(1, (1 + {m}) × {Tk} / {Tr}))", inputs)]


def dc_heat_factor(kappa: float, seconds: float) -> float:
    """m of IEC 60909-0, Annex A, at 50 Hz."""
    exponent = 2 * 50 * seconds * math.log(kappa - 1)
    return math.expm1(2 * exponent) / exponent


def _margin(label: Text, rating_ka: float, current_ka: float) -> Step:
    inputs = {"Ir": rating_ka, "I": current_ka}
    return Step(label, 100 * (rating_ka - current_ka) / rating_ka, "%", "100 × ({Ir} − {I}) / {Ir}", inputs)


def _last(steps: list[Step]) -> float:
    return cast(float, steps[-1].result)


ASSESSOR = Assessor(
    "fault_withstand",
    "Fault withstand",
    [
        Metric("peak_ka", "Peak current", "kA"),
        Metric("peak_rating_ka", "Peak rating", "kA"),
        Metric("peak_margin_percent", "Margin to the peak rating", "%"),
        Metric("short_time_ka", "Short-time current", "kA"),
        Metric("short_time_rating_ka", "Short-time rating", "kA"),
        Metric("short_time_margin_percent", "Margin to the short-time rating", "%"),
    ],
    run,
    ages=False,
)
