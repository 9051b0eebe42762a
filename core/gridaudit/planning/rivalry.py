"""Which jobs exclude each other, given as resources that no two chosen jobs may share."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Container, Iterator, Mapping, Sequence
from itertools import combinations

from gridaudit.contract.options import Option
from gridaudit.planning.outages import Outages
from gridaudit.site.assets import HOURS_PER_YEAR
from gridaudit.site.model import SITE

# By an option's id and the year of its order.
Resources = dict[tuple[str, int], list[str]]


def resources_of(option: Option, needed: Container[str]) -> list[str]:
    """What an option takes up, so that no other can.

    Jobs that write the same cell exclude each other. An asset gets at most one job that no need calls for.
    """
    cells = {
        f"{change.id}\0{name}"
        for change in option.changes
        if change.id
        and not (change.id != option.subject and option.renews(option.subject) and option.renews(change.id))
        for name in (["id"] if change.table else change.cells)
    }
    if option.id in needed:
        return sorted(cells)
    subject = option.subject if option.action != "upgrade_protection" else f"protection of {option.subject}"
    rows = {change.id for change in option.changes if change.id} | ({subject} if option.subject != SITE else set())
    return sorted(cells | {f"work on {row}" for row in rows})


def in_order(options: Sequence[Option], years: int) -> Resources:
    """Resources that allow work on a unit to be ordered only before its successor is in service."""
    renewals: dict[str, list[Option]] = defaultdict(list)
    for option in options:
        for name in filter(option.renews, sorted(option.touches())):
            renewals[name].append(option)
    found: Resources = defaultdict(list)
    for option in options:
        worked_on = {str(change.id or change.cells.get("asset")) for change in option.changes}
        for renewal in renewals.get(option.subject, ()):
            is_a_rival = renewal.subject == option.subject and option.renews(option.subject)
            if not is_a_rival and all(map(renewal.renews, worked_on)):
                for year in range(years):
                    resource = f"{option.id}\0before\0{renewal.id}\0{year}"
                    too_soon = [
                        order_year for order_year in range(years) if order_year + _lead(renewal) <= year + _lead(option)
                    ]
                    for key in (
                        [(option.id, year), *((renewal.id, order_year) for order_year in too_soon)] if too_soon else ()
                    ):
                        found[key].append(resource)
    return found


def apart(options: Sequence[Option], outages: Outages, due_now: Collection[str], years: int) -> Resources:
    """Resources that put the long outages of units which back each other up in different years.

    If both are due in the first year and fit into it, one follows the other instead.
    """
    found: Resources = defaultdict(list)
    for first, second in _backing_each_other(options, outages):
        fit_in_a_year = (first.outage_hours or 0) + (second.outage_hours or 0) <= HOURS_PER_YEAR
        if not (fit_in_a_year and first.id in due_now and second.id in due_now):
            for option in (first, second):
                for year in range(years):
                    found[option.id, year].append(f"{first.id}\0apart\0{second.id}\0{int(year + _lead(option))}")
    return found


def _backing_each_other(options: Sequence[Option], outages: Outages) -> Iterator[tuple[Option, Option]]:
    by_bay: Mapping[str, list[Option]] = defaultdict(list)
    for option in (option for option in options if outages.is_long(option)):
        by_bay[outages.bay(option.subject)].append(option)
    pairs = {
        tuple(sorted((bay, other)))
        for bay, bay_options in by_bay.items()
        for option in bay_options
        for other in outages.backups(option.subject)
        if other in by_bay
    }
    for bays in sorted(pairs):
        jobs = [option for bay in bays for option in by_bay[bay]]
        yield from (pair for pair in combinations(jobs, 2) if len({outages.bay(job.subject) for job in pair}) == 2)


def _lead(option: Option) -> float:
    return (option.lead_months or 0) / 12
