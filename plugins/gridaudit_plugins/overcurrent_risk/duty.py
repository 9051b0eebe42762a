"""The fault currents that a breaker must break, and how often."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from gridaudit import Breaker, Context, Default, Line, NotAssessed, Step, Text

from . import formulas
from .models import GivenCurrents

_SHARE = "{I0} × {I1} / ({I0} − {I1}) × (1 / {I} − 1 / {I0})"
_CURVE_POINTS = 20


@dataclass(frozen=True)
class Exposure:
    """Faults on one element. `share_above` gives the share of them above a current, with its working."""

    element: str
    greatest_ka: float
    least_ka: float
    share_above: Callable[[float], Step]
    faults: Step | NotAssessed
    length_km: float | None = None
    curve: Sequence[tuple[float, float]] = ()


@dataclass(frozen=True)
class Duty:
    exposures: Sequence[Exposure]
    steps: Sequence[Step] = ()
    defaults: Sequence[Default] = ()
    notes: Sequence[Text] = ()


def given_duty(context: Context, breaker: Breaker) -> Duty | NotAssessed:
    given = breaker.columns(GivenCurrents)
    near, far = given.fault_current_near_ka, given.fault_current_far_ka
    if near is None or far is None:
        return NotAssessed.lacking(breaker.id, breaker.missing("fault_current_near_ka", "fault_current_far_ka"))
    if far > near:
        return NotAssessed(breaker.id, Text("The far-end fault current is above the near-end one. Are they swapped?"))

    def share_above(current_ka: float) -> Step:
        share = formulas.share_above(current_ka, near, far)
        if far < current_ka < near:
            return Step(share_label(current_ka), share, "", _SHARE, {"I0": near, "I1": far, "I": current_ka})
        return Step(share_label(current_ka), share)

    element = context.site.assets[breaker.to]
    length_km = element.length_km if isinstance(element, Line) else None
    fractions = [index / _CURVE_POINTS for index in range(_CURVE_POINTS + 1)] if length_km else []
    curve = [(fraction * (length_km or 0), formulas.current_at(fraction, near, far)) for fraction in fractions]
    exposure = Exposure(element.id, near, far, share_above, faults_on(context, breaker, element.id), length_km, curve)
    steps = [
        Step("Given fault current at the near end, I0", near, "kA"),
        Step("Given fault current at the far end, I1", far, "kA"),
    ]
    return Duty([exposure], steps)


def share_label(current_ka: float) -> Text:
    return Text("Share of faults above {current} kA", current=current_ka)


def faults_on(context: Context, breaker: Breaker, element_id: str) -> Step | NotAssessed:
    """Short circuits a year on an element."""
    element, label = (
        context.site.assets[element_id],
        Text("Faults a year on {element}, N", element=element_id),
    )
    if isinstance(element, Line):
        if element.length_km is not None and element.fault_rate_per_km_year is not None:
            inputs = {"rate": element.fault_rate_per_km_year, "length": element.length_km}
            return Step(label, inputs["rate"] * inputs["length"], "1/year", "{rate} × {length}", inputs)
        missing = element.missing("length_km", "fault_rate_per_km_year")
    else:
        rate = context.failure_rate(element)
        if rate.per_year is not None:
            return Step(
                Text("Faults a year on {element}, taken as its failure rate", element=element_id),
                rate.per_year,
                "1/year",
            )
        missing = rate.missing
    reason = Text("Its money risk needs data for {element}: {columns}.", element=element_id, columns=missing)
    return NotAssessed(breaker.id, reason, missing=missing)
