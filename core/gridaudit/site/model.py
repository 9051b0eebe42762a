"""A checked, immutable site."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar, cast

from gridaudit.base.alarms import Alarm
from gridaudit.base.problems import Problem
from gridaudit.base.text import Text, currency_words
from gridaudit.base.usage import Usage
from gridaudit.site.assets import Asset, WorkDone
from gridaudit.site.columns import Row, Settings, id_of, is_built_in
from gridaudit.site.parameters import Parameter
from gridaudit.site.schema import Schema
from gridaudit.site.settings import Heading

if TYPE_CHECKING:
    from gridaudit.network.model import Network

SITE = "site"
_R = TypeVar("_R", bound=Row)
_S = TypeVar("_S", bound=Settings)


@dataclass(frozen=True, eq=False, repr=False)
class Site:
    """Everything known about one site. Get one from `load`."""

    name: str
    as_of: date
    currency: str | None
    description: str | None
    tables: Mapping[str, tuple[Row, ...]]
    sections: Mapping[str, Settings]
    schema: Schema
    heading: Heading
    inputs: Mapping[str, bytes]  # the content of each file that the site was read from
    warnings: tuple[Problem, ...] = ()
    same_scheme_as: Site | None = None
    usage: tuple[Usage, ...] = ()
    alarms: tuple[Alarm, ...] = ()

    def __repr__(self) -> str:
        return f"<Site {self.name!r}, {len(self.assets)} assets>"

    @property
    def parameters(self) -> Mapping[str, Parameter]:
        """The parameters of measurements that the loaded plugins declare."""
        return self.schema.parameters

    def rows(self, model: type[_R]) -> tuple[_R, ...]:
        """The rows of a table, or of all tables of one family such as `Asset`."""
        models = self.schema.tables
        found = [self.tables[name] for name in self.tables if model in models[name].__mro__]
        if not found and not is_built_in(model):
            raise LookupError(f"{model.__name__} is not a table of this site: return it from register_models")
        return cast(tuple[_R, ...], found[0] if len(found) == 1 else tuple(r for rows in found for r in rows))

    def settings(self, model: type[_S]) -> _S:
        if model.section not in self.sections:
            raise LookupError(f"{model.__name__} are not settings of this site: return them from register_models")
        return cast(_S, self.sections[model.section])

    def money(self, amount: float) -> Text:
        """An amount in the site's currency, for a sentence."""
        return Text("{amount}\N{NO-BREAK SPACE}{currency}", amount=amount, currency=currency_words(self.currency))

    @cached_property
    def by_id(self) -> Mapping[str, Row]:
        """Every row that has an id."""
        return {name: row for rows in self.tables.values() for row in rows if (name := id_of(row)) is not None}

    @cached_property
    def assets(self) -> Mapping[str, Asset]:
        return {asset.id: asset for asset in self.rows(Asset)}

    def owners(self, asset_id: str) -> list[Asset]:
        """The asset that this one is part of, then that one's owner, and so on."""
        chain: list[Asset] = []
        asset = self.assets.get(asset_id)
        while asset and asset.part_of:
            asset = self.assets[asset.part_of]
            chain.append(asset)
        return chain

    def parts(self, asset_id: str) -> list[Asset]:
        """The assets that are part of this one, and their parts."""
        found = list(self._parts.get(asset_id, ()))
        for part in found:
            found += self._parts.get(part.id, ())
        return found

    def last_done(self, asset_id: str, *work: str) -> date | None:
        """When the table of work done last records any of this work on the asset, up to the audit date."""
        days = (row.date for row in self._work_by_asset.get(asset_id, ()) if row.work in work)
        return max((day for day in days if day and day <= self.as_of), default=None)

    @cached_property
    def _work_by_asset(self) -> Mapping[str, list[WorkDone]]:
        found: dict[str, list[WorkDone]] = {}
        for row in self.rows(WorkDone):
            found.setdefault(row.asset, []).append(row)
        return found

    @cached_property
    def _parts(self) -> Mapping[str, list[Asset]]:
        parts: dict[str, list[Asset]] = {}
        for asset in (asset for asset in self.assets.values() if asset.part_of):
            parts.setdefault(asset.part_of or "", []).append(asset)
        return parts

    @cached_property
    def network(self) -> Network:
        from gridaudit.network.model import Network

        return self.same_scheme_as.network if self.same_scheme_as else Network(self)
