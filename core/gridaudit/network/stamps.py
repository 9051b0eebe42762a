"""Each element's admittances between its ends, in siemens, for one sequence and case."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from gridaudit.site.columns import Default
from gridaudit.site.scheme import Cable, Element, Line, Source
from gridaudit.site.settings import ShortCircuitSettings
from gridaudit.text import Text

Case = Literal["max", "min"]
ReturnPath = Literal["earth", "neutral"]
LOW_VOLTAGE_KV = 1.0
_AS_THE_PHASE = Text("the same as the phase")
_RETURN_DEFAULTS = {
    "earth": Default("earth_mm2", "Earth section where none is given", _AS_THE_PHASE),
    "neutral": Default("neutral_mm2", "Neutral section where none is given", _AS_THE_PHASE),
}


class Stamp(NamedTuple):
    """The admittance matrix among those of an element's ends that take part; `earthed` if it leads to earth.

    With `missing` columns the admittances are stand-ins, and every result that depends on them is withheld.
    """

    ends: Sequence[int]
    admittances: Sequence[Sequence[complex]]
    earthed: bool
    defaults: tuple[Default, ...] = ()
    missing: tuple[str, ...] = ()


def shunt(z_ohm: complex, defaults: tuple[Default, ...] = ()) -> Stamp:
    return Stamp((0,), ((1 / z_ohm,),), True, defaults)


def series(z_ohm: complex, defaults: tuple[Default, ...] = ()) -> Stamp:
    y = 1 / z_ohm
    return Stamp((0, 1), ((y, -y), (-y, y)), False, defaults)


def unknown(ends: int, missing: tuple[str, ...], *, earthed: bool) -> Stamp:
    matrix = [[-1j * ((i == j) * (ends + earthed) - 1) for j in range(ends)] for i in range(ends)]
    return Stamp(range(ends), matrix, earthed, missing=missing)


@dataclass(frozen=True)
class Conditions:
    """The case being studied. `zero` selects the zero sequence."""

    settings: ShortCircuitSettings
    case: Case
    zero: bool = False
    return_path: ReturnPath = "earth"

    def voltage_factor(self, kv: float, case: Case | None = None) -> float:
        if kv > LOW_VOLTAGE_KV:
            highest, lowest = 1.10, 1.00
        else:
            highest, lowest = (1.05, 0.95) if self.settings.lv_tolerance_percent == 6 else (1.10, 0.90)
        return highest if (case or self.case) == "max" else lowest

    def warming(self, temperature_c: float) -> float:
        return 1 + self.settings.temperature_coefficient_per_k * (temperature_c - 20)


def stamp_of(element: Element, bus_kv: Sequence[float | None], conditions: Conditions) -> Stamp | None:
    """None for an element that carries no fault current in this sequence."""
    if isinstance(element, Line):
        return _line(element, conditions)
    if isinstance(element, Cable):
        return _cable(element, conditions)
    if isinstance(element, Source):
        return _source(element, bus_kv[0], conditions)
    return None


def _source(source: Source, kv: float | None, conditions: Conditions) -> Stamp:
    current_column = f"ik3_{conditions.case}_ka"
    rx = source.rx
    defaults: tuple[Default, ...] = ()
    missing = source.missing(current_column, *(("x0x", "r0x0") if conditions.zero else ()))
    if rx is None and kv and kv > LOW_VOLTAGE_KV:
        rx, defaults = conditions.settings.source_rx, conditions.settings.defaults("source_rx")
    if kv is None or rx is None or missing:
        return unknown(1, (*missing, *("kv",) * (kv is None), *("rx",) * (rx is None)), earthed=True)
    z_ohm = conditions.voltage_factor(kv) * kv / (math.sqrt(3) * getattr(source, current_column))
    x_ohm = z_ohm / math.hypot(1, rx)
    if conditions.zero:
        assert source.x0x is not None and source.r0x0 is not None
        return shunt(source.x0x * x_ohm * complex(source.r0x0, 1), defaults)
    return shunt(x_ohm * complex(rx, 1), defaults)


def _line(line: Line, conditions: Conditions) -> Stamp:
    names = ("r0_ohm_per_km", "x0_ohm_per_km") if conditions.zero else ("r_ohm_per_km", "x_ohm_per_km")
    r_per_km, x_per_km = getattr(line, names[0]), getattr(line, names[1])
    if line.length_km is None or r_per_km is None or x_per_km is None:
        return unknown(2, line.missing("length_km", *names), earthed=False)
    defaults: tuple[Default, ...] = ()
    if conditions.case == "min":
        settings, temperature_c = conditions.settings, line.end_temperature_c
        defaults = settings.defaults("temperature_coefficient_per_k")
        if temperature_c is None:
            temperature_c = settings.line_end_temperature_c
            defaults += settings.defaults("line_end_temperature_c")
        r_per_km *= conditions.warming(temperature_c)
    return series(complex(r_per_km, x_per_km) * line.length_km, defaults)


def _cable(cable: Cable, conditions: Conditions) -> Stamp:
    length_m, phase_mm2, settings = cable.length_m, cable.section_mm2, conditions.settings
    if length_m is None or phase_mm2 is None or cable.material is None:
        return unknown(2, cable.missing("length_m", "material", "section_mm2"), earthed=False)
    conductivity = "copper_conductivity" if cable.material == "Cu" else "aluminium_conductivity"
    defaults = settings.defaults(conductivity, "cable_reactance_milliohm_per_m")
    ohm_mm2 = length_m / float(getattr(settings, conductivity))
    fixed_ohm = 1j * settings.cable_reactance_milliohm_per_m * length_m / 1000
    if conditions.case == "min":
        ohm_mm2 *= conditions.warming(settings.cable_temperature_c)
        fixed_ohm += settings.contact_resistance_milliohm / 1000
        defaults += settings.defaults(
            "cable_temperature_c", "temperature_coefficient_per_k", "contact_resistance_milliohm"
        )
    z_ohm = ohm_mm2 / phase_mm2 + fixed_ohm
    if conditions.zero:
        return_mm2 = cable.earth_mm2 if conditions.return_path == "earth" else cable.neutral_mm2
        z_ohm += 3 * (ohm_mm2 / (return_mm2 or phase_mm2) + fixed_ohm)
        if return_mm2 is None:
            defaults += (_RETURN_DEFAULTS[conditions.return_path],)
    return series(z_ohm, defaults)
