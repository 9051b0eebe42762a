"""The chart kit: what a chart shows. `Text` labels are translated; plain strings are shown as they are."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import date
from typing import Literal

from gridaudit.base.text import Text


@dataclass(frozen=True)
class Axis:
    """One axis of a chart, with its `label` and `unit`. An axis of dates is recognised by its values.

    It runs from `low` to `high`. Without them it takes in all the values, and zero too unless it is `log`.
    """

    label: str | Text
    unit: str = ""
    _: KW_ONLY
    log: bool = False
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class Series:
    """One curve or set of `points` in a chart, with its `label`.

    `style` is line, dots, crosses or band. A band is shaded: for each x in order, give its low point and then its high.
    """

    label: str | Text
    points: Sequence[tuple[float | date, float]]
    style: Literal["line", "dots", "crosses", "band"] = "line"


@dataclass(frozen=True)
class Mark:
    """A line right across a chart: a level at `y`, or an event at `x`. `label` is its legend."""

    label: str | Text
    _: KW_ONLY
    x: float | date | None = None
    y: float | None = None


@dataclass(frozen=True)
class Band:
    """Shaded stretches of a chart's x axis. `spans` has the start and end of each, and `label` is their legend."""

    label: str | Text
    spans: Sequence[tuple[float, float]]


@dataclass(frozen=True)
class LineChart:
    """Curves and points under a `title`, on the axes `x` and `y`.

    `series` are what is plotted, `marks` are lines right across it, and `band` shades stretches of the x axis.
    """

    title: str | Text
    x: Axis
    y: Axis
    series: Sequence[Series]
    marks: Sequence[Mark] = ()
    band: Band | None = None


@dataclass(frozen=True)
class BarChart:
    """Horizontal bars under a `title`, the largest first, along one `axis`.

    Each of `rows` is a name and one value for each of `parts`, which are stacked. Only the `most` largest are drawn.
    """

    title: str | Text
    axis: Axis
    parts: Sequence[str | Text]
    rows: Sequence[tuple[str | Text, Sequence[float]]]
    most: int = 12


@dataclass(frozen=True)
class MatrixChart:
    """A grid of counts under a `title`, whose shading deepens toward the top right.

    Each of `rows` is a name, in `unit`, and a count for each of `columns`.
    """

    title: str | Text
    columns: Sequence[str | Text]
    rows: Sequence[tuple[str | Text, Sequence[int]]]
    unit: str = ""


@dataclass(frozen=True)
class TriangleChart:
    """A triangle of three shares that add up to 100, under a `title`.

    `corners` names them, at the top, right and left. `zones` are named polygons, and `points` are drawn with the legend
    `label`.
    """

    title: str | Text
    corners: Sequence[str | Text]
    zones: Mapping[str, Sequence[Sequence[float]]]
    label: str | Text
    points: Sequence[Sequence[float]]


Chart = LineChart | BarChart | MatrixChart | TriangleChart
