"""The scheme as switchyards: busbars side by side, each with the bays that leave it."""

from __future__ import annotations

from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from gridaudit.site.model import Site
from gridaudit.site.scheme import Breaker, Bus, Cable, Device, Element

Link = Element | Device
_MOST_COLUMNS = 17
_MOST_DOUBLE_BAYS = 12


@dataclass(eq=False)
class Bay:
    """One end of a link. On a double busbar, `bus` is the node behind the two `selectors`, upper bar first."""

    link: Link
    bus: str
    devices: Sequence[Device]
    selectors: Sequence[Device] = ()


@dataclass(eq=False)
class Bar:
    """`twin` is the second bar of a double busbar. `joined` holds the devices that lead to the bar on its left."""

    bus: Bus
    bays: list[Bay] = field(default_factory=list)
    twin: Bus | None = None
    joined: Sequence[Device] = ()
    continued: bool = False


@dataclass(eq=False)
class Yard:
    """`rank` orders yards down the page: by voltage, by steps from that level's infeed, and by piece of a long bar."""

    bars: list[Bar]
    neighbours: list[Yard] = field(default_factory=list)
    rank: tuple[float, int, int] = (0, 0, 0)

    def bays(self) -> list[Bay]:
        return [bay for bar in self.bars for bay in bar.bays]


