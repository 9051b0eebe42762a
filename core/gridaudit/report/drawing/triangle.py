"""The layout of a triangle chart."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from gridaudit.base.text import Language
from gridaudit.contract.charts import TriangleChart
from gridaudit.report.blocks import Figure, Label, Shape

_Point = tuple[float, float]
_CORNERS = ((330.0, 22.0), (500.0, 316.4), (160.0, 316.4))
# For the side that leads to each corner: the way out of the triangle.
_OUTWARD = ((-0.87, -0.5), (0.87, -0.5), (0.0, 1.0))
_ROOM_FOR_A_NAME = 14


def triangle(chart: TriangleChart, language: Language) -> Figure:
    figure = Figure(language.show(chart.title), 355)
    for corner, (dx, dy) in enumerate(_OUTWARD):
        for share in (20, 40, 50, 60, 80):
            x, y = _place([share if n == corner else 100 - share if n == (corner - 1) % 3 else 0 for n in range(3)])
            if share == 50:
                words, away = f"{language.show(chart.corners[corner])}, %", 28 if dy > 0 else 58
                figure.labels.append(Label(x + away * dx, y + away * dy + 4, words, bold=True))
            else:
                figure.shapes.append(Shape("line", [(x, y), (x + 4 * dx, y + 4 * dy)], "#5b6770", width=0.9))
                figure.labels.append(Label(x + 13 * dx, y + 13 * dy + 3.5, language.show(share), size=10))
    for name, corners in chart.zones.items():
        outline = [_place(corner) for corner in (*corners, corners[0])]
        figure.shapes.append(Shape("line", outline, "#5b6770", width=0.9))
        width, (x, y) = _widest_place(outline)
        if width < _ROOM_FOR_A_NAME:
            away = 30 if x > _CORNERS[0][0] + 1 else -30
            figure.shapes.append(Shape("line", [(x, y), (x + away, y - 6)], "#5b6770", width=0.6))
            x, y = x + 1.35 * away, y - 8
        figure.labels.append(Label(x, y + 3.5, name, size=10, bold=True))
    dots = Shape("dots", [_place(point) for point in chart.points], "#a32020", radius=4, outline="white", width=1)
    figure.shapes.append(dots)
    figure.legend.append((dots._replace(points=[(12, 6)]), language.show(chart.label)))
    return figure


def _place(shares: Sequence[float]) -> _Point:
    x, y = (sum(s * corner[axis] for s, corner in zip(shares, _CORNERS, strict=True)) / sum(shares) for axis in (0, 1))
    return x, y


def _widest_place(outline: Sequence[_Point]) -> tuple[float, _Point]:
    """Of the level cuts across the middle of a zone, the longest and its centre. A zone need not be convex."""
    top, bottom = min(y for _, y in outline), max(y for _, y in outline)
    cuts = []
    for y in (top + share * (bottom - top) for share in (0.41, 0.51, 0.61)):
        edges = [(a, b) for a, b in pairwise(outline) if (a[1] > y) != (b[1] > y)]
        xs = sorted(a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) for a, b in edges)
        cuts += [(right - left, ((left + right) / 2, y)) for left, right in zip(xs[::2], xs[1::2], strict=True)]
    return max(cuts, key=lambda cut: round(cut[0]), default=(0.0, outline[0]))
