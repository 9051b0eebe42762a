"""Loading in the report."""

from collections.abc import Iterator, Sequence

from gridaudit import Axis, BarChart, Chart, Finding, FindingTable, Section, Text

_NOTABLE_PERCENT = 50


def _overview(findings: Sequence[Finding]) -> Iterator[Chart]:
    loadings = [(own.subject, own.number("loading_percent") or 0) for own in findings]
    if rows := [(name, [percent]) for name, percent in loadings if percent >= _NOTABLE_PERCENT]:
        yield BarChart(Text("The most heavily loaded, as switched"), Axis(Text("Loading"), "%"), [], rows)


SECTION = Section(
    "loading",
    [
        Text(
            "A measured load is the highest of the last year of readings. The other loadings come from a load flow at "
            "peak, or where an impedance is missing from the sum of the loads beyond each asset. Each unit is then "
            "taken out, and the ties that restore its loads are closed."
        )
    ],
    [
        FindingTable(
            "As switched",
            ["loading_percent", "continuous_percent", "measured_percent", "measured_on", "carried_mva", "limit_year"],
            rank_by="loading_percent",
        ),
        FindingTable(
            "With another unit out",
            ["worst_outage_percent", "worst_outage_of", "emergency_minutes", "firm_limit_year"],
            rank_by="worst_outage_percent",
        ),
        FindingTable(
            "Heating over the heaviest day", ["hot_spot_c", "top_oil_c", "life_days_per_day"], rank_by="hot_spot_c"
        ),
        FindingTable("Voltages", ["voltage_pu", "voltage_with_one_out_pu", "unit_out"], rank_by="-voltage_pu"),
    ],
    overview=_overview,
    order=35,
)
