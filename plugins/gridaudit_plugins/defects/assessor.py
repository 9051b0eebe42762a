"""A finding for each open defect."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from datetime import date as Date

from gridaudit import (
    Assessor,
    Context,
    Default,
    Defect,
    Finding,
    FindingTable,
    Metric,
    Section,
    Step,
    Symptom,
    Text,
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


def run(context: Context) -> Iterator[Finding]:
    site, seen = context.site, Counter[tuple[str, str]]()
    rows = (row for history in site.histories(Defect) for row in history.open_defects())
    for row in sorted(rows, key=lambda row: (row.date or Date.max, row.severity or "")):
        seen[row.asset, row.defect] += 1
        times = seen[row.asset, row.defect]
        days = (site.as_of - row.date).days if row.date else None
        inferred = None if row.severity else severity_of(row.defect, row.planned or "")
        severity = row.severity or inferred
        factor, least = _EFFECTS[severity or "medium"]
        label = Text("the defect “{defect}”", defect=row.defect)
        mended_by = site.kinds_mending(*row.conditions())
        symptom = Symptom(label, site.as_of, factor=factor, least_score=least, group="observed", mended_by=mended_by)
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
