"""findings.xlsx: everything that the report may cut short, in typed cells."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.utils import get_column_letter

from gridaudit.advice.review import Review
from gridaudit.base.text import Language, Text
from gridaudit.contract.sections import FindingTable
from gridaudit.files.writers.cells import cell, heading_cell, workbook_bytes
from gridaudit.planning.schedule import Schedule
from gridaudit.report import advice, appendices, plan_view
from gridaudit.report.blocks import Cell, Table
from gridaudit.report.chapters import findings_table
from gridaudit.report.formatter import Column, Formatter
from gridaudit.report.limits import EVERYTHING
from gridaudit.report.words import ACTION_WORDS, PRIORITY_WORDS, TRUST_WORDS


def audit_tables(audit: Review, plan: Schedule | None, language: Language) -> Iterator[Table]:
    def titled(table: Table, title: Text) -> Table:
        return replace(table, title=shown.show(title))

    site = audit.site
    shown = Formatter(language, site.currency, site.registry.sections)
    if plan:
        yield from (
            table(plan, shown, None)
            for table in (
                plan_view.work_table,
                plan_view.years_table,
                plan_view.shortfalls_table,
                plan_view.deferred_table,
            )
        )
        yield plan_view.budget_table(plan, shown)
        yield from (titled(plan_view.study_table(study, shown), study.title) for study in plan.prospects.studies)
    yield _recommendations(audit, shown)
    yield titled(advice.waivers_table(audit, shown), Text("Waivers"))
    appraisals = plan.prospects.appraisals.values() if plan else [a for own in audit.appraisals.values() for a in own]
    yield advice.options_table(shown, list(appraisals), subjects=True)
    if audit.sensitivity:
        yield from (
            block for block in advice.sensitivity_blocks(audit.sensitivity, shown, None) if isinstance(block, Table)
        )
    for name, assessor in site.registry.assessors.items():
        findings = audit.assessment.by_assessor[name]
        spec = FindingTable(assessor.title, (), item_label="Item" if any(f.item for f in findings) else None)
        yield findings_table(shown, spec, assessor.metrics, findings)
    yield titled(advice.calendar_table(audit, shown, None), Text("Test calendar"))
    defaults = [
        [shown.label(d.label), d.value, shown.unit(d.unit), d.name, TRUST_WORDS[d.trust]]
        for d in appendices.all_defaults(audit, plan)
    ]
    yield shown.table(
        Text("Assumptions"),
        [Text("Default"), Text("Value"), Text("Unit"), Text("Setting or column"), Text("Kind")],
        defaults,
    )
    yield appendices.gap_tables(audit, shown, EVERYTHING)[0]
    gaps = [
        [
            shown.label(site.registry.assessors[g.assessor].title),
            shown.subject(g.subject),
            g.item and shown.item(g.assessor, g.item),
            g.reason,
        ]
        for g in audit.not_assessed
    ]
    yield shown.table(Text("Not assessed"), [Text("Assessment"), Text("Subject"), Text("Item"), Text("Why")], gaps)
    undecided = [
        [entry.rule, shown.subject(subject), entry.missing]
        for entry in audit.not_evaluated
        for subject in entry.subjects
    ]
    yield shown.table(
        Text("Rules not evaluated"), [Text("Rule"), Text("Subject"), Text("What was not known")], undecided
    )
    yield titled(appendices.provenance_table(audit, shown, None), Text("Made from"))


def _recommendations(audit: Review, shown: Formatter) -> Table:
    rows = [
        [
            number,
            PRIORITY_WORDS[item.priority],
            shown.subject(item.subject),
            ACTION_WORDS[item.action],
            item.deadline,
            item.mandatory,
            sum(audit.assessment.losses.get(item.subject, {}).values())
            if item.subject in audit.assessment.losses
            else None,
            " ".join(advice.reasons(shown, own) for own in (item, *item.supersedes)),
            [reason.rule.id for reason in item.reasons],
        ]
        for number, item in enumerate(audit.recommendations, start=1)
    ]
    columns: list[Column] = [
        Text("No."),
        Text("Priority"),
        Text("Subject"),
        Text("Action"),
        Text("By"),
        Text("Mandatory"),
    ]
    return shown.table(
        Text("Recommendations"), [*columns, (Text("Expected loss"), "money/year"), Text("Why"), Text("Rules")], rows
    )


def tables_as_workbook(tables: Iterable[Table], language: Language, dated: date) -> bytes:
    def plain(value: object) -> object:
        if isinstance(value, Cell):
            return " ".join([language.show(value.value), *value.notes]) if value.notes else plain(value.value)
        return language.show(value) if isinstance(value, Text | list | tuple) else value

    book = Workbook(write_only=True)
    for table in (table for table in tables if table.rows):
        sheet = book.create_sheet(_sheet_name(table.title, book.sheetnames))
        rows = [[plain(value) for value in row] for row in table.rows]
        headings = [f"{heading.label}, {heading.unit}" if heading.unit else heading.label for heading in table.headings]
        for index, heading in enumerate(headings):
            longest = max(len(row[index]) if isinstance(row[index], str) else 13 for row in rows[:100])  # type: ignore[arg-type]
            sheet.column_dimensions[get_column_letter(index + 1)].width = min(100, 3 + max(longest, len(heading) // 2))
        sheet.freeze_panes = "A2"
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(headings))}{len(rows) + 1}"
        sheet.append([heading_cell(sheet, heading) for heading in headings])
        for row in rows:
            sheet.append(
                [
                    _figure(sheet, value) if isinstance(value, float) and abs(value) >= 1000 else cell(sheet, value)
                    for value in row
                ]
            )
    return workbook_bytes(book, dated)


def _figure(sheet: object, value: float) -> object:
    made = WriteOnlyCell(sheet, value)  # type: ignore[arg-type]
    made.number_format = "#,##0"
    return made


def _sheet_name(title: str, taken: list[str]) -> str:
    name = re.sub(r"[\\/*?:\[\]']", " ", title).strip() or "1"
    name = name if len(name) <= 31 else name[:31].rpartition(" ")[0] or name[:31]
    return f"{name[:27]} {len(taken)}" if name.casefold() in map(str.casefold, taken) else name
