"""How often and for how long each outage happens, given the assets' failure rates."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from operator import is_
from typing import Literal, NamedTuple

from gridaudit import Asset, Context, Default, FailureRate, Step, Text

from .effects import Effects, Overlap, Place, Stuck
from .stages import Outage

HOURS_PER_YEAR = 8760
Kind = Literal["single", "stuck", "overlap"]
_NO_LEAD_TIME = Default(
    "lead_months",
    "Outage after a wreck, with no lead time or no share of wrecks given",
    Text("the repair time, which understates the loss"),
)


class Record(NamedTuple):
    """An asset's outage data. With `missing` columns its failures are left out.

    `forced` divides its failures `per_year` by how many hours they last.
    """

    per_year: float
    forced: dict[float, float]
    planned_per_year: float
    planned_hours: float
    missing: tuple[str, ...]
    steps: tuple[Step, ...]
    defaults: tuple[Default, ...]


_ByAsset = dict[str, tuple[FailureRate, Record]]


class Event(NamedTuple):
    """What an asset's failures add to an outage. `share` is its part of the blame, where another asset has one too."""

    kind: Kind
    outage: Outage
    per_year: float
    hours_per_year: float
    share: float = 1.0


class _Spells(NamedTuple):
    """Outages a year at a place, by their length in hours."""

    forced: dict[float, float]
    planned: dict[float, float]


_ByPlace = dict[Place, tuple[list[Record], _Spells]]


class Events:
    def __init__(self, context: Context, effects: Effects) -> None:
        self._context, self._effects, self._spans = context, effects, effects.stages.spans
        self._records: dict[str, Record] = {}
        self._by_asset = context.site.derived(Record, _ByAsset)
        self._by_place = context.site.derived(_Spells, _ByPlace)
        self._known_spells: dict[Place, _Spells] = {}

    def record(self, name: str) -> Record:
        return self._records[name] if name in self._records else self._record(name)

    def _spells(self, place: Place) -> _Spells:
        return self._known_spells.get(place) or self._known_spells.setdefault(place, self._spells_at(place))

    def of(self, asset: str) -> Iterator[Event]:
        """Those that interrupt somebody."""
        for place, active in self._effects.of_asset[asset]:
            own = self._own_spells(asset, active)
            if not (own.forced or own.planned):
                continue
            for repair_hours, rate in own.forced.items():
                for outage in place.outages:
                    if outage.size.users:
                        start, end = self._spans[outage.stage]
                        hours = (min(end, repair_hours) - start) if repair_hours > start else 0.0
                        yield Event("single", outage, 0.0 if outage.stage else rate, rate * hours)
            for stuck in place.stuck if active else ():
                yield from self._stuck(stuck, own, 0.0)
            for overlap in place.overlaps:
                # Two members of one place take out the same sections, so they never make an overlap.
                if overlap.failing is place:
                    yield from _overlap(overlap, own, self._spells(overlap.standing))
                if overlap.standing is place:
                    yield from _overlap(overlap, self._spells(overlap.failing), own)
        for stuck in self._effects.stuck_of.get(asset, ()):
            yield from self._stuck(stuck, self._spells(stuck.place), 1.0)

    def _stuck(self, stuck: Stuck, faults: _Spells, share: float) -> Iterator[Event]:
        probability, rate, hours = self._effects.stuck_probability[stuck.breaker], 0.0, 0.0
        for repair_hours, failures in faults.forced.items():
            rate += probability * failures
            hours += probability * failures * min(repair_hours, stuck.hours)
        yield Event("stuck", stuck.outage, rate, hours, share)
        if (counted_for_the_fault := stuck.place.outages[0]).size.users:
            yield Event("stuck", counted_for_the_fault, -rate, -hours, share)

    def _record(self, name: str) -> Record:
        """Costing asks again with one asset's rate changed, so the records of the others are kept with the site."""
        asset = self._context.site.assets[name]
        every, known = self._context.failure_rate(asset), self._by_asset
        is_known = name in known and known[name][0] is every
        record = self._records[name] = known[name][1] if is_known else self._record_at(asset, every)
        known.setdefault(name, (every, record))
        return record

    def _record_at(self, asset: Asset, every: FailureRate) -> Record:
        rate, planned = every.interrupting(), asset.planned_outages_per_year() or 0.0
        repair_hours = asset.repair_hours or rate.repair_hours
        missing = rate.missing + (("repair_hours",) if rate.per_year != 0 and not repair_hours else ())
        per_year = 0.0 if missing else rate.per_year or 0.0
        forced, steps = defaultdict(float, {repair_hours or 0.0: per_year}), rate.steps
        if wreck := self._context.wreck(asset) if per_year else None:
            wrecks = min(per_year, (every.per_year or 0.0) * wreck.share)
            forced[repair_hours or 0.0] -= wrecks
            forced[wreck.hours] += wrecks
            steps += (*wreck.steps, _mean_outage(per_year, wrecks, repair_hours or 0.0, wreck.hours))
        is_understated = not wreck and not (every.shares and every.shares.at_one_spot) and bool(asset.replacement_cost)
        return Record(
            per_year,
            {hours: own for hours, own in forced.items() if own > 0},
            planned if asset.planned_hours else 0.0,
            asset.planned_hours or 0.0,
            missing + (asset.missing("planned_hours") if planned else ()),
            steps,
            (*rate.defaults, *[_NO_LEAD_TIME] * is_understated) if per_year else (),
        )

    def _forced(self, asset: str, record: Record, active: bool) -> dict[float, float]:
        share = self._effects.active_share.get(self._effects.host[asset], 1.0)
        if (share := share if active else 1 - share) == 1:
            return record.forced
        return {hours: share * per_year for hours, per_year in record.forced.items() if share}

    def _own_spells(self, asset: str, active: bool) -> _Spells:
        record = self.record(asset)
        planned = {record.planned_hours: record.planned_per_year} if active and record.planned_per_year else {}
        return _Spells(self._forced(asset, record, active), planned)

    def _spells_at(self, place: Place) -> _Spells:
        records = [self.record(name) for name, _ in place.members]
        if (known := self._by_place.get(place)) and all(map(is_, records, known[0])):
            return known[1]
        forced: dict[float, float] = defaultdict(float)
        planned: dict[float, float] = defaultdict(float)
        for (name, active), record in zip(place.members, records, strict=True):
            for hours, per_year in self._forced(name, record, active).items():
                forced[hours] += per_year
            if active and record.planned_per_year:
                planned[record.planned_hours] += record.planned_per_year
        self._by_place.setdefault(place, (records, spells := _Spells(forced, planned)))
        return spells


