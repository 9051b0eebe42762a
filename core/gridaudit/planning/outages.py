"""The outages that work needs. A bay's jobs share one, and units that back each other up are never out together."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import date, timedelta
from functools import cache
from typing import NamedTuple

from gridaudit.contract.assessor import Outage
from gridaudit.contract.options import Option
from gridaudit.costing.appraisal import Appraiser
from gridaudit.costing.together import Orders
from gridaudit.planning.years import in_service
from gridaudit.site.planning import PlanningSettings
from gridaudit.site.scheme import Bus, Device


class PlannedOutage(NamedTuple):
    """One outage of a `bay` for these `jobs`, no sooner than `start`. `hours` is the longest of their times.

    `cost` is None unless it is known. `apart_from` names the bays that back it up and have work in the same year,
    and `unsound_backups` those that it relies on while their own urgent work is still to do.
    """

    bay: str
    jobs: Sequence[Option]
    year: int
    start: date
    hours: float | None
    cost: float | None
    cut_off: Sequence[str]
    overloaded: Sequence[tuple[str, float]]
    apart_from: Sequence[str]
    unsound_backups: Sequence[str] = ()

    @property
    def end(self) -> date:
        return self.start + timedelta(days=math.ceil((self.hours or 0) / 24))


class Outages:
    def __init__(self, appraiser: Appraiser) -> None:
        self._appraiser, self._site = appraiser, appraiser.site
        self._effects, self.bay = cache(self._effects_of), cache(self._bay)

    def key(self, option: Option, year: int) -> str:
        """A value that is equal for jobs which share one outage."""
        return f"{self.bay(option.subject)}\0{year + (option.lead_months or 0) // 12:g}\0{self._slot(option)}"

    def is_long(self, option: Option) -> bool:
        return (option.outage_hours or 0) >= self._site.settings(PlanningSettings).long_outage_hours

    def backups(self, subject: str) -> list[str]:
        """The other bays that must be in service while this one is out."""
        return sorted({self.bay(name) for name in self._effects(subject).backups} - {self.bay(subject)})

    def planned(self, orders: Orders, in_danger: Collection[str]) -> list[PlannedOutage]:
        """The outages for some orders of work.

        `orders` come with the most urgent first, and the less urgent of two backups waits for the other.

        `in_danger` are the assets with a fault that needs urgent work.
        """
        unsound = {self.bay(name) for name in in_danger}
        together = defaultdict(list)
        for option, year in orders:
            if option.subject in self._site.assets:
                together[self.key(option, year)].append((option, year))
        found: list[PlannedOutage] = []
        by_bay: dict[str, list[int]] = defaultdict(list)
        for jobs in together.values():
            outage = self._outage(jobs)
            backups = dict.fromkeys(bay for option in outage.jobs for bay in self.backups(option.subject))
            places = sorted((place for bay in backups for place in by_bay[bay]), key=lambda place: found[place].start)
            for other in (found[place] for place in places):
                is_first = other.bay in unsound and outage.bay not in unsound and other.year <= outage.year
                if (is_first or other.start <= outage.end) and outage.start <= other.end:
                    outage = outage._replace(start=other.end + timedelta(days=1))
            for place in (place for place in places if found[place].year == outage.year):
                outage = outage._replace(apart_from=[*outage.apart_from, found[place].bay])
                found[place] = found[place]._replace(apart_from=[*found[place].apart_from, outage.bay])
            by_bay[outage.bay].append(len(found))
            found.append(outage)
        for place, outage in enumerate(found):
            backups = dict.fromkeys(bay for option in outage.jobs for bay in self.backups(option.subject))
            mended = {bay for bay in backups if any(found[place].start < outage.start for place in by_bay[bay])}
            found[place] = outage._replace(unsound_backups=[bay for bay in backups if bay in unsound - mended])
        return [
            planned_outage
            for planned_outage in found
            if planned_outage.unsound_backups
            or planned_outage.hours
            or planned_outage.cut_off
            or planned_outage.overloaded
            or planned_outage.apart_from
        ]

    def _slot(self, option: Option) -> int:
        """The period in which a job's outage falls. Work that is ready within the same quarter shares one."""
        return int((option.lead_months or 0) % 12 // 3)

    def _outage(self, jobs: Orders) -> PlannedOutage:
        options, bay = [option for option, _ in jobs], self.bay(jobs[0][0].subject)
        effects = [self._effects(name) for name in dict.fromkeys([bay, *(option.subject for option in options)])]
        # Each hour costs what the dearest of the jobs that are still going on does.
        spans = [(job.outage_hours, self._appraiser.appraise(job).outage_cost) for job in options if job.outage_hours]
        rates = sorted(((cost / hours, hours) for hours, cost in spans if cost is not None), reverse=True)
        cost, paid_hours = 0.0, 0.0
        for per_hour, hours in rates:
            cost, paid_hours = cost + per_hour * max(0.0, hours - paid_hours), max(hours, paid_hours)
        return PlannedOutage(
            bay,
            options,
            int(jobs[0][1] + (options[0].lead_months or 0) // 12) + 1,
            max(in_service(self._site, option, year) for option, year in jobs),
            max((hours for hours, _ in spans), default=None),
            cost if rates else None,
            list(dict.fromkeys(name for effect in effects for name in effect.cut_off)),
            list(dict.fromkeys(pair for effect in effects for pair in effect.overloaded)),
            [],
        )

    def _effects_of(self, subject: str) -> Outage:
        asset = self._site.assets.get(subject)
        return self._appraiser.decisions.lives.outage(asset) if asset else Outage()

    def _bay(self, subject: str) -> str:
        """The bay that an asset is in.

        A part is in its owner's bay, and a switch in that of what it connects. A coupler's devices make a bay.
        """
        asset = next(reversed(self._site.owners(subject)), self._site.assets.get(subject))
        if not isinstance(asset, Device):
            return asset.id if asset else subject
        if isinstance(self._site.assets.get(asset.to), Bus):
            return min(device.id for device in self._site.network.devices_in(asset.to, asset.bus) or [asset])
        return asset.to
