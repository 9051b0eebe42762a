"""The screen of one asset: its verdict, its history, what can be answered about it, and the working."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from gridaudit.advice.review import Review
from gridaudit.base.problems import InputError, Problem
from gridaudit.base.text import Language, Text
from gridaudit.contract.findings import Finding
from gridaudit.page.assumptions import values_of_asset
from gridaudit.page.ranking import cases_of, formatter
from gridaudit.page.results import Results
from gridaudit.report.blocks import Block, Figure
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.kit.limits import EVERYTHING
from gridaudit.report.views import histories
from gridaudit.report.views.briefs import decisions_table
from gridaudit.report.views.entries import Entry, described
from gridaudit.report.views.sheets import build_sheet, row_data
from gridaudit.site.assets import ReadingColumns
from gridaudit.site.model import SITE, Site

_MOST_FINDINGS = 60
_MOST_CHARTS = 60


class Charted(NamedTuple):
    """One quantity's chart. `heading` is what a limit for it is kept under, if it has none and can be given one."""

    figure: Figure
    heading: str | None


def asset_view(results: Results, language: Language, arguments: Mapping[str, str]) -> dict[str, Any]:
    audit, subject = results.audit(), arguments.get("id", "")
    site, shown = audit.site, formatter(audit, language)
    row, is_an_asset = site.by_id.get(subject), subject in site.assets
    if row is None and subject != SITE:
        raise InputError([Problem(Text("The site has no such asset."), value=subject)])
    plan, findings = results.current_plan(), [own for own in audit.findings if own.subject == subject]
    view: dict[str, Any] = {
        "site": site,
        "subject": subject,
        "title": shown.subject(subject),
        "about": described(site, subject),
        "data": list(row_data(shown, row)) if row else [],
        "verdict": None,
        "evidence": [],
        "jobs": [job for job in plan.jobs if job.subject == subject] if plan else None,
        "money_unit": shown.unit("money"),
        "parts_of_it": [shown.linked(part.id) for part in site.assets.values() if part.part_of == subject],
        "charts": list(_charts(audit, subject, shown)),
        "events": histories.events_table(site, subject, shown) if is_an_asset else None,
        "defects": site.history(subject).open_defects() if is_an_asset else [],
        "kinds": _kinds_of_work(site) if is_an_asset else {},
        "values": values_of_asset(audit, subject, shown),
    }
    if case := cases_of(audit).get(subject):
        options = sorted(audit.appraisals.get(subject, ()), key=lambda own: -max(own.net_benefits, default=-math.inf))
        sheet = build_sheet(audit, shown, case.advice, findings, options)
        _, priority, _, words = decisions_table(audit, plan, [Entry([case])], shown, EVERYTHING).rows[0]
        view |= {"verdict": (priority, words), "evidence": sheet.blocks}
        findings = [finding for finding in findings if finding.assessor not in sheet.assessors]
    return view | {"further": list(_working(audit, shown, findings[:_MOST_FINDINGS]))}


def _charts(audit: Review, subject: str, shown: Formatter) -> Iterator[Charted]:
    """Those with a limit come first."""
    site = audit.site
    every = [(own, histories.limits_of(audit, own)) for own in histories.readings_by_parameter(site, subject).values()]
    for readings, limits in sorted(every, key=lambda pair: not pair[1])[:_MOST_CHARTS]:
        last = readings[-1]
        heading = None if limits else last.columns(ReadingColumns).own_heading or last.parameter
        yield Charted(shown.small_figure(histories.readings_chart(site, readings, limits)), heading)


def _kinds_of_work(site: Site) -> dict[str, Text | str]:
    return {name: Text(kind.name) if kind.name else name for name, kind in site.work_kinds.items()}


def _working(audit: Review, shown: Formatter, findings: Sequence[Finding]) -> Iterator[Block]:
    registry = audit.site.registry
    for finding in (finding for finding in findings if finding.steps or finding.notes):
        section = registry.sections.get(finding.assessor)
        with registry.drawing(finding.assessor):
            figures = shown.figures([section.chart(finding)] if section and section.chart else [])
        yield from figures
        yield shown.working(shown.label(registry.assessors[finding.assessor].title), finding)
