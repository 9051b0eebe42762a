"""Records of lifetimes: ages, or a register with dates."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path

import numpy as np

from gridaudit.base.problems import Origin, Problem, raise_on_errors
from gridaudit.extension.registry import Registry
from gridaudit.files.formats.sheets import SheetReader
from gridaudit.files.headings.names import Headings
from gridaudit.files.source.folder import Folder, refusal
from gridaudit.files.source.raw import RawRow, RawSite, RawTable
from gridaudit.files.tables.lifetime_events import event_meanings
from gridaudit.files.values.rows import TableReader
from gridaudit.lifetimes.estimation import Records
from gridaudit.site.assets import DAYS_PER_YEAR
from gridaudit.site.columns import Row, column, columns_of
from gridaudit.site.settings import ReadingSettings

MOST_UNITS = 5_000_000
OLDEST_LIKELY_YEARS = 150
_IN_A_YEAR = {"": 1.0, "_days": DAYS_PER_YEAR, "_hours": 24 * DAYS_PER_YEAR}
_AGES = tuple(f"{age}{unit}" for age in ("time", "entry") for unit in _IN_A_YEAR)
_OTHER_NAMES = {
    "count": ("quantity", "qty", "кількість", "количество"),
    "retired": ("removed", "decommissioned", "withdrawn", "scrapped", "демонтовано", "списано"),
}


class Lifetime(Row):
    table_name = "lifetimes"
    alternatives = (((*_AGES, "event"), ("commissioned", "failed", "retired")),)

    time: float | None = column("Age at exit", unit="years", ge=0)
    time_days: float | None = column("Age at exit", unit="days", ge=0)
    time_hours: float | None = column("Age at exit", unit="h", ge=0)
    event: str | None = column("Failed then")
    entry: float | None = column("Age at entry", unit="years", ge=0)
    entry_days: float | None = column("Age at entry", unit="days", ge=0)
    entry_hours: float | None = column("Age at entry", unit="h", ge=0)
    count: int = column("Number of units", 1, ge=0, le=MOST_UNITS)
    commissioned: date | None = column("Commissioned")
    failed: date | None = column("Date of failure")
    retired: date | None = column("Date of removal")


def read_lifetimes(
    path: Path, registry: Registry, reading: ReadingSettings, as_of: date, records_from: date | None
) -> tuple[Records, tuple[Problem, ...]]:
    """The records, and the warnings. Raises `InputError`."""
    raw = RawSite(path.stem, RawRow({}, Origin(path.name)), Folder(path.parent, allow_outside=True))
    sheets = SheetReader(raw, Headings(registry, Lifetime))
    first, *others = sheets.open(path.name)
    table = sheets.table(Lifetime.table_name, first, reading)
    raw.problems += [
        Problem("Only the first sheet is read.", sheet.origin, fix="Put all the records on it.", warning=True)
        for sheet in others
    ]
    _adopt_other_names(table)
    rows = [row for row in TableReader(raw.problems, reading).read(Lifetime, table) if isinstance(row, Lifetime)]
    raw.problems += _unused_columns(table)
    events = event_meanings(row.event for row in rows if row.event)
    ages, counted = [], []
    for row in (row for row in rows if row.count):
        found = _from_dates(row, row.commissioned, as_of, records_from) if row.commissioned else _from_ages(row, events)
        if isinstance(found, Problem):
            raw.problems.append(found)
        elif found[0] < found[2] or (found[1] and found[0] == found[2]):
            raw.problems.append(
                row.problem(None, "It leaves the records before it has been watched.", "Correct it, or remove the row.")
            )
        else:
            ages.append(found)
            counted.append(row)
    raw.problems += _doubts(counted, [age for age, _, _ in ages])
    warnings = raise_on_errors(raw.problems)
    if not ages:
        raise refusal("This file holds no records.", Origin(path.name), "Give the columns time, event and entry.")
    time, event, entry = np.repeat(np.array(ages, dtype=float), [row.count for row in counted], axis=0).T
    return Records(time, event.astype(bool), entry), warnings


def _adopt_other_names(table: RawTable) -> None:
    given = {name for row in table.rows for name in row.cells}
    for ours, names in _OTHER_NAMES.items():
        theirs = given.intersection(names)
        if len(theirs) == 1 and ours not in given and (ours == "count" or "commissioned" in given):
            for row in table.rows:
                row.cells = {ours if name in theirs else name: cell for name, cell in row.cells.items()}


def _unused_columns(table: RawTable) -> list[Problem]:
    fix = "If it bears on the lifetimes, name it time, event, entry, count, commissioned, failed or retired."
    return [
        Problem("This column is not used.", table.origin, name, fix=fix, warning=True)
        for name in dict.fromkeys(name for row in table.rows for name in row.cells)
        if name not in columns_of(Lifetime)
    ]


def _doubts(rows: Sequence[Lifetime], ages: Sequence[float]) -> list[Problem]:
    found = []
    if old := [row for row, age in zip(rows, ages, strict=True) if age > OLDEST_LIKELY_YEARS]:
        message = f"Ages are taken as years, and are above {OLDEST_LIKELY_YEARS} in {len(old):,} of the rows."
        fix = "If they are days or hours, name the column time_days or time_hours."
        found.append(old[0].problem("time" if old[0].time else None, message, fix, warning=True))
    if sum(row.count for row in rows) > MOST_UNITS:
        found.append(rows[0].problem("count", f"The counts add up to more than {MOST_UNITS:,}.", "Check them."))
    return found


def _from_ages(row: Lifetime, events: Mapping[str, bool]) -> tuple[float, bool, float] | Problem:
    times, entries = (
        {unit: age / size for unit, size in _IN_A_YEAR.items() if (age := getattr(row, name + unit)) is not None}
        for name in ("time", "entry")
    )
    if not times or row.event is None:
        fix = "Give time and event, or commissioned."
        return row.problem("event" if times else "time", "This value is required.", fix)
    if len(times) > 1 or len(entries) > 1:
        return row.problem(None, "The row gives one age in two units.", "Keep one of the two.")
    if entries.get("") and "" not in times:
        fix = f"Name the column entry{next(iter(times))}, or give both ages in years."
        return row.problem("entry", "The age at exit is not in years, so this one's unit is unclear.", fix)
    if row.event not in events:
        fix = "Write 1 for a failure and 0 for a survivor, or F and C, in the whole column."
        return row.problem("event", "This does not tell whether the unit failed.", fix)
    return sum(times.values()), events[row.event], sum(entries.values())


def _from_dates(
    row: Lifetime, start: date, as_of: date, records_from: date | None
) -> tuple[float, bool, float] | Problem:
    if row.failed and row.retired and row.failed > row.retired:
        return row.problem("failed", f"This is after its removal, on {row.retired}.", "Correct one of the dates.")
    end = row.failed or row.retired or as_of
    if end > as_of:
        return row.problem(
            "failed" if row.failed else "retired", "This is after the records end.", "Correct it, or --as-of."
        )
    entry_days = max(0, ((records_from or start) - start).days)
    return (end - start).days / DAYS_PER_YEAR, row.failed is not None, entry_days / DAYS_PER_YEAR
