"""Recorded work that has taken urgent advice away, with no test since to show that it did what it was meant to.

It loads like a plugin, so that its rule can be edited. It rests on the other rules, so it is found after them.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from gridaudit.advice.as_if import further_urgent_reasons, named, reassessed, with_records
from gridaudit.advice.model import Reason, RuleBook
from gridaudit.assessment.runner import Assessment
from gridaudit.base.text import Text, worded
from gridaudit.base.working import Step
from gridaudit.contract.assessor import Assessor
from gridaudit.contract.findings import Finding, Metric
from gridaudit.contract.plugin import Plugin
from gridaudit.contract.sections import FindingTable, Section
from gridaudit.extension.hookspecs import default_pack
from gridaudit.files.loaded import LoadedSite
from gridaudit.site.assets import Asset
from gridaudit.site.columns import Row
from gridaudit.site.history import Work
from gridaudit.site.logs import Treatment, WorkDone

ASSESSOR = Assessor(
    "unproven_work",
    "Work that no test has confirmed",
    [
        Metric("finding", "What was found before it", type=str),
        Metric("was_critical", "That was critical", type=bool),
        Metric("done", "Date done", type=date),
        Metric("is_vague", "The record does not say what was mended", type=bool),
    ],
    lambda _: (),
    ages=False,
)
_INTRODUCTION = Text("These assets would have urgent advice but for recorded work, and have not been tested since.")
_SECTION = Section(ASSESSOR.name, [_INTRODUCTION], [FindingTable("", ["finding", "was_critical", "done", "is_vague"])])
PLUGIN = Plugin(assessors=[ASSESSOR], rules=[default_pack("unproven_work")], sections=[_SECTION])


def unproven_work(book: RuleBook, audited: Assessment) -> Iterator[Finding]:
    site = audited.site
    if site.registry.assessors.get(ASSESSOR.name) is not ASSESSOR or not (mended := _last_mending(site)):
        return
    as_if = reassessed(audited, _without_mending(with_records(site, mended)), mended)
    for subject, reasons in further_urgent_reasons(book, audited, as_if, mended).items():
        work = mended[subject]
        specific = [reason for reason in reasons if not reason.sums_up]
        if untested := [reason for reason in specific if not _is_tested_since(as_if, subject, reason, work.day)]:
            metrics: dict[str, str | bool | date] = {
                "finding": worded("{names}", names=named(untested)),
                "was_critical": untested[0].rule.priority == "critical",
                "done": work.day,
                "is_vague": all(
                    site.work_kinds[w.kind].is_vague and not w.mends
                    for w in _mending(site, subject)
                    if w.day == work.day
                ),
            }
            notes, steps = [reason.text for reason in untested], [Step("Date done", work.day)]
            yield Finding(subject, metrics, steps=steps, notes=notes, assessor=ASSESSOR.name)


def _mending(site: LoadedSite, name: str) -> list[Work]:
    return [work for work in site.history(name).work if site.work_kinds.is_mending(work.kind)]


def _last_mending(site: LoadedSite) -> dict[str, Work]:
    names = (history.asset.id for history in site.histories(WorkDone, worked_on=True))
    return {name: work[-1] for name in names if (work := _mending(site, name))}


def _without_mending(site: LoadedSite) -> LoadedSite:
    def unmended(row: Row) -> Row | None:
        if isinstance(row, Treatment) or (isinstance(row, WorkDone) and site.work_kinds.is_mending(row.work)):
            return None
        return row.model_copy(update={"last_restored": None}) if isinstance(row, Asset) and row.last_restored else row

    return replace(site, tables={name: tuple(filter(None, map(unmended, rows))) for name, rows in site.tables.items()})


def _is_tested_since(as_if: Assessment, subject: str, reason: Reason, day: date) -> bool:
    """True if the test behind a reason was repeated after that day.

    The first date among the metrics of its finding is taken as that of the last test.
    """
    for name in reason.assessors:
        finding = as_if.index.get((name, subject, reason.item)) or as_if.index.get((name, subject, None))
        past = [
            metric.name
            for metric in as_if.site.registry.assessors[name].metrics
            if metric.type is date and not metric.calendar
        ]
        days = [finding.metrics.get(metric) for metric in past[:1]] if finding else []
        if any(isinstance(tested_on, date) and day < tested_on <= as_if.site.as_of for tested_on in days):
            return True
    return False
