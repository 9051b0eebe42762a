"""Several options at once: what they would count twice, and what they are worth together."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import combinations, pairwise, product
from typing import NamedTuple

import numpy as np

from gridaudit.contract.options import Option
from gridaudit.costing.appraisal import Appraisal, Appraiser
from gridaudit.costing.projection import failures_by_year, growth_by_year, saved_by_year
from gridaudit.lifetimes.renewal import TIMES, Floats, by_year, course

# Each option, and the year of its order, counted from 0.
Orders = Sequence[tuple[Option, int]]
_NEGLIGIBLE_SHARE = 0.002


class Worth(NamedTuple):
    """Against doing it after the plan; against running to failure; and the cost of doing each job a year later."""

    net_benefit: float
    saving: float
    cost_of_a_years_delay: float


def counted_twice(appraiser: Appraiser, appraisals: Sequence[Appraisal]) -> Iterator[tuple[str, str, list[float]]]:
    """For two options, by year: how much of their net benefits is the same money if both are done by then."""
    on_assets = [appraisal.option for appraisal in appraisals if appraiser.is_on_one_asset(appraisal.option)]
    for first, second, tail in _failing_together(appraiser, on_assets):
        until = min(_replaced_anyway(appraiser, first), _replaced_anyway(appraiser, second))
        yield first.id, second.id, _by_year(by_year(_up_to(tail, until), appraiser.plan_years))
    by_subject = defaultdict(list)
    for option in on_assets:
        by_subject[option.subject].append(option)
    wide = [appraisal for appraisal in appraisals if appraisal.gains]
    for appraisal in wide:
        for option in (option for subject in appraisal.gains for option in by_subject[subject]):
            before, after = (
                own.appraise(option).net_benefits for own in (appraiser, appraiser.after(appraisal.option))
            )
            if after:
                yield appraisal.option.id, option.id, _by_year([a - b for a, b in zip(before, after, strict=True)])
    for one, other in combinations(wide, 2):
        if shared := sorted(one.gains.keys() & other.gains.keys()):
            # The smaller gain is taken as the same money. Past the plan that holds only if waiting gains neither.
            least = np.sum([np.maximum(0.0, np.minimum(one.gains[name], other.gains[name])) for name in shared], axis=0)
            waiting = least[-1] if one.later_years or other.later_years else 0.0
            yield one.option.id, other.option.id, _by_year((least[:-1] - waiting).tolist())


def worth(appraiser: Appraiser, orders: Orders) -> Worth:
    """Each change of the scheme is valued on the site that the earlier ones leave, and other work on the last."""
    figures = np.zeros(3)
    on_assets = [(option, year) for option, year in orders if appraiser.is_on_one_asset(option)]
    for option, year in (*_wide(appraiser, orders), *on_assets):
        appraisal = appraiser.appraise(option)
        if appraisal.net_benefits:
            saving = appraisal.savings[year]
            figures += appraisal.net_benefits[year], saving, saving - appraisal.savings[year + 1]
        else:  # other work has made it impossible to judge
            figures -= (option.cost or 0) * math.exp(-appraiser.decisions.delta * year) * np.array([1, 1, 0])
        if not appraiser.is_on_one_asset(option) and appraisal.counted:
            appraiser = appraiser.after(option)
    years = {option.id: year for option, year in on_assets}
    for first, second, tail in _failing_together(appraiser, [option for option, _ in on_assets]):
        year = max(years[first.id], years[second.id])
        until = min(_replaced_anyway(appraiser, first), _replaced_anyway(appraiser, second))
        now, a_year_on = by_year(tail, year + 2)[-2:]
        figures -= by_year(_up_to(tail, until), year + 1)[-1], now, now - a_year_on
    return Worth(*figures.tolist())


def yearly_losses(appraiser: Appraiser, orders: Orders, years: int) -> list[float]:
    """The site's expected loss at the start of each year, with no work but this."""
    losses, on_assets = np.zeros(years), [pair for pair in orders if appraiser.is_on_one_asset(pair[0])]
    wide = [(o, math.ceil(year + (o.lead_months or 0) / 12)) for o, year in _wide(appraiser, orders)]
    start, pending = 0, sorted((pair for pair in wide if appraiser.appraise(pair[0]).counted), key=lambda pair: pair[1])
    for option, end in [*pending, (None, years)]:
        if start < min(end, years):
            losses[start:] = _on_one_scheme(appraiser, on_assets, years)[start:]
        start, appraiser = end, appraiser.after(option) if option else appraiser
    return list(np.maximum(losses, 0.0).tolist())


