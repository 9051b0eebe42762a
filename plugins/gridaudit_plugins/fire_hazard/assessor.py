"""Fire hazard: findings for each cable and kind of fault, and for the site."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gridaudit import Assessor, Cable, Context, Finding, Metric, NotAssessed, Site, Step, Text
from gridaudit_plugins.protection import curves
from gridaudit_plugins.protection.capacity import FROM_THE_TABLE, capacity_a
from gridaudit_plugins.protection.guards import Protection, protection_by_node
from gridaudit_plugins.protection.roles import Role, roles_of

from . import zones
from .exposure import KINDS, Exposure, Wiring
from .models import FireSettings
from .working import exposure_steps

_INDICES = ("hazard_index", "hazard_index_low", "hazard_index_high")
_LOOP = Text("It lies in a loop or is fed from both ends, and the method covers only radial wiring.")


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    site = context.site
    cables = site.rows(Cable)
    if not cables:
        return
    wiring, protections, roles = Wiring(site), protection_by_node(site), roles_of(site)
    assessed: list[Exposure] = []
    left_out = 0
    for cable in cables:
        protection = protections.get(cable.id)
        obstacle = _obstacle(site, cable, roles.get(cable.id))
        results = [obstacle] if obstacle or not protection else wiring.exposures(cable, protection)
        exposures = [result for result in results if isinstance(result, Exposure)]
        gaps = [result for result in results if isinstance(result, NotAssessed)]
        same_for_all = not exposures and len({gap.reason for gap in gaps}) == 1
        yield from [replace(gaps[0], item=None)] if same_for_all else gaps
        assessed += exposures
        left_out += bool(gaps)
        if protection:
            by_kind = [_kind_finding(cable, item, protection, wiring.settings.arc_factor) for item in exposures]
            yield from by_kind
            yield _cable_finding(site, roles[cable.id], protection, by_kind, whole=not gaps)
    yield from _site_findings(assessed, left_out, len(cables))


def _obstacle(site: Site, cable: Cable, role: Role | None) -> NotAssessed | None:
    if role is None:
        return NotAssessed(cable.id, Text("No source or generator reaches it with the switches as they stand."))
    if cable.id not in site.network.radial or role.is_a_ring:
        return NotAssessed(cable.id, _LOOP)
    if role.supply_is_doubted:
        return NotAssessed.lacking(cable.id, ["loop_impedance_ohm"])
    if missing := cable.missing("length_m", "material", "section_mm2", "phases"):
        return NotAssessed.lacking(cable.id, missing)
    if cable.phases == 3 and site.network.is_single_phase(cable.id):
        return NotAssessed(cable.id, Text("It has three phases, but is fed through a single-phase cable."))
    return None


def _index_metrics(exposures: Sequence[Exposure]) -> dict[str, float]:
    """The same formulas serve one cable and the whole site."""
    length_m = math.fsum(item.loop.length_m for item in exposures)
    probability = zones.probability(math.fsum(item.faults_per_year for item in exposures))
    unprotected_m = math.fsum(item.unprotected_m for item in exposures)
    low, high = (math.fsum(getattr(item, name) for item in exposures) / length_m for name in ("low_m", "high_m"))
    return {
        "unprotected_m": unprotected_m,
        "unprotected_share": unprotected_m / length_m,
        "share_low": low,
        "share_high": high,
        "fault_probability": probability,
        "hazard_index": probability * unprotected_m / length_m,
        "hazard_index_low": probability * low,
        "hazard_index_high": probability * high,
    }


def _index_step(metrics: dict[str, float]) -> Step:
    inputs = {"P": metrics["fault_probability"], "share": metrics["unprotected_share"]}
    return Step("Hazard index", metrics["hazard_index"], "", "{P} × {share}", inputs)


def _kind_finding(cable: Cable, exposure: Exposure, protection: Protection, arc_factor: float) -> Finding:
    loop, indices = exposure.loop, _index_metrics([exposure])
    end_a = loop.current_a(loop.length_m)
    clearing_s = min((curves.time_s(curve, end_a) for curve in protection.devices), default=math.inf)
    timed = not exposure.by_rcd and not protection.unknown
    metrics: dict[str, float | None] = {
        **indices,
        "avoidable_share": exposure.avoidable_m / loop.length_m,
        "slow_share": exposure.slow_m / loop.length_m,
        "slow_share_low": exposure.slow_low_m / loop.length_m,
        "current_start_a": loop.current_a(0),
        "current_end_a": end_a,
        "clearing_end_s": clearing_s if timed and clearing_s < math.inf else None,
        "never_trips": timed and clearing_s == math.inf,
    }
    for prefix, zone in zip(("zone", "second_zone"), exposure.zones_m, strict=False):
        metrics[f"{prefix}_from_m"], metrics[f"{prefix}_to_m"] = zone
    inputs = {
        "rate": exposure.rate_per_km_year,
        "L": loop.length_m,
        "weight": exposure.weight,
        "Σw": exposure.all_weights,
    }
    steps = [
        *exposure_steps(exposure, protection, arc_factor),
        Step(
            "Probability of this fault within a year, P",
            indices["fault_probability"],
            "",
            "1 − exp(−{rate} × {L} / 1000 × {weight} / {Σw})",
            inputs,
        ),
        _index_step(indices),
    ]
    notes = [
        Text("Unprotected from {start} to {end} m from the supply end.", start=a, end=b) for a, b in exposure.zones_m
    ]
    if exposure.by_rcd:
        notes.append(Text("The RCD {device} clears faults to frame.", device=protection.rcd))
    details = {
        "zones_m": exposure.zones_m,
        "loop": [
            loop.volts,
            loop.start_ohm.real,
            loop.start_ohm.imag,
            loop.ohm_per_m.real,
            loop.ohm_per_m.imag,
        ],
        "length_m": loop.length_m,
    }
    if exposure.zones_m:
        details |= {"burn_curve": exposure.burn, "clearing_curves": list(protection.devices)}
    return Finding(
        cable.id,
        metrics,
        item=exposure.kind,
        steps=steps,
        defaults=exposure.defaults,
        notes=notes,
        details=details,
    )


def _integral(subject: str, by_kind: Sequence[Finding]) -> Finding:
    metrics = {name: zones.integral_index(item.number(name) or 0 for item in by_kind) for name in _INDICES}
    inputs = {str(item.item): item.number("hazard_index") or 0 for item in by_kind}
    formula = "1 − " + " × ".join(f"(1 − {{{kind}}})" for kind in inputs)
    steps = [Step("Integral hazard index", metrics["hazard_index"], "", formula, inputs)]
    return Finding(subject, metrics, steps=steps, defaults=[d for item in by_kind for d in item.defaults])


def _cable_finding(site: Site, role: Role, protection: Protection, by_kind: list[Finding], *, whole: bool) -> Finding:
    cable = role.cable
    radial = cable.id in site.network.radial
    facts: dict[str, float | str | None] = {
        "in_loop": not radial,
        "no_device": protection.nearest is None if radial else None,
        "device": protection.nearest if radial else None,
        "has_rcd": protection.rcd is not None if radial else None,
        "rated_a": protection.least_rated_a if radial else None,
        "capacity_a": None if role.is_a_ring else capacity_a(cable),
        "bars_an_rcd": role.bars_an_rcd or role.is_a_motor,
    }
    defaults = [FROM_THE_TABLE] if facts["capacity_a"] and cable.missing("capacity_a") else []
    notes = [] if radial else [_LOOP]
    if facts["no_device"]:
        notes.append(Text("No overcurrent device stands upstream of it."))
    if not whole:
        return Finding(cable.id, {**facts, "hazard_index": None}, notes=notes, defaults=defaults)
    for name in ("unprotected_share", "avoidable_share", "slow_share", "slow_share_low", "share_low", "clearing_end_s"):
        known = [value for item in by_kind if (value := item.number(name)) is not None]
        facts[f"worst_{name}"] = max(known, default=None)
    facts["never_trips"] = any(item.metrics["never_trips"] for item in by_kind)
    integral, settings = _integral(cable.id, by_kind), site.settings(FireSettings)
    if settings.fire_loss is not None and settings.ignition_probability is not None:
        inputs = {
            "index": integral.number("hazard_index") or 0,
            "ignition": settings.ignition_probability,
            "loss": settings.fire_loss,
        }
        facts["fire_risk"] = math.prod(inputs.values())
        step = Step("Fire risk", facts["fire_risk"], "money/year", "{index} × {ignition} × {loss}", inputs)
        integral = replace(integral, steps=[*integral.steps, step])
    return replace(
        integral,
        metrics={**integral.metrics, **facts},
        notes=notes,
        defaults=[*integral.defaults, *defaults],
    )


def _site_findings(exposures: Sequence[Exposure], left_out: int, cable_count: int) -> Iterator[Finding | NotAssessed]:
    notes = []
    if left_out:
        notes.append(
            Text(
                "Cables not fully assessed: {count} of {total}. The site's index leaves them out.",
                count=left_out,
                total=cable_count,
            )
        )
        yield NotAssessed("site", notes[0])
    by_kind = []
    for kind in KINDS:
        if own := [item for item in exposures if item.kind == kind]:
            metrics = _index_metrics(own)
            lengths = {
                "zones": metrics["unprotected_m"],
                "cables": math.fsum(item.loop.length_m for item in own),
            }
            faults = {"faults": math.fsum(item.faults_per_year for item in own)}
            steps = [
                Step("Unprotected share", metrics["unprotected_share"], "", "{zones} / {cables}", lengths),
                Step(
                    "Probability of this fault within a year, P",
                    metrics["fault_probability"],
                    "",
                    "1 − exp(−{faults})",
                    faults,
                ),
                _index_step(metrics),
            ]
            defaults = list(dict.fromkeys(default for item in own for default in item.defaults))
            by_kind.append(Finding("site", metrics, item=kind, steps=steps, defaults=defaults))
    if by_kind:
        yield from by_kind
        yield replace(_integral("site", by_kind), notes=notes)


ASSESSOR = Assessor(
    "fire_hazard",
    "Fire hazard of short circuits",
    [
        Metric("hazard_index", "Hazard index"),
        Metric("hazard_index_low", "Index at 3K"),
        Metric("hazard_index_high", "Index at K/3"),
        Metric("fire_risk", "Fire risk", "money/year", cause="Fires"),
        Metric("fault_probability", "Probability of the fault in a year"),
        Metric("unprotected_m", "Unprotected length", "m"),
        Metric("unprotected_share", "Unprotected share"),
        Metric("share_low", "Share at 3K"),
        Metric("share_high", "Share at K/3"),
        Metric("avoidable_share", "Share that a faster device would protect"),
        Metric("slow_share", "Share unprotected by a slow device"),
        Metric("slow_share_low", "Share unprotected by a slow device, at 3K"),
        Metric("worst_slow_share", "Largest share unprotected by a slow device"),
        Metric("worst_slow_share_low", "Largest share unprotected by a slow device, at 3K"),
        Metric("zone_from_m", "Zone from", "m"),
        Metric("zone_to_m", "Zone to", "m"),
        Metric("second_zone_from_m", "Second zone from", "m"),
        Metric("second_zone_to_m", "Second zone to", "m"),
        Metric("current_start_a", "Current at the start", "A"),
        Metric("current_end_a", "Current at the end", "A"),
        Metric("clearing_end_s", "Clearing time at the end", "s"),
        Metric("never_trips", "A fault at the end trips nothing", type=bool),
        Metric("worst_unprotected_share", "Largest unprotected share"),
        Metric("worst_avoidable_share", "Largest share that a faster device would protect"),
        Metric("worst_share_low", "Largest share at 3K"),
        Metric("worst_clearing_end_s", "Longest clearing time", "s"),
        Metric("device", "Nearest device", type=str),
        Metric("rated_a", "Lowest rating upstream", "A"),
        Metric("capacity_a", "Current-carrying capacity", "A"),
        Metric("has_rcd", "RCD upstream", type=bool),
        Metric("bars_an_rcd", "An RCD would switch a PEN, or trip what must not trip", type=bool),
        Metric("no_device", "No device upstream", type=bool),
        Metric("in_loop", "In a loop", type=bool),
    ],
    run,
    ages=False,
    item_metrics=[
        *("fault_probability", "unprotected_m", "unprotected_share", "share_low", "share_high", "avoidable_share"),
        *("slow_share", "slow_share_low"),
        *("zone_from_m", "zone_to_m", "second_zone_from_m", "second_zone_to_m"),
        *("current_start_a", "current_end_a", "clearing_end_s"),
    ],
)
