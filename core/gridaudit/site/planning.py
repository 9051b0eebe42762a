"""The tables and settings of planning: the site's own options and decisions, and uncertain inputs."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal

from gridaudit.base.problems import Problem
from gridaudit.base.text import worded
from gridaudit.site.columns import Row, Settings, column
from gridaudit.site.model import Site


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


class PlanDecision(Row):
    """Work that you fix to a year of the plan, or forbid."""

    table_name = "plan_decisions"
    title = "Plan decisions"

    decision: Literal["pin", "forbid"] = column("Decision", ...)
    asset: str | None = column("Asset", refers_to=("assets",))
    action: Literal["replace", "repair", "upgrade_protection"] | None = column(
        "Action", help="Empty: any work on the asset."
    )
    option: str | None = column("Option", help="The id of one option, in place of the asset and action.")
    year: int | None = column(
        "Year", ge=1, le=2200, help="Of the plan, from 1, or the calendar year in which that starts. Empty: any."
    )
    reason: str | None = column("Reason")

    @classmethod
    def check(cls, site: Site) -> Iterator[Problem]:
        for row in site.rows(cls):
            if row.asset is None and row.option is None:
                yield row.problem("asset", "A decision needs an asset or an option.", "Fill one in.")
            if not 1 <= (row.plan_year(site) or 1) <= 100:
                yield row.problem(
                    "year",
                    "This is no year of a plan.",
                    worded("Give 1 or {year} for the first.", year=str(first_year(site))),
                )

    def plan_year(self, site: Site) -> int | None:
        return self.year - first_year(site) + 1 if self.year and self.year > 100 else self.year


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
    appraisal_years: int = column(
        "Appraisal period", 20, unit="years", ge=1, le=100, help="The longest plan, and the years that charts show."
    )
    advice_years: int = column("Advise work that pays within", 5, unit="years", ge=1, le=100)
    fund_advice: Literal["critical", "high", "medium", "low", "none"] = column(
        "Lowest priority that is funded whether or not it pays", "medium", help="none: only what is mandatory or pays."
    )
    inflation_percent: float = column(
        "Rise of prices in a year", 0.0, unit="%", ge=-20, le=200, help="Budgets are in the money of their year."
    )
    load_growth_percent: float = column("Growth of the load in a year", 0.0, unit="%", ge=-20, le=50)
    calendar_years: bool = column(
        "Plan in calendar years",
        False,
        help="From October on, the first is the next. Otherwise years count from the audit.",
    )
    long_outage_hours: float = column(
        "Shortest outage that a unit and its backup do not both have in one year",
        336.0,
        unit="h",
        gt=0,
        trust="assumed",
    )
    samples: int = column("Random trials of uncertain inputs", 20, ge=0, le=10000)
    seed: int = column("Seed of those trials", 1, ge=0)


def first_year(site: Site) -> int:
    """The calendar year by which the plan's first year goes."""
    return site.as_of.year + (site.settings(PlanningSettings).calendar_years and site.as_of.month >= 10)
