"""A checked, immutable site."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar, cast

from gridaudit.base.alarms import Alarm
from gridaudit.base.problems import Problem
from gridaudit.base.text import Text, currency_words
from gridaudit.base.usage import Usage
from gridaudit.site.archive import RowsByAsset, by_asset, renewal_and_work, work_by_asset, work_in_register
from gridaudit.site.assets import Asset, Measurement
from gridaudit.site.columns import Row, Settings, is_built_in, with_ids
from gridaudit.site.history import History, Work
from gridaudit.site.logs import Treatment, WorkDone
from gridaudit.site.parameters import Parameter
from gridaudit.site.schema import Schema
from gridaudit.site.settings import Heading
from gridaudit.site.work_kinds import OwnWorkKind, WorkKinds

if TYPE_CHECKING:
    from gridaudit.network.model import Network

SITE = "site"
_T = TypeVar("_T")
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
    audited: Site | None = None  # of a what-if: the site that it was made from, and the rows that its work adds
    added_rows: tuple[Row, ...] = ()

    def __repr__(self) -> str:
        return f"<Site {self.name!r}, {len(self.assets)} assets>"

    @property
    def parameters(self) -> Mapping[str, Parameter]:
        """The parameters of measurements that the loaded plugins declare."""
        return self.schema.parameters

    def rows(self, model: type[_R]) -> tuple[_R, ...]:
        """The rows of the table `model`, or of all tables of one family such as `Asset`."""
        if model not in self._rows:
            models = self.schema.tables
            found = [self.tables[name] for name in self.tables if model in models[name].__mro__]
            if not found and not is_built_in(model):
                raise LookupError(f"{model.__name__} is not a table of this site: return it from register_models")
            self._rows[model] = found[0] if len(found) == 1 else tuple(row for rows in found for row in rows)
        return cast("tuple[_R, ...]", self._rows[model])

    def settings(self, model: type[_S]) -> _S:
        """The site's values for one section of settings, whose class is `model`."""
        if model.section not in self.sections:
            raise LookupError(f"{model.__name__} are not settings of this site: return them from register_models")
        return cast(_S, self.sections[model.section])

    def money(self, amount: float) -> Text:
        """An `amount` in the site's currency, for a sentence."""
        return Text("{amount}\N{NO-BREAK SPACE}{currency}", amount=amount, currency=currency_words(self.currency))

    @cached_property
    def by_id(self) -> Mapping[str, Row]:
        """Every row that has an id."""
        return dict(with_ids(self.tables.values()))

    @cached_property
    def assets(self) -> Mapping[str, Asset]:
        return {asset.id: asset for asset in self.rows(Asset)}

    def owners(self, asset_id: str) -> list[Asset]:
        """The asset that `asset_id` is part of, then that one's owner, and so on."""
        chain: list[Asset] = []
        asset = self.assets.get(asset_id)
        while asset and asset.part_of:
            asset = self.assets[asset.part_of]
            chain.append(asset)
        return chain

    def parts(self, asset_id: str) -> list[Asset]:
        """The assets that are part of `asset_id`, and their parts."""
        found = list(self._parts.get(asset_id, ()))
        for part in found:
            found += self._parts.get(part.id, ())
        return found

    def history(self, asset_id: str) -> History:
        """The readings, defects, failures and work of the asset `asset_id`, and which of them still count."""
        if asset_id not in self._histories:
            audited = self.audited or self
            asset, until = self.assets[asset_id], min(self.as_of, audited.as_of)
            family = [self._work_on(whole) for whole in (asset, *(self.owners(asset_id) if asset.part_of else ()))]
            renewal, work = renewal_and_work(family, self.work_kinds, audited.as_of, until)
            self._histories[asset_id] = History(
                asset,
                renewal,
                work,
                until,
                self.work_kinds,
                lambda model: self._by_asset(model).get(asset_id, ()),
            )
        return self._histories[asset_id]

    def histories(self, *models: type[Row], worked_on: bool = False) -> list[History]:
        """The histories of the assets with a row in any of the tables `models`, by default measurements, in order of
        id. `worked_on` adds those with work on record, on themselves or on their owners.
        """
        names = {name for model in models or [Measurement] for name in self._by_asset(model)}
        names |= self._worked_on if worked_on else set()
        return [self.history(name) for name in sorted(own for own in names if own in self.assets)]

    def derived(self, key: object, build: Callable[[], _T]) -> _T:
        """The result of calling `build`, which is made once for this site and kept under `key`.

        A what-if of the site, or the site at another date, starts with none.
        """
        if key not in self._derived:
            self._derived[key] = build()
        found: _T = self._derived[key]
        return found

    def kinds_mending(self, *conditions: str) -> tuple[str, ...]:
        """The kinds of work that mend any of these `conditions`, as for a `Symptom`'s `mended_by`."""
        return self.work_kinds.mending(*conditions)

    def last_done(self, asset_id: str, *work: str) -> date | None:
        """When any of this `work` was last done on the asset `asset_id` itself, up to the audit date."""
        found = self._work_on(self.assets[asset_id]) if asset_id in self.assets else []
        return max((own.day for own in found if own.kind in work and own.day <= self.as_of), default=None)

    @cached_property
    def work_kinds(self) -> WorkKinds:
        """Each `WorkKind` by its name in tables: the site's own, the plugins' and the built-in."""
        if self.audited:
            return self.audited.work_kinds
        return WorkKinds([*self.schema.work_kinds, *(row.kind() for row in self.rows(OwnWorkKind))])

    def _work_on(self, asset: Asset) -> list[Work]:
        audited = self.audited or self
        return [
            *audited._recorded_work.get(asset.id, ()),
            *self._planned_work.get(asset.id, ()),
            *work_in_register(asset, audited.assets.get(asset.id)),
        ]

    def _by_asset(self, model: type[Row]) -> RowsByAsset:
        name = model.table_name
        if self.audited and self.tables.get(name) is self.audited.tables.get(name):
            return self.audited._by_asset(model)
        if model not in self._sorted_rows:
            self._sorted_rows[model] = by_asset(self.rows(model))
        return self._sorted_rows[model]

    @cached_property
    def _rows(self) -> dict[type[Row], tuple[Row, ...]]:
        return {}

    @cached_property
    def _derived(self) -> dict[object, Any]:
        return {}

    @cached_property
    def _worked_on(self) -> set[str]:
        names = {*(self.audited or self)._recorded_work, *self._planned_work} & self.assets.keys()
        names.update(asset.id for asset in self.assets.values() if asset.last_restored)
        return names | {part.id for name in names for part in self.parts(name)}

    @cached_property
    def _histories(self) -> dict[str, History]:
        return {}

    @cached_property
    def _sorted_rows(self) -> dict[type[Row], RowsByAsset]:
        return {}

    @cached_property
    def _recorded_work(self) -> Mapping[str, Sequence[Work]]:
        return work_by_asset((*self.rows(WorkDone), *self.tables.get(Treatment.table_name, ())), is_planned=False)

    @cached_property
    def _planned_work(self) -> Mapping[str, Sequence[Work]]:
        return work_by_asset(self.added_rows, is_planned=True)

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
