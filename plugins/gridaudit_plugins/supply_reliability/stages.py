"""The scheme at each stage after a fault: once the protection has tripped, then after each switching time."""

from __future__ import annotations

import math
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from gridaudit import Breaker, Device, Disconnector, Generator, Load, Site, Source, classify

from .cuts import Cuts, Sections
from .models import GeneratorColumns, PriceColumns, SupplySettings, SwitchingColumns, WithdrawableColumns

_METAL_CLAD = re.compile(
    r"(?<!\w)(вмп|вк[еэ]?\b|вв.?tel|вв[еэ]\b|вб[еэ]|vmp|vd.?4|[vo]cb"
    r"|кру|ком[іи]рк|ячейк|викот|выкат|metal.?clad|withdraw|draw.?out|truck|cubicle)",
    re.IGNORECASE,
)
_MOST_METAL_CLAD_KV = 24


class Size(NamedTuple):
    """How much an outage interrupts. What is not known adds nothing here, and is reported apart."""

    customers: float = 0
    load_mw: float = 0
    generation_mw: float = 0
    cost_per_hour: float = 0
    users: int = 0


def total(sizes: Iterable[Size]) -> Size:
    return Size(*map(sum, zip(*sizes, strict=True)))


class User(NamedTuple):
    """A load or generator. It stops when any of the nodes in `needs` is cut off."""

    id: str
    is_load: bool
    needs: tuple[int, ...]
    price_per_mwh: float | None
    size: Size


@dataclass(frozen=True, slots=True, eq=False)
class Outage:
    """The users under `tops` at one stage, and the generators in `dependents`, which need several nodes."""

    stage: int
    tops: Sections
    dependents: frozenset[str]
    size: Size


