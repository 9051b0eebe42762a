"""An owner's list of feeders to the rows of `feeders`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from gridaudit.base.problems import Origin, Problem
from gridaudit.base.text import Text
from gridaudit.base.usage import Usage
from gridaudit.base.word_lists import is_one_of, mentions, pattern, plain
from gridaudit.files.content.roles import BY_CONTENT
from gridaudit.files.content.roster import Roster
from gridaudit.files.headings import wording
from gridaudit.files.headings.grid import Cells, Column, Grid, cell_in
from gridaudit.files.source.folder import refusal
from gridaudit.files.source.raw import RawRow, RawSite, RawTable
from gridaudit.files.values.cells import FLAGS, cell_text
from gridaudit.files.values.shapes import is_ditto, rough_numbers, shape
from gridaudit.site.ratings import conductor_in
from gridaudit.site.settings import ReadingSettings

_LEAST_NAMED, _MOST_WORDS = 0.3, 6
_TEXTS = ("name", "fed_from", "feeds", "breaker", "cable", "cable_type")


def pieces(text: str) -> list[str]:
    """The names in a cell."""
    return [
        own.strip() for own in re.split(r"[;+()\n→]|,(?!\d)|(?<!\d),|\s(?:/|[–—]|і|та|и|and|&)\s", text) if own.strip()
    ]


def read_feeders(site: RawSite, table: RawTable, grid: Grid, roster: Roster) -> None:
    """Raises `InputError` unless it says where each feeder starts, and where it ends or what is on it."""
    roles = _Columns(grid, roster)
    has_starts = roles.of.keys() & {"fed_from", "section"} or all(map(_is_a_busbar, set(grid.captions.values())))
    if not has_starts or not (roles.of.keys() & {"feeds", "breaker"} or roles.through):
        raise refusal("The sheet has no columns for where a feeder starts and ends.", grid.origin, "Add them.")
    headings, above = {name: own.heading for name, own in roles.of.items()}, ""
    links = set[tuple[str, str]]()
    for number, cells in grid.records:
        found, origin = roles.cells(cells), Origin(grid.origin.file, None, grid.origin.sheet, number, None, headings)
        start, section = found.pop("fed_from", ""), found.pop("section", "")
        if section and start and section != start and (start, section) not in links and roster.is_named(start):
            links.add((start, section))
            table.rows.append(RawRow({"fed_from": start, "feeds": section}, origin))
        elif section and start and not roster.is_named(start) and not _is_a_busbar(start):
            section = f"{start} {section}"
        caption = grid.captions[number] if _is_a_busbar(grid.captions[number]) else ""
        above = section or (above if is_ditto(start) else start) or caption or above
        is_a_total = any(is_one_of("cells.total", found.get(name, "")) for name in ("feeds", "name"))
        if above and not is_a_total and found.keys() & {"feeds", "through", "breaker", "cable"}:
            if state := roles.unknown_state(cells):
                message, fix = Text("This state is not known, so it is taken as closed."), Text("Write open or closed.")
                site.problems.append(Problem(message, origin, headings["closed"], state, fix, warning=True))
            table.rows.append(RawRow({"fed_from": above, **found}, origin))
    used = {**dict.fromkeys(roles.through, "through"), **{own: name for name, own in roles.of.items()}}
    site.usage += [
        Usage("column", grid.origin, own.heading, table.name, used.get(own), BY_CONTENT if own in used else None)
        for own in grid.columns.values()
    ]


def read_supplies(site: RawSite, register: Grid, designations: Column, roster: Roster) -> None:
    """Takes a register's column of what feeds each asset as a list of feeders, if it mostly names other assets."""
    columns = (own for own in register.columns.values() if mentions("headings.roles.from", own.heading))
    if (
        supplies := next((own for own in columns if own.fullness > 0.5 and own.share(roster.is_named) > 0.5), None)
    ) is None:
        return
    table, place = RawTable("feeders", register.origin, reading=ReadingSettings(), is_inferred=True), register.origin
    headings = {"fed_from": supplies.heading, "feeds": designations.heading}
    for number, cells in register.records:
        start, end = (cell_in(cells, own.index) for own in (supplies, designations))
        if "blank" not in (shape(start), shape(end)):
            origin = Origin(place.file, None, place.sheet, number, None, headings)
            table.rows += [
                RawRow({"fed_from": own, "feeds": cell_text(end)}, origin) for own in pieces(cell_text(start))[:1]
            ]
    # A list of feeders that gives a busbar's loads already counts the consumers that the register puts on it.
    listed = (row.cells for own in site.tables if own.name == table.name for row in own.rows)
    loaded = {plain(cell_text(own.get("fed_from"))) for own in listed if any(name.startswith("peak_") for name in own)}
    feeding = loaded | {plain(row.cells["fed_from"]) for row in table.rows}
    table.rows[:] = [
        row for row in table.rows if plain(row.cells["feeds"]) in feeding or plain(row.cells["fed_from"]) not in loaded
    ]
    site.tables.append(table)
    site.usage[:] = [
        replace(own, table=table.name, used_as="fed_from", how=BY_CONTENT, guess=None)
        if (own.kind, own.origin.file, own.origin.sheet, own.name)
        == ("column", place.file, place.sheet, supplies.heading)
        else own
        for own in site.usage
    ]


