"""Which columns of a table make it a panel schedule. A device or a cable may be spread over several."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from gridaudit.base.word_lists import mentions, word_lists
from gridaudit.files.headings import wording
from gridaudit.files.headings.grid import Cells, Column, Grid, cell_in
from gridaudit.files.headings.names import Headings, Meaning
from gridaudit.files.source.raw import CellError
from gridaudit.files.values import notation
from gridaudit.files.values.cells import FLAGS, cell_text
from gridaudit.files.values.shapes import rough_numbers, shape
from gridaudit.site.assets import Measurement

# A parameter's `context_words` may name this.
_CONTEXT = "panel schedule"
_LEAST_SHARE, _LEAST_ROWS = 0.6, 2
_FIGURE = re.compile(r"\d+(?:[.,]\d+)?")
_LEAST_LINE_VOLTS = 300
_CURVES = ("B", "C", "D", "В", "С", "GG")


def result_meaning(headings: Headings, heading: str) -> Meaning | None:
    """The parameter, or the date, that a schedule's column holds. With no unit it has the one that forms use."""
    found = headings.meaning(Measurement.table_name, heading)
    if found and found.column != "date" and found.column not in headings.parameters:
        found = None
    if found and (found.column == "date" or found.rank <= 1):
        return found
    bare = (headings.in_context(f"{heading}, {unit}", _CONTEXT) for unit in ("Ω", "MΩ", "ms"))
    return headings.in_context(heading, _CONTEXT) or next((own for own in bare if own and own.scale == 1), found)


