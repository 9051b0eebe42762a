"""Supply reliability: each asset's share of the lost energy, beside the findings on loads and generators."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from operator import mul
from typing import TYPE_CHECKING

from gridaudit import (
    Assessor,
    Asset,
    Context,
    Default,
    Device,
    Finding,
    Generator,
    Load,
    Loss,
    Metric,
    NotAssessed,
    Outage,
    Site,
    Step,
    Text,
)

from .models import SupplySettings

if TYPE_CHECKING:
    from .effects import Effects
    from .events import Event, Events
    from .shedding import Shedding

_TIES = Default(
    "can_close",
    "Open devices where not stated",
    Text("may back-feed what the ratings allow; the short break that this takes after a double outage is not counted"),
)
_BAY_ORDER = Default(
    "position",
    "Order of devices in a bay where not given",
    Text("a disconnector, the breaker, then any other disconnectors"),
)
_WITHDRAWABLE = Default(
    "withdrawable", "Metal-clad breakers up to 24 kV", Text("withdrawable, so that a failed one is racked out")
)
_NO_PLANNED = Default("planned_rate_per_year", "Planned outages where none are given", 0.0, "1/year")
_BREAKERS_NAMED = 6
_DEAD = Text("It is not in service: it has no way to a supply with the switches as they stand.")
_KINDS = {
    "stuck": Text("Energy lost when it fails to open"),
    "overlap": Text("Its half of the energy lost in overlapping outages"),
}


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    site = context.site
    if not site.rows(Load) and not site.rows(Generator):
        return
    # These bring in networkx, which a site without loads should not wait for.
    from .events import Events
    from .isolation import energy_for_want_of_disconnectors
    from .shedding import energy_by_load, shedding
    from .users import UserFindings, site_finding

    effects = _effects(site)
    events, users = Events(context, effects), effects.stages.users
    yield from (NotAssessed(name, _DEAD) for name in effects.stages.dead)
    if not users:
        return
    if effects.meshes_skipped:
        reason = Text("Overlapping outages are left out in meshes larger than supply_reliability.most_mesh_sections.")
        yield NotAssessed("site", reason)
    if effects.stages.auxiliaries_ignored:
        yield NotAssessed(
            "site", Text("A generator that loses its auxiliaries is still counted as a supply for the loads.")
        )
    for name in effects.host:
        if (missing := events.record(name).missing) and not isinstance(site.assets[name], Load):
            reason = Text("Its outages are left out. Not given: {columns:names}.", columns=missing)
            yield NotAssessed(name, reason, missing=missing)

    by_asset = {name: list(events.of(name)) for name in effects.host}
    defaults, gather = _defaults(site, effects, events), UserFindings(site, effects, events, by_asset)
    shed = {name: shedding(site, effects, name) for name in effects.host}
    shed_mwh = energy_by_load(shed, events)
    found: dict[str, Finding] = {}
    for result in (result for user in users for result in gather.of(user, defaults, shed_mwh[user.id])):
        if isinstance(result, Finding):
            found[result.subject] = result
        else:
            yield result
    if not found:
        return
    whole = site_finding(site, users, found)
    energies = [energy for own in found.values() if (energy := own.number("energy_not_supplied_mwh")) is not None]
    total_mwh = math.fsum(energies) if energies else None
    yield _with_isolation(whole, energy_for_want_of_disconnectors(site, effects, by_asset), total_mwh)
    yield from (NotAssessed("site", note) for note in whole.notes)
    priced = whole.number("outage_cost") is not None
    for name, own in by_asset.items():
        if own or not events.record(name).missing:
            share = _asset_finding(name, effects, events, own, shed[name], total_mwh, defaults, priced=priced)
            if as_user := found.get(name):
                metrics, steps = {**as_user.metrics, **share.metrics}, [*as_user.steps, *share.steps]
                share = Finding(name, metrics, steps=steps, defaults=defaults, notes=as_user.notes)
            found[name] = share
    yield from found.values()


def _with_isolation(whole: Finding, by_breaker: dict[str, float], total_mwh: float | None) -> Finding:
    if not by_breaker or not total_mwh:
        return whole
    worst, inputs = (
        sorted(by_breaker, key=lambda name: (-round(by_breaker[name], 6), name)),
        {"W": math.fsum(by_breaker.values()), "Σ": total_mwh},
    )
    step = Step(
        "Share of the lost energy that disconnectors would save", inputs["W"] / total_mwh, "", "{W} / {Σ}", inputs
    )
    names = ", ".join(worst[:_BREAKERS_NAMED]) + ("…" if len(worst) > _BREAKERS_NAMED else "")
    metrics = {"share_without_disconnectors": step.result, "breakers_without_disconnectors": names}
    return replace(whole, metrics={**whole.metrics, **metrics}, steps=[*whole.steps, step])


def loss(context: Context, asset: Asset) -> Loss | None:
    from .events import Events
    from .shedding import shedding

    effects = _effects(context.site)
    if asset.id not in effects.host:
        return None
    events = context.once(Events, lambda: Events(context, effects))
    costs = [(e.share, e.hours_per_year * e.outage.size.cost_per_hour) for e in events.of(asset.id)]
    shed = shedding(context.site, effects, asset.id)
    costs += [(1.0, own.hours_per_year(events.record(asset.id)) * (own.cost_per_hour or 0)) for own in shed]
    if not costs and events.record(asset.id).missing:
        return None
    return Loss(sum(share * cost for share, cost in costs), sum((1 - share) * cost for share, cost in costs))


def outage_cost(context: Context, asset: Asset, *, at_light_load: bool = False) -> float | None:
    """For each hour that it is isolated, once all that can be back-fed has been. Shed load is at its mean."""
    from .shedding import shedding

    effects = _effects(context.site)
    if asset.id not in effects.host:
        return None
    size = effects.of_asset[asset.id][0][0].outages[-1].size
    shed = shedding(context.site, effects, asset.id)
    cost = size.cost_per_hour + math.fsum(
        (own.cost_per_hour or 0) * (own.light_share if at_light_load else 1) for own in shed
    )
    is_unpriced = (size.users and not size.cost_per_hour) or any(own.cost_per_hour is None for own in shed)
    return None if is_unpriced and not cost else cost


def outage(context: Context, asset: Asset) -> Outage | None:
    effects = _effects(context.site)
    if asset.id not in effects.host:
        return None
    place, stages = effects.of_asset[asset.id][0][0], effects.stages
    users = stages.users if place.outages[-1].size.users else ()
    others = (own.standing if own.failing is place else own.failing for own in place.overlaps if own.lasting.size.users)
    return Outage(
        cut_off=[user.id for user in users if stages.stops(place.outages[-1], user)],
        backups=list(dict.fromkeys(name for other in others for name, _ in other.members)),
    )


def _effects(site: Site) -> Effects:
    def find() -> Effects:
        from .effects import Effects

        return Effects(site)

    return site.network.derived(_effects, find)


def _asset_finding(
    name: str,
    effects: Effects,
    events: Events,
    own: Sequence[Event],
    shed: Sequence[Shedding],
    total_mwh: float | None,
    defaults: Sequence[Default],
    *,
    priced: bool,
) -> Finding:
    record, outages = events.record(name), effects.of_asset[name][0][0].outages
    metrics: dict[str, float | None] = {
        "users_tripped": outages[0].size.users,
        "users_until_repair": outages[-1].size.users,
    }
    steps = list(record.steps)
    if total_mwh is None:
        return Finding(name, metrics, steps=steps, defaults=defaults)
    parts: list[float] = []
    costs, shares = [], []
    hours_by_power: dict[float, float] = defaultdict(float)
    lost_mwh: dict[str, list[float]] = defaultdict(list)
    for kind, outage, _, hours, share in own:
        if not hours:
            continue
        _, load_mw, generation_mw, cost_per_hour, _ = outage.size
        costs.append(hours * cost_per_hour)
        shares.append(share)
        if not (power_mw := load_mw + generation_mw):
            continue
        if kind == "single":
            hours_by_power[round(power_mw, 9)] += hours
        else:
            lost_mwh[kind].append(share * hours * power_mw)
    for power_mw, hours in hours_by_power.items():
        label = Text("Energy lost with {power} MW off, for t hours on average", power=power_mw)
        inputs = {"λ": record.per_year, "t": hours / record.per_year, "P": power_mw}
        parts.append(hours * power_mw)
        steps.append(Step(label, parts[-1], "MWh/year", "{λ} × {t} × {P}", inputs))

    for other_kind, label in _KINDS.items() if lost_mwh else ():
        if energy_mwh := math.fsum(lost_mwh[other_kind]):
            steps.append(Step(label, energy_mwh, "MWh/year"))
            parts.append(energy_mwh)
    shed_cost = 0.0
    for part in shed:
        inputs = {"t": part.hours_per_year(record), "P": math.fsum(part.mw.values())}
        label = Text("Energy shed to spare {asset}, for t hours a year", asset=part.asset)
        parts.append(inputs["t"] * inputs["P"])
        steps += [*part.steps, Step(label, parts[-1], "MWh/year", "{t} × {P}", inputs)]
        shed_cost += inputs["t"] * (part.cost_per_hour or 0)
        metrics["shed_energy_mwh"] = (metrics.get("shed_energy_mwh") or 0) + parts[-1]
    energy_mwh = math.fsum(parts)
    if len(parts) != 1:
        terms = {f"W{number}": part for number, part in enumerate(parts, 1)}
        steps.append(Step.sum("Lost energy that it causes", "MWh/year", terms))
    metrics |= {"caused_energy_mwh": energy_mwh, "share_of_energy": energy_mwh / total_mwh if total_mwh else None}
    if priced:
        cost = shed_cost + math.fsum(map(mul, shares, costs))
        metrics["lost_energy_cost"] = cost
        metrics["avoidable_cost"] = shed_cost + math.fsum(costs)
        if energy_mwh:
            inputs = {"energy": energy_mwh, "price": cost / energy_mwh}
            steps.append(
                Step("Its cost, at the mean price of what is cut off", cost, "money/year", "{energy} × {price}", inputs)
            )
    return Finding(name, metrics, steps=steps, defaults=defaults)


def _defaults(site: Site, effects: Effects, events: Events) -> tuple[Default, ...]:
    settings, devices = site.settings(SupplySettings), site.rows(Device)
    tripping = [device for device in devices if device.id in effects.active_share]
    names = [name for name in ("stuck_probability", "active_failure_share") if any(d.missing(name) for d in tripping)]
    if any(device.switching_hours is None for device in devices):
        names.append("switching_hours")
    defaults = [*settings.defaults(*names), *(d for name in effects.host for d in events.record(name).defaults)]
    if any(not device.closed and bool(device.missing("can_close")) for device in devices):
        defaults.append(_TIES)
    if any(site.assets[name].planned_outages_per_year() is None for name in effects.host):
        defaults.append(_NO_PLANNED)
    bays = (site.network.devices_in(device.to, device.bus) for device in devices if device.position is None)
    if effects.stages.withdrawable - effects.stages.said_to_be_withdrawable:
        defaults.append(_WITHDRAWABLE)
    if any(len(bay) > 1 for bay in bays):
        defaults.append(_BAY_ORDER)
    return tuple(dict.fromkeys(defaults))


ASSESSOR = Assessor(
    "supply_reliability",
    "Supply reliability",
    [
        Metric("saifi", "SAIFI", "1/year"),
        Metric("saidi", "SAIDI", "h/year"),
        Metric("interruptions_per_year", "Interruptions", "1/year"),
        Metric("outage_hours_per_year", "Outage time", "h/year"),
        Metric("mean_outage_hours", "Mean outage", "h"),
        Metric("planned_outage_hours_per_year", "Planned outage time", "h/year"),
        Metric("energy_not_supplied_mwh", "Energy not supplied", "MWh/year"),
        Metric("energy_not_generated_mwh", "Energy not generated", "MWh/year"),
        Metric("outage_cost", "Cost of outages", "money/year"),
        Metric("assets_without_data", "Causes with no data"),
        Metric("users_tripped", "Loads and generators tripped"),
        Metric("users_until_repair", "Of those, out until repair"),
        Metric("caused_energy_mwh", "Lost energy that it causes", "MWh/year"),
        Metric("shed_energy_mwh", "Of that, shed for want of capacity", "MWh/year"),
        Metric("share_of_energy", "Share of lost energy"),
        Metric("lost_energy_cost", "Cost of lost energy", "money/year", cause="Lost energy"),
        Metric("avoidable_cost", "Saving if it never failed", "money/year"),
        Metric("share_without_disconnectors", "Share of the lost energy that disconnectors would save"),
        Metric("breakers_without_disconnectors", "Breakers with no disconnector", type=str),
    ],
    run,
    loss=loss,
    follows_rates=True,
    outage_cost=outage_cost,
    outage=outage,
    timed_outage_cost=partial(outage_cost, at_light_load=True),
)
