"""Which recorded work answers which advice."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta

from gridaudit.advice.model import Reason
from gridaudit.advice.progress import Work
from gridaudit.base.actions import Action
from gridaudit.site.assets import WorkDone
from gridaudit.site.columns import cell_of
from gridaudit.site.model import Site

MENDING = ("overhaul", "repair", "drying", "oil_treatment")
# The work that is asked for by each action.
ASKED: dict[Action, tuple[str, ...]] = {
    "replace": ("replace",),
    "upgrade_protection": ("replace", "upgrade_protection"),
    "repair": ("replace", *MENDING),
    "test": ("test", "survey"),
    "monitor": ("monitor", "test", "survey"),
    "verify_data": ("verify_data",),
}
_A_CHECK_HOLDS = timedelta(days=365)


def without_checks_made(fired: Sequence[tuple[str, Reason]], site: Site) -> list[tuple[str, Reason]]:
    """Less the routine advice whose check was made within a year. A check mends nothing, so all other advice stays."""

    def is_answered(subject: str, reason: Reason) -> bool:
        rule = reason.rule
        if rule.mandatory or rule.action not in ("test", "monitor", "verify_data"):
            return False
        # A test that readings call for is answered by the new reading.
        if not (rule.routine or (rule.priority == "low" and rule.action != "test")):
            return False
        done = site.last_done(subject, *ASKED[rule.action])
        return done is not None and site.as_of - done < _A_CHECK_HOLDS

    return [pair for pair in fired if not is_answered(*pair)]


class WorkLog:
    """Work as a site may record it: in `work_done` or `treatments`, by closing a defect, or by a new `commissioned`."""

    def __init__(self, site: Site) -> None:
        self._site = site
        self._work: dict[str, list[Work]] = defaultdict(list)
        self._defects: dict[tuple[str, str], date] = {}
        for done in site.rows(WorkDone):
            self._add(done.asset, done.work, done.date)
        for row in site.tables.get("treatments", ()):
            self._add(cell_of(row, "asset"), cell_of(row, "kind"), cell_of(row, "date"))
        for asset in site.assets.values():
            self._add(asset.id, "replace", asset.commissioned)
            self._add(asset.id, "overhaul", asset.last_restored)
        for row in site.tables.get("defects", ()):
            if isinstance(day := cell_of(row, "closed"), date) and day <= site.as_of:
                key = cell_of(row, "asset"), cell_of(row, "defect")
                self._defects[key] = max(day, self._defects.get(key, day))

    def _add(self, asset: str, kind: str, day: object) -> None:
        if isinstance(day, date) and day <= self._site.as_of:
            self._work[asset].append(Work(kind, day))

    def latest(self, subject: str, kinds: Sequence[str], since: date) -> Work | None:
        """A renewal outweighs later, lesser work. An owner's renewal or overhaul takes in its parts."""
        found = list(self._work.get(subject, ()))
        for owner in self._site.owners(subject):
            found += [work for work in self._work.get(owner.id, ()) if work.kind in ("replace", "overhaul")]
        found = [work for work in found if work.kind in kinds and work.day >= since]
        return max(found, key=lambda work: (work.kind == "replace", work.day), default=None)

    def closing(self, subject: str, defect: str | None) -> Work | None:
        day = self._defects.get((subject, defect or ""))
        return Work("repair", day) if day else None
