"""From rows of measurements to a history of each gas at each sampling place."""

from collections import defaultdict
from datetime import date
from math import fsum

from gridaudit import Measurement, Site

from .history import WINDOW_DAYS, Histories, Reading
from .models import FAULT_GASES, FORMULAS, PARAMETERS

_GAS_OF = {parameter.name: parameter.name.removesuffix("_ppm") for parameter in PARAMETERS}
_MOST_PERCENT, _LEAST_DETECTED_PPM, _PLAINLY_PRESENT_PPM = 1.5, 0.05, 50


def by_asset(site: Site) -> dict[str, dict[str, Histories]]:
    """Each asset's histories by place, which is empty if none is given."""
    rows: dict[tuple[str, str, str], dict[date, list[Measurement]]] = defaultdict(lambda: defaultdict(list))
    for row in site.rows(Measurement):
        gas = _GAS_OF.get(row.parameter)
        if gas and row.date <= site.as_of:
            rows[row.asset, row.place() or "", gas][row.date].append(row)
    found: dict[str, dict[str, Histories]] = {}
    for (name, place, gas), days in sorted(rows.items()):
        first = max(site.assets[name].commissioned or date.min, site.last_done(name, "replace") or date.min)
        if history := [_of_one_day(day, days[day]) for day in sorted(days) if day >= first]:
            places = found.setdefault(name, {})
            places[place] = {**places.get(place, {}), gas: history}
    return found


def credible(site: Site, name: str, histories: Histories) -> tuple[Histories, date | None]:
    """Without the samples that cannot be in ppm, or are an unfilled form. The date is set if the latest is one."""
    by_day: dict[date, list[float]] = defaultdict(list)
    for gas in histories.keys() & FORMULAS.keys():
        for reading in histories[gas]:
            by_day[reading.day].append(reading.most_ppm)
    cleared, gassed, doubted = site.last_done(name, "repair", "overhaul", "oil_treatment", "drying"), None, set()
    for day, levels in sorted(by_day.items()):
        found = [ppm for ppm in levels if ppm]
        in_percent = len(found) > 2 and max(found) < _MOST_PERCENT and min(found) < _LEAST_DETECTED_PPM
        vanished = len(levels) > 2 and not found and gassed and not (cleared and gassed <= cleared <= day)
        if in_percent or vanished:
            doubted.add(day)
        elif sum(levels) > _PLAINLY_PRESENT_PPM:
            gassed = day
        elif not found:
            gassed = None
    if not doubted:
        return histories, None
    kept = {gas: [own for own in history if own.day not in doubted] for gas, history in histories.items()}
    return {gas: history for gas, history in kept.items() if history}, max(by_day) if max(by_day) in doubted else None


def _of_one_day(day: date, rows: list[Measurement]) -> Reading:
    measured = [row.value for row in rows if row.bound != "below"]
    if not measured:
        return Reading(day, 0.0, min(row.value for row in rows))
    mean_ppm = fsum(measured) / len(measured)
    return Reading(day, mean_ppm, mean_ppm)


def last_day(histories: Histories) -> date:
    """Of the fault gases if there are any: a later reading of another gas says nothing of them."""
    gases = [gas for gas in FAULT_GASES if gas in histories] or histories
    return max(histories[gas][-1].day for gas in gases)


def between(histories: Histories, after: date, until: date = date.max) -> Histories:
    """The readings of a period, less any gas that has long gone unmeasured. Empty if only air was measured."""
    cut = {gas: [own for own in history if after < own.day <= until] for gas, history in histories.items()}
    kept = {gas: history for gas, history in cut.items() if history}
    if kept.keys().isdisjoint(FORMULAS):
        return {}
    last = last_day(kept)
    return {gas: history for gas, history in kept.items() if (last - history[-1].day).days <= WINDOW_DAYS}
