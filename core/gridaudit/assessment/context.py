"""What an assessor is given to work with."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from typing import TypeVar, cast

from gridaudit.assessment.consequences import consequences_of
from gridaudit.assessment.failure_rates import failure_rate_of, has_no_rate
from gridaudit.contract.assessor import Context, RateSource
from gridaudit.contract.findings import Finding
from gridaudit.contract.risk import Consequences, FailureRate
from gridaudit.site.assets import Asset
from gridaudit.site.model import Site

_T = TypeVar("_T")
RateCache = dict[str, tuple[Asset, FailureRate]]


class SiteContext(Context):
    def __init__(
        self,
        site: Site,
        earlier: Mapping[str, Sequence[Finding]],
        audit_date: date,
        rates: RateCache,
        rate_source: RateSource | None,
    ) -> None:
        self.site, self.audit_date = site, audit_date
        self._earlier, self._rates, self._rate_source = earlier, rates, rate_source
        self._built: dict[object, object] = {}

    def findings(self, assessor: str) -> Sequence[Finding]:
        if assessor not in self._earlier:
            raise LookupError(f"name {assessor} in the assessor's `after` to read its findings")
        return self._earlier[assessor]

    def failure_rate(self, asset: Asset) -> FailureRate:
        known = self._rates.get(asset.id)
        if known and known[0] is asset:
            return known[1]
        rate = failure_rate_of(self.site, asset)
        if rate.per_year is None and self._rate_source and has_no_rate(asset):
            rate = self._rate_source(asset, self.site.as_of) or rate
        self._rates.setdefault(asset.id, (asset, rate))
        return rate

    def consequences(self, asset: Asset) -> Consequences:
        return consequences_of(self.site, asset)

    def once(self, key: object, build: Callable[[], _T]) -> _T:
        if key not in self._built:
            self._built[key] = build()
        return cast(_T, self._built[key])
