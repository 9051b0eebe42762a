"""The fault currents that a breaker must break, and how often."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from gridaudit import (
    Asset,
    Branch,
    Breaker,
    Bus,
    Context,
    Default,
    Element,
    Line,
    NoFaultCurrent,
    NotAssessed,
    Site,
    Step,
    Text,
    Through,
)

from . import formulas
from .models import GivenCurrents

_SHARE = "{I0} × {I1} / ({I0} − {I1}) × (1 / {I} − 1 / {I0})"
_CURVE_POINTS = 20
_DECAYED = Text(
    "Three-phase faults count with the breaking current, after the decay of near machines. "
    "Earth faults count with the initial current."
)
_AT_TERMINALS = Default(
    "faults_at_terminals",
    "Place of a fault in a transformer, machine or load",
    Text("at its terminals, the worst case"),
)


class Exposure(NamedTuple):
    """Faults on one element. `share_above` gives the share of them above a current, with its working last.

    It is None where only the greatest current is known. `protected` is false for the breaker's own bus.
    """

    element: str
    greatest_ka: float
    least_ka: float
    share_above: Callable[[float], list[Step]] | None
    faults: Step | NotAssessed
    length_km: float | None = None
    curve: Sequence[tuple[float, float]] = ()
    protected: bool = True


class Duty(NamedTuple):
    exposures: Sequence[Exposure]
    steps: Sequence[Step] = ()
    defaults: Sequence[Default] = ()
    notes: Sequence[Text] = ()
    gaps: Sequence[NotAssessed] = ()
    bus_fault_ka: float | None = None
    far_end_open_ka: float | None = None


def duty_of(context: Context, breaker: Breaker) -> Duty | NotAssessed:
    """From the breaker's given currents if it has any, and otherwise from the scheme."""
    given = breaker.columns(GivenCurrents)
    near, far = given.fault_current_near_ka, given.fault_current_far_ka
    if near is not None:
        return _given(context, breaker, near, far)
    if far is not None or not context.site.network.supplies:
        return NotAssessed.lacking(breaker.id, breaker.missing("fault_current_near_ka", "fault_current_far_ka"))
    try:
        onward_ka = breaker.breaking_current_ka or math.inf
        places = context.site.network.through(breaker, onward_ka=onward_ka, moment="breaking")
    except NoFaultCurrent as gap:
        return _at_least(context, breaker, gap.about(breaker.id))
    return _calculated(context, breaker, places)


def guarding_breakers(site: Site) -> dict[str, list[str]]:
    """For each asset whose faults are counted by its failure rate, the breakers next to it."""
    found: dict[str, list[str]] = {}
    for breaker in site.rows(Breaker):
        names = [breaker.to]
        with suppress(NoFaultCurrent):
            names += [place.asset for place in site.network.through(breaker)] if site.network.supplies else []
        for name in dict.fromkeys(names):
            found.setdefault(name, []).extend([breaker.id] if not isinstance(site.assets[name], Line | Breaker) else [])
    return found


def _at_least(context: Context, breaker: Breaker, gap: NotAssessed) -> Duty | NotAssessed:
    """Where the maximum case lacks data, the minimum case may still prove the rating too low."""
    try:
        worst = max(context.site.network.through(breaker, "min"), key=lambda place: place.currents_ka[0])
    except NoFaultCurrent:
        return gap
    least_ka = worst.currents_ka[0]
    if least_ka <= (breaker.breaking_current_ka or math.inf):
        return gap
    exposure = Exposure(worst.asset, least_ka, least_ka, None, faults_on(context, breaker, worst.asset))
    note = Text("This is the minimum case, so the true current is higher still.")
    return Duty([exposure], worst.steps, worst.defaults, [note, gap.reason], [gap])


def current_if_closed_ka(context: Context, breaker: Breaker) -> float | None:
    """For an open breaker: the larger of the fault currents on its two sides, each without the other."""
    target, study = context.site.assets[breaker.to], context.site.network.faults("max")
    other = (breaker.bus, target.id) if isinstance(target, Element) else (getattr(target, "to", target.id), None)
    currents_ka = []
    for place in ((breaker.bus, None), other):
        with suppress(NoFaultCurrent):
            currents_ka.append(study.fault("three_phase", *place).current_ka)
            currents_ka.append(study.fault("one_phase", *place).current_ka)
    return max(currents_ka, default=None)


