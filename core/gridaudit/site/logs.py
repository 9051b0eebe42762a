"""The logs that a site keeps of its assets: work done, treatments and defects."""

from __future__ import annotations

from datetime import date as Date
from typing import Literal

from gridaudit.base.word_lists import mentions
from gridaudit.site.columns import Row, column
from gridaudit.site.work_kinds import OF_A_DEFECT


class WorkDone(Row):
    """Work done, surveys made, and failures. A row with no date is still to do, and is not used."""

    table_name = "work_done"
    title = "Work done"
    readings = True

    asset: str = column("Asset", ..., refers_to=("assets",))
    work: str = column(
        "Work",
        ...,
        help="replace, rewire, overhaul, repair, contact_repair, drying, oil_treatment, degassing, upgrade_protection, "
        "maintenance, survey, test, monitor, verify_data, failure, or a kind of your own.",
    )
    date: Date | None = column("Date done")
    status: Literal["done", "open"] | None = column("Status", help="Open, planned or cancelled work does not count.")
    mends: tuple[str, ...] | None = column(
        "What it mended",
        help="Only these parameters or tests, or defects, or dissolved_gases. Empty: as its kind says.",
    )


class Treatment(Row):
    """Work after which a history starts again. It counts as a row of work_done."""

    table_name = "treatments"
    title = "Treatments"

    asset: str = column("Asset", ..., refers_to=("assets",), help="Its parts are treated with it.")
    date: Date = column("Date", ...)
    kind: Literal["drying", "oil_treatment", "overhaul"] = column(
        "Kind", ..., help="oil_treatment restarts oil_ parameters, drying those that moisture spoils, overhaul all."
    )
    parameters: tuple[str, ...] | None = column("Parameters", help="Restart only these, whatever the kind.")


class Defect(Row):
    """Defects found. One stays open until it has a closing date, or the asset a later repair."""

    table_name = "defects"
    title = "Defects"
    readings = keeps_rows = True

    asset: str = column("Asset", ..., refers_to=("assets",))
    date: Date | None = column("Date found")
    defect: str = column("Defect", ...)
    severity: Literal["critical", "high", "medium", "low"] | None = column("Severity")
    planned: str | None = column("Planned remedy", help="Work that the log puts off shows a defect is not urgent.")
    closed: Date | None = column("Date closed")
    status: Literal["done", "open"] | None = column("Status", help="It wins over a closing date and over work done.")

    def conditions(self) -> tuple[str, str]:
        """The names by which a kind of work may mend it."""
        return self.table_name, OF_A_DEFECT + self.defect

    def closing_day(self) -> Date | None:
        """The closing date, unless the status or the date found contradicts it."""
        is_contradicted = self.status == "open" or (self.closed and self.date and self.closed < self.date)
        return None if is_contradicted else self.closed


class Failure(Row):
    """The log of failures. It is taken to be whole from its first row on. One with an outside cause does not count."""

    table_name = "failures"
    title = "Failure log"
    readings = True

    asset: str = column("Asset", ..., refers_to=("assets",))
    date: Date = column("Date", ...)
    cause: str | None = column("Cause")

    def is_its_own(self) -> bool:
        """False if its words put it down to the weather, the supply, an overload or somebody's act."""
        return not mentions("cells.outside_cause", self.cause or "")
