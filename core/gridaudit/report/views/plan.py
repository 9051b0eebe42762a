"""The plan's chapter of the report."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from gridaudit.base.actions import URGENT
from gridaudit.base.text import Text
from gridaudit.contract.charts import Axis, LineChart, Mark, Series
from gridaudit.contract.options import Study
from gridaudit.planning.jobs import Job
from gridaudit.planning.needs import Need
from gridaudit.planning.schedule import Schedule, Shortfall, Totals
from gridaudit.planning.years import in_service, year_name, year_start
from gridaudit.report.blocks import Block, Cell, Chapter, Table, Tiles
from gridaudit.report.kit.formatter import Column, Formatter, rounded
from gridaudit.report.kit.words import ACTION_WORDS
from gridaudit.report.views import programme
from gridaudit.report.views.advice import option_title
from gridaudit.report.views.entries import described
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
    site, jobs = plan.audit.site, {job.option.id: job for job in plan.jobs if job.is_funded}
    waived = {waived.waiver.subject for waived in plan.audit.waivers if waived.state == "active"}
    rows = []
    for job in (jobs[work.option.id] for work in plan.work):
        notes = [*programme.job_findings(job, shown)[:3], *map(shown.show, _job_notes(job, plan, shown))]
        if job.subject in waived:
            notes.append(
                shown.show(Text("It has a waiver. Check whether the reason for that applies to this work too."))
            )
        rows.append(
            [
                Cell(job.year, notes=[year_name(site, (job.year or 1) - 1)]) if limit else job.year,
                _named(plan, job.subject, shown),
                Cell(option_title(job.option), notes=notes),
                programme.job_priority(job, plan, shown),
                job.deadline,
                job.cost,
                _benefit_shown(job, plan),
            ]
        )
    columns: list[Column] = [
        (Text("Year"), ""),
        Text("Subject"),
        Text("Work"),
        Text("Why"),
        (Text("By"), ""),
        (Text("Cost"), "money"),
        (Text("Net benefit"), "money"),
    ]
    if all(row[-1] is None for row in rows):
        columns, rows = columns[:-1], [row[:-1] for row in rows]
    widths = (7, 12, 36, 12, 10, 12, 11) if len(columns) > 6 else (7, 14, 45, 12, 10, 12)
    return shown.table(Text("Work by year"), columns, rows, limit and 2 * limit, widths)


def _benefit_shown(job: Job, plan: Schedule) -> float | None:
    """Urgent work is justified by its danger, so its net benefit is given only where it has one."""
    benefit = plan.added_benefits.get(job.option.id)
    return None if benefit is None or (benefit < 0 and job.priority in URGENT) else benefit


def _job_notes(job: Job, plan: Schedule, shown: Formatter) -> Iterator[Text]:
    option = job.option
    if option.id in plan.pinned:
        yield Text("You pinned it.")
    if option.lead_months:
        yield Text("In service from {date}.", date=in_service(plan.audit.site, option, (job.year or 1) - 1))
    mended = [
        need.deadline for need in job.needs if need.action == "repair" and need.priority in URGENT and need.deadline
    ]
    if option.renews(job.subject) and mended and option.lead_months is None:
        yield Text(
            "It has no lead time given. If it cannot be in service by {date}, mend the old unit.", date=min(mended)
        )
    if cost := plan.outage_costs.get(option.id):
        yield Text("Its outage costs a further {cost}.", cost=shown.quantity(rounded(cost), "money"))
    yield from plan.prospects.appraisals[option.id].notes
    if option.priced_by:
        yield Text("Price: {source}.", source=option.priced_by)


def shortfalls_table(plan: Schedule, shown: Formatter, limit: int | None) -> Table:
    """Advice that one option would meet shares a row, so that its cost is not read twice."""
    unpriced = {need for job in plan.to_price for need in job.needs}  # these have their own table
    same: dict[object, list[tuple[Need, Shortfall]]] = {}
    for need, shortfall in (pair for pair in plan.missed if pair[0] not in unpriced):
        same.setdefault(shortfall.cheapest.id if shortfall.cheapest else id(need), []).append((need, shortfall))
    rows = []
    for pairs in same.values():
        needs, first = [need for need, _ in pairs], pairs[0][1]
        subjects = list(dict.fromkeys(need.subject for need in needs))
        notes = () if len(subjects) > 1 else _named(plan, subjects[0], shown).notes
        rows.append(
            [
                shown.priority(needs[0].priority),
                Cell(shown.some(subjects, None), shown.links.get(subjects[0]), notes=notes),
                first.cheapest.title if first.cheapest else ACTION_WORDS[needs[0].action],
                min((need.deadline for need in needs if need.deadline), default=None),
                first.cost,
                first.why,
            ]
        )
    columns: list[Column] = [
        Text("Priority"),
        Text("Subject"),
        Text("Work"),
        (Text("By"), ""),
        (Text("Cost"), "money"),
        Text("Why"),
    ]
    return shown.table(
        Text("Urgent or mandatory work not done in time"), columns, rows, limit, (12, 13, 24, 11, 13, 27)
    )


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
    dates = [year_start(site, year) for year in range(site.settings(PlanningSettings).appraisal_years)]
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
    tiles = [shown.tile(plan.discounted_cost, Text("Cost, discounted"), "money")]
    if plan.worth and plan.worth.saving >= 0:
        tiles.append(shown.tile(plan.worth.saving, SAVING, "money"))
    if plan.worth and plan.worth.net_benefit >= 0:
        tiles.append(shown.tile(plan.worth.net_benefit, Text("Net benefit"), "money"))
    yield Tiles(tiles)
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
        yield shown.paragraph(
            Text("The work is justified by the dangers that it removes, not by the losses known in money.")
        )
        return
    yield shown.paragraph(words)
    if plan.uncounted_cost:
        cost = shown.quantity(plan.uncounted_cost, "money")
        yield shown.paragraph(
            Text("Work costing {cost} has no benefit known in money, so only its cost is counted.", cost=cost), "note"
        )


def unanswered_table(plan: Schedule, shown: Formatter, limit: int | None) -> Table:
    """Advice that is left for the same reason shares a row."""
    same: dict[tuple[str, str, Text], list[str]] = {}
    short = {id(shortfall.advice) for shortfall in plan.shortfalls}  # these have tables of their own
    short |= {id(need.advice) for job in plan.to_price for need in job.needs}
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
    if sums := [shown.quantity(amount, "money") for amount in plan.selection.needed_by_purse]:
        both = Text("{first} for new units and {second} for other work", first=sums[0], second=sums[-1])
        words = Text(
            "The urgent and mandatory work does not fit the budget. The least yearly budget that orders it in time is "
            "{budget}.",
            budget=both if len(sums) > 1 else sums[0],
        )
        yield shown.paragraph(words, "alarm")


def _blocks(plan: Schedule, shown: Formatter, limit: int | None) -> Iterator[Block]:
    settings = plan.audit.site.settings(PlanningSettings)
    yield shown.paragraph(
        Text(
            "Money goes first to pinned and mandatory work, then to Critical and High advice, then to work that pays, "
            "and last to lesser advice. Net benefit is what doing the work in that year saves, after its cost, against "
            "doing the best thing after the plan, discounted at {rate:%}. Shared benefits count once. No plan that "
            "meets the same needs is better than this one by more than {gap:%}.",
            rate=settings.discount_rate,
            gap=round(plan.gap, 6),
        )
    )
    yield from plan_headline(plan, shown) if plan.counts_money else budget_alarm(plan, shown)
    work = work_table(plan, shown, limit)
    yield work if plan.work else shown.paragraph(Text("No work is planned."))
    if len({_benefit_shown(job, plan) is None for job in plan.jobs if job.is_funded}) > 1:
        yield shown.paragraph(UNCOUNTED, "note")
    yield from (table for table in open_tables(plan, shown, limit) if table.rows)
    yield years_table(plan, shown, len(plan.budgets))
    if plan.budget.repairs is not None:
        yield purses_table(plan, shown)
    if plan.budget.carry_over:
        yield shown.paragraph(Text("What a year leaves unspent is carried over."), "note")
    if settings.inflation_percent:
        words = Text("Prices rise by {rate} % a year. Benefits are at today's prices.", rate=settings.inflation_percent)
        yield shown.paragraph(words, "note")


def open_tables(plan: Schedule, shown: Formatter, limit: int | None) -> list[Table]:
    """What the list of work leaves to be said."""
    return [
        shortfalls_table(plan, shown, limit),
        programme.to_price_table(plan, shown, limit),
        unanswered_table(plan, shown, limit),
        programme.outages_table(plan, shown, limit),
        programme.next_table(plan, shown),
    ]


def purses_table(plan: Schedule, shown: Formatter) -> Table:
    new_units, other = plan.spending_on(new_units=True), plan.spending_on(new_units=False)
    sums = zip(plan.budget.amounts, new_units, plan.budget.repairs or (), other, strict=True)
    heads = (Text("Budget for new units"), Text("Planned"), Text("Budget for other work"), Text("Planned"))
    columns: list[Column] = [(Text("Year"), ""), *((head, "money") for head in heads)]
    return shown.table(Text("Spending by budget"), columns, [[year, *own] for year, own in enumerate(sums, start=1)])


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
