"""The director's page: what to do, what it costs, and what risk it removes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from gridaudit.advice.model import Recommendation
from gridaudit.advice.review import Review, best_appraisal
from gridaudit.base.problems import shorten
from gridaudit.base.text import Text
from gridaudit.contract.charts import Axis, BarChart
from gridaudit.planning.schedule import Schedule
from gridaudit.report.blocks import Block, Cell, Paragraph, Tiles
from gridaudit.report.kit.formatter import Column, Formatter, rounded
from gridaudit.report.kit.words import ACTION_WORDS
from gridaudit.report.views import programme
from gridaudit.report.views.briefs import priority_cell
from gridaudit.report.views.cautions import coverage, doubts
from gridaudit.report.views.entries import Entry, described, finding_in_brief
from gridaudit.report.views.plan import SAVING, budget_alarm
from gridaudit.report.views.since_last import since_last_sentence
from gridaudit.report.views.site_map import site_map

_ROWS_ON_THE_PAGE = 8
_JOBS_ON_THE_PAGE = 7
_SUBJECTS = 5
_BARS = 5


def summary_blocks(audit: Review, plan: Schedule | None, found: Sequence[Entry], shown: Formatter) -> Iterator[Block]:
    alarms = [*doubts(audit, shown), *(budget_alarm(plan, shown) if plan else ())]
    if failed := [failure.assessor for failure in audit.assessment.failures]:
        message = Text(
            "This report is incomplete. These assessors failed, and their findings and advice are missing: {names}.",
            names=failed,
        )
        alarms.insert(0, shown.paragraph(message, "alarm"))
    notes = list(_case_for_the_money(plan, shown)) if plan else []
    notes += [shown.paragraph(study.headline) for study in (plan.prospects.studies if plan else ()) if study.headline]
    notes += [shown.paragraph(words)] if (words := since_last_sentence(audit)) else []
    rows = max(6, _ROWS_ON_THE_PAGE - len(alarms) - len(notes))
    yield tiles(audit, plan, shown)
    if audit.assessment.total_loss is not None and (covers := coverage(audit.assessment)):
        yield shown.paragraph(Text("The expected loss is a lower bound. {covers}", covers=covers), "note")
    yield from alarms
    yield from filter(None, [site_map(audit, shown)])
    if plan and plan.jobs:
        yield programme.timeline(plan, shown, _JOBS_ON_THE_PAGE - min(4, len(alarms)))
    elif audit.recommendations:
        yield from _actions(audit, found, shown, rows)
    elif audit.findings:
        yield shown.paragraph(Text("No rule calls for action on what was assessed."))
    else:
        yield shown.paragraph(
            Text("Nothing could be assessed, so this report says nothing about the site's condition.")
        )
    yield from notes


def loss_chart(audit: Review, shown: Formatter) -> BarChart:
    losses = {subject: causes for subject, causes in audit.assessment.losses.items() if any(causes.values())}
    causes = list(dict.fromkeys(cause for causes in losses.values() for cause, loss in causes.items() if loss))
    bars = [(shown.subject(subject), [own.get(cause, 0.0) for cause in causes]) for subject, own in losses.items()]
    axis = Axis(Text("Expected loss"), "money/year")
    return BarChart(Text("Where the expected loss lies"), axis, [Text(cause) for cause in causes], bars, most=_BARS)


def tiles(audit: Review, plan: Schedule | None, shown: Formatter) -> Tiles:
    removes = Text("Risk that it removes")
    cost: float | None
    if plan:
        cost, costs = sum(plan.spending), Text("Cost of the plan")
        saving, removes = plan.worth.saving if plan.worth else None, SAVING
    else:
        cost, saving = _totals(audit, audit.recommendations)
        costs = Text("Cost of the priced work")
    in_time, urgent = programme.urgent_jobs_in_time(plan) if plan else (0, 0)
    share = Text("{done} of {count}", done=in_time, count=urgent)
    funded = [(shown.show(share), shown.show(Text("Urgent jobs funded in time")))] if urgent else []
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
        # Urgent work is justified by its danger, so what it costs beyond its known benefit is no headline.
        figures = figures[:2] if plan and (saving is None or saving <= 0) else figures
        return Tiles([*(shown.tile(*figure) for figure in figures), *funded])
    worst = Counter({item.subject: item.priority for item in reversed(audit.recommendations)}.values())
    counts = [
        (shown.show(worst["critical"]), shown.show(Text("Assets with critical advice"))),
        (shown.show(worst["high"]), shown.show(Text("Assets with high advice"))),
        *([shown.tile(cost, costs, "money")] if cost else []),
        *(funded or [(shown.show(None), shown.show(Text("The expected loss is not known in money")))]),
    ]
    return Tiles(counts)


def _totals(audit: Review, advice: Sequence[Recommendation]) -> tuple[float | None, float | None]:
    """The cost and yearly saving of the priced work."""
    priced = [best for item in advice if (best := best_appraisal(audit, item))]
    if not priced:
        return None, None
    return (
        sum(appraisal.option.cost or 0 for appraisal in priced),
        sum(appraisal.saved_per_year for appraisal in priced)
        if any(appraisal.counted for appraisal in priced)
        else None,
    )


def _actions(audit: Review, found: Sequence[Entry], shown: Formatter, most: int) -> Iterator[Block]:
    """A column that would be empty is left out."""
    rows, listed = [], found[:most]
    for entry in listed:
        verdict, lead = entry.first.verdict, entry.first.reasons()[0][1]
        options, saving = entry.options(audit, None), _totals(audit, [case.verdict for case in entry.cases])[1]
        cost, whole = sum(option.cost or 0 for option in options) if options else None, len(options) >= len(entry.cases)
        alike = [part for name in entry.subjects[:3] for part in described(audit.site, name)[:1]]
        about = described(audit.site, verdict.subject)[:2] if len(entry.cases) == 1 else alike
        about = list(dict.fromkeys(about)) if len(entry.cases) <= 3 else []
        subjects = shown.some(entry.subjects, _SUBJECTS) + (f" ({shown.show(about)})" if about else "")
        rows.append(
            [
                priority_cell(entry, shown),
                Cell(
                    f"{shown.show(ACTION_WORDS[verdict.action])}: {shorten(subjects)}",
                    "decisions",
                    notes=[shorten(finding_in_brief(lead, shown), 110)],
                ),
                entry.deadline,
                None if cost is None else Cell(rounded(cost), notes=[] if whole else [shown.show(Text("in part"))]),
                rounded(saving),
            ]
        )
    last: Column = (Text("Risk removed"), "money/year")
    columns: list[Column] = [Text("Priority"), Text("Action"), (Text("By"), ""), (Text("Cost"), "money"), last]
    kept = [place for place in range(len(columns)) if place < 2 or any(row[place] is not None for row in rows)]
    widths = [12, 88 - 14 * (len(kept) - 2), *[14] * (len(kept) - 2)]
    yield shown.table(
        Text("What to do"), [columns[n] for n in kept], [[row[n] for n in kept] for row in rows], widths=widths
    )
    notes = (
        [Text("A dash is work with no price, or a benefit that is not known in money.")]
        if len(kept) > 3 and any(row[kept[-1]] is None for row in rows)
        else []
    )
    if more := sum(len(entry.cases) for entry in found[most:]):
        notes.append(Text("Further assets with advice, on the next pages: {count}.", count=more))
    if notes:
        yield Paragraph(" ".join(map(shown.show, notes)), "note")


def _case_for_the_money(plan: Schedule, shown: Formatter) -> Iterator[Block]:
    if (least := programme.ladder_table(plan.least_budgets, plan.budget, shown)).rows:
        yield least
    yield from programme.next_sum(plan, shown)
    if pins := [pin.subject for pin, _ in plan.unmet_pins]:
        yield shown.paragraph(
            Text("Pinned, and not planned as you decided: {names}.", names=shown.some(pins, _SUBJECTS)), "alarm"
        )
