"""An asset's measured load, from readings in per cent, amperes, kVA or kW."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from statistics import fmean
from typing import NamedTuple

from gridaudit.base.text import Text
from gridaudit.base.word_lists import mentions
from gridaudit.base.working import Step
from gridaudit.site.assets import Asset, Measurement, ReadingColumns
from gridaudit.site.classifying import classify
from gridaudit.site.columns import Default
from gridaudit.site.flow_columns import FlowSettings
from gridaudit.site.model import Site
from gridaudit.site.quantities import quantities_of
from gridaudit.site.ratings import Rating, rating_of, winding_voltages

_OF_A_LOAD = ("loading_percent", "loading_per_unit", "load_current_a", "load_apparent_mva", "load_active_mw")
# The peak is the highest of the seasons before the last reading. The same season a year earlier no longer counts.
_SEASONS = timedelta(days=330)
_TIME = re.compile(r"(?<![\d.])([01]?\d|2[0-4])[:.-]([0-5]\d)(?![\d.])")
_KV = re.compile(r"(\d+(?:[.,]\d+)?) ?(?:kv|кв)(?!\w)", re.IGNORECASE)
# Where a transformer's voltages differ so much, only one side can give a believable loading.
_TELLING_RATIO, _MOST_BELIEVABLE = 14, 1.6
# An overload is queried, and not acted on, if it is this old, or this high and so many times every other day's load.
_STALE = timedelta(days=3 * 365)
_ODD_PERCENT, _ODD_TIMES = 200, 3
_MOST_PER_UNIT = 5
_PHASE = re.compile(r"(?:^|[ ,])(?:ф(?:аза)?\.? ?|phase )?[abcавс](?=$|,)", re.IGNORECASE)


class MeasuredLoad(NamedTuple):
    """The heaviest load of its last year of readings, taken on `day`. Get it from `measured_load`.

    `percent` is of its rating. `by_hour` has that day's readings over the peak. `readings` are all its load readings.
    `doubted` is the day and per cent of an overload that is left out, because it is old or unlike every other reading.
    """

    day: date
    percent: float | None
    mva: float | None
    power_factor: float | None
    by_hour: Mapping[float, float]
    steps: Sequence[Step]
    defaults: Sequence[Default]
    readings: Sequence[Measurement]
    doubted: tuple[date, float] | None = None


class _Load(NamedTuple):
    """One reading. The lower its `rank`, the less was assumed to judge it. `lower_kv` is a lower winding's."""

    reading: Measurement
    percent: float | None
    mva: float | None
    rank: int
    step: Step
    defaults: tuple[Default, ...] = ()
    lower_kv: float | None = None


def measured_load(site: Site, asset: Asset) -> MeasuredLoad | None:
    """The peak load of an `asset` by the readings of its `site`, or None if it has none since it was installed."""
    found: dict[str, list[tuple[Measurement, float]]] = defaultdict(list)
    for reading, quantity in quantities_of(site, asset):
        if quantity.name in _OF_A_LOAD or quantity.name == "load_power_factor":
            found[quantity.name].append((reading, abs(reading.value) * quantity.scale))
    if not (readings := [reading for name in _OF_A_LOAD for reading, _ in found[name]]):
        return None
    factors = {reading.date: value for reading, value in found["load_power_factor"] if 0.3 < value <= 1}
    since, judge = max(own.date for own in readings) - _SEASONS, _Judge(site, asset, factors)
    loads = [judge(name, own, value) for name in _OF_A_LOAD for own, value in found[name] if own.date > since]
    loads += _sums(loads) if classify(site, asset).family == "transformer" else []
    best_rank: dict[date, int] = {}
    for load in loads:
        best_rank[load.reading.date] = min(load.rank, best_rank.get(load.reading.date, load.rank))
    best = [own for own in loads if own.rank == best_rank[own.reading.date]]
    peak, doubted = max(best, key=_size), None
    percent, others = peak.percent or 0, [own for own in best if own.reading.date != peak.reading.date]
    if percent > 100 and site.as_of - peak.reading.date > _STALE:
        return MeasuredLoad(peak.reading.date, None, None, None, {}, [], (), readings, (peak.reading.date, percent))
    if others and percent >= max(_ODD_PERCENT, _ODD_TIMES * max(own.percent or percent for own in others)):
        peak, doubted = max(others, key=_size), (peak.reading.date, percent)
    that_day = [own for own in loads if own.reading.date == peak.reading.date]
    mva = peak.mva or max((own.mva for own in that_day if own.mva), default=peak.mva)
    steps = [Step("Date of the heaviest load", peak.reading.date), peak.step]
    factor = factors.get(peak.reading.date) or (fmean(factors.values()) if factors else None)
    return MeasuredLoad(
        peak.reading.date, peak.percent, mva, factor, _by_hour(that_day), steps, peak.defaults, readings, doubted
    )


