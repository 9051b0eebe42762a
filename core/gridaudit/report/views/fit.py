"""A fitted lifetime law as a document."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from typing import Any

import numpy as np

from gridaudit.base.text import Language, Text
from gridaudit.contract.charts import Axis, LineChart, Mark, Series
from gridaudit.lifetimes.estimation import Fit, Records, kaplan_meier
from gridaudit.lifetimes.replacement import Policy
from gridaudit.report.blocks import Block, Chapter, Document
from gridaudit.report.kit.formatter import Column, Formatter

_FEW_FAILURES = 10
_LAWS = {"weibull": Text("Weibull law"), "gompertz": Text("Gompertz law")}


def fit_notes(records: Records, law: Fit, policy: Policy | None) -> list[Text]:
    notes = []
    if records.event.sum() < _FEW_FAILURES:
        notes.append(Text("There are few failures, so the intervals are only a rough guide."))
    if max(law.age_at(np.log(2)), (policy and policy.age_years) or 0) > records.time.max():
        notes.append(
            Text("The median life or the replacement age lies beyond the oldest record, so it is an extrapolation.")
        )
    if policy and policy.age_years is None:
        notes.append(Text("Run to failure: replacing sooner never pays."))
    return notes


def fit_data(records: Records, law: Fit, policy: Policy | None) -> dict[str, Any]:
    return {
        "law": law.law,
        "shape": law.shape,
        "scale": law.scale,
        **({"rate": 1 / law.scale} if law.law == "gompertz" else {}),
        "shape_interval": law.shape_interval,
        "scale_interval": law.scale_interval,
        "confidence": 0.95,
        "log_likelihood": law.log_likelihood,
        "median_years": law.age_at(np.log(2)),
        "units": len(records.time),
        "failures": int(records.event.sum()),
        "truncated": int((records.entry > 0).sum()),
        "replacement": policy and policy._asdict(),
        "notes": [str(note) for note in fit_notes(records, law, policy)],
    }


def fit_document(
    name: str, as_of: date, records: Records, law: Fit, policy: Policy | None, language: Language
) -> Document:
    def chapters(_: int | None) -> Sequence[Chapter]:
        return [Chapter("fit", shown.show(_LAWS[law.law]), blocks)]

    shown, data = Formatter(language, None), fit_data(records, law, policy)
    rows: list[Sequence[object]] = [
        [Text("Shape"), law.shape, *law.shape_interval],
        [Text("Scale, years"), law.scale, *law.scale_interval],
        [Text("Median life, years"), data["median_years"], None, None],
    ]
    if policy:
        rows += [
            [Text("Best replacement age, years"), policy.age_years, None, None],
            [Text("Its cost a year"), policy.cost_per_year, None, None],
            [Text("Cost a year of running to failure"), policy.run_to_failure_per_year, None, None],
        ]
    columns: list[Column] = [
        Text("Parameter"),
        (Text("Value"), ""),
        (Text("95 % interval, from"), ""),
        (Text("up to"), ""),
    ]
    counts = Text(
        "Units: {units}. Failures: {failures}. Units that entered the records after new: {truncated}.", **data
    )
    blocks: list[Block] = [shown.paragraph(counts), shown.table(Text("Estimates"), columns, rows)]
    blocks += [shown.paragraph(note, "caution") for note in fit_notes(records, law, policy)]
    blocks += shown.figures([_survival_chart(records, law, policy)])
    return Document(shown.show(Text("Lifetime fit")), name, as_of, chapters, data)


def _survival_chart(records: Records, law: Fit, policy: Policy | None) -> LineChart:
    """The records say nothing before the first entry, so their estimate starts there, on the fitted curve."""
    first, oldest = float(records.entry.min()), float(records.time.max())
    level = start = float(np.exp(-law.cumulative_hazard(np.array(first))))
    steps = [(first, level)]
    for age, share in zip(*kaplan_meier(records), strict=True):
        steps += [(float(age), level), (float(age), level := start * float(share))]
    ages = np.linspace(0, oldest, 100)
    fitted = list(zip(ages.tolist(), np.exp(-law.cumulative_hazard(ages)).tolist(), strict=True))
    return LineChart(
        Text("Share that survives to each age"),
        Axis(Text("Age"), "years"),
        Axis(Text("Probability")),
        [Series(Text("Records (Kaplan–Meier)"), [*steps, (oldest, level)]), Series(_LAWS[law.law], fitted)],
        [Mark(Text("Best replacement age"), x=policy.age_years)] if policy and policy.age_years else [],
    )
