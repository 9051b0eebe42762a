"""A sheet for each subject that needs action: its data, the rules that fired, the options, and the working."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from gridaudit.advice.model import Reason, Recommendation
from gridaudit.advice.review import Review
from gridaudit.base.actions import URGENT
from gridaudit.base.text import Text
from gridaudit.base.working import WORKING_DIGITS
from gridaudit.contract.findings import Finding
from gridaudit.costing.appraisal import Appraisal
from gridaudit.files.values.extras import extra_name
from gridaudit.report.blocks import Block, Cell
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.kit.words import ACTION_WORDS
from gridaudit.report.views.advice import options_table
from gridaudit.site.columns import Default, Row, cell_of, columns_of

_OPTIONS = 4
_NOT_LISTED = ("id", "name", "assumed_cells", "listed_in")
# A whole number of the user's own may be a year or a code.
_LARGEST_UNGROUPED = 1e7


@dataclass(frozen=True)
class Sheet:
    anchor: str
    title: str
    priority: Cell
    data: Sequence[tuple[str, str]]
    blocks: Sequence[Block]
    assessors: Sequence[str]


def build_sheet(
    audit: Review,
    shown: Formatter,
    advice: Sequence[Recommendation],
    findings: Sequence[Finding],
    appraisals: Sequence[Appraisal],
    *,
    in_full: bool = True,
    told: set[Default] | None = None,
) -> Sheet:
    """Every rule that fired is listed. Unless `in_full`, urgent advice has only its urgent reasons worked.

    The defaults in `told` are named on an earlier sheet, and are not repeated.
    """
    subject, registry = advice[0].subject, audit.site.registry
    row = audit.site.by_id.get(subject)
    fired = [(item, reason) for top in advice for item in (top, *top.supersedes) for reason in item.reasons]
    rules = [
        [
            ACTION_WORDS[item.action],
            Cell(shown.label(reason.rule.title), notes=[reason.rule.id] * shown.gives_names),
            shown.show(reason.text),
        ]
        for item, reason in fired
    ]
    blocks: list[Block] = [
        shown.table("", [Text("Action"), Text("Rule"), Text("What it found")], rules, widths=(16, 28, 56))
    ]
    if appraisals:
        blocks.append(options_table(shown, appraisals[:_OPTIONS]))
    reasons = [reason for _, reason in fired]
    has_money = in_full or any(own.counted for own in appraisals)
    urgent = [own for own in reasons if not in_full and own.rule.priority in URGENT and not own.sums_up]
    evidence, told = (
        _evidence(audit, findings, urgent or reasons, with_money=has_money),
        set() if told is None else told,
    )
    for finding in evidence:
        section = registry.sections.get(finding.assessor)
        with registry.drawing(finding.assessor):
            blocks += shown.figures([section.chart(finding)] if section and section.chart else [])
        blocks.append(shown.working(shown.label(registry.assessors[finding.assessor].title), finding, told))
    name = getattr(row, "name", None)
    title = f"{subject}: {name}" if name else shown.subject(subject)
    return Sheet(
        shown.links[subject],
        title,
        shown.priority(advice[0].priority),
        list(row_data(shown, row)) if row else [],
        blocks,
        [finding.assessor for finding in evidence],
    )


def _evidence(
    audit: Review, findings: Sequence[Finding], reasons: Sequence[Reason], *, with_money: bool
) -> list[Finding]:
    """The summaries that the rules rest on or that carry money, and the items that a rule named, or else the first."""
    named = {(reason.rule.each, reason.item) for reason in reasons if reason.item}
    used = list(dict.fromkeys(name for reason in reasons for name in reason.assessors))
    for finding in findings:
        metrics = audit.site.registry.assessors[finding.assessor].metrics
        if finding.item and finding.assessor in used and all(assessor != finding.assessor for assessor, _ in named):
            named.add((finding.assessor, finding.item))
        elif with_money and finding.assessor not in used:
            used += [finding.assessor] * any(finding.number(metric.name) for metric in metrics if metric.cause)
    kept = [f for f in findings if f.assessor in used and (f.item is None or (f.assessor, f.item) in named)]
    return sorted((f for f in kept if f.steps or f.notes), key=lambda finding: used.index(finding.assessor))


def row_data(shown: Formatter, row: Row) -> Iterator[tuple[str, str]]:
    assumed = cell_of(row, "assumed_cells") or ()
    for name, spec in columns_of(type(row)).items():
        value = getattr(row, name)
        if name in row.model_fields_set and name not in _NOT_LISTED and value is not None:
            is_a_word = spec.kind == "choice" and isinstance(value, str)
            text = shown.label(value) if is_a_word else shown.quantity(value, spec.unit, WORKING_DIGITS)
            text = shown.show(Text("{value} (assumed)", value=text)) if name in assumed else text
            yield (
                shown.label(spec.label),
                shown.show(Text("{value} (from its type)", value=text)) if name in row.inherited else text,
            )
    # A column that was recognised by its wording is also kept under the user's heading, for their rules.
    headings = (row.origin.headings if row.origin else None) or {}
    listed = {extra_name(heading) for name, heading in headings.items() if name in row.model_fields_set}
    written = {extra_name(heading): heading for heading in headings.values()} | dict(headings)
    for name, value in (row.extra or {}).items():
        # What no heading gives was worked out from a column that is shown.
        if (name not in listed or name in columns_of(type(row))) and (name in written or not headings):
            is_whole = isinstance(value, float) and value.is_integer() and abs(value) < _LARGEST_UNGROUPED
            yield written.get(name, name), f"{value:.0f}" if is_whole else shown.show(value, WORKING_DIGITS)
    if row.origin:
        yield shown.show(Text("Source")), shown.show(row.origin.text())
