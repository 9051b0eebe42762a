"""The screen of the plan for a budget, with work to price, pin or forbid."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from gridaudit.api.results import Plan
from gridaudit.base.problems import InputError
from gridaudit.base.text import Language, Text, currency_words
from gridaudit.contract.options import Option
from gridaudit.page.columns import listed
from gridaudit.page.ranking import ROWS, formatter
from gridaudit.page.results import Results
from gridaudit.report.blocks import Table
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.views import plan as views
from gridaudit.report.views import programme
from gridaudit.report.views.timeline import timeline_figure

_MOST_CHANGES = 8
_JOBS_DRAWN = 25


def plan_view(results: Results, language: Language, arguments: Mapping[str, str]) -> dict[str, Any]:
    audit, money = results.audit(), results.money
    view: dict[str, Any] = {
        "site": audit.site,
        "money": money,
        "currency": currency_words(audit.site.currency),
        "decisions": results.read().raw.answers.get("plan_decisions", ()),
        "plan": None,
        "problems": [],
    }
    if money is None or not results.is_planning:
        return view
    try:
        plan = results.plan(money)
    except InputError as error:  # the form stays, because the mistake is in it
        return view | {"problems": listed(error.problems)}
    shown, words = formatter(audit, language), arguments.get("find", "").strip().casefold()
    places = {name: place for place, name in enumerate(dict.fromkeys(item.subject for item in audit.recommendations))}

    def offered(table: Table, options: Sequence[Option], *, urgent_first: bool = False) -> tuple[Table, list[Option]]:
        """The rows that the filter leaves, and the option of each."""
        pairs = zip(table.rows, options, strict=True)
        kept = [(row, own) for row, own in pairs if not words or words in shown.show(own.named()).casefold()]
        kept.sort(key=lambda pair: places.get(pair[1].subject, len(places)) if urgent_first else 0)
        rows, shown_options = [row for row, _ in kept[:ROWS]], [own for _, own in kept[:ROWS]]
        return replace(table, rows=rows, omitted=len(kept) - len(rows)), shown_options

    late, _, *others = views.open_tables(plan, shown, ROWS)  # the work to be priced has forms of its own
    unmet = [late, *others, programme.ladder_table(plan.least_budgets, plan.budget, shown)]
    changes = list(_changes(results, plan))
    return view | {
        "plan": plan,
        "headline": list(views.plan_headline(plan, shown) if plan.counts_money else views.budget_alarm(plan, shown)),
        "timeline": timeline_figure(plan, shown, _JOBS_DRAWN),
        "links": shown.links,
        "to_price": [job for job in plan.to_price if not words or words in shown.show(job.option.named()).casefold()][
            :ROWS
        ],
        "more_to_price": max(0, len(plan.to_price) - ROWS),
        "money_unit": shown.unit("money"),
        "findings_of": lambda job: programme.job_findings(job, shown)[:2],
        "is_remade": results.earlier_work is not None,
        "changes": changes[:_MOST_CHANGES],
        "more_changes": len(changes[_MOST_CHANGES:]),
        "work": offered(views.work_table(plan, shown, None), [work.option for work in plan.work]),
        "deferred": offered(
            views.deferred_table(plan, shown, None), [own.option for own, _ in plan.deferred], urgent_first=True
        ),
        "unmet": [table for table in unmet if table.rows],
        "spending": _spending(plan, shown),
    }


def _spending(plan: Plan, shown: Formatter) -> Table:
    """The report's table of years also projects the losses, which would slow every new budget."""
    if plan.budget.repairs is not None:
        return views.purses_table(plan, shown)
    columns = [(Text("Year"), ""), (Text("Budget"), "money"), (Text("Planned"), "money")]
    rows = [[year, *sums] for year, sums in enumerate(zip(plan.budgets, plan.spending, strict=True), start=1)]
    return shown.table(Text("Spending"), columns, rows)


def _changes(results: Results, plan: Plan) -> Iterator[Text]:
    before = dict(results.earlier_work or {})
    for work in plan.work:
        title, year = before.pop(work.option.id, (work.option.named(), None))
        if year is None:
            yield Text("Added in year {year}: {work}", year=work.year, work=title)
        elif year != work.year:
            yield Text("Moved from year {before} to year {year}: {work}", before=year, year=work.year, work=title)
    for title, _ in before.values():
        yield Text("Dropped: {work}", work=title)
