"""A plan: what to do, in which year, for the money there is."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Protocol

from gridaudit.advice.model import Recommendation
from gridaudit.advice.review import Review
from gridaudit.base.problems import InputError, Problem
from gridaudit.base.text import Text
from gridaudit.contract.options import Option
from gridaudit.costing.appraisal import Appraisal
from gridaudit.files.loaded import LoadedSite
from gridaudit.planning.mandatory import standing_on
from gridaudit.planning.market import Prospects, prospects
from gridaudit.planning.selection import Selection, select
from gridaudit.planning.solver import fits
from gridaudit.planning.verdicts import UNDONE, Verdicts
from gridaudit.site.changes import dated
from gridaudit.site.planning import PlanningSettings

_BUDGET_FACTORS = (0.25, 0.5, 1.0, 1.5, 2.0)


class Work(NamedTuple):
    """An option done in one year of the plan, counted from 1. `net_benefit` is discounted, and is its own alone.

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
    def risk_removed(self) -> float | None: ...
    @property
    def net_benefit(self) -> float | None: ...


@dataclass(frozen=True, eq=False, repr=False)
class Schedule:
    """Chosen work, and what comes of it."""

    audit: Review
    budgets: tuple[float, ...]
    prospects: Prospects
    selection: Selection

    @cached_property
    def candidates(self) -> list[Work]:
        needed = {option for duty in self.prospects.duties for option in duty.need.options}
        return [
            Work(appraisal.option, year, value, name in needed, appraisal.counted)
            for name, appraisal in self.prospects.appraisals.items()
            for year, value in enumerate(appraisal.net_benefits, start=1)
        ]

    @cached_property
    def work(self) -> list[Work]:
        """The chosen work, by year."""
        chosen = [work for work in self.candidates if self.selection.years.get(work.option.id) == work.year - 1]
        return sorted(chosen, key=lambda work: (work.year, not work.mandatory, -work.net_benefit))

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
        """The site's expected loss in each year of the appraisal: `nothing`, `plan` and `oldest_first`."""
        whole_site = self.prospects.appraiser.whole_site
        return {"nothing": whole_site([])[0], "plan": self._done[0], "oldest_first": whole_site(self._by_age)[0]}

    @property
    def counts_money(self) -> bool:
        """Whether any of the site's losses is known in money."""
        return self.audit.assessment.total_loss is not None

    @property
    def risk_removed(self) -> float | None:
        """Discounted, from assessing the site with all the work done, so that nothing is counted twice."""
        return self._removed_by("plan") if self.counts_money else None

    @property
    def discounted_cost(self) -> float:
        return self._discounted_cost((work.option, work.year) for work in self.work)

    @property
    def net_benefit(self) -> float | None:
        return None if self.risk_removed is None else self.risk_removed - self.discounted_cost

    @property
    def oldest_first(self) -> tuple[float, float | None]:
        """The cost and the net benefit of replacing by age instead."""
        cost = math.fsum(option.cost or 0 for option, _ in self._by_age)
        net = self._removed_by("oldest_first") - self._discounted_cost(self._by_age)
        return cost, net if self.counts_money else None

    def _removed_by(self, course: str) -> float:
        flows = (before - after for before, after in zip(self.losses["nothing"], self.losses[course], strict=True))
        return self.prospects.appraiser.forecaster.present_value(flows)

    def _discounted_cost(self, work: Iterable[tuple[Option, int]]) -> float:
        weights = self.prospects.appraiser.forecaster.weights
        return math.fsum((option.cost or 0) * weights[year - 1] for option, year in work)

    @cached_property
    def undone(self) -> list[bool]:
        """For each duty, whether its advice still stands at the plan's end although work is chosen for it."""
        duties, appraisals = self.prospects.duties, self.prospects.appraisals
        chosen = [[appraisals[name].option for name in self.selection.years.keys() & d.need.options] for d in duties]
        if not any(chosen):
            return [False] * len(duties)
        last_day = self.prospects.appraiser.forecaster.dates[len(self.budgets) - 1]
        standing = standing_on(dated(self._done[1], last_day), self.audit, [duty.advice for duty in duties])
        return [bool(own) and all(map(stands.despite, own)) for own, stands in zip(chosen, standing, strict=True)]

    @cached_property
    def shortfalls(self) -> list[Shortfall]:
        appraisals = self.prospects.appraisals
        return [
            Shortfall(
                item,
                why,
                min(
                    (appraisals[name].option for name in sorted(need.options)),
                    key=lambda own: own.cost or 0,
                    default=None,
                ),
            )
            for (item, need), undone in zip(self.prospects.duties, self.undone, strict=True)
            if (why := self._verdicts.unmet(need) or (UNDONE if undone else None))
        ]

    @cached_property
    def deferred(self) -> list[tuple[Appraisal, Text]]:
        """Each option that was not chosen, and why it lost. The most valuable come first."""
        left = [appraisal for name, appraisal in self.prospects.appraisals.items() if name not in self.selection.years]
        return [
            (own, own.obstacle or self._verdicts.lost(own.option.id, own.why_it_does_not_pay()))
            for own in sorted(left, key=lambda own: -max(own.net_benefits, default=-math.inf))
        ]

    @cached_property
    def risk_by_budget(self) -> list[tuple[float, float]]:
        """The mean yearly budget, and the solver's estimate of the discounted loss that would remain."""
        future, market = self.prospects.appraiser.forecaster, self.prospects.market
        whole = future.present_value(self.losses["nothing"])
        points = [(0.0, whole)]
        for factor in _BUDGET_FACTORS:
            budgets = [factor * budget for budget in self.budgets]
            chosen = self.selection if factor == 1 else select(market, budgets, 0.01, explain=False)
            cost = sum(
                (self.prospects.appraisals[o].option.cost or 0) * future.weights[y] for o, y in chosen.years.items()
            )
            points.append((sum(budgets) / len(budgets), max(0.0, whole - chosen.value - cost)))
        return points

    @cached_property
    def _verdicts(self) -> Verdicts:
        titles = {name: appraisal.option.named() for name, appraisal in self.prospects.appraisals.items()}
        return Verdicts(self.prospects.market, self.selection, self.budgets, titles)

    @cached_property
    def _done(self) -> tuple[list[float], LoadedSite]:
        return self.prospects.appraiser.whole_site((work.option, work.year) for work in self.work)

    @cached_property
    def _by_age(self) -> list[tuple[Option, int]]:
        """The usual practice, for comparison: replace by age, with the cheapest option, while the money lasts."""
        assets, spent = self.audit.site.assets, [list[float]() for _ in self.budgets]
        options = [appraisal.option for appraisal in self.prospects.appraisals.values() if not appraisal.obstacle]
        queue = [
            (day, o.cost or 0, o.id, o)
            for o in options
            if o.action == "replace" and o.subject in assets and (day := assets[o.subject].commissioned)
        ]
        done: set[str | None] = set()
        work = []
        for _, cost, _, option in sorted(queue):
            year = next((year for year, budget in enumerate(self.budgets) if fits([*spent[year], cost], budget)), None)
            if year is not None and option.subject not in done:
                spent[year].append(cost)
                done.update(change.id for change in option.changes)
                work.append((option, year + 1))
        return work


