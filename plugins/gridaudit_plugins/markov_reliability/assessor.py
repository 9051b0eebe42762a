"""Markov reliability: feeds each system's members to the chain and states the results."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from gridaudit import Assessor, Context, Default, Finding, Metric, NotAssessed, Step, Text

from .models import MarkovSettings, System

if TYPE_CHECKING:
    from .chain import Member
    from .measures import Measures

_HOURS_PER_YEAR = 8760
_NO_PLANNED = Default("planned_rate_per_year", "Planned outages where none are given", 0.0, "1/year")
_CREWS = Default("repair_crews", "Repair crews where none are given", Text("one for each member"))


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    for system in context.site.rows(System):
        yield from _assess(context, system)


def _assess(context: Context, system: System) -> Iterator[Finding | NotAssessed]:
    # These bring in scipy, which a site without systems should not wait for.
    from .chain import Member, TooManyStates
    from .measures import measure

    members, member_steps, gaps = [], [], {}
    defaults: list[Default] = []
    for asset in (context.site.assets[name] for name in system.members):
        rate, planned_per_year = context.failure_rate(asset).interrupting(), asset.planned_outages_per_year()
        repair_hours = asset.repair_hours or rate.repair_hours
        missing = rate.missing + (() if repair_hours else ("repair_hours",))
        missing += asset.missing("planned_hours") if planned_per_year else ()
        if planned_per_year is None and asset.planned_hours is not None:
            missing += ("planned_rate_per_year",)
        if missing or rate.per_year is None or repair_hours is None:
            gaps[asset.id] = missing
            continue
        defaults += [*rate.defaults, *([_NO_PLANNED] if planned_per_year is None else [])]
        planned_rate = (planned_per_year or 0) / _HOURS_PER_YEAR
        members.append(Member(rate.per_year / _HOURS_PER_YEAR, repair_hours, planned_rate, asset.planned_hours or 1))
        member_steps.append(rate.steps if asset.failure_rate_per_hour is None else ())
    if gaps:
        parts = tuple(Text("{name} ({columns:names})", name=name, columns=columns) for name, columns in gaps.items())
        columns = tuple(dict.fromkeys(column for missing in gaps.values() for column in missing))
        yield NotAssessed(system.id, Text("Members lack data: {members}.", members=parts), missing=columns)
        return

    limit = context.site.settings(MarkovSettings).max_states
    try:
        found = measure(members, system.needed(), system.repair_crews or len(members), limit, system.times_hours or ())
    except TooManyStates:
        reason = Text(
            "The model needs more than {limit} states. Split the system, or raise markov_reliability.max_states.",
            limit=limit,
        )
        yield NotAssessed(system.id, reason)
        return
    in_series = system.needed() == len(members)
    if not in_series and system.repair_crews is None:
        defaults.append(_CREWS)
    yield _system_finding(system, members, found, defaults)
    for index in sorted(range(len(members)), key=lambda index: -found.member_downtime[index]):
        name, member = system.members[index], members[index]
        forced, planned = found.member_forced[index], found.member_planned[index]
        steps = [
            *member_steps[index],
            *_member_steps(member, forced, planned, found.availability if in_series else None),
        ]
        share = found.member_downtime[index] / found.p_stopped if found.p_stopped else None
        if share is not None:
            inputs = {"own": found.member_downtime[index], "all": found.p_stopped}
            steps.append(Step("Share of downtime", share, "", "{own} / {all}", inputs))
        metrics = {"p_forced_outage": forced, "p_planned_outage": planned, "share_of_downtime": share}
        yield Finding(system.id, metrics, item=name, steps=steps, defaults=defaults)


def _member_steps(member: Member, forced: float, planned: float, series_availability: float | None) -> Iterator[Step]:
    if series_availability is None:
        yield from (
            Step("Probability of forced outage", forced),
            Step("Probability of planned outage", planned),
        )
        return
    inputs = {"A": series_availability, "λ": member.failure_rate, "r": member.repair_hours}
    yield Step("Probability of forced outage", forced, "", "{A} × {λ} × {r}", inputs)
    if member.planned_rate:
        inputs = {"A": series_availability, "ν": member.planned_rate, "d": member.planned_hours}
        yield Step("Probability of planned outage", planned, "", "{A} × {ν} × {d}", inputs)


def _system_finding(system: System, members: Sequence[Member], found: Measures, defaults: list[Default]) -> Finding:
    if system.needed() == len(members):
        steps = list(_series_steps(members, found))
        note = Text("Every member is needed. Nothing else fails while the system stands.")
    else:
        steps = list(_redundant_steps(found))
        note = Text(
            "{needed} of {count} members must work. No planned outage is begun that would stop the system, so every "
            "stop counts as forced. The probabilities solve the balance equations of {states} states.",
            needed=system.needed(),
            count=len(members),
            states=found.states,
        )
    stops_per_year, downtime_hours = found.stops_per_hour * _HOURS_PER_YEAR, found.p_stopped * _HOURS_PER_YEAR
    steps.append(Step("Downtime, with Q = 1 − A", downtime_hours, "h/year", "8760 × {Q}", {"Q": found.p_stopped}))
    mean_hours = downtime_hours / stops_per_year if stops_per_year else None
    if mean_hours is not None:
        inputs = {"downtime": downtime_hours, "outages": stops_per_year}
        steps.append(Step("Mean outage", mean_hours, "h", "{downtime} / {outages}", inputs))
    for hours in system.times_hours or ():
        working = found.curve["working"][found.curve["hours"].index(hours)]
        steps.append(Step(Text("Probability of working after {hours} h", hours=hours), working))
    metrics = {
        "availability": found.availability,
        "p_forced_outage": found.p_forced,
        "p_planned_outage": found.p_planned,
        "mttf_hours": found.mttf_hours,
        "outages_per_year": stops_per_year,
        "mean_outage_hours": mean_hours,
        "downtime_hours_per_year": downtime_hours,
        "states": found.states,
        "worst_member": max(zip(found.member_downtime, system.members, strict=True))[1],
    }
    return Finding(system.id, metrics, steps=steps, defaults=defaults, notes=[note], details={"curve": found.curve})


def _series_steps(members: Sequence[Member], found: Measures) -> Iterator[Step]:
    def total(label: Text, unit: str, symbols: str, terms: list[tuple[float, ...]]) -> Step:
        names = [[f"{symbol}{number}" for symbol in symbols] for number in range(1, len(terms) + 1)]
        formula = " + ".join(" × ".join(f"{{{name}}}" for name in factors) for factors in names)
        inputs = {
            n: v for factors, values in zip(names, terms, strict=True) for n, v in zip(factors, values, strict=True)
        }
        return Step(label, sum(math.prod(term) for term in terms), unit, formula, inputs)

    forced = total(
        Text("Repair hours per working hour, F"), "", "λr", [(m.failure_rate, m.repair_hours) for m in members]
    )
    failures = total(Text("Sum of failure rates, Λ"), "1/h", "λ", [(m.failure_rate,) for m in members])
    yield from (forced, failures)
    sums = {
        "F": sum(m.failure_rate * m.repair_hours for m in members),
        "P": sum(m.planned_rate * m.planned_hours for m in members),
        "Λ": sum(m.failure_rate for m in members),
        "N": sum(m.planned_rate for m in members),
        "A": found.availability,
    }
    if sums["N"]:
        yield total(
            Text("Planned hours per working hour, P"),
            "",
            "νd",
            [(m.planned_rate, m.planned_hours) for m in members],
        )
        yield total(Text("Sum of planned outage rates, N"), "1/h", "ν", [(m.planned_rate,) for m in members])
    yield Step("Availability, A", found.availability, "", "1 / (1 + {F} + {P})", sums)
    yield Step("Probability of forced outage", found.p_forced, "", "{A} × {F}", sums)
    yield Step("Probability of planned outage", found.p_planned, "", "{A} × {P}", sums)
    if found.mttf_hours is not None:
        yield Step("Mean time to failure", found.mttf_hours, "h", "1 / {Λ}", sums)
    yield Step("Outages", found.stops_per_hour * _HOURS_PER_YEAR, "1/year", "8760 × {A} × ({Λ} + {N})", sums)


def _redundant_steps(found: Measures) -> Iterator[Step]:
    for count, probability in enumerate(found.by_members_out):
        yield Step(Text("Probability that the number of members out is {count}", count=count), probability)
    yield Step("Availability, A", found.availability, "", "1 − {Q}", {"Q": found.p_stopped})
    yield Step("Mean time to failure", found.mttf_hours, "h")
    yield Step("Outages", found.stops_per_hour * _HOURS_PER_YEAR, "1/year")


ASSESSOR = Assessor(
    "markov_reliability",
    "Reliability of systems",
    [
        Metric("availability", "Availability"),
        Metric("p_forced_outage", "Probability of forced outage"),
        Metric("p_planned_outage", "Probability of planned outage"),
        Metric("mttf_hours", "Mean time to failure", "h"),
        Metric("outages_per_year", "Outages", "1/year"),
        Metric("mean_outage_hours", "Mean outage", "h"),
        Metric("downtime_hours_per_year", "Downtime", "h/year"),
        Metric("states", "States in the model"),
        Metric("worst_member", "Member with the most downtime", type=str),
        Metric("share_of_downtime", "Share of downtime"),
    ],
    run,
    item_metrics=["share_of_downtime"],
)
