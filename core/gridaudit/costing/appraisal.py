"""An option's benefit: the fall in expected loss when the changed site is assessed again."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from pydantic import ValidationError

from gridaudit.assessment.runner import Assessment, assess
from gridaudit.base.problems import PluginError
from gridaudit.base.text import Text
from gridaudit.contract.assessor import Assessor
from gridaudit.contract.options import Option
from gridaudit.costing.losses import Forecaster, Losses, savings
from gridaudit.files.loaded import LoadedSite
from gridaudit.site.changes import WHEN_DONE, changed
from gridaudit.site.model import SITE


@dataclass(frozen=True, eq=False)
class Appraisal:
    """`saved` is by year of the appraisal period, for work done at once. `benefits` is by year of the work, from 1.

    Both `benefits` and `net_benefits` are discounted to the audit date. With an `obstacle` it cannot be planned.
    Unless it is `counted`, no loss that it bears on is known in money: it is planned as saving nothing.
    """

    option: Option
    saved: Sequence[Losses] = ()
    benefits: Sequence[float] = ()
    net_benefits: Sequence[float] = ()
    obstacle: Text | None = None
    notes: Sequence[Text] = field(default_factory=list)
    counted: bool = False

    def known(self, amounts: Sequence[float]) -> float | None:
        """The first of these savings or benefits, as a report may state it."""
        return amounts[0] if amounts and self.counted else None

    def yearly_savings(self) -> list[float]:
        return [sum(own.values()) for own in self.saved]

    def why_it_does_not_pay(self) -> Text | None:
        if max(self.net_benefits) > 0:
            return None
        if self.notes:
            return self.notes[0]
        if max(map(abs, self.benefits)) > 1e-6 * (self.option.cost or 0):
            return Text("It costs more than it saves.")
        return (
            Text("It would not lower the expected loss.")
            if self.counted
            else Text("Its benefit is not known in money.")
        )


class Appraiser:
    def __init__(self, assessment: Assessment) -> None:
        self._assessment, self.site = assessment, assessment.site
        self.forecaster = Forecaster(assessment)

    def appraise(self, option: Option, years: int = 1, *, needed: bool = False) -> Appraisal:
        """Later years are skipped for an option that cannot pay in any of them, unless it is `needed`."""
        future = self.forecaster
        try:
            first = changed(self.site, option.changes, future.dates[0])
        except ValidationError as error:
            faults = "; ".join(f"{', '.join(map(str, own['loc']))}: {own['msg']}" for own in error.errors())
            raise PluginError(f"A plugin's option {option.id} leaves a row that is not valid: {faults}") from error
        if lost := self._no_longer_assessed([option], first):
            reason = Text(
                "It would leave these without supply, or without the data to assess them: {names}.", names=lost[:8]
            )
            return Appraisal(option, obstacle=reason)
        assets = [c.id for c in option.changes if c.id and c.id in self.site.assets] if first.same_scheme_as else None
        before = [self._before(year, assets) for year in range(len(future.dates))]
        after = self._after(first, 0, assets)
        saved = [savings(old, new, self.site) for old, new in zip(before, after, strict=True)]
        unknown = dict.fromkeys(key[0] for key, loss in before[0].items() if loss and key not in after[0])
        titles = [Text(self.site.registry.assessors[name].title) for name in unknown]
        notes = [Text("Not known after the work, so no saving is counted: {losses}.", losses=titles)] if titles else []
        benefits = [future.present_value(sum(own.values()) for own in saved)]
        # A renewal that saves nothing is a true zero. Other work may have an effect that no assessor puts in money.
        counted = any(saved) or (
            option.action == "replace" and option.subject in self._assessment.losses and not unknown
        )
        if option.cost is None:
            return Appraisal(option, saved, benefits, (), Text("It has no price."), notes, counted)

        dated = any(cell is WHEN_DONE for change in option.changes for cell in change.cells.values())
        most = [sum(own.values()) * weight for own, weight in zip(before, future.weights, strict=True)]
        could_pay = any(sum(most[start:]) > option.cost * future.weights[start] for start in range(1, years))
        for start in range(1, years if needed or could_pay else 1):
            later = saved[start:]
            if dated:
                after = self._after(changed(self.site, option.changes, future.dates[start]), start, assets)
                later = [savings(old, new, self.site) for old, new in zip(before[start:], after, strict=True)]
            benefits.append(future.present_value([0.0] * start + [sum(own.values()) for own in later]))
        net = [benefit - option.cost * weight for benefit, weight in zip(benefits, future.weights, strict=False)]
        return Appraisal(option, saved, benefits, net, None, notes, counted)

    def whole_site(self, work: Iterable[tuple[Option, int]]) -> tuple[list[float], LoadedSite]:
        """The site's expected loss in each year, with all this work done in its years, and the site after it."""
        future, site, totals = self.forecaster, self.site, []
        schedule = list(work)
        for year, day in enumerate(future.dates):
            if due := [change for option, start in schedule if start == year + 1 for change in option.changes]:
                site = changed(site, due, day)
            context, total = future.context(site, year), 0.0
            for assessor in future.assessors:
                before = future.before(assessor, year)
                after = before if site is self.site else future.losses(assessor, context)
                total += sum(before.values()) - sum(savings(before, after, self.site).values())
            totals.append(total)
        return totals, site

    def clash(self, work: Iterable[tuple[Option, int]]) -> frozenset[str] | None:
        """Options, each harmless alone, that together cut a load off or leave a subject without data."""

        def site_after(options: Sequence[Option]) -> LoadedSite:
            return changed(self.site, [change for option in options for change in option.changes], self.site.as_of)

        def harmful(options: Sequence[Option]) -> bool:
            return len(options) > 1 and bool(self._no_longer_assessed(options, site_after(options)))

        schedule = [(option, year) for option, year in work if site_after([option]).same_scheme_as is None]
        for last in sorted({year for _, year in schedule}):
            if harmful(culprits := [option for option, year in schedule if year <= last]):
                for option in list(culprits):
                    if harmful(rest := [other for other in culprits if other is not option]):
                        culprits = rest
                return frozenset(option.id for option in culprits)
        return None

    def _before(self, year: int, assets: list[str] | None) -> Losses:
        future = self.forecaster
        return {key: loss for a in future.assessors for key, loss in future.before(a, year, _scope(a, assets)).items()}

    def _after(self, site: LoadedSite, start: int, assets: list[str] | None) -> list[Losses]:
        future, found = self.forecaster, []
        timeless: Losses = {}
        for year in range(start, len(future.dates)):
            context, losses = future.context(site, year), Losses()
            for assessor in future.assessors:
                if assessor.ages:
                    losses |= future.losses(assessor, context, _scope(assessor, assets))
                elif year == start:
                    timeless |= future.losses(assessor, context, _scope(assessor, assets))
            found.append(losses | timeless)
        return found

    def _no_longer_assessed(self, options: Sequence[Option], site: LoadedSite) -> list[str]:
        """Cutting a load off, or adding a reactor with no impedance, would otherwise look like a saving."""
        names = {assessor.name for assessor in self.forecaster.assessors}
        if not names or site.same_scheme_as:
            return []
        own = {change.id for option in options for change in option.changes}
        lost = no_longer_assessed(self._assessment, assess(site))
        return sorted({subject for assessor, subject in lost if assessor in names and subject not in own})


def no_longer_assessed(before: Assessment, after: Assessment) -> set[tuple[str, str]]:
    """The assessors and subjects that had a finding, and now have only a reason why there is none."""
    gaps = {(gap.assessor, gap.subject) for gap in after.not_assessed if gap.subject != SITE}
    return {gap for gap in gaps if (*gap, None) in before.index and (*gap, None) not in after.index}


def _scope(assessor: Assessor, assets: list[str] | None) -> list[str] | None:
    return assets if assessor.loss else None
