"""The health index: age against expected life, worsened by test results."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple, cast

from gridaudit import (
    Assessor,
    Asset,
    Context,
    Default,
    Device,
    Element,
    FailureRate,
    Finding,
    Metric,
    NotAssessed,
    Step,
    Text,
)

from . import formulas
from .models import HealthColumns, HealthSettings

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
# Readings this far from their limit scatter too widely to show wear.
_SOUND_HEADROOM = 0.8


class _Health(NamedTuple):
    score: float
    rate: float
    k_percent: float | None
    steps: list[Step]
    defaults: list[Default]


class _Scorer:
    def __init__(self, context: Context) -> None:
        self._site, self._today = context.site, context.audit_date
        self._settings = context.site.settings(HealthSettings)
        self._tests: dict[str, list[Finding]] = defaultdict(list)
        for finding in context.findings("insulation_forecast"):
            if (headroom := finding.number("headroom")) is not None and headroom <= _SOUND_HEADROOM:
                for name in (finding.subject, *(owner.id for owner in context.site.owners(finding.subject))):
                    self._tests[name].append(finding)

    def health(self, asset: Asset, day: date) -> _Health | None:
        own = asset.columns(HealthColumns)
        normal_years, age = own.normal_life_years or asset.service_life_years, asset.age_years(day)
        if normal_years is None or age is None:
            return None
        v = {"normal": normal_years, "duty": own.duty_factor or 1, "location": own.location_factor or 1, "age": age}
        v["L"] = normal_years / (v["duty"] * v["location"])
        v["initial"] = formulas.initial_score(age, v["L"])
        steps = [
            Step("Expected life, L", v["L"], "years", "{normal} / ({duty} × {location})", v),
            Step("Score from age", v["initial"], "", "min(5.5, 0.5 × exp(min(3, ln(11) × {age} / {L})))", v),
        ]
        defaults = [_AS_SERVICE_LIFE] if own.normal_life_years is None else []
        is_new = age == 0 or cast(date, asset.commissioned) >= self._today
        v["factor"], v["least"] = (1.0, formulas.NEW) if is_new else self._condition(asset, steps, defaults)
        score = min(10.0, max(v["least"], v["initial"] * v["factor"]))
        steps.append(Step("Health score", score, "", "min(10, max({least}, {initial} × {factor}))", v))
        k_percent = own.health_k_percent or formulas.k_percent(asset.table_name, self._kv(asset))
        if k_percent and own.health_k_percent is None:
            defaults.append(_K)
        return _Health(score, formulas.ageing_rate(score, age, v["L"]), k_percent, steps, defaults)

    def failure_rate(self, asset: Asset, day: date) -> FailureRate | None:
        """An asset that is installed after the audit follows the normal curve from new."""
        start = day if asset.commissioned and asset.commissioned >= self._today else self._today
        health = self.health(asset, start)
        if health is None or health.k_percent is None:
            return None
        score = formulas.future_score(health.score, health.rate, (day - start).days / 365.25)
        step = _probability_step(score, health.k_percent)
        return FailureRate(cast(float, step.result), "fallback", (step,), (_AS_RATE, *health.defaults))

    def _condition(self, asset: Asset, steps: list[Step], defaults: list[Default]) -> tuple[float, float]:
        settings, factor = self._settings, asset.columns(HealthColumns).condition_factor or 1.0
        tests = [
            f
            for f in self._tests.get(asset.id, ())
            if cast(date, f.metrics["last_date"]) > (asset.last_restored or date.min)
        ]
        resources = [k for finding in tests if (k := finding.number("resource_coefficient")) is not None]
        if resources and min(resources) < 1:
            inputs = {"given": factor, "spent": settings.spent_condition_factor, "k": min(resources)}
            factor = max(factor, 1 + (inputs["spent"] - 1) * (1 - inputs["k"]))
            steps.append(Step("Condition factor", factor, "", "max({given}, 1 + ({spent} − 1) × (1 − {k}))", inputs))
            defaults += settings.defaults("spent_condition_factor")
        if any(finding.metrics["past_limit"] and finding.metrics["borne_out"] for finding in tests):
            defaults += settings.defaults("past_limit_score")
            return factor, settings.past_limit_score
        return factor, formulas.NEW

    def _kv(self, asset: Asset) -> float:
        buses = asset.buses() if isinstance(asset, Element) else (asset.bus,) if isinstance(asset, Device) else ()
        return max((getattr(self._site.assets.get(bus), "kv", None) or 0.0 for bus in buses), default=0.0)


def _probability_step(score: float, k_percent: float) -> Step:
    probability = formulas.failure_probability(score, k_percent / 100)
    inputs = {"K": k_percent / 100, "x": 1.087 * max(score, 4)}
    label = Text("Failure probability, with x = 1.087 × max(score, 4)")
    return Step(label, probability, "1/year", "{K} × (1 + {x} + {x} ^ 2 / 2 + {x} ^ 3 / 6)", inputs)


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    scorer = _Scorer(context)
    for asset in context.site.assets.values():
        health = scorer.health(asset, context.site.as_of)
        if health is None:
            missing = asset.missing("commissioned", "service_life_years")
            if asset.table_name not in ("buses", "sources", "loads") or len(missing) < 2:
                yield NotAssessed.lacking(asset.id, missing)
            continue
        score, steps = health.score, health.steps
        metrics: dict[str, float | None] = {"health_score": score, "health_band": formulas.band(score)}
        for years in (5, 10):
            later = formulas.future_score(score, health.rate, years)
            metrics |= {f"score_in_{years}_years": later, f"band_in_{years}_years": formulas.band(later)}
        inputs = {"score": score, "b2": health.rate, "r": formulas.slowing(score)}
        formula = "min(15, {score} × exp({b2} × 10 / {r}))"
        steps.append(Step("Score in 10 years", metrics["score_in_10_years"], "", formula, inputs))
        metrics["failure_probability"] = None
        if health.k_percent:
            steps.append(_probability_step(score, health.k_percent))
            metrics["failure_probability"] = cast(float, steps[-1].result)
        costs = context.consequences(asset)
        metrics["consequence"] = (
            None if costs.material is None else math.fsum([costs.material, costs.social or 0, costs.environmental])
        )
        yield Finding(asset.id, metrics, steps=steps, defaults=health.defaults)


ASSESSOR = Assessor(
    "health_index",
    "Health index",
    [
        Metric("health_score", "Health score"),
        Metric("health_band", "Band"),
        Metric("score_in_5_years", "Score in 5 years"),
        Metric("band_in_5_years", "Band in 5 years"),
        Metric("score_in_10_years", "Score in 10 years"),
        Metric("band_in_10_years", "Band in 10 years"),
        Metric("failure_probability", "Fallback failure rate", "1/year"),
        Metric("consequence", "Cost of one failure", "money"),
    ],
    run,
    after_if_loaded=["insulation_forecast"],
    rate_source=lambda context: _Scorer(context).failure_rate,
)
