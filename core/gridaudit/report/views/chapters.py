"""Each assessor's chapter of the report."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from datetime import date

from gridaudit.base.text import Text
from gridaudit.contract.assessor import Assessor
from gridaudit.contract.findings import Finding, Metric
from gridaudit.contract.sections import FindingTable, Section
from gridaudit.report.blocks import Block, Cell, Chapter, Table
from gridaudit.report.kit.formatter import Column, Formatter
from gridaudit.site.model import SITE

_COLUMNS_PER_TABLE = 6
_FIRST_ROWS = 6


def assessor_chapter(
    shown: Formatter,
    assessor: Assessor,
    section: Section | None,
    findings: Sequence[Finding],
    row_limit: int | None,
    on_sheets: Container[tuple[str, str]],
    advised: Container[tuple[str, str]] | None,
    *,
    is_built_in: bool,
) -> Chapter:
    """Its tables and one worked example.

    `advised` has each subject with each assessor that its advice rests on. Unless it is None, only those subjects are
    worked, or listed beyond a table's first rows. With none of them, a built-in assessor gets only its first table.
    """
    section = section or Section(assessor.name, (), list(_plain_tables(assessor, findings)))
    ranked = [(spec, rows) for spec in section.tables if (rows := ranked_rows(spec, findings))]
    listed = [finding for _, rows in ranked for finding in rows] or list(findings)
    candidates = [finding for finding in listed if finding.subject != SITE] or listed
    candidates = [own for own in candidates if advised is None or (own.subject, assessor.name) in advised]
    charted = next(((f, chart) for f in candidates if section.chart and (chart := section.chart(f))), None)
    example = charted[0] if charted else next((finding for finding in candidates if finding.steps), None)

    declared = {metric.name: metric for metric in assessor.metrics}
    blocks: list[Block] = [shown.paragraph(paragraph) for paragraph in section.introduction]
    for spec, rows in ranked if candidates or not is_built_in else ranked[:1]:
        kept = [
            own
            for place, own in enumerate(rows)
            if advised is None or place < _FIRST_ROWS or (own.subject, assessor.name) in advised
        ]
        table = findings_table(shown, spec, [declared[name] for name in spec.metrics], kept[:row_limit])
        blocks.append(replace(table, omitted=len(rows) - len(table.rows)))
    if section.tables and not ranked and not example:
        blocks.append(shown.paragraph(Text("There is nothing to list."), "note"))
    blocks += shown.figures(section.overview(findings) if section.overview and (candidates or not is_built_in) else ())
    if example and (example.subject, assessor.name) in on_sheets:
        blocks.append(
            shown.paragraph(
                Text("The working is on the sheet for {subject}.", subject=shown.subject(example.subject)), "note"
            )
        )
    elif example:
        blocks += shown.figures([charted[1]] if charted else [])
        blocks.append(
            shown.working(shown.show(Text("Working for {subject}", subject=shown.subject(example.subject))), example)
        )
    return Chapter(f"chapter-{assessor.name}", shown.label(assessor.title), blocks)


def findings_table(
    shown: Formatter, spec: FindingTable, metrics: Sequence[Metric], findings: Sequence[Finding]
) -> Table:
    metrics = [metric for metric in metrics if any(f.metrics.get(metric.name) is not None for f in findings)]
    columns: list[Column] = [Text("Subject"), *([spec.item_label] if spec.item_label else [])]
    columns += [metric.label if metric.type is str else (metric.label, metric.unit) for metric in metrics]
    rows = []
    for finding in findings:
        item = [finding.item and shown.item(finding.assessor, finding.item)] if spec.item_label else []
        values = (_worded(metric, finding.metrics.get(metric.name)) for metric in metrics)
        rows.append([shown.linked(finding.subject), *item, *values])
    return shown.table(spec.title, columns, rows)


def _worded(metric: Metric, value: object) -> object:
    """A failed check must stand out among the passes."""
    if not metric.words:
        return value
    words = metric.words.get(str(value), value)
    return Cell(words, priority="critical") if value == "fail" else words


def _plain_tables(assessor: Assessor, findings: Sequence[Finding]) -> Iterator[FindingTable]:
    for has_item in (False, True):
        own = [finding for finding in findings if (finding.item is not None) == has_item]
        names = [metric.name for metric in assessor.metrics if any(metric.name in f.metrics for f in own)]
        for start in range(0, len(names), _COLUMNS_PER_TABLE):
            part = names[start : start + _COLUMNS_PER_TABLE]
            yield FindingTable("", part, item_label="Item") if has_item else FindingTable("", part)


def ranked_rows(spec: FindingTable, findings: Sequence[Finding]) -> list[Finding]:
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
