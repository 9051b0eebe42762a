"""From an asset's readings to a history of each gas at each sampling place, and the samples that are not credible."""

from collections import defaultdict
from collections.abc import Callable
from datetime import date
from itertools import groupby
from operator import attrgetter

import gridaudit
from gridaudit import Measurement

from .history import WINDOW_DAYS, GasLevel, Histories
from .models import FAULT_GASES, FORMULAS, PARAMETERS

# The condition that work must mend, for samples to stop counting.
FAULT = "dissolved_gases"
_GAS_OF = {parameter.name: parameter.name.removesuffix("_ppm") for parameter in PARAMETERS}
_MOST_PERCENT, _LEAST_DETECTED_PPM, _PLAINLY_PRESENT_PPM = 1.5, 0.05, 50
_LEAST_ZEROS = 3


def by_place(history: gridaudit.History) -> dict[str, Histories]:
    """The place is empty if none is given."""
    rows: dict[tuple[str, str], list[Measurement]] = defaultdict(list)
    for row in history.readings(*_GAS_OF, mended_too=True):
        rows[row.place() or "", _GAS_OF[row.parameter]].append(row)
    found: dict[str, dict[str, list[GasLevel]]] = defaultdict(dict)
    for (place, gas), own in sorted(rows.items()):
        found[place][gas] = [_of_one_day(day, list(same_day)) for day, same_day in groupby(own, attrgetter("date"))]
    return dict(found)


def is_degassed_between(history: gridaudit.History, first: date, last: date) -> bool:
    """Whether work may have taken the gas out of the oil."""
    found = (history.last_mended(FAULT), history.last_done("degassing"))
    return any(work and not work.is_planned and first <= work.day <= last for work in found)


def credible(history: gridaudit.History, histories: Histories) -> tuple[Histories, date | None]:
    """Without the samples that cannot be in ppm, and the zeros that stand for gases which were not measured.

    The date is set if the latest sample is doubted.
    """
    by_day: dict[date, dict[str, float]] = defaultdict(dict)
    for gas in histories.keys() & FORMULAS.keys():
        for reading in histories[gas]:
            by_day[reading.day][gas] = reading.most_ppm
    known: dict[str, GasLevel] = {}
    doubted: set[tuple[str, date]] = set()
    for day, levels in sorted(by_day.items()):
        found, zeros = [ppm for ppm in levels.values() if ppm], [gas for gas, ppm in levels.items() if not ppm]
        gone = [own.ppm for gas in zeros if (own := known.get(gas)) and not is_degassed_between(history, own.day, day)]
        if len(found) > 2 and max(found) < _MOST_PERCENT and min(found) < _LEAST_DETECTED_PPM:
            doubted |= {(gas, day) for gas in histories}
        elif (
            len(zeros) >= _LEAST_ZEROS
            and sum(gone) > _PLAINLY_PRESENT_PPM
            and (not found or _has_none_fallen(levels, known))
        ):
            doubted |= {(gas, day) for gas in histories if not levels.get(gas)}
        known |= {gas: GasLevel(day, ppm, ppm) for gas, ppm in levels.items() if (gas, day) not in doubted}
    if not doubted:
        return histories, None
    kept = {gas: [own for own in readings if (gas, own.day) not in doubted] for gas, readings in histories.items()}
    last = max(by_day)
    return {gas: own for gas, own in kept.items() if own}, last if any(day == last for _, day in doubted) else None


def _has_none_fallen(levels: dict[str, float], known: dict[str, GasLevel]) -> bool:
    """New or degassed oil has less of every gas, and not of some alone."""
    return all(2 * ppm > known[gas].ppm for gas, ppm in levels.items() if ppm and gas in known)


def _of_one_day(day: date, rows: list[Measurement]) -> GasLevel:
    """The highest, since a gas may rise within hours."""
    if measured := [row.value for row in rows if row.bound != "below"]:
        return GasLevel(day, highest := max(measured), highest)
    return GasLevel(day, 0.0, min(row.value for row in rows))


def last_day(histories: Histories) -> date:
    """Of the fault gases if there are any: a later reading of another gas says nothing of them."""
    gases = [gas for gas in FAULT_GASES if gas in histories] or histories
    return max(histories[gas][-1].day for gas in gases)


def only(histories: Histories, is_kept: Callable[[date], bool]) -> Histories:
    """The readings of some days, less any gas that has long gone unmeasured. Empty if only air was measured."""
    cut = {gas: [own for own in history if is_kept(own.day)] for gas, history in histories.items()}
    kept = {gas: history for gas, history in cut.items() if history}
    if kept.keys().isdisjoint(FORMULAS):
        return {}
    last = last_day(kept)
    return {gas: history for gas, history in kept.items() if (last - history[-1].day).days <= WINDOW_DAYS}
