"""Wiring: every check on each circuit, as one finding."""

from __future__ import annotations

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

from . import loading, shock, short_circuit
from .circuits import circuits_of
from .models import WiringSettings
from .outcome import FAIL, NEEDS_DATA, NOT_NEEDED, PASS, Outcome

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
}
_RESULTS = {PASS: Text("pass"), FAIL: Text("FAIL"), NEEDS_DATA: Text("needs data"), NOT_NEEDED: Text("not needed")}
_USES = {
    "sockets": Text("sockets"),
    "wet": Text("wet room"),
    "outdoor": Text("outdoors"),
    "lighting": Text("lighting"),
    "fixed": Text("fixed equipment"),
    "distribution": Text("distribution"),
}


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    site = context.site
    cables, devices = site.rows(Cable), site.rows(ProtectiveDevice)
    if not cables and not devices:
        return
    settings = site.settings(WiringSettings)
    drops, checked = loading.Drops(settings), set()
    for circuit in circuits_of(context):
        duty, overload = short_circuit.duty_at(site, circuit.bus, circuit.cable.phases), loading.overload(circuit)
        outcomes = {
            "load": loading.load(circuit, settings),
            "overload": overload,
            "breaking": short_circuit.breaking(circuit.devices, duty),
            "thermal": short_circuit.thermal(site, circuit, duty, overload_protected=overload.result == PASS),
            "disconnection": shock.disconnection(site, circuit, settings),
            "rcd": shock.rcd(circuit),
            "rcd_trip": shock.rcd_trip(circuit),
            "earth_core": shock.earth_core(circuit),
            "voltage_drop": drops.check(circuit),
        }
        checked |= {circuit.cable.id, *(device.id for device in circuit.devices)}
        yield from _reported(circuit.cable.id, outcomes, circuit.use, inferred=circuit.use_inferred)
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
    open_checks = {name: tuple(dict.fromkeys(own.needs)) for name, own in outcomes.items() if own.result == NEEDS_DATA}
    metrics: dict[str, float | str | None] = {"failures": len(failed), "use": use, "use_inferred": inferred}
    for name, own in outcomes.items():
        metrics |= {name: own.result, **own.figures}
    notes = [Text("Its use is inferred from its name or its place: {use}.", use=_USES[use])] if use and inferred else []
    yield Finding(
        subject,
        metrics,
        steps=[*(step for own in outcomes.values() for step in own.steps), Step("Checks failed", len(failed))],
        defaults=list(dict.fromkeys(default for own in outcomes.values() for default in own.defaults)),
        notes=notes,
        details={"failed": failed, "needing_data": list(open_checks)},
    )
    if open_checks:
        wants = [Text("{check} ({columns})", check=CHECKS[name], columns=own) for name, own in open_checks.items()]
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
    ],
    run,
    after_if_loaded=["fire_hazard"],
    ages=False,
)
