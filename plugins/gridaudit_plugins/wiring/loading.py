"""Checks in normal service: load, overload protection and voltage drop."""

from __future__ import annotations

import math

from gridaudit import Default, Step, Text
from gridaudit_plugins.protection.curves import gg_blowing_times
from gridaudit_plugins.protection.roles import MOTOR_START_TIMES
from gridaudit_plugins.protection.trip_points import standard_curve

from . import limits
from .circuits import Circuit
from .models import WiringSettings
from .outcome import FAIL, NEEDS_DATA, NOT_NEEDED, Outcome, judged, unconfirmed

_SUMMED = Default(
    "feeder_load", "Load of a feeder where none is given", Text("the sum of the loads beyond it, balanced")
)
_AT_THE_END = Default("load_place", "Place of the load, for the voltage drop", Text("all at the far end"))
_TABLED = Default(
    "capacity_a", "Capacity of a cable where none is given", Text("PVC insulation, clipped to a wall"), trust="standard"
)
_MOTOR = unconfirmed("motor_current", "Current of a motor", Text("cos φ 0.85, efficiency 0.87, and a start of 7 times"))
_BLOWING = unconfirmed(
    "fuse_factors",
    "Current that blows a fuse",
    Text("1.6 times its rating; 1.9 below 16 A, 2.1 to 4 A, and 2 for BS 3036"),
)


def load(circuit: Circuit, settings: WiringSettings) -> Outcome:
    cable, supply, load_a = circuit.cable, circuit.supply, circuit.load_a
    rated_a = supply.lowest.rated_a if supply.lowest else None
    figures = {"load_a": load_a, "rated_a": rated_a, "capacity_a": circuit.capacity_a}
    limit_a = min(filter(None, (rated_a, circuit.capacity_a)), default=None)
    needs = [name for name, value in figures.items() if value is None]
    if load_a is None or limit_a is None:
        return Outcome(NEEDS_DATA, figures, needs=needs)
    step, defaults = Step("Load current", load_a, "A"), [] if circuit.load_given else [_SUMMED]
    if cable.load_kw is not None and cable.phases and circuit.volts:
        inputs = {"P": cable.load_kw, "n": cable.phases, "U0": circuit.volts, "cosφ": settings.power_factor}
        step = Step("Load current", load_a, "A", "1000 × {P} / ({n} × {U0} × {cosφ})", inputs)
        if circuit.role.is_a_motor:
            del inputs["cosφ"]
            step = Step("Load current", load_a, "A", "1000 × {P} / ({n} × {U0} × 0.85 × 0.87)", inputs)
        defaults += [_MOTOR] if circuit.role.is_a_motor else settings.defaults("power_factor")
    # A sum of loads allows nothing for diversity, so it cannot fail a feeder.
    result = judged(load_a, limit_a, may_fail=circuit.load_given, may_pass=circuit.whole_load and not needs)
    return Outcome(result, figures, [step], needs or ["load_a"], defaults)


def overload(circuit: Circuit) -> Outcome:
    device, capacity_a = circuit.supply.lowest, circuit.capacity_a
    if device is None and not circuit.supply.unrated:
        return Outcome(FAIL)
    if capacity_a is None or device is None or device.rated_a is None:
        return Outcome(NEEDS_DATA, needs=["capacity_a" if capacity_a is None else "rated_a"])
    step = Step("Greatest rating that protects the cable", most_a := capacity_a, "A")
    defaults, curve = [] if circuit.cable.capacity_a else [_TABLED], standard_curve(device)
    if device.kind == "fuse":
        times = limits.REWIRABLE_BLOWING_TIMES if curve == "BS3036" else gg_blowing_times(device.rated_a)
        most_a *= limits.CABLE_OVERLOAD_TIMES / times
        step = Step(step.label, most_a, "A", "1.45 × {Iz} / {k}", {"Iz": capacity_a, "k": times})
        defaults += [_BLOWING]
    # A device of unknown kind may be the slowest of fuses, and an aM fuse does not protect from overload at all.
    slowest_a = capacity_a * limits.CABLE_OVERLOAD_TIMES / limits.REWIRABLE_BLOWING_TIMES
    is_unsure = (device.kind is None and device.rated_a > slowest_a) or (device.curve or "").casefold() == "am"
    result = judged(device.rated_a, most_a, may_fail=not circuit.supply.unrated, may_pass=not is_unsure)
    return Outcome(result, {"most_rated_a": most_a}, [step], ["kind" if is_unsure else "rated_a"], defaults)


