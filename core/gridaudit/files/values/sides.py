"""On which side of a bare limit a reading passes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from gridaudit.base.word_lists import mentions, word_lists
from gridaudit.files.values.limits import Side
from gridaudit.files.values.units import Unit

_CLEAR_MAJORITY = 0.75
_FEWEST_READINGS = 3


def side_by_words(quantity: str, unit: Unit | None) -> Side | None:
    """From what is measured: more leakage is worse, and less insulation."""
    sides: tuple[Side, ...] = ("most", "least")
    by_unit = word_lists("headings")["limit_of_units"]
    said = [side for side in sides if unit and unit.quantity in by_unit[side]]
    said = said or [side for side in sides if mentions(f"headings.limit_of_quantities.{side}", quantity)]
    return said[0] if said else None


def side_by_majority(readings: Iterable[tuple[float, float, str | None]]) -> Side | None:
    """Each reading comes with its limit and its verdict's grade. Most equipment passes, and a verdict counts thrice."""
    votes: Counter[Side] = Counter()
    for value, limit, grade in readings:
        if value != limit and grade != "watch":
            votes["most" if (value < limit) == (grade in (None, "pass")) else "least"] += 3 if grade else 1
    if votes.total() < _FEWEST_READINGS:
        return None
    side, count = votes.most_common(1)[0]
    return side if count >= _CLEAR_MAJORITY * votes.total() else None
