"""Supply reliability in the report."""

from collections.abc import Iterator, Sequence

from gridaudit import Axis, BarChart, Chart, Finding, FindingTable, Section, Text


def _is_notable(finding: Finding) -> bool:
    return (finding.number("share_of_energy") or 0) >= 0.001


def _overview(findings: Sequence[Finding]) -> Iterator[Chart]:
    rows = [(f.subject, [f.number("caused_energy_mwh") or 0]) for f in findings if _is_notable(f)]
    yield BarChart(Text("Lost energy by the asset that causes it"), Axis(Text("Energy"), "MWh/year"), [], rows)


SECTION = Section(
    "supply_reliability",
    [
        Text(
            "A failure trips its protection zone. Disconnectors then isolate it and open ties restore what they can; "
            "the rest waits for the repair. Stuck breakers and failures during another asset's repair or maintenance "
            "are added. Load that the ratings do not allow while one unit is out is shed, and counts as lost energy. "
            "Planned outages are not in the indices or costs."
        )
    ],
    [
        FindingTable(
            "Indices", ["saifi", "saidi", "energy_not_supplied_mwh", "energy_not_generated_mwh", "outage_cost"]
        ),
        FindingTable(
            "Loads and generators",
            [
                "interruptions_per_year",
                "outage_hours_per_year",
                "planned_outage_hours_per_year",
                "energy_not_supplied_mwh",
                "outage_cost",
                "assets_without_data",
            ],
            rank_by="energy_not_supplied_mwh",
        ),
        FindingTable(
            "Assets that cause lost energy",
            [
                "caused_energy_mwh",
                "shed_energy_mwh",
                "share_of_energy",
                "lost_energy_cost",
                "users_tripped",
                "users_until_repair",
            ],
            rank_by="caused_energy_mwh",
            where=_is_notable,
        ),
    ],
    overview=_overview,
    order=50,
)
