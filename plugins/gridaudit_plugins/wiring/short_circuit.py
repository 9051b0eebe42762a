"""Checks under a short circuit: breaking capacity and thermal withstand."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

from gridaudit import BreakingColumns, Default, Fault, NoFaultCurrent, ProtectiveDevice, Site, Step, Text
from gridaudit_plugins.protection.trip_points import standard_curve

from . import limits
from .circuits import Circuit
from .outcome import FAIL, NEEDS_DATA, NOT_NEEDED, Outcome, judged

_CLASS_3 = Default(
    "let_through_a2s",
    "Let-through energy of an MCB",
    Text("energy class 3; curve B's figures are from memory, unconfirmed"),
    trust="standard",
)
_PVC = Default("withstand_factor", "Insulation, for thermal withstand", Text("PVC"))


class Duty(NamedTuple):
    """The greatest fault at a bus. If it `needs` data, the fault is only the greatest that is known."""

    fault: Fault | None
    needs: tuple[str, ...]


def duty_at(site: Site, bus: str, phases: int | None) -> Duty:
    kinds: list[Literal["one_phase", "three_phase"]] = ["one_phase"]
    if phases != 1 and not site.network.is_single_phase(bus):
        kinds.append("three_phase")
    faults, needs = [], list[str]()
    for kind in kinds:
        for case in ("max", "min"):
            try:
                faults.append(site.network.faults(case, "neutral").fault(kind, bus))
                break
            except NoFaultCurrent as gap:
                needs += gap.about(bus).missing or ["ik3_max_ka"]
    greatest = max((fault for fault in faults if fault.current_ka), key=lambda fault: fault.current_ka, default=None)
    return Duty(greatest, tuple(needs))


def breaking(devices: Sequence[ProtectiveDevice], duty: Duty) -> Outcome:
    if not devices:
        return Outcome(NOT_NEEDED)
    given = [device.columns(BreakingColumns).breaking_current_ka for device in devices]
    least_ka = min(filter(None, given), default=None)
    needs = [*duty.needs, *(["breaking_current_ka"] if None in given else [])]
    if duty.fault is None:
        return Outcome(NEEDS_DATA, {"breaking_current_ka": least_ka}, needs=needs)
    result = judged(duty.fault.current_ka, least_ka, may_pass=not needs) if least_ka else NEEDS_DATA
    figures = {"fault_ka": duty.fault.current_ka, "breaking_current_ka": least_ka}
    known = duty.fault.step("Fault current at the device, at least") if duty.needs else None
    return Outcome(result, figures, [known or duty.fault.step("Greatest fault current at the device")], needs)


def thermal(site: Site, circuit: Circuit, duty: Duty, *, overload_protected: bool) -> Outcome:
    cable = circuit.cable
    if not (cable.material and cable.section_mm2 and duty.fault):
        return Outcome(NEEDS_DATA, needs=[*cable.missing("material", "section_mm2"), *duty.needs])
    thinnest_mm2 = min(filter(None, (cable.section_mm2, cable.neutral_mm2, cable.earth_mm2)))
    k = limits.withstand_factor(cable.material, thinnest_mm2)
    most_a2s = (k * thinnest_mm2) ** 2
    steps = [Step("Energy that the cable withstands", most_a2s, "A²·s", "({k} × {S}) ^ 2", {"k": k, "S": thinnest_mm2})]
    near = _at_the_start(circuit, 1000 * duty.fault.current_ka)
    energies = [near]
    # A device that protects a conductor from overload also protects it from a weak fault (IEC 60364-4-43, 435.1).
    if not overload_protected or (thinnest_mm2 < cable.section_mm2 and circuit.supply.rcd is None):
        energies.append(_at_the_end(site, circuit))
    results = [judged(own.a2s, most_a2s, may_fail=own.may_fail, may_pass=own.may_pass) for own in energies]
    results += [NEEDS_DATA] if duty.needs else []
    worst_a2s = max(own.a2s for own in energies)
    return Outcome(
        next((result for result in (FAIL, NEEDS_DATA) if result in results), results[0]),
        {"let_through_a2s": worst_a2s if 0 < worst_a2s < math.inf else None, "withstand_a2s": most_a2s},
        [*steps, *(own.step for own in energies if own.step)],
        [*duty.needs, *(name for own in energies for name in own.needs)],
        [_PVC, *near.defaults],
    )


class _Energy(NamedTuple):
    a2s: float
    step: Step | None = None
    may_fail: bool = True
    may_pass: bool = True
    needs: tuple[str, ...] = ()
    defaults: tuple[Default, ...] = ()


def _from_the_curves(circuit: Circuit, current_a: float, label: Text) -> _Energy:
    time_s = limits.clearing_s(circuit.curves, current_a)
    a2s = current_a**2 * time_s
    step = Step(label, a2s, "A²·s", "{I} ^ 2 × {t}", {"I": current_a, "t": time_s}) if time_s < math.inf else None
    return _Energy(a2s, step, may_fail=circuit.curves_known, needs=() if circuit.curves_known else ("curve",))


def _at_the_start(circuit: Circuit, current_a: float) -> _Energy:
    label, device = Text("Energy let through by a fault at the start"), circuit.supply.nearest
    if device and (given_a2s := device.columns(BreakingColumns).let_through_a2s):
        return _Energy(given_a2s, Step(label, given_a2s, "A²·s"))
    timed = _from_the_curves(circuit, current_a, label)
    if device is None or device.kind == "fuse" or limits.clearing_s(circuit.curves, current_a) > 0.1:
        return timed
    # A breaker that opens at once cuts the current short, so its curve gives only an upper bound.
    is_mcb = device.kind in ("mcb", "rcbo") and (device.curve or "").upper() not in ("D", "Д")
    letter = "B" if standard_curve(device) == "B" else "C"
    class_a2s = limits.class_3_a2s(letter, device.rated_a, current_a) if is_mcb and device.rated_a else None
    if class_a2s is None:
        return timed._replace(may_fail=False, needs=("let_through_a2s",))
    if timed.a2s <= class_a2s:
        return timed
    tested = current_a <= limits.LARGEST_TESTED_A
    # Below the least tested current the class's figure is only an upper bound.
    is_a_bound = current_a < limits.LEAST_TESTED_A
    needs = ("let_through_a2s",) if is_a_bound or not tested else ()
    return _Energy(class_a2s, Step(label, class_a2s, "A²·s"), not is_a_bound, tested, needs, (_CLASS_3,))


def _at_the_end(site: Site, circuit: Circuit) -> _Energy:
    study = site.network.faults("min", "neutral" if circuit.supply.rcd else "earth")
    try:
        current_a = 1000 * study.fault("one_phase", circuit.end_bus, circuit.cable.id).current_ka
    except NoFaultCurrent as gap:
        return _Energy(0.0, may_pass=False, needs=gap.about(circuit.cable.id).missing)
    if not current_a or limits.clearing_s(circuit.curves, current_a) <= 0.1:
        return _Energy(0.0)  # the fault at the start is then the worse
    return _from_the_curves(circuit, current_a, Text("Energy let through by a fault at the end"))
