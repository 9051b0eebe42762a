"""Urgent advice for which a plan has no work, and why."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from gridaudit.advice.model import Reason, Recommendation
from gridaudit.advice.review import Review, advised
from gridaudit.assessment.runner import assess
from gridaudit.base.actions import URGENT, WORK
from gridaudit.base.text import Text
from gridaudit.contract.options import Option
from gridaudit.costing.appraisal import Appraisal
from gridaudit.costing.together import Orders
from gridaudit.planning.market import Duty
from gridaudit.planning.verdicts import NO_OPTION
from gridaudit.site.changes import changed
from gridaudit.site.columns import columns_of
from gridaudit.site.model import Site

_NOT_CAPITAL = Text("It is a check, which the plan does not budget for. Do it by its date.")
_ONE_JOB = Text("The plan has one job for each asset, and that leaves this to be done besides. {reason}")


def unanswered(
    audit: Review,
    duties: Sequence[Duty],
    orders: Orders,
    shortfalls: Sequence[tuple[Recommendation, Text, Option | None]],
    deferred: Sequence[tuple[Appraisal, Text]],
) -> Iterator[tuple[Recommendation, Text]]:
    chosen = {option.id for option, _ in orders}
    worked_on = {name for option, _ in orders for name in option.touches()}
    renewed = {name for option, _ in orders for name in option.touches() if option.renews(name)}
    met = {id(duty.advice) for duty in duties if not chosen.isdisjoint(duty.need.options | duty.need.also)}
    short = {id(advice): why for advice, why, _ in shortfalls}
    lost = {(appraisal.option.subject, appraisal.option.action): why for appraisal, why in reversed(deferred)}
    left = _left_after_mending(audit, [option for option, _ in orders if option.subject not in renewed])
    for advice in (advice for advice in audit.recommendations if advice.priority in URGENT):
        if advice.action == "repair" and advice.subject in left and id(advice) not in short:
            yield advice, Text(_ONE_JOB.template, reason=left[advice.subject])
        elif advice.mandatory:
            if id(advice) not in met:
                yield advice, short.get(id(advice), NO_OPTION)
        elif advice.action not in WORK:
            if advice.subject not in renewed:
                yield advice, _NOT_CAPITAL
        elif worked_on.isdisjoint([advice.subject, *_members(audit.site, advice.subject)]):
            yield advice, lost.get((advice.subject, advice.action), NO_OPTION)


def _left_after_mending(audit: Review, options: Sequence[Option]) -> dict[str, Text]:
    """A plan has one job for an asset, and mending an arc does not treat the oil."""
    mended = {option.subject for option in options if option.action == "repair"}
    reasons = {
        item.subject: found
        for item in audit.recommendations
        if item.subject in mended and len(found := _urgent_repairs(item)) > 1
    }
    if not reasons:
        return {}
    changes = [change for option in options if option.subject in reasons for change in option.changes]
    read = {name for found in reasons.values() for reason in found for name in reason.assessors}
    after = advised(audit.rule_book, assess(changed(audit.site, changes, audit.site.as_of), read), None)
    return {
        item.subject: found[0].text
        for item in after.recommendations
        if item.subject in reasons and (found := _urgent_repairs(item))
    }


def _urgent_repairs(advice: Recommendation) -> list[Reason]:
    return [
        reason
        for reason in (advice.reasons if advice.action == "repair" else ())
        if reason.rule.priority in URGENT and "life_cycle" not in reason.assessors
    ]


def _members(site: Site, subject: str) -> Iterator[str]:
    """The assets that a row such as a system lists."""
    if row := site.by_id.get(subject):
        lists = (getattr(row, name) for name, spec in columns_of(type(row)).items() if spec.refers_to)
        yield from (member for ids in lists if isinstance(ids, tuple) for member in ids)
