"""Insulation forecast: a finding for each parameter, and a test date for each asset with its parts."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from typing import Any, cast

from gridaudit import Assessor, Context, Default, Finding, NotAssessed, Site, Step, Text

from .correcting import odds_factor
from .criteria import Criteria
from .filtering import Fleet, Track, fleet_of
from .forecast import forecast
from .gathering import Record, gather
from .metrics import METRICS
from .models import InsulationSettings, Limit
from .outlook import add_outlook, log_limit, track_of
from .parameters import usual_noise
from .section import words_for
from .worsening import position_metrics, scatter_of, worsening

_OWNERS_DATE = Default("commissioned", "Commissioning date of a part where none is given", Text("that of its owner"))
_DAYS_TO = {"next_test": "days_to_test", "test_due": "days_to_test_due"}


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    site = context.site
    records = gather(site)
    read = {(record.family[0].id, parameter) for parameter in records for record in records[parameter]}
    for limit in site.rows(Limit):
        if limit.asset and (limit.asset, limit.parameter) not in read:
            reason = Text("It has a limit but no readings.")
            yield NotAssessed(limit.asset, reason, item=limit.parameter, missing=("measurements",))

    results = [result for alike in records.values() for result in _assess_parameter(site, alike)]
    dated: dict[str, list[Finding]] = defaultdict(list)
    for result in sorted(results, key=lambda result: (result.subject, result.item)):
        yield result
        if isinstance(result, Finding) and result.metrics["test_due"]:
            for whole in (result.subject, *(owner.id for owner in site.owners(result.subject))):
                dated[whole].append(result)
    for subject, findings in dated.items():
        yield _summary(subject, findings)


def _earliest(findings: Sequence[Finding], metric: str) -> Finding:
    return min(findings, key=lambda finding: cast(date, finding.metrics[metric]))


def _earliest_dates(findings: Sequence[Finding], metric: str) -> dict[str, Any]:
    earliest = _earliest(findings, metric)
    return {name: earliest.metrics[name] for name in (metric, _DAYS_TO[metric])}


def _summary(subject: str, findings: Sequence[Finding]) -> Finding:
    published, due = _earliest(findings, "next_test"), _earliest(findings, "test_due")
    steps = [
        Step(
            Text(
                "Earliest next test: {asset}, {parameter}",
                asset=published.subject,
                parameter=words_for(str(published.item)),
            ),
            published.metrics["next_test"],
        ),
        Step(
            Text("Earliest test due: {asset}, {parameter}", asset=due.subject, parameter=words_for(str(due.item))),
            due.metrics["test_due"],
        ),
    ]
    metrics = _earliest_dates(findings, "next_test") | _earliest_dates(findings, "test_due")
    return Finding(subject, metrics, steps=steps, defaults=published.defaults)


def _assess_parameter(site: Site, records: Sequence[Record]) -> Iterator[Finding | NotAssessed]:
    usual = usual_noise(records[0].parameter)
    tracks: dict[bool, list[tuple[Track, float]]] = defaultdict(list)
    for record in records:
        if isinstance(criteria := record.criteria, Criteria):
            tracks[criteria.rising] += [
                (track_of(h.readings, criteria), log_limit(h.readings, criteria))
                for h in record.histories.values()
                if h.readings
            ]
    fleets = {rising: fleet_of([track for track, _ in alike], usual) for rising, alike in tracks.items() if alike}
    fleets = {rising: own._replace(odds_factor=odds_factor(tracks[rising], own)) for rising, own in fleets.items()}
    scatter = None
    for record in records:
        if isinstance(criteria := record.criteria, NotAssessed):
            if record.latest.least_allowed is not None or record.latest.most_allowed is not None:
                continue  # its sheet's limit judges it, though that gives no forecast
            yield criteria
            if scatter is None:
                scatter = scatter_of([h.readings for other in records for h in other.histories.values()], usual.reading)
            readings = {position: history.readings for position, history in record.histories.items()}
            if found := worsening(record.family[0].id, record.parameter, readings, record.rising, scatter):
                yield replace(found, metrics={**found.metrics, "remedy": record.remedy})
        elif any(history.readings for history in record.histories.values()):
            yield from _assess(site, record, criteria, fleets[criteria.rising])
        else:
            yield from _untested(site, record)


def _untested(site: Site, record: Record) -> Iterator[Finding | NotAssessed]:
    subject, histories, start = record.family[0].id, record.histories.values(), record.start
    notes = [note for history in histories for note in history.notes]
    yield NotAssessed(subject, Text("It has no usable reading. {why}", why=notes), item=record.parameter)
    if start and any(history.earlier for history in histories):
        metrics: dict[str, Any] = {"readings": 0, "remedy": record.remedy, **position_metrics(None)}
        metrics |= dict.fromkeys(_DAYS_TO, start) | dict.fromkeys(_DAYS_TO.values(), (start - site.as_of).days)
        steps = [Step("Next test: none has been made since the history started", start)]
        yield Finding(subject, metrics, item=record.parameter, steps=steps, notes=notes)


def _assess(site: Site, record: Record, criteria: Criteria, fleet: Fleet) -> Iterator[Finding | NotAssessed]:
    """The finding of the worst position, with the others beside it."""
    last_days = {position: h.readings[-1].day for position, h in record.histories.items() if h.readings}
    if None in last_days and last_days[None] < max(last_days.values()):
        del last_days[None]  # later tests name their positions, so this history has ended
    findings = [_of_position(site, record, position, criteria, fleet) for position in last_days]
    worst, *others = sorted(findings, key=_badness, reverse=True)
    if worst.metrics["resource_coefficient"] is None:
        yield NotAssessed.lacking(worst.subject, ["nominal"], item=record.parameter)
    elif record.start is None and criteria.nominal is not None:
        yield NotAssessed.lacking(worst.subject, ["commissioned"], item=record.parameter)
    notes = [
        Text(
            "Position {position}: the last reading is {value}, and the chance of being past the limit is {chance}.",
            position=other.metrics["position"] or "—",
            value=other.metrics["last_value"],
            chance=round(other.number("p_past_limit_next_year") or 0, 2),
        )
        for other in others
    ]
    if not others:
        yield worst
        return
    elsewhere = [{**other.details, "metrics": other.metrics} for other in others]
    yield replace(
        worst,
        metrics={**worst.metrics, **_earliest_dates(findings, "test_due")},  # the positions are tested together
        notes=[*worst.notes, *notes],
        details={**worst.details, "other_positions": elsewhere},
    )


def _badness(finding: Finding) -> tuple[bool, bool, float]:
    past = bool(finding.metrics["past_limit"])
    return past and bool(finding.metrics["borne_out"]), past, finding.number("p_past_limit_next_year") or 0


def _of_position(site: Site, record: Record, position: str | None, criteria: Criteria, fleet: Fleet) -> Finding:
    asset, history, settings = record.family[0], record.histories[position], site.settings(InsulationSettings)
    found = forecast(history, criteria, record.start, site.as_of, settings)
    add_outlook(found, history.readings, criteria, fleet, site.as_of, settings)
    defaults = [*criteria.defaults, *history.defaults, *found.defaults]
    if record.commissioned and asset.commissioned is None and record.start == record.commissioned:
        defaults.append(_OWNERS_DATE)
    sound = history.readings[:-1] if history.last_is_suspect else history.readings
    details = {
        "readings": [(r.day, r.value) for r in sound],
        "suspects": [(r.day, r.value) for r in history.suspects],
        "earlier": [(r.day, r.value) for r in history.earlier],
        "trend_line": found.trend_line,
        "band": found.band,
        "rising": criteria.rising,
        "start": record.start,
        "other_positions": [],
    }
    return Finding(
        asset.id,
        {
            **found.metrics,
            "remedy": record.remedy,
            "advised_by_sheet": record.is_failed_on_its_sheet,
            **position_metrics(position),
        },
        item=record.parameter,
        steps=found.steps,
        defaults=defaults,
        notes=[*history.notes, *found.notes],
        details=details,
    )


ASSESSOR = Assessor(
    "insulation_forecast",
    "Insulation forecast",
    METRICS,
    run,
    item_metrics=[metric.name for metric in METRICS if metric.name not in (*_DAYS_TO, *_DAYS_TO.values())],
)