class Scheme:
    """`yards` is in order of rank. `ends` holds the bays of each link, by its id."""

    def __init__(self, site: Site) -> None:
        self.ends: dict[str, list[Bay]] = defaultdict(list)
        self._bars = {bus.id: Bar(bus) for bus in site.rows(Bus)}
        links: list[Link] = [*site.network.couplers, *site.rows(Element)]
        for link in (link for link in links if not isinstance(link, Cable)):
            for bus in link.buses() if isinstance(link, Element) else (link.bus, link.to):
                self.ends[link.id].append(Bay(link, bus, site.network.devices_in(link.id, bus)))
                self._bars[bus].bays.append(self.ends[link.id][-1])
        self._bars = {name: bar for name, bar in self._bars.items() if any(map(self._is_worth_drawing, bar.bays))}
        self._fold_double_busbars()
        self.yards = list(self._joined_bars())
        self.yard_of = {bay: yard for yard in self.yards for bay in yard.bays()}
        for bay, yard in self.yard_of.items():
            yard.neighbours += [self.yard_of[end] for end in self.far_ends(bay) if self.yard_of[end] is not yard]
        self._rank({supply.id for supply in site.network.supplies})
        self.yards.sort(key=lambda yard: yard.rank)

    def far_ends(self, bay: Bay) -> list[Bay]:
        return [end for end in self.ends[bay.link.id] if end is not bay]

    def _is_worth_drawing(self, bay: Bay) -> bool:
        return bool(self.far_ends(bay)) or any(isinstance(device, Breaker) for device in bay.devices)

    def _fold_double_busbars(self) -> None:
        """A node with one circuit, and a disconnector to each of two buses, is a bay of those two."""
        nodes: dict[tuple[str, ...], list[tuple[Bar, dict[str, Device]]]] = defaultdict(list)
        for bar in self._bars.values():
            switches = {
                self.far_ends(bay)[0].bus: bay.link
                for bay in bar.bays
                if isinstance(bay.link, Device)
                and bay.link.table_name == "disconnectors"
                and not any(end.devices for end in self.ends[bay.link.id])
            }
            if len(switches) == 2 and len(bar.bays) == 3:
                nodes[tuple(sorted(switches))].append((bar, switches))
        pairs = [pair for pair in nodes if len(nodes[pair]) > 1]
        uses, all_bars = Counter(bus for pair in pairs for bus in pair), dict(self._bars)
        taken: set[str] = set()
        for pair in pairs:
            # A reserve bar runs along all the sections of a main one.
            upper, lower = (all_bars[bus] for bus in sorted(pair, key=uses.__getitem__))
            own = {upper.bus.id, *(node.bus.id for node, _ in nodes[pair])}
            if own & taken or not own <= self._bars.keys() or lower.bus.id in taken:
                continue
            taken |= own
            gone = {device.id for _, switches in nodes[pair] for device in switches.values()}
            for node, switches in nodes[pair]:
                (circuit,) = (bay for bay in node.bays if bay.link.id not in gone)
                circuit.selectors = (switches[upper.bus.id], switches[lower.bus.id])
                upper.bays.append(circuit)
                del self._bars[node.bus.id]
            upper.twin = lower.bus
            upper.bays += lower.bays if self._bars.pop(lower.bus.id, None) else []
            for bar in self._bars.values():
                bar.bays = [bay for bay in bar.bays if bay.link.id not in gone]

    def _joined_bars(self) -> Iterator[Yard]:
        """Sections follow one another in a row, for as long as a coupler leads to another and there is room."""
        left = dict(self._bars)
        for first in self._bars:
            if first not in left:
                continue
            bars = [left.pop(first)]
            while self._extend(bars, left, at_end=True) or self._extend(bars, left, at_end=False):
                pass
            yield from _pieces(bars)

    def _extend(self, bars: list[Bar], left: dict[str, Bar], *, at_end: bool) -> bool:
        bar = bars[-1 if at_end else 0]
        for near in bar.bays:
            if not isinstance(near.link, Device) or near.bus != bar.bus.id:
                continue
            (far,) = self.far_ends(near)
            other = left.get(far.bus)
            if other and sum(map(_columns, [*bars, other])) <= _MOST_COLUMNS:
                bar.bays.remove(near)
                left.pop(far.bus).bays.remove(far)
                devices = [*near.devices, near.link, *far.devices[::-1]]
                if at_end:
                    other.joined = devices
                else:
                    bar.joined = devices[::-1]
                bars.insert(len(bars) * at_end, other)
                return True
        return False

    def _rank(self, supplies: set[str]) -> None:
        def level(yard: Yard) -> float:
            return -(yard.bars[0].bus.kv or 0)

        def precedence(yard: Yard) -> int:
            fed_by = [
                any(level(other) < level(yard) for other in yard.neighbours),
                any(bay.link.table_name == "sources" for bay in yard.bays()),
                any(bay.link.id in supplies for bay in yard.bays()),
            ]
            return [*fed_by, True].index(True)

        steps: dict[Yard, int] = {}
        starts: dict[int, list[Yard]] = defaultdict(list)
        for yard in self.yards:
            starts[precedence(yard)].append(yard)
        # Yards that are fed alike stand level with one another. Where nothing feeds a level, any yard will do.
        for firsts in [starts[0], starts[1], starts[2], *([yard] for yard in starts[3])]:
            queue = deque(yard for yard in firsts if yard not in steps)
            steps.update(dict.fromkeys(queue, 0))
            while queue:
                yard = queue.popleft()
                yard.rank = (level(yard), steps[yard], yard.rank[2])
                for other in yard.neighbours:
                    if other not in steps and level(other) == level(yard):
                        steps[other] = steps[yard] + 1
                        queue.append(other)


def _columns(bar: Bar) -> float:
    """A generous guess, since it is not yet known which bays will point upward."""
    return max(1, len(bar.bays) - 2) * (1.3 if bar.twin else 1) + 1 + len(bar.joined) // 2


def _pieces(bars: list[Bar]) -> list[Yard]:
    """A bar with more bays than fit across a page is drawn in several lengths, one beneath another."""
    bar, most = bars[0], _MOST_DOUBLE_BAYS if bars[0].twin else _MOST_COLUMNS
    if len(bars) > 1 or len(bar.bays) <= most:
        return [Yard(bars)]
    pieces: list[Yard] = []
    for start in range(0, len(bar.bays), 10):
        piece = replace(bar, bays=bar.bays[start : start + 10], continued=start > 0)
        pieces.append(Yard([piece], pieces[-1:], (0, 0, start)))
        if start:
            pieces[-2].neighbours.append(pieces[-1])
    return pieces
