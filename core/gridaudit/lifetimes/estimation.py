"""Maximum likelihood with right censoring and left truncation, on plain arrays. Ages are in years."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq

Array = NDArray[np.float64]
Law = Literal["weibull", "gompertz"]
LEAST_FAILURES = 2
_Z_95 = 1.959964
# The growth of the rate: a Weibull shape, or the oldest age over a Gompertz scale.
_GROWTH = {"weibull": (0.02, 50.0), "gompertz": (1e-3, 200.0)}


class CannotFit(ValueError):
    """The records do not determine the law. The message says why."""


class Records(NamedTuple):
    """Each unit's age when it left the records, whether it failed then, and its age when it entered them."""

    time: Array
    event: NDArray[np.bool_]
    entry: Array


@dataclass(frozen=True)
class Fit:
    """Weibull: H = (t / scale)^shape. Gompertz: H = shape (exp(t / scale) - 1). Intervals are 95 %."""

    law: Law
    shape: float
    scale: float
    shape_interval: tuple[float, float]
    scale_interval: tuple[float, float]
    log_likelihood: float

    def cumulative_hazard(self, age: Array) -> Array:
        scaled = age / self.scale
        return np.asarray(scaled**self.shape if self.law == "weibull" else self.shape * np.expm1(scaled))

    def hazard(self, age: float) -> float:
        scaled = age / self.scale
        return (
            self.shape / self.scale * (math.pow(scaled, self.shape - 1) if self.law == "weibull" else math.exp(scaled))
        )

    def age_at(self, cumulative_hazard: float) -> float:
        if self.law == "weibull":
            return self.scale * math.pow(cumulative_hazard, 1 / self.shape)
        return self.scale * math.log1p(cumulative_hazard / self.shape)


def fit(records: Records, law: Law) -> Fit:
    """Both laws are H = a g(t; b). For a given b the best a is known, which leaves one equation in b."""
    failures = int(records.event.sum())
    if failures < LEAST_FAILURES:
        raise CannotFit(f"A law of two parameters needs at least {LEAST_FAILURES} failures, and there are {failures}.")
    oldest = float(records.time.max())
    ages = np.concatenate([records.time, records.entry]) / oldest
    signs = np.concatenate([np.ones(len(records.time)), -np.ones(len(records.entry))])
    failed = records.time[records.event] / oldest
    if law == "weibull":
        x, signs, failed = np.log(ages[ages > 0]), signs[ages > 0], np.log(failed)
    else:
        x = ages
    sum_failed = float(failed.sum())

    def exposure(b: float, power: int = 0) -> float:
        return float((signs * x**power) @ np.exp(b * x))

    def score(b: float) -> float:
        weights = signs * np.exp(b * x)
        return failures / b + sum_failed - failures * float(weights @ x) / float(weights.sum())

    b = _root(score, law, exposed=exposure(1.0) > 0)
    a = failures / exposure(b)
    # The observed information in (ln a, b), inverted.
    cross, curvature = a * exposure(b, 1), failures / b**2 + a * exposure(b, 2)
    covariance = np.linalg.inv([[failures, cross], [cross, curvature]])
    log_likelihood = failures * (math.log(a * b / oldest) - 1) + (b - (law == "weibull")) * sum_failed

    def interval(value: float, gradient: list[float]) -> tuple[float, float]:
        spread = math.exp(min(300.0, _Z_95 * math.sqrt(np.array(gradient) @ covariance @ gradient)))
        return value / spread, value * spread

    if law == "weibull":
        scale = oldest * math.pow(a, -1 / b)
        return Fit(
            law, b, scale, interval(b, [0, 1 / b]), interval(scale, [-1 / b, math.log(a) / b**2]), log_likelihood
        )
    return Fit(law, a, oldest / b, interval(a, [1, 0]), interval(oldest / b, [0, 1 / b]), log_likelihood)


def _root(score: Callable[[float], float], law: Law, *, exposed: bool) -> float:
    low, high = _GROWTH[law]
    if not exposed:
        raise CannotFit("No unit was watched for any time: each left the records at the age at which it entered.")
    if score(high) > 0:
        raise CannotFit(
            "The failures all lie at or near the oldest age, so the records say nothing of the law's shape."
        )
    if score(low) < 0:
        advice = " Try the Weibull law." if law == "gompertz" else ""
        raise CannotFit(f"The failure rate does not rise with age in a way that this law can follow.{advice}")
    return float(brentq(score, low, high, xtol=1e-12))


def kaplan_meier(records: Records) -> tuple[Array, Array]:
    """The ages at which units failed, and the share surviving each. A unit is at risk only after its entry."""
    ages, failures = np.unique(records.time[records.event], return_counts=True)
    at_risk = np.searchsorted(np.sort(records.entry), ages) - np.searchsorted(np.sort(records.time), ages)
    return ages, np.cumprod(1 - failures / at_risk)