def _sums(loads: Sequence[_Load]) -> list[_Load]:
    """A transformer carries all its outgoing feeders at once, and both its lower windings."""
    groups: dict[object, dict[object, _Load]] = defaultdict(dict)
    for load in (own for own in loads if own.percent):
        own, origin = load.reading.columns(ReadingColumns), load.reading.origin
        label = _PHASE.sub("", _TIME.sub("", own.position or "")).strip(" ,")
        heading = (origin.headings or {}).get("position", "") if origin else ""
        is_a_feeder = mentions("feeders.outgoing", f"{heading} {label}") and not mentions("feeders.incoming", label)
        if part := (is_a_feeder and label) or load.lower_kv:
            parts = groups[load.reading.date, _hour(load), load.rank, type(part)]
            parts[part] = max(load, parts.get(part, load), key=_size)
    return [_summed(list(parts.values())) for parts in groups.values() if len(parts) > 1]


def _summed(parts: Sequence[_Load]) -> _Load:
    inputs = {f"k{number}": own.percent or 0 for number, own in enumerate(parts, start=1)}
    percent, formula = sum(inputs.values()), " + ".join(f"{{{name}}}" for name in inputs)
    step = Step("Measured loading, summed over what it feeds", percent, "%", formula, inputs)
    return parts[0]._replace(percent=percent, mva=sum(own.mva or 0 for own in parts) or None, step=step)


def _hour(load: _Load) -> float | None:
    own = load.reading.columns(ReadingColumns)
    time = _TIME.search(f"{own.own_heading or ''} {own.position or ''}")
    return (int(time[1]) + int(time[2]) / 60) % 24 if time else None


def _size(load: _Load) -> tuple[float, float, date]:
    return load.percent or 0, load.mva or 0, load.reading.date


def _by_hour(loads: Sequence[_Load]) -> dict[float, float]:
    found: dict[float, float] = {}
    for load in loads:
        if (hour := _hour(load)) is not None:
            found[hour] = max(found.get(hour, 0.0), load.percent or load.mva or 0.0)
    return {hour: found[hour] / max(found.values()) for hour in sorted(found)} if any(found.values()) else {}


def _at_high(kv: float, amperes: float, mva: float | None) -> float:
    return math.sqrt(3) * kv * amperes / 1000 / (mva or math.inf)


def _sheet_of(reading: Measurement) -> object:
    return reading.origin and (reading.origin.file, reading.origin.sheet)


def _low_side_sheets(site: Site) -> set[object]:
    """The sheets in which half of the transformers have a current that the high side could not carry."""
    is_low: dict[object, dict[str, bool]] = defaultdict(dict)
    for history in site.histories():
        if (kind := classify(site, history.asset)).family != "transformer":
            continue
        for reading, quantity in quantities_of(site, history.asset):
            if quantity.name == "load_current_a":
                sheet = is_low[_sheet_of(reading)]
                is_beyond = _at_high(kind.kv or 0, reading.value * quantity.scale, kind.rating_mva) > _MOST_BELIEVABLE
                sheet[reading.asset] = sheet.get(reading.asset, False) or is_beyond
    return {sheet for sheet, units in is_low.items() if 2 * sum(units.values()) >= len(units)}


