"""The case for the director: a timeline of the work, the least budgets, and what the next sum would buy."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from gridaudit.base.actions import PRIORITIES, URGENT, WORK
from gridaudit.base.problems import shorten
from gridaudit.base.text import Text
from gridaudit.planning.budget import Budget
from gridaudit.planning.jobs import Job
from gridaudit.planning.ladder import Ladder, Level
from gridaudit.planning.market import is_new_unit
from gridaudit.planning.outages import PlannedOutage
from gridaudit.planning.schedule import Schedule
from gridaudit.planning.years import year_name
from gridaudit.report.blocks import Block, Cell, Table
from gridaudit.report.kit.formatter import Column, Formatter, rounded
from gridaudit.report.kit.words import ACTION_WORDS
from gridaudit.report.views.advice import option_title
from gridaudit.report.views.entries import finding_in_brief

_YEARS_SHOWN = 5
_SUBJECTS = 4
_NO_PRICE = Text("no price")


def job_priority(job: Job, plan: Schedule, shown: Formatter) -> Cell:
    if job.priority is None:
        return Cell(Text("Pinned") if job.option.id in plan.pinned else Text("It pays"))
    marks = [Text("mandatory")] if any(need.is_mandatory for need in job.needs) else []
    marks += [Text("late")] if job.is_funded and any(need in plan.unmet for need in job.needs) else []
    return shown.priority(job.priority)._replace(notes=[shown.show(mark) for mark in marks])


def job_findings(job: Job, shown: Formatter) -> list[str]:
    """What it is for, in brief. Another asset's finding is named with that asset."""
    found = (
        brief if need.subject == job.subject else f"{shown.subject(need.subject)}: {brief}"
        for need in job.needs
        for brief in [finding_in_brief(need.reason, shown)]
    )
    return list(dict.fromkeys(found))


def urgent_jobs_in_time(plan: Schedule) -> tuple[int, int]:
    """How many are funded in time, and how many there are."""
    urgent = [job for job in plan.jobs if job.priority in URGENT]
    late = (any(need in plan.unmet and need.priority in URGENT for need in job.needs) for job in urgent)
    return len(urgent) - sum(late), len(urgent)


def timeline(plan: Schedule, shown: Formatter, most: int) -> Table:
    """Each job's cost stands in its year. Like jobs share a row, and urgent checks have theirs."""
    site, years = plan.audit.site, min(len(plan.budget), _YEARS_SHOWN)
    alike: dict[object, list[Job]] = defaultdict(list)
    for job in plan.jobs:
        is_alone = job.priority == "critical" or (job.priority == "high" and len(plan.jobs) <= 2 * most)
        found = job.needs[0].reason.rule.id if job.needs else None
        alike[id(job) if is_alone else (job.priority, job.work, found, job.year, job.cost is None)].append(job)
    ranked = [(jobs[0].priority or "medium", _job_row(jobs, plan, shown, years), jobs) for jobs in alike.values()]
    answered = {id(need.advice) for job in plan.jobs for need in job.needs}
    for advice in (own for own, _ in plan.advice_without_work if id(own) not in answered):
        what = f"{shown.show(ACTION_WORDS[advice.action])}: {shown.subject(advice.subject)}"
        notes = [shorten(finding_in_brief(advice.reasons[0], shown), 75)]
        notes += [shown.show(Text("It is not funded."))] if advice.action in WORK else []
        row: list[object] = [
            shown.priority(advice.priority),
            Cell(what, "decisions", notes=notes),
            advice.deadline,
            *[""] * years,
        ]
        ranked.append((advice.priority, row, []))
    ranked.sort(key=lambda own: PRIORITIES.index(own[0]))
    rows = [row for _, row, _ in ranked[:most]]
    if rest := [job for _, _, jobs in ranked[most:] for job in jobs]:
        words = Cell(Text("Further jobs, in the plan's chapter: {count}", count=len(rest)), "plan")
        rows.append(["", words, "", *_by_year(rest, years)])
    rows.append(["", Cell("", heading=shown.show(Text("Planned"))), "", *_folded(plan.spending, years)])
    rows.append(["", Cell("", heading=shown.show(Text("Budget"))), "", *_folded(plan.budgets, years)])
    # Thousands keep the columns of five years narrow.
    in_thousands = years > 3 and max(plan.budgets) >= 1e6
    for row in rows if in_thousands else ():
        row[3:] = [own / 1000 if isinstance(own, float) else own for own in row[3:]]
    names = [year_name(site, year) + ("…" if year == years - 1 < len(plan.budget) - 1 else "") for year in range(years)]
    columns: list[Column] = [Text("Priority"), Text("Work"), (Text("By"), ""), *((name, "") for name in names)]
    width = 9 if years > 3 else 11
    heading = Text("What the budget buys, thousand {money}") if in_thousands else Text("What the budget buys, {money}")
    title = Text(heading.template, money=shown.unit("money"))
    return shown.table(title, columns, rows, widths=[12, 77 - width * years, 11, *[width] * years])