class PanelColumns:
    """`of` has the columns for each of ours, and `free` the rest."""

    def __init__(self, grid: Grid) -> None:
        self.grid, self.of = grid, dict[str, list[Column]]()
        self.free = [own for own in grid.columns.values() if own.parts]
        self._take("section", lambda own: own.fullness > _LEAST_SHARE and own.share(_is_a_cable) >= _LEAST_SHARE)
        self._take(
            "earth", lambda own: self._says(own, "earth") and self._says(own, "section") and own.shape == "number"
        )
        self._take("section", lambda own: self._says(own, "section") and own.shape == "number")
        if "section" not in self.of:
            return
        self._take(
            "rcd",
            lambda own: self._says(own, "rcd") and not self._is_a_test(own) and own.share(_is_an_rcd) >= _LEAST_SHARE,
        )
        self._take("rcd", lambda own: self._says(own, "rcd") and not own.filled and not self._is_a_test(own))
        self._take("device", self._is_of_the_device, every=True)
        self._take("breaking_current_ka", lambda own: own.shape == "number" and self._says(own, "breaking"))
        self._take("ring", lambda own: self._says(own, "ring"))
        self._take(
            "rating", lambda own: own.shape == "number" and self._says(own, "rating") and not self._is_a_test(own)
        )
        self._take(
            "rating",
            lambda own: (
                own.shape == "number"
                and self._says(own, "device")
                and self._quantity(own) == "current"
                and not self._is_a_test(own)
            ),
        )
        self._take("cable", lambda own: own.shape == "text" and self._says(own, "cable") and own.mean_words < 3)
        for name in ("length_m", "volts", "phases"):
            self._take(name, lambda own, name=name: self._is_a_figure(own, name))  # type: ignore[misc]
        self._take("commissioned", lambda own: own.holds_years and self._says(own, "commissioned"))
        self._take("load", lambda own: own.shape == "number" and self._quantity(own) == "power")
        self._take("board", lambda own: self._says(own, "board") and bool(own.filled))
        self._take(
            "circuit",
            lambda own: self._says(own, "circuit") and own.mean_words < 1 and not own.counts_rows and bool(own.filled),
        )
        self._take("circuit", lambda own: own.counts_rows)
        self._take("name", lambda own: own.shape == "text" and self._says(own, "name"))

    @property
    def is_a_schedule(self) -> bool:
        """Most of its rows have a cable and a small device."""
        if "section" not in self.of or not self.of.keys() & {"device", "rating"}:
            return False
        usual = [_has_a_usual_rating(self.cells(cells).get("device", "")) for cells in self.grid.sample]
        return sum(usual) >= max(_LEAST_ROWS, _LEAST_SHARE * len(usual))

    def cells(self, cells: Cells) -> dict[str, Any]:
        def text(name: str) -> str:
            own = (cell_in(cells, column.index) for column in self.of.get(name, ()))
            return " ".join(cell_text(cell) for cell in own if shape(cell) != "blank")

        def number(name: str) -> float | None:
            return next(iter(rough_numbers(text(name))), None)

        found: dict[str, Any] = {name: text(name) for name in ("board", "circuit", "name", "rcd", "commissioned")}
        found["name"] += ", ring final" * bool(text("ring"))  # only a ring has its ends measured
        found["breaking_current_ka"] = number("breaking_current_ka")
        has_a_rating = _has_a_usual_rating(text("device"))
        found["device"] = (
            f"{text('device')} {f'{number_:g} A' if (number_ := number('rating')) and not has_a_rating else ''}".strip()
        )
        volts, unit = number("volts"), wording.unit_in(self.of["load"][0].heading) if "load" in self.of else None
        found["phases"] = (3 if volts > _LEAST_LINE_VOLTS else 1) if volts else int(number("phases") or 0)
        found["cable"] = self._cable(text("cable"), text("section"), text("earth"), found["phases"])
        found |= {"length_m": number("length_m"), "load_kw": unit and (number("load") or 0) * unit.size / 1000}
        return {name: cell for name, cell in found.items() if cell}

    @staticmethod
    def is_spare(found: dict[str, Any]) -> bool:
        return "cable" not in found and ("name" not in found or mentions("notation.spare", found["name"]))

    @staticmethod
    def _cable(mark: str, section: str, earth: str, phases: int) -> str:
        """A form that gives only the sections of the live and earth conductors is for copper."""
        if not _FIGURE.fullmatch(section):
            return f"{mark} {section}".strip() if section else ""
        cores = f"{(phases or 1) + 1}x{section}+{earth if _FIGURE.fullmatch(earth) else section}"
        return f"{mark} {cores}" if notation.names_a_metal(mark) else f"{cores} Cu"

    def _is_of_the_device(self, column: Column) -> bool:
        """Its series, its standard or its rating. A bare letter may also be the method by which a cable is laid."""
        if self._says(column, "standard") or (column.shape == "text" and column.share(_is_of_a_device) >= _LEAST_SHARE):
            return True
        return self._says(column, "device") and column.share(lambda text: text.upper() in _CURVES) >= _LEAST_SHARE

    def _is_a_figure(self, column: Column, what: str) -> bool:
        return column.shape == "number" and self._says(column, what) and not self._is_a_test(column)

    def _take(self, name: str, fits: Callable[[Column], bool], *, every: bool = False) -> None:
        if name not in self.of and (found := [own for own in self.free if fits(own)][: None if every else 1]):
            self.of[name] = found
            self.free = [own for own in self.free if own not in found]

    @staticmethod
    def _says(column: Column, what: str) -> bool:
        is_general = what in ("rcd", "device", "section")
        return mentions(f"notation.columns.{what}", column.heading if is_general else column.parts[-1])

    @staticmethod
    def _is_a_test(column: Column) -> bool:
        return mentions("notation.of_a_test", column.parts[-1])

    @staticmethod
    def _quantity(column: Column) -> str | None:
        unit = wording.unit_in(column.heading)
        return unit.quantity if unit else None


def _reads(reader: Callable[[], notation.Parsed]) -> notation.Parsed:
    try:
        return reader()
    except CellError:
        return notation.Parsed(None)


def _is_a_cable(text: str) -> bool:
    return _reads(lambda: notation.read_cable(text, 1, None)).cells is not None


def _is_an_rcd(text: str) -> bool:
    return _reads(lambda: notation.read_rcd(text)).cells is not None or text.casefold() in FLAGS


def _is_of_a_device(text: str) -> bool:
    """A series, a curve, or a curve with its rating. Л-1 and B1 are designations."""
    found = _reads(lambda: notation.read_device(text))
    is_a_series = bool(found.cells and "kind" in found.cells and "rated_a" not in found.cells)
    return is_a_series or _has_a_usual_rating(text)


def _has_a_usual_rating(text: str) -> bool:
    cells = _reads(lambda: notation.read_device(text)).cells or {}
    return cells.get("rated_a") in word_lists("notation")["usual_ratings_a"] and not text.isdecimal()
