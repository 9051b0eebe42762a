"""The work as a list for a maintenance system, and the tests as events of a calendar."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from gridaudit.advice.conflicts import advice_id
from gridaudit.advice.model import Recommendation
from gridaudit.advice.review import Review, best_appraisal
from gridaudit.base.text import Language, Text
from gridaudit.planning.jobs import Job
from gridaudit.planning.schedule import Schedule
from gridaudit.report.blocks import Table
from gridaudit.report.kit.formatter import Column, Formatter
from gridaudit.report.kit.words import PRIORITY_WORDS
from gridaudit.report.views.since_last import STATE_WORDS
from gridaudit.site.columns import columns_of
from gridaudit.site.logs import WorkDone
from gridaudit.site.model import SITE


class Event(NamedTuple):
    """An all-day entry of a calendar."""

    day: date
    uid: str
    summary: str
    description: str
    place: str


def work_table(audit: Review, plan: Schedule | None, language: Language) -> Table:
    """Its title and three of its headings are those of `work_done`, so that it reads back as that table."""
    shown, own = Formatter(language, audit.site.currency), columns_of(WorkDone)
    columns: list[Column] = [
        Text("Job id"),
        own["asset"].label,
        Text("Name"),
        own["work"].label,
        own["date"].label,
        Text("Priority"),
        Text("By"),
        Text("Mandatory"),
        Text("Since the last audit"),
        (Text("Cost"), "money"),
        Text("Year of the plan"),
        Text("Finding in brief"),
        Text("Why"),
    ]
    rows: list[list[object]] = []
    listed: set[Job] = set()
    for item in audit.recommendations:
        jobs = plan.jobs_for(item) if plan else []
        jobs += [job for job in (plan.jobs if plan and item.supersedes else ()) if _is_a_stopgap_for(job, item, jobs)]
        # One job that answers several pieces of advice is costed once.
        for number, job in enumerate([job for job in jobs if job not in listed] or [None], start=1):
            best = None if jobs else best_appraisal(audit, item)
            subject, due = job.subject if job and job.subject != SITE else item.subject, job.deadline if job else None
            asset, work = audit.site.assets.get(subject), job.work if job else item.action
            rows.append(
                [
                    item.id if number == 1 else f"{item.id}-{number}",
                    subject,
                    asset.name if asset else None,
                    "survey" if item.action == "test" and item.routine else work,
                    None,
                    PRIORITY_WORDS[(job and job.priority) or item.priority],
                    due or item.deadline,
                    Text("yes") if item.mandatory else Text("no"),
                    STATE_WORDS.get(item.state or ""),
                    job.cost if job else best.option.cost if best else None,
                    job.year if job else jobs[0].year if jobs else None,
                    language.label((job.needs[0].reason if job and job.needs else item.reasons[0]).rule.title),
                    _reasons(item, language),
                ]
            )
        listed.update(jobs)
    return shown.table(WorkDone.title, columns, rows)


def _is_a_stopgap_for(job: Job, advice: Recommendation, others: list[Job]) -> bool:
    return job not in others and any(need.advice is advice for need in job.needs)


def due_tests(audit: Review, language: Language) -> list[Event]:
    return sorted(_events(audit, Formatter(language, audit.site.currency, audit.site.report_sections)))


def _events(audit: Review, shown: Formatter) -> Iterator[Event]:
    def event(day: date, uid: str, subject: str, what: str, why: str = "") -> Event:
        asset = site.assets.get(subject)
        name = f"{subject} ({asset.name})" if asset and asset.name else shown.subject(subject)
        return Event(day, f"{uid}@gridaudit", f"{name}: {what}", why, site.name)

    site = audit.site
    for name, assessor in site.registry.assessors.items():
        for metric in (metric for metric in assessor.metrics if metric.calendar):
            findings = audit.assessment.by_assessor[name]
            dated = [(f, day) for f in findings if isinstance(day := f.metrics.get(metric.name), date)]
            # A subject's own date only repeats the earliest of its items'.
            itemised = {finding.subject for finding, _ in dated if finding.item}
            for finding, day in dated:
                if finding.item or finding.subject not in itemised:
                    uid = advice_id(site, finding.subject, f"{name}.{metric.name}.{finding.item or ''}")
                    what = shown.item(name, finding.item) if finding.item else shown.label(metric.label)
                    yield event(day, uid, finding.subject, what)
    for item in audit.recommendations:
        if item.action == "test" and item.deadline:
            title = shown.label(item.reasons[0].rule.title)
            yield event(item.deadline, item.id, item.subject, title, _reasons(item, shown.language))


def _reasons(item: Recommendation, language: Language) -> str:
    return " ".join(
        language.show(reason.text) if own.subject == item.subject else f"{own.subject}: {language.show(reason.text)}"
        for own in (item, *item.supersedes)
        for reason in own.reasons
    )
