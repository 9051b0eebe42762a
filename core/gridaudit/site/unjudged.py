"""The columns of readings that no plugin knows and no limit or verdict judges. They are listed once for the site."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from statistics import median

from gridaudit.base.text import Text
from gridaudit.site.assets import Measurement, ReadingColumns
from gridaudit.site.columns import cell_of
from gridaudit.site.model import Site
from gridaudit.site.norms import norms_for
from gridaudit.site.quantities import quantity_of
from gridaudit.site.verdicts import Verdict

_SHARP_FACTOR = 2
_MOST_NAMED = 8


def own_headings(site: Site) -> dict[str, str]:
    """The user's heading for each parameter that is known by nothing else."""
    rows = site.rows(Measurement) if _has_own_headings(site) else ()
    return {row.parameter: heading for row in rows if (heading := row.columns(ReadingColumns).own_heading)}


def _has_own_headings(site: Site) -> bool:
    return any(row.__dict__.get("own_heading") for row in site.rows(Measurement))


def unjudged(site: Site) -> dict[str, list[str]]:
    """By heading, the assets whose last reading is at least twice, or at most half, the median of the earlier ones."""
    limited = (
        {
            cell_of(row, "parameter")
            for rows in site.tables.values()
            for row in rows
            if cell_of(row, "limit") is not None
        }
        if _has_own_headings(site)
        else None
    )
    judged = {(row.asset, row.test_name) for row in site.rows(Verdict)}
    histories: dict[tuple[str, str, str | None], list[Measurement]] = defaultdict(list)
    normed: dict[tuple[str, str], bool] = {}
    for row in site.rows(Measurement) if limited is not None else ():
        own = row.columns(ReadingColumns)
        is_judged = (
            own.least_allowed is not None or own.most_allowed is not None or (row.asset, own.test_name) in judged
        )
        if own.own_heading and not is_judged and row.parameter not in (limited or ()) and row.date <= site.as_of:
            if (row.asset, row.parameter) not in normed:
                normed[row.asset, row.parameter] = _has_a_norm(site, row)
            if normed[row.asset, row.parameter]:
                continue
            histories[own.own_heading, row.asset, own.position].append(row)
    found: dict[str, dict[str, None]] = {}
    for (heading, asset, _), rows in histories.items():
        found.setdefault(heading, {}).update({asset: None} if _moved_sharply(rows) else {})
    return {heading: sorted(assets) for heading, assets in sorted(found.items())}


def _has_a_norm(site: Site, reading: Measurement) -> bool:
    quantity = quantity_of(site, reading)
    if quantity is None or quantity.is_compared or reading.asset not in site.assets:
        return quantity is not None
    return any(norm.side for norm in norms_for(site, site.assets[reading.asset], quantity.name))


def _moved_sharply(rows: Sequence[Measurement]) -> bool:
    last = max(rows, key=lambda row: row.date)
    earlier = [abs(row.value) for row in rows if row.date < last.date]
    if not earlier:
        return False
    low, high = sorted((abs(last.value), median(earlier)))
    return high >= _SHARP_FACTOR * low and high > 0


def unjudged_in_words(site: Site, most: int | None = None) -> Text | None:
    """Those that moved come first."""
    if not (found := sorted(unjudged(site).items(), key=lambda pair: not pair[1])):
        return None
    columns: list[Text | str] = [
        Text(
            "“{heading}” (moved sharply on {assets})",
            heading=heading,
            assets=[*assets[:_MOST_NAMED], *["…"] * (len(assets) > _MOST_NAMED)],
        )
        if assets
        else f"“{heading}”"
        for heading, assets in found[:most]
    ]
    return Text(
        "Readings that are not known and have no limit, so are not judged: {columns}.",
        columns=columns + ["…"] * (len(found) > len(columns)),
    )
