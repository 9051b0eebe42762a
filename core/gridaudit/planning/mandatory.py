"""Mandatory advice, and which options meet it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from gridaudit.advice.model import Recommendation, Rule
from gridaudit.advice.review import Review, advised, review
from gridaudit.assessment.runner import assess
from gridaudit.base.actions import PRIORITIES
from gridaudit.contract.options import Option
from gridaudit.costing.what_ifs import rounds
from gridaudit.files.loaded import LoadedSite
from gridaudit.planning.selection import Need
from gridaudit.site.assets import DAYS_PER_YEAR
from gridaudit.site.changes import WHEN_DONE, changed, years_later
from gridaudit.site.model import SITE


class Standing(NamedTuple):
    """Advice on a changed site: whether one of its mandatory rules still fires, or can no longer be decided."""

    subject: str
    fires: bool
    undecided: bool

    def despite(self, option: Option) -> bool:
        """A renewed or treated asset has no test results yet, but any other work must show that it helps."""
        renewed = any(
            self.subject in (change.id, change.cells.get("asset")) and WHEN_DONE in change.cells.values()
            for change in option.changes
        )
        return self.fires or (self.undecided and not renewed)


def mandatory_advice(audit: Review) -> list[Recommendation]:
    """The most urgent first."""
    return sorted((item for item in audit.recommendations if item.mandatory), key=urgency)


def urgency(advice: Recommendation) -> tuple[int, date]:
    return PRIORITIES.index(advice.priority), advice.mandatory_by or date.max


def due_year(site: LoadedSite, advice: Recommendation) -> int:
    """The plan year that the deadline falls in. A deadline on an anniversary closes the year before it."""
    deadline, year = advice.mandatory_by or site.as_of, 0
    while years_later(site.as_of, year + 1) < deadline:
        year += 1
    return year


def in_service(site: LoadedSite, option: Option, year: int) -> date:
    """If it is ordered at the start of that year, counted from 0."""
    return years_later(site.as_of, year) + timedelta(days=round((option.lead_months or 0) / 12 * DAYS_PER_YEAR))


def need_for(site: LoadedSite, advice: Recommendation, options: Sequence[Option], replaced: Container[str]) -> Need:
    """`options` all meet it. A whole unit is bought for a part or a repair only if it is to be `replaced` anyway."""
    wholes = {owner.id for owner in site.owners(advice.subject)}
    if advice.action == "repair" and advice.subject not in replaced:
        wholes.add(advice.subject)
    direct = [option for option in options if not (option.subject in wholes and option.renews(option.subject))]
    also = frozenset(option.id for option in options) - {option.id for option in direct}
    deadline, due = advice.mandatory_by or site.as_of, due_year(site, advice)
    direct = [option for option in direct if in_service(site, option, 0) <= deadline] or direct
    while due and any(in_service(site, option, due) > deadline for option in direct):
        due -= 1
    return Need(frozenset(option.id for option in direct), due, also)


def standing_on(site: LoadedSite, audit: Review, advice: Sequence[Recommendation]) -> list[Standing]:
    reasons = [r for top in advice for item in (top, *top.supersedes) for r in item.reasons if r.rule.mandatory]
    read = {name for reason in reasons for name in reason.assessors}
    if "life_cycle" in read or any("asset.expected_loss" in reason.rule.condition.names for reason in reasons):
        after = review(audit.rule_book, site)
    else:
        after = advised(audit.rule_book, assess(site, read), None)
    fired = {
        (item.subject, r.rule.id)
        for top in after.recommendations
        for item in (top, *top.supersedes)
        for r in item.reasons
    }
    undecided = {(subject, entry.rule) for entry in after.not_evaluated for subject in entry.subjects}
    tested = [
        {(subject, rule.id) for subject, rule in item.mandatory_rules() if not _is_order(audit.site, subject, rule)}
        for item in advice
    ]
    return [
        Standing(item.subject, not fired.isdisjoint(own), not undecided.isdisjoint(own))
        for item, own in zip(advice, tested, strict=True)
    ]


def options_meeting(audit: Review, advice: Sequence[Recommendation], options: Sequence[Option]) -> list[list[str]]:
    """For each advice, the ids of the options after which it no longer stands."""
    site, meeting = audit.site, [list[str]() for _ in advice]
    for batch in _batches(list(_claims(site, advice, options))):
        changes = [change for option, _ in batch for change in option.changes]
        claimed = sorted({index for _, indices in batch for index in indices})
        after = standing_on(changed(site, changes, site.as_of), audit, [advice[index] for index in claimed])
        standing = dict(zip(claimed, after, strict=True))
        for option, indices in batch:
            for index in (index for index in indices if not standing[index].despite(option)):
                meeting[index].append(option.id)
    return meeting


_Claim = tuple[Option, list[int]]


def _claims(site: LoadedSite, advice: Sequence[Recommendation], options: Sequence[Option]) -> Iterator[_Claim]:
    """Each option, with the advice that it might meet."""
    by_subject = defaultdict(list)
    for index, item in enumerate(advice):
        by_subject[item.subject].append(index)
    for option in options:
        own, fitting = option.touches(), {option.action, *(["repair"] if option.action == "replace" else [])}
        indices = [
            index
            for subject in (sorted(own) if option.bears_on is None else option.bears_on)
            for index in by_subject.get(subject, ())
            if (subject in own and not fitting.isdisjoint(_actions(advice[index])))
            or (option.bears_on is not None and not any(_is_order(site, *r) for r in advice[index].mandatory_rules()))
        ]
        if indices:
            yield option, indices


def _actions(advice: Recommendation) -> set[str]:
    return {advice.action, *(rule.action for _, rule in advice.mandatory_rules() if rule.action)}


def _batches(claims: Sequence[_Claim]) -> list[list[_Claim]]:
    """Options that bear only on their own assets are tried together, so that a large site takes few audits."""
    alone = [[claim] for claim in claims if claim[0].bears_on is not None]
    return [*alone, *rounds((claim, claim[0].touches()) for claim in claims if claim[0].bears_on is None)]


def _is_order(site: LoadedSite, subject: str, rule: Rule) -> bool:
    """It picks assets by id, name or a column of the user's own. No work changes those, so doing the work meets it."""
    changeable = (
        {*vars(site.by_id[subject]), "expected_loss"} - {"id", "name"} if subject != SITE else {"expected_loss"}
    )
    names = [name.partition(".") for name in rule.condition.names]
    return all(p in ("threshold", SITE) or (p == "asset" and key not in changeable) for p, _, key in names)
