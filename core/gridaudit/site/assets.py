"""What every asset has, and the tables that stand outside the scheme."""

from __future__ import annotations

from datetime import date as Date
from typing import ClassVar, Literal

from gridaudit.site.columns import Columns, Row, column

DAYS_PER_YEAR = 365.25
HOURS_PER_YEAR = 8760.0
RATES = ("failure_rate_per_year", "failure_rate_per_hour", "aged_failure_rate_per_year")


class Asset(Row):
    """Anything that ages, fails or costs money."""

    alternatives: ClassVar[tuple[tuple[tuple[str, ...], tuple[str, ...]], ...]] = (
        (("failure_rate_per_year",), ("failure_rate_per_hour",)),
        (("planned_rate_per_year",), ("planned_rate_per_hour",)),
        (("lifetime_law",), RATES),
    )

    id: str = column("Id", ..., help="Unique across the site.")
    name: str | None = column("Name")
    type: str | None = column("Type", help="A row of asset_types fills this row's empty cells.")
    part_of: str | None = column("Part of", refers_to=("assets",), help="The asset that this one belongs to.")
    commissioned: Date | None = column("Commissioned", help="A date, or a year for 1 January.")
    last_restored: Date | None = column("Last restored", help="The date of its last overhaul.")
    service_life_years: float | None = column("Service life", unit="years", gt=0, spread=(0.8, 1.25))
    replacement_cost: float | None = column("Replacement cost", unit="money", ge=0, spread=(0.75, 1.5))
    environmental_cost: float | None = column("Environmental cost of a failure", unit="money", ge=0)
    presence_probability: float | None = column(
        "Probability that someone is present", ge=0, le=1, help="Overrides the site's setting."
    )
    failure_rate_per_year: float | None = column(
        "Failure rate", unit="1/year", ge=0, help="Within the service life.", spread=(0.5, 2)
    )
    failure_rate_per_hour: float | None = column("Hourly failure rate", unit="1/h", ge=0, spread=(0.5, 2))
    aged_failure_rate_per_year: float | None = column(
        "Failure rate past service life", unit="1/year", ge=0, spread=(0.5, 2)
    )
    lifetime_law: str | None = column(
        "Lifetime law", refers_to=("lifetime_laws",), help="Gives the failure rate at each age."
    )
    repair_hours: float | None = column("Repair time", unit="h", gt=0, spread=(0.5, 2))
    planned_rate_per_year: float | None = column("Planned outages", unit="1/year", ge=0)
    planned_rate_per_hour: float | None = column("Hourly planned outage rate", unit="1/h", ge=0)
    planned_hours: float | None = column("Planned outage time", unit="h", gt=0)

    def place(self) -> str | None:
        """Its substation, if the site has several."""
        return self.columns(RegisterColumns).substation

    def age_years(self, on: Date) -> float | None:
        """Its age `on` that day, or None if its commissioning date is not given."""
        return None if self.commissioned is None else (on - self.commissioned).days / DAYS_PER_YEAR

    def planned_outages_per_year(self) -> float | None:
        """The planned outage rate, from whichever column gives it."""
        if self.planned_rate_per_hour is not None:
            return self.planned_rate_per_hour * HOURS_PER_YEAR
        return self.planned_rate_per_year


class FailureColumns(Columns):
    tables = ("assets",)
    outside_the_scheme = True

    wreck_share: float | None = column(
        "Share of failures that wreck it",
        ge=0,
        le=1,
        help="The rest are mended. Empty: 1 with a rate of your own, and otherwise the library's.",
        spread=(0.5, 2),
    )
    repair_cost: float | None = column(
        "Cost of mending one failure",
        unit="money",
        ge=0,
        help="The mean, of those that do not wreck it.",
        spread=(0.5, 2),
    )


class Equipment(Asset):
    """Assets with no place in the scheme: bushings, oil, a drill motor."""

    table_name = "equipment"
    title = "Equipment"


class AssetType(Row):
    """Values shared by assets of one type. It takes any column of any table of assets."""

    table_name = "asset_types"
    title = "Asset types"

    id: str = column("Id", ..., help="What an asset's type column names.")
    name: str | None = column("Name")


class ReadingColumns(Columns):
    """A measurement's position and unit, and its sheet's own limits. Get them with `row.columns(ReadingColumns)`."""

    tables = ("measurements",)

    position: str | None = column("Phase, winding or bushing", help="Each has its own history.")
    unit: str | None = column("Unit", help="Of the value, if it is not the parameter's own.")
    least_allowed: float | None = column("Least allowed", help="The test sheet's own limit.")
    most_allowed: float | None = column("Most allowed", help="The test sheet's own limit.")
    rated_value: float | None = column("Rated or nameplate value", help="What the sheet sets the reading against.")
    test_name: str | None = column("Name of the test", help="Joins the reading to its verdict.")
    own_heading: str | None = column("Heading in your sheet", help="Names a parameter that no plugin declares.")


class RegisterColumns(Columns):
    tables = ("assets",)
    outside_the_scheme = True

    substation: str | None = column("Substation", help="Groups the report. An id may be used again at another.")
    described_as: str | None = column("Kind of equipment, in words", help="Its class is inferred from it too.")
    retired: Date | None = column("Retired", help="From then it is counted, and not assessed.")
    service_status: str | None = column("Status", help="A unit that is spare, retired or scrapped is not assessed.")


class RowFilter(Row):
    """Rows to leave out of a table, by what one of its columns holds."""

    table_name = "filters"
    title = "Filters"

    table: str | None = column("Table", help="Empty: every table that has the column.")
    heading: str = column("Your heading", ...)
    keep: tuple[str, ...] | None = column("Keep only")
    drop: tuple[str, ...] | None = column("Leave out")


class Measurement(Row):
    """Test readings, a row each. Or leave out parameter and value, and give a column for each parameter."""

    table_name = "measurements"
    title = "Measurements"
    readings = True

    asset: str = column("Asset", ..., refers_to=("assets",))
    parameter: str = column("Parameter", ..., help="Its name carries its unit, as in oil_breakdown_kv.")
    date: Date = column("Date", ...)
    value: float = column("Value", ...)
    temperature_c: float | None = column("Temperature", unit="°C", ge=-60, le=150)
    bound: Literal["below", "above"] | None = column("True value is", help="Set by writing the value like <0.01.")

    def place(self) -> str | None:
        """The phase, winding or bushing that it was taken on, if that is given."""
        return self.columns(ReadingColumns).position
