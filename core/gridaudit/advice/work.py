"""Which recorded work answers which advice."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date, timedelta

from gridaudit.advice.model import Reason
from gridaudit.base.actions import Action
from gridaudit.site.history import Work
from gridaudit.site.logs import Defect
from gridaudit.site.model import Site

# The work that is asked for by each action.
ASKED: dict[Action, tuple[str, ...]] = {
    "replace": ("replace",),
    "upgrade_protection": ("replace", "upgrade_protection"),
    "repair": ("replace", "repair"),
    "test": ("test", "survey"),
    "monitor": ("monitor", "test", "survey"),
    "verify_data": ("verify_data",),
}
_A_CHECK_HOLDS = timedelta(days=365)


def without_checks_made(fired: Sequence[tuple[str, Reason]], site: Site) -> list[tuple[str, Reason]]:
    """The fired reasons, less the routine ones whose check was made within a year.

    A check mends nothing, so all other advice stays.
    """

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
    """The recorded work that explains why advice has gone."""

    def __init__(self, site: Site) -> None:
        self._site = site
        self.mending = tuple(filter(site.work_kinds.is_mending, site.work_kinds))

    def latest(self, subject: str, kinds: Sequence[str], since: date) -> Work | None:
        """The last work of some kinds on a subject since a day.

        A renewal outweighs later, lesser work. "repair" stands for all work that mends.
        """
        if subject not in self._site.assets:
            return None
        history, wanted = self._site.history(subject), {*kinds, *(self.mending if "repair" in kinds else ())}
        if "replace" in kinds and history.renewal and history.renewal.day >= since:
            return Work("replace", history.renewal.day)
        return next((work for work in reversed(history.work) if work.kind in wanted and work.day >= since), None)

    def closing(self, subject: str, defect: str | None) -> Work | None:
        rows = self._site.history(subject).records(Defect, mended_too=True) if subject in self._site.assets else []
        days = [day for row in rows if row.defect == defect and (day := row.closing_day()) and day <= self._site.as_of]
        return Work("repair", max(days)) if days else None
