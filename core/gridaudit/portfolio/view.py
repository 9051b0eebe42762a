"""A portfolio's summary as a document."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from gridaudit.base.actions import PRIORITIES
from gridaudit.base.text import Language, Text
from gridaudit.contract.charts import Axis, BarChart
from gridaudit.portfolio.joint_plan import JointPlan
from gridaudit.portfolio.ranking import Group, counts, portfolio_data
from gridaudit.portfolio.records import Words
from gridaudit.portfolio.survey import Survey
from gridaudit.report.blocks import Block, Cell, Chapter, Document, Table, Tiles
from gridaudit.report.kit.formatter import Column, Formatter
from gridaudit.report.kit.words import ACTION_WORDS, PRIORITY_WORDS
from gridaudit.report.views.plan import UNCOUNTED, plan_headline
from gridaudit.report.views.programme import ladder_table

_MOST_ROWS = 60
_PROBLEMS_SHOWN = 3
_SITE, _SUBJECT = Text("Site"), Text("Subject")


def portfolio_document(
    name: str, survey: Survey, groups: Sequence[Group], plan: JointPlan | None, language: Language
) -> Document:
    shown = Formatter(language, None)

    def chapters(most: int | None) -> Sequence[Chapter]:
        limit = most and _MOST_ROWS
        parts: list[tuple[Text, list[Block]]] = [
            (Text("Summary"), list(_summary(survey, groups, plan, shown))),
            (Text("Sites, the most urgent first"), [b for group in groups for b in _ranking(group, language, limit)]),
            (Text("Plan"), list(_plan(plan, Formatter(language, plan.currency), limit)) if plan else []),
            (Text("Recommendations"), [_advice(groups, shown, limit)]),
            (Text("How far to rely on this"), [_problems(survey, shown, limit), _unconfirmed(groups, shown, limit)]),
        ]
        return [
            Chapter(f"part-{number}", shown.show(title), kept)
            for number, (title, blocks) in enumerate(parts)
            if (kept := [block for block in blocks if not isinstance(block, Table) or block.rows])
        ]

    as_of = max((summary.as_of for group in groups for summary in group.sites.values()), default=date.today())
    return Document(shown.show(Text("Portfolio")), name, as_of, chapters, portfolio_data(survey, groups, plan))


def _summary(survey: Survey, groups: Sequence[Group], plan: JointPlan | None, shown: Formatter) -> Iterator[Block]:
    sites = [summary for group in groups for summary in group.sites.values()]
    figures = [
        (len(sites), Text("Sites audited")),
        (sum(any(counts(summary)[:2]) for summary in sites), Text("With critical or high advice")),
        (len(survey.problems), Text("Not audited, or only in part")),
    ]
    yield Tiles([(shown.show(number), shown.show(label)) for number, label in figures])
    if any(summary.closed is not None for summary in sites):
        states = Counter(advice.state for summary in sites for advice in summary.advice)
        text = Text(
            "Advice since the last audits: overdue {overdue}, still open {open}, new {new}, closed {closed}.",
            overdue=states["overdue"],
            open=states["open"],
            new=states["new"],
            closed=sum(len(summary.closed or ()) for summary in sites),
        )
        yield shown.paragraph(text, "caution" if states["overdue"] else "")
    if survey.problems:
        names = shown.some(sorted(survey.problems), 10)
        yield shown.paragraph(Text("The figures lack these sites, or part of them: {names}.", names=names), "alarm")
    if alarmed := [key for group in groups for key, summary in group.sites.items() if summary.alarms]:
        words = Text(
            "Data that was set aside may hide a danger at: {names}. See their reports.", names=shown.some(alarmed, 10)
        )
        yield shown.paragraph(words, "alarm")
    rows = [
        [shown.language.unit("money", g.currency), len(g.sites), len(g.known_losses), g.expected_loss] for g in groups
    ]
    columns: list[Column] = [
        Text("Currency"),
        (Text("Sites audited"), ""),
        (Text("Sites with a known loss"), ""),
        (Text("Expected loss a year"), ""),
    ]
    yield shown.table(Text("Totals"), columns, rows)
    if any(group.is_lower_bound for group in groups):
        yield shown.paragraph(
            Text("The expected loss is a lower bound. Each site's report says what it covers."), "note"
        )
    days = sorted({summary.as_of for summary in sites})
    if len(days) > 1:
        words = Text(
            "The audit dates run from {first} to {last}. "
            "Each site's ages, deadlines and plan years count from its own.",
            first=days[0],
            last=days[-1],
        )
        yield shown.paragraph(words, "caution")
    if plan and (others := sorted(survey.records.keys() - plan.bids.keys())):
        words = Text(
            "The plan is in {currency}, and leaves out: {names}.",
            currency=shown.language.unit("money", plan.currency),
            names=shown.some(others, 10),
        )
        yield shown.paragraph(words, "caution")
    if warned := [key for group in groups for key, summary in group.sites.items() if summary.warnings]:
        words = Text("These sites' own reports have warnings about their input: {names}.", names=shown.some(warned, 10))
        yield shown.paragraph(words, "caution")
    if plan and len({bid.discount_rate for bid in plan.bids.values()}) > 1:
        words = Text("The sites differ in discount rate, so they do not compete on equal terms.")
        yield shown.paragraph(words, "caution")


def _ranking(group: Group, language: Language, limit: int | None) -> Iterator[Block]:
    shown = Formatter(language, group.currency)
    rows = [
        [
            rank,
            *(
                [Cell(key, notes=[summary.name] if summary.name != key else [])]
                if limit
                else [key, summary.name, summary.as_of]
            ),
            *counts(summary),
            summary.expected_loss,
            summary.not_assessed,
        ]
        for rank, (key, summary) in enumerate(group.sites.items(), start=1)
    ]
    columns: list[Column] = [
        (Text("No."), ""),
        _SITE,
        *([Text("Name"), Text("Audit date")] if not limit else []),
        *((PRIORITY_WORDS[priority], "") for priority in PRIORITIES),
        (Text("Expected loss"), "money/year"),
        (Text("Subjects not fully assessed"), ""),
    ]
    bars = [(key, [summary.expected_loss]) for key, summary in group.sites.items() if summary.expected_loss]
    loss = Text("Expected loss")
    yield shown.table(Text("Sites in {currency}", currency=shown.unit("money")), columns, rows, limit)
    yield from shown.figures([BarChart(Text("Where the expected loss lies"), Axis(loss, "money/year"), [loss], bars)])


def _plan(plan: JointPlan, shown: Formatter, limit: int | None) -> Iterator[Block]:
    yield shown.paragraph(
        Text(
            "Mandatory and urgent work comes first, wherever it is; then work that pays, and then lesser advice. "
            "The totals come from assessing each site with all its work done. The optimality gap is {gap:%}.",
            gap=round(plan.selection.gap, 6),
        )
    )
    yield from plan_headline(plan, shown)
    yield ladder_table(plan.least_budgets, plan.budget, shown)
    year: Column = (Text("Year"), "")
    cost: Column = (Text("Cost"), "money")
    net: Column = (Text("Net benefit"), "money")
    years = [[number, *money] for number, money in enumerate(zip(plan.budgets, plan.spending, strict=True), start=1)]
    yield shown.table(Text("Spending"), [year, (Text("Budget"), "money"), (Text("Planned"), "money")], years)
    work = [
        [w.year, w.site, shown.subject(w.offer.subject), w.offer.title.shown, w.mandatory, w.cost, w.net_benefit]
        for w in plan.work
    ]
    columns = [year, _SITE, _SUBJECT, Text("Work"), Text("Mandatory"), cost, net]
    yield shown.table(Text("Work by year"), columns, work, limit and 2 * limit)
    if not all(job.offer.counted for job in plan.work):
        yield shown.paragraph(UNCOUNTED, "note")
    unmet = [
        [
            shown.priority(shortfall.priority),
            site,
            shown.subject(shortfall.subject),
            ACTION_WORDS[shortfall.action],
            shortfall.deadline,
            why.shown if isinstance(why, Words) else why,
        ]
        for site, shortfall, why in plan.shortfalls
    ]
    columns = [Text("Priority"), _SITE, _SUBJECT, Text("Action"), (Text("By"), ""), Text("Why")]
    yield shown.table(Text("Urgent or mandatory work not done in time"), columns, unmet, limit)
    unpriced = [[own.year, site, shown.subject(own.subject), own.title.shown] for site, own in plan.to_price]
    yield shown.table(Text("Work to be priced"), [year, _SITE, _SUBJECT, Text("Work")], unpriced, limit)
    deferred = [
        [site, shown.subject(offer.subject), offer.title.shown, offer.cost, max(offer.net_benefits.values()), why]
        for site, offer, why in plan.deferred(english=False)
    ]
    columns = [_SITE, _SUBJECT, Text("Option"), cost, net, Text("Why it lost")]
    yield shown.table(Text("Deferred work"), columns, deferred, limit and limit // 2)


def _advice(groups: Sequence[Group], shown: Formatter, limit: int | None) -> Table:
    advice = [(key, item) for group in groups for key, summary in group.sites.items() for item in summary.advice]
    rows = [
        [
            shown.priority(a.priority),
            key,
            shown.subject(a.subject),
            ACTION_WORDS[a.action],
            a.title.shown,
            Cell(a.deadline, notes=[shown.show(Text("overdue"))]) if a.state == "overdue" else a.deadline,
        ]
        for key, a in sorted(advice, key=lambda pair: PRIORITIES.index(pair[1].priority))
    ]
    columns: list[Column] = [Text("Priority"), _SITE, _SUBJECT, Text("Action"), Text("Why"), (Text("By"), "")]
    return shown.table(Text("Advice at every site"), columns, rows, limit)


def _problems(survey: Survey, shown: Formatter, limit: int | None) -> Table:
    rows = [
        [key, problem]
        for key, problems in sorted(survey.problems.items())
        for problem in problems[: limit and _PROBLEMS_SHOWN]
    ][:limit]
    table = shown.table(Text("Not audited, or only in part"), [_SITE, Text("Why")], rows, widths=(22, 78))
    return replace(table, omitted=sum(map(len, survey.problems.values())) - len(rows))


def _unconfirmed(groups: Sequence[Group], shown: Formatter, limit: int | None) -> Table:
    used = Counter(words for group in groups for summary in group.sites.values() for words in set(summary.unconfirmed))
    rows = sorted(used.items(), key=lambda pair: (-pair[1], pair[0]))
    return shown.table(Text("Values to confirm"), [Text("Default"), (Text("Sites that rely on it"), "")], rows, limit)