def may_protect_a_ring(circuit: Circuit) -> bool:
    rated_a = circuit.supply.lowest.rated_a if circuit.supply.lowest else None
    return rated_a is not None and rated_a <= limits.RING_TIMES * (circuit.capacity_a or math.inf)


def starting(circuit: Circuit) -> Outcome:
    """Whether every MCB upstream holds the inrush. An assumed inrush fails only one that is sure to trip."""
    cable, mcbs = circuit.cable, circuit.feed.protection.mcbs.values()
    if not (cable.inrush_a or circuit.role.is_a_motor) or not mcbs:
        return Outcome(NOT_NEEDED)
    holds_a, trips_a = (min(limits.MCB_BANDS[letter][side] * rated_a for letter, rated_a in mcbs) for side in (0, 1))
    if cable.inrush_a:
        step = Step("Starting current", start_a := cable.inrush_a, "A")
    elif circuit.load_a:
        start_a = MOTOR_START_TIMES * circuit.load_a
        step = Step("Starting current", start_a, "A", "7 × {I}", {"I": circuit.load_a})
    else:
        return Outcome(NEEDS_DATA, needs=["inrush_a"])
    result = judged(start_a, holds_a, may_fail=bool(cable.inrush_a) or start_a >= trips_a)
    figures = {"starting_a": start_a, "holding_a": holds_a}
    return Outcome(result, figures, [step], ["inrush_a"], [] if cable.inrush_a else [_MOTOR])


class Drops:
    """Voltage drops from the origin. Give it each feeder before the circuits that it feeds."""

    def __init__(self, settings: WiringSettings) -> None:
        self._settings = settings
        # The drop in percent and the distance to each cable's end, and whether all of the drop is known.
        self._reached: dict[Circuit | None, tuple[float, float, bool]] = {None: (0.0, 0.0, True)}

    def check(self, circuit: Circuit) -> Outcome:
        cable, settings = circuit.cable, self._settings
        before, distance_m, whole = self._reached[circuit.parent]
        distance_m += cable.length_m or 0
        if circuit.load_a is None or not (
            circuit.volts and cable.length_m and cable.material and cable.section_mm2 and cable.phases
        ):
            self._reached[circuit] = before, distance_m, False
            return Outcome(NEEDS_DATA, needs=cable.missing("length_m", "material", "section_mm2") or ["load_a"])
        cos, sin = settings.power_factor, math.sqrt(1 - settings.power_factor**2)
        ways, rho = 2 if cable.phases == 1 else 1, limits.OHM_MM2_PER_M[cable.material]
        ohm_per_m = rho / cable.section_mm2 * cos + limits.REACTANCE_OHM_PER_M * sin
        percent = before + 100 * ways * ohm_per_m * cable.length_m * circuit.load_a / circuit.volts
        whole &= circuit.whole_load
        self._reached[circuit] = percent, distance_m, whole
        inputs = {"ΔU0": before, "b": ways, "ρ": rho, "S": cable.section_mm2, "cosφ": cos, "sinφ": sin}
        inputs |= {"L": cable.length_m, "I": circuit.load_a, "U0": circuit.volts}
        formula = "{ΔU0} + 100 × {b} × ({ρ} / {S} × {cosφ} + 0.00008 × {sinφ}) × {L} × {I} / {U0}"
        setting = "lighting_drop_percent" if "lighting" in circuit.uses else "other_drop_percent"
        allowance = min(0.5, 0.005 * max(0.0, distance_m - 100))
        most = getattr(settings, setting) + allowance
        # With no known use it may be lighting.
        whole &= bool(circuit.uses) or percent <= settings.lighting_drop_percent + allowance
        return Outcome(
            judged(percent, most, may_fail=circuit.load_given, may_pass=whole),
            {"drop_percent": percent, "most_drop_percent": most},
            [Step("Voltage drop from the origin", percent, "%", formula, inputs)],
            ["load_a"] if circuit.uses else ["load_a", "use"],
            [_AT_THE_END, *settings.defaults(setting, "power_factor")],
        )
