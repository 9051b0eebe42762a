"""Why earlier advice is no longer given."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date

from gridaudit.advice.previous import EarlierAdvice, EarlierReason, Previous
from gridaudit.advice.progress import Why
from gridaudit.advice.review import Review
from gridaudit.advice.work import ASKED, WorkLog
from gridaudit.site.history import Work
from gridaudit.site.model import SITE


class Closer:
    def __init__(self, audit: Review, previous: Previous, log: WorkLog) -> None:
        self._audit, self._log = audit, log
        book = audit.rule_book
        self._rules = {rule.id: rule for rule in book.rules if rule.id not in book.disabled}
        self._waived = {(w.waiver.subject, r.rule.id) for w in audit.waivers if w.state == "active" for r in w.reasons}
        self._undecided = {(subject, entry.rule) for entry in audit.not_evaluated for subject in entry.subjects}
        self._lost = {(f.assessor, f.subject) for f in previous.findings} - {
            (f.assessor, f.subject) for f in audit.findings
        }

    def why(self, advice: EarlierAdvice, reasons: Sequence[EarlierReason], since: date) -> tuple[Why, Work | None]:
        subject = advice.subject
        if subject != SITE and subject not in self._audit.site.by_id:
            return "asset_gone", None
        if any((subject, reason.rule) in self._waived for reason in reasons):
            return "waived", None
        work = self._log.latest(subject, ("replace", *ASKED[advice.action]), since)
        closings = [self._log.closing(subject, reason.item) for reason in reasons]
        unchecked = any(
            self._is_unchecked(subject, reason) for reason, closed in zip(reasons, closings, strict=True) if not closed
        )
        # Mending voids old readings, so it explains their absence. A mere test does not.
        if work and (not unchecked or work.kind in ("replace", "upgrade_protection", *self._log.mending)):
            return "work_done", work
        if unchecked:
            return "not_assessed", None
        work = next(filter(None, closings), None) or self._log.latest(subject, ["repair"], since)
        return ("work_done", work) if work else ("no_longer_applies", None)

    def _is_unchecked(self, subject: str, reason: EarlierReason) -> bool:
        rule = self._rules.get(reason.rule)
        if rule is None or (subject, rule.id) in self._undecided or not self._audit.complete:
            return True
        if rule.each and reason.item and (rule.each, subject, reason.item) not in self._audit.assessment.index:
            return True
        return any((name.partition(".")[0], subject) in self._lost for name in rule.condition.names)
