"""Panel schedules in their owner's own layout, to the rows of `circuits` with the boards and supplies they imply."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import PurePath
from statistics import median_low
from typing import Any

from gridaudit.base.problems import Origin, Problem
from gridaudit.base.text import Text
from gridaudit.base.usage import Usage
from gridaudit.base.word_lists import is_one_of, mentions, word_lists
from gridaudit.files.content.panel_columns import PanelColumns, result_meaning
from gridaudit.files.content.roles import BY_CONTENT
from gridaudit.files.content.roster import Roster
from gridaudit.files.headings.grid import Grid, cell_in
from gridaudit.files.headings.names import Headings
from gridaudit.files.source.raw import CellError, RawRow, RawSite, RawTable
from gridaudit.files.values import notation
from gridaudit.files.values.dates import dates_among
from gridaudit.files.values.shapes import rough_numbers
from gridaudit.site.assets import Measurement
from gridaudit.site.circuits import Circuit
from gridaudit.site.settings import ReadingSettings

_SYSTEM = re.compile(r"\b(?:[TТ]N(?:-?[CС])?(?:-?S)?|[TТ]{2})\b")
_SUPPLY_LOOP = re.compile(r"\b(?:Ze|Zdb|Zs at (?:DB|board))[\WΩ]{0,8}(\d+(?:[.,]\d+)?)")
_DATE = "tested"
_MOST_SUPPLY_LOOP_OHM, _USUAL_KV = 2, 0.4


def read_schedules(
    site: RawSite, schedules: Sequence[PanelColumns], roster: Roster, headings: Headings, reading: ReadingSettings
) -> None:
    tables, titles = [], dict[str, str]()
    for own in schedules:
        table = RawTable(
            Circuit.table_name, own.grid.sheet.origin, list(_rows(own, headings)), reading, is_inferred=True
        )
        table.recognised |= {name: name for name in ("device", "rcd", "cable", "load")}
        for row in table.rows:
            # The register may list the board as a piece of equipment.
            row.cells["board"] += " (0.4 kV)" * roster.is_named(row.cells["board"])
            titles[row.cells["board"]] = own.grid.surroundings
        tables.append(table)
        site.usage += _usage(own)
    rows = [row for table in tables for row in table.rows]
    _give_ids(rows, lambda name: roster.is_named(name) or name in titles)
    fed = _join_boards(rows, list(titles))
    site.tables += tables
    for board in (own for own in titles if own not in fed):
        _add_supply(site, board, titles[board], [row for row in rows if row.cells["board"] == board], headings)


def _rows(columns: PanelColumns, headings: Headings) -> Iterator[RawRow]:
    grid = columns.grid
    others = {f"{own.index}: {own.heading}": own for own in columns.free}
    named = {name: own[0].heading for name, own in columns.of.items()}
    for key, column in others.items():
        ways = [column.parts[-1], " ".join(column.parts[-2:])] if column.parts else []
        named[key] = next((way for way in ways if result_meaning(headings, way)), column.heading)
    board, dates = (
        "",
        [own for text in grid.title_texts if mentions("notation.tested", text) for own in dates_among(text)],
    )
    has_dates = any(own.shape == "date" for own in others.values())
    named[_DATE] = "date"
    for number, cells in grid.records:
        found = columns.cells(cells)
        board = found.pop("board", "") or (board if "board" in columns.of else "") or _board_of(grid, number)
        if found.keys() >= {"device", "cable"} or (found.keys() & {"device", "cable"} and not columns.is_spare(found)):
            found |= {key: cell for key, own in others.items() if (cell := cell_in(cells, own.index)) is not None}
            found = {**found, _DATE: dates[0]} if dates and not has_dates else found
            yield RawRow(
                {**found, "board": board}, Origin(grid.origin.file, None, grid.origin.sheet, number, None, named)
            )


def _board_of(grid: Grid, number: int) -> str:
    names = (grid.captions[number].partition(",")[0], grid.origin.sheet or "", PurePath(grid.origin.file).stem)
    return next(
        own.strip()[:60]
        for own in names
        if own.strip() and (own is names[2] or not is_one_of("headings.any_sheet", own))
    )


def _usage(columns: PanelColumns) -> Iterator[Usage]:
    grid, table = columns.grid, Circuit.table_name
    used = {column: name for name, own in columns.of.items() for column in own}
    yield Usage("sheet", grid.sheet.origin, grid.sheet.name, table, table, BY_CONTENT)
    for own in grid.columns.values():
        yield Usage("column", grid.origin, own.heading, table, used.get(own), BY_CONTENT if own in used else None)


def _give_ids(rows: Sequence[RawRow], is_taken: Callable[[str], bool]) -> None:
    """A designation such as Л-4 is the id. A bare number, or one that several boards use, gets its board's name."""
    counts, numbers, given = Counter(row.cells.get("circuit") for row in rows), Counter[str](), Counter[str]()
    for row in rows:
        own, board = row.cells.get("circuit", ""), row.cells["board"]
        numbers[board] += 1
        stands_alone = counts[own] == 1 and re.match(r"[^\W\d]", own) and not is_taken(own)
        name = own if stands_alone else f"{board}/{own or numbers[board]}"
        given[name] += 1
        row.cells["id"] = name if given[name] == 1 else f"{name} #{given[name]}"


