"""Records of lifetimes: ages, or a register with dates."""

from __future__ import annotations

from datetime import date
from pathlib import Path

import numpy as np

from gridaudit.base.problems import Origin, Problem, raise_on_errors
from gridaudit.extension.registry import Registry
from gridaudit.files.formats.sheets import SheetReader
from gridaudit.files.headings.names import Headings
from gridaudit.files.source.folder import Folder, refusal
from gridaudit.files.source.raw import RawRow, RawSite
from gridaudit.files.values.rows import TableReader
from gridaudit.lifetimes.estimation import Records
from gridaudit.site.assets import DAYS_PER_YEAR
from gridaudit.site.columns import Row, column
from gridaudit.site.settings import ReadingSettings


class Lifetime(Row):
    table_name = "lifetimes"
    alternatives = ((("time", "event", "entry"), ("commissioned", "failed", "retired")),)

    time: float | None = column("Age at exit", unit="years", ge=0)
    event: bool | None = column("Failed then")
    entry: float | None = column("Age at entry", unit="years", ge=0)
    commissioned: date | None = column("Commissioned")
    failed: date | None = column("Date of failure")
    retired: date | None = column("Date of removal")


def read_lifetimes(
    path: Path, registry: Registry, reading: ReadingSettings, as_of: date, records_from: date | None
) -> tuple[Records, tuple[Problem, ...]]:
    """The records, and the warnings. Raises `InputError`."""
    raw = RawSite(path.stem, RawRow({}, Origin(path.name)), Folder(path.parent, allow_outside=True))
    sheets = SheetReader(raw, Headings(registry, Lifetime))
    table = sheets.table(Lifetime.table_name, sheets.open(path.name)[0], reading)
    ages = []
    for row in TableReader(raw.problems, reading).read(Lifetime, table):
        assert isinstance(row, Lifetime)
        found = _from_dates(row, row.commissioned, as_of, records_from) if row.commissioned else _from_ages(row)
        if isinstance(found, Problem):
            raw.problems.append(found)
        elif found[0] < found[2] or (found[1] and found[0] == found[2]):
            raw.problems.append(
                row.problem(None, "It leaves the records before it has been watched.", "Correct it, or remove the row.")
            )
        else:
            ages.append(found)
    warnings = raise_on_errors(raw.problems)
    if not ages:
        raise refusal("This file holds no records.", Origin(path.name), "Give the columns time, event and entry.")
    time, event, entry = np.array(ages, dtype=float).T
    return Records(time, event.astype(bool), entry), warnings


def _from_ages(row: Lifetime) -> tuple[float, bool, float] | Problem:
    if row.time is None or row.event is None:
        return row.problem(
            row.missing("time", "event")[0], "This value is required.", "Give time and event, or commissioned."
        )
    return row.time, row.event, row.entry or 0.0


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
