"""The scheme as trees of switchyards. A connection that would close a loop ends in a labelled arrow."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from gridaudit.site.model import Site
from gridaudit.site.scheme import Breaker, Bus, Cable, Device, Element

COLUMNS = 11
_TIERS = 4
_BUSES_IN_A_ROW = 5


@dataclass(eq=False)
class Exit:
    """The far end of a bay: its devices, then a yard drawn beneath, or else an arrow to `bus`."""

    devices: Sequence[Device]
    bus: str
    yard: Yard | None = None

    def width(self) -> int:
        return self.yard.width() if self.yard else 1


@dataclass(eq=False)
class Bay:
    """`link` is None where it is drawn at its other end, and an arrow labelled `arrow` stands for it."""

    devices: Sequence[Device]
    link: Element | Device | None
    exits: list[Exit] = field(default_factory=list)
    arrow: str = ""

    def width(self) -> int:
        return sum(outlet.width() for outlet in self.exits) or 1


@dataclass(eq=False)
class Bar:
    """`joined` holds the devices between it and the bar to its left."""

    bus: Bus
    joined: Sequence[Device] = ()
    bays: list[Bay] = field(default_factory=list)

    def gap(self) -> int:
        return (len(self.joined) + 2) // 2 if self.joined else 0

    def width(self) -> int:
        return sum(bay.width() for bay in self.bays) or 1


@dataclass(eq=False)
class Yard:
    """Bars side by side. `closing` holds the devices that close a ring, and `fed_by` names a link drawn elsewhere."""

    bars: list[Bar]
    closing: Sequence[Device] = ()
    fed_by: str = ""

    def width(self) -> int:
        return sum(bar.gap() + bar.width() for bar in self.bars)

    def exits(self) -> list[tuple[Bay, Exit]]:
        return [(bay, outlet) for bar in self.bars for bay in bar.bays for outlet in bay.exits]


class Layout:
    def __init__(self, site: Site) -> None:
        self._network, self._buses = site.network, {bus.id: bus for bus in site.rows(Bus)}
        self._links: dict[str, list[Element | Device]] = defaultdict(list)
        links: list[Element | Device] = [*site.network.couplers, *site.rows(Element)]
        for link in (link for link in links if not isinstance(link, Cable)):
            for bus in _ends(link):
                self._links[bus].append(link)
        self._placed: set[str] = set()
        self._drawn: set[str] = set()
        self._joins: set[tuple[str, str]] = set()

    def parts(self) -> Iterator[Yard]:
        """Trees that each fit a page, from the highest voltage down."""
        for bus in sorted(self._buses.values(), key=lambda bus: (-(bus.kv or 0), -len(self._links[bus.id]))):
            links = self._links[bus.id]
            if bus.id not in self._placed and any(
                len(_ends(link)) > 1 or self._has_breaker(link, bus.id) for link in links
            ):
                yield from self._fitted(self._grow(bus.id))

    def _has_breaker(self, link: Element | Device, bus: str) -> bool:
        return any(isinstance(d, Breaker) for d in self._network.devices_in(link.id, bus))

    def _grow(self, root: str) -> list[Yard]:
        yards = [self._yard(root, is_root=True)]
        for yard in yards:
            for bar in yard.bars:
                bus = bar.bus.id
                for link in (link for link in self._links[bus] if (link.id, bus) not in self._joins):
                    bay = Bay(
                        self._network.devices_in(link.id, bus), None if link.id in self._drawn else link, arrow=link.id
                    )
                    bar.bays.append(bay)
                    for other in (end for end in _ends(link) if end != bus and bay.link):
                        if other in self._placed:
                            bay.exits.append(Exit((), other))
                            continue
                        self._joins.add((link.id, other))
                        self._drawn.add(link.id)
                        yards.append(self._yard(other, is_root=False))
                        bay.exits.append(Exit(self._network.devices_in(link.id, other)[::-1], other, yards[-1]))
                    self._drawn.add(link.id)
        return yards

    def _yard(self, first: str, *, is_root: bool) -> Yard:
        yard, bus = Yard([Bar(self._buses[first])]), first
        self._placed.add(first)
        while len(yard.bars) < _BUSES_IN_A_ROW and (found := self._coupler(bus, None)):
            devices, bus = found
            self._placed.add(bus)
            yard.bars.append(Bar(self._buses[bus], devices))
        if is_root and len(yard.bars) > 2 and (found := self._coupler(first, bus)):
            yard.closing = found[0]
        return yard

    def _coupler(self, bus: str, wanted: str | None) -> tuple[list[Device], str] | None:
        """Claims a breaker from this bus to the one wanted, or else to any that is not yet placed."""
        for link in self._links[bus]:
            if isinstance(link, Breaker) and link.id not in self._drawn:
                other = link.to if link.bus == bus else link.bus
                if other == wanted or (wanted is None and other not in self._placed):
                    self._drawn.add(link.id)
                    self._joins.update([(link.id, bus), (link.id, other)])
                    near, far = (self._network.devices_in(link.id, end) for end in (bus, other))
                    return [*near, link, *far[::-1]], other
        return None

    def _fitted(self, yards: list[Yard]) -> Iterator[Yard]:
        """Cuts off the widest subtrees until each tree fits. `yards` has parents before their children."""
        tiers, roots = {yards[0]: 1}, {yards[0]}
        for yard in yards:
            for bay, outlet in yard.exits():
                if child := outlet.yard:
                    tiers[child] = tiers[yard] % _TIERS + 1
                    if tiers[child] == 1:
                        roots.add(_detach(bay, outlet))
        for yard in reversed(yards):
            excess = yard.width() - COLUMNS
            for bay, own in sorted(yard.exits(), key=lambda pair: -pair[1].width()):
                if excess > 0 and own.width() > 1:
                    excess -= own.width() - 1
                    roots.add(_detach(bay, own))
        for yard in (yard for yard in yards if yard in roots):
            yield from _wrapped(yard)


def _ends(link: Element | Device) -> tuple[str, ...]:
    return link.buses() if isinstance(link, Element) else (link.bus, link.to)


def _detach(bay: Bay, own: Exit) -> Yard:
    yard, own.yard = own.yard, None
    assert yard
    yard.fed_by = bay.arrow
    return yard


def _wrapped(yard: Yard) -> Iterator[Yard]:
    """A yard with more bays than fit across the page is drawn in several rows."""
    if yard.width() <= COLUMNS:
        yield yard
        return
    if yard.closing:
        yard.bars[0].bays.append(Bay(yard.closing, None, arrow=yard.bars[-1].bus.id))
    for index, bar in enumerate(yard.bars):
        bays = [*bar.bays, *([Bay(bar.joined[::-1], None, arrow=yard.bars[index - 1].bus.id)] if bar.joined else [])]
        row = Bar(bar.bus)
        fed_by = yard.fed_by * (index == 0)
        for bay in bays:
            if row.bays and row.width() + bay.width() > COLUMNS:
                yield Yard([row], fed_by=fed_by)
                row, fed_by = Bar(bar.bus), ""
            row.bays.append(bay)
        yield Yard([row], fed_by=fed_by)