def _is_a_busbar(text: str) -> bool:
    return mentions("feeders.busbar", text)


class _Columns:
    def __init__(self, grid: Grid, roster: Roster) -> None:
        self._roster, self.of = roster, dict[str, Column]()
        filled = [own for own in grid.columns.values() if own.filled and not own.counts_rows]
        self._remarks = [own for own in filled if mentions("headings.roles.remark", own.heading)]
        self._free = [own for own in filled if not self._says(own, "aside") or self._says(own, "state")]
        texts = [own for own in self._free if own.shape == "text"]
        self._take("closed", (own for own in self._free if self._says(own, "is_open") and own.share(_is_a_flag) == 1))
        self._holds_flags = "closed" in self.of
        self._take("closed", (own for own in texts if self._says(own, "state") and own.share(_state_is_known) >= 0.6))
        # On any other sheet "Н.В." is "not found", so a column that holds nothing else seems empty.
        blank = (own for own in grid.columns.values() if not own.filled and self._says(own, "state"))
        for own in (own for own in blank if any(_says_open(cell_text(cell)) for cell in own.cells)):
            self.of.setdefault("closed", own)
        for name, role in (("fed_from", "from"), ("feeds", "to")):
            ends = [own for own in texts if mentions(f"headings.roles.{role}", own.heading)]
            self._take(name, iter(sorted(ends, key=lambda own: -own.fullness // 0.3)))
        self._take(
            "section", (own for own in filled if self._says(own, "section") and len(set(own.texts)) < len(own.texts))
        )
        self._take("closed", (own for own in texts if own.share(_state_is_known) == 1 and own.mean_words < 3))
        self._take("cable_type", (own for own in texts if own.share(lambda text: conductor_in(text, None)) >= 0.5))
        self._take_figures()
        self.through = [
            own
            for own in self._free
            if own.shape == "text" and own.mean_words < _MOST_WORDS and own.share(self._names) >= _LEAST_NAMED
        ]
        # A column that repeats a few assets says what feeds each row.
        self._take("fed_from", (own for own in self.through if 2 * len(set(own.texts)) <= len(own.texts)))
        self.through = [own for own in self.through if own in self._free]
        others = [own for own in texts if own not in self.through]
        self._take("breaker", (own for own in texts if self._says(own, "breaker")))
        self._take(
            "cable", (own for own in others if self._says(own, "cable") and len(set(own.texts)) == len(own.texts))
        )
        self.through = [own for own in self.through if own in self._free]
        self._labels = [own for own in others if own in self._free and self._says(own, "name")]
        self._take("name", iter(self._labels))

    def cells(self, cells: Cells) -> dict[str, Any]:
        def text(column: Column) -> str:
            cell = cell_in(cells, column.index)
            return "" if shape(cell) == "blank" else " ".join(cell_text(cell).split())

        found: dict[str, Any] = {name: text(self.of[name]) for name in _TEXTS if name in self.of}
        found["name"] = "; ".join(filter(None, map(text, self._labels)))
        found["through"] = "; ".join(filter(None, map(text, self.through)))
        if (own := self.of.get("section")) and (section := text(own)):
            found["section"] = f"{section} {own.parts[-1]}" if len(section) < 4 else section
        for name in self.of.keys() & {"length_m", "peak_kw", "peak_kva", "peak_a", "loss_per_hour", "fault_ka"}:
            if len(figures := rough_numbers(cell_in(cells, self.of[name].index))) == 1 and figures[0] > 0:
                found[name] = figures[0] * _scale(name, self.of[name])
        if self._holds_flags:
            is_open = FLAGS.get(text(self.of["closed"]).casefold(), False)
        elif "closed" in self.of:
            is_open = _says_open(cell_text(cell_in(cells, self.of["closed"].index)))
        else:
            said = (
                *map(text, self._remarks),
                found["name"],
                found.get("feeds", ""),
                found.get("breaker", ""),
                found["through"],
            )
            is_open = any(mentions("feeders.open_in_a_remark", own) for own in said)
        return {name: cell for name, cell in sorted(found.items()) if cell} | {"closed": not is_open}

    def unknown_state(self, cells: Cells) -> str | None:
        cell = cell_in(cells, self.of["closed"].index) if "closed" in self.of and not self._holds_flags else None
        return None if shape(cell) == "blank" or _state_is_known(cell_text(cell)) else cell_text(cell)

    def _take_figures(self) -> None:
        numbers = [own for own in self._free if own.shape == "number"]
        self._take("loss_per_hour", (own for own in numbers if self._says(own, "loss")))
        self._take("length_m", (own for own in numbers if self._says(own, "length")))
        self._take("fault_ka", (own for own in numbers if self._says(own, "fault") and _quantity(own) == "current"))
        loads = [own for own in numbers if not mentions("headings.roles.rated_figure", own.heading)]
        self._take("peak_kw", (own for own in loads if _quantity(own) == "power"))
        loads = [own for own in loads if self._says(own, "load") and not self._says(own, "no_load")]
        self._take("peak_kva", (own for own in loads if _quantity(own) == "apparent power"))
        self._take("peak_a", (own for own in loads if _quantity(own) == "current"))

    def _take(self, name: str, candidates: Iterator[Column]) -> None:
        if name not in self.of and (column := next((own for own in candidates if own in self._free), None)):
            self.of[name] = column
            self._free.remove(column)

    def _names(self, text: str) -> bool:
        return any(map(self._roster.is_named, [text, *pieces(text)]))

    @staticmethod
    def _says(column: Column, what: str) -> bool:
        return mentions(f"feeders.columns.{what}", column.parts[-1])


def _says_open(text: str) -> bool:
    """The first word of a state counts: "closed, opens on loss of supply"."""
    return mentions("feeders.open", text) and not (
        pattern("feeders.closed").match(plain(text)) and not pattern("feeders.open").match(plain(text))
    )


def _is_a_flag(text: str) -> bool:
    return text.casefold() in FLAGS


def _state_is_known(text: str) -> bool:
    return text.casefold() not in ("no", "yes") and (mentions("feeders.open", text) or mentions("feeders.closed", text))


def _quantity(column: Column) -> str | None:
    unit = wording.unit_in(column.heading)
    return unit.quantity if unit else None


def _scale(name: str, column: Column) -> float:
    """To metres, kW, kVA, A, kA or whole units of money."""
    if name == "loss_per_hour":
        return 1000.0 if mentions("feeders.thousands", column.heading) else 1.0
    unit = wording.unit_in(column.heading)
    if name == "length_m":
        return 1000.0 if plain(column.heading).endswith(("km", "км")) else 1.0
    return unit.size / (1 if name == "peak_a" else 1000) if unit else 1.0
