"""What the columns of a log of defects are, and whether each defect is mended."""

from __future__ import annotations

import re
from typing import Any

from gridaudit.base.text import Text
from gridaudit.base.word_lists import is_one_of, plain, word_lists
from gridaudit.files.content.roles import BY_CONTENT, Roles
from gridaudit.files.headings.grid import Cells, Column, Grid, cell_in, words_of
from gridaudit.files.headings.names import IGNORE
from gridaudit.files.values.cells import cell_text, read_status
from gridaudit.files.values.dates import dates_among
from gridaudit.files.values.shapes import shape

_SEVERITIES = ("critical", "high", "medium", "low")
_KEY = re.compile(r"(?<!\w)([^\W_]{1,3}) ?[-–—=:] ?([^\W\d][^,;.]{2,40}?)(?=[,;.(]| [^\W_]{1,3} ?[-–—=:]|$)")


def severity_in(text: str) -> str | None:
    words, stems = plain(text).replace(" ", "_"), word_lists("cells")["choices"]
    for form in (words, words.partition("_")[2], words.partition("_")[0]):  # such as "2 - high" and "P1 (24 h)"
        if found := next((own for own in _SEVERITIES if form == own or re.match(f"{own}_|{stems[own]}", form)), None):
            return found
    return None


def is_of_severities(column: Column) -> bool:
    return column.shape == "text" and column.mean_words < 3 and column.share(severity_in) >= 0.6


def is_of_statuses(column: Column) -> bool:
    is_short = column.shape == "text" and column.mean_words < 4
    return is_short and column.share(read_status) >= 0.6 and column.share(lambda text: read_status(text) == "done") > 0


def find_text(roles: Roles) -> None:
    """The longest sentences that are not about the remedy."""
    named = [own for own in roles.all_of("defect") if roles.rank_of(own, "defect") <= 1 or own.shape == "text"]
    free = [own for own in roles.free if own.shape == "text" and own.fullness > 0.5 and own.mean_words >= 1]
    found = [own for own in (*named, *free) if own in named or not (roles.says(own, "remedy") or is_of_statuses(own))]

    def merit(column: Column) -> tuple[bool, bool, bool, float]:
        is_worded = roles.says(column, "defect") and not roles.says(column, "not_the_defect")
        return roles.rank_of(column, "defect") <= 1, is_worded, not roles.says(column, "remark"), column.mean_words

    if found:
        roles.give(max(found, key=merit), "defect")


class DefectCells:
    """Gives a row its severity, status and closing date, from whichever columns and words tell them."""

    def __init__(self, roles: Roles, *, is_an_owners_log: bool) -> None:
        self._key = _key_to_severities(roles.grid)
        graded = [
            own
            for own in (*roles.all_of("severity"), *roles.free)
            if is_of_severities(own) or self._is_keyed(roles, own)
        ]
        for column in graded[:1]:
            roles.give(column, "severity")
        statuses = [own for own in roles.free if _tells_the_status(roles, own)]
        closings = [own for own in roles.free if own not in statuses and _is_of_closings(roles, own)]
        closings.sort(key=lambda column: column.shape != "date")
        for name, found in (("status", statuses), ("closed", closings)):
            if found and not roles.of(name):
                roles.give(found.pop(0), name)
        telling = [*roles.all_of("status"), *statuses, *roles.all_of("closed"), *closings]
        if any(own.shape == "date" for own in telling):  # beside a closing date, a comment does not decide
            telling = [
                own for own in telling if own.shape == "date" or own.mean_words < 2 or own.share(read_status) >= 0.9
            ]
        if not telling:
            telling = [own for own in roles.free if roles.says(own, "remedy") or roles.says(own, "remark")]
            telling = [own for own in telling if own.share(lambda text: read_status(text) == "done")] or _later_dates(
                roles
            )
        for column in (own for own in telling if own.index not in roles.meanings):
            roles.mark(column, IGNORE, Text("it tells whether the defect is mended"))
        for column in (own for own in roles.all_of("status") if own.index not in {one.index for one in telling}):
            roles.take_back(column)
        plans = [own for own in roles.free if roles.says(own, "deadline") or roles.says(own, "remedy")]
        self._plans = [] if roles.of("planned") else [column.index for column in plans]
        self._telling = [column.index for column in telling]
        self._blank_is_open = is_an_owners_log and any(column.filled for column in telling)
        self._severity, self._text = (own.index if (own := roles.of(name)) else None for name in ("severity", "defect"))

    def _is_keyed(self, roles: Roles, column: Column) -> bool:
        return roles.says(column, "severity") and column.share(lambda text: plain(text) in self._key) >= 0.6

    def __call__(self, cells: Cells) -> dict[str, Any]:
        found: dict[str, Any] = {}
        if self._severity is not None and (text := cell_text(cell_in(cells, self._severity))):
            severity = self._key.get(plain(text)) or severity_in(text)
            found |= {"severity": severity} if severity else {}
        if planned := "; ".join(filter(None, (cell_text(cell_in(cells, index)) for index in self._plans))):
            found["planned"] = planned
        told = [cell for index in self._telling if shape(cell := cell_in(cells, index)) != "blank"]
        statuses = ["done" if cell in ("+", "✓") else read_status(cell) for cell in told if shape(cell) == "text"]
        status = next(filter(None, statuses), None)
        days = [cell for cell in told if shape(cell) != "text"]
        days += [
            day for cell in told if isinstance(cell, str) and read_status(cell) == "done" for day in dates_among(cell)
        ]
        if self._text is not None and is_one_of("cells.no_defect", cell_text(cell_in(cells, self._text))):
            status = "done"
        if status or days:
            is_understood = status or not statuses
            found |= {"closed": days[0] if days else None} | ({"status": status} if is_understood else {})
        elif self._blank_is_open:  # a log that closes its other defects would have closed this one
            found["status"] = "open"
        return found


def _tells_the_status(roles: Roles, column: Column) -> bool:
    if roles.says(column, "status") and column.shape == "text":
        return True
    return is_of_statuses(column) and not any(roles.says(column, what) for what in ("deadline", "remedy", "remark"))


def _is_of_closings(roles: Roles, column: Column) -> bool:
    is_worded = roles.says(column, "closing") and not any(roles.says(column, what) for what in ("deadline", "person"))
    return is_worded and (column.shape == "date" or column.share(read_status) >= 0.5)


def _later_dates(roles: Roles) -> list[Column]:
    """Under a heading in any language, a second date that only some defects have is that of their mending."""
    found = [own for own in roles.free if own.shape == "date" and own.fullness < 1 and not roles.says(own, "deadline")]
    for column in found if len(found) == 1 else ():
        roles.give(column, "closed", BY_CONTENT)
    return roles.all_of("closed")


def _key_to_severities(grid: Grid) -> dict[str, str]:
    """From a note such as "1 – аварійний, 2 – значний"."""
    notes = [*grid.title_texts, *(words_of(cells) for number, cells in grid.lines if number in grid.asides)]
    notes += [column.heading for column in grid.columns.values()]
    pairs = ((mark, severity_in(words)) for note in notes for mark, words in _KEY.findall(note))
    key = {plain(mark): severity for mark, severity in pairs if severity}
    gravest = [mark for mark, severity in key.items() if severity == "critical"]
    return key | dict.fromkeys(gravest[1:], "high")  # "urgent", under "emergency"
