"""From top-ups to a leak rate, and its chapter of the report."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import fsum

import gridaudit
from gridaudit import Axis, BarChart, Finding, FindingTable, Metric, NotAssessed, Step, Text

from .models import TOP_UP, Charge, LeakSettings


def run(context: gridaudit.Context) -> Iterator[Finding | NotAssessed]:
    site = context.site
    settings = site.settings(LeakSettings)
    added_kg: dict[str, list[float]] = defaultdict(list)
    for row in site.rows(gridaudit.Measurement):
        if row.parameter == TOP_UP.name and 0 <= (site.as_of - row.date).days <= 365.25 * settings.window_years:
            added_kg[row.asset].append(row.value)
    for name, own in sorted(added_kg.items()):
        charge_kg = site.assets[name].columns(Charge).sf6_charge_kg
        if charge_kg is None:
            yield NotAssessed.lacking(name, ["sf6_charge_kg"])
            continue
        rate = 100 * fsum(own) / (charge_kg * settings.window_years)
        inputs = {"M": fsum(own), "C": charge_kg, "T": settings.window_years}
        step = Step("Leak rate", rate, "%/year", "100 × {M} / ({C} × {T})", inputs)
        yield Finding(name, {"leak_percent_per_year": rate}, steps=[step], defaults=settings.defaults("window_years"))


def charts(findings: Sequence[Finding]) -> list[BarChart]:
    bars = [(own.subject, [own.number("leak_percent_per_year") or 0.0]) for own in findings]
    return [BarChart(Text("SF₆ leaks"), Axis(Text("Leak rate"), "%/year"), [], bars)]


ASSESSOR = gridaudit.Assessor(
    "sf6", "SF₆ leaks", [Metric("leak_percent_per_year", "Leak rate", "%/year")], run, ages=False
)
SECTION = gridaudit.Section(
    "sf6", [Text("Gas that was added has leaked.")], [FindingTable("", ["leak_percent_per_year"])], overview=charts
)
