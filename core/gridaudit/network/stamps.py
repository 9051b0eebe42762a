"""Each element's admittances between its ends, in siemens, for one sequence and case."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal, NamedTuple

from gridaudit.base.text import Text
from gridaudit.base.working import Step
from gridaudit.site.columns import Default
from gridaudit.site.scheme import Cable, Element, Line, Reactor, Source
from gridaudit.site.settings import ShortCircuitSettings

Case = Literal["max", "min"]
ReturnPath = Literal["earth", "neutral"]
LOW_VOLTAGE_KV = 1.0
# The peak current takes its R/X from the network at 20 Hz instead of 50, or 24 instead of 60.
PEAK_FREQUENCY_SHARE = 0.4
_FROM_THE_LOOP = Default(
    "loop_impedance_ohm",
    "Supply known by its loop impedance",
    Text("the same impedance for every kind of fault, and resistive unless rx is given"),
)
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
    steps: tuple[Step, ...] = ()


def shunt(z_ohm: complex, defaults: tuple[Default, ...] = (), steps: tuple[Step, ...] = ()) -> Stamp:
    return Stamp((0,), ((1 / z_ohm,),), True, defaults, steps=steps)


def series(z_ohm: complex, defaults: tuple[Default, ...] = ()) -> Stamp:
    y = 1 / z_ohm
    return Stamp((0, 1), ((y, -y), (-y, y)), False, defaults)


def unknown(ends: int, missing: tuple[str, ...], *, earthed: bool) -> Stamp:
    matrix = [[-1j * ((i == j) * (ends + earthed) - 1) for j in range(ends)] for i in range(ends)]
    return Stamp(range(ends), matrix, earthed, missing=missing)


@dataclass(frozen=True)
class Conditions:
    """The case being studied. `zero` selects the zero sequence, and `peak` the frequency for the peak current."""

    settings: ShortCircuitSettings
    case: Case
    zero: bool = False
    return_path: ReturnPath = "earth"
    peak: bool = False

    @cached_property
    def defaults(self) -> Callable[..., tuple[Default, ...]]:
        """As the settings' own, but kept, since every line and cable asks for the same."""
        return cache(self.settings.defaults)

    def at_frequency(self, z_ohm: complex) -> complex:
        return complex(z_ohm.real, PEAK_FREQUENCY_SHARE * z_ohm.imag) if self.peak else z_ohm

    def voltage_factor(self, kv: float, case: Case | None = None) -> float:
        if kv > LOW_VOLTAGE_KV:
            highest, lowest = 1.10, 1.00
        else:
            highest, lowest = (1.05, 0.95) if self.settings.lv_tolerance_percent == 6 else (1.10, 0.90)
        return highest if (case or self.case) == "max" else lowest

    def warming(self, temperature_c: float) -> float:
        return 1 + self.settings.temperature_coefficient_per_k * (temperature_c - 20)


def passive_stamp(element: Element, bus_kv: Mapping[str, float | None], conditions: Conditions) -> Stamp | None:
    """None for an element that carries no fault current in this sequence."""
    if isinstance(element, Line):
        return line_stamp(element, conditions)
    if isinstance(element, Cable):
        return _cable(element, conditions)
    if isinstance(element, Reactor):
        if element.x_ohm is None:
            return unknown(2, ("x_ohm",), earthed=False)
        return series(conditions.at_frequency(complex(element.r_ohm or 0, element.x_ohm)))
    if isinstance(element, Source) and not (conditions.zero and element.earthed is False):
        return _source(element, bus_kv[element.bus], conditions)
    return None


