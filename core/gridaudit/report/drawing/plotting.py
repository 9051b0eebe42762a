"""Charts laid out as shapes with coordinates, for the SVG templates."""

from __future__ import annotations

from datetime import date
from itertools import accumulate, pairwise

from gridaudit.base.problems import shorten
from gridaudit.base.text import Language, Text
from gridaudit.contract.charts import Axis, BarChart, Chart, LineChart, MatrixChart, TriangleChart
from gridaudit.report.blocks import Figure, Label, Shape
from gridaudit.report.drawing.scales import Scale, fit_scale
from gridaudit.report.drawing.triangle import triangle

WIDTH = 660
_SMALL_WIDTH, _SMALL_HEIGHT = 250, 112
_CHARACTER_WIDTH = 6.0
_LONGEST_BAR_LABEL = 30
# Each differs from the next in lightness and dashes as well as hue, so that a grey print stays readable.
_COLOURS = ("#17466b", "#e08a2e", "#7d8b96", "#b9d5e8", "#8a2f3c", "#dcd2a0")
_LINE_COLOURS = ("#17466b", "#c46a10", "#4d5a64", "#2f7d5b", "#8a2f3c")
_DASHES = ("", "7 3", "2 3", "9 3 2 3", "4 4")
_HEAT = ("#f1f4f6", "#fbefc6", "#f6cd8e", "#e5914a", "#8f1a1a")
_MARK_COLOUR = "#a32020"
_BAND_COLOUR = "#d5e5f1"
_SHADING_PITCH = 2.0


