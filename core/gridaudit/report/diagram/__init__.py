"""The scheme as pictures: a single-line diagram, and a tree of boards and circuits."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, islice

from gridaudit.advice.review import Review
from gridaudit.base.text import Text
from gridaudit.report.blocks import Block
from gridaudit.report.kit.formatter import Formatter
from gridaudit.site.scheme import Bus


def scheme_blocks(audit: Review, shown: Formatter, most: int | None) -> Iterator[Block]:
    if not audit.site.rows(Bus):
        return
    from gridaudit.report.diagram.boards import board_figures
    from gridaudit.report.diagram.single_line import single_line_figures
    from gridaudit.report.diagram.symbols import key_figure

    priorities = {item.subject: item.priority for item in reversed(audit.recommendations)}
    kinds = [single_line_figures(audit.site, priorities, shown, most), board_figures(audit.site, priorities, shown)]
    drawn = [list(islice(figures, most)) for figures in kinds]
    if audit.site.scheme_notes is not None:
        yield shown.paragraph(
            Text("This scheme was built from your list of feeders. Check it before you rely on what follows from it.")
        )
        yield from (shown.paragraph(note, "note") for note in audit.site.scheme_notes)
    if any(drawn):
        first = next(chain(*drawn))
        yield from (
            first,
            key_figure(shown, whole=bool(drawn[0]), landscape=first.landscape),
            *(figure for figure in chain(*drawn) if figure is not first),
        )
    if any(next(figures, None) for figures in kinds):
        yield shown.paragraph(
            Text("Only the first parts of the scheme are drawn. The option --everything draws them all."), "note"
        )
