"""From an audit to the choices, needs and overlaps that the solver weighs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import NamedTuple

from gridaudit.advice.model import Recommendation
from gridaudit.advice.review import Review, review
from gridaudit.base.problems import Problem, raise_on_errors, suggest
from gridaudit.base.text import Text
from gridaudit.contract.options import Option, Study
from gridaudit.costing.appraisal import Appraisal, Appraiser
from gridaudit.costing.offers import gather
from gridaudit.planning.mandatory import due_year, mandatory_advice, options_meeting
from gridaudit.planning.selection import Market, Need
from gridaudit.planning.solver import Choice, Overlap
from gridaudit.site.changes import changed
from gridaudit.site.model import SITE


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


def prospects(audit: Review, years: int) -> Prospects:
    options, studies = gather(audit.assessment, None)
    appraiser, site = Appraiser(audit.assessment), audit.site
    mandatory = mandatory_advice(audit)
    meeting = options_meeting(audit, mandatory, options)
    needed = {name for names in meeting for name in names}
    appraisals = {option.id: appraiser.appraise(option, years, needed=option.id in needed) for option in options}
    appraisals |= {
        appraisal.option.id: appraisal
        for appraisal in _waived(audit, appraisals.values())
        if appraisal.option.id not in needed
    }
    duties = [
        Duty(advice, Need(frozenset(n for n in names if not appraisals[n].obstacle), due_year(site, advice)))
        for advice, names in zip(mandatory, meeting, strict=True)
    ]
    choices = [
        Choice(name, year, appraisal.option.cost or 0.0, value, resources_of(appraisal.option))
        for name, appraisal in appraisals.items()
        for year, value in enumerate(appraisal.net_benefits)
    ]
    overlaps = list(
        _overlaps(
            [appraisal for appraisal in appraisals.values() if not appraisal.obstacle],
            appraiser.forecaster.weights,
            years,
        )
    )
    return Prospects(appraiser, appraisals, duties, studies, Market(choices, [duty.need for duty in duties], overlaps))


def scenario(audit: Review, option_ids: Sequence[str]) -> Review:
    """The audit of the site with these options done today."""
    options = {option.id: option for option in gather(audit.assessment, None)[0]}
    raise_on_errors(
        Problem("Unknown option.", None, "option", name, suggest(name, options, "A plan lists them."))
        for name in option_ids
        if name not in options
    )
    changes = [change for name in dict.fromkeys(option_ids) for change in options[name].changes]
    return review(audit.rule_book, changed(audit.site, changes, audit.site.as_of))


def resources_of(option: Option) -> list[str]:
    """What no other work may share. A cable can be replaced as well as given a new device."""
    rows = {change.id for change in option.changes if change.id}
    subject = option.subject if option.action != "upgrade_protection" else f"protection of {option.subject}"
    return sorted({f"option {option.id}", *rows, *([subject] if option.subject != SITE else [])})


def _waived(audit: Review, appraisals: Iterable[Appraisal]) -> Iterator[Appraisal]:
    """Work that a waiver sets aside is not planned, however well it would pay."""
    until = {
        (waiver.subject, action): waiver.expires
        for waiver, state, reasons in audit.waivers
        if state != "expired"
        for action in (waiver.action, *(reason.rule.action for reason in reasons))
    }
    advised = {(item.subject, item.action) for item in audit.recommendations}
    for appraisal in appraisals:
        if (key := (appraisal.option.subject, appraisal.option.action)) in until and key not in advised:
            yield replace(appraisal, net_benefits=(), obstacle=Text("It is waived until {date}.", date=until[key]))


def _overlaps(appraisals: Sequence[Appraisal], weights: Sequence[float], years: int) -> Iterator[Overlap]:
    """Where two options lower the same loss, the smaller saving is taken as counted twice."""
    lowering: dict[tuple[str, str], list[Appraisal]] = defaultdict(list)
    for appraisal in appraisals:
        for key in sorted({key for saved in appraisal.saved for key, amount in saved.items() if amount > 0}):
            lowering[key].append(appraisal)
    twice: dict[tuple[str, str], list[float]] = defaultdict(lambda: [0.0] * years)
    for key, group in lowering.items():
        for first, second in combinations(group, 2):
            if not set(resources_of(first.option)).isdisjoint(resources_of(second.option)):
                continue
            for year, (one, other) in enumerate(zip(first.saved, second.saved, strict=True)):
                shared = max(0.0, min(one.get(key, 0.0), other.get(key, 0.0)))
                twice[first.option.id, second.option.id][min(year, years - 1)] += shared * weights[year]
    return (Overlap(*names, values) for names, values in twice.items())
