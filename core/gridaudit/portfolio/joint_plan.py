"""One plan, under one budget, across the sites that count in one currency."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import NamedTuple

from gridaudit.base.actions import PRIORITIES
from gridaudit.base.problems import InputError, Problem
from gridaudit.base.text import Text
from gridaudit.costing.together import Worth
from gridaudit.planning.budget import Budget
from gridaudit.planning.choices import Choice, Market, Overlap, Rank
from gridaudit.planning.ladder import Ladder, ladder
from gridaudit.planning.selection import Selection, select
from gridaudit.planning.verdicts import Verdicts
from gridaudit.portfolio.records import Advice, Bid, Check, Offer, Unpriced, Words
from gridaudit.portfolio.survey import Survey


class JointWork(NamedTuple):
    site: str
    offer: Offer
    year: int
    mandatory: bool

    @property
    def cost(self) -> float:
        """In the money of its year."""
        return next(choice.cost for choice in self.offer.choices if choice.year == self.year - 1)

    @property
    def net_benefit(self) -> float | None:
        return self.offer.net_benefits[self.year - 1] if self.offer.counted else None


@dataclass(frozen=True)
class JointPlan:
    """The totals are None if some site could not be assessed with its work done, or if no loss is known in money."""

    currency: str | None
    budget: Budget
    bids: Mapping[str, Bid]
    selection: Selection
    work: Sequence[JointWork]
    checks: Mapping[str, Check | None]
    _market: Market
    _obligations: Sequence[tuple[str, int]]

    @property
    def budgets(self) -> tuple[float, ...]:
        return self.budget.totals

    @property
    def spending(self) -> list[float]:
        years = range(1, len(self.budgets) + 1)
        return [math.fsum(work.cost for work in self.work if work.year == year) for year in years]

    @property
    def worth(self) -> Worth | None:
        checks = [check for check in self.checks.values() if check]
        known = [check.worth for check in checks if check.worth]
        if len(checks) < len(self.checks) or (checks and not known):
            return None
        unvalued = self._discounted([job for job in self.work if (check := self.checks[job.site]) and not check.worth])
        net, saving, delay = (math.fsum(worth[place] for worth in known) for place in range(3))
        return Worth(net - unvalued, saving - unvalued, delay)

    @property
    def risk_removed(self) -> float | None:
        return None if self.net_benefit is None else self.net_benefit + self.discounted_cost

    @property
    def uncounted_cost(self) -> float:
        return math.fsum(job.offer.cost for job in self.work if not job.offer.counted)

    @property
    def discounted_cost(self) -> float:
        return self._discounted(self.work)

    def _discounted(self, work: Sequence[JointWork]) -> float:
        return math.fsum(job.offer.cost * (1 + self.bids[job.site].discount_rate) ** (1 - job.year) for job in work)

    @property
    def net_benefit(self) -> float | None:
        return self.worth.net_benefit if self.worth else None

    @cached_property
    def shortfalls(self) -> list[tuple[str, Advice, Text | Words]]:
        """Pinned, mandatory and urgent work that is not done in time. What only lacks a price must be mandatory."""
        verdicts, found = self._verdicts(english=True), dict[object, tuple[str, Advice, Text | Words]]()
        for (site, index), requirement in zip(self._obligations, self._market.requirements, strict=True):
            check, own = self.checks.get(site), self.bids[site].obligations[index]
            is_listed = requirement.rank <= Rank.MANDATORY or (requirement.rank < Rank.LESSER and not own.unpriced)
            if is_listed and (why := verdicts.unmet(requirement) or (check.unmet[index] if check else None)):
                found.setdefault((site, own.advice.id or index), (site, own.advice, why))
        return list(found.values())

    @cached_property
    def to_price(self) -> list[tuple[str, Unpriced]]:
        verdicts = self._verdicts(english=True)
        found = (
            (site, unpriced)
            for (site, index), requirement in zip(self._obligations, self._market.requirements, strict=True)
            if (unpriced := self.bids[site].obligations[index].unpriced) and verdicts.unmet(requirement)
        )
        return list(dict.fromkeys(found))

    @cached_property
    def least_budgets(self) -> Ladder:
        return ladder(self._market, self.budget)

    def deferred(self, *, english: bool) -> list[tuple[str, Offer, Text]]:
        """Work that would pay and is not planned, the most valuable first."""
        verdicts = self._verdicts(english=english)
        left = [
            (site, offer, verdicts.lost(_name(site, offer.id), None))
            for site, bid in self.bids.items()
            for offer in bid.offers
            if _name(site, offer.id) not in self.selection.years and max(offer.net_benefits.values()) > 0
        ]
        return sorted(left, key=lambda own: -max(own[1].net_benefits.values()))

    def _verdicts(self, *, english: bool) -> Verdicts:
        titles = {
            _name(site, offer.id): offer.title.english if english else offer.title.shown
            for site, bid in self.bids.items()
            for offer in bid.offers
        }
        return Verdicts(self._market, self.selection, self.budget, titles)


def budget_currency(survey: Survey, given: str | None) -> str | None:
    """Raises `InputError` unless it is clear which sites the budget is for."""
    used = {record.summary.currency for record in survey.records.values()}
    if given in used - {None} or (given is None and len(used) <= 1) or not used:
        return given or next(iter(used), None)
    names = ", ".join(sorted(name or "none stated" for name in used))
    fix = "Give the budget's with --currency. The sites' audits are kept, and will not be done again."
    raise InputError([Problem(f"The sites' currencies are: {names}.", None, "currency", given, fix)])


def plan_jointly(survey: Survey, budget: Budget, currency: str | None) -> JointPlan:
    summaries = {key: survey.records[key].summary for key in sorted(survey.records)}
    bids = {key: summary.bid for key, summary in summaries.items() if summary.bid and summary.currency == currency}
    prices = {(key, offer.id): offer.cost for key, bid in bids.items() for offer in bid.offers}

    def urgency(place: tuple[str, int]) -> tuple[object, ...]:
        own = bids[place[0]].obligations[place[1]]
        costs = (prices[place[0], name] for name in own.requirement.options if (place[0], name) in prices)
        return (
            own.requirement.rank,
            PRIORITIES.index(own.advice.priority),
            own.advice.deadline or date.max,
            min(costs, default=math.inf),
            -(summaries[place[0]].expected_loss or 0),
        )

    obligations = sorted(((key, n) for key, bid in bids.items() for n in range(len(bid.obligations))), key=urgency)
    market = _market(bids, obligations)
    needed = {name for own in market.requirements if own.rank <= Rank.MANDATORY for name in own.options}
    while True:
        selection, shares = select(market, budget), defaultdict[str, dict[str, int]](dict)
        work = [
            JointWork(key, offer, selection.years[name] + 1, name in needed)
            for key, bid in bids.items()
            for offer in bid.offers
            if (name := _name(key, offer.id)) in selection.years
        ]
        for job in work:
            shares[job.site][job.offer.id] = job.year - 1
        checks = survey.check(shares)
        clashes = [frozenset(_name(key, o) for o in own.clash) for key, own in checks.items() if own and own.clash]
        if not clashes:
            work.sort(key=lambda own: (own.year, not own.mandatory, -own.offer.net_benefits[own.year - 1]))
            return JointPlan(currency, budget, bids, selection, work, checks, market, obligations)
        market = replace(market, clashes=[*market.clashes, *clashes])


def _market(bids: Mapping[str, Bid], obligations: Sequence[tuple[str, int]]) -> Market:
    choices: list[Choice] = [
        own._replace(
            option=_name(key, own.option),
            uses=[_name(key, resource) for resource in own.uses],
            outage=own.outage and _name(key, own.outage),
        )
        for key, bid in bids.items()
        for offer in bid.offers
        for own in offer.choices
    ]
    requirements = [
        own._replace(
            options={_name(key, option): year for option, year in own.options.items()},
            also={_name(key, option): year for option, year in own.also.items()},
        )
        for key, index in obligations
        for own in [bids[key].obligations[index].requirement]
    ]
    overlaps = [
        Overlap(_name(key, overlap.first), _name(key, overlap.second), overlap.values)
        for key, bid in bids.items()
        for overlap in bid.overlaps
    ]
    return Market(choices, requirements, overlaps)


def _name(site: str, option: str) -> str:
    """Unique across sites, because no path holds this character."""
    return f"{site}\0{option}"
