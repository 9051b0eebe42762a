"""Step 3: the ranking, and one asset's verdict, charts and working."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from gridaudit.advice.review import Review
from gridaudit.base.problems import InputError, Problem
from gridaudit.base.text import Language, Text
from gridaudit.contract.findings import Finding
from gridaudit.page.results import Results
from gridaudit.report.blocks import Block, Paragraph, Tiles
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.kit.limits import EVERYTHING, Limits
from gridaudit.report.kit.words import PRIORITY_WORDS
from gridaudit.report.outputs import audit_language
from gridaudit.report.views.decisions import decisions_table, ranking_blocks
from gridaudit.report.views.entries import Case, Entry, described, entries
from gridaudit.report.views.sheets import build_sheet, row_data
from gridaudit.report.views.summary import summary_blocks
from gridaudit.site.model import SITE

ROWS = 50
_MOST_FINDINGS = 60


def formatter(audit: Review, language: Language) -> Formatter:
    """In which every subject links to its own page."""
    site = audit.site
    links = {subject: f"asset?{urlencode({'id': subject})}" for subject in (*site.by_id, SITE)}
    return Formatter(audit_language(audit, language.code), site.currency, site.report_sections, links)


def ranking_view(results: Results, language: Language, arguments: Mapping[str, str]) -> dict[str, Any]:
    audit = results.audit()
    shown, found = formatter(audit, language), entries(audit)
    words, priority = arguments.get("find", "").strip().casefold(), arguments.get("priority", "")

    def matches(subject: str, *more: object) -> bool:
        return not words or words in shown.show([subject, *described(audit.site, subject), *more]).casefold()

    def evidence(case: Case) -> list[str | Text]:
        return [part for _, reason in case.reasons() for part in (shown.label(reason.rule.title), reason.text)]

    cases = _cases(audit, found)
    kept = [
        (rank, case)
        for rank, case in enumerate(cases.values(), start=1)
        if priority in ("", case.verdict.priority) and (not words or matches(case.subject, *evidence(case)))
    ]
    pages = max(1, math.ceil(len(kept) / ROWS))
    page = min(max(1, int(asked)), pages) if (asked := arguments.get("page", "")[:9]).isdecimal() else 1
    listed = kept[(page - 1) * ROWS : page * ROWS]
    table = decisions_table(audit, results.last_plan, [Entry([case]) for _, case in listed], shown, EVERYTHING)
    others = [name for name in audit.site.assets if not priority and name not in cases and matches(name)]
    return {
        "site": audit.site,
        "summary": [own for own in summary_blocks(audit, None, found, shown) if isinstance(own, Tiles | Paragraph)],
        "ranked": replace(table, rows=[[rank, *row[1:]] for (rank, _), row in zip(listed, table.rows, strict=True)]),
        "count": len(kept),
        "page": page,
        "pages": pages,
        "priorities": PRIORITY_WORDS,
        "others": [shown.linked(name) for name in others[: 4 * ROWS]],
        "others_count": len(others),
        "rankings": [] if words or priority else list(_rankings(audit, shown)),
    }


def asset_view(results: Results, language: Language, arguments: Mapping[str, str]) -> dict[str, Any]:
    audit, subject = results.audit(), arguments.get("id", "")
    row, shown = audit.site.by_id.get(subject), formatter(audit, language)
    if row is None and subject != SITE:
        raise InputError([Problem(Text("The site has no such asset."), value=subject)])
    findings = [finding for finding in audit.findings if finding.subject == subject]
    view: dict[str, Any] = {
        "subject": subject,
        "title": shown.subject(subject),
        "about": described(audit.site, subject),
        "data": list(row_data(shown, row)) if row else [],
        "verdict": None,
        "evidence": [],
    }
    if case := _cases(audit, entries(audit)).get(subject):
        options = sorted(audit.appraisals.get(subject, ()), key=lambda own: -max(own.net_benefits, default=-math.inf))
        sheet = build_sheet(audit, shown, case.advice, findings, options)
        table = decisions_table(audit, results.last_plan, [Entry([case])], shown, EVERYTHING)
        view |= {"verdict": list(zip(table.headings, table.rows[0], strict=True)), "evidence": sheet.blocks}
        findings = [finding for finding in findings if finding.assessor not in sheet.assessors]
    return view | {"further": list(_working(audit, shown, findings[:_MOST_FINDINGS]))}


def _cases(audit: Review, found: Sequence[Entry]) -> dict[str, Case]:
    """By subject, in the order of the advice."""
    cases = {case.subject: case for entry in found for case in entry.cases}
    return {item.subject: cases[item.subject] for item in audit.recommendations}


def _rankings(audit: Review, shown: Formatter) -> Iterator[tuple[str, list[Block]]]:
    for name, section in audit.site.report_sections.items():
        with audit.site.registry.drawing(name):
            blocks = list(ranking_blocks(audit, section, shown, Limits().ranked)) if section.ranking else []
        if section.ranking and blocks:
            yield shown.label(section.ranking.title), blocks


def _working(audit: Review, shown: Formatter, findings: Sequence[Finding]) -> Iterator[Block]:
    registry = audit.site.registry
    for finding in (finding for finding in findings if finding.steps or finding.notes):
        section = registry.sections.get(finding.assessor)
        with registry.drawing(finding.assessor):
            figures = shown.figures([section.chart(finding)] if section and section.chart else [])
        yield from figures
        yield shown.working(shown.label(registry.assessors[finding.assessor].title), finding)
