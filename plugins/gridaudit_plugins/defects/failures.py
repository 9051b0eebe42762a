"""A finding for each asset that has failed lately."""

from collections.abc import Iterator
from datetime import date

from gridaudit import Assessor, Context, Failure, Finding, FindingTable, Metric, Section, Step, Text, classify

_RECENT_DAYS = 1096


def run(context: Context) -> Iterator[Finding]:
    site = context.site
    for history in site.histories(Failure, worked_on=True):
        overhaul = history.last_done("overhaul")
        days = [day for day in history.failures() if not (overhaul and overhaul.follows(day))]
        if recent := [day for day in days if (context.audit_date - day).days <= _RECENT_DAYS]:
            family = classify(site, history.asset).family
            yield Finding(
                history.asset.id,
                {"recent_failures": len(recent), "last_failure": recent[-1], "family": family or ""},
                steps=[*(Step("Failure", day) for day in recent), Step("Failures in three years", len(recent))],
            )


ASSESSOR = Assessor(
    "failure_log",
    "Failure log",
    [
        Metric("recent_failures", "Failures in three years"),
        Metric("last_failure", "Last failure", type=date),
        Metric("family", "Equipment class", type=str),
    ],
    run,
    ages=False,
)
SECTION = Section(
    "failure_log",
    [Text("Failures with an outside cause do not count, nor do those before an overhaul or a replacement.")],
    [FindingTable("", ["recent_failures", "last_failure"], rank_by="recent_failures")],
    order=23,
)
