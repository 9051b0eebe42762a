"""Two audits side by side."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

from gridaudit.advice.review import Review
from gridaudit.base.actions import PRIORITIES
from gridaudit.base.text import Language, Text
from gridaudit.costing.life_cycle import has_life_cycles
from gridaudit.costing.life_cycle_plugin import ASSESSOR as LIFE_CYCLE
from gridaudit.costing.losses import no_longer_assessed
from gridaudit.report.blocks import Block, Chapter, Document, Table
from gridaudit.report.kit.formatter import Column, Formatter, rounded
from gridaudit.report.kit.words import ACTION_WORDS, PRIORITY_WORDS
from gridaudit.report.views.cautions import coverage
from gridaudit.site.model import SITE

_TIMING = ("replace_in_years", "saving_if_replaced_now")


def comparison(first: Review, second: Review, names: tuple[str, str], language: Language) -> Document:
    audits = (first, second)
    comparable = first.site.currency == second.site.currency
    shown = Formatter(
        language, first.site.currency if comparable else f"{first.site.currency} | {second.site.currency}"
    )

    def row(label: object, values: Sequence[float | None]) -> list[object]:
        a, b = values
        return [label, a, b, None if a is None or b is None else b - a]

    def columns(label: Text, unit: str) -> list[Column]:
        return [label, ("A", unit), ("B", unit), (Text("Change"), unit)]

    by_cause = [_by_cause(audit) for audit in audits]
    known_changes = _changes(first, second)
    changes = known_changes if comparable else {}
    unknown = sorted(_known_on_one_side(first, second, known_changes))

    def change(cause: str | None = None) -> float | None:
        amounts = [amount for (_, own), amount in changes.items() if cause in (None, own)]
        return math.fsum(amounts) if amounts else None

    by_subject_change: dict[str, float] = {}
    for (subject, _), amount in changes.items():
        by_subject_change[subject] = by_subject_change.get(subject, 0.0) + amount
    losses: list[list[object]] = [[Text("Expected loss"), *(audit.assessment.total_loss for audit in audits), change()]]
    losses += [[Text(c), *(side.get(c) for side in by_cause), change(c)] for c in {**by_cause[0], **by_cause[1]}]
    counts = [Counter(item.priority for item in audit.recommendations) for audit in audits]
    figures = [
        row(Text("Recommendations: {priority}", priority=PRIORITY_WORDS[p]), [side[p] for side in counts])
        for p in PRIORITIES
    ]
    figures.append(
        row(Text("Subjects not fully assessed"), [len({gap.subject for gap in audit.not_assessed}) for audit in audits])
    )
    figures += [row(label, values) for label, values in _site_metrics(audits, shown)]
    by_subject = [
        {subject: sum(causes.values()) for subject, causes in audit.assessment.losses.items()} for audit in audits
    ]
    pairs = {subject: [side.get(subject) for side in by_subject] for subject in {**by_subject[0], **by_subject[1]}}
    moved = sorted(
        (s for s, (a, b) in pairs.items() if a is None or b is None or abs(a - b) > 1e-9 * abs(a)),
        key=lambda s: -abs((pairs[s][0] or 0) - (pairs[s][1] or 0)),
    )
    advised = [{(item.subject, item.action): item.priority for item in audit.recommendations} for audit in audits]
    advice = [
        [
            shown.subject(key[0]),
            ACTION_WORDS[key[1]],
            *(shown.priority(side[key]) if key in side else None for side in advised),
        ]
        for key in {**advised[0], **advised[1]}
        if advised[0].get(key) != advised[1].get(key)
    ]

    cycles = [_life_cycles(audit) for audit in audits]
    timing = [
        [subject, *(side.get(subject, {}).get(name) for name in _TIMING for side in cycles)]
        for subject in {**cycles[0], **cycles[1]}
        if cycles[0].get(subject) != cycles[1].get(subject)
    ]
    timing_columns: list[Column] = [
        Text("Subject"),
        *((Text("Best time to replace, {side}", side=side), "years") for side in "AB"),
        *((Text("Saving if replaced now, {side}", side=side), "money") for side in "AB"),
    ]

    def tables(limit: int | None) -> list[Table]:
        every = [
            shown.table(Text("Expected loss"), columns(Text("Cause"), "money/year"), losses),
            shown.table(Text("Indices"), columns(Text("Parameter"), ""), figures),
            shown.table(Text("Advice that differs"), [Text("Subject"), Text("Action"), "A", "B"], advice, limit),
            shown.table(
                Text("Losses that differ"),
                columns(Text("Subject"), "money/year"),
                [[shown.subject(s), *pairs[s], by_subject_change.get(s)] for s in moved],
                limit,
            ),
            shown.table(Text("Life cycles that differ"), timing_columns, timing, limit),
        ]
        return [table for table in every if table.rows]

    def chapters(limit: int | None) -> Sequence[Chapter]:
        blocks: list[Block] = [
            shown.paragraph(
                Text(
                    "A is {first}, and B is {second}. A dash is a value that is absent or not known.",
                    first=names[0],
                    second=names[1],
                )
            )
        ]
        for side, audit in zip("AB", audits, strict=True):
            if audit.assessment.total_loss is not None and (covers := coverage(audit.assessment)):
                words = Text("The expected loss of {side} is a lower bound. {covers}", side=side, covers=covers)
                blocks.append(shown.paragraph(words, "note"))
        if unknown:
            caution = Text(
                "On one side these have no supply, or lack data: {names}. The change leaves out what is not known, "
                "so it is not the whole difference.",
                names=shown.some(unknown, limit),
            )
            blocks.append(shown.paragraph(caution, "caution"))
        return [Chapter("comparison", shown.show(Text("Comparison")), blocks + list(tables(limit)))]

    sides = [
        {
            "name": name,
            "currency": audit.site.currency,
            "expected_loss": audit.assessment.total_loss,
            "expected_loss_is_lower_bound": bool(audit.assessment.losses_left_out),
            "life_cycles": [{"subject": subject, **figures} for subject, figures in _life_cycles(audit).items()],
            "by_cause": causes,
            "by_subject": subjects,
        }
        | {
            "recommendations": [
                {"subject": s, "action": action, "priority": priority} for (s, action), priority in side.items()
            ]
        }
        for name, audit, causes, subjects, side in zip(names, audits, by_cause, by_subject, advised, strict=True)
    ]
    data = {"format": 1, "comparison": sides, "change": change(), "known_on_one_side": unknown}
    return Document(shown.show(Text("Comparison")), first.site.name, first.site.as_of, chapters, data)


def _life_cycles(audit: Review) -> dict[str, dict[str, float | None]]:
    findings = audit.assessment.by_assessor[LIFE_CYCLE.name] if has_life_cycles(audit.assessment) else ()
    return {f.subject: {name: rounded(f.number(name)) for name in _TIMING} for f in findings if _TIMING[0] in f.metrics}


def _losses(audit: Review) -> dict[tuple[str, str], float]:
    return {
        (subject, cause): loss for subject, causes in audit.assessment.losses.items() for cause, loss in causes.items()
    }


def _changes(first: Review, second: Review) -> dict[tuple[str, str], float]:
    """By subject and cause. A site loses nothing on a row that it does not have, but an unknown loss is not zero."""
    a, b = _losses(first), _losses(second)
    return {
        key: b.get(key, 0.0) - a.get(key, 0.0)
        for key in {**a, **b}
        if all(
            key in own or (key[0] != SITE and key[0] not in audit.site.by_id)
            for own, audit in ((a, first), (b, second))
        )
    }


def _known_on_one_side(first: Review, second: Review, changes: dict[tuple[str, str], float]) -> set[str]:
    keys = (_losses(first).keys() | _losses(second).keys()) - changes.keys()
    lost = no_longer_assessed(first.assessment, second.assessment) | no_longer_assessed(
        second.assessment, first.assessment
    )
    return {subject for subject, _ in keys} | {subject for _, subject in lost}


def _by_cause(audit: Review) -> dict[str, float]:
    sums: dict[str, float] = {}
    for causes in audit.assessment.losses.values():
        for cause, loss in causes.items():
            sums[cause] = sums.get(cause, 0.0) + loss
    return sums


def _site_metrics(audits: Sequence[Review], shown: Formatter) -> list[tuple[str, list[float | None]]]:
    rows = []
    for name, assessor in audits[0].site.registry.assessors.items():
        findings = [audit.assessment.index.get((name, SITE, None)) for audit in audits]
        for metric in (metric for metric in assessor.metrics if not metric.unit.startswith("money")):
            values = [finding.number(metric.name) if finding else None for finding in findings]
            if values != [None, None]:
                rows.append((", ".join(filter(None, [shown.label(metric.label), shown.unit(metric.unit)])), values))
    return rows
