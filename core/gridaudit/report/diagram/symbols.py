"""The symbols of the diagrams."""

from __future__ import annotations

from collections.abc import Mapping
from math import sin, tau
from textwrap import wrap

from gridaudit.base.actions import PRIORITIES
from gridaudit.base.text import Text
from gridaudit.report.blocks import Figure, Label, Shape, Spot
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.kit.words import PRIORITY_WORDS
from gridaudit.site.assets import Asset
from gridaudit.site.scheme import ProtectiveDevice
from gridaudit.site.transformers import Transformer

INK = "#27323a"
_BADGES = {
    "critical": ("#8f1a1a", "white"),
    "high": ("#f0a24e", INK),
    "medium": ("#fbefc6", INK),
    "low": ("white", INK),
}
_SOFT = "#55616a"
_ID_SIZE, _NAME_SIZE, LEADING = 9, 8, 9
Caption = list[tuple[str, bool]]  # each line, and whether it is of the id
Point = tuple[float, float]


class Pen:
    """Draws on a figure. Each symbol is centred on its point and hides the wire behind it."""

    def __init__(self, figure: Figure, priorities: Mapping[str, str]) -> None:
        self.figure, self._priorities = figure, priorities
        self._wires = 0

    def spare(self) -> Pen:
        """A pen whose marks are thrown away."""
        return Pen(Figure("", 0), {})

    def wire(self, *points: Point, colour: str = INK, width: float = 1.1) -> None:
        """Lies beneath every symbol, whenever it is drawn."""
        self.figure.shapes.insert(self._wires, Shape("line", points, colour, width=width))
        self._wires += 1

    def _stroke(self, *points: Point) -> None:
        self.figure.shapes.append(Shape("line", points, INK, width=1.1))

    def text(
        self, x: float, y: float, text: str, anchor: str = "start", *, bold: bool = False, size: float = 9
    ) -> None:
        self.figure.labels.append(Label(x, y, text, anchor, size, bold))

    def caption(self, x: float, y: float, lines: Caption, anchor: str = "start", *, bold: bool = False) -> None:
        """Centred on `y`."""
        for number, (line, is_id) in enumerate(lines):
            at = y + 3 + LEADING * (number - (len(lines) - 1) / 2)
            size, colour = (_ID_SIZE, INK) if is_id else (_NAME_SIZE, _SOFT)
            self.figure.labels.append(Label(x, at, line, anchor, size, bold and is_id, colour))

    def junction(self, x: float, y: float) -> None:
        self.figure.shapes.append(Shape("dots", [(x, y)], INK, radius=2.6))

    def badge(self, x: float, y: float, subject: str) -> None:
        if priority := self._priorities.get(subject):
            fill, ink = _BADGES[priority]
            self.figure.shapes.append(Shape("dots", [(x, y)], fill, radius=5.5, outline=INK, width=0.7))
            self.figure.labels.append(Label(x, y + 3, str(PRIORITIES.index(priority) + 1), "middle", 8.5, True, ink))

    def spot(self, subject: str, left: float, y: float, width: float, height: float) -> None:
        """Marks the part of the figure that stands for an asset. It is centred on `y`."""
        self.figure.spots.append(Spot(subject, left + width / 2, y, width, height))

    def arrow(self, x: float, y: float, way: int) -> None:
        self._stroke((x - 4, y - 6 * way), (x, y), (x + 4, y - 6 * way))

    def symbol(self, x: float, y: float, kind: str, *, closed: bool = True, across: bool = False) -> None:
        """`kind` is a table's name, or fuse, rcd or three_windings."""

        def at(side: float, along: float) -> Point:
            return (x + along, y - side) if across else (x + side, y + along)

        def box(half_side: float, half_along: float, fill: str, outline: str = INK) -> None:
            corners = [at(-half_side, -half_along), at(half_side, half_along)]
            self.figure.shapes.append(Shape("box", corners, fill, width=1.1, outline=outline))

        def rings(radius: float, *centres: Point) -> None:
            for fill in ("white", "none"):
                self.figure.shapes.append(Shape("dots", centres, fill, width=1.1, radius=radius, outline=INK))

        if kind == "breakers":
            box(5, 5, INK if closed else "white")
        elif kind in ("transformers", "three_windings"):
            rings(6.5, *([at(0, -4.5), at(0, 4.5)] if kind == "transformers" else [at(0, -5), at(-4, 3.5), at(4, 3.5)]))
        elif kind in ("generators", "motors", "sources", "converters"):
            rings(8, (x, y)) if kind in ("generators", "motors") else box(8, 8, "white")
            self._mark(x, y, kind)
        elif kind == "reactors":
            rings(7, (x, y))
            self._stroke(at(-7, 0), at(0, 0), at(0, 8))
        elif kind == "loads":
            box(3, 4, "white", "")
            self._stroke(at(-5, -4), at(5, -4), at(0, 5), at(-5, -4), at(5, -4))
        elif kind == "fuse" and closed:
            box(3, 7, "none")
        elif kind != "lines":
            box(3, 6, "white", "")
            self._stroke(at(0, 6.5), at(0 if closed else -6, -6.5))
            if kind == "disconnectors":
                self._stroke(at(-3.5, -6), at(3.5, -6))
            elif kind == "rcd":
                self.figure.shapes.append(Shape("dots", [at(0, 2)], "none", width=1.1, radius=3.5, outline=INK))
            else:
                self.figure.shapes.append(Shape("crosses", [at(0, -5)], INK))

    def _mark(self, x: float, y: float, kind: str) -> None:
        """What tells one kind of infeed from another."""
        if kind == "converters":
            self._stroke((x - 8, y + 8), (x + 8, y - 8))
            self._stroke(*((x - 6 + step, y - 4 - 1.4 * sin(step * tau / 7)) for step in range(8)))
            for level in (3, 5.4):
                self._stroke((x + 0.5, y + level), (x + 6, y + level))
        else:
            self.text(x, y + 3.5, {"generators": "G", "motors": "M"}.get(kind, "~"), "middle", bold=True, size=10)


