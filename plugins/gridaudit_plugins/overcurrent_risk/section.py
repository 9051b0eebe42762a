"""Overcurrent risk in the report."""

from collections.abc import Iterator, Sequence

from gridaudit import Axis, BarChart, Chart, Finding, FindingTable, LineChart, Mark, Section, Series, Text


def _overview(findings: Sequence[Finding]) -> Iterator[Chart]:
    rows = [(f.subject, [100 - margin]) for f in findings if (margin := f.number("margin_percent")) is not None]
    yield BarChart(Text("Greatest fault current against the rating"), Axis(Text("Share of the rating"), "%"), [], rows)


def _chart(finding: Finding) -> Chart | None:
    curves = finding.details.get("curves")
    if not curves:
        return None
    series = [Series(Text("Fault on {line}", line=line), points) for line, points in list(curves.items())[:5]]
    greatest_ka = finding.number("fault_current_ka") or 0
    if greatest_ka > 1.001 * max(current for points in curves.values() for _, current in points):
        series.append(Series(Text("Greatest fault current"), [(0, greatest_ka)], "dots"))
    return LineChart(
        Text("{breaker}: current through it for a fault along the line", breaker=finding.subject),
        Axis(Text("Distance from the breaker"), "km"),
        Axis(Text("Current"), "kA"),
        series,
        [Mark(Text("Rated breaking current"), y=finding.number("breaking_current_ka"))],
    )


SECTION = Section(
    "overcurrent_risk",
    [
        Text(
            "A breaker may fail to break a fault current above its rating. Faults are spread evenly along a line. "
            "Those somewhat above the rating wreck the breaker, and those far above it wreck the two neighbouring "
            "bays as well. Every fault above the rating endangers anyone who is near."
        ),
        Text(
            "The margin and the risk are for the switches as they stand. The currents with the far end open, or with "
            "an open breaker closed, are checked against the rating but carry no risk in money."
        ),
    ],
    [
        FindingTable(
            "Duty against rating",
            [
                "fault_current_ka",
                "bus_fault_ka",
                "far_end_open_ka",
                "if_closed_ka",
                "breaking_current_ka",
                "margin_percent",
                "length_over_rating_km",
            ],
            rank_by="-margin_percent",
        ),
        FindingTable(
            "Risk of the breakers rated below their duty",
            [
                "faults_per_year",
                "p_over_rating",
                "p_destroys_one",
                "p_destroys_three",
                "material_risk",
                "social_risk",
                "environmental_risk",
                "total_risk",
            ],
            rank_by="total_risk",
            where=lambda finding: (finding.number("margin_percent") or 0) < 0,
        ),
    ],
    overview=_overview,
    chart=_chart,
    order=40,
)
