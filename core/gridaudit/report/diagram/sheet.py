"""Drawing one sheet of the single-line diagram from its layout."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise

from gridaudit.base.text import Text
from gridaudit.report.diagram.layout import MARGIN, Layout, Row, Wire
from gridaudit.report.diagram.symbols import LEADING, Caption, Pen, caption, symbol_of
from gridaudit.report.diagram.yards import Bar, Bay
from gridaudit.report.kit.formatter import Formatter
from gridaudit.site.assets import Asset
from gridaudit.site.scheme import Bus, Device

_BAR_COLOURS = ((220, "#17466b"), (110, "#b3560b"), (20, "#7a3f94"), (1.1, "#2f7d5b"), (0, "#55616a"))
_TRACK = 7
_TWIN = 12


class Sheet:
    """`whereabouts` says where to find a bay that is not on this sheet. A `way` is 1 for down the page, -1 for up."""

    def __init__(self, layout: Layout, pen: Pen, shown: Formatter, whereabouts: Callable[[Bay], str]) -> None:
        self._layout, self._pen, self._shown, self._whereabouts = layout, pen, shown, whereabouts
        self._levels: dict[Bar, float] = {}
        self._tips: dict[Bay, float] = {}
        self._routes: dict[Wire, list[tuple[float, float]]] = {}

    def draw(self) -> None:
        y = 2.0
        for row in self._layout.rows:
            y = self._jogs(row, y)
            bars = [bar for yard in row.yards for bar in yard.bars]
            if bars:
                # A rehearsal finds how far the row reaches above its bars.
                rehearsal = Sheet(self._layout, self._pen.spare(), self._shown, self._whereabouts)
                y -= min(rehearsal._above(bar, 0) for bar in bars)
                for bar in bars:
                    self._above(bar, y)
                y = max([self._below(bar, y) for bar in bars])
                for yard in row.yards:
                    self._bars(yard.bars)
        for wire, route in self._routes.items():
            self._pen.wire(*route, (self._layout.x[wire.end], self._tips[wire.end]))
        self._pen.figure.height = y + 6

    def _jogs(self, row: Row, top: float) -> float:
        """Gives each step sideways a track of its own, in the order that makes the fewest crossings."""

        def order(jog: tuple[Wire, float, float]) -> tuple[bool, float]:
            wire, start, end = jog
            if wire.end not in self._layout.upward:
                return False, abs(end - start)
            return True, -start if end > start else start

        laid: list[tuple[float, float, float]] = []
        for wire, start, end in sorted(row.jogs, key=order):
            low, high = sorted((start, end))
            y = max((at for a, b, at in laid if a < high + 10 and low < b + 10), default=top - 3) + _TRACK
            laid.append((low, high, y))
            self._routes[wire] += [(start, y), (end, y)]
        return max((y + 3 for _, _, y in laid), default=top) + 2

    def _bus_caption(self, bus: Bus, room: float, *, continued: bool) -> Caption:
        kv = self._shown.quantity(bus.kv, "kV", 4) if bus.kv else ""
        in_name = " ".join(kv.split()) in (bus.name or "")
        words = [not in_name and kv, bus.name, continued and self._shown.show(Text("continued"))]
        return caption(bus.id, ", ".join(word for word in words if word), room)

    def _above(self, bar: Bar, y: float) -> float:
        """Draws the bar's name and its upward bays, and returns the least y that they use."""
        layout, left = self._layout, self._layout.left[bar]
        self._levels[bar] = y
        bays = [bay for bay in bar.bays if bay in layout.upward]
        right = left + layout.length(bar) + MARGIN - 6
        edges = [left + 12, *sorted(layout.x[bay] for bay in bays), right]
        start, end = max(pairwise(edges), key=lambda pair: pair[1] - pair[0])
        lines = self._bus_caption(bar.bus, end - start - (30 if bar.twin else 14), continued=bar.continued)
        height = LEADING * len(lines) + 5
        self._pen.caption(start + 5, y - 1 - height / 2, lines, bold=True)
        self._pen.badge(left + 12, y - 9, bar.bus.id)
        self._pen.spot(bar.bus.id, start + 2, y - 2 - height / 2, min(end - start - 8, 80), height - 2)
        tops = [self._bay(bay, bar, y, y - height, -1) for bay in bays]
        return min([y - max(height, 30 * bool(bar.joined)), *tops])

    def _below(self, bar: Bar, y: float) -> float:
        layout = self._layout
        start = y + _TWIN * bool(bar.twin) + 3
        bottoms = [self._bay(bay, bar, y, start, 1) for bay in bar.bays if bay not in layout.upward]
        if bar.twin:
            x = layout.left[bar] + layout.length(bar) - layout.pitch(bar) + MARGIN
            lines = self._bus_caption(bar.twin, layout.column - 10, continued=bar.continued)
            self._pen.caption(x, start + 2 + LEADING * len(lines) / 2, lines, bold=True)
            self._pen.badge(x - 8, start + 7, bar.twin.id)
            bottoms.append(start + 4 + LEADING * len(lines))
        return max([start + 32 * bool(bar.joined), *bottoms])

    def _bars(self, bars: Sequence[Bar]) -> None:
        layout, pen = self._layout, self._pen
        for before, bar in zip([None, *bars], bars, strict=False):
            y, left = self._levels[bar], layout.left[bar] + (2 if bar.twin else 10)
            right = layout.left[bar] + layout.length(bar) + 2
            colour = next(colour for least, colour in _BAR_COLOURS if (bar.bus.kv or 0) >= least)
            pen.wire((left, y), (right, y), colour=colour, width=3.5)
            start = layout.left[bar] - layout.gap(bar) + 2
            if bar.twin:
                runs_on = before is not None and before.twin is bar.twin
                pen.wire((start if runs_on else left, y + _TWIN), (right, y + _TWIN), colour=colour, width=3.5)
            if bar.joined:
                self._across(bar.joined, start, left, y, _TWIN * bool(bar.twin))

    def _across(self, devices: Sequence[Device], left: float, right: float, y: float, drop: float) -> None:
        self._pen.wire((left, y), (right, y))
        for index, device in enumerate(devices):
            x = left + (right - left) * (index + 0.5) / len(devices)
            self._pen.symbol(x, y, symbol_of(device), closed=device.closed, across=True)
            lines = caption(device.id, device.name, 60 if len(devices) == 1 else 54)[:3]
            below = index % 2 == (len(devices) // 2) % 2
            reach = 8 + LEADING * len(lines) / 2
            self._pen.caption(x, y + reach + drop if below else y - reach, lines, "middle")
            self._pen.badge(x + 13, y, device.id)
            self._pen.spot(device.id, x - 11, y, 22, 18)

    def _bay(self, bay: Bay, bar: Bar, bar_y: float, y: float, way: int) -> float:
        """Draws outward from `y`, and returns the furthest y that it used."""
        layout, pen, x = self._layout, self._pen, self._layout.x[bay]
        root = bar_y + _TWIN * (bar.twin is not None and bay.bus != bar.bus.id)
        pen.junction(x, root)
        if bay.selectors:
            y = self._asset(bay.selectors[1], x, y, way)
            y = self._asset(bay.selectors[0], x - 14, y, way, aside=14)
            pen.junction(x - 14, bar_y)
            pen.wire((x - 14, bar_y), (x - 14, y), (x, y))
        for device in bay.devices:
            y = self._asset(device, x, y, way)
        far, wires = layout.scheme.far_ends(bay), layout.wires.get(bay, [])
        elsewhere = [end for end in far if not layout.has(end)]
        tip = y
        if wires or len(elsewhere) == len(far):
            start, y = y, self._asset(bay.link, x, y, way)
            tip = (start + y) / 2 if not far or len(wires) > 1 else y
            for wire in wires:
                self._routes[wire] = [(layout.starts[wire], tip)]
            if elsewhere:
                y = self._arrow(x, y, way, elsewhere, beside=bool(wires))
                tip = tip if wires else y - 4 * way
        pen.wire((x, root), (x, tip))
        self._tips[bay] = tip
        return y

    def _arrow(self, x: float, y: float, way: int, ends: Sequence[Bay], *, beside: bool) -> float:
        room = self._layout.column - 24 - 8 * beside
        lines = [line for end in ends for line in caption(f"→ {end.bus}", self._whereabouts(end), room)]
        height = LEADING * len(lines) + 6
        tip, at = y + way * (height - 4), x + 9 * beside
        if beside:
            self._pen.wire((x, y - 14), (at, y), (at, tip))
        self._pen.arrow(at, tip, way)
        self._pen.caption(at + 6, y + way * height / 2, lines)
        return y + way * height

    def _asset(self, asset: Asset, x: float, y: float, way: int, aside: float = 0) -> float:
        kind = symbol_of(asset)
        offset, least = (4, 14) if kind == "lines" else (8, 20) if isinstance(asset, Device) else (12, 28)
        lines = caption(asset.id, asset.name, self._layout.column - offset - 10)
        height = max(least, LEADING * len(lines) + 4)
        middle = y + way * height / 2
        self._pen.symbol(x, middle, kind, closed=getattr(asset, "closed", True))
        self._pen.caption(x + aside + offset, middle, lines)
        self._pen.badge(x - max(8, offset + 3), middle + 3, asset.id)
        self._pen.spot(asset.id, x - 10, middle, self._layout.column - 3, height - 1)
        return y + way * height