def schedule(audit: Review, budget: float | Sequence[float], years: int | None = None) -> Schedule:
    budgets = yearly_budgets(budget, years, audit.site.settings(PlanningSettings).appraisal_years)
    found = prospects(audit, len(budgets))
    while True:
        made = Schedule(audit, budgets, found, select(found.market, budgets))
        clash = found.appraiser.clash((work.option, work.year) for work in made.work)
        if clash is None:
            return made
        found = replace(found, market=replace(found.market, clashes=[*found.market.clashes, clash]))


def yearly_budgets(budget: float | Sequence[float], years: int | None, most_years: int) -> tuple[float, ...]:
    amounts = tuple(map(float, budget)) if isinstance(budget, Sequence) else (float(budget),)
    years = len(amounts) if years is None else years
    if not 1 <= years <= most_years:
        fix = f"Give 1 to {most_years}, or raise planning.appraisal_years."
        raise InputError([Problem("The plan must lie within the appraisal period.", None, "years", years, fix)])
    if len(amounts) not in (1, years) or not all(0 <= amount < 1e15 for amount in amounts):
        fix = "Give one amount of 0 or more for all years, or one for each year."
        raise InputError([Problem("This is not a budget for these years.", None, "budget", fix=fix)])
    return amounts * (years // len(amounts))
