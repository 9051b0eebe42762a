"""Applying waivers to the rules that fired."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Literal, NamedTuple

from gridaudit.advice.model import Reason
from gridaudit.site.model import Site
from gridaudit.site.waivers import Waiver


class Waived(NamedTuple):
    """A waiver, and the reasons that it matches. Only an `active` one withholds them."""

    waiver: Waiver
    state: Literal["active", "expired", "unused"]
    reasons: Sequence[Reason]


def waive(fired: Sequence[tuple[str, Reason]], site: Site) -> tuple[list[tuple[str, Reason]], tuple[Waived, ...]]:
    """The fired reasons that no waiver withholds, and what became of each waiver."""
    by_subject = defaultdict(list)
    for subject, reason in fired:
        by_subject[subject].append(reason)
    found, withheld = [], set[int]()
    for waiver in site.rows(Waiver):
        matched = [
            r
            for r in by_subject[waiver.subject]
            if waiver.rule in (None, r.rule.id) and waiver.action in (None, r.rule.action)
        ]
        found.append(
            Waived(waiver, "expired" if waiver.expires < site.as_of else "active" if matched else "unused", matched)
        )
        withheld.update(map(id, matched if found[-1].state == "active" else ()))
    return [pair for pair in fired if id(pair[1]) not in withheld], tuple(found)
