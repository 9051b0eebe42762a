"""A site's dated rows sorted by asset, from which its histories are made. Its what-ifs share it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date

from gridaudit.site.assets import Asset
from gridaudit.site.columns import Row, cell_of, day_of
from gridaudit.site.history import COMMISSIONING, Work
from gridaudit.site.logs import Treatment, WorkDone
from gridaudit.site.work_kinds import WorkKinds

RowsByAsset = Mapping[str, Sequence[Row]]


def by_asset(rows: Iterable[Row]) -> RowsByAsset:
    """From the earliest, with the undated first."""
    found: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        found[cell_of(row, "asset")].append(row)
    return {name: sorted(own, key=lambda row: day_of(row) or date.min) for name, own in found.items()}


def work_by_asset(rows: Iterable[Row], *, is_planned: bool) -> Mapping[str, Sequence[Work]]:
    """Of the rows that record work. A replacement plugin's own table of treatments is read by its cells."""
    found: dict[str, list[Work]] = defaultdict(list)
    for row in rows:
        if isinstance(row, WorkDone):
            kind, mends = row.work, row.mends
        elif row.table_name == Treatment.table_name:
            kind, mends = cell_of(row, "kind"), cell_of(row, "parameters")
        else:
            continue
        if isinstance(day := cell_of(row, "date"), date) and isinstance(kind, str):
            found[cell_of(row, "asset")].append(Work(kind, day, is_planned, tuple(mends or ())))
    return dict(found)


def work_in_register(asset: Asset, as_audited: Asset | None) -> Iterator[Work]:
    """A date that differs from the audited site's was set by planned work."""
    for kind, name in ((COMMISSIONING, "commissioned"), ("overhaul", "last_restored")):
        if day := cell_of(asset, name):
            yield Work(kind, day, as_audited is None or day != cell_of(as_audited, name))


def renewal_and_work(
    family: Sequence[Sequence[Work]], kinds: WorkKinds, audit_date: date, until: date
) -> tuple[Work | None, tuple[Work, ...]]:
    """`family` has the work on an asset, and then on each of its owners. A part with no year has its owner's."""
    found = list(family[0])
    if len(family) == len(found) == 1 and found[0].kind == COMMISSIONING and found[0].day < min(audit_date, until):
        return found[0]._replace(is_planned=False) if found[0].is_planned else found[0], ()  # most have only a year
    for work in (work for own in family[1:] for work in own):
        is_wanted = work.kind == COMMISSIONING and all(own.kind != COMMISSIONING for own in found)
        found += [work] if is_wanted or (work.kind in kinds and kinds[work.kind].of_parts) else []
    # Refurbishing moves the year of commissioning, though not as far as today.
    found = [work._replace(is_planned=False) if work.day < audit_date else work for work in found]
    found = sorted((work for work in found if work.is_planned or work.day <= until), key=_order)
    renewals = [
        work for work in found if work.kind == COMMISSIONING or (work.kind in kinds and kinds[work.kind].renews)
    ]
    renewal = max(renewals, key=lambda work: (work.is_planned, work.day, work.kind != COMMISSIONING), default=None)
    since = (work for work in found if work not in renewals and (not renewal or _order(work) >= _order(renewal)[:2]))
    return renewal, tuple(since)


def _order(work: Work) -> tuple[bool, date, str]:
    return work.is_planned, work.day, work.kind
