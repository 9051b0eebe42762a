"""An audit that remembers the last one: advice keeps its id and its first deadline until it is closed."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta

from gridaudit.advice.closing import Closer
from gridaudit.advice.conflicts import advice_id, ranked
from gridaudit.advice.model import Reason, Recommendation, State
from gridaudit.advice.movements import movements
from gridaudit.advice.previous import EarlierAdvice, EarlierReason, Previous, doubts_about
from gridaudit.advice.progress import Closed, History
from gridaudit.advice.review import Review
from gridaudit.advice.work import ASKED, WorkLog
from gridaudit.base.actions import PRIORITIES


@dataclass(eq=False)
class _Thread:
    """One earlier reason, with its own dates."""

    advice: EarlierAdvice
    reason: EarlierReason
    first_advised: date
    deadline: date | None
    goes_on: bool = False


def remembering(audit: Review, previous: Previous) -> Review:
    """The audit with each piece of advice marked new, open or overdue against a previous result, and what has closed.

    Raises `InputError` if that result is of a later date, or plainly of another site.
    """
    warnings = doubts_about(previous, audit.site)
    log, memory = WorkLog(audit.site), _Memory(audit, previous)
    advice = ranked(memory.with_ids([memory.carried(item) for item in audit.recommendations]), audit.assessment)
    undone = tuple(
        (item, work)
        for item in advice
        if item.state != "new" and item.first_advised
        if (work := log.latest(item.subject, ASKED[item.action], item.first_advised))
    )
    closed = sorted(
        memory.closed(Closer(audit, previous, log)), key=lambda ended: PRIORITIES.index(ended.advice.priority)
    )
    history = History(previous, tuple(closed), undone, movements(previous, audit.assessment, log), warnings)
    return replace(audit, recommendations=advice, history=history)


class _Memory:
    def __init__(self, audit: Review, previous: Previous) -> None:
        self._site, self._previous = audit.site, previous
        self._rules = {rule.id: rule for rule in audit.rule_book.rules}
        self._titles = {rule.title: rule.id for rule in audit.rule_book.rules}
        self._threads: dict[str, list[_Thread]] = defaultdict(list)
        for advice in previous.advice():
            self._threads[advice.subject] += self._threads_of(advice)
        standing = [
            (item.subject, reason)
            for top in audit.recommendations
            for item in (top, *top.supersedes)
            for reason in item.reasons
        ]
        self._matches = {id(reason): self._same(subject, reason) for subject, reason in standing}
        for thread in (thread for threads in self._matches.values() for thread in threads):
            thread.goes_on = True
        for subject, reason in (pair for pair in standing if not self._matches[id(pair[1])]):
            self._matches[id(reason)] = [
                earlier for earlier in self._threads[subject] if self._has_grown_into(earlier, reason)
            ]
            for thread in self._matches[id(reason)]:
                thread.goes_on = True

    def _threads_of(self, advice: EarlierAdvice) -> Iterator[_Thread]:
        for reason in advice.reasons or [EarlierReason(rule=self._titles.get(advice.title, ""))]:
            first = reason.first_advised or advice.first_advised or self._previous.site.as_of
            deadline, rule = reason.deadline, self._rules.get(reason.rule)
            if "deadline" not in reason.model_fields_set:
                # An older result gives only the earliest deadline of all its reasons, which may be another's.
                deadline = advice.deadline
                if deadline and rule and (len(advice.reasons) > 1 or advice.supersedes):
                    days = rule.deadline_days
                    deadline = None if days is None else max(deadline, first + timedelta(days=days))
            yield _Thread(advice, reason, first, deadline)

    def _same(self, subject: str, reason: Reason) -> list[_Thread]:
        return [
            thread
            for thread in self._threads[subject]
            if thread.reason.rule == reason.rule.id and (thread.reason.item in (None, reason.item) or not reason.item)
        ]

    def _has_grown_into(self, thread: _Thread, reason: Reason) -> bool:
        """True if a reason continues an earlier one under a graver rule of its pack, as for a regraded defect."""
        old, new = self._rules.get(thread.reason.rule), reason.rule
        return (
            not thread.goes_on
            and old is not None
            and (old.origin.file, thread.advice.action, thread.reason.item)
            == (new.origin.file, new.action, reason.item)
            and PRIORITIES.index(new.priority) <= PRIORITIES.index(old.priority)
            # New readings that call for a further test show that the first was made.
            and (new.action not in ("test", "monitor", "verify_data") or (old.routine and new.routine))
        )

    def carried(self, item: Recommendation) -> Recommendation:
        as_of = self._site.as_of
        reasons = tuple(map(self._dated, item.reasons))
        supersedes = tuple(map(self.carried, item.supersedes))
        every = [*reasons, *(reason for other in supersedes for reason in other.reasons)]
        deadline = _earliest(item.deadline, *(reason.deadline for reason in every))
        is_new = not any(self._threads_under(item)) and all(other.state == "new" for other in supersedes)
        state: State = "new" if is_new else "overdue" if deadline and deadline < as_of else "open"
        return replace(
            item,
            reasons=reasons,
            supersedes=supersedes,
            deadline=deadline,
            mandatory_by=_earliest(item.mandatory_by, *(r.deadline for r in every if r.rule.mandatory)),
            state=state,
            first_advised=_earliest(*(reason.first_advised for reason in every)),
        )

    def _dated(self, reason: Reason) -> Reason:
        threads = self._matches[id(reason)]
        dated = replace(
            reason,
            first_advised=_earliest(self._site.as_of, *(thread.first_advised for thread in threads)),
            deadline=_earliest(reason.deadline, *(thread.deadline for thread in threads)),
        )
        self._matches[id(dated)] = threads
        return dated

    def _threads_under(self, item: Recommendation) -> list[_Thread]:
        return [thread for reason in item.reasons for thread in self._matches[id(reason)]]

    def _id_of(self, advice: EarlierAdvice) -> str:
        return advice.id or advice_id(self._site, advice.subject, advice.action)

    def with_ids(self, advice: list[Recommendation]) -> list[Recommendation]:
        """The advice with its lasting ids.

        Advice that goes on keeps its id, and new advice never takes that of a job which was on the last list.
        """
        used, given = set(map(self._id_of, self._previous.advice())), set[str]()
        ids: dict[int, str] = {}
        for same_action in (True, False):
            for index, item in enumerate(advice):
                earlier = (thread.advice for thread in self._threads_under(item))
                names = [self._id_of(old) for old in earlier if (old.action == item.action) == same_action]
                if index not in ids and (name := next((name for name in names if name not in given), None)):
                    ids[index] = name
                    given.add(name)
        return [
            replace(item, id=ids.get(index) or (f"{item.id}-{self._site.as_of:%Y%m%d}" if item.id in used else item.id))
            for index, item in enumerate(advice)
        ]

    def closed(self, closer: Closer) -> Iterator[Closed]:
        for advice in self._previous.advice():
            threads = [thread for thread in self._threads[advice.subject] if thread.advice is advice]
            if not any(thread.goes_on for thread in threads):
                reasons = [thread.reason for thread in threads]
                why, work = closer.why(advice, reasons, min(thread.first_advised for thread in threads))
                yield Closed(self._id_of(advice), advice, tuple(reason.rule for reason in reasons), why, work)


def _earliest(*days: date | None) -> date | None:
    return min(filter(None, days), default=None)
