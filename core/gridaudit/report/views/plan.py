"""The plan's chapter of the report."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from gridaudit.base.text import Text
from gridaudit.contract.charts import Axis, LineChart, Mark, Series
from gridaudit.contract.options import Study
from gridaudit.planning.mandatory import in_service
from gridaudit.planning.schedule import Schedule, Shortfall, Totals, Work
from gridaudit.report.blocks import Block, Cell, Chapter, Table, Tiles
from gridaudit.report.kit.formatter import Column, Formatter, rounded
from gridaudit.report.kit.words import ACTION_WORDS
from gridaudit.report.views.advice import option_title
from gridaudit.report.views.entries import described
from gridaudit.site.changes import years_later
from gridaudit.site.planning import PlanningSettings

UNCOUNTED = Text("A dash is a benefit that is not known in money.")
SAVING = Text("Saving against running to failure")
_COURSES = {"nothing": Text("Doing nothing"), "oldest_first": Text("Oldest first"), "plan": Text("This plan")}


def plan_chapter(plan: Schedule, shown: Formatter, limit: int | None) -> Chapter:
    return Chapter("plan", shown.show(Text("Plan")), list(_blocks(plan, shown, limit)))


def plan_appendices(plan: Schedule, shown: Formatter, limit: int | None) -> Iterator[Chapter]:
    yield Chapter("alternatives", shown.show(Text("Alternatives to the plan")), list(_alternatives(plan, shown, limit)))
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


def _named(plan: Schedule, subject: str, shown: Formatter) -> Cell:
    return shown.linked(subject)._replace(notes=[shown.show(part) for part in described(plan.audit.site, subject)[:1]])


def work_table(plan: Schedule, shown: Formatter, limit: int | None) -> Table:
    waived = {waived.waiver.subject for waived in plan.audit.waivers if waived.state == "active"}
    warning = shown.show(Text("It has a waiver. Check whether the reason for that applies to this work too."))

    def notes(work: Work) -> Iterator[str]:
        appraisal = plan.prospects.appraisals[work.option.id]
        if work.option.id in plan.pinned:
            yield shown.show(Text("You pinned it."))
        if others := plan.meets(work.option):
            yield shown.show(Text("It meets the mandatory advice on {names}.", names=shown.some(others, 5)))
        if work.option.lead_months:
            yield shown.show(
                Text("In service from {date}.", date=in_service(plan.audit.site, work.option, work.year - 1))
            )
        if appraisal.outage_cost:
            yield shown.show(
                Text("Its outage costs a further {cost}.", cost=shown.quantity(rounded(appraisal.outage_cost), "money"))
            )
        yield from map(shown.show, appraisal.notes)
        if work.option.subject in waived:
            yield warning

    rows = [
        [
            work.year,
            _named(plan, work.option.subject, shown),
            Cell(option_title(work.option), notes=list(notes(work))),
            work.mandatory,
            work.option.cost,
            plan.prospects.appraisals[work.option.id].savings[work.year - 1] if work.counted else None,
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
        (Text("Saving against running to failure"), "money"),
        (Text("Net benefit"), "money"),
    ]
    if not any(work.counted for work in plan.work):
        columns, rows = columns[:-2], [row[:-2] for row in rows]
    widths = (5, 13, 33, 13, 12, 12, 12) if len(columns) > 5 else (7, 17, 51, 13, 12)
    return shown.table(Text("Work by year"), columns, rows, limit and 2 * limit, widths)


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
                notes=() if more else _named(plan, first.advice.subject, shown).notes,
            ),
            Cell(
                list(dict.fromkeys(ACTION_WORDS[shortfall.advice.action] for shortfall in (first, *more))),
                notes=[shown.show(Text("Priced as: {option}", option=first.cheapest.title))] if first.cheapest else [],
            ),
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
    return shown.table(Text("Mandatory work not done in time"), columns, rows, limit, (12, 13, 24, 11, 13, 27))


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
            _named(plan, appraisal.option.subject, shown),
            option_title(appraisal.option),
            appraisal.option.cost,
            appraisal.known(
                max(appraisal.net_benefits) if appraisal.pays else next(iter(appraisal.net_benefits), None)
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
    site = plan.audit.site
    dates = [years_later(site.as_of, year) for year in range(site.settings(PlanningSettings).appraisal_years)]
    money: list[Sequence[float | None]] = [
        *zip(plan.budgets, plan.spending, strict=True),
        *[(None, None)] * len(dates),
    ]
    courses = _COURSES if plan.counts_money else {}
    rows = [
        [
            year + 1,
            day,
            *money[year],
            *(plan.losses[course][year] for course in courses),
            plan.discount_factor(year + 1),
        ]
        for year, day in enumerate(dates[:years])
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
        Text("Net benefit against budget"),
        [(Text("Budget"), "money/year"), (Text("Net benefit"), "money")],
        plan.benefit_by_budget if plan.counts_money else [],
    )


def plan_headline(plan: Totals, shown: Formatter) -> Iterator[Block]:
    yield Tiles(
        [
            shown.tile(plan.discounted_cost, Text("Cost, discounted"), "money"),
            shown.tile(plan.worth.saving if plan.worth else None, SAVING, "money"),
            shown.tile(plan.worth.net_benefit if plan.worth else None, Text("Net benefit"), "money"),
        ]
    )
    yield from worth_in_words(plan, shown)
    yield from budget_alarm(plan, shown)


def worth_in_words(plan: Totals, shown: Formatter) -> Iterator[Block]:
    if not plan.worth or not plan.selection.years:
        return
    net, _, delay = (shown.quantity(rounded(abs(amount)), "money") for amount in plan.worth)
    if plan.worth.net_benefit >= 0 and plan.worth.cost_of_a_years_delay >= 0:
        words = Text(
            "Putting the work off costs {delay} for one year, and {net} until the plan is over.", delay=delay, net=net
        )
    elif plan.worth.net_benefit >= 0:
        words = Text("Putting the work off until the plan is over costs {net}.", net=net)
    else:
        words = Text(
            "On the losses known in money, the mandatory or pinned work costs {net} more than it saves.", net=net
        )
    yield shown.paragraph(words)
    if plan.uncounted_cost:
        cost = shown.quantity(plan.uncounted_cost, "money")
        yield shown.paragraph(
            Text("Work costing {cost} has no benefit known in money, so only its cost is counted.", cost=cost), "note"
        )


def unanswered_table(plan: Schedule, shown: Formatter, limit: int | None) -> Table:
    """Advice that is left for the same reason shares a row."""
    same: dict[tuple[str, str, Text], list[str]] = {}
    short = {id(shortfall.advice) for shortfall in plan.shortfalls}  # these have their own table
    for advice, why in (pair for pair in plan.advice_without_work if id(pair[0]) not in short):
        same.setdefault((advice.priority, advice.action, why), []).append(advice.subject)
    rows: list[Sequence[object]] = [
        [Text("Pinned"), pin.subject, ACTION_WORDS.get(pin.row.action or ""), why] for pin, why in plan.unmet_pins
    ]
    rows += [
        [shown.priority(priority), shown.some(subjects, limit), ACTION_WORDS[action], why]
        for (priority, action, why), subjects in same.items()
    ]
    columns = [Text("Priority"), Text("Subject"), Text("Action"), Text("Why")]
    return shown.table(Text("Urgent advice with no work"), columns, rows, limit, (12, 32, 16, 40))


def budget_alarm(plan: Totals, shown: Formatter) -> Iterator[Block]:
    if (needed := plan.selection.budget_needed) is not None:
        words = Text(
            "The mandatory work does not fit the budget. The least yearly budget that does it in time is {budget}.",
            budget=shown.quantity(needed, "money"),
        )
        yield shown.paragraph(words, "alarm")


def _blocks(plan: Schedule, shown: Formatter, limit: int | None) -> Iterator[Block]:
    settings = plan.audit.site.settings(PlanningSettings)
    yield shown.paragraph(
        Text(
            "Pinned and mandatory work comes first. The rest is chosen for the greatest net benefit: what doing it in "
            "that year saves against doing the best thing after the plan, discounted at {rate:%}. The totals count "
            "shared benefits once, so they may differ from the sum of the rows. Savings are after costs. No plan is "
            "better than this one by more than {gap:%}.",
            rate=settings.discount_rate,
            gap=round(plan.gap, 6),
        )
    )
    yield from plan_headline(plan, shown) if plan.counts_money else budget_alarm(plan, shown)
    yield work_table(plan, shown, limit) if plan.work else shown.paragraph(Text("No work is planned."))
    if len({work.counted for work in plan.work}) > 1:
        yield shown.paragraph(UNCOUNTED, "note")
    if plan.shortfalls:
        yield shortfalls_table(plan, shown, limit)
    if (unanswered := unanswered_table(plan, shown, limit)).rows:
        yield unanswered
    yield years_table(plan, shown, len(plan.budgets))
    if plan.budget.carry_over:
        yield shown.paragraph(Text("What a year leaves unspent is carried over."), "note")


def _alternatives(plan: Schedule, shown: Formatter, limit: int | None) -> Iterator[Block]:
    if plan.counts_money and any(plan.losses["nothing"]):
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
                    Text("Net benefit against budget"),
                    Axis(Text("Budget"), "money/year"),
                    Axis(Text("Net benefit"), "money", low=min(value for _, value in plan.benefit_by_budget)),
                    [Series(Text("The best plan at that budget, estimated"), plan.benefit_by_budget)],
                    [budget],
                ),
            ]
        )
    if (deferred := deferred_table(plan, shown, limit)).rows:
        yield deferred
        yield shown.paragraph(
            Text("The net benefit is for the best year, or for year 1 if the work pays in none."), "note"
        )
