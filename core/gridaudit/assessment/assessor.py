"""An assessor's declaration, and what it is given to work with."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass

from gridaudit.assessment.consequences import Consequences, consequences_of
from gridaudit.assessment.failure_rates import FailureRate, failure_rate_of
from gridaudit.assessment.findings import Finding, Metric, NotAssessed
from gridaudit.site.assets import Asset
from gridaudit.site.model import Site


class Context:
    """The site, the findings of the assessors named in `after`, and the calculations that all share."""

    def __init__(self, site: Site, earlier: Mapping[str, Sequence[Finding]]) -> None:
        self.site = site
        self._earlier = earlier

    def findings(self, assessor: str) -> Sequence[Finding]:
        """What an earlier assessor found; nothing if it is not loaded."""
        if assessor not in self._earlier:
            raise LookupError(f"name {assessor} in the assessor's `after` to read its findings")
        return self._earlier[assessor]

    def failure_rate(self, asset: Asset) -> FailureRate:
        """The asset's failure rate at its age on the audit date."""
        return failure_rate_of(self.site, asset)

    def consequences(self, asset: Asset) -> Consequences:
        """What one failure of the asset costs."""
        return consequences_of(self.site, asset)


@dataclass(frozen=True)
class Assessor:
    """A calculation that states facts and never recommends.

    `run` must be a pure function of its context. It runs after the assessors named in `after`.
    `item_metrics` names the metrics that only findings with an item have.
    """

    name: str
    title: str
    metrics: Sequence[Metric]
    run: Callable[[Context], Iterable[Finding | NotAssessed]]
    _: KW_ONLY
    after: Sequence[str] = ()
    item_metrics: Sequence[str] = ()
