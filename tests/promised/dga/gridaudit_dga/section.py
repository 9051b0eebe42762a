"""The report's chapter, with the triangle."""

from gridaudit import Finding, FindingTable, Section, Text, TriangleChart

from .duval import CORNERS
from .models import GASES, TRIANGLE


def triangle(finding: Finding) -> TriangleChart | None:
    if not finding.details["shares"]:
        return None
    title = Text("{asset}: Duval triangle 1", asset=finding.subject)
    return TriangleChart(
        title, [GASES[gas] for gas in TRIANGLE], CORNERS, Text("Last sample"), [finding.details["shares"]]
    )


SECTION = Section(
    "dga",
    [
        Text(
            "The kind of fault follows from the shares of three gases. "
            "It is named only where a gas is above its typical level."
        )
    ],
    [
        FindingTable("Gas levels", ["sampled", *(f"{gas}_ppm" for gas in GASES), "zone"], rank_by="c2h2_ppm"),
        FindingTable(
            "Rates of rise",
            ["sampled", *(f"{gas}_ppm_per_year" for gas in GASES)],
            where=lambda finding: any(name.endswith("_per_year") for name in finding.metrics),
        ),
    ],
    chart=triangle,
)
