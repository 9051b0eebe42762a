"""Fault levels: what core's fault-current engine gives for each bus."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, cast

from gridaudit import Assessor, Bus, Context, Default, Finding, Metric, NoFaultCurrent, NotAssessed, Site, Step, Text

_FAULTS: dict[str, tuple[Literal["max", "min"], Literal["three_phase", "two_phase", "one_phase"], Text]] = {
    "ik3_max_ka": ("max", "three_phase", Text("Three-phase, max.")),
    "ik1_max_ka": ("max", "one_phase", Text("Earth fault, max.")),
    "ik3_min_ka": ("min", "three_phase", Text("Three-phase, min.")),
    "ik2_min_ka": ("min", "two_phase", Text("Two-phase, min.")),
    "ik1_min_ka": ("min", "one_phase", Text("Earth fault, min.")),
}
_BREAKING = Text("Breaking current")
_UNEARTHED = Text(
    "No earthed neutral reaches this bus, so an earth fault draws only a small capacitive current, shown as 0."
)


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    site = context.site
    buses = site.rows(Bus)
    if buses and not site.network.supplies:
        yield NotAssessed("site", Text("The site has no source or generator."), missing=("sources",))
        return
    for bus in filter(context.is_asked_about, (bus.id for bus in buses)):
        yield from _assess(site, bus)


def _assess(site: Site, bus: str) -> Iterator[Finding | NotAssessed]:
    network = site.network
    metrics: dict[str, float | None] = dict.fromkeys([*_FAULTS, "ip_ka", "ib_ka"])
    steps: list[Step] = []
    defaults: list[Default] = []
    notes: list[Text] = []
    lost: dict[Text, tuple[NoFaultCurrent, list[Text]]] = {}
    for metric, (case, kind, label) in _FAULTS.items():
        study = network.faults(case)
        try:
            fault = study.fault(kind, bus)
        except NoFaultCurrent as gap:
            if gap.missing or kind == "one_phase" or not network.is_single_phase(bus):
                lost.setdefault(gap.reason, (gap, []))[1].append(label)
            continue
        metrics[metric] = fault.current_ka
        defaults += study.defaults(kind, bus)
        if metric == "ik3_max_ka":
            steps += [*study.impedances_at(bus), fault.step(label), *study.peak(bus)]
            metrics["ip_ka"] = cast(float, steps[-1].result)
            defaults += study.defaults("peak", bus)
            try:
                decay = study.breaking(bus)
            except NoFaultCurrent as gap:
                lost[gap.reason] = (gap, [_BREAKING])
            else:
                metrics["ib_ka"] = cast(float, decay[-1].result) if decay else fault.current_ka
                steps += decay
                defaults += study.breaking_defaults() if decay else ()
        else:
            steps.append(fault.step(label))
        if fault.loop_ohm is None:
            notes = [_UNEARTHED]

    for cause, labels in lost.values():
        reason = Text("Not worked out: {values} {why}", values=labels, why=cause.reason) if steps else cause.reason
        yield NotAssessed(bus, reason, missing=cause.missing)
    if not steps:
        notes += list(lost)
    yield Finding(bus, metrics, steps=steps, defaults=defaults, notes=notes)


ASSESSOR = Assessor(
    "fault_levels",
    "Fault levels",
    [
        *(Metric(name, label.template, "kA") for name, (_, _, label) in _FAULTS.items()),
        Metric("ip_ka", "Peak", "kA"),
        Metric("ib_ka", "Breaking current", "kA"),
    ],
    run,
)
