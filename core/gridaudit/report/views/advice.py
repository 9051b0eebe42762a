"""The recommendations, the test calendar, and how sure the advice is."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

from gridaudit.advice.certainty import Sensitivity
from gridaudit.advice.model import Recommendation
from gridaudit.advice.review import Review
from gridaudit.base.actions import URGENT
from gridaudit.base.text import Text
from gridaudit.contract.options import Option
from gridaudit.costing.appraisal import Appraisal
from gridaudit.report.blocks import Block, Cell, Table
from gridaudit.report.kit.formatter import Column, Formatter
from gridaudit.report.kit.words import ACTION_WORDS, CLAIM_WORDS
from gridaudit.site.assets import Measurement


def reasons(shown: Formatter, advice: Recommendation) -> str:
    return " ".join(shown.show(reason.text) for reason in advice.reasons)


def option_title(option: Option) -> Text | str:
    return Text("{option} (assumed price)", option=option.title) if option.assumed_price else option.title


def options_table(shown: Formatter, appraisals: Sequence[Appraisal], *, subjects: bool = False) -> Table:
    columns: list[Column] = [
        *([Text("Subject")] if subjects else []),
        Text("Option"),
        (Text("Cost"), "money"),
        (Text("Risk removed"), "money/year"),
        (Text("Saving against running to failure"), "money"),
    ]
    rows = [
        [
            *([shown.linked(appraisal.option.subject)] if subjects else []),
            Cell(
                option_title(appraisal.option),
                notes=[shown.show(note) for note in (appraisal.obstacle, *appraisal.notes) if note],
            ),
            appraisal.option.cost,
            appraisal.known(appraisal.saved_per_year),
            appraisal.saving,
        ]
        for appraisal in appraisals
    ]
    return shown.table(Text("Options, if done at once"), columns, rows)


def waivers_table(audit: Review, shown: Formatter) -> Table:
    states = {"active": Text("in force"), "expired": Text("expired"), "unused": Text("not needed")}
    titles = {rule.id: shown.label(rule.title) for rule in audit.rule_book.rules if rule.action}
    rows = [
        [
            shown.linked(waiver.subject),
            Cell(
                titles.get(waiver.rule or "") or waiver.rule or ACTION_WORDS[waiver.action or ""],
                notes=[shown.show(reason.text) for reason in matched],
            ),
            Cell(waiver.reason, notes=[waiver.approved_by] if waiver.approved_by else []),
            waiver.expires,
            states[state],
        ]
        for waiver, state, matched in audit.waivers
    ]
    columns = [Text("Subject"), Text("Advice waived"), Text("Why"), Text("Expires"), Text("State")]
    return shown.table("", columns, rows, widths=(12, 36, 28, 12, 12))


def tests_due(audit: Review, shown: Formatter) -> list[tuple[date, str, str]]:
    """The day, the asset and the name of each test that is due, from the earliest."""
    entries: list[tuple[date, str, str]] = []
    for name, assessor in audit.site.registry.assessors.items():
        for metric in (metric for metric in assessor.metrics if metric.calendar):
            dated = [
                (f, day)
                for f in audit.assessment.by_assessor[name]
                if isinstance(day := f.metrics.get(metric.name), date)
            ]
            by_item = any(finding.item for finding, _ in dated)
            entries += [
                (day, f.subject, shown.item(name, f.item) if f.item else shown.label(assessor.title))
                for f, day in dated
                if bool(f.item) == by_item
            ]
    tested = {reading.asset for reading in audit.site.rows(Measurement)}
    for advice in audit.recommendations:
        if advice.action == "test" and advice.deadline:
            entries.append((advice.deadline, advice.subject, shown.label(advice.reasons[0].rule.title)))
        elif advice.action == "repair" and advice.priority in URGENT and advice.deadline and advice.subject in tested:
            entries.append((advice.deadline, advice.subject, shown.show(Text("Test after the repair"))))
    return sorted(entries)


def calendar_table(audit: Review, shown: Formatter, limit: int | None) -> Table:
    entries = tests_due(audit, shown)
    late = any(day < audit.site.as_of for day, _, _ in entries)
    alike: dict[object, list[tuple[date, str, str]]] = defaultdict(list)
    for place, (day, subject, what) in enumerate(entries):  # a printed table gives like tests of one day one row
        alike[(day, what) if limit else place].append((day, subject, what))
    rows = [
        [
            day,
            shown.some([subject, *(own[1] for own in more)], limit) if more else shown.linked(subject),
            what,
            *([Text("overdue") if day < audit.site.as_of else ""] if late else []),
        ]
        for (day, subject, what), *more in alike.values()
    ]
    return shown.table(
        "", [Text("By"), Text("Subject"), Text("What to test, or why"), *([Text("State")] if late else [])], rows, limit
    )


def sensitivity_blocks(found: Sensitivity, shown: Formatter, limit: int | None) -> Iterator[Block]:
    yield shown.paragraph(
        Text(
            "Each uncertain input was set to both ends of its range, and then all were varied together in {samples} "
            "random trials (seed {seed}). Conclusions that held throughout: {held} of {total}.",
            samples=found.samples,
            seed=str(found.seed),
            held=sum(verdict.holds for verdict in found.verdicts),
            total=len(found.verdicts),
        )
    )
    rows = []
    for verdict in sorted(found.verdicts, key=lambda verdict: verdict.holds):
        claim = Text(CLAIM_WORDS[verdict.claim.kind].template, action=ACTION_WORDS[verdict.claim.what])
        flips = "; ".join(
            f"{shown.label(varied.label)} × {shown.show(factor)}" for varied, factor in verdict.flipped_by
        )
        outcome = (
            Text("Nothing: it holds throughout") if verdict.holds else flips or Text("Only several inputs together")
        )
        rows.append(
            [
                shown.linked(verdict.claim.subject),
                claim,
                None if verdict.share is None else 100 * verdict.share,
                outcome,
            ]
        )
    columns: list[Column] = [
        Text("Subject"),
        Text("Conclusion"),
        (Text("Trials in which it held"), "%"),
        Text("What overturns it"),
    ]
    yield shown.table(Text("Conclusions"), columns, rows, limit, (14, 30, 14, 42))
    ranges = [[shown.label(varied.label), varied.name, varied.low, varied.high] for varied in found.ranges]
    columns = [Text("Input"), Text("Setting or column"), (Text("Lowest factor"), ""), (Text("Highest factor"), "")]
    if not shown.gives_names:
        del columns[1]
        ranges = [[label, *factors] for label, _, *factors in ranges]
    yield shown.table(Text("Ranges"), columns, ranges, widths=(36, 38, 13, 13) if shown.gives_names else ())
