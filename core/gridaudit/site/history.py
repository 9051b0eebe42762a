"""One asset's readings, defects, failures and work, and which of them still count."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple, Protocol, TypeVar, cast

from gridaudit.site.assets import Asset, Measurement
from gridaudit.site.columns import Row, day_of
from gridaudit.site.logs import Defect, Failure
from gridaudit.site.work_kinds import WorkKinds, matches

_R = TypeVar("_R", bound=Row)
# The kind of a renewal that only the register tells of.
COMMISSIONING = "commissioning"


class Work(NamedTuple):
    """Work of one `kind`, done on `day`. It `is_planned` on a what-if of the site, and otherwise recorded.

    With `mends`, it mended only those conditions.
    """

    kind: str
    day: date
    is_planned: bool = False
    mends: tuple[str, ...] = ()

    def follows(self, day: date | None) -> bool:
        """True if it came after a record of that `day`. A test on the day of recorded work is taken as the later."""
        return self.is_planned or (day is not None and day < self.day)


class _Seen(Protocol):
    @property
    def seen(self) -> date: ...
    @property
    def mended_by(self) -> tuple[str, ...]: ...
    @property
    def found_by(self) -> str: ...


@dataclass(frozen=True, eq=False, repr=False)
class History:
    """What is known of the unit that is in service now as an `asset`. Get it from `site.history(asset_id)`.

    `renewal` is when that unit was installed, if that is known. `work` is all work on it since, from the earliest.
    A record stops counting when it is followed by work that mends its condition: see `WorkKind`.
    """

    asset: Asset
    renewal: Work | None
    work: tuple[Work, ...]
    _until: date
    _kinds: WorkKinds
    _rows: Callable[[type[Row]], Sequence[Row]]
    _of_this_unit: dict[type[Row], list[Row]] = field(default_factory=dict, init=False)

    def readings(self, *parameters: str, mended_too: bool = False) -> list[Measurement]:
        """Its readings of these `parameters` that still count, from the earliest. `mended_too` ignores work."""
        wanted = set(parameters)
        rows = [row for row in self.records(Measurement, mended_too=True) if row.parameter in wanted]
        if mended_too or not self.work:
            return rows
        return [row for row in rows if not self.is_mended(row.date, row.parameter)]

    def records(self, model: type[_R], *conditions: str, mended_too: bool = False) -> list[_R]:
        """Its rows of a table that still count, from the earliest. `mended_too` ignores work.

        `model` is any table with an `asset` column and a column of dates. The condition that work must mend is the
        table's name, unless `conditions` gives others.
        """
        work = None if mended_too else self.last_mended(*(conditions or [model.table_name]))
        if model not in self._of_this_unit:
            self._of_this_unit[model] = self._since_renewal(self._rows(model))
        rows = cast("list[_R]", self._of_this_unit[model])
        return [row for row in rows if not work.follows(day_of(row))] if work else rows.copy()

    def open_defects(self) -> list[Defect]:
        """Its defects that are neither closed in the log nor followed by work that mends them."""
        rows = cast("Sequence[Defect]", self._rows(Defect))
        return [row for row in rows if self._is_open(row, self.last_mended(*row.conditions()))]

    def failures(self) -> list[date]:
        """The days on which it failed."""
        logged = (row.date for row in self.records(Failure, mended_too=True) if row.is_its_own())
        return sorted({*logged, *(work.day for work in self.work if work.kind == "failure")})

    def last_done(self, *kinds: str) -> Work | None:
        """The latest work on the whole asset that counts as any of these `kinds`."""
        done = (own for own in self.work if not own.mends and self._counts_as(own, kinds))
        return self._latest(done) if self.work else None

    def last_mended(self, *conditions: str) -> Work | None:
        """The latest work that mends a condition. `conditions` are the names that it may go by."""
        if not self.work:
            return None
        kinds = self._kinds.mending(*conditions)
        return self._latest(
            own for own in self.work if (matches(conditions, own.mends) if own.mends else own.kind in kinds)
        )

    def is_mended(self, day: date, *conditions: str) -> bool:
        """True if work that mends one of the `conditions` has followed a record of that `day`."""
        return (work := self.last_mended(*conditions)) is not None and work.follows(day)

    def is_of_this_unit(self, day: date | None) -> bool:
        """True if a record of that `day` is of the present unit, and no later than the audit."""
        return (day is None or day <= self._until) and not (self.renewal and self.renewal.follows(day))

    def counts(self, symptom: _Seen) -> bool:
        """True unless a `symptom` has been removed by a new unit, or by work that is among its `mended_by`."""
        if self.renewal and self.renewal.follows(symptom.seen):
            return False
        return not any(
            own.follows(symptom.seen)
            and self._counts_as(own, symptom.mended_by)
            and (not own.mends or symptom.found_by in own.mends)
            for own in self.work
        )

    def _since_renewal(self, rows: Sequence[Row]) -> list[Row]:
        """They are in order of date, so the two ends mostly answer for all."""
        if rows and (first := day_of(rows[0])) and all(map(self.is_of_this_unit, (first, day_of(rows[-1])))):
            return list(rows)
        return [row for row in rows if self.is_of_this_unit(day_of(row))]

    def _counts_as(self, work: Work, kinds: Sequence[str]) -> bool:
        return not self._kinds.counted_as(work.kind).isdisjoint(kinds)

    def _latest(self, found: Iterable[Work]) -> Work | None:
        return max(found, key=lambda work: (work.is_planned, work.day), default=None)

    def _is_open(self, defect: Defect, work: Work | None) -> bool:
        closed = defect.closing_day()
        if not self.is_of_this_unit(defect.date) and not (
            defect.status == "open" and self._is_of_an_older_unit(defect)
        ):
            return False
        if closed <= self._until if closed else defect.status == "done":
            return False
        if work is None or work.is_planned:
            return work is None
        return defect.status == "open" or defect.date is None or work.day < defect.date

    def _is_of_an_older_unit(self, defect: Defect) -> bool:
        """A log that still calls it open outweighs the register's year, unless a replacement is recorded or planned."""
        is_replaced = not self.renewal or self.renewal.is_planned or self.renewal.kind != COMMISSIONING
        return not is_replaced and defect.date is not None and defect.date <= self._until
