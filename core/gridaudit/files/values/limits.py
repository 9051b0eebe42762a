"""Limits as test sheets give them: 0,5, ≤ 60, не менше 300 МОм, 450-620, ±2 %."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from gridaudit.base.word_lists import mentions, word_lists
from gridaudit.files.source.raw import CellError
from gridaudit.files.values import numbers, units

Side = Literal["least", "most"]
OPPOSITE: dict[Side, Side] = {"least": "most", "most": "least"}
_FIGURES = r"\d+(?: \d{3})*(?:[.,]\d+)*"
_RANGE = re.compile(
    rf"(?:від|от|from|between)?\s*({_FIGURES})\s*(?:[-–—÷…]|\.{{2,3}}|до|to|and)\s*({_FIGURES})\s*(\S*)"
)
_TOLERANCE = re.compile(rf"({_FIGURES})?\s*(?:±|\+/?-)\s*({_FIGURES})\s*(\S*)")
_ONE = re.compile(rf"(\D*?)(-?{_FIGURES})\s*(.*)")
_CONDITIONS = re.compile(r"\s(?:при|at|for|для)\s.*|\s*[@(*].*", re.DOTALL)
_SIDE_WORDS = rf"(?:[<>≤≥]=?|(?<!\w)(?:{word_lists('cells')['most']}|{word_lists('cells')['least']})\w*\.?(?: than)?)"
_IN_WORDS = re.compile(rf"{_SIDE_WORDS}\s*{_FIGURES}(?: ?[^\s\d,;()]+)?", re.IGNORECASE)


class Allowed(NamedTuple):
    """`bare` is a limit that does not say on which side of it a reading passes."""

    least: float | None = None
    most: float | None = None
    bare: float | None = None
    unit: units.Unit | None = None

    def on(self, side: Side | None) -> Allowed:
        if self.bare is None or side is None:
            return self
        return Allowed(self.bare, unit=self.unit) if side == "least" else Allowed(most=self.bare, unit=self.unit)

    def is_broken_by(self, value: float) -> bool:
        return (self.least is not None and value < self.least) or (self.most is not None and value > self.most)


def side_in(words: str, label: str = "") -> Side | None:
    """The side of the limit that the words name. None if they say neither, or both.

    "Below 80" is the most allowed, unless the words or their `label` say that this is what is rejected.
    """
    signs: dict[Side, str] = {"least": ">≥", "most": "<≤"}
    said = [side for side in signs if any(sign in words for sign in signs[side])]
    # "Not less than" holds "less than", so a denial is looked for first.
    said = said or [side for side in signs if mentions(f"cells.denied.{side}", words)]
    said = said or [side for side in signs if mentions(f"cells.{side}", words)]
    if len(said) != 1:
        return None
    is_denied = any(mentions(f"cells.denied.{side}", words) for side in signs)
    compares = re.search("[<>](?!=)", words) or (mentions("cells.comparing", words) and not is_denied)
    return OPPOSITE[said[0]] if compares and mentions("cells.rejecting", f"{label} {words}") else said[0]


def read_limit(cell: object, mark: numbers.Mark | None = None, label: str = "") -> Allowed | None:
    """None if the cell holds no plain limit, as when it is relative to an earlier value. `label` is its heading."""
    if not isinstance(cell, str):
        return Allowed(bare=float(cell)) if isinstance(cell, int | float) and not isinstance(cell, bool) else None
    try:
        return _limit_in(_CONDITIONS.sub("", cell.strip()[:100]).replace("−", "-"), mark, label)
    except CellError:
        return None


def limits_among(words: str) -> Iterator[tuple[str, Allowed]]:
    """Each limit in a heading or a note, with the words that give it."""
    for found in _IN_WORDS.finditer(words[:500]):
        if (limit := read_limit(found[0].rstrip("."))) and limit.bare is None:
            yield found[0], limit


def _limit_in(text: str, mark: numbers.Mark | None, label: str) -> Allowed | None:
    def number(figures: str) -> float:
        return numbers.read_number(figures, mark if numbers.is_ambiguous(figures) else None)

    if found := _RANGE.fullmatch(text):
        least, most = number(found[1]), number(found[2])
        return Allowed(least, most, unit=units.unit_of(found[3])) if least < most else None
    if found := _TOLERANCE.fullmatch(text):
        middle, spread = number(found[1] or "0"), number(found[2])
        if found[1] and found[3] == "%":
            return Allowed(units.scaled(middle, 1 - spread / 100), units.scaled(middle, 1 + spread / 100))
        return Allowed(middle - spread, middle + spread, unit=units.unit_of(found[3]))
    if not (found := _ONE.fullmatch(text)):
        return None
    before, after = found[1], found[3].split()
    side = side_in(before, label) or (side_in(after[-1], label) if after else None)
    rest = " ".join(after[:-1] if side and not side_in(before) else after)
    unit = units.unit_of(rest)
    if (rest and not unit and re.search(r"[\s\d/×]|^x$", rest)) or (before.strip() and not side):
        return None
    return Allowed(bare=number(found[2]), unit=unit).on(side)
