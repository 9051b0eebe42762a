"""Dates as people type them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from typing import Literal

from gridaudit.base.text import Text
from gridaudit.base.word_lists import word_lists
from gridaudit.files.source.raw import CellError

Order = Literal["day_first", "month_first"]
YEARS = range(1850, 2201)
_AFTER = re.compile(r"(?:[T ]+\d{1,2}:\d\d[\d:.]*(?: ?[AP]M|Z|[+-]\d\d:?\d\d)?| ?(?:р|г|року|рік)\.?)$", re.IGNORECASE)
_YEAR_FIRST = re.compile(r"(\d{4})([-./]?)(\d\d?)\2(\d\d?)")
_YEAR_LAST = re.compile(r"(\d\d?)([-./])(\d\d?)\2(\d{4})")
_SHORT_YEAR = re.compile(r"(\d\d?[./]\d\d?[./]|\d\d?[ -][^\W\d]{3,}\.?[ -]|[^\W\d]{3,}(?:-| ?['’])|['’])(\d\d)")
_ROUGHLY = re.compile(r"^(?:c|ca|circa|approx|about|~|≈|бл|близько|прибл|ок|около)\.? ?(?=\d{4}$)", re.IGNORECASE)
# No equipment is as old, and no record as far ahead, as the other century would make these.
_THIS_CENTURY, _LAST_CENTURY = range(41), range(50, 100)
_TWO_YEARS = re.compile(r"(\d{4}) ?\((\d{4})\)")
_DAY = r"(\d\d?)(?:st|nd|rd|th)?"
_NAMED = re.compile(rf"(?:{_DAY}[ -]([^\W\d]{{3,}})\.?|([^\W\d]{{3,}})\.?(?: {_DAY})?),?[ -](\d{{4}})")
_AMONG_WORDS = re.compile(
    r"(?<![\w./-])(\d\d?[./]\d\d?[./](?:\d{4}|\d\d)|\d{4}-\d\d-\d\d|\d\d[./]\d{4}"
    rf"|(?:{_DAY}[ -])?[^\W\d]{{3,9}}[ -]\d{{4}})(?!\d)"
)
_MONTH_AND_YEAR = re.compile(r"(\d\d)[./](\d{4})")
_SERIALS = range(18_264, 73_051)  # a spreadsheet's numbers for the days of 1950 to 2099
_SPREADSHEET_DAY_ZERO = date(1899, 12, 30)


def read_date(cell: object, order: Order | None = None, two_years: str | None = None) -> date:
    if isinstance(cell, date):
        found = cell.date() if isinstance(cell, datetime) else cell
        # A year typed into a cell formatted for dates is stored as that many days after 1900.
        if isinstance(cell, datetime) and (serial := (found - _SPREADSHEET_DAY_ZERO).days) in YEARS:
            found = date(serial, 1, 1)
    else:
        try:
            found = date(*_parts(_bare(cell), order, two_years))
        except CellError:
            raise
        except ValueError:
            fix = Text("Write it like 2020-04-23 or 23.04.2020, with the year in full, or give a year alone.")
            raise CellError("This is not a date.", fix) from None
    if found.year not in YEARS:
        raise CellError("The year is outside 1850 to 2200.", "Correct it.")
    return found


def orders_shown(cells: Iterable[object], *, dotted: bool) -> set[Order]:
    orders: set[Order] = set()
    for cell in {cell for cell in cells if isinstance(cell, str)}:
        if parts := _YEAR_LAST.fullmatch(_bare(cell)):
            first, second = int(parts[1]), int(parts[3])
            if min(first, second) <= 12 < max(first, second) and (parts[2] == ".") == dotted:
                orders.add("day_first" if first > 12 else "month_first")
    return orders


def _bare(cell: object) -> str:
    """Without a time or the word for year, and with its year in full."""
    text = _AFTER.sub("", str(cell).strip()[:60].removesuffix(".0").rstrip("*"))
    text = _ROUGHLY.sub("", text)
    if found := _SHORT_YEAR.fullmatch(text):
        century = "20" if int(found[2]) in _THIS_CENTURY else "19" if int(found[2]) in _LAST_CENTURY else ""
        return re.sub(" ?['’]", " ", found[1]).lstrip() + century + found[2]
    return f"19{text}" if len(text) == 2 and text.isdecimal() and int(text) in _LAST_CENTURY else text


def is_a_date(text: str) -> bool:
    """In whichever order its day and month are."""
    try:
        return bool(read_date(text, "day_first"))
    except CellError:
        return False


def dates_among(words: str) -> list[str]:
    """The dates in a title or a remark, as they are written."""
    return [found[1] for found in _AMONG_WORDS.finditer(words[:500]) if is_a_date(found[1])]


def _parts(text: str, order: Order | None, two_years: str | None) -> tuple[int, int, int]:
    if len(text) == 4:
        return int(text), 1, 1
    if text.isdigit() and int(text) in _SERIALS:
        return (_SPREADSHEET_DAY_ZERO + timedelta(days=int(text))).timetuple()[:3]
    if parts := _MONTH_AND_YEAR.fullmatch(text):
        return int(parts[2]), int(parts[1]), 1
    if (parts := _YEAR_FIRST.fullmatch(text)) and (parts[2] or len(text) == 8):
        return int(parts[1]), int(parts[3]), int(parts[4])
    if parts := _YEAR_LAST.fullmatch(text):
        first, second = int(parts[1]), int(parts[3])
        # With dots the day comes first, unless the column or the setting says otherwise of dotted dates too.
        if order is None and parts[2] != "." and first != second and max(first, second) <= 12:
            raise CellError(
                "The day or the month may come first, and nothing in the column settles it.",
                "Set reading.date_order to day_first or month_first.",
                ambiguous=True,
            )
        month_first = second > 12 or (order == "month_first" and first <= 12)
        return (int(parts[4]), first, second) if month_first else (int(parts[4]), second, first)
    if parts := _TWO_YEARS.fullmatch(text):
        if two_years is None:
            raise CellError(
                "This holds two years, such as a rebuild and the original installation.",
                "Keep the one that its age counts from, or set reading.two_years to first or bracketed.",
            )
        return int(parts[1 if two_years == "first" else 2]), 1, 1
    if parts := _NAMED.fullmatch(text):
        name = (parts[2] or parts[3]).casefold()
        months = enumerate(word_lists("cells")["months"], start=1)
        month = next((number for number, names in months if re.fullmatch(names, name)), 0)
        return int(parts[5]), month, int(parts[1] or parts[4] or 1)
    raise ValueError(text)
