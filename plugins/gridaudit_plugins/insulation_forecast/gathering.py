"""Sorting a site's readings into histories: by parameter, asset and position."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Container, Sequence
from datetime import date
from typing import NamedTuple

from gridaudit import Asset, Measurement, NotAssessed, ReadingColumns, Site, Verdict

from .criteria import Criteria, CriteriaBook
from .history import History, prepare
from .models import RISES, InsulationSettings, Limit
from .parameters import ALSO_LIMITED, remedy_for


class Record(NamedTuple):
    """One parameter of one asset. `family` is the asset and then its owners; `start` is when its histories begin."""

    family: Sequence[Asset]
    parameter: str
    latest: ReadingColumns
    is_failed_on_its_sheet: bool
    criteria: Criteria | NotAssessed
    rising: bool | None
    remedy: str
    commissioned: date | None
    start: date | None
    histories: dict[str | None, History]


def gather(site: Site) -> dict[str, list[Record]]:
    series: dict[tuple[str, str], dict[str | None, list[Measurement]]] = defaultdict(lambda: defaultdict(list))
    limited = {limit.parameter for limit in site.rows(Limit)} | RISES.keys() | ALSO_LIMITED.keys()
    declared = site.parameters
    for row in site.rows(Measurement):
        # Other plugins judge those that they declare. A column that nobody has named is only listed.
        if row.parameter in limited or not (row.parameter in declared or row.columns(ReadingColumns).own_heading):
            series[row.asset, row.parameter][row.place()].append(row)

    book, settings = CriteriaBook(site), site.settings(InsulationSettings)
    failed = {(row.asset, row.date, row.test_name) for row in site.rows(Verdict) if row.grade in ("fail", "emergency")}
    records = defaultdict(list)
    for (asset_id, parameter), by_position in sorted(series.items()):
        asset = site.assets[asset_id]
        family, remedy = [asset, *site.owners(asset_id)], remedy_for(site, asset, parameter)
        past = site.history(asset_id)
        commissioned, restart = past.renewal.day if past.renewal else None, past.last_mended(parameter) or past.renewal
        rows = [row for own in by_position.values() for row in own]
        last = max(rows, key=lambda row: (past.is_of_this_unit(row.date), row.date))
        latest = last.columns(ReadingColumns)
        is_failed = any(_is_failed(row, failed) for row in rows if row.date == last.date)
        criteria, rising = book.find(asset, parameter, latest), book.rises(asset, parameter)
        used = criteria if isinstance(criteria, Criteria) else _limitless(rising, book.correction(asset, parameter))
        histories = {
            position: prepare(by_position[position], used, restart, past, settings)
            for position in sorted(by_position, key=lambda position: position or "")
        }
        records[parameter].append(
            Record(
                family,
                parameter,
                latest,
                is_failed,
                criteria,
                rising,
                remedy,
                commissioned,
                restart.day if restart else None,
                histories,
            )
        )
    return records


def _limitless(rising: bool | None, correction: str | None) -> Criteria:
    return Criteria(None, -math.inf if rising is False else math.inf, rising is not False, correction, ())


def _is_failed(row: Measurement, failed: Container[tuple[str, date, str | None]]) -> bool:
    own = row.columns(ReadingColumns)
    least, most = own.least_allowed, own.most_allowed
    is_past = (least is not None and row.value < least) or (most is not None and row.value > most)
    return is_past or (row.asset, row.date, own.test_name) in failed