def clash(appraiser: Appraiser, orders: Orders) -> frozenset[str] | None:
    """Options, each harmless alone, that together cut a load off or leave a subject without data."""

    def harmful(options: Sequence[Option]) -> bool:
        return len(options) > 1 and bool(appraiser.cut_off(options))

    changing = [(option, year) for option, year in orders if appraiser.changes_the_scheme(option)]
    for last in sorted({year for _, year in changing}):
        if harmful(culprits := [option for option, year in changing if year <= last]):
            for option in list(culprits):
                if harmful(rest := [other for other in culprits if other is not option]):
                    culprits = rest
            return frozenset(option.id for option in culprits)
    return None


def _wide(appraiser: Appraiser, orders: Orders) -> Orders:
    return sorted((pair for pair in orders if not appraiser.is_on_one_asset(pair[0])), key=lambda pair: pair[1])


def _on_one_scheme(appraiser: Appraiser, orders: Orders, years: int) -> Floats:
    decisions, losses = appraiser.decisions, np.full(years, appraiser.assessment.total_loss or 0.0)
    for asset_id in appraiser.site.assets:
        losses += growth_by_year(decisions.of(asset_id), years)
    for option, year in orders:
        losses -= saved_by_year(decisions.with_option(option), option, year, years)
    worked_on = {option.subject: (decisions.with_option(option), option, year) for option, year in orders}

    def more_failures(asset_id: str) -> Floats:
        if asset_id not in worked_on:
            return failures_by_year(decisions.of(asset_id), None, 0, years)
        return failures_by_year(*worked_on[asset_id], years)

    for first, second, loss in _pairs(appraiser, worked_on, appraiser.site.assets):
        losses += loss * more_failures(first) * more_failures(second)
    return losses


def _failing_together(appraiser: Appraiser, options: Iterable[Option]) -> Iterator[tuple[Option, Option, Floats]]:
    """Two units that lose supply when both are out: each one's work claims that loss. It is given from each time on."""
    decisions, by_subject = appraiser.decisions, defaultdict(list)
    for option in options:
        by_subject[option.subject].append(option)

    def fewer_failures(option: Option) -> Floats:
        decision = decisions.with_option(option)
        surviving = course(decision.present, decisions.delta).weight * np.exp(decisions.delta * TIMES)
        return surviving * np.maximum(
            0.0, decision.present.failures(TIMES) - decision.way(option).after.failures(TIMES)
        )

    for one, other, loss in _pairs(appraiser, by_subject, by_subject):
        for first, second in product(by_subject[one], by_subject[other]):
            flow = loss * fewer_failures(first) * fewer_failures(second) * np.exp(-decisions.delta * TIMES)
            steps = (flow[:-1] + flow[1:]) / 2 * np.diff(TIMES)
            yield first, second, np.append(np.cumsum(steps[::-1])[::-1], 0.0)


def _pairs(
    appraiser: Appraiser, subjects: Collection[str], others: Collection[str]
) -> Iterator[tuple[str, str, float]]:
    """Two assets, and the yearly loss for each unit of the product of their failure rates."""
    decisions = appraiser.decisions
    for subject in subjects:
        if negligible := _NEGLIGIBLE_SHARE * decisions.of(subject).present.loss_per_failure:
            together = decisions.lives.losses_together(appraiser.site.assets[subject], others, negligible)
            yield from (
                (subject, other, loss)
                for other, loss in together.items()
                if (subject < other or other not in subjects) and loss > 0
            )


def _replaced_anyway(appraiser: Appraiser, option: Option) -> float:
    return appraiser.decisions.with_option(option).weighed.later_years or math.inf


def _up_to(tail: Floats, until: float) -> Floats:
    return np.maximum(0.0, tail - np.interp(min(until, TIMES[-1]), TIMES, tail))


def _by_year(from_each_year: Sequence[float]) -> list[float]:
    return [max(0.0, now - later) for now, later in pairwise([*from_each_year, 0.0])]
