"""The load that is shed while an asset is out, because what is left may not carry it all."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from gridaudit import Load, PlanningSettings, Site, Step, Text

from .effects import Effects
from .events import Events, Record


class Shedding(NamedTuple):
    """The mean `mw` by load that one overloaded `asset` forces off, from `delay_hours` after a failure."""

    asset: str
    mw: Mapping[str, float]
    delay_hours: float
    cost_per_hour: float | None
    steps: tuple[Step, ...]
    light_share: float

    def hours_per_year(self, record: Record) -> float:
        return math.fsum(rate * max(0.0, hours - self.delay_hours) for hours, rate in record.forced.items())


def shedding(site: Site, effects: Effects, name: str) -> list[Shedding]:
    return (
        site.network.derived((Shedding, name), lambda: list(_shedding(site, effects, name))) if _is_rated(site) else []
    )


def energy_by_load(shed: Mapping[str, Sequence[Shedding]], events: Events) -> dict[str, float]:
    """In MWh a year, from what is shed for each asset that may be out."""
    found: dict[str, float] = defaultdict(float)
    for name, part in ((name, part) for name, parts in shed.items() for part in parts):
        for load, mw in part.mw.items():
            found[load] += mw * part.hours_per_year(events.record(name))
    return found


def _is_rated(site: Site) -> bool:
    def has_ratings() -> bool:
        return any(load.p_mw for load in site.rows(Load)) and bool(site.network.capacity.ratings)

    return site.network.derived(Shedding, has_ratings)


def _shedding(site: Site, effects: Effects, name: str) -> Iterator[Shedding]:
    """With a growing load it is the mean of the years for which work is advised."""
    settings, stages, place = site.settings(PlanningSettings), effects.stages, effects.of_asset[name][0][0]
    years = range(settings.advice_years + 1 if settings.load_growth_percent else 1)
    by_year = [site.network.capacity.shed(name, (1 + settings.load_growth_percent / 100) ** year) for year in years]
    if not any(by_year):
        return
    # A load that the outage cuts off is counted there.
    users = {user.id: user for user in stages.users if user.size.load_mw and not stages.stops(place.outages[-1], user)}
    switching_hours = stages.hours[-1] if place.outages[0].size.users else 0.0
    for asset, first in {own.asset: own for found in reversed(by_year) for own in found}.items():
        mw: dict[str, float] = defaultdict(float)
        for load, part in (pair for found in by_year for own in found if own.asset == asset for pair in own.mw.items()):
            mw[load] += part / len(years) if load in users else 0.0
        if total_mw := math.fsum(mw.values()):
            priced = [
                part * price for load, part in mw.items() if part and (price := users[load].price_per_mwh) is not None
            ]
            label = (
                Text("Power shed, as the mean of {years} years of growth", years=len(years))
                if len(years) > 1
                else Text("Power shed")
            )
            steps = (*(first.steps if first in by_year[0] else ()), Step(label, total_mw, "MW"))
            yield Shedding(
                asset,
                mw,
                max(first.delay_hours, switching_hours),
                math.fsum(priced) if priced else None,
                steps,
                first.light_share,
            )
