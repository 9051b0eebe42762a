"""Fault withstand in the report."""

from gridaudit import FindingTable, Section, Text

from .assessor import ASSESSOR

SECTION = Section(
    "fault_withstand",
    [
        Text(
            "A closed breaker or disconnector must bear the force of a fault's first peak, and its heat until it is "
            "cleared. Only devices with such a rating are checked, with the switches as they stand."
        )
    ],
    [FindingTable("Currents against withstand ratings", [metric.name for metric in ASSESSOR.metrics])],
    order=41,
)
