"""One parameter's readings made ready for a forecast. Each reading that is left out gets a note."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby
from operator import attrgetter
from statistics import median
from typing import NamedTuple

import gridaudit
from gridaudit import Default, Measurement, Step, Text, Work

from .criteria import Criteria
from .formulas import at_20_c
from .models import InsulationSettings
from .robust import outliers

_AT_20_C = Default("temperature_c", "Temperature of a reading where none is given", 20.0, "°C")


class Observation(NamedTuple):
    day: date
    value: float
    correction: Step | None
    year: float


def _observed(row: Measurement, value: float, correction: Step | None = None) -> Observation:
    return Observation(row.date, value, correction, row.date.toordinal() / 365.25)


@dataclass
class History:
    """A suspect last reading stays in `readings`: until it is retested, it may be true."""

    readings: list[Observation] = field(default_factory=list)
    suspects: list[Observation] = field(default_factory=list)
    earlier: list[Observation] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    defaults: list[Default] = field(default_factory=list)

    @property
    def last_is_suspect(self) -> bool:
        return bool(self.suspects) and self.suspects[-1] is self.readings[-1]


def prepare(
    rows: Sequence[Measurement],
    criteria: Criteria,
    start: Work | None,
    past: gridaudit.History,
    settings: InsulationSettings,
) -> History:
    """`start` is the commissioning or the latest treatment; readings before it belong to another history."""
    history = History()
    known = [row for row in rows if past.is_of_this_unit(row.date) or (start and start.follows(row.date))]
    if future := len(rows) - len(known):
        history.notes.append(Text("Readings after the audit date, left out: {count}.", count=future))
        rows = known
    if negative := [row.date for row in rows if row.value < 0]:
        history.notes.append(Text("Negative readings, left out: {dates}.", dates=negative))
    # A bound on the good side can only understate the insulation. One on the bad side says nothing, short of the limit.
    bad_side = "above" if criteria.rising else "below"
    vague = [row for row in rows if row.bound == bad_side and not criteria.reached(row.value)]
    if vague:
        history.notes.append(
            Text("Readings that may be worse than stated, left out: {dates}.", dates=[r.date for r in vague])
        )
        rows = [row for row in rows if row.bound != bad_side or criteria.reached(row.value)]
    usable = [_corrected(row, criteria, settings, history) for row in rows if row.value >= 0]
    for day, same_day in groupby(sorted(usable, key=attrgetter("day", "value")), key=attrgetter("day")):
        readings = list(same_day)
        worst = readings[-1 if criteria.rising else 0]
        (history.earlier if start and start.follows(day) else history.readings).append(worst)
        if len(readings) > 1:
            values = [reading.value for reading in readings]
            history.notes.append(
                Text("Several readings on {date}: {values}. The worst is used.", date=day, values=values)
            )
    if history.earlier:
        count = len(history.earlier)
        history.notes.append(
            Text(
                "The history starts on {date}. Earlier readings, left out: {count}.",
                date=start and start.day,
                count=count,
            )
        )
    history.defaults = list(dict.fromkeys(history.defaults))
    if len(history.readings) > 1:
        _mark_outliers(history, criteria, settings)
    return history


def _corrected(row: Measurement, criteria: Criteria, settings: InsulationSettings, history: History) -> Observation:
    if criteria.correction is None:
        return _observed(row, row.value)
    if row.temperature_c is None:
        history.defaults.append(_AT_20_C)
        return _observed(row, row.value)
    history.defaults += settings.defaults(criteria.correction)
    factor = getattr(settings, criteria.correction)
    multiplies = criteria.correction.startswith("resistance")
    value = at_20_c(row.value, row.temperature_c, factor if multiplies else 1 / factor)
    formula = "{measured} " + ("×" if multiplies else "/") + " {factor} ^ (({T} − 20) / 10)"
    inputs = {"measured": row.value, "factor": factor, "T": row.temperature_c}
    return _observed(row, value, Step(Text("Reading of {date} at 20 °C", date=row.date), value, "", formula, inputs))


def _after_a_good_retest(values: Sequence[float], indices: list[int], criteria: Criteria) -> list[int]:
    """A last reading that is back among the earlier ones is the retest of a bad one, which is then the odd one."""
    if len(values) < 4 or len(values) - 1 not in indices:
        return indices
    *earlier, odd, last = values
    is_back = abs(last - median(earlier)) < abs(odd - median(earlier)) / 2 and not criteria.reached(last)
    return sorted({*indices, len(values) - 2} - {len(values) - 1}) if is_back else indices


def _mark_outliers(history: History, criteria: Criteria, settings: InsulationSettings) -> None:
    readings = history.readings
    values = [reading.value for reading in readings]
    span = criteria.limit - (sorted(values)[len(values) // 2] if criteria.nominal is None else criteria.nominal)
    years = [reading.year for reading in readings]
    indices = outliers(years, values, settings.outlier_factor, span if math.isfinite(span) else None)
    indices = _after_a_good_retest(values, indices, criteria)
    history.defaults += settings.defaults("outlier_factor")
    history.suspects = [readings[index] for index in indices]
    left_out = set(indices) - {len(readings) - 1}
    history.readings = [reading for index, reading in enumerate(readings) if index not in left_out]
    for reading in history.suspects:
        if reading is readings[-1]:
            note = Text(
                "The last reading, {value}, is out of line with the earlier ones. The forecast uses it, "
                "and cannot be trusted until a retest.",
                value=reading.value,
            )
        else:
            note = Text(
                "The reading of {date}, {value}, is out of line and left out.",
                date=reading.day,
                value=reading.value,
            )
        history.notes.append(note)
