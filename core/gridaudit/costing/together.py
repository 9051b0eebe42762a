"""Several options at once: what they would count twice, and what they are worth together."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import combinations, pairwise, product
from typing import NamedTuple

import numpy as np

from gridaudit.contract.options import Option
from gridaudit.costing.appraisal import Appraisal, Appraiser
from gridaudit.costing.decisions import Decision
from gridaudit.costing.projection import counting, growth_by_year, saved_by_year
from gridaudit.lifetimes.renewal import TIMES, Floats, by_year, course
from gridaudit.lifetimes.weighing import Outcome

# Each option, and the year of its order, counted from 0.
Orders = Sequence[tuple[Option, int]]
_NEGLIGIBLE_SHARE = 0.002


class Worth(NamedTuple):
    """What work is worth in three ways: against doing it after the plan, against running to failure, and as the cost of
    doing each job a year later.
    """

    net_benefit: float
    saving: float
    cost_of_a_years_delay: float


class Turn(NamedTuple):
    """A job on one asset, with the decision on it once the jobs before it there are done.

    That decision takes them as done today. `weight` corrects its chance that the unit lasts until their real dates.
    """

    option: Option
    year: int
    decision: Decision
    weight: float


def counted_twice(
    appraiser: Appraiser, appraisals: Sequence[Appraisal], go_together: Callable[[str, str], bool]
) -> Iterator[tuple[str, str, list[float]]]:
    """For each pair of options, and each year, the benefit that both claim if both are done by then."""
    for first, second, values in _counted_twice(appraiser, appraisals, go_together):
        if go_together(first, second):
            yield first, second, values


def _counted_twice(
    appraiser: Appraiser, appraisals: Sequence[Appraisal], go_together: Callable[[str, str], bool]
) -> Iterator[tuple[str, str, list[float]]]:
    on_assets = [appraisal.option for appraisal in appraisals if appraiser.is_on_one_asset(appraisal.option)]
    for first, second, tail in _failing_together(appraiser, on_assets):
        until = min(_replaced_anyway(appraiser, first), _replaced_anyway(appraiser, second))
        yield first.id, second.id, _by_year(by_year(_up_to(tail, until), appraiser.plan_years))
    by_subject = defaultdict(list)
    for option in on_assets:
        by_subject[option.subject].append(option)
    for options in by_subject.values():
        for first, second in combinations(
            sorted(options, key=lambda candidate: candidate.renews(candidate.subject)), 2
        ):
            if not first.renews(first.subject) and go_together(first.id, second.id):
                alone = appraiser.appraise(second).net_benefits
                following = appraiser.decisions.following([first], second).outcome(second).net_benefits
                yield first.id, second.id, _by_year([a - b for a, b in zip(alone, following, strict=True)])
    wide = [appraisal for appraisal in appraisals if appraisal.gains]
    for appraisal in wide:
        for option in (option for subject in appraisal.gains for option in by_subject[subject]):
            before, after = (
                side.appraise(option).net_benefits for side in (appraiser, appraiser.after(appraisal.option))
            )
            if after:
                yield appraisal.option.id, option.id, _by_year([a - b for a, b in zip(before, after, strict=True)])
    for one, other in combinations(wide, 2):
        if shared := sorted(one.gains.keys() & other.gains.keys()):
            # The smaller gain is taken as the same money. Past the plan that holds only if waiting gains neither.
            least = np.sum([np.maximum(0.0, np.minimum(one.gains[name], other.gains[name])) for name in shared], axis=0)
            waiting = least[-1] if one.later_years or other.later_years else 0.0
            yield one.option.id, other.option.id, _by_year((least[:-1] - waiting).tolist())


def in_turn(appraiser: Appraiser, orders: Orders) -> Iterator[Turn]:
    """The jobs on each asset, in the order in which they take effect there. No job follows a new unit."""
    by_subject = defaultdict(list)
    for option, year in orders:
        by_subject[option.subject].append((option, year))
    decisions = appraiser.decisions
    for jobs in by_subject.values():
        done, weight = list[Option](), 1.0
        for option, year in sorted(jobs, key=lambda job: (job[0].renews(job[0].subject), _in_service(*job), job[0].id)):
            decision = decisions.following(done, option)
            yield Turn(option, year, decision, weight)
            lives = (decision.present, decision.way(option).after)
            before, after = (
                np.interp(_in_service(option, year), TIMES, course(life, decisions.delta).weight) for life in lives
            )
            done, weight = [*done, option], weight * float(before / after)


def worth_of_each(appraiser: Appraiser, orders: Orders) -> tuple[dict[str, Worth], Appraiser]:
    """What each job adds to those before it, and the appraiser of the site that the changes of the scheme leave.

    Each such change is valued on the site that the earlier ones leave, and other work on the last.
    """

    def figures(option: Option, year: int, result: Appraisal | Outcome, weight: float = 1.0) -> Worth:
        net_benefits, savings = result.net_benefits, result.savings
        if not net_benefits:  # other work has made it impossible to judge
            cost = (option.cost or 0) * math.exp(-appraiser.decisions.delta * year)
            return Worth(-cost, -cost, 0.0)
        return Worth(
            *(weight * amount for amount in (net_benefits[year], savings[year], savings[year] - savings[year + 1]))
        )

    found, first = {}, appraiser
    for option, year in _wide(appraiser, orders):
        appraisal = appraiser.appraise(option)
        found[option.id] = figures(option, year, appraisal)
        appraiser = appraiser.after(option) if appraisal.counted else appraiser
    on_assets = [pair for pair in orders if first.is_on_one_asset(pair[0])]
    for option, year in (pair for pair in on_assets if not appraiser.is_on_one_asset(pair[0])):
        found[option.id] = figures(option, year, appraiser.appraise(option))
    for option, year, decision, weight in in_turn(appraiser, [pair for pair in on_assets if pair[0].id not in found]):
        found[option.id] = figures(option, year, decision.outcome(option), weight)
    return found, appraiser


def worth(appraiser: Appraiser, orders: Orders) -> Worth:
    """What all the work is worth together, if each job has an outage of its own."""
    each, appraiser = worth_of_each(appraiser, orders)
    figures = np.sum([(0.0, 0.0, 0.0), *each.values()], axis=0)
    # Of several jobs on one asset, the last leaves the fewest failures.
    turns = in_turn(appraiser, [pair for pair in orders if appraiser.is_on_one_asset(pair[0])])
    on_assets = list({turn.option.subject: (turn.option, turn.year) for turn in turns}.values())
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
    """A set of options, each harmless alone, that together cut a load off or leave a subject without data."""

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


def _in_service(option: Option, year: int) -> float:
    return year + (option.lead_months or 0) / 12


def _wide(appraiser: Appraiser, orders: Orders) -> Orders:
    return sorted((pair for pair in orders if not appraiser.is_on_one_asset(pair[0])), key=lambda pair: pair[1])


def _on_one_scheme(appraiser: Appraiser, orders: Orders, years: int) -> Floats:
    decisions, losses = appraiser.decisions, np.full(years, appraiser.assessment.total_loss or 0.0)
    for asset_id in appraiser.site.assets:
        losses += growth_by_year(decisions.of(asset_id), years)
    worked_on = defaultdict(list)
    for turn in in_turn(appraiser, [pair for pair in orders if appraiser.is_on_one_asset(pair[0])]):
        losses -= turn.weight * saved_by_year(turn.decision, turn.option, turn.year, years)
        worked_on[turn.option.subject].append(turn)

    def more_failures(asset_id: str) -> Floats:
        turns = worked_on.get(asset_id, ())
        fewer = [turn.weight * saved_by_year(counting(turn.decision), turn.option, turn.year, years) for turn in turns]
        return growth_by_year(counting(turns[0].decision if turns else decisions.of(asset_id)), years) - sum(fewer)

    for first, second, loss in _pairs(appraiser, worked_on, appraiser.site.assets):
        losses += loss * more_failures(first) * more_failures(second)
    return losses


def _failing_together(appraiser: Appraiser, options: Iterable[Option]) -> Iterator[tuple[Option, Option, Floats]]:
    """The pairs of units that lose supply when both are out, with that loss from each time on.

    Work on either unit claims the whole of it.
    """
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
    """Each pair of assets that lose money by failing together, with the yearly loss for one failure a year of each."""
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
