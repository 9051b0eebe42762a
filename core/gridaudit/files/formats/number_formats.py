"""What a number's format in a workbook adds to its meaning: a percent sign, or the zeros of an id."""

from __future__ import annotations

import re
from functools import lru_cache

# Quoted and escaped text, padding, colours and conditions: none of them changes the number.
_DECORATION = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_FIXED = re.compile(r"#*(0+)(?:\.(0+))?")


class _Padded:
    """`shown` is the number as the user sees it, such as 001 or 1.10, for columns of text."""

    shown: str


class _PaddedInt(_Padded, int):
    pass


class _PaddedFloat(_Padded, float):
    pass


def as_formatted(value: float, number_format: str) -> float | str:
    sections = _sections(number_format)
    place = 1 if value < 0 else 2 if value == 0 else 0
    is_percent, digits, decimals = sections[place if place < len(sections) else 0]
    if is_percent:
        return f"{100 * value:.10f}%"  # what the user sees, which the column's unit then interprets
    if (digits < 2 and not decimals) or value < 0:
        return value
    shown = f"{value:0{digits + decimals + bool(decimals)}.{decimals}f}"
    if shown == str(value) or float(shown) != value:  # rounding could make two ids one
        return value
    padded = _PaddedInt(value) if isinstance(value, int) else _PaddedFloat(value)
    padded.shown = shown
    return padded


@lru_cache(maxsize=1024)
def _sections(number_format: str) -> list[tuple[bool, int, int]]:
    """For positive, negative and zero values: whether it is a percentage, and the fixed digits around the point."""
    return [
        ("%" in section, len(fixed[1]) if fixed else 0, len(fixed[2] or "") if fixed else 0)
        for section in _DECORATION.sub("", number_format).split(";")
        for fixed in [_FIXED.fullmatch(section.strip())]
    ]
