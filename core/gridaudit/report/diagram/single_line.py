"""Sharing the single-line diagram among as few sheets as stay legible."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import islice

from gridaudit.base.text import Text
from gridaudit.report.blocks import Figure
from gridaudit.report.diagram.layout import MARGIN, Layout
from gridaudit.report.diagram.sheet import Sheet
from gridaudit.report.diagram.symbols import Pen
from gridaudit.report.diagram.yards import Bay, Scheme, Yard
from gridaudit.report.kit.formatter import Formatter
from gridaudit.site.model import Site

# What A4 leaves for a drawing under a heading and over the key, in CSS pixels.
PORTRAIT, LANDSCAPE = (660, 800), (990, 500)
SMALLEST_SCALE = 0.72
_MOST_BAYS = 150
_NARROWEST, _WIDEST = 72, 130


def single_line_figures(
    site: Site, priorities: Mapping[str, str], shown: Formatter, most: int | None
) -> Iterator[Figure]:
    """One figure beyond `most` is given, if there is one, to tell that some are left out."""
    scheme = Scheme(site)

    def draw(yards: Sequence[Yard], whereabouts: Callable[[Bay], str]) -> Figure:
        return _best_drawing(scheme, yards, priorities, shown, whereabouts)

    def fits(yards: Sequence[Yard]) -> bool:
        return _scale(draw(yards, lambda _: shown.show(Text("on part {number}", number=99)))) >= SMALLEST_SCALE

    parts = list(islice(_parts(scheme, fits), None if most is None else most + 1))
    numbers = {yard: number for number, part in enumerate(parts[:most], 1) for yard in part}

    def whereabouts(bay: Bay) -> str:
        number = numbers.get(scheme.yard_of[bay])
        return shown.show(Text("on part {number}", number=number) if number else Text("not drawn"))

    for number, part in enumerate(parts, 1):
        figure = draw(part, whereabouts)
        figure.title = shown.show(
            Text("Single-line diagram, part {number}", number=number) if len(parts) > 1 else Text("Single-line diagram")
        )
        _centre(figure)
        yield figure


def _parts(scheme: Scheme, fits: Callable[[Sequence[Yard]], bool]) -> Iterator[list[Yard]]:
    left = dict.fromkeys(scheme.yards)
    while left:
        yards = list(_nearest(left))
        if not fits(yards):
            count = max(1, bisect_left(range(1, len(yards)), True, key=lambda count: not fits(yards[:count])))
            # A cut between two voltage levels is worth a sheet that is less full.
            cuts = [cut for cut in range(count, count // 2, -1) if cut < len(yards)]
            yards = yards[
                : next((c for c in cuts if yards[c - 1].rank[0] != yards[c].rank[0] and fits(yards[:c])), count)
            ]
        for yard in yards:
            del left[yard]
        yield yards


def _nearest(left: Mapping[Yard, None]) -> Iterator[Yard]:
    """More than a sheet can hold: the highest yard and what it leads to, a voltage level at a time."""
    seen: set[Yard] = set()
    bays = 0
    for first in (yard for yard in left if yard not in seen):
        seen.add(first)
        waiting = [(first.rank[0], len(seen), first)]
        while waiting:
            yard = heappop(waiting)[-1]
            yield yard
            bays += len(yard.bays()) + 1
            if bays > _MOST_BAYS:
                return
            for other in (other for other in yard.neighbours if other in left and other not in seen):
                seen.add(other)
                heappush(waiting, (other.rank[0], len(seen), other))


def _best_drawing(
    scheme: Scheme,
    yards: Sequence[Yard],
    priorities: Mapping[str, str],
    shown: Formatter,
    whereabouts: Callable[[Bay], str],
) -> Figure:
    """Upright, unless turning the page makes it clearly larger."""

    def drawn(page_width: float, most_columns: int) -> Figure:
        layout = Layout(scheme, yards, _NARROWEST, most_columns)
        if (spare := (page_width - MARGIN) / layout.width) > 1:
            layout = Layout(scheme, yards, min(_WIDEST, int(_NARROWEST * spare)), most_columns)
        figure = Figure("", 0, layout.width + MARGIN, landscape=page_width == LANDSCAPE[0])
        Sheet(layout, Pen(figure, priorities), shown, whereabouts).draw()
        return figure

    upright = drawn(PORTRAIT[0], 13)
    if _scale(upright) >= 0.85:
        return upright
    turned = drawn(LANDSCAPE[0], 20)
    return turned if _scale(turned) > _scale(upright) * (1.1 if _scale(upright) >= SMALLEST_SCALE else 1) else upright


def _scale(figure: Figure) -> float:
    width, height = LANDSCAPE if figure.landscape else PORTRAIT
    return min(1.15, width / figure.width, height / figure.height)


def _centre(figure: Figure) -> None:
    """A figure is printed at the page's width, so margins at its sides are what keep it within the page's height."""
    width = round((LANDSCAPE if figure.landscape else PORTRAIT)[0] / _scale(figure), 1)
    shift, figure.width = (width - figure.width) / 2, width
    figure.shapes = [shape._replace(points=[(x + shift, y) for x, y in shape.points]) for shape in figure.shapes]
    figure.labels = [label._replace(x=label.x + shift) for label in figure.labels]
    figure.spots = [spot._replace(x=spot.x + shift) for spot in figure.spots]
