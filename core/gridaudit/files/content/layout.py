"""The tables on a sheet, found by shape alone: a header is the rows of words just above a run of records."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from datetime import date

from gridaudit.base.word_lists import mentions
from gridaudit.files.headings.grid import Cells, Grid, Line, cell_in, chosen_header, numbers_the_columns, words_of
from gridaudit.files.headings.header import DAY_AND_MONTH, date_in_heading, stacked
from gridaudit.files.source.raw import TITLE_ROWS, Sheet, Spanning
from gridaudit.files.values import units
from gridaudit.files.values.shapes import Shape, shape

_MOST_HEADER_ROWS = 4
_RECORDS_LOOKED_AT = 8
_LEAST_COVERED = 0.7
_LONGEST_HEADING = 150
_DATA: tuple[Shape, ...] = ("number", "date", "time")


def grids_in(sheet: Sheet, lines: Sequence[Line]) -> list[Grid]:
    """None if the sheet has no header with records under it."""
    headers = list(_headers(lines, chosen_header(sheet, lines)))
    grids: list[Grid] = []
    titles_from = 0
    for (start, end), (following, _) in zip(headers, [*headers[1:], (len(lines), 0)], strict=False):
        last = following
        while following < len(lines) and last > end and _is_sparse(lines[last - 1][1], lines[end - 1][1]):
            last -= 1  # the next table's titles
        body = lines[end:last]
        parts = stacked([cells for _, cells in lines[start:end]])
        grids.append(Grid(sheet, lines[titles_from:start], lines[start][0], parts, body, _asides(body, len(parts))))
        titles_from = last
    return _printed_pages_joined(grids)


def _headers(lines: Sequence[Line], chosen: int | None) -> Iterator[tuple[int, int]]:
    """Where each starts and ends. The first starts at the line that is `chosen`, if one is."""
    starts = range(min(len(lines), TITLE_ROWS)) if chosen is None else [chosen]
    first = next(filter(None, (_header_at(lines, start) for start in starts)), None)
    first = first or (None if chosen is None else (chosen, chosen + 1))
    if first is None:
        return
    yield first
    place, data = first[1], _data_columns(lines, first[1])
    top = lines[first[0]][1]
    while place < len(lines):
        cells = lines[place][1]
        follows_a_break = _follows_a_break(lines, place)
        may_be = follows_a_break or cells == top or not data or _is_written_out(cell_in(cells, data[0]))
        found = _header_at(lines, place) if may_be and _is_words(cells) else None
        if found and (cells == top or _is_another_header(lines, found, data, follows_a_break=follows_a_break)):
            yield found
            place, data, top = found[1], _data_columns(lines, found[1]), cells
        else:
            place += 1


def _follows_a_break(lines: Sequence[Line], place: int) -> bool:
    number, cells = lines[place - 1]
    return lines[place][0] > number + 1 or len(cells) - cells.count(None) < 2


def _is_written_out(cell: object) -> bool:
    """A CSV file has its figures as text too."""
    return isinstance(cell, str) and shape(cell) not in _DATA


def _is_another_header(
    lines: Sequence[Line], header: tuple[int, int], data: list[int], *, follows_a_break: bool
) -> bool:
    """A record with no figures has words too, but not above columns of figures."""
    below = _data_columns(lines, header[1])
    parts = stacked([cells for _, cells in lines[slice(*header)]])
    if not below or not parts.keys() >= set(below) or header[0] == 0:
        return False
    return follows_a_break or (len(data) > 1 and parts.keys() >= set(data) and len(set(parts.values())) == len(parts))


def _header_at(lines: Sequence[Line], start: int) -> tuple[int, int] | None:
    if not _is_words(lines[start][1]) or _is_a_form(lines[start][1]) or _has_dates_as_values(lines, start):
        return None
    end = start + 1
    while end < len(lines) and end - start < _MOST_HEADER_ROWS and _goes_on(lines, start, end):
        end += 1
    records = _records_from(lines, end)
    if not records:
        return None
    parts = stacked([cells for _, cells in lines[start:end]])
    used = {at for cells in records for at, cell in enumerate(cells) if cell is not None}
    if len(used & parts.keys()) < _LEAST_COVERED * len(used):
        return None
    # Words above the figures of the later records are the true header, and this was a title.
    data = _data_columns(lines, end)
    is_a_title = data and _is_words(records[0]) and all(shape(cell_in(records[0], at)) == "text" for at in data)
    return None if is_a_title and len(records) > 1 else (start, end)


def _goes_on(lines: Sequence[Line], start: int, place: int) -> bool:
    """A lower row of a header splits a heading above it, or gives units, and leaves other headings standing."""
    (above_number, above), (number, cells) = lines[place - 1], lines[place]
    new = {at: cell for at, cell in enumerate(cells) if cell is not None and cell != cell_in(above, at)}
    if number != above_number + 1 or not new:
        return False
    if all(isinstance(cell, str) and DAY_AND_MONTH.fullmatch(cell) for cell in new.values()):
        return any(map(date_in_heading, above))  # the days of the years above
    if not _are_headings(list(new.values()), may_be_times=True) or _has_dates_as_values(lines, place):
        return False
    top = lines[start][1]
    standing = [at for at, cell in enumerate(top) if cell is not None and at not in new]
    splits = [at for at in new if all(cell_in(row, at) is None for _, row in lines[start:place])]
    if _is_a_caption(cells):
        return False
    if splits and (standing or any(isinstance(cell, Spanning) for cell in above) or _filled(top) < len(splits)):
        return True
    data = _data_columns(lines, place + 1)
    return bool(data) and (len(new.keys() & data) > 0.5 * len(new) or (bool(splits) and new.keys() >= set(data)))


def _is_words(cells: Cells) -> bool:
    filled = [cell for cell in cells if cell is not None]
    words = {cell for cell in filled if isinstance(cell, str) and shape(cell) == "text"}
    return bool(words) and len(set(filled)) > 1 and _are_headings(filled, may_be_times=len(words) > 1)


def _are_headings(cells: Sequence[object], *, may_be_times: bool) -> bool:
    """Words, or a run of dates, years or times of day."""
    figures = [cell for cell in cells if shape(cell) in _DATA]
    if any(isinstance(cell, str) and len(cell) > _LONGEST_HEADING for cell in cells):
        return False
    if not figures:
        return True
    if may_be_times and len(figures) > 1 and all(map(_is_a_time, figures)):
        return len(figures) > 2 or len(figures) == len(cells)
    place = cells.index(figures[0])
    if len(figures) < 2 or list(cells[place : place + len(figures)]) != figures:
        return False
    days = [day for cell in figures if (day := date_in_heading(cell))]
    return len(days) == len(figures) and _is_in_order(days)


def _has_dates_as_values(lines: Sequence[Line], place: int) -> bool:
    """The years of installation and of overhaul look like a run of headings, but have other years under them.

    A meter's full scale, such as 2000, looks like a year too, but is the same all through.
    """
    dated = [at for at, cell in enumerate(lines[place][1]) if date_in_heading(cell)]
    under = {cell_in(cells, at) for cells in _records_from(lines, place + 1) for at in dated}
    figures = [cell for cell in under if shape(cell) in _DATA]
    return len(figures) > 1 and all(map(date_in_heading, figures))


def _is_a_time(cell: object) -> bool:
    """Of the day, or into a test, such as "10 min"."""
    unit = units.split_cell(cell)[1] if isinstance(cell, str) else None
    return shape(cell) == "time" or bool(unit and unit.quantity == "time")


def _is_in_order(days: list[date]) -> bool:
    return len(set(days)) == len(days) and days in (sorted(days), sorted(days, reverse=True))


def _is_a_form(cells: Cells) -> bool:
    """Such as "Site:" and its name, above a table."""
    first = next(cell for cell in cells if cell is not None)
    return isinstance(first, str) and first.endswith(":")


def _records_from(lines: Sequence[Line], start: int) -> list[Cells]:
    """The first few, up to the next table."""
    records: list[Cells] = []
    for place in range(start, min(len(lines), start + 4 * _RECORDS_LOOKED_AT)):
        cells = lines[place][1]
        if _filled(cells) > 1 and not numbers_the_columns(cells):
            if records and _follows_a_break(lines, place) and _is_words(cells) and not _is_words(records[-1]):
                break
            records.append(cells)
    return records[:_RECORDS_LOOKED_AT]


def _data_columns(lines: Sequence[Line], start: int) -> list[int]:
    """Those in which the records from here on hold mostly figures."""
    records = _records_from(lines, start)
    shapes = [[shape(cell_in(cells, at)) for cells in records] for at in range(max(map(len, records), default=0))]
    return [at for at, own in enumerate(shapes) if sum(map(own.count, _DATA)) >= max(1, own.count("text"))]


def _filled(cells: Cells) -> int:
    return len(cells) - cells.count(None)


def _is_a_caption(cells: Cells) -> bool:
    first = next(cell for cell in cells if cell is not None)
    return isinstance(first, str) and all(cell in (None, first) for cell in cells) and cells.index(first) < 2


def _is_sparse(cells: Cells, header: Cells) -> bool:
    return _filled(cells) < 2 or _is_a_form(cells) or (_filled(cells) < 3 < _filled(header) and _is_words(cells))


def _asides(body: Sequence[Line], width: int) -> frozenset[int]:
    """Captions among the records, and the notes and signatures under them."""
    few = max(2, width / 3)
    sparse = [line for line in body if len(line[1]) - line[1].count(None) <= few]
    found = {number for number, cells in sparse if width > 1 and _filled(cells) == 1 and _is_lone_words(cells, width)}
    for number, cells in sparse if width > 3 else ():
        if _filled(cells) > 1:
            words = words_of(cells)
            if "___" in words or _is_a_form(cells) or mentions("cells.signature", words.partition(" ")[0]):
                found.add(number)
    # Whatever is sparse and stands apart under the last full record is a note.
    for place in range(len(body) - 1, 0, -1):
        if _filled(body[place][1]) > few or width <= 3 or not _is_sparse_words(body[place][1]):
            break
        if body[place][0] > body[place - 1][0] + 1:
            found.update(number for number, _ in body[place:])
    return frozenset(found)


def _is_lone_words(cells: Cells, width: int) -> bool:
    cell = next(cell for cell in cells if cell is not None)
    return width > 2 or isinstance(cell, Spanning) or (isinstance(cell, str) and len(re.findall(r"\w+", cell)) > 3)


def _is_sparse_words(cells: Cells) -> bool:
    return shape(next(cell for cell in cells if cell is not None)) == "text" or _filled(cells) == 1


def _printed_pages_joined(grids: Sequence[Grid]) -> list[Grid]:
    """A header that comes again with no title of its own is only the top of a printed page."""
    joined: list[Grid] = []
    for grid in grids:
        last = joined[-1] if joined else None
        if last and grid.parts == last.parts and set(grid.title_texts) <= set(last.title_texts):
            lines, asides = [*last.lines, *grid.lines], last.asides | grid.asides
            joined[-1] = Grid(last.sheet, last.titles, last.row, last.parts, lines, asides)
        else:
            joined.append(grid)
    return joined
