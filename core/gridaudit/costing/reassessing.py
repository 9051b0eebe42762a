"""What a change of the scheme saves, from assessing the site with and without it."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from gridaudit.assessment.runner import Assessment
from gridaudit.contract.assessor import Assessor
from gridaudit.costing.decisions import Decisions
from gridaudit.costing.losses import counting_money, money, whole_run
from gridaudit.lifetimes.renewal import SAMPLED_YEARS, TIMES, Floats, Life, course
from gridaudit.lifetimes.weighing import cost_from_each_time


class Side(NamedTuple):
    """A site before or after a change of its scheme: its assessment, and decisions on each asset's own losses."""

    assessment: Assessment
    decisions: Decisions


class Effect(NamedTuple):
    """What a change of the scheme saves each subject, for each time at which it could be made.

    `alone` has every unit run to failure, and `onward` has each replaced at its best time.
    """

    alone: dict[str, Floats]
    onward: dict[str, Floats]
    saved_today: float
    unknown: Collection[str]


def effect_of(before: Side, after: Side, plan_years: int, ignored: str | None = None) -> Effect:
    alone: dict[str, Floats] = {}
    onward: dict[str, Floats] = {}
    assets, saved_today, unknown = set[str](), 0.0, []
    for assessor in counting_money(before.assessment):
        old, new = (money(assessor, side.assessment.by_assessor[assessor.name]) for side in (before, after))
        if any(loss and subject not in new for subject, loss in old.items()):
            unknown.append(assessor.name)
        savings = _savings(before.assessment, old, new)
        savings.pop(ignored or "", None)
        saved_today += math.fsum(savings.values())
        if assessor.loss:
            assets |= savings.keys() & after.assessment.site.assets.keys()
            continue
        for subject, gain in _for_ever(assessor, before, after, savings):
            alone[subject] = onward[subject] = alone.get(subject, 0.0) + gain
    for asset_id in sorted(assets):
        for gains, first_year in ((alone, math.inf), (onward, plan_years)):
            gains[asset_id] = gains.get(asset_id, 0.0) + _on_one_asset(asset_id, before, after, first_year)
    return Effect(alone, onward, saved_today, unknown)


def _savings(before: Assessment, old: dict[str, float], new: dict[str, float]) -> dict[str, float]:
    """The saving on each subject between two sides.

    A loss that is unknown on either side saves nothing. A new asset's loss counts against the work.
    """
    known = {name: loss - new[name] for name, loss in old.items() if not math.isclose(loss, new.get(name, loss))}
    return known | {name: -loss for name, loss in new.items() if name not in before.site.by_id and name not in old}


def _for_ever(assessor: Assessor, before: Side, after: Side, today: dict[str, float]) -> Iterator[tuple[str, Floats]]:
    years = [today] * len(SAMPLED_YEARS)
    for place, year in enumerate(SAMPLED_YEARS if assessor.ages else ()):
        old, new = (whole_run(side.assessment, assessor, side.assessment.site, year) for side in (before, after))
        years[place] = _savings(before.assessment, old, new)
    for subject in sorted({subject for savings in years for subject in savings}):
        flow = Life(sampled=tuple(savings.get(subject, 0.0) for savings in years))
        yield subject, course(flow, before.decisions.delta).losses


def _on_one_asset(asset_id: str, before: Side, after: Side, first_year: float) -> Floats:
    """What a change of the scheme saves on one asset.

    The unit in service gains until it is wrecked or replaced, and its successors gain whatever they would lose.
    """
    delta, new = before.decisions.delta, after.decisions.of(asset_id)
    _, new_cost, new_successors = cost_from_each_time(new.present, new.ways, delta, first_year)
    if asset_id not in before.assessment.site.assets:
        return -new_successors * np.exp(-delta * TIMES)
    old = before.decisions.of(asset_id)
    if any(any(old.unit.shares[name]) for name in old.unit.shares.keys() - new.unit.shares.keys()):
        return np.zeros(len(TIMES))
    surviving, old_cost, old_successors = cost_from_each_time(old.present, old.ways, delta, first_year)
    gain = surviving * (old_cost - new_cost) + (1 - surviving) * (old_successors - new_successors)
    return gain * np.exp(-delta * TIMES)
