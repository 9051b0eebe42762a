"""From the assessors' losses to the life of a unit: what it loses, and how often it is wrecked, as the years pass."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from gridaudit.assessment.context import SiteContext
from gridaudit.assessment.failure_rates import has_no_rate
from gridaudit.assessment.rate_curves import given_curve
from gridaudit.assessment.runner import Assessment
from gridaudit.assessment.wrecks import wreck_share
from gridaudit.contract.assessor import Assessor, Context, Outage
from gridaudit.contract.options import Option
from gridaudit.contract.risk import FailureRate
from gridaudit.costing.losses import context_on, counting_money, failure, running
from gridaudit.costing.sampling import Sampler, Samples
from gridaudit.costing.what_ifs import WhatIf
from gridaudit.files.loaded import LoadedSite
from gridaudit.lifetimes.renewal import SAMPLED_YEARS, Curve, Floats, Life
from gridaudit.site.assets import Asset
from gridaudit.site.changes import dated, years_later

_MONTHS_TO_CHOOSE_THE_SEASON = 6


class Share(NamedTuple):
    """One assessor's yearly loss on a unit: a fixed part, a part for each failure, or samples over the years."""

    fixed: float = 0.0
    per_failure: float = 0.0
    wrecks: float = 0.0
    sampled: Samples = ()


class Unit(NamedTuple):
    """An asset as it is, or as work leaves it. `shares` holds the losses that are known, by assessor."""

    rate: FailureRate
    curve: Curve | None
    wreck_share: float
    shares: Mapping[str, Share]

    def life(self, counted: Collection[str], unpaid_wreck: float = 0.0) -> Life:
        """The unit's life, with the losses of the `counted` assessors.

        `unpaid_wreck` is the price of a successor, for a unit whose losses do not include it.
        """
        per_failure, fixed, wrecks, samples = self.wreck_share * unpaid_wreck, 0.0, 0.0, []
        for name, share in self.shares.items():
            if name in counted:
                per_failure, fixed, wrecks = per_failure + share.per_failure, fixed + share.fixed, wrecks + share.wrecks
                samples += [share.sampled] if share.sampled else []
        sampled = tuple(map(sum, zip(*samples, strict=True))) if samples else ()
        return Life(self.curve, per_failure, fixed, self.wreck_share, wrecks, sampled)


@dataclass(frozen=True)
class _Interpolated:
    rates: Samples

    def __call__(self, years: Floats) -> Floats:
        return np.interp(years, SAMPLED_YEARS, self.rates)


class _WithRates(SiteContext):
    """An assessor's context in which some failure rates are set, and the others are today's.

    `asked` gathers the assets whose rates were read.
    """

    def __init__(self, assessment: Assessment, today: Context, site: LoadedSite, rates: Mapping[str, FailureRate]):
        super().__init__(site, assessment.by_assessor, today.audit_date, {}, assessment.suppliers)
        self._today, self._set, self.asked = today, rates, set[str]()

    def failure_rate(self, asset: Asset) -> FailureRate:
        self.asked.add(asset.id)
        return self._set.get(asset.id) or self._today.failure_rate(self._today.site.assets.get(asset.id, asset))


