"""From an audit to the choices, needs and overlaps that the solver weighs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import combinations
from typing import NamedTuple

from gridaudit.advice.model import PRIORITIES, Recommendation
from gridaudit.auditing import Audit, audit_with
from gridaudit.planning.appraisal import Appraisal, Appraiser
from gridaudit.planning.offers import gather
from gridaudit.planning.options import Option, Study
from gridaudit.planning.selection import Market, Need
from gridaudit.planning.solver import Choice, Overlap
from gridaudit.problems import Problem, raise_on_errors, suggest
from gridaudit.site.changes import changed, years_later
from gridaudit.site.model import SITE, Site


class Duty(NamedTuple):
    """Mandatory advice, and what would meet it."""

    advice: Recommendation
    need: Need


@dataclass(frozen=True, eq=False)
class Prospects:
    """A site's appraised options."""

    appraiser: Appraiser
    appraisals: dict[str, Appraisal]
    duties: Sequence[Duty]
    studies: Sequence[Study]
    market: Market


def prospects(audit: Audit, years: int) -> Prospects:
    options, studies = gather(audit.assessment, None)
    appraiser, site = Appraiser(audit.assessment), audit.site
    mandatory = mandatory_advice(audit)
    meeting = _options_meeting(audit, mandatory, options)
    needed = {name for names in meeting for name in names}
    appraisals = {option.id: appraiser.appraise(option, years, needed=option.id in needed) for option in options}
    duties = [
        Duty(advice, Need(frozenset(n for n in names if not appraisals[n].obstacle), _due_year(site, advice)))
        for advice, names in zip(mandatory, meeting, strict=True)
    ]
    choices = [
        Choice(name, year, own.option.cost or 0.0, value, uses)
        for name, own in appraisals.items()
        if (uses := sorted({name, own.option.subject, *(c.id for c in own.option.changes if c.id)} - {SITE}))
        for year, value in enumerate(own.net_benefits)
    ]
    overlaps = list(
        _overlaps([own for own in appraisals.values() if not own.obstacle], appraiser.forecaster.weights, years)
    )
    return Prospects(appraiser, appraisals, duties, studies, Market(choices, [duty.need for duty in duties], overlaps))


def scenario(audit: Audit, option_ids: Sequence[str]) -> Audit:
    """The audit of the site with these options done today."""
    options = {option.id: option for option in gather(audit.assessment, None)[0]}
    raise_on_errors(
        Problem("Unknown option.", None, "option", name, suggest(name, options, "A plan lists them."))
        for name in option_ids
        if name not in options
    )
    changes = [change for name in dict.fromkeys(option_ids) for change in options[name].changes]
    return audit_with(audit.rule_book, changed(audit.site, changes, audit.site.as_of))


def mandatory_advice(audit: Audit) -> list[Recommendation]:
    """The most urgent first."""
    advice = [item for item in audit.recommendations if item.mandatory]
    return sorted(advice, key=lambda item: (PRIORITIES.index(item.priority), item.mandatory_by or date.max))


def still_standing(audit: Audit, site: Site, advice: Sequence[Recommendation]) -> list[bool]:
    """Whether each mandatory advice is still given, or can no longer be decided, on a changed site."""
    after = audit_with(audit.rule_book, site, appraise=False)
    fired = {
        (item.subject, r.rule.id)
        for top in after.recommendations
        for item in (top, *top.supersedes)
        for r in item.reasons
    }
    fired |= {(subject, entry.rule) for entry in after.not_evaluated for subject in entry.subjects}
    return [any((subject, rule.id) in fired for subject, rule in item.mandatory_rules()) for item in advice]


def _options_meeting(audit: Audit, advice: Sequence[Recommendation], options: Sequence[Option]) -> list[list[str]]:
    site, meeting = audit.site, [list[str]() for _ in advice]
    by_subject = defaultdict(list)
    for index, item in enumerate(advice):
        by_subject[item.subject].append(index)
    for option in options:
        if option.bears_on is None:
            subjects = {option.subject, *(change.id for change in option.changes if change.id)}
            fitting = {option.action, *(["repair"] if option.action == "replace" else [])}
            met = [
                index
                for subject in subjects
                for index in by_subject.get(subject, ())
                if advice[index].action in fitting
            ]
        elif met := [index for subject in option.bears_on for index in by_subject.get(subject, ())]:
            standing = still_standing(
                audit, changed(site, option.changes, site.as_of), [advice[index] for index in met]
            )
            met = [index for index, stands in zip(met, standing, strict=True) if not stands]
        for index in met:
            meeting[index].append(option.id)
    return meeting


def _due_year(site: Site, advice: Recommendation) -> int:
    """The plan year that the deadline falls in. A deadline on an anniversary closes the year before it."""
    deadline, year = advice.mandatory_by or site.as_of, 0
    while years_later(site.as_of, year + 1) < deadline:
        year += 1
    return year


def _overlaps(appraisals: Sequence[Appraisal], weights: Sequence[float], years: int) -> Iterator[Overlap]:
    """Where two options lower the same loss, the smaller saving is taken as counted twice."""
    lowering: dict[tuple[str, str], list[Appraisal]] = defaultdict(list)
    for own in appraisals:
        for key in sorted({key for saved in own.saved for key, amount in saved.items() if amount > 0}):
            lowering[key].append(own)
    twice: dict[tuple[str, str], list[float]] = defaultdict(lambda: [0.0] * years)
    for key, group in lowering.items():
        for first, second in combinations(group, 2):
            if first.option.subject == second.option.subject != SITE:
                continue
            for year, (one, other) in enumerate(zip(first.saved, second.saved, strict=True)):
                shared = max(0.0, min(one.get(key, 0.0), other.get(key, 0.0)))
                twice[first.option.id, second.option.id][min(year, years - 1)] += shared * weights[year]
    return (Overlap(*names, values) for names, values in twice.items())
