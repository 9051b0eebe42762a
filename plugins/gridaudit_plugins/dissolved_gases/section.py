"""The report's chapter, with the triangle."""

from collections.abc import Iterator, Sequence

from gridaudit import Axis, Chart, Finding, FindingTable, LineChart, Section, Series, Text, TriangleChart

from .duval import CORNERS
from .models import FORMULAS, TRIANGLE

_MOST_CHARTS = 4


def triangle(finding: Finding) -> TriangleChart | None:
    shares = finding.details.get("shares")
    if not shares:
        return None
    title = Text("{asset}: Duval triangle 1", asset=finding.subject)
    return TriangleChart(title, [FORMULAS[gas] for gas in TRIANGLE], CORNERS, Text("Last gas sample"), [shares])


def _over_time(findings: Sequence[Finding]) -> Iterator[Chart]:
    gassing = [own for own in findings if own.metrics["verdict"] not in ("normal", "unknown")]
    gassing.sort(key=lambda own: (-(own.number("danger") or 0), -(own.number("gas_score") or 0)))
    for finding in gassing[:_MOST_CHARTS]:
        levels = finding.details.get("levels", {})
        if series := [Series(gas, points) for gas, points in levels.items() if len(points) > 1]:
            title = Text("{asset}: gases over time", asset=finding.subject)
            yield LineChart(title, Axis(Text("Date")), Axis(Text("Gas levels"), "ppm"), series)


SECTION = Section(
    "dissolved_gases",
    [
        Text(
            "Status 1 is usual, 2 is possible gassing and 3 is probable gassing. "
            "The kind of fault is named only where a gas is above its usual level."
        )
    ],
    [
        FindingTable("", ["verdict", "status", "diagnosis", "sampled", "next_sample"], rank_by="gas_score"),
        FindingTable("Gas levels", ["status", *(f"{gas}_ppm" for gas in FORMULAS)], rank_by="gas_score"),
    ],
    chart=triangle,
    overview=_over_time,
)
