"""Each rated transformer, line and device against what it carries."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, cast

from gridaudit import (
    Assessor,
    Asset,
    Branch,
    Bus,
    Context,
    Default,
    Device,
    Element,
    Finding,
    FindingTable,
    Load,
    Metric,
    NotAssessed,
    Outage,
    ProtectiveDevice,
    Section,
    Site,
    Step,
    Text,
    Transformer,
    classify,
)

from .models import PeakColumns

if TYPE_CHECKING:
    from .scheme import Carried

_MEAN = Default(
    "peak_mva", "Peak power of a load where none is given", Text("its mean power, so loading is understated")
)
_FULL = Default(
    "converters.sn_mva", "Output of converters", Text("their full rating, with no curtailment"), trust="placeholder"
)
_UNSETTLED = Text("The scheme does not settle its flow: it is in a mesh, or a generator's mean power is not given.")


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    site = context.site
    loads, exports = site.rows(Load), any(row.table_name == "converters" for row in site.rows(Element))
    if not exports and not any(load.p_mw or load.columns(PeakColumns).peak_mva for load in loads):
        return
    from .scheme import Scheme  # it brings in networkx

    carried: dict[str, list[Carried]] = defaultdict(list)
    rated = {name: rating for name, asset in site.assets.items() if (rating := _rating(site, asset))}

    def flows() -> list[tuple[str, Carried]]:
        return [*Scheme(site).carried(), *(Scheme(site, exporting=True).carried() if exports else ())]

    for name, flow in site.network.derived(Scheme, flows) if rated else ():
        if name in rated:
            carried[name].append(flow)
    defaults = [_MEAN] if any(load.columns(PeakColumns).peak_mva is None for load in loads) else []
    for transformer in (row for row in site.rows(Transformer) if row.id not in rated):
        yield NotAssessed.lacking(transformer.id, ["sn_mva"])
    standby = _standby(site, rated)
    for name in (name for name in rated if name in site.network.upstream):
        asset = site.assets[name]
        cases = [(flow, step) for flow in carried[name] if (step := _loading(site, asset, flow, rated[name]))]
        if all(flow.out for flow, _ in cases):
            yield NotAssessed.lacking(name, ["kv"]) if carried[name] and not cases else NotAssessed(name, _UNSETTLED)
        if cases:
            yield _finding(name, cases, standby.get(name), defaults)


def _standby(site: Site, rated: Mapping[str, float]) -> dict[str, tuple[str, Step]]:
    """For each transformer, the other that is loaded most once it is out and the open ties are closed."""
    from .scheme import Scheme

    units = {row.id for row in site.rows(Transformer) if row.id in rated}
    if len(units) < 2 or all(tie.closed or not isinstance(site.assets[tie.to], Bus) for tie in site.rows(Device)):
        return {}
    found: dict[str, tuple[str, Step]] = {}
    for name, flow in site.network.derived(_standby, lambda: list(Scheme(site, ties_closed=True).carried())):
        if name in units and flow.out and flow.out in units:
            step = _loading(site, site.assets[name], flow, rated[name])
            if step and (flow.out not in found or cast(float, step.result) > cast(float, found[flow.out][1].result)):
                label = Text("Loading of {other} with this unit out and the ties closed", other=name)
                found[flow.out] = name, Step(label, step.result, step.unit, step.formula, step.inputs)
    return found


def _rating(site: Site, asset: Asset) -> float | None:
    """In MVA for a transformer, and otherwise in amperes. Building wiring has checks of its own."""
    if isinstance(asset, Transformer):
        return asset.sn_mva or classify(site, asset).rating_mva
    if isinstance(asset, Branch | Device) and not isinstance(asset, ProtectiveDevice):
        return asset.rated_current_a()
    return None


def _loading(site: Site, asset: Asset, flow: Carried, rating: float) -> Step | None:
    label = Text("Loading with {other} out", other=flow.out) if flow.out else Text("Loading, as switched")
    label = Text("{loading}, at the converters' full output", loading=label) if flow.exporting else label
    inputs = {"S": flow.total_mva, "share": flow.share, "rating": rating}
    if isinstance(asset, Transformer):
        return Step(label, 100 * flow.mva / rating, "%", "100 × {S} × {share} / {rating}", inputs)
    if not (kv := getattr(site.assets[flow.bus], "kv", None)):
        return None
    percent = 100_000 * flow.mva / (math.sqrt(3) * kv * rating)
    return Step(label, percent, "%", "100 × 1000 × {S} × {share} / (√3 × {U} × {rating})", {**inputs, "U": kv})


def _finding(
    name: str, cases: list[tuple[Carried, Step]], standby: tuple[str, Step] | None, defaults: list[Default]
) -> Finding:
    metrics: dict[str, float | str | None] = dict.fromkeys(metric.name for metric in ASSESSOR.metrics)
    steps = []
    for is_out, metric in ((False, "loading_percent"), (True, "loading_with_one_out_percent")):
        if own := [case for case in cases if bool(case[0].out) == is_out]:
            flow, step = max(own, key=lambda case: (case[1].result, case[0].out or ""))
            metrics |= {metric: cast(float, step.result)}
            metrics |= {"unit_out": flow.out} if is_out else {"carried_mva": flow.mva}
            steps.append(step)
            defaults = [_FULL] if flow.exporting and not is_out else defaults
    if standby:
        other, step = standby
        metrics |= {"standby_unit": other, "standby_loading_percent": cast(float, step.result)}
        steps.append(step)
    return Finding(name, metrics, steps=steps, defaults=defaults)


def outage(context: Context, asset: Asset) -> Outage:
    def by_unit_out() -> dict[object, dict[str, float]]:
        found: dict[object, dict[str, float]] = defaultdict(dict)
        for own in context.findings(ASSESSOR.name):
            found[own.metrics["unit_out"]][own.subject] = own.number("loading_with_one_out_percent") or 0
            found[own.subject][str(own.metrics["standby_unit"])] = own.number("standby_loading_percent") or 0
        return found

    loadings = context.once(outage, by_unit_out).get(asset.id, {})
    return Outage(overloaded=[(name, percent) for name, percent in loadings.items() if percent > 100])


ASSESSOR = Assessor(
    "loading",
    "Loading",
    [
        Metric("loading_percent", "Loading, as switched", "%"),
        Metric("carried_mva", "Power carried", "MVA"),
        Metric("loading_with_one_out_percent", "With a parallel unit out", "%"),
        Metric("unit_out", "The unit that is out", type=str),
        Metric("standby_loading_percent", "Its standby, with the ties closed", "%"),
        Metric("standby_unit", "Standby unit", type=str),
    ],
    run,
    ages=False,
    outage=outage,
)
SECTION = Section(
    "loading",
    [
        Text(
            "This is no load flow. It adds up the loads beyond an asset wherever the scheme leaves their power one way "
            "to go, and shares it among units in parallel by their impedances."
        )
    ],
    [FindingTable("", [metric.name for metric in ASSESSOR.metrics], rank_by="loading_percent")],
    order=35,
)
