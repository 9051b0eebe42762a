"""The price list, and which of its rows prices work on an asset."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple, TypedDict

from pydantic import PrivateAttr

from gridaudit.base.problems import Problem, closest, suggest
from gridaudit.base.text import Text
from gridaudit.base.word_lists import is_one_of, mentions, plain, word_lists
from gridaudit.site.assets import Asset, AssetType, RegisterColumns
from gridaudit.site.classifying import classify
from gridaudit.site.columns import Columns, Row, cell_of, column
from gridaudit.site.model import Site
from gridaudit.site.price_words import Goods, Span, goods_in, plain_work, works_in
from gridaudit.site.type_names import is_of_family, read_type, read_words

# How closely a row fits an asset. A row that only its words match scores up to 10, and a family's adds its length.
_OWN, _TYPE, _FAMILY, _ANY = 3000.0, 2000.0, 1000.0, 0.0
# A price for 10 kV serves for 6 kV, and one for 1,000 kVA serves for 630.
_NEXT_SIZE = 1.85
_METRES = {"metre": 1.0, "km": 1000.0}
_LENGTH_IN_WORDS = re.compile(r"(?<![\w.,])(\d+(?:[.,]\d+)?) ?(m|м|km|км)(?![\w²])")


class WorkColumns(Columns):
    tables = ("prices", "options")

    lead_months: float | None = column("Lead time", unit="months", ge=0, le=240, help="From order to service.")
    outage_hours: float | None = column(
        "Outage for the work", unit="h", ge=0, help="The scheme says what it cuts off.", spread=(0.5, 2)
    )


class PriceListColumns(Columns):
    tables = ("prices",)

    per: str | None = column("Price is for one", help="item, m or km. Empty: an item.")
    fitting_cost: float | None = column("Cost of fitting", unit="money", ge=0, help="It is added to the cost.")


class Price(Row):
    """What work costs: for an asset, for a type, or with neither for any asset."""

    table_name = "prices"
    title = "Prices"
    alternatives = ((("asset",), ("type",)),)

    work: str = column(
        "Work",
        ...,
        help="A kind of work, refurbish, change_device or add_rcd; or the work and its equipment in words.",
    )
    asset: str | None = column("Asset", refers_to=("assets",))
    type: str | None = column("Type", help="A type, the start of one, or a class and size in words.")
    size: float | None = column("Size", gt=0, help="Of the new item: a breaker's kA, a device's A, a cable's mm².")
    cost: float = column("Cost", ..., unit="money", ge=0, help="For rewire, of one metre.")
    new_type: str | None = column("New type", help="The type of the replacement. A row of asset_types gives its rates.")
    years_gained: float | None = column("Years gained", unit="years", gt=0, help="What refurbishing takes off its age.")

    _arithmetic: Text | None = PrivateAttr(None)

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        types = [row.id for row in site.rows(AssetType)]
        for price in site.rows(cls):
            if price.work == "refurbish" and price.years_gained is None:
                yield price.problem("years_gained", "Refurbishing needs this value.", "Fill it in.")
            if price.new_type and price.new_type not in types and closest(price.new_type, types, 0.9):
                message = "This is no row of asset_types, so the new unit keeps the old one's rates."
                yield price.problem("new_type", message, suggest(price.new_type, types), warning=True)


class Terms(TypedDict):
    lead_months: float | None
    outage_hours: float | None
    priced_by: Text | None


def terms_of(row: Row | None) -> Terms:
    """The lead time, the outage and the place of a row of prices or options, as arguments for an `Option`."""
    work, source = row.columns(WorkColumns) if row else WorkColumns(), None
    if row and row.origin:
        arithmetic = row._arithmetic if isinstance(row, Price) else None
        source = Text(
            "{place}{sum}", place=row.origin.text(), sum=Text(": {sum}", sum=arithmetic) if arithmetic else ""
        )
    return {"lead_months": work.lead_months, "outage_hours": work.outage_hours, "priced_by": source}


class _Traits(NamedTuple):
    """All that decides which rows fit an asset, so that like assets are matched once."""

    type: str | None
    words: str
    equipment_class: str | None
    family: str | None
    kv: float | None
    power_mw: float | None


class PriceList:
    """Get it from `price_list`."""

    def __init__(self, site: Site) -> None:
        self._site, self._of_asset = site, defaultdict[tuple[str, str], list[Price]](list)
        self._shared: dict[str, list[Price]] = defaultdict(list)
        for price in site.rows(Price):
            # A plugin may ask by the user's own words.
            for work in dict.fromkeys([price.work, *works_in(price.work, site.work_kinds)]):
                (self._of_asset[work, price.asset] if price.asset else self._shared[work]).append(price)
        self._fitting = cache(self._best_fitting)

    def rows(self, work: str, asset: Asset) -> list[Price]:
        """The rows that fit it most closely, cheapest first, each with its whole cost for this asset."""
        if work not in self._shared and (work, asset.id) not in self._of_asset:
            return []
        for rows in (self._of_asset.get((work, asset.id)), *self._tiers(work, asset)):
            if found := [own for price in rows or () if (own := _for_asset(price, work, asset))]:
                return sorted(found, key=lambda price: (price.cost, -(price.size or 0)))
        return []

    def unused(self) -> Iterator[Problem]:
        """Warnings of the rows that price nothing. Those of a list in words are told of together."""
        site, fitted = self._site, dict[int, list[Asset]]()
        known = [*site.work_kinds, *word_lists("prices")["other_work"]]
        for work in (work for work in known if work in self._shared):
            for asset in site.assets.values():
                for price in (price for tier in self._tiers(work, asset) for price in tier):
                    fitted.setdefault(id(price), []).append(asset)
        worded = {id(own) for own in site.rows(Price) if " " in own.work and not plain_work(own.work) and not own.asset}
        in_words: list[Price] = []
        for price in site.rows(Price):
            assets = [site.assets[price.asset]] if price.asset else fitted.get(id(price), [])
            is_known = bool(works_in(price.work, site.work_kinds))
            if id(price) in worded or (not is_known and 2 * len(worded) > len(site.rows(Price))):
                in_words += [price] * (not is_known or _unit(price) is None)
            elif not is_known:
                message = "This is none of our kinds of work, so only a plugin of yours can use its price."
                yield price.problem("work", message, suggest(price.work, known), warning=True)
            elif not assets and price.type not in site.by_id:
                yield price.problem("type", "No asset has this type.", "Correct it, or remove the row.", warning=True)
            elif _unit(price) is None:
                yield price.problem("per", "A price for this unit is not used.", "Give item, m or km.", warning=True)
            is_by_length = is_known and price.work != "rewire" and _unit(price) in _METRES
            if names := [asset.id for asset in assets if is_by_length and length_m(asset) is None]:
                words = Text("The price is by length, and these have none: {names}.", names=names[:8])
                yield price.problem("per", words, "Give their lengths in the register.", warning=True)
        if in_words:
            words = Text(
                "Rows that price no work which we plan, or are for a unit that we cannot count: {count}.",
                count=len(in_words),
            )
            yield in_words[0].problem("work", words, "To use one, name its asset and kind of work.", warning=True)

    def _tiers(self, work: str, asset: Asset) -> Sequence[Sequence[Price]]:
        if work not in self._shared:
            return ()
        kind, extra = classify(self._site, asset), asset.extra or {}
        power_mw = kind.rating_mva or cell_of(asset, "rated_mw") or extra.get("rated_mw") or extra.get("sn_mva")
        words = plain(f"{asset.name or ''} {asset.columns(RegisterColumns).described_as or ''}")
        name = next((own for own in read_words(words) if own.endswith("_breaker")), None)
        name = name if kind.name == "breaker" and name else kind.name
        power = power_mw if isinstance(power_mw, float) else None
        return self._fitting(work, _Traits(asset.type, words, name, kind.family, kind.kv, power))

    def _best_fitting(self, work: str, asset: _Traits) -> list[list[Price]]:
        tiers = defaultdict(list)
        for price in self._shared[work]:
            if (fit := self._fit(price, work, asset)) is not None:
                tiers[fit].append(price)
        return [tiers[fit] for fit in sorted(tiers, reverse=True)]

    def _fit(self, price: Price, work: str, asset: _Traits) -> float | None:
        if work == "bushing_replacement" and price.work != work:
            kv = goods_in(price.type or price.work).kv
            return _fit_of_size(kv, asset.kv) if asset.family == "transformer" else None
        if price.type is None and work == "contact_repair" and not goods_in(price.work).classes:
            return _ANY
        if price.type is None:
            return _ANY if price.work == work or plain_work(price.work) else _fit_by_words(price.work, asset)
        if price.type == asset.type:
            return _TYPE
        if price.type in self._site.by_id:
            return None
        if is_of_family(asset.type or "", price.type):
            return _FAMILY + len(price.type)
        if plain(price.type) == asset.words:
            return _FAMILY
        return (
            _fit_by_words(price.type, asset) if read_words(price.type) or read_type(price.type).rating_mva() else None
        )


def price_list(site: Site) -> PriceList:
    """Every what-if of a site shares its list."""
    audited = site.audited or site
    return audited.derived(PriceList, lambda: PriceList(audited))


def length_m(asset: Asset) -> float | None:
    """From its table's column, a register's own column of lengths, or its description."""
    cells = {**(asset.extra or {}), **{name: cell_of(asset, name) for name in ("length_m", "length_km")}}
    for name, cell in (*(asset.extra or {}).items(), *cells.items()):
        if isinstance(cell, int | float) and cell > 0 and mentions("prices.length", name):
            return cell * (1000.0 if plain(name).split()[-1] in ("km", "км") else 1.0)
    texts = (asset.name, asset.type, *cells.values())
    found = next((own for text in texts if isinstance(text, str) and (own := _LENGTH_IN_WORDS.search(text))), None)
    if found is None:
        return None
    is_km = found[2] in ("km", "км")
    return float(found[1].replace(",", "." if is_km else "")) * (1000 if is_km else 1)


def _unit(price: Price) -> str | None:
    per = price.columns(PriceListColumns).per
    if mentions("prices.one_pole", price.work) or is_one_of("prices.per.pole", per or ""):
        return "pole"
    return (
        next((own for own in ("metre", "km", "item") if is_one_of(f"prices.per.{own}", per)), None) if per else "item"
    )


def _for_asset(price: Price, work: str, asset: Asset) -> Price | None:
    """None if its unit cannot be counted. A price for rewiring stays that of one metre."""
    unit, fitting = _unit(price), price.columns(PriceListColumns).fitting_cost
    count, rate = 1.0, Text("{a} + {b}", a=price.cost, b=fitting) if fitting else None
    if unit in _METRES:
        if (metres := 1.0 if work == "rewire" else length_m(asset)) is None:
            return None
        count = metres / _METRES[unit]
        rate = Text("{n} × {a}", n=count, a=Text("({a})", a=rate) if rate else price.cost)
    elif unit == "pole":
        count, rate = 3, Text("{n} × {a}", n=3, a=price.cost + (fitting or 0))
    elif unit is None:
        return None
    new_type = price.new_type or (goods_in(price.work).new_type if work == "replace" else None)
    if rate is None and new_type == price.new_type:
        return price
    whole = price.model_copy(update={"cost": round(count * (price.cost + (fitting or 0)), 6), "new_type": new_type})
    whole._arithmetic = rate
    return whole


def _fit_by_words(description: str, asset: _Traits) -> float | None:
    """The more of its type, medium, voltage and power agree, the closer. Any that disagrees rules the row out."""
    goods = goods_in(description)
    if goods.family is None or goods.family != asset.family or _is_of_another_class(goods, asset):
        return None
    sizes = [_fit_of_size(goods.kv, asset.kv), _fit_of_size(goods.power_mw, asset.power_mw)]
    if None in sizes:
        return None
    is_its_type = any(is_of_family(asset.type or "", name) for name in goods.type_names)
    shared_words = {word[:5] for word in plain(description).split()} & {word[:5] for word in asset.words.split()}
    fit = 1 + 3 * is_its_type + (goods.classes[0] == asset.equipment_class) / 2 + min(5, len(shared_words)) / 100
    return fit + sum(filter(None, sizes))


def _is_of_another_class(goods: Goods, asset: _Traits) -> bool:
    return len({goods.classes[0], asset.equipment_class} - {asset.family}) > 1


def _fit_of_size(span: Span | None, size: float | None) -> float | None:
    if span is None or size is None:
        return 0.0 if span is None else -0.25
    if span[0] * 0.88 <= size <= span[1] * 1.12:
        return 2.0
    return size / span[0] if size < span[0] <= size * _NEXT_SIZE else None
