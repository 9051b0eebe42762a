"""The failure rate that applies to an asset at its age: given, or from a lifetime law."""

from __future__ import annotations

import math
from typing import cast

from gridaudit.base.text import Text
from gridaudit.base.working import Step
from gridaudit.contract.risk import FailureRate
from gridaudit.site.assets import HOURS_PER_YEAR, Asset
from gridaudit.site.columns import Default, cell_of
from gridaudit.site.laws import LifetimeLaw
from gridaudit.site.model import Site
from gridaudit.site.scheme import Line

_ORDINARY_FOR_AGED = Default(
    "aged_failure_rate_per_year",
    "Failure rate past service life",
    Text("the ordinary rate, which understates it"),
)
_RATE_FROM_LAW = Text("Failure rate from the lifetime law, f(t) / (1 − F(t))")


def failure_rate_of(site: Site, asset: Asset) -> FailureRate:
    age_years = asset.age_years(site.as_of)
    if asset.lifetime_law:
        if age_years is None:
            return FailureRate(None, missing=("commissioned",))
        step = hazard_step(cast(LifetimeLaw, site.by_id[asset.lifetime_law]), age_years)
        return FailureRate(cast(float, step.result), "law", (step,))

    aged_rate, life_years = asset.aged_failure_rate_per_year, asset.service_life_years
    if aged_rate is not None and (unknown := asset.missing("commissioned", "service_life_years")):
        return FailureRate(None, missing=unknown)
    aged = age_years is not None and life_years is not None and age_years >= life_years
    if aged and aged_rate is not None:
        return FailureRate(aged_rate, "aged", (Step("Failure rate past service life", aged_rate, "1/year"),))

    if asset.failure_rate_per_hour is not None:
        hourly = asset.failure_rate_per_hour
        step = Step("Failure rate", hourly * HOURS_PER_YEAR, "1/year", "{hourly} × 8760", {"hourly": hourly})
    elif isinstance(asset, Line) and asset.failure_rate_per_km_year is not None:
        if asset.length_km is None:
            return FailureRate(None, missing=("length_km",))
        inputs = {"rate": asset.failure_rate_per_km_year, "length": asset.length_km}
        step = Step("Failure rate", inputs["rate"] * inputs["length"], "1/year", "{rate} × {length}", inputs)
    elif asset.failure_rate_per_year is not None:
        step = Step("Failure rate", asset.failure_rate_per_year, "1/year")
    else:
        return FailureRate(None, missing=("aged_failure_rate_per_year" if aged else "failure_rate_per_year",))
    return FailureRate(cast(float, step.result), "ordinary", (step,), (_ORDINARY_FOR_AGED,) if aged else ())


def has_no_rate(asset: Asset) -> bool:
    names = (
        "failure_rate_per_year",
        "failure_rate_per_hour",
        "aged_failure_rate_per_year",
        "failure_rate_per_km_year",
        "lifetime_law",
    )
    return all(cell_of(asset, name) is None for name in names)


def hazard_step(law: LifetimeLaw, age_years: float) -> Step:
    """The law's failure rate at an age, with its formula."""
    given = law.parameters()
    if law.kind == "gompertz":
        shape, scale = given["shape"], given["scale_years"]
        inputs = {"shape": shape, "scale": scale, "t": min(age_years, 100 * scale)}
        return Step(
            _RATE_FROM_LAW,
            shape / scale * math.exp(inputs["t"] / scale),
            "1/year",
            "{shape} / {scale} × exp({t} / {scale})",
            inputs,
        )
    if law.kind == "weibull":
        shape, scale = given["shape"], given["scale_years"]
        if shape < 1 and age_years < 1:
            return _first_year_step("(1 / {scale}) ^ {shape}", (1 / scale) ** shape, {"scale": scale, "shape": shape})
        rate = shape / scale * (age_years / scale) ** (shape - 1)
        formula = "{shape} / {scale} × ({t} / {scale}) ^ ({shape} − 1)"
        return Step(_RATE_FROM_LAW, rate, "1/year", formula, {"shape": shape, "scale": scale, "t": age_years})

    piece = 1 if age_years < given["early_until_years"] else 2 if age_years < given["wear_from_years"] else 3
    a, b = given[f"a{piece}"], given[f"b{piece}"]
    inputs = {"a": a, "b": b, "t": age_years}
    if piece == 2:
        return Step(_RATE_FROM_LAW, b / (1 - a - b * age_years), "1/year", "{b} / (1 − {a} − {b} × {t})", inputs)
    if b < 1 and age_years < 1:
        return _first_year_step("{a}", a, {"a": a})
    return Step(_RATE_FROM_LAW, a * b * age_years ** (b - 1), "1/year", "{a} × {b} × {t} ^ ({b} − 1)", inputs)


def _first_year_step(formula: str, rate: float, inputs: dict[str, float]) -> Step:
    # A falling Weibull rate is infinite at age zero; its mean over the first year is not.
    return Step("Mean failure rate in the first year", rate, "1/year", formula, inputs)