class Plotter:
    def __init__(self, language: Language, currency: str | None) -> None:
        self._language = language
        self._currency = currency

    def figure(self, chart: Chart | None) -> Figure | None:
        """None if there is nothing to draw."""
        if isinstance(chart, BarChart):
            return self._bars(chart) if chart.rows else None
        if isinstance(chart, MatrixChart):
            return self._matrix(chart)
        if isinstance(chart, TriangleChart):
            return triangle(chart, self._language)
        return self._lines(chart) if chart and any(series.points for series in chart.series) else None

    def small_figure(self, chart: LineChart) -> Figure:
        """A chart to stand beside a few lines of text, with the name of its quantity above and no title."""
        figure = self._lines(chart, _SMALL_WIDTH, _SMALL_HEIGHT)
        figure.labels = [label for label in figure.labels if label.y <= figure.height]
        return figure

    def _axis_title(self, axis: Axis) -> str:
        label = self._language.show(axis.label)
        return f"{label}, {self._language.unit(axis.unit, self._currency)}" if axis.unit else label

    def _x_axis(self, figure: Figure, axis: Axis, scale: Scale, box: tuple[float, float, float, float]) -> None:
        left, top, right, bottom = box
        crowded = max(len(text) for _, text in scale.ticks) * _CHARACTER_WIDTH * len(scale.ticks) > right - left
        for index, (value, text) in enumerate(scale.ticks):
            x = left + scale.share(value) * (right - left)
            figure.shapes.append(Shape("line", [(x, top), (x, bottom)], "#dde2e6", width=0.7))
            if not (crowded and index % 2):
                figure.labels.append(Label(x, bottom + 14, text))
        figure.shapes.append(Shape("line", [(left, top), (left, bottom), (right, bottom)], "#5b6770", width=0.9))
        figure.labels.append(Label((left + right) / 2, bottom + 30, self._axis_title(axis)))

    def _bars(self, chart: BarChart) -> Figure:
        show = self._language.show
        rows = sorted(chart.rows, key=lambda row: -sum(row[1]))[: chart.most]
        title = (
            chart.title
            if len(rows) == len(chart.rows)
            else Text(
                "{title} (the largest {shown} of {total})",
                title=chart.title,
                shown=len(rows),
                total=len(chart.rows),
            )
        )
        names = [_cut(show(name)) for name, _ in rows]
        totals = [sum(values) for _, values in rows]
        left = 14 + 1.1 * _CHARACTER_WIDTH * max(map(len, names))
        right = WIDTH - 14 - _CHARACTER_WIDTH * max(len(show(total)) for total in totals)
        bottom = 4 + 19 * len(rows)
        figure, scale = Figure(show(title), bottom + 36), fit_scale(chart.axis, totals, self._language)
        self._x_axis(figure, chart.axis, scale, (left, 2, right, bottom))
        for index, (name, (_, values)) in enumerate(zip(names, rows, strict=True)):
            y = 6 + 19 * index
            edges = [left + scale.share(edge) * (right - left) for edge in accumulate([0.0, *values])]
            for part in range(len(values)):
                corners = [(edges[part], y), (edges[part + 1], y + 13)]
                figure.shapes.append(Shape("box", corners, _COLOURS[part % len(_COLOURS)]))
            figure.labels += [
                Label(left - 6, y + 10.5, name, "end"),
                Label(max(edges) + 5, y + 10.5, show(totals[index]), "start"),
            ]
        figure.legend = [
            (Shape("box", [(0, 1), (24, 11)], _COLOURS[part % len(_COLOURS)]), show(label))
            for part, label in enumerate(chart.parts)
            if any(values[part] for _, values in rows)
        ]
        return figure

    def _matrix(self, chart: MatrixChart) -> Figure:
        show, rows, left = self._language.show, len(chart.rows), 130
        title = ", ".join(filter(None, [show(chart.title), self._language.unit(chart.unit, self._currency)]))
        figure, width = Figure(title, 26 * rows + 22), (WIDTH - left) / len(chart.columns)
        for row, (name, counts) in enumerate(chart.rows):
            figure.labels.append(Label(left - 8, 26 * row + 17, _cut(show(name)), "end"))
            for column, count in enumerate(counts):
                heat = (3 * column / max(1, len(counts) - 1) + 1 - row / max(1, rows - 1)) / 4
                x, y, shade = left + width * column, 26 * row, round(heat * (len(_HEAT) - 1))
                figure.shapes.append(Shape("box", [(x + 1, y + 1), (x + width - 1, y + 25)], _HEAT[shade]))
                ink = "white" if shade == len(_HEAT) - 1 else "#27323a"
                figure.labels.append(
                    Label(x + width / 2, y + 17.5, show(count) if count else "", size=13, bold=True, colour=ink)
                )
        for column, name in enumerate(chart.columns):
            figure.labels.append(Label(left + width * (column + 0.5), 26 * rows + 14, show(name)))
        return figure

    def _lines(self, chart: LineChart, width: float = WIDTH, height: float = 215) -> Figure:
        show, is_small = self._language.show, width < WIDTH
        figure = Figure(show(chart.title), height, width)
        points = [point for series in chart.series for point in series.points]
        xs = [x for x, _ in points] + [mark.x for mark in chart.marks if mark.x is not None]
        ys = [y for _, y in points] + [mark.y for mark in chart.marks if mark.y is not None]
        x_scale, y_scale = fit_scale(chart.x, xs, self._language), fit_scale(chart.y, ys, self._language)
        left = max(30, 12 + _CHARACTER_WIDTH * max(len(text) for _, text in y_scale.ticks))
        top, right, bottom = 24, width - (16 if is_small else 30), height - (18 if is_small else 36)

        def across(x: float | date) -> float:
            return left + x_scale.share(x) * (right - left)

        def up(y: float) -> float:
            return bottom - y_scale.share(y) * (bottom - top)

        def draw(shape: Shape, label: str | Text) -> None:
            figure.shapes.append(shape)
            sample = {"line": [(0.0, 6.0), (24.0, 6.0)], "box": [(0.0, 1.0), (24.0, 11.0)]}.get(
                shape.kind, [(12.0, 6.0)]
            )
            if label and (entry := (shape._replace(points=sample), show(label))) not in figure.legend:
                figure.legend.append(entry)

        if band := chart.band:
            for start, end in band.spans:
                draw(Shape("box", [(across(start), top), (across(end), bottom)], "#f3d9d4"), band.label)
        for series in (series for series in chart.series if series.style == "band" and series.points):
            strokes = _shading([(across(x), up(y)) for x, y in series.points])
            figure.shapes.append(Shape("line", strokes, _BAND_COLOUR, width=_SHADING_PITCH + 0.6))
            figure.legend.append((Shape("box", [(0, 1), (24, 11)], _BAND_COLOUR), show(series.label)))
        for value, text in y_scale.ticks[:: 2 if is_small and len(y_scale.ticks) > 4 else 1]:
            figure.shapes.append(Shape("line", [(left, up(value)), (right, up(value))], "#dde2e6", width=0.7))
            figure.labels.append(Label(left - 6, up(value) + 3.5, text, "end"))
        figure.labels.append(Label(0, 12, shorten(self._axis_title(chart.y), int(width / 5.2)), "start"))
        self._x_axis(figure, chart.x, x_scale, (left, top, right, bottom))
        for mark in chart.marks:
            if mark.y is not None:
                draw(
                    Shape("line", [(left, up(mark.y)), (right, up(mark.y))], _MARK_COLOUR, "12 4", 1.3),
                    mark.label,
                )
            elif mark.x is not None:
                draw(
                    Shape("line", [(across(mark.x), top), (across(mark.x), bottom)], "#222222", "1.5 2.5", 1.3),
                    mark.label,
                )
        lines_drawn = 0
        for series in (series for series in chart.series if series.points and series.style != "band"):
            style = lines_drawn % len(_DASHES) if series.style == "line" else 0
            lines_drawn += series.style == "line"
            places = [(across(x), up(y)) for x, y in series.points]
            draw(Shape(series.style, places, _LINE_COLOURS[style], _DASHES[style]), series.label)
        return figure


def _shading(edges: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """One line that runs up and down between a band's edges, closely enough to fill it."""
    strokes: list[tuple[float, float]] = []
    columns = zip(edges[::2], edges[1::2], strict=False)
    for ((x, low), (_, high)), ((next_x, next_low), (_, next_high)) in pairwise(columns):
        count = int((next_x - x) / _SHADING_PITCH) + 1
        for share in (index / count for index in range(count)):
            ends = (low + share * (next_low - low), high + share * (next_high - high))
            strokes += [(x + share * (next_x - x), y) for y in (ends[::-1] if len(strokes) % 4 else ends)]
    return strokes


def _cut(name: str) -> str:
    # The end of an id is often what tells it from the next.
    keep = _LONGEST_BAR_LABEL // 2
    return name if len(name) <= _LONGEST_BAR_LABEL else f"{name[: keep - 1]}…{name[-keep:]}"
