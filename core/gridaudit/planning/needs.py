"""Needs: each reason for work that the plan must fund, with its priority and its deadline."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from gridaudit.advice.model import Reason, Recommendation
from gridaudit.advice.review import Review
from gridaudit.base.actions import PRIORITIES, URGENT, WORK, Action, Priority
from gridaudit.planning.choices import Rank
from gridaudit.site.planning import PlanningSettings


@dataclass(frozen=True, eq=False)
class Need:
    """One reason to work on one subject. `advice` is the recommendation that holds the `reason`, or supersedes it.

    A `deadline` that has passed is the audit date. With none, any year of the plan is in time.
    """

    advice: Recommendation
    subject: str
    action: Action
    reason: Reason
    priority: Priority
    deadline: date | None

    @property
    def is_mandatory(self) -> bool:
        return self.reason.rule.mandatory

    @property
    def rank(self) -> Rank:
        by_priority = {"critical": Rank.CRITICAL, "high": Rank.HIGH}.get(self.priority, Rank.LESSER)
        return Rank.MANDATORY if self.is_mandatory else by_priority

    @property
    def urgency(self) -> tuple[int, int, date]:
        return self.rank, PRIORITIES.index(self.priority), self.deadline or date.max


def needs_of(audit: Review) -> list[Need]:
    """The audit's needs, the most urgent first, and otherwise in the order of the advice."""
    lowest = audit.site.settings(PlanningSettings).fund_advice
    funded = () if lowest == "none" else PRIORITIES[: PRIORITIES.index(lowest) + 1]
    every = (need for advice in audit.recommendations for need in _reasons_for_work(advice, audit.site.as_of))
    return sorted(
        (need for need in every if need.is_mandatory or need.priority in funded), key=lambda need: need.urgency
    )


def _reasons_for_work(advice: Recommendation, today: date) -> Iterator[Need]:
    """The reasons that make needs.

    An urgent test is work too. Advice that rests only on a saving is left to compete as work that pays.
    """
    found = []
    for item in (advice, *advice.supersedes):
        for reason in item.reasons:
            rule = reason.rule
            is_urgent = rule.priority in URGENT
            is_work = item.action in WORK or (item.action == "test" and is_urgent and item is advice)
            if rule.mandatory or (is_work and (is_urgent or not reason.is_money)):
                deadline = max(today, reason.deadline) if reason.deadline else today if rule.mandatory else None
                found.append(Need(advice, item.subject, item.action, reason, rule.priority, deadline))
    # A score that sums up the findings falls when they are mended.
    for need in found:
        is_a_summary = need.reason.sums_up and need.action == "repair" and not need.is_mandatory
        if not (is_a_summary and any(need.priority in URGENT and not need.reason.sums_up for need in found)):
            yield need
    if advice.action in WORK and advice.priority in URGENT and all(need.priority not in URGENT for need in found):
        # It has taken over the urgency of a check that it supersedes.
        yield Need(advice, advice.subject, advice.action, advice.reasons[0], advice.priority, advice.deadline)