def _given(context: Context, breaker: Breaker, near: float, far: float | None) -> Duty | NotAssessed:
    element = context.site.assets[breaker.to]
    faults, length_km = faults_on(context, breaker, element.id), _length_km(element)
    steps = [Step("Given fault current at the near end, I0", near, "kA")]
    if far is None:
        gap = NotAssessed.lacking(breaker.id, ["fault_current_far_ka"])
        return Duty([Exposure(element.id, near, near, None, faults, length_km)], steps, gaps=[gap])
    if far > near:
        return NotAssessed(breaker.id, Text("The far-end fault current is above the near-end one. Are they swapped?"))

    def share_above(current_ka: float) -> list[Step]:
        share = formulas.share_above(current_ka, near, far)
        if far < current_ka < near:
            return [Step(_share_label(current_ka), share, "", _SHARE, {"I0": near, "I1": far, "I": current_ka})]
        return [Step(_share_label(current_ka), share)]

    fractions = [index / _CURVE_POINTS for index in range(_CURVE_POINTS + 1)] if length_km else []
    curve = [(fraction * (length_km or 0), formulas.current_at(fraction, near, far)) for fraction in fractions]
    steps.append(Step("Given fault current at the far end, I1", far, "kA"))
    return Duty([Exposure(element.id, near, far, share_above, faults, length_km, curve)], steps)


def _calculated(context: Context, breaker: Breaker, places: Sequence[Through]) -> Duty:
    exposures = [_exposure(context, breaker, place) for place in places]
    greatest_ka = [exposure.greatest_ka for exposure in exposures]
    worst = places[greatest_ka.index(max(greatest_ka))]
    over = [place for place, ka in zip(places, greatest_ka, strict=True) if ka > (breaker.breaking_current_ka or 0)]
    defaults = [default for place in places for default in place.defaults]
    if any(not isinstance(context.site.assets[place.asset], Branch | Bus) for place in over):
        defaults.append(_AT_TERMINALS)
    reasons = {gap.reason: gap for place in places for gap in place.gaps}
    gaps = [
        NotAssessed(breaker.id, Text("Some faults are left out of its duty. {why}", why=why), missing=gap.missing)
        for why, gap in reasons.items()
    ]
    notes = [gap.reason for gap in gaps]
    if any(place.decayed for place in over or [worst]):
        notes.append(_DECAYED)
    if undecayed := next((place.undecayed for place in over or [worst] if place.undecayed), None):
        notes.append(
            Text("Some motors count with their initial current, which overstates the duty. {why}", why=undecayed.reason)
        )
    return Duty(
        exposures,
        [step for place in over or [worst] for step in place.steps],
        defaults,
        notes,
        gaps,
        max(place.bus_fault_ka for place in places),
        max((place.far_end_open_ka for place in places if place.far_end_open_ka), default=None),
    )


def _exposure(context: Context, breaker: Breaker, place: Through) -> Exposure:
    element, currents = context.site.assets[place.asset], place.currents_ka
    length_km, last = _length_km(element), len(currents) - 1

    def share_above(current_ka: float) -> list[Step]:
        share = formulas.share_of_curve_above(current_ka, currents)
        if not (length_km and 0 < share < 1):
            return [Step(_share_label(current_ka), share)]
        label = Text("Length of {line} on which it exceeds {current} kA", line=element.id, current=current_ka)
        inputs = {"length": share * length_km, "L": length_km}
        return [
            Step(label, share * length_km, "km"),
            Step(_share_label(current_ka), share, "", "{length} / {L}", inputs),
        ]

    shown = range(0, last + 1, last // _CURVE_POINTS) if length_km and last else ()
    return Exposure(
        element.id,
        max(currents),
        min(currents),
        None if isinstance(element, Branch) and not last else share_above,
        faults_on(context, breaker, element.id),
        length_km,
        [(place.start_km + index / last * (length_km or 0), currents[index]) for index in shown],
        place.protects,
    )


def _length_km(element: Asset) -> float | None:
    return element.length_km if isinstance(element, Line) else None


def _share_label(current_ka: float) -> Text:
    return Text("Share of faults above {current} kA", current=current_ka)


def faults_on(context: Context, breaker: Breaker, element_id: str) -> Step | NotAssessed:
    """Short circuits a year on an element."""
    element = context.site.assets[element_id]
    if isinstance(element, Line):
        if element.length_km is not None and element.fault_rate_per_km_year is not None:
            inputs = {"rate": element.fault_rate_per_km_year, "length": element.length_km}
            label = Text("Faults a year on {element}, N", element=element_id)
            return Step(label, inputs["rate"] * inputs["length"], "1/year", "{rate} × {length}", inputs)
        missing = element.missing("length_km", "fault_rate_per_km_year")
    else:
        rate = context.failure_rate(element).interrupting()
        if rate.per_year is not None:
            return Step(
                Text("Faults a year on {element}, taken as its failure rate", element=element_id),
                rate.per_year,
                "1/year",
            )
        missing = rate.missing
    reason = Text("Its money risk needs data for {element}: {columns:names}.", element=element_id, columns=missing)
    return NotAssessed(breaker.id, reason, missing=missing)
