"""The chart kit: what a chart shows. `Text` labels are translated; plain strings are shown as they are."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import date
from typing import Literal

from gridaudit.base.text import Text


@dataclass(frozen=True)
class Axis:
    """A linear axis includes zero unless `low` says otherwise. An axis of dates is recognised by its values."""

    label: str | Text
    unit: str = ""
    _: KW_ONLY
    log: bool = False
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class Series:
    """One curve, or one set of points. A `band` is shaded: for each x in order, its low point and then its high."""

    label: str | Text
    points: Sequence[tuple[float | date, float]]
    style: Literal["line", "dots", "crosses", "band"] = "line"


@dataclass(frozen=True)
class Mark:
    """A line right across the chart: a level at `y`, or an event at `x`."""

    label: str | Text
    _: KW_ONLY
    x: float | date | None = None
    y: float | None = None


@dataclass(frozen=True)
class Band:
    """Shaded stretches of the x axis."""

    label: str | Text
    spans: Sequence[tuple[float, float]]


@dataclass(frozen=True)
class LineChart:
    """Curves and points on two axes."""

    title: str | Text
    x: Axis
    y: Axis
    series: Sequence[Series]
    marks: Sequence[Mark] = ()
    band: Band | None = None


@dataclass(frozen=True)
class BarChart:
    """Horizontal bars, largest first. Each row has one value per part; several parts are stacked."""

    title: str | Text
    axis: Axis
    parts: Sequence[str | Text]
    rows: Sequence[tuple[str | Text, Sequence[float]]]
    most: int = 12


@dataclass(frozen=True)
class MatrixChart:
    """A count in each cell. The shading deepens toward the top right. `unit` is that of the rows' names."""

    title: str | Text
    columns: Sequence[str | Text]
    rows: Sequence[tuple[str | Text, Sequence[int]]]
    unit: str = ""


@dataclass(frozen=True)
class TriangleChart:
    """Three shares that add up to 100, for the `corners` at the top, right and left. `zones` are named polygons."""

    title: str | Text
    corners: Sequence[str | Text]
    zones: Mapping[str, Sequence[Sequence[float]]]
    label: str | Text
    points: Sequence[Sequence[float]]


Chart = LineChart | BarChart | MatrixChart | TriangleChart
