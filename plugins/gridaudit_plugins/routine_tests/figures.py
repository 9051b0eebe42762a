"""The figures of an asset's latest tests that a norm can judge: readings, their spread, and their change."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from itertools import takewhile
from statistics import median
from typing import NamedTuple

from gridaudit import History, Measurement, ReadingColumns, Site, Step, Text, quantities_of

_PHASE = re.compile(
    r"(?<!\w)((ф|фаза|phase|ph|pole|полюс)\.? ?)?"
    r"([abcавсuvwry][-–]?[abcавсuvwry0n]?|l[123]|[hx][0-3][-–][hx][0-3])(?!\w)"
)
_ROTOR = re.compile("ротор|збудж|возбужд|rotor|field", re.IGNORECASE)
# By quantity: the name of its change, and the reading beyond which a change means nothing.
_TIMES_EARLIER = {
    "earth_resistance_ohm": ("earth_resistance_times_earlier", 0.5),
    "cable_leakage_ua": ("cable_leakage_times_earlier", 100.0),
    "arrester_current_ua": ("arrester_current_times_earlier", 50.0),
    "opening_time_ms": ("opening_time_times_earlier", 0.0),
}
# The same, for the highest phase over the lowest.
_TIMES_LOWEST = {
    "cable_leakage_ua": ("leakage_asymmetry", 100.0),
    "contact_resistance_uohm": ("contact_resistance_times_lowest", 100.0),
    "arrester_current_ua": ("arrester_current_times_lowest", 200.0),
}
_AGAINST_RATING = {
    "capacity_ah": "capacity_of_rating_percent",
    "capacitance_pf": "capacitance_change_percent",
    "bushing_capacitance_pf": "bushing_capacitance_change_percent",
    "turns_ratio": "ratio_deviation_percent",
}
_SOUND_INSULATION_MOHM = 1000.0
# Above this a ratio of resistances means nothing (IEEE 43).
_DRY_INSULATION_MOHM = 5000.0
_RATIOS = ("absorption_ratio", "polarisation_index")
_OF_HEAT = ("joint_temperature_c", "temperature_excess_k")
_DEVIATION = "100 × max({x} − {e}, {e} − {x}) / {e}"
_Spot = tuple[date, str | None]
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
    return site.derived((Figure, history.asset.id), lambda: _series_by_test(site, history))


def _series_by_test(site: Site, history: History) -> dict[str, list[list[Figure]]]:
    found: dict[str, dict[object, list[Figure]]] = defaultdict(lambda: defaultdict(list))
    for reading, quantity in quantities_of(site, history.asset):
        value, steps = reading.value * quantity.scale + quantity.offset, list[Step]()
        if quantity.offset:
            steps.append(Step("Reading in °C", value, "", "({x} − 32) / 1.8", {"x": reading.value}))
        if quantity.per_10k != 1 and reading.temperature_c is not None:
            inputs = {"x": value, "f": quantity.per_10k, "T": reading.temperature_c}
            value /= quantity.per_10k ** ((reading.temperature_c - 20) / 10)
            steps.append(Step("Reading at 20 °C", value, "", "{x} / {f} ^ (({T} − 20) / 10)", inputs))
        name = quantity.name
        if name == "insulation_mohm" and _ROTOR.search(f"{reading.parameter} {reading.place()}"):
            name = "rotor_insulation_mohm"
        found[name][reading.parameter, reading.place()].append(Figure(name, value, [reading], steps))
    return {test: list(own.values()) for test, own in found.items()}


def latest_figures(by_test: dict[str, list[list[Figure]]]) -> Iterator[Figure]:
    loads = dict(_loads(by_test))
    references = {_spot(own): own for series in by_test.get("reference_temperature_c", ()) for own in series}
    insulation = {_spot(own): own.value for series in by_test.get("insulation_mohm", ()) for own in series}
    for test, every in by_test.items():
        latest = [_last_telling(series, loads) if test in _OF_HEAT else series[-1] for series in every]
        if test in _RATIOS:
            latest = [own for own in latest if insulation.get(_spot(own), 0) <= _DRY_INSULATION_MOHM]
        found = [*latest, *filter(None, map(_change, every)), *filter(None, map(_against_rating, latest))]
        found += _between_phases(test, latest)
        if test == "joint_temperature_c":
            found += [_over(own, references[_spot(own)]) for own in latest if _spot(own) in references]
        for figure in found:
            yield _at_half_load(figure, _load(figure, loads)) if figure.test == "temperature_excess_k" else figure


def _spot(figure: Figure) -> _Spot:
    return figure.day, figure.readings[0].place()


def _loads(by_test: dict[str, list[list[Figure]]]) -> Iterator[tuple[_Spot, float]]:
    """The load in per cent during each thermal survey, by its position and for the asset as a whole."""
    for test in ("survey_current_a", "load_percent"):
        for own in (own for series in by_test.get(test, ()) for own in series):
            if whole := 100 if test == "load_percent" else own.readings[0].columns(ReadingColumns).rated_value:
                yield from ((spot, 100 * own.value / whole) for spot in (_spot(own), (own.day, None)))


def _load(figure: Figure, loads: Mapping[_Spot, float]) -> float | None:
    return loads.get(_spot(figure), loads.get((figure.day, None)))


def _last_telling(series: Sequence[Figure], loads: Mapping[_Spot, float]) -> Figure:
    """A scan at a light load can show a hot joint, but cannot clear one."""
    light = list(takewhile(lambda own: _is_light(_load(own, loads)), reversed(series)))
    return max(series[-len(light) - 1 :], key=lambda own: (own.value, own.day))


def _is_light(load_percent: float | None) -> bool:
    return load_percent is not None and load_percent < _LEAST_LOAD_PERCENT


def _over(joint: Figure, reference: Figure) -> Figure:
    inputs, excess = {"a": joint.value, "b": reference.value}, joint.value - reference.value
    step = Step(Text("Against the sound phase"), excess, "", "{a} − {b}", inputs)
    return Figure("temperature_excess_k", excess, [*joint.readings, *reference.readings], [*joint.steps, step])


def _against_rating(last: Figure) -> Figure | None:
    reading = last.readings[0]
    rated = reading.columns(ReadingColumns).rated_value
    if not rated or rated < 0 or last.test not in _AGAINST_RATING:
        return None
    if last.test == "capacity_ah":
        value, formula = 100 * reading.value / rated, "100 × {x} / {e}"
    else:
        value, formula = 100 * abs(reading.value - rated) / rated, _DEVIATION
    step = Step(Text("Against its nameplate"), value, "", formula, {"x": reading.value, "e": rated})
    return Figure(_AGAINST_RATING[last.test], value, last.readings, [step])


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
    # Against the first, since a median would come to take a lasting fault for the usual.
    if last.test.endswith("capacitance_pf") and (first := earlier[0]) > 0:
        return changed(_AGAINST_RATING[last.test], 100 * abs(last.value - first) / first, _DEVIATION, first)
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
        elif test in _TIMES_LOWEST and low > 0 and high > _TIMES_LOWEST[test][1]:
            name, value, formula = _TIMES_LOWEST[test][0], high / low, "{a} / {b}"
        elif test == "turns_ratio" and low > 0:
            name, value, formula = "ratio_deviation_percent", 100 * (high - low) / low, "100 × ({a} − {b}) / {b}"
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
