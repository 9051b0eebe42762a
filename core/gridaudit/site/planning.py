"""The tables and settings of planning: prices, the site's own options, and uncertain inputs."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal

from gridaudit.base.problems import Problem
from gridaudit.site.columns import Row, Settings, column
from gridaudit.site.model import Site


class Price(Row):
    """What work costs: for an asset, for a type, or with neither for any asset."""

    table_name = "prices"
    title = "Prices"
    alternatives = ((("asset",), ("type",)),)

    work: str = column("Work", ..., help="replace, refurbish, drying, oil_treatment, change_device, add_rcd or rewire.")
    asset: str | None = column("Asset", refers_to=("assets",))
    type: str | None = column("Type")
    size: float | None = column("Size", gt=0, help="Of the new item: a breaker's kA, a device's A, a cable's mm².")
    cost: float = column("Cost", ..., unit="money", ge=0, help="For rewire, of one metre.")
    new_type: str | None = column("New type", refers_to=("asset_types",), help="The type of the replacement.")
    years_gained: float | None = column("Years gained", unit="years", gt=0, help="What refurbishing takes off its age.")

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        types = {asset.type for asset in site.assets.values()} if site.rows(cls) else set()
        for price in site.rows(cls):
            if price.type and price.type not in types and price.type not in site.by_id:
                yield price.problem("type", "No asset has this type.", "Correct it, or remove the row.")
            if price.work == "refurbish" and price.years_gained is None:
                yield price.problem("years_gained", "Refurbishing needs this value.", "Fill it in.")


class OwnOption(Row):
    """Work of your own for the plan to weigh. Its effects are the rows of option_changes."""

    table_name = "options"
    title = "Options"

    id: str = column("Id", ...)
    name: str | None = column("Name")
    asset: str | None = column("Asset", refers_to=("assets",), help="Empty: the whole site.")
    action: Literal["replace", "repair", "upgrade_protection"] = column(
        "Action", "upgrade_protection", help="replace also makes the asset new."
    )
    cost: float = column("Cost", ..., unit="money", ge=0)
    new_type: str | None = column("New type", refers_to=("asset_types",), help="The type of the replacement.")

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        changing = {change.option for change in site.rows(OwnChange)}
        for option in site.rows(cls):
            if (option.action == "replace" or option.new_type) and option.asset is None:
                yield option.problem("asset", "A replacement needs its asset.", "Fill it in.")
            elif option.action != "replace" and option.new_type is None and option.id not in changing:
                yield option.problem("id", "This option changes nothing.", "Add its rows to option_changes.")


class OwnChange(Row):
    """One cell that an option changes, or one cell of a row that it adds."""

    table_name = "option_changes"
    title = "Option changes"

    option: str = column("Option", ..., refers_to=("options",))
    asset: str = column("Asset", ..., help="An existing id, or with a table the id of the new row.")
    table: str | None = column("Table", help="Only for a new row.")
    column_name: str = column("Column", ...)
    value: str | None = column("Value", help="Empty: the cell is emptied.")


class Uncertainty(Row):
    """How far an input may be wrong. It replaces the default range of that input."""

    table_name = "uncertainties"
    title = "Uncertainties"

    input: str = column("Input", ..., help="A column, such as repair_hours, or a setting as section.name.")
    low_factor: float = column("Lowest factor", ..., gt=0, le=1)
    high_factor: float = column("Highest factor", ..., ge=1)


class PlanningSettings(Settings):
    """How options are appraised."""

    section = "planning"

    discount_rate: float = column(
        "Discount rate, net of inflation", 0.08, unit="1/year", ge=0, le=1, trust="placeholder", spread=(0.5, 1.5)
    )
    appraisal_years: int = column("Appraisal period", 20, unit="years", ge=1, le=100)
    samples: int = column("Random trials of uncertain inputs", 20, ge=0, le=10000)
    seed: int = column("Seed of those trials", 1, ge=0)
