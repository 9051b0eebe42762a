"""The findings on loads and generators, and on the site."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from gridaudit import Default, Finding, Generator, Load, NotAssessed, Site, Step, Text

from .effects import Effects
from .events import Event, Events
from .stages import Outage, User
from .tally import CAUSES_NAMED, Cause, Tally, add_up, largest

_ONE_CUSTOMER = Default("customers", "Customers of a load where none are given", 1)
_KINDS = {
    "stuck": (Text("Interruptions by stuck breakers"), Text("Hours lost to stuck breakers")),
    "overlap": (Text("Interruptions by overlapping outages"), Text("Hours lost to overlapping outages")),
}
_HOURS = {kind: f"{kind} hours" for kind in ("single", *_KINDS)}


class UserFindings:
    def __init__(self, site: Site, effects: Effects, events: Events, by_asset: Mapping[str, Sequence[Event]]) -> None:
        self._site, self._stages = site, effects.stages
        self._singles: dict[str, list[Event]] = defaultdict(list)
        sums: dict[Outage, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        causes: dict[Outage, list[Cause]] = defaultdict(list)
        lacking = {name for name in by_asset if events.record(name).missing and not isinstance(site.assets[name], Load)}
        for asset, own in by_asset.items():
            record, place = events.record(asset), effects.of_asset[asset][0][0]
            for event in own:
                kind, outage, per_year, hours, share = event
                of_outage = sums[outage]
                of_outage[kind] += share * per_year
                of_outage[_HOURS[kind]] += share * hours
                if kind == "single" and hours + per_year:
                    causes[outage].append((hours + per_year, asset))
                    self._singles[asset].append(event)
            if record.planned_per_year:
                sums[place.outages[-1]]["planned hours"] += record.planned_per_year * record.planned_hours
            if asset in lacking:
                sums[place.outages[0]]["without data"] += 1
        unknown = {place for name in lacking for place, _ in effects.of_asset[name]}
        for overlap in (overlap for place in unknown for overlap in place.overlaps):
            pair = (overlap.failing, overlap.standing)
            if all(place in unknown or any(events.record(n).per_year for n, _ in place.members) for place in pair):
                for outage in (overlap.interrupted, overlap.lasting):
                    sums[outage]["overlaps without data"] += 1
        self._sums = Tally(effects.stages, add_up, sums.items())
        self._causes = Tally(effects.stages, largest, causes.items())

    def of(self, user: User, defaults: Sequence[Default], shed_mwh: float) -> Iterator[Finding | NotAssessed]:
        sums = self._sums.of(user)
        per_year, hours = (
            sum(_clean(sums[kind + suffix]) for kind in ("single", *_KINDS)) for suffix in ("", " hours")
        )
        notes = []
        unknown = round(sums["without data"])
        if unknown or sums["overlaps without data"]:
            notes.append(Text("Assets that can interrupt it have no failure data, so its outages are understated."))
            yield NotAssessed(user.id, notes[0])
            if not (per_year or shed_mwh):
                return
        steps = [*self._working(user, sums, per_year, hours)]
        row = self._site.assets[user.id]
        assert isinstance(row, Load | Generator)
        energy_mwh = cost = None
        if row.p_mw is None:
            yield NotAssessed.lacking(user.id, ["p_mw"])
        else:
            energy_mwh, inputs = row.p_mw * hours + shed_mwh, {"P": row.p_mw, "U": hours}
            formula, inputs = (
                ("{P} × {U} + {shed}", {**inputs, "shed": shed_mwh}) if shed_mwh else ("{P} × {U}", inputs)
            )
            steps.append(Step("Energy lost", energy_mwh, "MWh/year", formula, inputs))
            if user.price_per_mwh is None:
                yield NotAssessed.lacking(user.id, ["outage_cost_per_mwh"])
            else:
                cost, inputs = energy_mwh * user.price_per_mwh, {"energy": energy_mwh, "price": user.price_per_mwh}
                steps.append(Step("Cost of its outages", cost, "money/year", "{energy} × {price}", inputs))
        metrics = {
            "interruptions_per_year": per_year,
            "outage_hours_per_year": hours,
            "mean_outage_hours": hours / per_year if per_year else None,
            "planned_outage_hours_per_year": sums["planned hours"],
            "energy_not_supplied_mwh": energy_mwh,
            "outage_cost": cost,
            "assets_without_data": unknown,
        }
        yield Finding(user.id, metrics, steps=steps, defaults=defaults, notes=notes)

    def _working(self, user: User, sums: Mapping[str, float], per_year: float, hours: float) -> Iterator[Step]:
        named = []
        for asset in dict.fromkeys(asset for _, asset in self._causes.of(user)):
            own_hours = rate = 0.0
            for event in self._singles[asset]:
                if self._stages.stops(event.outage, user):
                    own_hours, rate = own_hours + event.hours_per_year, rate + event.per_year
            named.append((own_hours, rate, asset))
        rates, times = {}, {}
        for number, (own_hours, rate, asset) in enumerate(sorted(named, reverse=True)[:CAUSES_NAMED], start=1):
            rates[f"λ{number}"], times[f"U{number}"] = rate, own_hours
            label = Text("Hours lost to those failures of {asset} that cut it off", asset=asset)
            inputs = {f"λ{number}": rate, "r": own_hours / rate if rate else 0.0}
            yield Step(label, own_hours, "h/year", f"{{λ{number}}} × {{r}}", inputs)
        rest = (sums["single"] - math.fsum(rates.values()), sums["single hours"] - math.fsum(times.values()))
        others = [((Text("Interruptions by other single failures"), Text("Hours lost to other single failures")), rest)]
        others += [(labels, (sums[kind], sums[f"{kind} hours"])) for kind, labels in _KINDS.items()]
        for labels, (rate, own_hours) in others:
            if _clean(rate) or _clean(own_hours):
                number = len(rates) + 1
                rates[f"λ{number}"], times[f"U{number}"] = rate, own_hours
                yield from (Step(labels[0], rate, "1/year"), Step(labels[1], own_hours, "h/year"))
        for label, unit, whole, terms in (
            (Text("Interruptions"), "1/year", per_year, rates),
            (Text("Outage time, U"), "h/year", hours, times),
        ):
            yield Step.sum(label, unit, terms) if terms else Step(label, whole, unit)


def site_finding(site: Site, users: Sequence[User], found: Mapping[str, Finding]) -> Finding:
    """The indices cover the loads that were assessed, and are withheld if those have under half the customers."""
    loads = [user for user in users if user.is_load and user.id in found]

    def total(metric: str, *, of_loads: bool | None) -> float | None:
        own = [found[u.id].number(metric) for u in users if u.id in found and of_loads in (None, u.is_load)]
        known = [value for value in own if value is not None]
        return math.fsum(known) if known else None

    metrics = {
        "saifi": None,
        "saidi": None,
        "energy_not_supplied_mwh": total("energy_not_supplied_mwh", of_loads=True),
        "energy_not_generated_mwh": total("energy_not_supplied_mwh", of_loads=False),
        "outage_cost": total("outage_cost", of_loads=None),
    }
    steps = []
    customers, everyone = (math.fsum(user.size.customers for user in own) for own in (loads, users))
    notes = []
    if left_out := sum(user.id not in found for user in users):
        notes.append(
            Text("The site's figures leave out loads and generators that were not assessed: {count}.", count=left_out)
        )
    if 2 * customers < everyone:
        metrics["energy_not_supplied_mwh"] = None  # most of the site is unknown
    elif customers:
        for name, metric, unit in (
            ("saifi", "interruptions_per_year", "1/year"),
            ("saidi", "outage_hours_per_year", "h/year"),
        ):
            weighted = math.fsum(user.size.customers * (found[user.id].number(metric) or 0) for user in loads)
            metrics[name] = weighted / customers
            inputs = {"Σ": weighted, "customers": customers}
            steps.append(Step(name.upper(), metrics[name], unit, "{Σ} / {customers}", inputs))
    steps.append(Step("Energy not supplied, summed over the loads", metrics["energy_not_supplied_mwh"], "MWh/year"))
    unstated = any(getattr(site.assets[user.id], "customers", 0) is None for user in loads)
    return Finding("site", metrics, steps=steps, defaults=[_ONE_CUSTOMER] if unstated else [], notes=notes)


def _clean(value: float) -> float:
    # A stuck breaker's outage is a difference of two sums, which can leave a trace of rounding.
    return value if value > 1e-14 else 0.0
