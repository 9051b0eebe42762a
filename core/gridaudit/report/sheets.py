"""A sheet for each subject that needs action: its data, the rules that fired, and the working."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gridaudit.advice.model import Reason, Recommendation
from gridaudit.assessment.findings import WORKING_DIGITS, Finding
from gridaudit.report.plotting import Figure
from gridaudit.report.tables import Formatter, Working
from gridaudit.report.words import ACTION_WORDS
from gridaudit.site.columns import Row, columns_of
from gridaudit.text import Text


class FiredRule(NamedTuple):
    action: str
    rule: str
    condition: str
    values: str


@dataclass(frozen=True)
class Sheet:
    anchor: str
    title: str
    priority: str
    origin: str
    data: Sequence[tuple[str, str]]
    rules: Sequence[FiredRule]
    figures: Sequence[Figure]
    workings: Sequence[Working]


def build_sheet(shown: Formatter, anchor: str, advice: Sequence[Recommendation], findings: Sequence[Finding]) -> Sheet:
    site, language, subject = shown.site, shown.language, advice[0].subject
    row = site.by_id.get(subject)
    fired = [(item, reason) for top in advice for item in (top, *top.supersedes) for reason in item.reasons]
    evidence = _evidence(findings, [reason for _, reason in fired])
    sections = site.registry.sections
    charts = [draw(f) for f in evidence if f.assessor in sections and (draw := sections[f.assessor].chart)]
    name = getattr(row, "name", None)
    return Sheet(
        anchor=anchor,
        title=f"{subject}: {name}" if name else shown.subject(subject),
        priority=advice[0].priority,
        origin=language.show(row.origin.text()) if row and row.origin else "",
        data=list(_data(shown, row)) if row else [],
        rules=[
            FiredRule(
                language.show(ACTION_WORDS[item.action]),
                reason.rule.id,
                reason.rule.condition.source,
                "; ".join(f"{name} = {language.show(value, 4)}" for name, value in reason.values.items()),
            )
            for item, reason in fired
        ],
        figures=shown.figures(charts),
        workings=[shown.working(language.label(site.registry.assessors[f.assessor].title), f) for f in evidence],
    )


def _evidence(findings: Sequence[Finding], reasons: Sequence[Reason]) -> list[Finding]:
    """The subject's summaries, and of each assessor's items those that a rule named, or else the first."""
    named = {(reason.rule.each, reason.item) for reason in reasons if reason.item}
    used = {name.partition(".")[0] for reason in reasons for name in reason.rule.condition.names}
    for finding in findings:
        if finding.item and finding.assessor in used and all(assessor != finding.assessor for assessor, _ in named):
            named.add((finding.assessor, finding.item))
    return [f for f in findings if (f.steps or f.notes) and (f.item is None or (f.assessor, f.item) in named)]


def _data(shown: Formatter, row: Row) -> Iterator[tuple[str, str]]:
    for name, spec in columns_of(type(row)).items():
        value = getattr(row, name)
        if name in row.model_fields_set and name not in ("id", "name") and value is not None:
            text = shown.quantity(value, spec.unit, WORKING_DIGITS)
            if name in row.inherited:
                text = shown.language.show(Text("{value} (from its type)", value=text))
            yield shown.language.label(spec.label), text
    for name, value in (row.extra or {}).items():
        yield name, shown.language.show(value, WORKING_DIGITS)
