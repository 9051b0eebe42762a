"""Records of lifetimes from a site: its register, and the failures and replacements in `work_done`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from datetime import date

import numpy as np

from gridaudit.base.problems import Origin, Problem, suggest
from gridaudit.files.source.folder import refusal
from gridaudit.lifetimes.estimation import Records
from gridaudit.site.assets import DAYS_PER_YEAR, Asset, RegisterColumns
from gridaudit.site.classifying import classify
from gridaudit.site.logs import WorkDone
from gridaudit.site.model import Site


def site_lifetimes(
    site: Site,
    in_service: Container[str],
    *,
    of_type: str | None,
    of_class: str | None,
    as_of: date,
    records_from: date | None,
) -> tuple[Records, tuple[Problem, ...]]:
    """`site` holds every row as it was typed, retired units too. Raises `InputError`."""
    rows: dict[str, list[WorkDone]] = defaultdict(list)
    for row in site.rows(WorkDone):
        if row.work in ("failure", "replace") and row.date and row.date <= as_of:
            rows[row.asset].append(row)
    failed = [site.assets[name] for name, own in rows.items() if any(row.work == "failure" for row in own)]
    ages, warnings, left_out = [], list[Problem](), []
    for asset in _chosen(site, failed, of_type, of_class):
        retired = asset.columns(RegisterColumns).retired
        renewals = [row for owner in site.owners(asset.id) for row in rows[owner.id] if row.work == "replace"]
        own = [*rows[asset.id], *renewals]
        if not asset.commissioned or not (retired or asset.id in in_service or asset in failed):
            left_out.append(asset.id)
            continue
        for start, end, has_failed in _lives(asset.commissioned, min(retired or as_of, as_of), own, warnings):
            entry = max(start, records_from or start)
            if end > entry:
                ages.append(((end - start).days / DAYS_PER_YEAR, has_failed, (entry - start).days / DAYS_PER_YEAR))
    if left_out:
        message = f"Units left out for want of a date of commissioning or of removal: {len(left_out):,}."
        warnings.append(Problem(message, fix=f"The first is {left_out[0]}.", warning=True))
    if not any(has_failed for _, has_failed, _ in ages):
        fix = "Give each a row of work_done, with failure as its work, and the unit its date of commissioning."
        raise refusal("No failure of these units is recorded.", Origin(site.name), fix)
    time, event, entries = np.array(ages, dtype=float).T
    return Records(time, event.astype(bool), entries), tuple(warnings)


def _chosen(site: Site, failed: Sequence[Asset], of_type: str | None, of_class: str | None) -> list[Asset]:
    """Unlike units share no law, so without a choice all the failures must be of one kind."""
    classes = {asset.id: classify(site, asset).name for asset in site.assets.values()}
    types = {asset.id: asset.type for asset in site.assets.values()}
    for wanted, given, what in ((of_type, types, "type"), (of_class, classes, "class")):
        if wanted and wanted not in given.values():
            fix = suggest(wanted, sorted(set(filter(None, given.values()))))
            raise refusal(f"No asset is of the {what} '{wanted}'.", Origin(site.name), fix)
    if of_type or of_class:
        return [a for a in site.assets.values() if of_type in (None, a.type) and of_class in (None, classes[a.id])]
    kinds = {asset.id: classes[asset.id] or asset.type or asset.table_name for asset in site.assets.values()}
    failing = sorted({kinds[asset.id] for asset in failed})
    if len(failing) > 1:
        message = f"The failures are of several kinds of equipment: {', '.join(failing)}."
        raise refusal(message, Origin(site.name), "Choose one with --type or --class.")
    return [asset for asset in site.assets.values() if kinds[asset.id] in failing]


def _lives(
    commissioned: date, end: date, rows: Sequence[WorkDone], warnings: list[Problem]
) -> Iterator[tuple[date, date, bool]]:
    """Each life in one place: its start, its end, and whether a failure ended it."""
    start: date | None = commissioned
    for row in sorted(rows, key=lambda row: (row.date, row.work == "replace")):
        day = row.date or end
        if row.work == "replace":
            if commissioned < day <= end:
                yield from [(start, day, False)] if start else []
                start = day
        elif start and start < day <= end:
            yield start, day, True
            start = None
        else:
            message = "This failure is not counted: it is not the first within a life whose start is known."
            fix = "Give the first unit's date as commissioned, and a replace row for each later one."
            warnings.append(row.problem("date", message, fix, warning=True))
    if start:
        yield start, end, False
