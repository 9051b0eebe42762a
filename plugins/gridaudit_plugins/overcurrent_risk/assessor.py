"""Overcurrent risk: how often a breaker meets a fault that it cannot break, and what that costs."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple, cast

from gridaudit import (
    Assessor,
    Asset,
    Breaker,
    Context,
    FailureRate,
    Finding,
    Line,
    Loss,
    Metric,
    NotAssessed,
    Risk,
    Step,
    Text,
)

from .duty import Duty, Exposure, current_if_closed_ka, duty_of, guarding_breakers
from .formulas import unclipped_share_above
from .models import OvercurrentSettings

_AS_PUBLISHED = Text(
    "The published, unclipped form is used. It counts currents that no fault reaches, so it overstates the risk."
)


class _Shares(NamedTuple):
    over: float
    one: float
    three: float


class _Assessed(NamedTuple):
    """A breaker's result, which costing can use for as long as the `rates` that it rests on are the same."""

    result: Finding
    rates: Sequence[tuple[Asset, FailureRate]]


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    assessed = context.site.derived(_Assessed, dict[str, _Assessed])
    for breaker in context.site.rows(Breaker):
        duty = duty_of(context, breaker)
        context.site.network.derived((Duty, breaker.id, breaker.breaking_current_ka), partial(_greatest_ka, duty))
        if breaker.breaking_current_ka is None:
            more = duty.missing if isinstance(duty, NotAssessed) else ()
            yield NotAssessed.lacking(breaker.id, ["breaking_current_ka", *more])
        elif isinstance(duty, NotAssessed):
            yield duty
            if not breaker.closed and (current_ka := current_if_closed_ka(context, breaker)):
                metrics = dict.fromkeys(metric.name for metric in ASSESSOR.metrics)
                metrics |= {"breaking_current_ka": breaker.breaking_current_ka, "if_closed_ka": current_ka}
                yield Finding(breaker.id, metrics, steps=[Step("Fault current if it were closed", current_ka, "kA")])
        else:
            results = list(_assess(context, breaker, breaker.breaking_current_ka, duty))
            assessed[breaker.id] = _Assessed(cast(Finding, results[-1]), _rates_read(context, duty))
            yield from results


def loss(context: Context, asset: Asset) -> Loss | None:
    if isinstance(asset, Breaker):
        own = _figure(context, asset, "total_risk")
        return None if own is None else Loss(own)
    # A breaker's risk grows with the failure rate of whatever it must clear.
    site = context.site
    breakers = site.network.derived(guarding_breakers, lambda: guarding_breakers(site)).get(asset.id, ())
    risks = [_figure(context, cast(Breaker, site.assets[name]), "total_risk") or 0 for name in breakers]
    return Loss(0.0, sum(risks)) if risks else None


def wrecks(context: Context, asset: Asset) -> float:
    """Its neighbours' wrecks count as its own, since its risk pays for them all."""
    return (_figure(context, asset, "wrecks_per_year") or 0.0) if isinstance(asset, Breaker) else 0.0


def _figure(context: Context, breaker: Breaker, metric: str) -> float | None:
    rating_ka = breaker.breaking_current_ka
    if rating_ka is None:
        return None
    network = context.site.network
    if network.derived((Duty, breaker.id, rating_ka), lambda: _greatest_ka(duty_of(context, breaker))) <= rating_ka:
        return 0.0

    def assessed() -> Finding | None:
        known = context.site.derived(_Assessed, dict[str, _Assessed]).get(breaker.id)
        if known and all(context.failure_rate(asset) is rate for asset, rate in known.rates):
            return known.result
        duty = duty_of(context, breaker)
        results = _assess(context, breaker, rating_ka, duty) if isinstance(duty, Duty) else ()
        return next((result for result in results if isinstance(result, Finding)), None)

    finding = context.once((Finding, Duty, breaker.id), assessed)
    return finding.number(metric) if finding else None


