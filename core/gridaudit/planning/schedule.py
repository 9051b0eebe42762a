"""A plan: what to do, in which year, for the money there is."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Protocol

from gridaudit.advice.model import Recommendation
from gridaudit.advice.review import Review
from gridaudit.base.actions import URGENT, WORK
from gridaudit.base.text import Text
from gridaudit.contract.options import Option
from gridaudit.costing import together
from gridaudit.costing.appraisal import Appraisal
from gridaudit.costing.together import Worth
from gridaudit.costing.what_ifs import WhatIf
from gridaudit.planning.budget import Budget, Ledger, Payment
from gridaudit.planning.choices import Rank
from gridaudit.planning.decisions import Pin
from gridaudit.planning.jobs import Job, jobs_of, lateness
from gridaudit.planning.ladder import Ladder, ladder
from gridaudit.planning.market import Prospects, is_new_unit, prospects
from gridaudit.planning.meeting import standing_on
from gridaudit.planning.needs import Need
from gridaudit.planning.outages import PlannedOutage
from gridaudit.planning.selection import Selection, select
from gridaudit.planning.verdicts import NO_OPTION, UNDONE, Verdicts
from gridaudit.planning.years import price_in
from gridaudit.site.changes import changed, dated, years_later
from gridaudit.site.planning import PlanningSettings

_ONLY_A_NEW_UNIT = Text("Only a new unit has a price. Price this work in prices, or pin the replacement.")
_A_CHECK = Text("It is a check, which the plan does not budget for. Do it by its date.")
_NOT_FUNDED = Text("The setting planning.fund_advice leaves it out unless it pays.")
_MOST_NEXT = 5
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
    """Mandatory or urgent advice that the plan does not meet in time. `cheapest` is the job for it, if priced."""

    advice: Recommendation
    why: Text
    cheapest: Option | None

    @property
    def cost(self) -> float | None:
        return self.cheapest.cost if self.cheapest else None


class Totals(Protocol):
    """The totals that a report's headline needs, of one site's plan or of many sites'."""

    @property
    def selection(self) -> Selection: ...
    @property
    def discounted_cost(self) -> float: ...
    @property
    def worth(self) -> Worth | None:
        """What all the work is worth together, with nothing counted twice."""

    @property
    def uncounted_cost(self) -> float:
        """The cost of the work whose benefit is not known in money."""