def _join_boards(rows: Sequence[RawRow], boards: Sequence[str]) -> dict[str, str]:
    """A circuit feeds the board that its name holds. Returns the board above each that is fed."""
    origin = rows[0].origin if rows else Origin("")
    roster = Roster(
        [
            RawTable(
                "buses", origin, [RawRow({"id": own.removesuffix(" (0.4 kV)"), "board": own}, origin) for own in boards]
            )
        ]
    )
    above: dict[str, str] = {}
    for row in rows:
        match, board = roster.find(row.cells.get("name", ""), loosely=True), row.cells["board"]
        way = [board]
        while way[-1] in above:
            way.append(above[way[-1]])
        if match and (fed := match.row.cells["board"]) not in (*above, *way):
            above[fed], row.cells["feeds"] = board, fed
    return above


def _loops_less_the_cable(row: RawRow, headings: Headings) -> Iterator[float]:
    try:
        cable = notation.read_cable(row.cells.get("cable"), row.cells.get("phases"), None).cells
    except CellError:
        return
    if cable and cable["material"] and "length_m" in row.cells:
        ohm_mm2 = word_lists("nameplates")["ohm_mm2_per_km"][cable["material"]] * row.cells["length_m"] / 1000
        for key, cell in row.cells.items():
            meaning = result_meaning(headings, (row.origin.headings or {}).get(key, key))
            if meaning and headings.unit(Measurement.table_name, meaning.column) == "Ω":
                for ohm in rough_numbers(cell):
                    yield ohm * meaning.scale - ohm_mm2 * (1 / cable["section_mm2"] + 1 / cable["earth_mm2"])


def _add_supply(site: RawSite, board: str, title: str, rows: Sequence[RawRow], headings: Headings) -> None:
    origin = replace(rows[0].origin, row=None, headings=None)
    bus: dict[str, Any] = {"id": board, "kv": _USUAL_KV, "earthing": (system := _SYSTEM.search(title)) and system[0]}
    stated = _SUPPLY_LOOP.search(title)
    beyond = [ohm for row in rows for ohm in _loops_less_the_cable(row, headings)]
    loop_ohm = rough_numbers(stated[1])[0] if stated else round(median_low(beyond or [0]), 3)
    source: dict[str, Any] = {"id": f"{board} (supply)", "bus": board}
    if is_known := 0 < loop_ohm <= _MOST_SUPPLY_LOOP_OHM:
        source["loop_impedance_ohm"] = loop_ohm
    site.tables += [
        RawTable(name, origin, [RawRow(cells, origin)]) for name, cells in (("buses", bus), ("sources", source))
    ]
    message = Text("No circuit feeds {board}, so it is taken as an intake at 0.4 kV.", board=board)
    if is_known and not stated:
        message = Text(
            "{intake} By the loops measured on its circuits, less their cables, its own is {loop} Ω.",
            intake=message,
            loop=loop_ohm,
        )
    site.problems.append(Problem(message, origin, warning=True))
