"""A finding for each open defect."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from datetime import date as Date
from typing import Literal

from gridaudit import (
    Assessor,
    Context,
    Default,
    Finding,
    FindingTable,
    Metric,
    Problem,
    Row,
    Section,
    Site,
    Step,
    Symptom,
    Text,
    column,
)

from .grading import is_plainly_grave, severity_of

# Each severity's factor on the health score, and the least score that it leaves.
_EFFECTS = {"critical": (1.5, 8.0), "high": (1.3, 5.5), "medium": (1.1, 0.5), "low": (1.0, 0.5)}
_EFFECTS_DEFAULT = Default(
    "defects.severity",
    "Effect of an open defect on the health score",
    Text("× 1.5 and at least 8 if critical, × 1.3 and at least 5.5 if high, × 1.1 if medium"),
    trust="placeholder",
)
_SEVERITIES = {
    "critical": Text("Critical"),
    "high": Text("High"),
    "medium": Text("Medium"),
    "low": Text("Low"),
    "unknown": Text("not known"),
}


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
    status: Literal["open", "done"] | None = column("Status", help="It wins over the table of work done.")

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        for row in (row for row in site.rows(cls) if row.asset in site.assets):
            if row._closed_before_found():
                message = Text("This is before the defect was found, so it does not close it.")
                yield row.problem("closed", message, Text("Correct one of the dates."), warning=True)
            elif row.severity == "critical" and not (row.closed or row.status) and row._has_later_work(site):
                message = Text("This critical defect is taken as mended, only because of later work on the asset.")
                yield row.problem("defect", message, Text("Give its closing date, or the status open."), warning=True)

    def is_open(self, site: Site) -> bool:
        if self.date and self.date > site.as_of:
            return False
        if self.closed and not self._closed_before_found():
            return self.closed > site.as_of and not self._has_later_work(site)
        if self.status == "open":  # as of the audit, so only a plan's work ends it
            return not self._has_later_work(site, site.as_of)
        return self.status != "done" and not self._has_later_work(site)

    def _closed_before_found(self) -> bool:
        return bool(self.closed and self.date and self.closed < self.date)

    def _has_later_work(self, site: Site, since: Date | None = None) -> bool:
        family = (site.assets[self.asset], *site.owners(self.asset))
        renewed = max((whole.commissioned for whole in family if whole.commissioned), default=Date.min)
        mended = site.last_done(self.asset, "repair", "overhaul") or Date.min
        # With no date of its own, only work done on the audit date is surely later.
        found = since or self.date or site.as_of
        return mended >= found or renewed > found or renewed >= site.as_of


def run(context: Context) -> Iterator[Finding]:
    site, seen = context.site, Counter[tuple[str, str]]()
    for row in sorted(site.rows(Defect), key=lambda row: (row.date or Date.max, row.severity or "")):
        if not row.is_open(site):
            continue
        seen[row.asset, row.defect] += 1
        times = seen[row.asset, row.defect]
        days = (site.as_of - row.date).days if row.date else None
        inferred = None if row.severity else severity_of(row.defect, row.planned or "")
        severity = row.severity or inferred
        factor, least = _EFFECTS[severity or "medium"]
        label = Text("the defect “{defect}”", defect=row.defect)
        symptom = Symptom(
            label, site.as_of, factor=factor, least_score=least, group="observed", mended_by=("repair", "overhaul")
        )
        yield Finding(
            row.asset,
            {
                "severity": severity or "unknown",
                "severity_inferred": bool(inferred),
                "graver_than_logged": row.severity in ("medium", "low") and is_plainly_grave(row.defect),
                "found": row.date,
                "days_open": days,
            },
            item=row.defect if times == 1 else f"{row.defect} ({times})",
            steps=[Step("Open for", days, "days")],
            defaults=[_EFFECTS_DEFAULT],
            symptoms=[symptom],
        )


_METRICS = [
    Metric("severity", "Severity", type=str, words=_SEVERITIES),
    Metric("severity_inferred", "Inferred from its words", type=bool),
    Metric("graver_than_logged", "Its words are graver than its grade", type=bool),
    Metric("found", "Date found", type=Date),
    Metric("days_open", "Open for", "days"),
]
ASSESSOR = Assessor(
    "defects",
    "Defects",
    _METRICS,
    run,
    item_metrics=[metric.name for metric in _METRICS],
    ages=False,
    finds_symptoms=True,
)
SECTION = Section(
    "defects",
    [Text("An open defect calls for a repair as urgent as its severity, and worsens the asset's health score.")],
    [
        FindingTable(
            "", ["severity", "severity_inferred", "found", "days_open"], item_label="Defect", rank_by="days_open"
        )
    ],
    order=22,
)