def symbol_of(asset: Asset) -> str:
    if isinstance(asset, ProtectiveDevice) and asset.kind in ("fuse", "rcd"):
        return asset.kind
    return "three_windings" if isinstance(asset, Transformer) and asset.mv_bus else asset.table_name


def caption(name: str, words: str | None, room: float) -> Caption:
    """An id on up to two lines, then its name on up to three, within a width."""
    letters = int(room / (_ID_SIZE / 2))
    name = shortened(name, 2 * letters)
    lines = [name] if len(name) <= letters else wrap(name, letters)
    if len(lines) > 2:
        lines = [name[:letters], name[letters:]]
    more = wrap(words, int(room / (_NAME_SIZE / 2)), max_lines=3, placeholder="…") if words and words != name else []
    return [*((line, True) for line in lines), *((line, False) for line in more)]


def shortened(name: str, most: int) -> str:
    # The end of an id is often what tells it from the next.
    return name if len(name) <= most else f"{name[: most // 2 - 1]}…{name[-(most - most // 2) :]}"


def key_figure(shown: Formatter, *, whole: bool, landscape: bool = False) -> Figure:
    entries = [
        ("protective_devices", True, Text("MCB")),
        ("fuse", True, Text("Fuse")),
        ("rcd", True, Text("RCD")),
        ("disconnectors", False, Text("Open switch")),
    ]
    if whole:
        entries = [
            ("breakers", True, Text("Breaker")),
            ("breakers", False, Text("Open breaker")),
            ("disconnectors", True, Text("Disconnector")),
            ("transformers", True, Text("Transformer")),
            ("sources", True, Text("Grid infeed")),
            ("generators", True, Text("Generator")),
            ("motors", True, Text("Motor")),
            ("converters", True, Text("Converter")),
            ("loads", True, Text("Load")),
            ("reactors", True, Text("Reactor")),
            *entries,
        ]
    across, width = (9, 1100) if landscape else (6, 740)
    rows = -(-(len(entries) + len(PRIORITIES)) // across)
    pen = Pen(Figure("", 26 * rows + 2, width, landscape=landscape), {name: name for name in PRIORITIES})
    for index, (kind, closed, words) in enumerate(
        [*entries, *((name, True, PRIORITY_WORDS[name]) for name in PRIORITIES)]
    ):
        x, y = 14 + 121 * (index % across), 14 + 26 * (index // across)
        if kind in PRIORITIES:
            pen.badge(x, y, kind)
        else:
            is_an_end = kind in ("loads", "sources", "generators", "motors", "converters")
            pen.wire((x, y - 11), (x, y + (-4 if is_an_end else 11)))
            pen.symbol(x, y, kind, closed=closed)
        pen.text(x + 14, y + 3, shown.show(words))
    return pen.figure
