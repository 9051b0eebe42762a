"""An audit as the report's template needs it."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from gridaudit.advice.model import Recommendation
from gridaudit.advice.review import Review
from gridaudit.base.text import Language, Text
from gridaudit.contract.findings import Finding
from gridaudit.costing.appraisal import Appraisal
from gridaudit.planning.schedule import Schedule
from gridaudit.report.blocks import Block, Chapter, Table
from gridaudit.report.diagram import scheme_blocks
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.kit.limits import Limits
from gridaudit.report.kit.words import UNCONFIRMED
from gridaudit.report.views import advice, appendices, fleet, summary
from gridaudit.report.views.assumed import assumed_values
from gridaudit.report.views.briefs import decisions_table
from gridaudit.report.views.cautions import cautions
from gridaudit.report.views.chapters import assessor_chapter
from gridaudit.report.views.entries import Entry, entries
from gridaudit.report.views.plan import plan_appendices, plan_chapter
from gridaudit.report.views.sheets import Sheet, build_sheet
from gridaudit.report.views.since_last import since_last_blocks
from gridaudit.site.columns import Default


def audit_view(audit: Review, plan: Schedule | None, language: Language, limits: Limits) -> dict[str, Any]:
    site, found = audit.site, entries(audit)
    advised = [
        case.subject
        for entry in found
        for case in entry.cases[: 1 if limits.sheets and entry.first.verdict.routine else None]
    ]
    with_sheets = advised[: limits.sheets] if limits.appendices else []
    links = {subject: f"sheet-{number}" for number, subject in enumerate(with_sheets, start=1)}
    shown = Formatter(language, site.currency, site.report_sections, links)
    defaults = appendices.all_defaults(audit, plan)
    view = {
        "kind": shown.show(Text("Asset-health audit and repair plan") if plan else Text("Asset-health audit")),
        "name": site.name,
        "as_of": site.as_of,
        "description": site.description,
        "summary": list(summary.summary_blocks(audit, plan, found, shown)),
        "cautions": cautions(audit, plan, defaults, shown),
        "chapters": [chapter for chapter in _main_part(audit, plan, found, shown, limits) if chapter.blocks],
        "with_appendices": limits.appendices,
    }
    if not limits.appendices:
        return view | {"to_confirm": [], "methods": [], "sheets": [], "appendices": []}
    settled = list(appendices.defaults_tables(defaults, ("assumed", "method"), shown))
    sheets = list(_sheets(audit, plan, shown, in_full=limits.sheets is None))
    on_sheets = {(subject, name) for subject, sheet in zip(links, sheets, strict=True) for name in sheet.assessors}
    return view | {
        "to_confirm": list(appendices.defaults_tables(defaults, UNCONFIRMED, shown)),
        "methods": [chapter for chapter in _methods(audit, plan, shown, limits, on_sheets) if chapter.blocks],
        "sheets": sheets,
        "sheets_omitted": sum(len(entry.cases) for entry in found) - len(links),
        "appendices": [
            *([Chapter("assumptions", shown.show(Text("Other assumptions")), settled)] if settled else []),
            Chapter("gaps", shown.show(Text("What was not assessed")), list(_gaps(audit, shown, limits))),
        ],
        "provenance": appendices.provenance_table(audit, shown, limits.rows),
    }


def _main_part(
    audit: Review, plan: Schedule | None, found: Sequence[Entry], shown: Formatter, limits: Limits
) -> Iterator[Chapter]:
    def chapter(anchor: str, title: Text, *tables: Table) -> Chapter:
        return Chapter(anchor, shown.show(title), [table for table in tables if table.rows])

    by_asset = decisions_table(audit, plan, found, shown, limits)
    yield chapter("decisions", Text("Decisions"), by_asset, fleet.substations_table(audit, shown, limits.rows))
    yield Chapter("losses", shown.show(Text("Expected loss")), shown.figures([summary.loss_chart(audit, shown)]))
    yield chapter("waivers", Text("Waivers"), advice.waivers_table(audit, shown))
    if plan:
        yield plan_chapter(plan, shown, limits.rows)
    yield Chapter(
        "since-last", shown.show(Text("Since the last audit")), list(since_last_blocks(audit, shown, limits.rows))
    )
    for name, section in audit.site.report_sections.items():
        if section.ranking:
            with audit.site.registry.drawing(name):
                blocks = list(fleet.ranking_blocks(audit, section, shown, limits.ranked))
            yield Chapter(f"ranking-{name}", shown.label(section.ranking.title), blocks)
    yield chapter("helpful", Text("The data that would help most"), fleet.helpful_data_table(audit, shown))


def _methods(
    audit: Review, plan: Schedule | None, shown: Formatter, limits: Limits, on_sheets: set[tuple[str, str]]
) -> Iterator[Chapter]:
    table = advice.calendar_table(audit, shown, limits.rows)
    yield Chapter("calendar", shown.show(Text("Test calendar")), [table] if table.rows else [])
    if plan:
        yield from plan_appendices(plan, shown, limits.rows)
    if audit.sensitivity:
        blocks = list(advice.sensitivity_blocks(audit.sensitivity, shown, limits.recommendations))
        yield Chapter("how-sure", shown.show(Text("How sure")), blocks)
    yield Chapter(
        "scheme",
        shown.show(Text("Scheme")),
        [*scheme_blocks(audit, shown, limits.diagrams), *assumed_values(audit.site, shown)],
    )
    registry, advised = audit.site.registry, None if limits.sheets is None else _advised(audit)
    built_in = {plugin.name for plugin in registry.plugins if plugin.is_built_in}
    order = {name: section.order for name, section in registry.sections.items()}
    for name in sorted(registry.assessors, key=lambda name: (order.get(name, 100), name)):
        if findings := audit.assessment.by_assessor[name]:
            with registry.drawing(name):
                chapter = assessor_chapter(
                    shown,
                    registry.assessors[name],
                    registry.sections.get(name),
                    findings,
                    limits.rows,
                    on_sheets,
                    advised,
                    is_built_in=registry.owner(name) in built_in,
                )
            yield chapter


def _advised(audit: Review) -> set[tuple[str, str]]:
    """Each subject, with each assessor that found something in it which is advised on."""
    reasons = ((item.subject, own) for item in audit.recommendations for own in item.reasons if not own.rule.routine)
    return {(subject, name) for subject, reason in reasons for name in reason.assessors}


def _sheets(audit: Review, plan: Schedule | None, shown: Formatter, *, in_full: bool) -> Iterator[Sheet]:
    advised: dict[str, list[Recommendation]] = defaultdict(list)
    for item in audit.recommendations:
        advised[item.subject].append(item)
    findings: dict[str, list[Finding]] = defaultdict(list)
    for finding in (finding for finding in audit.findings if finding.subject in shown.links):
        findings[finding.subject].append(finding)
    planned: dict[str, list[Appraisal]] = defaultdict(list)
    for appraisal in plan.prospects.appraisals.values() if plan else ():
        planned[appraisal.option.subject].append(appraisal)
    chosen = plan.selection.years if plan else {}
    told = None if in_full else set[Default]()
    for subject in shown.links:
        options = planned.get(subject) or audit.appraisals.get(subject, ())
        ranked = sorted(
            options, key=lambda own: (own.option.id not in chosen, -max(own.net_benefits[:1], default=-math.inf))
        )
        yield build_sheet(audit, shown, advised[subject], findings[subject], ranked, in_full=in_full, told=told)


def _gaps(audit: Review, shown: Formatter, limits: Limits) -> Iterator[Block]:
    assessors, found = audit.site.registry.assessors, audit.assessment.by_assessor
    if idle := [shown.label(assessor.title) for name, assessor in assessors.items() if not found[name]]:
        yield shown.paragraph(
            Text("These assessments do not apply to this site, or lack the data: {names}.", names=idle)
        )
    tables = [table for table in appendices.gap_tables(audit, shown, limits) if table.rows]
    yield from tables
    if (usage := appendices.usage_table(audit, shown, limits.rows)).rows:
        yield usage
    if not tables:
        yield shown.paragraph(Text("Every other assessment had the data that it needs."))
