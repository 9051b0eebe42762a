"""From age and symptoms to a score, and from a score to a failure rate."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property
from typing import NamedTuple, cast

from gridaudit import Asset, Classification, Context, Default, FailureRate, Site, Step, Symptom, Text, classify

from . import formulas
from .evidence import Evidence
from .models import HealthColumns, HealthSettings
from .own_failures import Tally, tallies
from .typical import Typical, typical

_AS_RATE = Default(
    "failure_rate_per_year", "Failure rate where none is given", Text("from the health score"), trust="placeholder"
)
_RATE_COLUMNS = ("failure_rate_per_year", "aged_failure_rate_per_year")
_OWN_RATES = (*_RATE_COLUMNS, "failure_rate_per_hour", "lifetime_law")
_CURVE = "(1 + {x} + {x} ^ 2 / 2 + {x} ^ 3 / 6)"


class Health(NamedTuple):
    """`own_score` leaves out its parts' symptoms, and `lasting_score` also all that can be mended.

    Without an age or a life the scores are the least that the symptoms allow.
    """

    age_years: float
    life_years: float | None
    age_score: float
    score: float
    own_score: float
    lasting_score: float
    worst_factor: float
    kind: Classification
    usual: Typical
    steps: list[Step]
    defaults: list[Default]

    def ageing_rate(self, score: float) -> float:
        return formulas.ageing_rate(score, self.age_years, self.life_years) if self.life_years else 0.0


class Scorer:
    def __init__(self, context: Context) -> None:
        self._site, self._today, self.evidence = context.site, context.audit_date, Evidence(context)
        self._settings = context.site.settings(HealthSettings)
        self._known: dict[str, Health | None] = {}

    def health(self, site: Site, asset: Asset, day: date) -> Health | None:
        if site is not self._site or day != site.as_of:
            return self._health(site, asset, day)
        if asset.id not in self._known:
            self._known[asset.id] = self._health(site, asset, day)
        return self._known[asset.id]

    def failure_rate(self, site: Site, asset: Asset, given: FailureRate) -> FailureRate:
        """A given rate is that of a typical unit of its age. One installed after the audit starts as new."""
        start = cast(date, asset.commissioned) if self.evidence.is_renewed(asset) else self._today
        if given.basis == "fallback" or (given.per_year is not None and not self.evidence.of(site, asset)):
            return given
        health = self.health(site, asset, start)
        if health is None:
            return given
        if given.per_year is not None:
            return _with_condition(given, given.per_year, health)
        has_part_of_one = given.missing[0] not in _RATE_COLUMNS or asset.aged_failure_rate_per_year is not None
        k_percent = self.k_percent(health)
        if k_percent is None or has_part_of_one or health.life_years is None:
            return given
        tally = self._tallies.get(health.kind.family)
        # What can be mended multiplies the rate by a steady factor. Only the rest of the score ages.
        lasting = min(health.lasting_score, health.own_score)
        speed, years = health.ageing_rate(lasting), max(0, (site.as_of - start).days) / 365.25
        steady_k = (
            k_percent * formulas.failure_probability(health.own_score, 1) / formulas.failure_probability(lasting, 1)
        )
        step = (
            probability_step(formulas.future_score(lasting, speed, years), steady_k)
            if years
            else probability_step(health.own_score, k_percent)
        )
        return FailureRate(
            cast(float, step.result),
            "fallback",
            (*(() if tally is None else [tally.step()]), step),
            (_AS_RATE, *health.defaults, *health.usual.rate_defaults),
            shares=health.usual.shares,
            outlook=formulas.Outlook(lasting, speed, steady_k / 100) if years == 0 else None,
            repair_hours=health.usual.repair_hours,
        )

    def k_percent(self, health: Health) -> float | None:
        """The library's constant, as the site's setting and its log of failures correct it."""
        tally = self._tallies.get(health.kind.family)
        factor = self._settings.library_rate_factor * (tally.factor if tally else 1.0)
        return health.usual.k_percent and health.usual.k_percent * factor

    @cached_property
    def _tallies(self) -> dict[str | None, Tally]:
        def expected_per_year(asset: Asset) -> float | None:
            health = self.health(self._site, asset, self._today)
            if not (health and health.usual.k_percent) or len(asset.missing(*_OWN_RATES)) < len(_OWN_RATES):
                return None
            k = health.usual.k_percent * self._settings.library_rate_factor / 100
            return formulas.failure_probability(health.own_score, k) * (1 - health.usual.shares.incipient)

        return tallies(self._site, self._today, expected_per_year)

    def _health(self, site: Site, asset: Asset, day: date) -> Health | None:
        age, symptoms = asset.age_years(day), self.evidence.of(site, asset)
        if age is None and not symptoms:
            return None
        given, kind = asset.columns(HealthColumns), classify(site, asset)
        usual = typical(asset, kind)
        defaults = [*usual.life_defaults, *(self.evidence.defaults(asset) if symptoms else ())]
        if usual.normal_life_years is None or age is None:
            if not any(symptom.least_score > formulas.NEW for symptom in symptoms):
                return None
            life_years, initial = None, formulas.NEW
            steps = [Step("Score from age: not known, so that of a new unit is used", initial)]
        else:
            duty, location = given.duty_factor or 1, given.location_factor or 1
            life_years = usual.normal_life_years / (duty * location)
            initial = formulas.initial_score(age, life_years)
            inputs = {
                "normal": usual.normal_life_years,
                "duty": duty,
                "location": location,
                "age": age,
                "L": life_years,
            }
            steps = [
                Step("Expected life, L", life_years, "years", "{normal} / ({duty} × {location})", inputs),
                Step("Score from age", initial, "", "min(5.5, 0.5 × exp(min(3, ln(11) × {age} / {L})))", inputs),
            ]
        most = 4 if kind.family == "transformer" else 2
        score = own_score = lasting_score = _score(initial, symptoms, most, steps)
        if len(own := [symptom for symptom in symptoms if not symptom.of_part]) < len(symptoms):
            own_score = lasting_score = _score(initial, own, most, [])
            steps.append(Step("Score without its parts, which sets its failure rate", own_score))
        if len(lasting := [symptom for symptom in own if not symptom.mended_by]) < len(own):
            lasting_score = _score(initial, lasting, most, [])
            steps.append(Step("Score once all that can be mended has been", lasting_score))
        factor = max((max(s.factor, s.least_score / max(initial, 4)) for s in own), default=1.0)
        return Health(
            age or 0.0, life_years, initial, score, own_score, lasting_score, factor, kind, usual, steps, defaults
        )


def _score(initial: float, symptoms: Sequence[Symptom], most: int, steps: list[Step]) -> float:
    """The factors, then the lowest cap, then the highest collar."""
    if not symptoms:
        return initial
    groups: dict[str, list[float]] = defaultdict(list)
    for symptom in symptoms:
        groups[symptom.group].append(symptom.factor)
        steps.append(Step(Text("Factor: {symptom}", symptom=symptom.label), symptom.factor))
        if symptom.least_score > formulas.NEW:
            steps.append(Step("It sets a least score", symptom.least_score))
    factor = _combined([_combined(factors, 2, steps) for factors in groups.values()], most, steps)
    cap, collar = min(s.most_score for s in symptoms), min(10.0, max(s.least_score for s in symptoms))
    score = max(collar, min(cap, initial * factor))
    inputs = {"least": collar, "most": cap, "initial": initial, "factor": factor}
    steps.append(Step("Health score", score, "", "max({least}, min({most}, {initial} × {factor}))", inputs))
    return score


def _combined(factors: list[float], most: int, steps: list[Step]) -> float:
    leading, others = formulas.combined_factor(factors, most)
    if not others:
        return leading
    factor = leading + sum(other - 1 for other in others) / 1.5
    inputs = {f"f{number}": value for number, value in enumerate([leading, *others], start=1)}
    excess = " + ".join(f"{{{name}}} − 1" for name in list(inputs)[1:])
    steps.append(Step("Factors combined", factor, "", f"{{f1}} + ({excess}) / 1.5", inputs))
    return factor


def _with_condition(given: FailureRate, per_year: float, health: Health) -> FailureRate:
    factor = formulas.failure_probability(health.own_score, 1) / formulas.failure_probability(health.age_score, 1)
    if factor == 1:
        return given
    inputs = {"x": 1.087 * max(health.own_score, 4), "y": 1.087 * max(health.age_score, 4)}
    label = Text(
        "Effect of condition: a score of {score} against {typical} from age alone, each × 1.087 and at least 4",
        score=health.own_score,
        typical=health.age_score,
    )
    rate = {"rate": per_year, "factor": factor}
    steps = (
        Step(label, factor, "", f"{_CURVE} / {_CURVE.replace('x', 'y')}", inputs),
        Step("Failure rate in this condition", per_year * factor, "1/year", "{rate} × {factor}", rate),
    )
    defaults = (*given.defaults, *health.defaults)
    return replace(
        given, per_year=per_year * factor, steps=given.steps + steps, defaults=defaults, condition_factor=factor
    )


def probability_step(score: float, k_percent: float) -> Step:
    probability = formulas.failure_probability(score, k_percent / 100)
    inputs = {"K": k_percent / 100, "x": 1.087 * max(score, 4)}
    label = Text("Failure probability, with x = 1.087 × max(score, 4)")
    return Step(label, probability, "1/year", f"{{K}} × {_CURVE}", inputs)
