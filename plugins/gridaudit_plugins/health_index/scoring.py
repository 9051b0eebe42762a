"""From age and symptoms to a score, and from a score to a failure rate."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple, cast

from gridaudit import Asset, Context, Default, Device, Element, FailureRate, FailureShares, Site, Step, Symptom, Text

from . import formulas
from .evidence import Evidence
from .models import HealthColumns

_AS_SERVICE_LIFE = Default("normal_life_years", "Normal expected life where none is given", Text("the service life"))
_K = Default(
    "health_k_percent",
    "Constant K of the failure probability",
    Text("that of British distribution equipment"),
    trust="standard",
)
_AS_RATE = Default(
    "failure_rate_per_year", "Failure rate where none is given", Text("from the health score"), trust="placeholder"
)
_SHARES = FailureShares(0.45, 0.5, 0.05)
_RATE_COLUMNS = ("failure_rate_per_year", "aged_failure_rate_per_year")
_CURVE = "(1 + {x} + {x} ^ 2 / 2 + {x} ^ 3 / 6)"


class Health(NamedTuple):
    """`own_score` leaves out its parts' symptoms, and `lasting_score` also all that can be mended."""

    age_years: float
    life_years: float
    age_score: float
    score: float
    own_score: float
    lasting_score: float
    k_percent: float | None
    steps: list[Step]
    defaults: list[Default]

    def ageing_rate(self, score: float) -> float:
        return formulas.ageing_rate(score, self.age_years, self.life_years)


class Scorer:
    def __init__(self, context: Context) -> None:
        self._site, self._today, self._evidence = context.site, context.audit_date, Evidence(context)
        self._known: dict[str, Health | None] = {}

    def health(self, site: Site, asset: Asset, day: date) -> Health | None:
        if site is not self._site or day != site.as_of:
            return self._health(site, asset, day)
        if asset.id not in self._known:
            self._known[asset.id] = self._health(site, asset, day)
        return self._known[asset.id]

    def failure_rate(self, site: Site, asset: Asset, given: FailureRate) -> FailureRate:
        """A given rate is that of a typical unit of its age. One installed after the audit starts as new."""
        start = cast(date, asset.commissioned) if self._evidence.is_renewed(asset) else self._today
        if given.basis == "fallback" or (given.per_year is not None and not self._has_condition(site, asset)):
            return given
        health = self.health(site, asset, start)
        if health is None:
            return given
        if given.per_year is not None:
            return _with_condition(given, given.per_year, health)
        has_part_of_one = given.missing[0] not in _RATE_COLUMNS or asset.aged_failure_rate_per_year is not None
        if health.k_percent is None or has_part_of_one:
            return given
        speed = health.ageing_rate(health.own_score)
        years = max(0, (site.as_of - start).days) / 365.25
        score = formulas.future_score(health.own_score, speed, years)
        step = probability_step(score, health.k_percent)
        outlook = formulas.Outlook(health.own_score, speed, health.k_percent / 100) if years == 0 else None
        defaults = (_AS_RATE, *health.defaults)
        return FailureRate(cast(float, step.result), "fallback", (step,), defaults, shares=_SHARES, outlook=outlook)

    def _has_condition(self, site: Site, asset: Asset) -> bool:
        return bool(asset.columns(HealthColumns).condition_factor or self._evidence.of(site, asset))

    def _health(self, site: Site, asset: Asset, day: date) -> Health | None:
        given = asset.columns(HealthColumns)
        normal_years, age = given.normal_life_years or asset.service_life_years, asset.age_years(day)
        if normal_years is None or age is None:
            return None
        duty, location = given.duty_factor or 1, given.location_factor or 1
        life_years = normal_years / (duty * location)
        initial = formulas.initial_score(age, life_years)
        inputs = {"normal": normal_years, "duty": duty, "location": location, "age": age, "L": life_years}
        steps = [
            Step("Expected life, L", life_years, "years", "{normal} / ({duty} × {location})", inputs),
            Step("Score from age", initial, "", "min(5.5, 0.5 × exp(min(3, ln(11) × {age} / {L})))", inputs),
        ]
        defaults = [_AS_SERVICE_LIFE] if given.normal_life_years is None else []
        symptoms = self._evidence.of(site, asset)
        if symptoms:
            defaults += self._evidence.defaults(asset)
        if given.condition_factor and not self._evidence.is_renewed(asset):
            symptoms.append(
                Symptom(Text("Condition factor given"), day, factor=given.condition_factor, group="observed")
            )
        most = 4 if asset.table_name == "transformers" else 2
        score = own_score = lasting_score = _score(initial, symptoms, most, steps)
        if len(own := [symptom for symptom in symptoms if not symptom.of_part]) < len(symptoms):
            own_score = lasting_score = _score(initial, own, most, [])
            steps.append(Step("Score without its parts, which sets its failure rate", own_score))
        if len(lasting := [symptom for symptom in own if not symptom.mended_by]) < len(own):
            lasting_score = _score(initial, lasting, most, [])
            steps.append(Step("Score once all that can be mended has been", lasting_score))
        k_percent = given.health_k_percent or formulas.k_percent(asset.table_name, self._kv(asset))
        if k_percent and given.health_k_percent is None:
            defaults.append(_K)
        return Health(age, life_years, initial, score, own_score, lasting_score, k_percent, steps, defaults)

    def _kv(self, asset: Asset) -> float:
        buses = asset.buses() if isinstance(asset, Element) else (asset.bus,) if isinstance(asset, Device) else ()
        return max((getattr(self._site.assets.get(bus), "kv", None) or 0.0 for bus in buses), default=0.0)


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
    defaults = (*given.defaults, *(default for default in health.defaults if default is not _K))
    return replace(
        given, per_year=per_year * factor, steps=given.steps + steps, defaults=defaults, condition_factor=factor
    )


def probability_step(score: float, k_percent: float) -> Step:
    probability = formulas.failure_probability(score, k_percent / 100)
    inputs = {"K": k_percent / 100, "x": 1.087 * max(score, 4)}
    label = Text("Failure probability, with x = 1.087 × max(score, 4)")
    return Step(label, probability, "1/year", f"{{K}} × {_CURVE}", inputs)