def _mean_outage(per_year: float, wrecks: float, repair_hours: float, wreck_hours: float) -> Step:
    inputs = {"λ": per_year, "w": wrecks, "r": repair_hours, "T": wreck_hours}
    hours = ((per_year - wrecks) * repair_hours + wrecks * wreck_hours) / per_year
    return Step("Mean outage, with w wrecks a year", hours, "h", "(({λ} − {w}) × {r} + {w} × {T}) / {λ}", inputs)


def _overlap(overlap: Overlap, failing: _Spells, standing: _Spells) -> Iterator[Event]:
    """The first is out λ r / 8760 of the time, and the two overlap for r1 r2 / (r1 + r2) hours."""
    per_year = lasting_hours = switched_hours = 0.0
    for repair_hours, failures in failing.forced.items():
        for out_hours, outages in (*standing.forced.items(), *standing.planned.items()):
            rate = failures * outages * out_hours / HOURS_PER_YEAR
            both_hours = repair_hours * out_hours / (repair_hours + out_hours)
            per_year += rate
            lasting_hours += rate * both_hours
            switched_hours += rate * min(both_hours, overlap.failing.isolated_hours)
    if per_year and overlap.interrupted.size.users:
        yield Event("overlap", overlap.interrupted, per_year, 0.0, 0.5)
    if per_year and overlap.lasting.size.users:
        yield Event("overlap", overlap.lasting, 0.0, lasting_hours, 0.5)
    if per_year and overlap.switched.size.users:
        yield Event("overlap", overlap.switched, 0.0, switched_hours, 0.5)
