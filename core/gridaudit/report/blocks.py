"""The pieces that a report is made of. Templates see only these, so they hold plain values and nothing of the site."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby
from typing import Any, ClassVar, NamedTuple


class Heading(NamedTuple):
    label: str
    unit: str = ""
    numeric: bool = False


class Cell(NamedTuple):
    """A value that links to an anchor, is shown as a priority, or has a heading before it and small print beneath.

    `jobs` are lines of work to do, and `figure` is a small chart beside it all.
    """

    value: object
    link: str | None = None
    priority: str | None = None
    notes: Sequence[str] = ()
    heading: str = ""
    jobs: Sequence[str] = ()
    figure: Figure | None = None


@dataclass(frozen=True)
class Table:
    """Rows hold `Cell`s or bare values. `widths` are percentages, for a table of long texts."""

    kind: ClassVar[str] = "table"
    title: str
    headings: Sequence[Heading]
    rows: Sequence[Sequence[object]]
    omitted: int = 0
    widths: Sequence[int] = ()


@dataclass(frozen=True)
class Paragraph:
    """`style` is a CSS class: note, caution or alarm."""

    kind: ClassVar[str] = "paragraph"
    text: str
    style: str = ""


@dataclass(frozen=True)
class Tiles:
    """Headline figures: each a value and what it is."""

    kind: ClassVar[str] = "tiles"
    figures: Sequence[tuple[str, str]]


class WorkingLine(NamedTuple):
    label: str
    symbols: str
    numbers: str
    result: str


@dataclass(frozen=True)
class Working:
    kind: ClassVar[str] = "working"
    title: str
    lines: Sequence[WorkingLine]
    notes: Sequence[str] = ()
    unconfirmed: Sequence[str] = ()


class Shape(NamedTuple):
    """`kind` is line, dots, crosses or box. A box has two opposite corners. `outline` is drawn round a dot or box."""

    kind: str
    points: Sequence[tuple[float, float]]
    colour: str
    dashes: str = ""
    width: float = 1.8
    radius: float = 3
    outline: str = ""


class Label(NamedTuple):
    x: float
    y: float
    text: str
    anchor: str = "middle"
    size: float = 11
    bold: bool = False
    colour: str = "#27323a"


class Spot(NamedTuple):
    """The part of a figure that stands for one asset: a box with its centre at `x`, `y`."""

    subject: str
    x: float
    y: float
    width: float
    height: float


@dataclass
class Figure:
    kind: ClassVar[str] = "figure"
    title: str
    height: float
    width: float = 660
    shapes: list[Shape] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    legend: list[tuple[Shape, str]] = field(default_factory=list)
    landscape: bool = False
    spots: list[Spot] = field(default_factory=list)

    def strokes(self) -> list[list[Shape]]:
        """Its shapes in order. Lines of one look that follow each other are together, to be drawn as one."""

        def look(shape: Shape) -> object:
            return (shape.colour, shape.dashes, shape.width) if shape.kind == "line" else object()

        return [list(alike) for _, alike in groupby(self.shapes, look)]


Block = Table | Paragraph | Tiles | Working | Figure


@dataclass(frozen=True)
class Chapter:
    anchor: str
    title: str
    blocks: Sequence[Block]


class Document(NamedTuple):
    """A report with no cover or sheets. `chapters` is given the most rows that a table may print."""

    kind: str
    name: str
    as_of: date
    chapters: Callable[[int | None], Sequence[Chapter]]
    data: Mapping[str, Any]
