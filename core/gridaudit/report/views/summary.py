"""The director's page: what to do, what it costs, and what risk it removes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice

from gridaudit.advice.model import Recommendation
from gridaudit.advice.review import Review, best_appraisal
from gridaudit.base.problems import shorten
from gridaudit.base.text import Text
from gridaudit.contract.charts import Axis, BarChart
from gridaudit.planning.schedule import Schedule, Work
from gridaudit.report.blocks import Block, Cell, Paragraph, Tiles
from gridaudit.report.kit.formatter import Column, Formatter, rounded
from gridaudit.report.kit.words import ACTION_WORDS
from gridaudit.report.views.advice import option_title
from gridaudit.report.views.cautions import coverage, doubts
from gridaudit.report.views.plan import UNCOUNTED, budget_alarm, saving_label, worth_in_words

_ROWS_ON_THE_PAGE = 7
_SUBJECTS = 5
_BARS = 5


def summary_blocks(audit: Review, plan: Schedule | None, shown: Formatter) -> Iterator[Block]:
    alarms = [*doubts(audit, shown), *(budget_alarm(plan, shown) if plan else ())]
    if failed := [failure.assessor for failure in audit.assessment.failures]:
        message = Text(
            "This report is incomplete. These assessors failed, and their findings and advice are missing: {names}.",
            names=failed,
        )
        alarms.insert(0, shown.paragraph(message, "alarm"))
    notes = list(_unplanned(plan, shown)) if plan else []
    notes[:0] = worth_in_words(plan, shown) if plan and plan.work else []
    notes += [shown.paragraph(study.headline) for study in (plan.prospects.studies if plan else ()) if study.headline]
    rows = max(2, _ROWS_ON_THE_PAGE - len(alarms) - len(notes))
    yield _tiles(audit, plan, shown)
    if audit.assessment.total_loss is not None and (covers := coverage(audit.assessment)):
        yield shown.paragraph(Text("The expected loss is a lower bound. {covers}", covers=covers), "note")
    yield from alarms
    if plan and plan.work:
        yield from _planned(plan, shown, rows)
    elif audit.recommendations:
        yield from _actions(audit, shown, rows)
    elif audit.findings:
        yield shown.paragraph(Text("No rule calls for action on what was assessed."))
    else:
        yield shown.paragraph(
            Text("Nothing could be assessed, so this report says nothing about the site's condition.")
        )
    yield from notes
    yield from shown.figures([_loss_chart(audit, shown)]) or islice(_evidence_charts(audit, shown), 1)


def _evidence_charts(audit: Review, shown: Formatter) -> Iterator[Block]:
    """For a site with no loss in money: the charts behind its most urgent advice."""
    registry = audit.site.registry
    for item in audit.recommendations[:_ROWS_ON_THE_PAGE]:
        for section in (registry.sections[name] for name in item.reasons[0].assessors if name in registry.sections):
            findings = audit.assessment.by_assessor[section.assessor]
            with registry.drawing(section.assessor):
                charts = [
                    section.chart(finding) for finding in findings if section.chart and finding.subject == item.subject
                ]
                figures = shown.figures(charts)
            yield from figures


def _loss_chart(audit: Review, shown: Formatter) -> BarChart:
    losses = {subject: causes for subject, causes in audit.assessment.losses.items() if any(causes.values())}
    causes = list(dict.fromkeys(cause for causes in losses.values() for cause, loss in causes.items() if loss))
    bars = [(shown.subject(subject), [own.get(cause, 0.0) for cause in causes]) for subject, own in losses.items()]
    axis = Axis(Text("Expected loss"), "money/year")
    return BarChart(Text("Where the expected loss lies"), axis, [Text(cause) for cause in causes], bars, most=_BARS)


def _tiles(audit: Review, plan: Schedule | None, shown: Formatter) -> Tiles:
    removes = Text("Risk that it removes")
    cost: float | None
    if plan:
        cost, costs = sum(plan.spending), Text("Cost of the plan")
        saving, removes = plan.worth.saving if plan.worth else None, saving_label(plan)
    else:
        cost, saving, _ = _totals(audit, audit.recommendations)
        costs = Text("Cost of the priced work")
    if (loss := audit.assessment.total_loss) is not None:
        figures = [
            (
                loss,
                Text("Expected loss now, at least") if audit.assessment.losses_left_out else Text("Expected loss now"),
                "money/year",
            ),
            (cost, costs, "money"),
            (saving, removes, "money" if plan else "money/year"),
        ]
        return Tiles([shown.tile(*figure) for figure in figures])
    count = shown.show(len(audit.recommendations)), shown.show(Text("Recommendations"))
    unknown = shown.show(None), shown.show(Text("The expected loss is not known in money"))
    return Tiles([count, shown.tile(cost, costs, "money"), unknown])


def _totals(audit: Review, advice: Sequence[Recommendation]) -> tuple[float | None, float | None, bool]:
    """The cost and yearly saving of the priced work, and whether all of it is priced."""
    priced = [best for item in advice if (best := best_appraisal(audit, item))]
    if not priced:
        return None, None, False
    return (
        sum(appraisal.option.cost or 0 for appraisal in priced),
        sum(appraisal.saved_per_year for appraisal in priced)
        if any(appraisal.counted for appraisal in priced)
        else None,
        len(priced) == len(advice),
    )


def _actions(audit: Review, shown: Formatter, most: int) -> Iterator[Block]:
    groups: dict[tuple[str, str, str], list[Recommendation]] = defaultdict(list)
    for item in audit.recommendations:
        groups[item.priority, item.action, item.reasons[0].rule.title].append(item)
    listed, rows = list(groups.items())[:most], []
    for (priority, action, title), items in listed:
        cost, saving, whole = _totals(audit, items)
        subjects = shown.some([item.subject for item in items], _SUBJECTS)
        rows.append(
            [
                shown.priority(priority),
                Cell(
                    f"{shown.show(ACTION_WORDS[action])}: {shorten(subjects)}",
                    shown.links.get(items[0].subject),
                    notes=[shorten(shown.label(title))],
                ),
                min((item.deadline for item in items if item.deadline), default=None),
                Cell(rounded(cost), notes=[shown.show(Text("in part"))] if cost is not None and not whole else []),
                rounded(saving),
            ]
        )
    columns: list[Column] = [
        Text("Priority"),
        Text("Action"),
        (Text("By"), ""),
        (Text("Cost"), "money"),
        (Text("Risk removed"), "money/year"),
    ]
    yield shown.table(Text("What to do"), columns, rows, widths=(12, 47, 12, 14, 15))
    more = len(audit.recommendations) - sum(len(items) for _, items in listed)
    dash = Text("A dash is work with no price, or a benefit that is not known in money.")
    yield from _footnote(
        shown, rows, dash, Text("Further recommendations, in the full list: {count}.", count=more) if more else None
    )


def _planned(plan: Schedule, shown: Formatter, most: int) -> Iterator[Block]:
    groups: dict[tuple[int, str], list[Work]] = defaultdict(list)
    for work in plan.work:
        groups[work.year, shown.show(option_title(work.option))].append(work)
    rows = [
        [
            year,
            Cell(
                shorten(shown.some([work.option.subject for work in own], _SUBJECTS)),
                shown.links.get(own[0].option.subject),
                notes=[shorten(title)],
            ),
            all(work.mandatory for work in own),
            rounded(sum(work.option.cost or 0 for work in own)),
            rounded(sum(work.net_benefit for work in own)) if any(work.counted for work in own) else None,
        ]
        for (year, title), own in list(groups.items())[:most]
    ]
    columns: list[Column] = [
        Text("Year"),
        Text("Work"),
        Text("Mandatory"),
        (Text("Cost"), "money"),
        (Text("Net benefit"), "money"),
    ]
    yield shown.table(Text("What to do"), columns, rows, widths=(7, 48, 15, 15, 15))
    more = sum(map(len, list(groups.values())[len(rows) :]))
    yield from _footnote(
        shown, rows, UNCOUNTED, Text("Further work, in the full plan: {count}.", count=more) if more else None
    )


def _footnote(shown: Formatter, rows: Sequence[Sequence[object]], dash: Text, further: Text | None) -> Iterator[Block]:
    notes = [dash] if any(row[-1] is None for row in rows) else []
    notes += [further] if further else []
    if notes:
        yield Paragraph(" ".join(map(shown.show, notes)), "note")


def _unplanned(plan: Schedule, shown: Formatter) -> Iterator[Block]:
    if left := list(dict.fromkeys(advice.subject for advice, _ in plan.advice_without_work)):
        words = Text(
            "Critical or high advice with no work in the plan: {names}. The plan says why.",
            names=shown.some(left, _SUBJECTS),
        )
        yield shown.paragraph(words, "caution")
    if pins := [pin.subject for pin, _ in plan.unmet_pins]:
        yield shown.paragraph(
            Text("Pinned, and not planned as you decided: {names}.", names=shown.some(pins, _SUBJECTS)), "alarm"
        )
