"""Insulation forecast: a finding for each parameter, and a next test date for each asset with its parts."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import cast

from gridaudit import (
    Assessor,
    Asset,
    Context,
    Default,
    Finding,
    Measurement,
    Metric,
    NotAssessed,
    Site,
    Step,
    Text,
)

from .criteria import Criteria, CriteriaBook
from .forecast import forecast
from .history import prepare
from .models import RISES, InsulationSettings, Limit, Treatment
from .section import words_for

_OWNERS_DATE = Default("commissioned", "Commissioning date of a part where none is given", Text("that of its owner"))


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    site = context.site
    series: dict[tuple[str, str], list[Measurement]] = defaultdict(list)
    limited = {limit.parameter for limit in site.rows(Limit)} | RISES.keys()
    for row in site.rows(Measurement):
        if row.parameter in limited or row.parameter not in site.parameters:  # the rest are other plugins'
            series[row.asset, row.parameter].append(row)
    treatments: dict[str, list[Treatment]] = defaultdict(list)
    for treatment in site.rows(Treatment):
        treatments[treatment.asset].append(treatment)
    for limit in site.rows(Limit):
        if limit.asset and (limit.asset, limit.parameter) not in series:
            yield NotAssessed(
                limit.asset,
                Text("It has a limit but no readings."),
                item=limit.parameter,
                missing=("measurements",),
            )

    book = CriteriaBook(site)
    soonest: dict[str, Finding] = {}
    for (asset_id, parameter), rows in sorted(series.items()):
        family = [site.assets[asset_id], *site.owners(asset_id)]
        criteria = book.find(family[0], parameter)
        if isinstance(criteria, NotAssessed):
            yield criteria
            continue
        done = [
            t.date for whole in family for t in treatments[whole.id] if t.restarts(parameter) and t.date <= site.as_of
        ]
        for result in _assess(site, family, rows, criteria, max(done, default=None)):
            yield result
            for whole in family if isinstance(result, Finding) else ():
                soonest[whole.id] = min(
                    soonest.get(whole.id, cast(Finding, result)), cast(Finding, result), key=_next_test
                )
    for subject, finding in soonest.items():
        label = Text(
            "Earliest next test: {asset}, {parameter}", asset=finding.subject, parameter=words_for(str(finding.item))
        )
        metrics = {name: finding.metrics[name] for name in ("next_test", "days_to_test")}
        yield Finding(subject, metrics, steps=[Step(label, _next_test(finding))], defaults=finding.defaults)


def _next_test(finding: Finding) -> date:
    return cast(date, finding.metrics["next_test"])


def _assess(
    site: Site, family: Sequence[Asset], rows: Sequence[Measurement], criteria: Criteria, treated: date | None
) -> Iterator[Finding | NotAssessed]:
    asset, parameter, settings = family[0], rows[0].parameter, site.settings(InsulationSettings)
    commissioned = next((whole.commissioned for whole in family if whole.commissioned), None)
    start = max((day for day in (commissioned, treated) if day), default=None)
    history = prepare(rows, criteria, start, site.as_of, settings)
    if not history.readings:
        yield NotAssessed(asset.id, Text("It has no usable reading. {why}", why=history.notes), item=parameter)
        if history.earlier and start:
            due: dict[str, float | date] = {
                "readings": 0,
                "next_test": start,
                "days_to_test": (start - site.as_of).days,
            }
            steps = [Step("Next test: none has been made since the history started", start)]
            yield Finding(asset.id, due, item=parameter, steps=steps, notes=history.notes)
        return
    found = forecast(history, criteria, start, site.as_of, settings)
    if found.metrics["resource_coefficient"] is None:
        yield NotAssessed.lacking(asset.id, ["nominal"], item=parameter)
    elif start is None and criteria.nominal is not None:
        yield NotAssessed.lacking(asset.id, ["commissioned"], item=parameter)
    defaults = [*criteria.defaults, *history.defaults, *found.defaults]
    if commissioned and asset.commissioned is None and start == commissioned:
        defaults.append(_OWNERS_DATE)
    details = {
        "readings": [(r.day, r.value) for r in history.readings if r not in history.suspects],
        "suspects": [(r.day, r.value) for r in history.suspects],
        "earlier": [(r.day, r.value) for r in history.earlier],
        "trend_line": found.trend_line,
    }
    notes = [*history.notes, *found.notes]
    yield Finding(
        asset.id,
        found.metrics,
        item=parameter,
        steps=found.steps,
        defaults=defaults,
        notes=notes,
        details=details,
    )


_TRENDS = {
    "worsening": Text("worsening"),
    "improving": Text("improving"),
    "no_clear_trend": Text("no clear trend"),
    "too_few_readings": Text("too few readings"),
}

_METRICS = [
    Metric("last_value", "Last reading"),
    Metric("last_date", "Date of the last reading", type=date),
    Metric("limit", "Limit"),
    Metric("readings", "Readings used"),
    Metric("past_limit", "At or past the limit", type=bool),
    Metric("times_nominal", "Last reading over the value when new"),
    Metric("last_is_suspect", "Last reading suspect", type=bool),
    Metric("borne_out", "Earlier readings bear the last one out", type=bool),
    Metric("headroom", "Distance to the limit, as a share of the larger of the two"),
    Metric("outliers", "Suspect readings"),
    Metric("resource_coefficient", "Resource coefficient"),
    Metric("linear_remaining_years", "Remaining life, linear", "years"),
    Metric("guaranteed_years", "Remaining life, multi-stage", "years"),
    Metric("trend", "Trend", type=str, words=_TRENDS),
    Metric("trend_per_year", "Slope", "1/year"),
    Metric("trend_low_per_year", "Lowest slope", "1/year"),
    Metric("trend_high_per_year", "Highest slope", "1/year"),
    Metric("trend_years_to_limit", "Time to the limit on the trend", "years"),
    Metric("interval_years", "Interval to the next test", "years"),
    Metric("next_test", "Next test", type=date, calendar=True),
    Metric("days_to_test", "Time to the next test", "days"),
]
ASSESSOR = Assessor(
    "insulation_forecast",
    "Insulation forecast",
    _METRICS,
    run,
    item_metrics=[metric.name for metric in _METRICS if metric.name not in ("next_test", "days_to_test")],
)
