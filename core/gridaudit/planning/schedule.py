"""A plan: what to do, in which year, for the money there is."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Protocol

from gridaudit.advice.model import Recommendation
from gridaudit.advice.review import Review
from gridaudit.base.text import Text
from gridaudit.contract.options import Option
from gridaudit.costing import together
from gridaudit.costing.appraisal import Appraisal
from gridaudit.costing.together import Worth
from gridaudit.planning.budget import Budget, Ledger
from gridaudit.planning.decisions import Pin
from gridaudit.planning.mandatory import in_service, standing_on
from gridaudit.planning.market import Prospects, prospects
from gridaudit.planning.selection import Need, Selection, select
from gridaudit.planning.unanswered import unanswered
from gridaudit.planning.verdicts import UNDONE, Verdicts
from gridaudit.site.changes import changed, dated, years_later
from gridaudit.site.planning import PlanningSettings

_BUDGET_FACTORS = (0.25, 0.5, 1.0, 1.5, 2.0)


class Work(NamedTuple):
    """An option ordered in one year of the plan, counted from 1. `net_benefit` is discounted, and is its own alone.

    Unless it is `counted`, the risk that it removes is not known in money, and `net_benefit` holds only its cost.
    """

    option: Option
    year: int
    net_benefit: float
    mandatory: bool
    counted: bool

    @property
    def id(self) -> str:
        return f"{self.option.id}@{self.year}"


class Shortfall(NamedTuple):
    """Mandatory advice that the plan does not meet in time. `cheapest` is the option that would, if there is one."""

    advice: Recommendation
    why: Text
    cheapest: Option | None

    @property
    def cost(self) -> float | None:
        return self.cheapest.cost if self.cheapest else None


class Totals(Protocol):
    """What a headline needs, of one site's plan or of many sites'."""

    @property
    def selection(self) -> Selection: ...
    @property
    def discounted_cost(self) -> float: ...
    @property
    def worth(self) -> Worth | None: ...
    @property
    def uncounted_cost(self) -> float: ...


@dataclass(frozen=True, eq=False, repr=False)
class Schedule:
    """Chosen work, and what comes of it."""

    audit: Review
    budget: Budget
    prospects: Prospects
    selection: Selection

    @property
    def budgets(self) -> tuple[float, ...]:
        return self.budget.amounts

    @cached_property
    def candidates(self) -> list[Work]:
        needed = {option for duty in self.prospects.duties for option in duty.need.options}
        appraisals = self.prospects.appraisals
        return [
            Work(appraisals[name].option, year + 1, value, name in needed, appraisals[name].counted)
            for name, year, _, value, *_ in self.prospects.market.choices
        ]

    @cached_property
    def work(self) -> list[Work]:
        """The chosen work, by year."""
        chosen = [work for work in self.candidates if self.selection.years.get(work.option.id) == work.year - 1]
        return sorted(chosen, key=lambda work: (work.year, not work.mandatory, -work.net_benefit))

    @property
    def orders(self) -> together.Orders:
        return [(work.option, work.year - 1) for work in self.work]

    @cached_property
    def pinned(self) -> set[str]:
        return {option for _, need in self.prospects.pins for option in need.options}

    @property
    def gap(self) -> float:
        """At most this share of the best possible net benefit may have been missed."""
        return self.selection.gap

    @cached_property
    def spending(self) -> list[float]:
        years = range(1, len(self.budgets) + 1)
        return [math.fsum(work.option.cost or 0 for work in self.work if work.year == year) for year in years]

    @cached_property
    def losses(self) -> dict[str, list[float]]:
        """The site's expected loss at the start of each year of the appraisal: `nothing`, `plan` and `oldest_first`."""
        years = self.audit.site.settings(PlanningSettings).appraisal_years
        courses = {"nothing": [], "plan": self.orders, "oldest_first": self._by_age}
        return {
            name: together.yearly_losses(self.prospects.appraiser, orders, years) for name, orders in courses.items()
        }

    @property
    def counts_money(self) -> bool:
        """Whether any of the site's losses is known in money."""
        return self.audit.assessment.total_loss is not None

    @cached_property
    def worth(self) -> Worth | None:
        """Of all the work together, so that nothing is counted twice."""
        return together.worth(self.prospects.appraiser, self.orders) if self.counts_money else None

    @property
    def net_benefit(self) -> float | None:
        """Against leaving all work until the plan is over."""
        return self.worth.net_benefit if self.worth else None

    @property
    def risk_removed(self) -> float | None:
        """The losses and the later spending that the work avoids, discounted."""
        return None if self.net_benefit is None else self.net_benefit + self.discounted_cost

    @property
    def discounted_cost(self) -> float:
        return math.fsum((work.option.cost or 0) * self.discount_factor(work.year) for work in self.work)

    @property
    def uncounted_cost(self) -> float:
        """Of the work whose benefit is not known in money."""
        return math.fsum(work.option.cost or 0 for work in self.work if not work.counted)

    def discount_factor(self, year: int) -> float:
        return math.exp(-self.prospects.appraiser.decisions.delta * (year - 1))

    @cached_property
    def oldest_first(self) -> tuple[float, float | None]:
        """The cost and the net benefit of replacing by age instead."""
        cost = math.fsum(option.cost or 0 for option, _ in self._by_age)
        return cost, together.worth(self.prospects.appraiser, self._by_age).net_benefit if self.counts_money else None

    @cached_property
    def undone(self) -> list[Text | None]:
        """For each duty, why the work that is chosen for it falls short, if it does."""
        duties, appraisals, site = self.prospects.duties, self.prospects.appraisals, self.audit.site
        chosen = [[appraisals[name].option for name in self.selection.years.keys() & d.need.options] for d in duties]
        if not any(chosen):
            return [None] * len(duties)
        for year in range(len(self.budgets)):
            day = years_later(self.audit.site.as_of, year)
            site = changed(site, [change for o, when in self.orders if when == year for change in o.changes], day)
        standing = standing_on(dated(site, day), self.audit, [duty.advice for duty in duties])
        return [
            UNDONE if options and all(map(stands.despite, options)) else self._delivered_late(duty.advice, duty.need)
            for duty, options, stands in zip(duties, chosen, standing, strict=True)
        ]

    @cached_property
    def shortfalls(self) -> list[Shortfall]:
        found = []
        for (advice, need, ruled_out), undone in zip(self.prospects.duties, self.undone, strict=True):
            why = self._verdicts.unmet(need)
            if why := (ruled_out or why) if why else undone:
                options = (self.prospects.appraisals[name].option for name in sorted(need.options))
                found.append(Shortfall(advice, why, min(options, key=lambda option: option.cost or 0, default=None)))
        return found

    def _delivered_late(self, advice: Recommendation, need: Need) -> Text | None:
        chosen = need.options & self.selection.years.keys()
        days = [
            in_service(self.audit.site, self.prospects.appraisals[o].option, self.selection.years[o]) for o in chosen
        ]
        if days and advice.mandatory_by and min(days) > advice.mandatory_by:
            return Text("With its lead time it cannot be in service before {date}.", date=min(days))
        return None

    @cached_property
    def unmet_pins(self) -> list[tuple[Pin, Text]]:
        unmet = []
        for pin, need in self.prospects.pins:
            obstacles = (self.prospects.appraisals[option.id].obstacle for option in pin.options if not need.options)
            if why := self._verdicts.unmet(need):
                unmet.append((pin, next(obstacles, None) or why))
        return unmet

    def meets(self, option: Option) -> list[str]:
        """The other subjects whose mandatory advice it meets."""
        subjects = (duty.advice.subject for duty in self.prospects.duties if option.id in duty.need.options)
        return [subject for subject in dict.fromkeys(subjects) if subject != option.subject]

    @cached_property
    def deferred(self) -> list[tuple[Appraisal, Text]]:
        """Each option that was not chosen, and why it lost. The most valuable come first."""
        left = [appraisal for name, appraisal in self.prospects.appraisals.items() if name not in self.selection.years]
        elsewhere = {
            name: Text(
                "Other work removes the same risk: {option}.", option=self.prospects.appraisals[min(met)].option.named()
            )
            for duty in self.prospects.duties
            if (met := (duty.need.options | duty.need.also) & self.selection.years.keys())
            for name in duty.need.options
            if not self.prospects.appraisals[name].pays
        }
        unmet = elsewhere | {
            name: shortfall.why
            for shortfall in self.shortfalls
            if shortfall.cheapest
            for name in [shortfall.cheapest.id]
        }
        return [
            (
                own,
                own.obstacle
                or self._verdicts.lost(own.option.id, unmet.get(own.option.id) or own.why_it_does_not_pay()),
            )
            for own in sorted(left, key=lambda own: -max(own.net_benefits, default=-math.inf))
        ]

    @cached_property
    def advice_without_work(self) -> list[tuple[Recommendation, Text]]:
        """Each critical or high advice that no planned work answers, and why."""
        return list(unanswered(self.audit, self.prospects.duties, self.orders, self.shortfalls, self.deferred))

    @cached_property
    def benefit_by_budget(self) -> list[tuple[float, float]]:
        """The mean yearly budget, and the solver's estimate of the net benefit that it would buy."""
        budgets = [self.budget.times(factor) for factor in _BUDGET_FACTORS]
        plans = (select(self.prospects.market, budget, 0.01, explain=False) for budget in budgets)
        points = [(sum(b.amounts) / len(b), chosen.value) for b, chosen in zip(budgets, plans, strict=True)]
        return [(0.0, 0.0), *points]

    @cached_property
    def _verdicts(self) -> Verdicts:
        titles = {name: appraisal.option.named() for name, appraisal in self.prospects.appraisals.items()}
        return Verdicts(self.prospects.market, self.selection, self.budget, titles)

    @cached_property
    def _by_age(self) -> together.Orders:
        """The usual practice, for comparison: replace by age, with the cheapest option, while the money lasts."""
        assets, ledger = self.audit.site.assets, Ledger(self.budget)
        options = [appraisal.option for appraisal in self.prospects.appraisals.values() if not appraisal.obstacle]
        queue = [
            (day, o.cost or 0, o.id, o)
            for o in options
            if o.action == "replace" and o.subject in assets and (day := assets[o.subject].commissioned)
        ]
        done: set[str | None] = set()
        orders, too_dear = [], math.inf
        for _, cost, _, option in sorted(queue):
            if cost >= too_dear or option.subject in done:
                continue
            year = next((year for year in range(len(self.budget)) if ledger.has_room(year, cost)), None)
            if year is None:
                too_dear = cost
            else:
                ledger.spend(year, cost)
                done.update(change.id for change in option.changes)
                orders.append((option, year))
        return orders


def schedule(audit: Review, budget: Budget) -> Schedule:
    # Kept on the audit, so that another budget for as many years needs only the solver.
    prepared: dict[int, Prospects] = vars(audit).setdefault("_prospects", {})
    found = prepared.get(len(budget)) or prepared.setdefault(len(budget), prospects(audit, len(budget)))
    while True:
        made = Schedule(found.audit, budget, found, select(found.market, budget))
        clash = together.clash(found.appraiser, made.orders)
        if clash is None:
            return made
        found = replace(found, market=replace(found.market, clashes=[*found.market.clashes, clash]))
