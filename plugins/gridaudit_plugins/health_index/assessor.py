"""The health index: age against expected life, worsened by test results."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import cast

from gridaudit import Assessor, Context, Finding, Metric, NotAssessed, Step

from . import formulas
from .scoring import Scorer, probability_step


def _scorer(context: Context) -> Scorer:
    return context.once(Scorer, lambda: Scorer(context))


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    site, scorer = context.site, _scorer(context)
    for asset in site.assets.values():
        health = scorer.health(site, asset, site.as_of)
        if health is None:
            missing = asset.missing("commissioned", "service_life_years")
            if asset.table_name not in ("buses", "sources", "loads") or len(missing) < 2:
                yield NotAssessed.lacking(asset.id, missing)
            continue
        score, steps, speed = health.score, list(health.steps), health.ageing_rate(health.score)
        metrics: dict[str, float | None] = {
            "health_score": score,
            "health_band": formulas.band(score),
            "age_score": health.age_score,
            "own_band": formulas.band(health.own_score),
            "lasting_score": health.lasting_score,
            "lasting_band": formulas.band(health.lasting_score),
        }
        for years in (5, 10):
            later = formulas.future_score(score, speed, years)
            metrics |= {f"score_in_{years}_years": later, f"band_in_{years}_years": formulas.band(later)}
        inputs = {"score": score, "b2": speed, "r": formulas.slowing(score)}
        formula = "min(15, {score} × exp({b2} × 10 / {r}))"
        steps.append(Step("Score in 10 years", metrics["score_in_10_years"], "", formula, inputs))
        metrics["failure_probability"] = None
        if health.k_percent:
            steps.append(probability_step(health.own_score, health.k_percent))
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
        Metric("age_score", "Score from age"),
        Metric("own_band", "Band without its parts"),
        Metric("lasting_score", "Score once all that can be mended has been"),
        Metric("lasting_band", "Band once all that can be mended has been"),
        Metric("score_in_5_years", "Score in 5 years"),
        Metric("band_in_5_years", "Band in 5 years"),
        Metric("score_in_10_years", "Score in 10 years"),
        Metric("band_in_10_years", "Band in 10 years"),
        Metric("failure_probability", "Fallback failure rate", "1/year"),
        Metric("consequence", "Cost of one failure", "money"),
    ],
    run,
    after_if_loaded=["insulation_forecast"],
    rate_model=lambda context: _scorer(context).failure_rate,
)
