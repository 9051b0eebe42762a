"""The order of a portfolio's sites, and its result.json."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from gridaudit.base.actions import PRIORITIES
from gridaudit.base.version import VERSION
from gridaudit.portfolio.joint_plan import JointPlan
from gridaudit.portfolio.records import Advice, Summary, Words
from gridaudit.portfolio.survey import SITES_FOLDER, Survey
from gridaudit.report.views.result import RESULT_FORMAT, ladder_data, worth_data


class Group(NamedTuple):
    """The sites of one currency, by key, the most urgent first."""

    currency: str | None
    sites: dict[str, Summary]

    @property
    def known_losses(self) -> list[float]:
        return [summary.expected_loss for summary in self.sites.values() if summary.expected_loss is not None]

    @property
    def expected_loss(self) -> float | None:
        return math.fsum(self.known_losses) if self.known_losses else None

    @property
    def is_lower_bound(self) -> bool:
        return any(summary.is_lower_bound or summary.expected_loss is None for summary in self.sites.values())


def counts(summary: Summary) -> list[int]:
    return [sum(advice.priority == priority for advice in summary.advice) for priority in PRIORITIES]


def ranked(survey: Survey) -> list[Group]:
    """By the highest priority of a site's advice, then its expected loss, then how much urgent advice it has."""

    def rank(pair: tuple[str, Summary]) -> tuple[object, ...]:
        key, own = pair
        highest = min((PRIORITIES.index(advice.priority) for advice in own.advice), default=len(PRIORITIES))
        return highest, -(own.expected_loss or 0), [-count for count in counts(own)], key

    groups: dict[str | None, Group] = {}
    for key, own in sorted(((key, record.summary) for key, record in survey.records.items()), key=rank):
        groups.setdefault(own.currency, Group(own.currency, {})).sites[key] = own
    return sorted(groups.values(), key=lambda group: (-len(group.sites), group.currency or ""))


def portfolio_data(survey: Survey, groups: Sequence[Group], plan: JointPlan | None) -> dict[str, Any]:
    return {
        "format": RESULT_FORMAT,
        "gridaudit": VERSION,
        "complete": not survey.problems,
        "totals": [
            {
                "currency": group.currency,
                "sites": len(group.sites),
                "sites_with_a_loss": len(group.known_losses),
                "expected_loss": group.expected_loss,
                "expected_loss_is_lower_bound": group.is_lower_bound,
            }
            for group in groups
        ],
        "sites": [
            {
                "site": key,
                "name": summary.name,
                "folder": f"{SITES_FOLDER}/{key}",
                "as_of": summary.as_of,
                "currency": summary.currency,
                "rank": rank,
                "expected_loss": summary.expected_loss,
                "expected_loss_is_lower_bound": summary.is_lower_bound,
                "not_assessed": summary.not_assessed,
                "warnings": summary.warnings,
                "alarms": [alarm.english for alarm in summary.alarms],
                "recommendations": [_advice(advice) for advice in summary.advice],
                **({} if summary.closed is None else {"closed": [own._asdict() for own in summary.closed]}),
            }
            for group in groups
            for rank, (key, summary) in enumerate(group.sites.items(), start=1)
        ],
        "broken": [
            {"site": key, "audited_in_part": key in survey.records, "problems": problems}
            for key, problems in sorted(survey.problems.items())
        ],
        **({"plan": _plan(plan)} if plan else {}),
    }


def _advice(advice: Advice) -> dict[str, Any]:
    unset = () if advice.state else ("state", "first_advised")
    return {name: value for name, value in advice._asdict().items() if name not in unset} | {
        "title": advice.title.english
    }


def _plan(plan: JointPlan) -> dict[str, Any]:
    return {
        "currency": plan.currency,
        "budgets": plan.budgets,
        "spending": plan.spending,
        "gap": plan.selection.gap,
        "risk_removed": plan.risk_removed,
        "net_benefit": plan.net_benefit,
        **worth_data(plan),
        "carry_over": plan.budget.carry_over,
        "budget_needed": plan.selection.budget_needed,
        "work": [
            {
                "site": job.site,
                "option": job.offer.id,
                "subject": job.offer.subject,
                "title": job.offer.title.english,
                "year": job.year,
                "cost": job.cost,
                "net_benefit": job.net_benefit,
                "mandatory": job.mandatory,
            }
            for job in plan.work
        ],
        "repair_budgets": plan.budget.repairs,
        "to_price": [{"site": site, **own._asdict(), "title": own.title.english} for site, own in plan.to_price],
        "least_budgets": ladder_data(plan.least_budgets),
        "shortfalls": [
            {"site": site, **_advice(advice), "reason": why.english if isinstance(why, Words) else why}
            for site, advice, why in plan.shortfalls
        ],
        "deferred": [
            {"site": site, "option": offer.id, "reason": why} for site, offer, why in plan.deferred(english=True)
        ],
    }