class Stages:
    """Stage 0 begins with the fault. Each later one begins at `hours[stage]`, when more devices can be switched."""

    def __init__(self, site: Site) -> None:
        graph, settings = site.network.graph, site.settings(SupplySettings)
        self.ids: list[str] = ["site", *graph]
        self.node = {name: number for number, name in enumerate(self.ids)}
        self.neighbours = [[], *([self.node[other] for other in others] for _, others in graph.adjacency())]
        sources = {self.node[source.id] for source in site.rows(Source)}
        self._link_supplies(site, sources)
        self.sources = sources

        devices = {self.node[device.id]: device for device in site.rows(Device)}
        self.switching_hours = {
            node: settings.switching_hours if device.switching_hours is None else device.switching_hours
            for node, device in devices.items()
        }
        self.open = {node for node, device in devices.items() if not device.closed}
        self.tripping = {node for node, device in devices.items() if device.closed and device.clears_faults()}
        self.ties = {node for node in self.open if devices[node].columns(SwitchingColumns).can_close is not False}
        said = {
            n: own.columns(WithdrawableColumns).withdrawable for n, own in devices.items() if isinstance(own, Breaker)
        }
        self.said_to_be_withdrawable = {node for node, is_so in said.items() if is_so}
        self.withdrawable = self.said_to_be_withdrawable | {
            node for node, is_so in said.items() if is_so is None and _is_metal_clad(site, devices[node])
        }
        isolating = self.ties | self.withdrawable | (devices.keys() - self.open - self.tripping)
        times = sorted({self.switching_hours[node] for node in isolating})
        self.hours = [0.0, *times]
        self.spans = list(pairwise([*self.hours, math.inf]))
        self._boundaries: list[set[int]] = []
        self.cuts: list[Cuts] = []
        for stage, hours in enumerate(self.hours):
            switched = {node for node, own in self.switching_hours.items() if stage and own <= hours}
            self._boundaries.append({0} | sources | self.open | self.tripping | switched)
            self.cuts.append(Cuts(self.neighbours, self._boundaries[-1], self.open - (self.ties & switched)))

        self.shared_needs: tuple[str, ...] = ()
        self.auxiliaries_ignored = False
        self._find_shared_needs(site)
        self.users, self.dead = self._find_users(site, settings)
        self._dependents = {user.id: user for user in self.users if len(user.needs) > 1}
        self._sizes = [self._subtree_sizes(cuts) for cuts in self.cuts]
        self._needs = [
            sorted((cuts.first[cuts.section[node]], u.id) for u in self._dependents.values() for node in u.needs)
            for cuts in self.cuts
        ]
        self._outages: dict[tuple[int, Sections, frozenset[str]], Outage] = {}

    @property
    def last(self) -> int:
        return len(self.cuts) - 1

    def taken_out(self, node: int, stage: int, *, active: bool = True) -> Sections:
        """The sections that are dead while the node is faulty. A device cannot isolate its own short circuit."""
        section, boundaries = self.cuts[stage].section, self._boundaries[stage]
        is_racked_out = stage and node in self.withdrawable and self.switching_hours[node] <= self.hours[stage]
        if node not in boundaries or node in self.sources or not active or is_racked_out:
            return (section[node],)
        sides = (section[other] for other in self.neighbours[node] if other not in boundaries)
        return tuple(sorted({section[node], *sides}))

    def outage(self, stage: int, tops: Sections, already: frozenset[str] = frozenset()) -> Outage:
        """`already` names dependent generators that are counted elsewhere."""
        key = stage, tops, already
        if key not in self._outages:
            cuts, needs = self.cuts[stage], self._needs[stage]
            stopped: set[str] = set()
            for top in tops if needs else ():
                start, end = (bisect_left(needs, (cuts.first[top] + offset, "")) for offset in (0, cuts.size[top]))
                stopped.update(name for _, name in needs[start:end] if name not in already)
            sizes = [self._sizes[stage][top] for top in tops] + [self._dependents[n].size for n in sorted(stopped)]
            self._outages[key] = Outage(stage, tops, frozenset(stopped), sizes[0] if len(sizes) == 1 else total(sizes))
        return self._outages[key]

    def stops(self, outage: Outage, user: User) -> bool:
        if len(user.needs) > 1:
            return user.id in outage.dependents
        cuts = self.cuts[outage.stage]
        return cuts.covers(outage.tops, cuts.section[user.needs[0]])

    def _link_supplies(self, site: Site, sources: set[int]) -> None:
        supplies = sorted(sources)
        for generator in site.rows(Generator):
            alone = generator.columns(GeneratorColumns).runs_alone
            if alone or (alone is None and not sources):
                supplies.append(self.node[generator.id])
        for node in supplies:
            self.neighbours[0].append(node)
            self.neighbours[node].append(0)

    def _find_shared_needs(self, site: Site) -> None:
        """A lone generator that stops with its auxiliaries takes every load with it."""
        supplies = [site.assets[self.ids[node]] for node in self.neighbours[0]]
        needs = [
            name
            for row in supplies
            if isinstance(row, Generator)
            for name in row.columns(GeneratorColumns).auxiliaries or ()
        ]
        if len(supplies) == 1:
            self.shared_needs = tuple(needs)
        else:
            self.auxiliaries_ignored = bool(needs)

    def _find_users(self, site: Site, settings: SupplySettings) -> tuple[list[User], list[str]]:
        users, dead, normal = [], [], self.cuts[0]
        rows: Sequence[Load | Generator] = [*site.rows(Load), *site.rows(Generator)]
        for row in rows:
            is_load, mw = isinstance(row, Load), row.p_mw or 0
            needed = () if is_load else row.columns(GeneratorColumns).auxiliaries or ()
            needs = tuple(self.node[name] for name in dict.fromkeys((row.id, *needed, *self.shared_needs)))
            if any(normal.first[normal.section[n]] < 0 for n in needs) or not site.network.is_connected(
                row.id, row.bus
            ):
                dead.append(row.id)
                continue
            price = row.columns(PriceColumns).outage_cost_per_mwh
            if price is None:
                price = settings.load_cost_per_mwh if is_load else settings.generation_cost_per_mwh
            customers = (1 if row.customers is None else row.customers) if isinstance(row, Load) else 0
            size = Size(customers, mw * is_load, mw * (not is_load), mw * (price or 0), 1)
            users.append(User(row.id, is_load, needs, price, size))
        return users, dead

    def _subtree_sizes(self, cuts: Cuts) -> dict[int, Size]:
        parts: dict[int, list[Size]] = defaultdict(list)
        for user in self.users:
            if len(user.needs) == 1:
                parts[cuts.section[user.needs[0]]].append(user.size)
        sizes = {}
        for section in reversed(cuts.order):
            own = parts.pop(section, [])
            sizes[section] = own[0] if len(own) == 1 else total(own)
            if own:
                parts[cuts.gate[section]].append(sizes[section])
        return sizes


def _is_metal_clad(site: Site, breaker: Device) -> bool:
    """One that is listed with a disconnector is isolated by that."""
    if not _METAL_CLAD.search(f"{breaker.type} {breaker.name} {getattr(breaker, 'described_as', '')}"):
        return False
    bay = (*site.network.devices_in(breaker.to, breaker.bus), *site.network.devices_in(breaker.id, breaker.bus))
    return 1 < (classify(site, breaker).kv or 0) <= _MOST_METAL_CLAD_KV and not any(
        isinstance(own, Disconnector) for own in bay
    )
