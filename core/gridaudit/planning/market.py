"""From an audit to the choices, requirements and overlaps that the solver weighs."""

from __future__ import annotations

import math
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from gridaudit.advice.history import remembering
from gridaudit.advice.review import Review, advised, is_like_for_like, review
from gridaudit.base.actions import PRIORITIES, WORK
from gridaudit.base.problems import Problem, raise_on_errors, suggest
from gridaudit.base.text import Text
from gridaudit.contract.options import Option, Study
from gridaudit.costing.appraisal import Appraisal, Appraiser
from gridaudit.costing.life_cycle import has_life_cycles
from gridaudit.costing.together import counted_twice
from gridaudit.planning import rivalry
from gridaudit.planning.answers import LARGER_UNIT, Answer, answers, options_for
from gridaudit.planning.choices import Choice, Market, Overlap, Rank, Requirement
from gridaudit.planning.decisions import Orders, Pin, orders
from gridaudit.planning.needs import Need, needs_of
from gridaudit.planning.outages import Outages
from gridaudit.planning.years import last_year_in_time, price_in
from gridaudit.site.changes import changed
from gridaudit.site.model import Site
from gridaudit.site.spares import Spare


class Duty(NamedTuple):
    """A need, with the requirement that it puts on the plan.

    `unpriced` is the work to be priced, if nothing that meets the need has a price. `ruled_out` says why none of the
    options that would meet it may be bought.
    """

    need: Need
    requirement: Requirement
    unpriced: Option | None
    ruled_out: Text | None


@dataclass(frozen=True, eq=False)
class Prospects:
    """A site's appraised options. `audit` has advice for all of them that pay within the plan.

    The market's requirements are those of the pins and then those of the duties.
    """

    audit: Review
    appraiser: Appraiser
    appraisals: dict[str, Appraisal]
    pins: Sequence[tuple[Pin, Requirement]]
    duties: Sequence[Duty]
    studies: Sequence[Study]
    outages: Outages
    market: Market


def prospects(audit: Review, years: int) -> Prospects:
    options, studies = options_for(audit, needs_of(audit))
    appraiser, decided = Appraiser(audit.assessment, options, years), orders(audit.site, options, years)
    appraisals = {option.id: appraiser.appraise(option) for option in options}
    if any(_unadvised(audit, appraisals.values())):  # the plan looks further ahead than the audit did
        again = advised(audit.rule_book, audit.assessment, appraiser)
        audit = replace(audit, **vars(remembering(again, audit.history.previous) if audit.history else again))
    pinned = {option.id for pin in decided.pins for option in pin.options}
    too_small = {
        blocked.option.id: blocked
        for blocked in _too_small(audit, appraisals.values())
        if blocked.option.id not in pinned
    }
    appraisals |= too_small | {name: _blocked(appraisals[name], why) for name, why in decided.reasons.items()}
    found = answers(audit, needs_of(audit), [option for option in options if option.id not in too_small], decided)
    duties = [_duty(audit.site, answer, appraisals, years) for answer in found]
    # Of needs that are equally urgent, the cheaper come first: that clears the most, and more money delays none.
    duties.sort(key=lambda duty: (duty.need.urgency, _least_cost(duty.requirement, appraisals)))
    pins = [(pin, _pinned(pin, duties, appraisals, years)) for pin in decided.pins]
    requirements = [*(requirement for _, requirement in pins), *(duty.requirement for duty in duties)]
    needed = {name for requirement in requirements for name in requirement.options}
    optional = [appraisal for name, appraisal in appraisals.items() if name not in needed]
    appraisals |= {blocked.option.id: blocked for blocked in (*_unadvised(audit, optional), *_waived(audit, optional))}
    buyable = [appraised for name, appraised in appraisals.items() if appraised.pays or name in needed]
    outages = Outages(appraiser)
    choices = _choices(audit, appraisals, duties, needed, decided, outages)
    uses = {appraised.option.id: set(rivalry.resources_of(appraised.option, needed)) for appraised in buyable}
    overlaps = [
        Overlap(first, second, values)
        for first, second, values in counted_twice(
            appraiser,
            [appraised for appraised in buyable if appraised.counted],
            lambda one, other: uses[one].isdisjoint(uses[other]),
        )
        if any(values)
    ]
    return Prospects(
        audit, appraiser, appraisals, pins, duties, studies, outages, Market(choices, requirements, overlaps)
    )


def scenario(audit: Review, option_ids: Sequence[str]) -> Review:
    """The audit of the site with these options done today."""
    options = {option.id: option for option in options_for(audit, needs_of(audit))[0]}
    raise_on_errors(
        Problem("Unknown option.", None, "option", name, suggest(name, options, "A plan lists them."))
        for name in option_ids
        if name not in options
    )
    changes = [change for name in dict.fromkeys(option_ids) for change in options[name].changes]
    return review(audit.rule_book, changed(audit.site, changes, audit.site.as_of))


def is_new_unit(option: Option) -> bool:
    """True if the option is paid for from the budget for new units."""
    is_a_spare = any(change.table == Spare.table_name for change in option.changes)
    return option.action == "replace" or option.renews(option.subject) or is_a_spare


