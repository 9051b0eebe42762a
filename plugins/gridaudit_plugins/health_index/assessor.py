"""The health index: age against expected life, worsened by test results."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import cast

from gridaudit import Assessor, Asset, Classification, Context, Finding, Metric, NotAssessed, Step, Text, classify

from . import formulas
from .models import HealthColumns
from .scoring import Health, Scorer, probability_step
from .typical import CLASS_WORDS


def _scorer(context: Context) -> Scorer:
    return context.once(Scorer, lambda: Scorer(context))


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    site, scorer = context.site, _scorer(context)
    for asset in (asset for asset in site.assets.values() if context.is_asked_about(asset.id)):
        if health := scorer.health(site, asset, site.as_of):
            yield _finding(context, asset, health)
            if health.life_years is None:
                yield NotAssessed.lacking(asset.id, _missing(asset, health.kind))
        elif asset.table_name not in ("buses", "sources", "loads") or asset.commissioned or asset.service_life_years:
            yield NotAssessed.lacking(asset.id, _missing(asset, classify(site, asset)))


def _missing(asset: Asset, kind: Classification) -> tuple[str, ...]:
    if (
        asset.service_life_years
        or asset.columns(HealthColumns).normal_life_years
        or "normal_life_years" in kind.figures
    ):
        return ("commissioned",)
    return (*asset.missing("commissioned"), "kv" if kind.name else "equipment_class")


def _finding(context: Context, asset: Asset, health: Health) -> Finding:
    site, scorer, kind = context.site, _scorer(context), health.kind
    score, steps = health.score, list(health.steps)
    for part in (part for part in site.parts(asset.id) if classify(site, part).family == "tap_changer"):
        if (of_part := scorer.health(site, part, site.as_of)) and of_part.score > score:
            score = of_part.score
            steps.append(
                Step(Text("Health score: that of its tap changer {part}, which is worse", part=part.id), score)
            )
    metrics: dict[str, float | str | None] = {
        "health_score": score,
        "health_band": formulas.band(score),
        "age_score": health.age_score if health.life_years else None,
        "own_band": formulas.band(health.own_score),
        "lasting_score": health.lasting_score,
        "lasting_band": formulas.band(health.lasting_score),
        "sound_on_tests": scorer.evidence.is_sound(asset, health.worst_factor),
        "equipment_class": kind.name,
        "kv": kind.kv,
        "rating_mva": kind.rating_mva,
    }
    if health.life_years:
        # What can be mended stays as it is, and is not projected as ageing.
        ageing = min(health.lasting_score, score) if score == health.score else score
        speed = health.ageing_rate(ageing)
        sooner, later = (max(score, formulas.future_score(ageing, speed, years)) for years in (5, 10))
        metrics["score_in_5_years"], metrics["band_in_5_years"] = sooner, formulas.band(sooner)
        metrics["score_in_10_years"], metrics["band_in_10_years"] = later, formulas.band(later)
        inputs = {"s": score, "score": ageing, "b2": speed, "r": formulas.slowing(ageing)}
        formula = "min(15, {score} × exp({b2} × 10 / {r}))"
        steps.append(
            Step("Score in 10 years", later, "", f"max({{s}}, {formula})" if ageing < score else formula, inputs)
        )
    metrics["failure_probability"] = None
    if k_percent := scorer.k_percent(health):
        steps.append(probability_step(health.own_score, k_percent))
        metrics["failure_probability"] = probability = cast(float, steps[-1].result)
        if weight := kind.figure("relative_consequence"):
            metrics |= {"relative_consequence": weight, "relative_risk": 100 * probability * weight}
            inputs = {"p": probability, "c": weight}
            steps.append(Step("Relative risk", 100 * probability * weight, "", "100 × {p} × {c}", inputs))
    costs = context.consequences(asset)
    metrics["consequence"] = (
        None if costs.material is None else math.fsum([costs.material, costs.social or 0, costs.environmental])
    )
    notes = []
    if kind.name and kind.inferred_from:
        metrics["class_inferred_from"] = str(kind.inferred_from)
        words = CLASS_WORDS.get(kind.name, kind.name)
        notes.append(Text("Its class, {kind}, is inferred from {source}.", kind=words, source=kind.inferred_from))
    return Finding(asset.id, metrics, steps=steps, defaults=health.defaults, notes=notes)


_SOURCES = (
    Text("its type"),
    Text("its name"),
    Text("its table"),
    Text("its table and voltage"),
    Text("its nameplate tan δ"),
)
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
        Metric("failure_probability", "Failure rate from the library", "1/year"),
        Metric("sound_on_tests", "Recent tests are good", type=bool),
        Metric("equipment_class", "Equipment class", type=str, words=CLASS_WORDS),
        Metric("class_inferred_from", "Inferred from", type=str, words={str(source): source for source in _SOURCES}),
        Metric("kv", "Voltage", "kV"),
        Metric("rating_mva", "Rated power", "MVA"),
        Metric("relative_consequence", "Relative consequence"),
        Metric("relative_risk", "Relative risk", ranks=True),
        Metric("consequence", "Cost of one failure", "money"),
    ],
    run,
    after_if_loaded=["insulation_forecast"],
    rate_model=lambda context: _scorer(context).failure_rate,
)
