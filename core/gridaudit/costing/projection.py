"""One asset's expected loss year by year, each wreck being followed by a new unit."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from gridaudit.contract.options import Option
from gridaudit.costing.decisions import Decision
from gridaudit.lifetimes.renewal import Floats, Life, yearly_losses


def growth_by_year(decision: Decision, years: int) -> Floats:
    """The rise of the loss above today's, for each year, with nothing done."""
    losses = yearly_losses(decision.present, decision.successor, years)[0]
    return np.asarray(losses - losses[0])


def counting(decision: Decision) -> Decision:
    """The same decision with each failure costing 1, so that its losses are numbers of failures."""

    def counted(life: Life) -> Life:
        return life._replace(loss_per_failure=1.0, fixed_loss=0.0, sampled=())

    ways = tuple(
        w._replace(after=counted(w.after), successor=w.successor and counted(w.successor)) for w in decision.ways
    )
    return replace(decision, present=counted(decision.present), ways=ways)


def saved_by_year(decision: Decision, option: Option, ordered: int, years: int) -> Floats:
    """The loss that an option saves in each year, if it is ordered at the start of the given one, counted from 0.

    A unit that is wrecked before then needs no work, and saves nothing.
    """
    way, saved = decision.way(option), np.zeros(years)
    if (start := math.ceil(ordered + way.lead_years)) >= years:
        return saved
    without, surviving = yearly_losses(decision.present, decision.successor, years)
    if start:
        without = yearly_losses(decision.present, decision.successor, years, start)[0]
    if way.renews:
        after = yearly_losses(way.after, way.after, years)[0]
    else:
        after = yearly_losses(way.after, way.successor or decision.successor, years, start)[0]
    saved[start:] = surviving[start] * (without - after)[: years - start]
    return saved
