"""Advice that an engineer has set aside for a time."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

from gridaudit.base.actions import Action
from gridaudit.base.problems import Problem, suggest
from gridaudit.site.columns import Row, column
from gridaudit.site.model import Site


class Waiver(Row):
    """Advice that is set aside until a date: one rule's, or all advice of one action. The report shows it."""

    table_name = "waivers"
    title = "Waivers"

    subject: str = column("Subject", ..., help="An id, or site.")
    rule: str | None = column("Rule")
    action: Action | None = column("Action")
    reason: str = column("Why", ...)
    expires: date = column("Expires", ..., help="The last day on which it holds.")
    approved_by: str | None = column("Approved by")

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        for waiver in site.rows(cls):
            if waiver.subject != "site" and waiver.subject not in site.by_id:
                yield waiver.problem("subject", "Unknown id.", suggest(waiver.subject, site.by_id, "Correct it."))
            if not (waiver.rule or waiver.action):
                yield waiver.problem("rule", "A waiver must say what it waives.", "Give a rule or an action.")