def _rates_read(context: Context, duty: Duty) -> list[tuple[Asset, FailureRate]]:
    """A line's faults are counted by its own columns."""
    places = (context.site.assets[exposure.element] for exposure in duty.exposures)
    return [(place, context.failure_rate(place)) for place in places if not isinstance(place, Line)]


def _greatest_ka(duty: Duty | NotAssessed) -> float:
    return max(exposure.greatest_ka for exposure in duty.exposures) if isinstance(duty, Duty) else math.inf


def _assess(context: Context, breaker: Breaker, rating_ka: float, duty: Duty) -> Iterator[Finding | NotAssessed]:
    settings = context.site.settings(OvercurrentSettings)
    greatest_ka = max(exposure.greatest_ka for exposure in duty.exposures)
    margin_percent = 100 * (rating_ka - greatest_ka) / rating_ka
    inputs = {"Ir": rating_ka, "I": greatest_ka}
    steps = [
        *duty.steps,
        Step("Margin to the rating", margin_percent, "%", "100 × ({Ir} − {I}) / {Ir}", inputs),
    ]
    notes, defaults = list(duty.notes), list(duty.defaults)
    over = [exposure for exposure in duty.exposures if exposure.greatest_ka > rating_ka]
    yield from duty.gaps
    shaped = [exposure for exposure in over if exposure.share_above]
    # A place with no fault rate is listed and left out, unless no place has one.
    counted = [exposure for exposure in shaped if isinstance(exposure.faults, Step)] or shaped
    rated = counted if over else [exposure for exposure in duty.exposures if exposure.protected]
    faults = [cast(float, item.faults.result) for item in rated if isinstance(item.faults, Step)]
    faults_per_year = sum(faults) if faults else None
    shares = [_shares(exposure, rating_ka, settings, steps) for exposure in counted]
    overall = _overall(shares, faults, steps) if over else _Shares(0.0, 0.0, 0.0)

    risk, wrecks = Risk(0.0, 0.0, 0.0, 0.0), cast(float | None, 0.0)
    if over:
        defaults += settings.defaults("destroys_one_factor", "destroys_three_factor")
        if settings.as_published:
            notes.append(_AS_PUBLISHED)
        unrated = [item.faults for item in over if isinstance(item.faults, NotAssessed)]
        notes += [gap.reason for gap in unrated]
        yield from unrated
        risk, wrecks = Risk(None, None, None, None), None
    if over and faults_per_year is not None:
        costs, p = context.consequences(breaker), overall or _Shares(0.0, 0.0, 0.0)
        yield from costs.gaps
        wrecks, dangers = faults_per_year * (p.one + 3 * p.three), faults_per_year * p.over
        risk = costs.risk(wrecks, dangers)
        inputs = {"N": faults_per_year, "p_one": p.one, "p_three": p.three, "p_over": p.over}
        steps += [
            Step("Breakers wrecked", wrecks, "1/year", "{N} × ({p_one} + 3 × {p_three})", inputs),
            Step("Faults above the rating", dangers, "1/year", "{N} × {p_over}", inputs),
            *costs.steps,
            *risk.steps,
        ]
        defaults += costs.defaults
        notes += [gap.reason for gap in costs.gaps]
    lines = [item for item in duty.exposures if item.length_km]
    lengths_km = [
        cast(float, item.share_above(rating_ka)[-1].result) * (item.length_km or 0)
        for item in over
        if item.length_km and item.share_above
    ]
    lengths_known = bool(lines) and all(item.share_above or item not in over for item in lines)
    metrics = {
        "breaking_current_ka": rating_ka,
        "fault_current_ka": greatest_ka,
        "bus_fault_ka": duty.bus_fault_ka,
        "far_end_open_ka": duty.far_end_open_ka,
        "margin_percent": margin_percent,
        "length_over_rating_km": sum(lengths_km) if lengths_known else None,
        "faults_per_year": faults_per_year,
        **dict(zip(("p_over_rating", "p_destroys_one", "p_destroys_three"), overall or [None] * 3, strict=True)),
        "wrecks_per_year": wrecks,
        **risk.metrics(),
    }
    details = {"curves": {item.element: item.curve for item in duty.exposures if item.curve}}
    yield Finding(breaker.id, metrics, steps=steps, defaults=defaults, notes=notes, details=details)