def _job_row(jobs: Sequence[Job], plan: Schedule, shown: Formatter, years: int) -> list[object]:
    first, subjects = jobs[0], shown.some(list(dict.fromkeys(job.subject for job in jobs)), _SUBJECTS)
    is_same = all(job.option.title == first.option.title for job in jobs)
    title = shown.show(option_title(first.option) if is_same else ACTION_WORDS[first.option.action])
    notes = [shorten(found, 75) for found in job_findings(first, shown)[:1]]
    if len(jobs) > 1 and first.needs:
        notes = [shown.label(first.needs[0].reason.rule.title)]
    if first.year is None and first.cost is not None:
        cost = shown.quantity(sum(job.cost or 0 for job in jobs), "money")
        notes.append(shown.show(Text("It is not funded, and costs {cost}.", cost=cost)))
    deadline = min((job.deadline for job in jobs if job.deadline), default="")
    what = Cell(shorten(f"{subjects}: {title}", 95), "decisions", notes=notes)
    return [job_priority(first, plan, shown), what, deadline, *_by_year(jobs, years)]


def _by_year(jobs: Sequence[Job], years: int) -> Iterator[object]:
    for year in range(1, years + 1):
        costs = [job.cost for job in jobs if job.year and min(job.year, years) == year]
        known = [cost for cost in costs if cost is not None]
        yield float(round(sum(known))) if known else _NO_PRICE if costs else ""


def _folded(amounts: Sequence[float], years: int) -> list[float]:
    """The last column holds all the later years too."""
    return [float(round(amount)) for amount in (*amounts[: years - 1], sum(amounts[years - 1 :]))]


def ladder_table(found: Ladder, budget: Budget, shown: Formatter) -> Table:
    """The least yearly budgets. With two purses there is a row for each."""
    purses = [Text("All work")] if budget.repairs is None else [Text("New units"), Text("Other work")]
    levels: Sequence[Level] = found
    rows = [[name, *(level and level[purse] for level in levels)] for purse, name in enumerate(purses)]
    heads = (Text("All Critical work"), Text("All High work too"), Text("All that pays too"))
    columns: list[Column] = [Text("For"), *((head, "money/year") for head in heads)]
    is_empty = not any(amount for level in levels for amount in level or ())
    return shown.table(
        Text("The least yearly budget that orders the priced work in time"), columns, [] if is_empty else rows
    )


def next_sum(plan: Schedule, shown: Formatter) -> Iterator[Block]:
    late = [job for job in plan.jobs if job.is_funded and job.year != 1 and any(own in plan.unmet for own in job.needs)]
    for job in [*late, *plan.next_best][:1]:
        words = (
            Text("A further {cost} in the first year would bring forward: {work}.")
            if late
            else Text("A further {cost} in one year would buy: {work}.")
        )
        is_new = None if plan.budget.repairs is None else is_new_unit(job.option)
        sums = zip(plan.budget.purses[plan.budget.purse(bool(is_new))], plan.spending_on(new_units=is_new), strict=True)
        left = [amount - spent for amount, spent in sums]
        if (lacking := (job.option.cost or 0) - (left[0] if late else max(left))) > 0:
            yield shown.paragraph(Text(words.template, cost=shown.quantity(lacking, "money"), work=job.option.named()))
    for outage in [own for own in plan.outages if own.unsound_backups][:1]:
        yield from (shown.paragraph(text, "caution") for text in _relies_on(outage, shown))
    if waiting := [job.subject for job in plan.jobs if job.priority == "critical" and job.year != 1]:
        words = Text(
            "Critical work is not in the first year: {names}. "
            "Until it is done, unload them or take them out of service.",
            names=shown.some(list(dict.fromkeys(waiting)), 5),
        )
        yield shown.paragraph(words, "alarm")
    if names := list(dict.fromkeys(job.subject for job in plan.to_price if job.priority in URGENT)):
        words = Text(
            "Urgent work with no price, for which no money is set aside: {names}. Get quotations.",
            names=shown.some(names, 8),
        )
        yield shown.paragraph(words, "caution")


