"""The replacement age that minimises the discounted cost of renewing for ever."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from gridaudit.lifetimes.estimation import Fit

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(200)
_ALL_DEAD = 30.0  # the cumulative hazard that one unit in 10¹³ outlives


class Policy(NamedTuple):
    """`age_years` is None for run to failure. Costs are equivalent amounts a year."""

    age_years: float | None
    cost_per_year: float
    run_to_failure_per_year: float


def best_replacement(law: Fit, planned_cost: float, failure_cost: float, discount_rate: float) -> Policy:
    """`discount_rate` is continuous."""

    def cycle(age: float) -> tuple[float, float, float]:
        """One cycle's discounted years of service, and its discounted chances of ending in failure and on plan."""
        share = (_NODES + 1) / 2  # cubed below, to crowd the points where survival may fall fastest
        ages = age * share**3
        service = float(1.5 * age * (_WEIGHTS * share**2) @ np.exp(-law.cumulative_hazard(ages) - discount_rate * ages))
        planned = math.exp(-float(law.cumulative_hazard(np.array(age))) - discount_rate * age)
        return service, 1 - planned - discount_rate * service, planned

    def cost(age: float) -> float:
        service, failing, planned = cycle(age)
        return (failure_cost * failing + planned_cost * planned) / service

    def slope(age: float) -> float:
        service, failing, _ = cycle(age)
        return (failure_cost - planned_cost) * (law.hazard(age) * service - failing) - planned_cost

    oldest = min(law.age_at(_ALL_DEAD), 40 / discount_rate if discount_rate else math.inf)
    wears_out = law.law == "gompertz" or law.shape > 1
    if not wears_out or failure_cost <= planned_cost or slope(oldest) <= 0:
        return Policy(None, cost(oldest), cost(oldest))
    age = float(brentq(slope, oldest * 1e-12, oldest))
    return Policy(age, cost(age), cost(oldest))
