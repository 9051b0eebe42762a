"""Jobs: the work that a programme does, has yet to price or cannot fund, each with the needs that it meets."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from gridaudit.base.actions import PRIORITIES, URGENT, Priority
from gridaudit.base.text import Text
from gridaudit.contract.options import Option
from gridaudit.planning.answers import work_of
from gridaudit.planning.market import Duty, Prospects
from gridaudit.planning.needs import Need
from gridaudit.planning.verdicts import Verdicts
from gridaudit.planning.years import in_service, price_in, year_of


@dataclass(frozen=True, eq=False)
class Job:
    """Work on one `subject`, in a `year` of the plan that counts from 1. `work` is its kind, such as drying.

    `cost` is in the money of that year, and is None if the work has no price. `year` is None if it is not funded.
    """

    option: Option
    year: int | None
    cost: float | None
    needs: list[Need] = field(default_factory=list, repr=False)

    @property
    def subject(self) -> str:
        return self.option.subject

    @property
    def work(self) -> str:
        return work_of(self.option)

    @property
    def priority(self) -> Priority | None:
        """The priority of its most urgent need. None for work that is only pinned, or only pays."""
        return min((need.priority for need in self.needs), key=PRIORITIES.index, default=None)

    @property
    def deadline(self) -> date | None:
        return min((need.deadline for need in self.needs if need.deadline), default=None)

    @property
    def is_funded(self) -> bool:
        return self.year is not None and self.cost is not None


def jobs_of(found: Prospects, years: Mapping[str, int], verdicts: Verdicts, length_years: int) -> list[Job]:
    """The programme's jobs, the most urgent first. A need is listed under the one job that meets it soonest."""
    site = found.audit.site
    jobs = {
        name: Job(option, year + 1, price_in(site, option.cost or 0.0, year))
        for name, year in years.items()
        for option in [found.appraisals[name].option]
    }
    unfunded: dict[str, Job] = {}
    for duty in found.duties:
        need, requirement, unpriced, _ = duty
        choice = verdicts.meeting(requirement)
        if choice and (requirement.options or requirement.is_met_by(choice)):
            jobs[choice.option].needs.append(need)
        elif unpriced:
            year = _year_for(found, duty, length_years)
            unfunded.setdefault(f"\0{unpriced.id}", Job(unpriced, year, None)).needs.append(need)
        elif requirement.options:
            options = [found.appraisals[name].option for name in requirement.options]
            option = min(
                options,
                key=lambda candidate: (
                    candidate.id not in unfunded,
                    requirement.options[candidate.id] < 0,
                    candidate.cost,
                ),
            )
            unfunded.setdefault(option.id, Job(option, None, option.cost)).needs.append(need)
    values = {name: found.appraisals[name].net_benefits[year] for name, year in years.items()}
    places = {item.subject: place for place, item in reversed(list(enumerate(found.audit.recommendations)))}

    def urgency(job: Job) -> tuple[object, ...]:
        place = PRIORITIES.index(job.priority or "medium")
        if not job.needs:
            return place, 0, -values[job.option.id]
        return place, 1, places.get(job.needs[0].advice.subject, 0), job.deadline or date.max

    return sorted([*jobs.values(), *_without_repeats(list(unfunded.values()))], key=urgency)


def lateness(job: Job, found: Prospects) -> Iterator[tuple[Need, Text]]:
    """The needs that a funded job misses only through its lead time, each with a sentence that says so."""
    day = in_service(found.audit.site, job.option, (job.year or 1) - 1)
    for need in job.needs if job.is_funded else ():
        if need.deadline and day > need.deadline:
            yield need, Text("With its lead time it cannot be in service before {date}.", date=day)


def _year_for(found: Prospects, duty: Duty, length_years: int) -> int | None:
    need = duty.need
    if need.priority in URGENT:
        return 1
    year = year_of(found.audit.site, need.deadline) + 1 if need.deadline else length_years
    return year if year <= length_years else None


def _without_repeats(unfunded: Sequence[Job]) -> list[Job]:
    """The unfunded jobs, less the unpriced work that an unpriced new unit, due no later, makes needless."""
    renewals = {job.subject: job for job in unfunded if job.cost is None and job.option.renews(job.subject)}
    kept = []
    for job in unfunded:
        renewal = renewals.get(job.subject) if job.cost is None else None
        if renewal and renewal is not job and (renewal.deadline or date.max) <= (job.deadline or date.max):
            renewal.needs.extend(job.needs)
        else:
            kept.append(job)
    return kept
