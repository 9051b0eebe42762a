"""Checks against electric shock: disconnection, RCDs and the earth core."""

from __future__ import annotations

import math

from gridaudit import CircuitColumns, NoFaultCurrent, Site, Step, Text

from . import limits
from .circuits import Circuit
from .models import LOOP_IMPEDANCE, RCD_TRIP, WiringSettings
from .outcome import FAIL, NEEDS_DATA, NOT_NEEDED, PASS, Outcome, judged
from .uses import NEED_AN_RCD, uses_in

_PERSONAL_MA = 30
_LARGEST_FINAL_A, _LARGEST_SOCKET_A = 32, 63
# At the rated residual current. An RCD above 30 mA may be of the delayed type.
_GENERAL_TRIP_MS, _DELAYED_TRIP_MS = 300, 500


def disconnection(site: Site, circuit: Circuit, settings: WiringSettings) -> Outcome:
    supply, volts = circuit.supply, circuit.volts
    if volts is None:
        return Outcome(NEEDS_DATA, needs=["kv"])
    rated_a = (supply.lowest.rated_a if supply.lowest else None) or 0
    largest_a = _LARGEST_FINAL_A if circuit.use in ("fixed", "lighting") else _LARGEST_SOCKET_A
    final = circuit.use != "distribution" and rated_a <= largest_a
    within_s = limits.disconnection_s(settings.earthing, volts, final=final)
    loop, needs = _loop(site, circuit, settings)
    most = _greatest_loop(circuit, volts, within_s)
    most_ohm = float(most.result) if most and isinstance(most.result, float) else 0.0
    figures = {"disconnection_s": within_s, "most_loop_ohm": most_ohm or None}
    if loop is None or not isinstance(loop.result, float):
        return Outcome(NEEDS_DATA, figures, needs=needs)
    unknown = [*([] if circuit.curves_known else ["curve"]), *(["residual_ma"] if supply.unrated_rcd else [])]
    return Outcome(
        judged(loop.result, most_ohm, may_fail=not unknown, may_pass=not needs),
        {**figures, "loop_ohm": loop.result},
        [loop, *([most] if most else [])],
        [*needs, *unknown],
        settings.defaults("earthing"),
    )


def _loop(site: Site, circuit: Circuit, settings: WiringSettings) -> tuple[Step | None, list[str]]:
    """The loop impedance at the far end. With any needs, it is only the least that it can be."""
    if reading := circuit.loop_reading:
        label, hot_ohm = Text("Loop impedance, measured and corrected for heat"), limits.HOT_OVER_COLD * reading.value
        step = Step(label, hot_ohm, "Ω", "1.25 × {Z}", {"Z": reading.value})
        return step, [LOOP_IMPEDANCE] if reading.bound == "above" else []
    try:
        ohm = site.network.faults("min", "earth").fault("one_phase", circuit.end_bus, circuit.cable.id).loop_ohm
    except NoFaultCurrent as gap:
        return None, [*gap.about(circuit.cable.id).missing, LOOP_IMPEDANCE]
    if ohm is None:
        return None, [LOOP_IMPEDANCE]
    through_earth = settings.earthing == "TT"
    inputs = {"R": ohm.real + ((settings.electrode_ohm or 0) if through_earth else 0), "X": ohm.imag}
    step = Step("Loop impedance, calculated", math.hypot(*inputs.values()), "Ω", "√({R} ^ 2 + {X} ^ 2)", inputs)
    if through_earth and settings.electrode_ohm is None:
        return step, [LOOP_IMPEDANCE]
    return step, ["earth_core"] if circuit.cable.columns(CircuitColumns).earth_core is False else []


def _greatest_loop(circuit: Circuit, volts: float, within_s: float) -> Step | None:
    label = Text("Greatest loop impedance that disconnects in time")
    if residual_ma := circuit.supply.residual_ma:
        return Step(label, 1000 * limits.TOUCH_VOLTS / residual_ma, "Ω", "1000 × 50 / {IΔn}", {"IΔn": residual_ma})
    trips_a = limits.tripping_a(circuit.curves, within_s)
    if trips_a == math.inf:
        return None
    most_ohm = limits.LEAST_VOLTAGE_FACTOR * volts / trips_a
    return Step(label, most_ohm, "Ω", "0.95 × {U0} / {Ia}", {"U0": volts, "Ia": trips_a})


def rcd(circuit: Circuit) -> Outcome:
    supply = circuit.supply
    figures = {"residual_ma": supply.residual_ma}
    if supply.residual_ma and supply.residual_ma <= _PERSONAL_MA:
        return Outcome(PASS, figures)
    if circuit.use is None:
        return Outcome(NEEDS_DATA, figures, needs=["use"])
    if circuit.use not in NEED_AN_RCD:
        # Lighting says what is supplied, and the name may still say that it is in a bathroom.
        doubted = circuit.use != "distribution" and not {"wet", "outdoor"}.isdisjoint(uses_in(circuit.cable.name))
        return Outcome(NOT_NEEDED, {**figures, "use_doubted": doubted})
    return Outcome(NEEDS_DATA if supply.unrated_rcd else FAIL, figures, needs=["residual_ma"])


def rcd_trip(circuit: Circuit) -> Outcome:
    device, reading = circuit.supply.rcd, circuit.trip_reading
    if device is None:
        return Outcome(NOT_NEEDED)
    if reading is None:
        return Outcome(NEEDS_DATA, needs=[RCD_TRIP])
    most_ms = _DELAYED_TRIP_MS if (device.residual_ma or 0) > _PERSONAL_MA else _GENERAL_TRIP_MS
    # A tester shows ">300" for an RCD that did not trip.
    late = reading.bound == "above" and reading.value >= most_ms
    result = FAIL if late else judged(reading.value, most_ms, may_pass=reading.bound != "above")
    figures = {"trip_ms": reading.value, "most_trip_ms": most_ms}
    return Outcome(result, figures, [Step("RCD trip time", reading.value, "ms")], [RCD_TRIP])


def earth_core(circuit: Circuit) -> Outcome:
    present = circuit.cable.columns(CircuitColumns).earth_core
    if present is None and circuit.cable.earth_mm2 is None:
        return Outcome(NEEDS_DATA, needs=["earth_core"])
    return Outcome(FAIL if present is False else PASS)
