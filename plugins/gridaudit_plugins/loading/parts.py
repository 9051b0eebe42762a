"""The parts of an asset's finding: its heating, and the years until it runs out of capacity."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from gridaudit import Asset, CoolingColumns, Default, FlowSettings, PlanningSettings, Rating, Site, Step, Text

from . import thermal

_MOST_DISTRIBUTION_MVA = 2.5
_LEAST_READINGS, _READINGS_OF_A_WHOLE_DAY = 3, 12
# IEC 60076-7 allows a daily peak within these, if it ages the paper no faster than rated load does.
_CYCLIC_HOT_SPOT_C, _CYCLIC_OIL_C = 120, 105
_QUARTERS = 96
_MOST_YEARS = 50
_TYPICAL = Default(
    "thermal_constants",
    "Thermal constants of a transformer",
    Text("those of IEC 60076-7 for its cooling, with plain paper"),
    trust="standard",
)


@dataclass
class Parts:
    metrics: dict[str, float | str | bool | date | None] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    defaults: list[Default] = field(default_factory=list)

    def add(self, metric: str, step: Step) -> None:
        self.metrics[metric] = step.result
        self.steps.append(step)

    def number(self, metric: str) -> float | None:
        return value if isinstance(value := self.metrics.get(metric), int | float) else None


def own_day_percent(asset: Asset) -> Sequence[float] | None:
    return asset.columns(CoolingColumns).daily_load_percent if asset.table_name in CoolingColumns.tables else None


def day_from_readings(by_hour: Mapping[float, float], percent: float) -> list[float] | None:
    """Each quarter of an hour takes the reading that is nearest in time."""
    if len(by_hour) < _LEAST_READINGS:
        return None
    hours = ((quarter + 0.5) / 4 for quarter in range(_QUARTERS))
    return [
        percent * by_hour[min(by_hour, key=lambda own: min((own - hour) % 24, (hour - own) % 24))] for hour in hours
    ]


def add_heating(parts: Parts, site: Site, rating: Rating, day_percent: Sequence[float], points: int) -> None:
    if rating.cooling not in thermal.COOLINGS or min(day_percent) < 0:
        return
    is_small = rating.cooling == "ONAN" and (rating.mva or 0) <= _MOST_DISTRIBUTION_MVA
    cooling, settings = (
        thermal.COOLINGS["distribution" if is_small else rating.cooling or ""],
        site.settings(FlowSettings),
    )
    oil_c, spot_c, days = thermal.repeated_day(cooling, [own / 100 for own in day_percent], settings.ambient_c)
    load = max(day_percent) / 100
    inputs = {"θa": settings.ambient_c, "Δθo": cooling.oil_rise_k, "R": cooling.loss_ratio, "K": load, "x": cooling.x}
    steady = settings.ambient_c + thermal.oil_rise_k(cooling, load) + thermal.gradient_k(cooling, load)
    formula = "{θa} + {Δθo} × ((1 + {R} × {K} ^ 2) / (1 + {R})) ^ {x} + {Hg} × {K} ^ {y}"
    parts.steps.append(
        Step(
            "Hot spot if the peak lasted all day",
            steady,
            "°C",
            formula,
            {**inputs, "Hg": cooling.gradient_k, "y": cooling.y},
        )
    )
    parts.add("top_oil_c", Step("Highest top oil over the day's profile", oil_c, "°C"))
    parts.add("hot_spot_c", Step("Highest hot spot over the day's profile", spot_c, "°C"))
    parts.add("life_days_per_day", Step("Days of life used on such a day", days))
    if points >= _READINGS_OF_A_WHOLE_DAY and days <= 1 and spot_c <= _CYCLIC_HOT_SPOT_C and oil_c <= _CYCLIC_OIL_C:
        parts.metrics["is_within_the_norms"] = True
    parts.defaults += [_TYPICAL, *settings.defaults("ambient_c")]


def add_running_out(parts: Parts, site: Site, limit_percent: float) -> None:
    growth = site.settings(PlanningSettings).load_growth_percent
    for loading, years_name, year_name, label in (
        ("loading_percent", "years_to_limit", "limit_year", Text("Years until it reaches its limit")),
        ("worst_outage_percent", "years_to_firm_limit", "firm_limit_year", Text("The same, with another unit out")),
    ):
        if growth > 0 and (percent := parts.number(loading)) and percent < limit_percent:
            years = math.log(limit_percent / percent) / math.log1p(growth / 100)
            if years <= _MOST_YEARS:
                inputs = {"limit": limit_percent, "loading": percent, "g": growth}
                parts.add(
                    years_name, Step(label, years, "years", "ln({limit} / {loading}) / ln(1 + {g} / 100)", inputs)
                )
                parts.metrics[year_name] = str(date.fromordinal(site.as_of.toordinal() + round(365.25 * years)).year)
