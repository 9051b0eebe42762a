"""What each failure interrupts, whatever its rate: alone, with a stuck breaker, and during another outage."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from gridaudit import Site

from .cuts import Sections, case_bits, set_bits
from .models import SupplySettings, TrippingColumns
from .stages import Outage, Stages


@dataclass(eq=False, slots=True)
class Place:
    """Failures that take out the same sections at every stage. `members` are (asset, is a short circuit)."""

    sections: tuple[Sections, ...]
    members: list[tuple[str, bool]] = field(default_factory=list)
    outages: list[Outage] = field(default_factory=list)
    isolated_hours: float = 0.0
    stuck: list[Stuck] = field(default_factory=list)
    overlaps: list[Overlap] = field(default_factory=list)


class Stuck(NamedTuple):
    """A fault at `place` that `breaker` fails to clear. `outage` includes the fault's own."""

    place: Place
    breaker: str
    outage: Outage
    hours: float


class Overlap(NamedTuple):
    """A fault at `failing` while `standing` is out.

    `interrupted` are the users that neither interrupts alone. `lasting` are those that only a repair brings back,
    and `switched` those of the interrupted that isolating the fault brings back.
    """

    failing: Place
    standing: Place
    interrupted: Outage
    lasting: Outage
    switched: Outage


class Effects:
    def __init__(self, site: Site) -> None:
        self.stages = stages = Stages(site)
        self._settings = site.settings(SupplySettings)
        self.places: dict[tuple[Sections, ...], Place] = {}
        self.of_asset: dict[str, list[tuple[Place, bool]]] = defaultdict(list)
        self.stuck_of: dict[str, list[Stuck]] = defaultdict(list)
        self.meshes_skipped = 0
        self.stuck_probability: dict[str, float] = {}
        self.active_share: dict[str, float] = {}
        for node in stages.tripping:
            own = site.assets[stages.ids[node]].columns(TrippingColumns)
            stuck, share = own.stuck_probability, own.active_failure_share
            self.stuck_probability[stages.ids[node]] = self._settings.stuck_probability if stuck is None else stuck
            self.active_share[stages.ids[node]] = self._settings.active_failure_share if share is None else share

        self.host = {
            name: host
            for name in site.assets
            if (host := name if name in stages.node else _host_of(site, stages, name))
        }
        for name, host in self.host.items():
            for active in (True, False)[: 1 + (self.active_share.get(host, 1) < 1)]:
                key = tuple(stages.taken_out(stages.node[host], s, active=active) for s in range(len(stages.cuts)))
                place = self.places.get(key) or self.places.setdefault(key, Place(key))
                place.members.append((name, active))
                self.of_asset[name].append((place, active))
        for stage, cuts in enumerate(stages.cuts):
            for place, tops in zip(self.places.values(), cuts.lost([key[stage] for key in self.places]), strict=True):
                place.outages.append(stages.outage(stage, tops))
        self._find_stuck()
        self._find_overlaps()

    def _find_stuck(self) -> None:
        stages, cuts = self.stages, self.stages.cuts[0]
        backed_up: dict[int, list[int]] = defaultdict(list)
        for node in sorted(stages.tripping):
            for section in stages.taken_out(node, 0) if self.stuck_probability[stages.ids[node]] else ():
                # A breaker that only leads onward has no fault current to break.
                if cuts.gate[cuts.section[node]] != section or cuts.mesh[cuts.section[node]] >= 0:
                    backed_up[section].append(node)
        cases = [
            (place, node, tuple({*place.sections[0], *stages.taken_out(node, 0)}))
            for place in (self.places.values() if backed_up else ())
            if any(active and stages.node[self.host[name]] not in stages.sources for name, active in place.members)
            for node in sorted({n for section in place.sections[0] for n in backed_up.get(section, ())})
            if cuts.section[node] not in place.sections[0]
        ]
        for (place, node, _), tops in zip(cases, cuts.lost([case for _, _, case in cases]), strict=True):
            if (outage := stages.outage(0, tops)).size.users > place.outages[0].size.users:
                # It cannot be relied on to open, so the time is that of a disconnector beside it.
                beside = [stages.switching_hours[n] for n in stages.neighbours[node] if n in stages.switching_hours]
                stuck = Stuck(place, stages.ids[node], outage, min(beside, default=self._settings.switching_hours))
                place.stuck.append(stuck)
                self.stuck_of[stuck.breaker].append(stuck)

    def _find_overlaps(self) -> None:
        stages, cuts = self.stages, self.stages.cuts[-1]
        if not cuts.meshes:
            return
        # Each stage's sections as sections of the last, finest one, keeping those that lie in loops.
        finest: list[dict[int, set[int]]] = [defaultdict(set) for _ in stages.cuts]
        for node, section in enumerate(cuts.section):
            for stage, coarse in enumerate(stages.cuts) if cuts.mesh[section] >= 0 else ():
                finest[stage][coarse.section[node]].add(section)
        in_mesh: dict[int, dict[Place, Sections]] = defaultdict(dict)
        for place in (place for place in self.places.values() if not finest[0].keys().isdisjoint(place.sections[0])):
            spread = [set().union(*(finest[s].get(c, ()) for c in own)) for s, own in enumerate(place.sections)]
            place.isolated_hours = stages.hours[spread.index(spread[-1])]
            for mesh in {cuts.mesh[section] for section in spread[0]}:
                in_mesh[mesh][place] = tuple(section for section in spread[0] if cuts.mesh[section] == mesh)
        a_node = {cuts.section[node]: node for node in range(len(self.stages.ids))}
        for mesh, zones in in_mesh.items():
            if len(cuts.meshes[mesh]) > self._settings.most_mesh_sections:
                self.meshes_skipped += 1
                continue
            for overlap in self._overlaps_in(mesh, zones, a_node):
                overlap.failing.overlaps.append(overlap)
                if overlap.standing is not overlap.failing:
                    overlap.standing.overlaps.append(overlap)

    def _overlaps_in(self, mesh: int, zones: dict[Place, Sections], a_node: dict[int, int]) -> Iterator[Overlap]:
        stages, cuts, normal = self.stages, self.stages.cuts[-1], self.stages.cuts[0]
        places, count = list(zones), len(zones)
        # The low bits are the faults once isolated, and the high bits the same faults' whole protection zones.
        out_in = case_bits([*(place.sections[-1] for place in places), *zones.values()])
        alone = dict(cuts.unreached(mesh, out_in, 2 * count))
        feeds = {s for s in cuts.meshes[mesh] if stages.outage(stages.last, (s,)).size.users}
        for standing in places:
            if not any(cuts.mesh[section] == mesh for section in standing.sections[-1]):
                continue
            cut: dict[int, list[int]] = defaultdict(list)
            for section, bits in cuts.unreached(mesh, out_in, 2 * count, standing.sections[-1]):
                if section in feeds and not cuts.covers(standing.outages[-1].tops, section):
                    for bit in set_bits(bits & ~alone.get(section, 0)):
                        cut[bit].append(section)
            for bit in sorted({bit % count for bit in cut}):
                failing = places[bit]
                lasting = [s for s in cut[bit] if not cuts.covers(failing.outages[-1].tops, s)]
                tripped = failing.outages[0].tops
                interrupted = [s for s in cut[bit + count] if not normal.covers(tripped, normal.section[a_node[s]])]
                stopped = standing.outages[-1].dependents
                for_good = stages.outage(stages.last, tuple(lasting), stopped | failing.outages[-1].dependents)
                stopped |= failing.outages[0].dependents
                switched = tuple(section for section in interrupted if section not in lasting)
                outages = [
                    stages.outage(stages.last, tuple(interrupted), stopped),
                    for_good,
                    stages.outage(stages.last, switched, stopped | for_good.dependents),
                ]
                if any(outage.size.users for outage in outages):
                    yield Overlap(failing, standing, *outages)


def _host_of(site: Site, stages: Stages, part: str) -> str | None:
    """A part's failure is a failure of the asset in the scheme that it belongs to."""
    return next((owner.id for owner in site.owners(part) if owner.id in stages.node), None)
