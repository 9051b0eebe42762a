"""The work as a list for a maintenance system, and the tests as events of a calendar."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from gridaudit.advice.conflicts import advice_id
from gridaudit.advice.model import Recommendation
from gridaudit.advice.review import Review, best_appraisal
from gridaudit.base.text import Language, Text
from gridaudit.planning.schedule import Schedule
from gridaudit.report.blocks import Table
from gridaudit.report.kit.formatter import Column, Formatter
from gridaudit.report.kit.words import PRIORITY_WORDS
from gridaudit.report.views.since_last import STATE_WORDS
from gridaudit.site.columns import columns_of
from gridaudit.site.logs import WorkDone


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
    planned = {(work.option.subject, work.option.action): work for work in (plan.work if plan else ())}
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
    for item in audit.recommendations:
        asset, work = audit.site.assets.get(item.subject), planned.get((item.subject, item.action))
        chosen = work or best_appraisal(audit, item)
        rows.append(
            [
                item.id,
                item.subject,
                asset.name if asset else None,
                "survey" if item.action == "test" and item.routine else item.action,
                None,
                PRIORITY_WORDS[item.priority],
                item.deadline,
                Text("yes") if item.mandatory else Text("no"),
                STATE_WORDS.get(item.state or ""),
                chosen.option.cost if chosen else None,
                work.year if work else None,
                language.label(item.reasons[0].rule.title),
                _reasons(item, language),
            ]
        )
    return shown.table(WorkDone.title, columns, rows)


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
