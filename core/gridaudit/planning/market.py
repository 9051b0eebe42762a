"""From an audit to the choices, needs and overlaps that the solver weighs."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from gridaudit.advice.history import remembering
from gridaudit.advice.model import Recommendation
from gridaudit.advice.review import Review, advised, review
from gridaudit.base.actions import WORK
from gridaudit.base.problems import Problem, raise_on_errors, suggest
from gridaudit.base.text import Text
from gridaudit.contract.options import Option, Study
from gridaudit.costing.appraisal import Appraisal, Appraiser
from gridaudit.costing.life_cycle import has_life_cycles
from gridaudit.costing.offers import gather
from gridaudit.costing.together import counted_twice
from gridaudit.planning.decisions import Orders, Pin, orders
from gridaudit.planning.mandatory import mandatory_advice, need_for, options_meeting
from gridaudit.planning.selection import Market, Need
from gridaudit.planning.solver import Choice, Overlap
from gridaudit.site.changes import changed
from gridaudit.site.model import SITE

ONLY_A_NEW_UNIT = Text("Only a new unit has a price. Price this work in prices, or pin the replacement.")


class Duty(NamedTuple):
    """Mandatory advice, and what would meet it. `ruled_out` is why no option may, if the engineer can change that."""

    advice: Recommendation
    need: Need
    ruled_out: Text | None


@dataclass(frozen=True, eq=False)
class Prospects:
    """A site's appraised options. `audit` has advice for all of them that pay within the plan."""

    audit: Review
    appraiser: Appraiser
    appraisals: dict[str, Appraisal]
    pins: Sequence[tuple[Pin, Need]]
    duties: Sequence[Duty]
    studies: Sequence[Study]
    market: Market


def prospects(audit: Review, years: int) -> Prospects:
    options, studies = gather(audit.assessment, None)
    appraiser, decided = Appraiser(audit.assessment, options, years), orders(audit.site, options, years)
    appraisals = {option.id: appraiser.appraise(option) for option in options}
    if any(_unadvised(audit, appraisals.values())):  # the plan looks further ahead than the audit did
        again = advised(audit.rule_book, audit.assessment, appraiser)
        audit = replace(audit, **vars(remembering(again, audit.history.previous) if audit.history else again))
    appraisals |= {name: _blocked(appraisals[name], why) for name, why in decided.reasons.items()}
    duties = list(_duties(audit, appraisals, decided))
    pins = [
        (
            pin,
            Need(
                frozenset(o.id for o in pin.options if not appraisals[o.id].obstacle),
                years - 1 if pin.year is None else pin.year,
            ),
        )
        for pin in decided.pins
    ]
    needs = [*(need for _, need in pins), *(duty.need for duty in duties)]
    needed = {name for need in needs for name in need.options}
    optional = [appraisal for name, appraisal in appraisals.items() if name not in needed]
    appraisals |= {
        appraisal.option.id: appraisal for appraisal in (*_unadvised(audit, optional), *_waived(audit, optional))
    }
    apart = {appraisals[name].option.subject for name in needed}
    uses = {name: resources_of(appraisal.option, apart) for name, appraisal in appraisals.items()}
    advised_work = {item.subject for item in audit.recommendations if item.action in WORK and item.priority != "low"}
    merits = {option.id: option.merit for option in options if not advised_work.isdisjoint(option.touches())}
    choices = [
        Choice(name, year, appraisal.option.cost or 0.0, value, uses[name], merits.get(name, 0.0))
        for name, appraisal in appraisals.items()
        for year, value in enumerate(appraisal.net_benefits)
        if year in decided.years.get(name, (year,))
    ]
    buyable = [a for name, a in appraisals.items() if a.pays or (name in needed and a.counted)]
    overlaps = [
        Overlap(first, second, values)
        for first, second, values in counted_twice(appraiser, buyable)
        if any(values) and set(uses[first]).isdisjoint(uses[second])
    ]
    return Prospects(audit, appraiser, appraisals, pins, duties, studies, Market(choices, needs, overlaps))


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


def resources_of(option: Option, apart: Container[str]) -> list[str]:
    """What no other work may share. A cable can be replaced as well as given a new device.

    A part in `apart` must have work of its own, which does not rule out renewing its owner later.
    """
    rows = {
        change.id
        for change in option.changes
        if change.id and not (change.id in apart and change.id != option.subject and option.renews(change.id))
    }
    subject = option.subject if option.action != "upgrade_protection" else f"protection of {option.subject}"
    return sorted({f"option {option.id}", *rows, *([subject] if option.subject != SITE else [])})


def _duties(audit: Review, appraisals: dict[str, Appraisal], decided: Orders) -> Iterator[Duty]:
    mandatory = mandatory_advice(audit)
    replaced = {item.subject for item in audit.recommendations if item.action == "replace"}
    meeting = options_meeting(audit, mandatory, [appraisal.option for appraisal in appraisals.values()])
    pinned = {option.id for pin in decided.pins for option in pin.options}
    for advice, names in zip(mandatory, meeting, strict=True):
        need = need_for(
            audit.site, advice, [appraisals[n].option for n in names if not appraisals[n].obstacle], replaced
        )
        if not need.options:  # a unit that the engineer has chosen to renew is renewed in time
            need = need._replace(options=need.also & pinned, also=need.also - pinned)
        direct = need_for(audit.site, advice, [appraisals[name].option for name in names], replaced).options
        reasons = [decided.reasons[name] for name in sorted(direct) if name in decided.reasons]
        reasons += [ONLY_A_NEW_UNIT for name in need.also if appraisals[name].option.subject == advice.subject]
        yield Duty(advice, need, reasons[0] if reasons and not need.options else None)


def _blocked(appraisal: Appraisal, why: Text) -> Appraisal:
    return replace(appraisal, net_benefits=(), obstacle=why)


def _unadvised(audit: Review, appraisals: Iterable[Appraisal]) -> Iterator[Appraisal]:
    """The plan buys nothing that the advice does not mention."""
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
    """Work that a waiver sets aside is not planned, however well it would pay."""
    until = {
        (waiver.subject, action): waiver.expires
        for waiver, state, reasons in audit.waivers
        if state != "expired"
        for action in (waiver.action, *(reason.rule.action for reason in reasons))
    }
    still_advised = {
        (item.subject, item.action)
        for item in audit.recommendations
        if any("life_cycle" not in reason.assessors for reason in item.reasons)
    }
    for appraisal in appraisals:
        if (key := (appraisal.option.subject, appraisal.option.action)) in until and key not in still_advised:
            yield _blocked(appraisal, Text("It is waived until {date}.", date=until[key]))
