"""Age risk in the report."""

from collections.abc import Iterator, Sequence

from gridaudit import Axis, BarChart, Chart, Finding, FindingTable, Section, Text


def _overview(findings: Sequence[Finding]) -> Iterator[Chart]:
    parts = ("material_risk", "social_risk", "environmental_risk")
    aged = [(f.subject, [f.number(part) or 0 for part in parts]) for f in findings if f.number("total_risk")]
    if aged:
        labels = [Text("Material risk"), Text("Social risk"), Text("Environmental risk")]
        yield BarChart(Text("Age risk by asset"), Axis(Text("Risk"), "money/year"), labels, aged)
    else:
        used = [(f.subject, [100 * share]) for f in findings if (share := f.number("life_used")) is not None]
        yield BarChart(Text("Service life used"), Axis(Text("Service life used"), "%"), [], used)


SECTION = Section(
    "age_risk",
    [
        Text(
            "Once an asset is past its service life, its age risk is its failure rate times what a failure "
            "costs on average. A wreck costs the unit, harm to people and harm to the environment; any other "
            "failure costs its repair. The expected loss is the same product at any age, and is this year's figure."
        )
    ],
    [
        FindingTable(
            "Age and risk",
            [
                "age_years",
                "beyond_service_life",
                "failure_rate_per_year",
                "material_risk",
                "social_risk",
                "environmental_risk",
                "total_risk",
                "expected_loss",
            ],
            rank_by="expected_loss",
        )
    ],
    overview=_overview,
    order=10,
)