def _duty(site: Site, answer: Answer, appraisals: Mapping[str, Appraisal], years: int) -> Duty:
    need = answer.need
    options, also = (
        {
            option.id: last_year_in_time(site, option, need.deadline) if need.deadline else years - 1
            for option in group
            if not appraisals[option.id].obstacle
        }
        for group in (answer.options, answer.also)
    )
    # If nothing can be in service by the deadline, the soonest that can be is asked for.
    requirement = Requirement(options, also, need.rank, need.priority).moved(max(0, -max(options.values(), default=0)))
    ruled_out = None if options else next((appraisals[option.id].obstacle for option in answer.options), None)
    return Duty(need, requirement, answer.unpriced, ruled_out)


def _least_cost(requirement: Requirement, appraisals: Mapping[str, Appraisal]) -> float:
    return min((appraisals[name].option.cost or 0.0 for name in requirement.options), default=math.inf)


def _pinned(pin: Pin, duties: Sequence[Duty], appraisals: Mapping[str, Appraisal], years: int) -> Requirement:
    """The requirement that a pin makes. A pin with no year takes the deadline of the need that it meets."""
    names = [option.id for option in pin.options if not appraisals[option.id].obstacle]
    if pin.year is not None:
        return Requirement(dict.fromkeys(names, pin.year), {}, Rank.PIN, "low")
    met = [
        requirement
        for _, requirement, *_ in duties
        if any(name in requirement.options or name in requirement.also for name in names)
    ]
    last_years = {
        name: max(
            0, min([years - 1, *({**requirement.also, **requirement.options}.get(name, years) for requirement in met)])
        )
        for name in names
    }
    return Requirement(
        last_years,
        {},
        Rank.PIN,
        min((requirement.priority for requirement in met), key=PRIORITIES.index, default="low"),
    )


def _choices(
    audit: Review,
    appraisals: Mapping[str, Appraisal],
    duties: Sequence[Duty],
    needed: Container[str],
    decided: Orders,
    outages: Outages,
) -> list[Choice]:
    years = max((len(appraised.net_benefits) for appraised in appraisals.values()), default=0)
    # Merit is bought only for advice that no job is required to clear.
    cleared = {id(duty.need.reason) for duty in duties if duty.requirement.options}
    unanswered = {
        item.subject
        for item in audit.recommendations
        for reason in item.reasons
        if item.action in WORK and reason.rule.priority != "low" and id(reason) not in cleared
    }
    merits = {
        name: appraised.option.merit
        for name, appraised in appraisals.items()
        if unanswered & appraised.option.touches()
    }
    buyable = [
        appraised.option
        for name, appraised in appraisals.items()
        if appraised.pays or name in needed or merits.get(name)
    ]
    due_now = {
        name
        for _, requirement, *_ in duties
        if requirement.rank < Rank.LESSER
        for name in requirement.options
        if requirement.options[name] <= 0
    }
    in_order, apart = rivalry.in_order(buyable, years), rivalry.apart(buyable, outages, due_now, years)
    choices = []
    for name, appraisal in appraisals.items():
        option, uses = appraisal.option, rivalry.resources_of(appraisal.option, needed)
        choices += [
            Choice(
                name,
                year,
                price_in(audit.site, option.cost or 0.0, year),
                value,
                (*uses, *in_order.get((name, year), ()), *apart.get((name, year), ())),
                merits.get(name, 0.0),
                is_new_unit(option),
                outages.key(option, year) if appraisal.outage_cost else None,
                appraisal.outage_costs[year] if appraisal.outage_cost else 0.0,
            )
            for year, value in enumerate(appraisal.net_benefits)
            if year in decided.years.get(name, (year,))
        ]
    return choices


def _blocked(appraisal: Appraisal, why: Text) -> Appraisal:
    return replace(appraisal, net_benefits=(), obstacle=why)


def _too_small(audit: Review, appraisals: Iterable[Appraisal]) -> Iterator[Appraisal]:
    subjects = {
        item.subject for item in audit.recommendations for reason in item.reasons if not reason.rule.like_for_like
    }
    for appraisal in appraisals:
        option = appraisal.option
        if option.subject in subjects and is_like_for_like(option) and option.title != LARGER_UNIT:
            yield _blocked(appraisal, Text("A new unit of the same size would be overloaded too."))


def _unadvised(audit: Review, appraisals: Iterable[Appraisal]) -> Iterator[Appraisal]:
    """The appraisals that pay but that no advice mentions, blocked so that the plan does not buy them."""
    mentioned = {(item.subject, item.action) for top in audit.recommendations for item in (top, *top.supersedes)}
    for appraisal in appraisals if has_life_cycles(audit.assessment) else ():
        subject, action = appraisal.option.subject, appraisal.option.action
        others = [other for other in WORK if (subject, other) in mentioned]
        if appraisal.pays and action in WORK and not ("replace" in others if action == "replace" else others):
            why = (
                Text("The advice is other work on it, which saves more.")
                if others
                else Text("No advice calls for it: its rule is disabled or waived.")
            )
            yield _blocked(appraisal, why)


def _waived(audit: Review, appraisals: Iterable[Appraisal]) -> Iterator[Appraisal]:
    """The appraisals of work that a waiver sets aside, blocked however well they would pay."""
    until = {
        (waiver.subject, action): waiver.expires
        for waiver, state, reasons in audit.waivers
        if state != "expired"
        for action in (waiver.action, *(reason.rule.action for reason in reasons))
    }
    still_advised = {
        (item.subject, item.action)
        for item in audit.recommendations
        if any(not reason.is_money for reason in item.reasons)
    }
    for appraisal in appraisals:
        if (key := (appraisal.option.subject, appraisal.option.action)) in until and key not in still_advised:
            yield _blocked(appraisal, Text("It is waived until {date}.", date=until[key]))
