"""The symbols of the diagrams."""

from __future__ import annotations

from collections.abc import Mapping
from textwrap import wrap

from gridaudit.base.actions import PRIORITIES
from gridaudit.base.text import Text
from gridaudit.report.blocks import Figure, Label, Shape
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.kit.words import PRIORITY_WORDS

INK = "#27323a"
_BADGES = {
    "critical": ("#8f1a1a", "white"),
    "high": ("#f0a24e", INK),
    "medium": ("#fbefc6", INK),
    "low": ("white", INK),
}
_NAME_LETTERS = 10
Point = tuple[float, float]


class Pen:
    """Draws on a figure. Each symbol is centred on its point and hides the wire behind it."""

    def __init__(self, figure: Figure, priorities: Mapping[str, str]) -> None:
        self.figure, self._priorities = figure, priorities

    def wire(self, *points: Point, colour: str = INK, width: float = 1.1) -> None:
        self.figure.shapes.append(Shape("line", points, colour, width=width))

    def text(
        self, x: float, y: float, text: str, anchor: str = "start", *, bold: bool = False, size: float = 9
    ) -> None:
        self.figure.labels.append(Label(x, y, text, anchor, size, bold))

    def name(self, x: float, y: float, name: str, anchor: str = "start") -> None:
        """An id on one or two lines."""
        lines = wrap(shortened(name, 2 * _NAME_LETTERS), _NAME_LETTERS) or [""]
        if len(lines) > 2:
            lines = [shortened(name, 2 * _NAME_LETTERS)[start : start + _NAME_LETTERS] for start in (0, _NAME_LETTERS)]
        for number, line in enumerate(lines):
            self.text(x, y + 3 + 9 * number - 4.5 * (len(lines) - 1), line, anchor, size=8.5)

    def badge(self, x: float, y: float, subject: str) -> None:
        if priority := self._priorities.get(subject):
            fill, ink = _BADGES[priority]
            self.figure.shapes.append(Shape("dots", [(x, y)], fill, radius=5.5, outline=INK, width=0.7))
            self.figure.labels.append(Label(x, y + 3, str(PRIORITIES.index(priority) + 1), "middle", 8.5, True, ink))

    def arrow(self, x: float, y: float) -> None:
        self.wire((x - 4, y - 6), (x, y), (x + 4, y - 6))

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
            self.wire(at(-7, 0), at(0, 0), at(0, 8))
        elif kind == "loads":
            self.wire(at(-5, -4), at(5, -4), at(0, 5), at(-5, -4), at(5, -4))
        elif kind == "fuse" and closed:
            box(3, 7, "none")
        elif kind != "lines":
            box(3, 6, "white", "")
            self.wire(at(0, 6.5), at(0 if closed else -6, -6.5))
            if kind == "disconnectors":
                self.wire(at(-3.5, -6), at(3.5, -6))
            elif kind == "rcd":
                self.figure.shapes.append(Shape("dots", [at(0, 2)], "none", width=1.1, radius=3.5, outline=INK))
            else:
                self.figure.shapes.append(Shape("crosses", [at(0, -5)], INK))

    def _mark(self, x: float, y: float, kind: str) -> None:
        """What tells one kind of infeed from another."""
        if kind == "converters":
            self.wire((x - 8, y + 8), (x + 8, y - 8))
            self.text(x - 3.5, y - 0.5, "~", "middle", size=8.5)
            self.text(x + 3.5, y + 6.5, "=", "middle", size=8.5)
        else:
            self.text(x, y + 3.5, {"generators": "G", "motors": "M"}.get(kind, "~"), "middle", bold=True, size=10)


def shortened(name: str, most: int) -> str:
    # The end of an id is often what tells it from the next.
    return name if len(name) <= most else f"{name[: most // 2 - 1]}…{name[-(most - most // 2) :]}"


def key_figure(shown: Formatter, *, whole: bool) -> Figure:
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
    pen = Pen(Figure("", 26 * ((len(entries) + 8) // 5) + 2), {name: name for name in PRIORITIES})
    for index, (kind, closed, words) in enumerate(
        [*entries, *((name, True, PRIORITY_WORDS[name]) for name in PRIORITIES)]
    ):
        x, y = 14 + 132 * (index % 5), 14 + 26 * (index // 5)
        if kind in PRIORITIES:
            pen.badge(x, y, kind)
        else:
            is_an_end = kind in ("loads", "sources", "generators", "motors", "converters")
            pen.wire((x, y - 11), (x, y + (-4 if is_an_end else 11)))
            pen.symbol(x, y, kind, closed=closed)
        pen.text(x + 14, y + 3, shown.show(words))
    return pen.figure
