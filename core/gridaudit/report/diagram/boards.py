"""Building wiring as a tree: a line for each cable, with its devices, under the board that feeds it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import islice

from gridaudit.base.text import Text
from gridaudit.report.blocks import Figure
from gridaudit.report.diagram.symbols import Pen, caption, shortened, symbol_of
from gridaudit.report.kit.formatter import Formatter
from gridaudit.site.model import Site
from gridaudit.site.scheme import Cable, Device, ProtectiveDevice

_LINES = 24
_LINE = 30
_INDENT = 22
_DEEPEST = 6
Line = tuple[int, str, Cable | None, bool]


def board_figures(site: Site, priorities: Mapping[str, str], shown: Formatter) -> Iterator[Figure]:
    lines, title = _lines(site), Text("Boards and circuits")
    while page := list(islice(lines, _LINES)):
        pen = Pen(Figure(shown.show(title), _LINE * len(page) + 6), priorities)
        tops: dict[int, float] = {}
        if page[0][2] is not None:
            pen.figure.title += f": {shortened(_titled(site, page[0][1]), 60)}"
        for index, (depth, bus, cable, feeds) in enumerate(page):
            x, y = 8 + _INDENT * min(depth, _DEEPEST), 20 + _LINE * index
            if cable is None:
                tops = {depth: y - 8}
                pen.text(x + 8, y, shortened(_titled(site, bus), 90), bold=True, size=10)
                continue
            pen.wire((x, tops.get(depth, 0)), (x, y + 2), colour="#17466b", width=3)
            tops[depth] = y
            _circuit(pen, site, cable, bus, x, y, shown)
            if feeds and depth < _DEEPEST:  # back to the bar of the board that it feeds
                pen.wire((520, y), (520, y + 8), (x + _INDENT, y + 8))
                tops[depth + 1] = y + 7.5
        yield pen.figure
        title = Text("Boards and circuits, continued")


def _lines(site: Site) -> Iterator[Line]:
    """Depth, the bus that it starts from, the cable, and whether others follow from its far end."""
    at_bus: dict[str, list[Cable]] = defaultdict(list)
    for cable in site.rows(Cable):
        for bus in cable.buses():
            at_bus[bus].append(cable)
    drawn: set[str] = set()
    for root in dict.fromkeys([*(node for node in site.network.upstream if node in at_bus), *at_bus] if at_bus else []):
        pending = [(0, root, cable) for cable in reversed(at_bus[root]) if cable.id not in drawn]
        drawn.update(cable.id for _, _, cable in pending)
        if pending:
            yield 0, root, None, True
        while pending:
            depth, bus, cable = pending.pop()
            far = _far_end(cable, bus)
            onward = [next_cable for next_cable in reversed(at_bus[far]) if next_cable.id not in drawn]
            drawn.update(next_cable.id for next_cable in onward)
            pending += [(depth + 1, far, next_cable) for next_cable in onward]
            yield depth, bus, cable, bool(onward)


def _far_end(cable: Cable, bus: str) -> str:
    return cable.to_bus if cable.from_bus == bus else cable.from_bus


def _circuit(pen: Pen, site: Site, cable: Cable, bus: str, x: float, y: float, shown: Formatter) -> None:
    far = _far_end(cable, bus)
    pen.wire((x, y), (520, y))
    devices = [*site.network.devices_in(cable.id, bus), *site.network.devices_in(cable.id, far)]
    room = min(70, (290 - x - 40) / max(1, len(devices) - 0.5))
    for index, device in enumerate(devices):
        pen.symbol(x + 46 + room * index, y, symbol_of(device), closed=device.closed, across=True)
        pen.text(
            x + 46 + room * index, y - 8, shortened(_marking(device, cable, shown), int(room / 4.5)), "middle", size=8.5
        )
        pen.badge(x + 60 + room * index, y, device.id)
        pen.spot(device.id, x + 36 + room * index, y, 20, 12)
    sizes = ((cable.section_mm2, "mm²"), (cable.length_m, "m"))
    facts = [cable.material or "", *(shown.quantity(value, unit) for value, unit in sizes if value)]
    pen.text(310, y - 5, f"{shortened(cable.id, 22)}: {shown.show(list(filter(None, facts)))}")
    pen.badge(300, y, cable.id)
    pen.spot(cable.id, 306, y - 7, 190, 14)
    if far == f"{cable.id}.end":
        pen.caption(526, y, [(line, True) for line, _ in caption("", cable.name, 116) if line])
    else:
        pen.caption(526, y, caption(far, site.assets[far].name or cable.name, 130)[:3], bold=True)


def _titled(site: Site, bus: str) -> str:
    return ", ".join(filter(None, [bus, site.assets[bus].name]))


def _marking(device: Device, cable: Cable, shown: Formatter) -> str:
    name = "" if device.id.startswith(f"{cable.id}.") else device.id
    if not isinstance(device, ProtectiveDevice):
        return name
    rating = f"{device.curve or ''}{shown.show(device.rated_a)}" if device.rated_a else ""
    return " ".join(filter(None, [name, rating, shown.quantity(device.residual_ma or "", "mA")]))
