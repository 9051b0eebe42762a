"""Urgent advice for which a plan has no work, and why."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from gridaudit.advice.model import Recommendation
from gridaudit.advice.review import Review
from gridaudit.base.text import Text
from gridaudit.contract.options import Option
from gridaudit.costing.appraisal import Appraisal
from gridaudit.costing.together import Orders
from gridaudit.planning.market import WORK, Duty
from gridaudit.site.columns import columns_of
from gridaudit.site.model import Site

_NOT_CAPITAL = Text("It is a check, which the plan does not budget for. Do it by its date.")
_NO_OPTION = Text("No priced option meets it. Add a price or an option.")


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
    for advice in (advice for advice in audit.recommendations if advice.priority in ("critical", "high")):
        if advice.mandatory:
            if id(advice) not in met:
                yield advice, short.get(id(advice), _NO_OPTION)
        elif advice.action not in WORK:
            if advice.subject not in renewed:
                yield advice, _NOT_CAPITAL
        elif worked_on.isdisjoint([advice.subject, *_members(audit.site, advice.subject)]):
            yield advice, lost.get((advice.subject, advice.action), _NO_OPTION)


def _members(site: Site, subject: str) -> Iterator[str]:
    """The assets that a row such as a system lists."""
    if row := site.by_id.get(subject):
        lists = (getattr(row, name) for name, spec in columns_of(type(row)).items() if spec.refers_to)
        yield from (member for ids in lists if isinstance(ids, tuple) for member in ids)
