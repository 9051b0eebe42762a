"""findings.xlsx: everything that the report may cut short, in typed cells."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from gridaudit.advice.review import Review
from gridaudit.base.text import Language, Text
from gridaudit.contract.sections import FindingTable
from gridaudit.planning.schedule import Schedule
from gridaudit.report.blocks import Table
from gridaudit.report.kit.formatter import Column, Formatter
from gridaudit.report.kit.limits import EVERYTHING
from gridaudit.report.kit.words import ACTION_WORDS, PRIORITY_WORDS, TRUST_WORDS
from gridaudit.report.views import advice, appendices, programme
from gridaudit.report.views import plan as plan_view
from gridaudit.report.views.chapters import findings_table
from gridaudit.report.views.since_last import STATE_WORDS, closed_table, moved_table


def audit_tables(audit: Review, plan: Schedule | None, language: Language) -> Iterator[Table]:
    def titled(table: Table, title: Text) -> Table:
        return replace(table, title=shown.show(title))

    site = audit.site
    shown = Formatter(language, site.currency, site.report_sections)
    if plan:
        yield plan_view.work_table(plan, shown, None)
        yield plan_view.years_table(plan, shown, None)
        yield from plan_view.open_tables(plan, shown, None)
        yield plan_view.deferred_table(plan, shown, None)
        yield titled(programme.ladder_table(plan.least_budgets, plan.budget, shown), Text("Least budgets"))
        yield plan_view.budget_table(plan, shown)
        yield from (titled(plan_view.study_table(study, shown), study.title) for study in plan.prospects.studies)
    yield _recommendations(audit, shown)
    if audit.history:
        yield closed_table(audit.history, shown, None, None)
        yield moved_table(audit.history, shown, None)
    yield titled(advice.waivers_table(audit, shown), Text("Waivers"))
    appraisals = (
        plan.prospects.appraisals.values()
        if plan
        else [a for appraisal in audit.appraisals.values() for a in appraisal]
    )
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
    yield appendices.usage_table(audit, shown, None)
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
            audit.assessment.loss_of(item.subject),
            " ".join(advice.reasons(shown, superseded) for superseded in (item, *item.supersedes)),
            [reason.rule.id for reason in item.reasons],
            *([STATE_WORDS[item.state], item.first_advised] if item.state else []),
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
    since = [Text("State"), Text("First advised")] if audit.history else []
    return shown.table(
        Text("Recommendations"),
        [*columns, (Text("Expected loss"), "money/year"), Text("Why"), Text("Rules"), *since],
        rows,
    )
