"""The losses that assessors find on a what-if of the audited site, today or in a later year."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from gridaudit.assessment.context import RateCache, SiteContext
from gridaudit.assessment.runner import Assessment, findings_alone
from gridaudit.base.blame import describe
from gridaudit.base.problems import PluginError
from gridaudit.contract.assessor import Assessor, Context
from gridaudit.contract.findings import Finding
from gridaudit.files.loaded import LoadedSite
from gridaudit.site.changes import dated, years_later
from gridaudit.site.model import SITE


def counting_money(assessment: Assessment) -> list[Assessor]:
    """The assessors that found a loss in money in the audit. Only these are run again on a what-if."""
    assessors = assessment.site.registry.assessors
    return [
        assessor
        for name, assessor in assessors.items()
        if any(metric.cause for metric in assessor.metrics)
        and any(money(assessor, [finding]) for finding in assessment.by_assessor[name])
    ]


def money(assessor: Assessor, findings: Iterable[Finding]) -> dict[str, float]:
    """A year's loss, by subject. One that is not known has no entry."""
    names = [metric.name for metric in assessor.metrics if metric.cause]
    known = {
        finding.subject: [loss for name in names if (loss := finding.number(name)) is not None]
        for finding in (findings if names else ())
        if finding.item is None
    }
    return {subject: sum(losses) for subject, losses in known.items() if losses}


def context_on(assessment: Assessment, site: LoadedSite, year: int = 0, rates: RateCache | None = None) -> Context:
    later = dated(site, years_later(site.as_of, year)) if year else site
    found, today = assessment.by_assessor, assessment.site.as_of
    return SiteContext(later, found, today, {} if rates is None else rates, assessment.suppliers)


def whole_run(assessment: Assessment, assessor: Assessor, site: LoadedSite, year: int) -> dict[str, float]:
    with running(assessment, assessor):
        return money(assessor, findings_alone(assessment, assessor.name, dated(site, years_later(site.as_of, year))))


@contextmanager
def running(assessment: Assessment, assessor: Assessor) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        raise failure(assessment, assessor, error) from error


def failure(assessment: Assessment, assessor: Assessor, error: Exception) -> PluginError:
    plugin = assessment.site.registry.owner(assessor.name)
    return PluginError(f"The plugin {plugin} fails on the site with work done, or in a later year: {describe(error)}")


def no_longer_assessed(before: Assessment, after: Assessment) -> set[tuple[str, str]]:
    """The assessors and subjects that had a finding, and now have only a reason why there is none."""
    gaps = {(gap.assessor, gap.subject) for gap in after.not_assessed if gap.subject != SITE}
    return {gap for gap in gaps if (*gap, None) in before.index and (*gap, None) not in after.index}
