"""Each assessor's chapter of the report."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from gridaudit.assessment.assessor import Assessor
from gridaudit.assessment.findings import Finding
from gridaudit.report.plotting import Figure
from gridaudit.report.sections import FindingTable, Section
from gridaudit.report.tables import Cell, Formatter, Table, Working
from gridaudit.site.model import SITE
from gridaudit.text import Text

_COLUMNS_PER_TABLE = 6


@dataclass(frozen=True)
class Chapter:
    name: str
    title: str
    introduction: Sequence[str]
    tables: Sequence[Table]
    figures: Sequence[Figure]
    example: Working | None


def build_chapter(
    shown: Formatter,
    assessor: Assessor,
    findings: Sequence[Finding],
    links: Mapping[str, str],
    row_limit: int | None,
) -> Chapter:
    language = shown.language
    section = shown.site.registry.sections.get(assessor.name) or _plain_section(assessor, findings)
    ranked = [(spec, rows) for spec in section.tables if (rows := _rows(spec, findings))]
    listed = [finding for _, rows in ranked for finding in rows] or list(findings)
    candidates = [finding for finding in listed if finding.subject != SITE] or listed
    charted = next(((f, chart) for f in candidates if section.chart and (chart := section.chart(f))), None)
    example = charted[0] if charted else next((finding for finding in candidates if finding.steps), None)
    charts = [*(section.overview(findings) if section.overview else ()), charted[1] if charted else None]
    title = language.show(Text("Working for {subject}", subject=shown.subject(example.subject))) if example else ""
    return Chapter(
        name=assessor.name,
        title=language.label(assessor.title),
        introduction=[language.show(paragraph) for paragraph in section.introduction],
        tables=[_table(shown, assessor, spec, rows, links, row_limit) for spec, rows in ranked],
        figures=shown.figures(charts),
        example=shown.working(title, example) if example else None,
    )


def _plain_section(assessor: Assessor, findings: Sequence[Finding]) -> Section:
    tables = []
    for item_label in (None, "Item"):
        own = [finding for finding in findings if (finding.item is None) == (item_label is None)]
        names = [metric.name for metric in assessor.metrics if any(metric.name in f.metrics for f in own)]
        for start in range(0, len(names), _COLUMNS_PER_TABLE):
            tables.append(
                FindingTable(assessor.title, names[start : start + _COLUMNS_PER_TABLE], item_label=item_label)
            )
    return Section(assessor.name, (), tables)


def _rows(spec: FindingTable, findings: Sequence[Finding]) -> list[Finding]:
    rows = [
        finding
        for finding in findings
        if (finding.item is None) == (spec.item_label is None)
        and spec.metrics[0] in finding.metrics
        and (spec.where is None or spec.where(finding))
    ]
    if spec.rank_by is None:
        return rows
    metric, sign = spec.rank_by.lstrip("-"), 1 if spec.rank_by.startswith("-") else -1

    def rank(finding: Finding) -> tuple[bool, bool, float]:
        value = finding.metrics.get(metric)
        number = value.toordinal() if isinstance(value, date) else finding.number(metric)
        return finding.subject != SITE, number is None, sign * (number or 0)

    return sorted(rows, key=rank)


def _table(
    shown: Formatter,
    assessor: Assessor,
    spec: FindingTable,
    findings: Sequence[Finding],
    links: Mapping[str, str],
    limit: int | None,
) -> Table:
    declared = {metric.name: metric for metric in assessor.metrics}
    kept = findings[:limit]
    metrics = [declared[name] for name in spec.metrics if any(f.metrics.get(name) is not None for f in kept)]
    headings = [
        shown.heading(Text("Subject")),
        *([shown.heading(spec.item_label)] if spec.item_label else []),
        *(shown.heading(metric.label, metric.unit, numeric=metric.type is not str) for metric in metrics),
    ]
    rows = []
    for finding in kept:
        cells = [Cell(shown.subject(finding.subject), link=links.get(finding.subject))]
        cells += [Cell(shown.item(assessor.name, finding.item))] if spec.item_label else []
        for metric in metrics:
            value = finding.metrics.get(metric.name)
            cells.append(shown.cell((metric.words or {}).get(str(value), value)))
        rows.append(cells)
    return Table(shown.language.label(spec.title), headings, rows, len(findings) - len(kept))
