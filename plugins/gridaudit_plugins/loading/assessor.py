"""Each rated asset against what it carries, by its readings and by the scheme; and each bus's voltage."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

from gridaudit import (
    Assessor,
    Asset,
    Context,
    Default,
    Element,
    Finding,
    Load,
    Metric,
    NotAssessed,
    Outage,
    Rating,
    Site,
    Step,
    Text,
    Transformer,
    measured_load,
    rating_of,
)

from .parts import Parts, add_heating, add_running_out, day_from_readings, own_day_percent

_FULL = Default(
    "converters.sn_mva", "Output of converters", Text("their full rating, with no curtailment"), trust="placeholder"
)
_UNSETTLED = Text("The scheme does not settle its flow: it is in a mesh, or a generator's mean power is not given.")
_NO_RATING = Text("Its load is measured, but its rating or its voltage is not known.")
_GAPS_NAMED = 8


def run(context: Context) -> Iterator[Finding | NotAssessed]:
    site = context.site
    found: dict[str, Parts] = {}
    if has_flows := _has_flows(site):
        yield from _by_the_scheme(context, found)
    days: dict[str, tuple[list[float], int]] = {}
    for history in site.histories():
        if (load := measured_load(site, history.asset)) and load.doubted:
            parts = found.setdefault(history.asset.id, Parts())
            parts.metrics["doubted_on"], parts.metrics["doubted_percent"] = load.doubted
        if load and load.percent is not None:
            parts = found.setdefault(history.asset.id, Parts())
            parts.metrics |= {"measured_percent": load.percent, "measured_on": load.day}
            parts.steps += load.steps
            parts.defaults += load.defaults
            # Peaks that were worked out from readings do not all come at once, so its own reading outweighs their sum.
            worked_out = (
                0 if has_flows and site.network.capacity.has_assumed_loads else parts.number("loading_percent") or 0
            )
            parts.metrics["loading_percent"] = max(load.percent, worked_out)
            if day := day_from_readings(load.by_hour, load.percent):
                days[history.asset.id] = day, len(load.by_hour)
        elif load and history.asset.id not in found:
            yield NotAssessed(history.asset.id, _NO_RATING)
    for asset in site.assets.values():
        if own_day := own_day_percent(asset):
            parts, days[asset.id] = found.setdefault(asset.id, Parts()), (list(own_day), len(own_day))
            parts.metrics["loading_percent"] = max(*own_day, parts.number("loading_percent") or 0)
    for name, parts in found.items():
        if not context.is_asked_about(name):
            continue
        if parts.metrics.keys() & {"loading_percent", "worst_outage_percent"}:
            _against_its_limits(site, name, parts, days.get(name), has_flows=has_flows)
        metrics = dict.fromkeys(_ALWAYS if "voltage_pu" not in parts.metrics else ()) | parts.metrics
        yield Finding(name, metrics, steps=parts.steps, defaults=list(dict.fromkeys(parts.defaults)))


def _has_flows(site: Site) -> bool:
    exports = any(row.table_name == "converters" for row in site.rows(Element))
    return exports or any(load.p_mw or getattr(load, "peak_mva", None) for load in site.rows(Load))


def _by_the_scheme(context: Context, found: dict[str, Parts]) -> Iterator[NotAssessed]:
    site = context.site
    capacity = site.network.capacity.rated_as_on(site)
    yield from (NotAssessed.lacking(row.id, ["sn_mva"]) for row in site.rows(Transformer) if not rating_of(site, row))
    alone, tied = (capacity.with_one_out(ties_closed=closed) for closed in (False, True))
    for name, rating in capacity.ratings.items():
        parts = Parts(defaults=[*capacity.defaults, *rating.defaults])
        if own := capacity.as_switched.get(name):
            parts.add("loading_percent", own.step)
            parts.metrics["carried_mva"] = own.mva
            parts.defaults += [_FULL] * own.exporting
        else:
            yield NotAssessed(name, _UNSETTLED)
        if own := alone.get(name):
            parts.add("loading_with_one_out_percent", own.step)
            parts.metrics["unit_out"] = own.out
        if outages := [own for own in (alone.get(name), tied.get(name)) if own]:
            worst = max(outages, key=lambda own: own.percent)
            parts.metrics |= {"worst_outage_percent": worst.percent, "worst_outage_of": worst.out}
            parts.steps += [worst.step] if worst.ties else []
        during = capacity.during(name).values() if rating.mva else ()
        if others := [own for own in during if capacity.ratings[own.asset].mva]:
            other = max(others, key=lambda own: (round(own.percent, 6), own.asset))
            label = Text("Loading of {other} with this unit out and the ties closed", other=other.asset)
            parts.add("standby_loading_percent", Step(label, other.percent, "%", other.step.formula, other.step.inputs))
            parts.metrics["standby_unit"] = other.asset
            usual = capacity.as_switched.get(other.asset)
            if usual and usual.percent > 100 >= (parts.number("loading_percent") or 0):
                parts.metrics["stands_in_for_an_overload"] = True
            if other.ties and (parts.number("loading_percent") or 0) > 100:
                inputs = {"k": other.percent, "S1": rating.mva or 0, "S2": capacity.ratings[other.asset].mva or 1}
                shared = other.percent * inputs["S2"] / (inputs["S1"] + inputs["S2"])
                label = Text("Its loading if its standby took an even share")
                parts.add("shared_percent", Step(label, shared, "%", "{k} × {S2} / ({S1} + {S2})", inputs))
        if parts.metrics:
            found[name] = parts
    for bus, own_voltages in (pair for pair in capacity.voltages.items() if context.is_asked_about(pair[0])):
        parts = found.setdefault(bus, Parts(defaults=list(capacity.defaults)))
        parts.add("voltage_pu", Step("Voltage at peak load, by the load flow", own_voltages.at_peak))
        parts.metrics |= {"lowest_voltage_pu": own_voltages.lowest, "highest_voltage_pu": own_voltages.highest}
        parts.metrics |= {"voltage_with_one_out_pu": own_voltages.with_one_out, "unit_out": own_voltages.out}
    yield from _what_is_unsolved(site, found)


def _what_is_unsolved(site: Site, found: dict[str, Parts]) -> Iterator[NotAssessed]:
    capacity = site.network.capacity
    if not capacity.has_a_solution:
        found["site"] = Parts({"has_no_solution": True})
    for name in capacity.unsolved:
        found.setdefault(name, Parts()).metrics["has_no_solution_without_it"] = True
    if missing := capacity.missing:
        names = [f"{name} ({', '.join(own)})" for name, own in missing.items()]
        words = Text(
            "The loads are only summed, and voltages are not known. A load flow needs data for: {assets}.",
            assets=names[:_GAPS_NAMED] + ["…"] * (len(names) > _GAPS_NAMED),
        )
        yield NotAssessed("site", words, missing=tuple(dict.fromkeys(c for own in missing.values() for c in own)))
    if count := capacity.outages_left_out:
        yield NotAssessed(
            "site", Text("Outages of lightly loaded units that the network is too large to try: {count}.", count=count)
        )


def _against_its_limits(
    site: Site, name: str, parts: Parts, day: tuple[list[float], int] | None, *, has_flows: bool
) -> None:
    rating, percent = rating_of(site, site.assets[name]) or Rating(), parts.number("loading_percent")
    parts.metrics["continuous_percent"] = rating.continuous_percent
    parts.metrics["emergency_minutes"] = rating.emergency_minutes(parts.number("worst_outage_percent") or 0)
    if not day and percent and rating.mva and has_flows and (shape := site.network.capacity.daily_shape(name)):
        day = [percent * own for own in shape], len(set(shape))
        parts.metrics["loading_percent"] = max(day[0])
        parts.steps.append(Step("Highest loading over the loads' profiles", max(day[0]), "%"))
    if (peak := parts.number("loading_percent")) is not None:
        parts.metrics["is_within_the_norms"] = peak <= rating.continuous_percent
    if day:
        add_heating(parts, site, rating, *day)
    add_running_out(parts, site, rating.continuous_percent)


def outage(context: Context, asset: Asset) -> Outage:
    if not context.once(_has_flows, lambda: _has_flows(context.site)):
        return Outage()
    carried = context.site.network.capacity.during(asset.id, above_percent=100).values()
    return Outage(
        overloaded=[(own.asset, own.percent) for own in sorted(carried, key=lambda own: -round(own.percent, 6))]
    )


_FIRST_METRICS = [
    Metric("loading_percent", "Loading, as switched", "%"),
    Metric("carried_mva", "Power carried", "MVA"),
    Metric("loading_with_one_out_percent", "With a parallel unit out", "%"),
    Metric("unit_out", "The unit that is out", type=str),
    Metric("standby_loading_percent", "Its standby, with the ties closed", "%"),
    Metric("standby_unit", "Standby unit", type=str),
]
_ALWAYS = [metric.name for metric in _FIRST_METRICS]
ASSESSOR = Assessor(
    "loading",
    "Loading",
    [
        *_FIRST_METRICS,
        Metric("measured_percent", "Measured loading", "%"),
        Metric("measured_on", "Date of the heaviest load", type=date),
        Metric("doubted_percent", "An overload that is too old or too odd to act on", "%"),
        Metric("doubted_on", "Date of that reading", type=date),
        Metric("shared_percent", "Its loading if its standby took an even share", "%"),
        Metric("stands_in_for_an_overload", "Its standby is overloaded", type=bool),
        Metric("continuous_percent", "Allowed with no limit of time", "%"),
        Metric("worst_outage_percent", "Its worst with any one unit out", "%"),
        Metric("worst_outage_of", "The unit that is then out", type=str),
        Metric("emergency_minutes", "How long it may carry that", "min"),
        Metric("top_oil_c", "Top oil", "°C"),
        Metric("hot_spot_c", "Hot spot", "°C"),
        Metric("life_days_per_day", "Days of life used on such a day"),
        Metric("is_within_the_norms", "The norms allow its load", type=bool),
        Metric("years_to_limit", "Years until it reaches its limit", "years"),
        Metric("limit_year", "Year in which it runs out", type=str),
        Metric("years_to_firm_limit", "Years until it reaches its limit with another unit out", "years"),
        Metric("firm_limit_year", "Year in which it runs out with another unit out", type=str),
        Metric("voltage_pu", "Voltage at peak load, per unit"),
        Metric("lowest_voltage_pu", "Lowest voltage as switched"),
        Metric("highest_voltage_pu", "Highest voltage as switched"),
        Metric("voltage_with_one_out_pu", "Lowest voltage with a unit out"),
        Metric("has_no_solution", "The load flow has no solution", type=bool),
        Metric("has_no_solution_without_it", "The load flow has no solution without it", type=bool),
    ],
    run,
    ages=False,
    outage=outage,
)
