"""The tests and overhauls that fall due by the norms' intervals."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date, timedelta

from gridaudit import Assessor, Context, Finding, FindingTable, History, Metric, Section, Site, Step, Text, norms_for

from .figures import series_by_test
from .words import TESTS

_STATES = {"not_due": Text("not yet due"), "due": Text("due"), "late": Text("late")}
_NOTICE = timedelta(days=180)
_MOST_NAMED = 12


def run(context: Context) -> Iterator[Finding]:
    site, late = context.site, list[str]()
    for history in site.histories(worked_on=True):
        for finding in _of_asset(site, history):
            late += [history.asset.id] * (finding.metrics["state"] == "late")
            yield finding
    if names := list(dict.fromkeys(late)):
        listed = ", ".join(names[:_MOST_NAMED]) + "…" * (len(names) > _MOST_NAMED)
        yield Finding(
            "site",
            {"late_count": len(late), "late_assets": listed},
            steps=[Step("Late tests and overhauls", len(late))],
        )


def _of_asset(site: Site, history: History) -> Iterator[Finding]:
    """Only what has a date on record: the silence of a register does not show that work was never done."""
    last = {test: max(own[-1].day for own in every) for test, every in series_by_test(site, history).items()}
    last |= {own.parameter: own.date for own in history.readings("oil_breakdown_kv", mended_too=True)}
    last |= {"overhaul": work.day} if (work := history.last_done("overhaul")) else {}
    for test, day in sorted(last.items()):
        for norm in (own for own in norms_for(site, history.asset, test) if own.interval_years):
            due, latest = (
                _years_after(day, own or norm.interval_years or 0) for own in (norm.interval_years, norm.late_years)
            )
            state = "late" if site.as_of > latest else "due" if site.as_of + _NOTICE >= due else "not_due"
            metrics: dict[str, float | str | date | None] = {"state": state, "last_done": day, "due": due}
            metrics |= {"interval_years": norm.interval_years, "norm": norm.source}
            yield Finding(history.asset.id, metrics, item=test, steps=[Step("Last done", day), Step("Due", due)])


def _years_after(day: date, years: float) -> date:
    year, month = divmod(12 * day.year + day.month - 1 + round(12 * years), 12)
    return date(year, month + 1, min(day.day, 28))


_OF_ITEMS = [
    Metric("state", "Whether it is due", type=str, words=_STATES),
    Metric("last_done", "Last done", type=date),
    Metric("interval_years", "Due every", "years"),
    Metric("due", "Due", type=date, calendar=True),
    Metric("norm", "Norm", type=str),
]
ASSESSOR = Assessor(
    "work_due",
    "Tests and overhauls due",
    [*_OF_ITEMS, Metric("late_count", "Late tests and overhauls"), Metric("late_assets", "Their assets", type=str)],
    run,
    item_metrics=[metric.name for metric in _OF_ITEMS],
    ages=False,
)
SECTION = Section(
    "work_due",
    [Text("Each is counted from the last one on record. What has never been recorded is not listed.")],
    [
        FindingTable(
            "",
            [own.name for own in _OF_ITEMS],
            item_label="Test",
            where=lambda own: own.metrics.get("state") in ("due", "late"),
        )
    ],
    item_words=TESTS,
    order=26,
)
