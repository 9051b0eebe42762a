"""The rates of `failure_rates`, for many ages at once."""

from __future__ import annotations

from dataclasses import dataclass
from typing import cast

import numpy as np

from gridaudit.contract.risk import FailureRate
from gridaudit.lifetimes.renewal import Curve, Floats
from gridaudit.site.assets import Asset
from gridaudit.site.laws import LifetimeLaw
from gridaudit.site.model import Site


@dataclass(frozen=True)
class Stepped:
    """One rate until the service life ends, and another after it."""

    now: float
    later: float
    years_left: float = 0.0

    def __call__(self, years: Floats) -> Floats:
        return np.where(years < self.years_left, self.now, self.later)


@dataclass(frozen=True)
class FromLaw:
    kind: str
    parameters: tuple[float, ...]
    age_years: float
    factor: float

    def __call__(self, years: Floats) -> Floats:
        ages = self.age_years + years
        if self.kind == "three_piece":
            a1, b1, early_until, a2, b2, wear_from, a3, b3 = self.parameters
            middle = b2 / (1 - a2 - b2 * np.clip(ages, early_until, wear_from))
            late = np.where(ages < wear_from, middle, _power_law(a3, b3, ages))
            return self.factor * np.where(ages < early_until, _power_law(a1, b1, ages), late)
        shape, scale = self.parameters
        if self.kind == "gompertz":
            return self.factor * shape / scale * np.exp(np.minimum(ages / scale, 100))
        if shape < 1:
            return self.factor * _power_law(scale**-shape, shape, ages)
        return self.factor * shape / scale * np.minimum(ages / scale, 1e4) ** (shape - 1)


def _power_law(a: float, b: float, ages: Floats) -> Floats:
    if b >= 1:
        return a * b * ages ** (b - 1)
    return np.where(ages < 1, a, a * b * np.maximum(ages, 1) ** (b - 1))


def given_curve(site: Site, asset: Asset, rate: FailureRate) -> Curve:
    """For a rate that the site gives. Today's condition factor holds for the rest of the unit's life."""
    now, age_years = cast(float, rate.per_year), asset.age_years(site.as_of) or 0.0
    if asset.lifetime_law:
        law = cast(LifetimeLaw, site.by_id[asset.lifetime_law])
        return FromLaw(law.kind, tuple(law.parameters().values()), age_years, rate.condition_factor)
    if rate.basis == "ordinary" and asset.aged_failure_rate_per_year is not None and asset.service_life_years:
        later = asset.aged_failure_rate_per_year * rate.condition_factor
        return Stepped(now, later, asset.service_life_years - age_years)
    return Stepped(now, now)
