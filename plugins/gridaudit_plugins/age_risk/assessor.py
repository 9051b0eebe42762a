"""Age risk: the failure rate at an asset's age times what a failure costs."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

from gridaudit import Assessor, Asset, Context, Finding, Loss, Metric, NotAssessed, Risk, Step, Text

from . import surveys

# Rows of these tables are often mere points of the scheme, not equipment that anyone would replace.
_POINTS = ("buses", "sources", "loads")
_LIFE_COLUMNS = ("commissioned", "service_life_years", "replacement_cost")


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    sound = {finding.subject: finding.metrics.get("sound_on_tests") for finding in context.findings("health_index")}
    for asset in context.site.assets.values():
        if asset.table_name not in _POINTS or asset.missing(*_LIFE_COLUMNS) != _LIFE_COLUMNS:
            yield from _assess(context, asset, is_sound=sound.get(asset.id) is True)


def _assess(context: Context, asset: Asset, *, is_sound: bool) -> Iterator[Finding | NotAssessed]:
    age_years, life_years = asset.age_years(context.site.as_of), asset.service_life_years
    rate, costs = context.failure_rate(asset), context.mean_consequences(asset)
    beyond = None if age_years is None or life_years is None else age_years >= life_years
    missing = [*asset.missing(*_LIFE_COLUMNS), *rate.missing]
    if rate.per_year is not None and costs.material is None:
        missing += costs.gaps[0].missing
    lacks_aged_rate = bool(beyond) and rate.basis == "ordinary"
    if lacks_aged_rate:
        missing.append("aged_failure_rate_per_year")
    if missing:
        yield NotAssessed.lacking(asset.id, missing)
    if beyond is None and (rate.per_year is None or costs.material is None):
        return
    at_this_age = None if rate.per_year is None else costs.risk(rate.per_year, rate.per_year)
    expected_loss = at_this_age.total if at_this_age else None

    steps = []
    if asset.commissioned:
        days = (context.site.as_of - asset.commissioned).days
        steps.append(Step("Age", age_years, "years", "{days} / 365.25", {"days": days}))
    steps += rate.steps
    risk, notes = Risk(None, None, None, None), []
    if beyond is False:
        risk = Risk(0.0, 0.0, 0.0, 0.0)
        notes.append(Text("Within the service life the age risk is zero; failures count as ordinary unreliability."))
    elif beyond and at_this_age and not lacks_aged_rate:
        risk = at_this_age
    if at_this_age:
        steps += [*costs.steps, *(risk.steps)]
    if rate.per_year is not None and costs.material is not None:
        yield from costs.gaps
        parts = {"C": costs.material, "H": costs.social, "E": costs.environmental}
        known = {symbol: cost for symbol, cost in parts.items() if cost is not None}
        formula = "{rate} × (" + " + ".join(f"{{{symbol}}}" for symbol in known) + ")"
        steps.append(Step("Expected loss", expected_loss, "money/year", formula, {"rate": rate.per_year, **known}))
        notes += [gap.reason for gap in costs.gaps]
    next_survey = surveys.next_survey(context.site, asset) if beyond else None
    metrics = {
        "age_years": age_years,
        "life_used": None if age_years is None or life_years is None else age_years / life_years,
        "beyond_service_life": beyond,
        "sound_on_tests": is_sound,
        "surveyed": next_survey is not None and next_survey > context.site.as_of,
        "next_survey": next_survey,
        "failure_rate_per_year": rate.per_year,
        "rate_from_library": rate.shares is not None,
        "condition_factor": rate.condition_factor,
        **risk.metrics(),
        "expected_loss": expected_loss,
    }
    defaults = (*rate.defaults, *costs.defaults) if at_this_age else ()
    if next_survey:
        defaults += context.site.settings(surveys.AgeSettings).defaults("survey_interval_years")
    yield Finding(asset.id, metrics, steps=steps, defaults=defaults, notes=notes)


def loss(context: Context, asset: Asset) -> Loss | None:
    rate = context.failure_rate(asset).per_year
    if rate is None or (costs := context.mean_consequences(asset)).material is None:
        return None
    return Loss(rate * (costs.material + (costs.social or 0) + costs.environmental))


ASSESSOR = Assessor(
    "age_risk",
    "Age risk",
    [
        Metric("age_years", "Age", "years"),
        Metric("life_used", "Age over service life"),
        Metric("beyond_service_life", "Past service life", type=bool),
        Metric("failure_rate_per_year", "Failure rate", "1/year"),
        Metric("sound_on_tests", "Recent tests are good", type=bool),
        Metric("surveyed", "Its condition survey is in date", type=bool),
        Metric("next_survey", "Next condition survey", type=date, calendar=True),
        Metric("rate_from_library", "Its rate is the library's", type=bool),
        Metric("condition_factor", "Effect of condition on its rate"),
        Metric("material_risk", "Material risk", "money/year"),
        Metric("social_risk", "Social risk", "money/year"),
        Metric("environmental_risk", "Environmental risk", "money/year"),
        Metric("total_risk", "Age risk", "money/year"),
        Metric("expected_loss", "Expected loss", "money/year", cause="Failures in service"),
    ],
    run,
    after_if_loaded=["health_index"],
    loss=loss,
    follows_rates=True,
)
