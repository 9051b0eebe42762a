"""The years of a plan: when each starts, what it is called, and what work costs in it. They count from 0."""

from __future__ import annotations

from datetime import date, timedelta

from gridaudit.contract.options import Option
from gridaudit.site.assets import DAYS_PER_YEAR
from gridaudit.site.changes import years_later
from gridaudit.site.model import Site
from gridaudit.site.planning import PlanningSettings, first_year


def year_start(site: Site, year: int) -> date:
    if year > 0 and site.settings(PlanningSettings).calendar_years:
        return date(first_year(site) + year, 1, 1)
    return years_later(site.as_of, year)


def year_name(site: Site, year: int) -> str:
    """A plan year's name: 2027, or 2026/27 for a year that starts on the audit's anniversary."""
    start = year_start(site, year)
    if site.settings(PlanningSettings).calendar_years or (start.month, start.day) == (1, 1):
        return str(first_year(site) + year)
    return f"{start.year}/{(start.year + 1) % 100:02}"


def year_of(site: Site, deadline: date) -> int:
    """The year that a deadline falls in. One on a year's first day closes the year before."""
    year = max(0, deadline.year - site.as_of.year - 2)
    while year_start(site, year + 1) < deadline:
        year += 1
    return year


def in_service(site: Site, option: Option, year: int) -> date:
    """When the work takes effect, if it is ordered at the start of that year."""
    return year_start(site, year) + timedelta(days=round((option.lead_months or 0) / 12 * DAYS_PER_YEAR))


def last_year_in_time(site: Site, option: Option, deadline: date) -> int:
    """The last year in which an order is served by the deadline. It is below 0 if even one placed today is not."""
    year = year_of(site, deadline)
    while in_service(site, option, year) > deadline:
        year -= 1
    return year


def price_in(site: Site, cost: float, year: int) -> float:
    """Today's price in the money of that year."""
    return cost * (1 + site.settings(PlanningSettings).inflation_percent / 100) ** year
