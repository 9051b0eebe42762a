"""An assessor's declaration, and what it is given to work with."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import date
from typing import NamedTuple, TypeVar

from gridaudit.base.working import NotAssessed
from gridaudit.contract.findings import Finding, Metric, Symptom
from gridaudit.contract.risk import Consequences, FailureRate, Wreck
from gridaudit.site.assets import Asset
from gridaudit.site.model import Site

_T = TypeVar("_T")
RateSource = Callable[[Asset, date], FailureRate | None]
RateModel = Callable[[Site, Asset, FailureRate], FailureRate]


class Context(ABC):
    """The site, the findings of the assessors named in `after`, and the calculations that all share.

    When work is appraised, `site.as_of` runs ahead of `audit_date`.
    """

    site: Site
    audit_date: date

    def is_asked_about(self, subject: str) -> bool:
        """False if nothing will read the findings on a `subject`, so that it may be skipped to save time."""
        return True

    @abstractmethod
    def findings(self, assessor: str) -> Sequence[Finding]:
        """What an `assessor` in `after` or `after_if_loaded` found. It is empty if that one is not loaded."""

    @abstractmethod
    def failure_rate(self, asset: Asset) -> FailureRate:
        """The failure rate of an `asset` at its age on `site.as_of`."""

    @abstractmethod
    def consequences(self, asset: Asset) -> Consequences:
        """What a failure that wrecks the `asset` costs."""

    @abstractmethod
    def mean_consequences(self, asset: Asset) -> Consequences:
        """What a failure of the `asset` costs on average, wrecked or mended, of those that `failure_rate` counts."""

    def wreck(self, asset: Asset) -> Wreck | None:
        """How long a wreck keeps the `asset` out, given the spares. None without a lead time or a share of wrecks."""
        return None

    @abstractmethod
    def symptoms(self) -> Iterable[tuple[str, Symptom]]:
        """Each subject and symptom found that still counts. Only an assessor with a `rate_model` is given them."""

    @abstractmethod
    def once(self, key: object, build: Callable[[], _T]) -> _T:
        """The result of calling `build`, which is made once for this context and kept under `key`."""


class Loss(NamedTuple):
    """Money per year. `own` is the asset's expected loss, and `elsewhere` what others lose that depends on it."""

    own: float
    elsewhere: float = 0.0


class Outage(NamedTuple):
    """What follows while an asset is out for work.

    `cut_off` has the ids of what loses supply, and `overloaded` each id with its loading in per cent.
    `backups` are the assets that must stay in service meanwhile, or more is cut off.
    """

    cut_off: Sequence[str] = ()
    overloaded: Sequence[tuple[str, float]] = ()
    backups: Sequence[str] = ()


@dataclass(frozen=True)
class Assessor:
    """A calculation that states facts about a site, and never recommends.

    `name` is how rules and other assessors refer to it, and `title` heads its chapter. `metrics` declares all that its
    findings may hold. `run` goes from a `Context` to `Finding`s and `NotAssessed`, and must be a pure function.
    With `finds_symptoms`, the `Symptom`s in its findings move the health score.

    `run` must be a pure function of its context. It needs the assessors named in `after`, and can do without
    those in `after_if_loaded`.
    `item_metrics` names the metrics that only findings with an item have.
    `ages` is false if its results do not change as the years pass.
    `loss` gives one asset's money alone, so that the planner need not run it on the whole site for each option.
    With `follows_rates`, that loss is a fixed sum plus the asset's failure rate times another, at any age.
    `wrecks` gives how often a year its cause destroys the asset; the loss pays for the new one.
    `outage_cost` gives the money lost for each hour that work keeps the asset out, or None if it is not known.
    `timed_outage_cost` is the same for work that is ordered half a year ahead, and so can be done at light load.
    `outage` says what else follows from taking the asset out.
    `rate_source` makes the supplier of failure rates for assets that have none.
    `rate_model` makes a function that adjusts any asset's rate, or its lack of one, on the site or a what-if of it.
    """

    name: str
    title: str
    metrics: Sequence[Metric]
    run: Callable[[Context], Iterable[Finding | NotAssessed]]
    _: KW_ONLY
    after: Sequence[str] = ()
    after_if_loaded: Sequence[str] = ()
    item_metrics: Sequence[str] = ()
    ages: bool = True
    loss: Callable[[Context, Asset], Loss | None] | None = None
    rate_source: Callable[[Context], RateSource] | None = None
    follows_rates: bool = False
    wrecks: Callable[[Context, Asset], float] | None = None
    outage_cost: Callable[[Context, Asset], float | None] | None = None
    rate_model: Callable[[Context], RateModel] | None = None
    finds_symptoms: bool = False
    outage: Callable[[Context, Asset], Outage | None] | None = None
    timed_outage_cost: Callable[[Context, Asset], float | None] | None = None

    @property
    def waits_for(self) -> tuple[str, ...]:
        return (*self.after, *self.after_if_loaded)
