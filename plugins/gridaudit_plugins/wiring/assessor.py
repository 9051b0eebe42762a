"""Wiring: every check on each circuit, as one finding."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping

from gridaudit import (
    Assessor,
    BreakingColumns,
    Cable,
    Context,
    Finding,
    Metric,
    NotAssessed,
    ProtectiveDevice,
    Step,
    Text,
)

from . import earthing, loading, rcds, short_circuit
from .circuits import circuits_of
from .disconnection import disconnection
from .models import WiringSettings
from .outcome import FAIL, NEEDS_DATA, NOT_NEEDED, PASS, Outcome, outside

CHECKS = {
    "load": Text("Load"),
    "overload": Text("Overload protection"),
    "breaking": Text("Breaking capacity"),
    "thermal": Text("Thermal withstand"),
    "disconnection": Text("Disconnection"),
    "rcd": Text("30 mA RCD"),
    "rcd_trip": Text("RCD test"),
    "earth_core": Text("Earth core"),
    "voltage_drop": Text("Voltage drop"),
    "pen": Text("PEN size"),
    "starting": Text("Starting"),
}
_RESULTS = {PASS: Text("pass"), FAIL: Text("FAIL"), NEEDS_DATA: Text("needs data"), NOT_NEEDED: Text("not needed")}
_USES = {
    "sockets": Text("sockets"),
    "wet": Text("wet room"),
    "outdoor": Text("outdoors"),
    "lighting": Text("lighting"),
    "fixed": Text("fixed equipment"),
    "distribution": Text("distribution"),
    "motor": Text("motor"),
    "safety": Text("safety service"),
    "medical": Text("medical location"),
}
_RING = Text("A ring circuit is judged only by its measured loop impedance and its RCD.")


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    site = context.site
    cables, devices = site.rows(Cable), site.rows(ProtectiveDevice)
    if not cables and not devices:
        return
    settings = site.settings(WiringSettings)
    drops, checked, backing = loading.Drops(settings), set(), Counter[str]()
    for circuit in circuits_of(context):
        duty, overload = short_circuit.duty_at(site, circuit.bus, circuit.cable.phases), loading.overload(circuit)
        duty = short_circuit.Duty(None, ("loop_impedance_ohm",)) if circuit.role.supply_is_doubted else duty
        outcomes = {
            "load": loading.load(circuit, settings),
            "overload": overload,
            "breaking": short_circuit.breaking(circuit.devices, duty),
            "thermal": short_circuit.thermal(site, circuit, duty, overload_protected=overload.result == PASS),
            "disconnection": disconnection(site, circuit, settings),
            "rcd": rcds.rcd(circuit, site),
            "rcd_trip": rcds.rcd_trip(circuit),
            "earth_core": earthing.earth_core(circuit),
            "voltage_drop": drops.check(circuit),
            "pen": earthing.pen(circuit),
            "starting": loading.starting(circuit),
        }
        if circuit.role.is_a_ring:
            as_a_ring = ["load", "thermal", "voltage_drop", *["disconnection"] * (not circuit.loop_reading)]
            as_a_ring += ["overload"] * loading.may_protect_a_ring(circuit)
            outcomes |= dict.fromkeys(as_a_ring, outside(_RING))
        checked |= {circuit.cable.id, *(device.id for device in circuit.devices)}
        yield from _reported(circuit.cable.id, outcomes, circuit.use, inferred=circuit.use_inferred)
        backing.update(list(circuit.standby) if circuit.role.is_essential else ())
    for name, count in backing.items():
        yield Finding(name, {"backs_essential_circuits": True}, steps=[Step("Essential circuits that it backs", count)])
    for cable in cables:
        if cable.id not in checked:
            yield NotAssessed(cable.id, Text("It is dead, or lies in a loop. The checks cover live radial circuits."))
    # An incomer belongs to no circuit, but it has the same fault to break.
    for device in devices:
        wanted = bool(cables or device.columns(BreakingColumns).breaking_current_ka)
        if wanted and device.id not in checked and device.kind != "rcd" and device.bus in site.network.upstream:
            outcomes = dict.fromkeys(CHECKS, Outcome(NOT_NEEDED))
            outcomes["breaking"] = short_circuit.breaking([device], short_circuit.duty_at(site, device.bus, None))
            yield from _reported(device.id, outcomes, None, inferred=False)


def _reported(
    subject: str, outcomes: Mapping[str, Outcome], use: str | None, *, inferred: bool
) -> Iterator[Finding | NotAssessed]:
    failed = [name for name, own in outcomes.items() if own.result == FAIL]
    undecided = {name: own for name, own in outcomes.items() if own.result == NEEDS_DATA}
    open_checks = {name: tuple(dict.fromkeys(own.needs)) for name, own in undecided.items() if not own.why_outside}
    outside_them = list(dict.fromkeys(own.why_outside for own in undecided.values() if own.why_outside))
    metrics: dict[str, float | str | None] = {"failures": len(failed), "use": use, "use_inferred": inferred}
    for name, own in outcomes.items():
        metrics |= {name: own.result, **own.figures}
    notes = [Text("Its use is inferred from its name or its place: {use}.", use=_USES[use])] if use and inferred else []
    yield Finding(
        subject,
        metrics,
        steps=[*(step for own in outcomes.values() for step in own.steps), Step("Checks failed", len(failed))],
        defaults=list(dict.fromkeys(default for own in outcomes.values() for default in own.defaults)),
        notes=[*notes, *outside_them],
        details={"failed": failed, "needing_data": list(open_checks)},
    )
    yield from (NotAssessed(subject, why) for why in outside_them)
    if open_checks:
        wants = [
            Text("{check} ({columns:names})", check=CHECKS[name], columns=own) for name, own in open_checks.items()
        ]
        missing = tuple(dict.fromkeys(name for own in open_checks.values() for name in own))
        yield NotAssessed(subject, Text("These checks need data: {checks}.", checks=wants), missing=missing)


ASSESSOR = Assessor(
    "wiring",
    "Wiring checks",
    [
        Metric("failures", "Checks failed"),
        *(Metric(name, label.template, type=str, words=_RESULTS) for name, label in CHECKS.items()),
        Metric("use", "Use", type=str, words=_USES),
        Metric("use_inferred", "Use inferred", type=bool),
        Metric("use_doubted", "Its name tells of a wet or outdoor place", type=bool),
        Metric("load_a", "Load current", "A"),
        Metric("rated_a", "Device's rating", "A"),
        Metric("capacity_a", "Cable's capacity", "A"),
        Metric("most_rated_a", "Greatest rating allowed", "A"),
        Metric("fault_ka", "Greatest fault current", "kA"),
        Metric("breaking_current_ka", "Device's breaking capacity", "kA"),
        Metric("let_through_a2s", "Energy let through", "A²·s"),
        Metric("withstand_a2s", "Energy withstood", "A²·s"),
        Metric("disconnection_s", "Time allowed", "s"),
        Metric("loop_ohm", "Loop impedance", "Ω"),
        Metric("most_loop_ohm", "Greatest loop impedance allowed", "Ω"),
        Metric("residual_ma", "RCD's residual current", "mA"),
        Metric("trip_ms", "RCD trip time", "ms"),
        Metric("most_trip_ms", "Longest trip time allowed", "ms"),
        Metric("drop_percent", "Voltage drop from the origin", "%"),
        Metric("most_drop_percent", "Greatest drop allowed", "%"),
        Metric("has_pen", "Its neutral may also be its earth", type=bool),
        Metric("pen_mm2", "Section of the PEN conductor", "mm²"),
        Metric("least_pen_mm2", "Least PEN conductor", "mm²"),
        Metric("rcd_switches_a_pen", "An RCD switches its PEN conductor", type=bool),
        Metric("must_not_trip", "It supplies a safety service or a medical location", type=bool),
        Metric("backs_essential_circuits", "It is the standby for such circuits", type=bool),
        Metric("an_rcd_can_trip_it", "An RCD can cut off what must not trip", type=bool),
        Metric("rcd_is_unrecorded", "Whether it has an RCD is not known", type=bool),
        Metric("may_have_no_rcd_or_earth", "It was found with no earth, and has no RCD on record", type=bool),
        Metric("is_slow_unless_selective", "Its RCD is too slow unless it is of type S", type=bool),
        Metric("loop_is_doubted", "Its measured loop is not believable", type=bool),
        Metric("fails_by_its_electrode", "It fails through the earth electrode", type=bool),
        Metric("unearthed_standby", "Its generator that has no earthed neutral", type=str),
        Metric("weak_standby", "Generator that may not sustain the fault current", type=str),
        Metric("standby_supply", "Generator on which it fails", type=str),
        Metric("standby_loop_ohm", "Loop impedance on the generator", "Ω"),
        Metric("standby_most_loop_ohm", "Greatest allowed on the generator", "Ω"),
        Metric("starting_a", "Starting current", "A"),
        Metric("holding_a", "Current that its MCB is sure to hold", "A"),
    ],
    run,
    ages=False,
)
