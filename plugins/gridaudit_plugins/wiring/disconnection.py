"""Whether an earth fault is cleared in time, on the mains and on each standby generator."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from gridaudit import CircuitColumns, Generator, NoFaultCurrent, Site, Step, Text

from . import limits
from .circuits import Circuit, Feed
from .models import LOOP_IMPEDANCE, WiringSettings
from .outcome import FAIL, NEEDS_DATA, PASS, Outcome, judged, outside, unconfirmed

_LARGEST_FINAL_A, _LARGEST_SOCKET_A = 32, 63
_IT = Text("An IT system is not cleared on its first fault. Have its monitor and its second-fault protection checked.")
_ASK_THE_MAKER = Text("Only the generator's maker can say whether it clears a fault on this circuit in time.")
_ON_A_GENERATOR = unconfirmed(
    "standby_fault",
    "Fault current of a standby generator",
    Text("its first current, which soon falls unless it is boosted"),
)


def disconnection(site: Site, circuit: Circuit, settings: WiringSettings) -> Outcome:
    if circuit.role.system == "IT":
        return outside(_IT)
    if circuit.volts is None:
        return Outcome(NEEDS_DATA, needs=["kv"])
    found = _on(circuit, circuit.feed, settings)
    for name, feed in circuit.standby.items():
        other = _on(circuit, feed, settings)
        if doubts := _doubts_of(circuit, cast(Generator, site.assets[name]), feed, other):
            found = replace(found, figures={**found.figures, **doubts})
            other = replace(
                other,
                result=NEEDS_DATA,
                needs=[*other.needs, "earthed"] if "unearthed_standby" in doubts else [],
            )
        steps = [*found.steps, *_named(other, name)]
        found = replace(found, steps=steps, defaults=list(dict.fromkeys([*found.defaults, _ON_A_GENERATOR])))
        if found.result != FAIL and other.result == FAIL:
            figures = {f"standby_{key}": other.figures.get(key) for key in ("loop_ohm", "most_loop_ohm")}
            found = replace(found, result=FAIL, figures={**found.figures, **figures, "standby_supply": name})
        elif found.result != FAIL and other.result == NEEDS_DATA:
            needs = [*(found.needs if found.result != PASS else ()), *other.needs]
            found = replace(found, result=NEEDS_DATA, needs=needs, why_outside=None if needs else _ASK_THE_MAKER)
    return found


def _doubts_of(circuit: Circuit, generator: Generator, feed: Feed, outcome: Outcome) -> dict[str, str]:
    if generator.earthed is False:
        return {"unearthed_standby": generator.id}
    most_ohm = outcome.figures.get("most_loop_ohm")
    # An RCD or an MCB opens on the first current, and a fuse needs it for seconds.
    if outcome.result != PASS or feed.supply.residual_ma or feed.protection.mcbs or not generator.sn_mva:
        return {}
    volts = circuit.volts or 0
    sustained_a = limits.GENERATOR_SUSTAINED_TIMES * 1e6 * generator.sn_mva / (3 * volts)
    needed_a = limits.LEAST_VOLTAGE_FACTOR * volts / most_ohm if isinstance(most_ohm, float) else 0
    return {"weak_standby": generator.id} if needed_a > sustained_a else {}


def _named(outcome: Outcome, generator: str) -> Iterator[Step]:
    for step in outcome.steps:
        label = Text(step.label) if isinstance(step.label, str) else step.label
        yield replace(step, label=Text("{what}, on {generator}", what=label, generator=generator))


def _on(circuit: Circuit, feed: Feed, settings: WiringSettings) -> Outcome:
    supply, volts, is_tt = feed.supply, circuit.volts or 0, circuit.role.system == "TT"
    rated_a = (supply.lowest.rated_a if supply.lowest else None) or 0
    largest_a = _LARGEST_FINAL_A if circuit.use in ("fixed", "lighting", "motor") else _LARGEST_SOCKET_A
    final = circuit.use != "distribution" and rated_a <= largest_a
    within_s = limits.disconnection_s("TT" if is_tt else "TN", volts, final=final)
    loop, needs = _loop(circuit, feed, settings)
    most = _greatest_loop(circuit, feed, within_s)
    most_ohm = float(most.result) if most and isinstance(most.result, float) else 0.0
    figures: dict[str, float | None] = {"disconnection_s": within_s, "most_loop_ohm": most_ohm or None}
    if loop is None or not isinstance(loop.result, float):
        return Outcome(NEEDS_DATA, figures, needs=needs)
    # A changeover of unknown curve carries the whole board, and cannot be counted on to clear one circuit.
    lacks_a_curve = not set(feed.protection.unknown).isdisjoint(circuit.feed.protection.unknown)
    unknown = [*(["curve"] if lacks_a_curve else []), *(["residual_ma"] if supply.unrated_rcd else [])]
    is_doubted = _is_doubted(circuit)
    result = judged(loop.result, most_ohm, may_fail=not unknown, may_pass=not (needs or is_doubted))
    figures |= {"loop_ohm": loop.result, "loop_is_doubted": is_doubted}
    figures["fails_by_its_electrode"] = is_tt and result == FAIL
    needs += [LOOP_IMPEDANCE] * is_doubted + unknown
    return Outcome(result, figures, [loop, *([most] if most else [])], needs, settings.defaults("earthing"))


def _calculated(circuit: Circuit, feed: Feed) -> tuple[complex | None, list[str]]:
    """Through the conductors alone, and hot."""
    if circuit.role.supply_is_doubted and feed is circuit.feed:
        return None, ["loop_impedance_ohm"]
    try:
        ohm = feed.network.faults("min", "earth").fault("one_phase", circuit.end_bus, circuit.cable.id).loop_ohm
    except NoFaultCurrent as gap:
        return None, list(gap.about(circuit.cable.id).missing)
    return ohm, ["earthed"] if ohm is None and feed is not circuit.feed else []


def _is_doubted(circuit: Circuit) -> bool:
    """A reading that no sound earth path of metal would give, or one that the cable alone would exceed."""
    reading, cable = circuit.loop_reading, circuit.cable
    if reading is None:
        return False
    if circuit.role.system != "TT" and reading.value > limits.MOST_METAL_LOOP_OHM:
        return True
    if reading.bound or circuit.role.is_a_ring or not (cable.material and cable.section_mm2 and cable.length_m):
        return False
    phase_ohm = limits.OHM_MM2_PER_M[cable.material] / limits.HOT_OVER_COLD * cable.length_m / cable.section_mm2
    return reading.value < phase_ohm


def _loop(circuit: Circuit, feed: Feed, settings: WiringSettings) -> tuple[Step | None, list[str]]:
    """The loop impedance at the far end. With any needs, it is only the least that it can be."""
    ohm, needs = _calculated(circuit, feed)
    is_tt, is_on_standby = circuit.role.system == "TT", feed is not circuit.feed
    if reading := circuit.loop_reading:
        label, inputs = Text("Loop impedance, measured and corrected for heat"), {"Z": reading.value}
        formula, hot_ohm = "1.25 × {Z}", limits.HOT_OVER_COLD * reading.value
        mains_ohm = _calculated(circuit, circuit.feed)[0] if is_on_standby else ohm
        if is_tt:  # load does not warm the soil
            inputs["Zc"] = min(reading.value, abs(mains_ohm) / limits.HOT_OVER_COLD if mains_ohm else 0.0)
            formula, hot_ohm = "{Z} + 0.25 × {Zc}", reading.value + (limits.HOT_OVER_COLD - 1) * inputs["Zc"]
        if is_on_standby and (ohm is None or mains_ohm is None):
            return None, needs or ["loop_impedance_ohm"]
        if is_on_standby and ohm and mains_ohm:  # it was measured on the mains
            inputs["ΔZ"] = max(0.0, abs(ohm) - abs(mains_ohm))
            formula, hot_ohm = f"{formula} + {{ΔZ}}", hot_ohm + inputs["ΔZ"]
        return Step(label, hot_ohm, "Ω", formula, inputs), [LOOP_IMPEDANCE] if reading.bound == "above" else []
    if ohm is None:
        return None, needs if is_on_standby else [*needs, LOOP_IMPEDANCE]
    inputs = {"R": ohm.real + ((settings.electrode_ohm or 0) if is_tt else 0), "X": ohm.imag}
    step = Step("Loop impedance, calculated", math.hypot(*inputs.values()), "Ω", "√({R} ^ 2 + {X} ^ 2)", inputs)
    if is_tt and settings.electrode_ohm is None:
        return step, [LOOP_IMPEDANCE]
    return step, ["earth_core"] if circuit.cable.columns(CircuitColumns).earth_core is False else []


def _greatest_loop(circuit: Circuit, feed: Feed, within_s: float) -> Step | None:
    label = Text("Greatest loop impedance that disconnects in time")
    # An RCD does not see a fault that returns in the PEN conductor.
    is_blind = circuit.role.has_pen and circuit.role.system == "TN-C"
    if (residual_ma := feed.supply.residual_ma) and not is_blind:
        return Step(label, 1000 * limits.TOUCH_VOLTS / residual_ma, "Ω", "1000 × 50 / {IΔn}", {"IΔn": residual_ma})
    trips_a = min(
        (
            limits.mcb_tripping_a(*mcb, within_s) if mcb else limits.tripping_a([curve], within_s)
            for curve in feed.protection.devices
            for mcb in [feed.protection.mcbs.get(curve)]
        ),
        default=math.inf,
    )
    if trips_a == math.inf:
        return None
    inputs = {"U0": circuit.volts or 0, "Ia": trips_a}
    return Step(label, limits.LEAST_VOLTAGE_FACTOR * inputs["U0"] / trips_a, "Ω", "0.95 × {U0} / {Ia}", inputs)