def to_price_table(plan: Schedule, shown: Formatter, limit: int | None) -> Table:
    """Like jobs share a row."""
    alike: dict[object, list[Job]] = defaultdict(list)
    for job in plan.to_price:
        why = plan.unmet.get(job.needs[0])
        alike[job.year, job.priority, job.option.title, job.needs[0].reason.rule.id, why].append(job)
    rows = []
    for first, *more in alike.values():
        notes = [shown.label(first.needs[0].reason.rule.title)] if more else job_findings(first, shown)
        whole = [own.option for own in plan.audit.appraisals.get(first.subject, ()) if own.option.renews(first.subject)]
        if not more and first.option.action == "repair" and (costs := [own.cost for own in whole if own.cost]):
            words = Text(
                "A new unit costs {cost}. Pin it to buy that instead.", cost=shown.quantity(min(costs), "money")
            )
            notes.append(shown.show(words))
        subjects = shown.some([job.subject for job in (first, *more)], limit) if more else shown.linked(first.subject)
        deadline = min((job.deadline for job in (first, *more) if job.deadline), default=None)
        rows.append(
            [first.year, job_priority(first, plan, shown), subjects, Cell(first.option.title, notes=notes), deadline]
        )
    columns: list[Column] = [(Text("Year"), ""), Text("Priority"), Text("Subject"), Text("Work"), (Text("By"), "")]
    return shown.table(Text("Work to be priced"), columns, rows, limit, (7, 12, 17, 52, 12))


def _relies_on(outage: PlannedOutage, shown: Formatter) -> list[Text]:
    words = Text(
        "While {bay} is out, supply rests on {names}, whose own urgent work is still to do.",
        bay=outage.bay,
        names=shown.some(outage.unsound_backups, 3),
    )
    return [words] if outage.unsound_backups else []


def outages_table(plan: Schedule, shown: Formatter, limit: int | None) -> Table:
    rows = []
    for outage in plan.outages:
        effects = [Text("It cuts off {names}.", names=shown.some(outage.cut_off, 5))] if outage.cut_off else []
        effects += [
            Text("{name} then carries {percent} % of its rating at peak.", name=name, percent=round(percent))
            for name, percent in outage.overloaded[:3]
        ]
        effects += _relies_on(outage, shown)
        if outage.apart_from:
            effects.append(Text("Never at the same time as {names}.", names=shown.some(outage.apart_from, 5)))
        jobs = [shown.show(option.named()) for option in outage.jobs]
        cost = rounded(outage.cost)
        rows.append(
            [outage.start, outage.bay, Cell("", notes=jobs), outage.hours, cost, " ".join(map(shown.show, effects))]
        )
    columns: list[Column] = [
        (Text("Not before"), ""),
        Text("Bay"),
        Text("Jobs that share it"),
        (Text("Duration"), "h"),
        (Text("Cost of lost supply"), "money"),
        Text("What follows"),
    ]
    return shown.table(Text("Outages"), columns, rows, limit, (11, 11, 28, 12, 13, 25))


def next_table(plan: Schedule, shown: Formatter) -> Table:
    rows = []
    for job in plan.next_best:
        own = plan.prospects.appraisals[job.option.id]
        why = shown.priority(job.priority) if job.priority else Text("It pays") if own.pays else Text("It is advised")
        saved = rounded(own.known(own.saved_per_year))
        rows.append([why, shown.linked(job.subject), option_title(job.option), job.cost, saved])
    columns: list[Column] = [
        Text("Why"),
        Text("Subject"),
        Text("Work"),
        (Text("Cost"), "money"),
        (Text("Risk removed"), "money/year"),
    ]
    return shown.table(Text("What more money would buy next"), columns, rows, widths=(13, 17, 42, 14, 14))