class _Judge:
    def __init__(self, site: Site, asset: Asset, factors: Mapping[date, float]) -> None:
        self._site, self._asset, self._factors = site, asset, factors
        self._rating, self._kv = rating_of(site, asset) or Rating(), classify(site, asset).kv
        self._mva_per_a = math.sqrt(3) * self._kv / 1000 if self._kv else None
        self._rated_mva = self._rating.mva or (self._rating.amperes or 0) * (self._mva_per_a or 0) or None

    def __call__(self, quantity: str, reading: Measurement, value: float) -> _Load:
        own = reading.columns(ReadingColumns)
        if quantity in ("loading_percent", "loading_per_unit"):
            value *= 100 if quantity == "loading_per_unit" and value <= _MOST_PER_UNIT else 1
            return _Load(
                reading,
                value,
                self._rating.mva and value / 100 * self._rating.mva,
                0,
                Step("Measured loading", value, "%"),
            )
        factor = self._factors.get(reading.date) or self._site.settings(FlowSettings).power_factor
        mva: float | None = value / factor if quantity == "load_active_mw" else value
        if quantity == "load_current_a":
            mva = value * self._mva_per_a if self._mva_per_a and not self._rating.mva else None
        if (rated := own.most_allowed or own.rated_value) and rated > 0:
            load = self._share(
                reading,
                mva,
                0,
                "100 × {x} / {rated}",
                {"x": abs(reading.value), "rated": rated},
                100 * abs(reading.value) / rated,
            )
            return load._replace(mva=mva or (self._rating.mva and self._rating.mva * (load.percent or 0) / 100))
        if quantity == "load_current_a":
            return self._of_a_current(reading, value, mva)
        if not (self._rated_mva and mva is not None):
            return _Load(reading, None, mva, 3, Step("Measured load", mva, "MVA"))
        is_active = quantity == "load_active_mw"
        inputs = {"P": value, "cos": factor} if is_active else {"S": value}
        formula = "100 × {P} / {cos} / {rating}" if is_active else "100 × {S} / {rating}"
        load = self._share(
            reading, mva, 1 + is_active, formula, {**inputs, "rating": self._rated_mva}, 100 * mva / self._rated_mva
        )
        assumed = (
            self._site.settings(FlowSettings).defaults("power_factor")
            if is_active and reading.date not in self._factors
            else ()
        )
        return load._replace(defaults=(*self._rating.defaults, *assumed))

    def _of_a_current(self, reading: Measurement, amperes: float, mva: float | None) -> _Load:
        if rated_a := self._rating.amperes:
            load = self._share(
                reading, mva, 1, "100 × {I} / {Ir}", {"I": amperes, "Ir": rated_a}, 100 * amperes / rated_a
            )
            return load._replace(defaults=self._rating.defaults)
        kv, defaults = self._side_kv(reading, amperes) if self._rating.mva else (None, ())
        if not (kv and self._rating.mva):
            return _Load(reading, None, mva, 3, Step("Measured load", amperes, "A"))
        mva, inputs = math.sqrt(3) * kv * amperes / 1000, {"U": kv, "I": amperes, "rating": self._rating.mva}
        load = self._share(
            reading, mva, 2, "100 × √3 × {U} × {I} / 1000 / {rating}", inputs, 100 * mva / self._rating.mva
        )
        is_lower = not defaults and kv < 0.8 * (self._kv or 0)
        return load._replace(defaults=defaults, lower_kv=float(round(kv)) if is_lower else None)

    def _side_kv(self, reading: Measurement, amperes: float) -> tuple[float | None, tuple[Default, ...]]:
        """The voltage at which a transformer's current was read. Ammeters are mostly on the low side."""
        own, high, low = (
            reading.columns(ReadingColumns),
            self._kv,
            next(iter(winding_voltages(self._site, self._asset)[:0:-1]), None),
        )
        words = f"{own.own_heading or ''} {own.position or ''}"
        if stated := _KV.search(words):
            return float(stated[1].replace(",", ".")), ()
        if side := re.search(r"(?<!\w)(?:(ВН|HV)|НН|LV)(?!\w)", words):
            return high if side[1] else low, ()
        if not (high and low):
            return None, ()
        may_be_high = high / low >= _TELLING_RATIO and _at_high(high, amperes, self._rating.mva) <= _MOST_BELIEVABLE
        whole = self._site.same_scheme_as or self._site
        is_high = may_be_high and _sheet_of(reading) not in whole.derived(
            _low_side_sheets, lambda: _low_side_sheets(whole)
        )
        kv = high if is_high else low
        label = Text("Voltage at which the current of {asset} was read", asset=self._asset.id)
        return kv, (Default(f"load_side_kv:{self._asset.id}", label, kv, "kV"),)

    @staticmethod
    def _share(
        reading: Measurement, mva: float | None, rank: int, formula: str, inputs: Mapping[str, float], percent: float
    ) -> _Load:
        return _Load(reading, percent, mva, rank, Step("Measured loading", percent, "%", formula, inputs))
