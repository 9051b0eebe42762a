"""What has changed since the previous audit."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

from gridaudit.advice.progress import UNCHECKED, Closed, History, Movement
from gridaudit.advice.review import Review
from gridaudit.base.text import Text
from gridaudit.base.version import VERSION
from gridaudit.report.blocks import Block, Table
from gridaudit.report.kit.formatter import Column, Formatter, rounded
from gridaudit.report.kit.words import ACTION_WORDS
from gridaudit.site.history import Work

STATE_WORDS = {"new": Text("new advice"), "open": Text("still open"), "overdue": Text("overdue")}
_WORK_WORDS = {
    "replace": Text("Replaced on {date}"),
    "overhaul": Text("Overhauled on {date}"),
    "repair": Text("Repaired on {date}"),
    "drying": Text("Dried on {date}"),
    "oil_treatment": Text("Oil treated on {date}"),
    "upgrade_protection": Text("Protection upgraded on {date}"),
    "survey": Text("Surveyed on {date}"),
    "test": Text("Tested on {date}"),
    "monitor": Text("Checked on {date}"),
    "verify_data": Text("Data verified on {date}"),
}
_WHY_WORDS = {
    "no_longer_applies": Text("Its rule no longer applies; no work is recorded"),
    "waived": Text("Waived, not mended"),
    "asset_gone": Text("No longer in the register or in service; not known to be mended"),
    "not_assessed": Text("No longer assessed; not known to be mended"),
}
_MOST_ROWS, _MOST_SUBJECTS = 8, 6


def since_last_sentence(audit: Review) -> Text | None:
    if not (history := audit.history):
        return None
    states = Counter(item.state for item in audit.recommendations)
    sentence = Text(
        "Advice since the audit of {date}: overdue {overdue}, still open {open}, new {new}, closed {closed}.",
        date=history.previous.site.as_of,
        overdue=states["overdue"],
        open=states["open"],
        new=states["new"],
        closed=len(history.closed),
    )
    if unchecked := sum(own.why in UNCHECKED for own in history.closed):
        return Text(
            "{sentence} Closed only because it can no longer be checked: {count}.", sentence=sentence, count=unchecked
        )
    return sentence


def since_last_blocks(audit: Review, shown: Formatter, limit: int | None) -> Iterator[Block]:
    if not (history := audit.history):
        return
    most, names = (None, None) if limit is None else (min(limit, _MOST_ROWS), _MOST_SUBJECTS)
    if history.undone:
        subjects = shown.some(list(dict.fromkeys(item.subject for item, _ in history.undone)), names)
        text = Text(
            "Work is recorded on {names}, but the evidence still stands, and so does the advice. "
            "Enter the new readings or ratings.",
            names=subjects,
        )
        yield shown.paragraph(text, "caution")
    if history.closed:
        yield closed_table(history, shown, most, names)
    then, now = history.previous.expected_loss, audit.assessment.total_loss
    if then is not None and now is not None and history.previous.site.currency == audit.site.currency:
        money = audit.site.money
        text = Text(
            "The expected loss, as far as it is known, was {then} a year and is now {now}.",
            then=money(rounded(then) or 0),
            now=money(rounded(now) or 0),
        )
        yield shown.paragraph(text)
    if _by_other_methods(history):
        text = Text(
            "Another version of gridaudit made the previous result, so part of each change may be one of method."
        )
        yield shown.paragraph(text, "note")
    if history.moved:
        yield moved_table(history, shown, most)


def closed_table(history: History, shown: Formatter, limit: int | None, names: int | None) -> Table:
    """Advice closed alike is one row, and what is not known to be mended comes first."""
    groups: dict[tuple[str, str, Text], list[str]] = defaultdict(list)
    for own in sorted(history.closed, key=lambda own: own.why not in UNCHECKED):
        groups[own.advice.priority, own.advice.action, _why_closed(own)].append(own.advice.subject)
    rows = [
        [shown.priority(priority), shown.some(subjects, names), ACTION_WORDS[action], why]
        for (priority, action, why), subjects in groups.items()
    ]
    return shown.table(
        Text("Advice closed"), [Text("Priority"), Text("Subject"), Text("Action"), Text("Why")], rows, limit
    )


def moved_table(history: History, shown: Formatter, limit: int | None) -> Table:
    has_money = any(None not in moved.loss for moved in history.moved)
    columns: list[Column] = [Text("Subject"), (Text("Health score then"), ""), (Text("Health score now"), "")]
    if has_money:
        columns += [(Text("Loss then"), "money/year"), (Text("Loss now"), "money/year")]
    rows = [
        [
            shown.linked(moved.subject),
            *(None if score is None else round(score, 1) for score in moved.health),
            *(map(rounded, moved.loss) if has_money else ()),
            _why_moved(history, moved),
        ]
        for moved in history.moved
    ]
    return shown.table(Text("Changes in health and risk"), [*columns, Text("Why")], rows, limit)


def since_last_data(audit: Review) -> dict[str, Any]:
    """The keys that a previous result adds to `result.json`."""
    if not (history := audit.history):
        return {}
    previous = history.previous
    return {
        "previous": {
            **previous.site.model_dump(),
            "gridaudit": previous.gridaudit,
            "expected_loss": previous.expected_loss,
        },
        "closed": [
            {
                "id": own.id,
                **own.advice.model_dump(include={"subject", "action", "priority", "deadline", "reason"}),
                "rule": own.rules[0],
                "why": own.why,
                "explanation": _why_closed(own),
                "work": own.work.kind if own.work else None,
                "done": own.work.day if own.work else None,
            }
            for own in history.closed
        ],
        "moved": (
            {
                "subject": own.subject,
                "health_score": own.health,
                "expected_loss": own.loss,
                "why": _why_moved(history, own),
            }
            for own in history.moved
        ),
    }


def _by_other_methods(history: History) -> bool:
    return history.previous.gridaudit != VERSION or history.previous.expected_loss_is_lower_bound is None


def _done(work: Work) -> Text:
    return Text(_WORK_WORDS.get(work.kind, _WORK_WORDS["repair"]).template, date=work.day)


def _why_closed(own: Closed) -> Text:
    return _done(own.work) if own.work else _WHY_WORDS[own.why]


def _why_moved(history: History, moved: Movement) -> Text:
    found = Text("Found since: {symptoms}", symptoms=moved.symptoms)
    if moved.work:
        return Text("{work}. {found}", work=_done(moved.work), found=found) if moved.symptoms else _done(moved.work)
    if moved.symptoms:
        return found
    if _by_other_methods(history):
        return Text("No work or new symptom: age, changed data or method")
    return Text("No work or new symptom: age or changed data")
