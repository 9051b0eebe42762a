"""From the filter to a chance of being past the limit, a test date and a band, with their working."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from gridaudit import Step, Text

from .correcting import since_it_improved
from .criteria import Criteria
from .filtering import LOGISTIC, Fleet, State, Track, follow
from .forecast import Forecast
from .history import Observation
from .models import InsulationSettings

# Readings this many times below the limit count as equal, so that zeros and the detection limit are no scatter.
_FLOOR_FACTOR = 50
_BAND_DEVIATIONS = math.log(0.9 / 0.1) / LOGISTIC  # holds 80 % of readings
_BAND_POINTS = 9
_LARGEST_LOG = 50


def track_of(readings: Sequence[Observation], criteria: Criteria) -> Track:
    floor, sign = _floor(readings, criteria), 1 if criteria.rising else -1
    return since_it_improved(tuple([(own.year, sign * math.log(max(own.value, floor))) for own in readings]))


def log_limit(readings: Sequence[Observation], criteria: Criteria) -> float:
    return (1 if criteria.rising else -1) * math.log(max(criteria.limit, _floor(readings, criteria)))


def _floor(readings: Sequence[Observation], criteria: Criteria) -> float:
    return (criteria.limit or max(reading.value for reading in readings) or 1) / _FLOOR_FACTOR


def add_outlook(
    found: Forecast,
    readings: Sequence[Observation],
    criteria: Criteria,
    fleet: Fleet,
    as_of: date,
    settings: InsulationSettings,
) -> None:
    state, last_day = follow(track_of(readings, criteria), fleet), readings[-1].day
    limit, sign = max(criteria.limit, _floor(readings, criteria)), 1 if criteria.rising else -1
    ahead_years = (as_of - last_day).days / 365.25 + 1
    chance = state.chance_past(sign * math.log(limit), ahead_years)
    interval_years = _interval_years(state, sign * math.log(limit), settings)
    due = last_day + timedelta(days=round(interval_years * 365.25))
    found.metrics |= {"p_past_limit_next_year": chance, "test_due": due, "days_to_test_due": (due - as_of).days}
    found.defaults += settings.defaults("test_due_probability")
    found.steps += _working(state, sign, limit, ahead_years, chance)
    if (factor := fleet.odds_factor) != 1:
        found.metrics["p_past_limit_next_year"] = corrected = factor * chance / (1 + (factor - 1) * chance)
        label, formula = (
            Text("That chance, with its odds times f from the site's own back-test"),
            "{f} × {p} / (1 + ({f} − 1) × {p})",
        )
        found.steps.append(Step(label, corrected, "", formula, {"f": factor, "p": chance}))
    label = Text("Test due: the chance reaches {level}, or the interval ends", level=settings.test_due_probability)
    found.steps.append(Step(label, due))
    found.band += _band(state, sign, last_day, max(ahead_years, interval_years))


def _band(state: State, sign: int, last_day: date, span_years: float) -> Iterator[tuple[date, float, float, float]]:
    first = last_day.toordinal()
    for index in range(_BAND_POINTS):
        years = span_years * index / (_BAND_POINTS - 1)
        middle, half = sign * state.mean(years), _BAND_DEVIATIONS * state.deviation(years)
        low, high = middle - half, middle + half
        if high > _LARGEST_LOG:
            low, middle, high = (min(log, _LARGEST_LOG) for log in (low, middle, high))
        yield date.fromordinal(first + round(years * 365.25)), math.exp(low), math.exp(middle), math.exp(high)


def _interval_years(state: State, limit: float, settings: InsulationSettings) -> float:
    """In whole months. Scatter alone is no reason to test more than yearly; a likely crossing halves that."""
    longest_years = settings.longest_interval_years
    if state.chance_past(limit, 1) >= 0.5:
        return min(0.5, longest_years)
    if state.most_chance_past(limit, 1, longest_years) < settings.test_due_probability:
        return longest_years
    candidates = (months / 12 for months in range(12, math.ceil(longest_years * 12)))
    return next((t for t in candidates if state.chance_past(limit, t) >= settings.test_due_probability), longest_years)


def _working(state: State, sign: int, limit: float, years: float, chance: float) -> list[Step]:
    level, slope, mean = sign * state.level, sign * state.slope, sign * state.mean(years)
    deviation = state.deviation(years)
    variances = {"P": state.level_variance, "r": state.noise.reading, "q": state.noise.wander}
    gap = "ln({limit}) − {m}" if sign > 0 else "{m} − ln({limit})"
    return [
        Step("Variance of one reading's logarithm, r", state.noise.reading),
        Step("Variance of the level's wander in a year, q", state.noise.wander),
        Step("Filtered logarithm at the last reading, L, whose variance is P", level),
        Step("Its slope, b, whose variance is B and whose lag is d", slope, "1/year"),
        Step(
            "Expected logarithm a year after the audit, m",
            mean,
            "",
            "{L} + {b} × {t}",
            {"L": level, "b": slope, "t": years},
        ),
        Step(
            "Its standard deviation, s",
            deviation,
            "",
            "√({P} + {r} + {q} × {t} + {B} × ({d} + {t}) ^ 2)",
            {**variances, "t": years, "B": state.slope_variance, "d": state.lag_years},
        ),
        Step(
            "Chance of being past the limit in a year",
            chance,
            "",
            f"1 / (1 + exp({LOGISTIC} × ({gap}) / {{s}}))" if chance else "",
            {"limit": limit, "m": mean, "s": deviation},
        ),
    ]
