"""The plan's chapter of the report."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from gridaudit.base.text import Text
from gridaudit.contract.charts import Axis, LineChart, Mark, Series
from gridaudit.contract.options import Study
from gridaudit.planning.schedule import Schedule, Shortfall, Totals
from gridaudit.report.blocks import Block, Cell, Chapter, Table, Tiles
from gridaudit.report.kit.formatter import Column, Formatter, rounded
from gridaudit.report.kit.words import ACTION_WORDS
from gridaudit.report.views.advice import option_title
from gridaudit.site.planning import PlanningSettings

UNCOUNTED = Text("A dash is a benefit that is not known in money.")
_COURSES = {"nothing": Text("Doing nothing"), "oldest_first": Text("Oldest first"), "plan": Text("This plan")}


def plan_chapters(plan: Schedule, shown: Formatter, limit: int | None) -> Iterator[Chapter]:
    yield Chapter("plan", shown.show(Text("Plan")), list(_blocks(plan, shown, limit)))
    for number, study in enumerate(plan.prospects.studies):
        blocks: list[Block] = [*map(shown.paragraph, study.paragraphs), *shown.figures(study.charts)]
        yield Chapter(
            f"study-{number}", shown.show(study.title), blocks + ([study_table(study, shown)] if study.rows else [])
        )


def study_table(study: Study, shown: Formatter) -> Table:
    columns: list[Column] = [
        label if any(isinstance(row[key], str | Text) for row in study.rows) else (label, unit)
        for key, label, unit in study.columns
    ]
    return shown.table("", columns, [[row[key] for key, _, _ in study.columns] for row in study.rows])


def work_table(plan: Schedule, shown: Formatter, limit: int | None) -> Table:
    waived = {waived.waiver.subject for waived in plan.audit.waivers if waived.state == "active"}
    warning = shown.show(Text("It has a waiver. Check whether the reason for that applies to this work too."))
    rows = [
        [
            work.year,
            shown.linked(work.option.subject),
            Cell(option_title(work.option), notes=[warning] if work.option.subject in waived else []),
            work.mandatory,
            work.option.cost,
            work.net_benefit if work.counted else None,
        ]
        for work in plan.work
    ]
    columns: list[Column] = [
        (Text("Year"), ""),
        Text("Subject"),
        Text("Work"),
        Text("Mandatory"),
        (Text("Cost"), "money"),
        (Text("Net benefit"), "money"),
    ]
    return shown.table(Text("Work by year"), columns, rows, limit and 2 * limit)


def shortfalls_table(plan: Schedule, shown: Formatter, limit: int | None) -> Table:
    """Advice that one option would meet shares a row, so that its cost is not read twice."""
    same: dict[object, list[Shortfall]] = {}
    for number, shortfall in enumerate(plan.shortfalls):
        same.setdefault(shortfall.cheapest.id if shortfall.cheapest else number, []).append(shortfall)
    rows = [
        [
            shown.priority(first.advice.priority),
            Cell(
                shown.some(list(dict.fromkeys(shortfall.advice.subject for shortfall in (first, *more))), None),
                shown.links.get(first.advice.subject),
            ),
            list(dict.fromkeys(ACTION_WORDS[shortfall.advice.action] for shortfall in (first, *more))),
            min((day for shortfall in (first, *more) if (day := shortfall.advice.mandatory_by)), default=None),
            first.cost,
            first.why,
        ]
        for first, *more in same.values()
    ]
    columns: list[Column] = [
        Text("Priority"),
        Text("Subject"),
        Text("Action"),
        (Text("By"), ""),
        (Text("Cost"), "money"),
        Text("Why"),
    ]
    return shown.table(Text("Mandatory work not done in time"), columns, rows, limit)


def deferred_table(plan: Schedule, shown: Formatter, limit: int | None) -> Table:
    """With a limit, only the best option of each kind is listed, and only if it would pay or its subject has advice."""
    advised = {item.subject for item in plan.audit.recommendations}
    best = {(appraisal.option.subject, appraisal.option.action): appraisal for appraisal, _ in reversed(plan.deferred)}
    notable = {
        appraisal
        for appraisal in best.values()
        if appraisal.option.subject in advised or max(appraisal.net_benefits, default=0) > 0
    }
    rows = [
        [
            shown.linked(appraisal.option.subject),
            option_title(appraisal.option),
            appraisal.option.cost,
            appraisal.known(
                [value for value in sorted(appraisal.net_benefits, reverse=True) if value > 0] or appraisal.net_benefits
            ),
            why,
        ]
        for appraisal, why in plan.deferred
        if limit is None or appraisal in notable
    ][:limit]
    columns: list[Column] = [
        Text("Subject"),
        Text("Option"),
        (Text("Cost"), "money"),
        (Text("Net benefit"), "money"),
        Text("Why it lost"),
    ]
    table = shown.table(Text("Deferred work"), columns, rows, None, (13, 29, 13, 14, 31))
    return replace(table, omitted=len(plan.deferred) - len(rows))


def years_table(plan: Schedule, shown: Formatter, years: int | None) -> Table:
    future = plan.prospects.appraiser.forecaster
    money: list[Sequence[float | None]] = [
        *zip(plan.budgets, plan.spending, strict=True),
        *[(None, None)] * len(future.dates),
    ]
    courses = _COURSES if plan.counts_money else {}
    rows = [
        [year + 1, day, *money[year], *(plan.losses[course][year] for course in courses), future.weights[year]]
        for year, day in enumerate(future.dates[:years])
    ]
    columns: list[Column] = [
        (Text("Year"), ""),
        (Text("From"), ""),
        (Text("Budget"), "money"),
        (Text("Planned"), "money"),
    ]
    columns += [*((label, "money/year") for label in courses.values()), (Text("Discount factor"), "")]
    return shown.table(Text("Spending and expected loss") if courses else Text("Spending"), columns, rows)


def budget_table(plan: Schedule, shown: Formatter) -> Table:
    return shown.table(
        Text("Risk against budget"),
        [(Text("Budget"), "money/year"), (Text("Discounted loss"), "money")],
        plan.risk_by_budget if plan.counts_money else [],
    )


def plan_headline(plan: Totals, shown: Formatter) -> Iterator[Block]:
    yield Tiles(
        [
            shown.tile(plan.discounted_cost, Text("Cost, discounted"), "money"),
            shown.tile(plan.risk_removed, Text("Risk removed, discounted"), "money"),
            shown.tile(plan.net_benefit, Text("Net benefit"), "money"),
        ]
    )
    yield from budget_alarm(plan, shown)


def budget_alarm(plan: Totals, shown: Formatter) -> Iterator[Block]:
    if (needed := plan.selection.budget_needed) is not None:
        words = Text(
            "The mandatory work does not fit. The least yearly budget that does it in time is {budget}.",
            budget=shown.quantity(needed, "money"),
        )
        yield shown.paragraph(words, "alarm")


def _blocks(plan: Schedule, shown: Formatter, limit: int | None) -> Iterator[Block]:
    settings = plan.audit.site.settings(PlanningSettings)
    yield shown.paragraph(
        Text(
            "Mandatory work comes first. The rest is chosen for the greatest net benefit: the fall in expected loss "
            "over {years} years, less the cost, both discounted at {rate:%}. The totals come from assessing the site "
            "with all the work done, so they may differ from the sum of the rows. The optimality gap is {gap:%}.",
            years=settings.appraisal_years,
            rate=settings.discount_rate,
            gap=round(plan.gap, 6),
        )
    )
    yield from plan_headline(plan, shown)
    yield work_table(plan, shown, limit) if plan.work else shown.paragraph(Text("No work is planned."))
    if not all(work.counted for work in plan.work):
        yield shown.paragraph(UNCOUNTED, "note")
    if plan.shortfalls:
        yield shortfalls_table(plan, shown, limit)
    yield years_table(plan, shown, len(plan.budgets))
    if any(plan.losses["nothing"]):
        cost, net = (shown.quantity(rounded(amount), "money") for amount in plan.oldest_first)
        words = Text(
            "Spending the budget on the oldest assets first would cost {cost}, for a net benefit of {net}.",
            cost=cost,
            net=net,
        )
        yield shown.paragraph(words)
        courses = [Series(label, list(enumerate(plan.losses[name], start=1))) for name, label in _COURSES.items()]
        budget = Mark(Text("This plan"), x=sum(plan.budgets) / len(plan.budgets))
        yield from shown.figures(
            [
                LineChart(
                    Text("Risk over time"), Axis(Text("Year")), Axis(Text("Expected loss"), "money/year"), courses
                ),
                LineChart(
                    Text("Risk against budget"),
                    Axis(Text("Budget"), "money/year"),
                    Axis(Text("Discounted loss"), "money"),
                    [Series(Text("The best plan at that budget, estimated"), plan.risk_by_budget)],
                    [budget],
                ),
            ]
        )
    if (deferred := deferred_table(plan, shown, limit)).rows:
        yield deferred
        yield shown.paragraph(
            Text("The net benefit is for the best year, or for year 1 if the work pays in none."), "note"
        )
