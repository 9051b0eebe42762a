"""What plugins offer to the planner, and what they are given to work from."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Any

from gridaudit.base.actions import Action
from gridaudit.base.text import Text
from gridaudit.contract.charts import Chart
from gridaudit.contract.findings import Finding
from gridaudit.site.assets import Asset
from gridaudit.site.changes import WHEN_DONE, Change
from gridaudit.site.columns import Default, Row, columns_of
from gridaudit.site.logs import Treatment, WorkDone
from gridaudit.site.model import SITE, Site
from gridaudit.site.prices import Price, Terms, price_list, terms_of
from gridaudit.site.spares import Spare


@dataclass(frozen=True)
class Option:
    """Work that changes the site. It states no benefit: the planner assesses the changed site.

    `cost` is None if no price is known. A `fallback` is dropped if another option has its subject and action.
    It meets a need if the need's rule no longer fires on the changed site. That is tried for the advice on its own
    assets, or with `bears_on` for any advice on those subjects.
    It is paid for when it is ordered, takes effect `lead_months` later, and keeps its subject out for `outage_hours`.
    `merit` is a benefit that is not money, such as a fall in an index. Money left buys it for unmet advice.
    `affects` may name the assessors whose losses it can move. Those with `follows_rates` and are not named are spared.
    `priced_by` says where its price comes from.
    `id` is unique in the site, `subject` is what it works on, and `action` is the advice that it carries out.
    `title` names it in reports, and `changes` are what it does to the site.
    An `assumed_price` is marked as such, and `defaults` are the values that the price relies on.
    """

    id: str
    subject: str
    action: Action
    title: Text | str
    cost: float | None
    changes: Sequence[Change]
    _: KW_ONLY
    assumed_price: bool = False
    fallback: bool = False
    bears_on: Sequence[str] | None = None
    defaults: Sequence[Default] = ()
    lead_months: float | None = None
    outage_hours: float | None = None
    merit: float = 0.0
    affects: Sequence[str] | None = None
    priced_by: Text | None = None

    def renews(self, asset_id: str) -> bool:
        return asset_id in self._renewed

    @cached_property
    def _renewed(self) -> list[str | None]:
        return [change.id for change in self.changes if change.cells.get("commissioned") is WHEN_DONE]

    def named(self) -> Text | str:
        """Its title, with its subject."""
        return (
            self.title
            if self.subject == SITE
            else Text("{option} ({subject})", option=self.title, subject=self.subject)
        )

    def touches(self) -> set[str]:
        """Its subject, and the ids of the rows that it changes or adds."""
        return {self.subject, *(change.id for change in self.changes if change.id)}


@dataclass(frozen=True)
class Study:
    """A side analysis for the plan's report, under a `title`. `name` is its key in `result.json`.

    It has `paragraphs`, `charts` and a table, whose `columns` are (key, label, unit) and whose `rows` are keyed
    likewise. A `headline` goes on the summary page. `figures` go into `result.json`, and `defaults` are the values that
    it relies on.
    """

    name: str
    title: Text
    paragraphs: Sequence[Text]
    _: KW_ONLY
    headline: Text | None = None
    charts: Sequence[Chart] = ()
    columns: Sequence[tuple[str, Text, str]] = ()
    rows: Sequence[Mapping[str, Any]] = ()
    figures: Mapping[str, float | None] = field(default_factory=dict)
    defaults: Sequence[Default] = ()


class OfferContext(ABC):
    """The site and its findings. In an audit only the subjects of `wanted` are appraised; in a plan it is None."""

    site: Site
    wanted: frozenset[str] | None

    @abstractmethod
    def findings(self, assessor: str) -> list[Finding]:
        """The findings of an `assessor` on the subjects that are wanted."""

    @abstractmethod
    def findings_after(self, assessor: str, changes: Iterable[Change]) -> list[Finding]:
        """What an `assessor` would find if these `changes` were made today."""

    def prices(self, work: str, asset: Asset) -> list[Price]:
        """The prices of some `work` on an `asset`: its own, or else those of its type, family or class, or the general
        ones.

        The cheapest comes first. Each `cost` is for this asset, with its length and its fitting.
        """
        return price_list(self.site).rows(work, asset)

    def terms(self, price: Row | None) -> Terms:
        """The lead time, outage and place of a `price`, as keyword arguments for an `Option`."""
        return terms_of(price)

    def done(self, asset: Asset, work: str) -> list[Change]:
        """The change that records a kind of `work` on an `asset`. What that work mends then no longer counts."""
        if work in self.site.work_kinds and self.site.work_kinds[work].renews:
            return self.renewal(asset)
        if not issubclass(self.site.schema.tables[WorkDone.table_name], WorkDone):
            is_a_treatment = (
                work in columns_of(Treatment)["kind"].choices
                and self.site.schema.tables[Treatment.table_name] is Treatment
            )
            cells = {"asset": asset.id, "kind": work, "date": WHEN_DONE}
            return [Change(None, cells, Treatment.table_name)] if is_a_treatment else []
        return [Change(None, {"asset": asset.id, "work": work, "date": WHEN_DONE}, WorkDone.table_name)]

    def spare_for(self, assets: Iterable[Asset]) -> list[Change]:
        """The change that puts one unit in store, which fits these `assets`."""
        if not issubclass(self.site.schema.tables[Spare.table_name], Spare):
            return []
        return [Change(None, {"fits": tuple(asset.id for asset in assets)}, Spare.table_name)]

    def renewal(self, asset: Asset, **cells: object) -> list[Change]:
        """The changes that make an `asset` and its parts new, with these further `cells`."""
        given = {name: cell for name, cell in cells.items() if cell is not None}
        parts = [Change(part.id, {"commissioned": WHEN_DONE}) for part in self.site.parts(asset.id)]
        return [Change(asset.id, {"commissioned": WHEN_DONE, **given}), *parts]


Offer = Callable[[OfferContext], Iterable[Option | Study]]
