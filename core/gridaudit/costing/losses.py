"""Expected losses of what-if sites, year by year."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from functools import cached_property

from gridaudit.assessment.context import RateCache, SiteContext
from gridaudit.assessment.runner import Assessment, findings_alone
from gridaudit.base.blame import describe
from gridaudit.base.problems import PluginError
from gridaudit.contract.assessor import Assessor, Context
from gridaudit.contract.findings import Finding
from gridaudit.files.loaded import LoadedSite, loaded
from gridaudit.site.changes import dated, years_later
from gridaudit.site.planning import PlanningSettings

# Money per year by assessor and subject. A loss that is not known has no entry.
Losses = dict[tuple[str, str], float]


class Forecaster:
    """Year 0 starts on the audit date. Only assessors that found some loss in the audit are run again."""

    def __init__(self, assessment: Assessment) -> None:
        self.site, self._assessment = assessment.site, assessment
        settings = self.site.settings(PlanningSettings)
        self.dates = [years_later(self.site.as_of, year) for year in range(settings.appraisal_years)]
        self.weights = [(1 + settings.discount_rate) ** -year for year in range(settings.appraisal_years)]
        self.assessors = [
            assessor
            for name, assessor in self.site.registry.assessors.items()
            if _money(assessor, assessment.by_assessor.get(name, ()))
        ]
        self._rates: list[RateCache] = [{} for _ in self.dates]
        self._whole: dict[tuple[str, int], Losses] = {}

    def present_value(self, flows: Iterable[float]) -> float:
        return sum(flow * weight for flow, weight in zip(flows, self.weights, strict=True))

    def before(self, assessor: Assessor, year: int, assets: Iterable[str] | None = None) -> Losses:
        """With nothing done: every loss, or with `assets` those that depend on them."""
        if assets is not None:
            return self.losses(assessor, self._contexts[year], assets)
        key = assessor.name, year * assessor.ages
        if key not in self._whole:
            self._whole[key] = self.losses(assessor, self._contexts[key[1]])
        return self._whole[key]

    def context(self, site: LoadedSite, year: int) -> Context:
        found = self._assessment.by_assessor
        return SiteContext(
            dated(site, self.dates[year]), found, self.site.as_of, self._rates[year], self._assessment.rate_source
        )

    def losses(self, assessor: Assessor, context: Context, assets: Iterable[str] | None = None) -> Losses:
        try:
            return self._losses(assessor, context, assets)
        except Exception as error:
            plugin = self.site.registry.owner(assessor.name)
            raise PluginError(
                f"The plugin {plugin} fails on the site with work done, or in a later year: {describe(error)}"
            ) from error

    def _losses(self, assessor: Assessor, context: Context, assets: Iterable[str] | None) -> Losses:
        if assessor.loss is None:
            return _money(assessor, findings_alone(self._assessment, assessor.name, loaded(context.site)))
        rows, name = context.site.assets, assessor.name
        if assets is None:
            return {(name, id): loss.own for id, row in rows.items() if (loss := assessor.loss(context, row))}
        return {(name, id): loss.own + loss.elsewhere for id in assets if (loss := assessor.loss(context, rows[id]))}

    @cached_property
    def _contexts(self) -> list[Context]:
        return [self.context(self.site, year) for year in range(len(self.dates))]


def savings(before: Losses, after: Losses, site: LoadedSite) -> Losses:
    """A loss that is unknown on either side saves nothing. A new asset's loss counts against the work."""
    saved = {
        key: loss - after[key]
        for key, loss in before.items()
        if key in after and not math.isclose(loss, after[key], rel_tol=1e-12)
    }
    return saved | {key: -loss for key, loss in after.items() if key[1] not in site.by_id and key not in before}


def _money(assessor: Assessor, findings: Iterable[Finding]) -> Losses:
    names = [metric.name for metric in assessor.metrics if metric.cause]
    known: Mapping[str, list[float]] = {
        finding.subject: [loss for name in names if (loss := finding.number(name)) is not None]
        for finding in (findings if names else ())
        if finding.item is None
    }
    return {(assessor.name, subject): sum(own) for subject, own in known.items() if own}
