"""The engineer's own decisions: work pinned to a year, or forbidden."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from gridaudit.base.problems import raise_on_errors, suggest
from gridaudit.base.text import Text
from gridaudit.contract.options import Option
from gridaudit.files.source.answers import ANSWERS_FILE
from gridaudit.site.model import Site
from gridaudit.site.planning import PlanDecision


class Pin(NamedTuple):
    """The user's order that one of `options` be done: in `year`, counted from 0, or with None in any year."""

    row: PlanDecision
    options: Sequence[Option]
    year: int | None

    @property
    def subject(self) -> str:
        return self.row.asset or self.options[0].subject


class Orders(NamedTuple):
    """The user's pins and bans.

    `years` holds those left open to each option that a decision touches, and `reasons` says why an option has none.
    """

    pins: list[Pin]
    years: dict[str, set[int]]
    reasons: dict[str, Text]


def orders(site: Site, options: Sequence[Option], plan_years: int) -> Orders:
    """The site's plan decisions, applied to these options. Raises `InputError` for an option that does not exist."""
    ids, found = {option.id for option in options}, Orders([], {}, {})
    rows = [row for row in site.rows(PlanDecision) if row.option in ids or not _was_made_on_the_page(row)]
    raise_on_errors(
        row.problem("option", "Unknown option.", suggest(row.option, ids, "A plan's result.json lists them."))
        for row in rows
        if row.option and row.option not in ids
    )
    for row in rows:
        year = row.plan_year(site)
        named = [option for option in options if _names(row, option)]
        if row.decision == "pin":
            found.pins.append(Pin(row, named, None if year is None else year - 1))
            allowed, words = (
                set(range(plan_years)) if year is None else {year - 1},
                Text("You pinned it to a year after the plan."),
            )
        else:
            allowed, words = set() if year is None else set(range(plan_years)) - {year - 1}, Text("You ruled it out.")
        for option in named:
            found.years[option.id] = found.years.get(option.id, set(range(plan_years))) & allowed
            if not found.years[option.id]:
                found.reasons[option.id] = Text("{why} {reason}", why=words, reason=row.reason) if row.reason else words
    return found


def _was_made_on_the_page(row: PlanDecision) -> bool:
    """True of a decision from the page. It outlives its option once the work is done, and is then passed over."""
    return row.origin is not None and row.origin.file == ANSWERS_FILE


def _names(row: PlanDecision, option: Option) -> bool:
    if row.option:
        return row.option == option.id
    return row.asset == option.subject and row.action in (None, option.action)