def _source(source: Source, kv: float | None, conditions: Conditions) -> Stamp:
    def ratio(name: str) -> float | None:
        own: float | None = getattr(source, f"{name}_min") if conditions.case == "min" else None
        return getattr(source, name) if own is None else own

    rx, current_column = ratio("rx"), f"ik3_{conditions.case}_ka"
    if conditions.case == "min" and source.loop_impedance_ohm:
        direction = 1 if rx is None else complex(rx, 1) / math.hypot(1, rx)
        return shunt(source.loop_impedance_ohm * direction, (_FROM_THE_LOOP,))
    defaults: tuple[Default, ...] = ()
    missing = source.missing(current_column)
    missing += tuple(name for name in ("x0x", "r0x0") if conditions.zero and ratio(name) is None)
    if rx is None and kv and kv > LOW_VOLTAGE_KV:
        rx, defaults = conditions.settings.source_rx, conditions.defaults("source_rx")
    if kv is None or rx is None or missing:
        absent = [name for name, value in (("kv", kv), ("rx", rx)) if value is None]
        return unknown(1, (*missing, *absent), earthed=True)

    inputs = {"c": conditions.voltage_factor(kv), "U": kv, "Ik": getattr(source, current_column)}
    z_ohm = inputs["c"] * kv / (math.sqrt(3) * inputs["Ik"])
    x_ohm = z_ohm / math.hypot(1, rx)
    if conditions.zero:
        return shunt((ratio("x0x") or 0) * x_ohm * complex(ratio("r0x0") or 0, 1), defaults)
    step = Step(Text("Impedance of {asset}", asset=source.id), z_ohm, "Ω", "{c} × {U} / (√3 × {Ik})", inputs)
    return shunt(conditions.at_frequency(x_ohm * complex(rx, 1)), defaults, (step,))


def line_stamp(line: Line, conditions: Conditions) -> Stamp:
    if conditions.zero:
        r_per_km, x_per_km, names = line.r0_ohm_per_km, line.x0_ohm_per_km, ("r0_ohm_per_km", "x0_ohm_per_km")
    else:
        r_per_km, x_per_km, names = line.r_ohm_per_km, line.x_ohm_per_km, ("r_ohm_per_km", "x_ohm_per_km")
    if line.length_km is None or r_per_km is None or x_per_km is None:
        return unknown(2, line.missing("length_km", *names), earthed=False)
    defaults: tuple[Default, ...] = ()
    if conditions.case == "min":
        settings, temperature_c = conditions.settings, line.end_temperature_c
        defaults = conditions.defaults("temperature_coefficient_per_k")
        if temperature_c is None:
            temperature_c = settings.line_end_temperature_c
            defaults += conditions.defaults("line_end_temperature_c")
        r_per_km *= conditions.warming(temperature_c)
    return series(conditions.at_frequency(complex(r_per_km, x_per_km) * line.length_km), defaults)


def _cable(cable: Cable, conditions: Conditions) -> Stamp:
    length_m, phase_mm2, settings = cable.length_m, cable.section_mm2, conditions.settings
    if length_m is None or phase_mm2 is None or cable.material is None:
        return unknown(2, cable.missing("length_m", "material", "section_mm2"), earthed=False)
    conductivity = "copper_conductivity" if cable.material == "Cu" else "aluminium_conductivity"
    defaults = conditions.defaults(conductivity, "cable_reactance_milliohm_per_m")
    ohm_mm2 = length_m / float(getattr(settings, conductivity))
    fixed_ohm = 1j * settings.cable_reactance_milliohm_per_m * length_m / 1000
    if conditions.case == "min":
        ohm_mm2 *= conditions.warming(settings.cable_temperature_c)
        fixed_ohm += settings.contact_resistance_milliohm / 1000
        defaults += conditions.defaults(
            "cable_temperature_c", "temperature_coefficient_per_k", "contact_resistance_milliohm"
        )
    z_ohm = ohm_mm2 / phase_mm2 + fixed_ohm
    if conditions.zero:
        return_mm2 = cable.earth_mm2 if conditions.return_path == "earth" else cable.neutral_mm2
        z_ohm += 3 * (ohm_mm2 / (return_mm2 or phase_mm2) + fixed_ohm)
        if return_mm2 is None:
            defaults += (_RETURN_DEFAULTS[conditions.return_path],)
    return series(conditions.at_frequency(z_ohm), defaults)
