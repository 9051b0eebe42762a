"""The widths of a table's columns from the length of their text. Left to the PDF's engine, this is slow."""

from __future__ import annotations

from collections.abc import Callable

from gridaudit.report.blocks import Cell, Table

_PADDING, _LONGEST_LINE, _PAGE = 2.5, 60, 118  # in letters


def column_widths(table: Table, show: Callable[[object], str]) -> list[float]:
    """Percentages. Each column has room for its longest word or figure, and the rest goes to those that would wrap."""
    if table.widths:
        return _with_room_for_headings(table)
    least, wanted = [], []
    for place, heading in enumerate(table.headings):
        cells = [own if isinstance(own := row[place], Cell) else Cell(own) for row in table.rows]
        texts = [text for cell in cells for text in (show(cell.value), *cell.notes)]
        words = [heading.unit, *heading.label.split(), *(texts if heading.numeric else " ".join(texts).split(" "))]
        least.append(_PADDING + 1.1 * min(24, max(map(len, words))))
        wanted.append(max(least[-1], _PADDING + min(_LONGEST_LINE, max(map(len, [*texts, heading.label[:16]])))))
    spare, lacking = max(0.0, _PAGE - sum(least)), sum(wanted) - sum(least)
    share = min(1.0, spare / lacking) if lacking else 0.0
    widths = [low + share * (high - low) for low, high in zip(least, wanted, strict=True)]
    return [round(100 * width / sum(widths), 1) for width in widths]


def _with_room_for_headings(table: Table) -> list[float]:
    """The widths that a table gives. Its widest column yields, so that no heading breaks within a word."""
    longest = (max(map(len, heading.label.split()), default=0) for heading in table.headings)
    widths = [
        max(given, round(100 * (_PADDING + 1.1 * letters) / _PAGE, 1))
        for given, letters in zip(table.widths, longest, strict=True)
    ]
    widths[widths.index(max(widths))] -= round(sum(widths) - sum(table.widths), 1)
    return widths
