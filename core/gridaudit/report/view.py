"""An audit as the report's templates need it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from gridaudit.advice.model import PRIORITIES, Recommendation
from gridaudit.assessment.findings import WORKING_DIGITS, Finding
from gridaudit.auditing import Audit
from gridaudit.report.chapters import build_chapter
from gridaudit.report.charts import Axis, BarChart
from gridaudit.report.sheets import build_sheet
from gridaudit.report.tables import Cell, Formatter, Table
from gridaudit.report.words import ACTION_WORDS, TRUST_WORDS, UNCONFIRMED
from gridaudit.text import Language, Text

_SUMMARY_ACTIONS = 6
_SUMMARY_SUBJECTS = 6
_SUMMARY_BARS = 5


@dataclass(frozen=True)
class Limits:
    """How much a report prints. None is everything."""

    rows: int | None = 40
    recommendations: int | None = 100
    sheets: int | None = 15
    subjects: int | None = 25


class SummaryAction(NamedTuple):
    priority: str
    action: str
    subjects: str
    why: str
    deadline: str


def audit_view(audit: Audit, language: Language, limits: Limits) -> dict[str, Any]:
    site, shown = audit.site, Formatter(audit.site, language)
    advice: dict[str, list[Recommendation]] = defaultdict(list)
    for item in audit.recommendations:
        advice[item.subject].append(item)
    links = {subject: f"sheet-{number}" for number, subject in enumerate(list(advice)[: limits.sheets], start=1)}
    by_assessor: dict[str, list[Finding]] = defaultdict(list)
    by_subject: dict[str, list[Finding]] = defaultdict(list)
    for finding in audit.findings:
        by_assessor[finding.assessor].append(finding)
        by_subject[finding.subject].append(finding)
    return {
        "site": {"name": site.name, "as_of": site.as_of, "description": site.description},
        "failures": audit.assessment.failures,
        "summary": _summary(audit, shown),
        "recommendations": audit.recommendations[: limits.recommendations],
        "recommendation_count": len(audit.recommendations),
        "links": links,
        "chapters": [
            build_chapter(shown, assessor, by_assessor[name], links, limits.rows)
            for name, assessor in site.registry.assessors.items()
            if by_assessor[name]
        ],
        "sheets": [build_sheet(shown, link, advice[subject], by_subject[subject]) for subject, link in links.items()],
        "sheets_omitted": len(advice) - len(links),
        "defaults": _defaults(audit, shown),
        "gaps": [table for table in _gaps(audit, shown, limits) if table.rows],
        "idle": [language.label(a.title) for name, a in site.registry.assessors.items() if not by_assessor[name]],
        "subject": shown.subject,
    }


def _summary(audit: Audit, shown: Formatter) -> dict[str, Any]:
    language, losses = shown.language, audit.assessment.losses
    groups: dict[tuple[str, str, str], list[Recommendation]] = defaultdict(list)
    for item in audit.recommendations:
        groups[item.priority, item.action, item.reasons[0].rule.title].append(item)
    listed = list(groups.items())[:_SUMMARY_ACTIONS]
    actions = [
        SummaryAction(
            priority,
            language.show(ACTION_WORDS[action]),
            shown.some([item.subject for item in items], _SUMMARY_SUBJECTS),
            language.label(title),
            language.show(min((item.deadline for item in items if item.deadline), default=None)),
        )
        for (priority, action, title), items in listed
    ]
    causes = list(dict.fromkeys(cause for by_cause in losses.values() for cause in by_cause))
    bars = [
        (shown.subject(s), [own.get(cause, 0.0) for cause in causes]) for s, own in losses.items() if any(own.values())
    ]
    chart = BarChart(
        Text("Where the expected loss lies"),
        Axis(Text("Expected loss"), "money/year"),
        [Text(cause) for cause in causes],
        bars,
        most=_SUMMARY_BARS,
    )
    counts = Counter(item.priority for item in audit.recommendations)
    total_loss = sum(sum(by_cause.values()) for by_cause in losses.values())
    return {
        "counts": [(priority, counts[priority]) for priority in PRIORITIES],
        "actions": actions,
        "more": len(audit.recommendations) - sum(len(items) for _, items in listed),
        "loss": language.number(float(f"{total_loss:.3g}")) if losses else None,
        "loss_unit": shown.unit("money/year"),
        "figures": shown.figures([chart]),
        "assets": len(audit.site.assets),
        "assessed": len({finding.subject for finding in audit.findings} & audit.site.assets.keys()),
        "with_gaps": len({gap.subject for gap in audit.not_assessed} & audit.site.by_id.keys()),
        "doubts": sum(item.action == "verify_data" for item in audit.recommendations),
        "unconfirmed": sum(default.trust in UNCONFIRMED for default in audit.assessment.defaults),
        "warnings": len(audit.site.warnings),
        "has_findings": bool(audit.findings),
    }


def _defaults(audit: Audit, shown: Formatter) -> list[Table]:
    headings = [shown.heading(heading) for heading in (Text("Default"), Text("Value"), Text("Setting or column"))]
    tables = []
    for trust, title in TRUST_WORDS.items():
        rows = [
            [shown.language.label(item.label), shown.quantity(item.value, item.unit, WORKING_DIGITS), item.name]
            for item in audit.assessment.defaults
            if item.trust == trust
        ]
        tables += [shown.table(title, headings, rows, None)] if rows else []
    return tables


def _gaps(audit: Audit, shown: Formatter, limits: Limits) -> Sequence[Table]:
    language, assessors = shown.language, audit.site.registry.assessors
    grouped: dict[tuple[str, str], list[str]] = defaultdict(list)
    for gap in audit.not_assessed:
        subject = f"{gap.subject} ({shown.item(gap.assessor, gap.item)})" if gap.item else gap.subject
        grouped[gap.assessor, language.show(gap.reason)].append(subject)
    not_assessed = [
        [language.label(assessors[name].title), shown.some(subjects, limits.subjects), reason]
        for (name, reason), subjects in grouped.items()
    ]
    undecided: dict[tuple[str, ...], list[str]] = defaultdict(list)
    lacking: dict[tuple[str, ...], dict[str, None]] = defaultdict(dict)
    for entry in audit.not_evaluated:
        undecided[entry.subjects].append(entry.rule)
        lacking[entry.subjects].update(dict.fromkeys(entry.missing))
    not_evaluated = [
        [
            rules,
            shown.some(subjects, limits.subjects),
            list(lacking[subjects]) or Text("Its arithmetic has no result."),
        ]
        for subjects, rules in undecided.items()
    ]
    warnings = [
        [
            warning.origin.of(warning.column).text() if warning.origin else None,
            warning.column,
            Cell(language.show(warning.value, WORKING_DIGITS)),
            " ".join(language.label(words) for words in (warning.message, warning.fix) if words),
        ]
        for warning in audit.site.warnings
    ]

    def table(title: Text, headings: Sequence[Text], rows: Sequence[Sequence[object]]) -> Table:
        return shown.table(title, [shown.heading(heading) for heading in headings], rows, limits.rows)

    return [
        table(
            Text("Warnings about the input"),
            [Text("Where"), Text("Column"), Text("Value"), Text("Warning")],
            warnings,
        ),
        table(
            Text("Not assessed, in whole or in part"),
            [Text("Assessment"), Text("Subjects"), Text("Why")],
            not_assessed,
        ),
        table(
            Text("Rules not evaluated"),
            [Text("Rules"), Text("Subjects"), Text("What was not known")],
            not_evaluated,
        ),
    ]