class Lives:
    """Builds each asset's `Unit`, as it is or as work would leave it, from the assessors' losses.

    With `own_only`, what an asset makes others lose is left to them, so that the assets can be added up.
    """

    def __init__(self, assessment: Assessment, what_ifs: Callable[[], Iterable[WhatIf]], *, own_only: bool) -> None:
        self._assessment, self._site, self._own_only = assessment, assessment.site, own_only
        self._today = context_on(assessment, self._site, rates=assessment.rates)
        assessors = [assessor for assessor in counting_money(assessment) if assessor.loss or not own_only]
        self._linear = [assessor for assessor in assessors if assessor.loss and assessor.follows_rates]
        self._samplers = {a.name: Sampler(assessment, a, what_ifs) for a in assessors if a not in self._linear}

    def present(self, asset: Asset) -> Unit:
        rate = self._today.failure_rate(asset)
        return self._unit(self._site, asset, rate, self._linear_shares(self._site, asset, rate), None)

    def after(self, what_if: WhatIf, asset_id: str, present: Unit) -> Unit:
        site, asset = what_if.site, what_if.site.assets[asset_id]
        rate = self._assessment.suppliers.rate(site, asset)
        is_alike = (rate.per_year is None, rate.shares) == (present.rate.per_year is None, present.rate.shares)
        if is_alike and what_if.moves_only_dates():
            shares = {name: share for name, share in present.shares.items() if name not in self._samplers}
        else:
            shares = self._linear_shares(site, asset, rate)
        return self._unit(site, asset, rate, shares, what_if)

    def outage_cost_per_hour(self, asset: Asset, option: Option) -> float | None:
        known, is_timed = [], (option.lead_months or 0) >= _MONTHS_TO_CHOOSE_THE_SEASON
        for assessor in self._site.registry.assessors.values():
            cost_of = (assessor.timed_outage_cost if is_timed else None) or assessor.outage_cost
            if cost_of and self._assessment.by_assessor[assessor.name]:
                with running(self._assessment, assessor):
                    known.append(cost_of(self._today, asset))
        return sum(cost for cost in known if cost is not None) if any(cost is not None for cost in known) else None

    def outage(self, asset: Asset) -> Outage:
        """What follows from taking the asset out of service, by all the assessors together."""
        found = []
        for assessor in self._site.registry.assessors.values():
            if assessor.outage and self._assessment.by_assessor[assessor.name]:
                with running(self._assessment, assessor):
                    found.append(assessor.outage(self._today, asset) or Outage())
        return Outage(*([item for items in parts for item in items] for parts in zip(*found, strict=True)))

    def losses_together(self, asset: Asset, others: Collection[str], negligible: float) -> dict[str, float]:
        """For each of the `others`, the yearly loss from failing together with this asset, as parallel units do.

        It is given for one failure a year of each, and grows with the product of their rates.
        """

        def loss(rates: Mapping[str, float]) -> tuple[float, set[str]]:
            given = {name: self._at(self._site.assets[name], per_year) for name, per_year in rates.items()}
            context = _WithRates(self._assessment, self._today, self._site, given)
            return sum(self._loss(assessor, context, asset) or 0.0 for assessor in self._linear), context.asked

        def per_failure(rates: Mapping[str, float]) -> float:
            return loss({**rates, asset.id: 1.0})[0] - loss({**rates, asset.id: 0.0})[0]

        near = sorted(name for name in loss({asset.id: 1.0})[1] if name != asset.id and name in others)
        if not near or per_failure({}) - per_failure(dict.fromkeys(near, 0.0)) <= negligible:
            return {}
        return {name: per_failure({name: 1.0}) - per_failure({name: 0.0}) for name in near}

    def _at(self, asset: Asset, per_year: float) -> FailureRate:
        return replace(self._today.failure_rate(asset), per_year=per_year)

    def _unit(
        self, site: LoadedSite, asset: Asset, rate: FailureRate, shares: dict[str, Share], what_if: WhatIf | None
    ) -> Unit:
        for name, sampler in self._samplers.items():
            if samples := sampler.of(asset.id, what_if, own_only=self._own_only):
                shares[name] = Share(sampled=samples)
        return Unit(rate, self._curve(site, asset, rate), wreck_share(asset, rate), shares)

    def _curve(self, site: LoadedSite, asset: Asset, rate: FailureRate) -> Curve | None:
        if rate.per_year is None or rate.outlook:
            return rate.outlook
        if rate.basis != "fallback" and not has_no_rate(asset):
            return given_curve(site, asset, rate)
        days = (years_later(site.as_of, year) for year in SAMPLED_YEARS)
        rates = (self._assessment.suppliers.rate(dated(site, day), asset).per_year for day in days)
        return _Interpolated(tuple(rate.per_year if later is None else later for later in rates))

    def _linear_shares(self, site: LoadedSite, asset: Asset, rate: FailureRate) -> dict[str, Share]:
        """Each loss that is a straight line in the failure rate, found from its value at two rates."""
        today = self._today if site is self._site else _WithRates(self._assessment, self._today, site, {asset.id: rate})
        other_rate = 0.0 if rate.per_year else 1.0
        changed, shares = {asset.id: replace(rate, per_year=other_rate)}, {}
        for assessor in self._linear:
            other = _WithRates(self._assessment, self._today, site, changed)
            other_loss = None if rate.per_year is None else self._loss(assessor, other, asset)
            is_level = rate.per_year is not None and asset.id not in other.asked  # it never read the rate
            now = other if is_level else today
            if (loss := other_loss if is_level else self._loss(assessor, now, asset)) is None:
                continue
            per_failure = 0.0
            if rate.per_year is not None and (loss or not rate.per_year) and not is_level:
                if other_loss is None and other_rate:
                    continue
                per_failure = (loss - (other_loss or 0.0)) / (rate.per_year - other_rate)
                loss = loss if other_rate else other_loss or 0.0
            wrecks = 0.0
            if assessor.wrecks and loss:
                with running(self._assessment, assessor):
                    wrecks = assessor.wrecks(now, asset)
            shares[assessor.name] = Share(loss, per_failure, wrecks)
        return shares

    def _loss(self, assessor: Assessor, context: Context, asset: Asset) -> float | None:
        assert assessor.loss
        try:
            loss = assessor.loss(context, asset)
        except Exception as error:
            raise failure(self._assessment, assessor, error) from error
        return None if loss is None else loss.own + (0.0 if self._own_only else loss.elsewhere)
