"""A grid's lines to the rows of a table. Every cell that is not put in a row is named in a problem or in the usage."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from gridaudit.base.problems import Origin, Problem, shorten, spans
from gridaudit.base.text import Text
from gridaudit.base.usage import Usage
from gridaudit.base.word_lists import word_lists
from gridaudit.files.headings.columns import Block
from gridaudit.files.headings.grid import Cells, Grid, numbers_the_columns
from gridaudit.files.source.raw import MAX_ROWS, RawRow, RawSite, RawTable, Spanning, too_many_rows
from gridaudit.files.values.cells import as_text
from gridaudit.files.values.dates import YEARS

_SAMPLES = 3
_TOTAL = re.compile(word_lists("cells")["total"] + r"( ?:.*| (по|за|на|у|в|for|of|in) .*)?", re.IGNORECASE)
_LIKE_A_CAPTION = re.compile(r" |\d(кв|kv)$", re.IGNORECASE)
_IDENTIFYING = ("id", "asset")
MoreCells = Callable[[Cells], Mapping[str, Any]]


def add_records(site: RawSite, table: RawTable, grid: Grid, block: Block, more: MoreCells | None = None) -> None:
    """`more` gives each row further cells, from those of its line."""
    site.usage += _usage(table, grid, block)
    table.recognised |= block.recognised
    table.checked |= block.mapped if table.is_inferred else set()
    file, sheet, unnamed = grid.sheet.origin.file, grid.sheet.origin.sheet, set[int]()
    names = [block.names.get(at) for at in range(max(block.names, default=-1) + 1)]
    previous, asides = None, dict[int, Any]()
    for number, cells in grid.lines:
        if len(table.rows) >= MAX_ROWS:
            raise too_many_rows(grid.sheet.origin)
        origin = Origin(file, None, sheet, number, None, block.headings)
        named = {name: cell for name, cell in zip(names, cells, strict=False) if name and cell is not None}
        follows_a_header, previous = previous != number - 1, number
        if table.is_inferred and (number in grid.asides or numbers_the_columns(cells)):
            asides[number] = next(cell for cell in cells if cell is not None)
        elif follows_a_header and numbers_the_columns(cells):
            site.problems.append(
                Problem(Text("This row numbers the columns, so it is not read."), origin, warning=True)
            )
        elif problem := _not_a_record(named, cells, block, origin, is_an_aside=number in grid.asides):
            site.problems.append(problem)
        else:
            if len(named) + cells.count(None) < len(cells):
                site.problems += _unnamed(block, cells, origin, unnamed)
            if len(named) == 1:
                site.problems += _lone_id(named, block, origin)
            if named:
                table.rows.append(RawRow(named | dict(more(cells)) if more else named, origin, block.scales or None))
    if asides:
        samples = tuple(shorten(cell, 40) for cell in asides.values())[:_SAMPLES]
        site.usage.append(
            Usage("rows", table.origin, spans(asides), table.name, how=Text("captions and notes"), samples=samples)
        )


def _usage(table: RawTable, grid: Grid, block: Block) -> Iterator[Usage]:
    if grid.titles:
        samples = tuple(shorten(cell, 40) for _, cells in grid.titles for cell in cells if cell is not None)
        rows = spans(number for number, _ in grid.titles)
        yield Usage("rows", table.origin, rows, table.name, how=Text("above the header"), samples=samples[:_SAMPLES])
    for index, usage in sorted(block.usage.items()):
        cells = (cells[index] for _, cells in grid.records[:40] if index < len(cells))
        shown = dict.fromkeys(shorten(as_text(cell), 40) for cell in cells if cell is not None)
        yield replace(usage, samples=tuple(shown)[:_SAMPLES])


def _unnamed(block: Block, cells: Cells, origin: Origin, told: set[int]) -> Iterator[Problem]:
    for index, cell in enumerate(cells):
        if cell is not None and index not in block.usage and index not in told:
            told.add(index)
            message, fix = (
                Text("This column has no heading, so it is not read."),
                Text("Give each column its own heading."),
            )
            yield Problem(message, origin, str(index + 1), cell, fix, warning=True)


def _not_a_record(
    named: dict[str, Any], cells: Cells, block: Block, origin: Origin, *, is_an_aside: bool
) -> Problem | None:
    """A row of totals, or a caption."""
    identity = named.get("id", named.get("asset"))
    if identity is None and block.headings.keys().isdisjoint(_IDENTIFYING) and not is_an_aside:
        return None
    words = (
        next((cell for cell in cells if isinstance(cell, str) and not cell[0].isdigit()), "")
        if identity is None
        else identity
    )
    if isinstance(words, str) and _is_a_total(words) and not _describes_a_unit(named):
        return Problem(Text("This looks like a row of totals, so it is not read."), origin, value=words, warning=True)
    first = cells[0] if cells[0] is not None else next(cell for cell in cells if cell is not None)
    is_alone = isinstance(first, str) and len(block.usage) > 2 and cells.count(first) + cells.count(None) == len(cells)
    # Under our own headings a lone id is an asset of which nothing more is known, unless it is merged across them.
    if is_an_aside or (is_alone and (identity is None or "asset" in named or isinstance(first, Spanning))):
        return Problem(Text("This row is a caption, so it is not read."), origin, value=first, warning=True)
    return None


@lru_cache(maxsize=1024)  # a long sheet names each asset many times
def _is_a_total(words: str) -> bool:
    return _TOTAL.fullmatch(words) is not None


def _describes_a_unit(named: dict[str, Any]) -> bool:
    """A sum drawn across a sheet adds up the years too."""
    year = str(named.get("commissioned", "")).removesuffix(".0")
    is_dated = bool(year) and not (year.isdecimal() and float(year) > YEARS[-1])
    return is_dated or not named.keys().isdisjoint(("date", "bus", "type"))


def _lone_id(named: dict[str, Any], block: Block, origin: Origin) -> list[Problem]:
    if len(block.names) > 1 and isinstance(name := named.get("id"), str) and _LIKE_A_CAPTION.search(name):
        message, fix = Text("This row has only an id, and is read as one."), Text("If it is a caption, remove it.")
        return [Problem(message, origin, "id", name, fix, warning=True)]
    return []
