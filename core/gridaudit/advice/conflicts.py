"""From the rules that fired to one ranked list, in which no reason is lost."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date, timedelta
from hashlib import sha256

from gridaudit.advice.model import Reason, Recommendation
from gridaudit.assessment.runner import Assessment
from gridaudit.base.actions import ACTIONS, PRIORITIES, Action
from gridaudit.site.model import Site


def recommend(fired: Sequence[tuple[str, Reason]], assessment: Assessment) -> tuple[Recommendation, ...]:
    site = assessment.site
    replacing = [(subject, reason.rule.supersedes) for subject, reason in fired if reason.rule.action == "replace"]
    replaced = {subject for subject, supersedes in replacing if supersedes != "never"}
    surely_replaced = {subject for subject, supersedes in replacing if supersedes == "always"}
    grouped: dict[tuple[str, Action, str | None], list[Reason]] = defaultdict(list)
    for subject, reason in fired:
        assert reason.rule.action
        yields = reason.rule.unless_replaced and reason.rule.action != "replace"
        wholes = [subject, *(owner.id for owner in site.owners(subject))] if yields else []
        winners = surely_replaced if reason.rule.mandatory else replaced
        superseded_by = next((whole for whole in wholes if whole in winners), None)
        grouped[subject, reason.rule.action, superseded_by].append(reason)
    advice = {key: _merged(key[0], key[1], reasons, site) for key, reasons in grouped.items()}
    for key in grouped:
        if whole := key[2]:
            advice[whole, "replace", None] = _absorbing(advice[whole, "replace", None], advice.pop(key))
    return ranked(advice.values(), assessment)


def advice_id(site: Site, subject: str, what: str) -> str:
    """The id of a recommendation, which is the same in any year and language.

    An unnamed site is called after its file, so that name is left out.
    """
    return "GA-" + sha256("\0".join((site.heading.name or "", subject, what)).encode()).hexdigest()[:12].upper()


def ranked(advice: Iterable[Recommendation], assessment: Assessment) -> tuple[Recommendation, ...]:
    def rank(item: Recommendation) -> tuple[int, bool, float, float, date, str, int]:
        loss = sum(assessment.losses.get(item.subject, {}).values())
        return (
            PRIORITIES.index(item.priority),
            item.routine,
            -loss,
            -assessment.danger.get(item.subject, 0.0),
            item.deadline or date.max,
            item.subject,
            ACTIONS.index(item.action),
        )

    return tuple(sorted(advice, key=rank))


def _merged(subject: str, action: Action, reasons: list[Reason], site: Site) -> Recommendation:
    as_of = site.as_of
    reasons = sorted(reasons, key=lambda reason: (PRIORITIES.index(reason.rule.priority), reason.rule.id))
    deadline = min((reason.deadline for reason in reasons if reason.deadline), default=None)
    binding = [as_of + timedelta(days=r.rule.deadline_days or 0) for r in reasons if r.rule.mandatory]
    return Recommendation(
        subject,
        action,
        reasons[0].rule.priority,
        deadline,
        tuple(reasons),
        (),
        min(binding, default=None),
        id=advice_id(site, subject, action),
    )


def _absorbing(winner: Recommendation, loser: Recommendation) -> Recommendation:
    """A replacement that has taken over the advice which it supersedes, with its priority and deadline.

    A routine check lends no date: a unit that is about to go needs no survey, and none hastens its going.
    """
    lent = None if loser.routine and winner.deadline else loser.deadline
    return replace(
        winner,
        priority=min(winner.priority, loser.priority, key=PRIORITIES.index),
        deadline=min((day for day in (winner.deadline, lent) if day), default=None),
        mandatory_by=min((day for day in (winner.mandatory_by, loser.mandatory_by) if day), default=None),
        supersedes=(*winner.supersedes, loser),
    )
