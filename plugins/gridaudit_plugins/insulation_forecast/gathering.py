"""Sorting a site's readings into histories: by parameter, asset and position."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from gridaudit import Asset, Measurement, NotAssessed, Site

from .criteria import Criteria, CriteriaBook
from .history import History, prepare
from .models import RISES, InsulationSettings, Limit
from .parameters import ALSO_LIMITED, remedy_for
from .restarts import Restarts


@dataclass(frozen=True)
class Record:
    """One parameter of one asset. `family` is the asset and then its owners; `start` is when its histories begin."""

    family: Sequence[Asset]
    parameter: str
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
        if row.parameter in limited or row.parameter not in declared:  # the rest are other plugins'
            series[row.asset, row.parameter][row.place()].append(row)

    book, restarts, settings = CriteriaBook(site), Restarts(site), site.settings(InsulationSettings)
    records = defaultdict(list)
    for (asset_id, parameter), by_position in sorted(series.items()):
        asset = site.assets[asset_id]
        family, remedy = [asset, *site.owners(asset_id)], remedy_for(site, asset, parameter)
        commissioned = next((whole.commissioned for whole in family if whole.commissioned), None)
        start = max(filter(None, (commissioned, restarts.latest(family, parameter, remedy))), default=None)
        criteria, rising = book.find(asset, parameter), book.rises(asset, parameter)
        unreachable = -math.inf if rising is False else math.inf
        limitless = Criteria(None, unreachable, rising is not False, book.correction(asset, parameter), ())
        used = criteria if isinstance(criteria, Criteria) else limitless
        histories = {
            position: prepare(by_position[position], used, start, site.as_of, settings)
            for position in sorted(by_position, key=lambda position: position or "")
        }
        records[parameter].append(Record(family, parameter, criteria, rising, remedy, commissioned, start, histories))
    return records
