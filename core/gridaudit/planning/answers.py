"""The work that would answer each need: options with a price, or else the work that is to be priced."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from gridaudit.advice.review import Review
from gridaudit.base.text import Text
from gridaudit.base.word_lists import word_lists
from gridaudit.contract.options import Option, Study
from gridaudit.costing.offers import SiteOffers, gather, with_quote
from gridaudit.planning.decisions import Orders
from gridaudit.planning.meeting import does_as_advised, options_clearing
from gridaudit.planning.needs import Need
from gridaudit.site.classifying import classify
from gridaudit.site.model import Site

# Tried in this order on a need that no offered option clears, to name the work.
_USUAL_MENDING = ("repair", "oil_treatment", "drying", "overhaul")
_TITLES = {
    "replace": Text("Replace"),
    "repair": Text("Mend what was found"),
    "upgrade_protection": Text("Upgrade protection"),
    "overhaul": Text("Overhaul"),
    "drying": Text("Dry the insulation"),
    "oil_treatment": Text("Treat the oil"),
    "contact_repair": Text("Remake the contacts or joints"),
    "bearing_repair": Text("Fit new bearings"),
    "bushing_replacement": Text("Replace the bushing"),
    "rewinding": Text("Rewind"),
    "test": Text("Test"),
    "monitor": Text("Monitor"),
    "verify_data": Text("Verify data"),
}
LARGER_UNIT = Text("Replace with a larger unit")


class Answer(NamedTuple):
    """The work that would meet one need.

    Any of `options` may be bought for it. Those in `also` meet it as a side effect. All of these have a price. With no
    `options`, `unpriced` is the work to be priced.
    """

    need: Need
    options: list[Option]
    also: list[Option]
    unpriced: Option | None


def options_for(audit: Review, needs: Sequence[Need]) -> tuple[list[Option], list[Study]]:
    """All the options of a plan: those that the plugins offer, and any other work that has a price for an asset in
    need.
    """
    options, studies = gather(audit.assessment, None)
    context, site = SiteOffers(audit.assessment, None), audit.site
    offered, ids = {(option.subject, work_of(option)) for option in options}, {option.id for option in options}
    mending = [work for work, kind in site.work_kinds.items() if site.work_kinds.is_mending(work) and not kind.renews]
    wanted = (
        (need.subject, work) for need in needs for work in {"repair": mending, "test": ["test"]}.get(need.action, ())
    )
    for subject, work in dict.fromkeys(wanted):
        if subject in site.assets and (subject, work) not in offered and f"{work}:{subject}" not in ids:
            for price in context.prices(work, site.assets[subject])[:1]:
                options.append(replace(_plain_work(context, subject, work), cost=price.cost, **context.terms(price)))
    by_id = {option.id: option for option in options}
    for need in needs if site.quotes else ():
        is_to_mend = need.action == "repair" and need.subject in site.assets
        usual = [_plain_work(context, need.subject, work) for work in _USUAL_MENDING if is_to_mend]
        by_id = {work.id: work for work in (_as_advised(context, need), *usual) if work.id in site.quotes} | by_id
    return [with_quote(site, by_id[name]) for name in sorted(by_id)], studies


def work_of(option: Option) -> str:
    """The kind of work that the option would be recorded as, such as drying."""
    kinds = (change.cells.get("work") or change.cells.get("kind") for change in option.changes if not change.id)
    return str(next(filter(None, kinds), option.action))


def answers(audit: Review, needs: Sequence[Need], options: Sequence[Option], decided: Orders) -> list[Answer]:
    site, clearing = audit.site, options_clearing(audit, needs, options)
    replaced = {item.subject for item in audit.recommendations if item.action == "replace"}
    found = {need: _sorted_out(site, need, clearing[need], replaced, decided) for need in needs}
    context = SiteOffers(audit.assessment, None)

    def unnamed() -> list[Need]:
        lacking = (answer.need for answer in found.values() if not (answer.options or answer.unpriced))
        return [need for need in lacking if need.action == "repair" and need.subject in site.assets]

    for work in _USUAL_MENDING:
        tried = [_plain_work(context, subject, work) for subject in dict.fromkeys(need.subject for need in unnamed())]
        for need, cleared_by in options_clearing(audit, unnamed(), tried).items():
            found[need] = found[need]._replace(
                unpriced=next((o for o in cleared_by if o.subject == need.subject), None)
            )
    by_subject = defaultdict(list)
    for option in options:
        by_subject[option.subject].append(option)
    for need in (need for need in unnamed() if not need.is_mandatory):
        # No mending moves what its rule reads, such as an age, so the repair that it calls for is taken on trust.
        advised = [
            option
            for option in by_subject[need.subject]
            if does_as_advised(option, need) and option not in clearing[need]
        ]
        found[need] = _sorted_out(site, need, [*clearing[need], *advised], replaced, decided)
    priced = {option.id: option for option in options if option.id in site.quotes}
    return [answer if answer.options else _to_be_priced(context, answer, priced) for answer in found.values()]


def _to_be_priced(context: SiteOffers, answer: Answer, priced: Mapping[str, Option]) -> Answer:
    """The answer with the work that awaits a price, or with that work as its option once the user has quoted for it."""
    unpriced = answer.unpriced or _as_advised(context, answer.need)
    if unpriced.id in priced:
        return answer._replace(options=[priced[unpriced.id]], unpriced=None)
    return answer._replace(unpriced=unpriced)


def _sorted_out(
    site: Site, need: Need, clearing: Sequence[Option], replaced: Container[str], decided: Orders
) -> Answer:
    """The answer to a need, from the options that clear it.

    A whole new unit is bought for the sake of a part or a repair only if that is advised or pinned, costs no more, or
    the unit is of a kind that is not mended.
    """
    wholes = {owner.id for owner in site.owners(need.subject)}
    wholes |= {need.subject} if need.action not in ("replace", "upgrade_protection") else set()
    wholes -= {need.advice.subject} if need.advice.action == "replace" else set()
    wholes -= {need.subject} if need.subject in replaced and need.action == "repair" and need.is_mandatory else set()
    by_the_way = [option for option in clearing if any(map(option.renews, wholes))]
    direct = [option for option in clearing if option not in by_the_way]
    options, also = ([option for option in group if option.cost is not None] for group in (direct, by_the_way))
    pinned = {option.id for pin in decided.pins for option in pin.options}
    allowed = [option.cost or 0 for option in options if option.id not in decided.reasons]
    if options:  # a new unit serves too if it costs no more than mending, or mending is ruled out
        options += [
            option
            for option in also
            if option.subject == need.subject and (option.cost or 0) <= min(allowed, default=math.inf)
        ]
    else:
        is_unmendable = (
            need.action == "repair" and need.priority in ("critical", "high") and _is_replaced_whole(site, need)
        )
        options = [
            option for option in also if option.id in pinned or (is_unmendable and option.subject == need.subject)
        ]
    unpriced = next((option for option in direct if option.cost is None), None)
    return Answer(need, options, [option for option in also if option not in options], None if options else unpriced)


def _is_replaced_whole(site: Site, need: Need) -> bool:
    asset = site.assets.get(need.subject)
    return asset is not None and classify(site, asset).family in word_lists("prices")["replaced_whole"]


def _plain_work(context: SiteOffers, subject: str, work: str) -> Option:
    site = context.site
    title = _TITLES.get(work) or Text(site.work_kinds[work].name or work)
    changes = context.done(site.assets[subject], work)
    return Option(f"{work}:{subject}", subject, "test" if work == "test" else "repair", title, None, changes)


def _as_advised(context: SiteOffers, need: Need) -> Option:
    name, title = (need.action, _TITLES[need.action]) if need.reason.rule.like_for_like else ("larger", LARGER_UNIT)
    asset = context.site.assets.get(need.subject)
    changes = context.renewal(asset) if asset and need.action == "replace" else []
    return Option(f"{name}:{need.subject}", need.subject, need.action, title, None, changes)
