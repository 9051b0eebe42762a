"""Fault levels in the report."""

from collections.abc import Iterator, Sequence

from gridaudit import Axis, BarChart, Chart, Finding, FindingTable, Section, Text


def _overview(findings: Sequence[Finding]) -> Iterator[Chart]:
    rows = [(finding.subject, [current]) for finding in findings if (current := finding.number("ik3_max_ka"))]
    yield BarChart(Text("Greatest three-phase fault current"), Axis(Text("Current"), "kA"), [], rows)


SECTION = Section(
    "fault_levels",
    [
        Text(
            "These are initial symmetrical currents, by the equivalent voltage source of IEC 60909, with the switches "
            "as they stand. In the working, R and X are the network's impedance seen from the fault: Z1, or "
            "(2 Z1 + Z0) / 3 for an earth fault. An earth-fault current of 0 means that no neutral is earthed there."
        ),
        Text(
            "The breaking current is the three-phase one less the decay of near generators and motors. Converters "
            "feed the maximum case: ΣZI is the sum of each one's current times its transfer impedance to the fault."
        ),
    ],
    [
        FindingTable(
            "Currents at the buses",
            ["ik3_max_ka", "ip_ka", "ib_ka", "ik1_max_ka", "ik3_min_ka", "ik2_min_ka", "ik1_min_ka"],
            rank_by="ik3_max_ka",
        )
    ],
    overview=_overview,
    order=30,
)
