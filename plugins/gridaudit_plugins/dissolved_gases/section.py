"""The report's chapter, with the triangle."""

from gridaudit import Finding, FindingTable, Section, Text, TriangleChart

from .duval import CORNERS
from .models import FORMULAS, TRIANGLE


def triangle(finding: Finding) -> TriangleChart | None:
    shares = finding.details.get("shares")
    if not shares:
        return None
    title = Text("{asset}: Duval triangle 1", asset=finding.subject)
    return TriangleChart(title, [FORMULAS[gas] for gas in TRIANGLE], CORNERS, Text("Last gas sample"), [shares])


SECTION = Section(
    "dissolved_gases",
    [
        Text(
            "Status 1 is usual, 2 is possible gassing and 3 is probable gassing. "
            "The kind of fault is named only where a gas is above its usual level."
        )
    ],
    [
        FindingTable("", ["verdict", "status", "fault_type", "sampled", "next_sample"], rank_by="gas_score"),
        FindingTable("Gas levels", ["status", *(f"{gas}_ppm" for gas in FORMULAS)], rank_by="gas_score"),
    ],
    chart=triangle,
)
