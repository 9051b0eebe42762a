"""The figures of an asset's latest tests that a norm can judge: readings, their spread, and their change."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from statistics import median
from typing import NamedTuple

from gridaudit import History, Measurement, ReadingColumns, Site, Step, Text, quantity_of

_PHASE = re.compile(r"(?<!\w)((ф|фаза|phase|ph|pole|полюс)\.? ?)?([abcавсuvwry][-–]?[abcавсuvwry0n]?|l[123])(?!\w)")
# By quantity: the name of its change, and the reading beyond which a change means nothing.
_TIMES_EARLIER = {
    "earth_resistance_ohm": ("earth_resistance_times_earlier", 0.5),
    "cable_leakage_ua": ("cable_leakage_times_earlier", 100.0),
    "arrester_current_ua": ("arrester_current_times_earlier", 50.0),
    "opening_time_ms": ("opening_time_times_earlier", 0.0),
}
_SOUND_INSULATION_MOHM = 1000.0
_LEAST_LEAKAGE_UA = 100.0
_LEAST_LOAD_PERCENT, _HALF_LOAD_PERCENT = 30.0, 50.0
_PHASES = 3


class Figure(NamedTuple):
    """A `value` of one `test`. `readings` are the latest that it comes from, and `steps` its arithmetic."""

    test: str
    value: float
    readings: Sequence[Measurement]
    steps: Sequence[Step] = ()

    @property
    def day(self) -> date:
        return self.readings[0].date


def series_by_test(site: Site, history: History) -> dict[str, list[list[Figure]]]:
    """For each test, the figures of each of its columns and positions, from the earliest."""
    found: dict[str, dict[object, list[Figure]]] = defaultdict(lambda: defaultdict(list))
    quantities = {}
    for reading in history.records(Measurement, mended_too=True):
        # A column's readings are all of one quantity, and a laboratory has very many.
        column = reading.parameter, reading.origin and (reading.origin.file, reading.origin.sheet)
        if column not in quantities:
            quantities[column] = quantity_of(site, reading)
        if quantity := quantities[column]:
            value, steps = reading.value * quantity.scale, list[Step]()
            if quantity.per_10k != 1 and reading.temperature_c is not None:
                inputs = {"x": value, "f": quantity.per_10k, "T": reading.temperature_c}
                value /= quantity.per_10k ** ((reading.temperature_c - 20) / 10)
                steps.append(Step("Reading at 20 °C", value, "", "{x} / {f} ^ (({T} − 20) / 10)", inputs))
            found[quantity.name][reading.parameter, reading.place()].append(
                Figure(quantity.name, value, [reading], steps)
            )
    return {test: list(own.values()) for test, own in found.items()}


def latest_figures(by_test: dict[str, list[list[Figure]]]) -> Iterator[Figure]:
    loads = {own.day: own.value for series in by_test.get("load_percent", ()) for own in series}
    for test, every in by_test.items():
        latest = [series[-1] for series in every]
        for figure in (*latest, *filter(None, map(_change, every)), *_between_phases(test, latest)):
            yield _at_half_load(figure, loads.get(figure.day)) if figure.test == "temperature_excess_k" else figure


def _change(series: Sequence[Figure]) -> Figure | None:
    last = series[-1]
    earlier = [own.value for own in series if own.day < last.day]
    if not earlier or last.readings[0].bound or (usual := median(earlier)) <= 0:
        return None

    def changed(test: str, value: float, formula: str, before: float = usual) -> Figure:
        step = Step(Text("Against its earlier readings"), value, "", formula, {"x": last.value, "e": before})
        return Figure(test, value, last.readings, [*last.steps, step])

    if last.test in _TIMES_EARLIER and last.value > _TIMES_EARLIER[last.test][1]:
        return changed(_TIMES_EARLIER[last.test][0], last.value / usual, "{x} / {e}")
    if last.test == "insulation_mohm" and last.value < _SOUND_INSULATION_MOHM:
        return changed("insulation_left_percent", 100 * last.value / usual, "100 × {x} / {e}")
    if last.test == "capacity_ah":
        return changed("capacity_left_percent", 100 * last.value / max(earlier), "100 × {x} / {e}", max(earlier))
    if last.test == "capacitance_pf":
        formula = "100 × max({x} − {e}, {e} − {x}) / {e}"
        return changed("capacitance_change_percent", 100 * abs(last.value - usual) / usual, formula)
    if last.test == "oil_flash_point_c":
        return changed("oil_flash_point_fall_k", usual - last.value, "{e} − {x}")
    return None


def _between_phases(test: str, latest: Sequence[Figure]) -> Iterator[Figure]:
    """Readings of one day whose headings and positions differ only in the phase."""
    groups = defaultdict(list)
    for figure in latest:
        own = figure.readings[0].columns(ReadingColumns)
        groups[figure.day, _PHASE.sub("", f"{own.own_heading}|{own.position}".casefold())].append(figure)
    for phases in (phases for phases in groups.values() if len(phases) == _PHASES):
        phases.sort(key=lambda own: -own.value)
        high, low = phases[0].value, phases[-1].value
        if test == "winding_resistance_ohm" and low > 0:
            name, value, formula = "winding_spread_percent", 100 * (high - low) / low, "100 × ({a} − {b}) / {b}"
        elif test == "cable_leakage_ua" and low > 0 and high > _LEAST_LEAKAGE_UA:
            name, value, formula = "leakage_asymmetry", high / low, "{a} / {b}"
        elif test == "joint_temperature_c":
            name, value, formula = "temperature_excess_k", high - low, "{a} − {b}"
        else:
            continue
        step = Step(Text("The highest phase against the lowest"), value, "", formula, {"a": high, "b": low})
        yield Figure(name, value, [own.readings[0] for own in phases], [step])


def _at_half_load(excess: Figure, load_percent: float | None) -> Figure:
    """A rise goes as the square of the current. It is never scaled down, and not up from below 30 % load."""
    if load_percent is None or load_percent >= _HALF_LOAD_PERCENT:
        return excess
    inputs = {"x": excess.value, "L": max(load_percent, _LEAST_LOAD_PERCENT)}
    value = excess.value * (_HALF_LOAD_PERCENT / inputs["L"]) ** 2
    step = Step(Text("Excess at half load, from a load of L %"), value, "K", "{x} × (50 / {L}) ^ 2", inputs)
    return excess._replace(value=value, steps=[*excess.steps, step])
