"""The published forecasts of one history, and its trend."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import pairwise

from gridaudit import Default, Step, Text

from . import formulas
from .criteria import Criteria
from .history import History
from .models import InsulationSettings
from .robust import theil_sen

_SMALL_STEP = 0.25
_PACE_FACTOR = 3
_LOOK_BACK_READINGS = 5
_FIRST_AS_NOMINAL = Default("nominal", "Value when new where none is given", Text("the first reading"))

_NEAR_HEADROOM, _LEVEL_SHARE = 0.2, 0.85


@dataclass
class Forecast:
    metrics: dict[str, float | str | date | None] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    defaults: list[Default] = field(default_factory=list)
    trend_line: list[tuple[date, float]] = field(default_factory=list)
    band: list[tuple[date, float, float, float]] = field(default_factory=list)  # low, middle and high


def forecast(
    history: History, criteria: Criteria, start: date | None, as_of: date, settings: InsulationSettings
) -> Forecast:
    readings, last = history.readings, history.readings[-1]
    found = Forecast(steps=[reading.correction for reading in readings[-3:] if reading.correction])
    nominal = criteria.nominal
    if nominal is None and len(readings) > 1 and not criteria.reached(readings[0].value):
        # Wear is then counted from that reading's date too, or the years before it would flatter the rate.
        nominal, start = readings[0].value, readings[0].day
        found.defaults.append(_FIRST_AS_NOMINAL)
    linear_years = _linear(found, last.value, criteria, nominal, (last.day - start).days if start else None)
    guaranteed_years = _multi_stage(found, history, criteria, nominal)
    _trend(found, history, criteria, settings)

    longest_years = settings.longest_interval_years
    forecast_years = linear_years if guaranteed_years is None else guaranteed_years
    interval_years = longest_years if forecast_years is None else min(longest_years, forecast_years)
    if forecast_years is None:
        found.steps.append(Step("Interval to the next test", interval_years, "years"))
    else:
        inputs = {"longest": longest_years, "forecast": forecast_years}
        found.steps.append(
            Step("Interval to the next test", interval_years, "years", "min({longest}, {forecast})", inputs)
        )
    next_test = last.day + timedelta(days=round(interval_years * 365.25))
    found.steps.append(Step(Text("Next test, counted from {date}", date=last.day), next_test))
    found.defaults += settings.defaults("longest_interval_years")
    found.metrics |= {
        "last_value": last.value,
        "last_date": last.day,
        "limit": criteria.limit,
        "readings": len(readings),
        "past_limit": criteria.reached(last.value),
        "times_nominal": last.value / criteria.nominal if criteria.nominal else None,
        "last_is_suspect": history.last_is_suspect,
        "borne_out": _is_borne_out(history, criteria),
        "headroom": _headroom(last.value, criteria),
        "keeps_clear": _keeps_clear([_headroom(own.value, criteria) for own in readings[-3:]]),
        "least_headroom": min(_headroom(r.value, criteria) for r in (*readings[-3:], *history.suspects)),
        "outliers": len(history.suspects),
        "linear_remaining_years": linear_years,
        "guaranteed_years": guaranteed_years,
        "interval_years": interval_years,
        "next_test": next_test,
        "days_to_test": (next_test - as_of).days,
    }
    return found


def _keeps_clear(headrooms: Sequence[float]) -> bool:
    """Whether the last readings are neither near the limit nor moving toward it."""
    return (
        len(headrooms) > 1 and min(headrooms[-2:]) > _NEAR_HEADROOM and headrooms[-1] >= _LEVEL_SHARE * max(headrooms)
    )


def _headroom(value: float, criteria: Criteria) -> float:
    return 0.0 if criteria.reached(value) else formulas.relative_gap(value, criteria.limit)


def _is_borne_out(history: History, criteria: Criteria) -> bool:
    """Earlier readings were past the limit too, or the last step was small, or it kept to the pace before it."""
    readings = history.readings[-3:]
    if len(readings) < 2:
        return False
    earlier_past = [criteria.reached(reading.value) for reading in history.readings[-1 - _LOOK_BACK_READINGS : -1]]
    if criteria.reached(readings[-1].value) and (earlier_past[-1] or sum(earlier_past) >= 2):
        return True
    if history.last_is_suspect:
        return False
    paces = [(later.value - earlier.value) / (later.year - earlier.year) for earlier, later in pairwise(readings)]
    kept_pace = len(paces) == 2 and paces[0] * paces[1] > 0 and abs(paces[1]) <= _PACE_FACTOR * abs(paces[0])
    return kept_pace or formulas.relative_gap(readings[-2].value, readings[-1].value) <= _SMALL_STEP


def _linear(found: Forecast, last: float, criteria: Criteria, nominal: float | None, days: int | None) -> float | None:
    if nominal is None:
        found.metrics["resource_coefficient"] = coefficient = 0.0 if criteria.reached(last) else None
        return coefficient
    found.metrics["resource_coefficient"] = coefficient = formulas.resource_coefficient(last, nominal, criteria.limit)
    formula = "({limit} − {last}) / ({limit} − {nominal})"
    formula = formula if 0 < coefficient < 1 else f"min(1, max(0, {formula}))"
    inputs = {"limit": criteria.limit, "last": last, "nominal": nominal}
    found.steps.append(Step("Resource coefficient, k", coefficient, "", formula, inputs))
    if not days:
        return 0.0 if coefficient == 0 else None
    remaining_years = formulas.linear_remaining_years(coefficient, days / 365.25)
    if remaining_years is not None:
        inputs = {"t": days / 365.25, "k": coefficient}
        found.steps.append(Step("Remaining life, linear", remaining_years, "years", "{t} × {k} / (1 − {k})", inputs))
    return remaining_years


def _multi_stage(found: Forecast, history: History, criteria: Criteria, nominal: float | None) -> float | None:
    readings, last = history.readings, history.readings[-1]
    if criteria.reached(last.value):
        found.steps.append(Step("Remaining life: the limit is reached", 0.0, "years"))
        return 0.0
    if len(readings) < 2:
        found.notes.append(Text("The multi-stage forecast needs two readings."))
        return None
    previous = readings[-2]
    if last.value == previous.value or (last.value > previous.value) != criteria.rising:
        found.notes.append(Text("The last step did not move toward the limit, so there is no multi-stage forecast."))
        return None
    inputs = {"last": last.value, "previous": previous.value}
    if formulas.is_slowing([reading.year for reading in readings], [reading.value for reading in readings]):
        factor = 1.0
        found.steps.append(Step("Reserve factor k0: the change is slowing", factor))
    elif criteria.rising:
        factor = formulas.rising_reserve_factor(previous.value, last.value)
        found.steps.append(Step("Reserve factor, k0", factor, "", "{previous} / {last}", inputs))
    elif nominal is not None:
        factor = formulas.falling_reserve_factor(previous.value, last.value, nominal)
        formula = "max(0, ({nominal} + {last} − {previous}) / {nominal})"
        found.steps.append(Step("Reserve factor, k0", factor, "", formula, {**inputs, "nominal": nominal}))
    else:
        return None
    step_years = (last.day - previous.day).days / 365.25
    years = formulas.guaranteed_years(previous.value, last.value, criteria.limit, step_years, factor)
    inputs = {**inputs, "limit": criteria.limit, "Δt": step_years, "k0": factor}
    formula = "({limit} − {last}) / ({last} − {previous}) × {Δt} × {k0}"
    found.steps.append(Step("Remaining life, multi-stage", years, "years", formula, inputs))
    return years


def _trend(found: Forecast, history: History, criteria: Criteria, settings: InsulationSettings) -> None:
    sound = history.readings[:-1] if history.last_is_suspect else history.readings
    trend = theil_sen([r.year for r in sound], [r.value for r in sound], settings.trend_confidence)
    if trend is None:
        found.metrics["trend"] = "too_few_readings"
        return
    found.defaults += settings.defaults("trend_confidence")
    clear = trend.low > 0 or trend.high < 0
    worsening = clear and (trend.slope > 0) == criteria.rising
    found.metrics |= {
        "trend": "worsening" if worsening else "improving" if clear else "no_clear_trend",
        "trend_per_year": trend.slope,
        "trend_low_per_year": trend.low,
        "trend_high_per_year": trend.high,
    }
    found.steps.append(Step("Trend: the median slope of all pairs of readings", trend.slope, "1/year"))
    if not worsening:
        return
    years = max(0.0, (criteria.limit - trend.level) / trend.slope)
    inputs = {"limit": criteria.limit, "level": trend.level, "slope": trend.slope}
    found.steps.append(
        Step("Time to the limit on the trend", years, "years", "max(0, ({limit} − {level}) / {slope})", inputs)
    )
    found.metrics["trend_years_to_limit"] = years
    first, last = sound[0], sound[-1]
    ahead_years = min(years, 2 * settings.longest_interval_years)
    found.trend_line = [
        (first.day, trend.level - trend.slope * (last.year - first.year)),
        (last.day + timedelta(days=round(ahead_years * 365.25)), trend.level + trend.slope * ahead_years),
    ]
