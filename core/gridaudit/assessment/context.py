"""What an assessor is given to work with."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple, TypeVar, cast

from gridaudit.assessment.consequences import consequences_of, mean_consequences_of
from gridaudit.assessment.failure_rates import failure_rate_of, has_no_rate
from gridaudit.assessment.wrecks import wreck_of
from gridaudit.contract.assessor import Context, RateModel, RateSource
from gridaudit.contract.findings import Finding, Symptom
from gridaudit.contract.risk import Consequences, FailureRate, Wreck
from gridaudit.site.assets import Asset
from gridaudit.site.model import Site

_T = TypeVar("_T")
RateCache = dict[str, tuple[Asset, FailureRate]]


class RateSuppliers(NamedTuple):
    """What the plugins add to the rates that the site gives."""

    source: RateSource | None = None
    models: tuple[RateModel, ...] = ()

    def rate(self, site: Site, asset: Asset) -> FailureRate:
        rate = failure_rate_of(site, asset)
        if rate.per_year is None and self.source and has_no_rate(asset):
            rate = self.source(asset, site.as_of) or rate
        for model in self.models:
            rate = model(site, asset, rate)
        return rate


class SiteContext(Context):
    def __init__(
        self,
        site: Site,
        earlier: Mapping[str, Sequence[Finding]],
        audit_date: date,
        rates: RateCache,
        suppliers: RateSuppliers,
        subjects: Container[str] | None = None,
    ) -> None:
        self.site, self.audit_date = site, audit_date
        self._earlier, self._rates, self._suppliers = earlier, rates, suppliers
        self._subjects = subjects
        self._built: dict[object, object] = {}

    def is_asked_about(self, subject: str) -> bool:
        return self._subjects is None or subject in self._subjects

    def findings(self, assessor: str) -> Sequence[Finding]:
        if assessor not in self._earlier:
            raise LookupError(f"name {assessor} in the assessor's `after` to read its findings")
        return self._earlier[assessor]

    def symptoms(self) -> Iterator[tuple[str, Symptom]]:
        assets = self.site.assets
        for finding in (finding for findings in self._earlier.values() for finding in findings):
            history = self.site.history(finding.subject) if finding.symptoms and finding.subject in assets else None
            yield from ((finding.subject, own) for own in finding.symptoms if not history or history.counts(own))

    def failure_rate(self, asset: Asset) -> FailureRate:
        known = self._rates.get(asset.id)
        if known and known[0] is asset:
            return known[1]
        rate = self._suppliers.rate(self.site, asset)
        self._rates.setdefault(asset.id, (asset, rate))
        return rate

    def consequences(self, asset: Asset) -> Consequences:
        return consequences_of(self.site, asset)

    def mean_consequences(self, asset: Asset) -> Consequences:
        return mean_consequences_of(self.site, asset, self.failure_rate(asset).shares)

    def wreck(self, asset: Asset) -> Wreck | None:
        return wreck_of(self.site, asset, self.failure_rate(asset), self._suppliers.rate)

    def once(self, key: object, build: Callable[[], _T]) -> _T:
        if key not in self._built:
            self._built[key] = build()
        return cast(_T, self._built[key])