@dataclass(frozen=True, eq=False, repr=False)
class Schedule:
    """A plan: the chosen work by year, with its cost, its benefit and what it leaves undone."""

    audit: Review
    budget: Budget
    prospects: Prospects
    selection: Selection

    @property
    def budgets(self) -> tuple[float, ...]:
        """Each year's budget, for new units and repairs together."""
        return self.budget.totals

    @cached_property
    def candidates(self) -> list[Work]:
        needed = {
            name for need, requirement, *_ in self.prospects.duties if need.is_mandatory for name in requirement.options
        }
        appraisals = self.prospects.appraisals
        return [
            Work(appraisals[name].option, year + 1, value, name in needed, appraisals[name].counted)
            for name, year, _, value, *_ in self.prospects.market.choices
        ]

    @cached_property
    def work(self) -> list[Work]:
        """The chosen work, by year."""
        chosen = [work for work in self.candidates if self.selection.years.get(work.option.id) == work.year - 1]
        places = {job.option.id: place for place, job in enumerate(self.jobs) if job.is_funded}
        return sorted(chosen, key=lambda work: (work.year, places[work.option.id]))

    @cached_property
    def jobs(self) -> list[Job]:
        """All the work that is funded, awaits a price, or is needed and not funded. The most urgent comes first."""
        return jobs_of(self.prospects, self.selection.years, self._verdicts, len(self.budget))

    def meets(self, option: Option) -> list[str]:
        """The other subjects whose needs this option meets."""
        subjects = (need.subject for job in self.jobs if job.option is option for need in job.needs)
        return [subject for subject in dict.fromkeys(subjects) if subject != option.subject]

    def jobs_for(self, advice: Recommendation) -> list[Job]:
        """The jobs that carry out this advice."""
        found = self._jobs_by_advice.get((advice.subject, advice.action), [])
        return list(dict.fromkeys(found))

    @cached_property
    def _jobs_by_advice(self) -> dict[tuple[str, str], list[Job]]:
        found: dict[tuple[str, str], list[Job]] = {}
        for job in self.jobs:
            advised = [(need.advice.subject, need.advice.action) for need in job.needs]
            # A stopgap is not the replacement that supersedes its advice.
            advised = [
                key
                for key, need in zip(advised, job.needs, strict=True)
                if need.action == key[1] or is_new_unit(job.option)
            ]
            for key in [*advised, *([(job.subject, job.option.action)] if job.is_funded else [])]:
                found.setdefault(key, []).append(job)
        return found

    @property
    def to_price(self) -> list[Job]:
        """The jobs that have a place in the plan and no price. No money is set aside for them."""
        return [job for job in self.jobs if job.cost is None and job.year]

    @cached_property
    def outages(self) -> list[PlannedOutage]:
        """The outages for the funded work and for the work to be priced, by their dates."""
        orders = [(job.option, job.year - 1) for job in self.jobs if job.year and job.option.action in WORK]
        in_danger = {
            need.subject for need, *_ in self.prospects.duties if need.priority in URGENT and need.action == "repair"
        }
        return sorted(self.prospects.outages.planned(orders, in_danger), key=lambda outage: outage.start)

    @cached_property
    def outage_costs(self) -> dict[str, float]:
        """Each chosen option's part of the outage that it shares, in proportion to what it would cost alone."""
        found: dict[str, float] = {}
        for outage in (outage for outage in self.outages if outage.cost):
            alone = {
                option.id: self.prospects.appraiser.appraise(option).outage_cost or 0
                for option in outage.jobs
                if option.outage_hours
            }
            found |= {name: (outage.cost or 0) * cost / sum(alone.values()) for name, cost in alone.items()}
        return found

    @property
    def orders(self) -> together.Orders:
        return [(work.option, work.year - 1) for work in self.work]

    @cached_property
    def pinned(self) -> set[str]:
        return {option for _, requirement in self.prospects.pins for option in requirement.options}

    @property
    def gap(self) -> float:
        """At most this share of the best possible net benefit may have been missed."""
        return self.selection.gap

    @cached_property
    def spending(self) -> list[float]:
        """What is spent in each year, in the money of that year."""
        return self.spending_on(new_units=None)

    def spending_on(self, *, new_units: bool | None) -> list[float]:
        jobs = [job for job in self.jobs if job.is_funded and new_units in (None, is_new_unit(job.option))]
        return [math.fsum(job.cost or 0 for job in jobs if job.year == year + 1) for year in range(len(self.budget))]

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
        if not self.counts_money:
            return None
        net, saving, delay = together.worth(self.prospects.appraiser, self.orders)
        for option, year in self.orders:
            now, a_year_on = self._saved_by_sharing(option, year), self._saved_by_sharing(option, year + 1)
            net, saving, delay = net + now, saving + now, delay + now - a_year_on
        return Worth(net, saving, delay)

    @cached_property
    def added_benefits(self) -> dict[str, float]:
        """The net benefit that each job adds to the earlier work on its asset, if that is known in money."""
        each = together.worth_of_each(self.prospects.appraiser, self.orders)[0] if self.counts_money else {}
        return {
            option.id: each[option.id].net_benefit + self._saved_by_sharing(option, year)
            for option, year in self.orders
            if each and self.prospects.appraisals[option.id].counted
        }

    def _saved_by_sharing(self, option: Option, year: int) -> float:
        appraisal = self.prospects.appraisals[option.id]
        return (
            appraisal.outage_costs[year] * (1 - self.outage_costs[option.id] / appraisal.outage_cost)
            if appraisal.outage_cost
            else 0.0
        )

    @property
    def net_benefit(self) -> float | None:
        """The plan's discounted gain against leaving all work until the plan is over."""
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
    def undone(self) -> dict[Need, Text]:
        """The needs whose work is ordered in time and still falls short, and why."""
        site, jobs = self.audit.site, [job for job in self.jobs if job.is_funded]
        found = {need: why for job in jobs for need, why in lateness(job, self.prospects)}
        # Work that only renews or mends cannot undo other work.
        tried = {
            need: job.option for job in jobs if not WhatIf(site, job.option).moves_only_dates() for need in job.needs
        }
        if len(jobs) > 1 and tried:
            for year in range(len(self.budget)):
                day = years_later(self.audit.site.as_of, year)
                site = changed(site, [change for o, when in self.orders if when == year for change in o.changes], day)
            standing = standing_on(dated(site, day), self.audit, list(tried))
            found |= {need: UNDONE for need, option in tried.items() if standing[need].despite(option, site)}
        return found

    @cached_property
    def unmet(self) -> dict[Need, Text]:
        """Each need that is not met in time, and why."""
        found, appraisals = {}, self.prospects.appraisals
        for need, requirement, _, ruled_out in self.prospects.duties:
            why = self._verdicts.unmet(requirement)
            if why is NO_OPTION and any(appraisals[name].option.subject == need.subject for name in requirement.also):
                why = _ONLY_A_NEW_UNIT
            if why := (ruled_out or why) if why else self.undone.get(need):
                found[need] = why
        return found

    @cached_property
    def missed(self) -> list[tuple[Need, Shortfall]]:
        """For each advice and job, the first mandatory or urgent need that is not met in time.

        Work that only lacks a price is among them if it is mandatory.
        """
        options = {need: job.option for job in self.jobs for need in job.needs}
        found: dict[object, tuple[Need, Shortfall]] = {}
        for need, why in self.unmet.items():
            option = options.get(need)
            is_unpriced = option is not None and option.cost is None
            if need.is_mandatory or (need.rank < Rank.LESSER and not is_unpriced):
                shortfall = Shortfall(need.advice, why, None if is_unpriced else option)
                found.setdefault((id(need.advice), option and option.id), (need, shortfall))
        return list(found.values())

    @property
    def shortfalls(self) -> list[Shortfall]:
        return [shortfall for _, shortfall in self.missed]

    @cached_property
    def unmet_pins(self) -> list[tuple[Pin, Text]]:
        unmet = []
        for pin, requirement in self.prospects.pins:
            obstacles = (
                self.prospects.appraisals[option.id].obstacle for option in pin.options if not requirement.options
            )
            if why := self._verdicts.unmet(requirement):
                unmet.append((pin, next(obstacles, None) or why))
        return unmet

    @cached_property
    def deferred(self) -> list[tuple[Appraisal, Text]]:
        """Each option that was not chosen, and why it lost. The most valuable come first."""
        appraisals, reasons = self.prospects.appraisals, dict[str, Text]()
        for need, requirement, *_ in reversed(self.prospects.duties):
            if choice := self._verdicts.meeting(requirement):
                why = Text(
                    "Other work removes the same risk: {option}.", option=appraisals[choice.option].option.named()
                )
                reasons |= {name: why for name in requirement.options if not self._verdicts.would_pay(name)}
            elif need in self.unmet:
                reasons |= dict.fromkeys(requirement.options, self.unmet[need])
        left = [appraisal for name, appraisal in appraisals.items() if name not in self.selection.years]
        return [
            (
                appraisal,
                appraisal.obstacle
                or self._verdicts.lost(
                    appraisal.option.id, reasons.get(appraisal.option.id) or appraisal.why_it_does_not_pay()
                ),
            )
            for appraisal in sorted(left, key=lambda appraisal: -max(appraisal.net_benefits, default=-math.inf))
        ]

    @cached_property
    def advice_without_work(self) -> list[tuple[Recommendation, Text]]:
        """Each critical or high advice that the funded work does not wholly answer, and why."""
        funded = {need for job in self.jobs if job.is_funded for need in job.needs}
        needs: dict[int, list[Need]] = {}
        for need, *_ in self.prospects.duties:
            needs.setdefault(id(need.advice), []).append(need)
        worked_on = {name for option, _ in self.orders for name in option.touches()}
        renewed = {name for option, _ in self.orders for name in option.touches() if option.renews(name)}
        found = []
        for advice in (advice for advice in self.audit.recommendations if advice.priority in URGENT):
            if id(advice) in needs:
                left = (need for need in needs[id(advice)] if need.priority in URGENT and need not in funded)
                found += [(advice, self.unmet[need]) for need in left if need in self.unmet][:1]
            elif advice.subject not in (worked_on if advice.action in WORK else renewed):
                found.append((advice, _NOT_FUNDED if advice.action in WORK else _A_CHECK))
        return found

    @cached_property
    def next_best(self) -> list[Job]:
        """What more money would buy, in the order of the claims. Other advised work is last, by risk for its price."""
        unfunded = [job for job in self.jobs if job.cost is not None and job.year is None]
        urgent = [job for job in unfunded if job.needs[0].rank < Rank.LESSER]
        advised = {(item.subject, item.action) for item in self.audit.recommendations}
        taken = {job.subject for job in self.jobs if job.cost is not None}
        left = [appraisal for appraisal, _ in self.deferred if appraisal.net_benefits and appraisal.option.cost]
        paying = [appraisal for appraisal in left if appraisal.pays and self._verdicts.would_pay(appraisal.option.id)]
        paying.sort(key=lambda appraisal: -max(appraisal.net_benefits) / (appraisal.option.cost or 1))
        others = [o for o in left if (o.option.subject, o.option.action) in advised and o.option.subject not in taken]
        others = [appraisal for appraisal in others if appraisal.saved_per_year > 0 or appraisal.option.merit > 0]
        others.sort(
            key=lambda appraisal: (
                -appraisal.saved_per_year / (appraisal.option.cost or 1),
                -appraisal.option.merit / (appraisal.option.cost or 1),
            )
        )
        first, last = (
            [Job(appraisal.option, None, appraisal.option.cost) for appraisal in group] for group in (paying, others)
        )
        found: dict[object, Job] = {}
        for job in (*urgent, *first, *unfunded, *last):
            found.setdefault(job.option.id if job.needs else job.subject, job)
        return list({job.option.id: job for job in reversed(found.values())}.values())[::-1][:_MOST_NEXT]

    @property
    def least_budgets(self) -> Ladder:
        known: dict[object, Ladder] = vars(self.prospects).setdefault("_ladders", {})
        key = self.budget.carry_over, len(self.budget.purses)
        return known.get(key) or known.setdefault(key, ladder(self.prospects.market, self.budget))

    @cached_property
    def benefit_by_budget(self) -> list[tuple[float, float]]:
        """The mean yearly budget, and the solver's estimate of the net benefit that it would buy."""
        budgets = [self.budget.times(factor) for factor in _BUDGET_FACTORS]
        plans = (select(self.prospects.market, budget, 0.01, explain=False) for budget in budgets)
        points = [(sum(b.totals) / len(b), chosen.value) for b, chosen in zip(budgets, plans, strict=True)]
        return [(0.0, 0.0), *points]

    @cached_property
    def _verdicts(self) -> Verdicts:
        titles = {name: appraisal.option.named() for name, appraisal in self.prospects.appraisals.items()}
        return Verdicts(self.prospects.market, self.selection, self.budget, titles)

    @cached_property
    def _by_age(self) -> together.Orders:
        """The usual practice, for comparison: replace by age, with the cheapest option, while the money lasts."""
        site, assets, ledger = self.audit.site, self.audit.site.assets, Ledger(self.budget)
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
            payments = (Payment(True, year, price_in(site, cost, year)) for year in range(len(self.budget)))
            if payment := next(filter(ledger.has_room, payments), None):
                ledger.spend(payment)
                done.update(change.id for change in option.changes)
                orders.append((option, payment.year))
            else:
                too_dear = cost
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
