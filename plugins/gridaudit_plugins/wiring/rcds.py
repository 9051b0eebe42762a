"""Checks of residual-current devices: whether a circuit has the one it needs, and how fast that trips."""

from __future__ import annotations

from gridaudit import CircuitColumns, CoreColumns, DelayColumns, Site, Step, Text
from gridaudit_plugins.protection.uses import NEED_AN_RCD, uses_in

from .circuits import Circuit
from .models import RCD_TRIP
from .outcome import FAIL, NEEDS_DATA, NOT_NEEDED, PASS, Outcome, judged, outside

_PERSONAL_MA = 30
# At the rated residual current, by IEC 61008 and 61009.
_GENERAL_TRIP_MS, _SELECTIVE_TRIP_MS = 300, 500
_MEDICAL = Text("A medical location has rules of its own, in IEC 60364-7-710. Life support must have no RCD.")
_IT = Text("The RCDs of an IT system are not judged.")


def rcd(circuit: Circuit, site: Site) -> Outcome:
    supply, role = circuit.supply, circuit.role
    figures: dict[str, float | None] = {"residual_ma": supply.residual_ma}
    figures["must_not_trip"] = role.is_essential
    has_no_battery = circuit.use == "medical" or role.is_a_motor
    figures["an_rcd_can_trip_it"] = role.is_essential and has_no_battery and supply.rcd is not None
    if circuit.use == "medical" or role.system == "IT":
        return outside(_MEDICAL if circuit.use == "medical" else _IT, figures)
    if circuit.use == "safety":
        return Outcome(NOT_NEEDED, figures)
    if supply.residual_ma and supply.residual_ma <= _PERSONAL_MA:
        return Outcome(PASS, figures)
    if circuit.use is None:
        return Outcome(NEEDS_DATA, figures, needs=["use"])
    if circuit.use not in NEED_AN_RCD:
        # Lighting says what is supplied, and the name may still say that it is in a bathroom.
        doubted = circuit.use != "distribution" and not {"wet", "outdoor"}.isdisjoint(uses_in(circuit.cable.name))
        return Outcome(NOT_NEEDED, {**figures, "use_doubted": doubted})
    is_unrecorded = supply.rcd is None and bool(circuit.cable.columns(CoreColumns).rcd_is_unknown)
    if supply.unrated_rcd or is_unrecorded:
        needs = ["rcd" if is_unrecorded else "residual_ma"]
        # As it was found: rewiring brings an earth, but no RCD.
        as_found = (site.audited or site).assets.get(circuit.cable.id, circuit.cable)
        figures["may_have_no_rcd_or_earth"] = is_unrecorded and as_found.columns(CircuitColumns).earth_core is False
        return Outcome(NEEDS_DATA, {**figures, "rcd_is_unrecorded": is_unrecorded}, needs=needs)
    return Outcome(FAIL, figures)


def rcd_trip(circuit: Circuit) -> Outcome:
    device, reading = circuit.supply.rcd, circuit.trip_reading
    if reading is None:
        return Outcome(NEEDS_DATA, needs=[RCD_TRIP]) if device else Outcome(NOT_NEEDED)
    is_selective = device.columns(DelayColumns).is_selective if device else None
    if device and device.residual_ma and device.residual_ma <= _PERSONAL_MA:
        is_selective = False
    most_ms = _SELECTIVE_TRIP_MS if is_selective else _GENERAL_TRIP_MS
    # A tester shows ">300" for an RCD that did not trip.
    time_ms = reading.value + 1e-3 * (reading.bound == "above")
    may_be_selective = is_selective is None and _GENERAL_TRIP_MS < time_ms <= _SELECTIVE_TRIP_MS
    result = judged(time_ms, most_ms, may_pass=reading.bound != "above" and time_ms > 0, may_fail=not may_be_selective)
    figures = {"trip_ms": reading.value, "most_trip_ms": most_ms, "is_slow_unless_selective": may_be_selective}
    needs = ["is_selective" if may_be_selective else RCD_TRIP]
    return Outcome(result, figures, [Step("RCD trip time", reading.value, "ms")], needs)
