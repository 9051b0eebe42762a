"""Each asset's best time to replace and the work that pays, as findings that rules can read."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from gridaudit.assessment.runner import Assessment
from gridaudit.base.actions import WORK
from gridaudit.base.problems import PluginError
from gridaudit.base.text import Text
from gridaudit.base.working import NotAssessed, Step, Value
from gridaudit.contract.findings import Finding
from gridaudit.costing.appraisal import Appraisal, Appraiser
from gridaudit.costing.decisions import Decision
from gridaudit.costing.life_cycle_plugin import ASSESSOR
from gridaudit.lifetimes.weighing import CHART_YEARS
from gridaudit.site.assets import Asset
from gridaudit.site.columns import Default
from gridaudit.site.model import SITE
from gridaudit.site.planning import PlanningSettings

_NAME = ASSESSOR.name
_BEST_WORK = ("best_work", "best_work_year", "best_work_saving")


def has_life_cycles(assessment: Assessment) -> bool:
    return assessment.site.registry.assessors.get(_NAME) is ASSESSOR


def with_life_cycles(assessment: Assessment, appraiser: Appraiser) -> Assessment:
    """The assessment with a finding on each asset's life cycle: its best time for work, and what that saves.

    Work that an earlier call found to pay is kept, unless some now pays within the appraiser's years.
    """
    if not has_life_cycles(assessment):
        return assessment
    try:
        results = list(_results(assessment, appraiser)) if assessment.losses else []
    except PluginError as error:
        results = [NotAssessed(SITE, Text("The assessor failed: {error}", error=str(error)), assessor=_NAME)]
    findings = [finding for finding in assessment.findings if finding.assessor != _NAME]
    gaps = [gap for gap in assessment.not_assessed if gap.assessor != _NAME]
    return replace(
        assessment,
        findings=(*findings, *(result for result in results if isinstance(result, Finding))),
        not_assessed=(*gaps, *(result for result in results if isinstance(result, NotAssessed))),
    )


def _results(assessment: Assessment, appraiser: Appraiser) -> Iterator[Finding | NotAssessed]:
    site, paying = assessment.site, defaultdict(list)
    for appraisal in map(appraiser.appraise, (option for option in appraiser.options if option.cost is not None)):
        if appraisal.pays:
            paying[appraisal.option.subject].append(appraisal)
    replaceable = {option.subject for option in appraiser.options if option.renews(option.subject)}
    defaults = site.settings(PlanningSettings).defaults("discount_rate")
    for subject in (name for name in (*site.assets, SITE) if name in replaceable or name in paying):
        earlier = assessment.index.get((_NAME, subject, None))
        work = {name: earlier.metrics[name] if earlier else None for name in _BEST_WORK}
        if subject in paying:
            work = _best_work(paying[subject])
        if subject in replaceable and (finding := _replacing(site.assets[subject], appraiser, work, defaults)):
            yield finding
        elif work["best_work"]:
            yield Finding(subject, work, defaults=defaults, assessor=_NAME)
        elif subject in assessment.losses or site.assets[subject].replacement_cost is not None:
            reason = Text("Its best time to replace needs a price, and a failure rate for it and for a new unit.")
            yield NotAssessed(subject, reason, assessor=_NAME)


def _best_work(appraisals: list[Appraisal]) -> dict[str, Value]:
    best = max(appraisals, key=lambda appraisal: max(appraisal.net_benefits))
    year = max(range(len(best.net_benefits)), key=best.net_benefits.__getitem__)
    action = best.option.action if best.option.action in WORK else "other"
    saving = max(best.savings[year], best.net_benefits[year])
    return dict(zip(_BEST_WORK, (action, year + 1, saving), strict=True))


def _replacing(
    asset: Asset, appraiser: Appraiser, work: Mapping[str, Value], defaults: Sequence[Default]
) -> Finding | None:
    decision = appraiser.decisions.of(asset.id)
    weighed = decision.weighed
    option, way, outcome = decision.options[weighed.best], decision.ways[weighed.best], weighed.outcomes[weighed.best]
    if option.cost is None or not decision.counts(way):
        return None
    best_years, age_years = outcome.best_time_years, asset.age_years(appraiser.site.as_of)
    metrics = {
        "replace_in_years": best_years,
        "best_age_years": weighed.successors.age_years,
        "age_then_years": None if best_years is None or age_years is None else age_years + best_years + way.lead_years,
        "price": option.cost,
        "run_to_failure_cost": weighed.run_to_failure,
        "saving_if_replaced_now": outcome.savings[0],
        "saving_at_best_time": weighed.best_saving if best_years is not None else 0.0,
        **work,
    }
    never = weighed.run_to_failure
    costs = [[year, never - saving] for year, saving in zip(CHART_YEARS, weighed.savings_charted, strict=True)]
    notes = list(appraiser.appraise(option).notes)
    if appraiser.site.settings(PlanningSettings).discount_rate < math.expm1(appraiser.decisions.delta) * 0.999:
        notes.append(
            Text("The discount rate is taken as 0.1 %. Present costs then mean little, but their differences hold.")
        )
    steps = list(_working(decision, appraiser.decisions.delta))
    details = {"option": option.id, "cost_by_year": costs}
    return Finding(asset.id, metrics, steps=steps, defaults=defaults, notes=notes, details=details, assessor=_NAME)


def _working(decision: Decision, delta: float) -> Iterator[Step]:
    weighed, life = decision.weighed, decision.present
    option, way, chain = decision.options[weighed.best], decision.ways[weighed.best], weighed.successors
    loss, wrecks = life.today()
    v = {
        "r": math.expm1(delta),
        "cost": option.cost or 0.0,
        "L": way.lead_years,
        "t": option.outage_hours or 0.0,
        "price": decision.outage_cost_per_hour(option) or 0.0,
        "P": way.price,
        "l": loss,
        "h": wrecks,
        "A": weighed.losses,
        "B": weighed.wrecked,
        "a": chain.losses,
        "b": chain.wrecked,
        "d": chain.retired,
        "V": chain.cost,
        "never": weighed.run_to_failure,
        "now": weighed.run_to_failure - weighed.outcomes[weighed.best].savings[0],
    }
    if way.price != option.cost:
        label = Text("Price with L years of lead and t hours of outage, P")
        yield Step(label, way.price, "money", "{cost} × (1 + {r}) ^ {L} + {t} × {price}", v)
    cycle = (
        Text("A new unit and its successors, V. Each runs to failure, with discounted losses a and chance of a wreck b")
        if chain.age_years is None
        else Text(
            "A new unit and its successors, V. Each is replaced at {age} years, with discounted losses a, and "
            "discounted chances b of a wreck and d of reaching that age",
            age=chain.age_years,
        )
    )
    yield Step(cycle, chain.cost, "money", "({a} + {d} × {P}) / (1 − {b} − {d})", v)
    yield Step(
        "Yearly cost of keeping it today: its losses, less the price that a wreck spares",
        loss - wrecks * way.price,
        "money/year",
        "{l} − {h} × {P}",
        v,
    )
    yield Step(
        "Yearly cost of a new one: replacing pays once keeping costs more",
        delta * (way.price + chain.cost),
        "money/year",
        "ln(1 + {r}) × ({P} + {V})",
        v,
    )
    yield Step(
        "Running to failure: its discounted losses A, and its discounted chance of a wreck B",
        v["never"],
        "money",
        "{A} + {B} × {V}",
        v,
    )
    is_plain = not way.lead_years and not way.elsewhere
    yield Step("Replacing it now", v["now"], "money", "{P} + {V}" if is_plain else "", v)
    yield Step("Saving if replaced now", v["never"] - v["now"], "money", "{never} − {now}", v)
