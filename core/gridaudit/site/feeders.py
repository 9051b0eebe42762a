"""A list of feeders, from which the scheme is built."""

from __future__ import annotations

from gridaudit.site.columns import Row, Settings, column


class Feeder(Row):
    """What feeds what. Its names are joined to the register's assets, and any other name is a busbar or a consumer."""

    table_name = "feeders"
    title = "List of feeders"

    name: str | None = column("Feeder")
    fed_from: str = column("From", ...)
    feeds: str | None = column("To", help="Commas part several. Empty: the last of its assets.")
    breaker: str | None = column("Breaker")
    cable: str | None = column("Cable")
    through: str | None = column(
        "Other assets on the way", help="Commas part them. Their order follows from their kinds."
    )
    cable_type: str | None = column("Type of the cable", help="For one whose type the register lacks.")
    length_m: float | None = column("Length", unit="m", gt=0)
    closed: bool = column("Closed", True)
    peak_kw: float | None = column("Greatest load", unit="kW", ge=0, help="A measured load comes first.")
    peak_kva: float | None = column("Greatest apparent load", unit="kVA", ge=0)
    peak_a: float | None = column("Greatest current", unit="A", ge=0, help="Where the feeder starts.")
    loss_per_hour: float | None = column("Loss for an hour without it", unit="money", ge=0)
    fault_ka: float | None = column(
        "Fault current of the grid", unit="kA", gt=0, help="On a row that starts at the grid."
    )

    def has_a_load(self) -> bool:
        return bool(self.peak_kw or self.peak_kva or self.peak_a)


class FeederSettings(Settings):
    """What a list of feeders does not say."""

    section = "feeder_list"

    grid_fault_ka: float | None = column(
        "Three-phase fault current of the grid", unit="kA", gt=0, help="At the intake. Your supplier has it."
    )
    grid_failures_per_year: float | None = column("Failures of each supply from the grid", unit="1/year", ge=0)
    grid_repair_hours: float | None = column("Mean length of such a failure", unit="h", gt=0)
