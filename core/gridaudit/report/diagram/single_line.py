"""Drawing the single-line diagram."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from gridaudit.base.text import Text
from gridaudit.report.blocks import Figure
from gridaudit.report.diagram.layout import COLUMNS, Bay, Layout, Yard
from gridaudit.report.diagram.symbols import Pen, shortened
from gridaudit.report.kit.formatter import Formatter
from gridaudit.site.assets import Asset
from gridaudit.site.model import Site
from gridaudit.site.scheme import Device, ProtectiveDevice
from gridaudit.site.transformers import Transformer

_COLUMN = 59
_LEFT = 14
_STEP = 24
_TALLEST = 760
_BAR_COLOURS = ((220, "#17466b"), (35, "#b3560b"), (1.1, "#2f7d5b"), (0, "#55616a"))


def single_line_figures(site: Site, priorities: Mapping[str, str], shown: Formatter) -> Iterator[Figure]:
    """Small parts share a figure, side by side and then in rows."""

    def new_pen(number: int) -> Pen:
        return Pen(Figure(shown.show(Text("Single-line diagram, part {number}", number=number)), 0), priorities)

    number, column, top = 1, 0, 0.0
    pen = new_pen(number)
    for yard in Layout(site).parts():
        if column + yard.width() > COLUMNS:
            column, top = 0, pen.figure.height
        if top and top + _Drawing(new_pen(0), shown).part(yard, 0, 0) > _TALLEST / 2 and column == 0:
            yield pen.figure
            number, top = number + 1, 0
            pen = new_pen(number)
        pen.figure.height = max(pen.figure.height, _Drawing(pen, shown).part(yard, column, top))
        column += yard.width() + 1
    if pen.figure.shapes:
        if number == 1:
            pen.figure.title = shown.show(Text("Single-line diagram"))
        yield pen.figure


def symbol_of(asset: Asset) -> str:
    if isinstance(asset, ProtectiveDevice) and asset.kind in ("fuse", "rcd"):
        return asset.kind
    return "three_windings" if isinstance(asset, Transformer) and asset.mv_bus else asset.table_name


class _Drawing:
    """Each method draws downward from `y`, and returns the lowest y that it used."""

    def __init__(self, pen: Pen, shown: Formatter) -> None:
        self._pen, self._shown = pen, shown

    def part(self, yard: Yard, column: int, top: float) -> float:
        y = top + (64 if yard.closing else 50 if yard.fed_by else 30)
        if yard.fed_by:
            self._pen.wire((_x(column), y - 32), (_x(column), y))
            self._pen.arrow(_x(column), y - 27)
            self._pen.text(_x(column) - 8, y - 37, shortened(yard.fed_by, 13), size=8.5)
        if yard.closing:
            left, right = _x(column), _x(column + yard.width() - yard.bars[-1].width())
            self._pen.wire((left, y), (left, y - 36), (right, y - 36), (right, y))
            self._across(yard.closing, left, right, y - 36)
        return self._yard(yard, column, y) + 12

    def _yard(self, yard: Yard, column: int, y: float) -> float:
        pen, bottom = self._pen, y
        for bar in yard.bars:
            if bar.joined:
                left, right = _x(column) - 15, _x(column + bar.gap()) - 8
                pen.wire((left, y), (right, y))
                self._across(bar.joined, left, right, y)
                column += bar.gap()
            start, kv = _x(column), bar.bus.kv
            colour = next(colour for least, colour in _BAR_COLOURS if (kv or 0) >= least)
            last = column + bar.width() - (bar.bays[-1].width() if bar.bays else 1)
            pen.wire(
                (start - 8, y),
                (_x(column + bar.width() - 1 if bar is not yard.bars[-1] else last) + _COLUMN - 15, y),
                colour=colour,
                width=3.5,
            )
            pen.text(start + 4, y - 14, shortened(bar.bus.id, 10 * min(3, bar.width())), bold=True, size=8.5)
            pen.text(start + 4, y - 5, self._shown.quantity(kv, "kV", 4) if kv else "", size=8)
            pen.badge(start - 8, y - 11, bar.bus.id)
            for bay in bar.bays:
                bottom = max(bottom, self._bay(bay, column, y))
                column += bay.width()
            column += not bar.bays
        return bottom

    def _bay(self, bay: Bay, column: int, y: float) -> float:
        pen, x = self._pen, _x(column)
        y = self._down(bay.devices, x, y)
        if bay.link is None:
            return self._arrow(x, y, bay.arrow)
        centre = y + 20
        ends_here = not bay.exits
        pen.wire((x, y), (x, centre - 4 * ends_here + 14 * (not ends_here)))
        self._asset(bay.link, x, centre)
        bottom = y = centre + 14
        for outlet in bay.exits:
            own_x = _x(column)
            if own_x != x:
                pen.wire((x, y), (own_x, y))
            end = self._down(outlet.devices, own_x, y)
            if outlet.yard:
                pen.wire((own_x, end), (own_x, end + 28))
            bottom = max(
                bottom,
                self._yard(outlet.yard, column, end + 28) if outlet.yard else self._arrow(own_x, end, outlet.bus),
            )
            column += outlet.width()
        return bottom

    def _down(self, devices: Sequence[Device], x: float, y: float) -> float:
        self._pen.wire((x, y), (x, y + _STEP * len(devices)))
        for index, device in enumerate(devices):
            self._asset(device, x, y + _STEP * index + 15)
        return y + _STEP * len(devices)

    def _across(self, devices: Sequence[Device], left: float, right: float, y: float) -> None:
        for index, device in enumerate(devices):
            x = left + (right - left) * (index + 0.5) / len(devices)
            self._pen.symbol(x, y, symbol_of(device), closed=device.closed, across=True)
            below = len(devices) > 1 and index % 2 == 0
            self._pen.text(x, y + (17 if below else -10), shortened(device.id, 10), "middle", size=8.5)
            self._pen.badge(x, y + (-14 if below else 14), device.id)

    def _asset(self, asset: Asset, x: float, y: float) -> None:
        self._pen.symbol(x, y, symbol_of(asset), closed=getattr(asset, "closed", True))
        self._pen.name(x + (4 if asset.table_name == "lines" else 8 if isinstance(asset, Device) else 12), y, asset.id)
        self._pen.badge(*((x - 15, y + 13) if isinstance(asset, Transformer) else (x - 9, y - 9)), asset.id)

    def _arrow(self, x: float, y: float, name: str) -> float:
        self._pen.wire((x, y), (x, y + 14))
        self._pen.arrow(x, y + 14)
        self._pen.name(x - 8, y + 25, name)
        return y + 34


def _x(column: int) -> float:
    return _LEFT + _COLUMN * column