def _shares(exposure: Exposure, rating_ka: float, settings: OvercurrentSettings, steps: list[Step]) -> _Shares:
    assert exposure.share_above
    three_ka = settings.destroys_three_factor * rating_ka
    working = [exposure.share_above(ka) for ka in (rating_ka, settings.destroys_one_factor * rating_ka, three_ka)]
    over, above_one, three = (cast(float, lines[-1].result) for lines in working)
    steps += [exposure.faults] if isinstance(exposure.faults, Step) else []
    steps += [step for lines in working for step in lines]
    near_ka, far_ka, upper = exposure.greatest_ka, exposure.least_ka, three
    if settings.as_published and above_one > 0 and three == 0 and near_ka > far_ka:
        upper = unclipped_share_above(three_ka, near_ka, far_ka)
        formula = "{I0} × {I1} / ({I0} − {I1}) × (1 / {I} − 1 / {I0})"
        steps.append(Step("The same, unclipped", upper, "", formula, {"I0": near_ka, "I1": far_ka, "I": three_ka}))
    one = min(1.0, above_one - upper)
    formula = "{lower} − {upper}" if one < 1 else "min(1, {lower} − {upper})"
    steps.append(Step("Share that wrecks the breaker alone", one, "", formula, {"lower": above_one, "upper": upper}))
    return _Shares(over, one, three)


def _overall(shares: list[_Shares], faults: list[float], steps: list[Step]) -> _Shares | None:
    if len(shares) == 1:
        return shares[0]
    if not sum(faults):
        return None
    labels = (Text("Share above the rating"), Text("Share that wrecks one"), Text("Share that wrecks three"))
    means = []
    for label, values in zip(labels, zip(*shares, strict=True), strict=True):
        means.append(sum(n * p for n, p in zip(faults, values, strict=True)) / sum(faults))
        inputs = {"N": sum(faults)}
        for number, (count, share) in enumerate(zip(faults, values, strict=True), start=1):
            inputs |= {f"N{number}": count, f"p{number}": share}
        terms = " + ".join(f"{{N{number}}} × {{p{number}}}" for number in range(1, len(faults) + 1))
        steps.append(Step(label, means[-1], "", f"({terms}) / {{N}}", inputs))
    return _Shares(*means)


ASSESSOR = Assessor(
    "overcurrent_risk",
    "Overcurrent risk",
    [
        Metric("breaking_current_ka", "Rating", "kA"),
        Metric("fault_current_ka", "Greatest current, as switched", "kA"),
        Metric("bus_fault_ka", "Whole fault current at its bus", "kA"),
        Metric("far_end_open_ka", "With the far end open", "kA"),
        Metric("if_closed_ka", "Fault current if it were closed", "kA"),
        Metric("margin_percent", "Margin", "%"),
        Metric("length_over_rating_km", "Line above the rating", "km"),
        Metric("faults_per_year", "Faults", "1/year"),
        Metric("p_over_rating", "Share above the rating"),
        Metric("p_destroys_one", "Share that wrecks one"),
        Metric("p_destroys_three", "Share that wrecks three"),
        Metric("wrecks_per_year", "Breakers wrecked", "1/year"),
        Metric("material_risk", "Material risk", "money/year"),
        Metric("social_risk", "Social risk", "money/year"),
        Metric("environmental_risk", "Environmental risk", "money/year"),
        Metric("total_risk", "Overcurrent risk", "money/year", cause="Faults above a breaker's rating"),
    ],
    run,
    loss=loss,
    follows_rates=True,
    wrecks=wrecks,
)
