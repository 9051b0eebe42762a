"""When an asset's condition was last surveyed, and when that is next due."""

from __future__ import annotations

from datetime import date, timedelta

from gridaudit import Asset, Settings, Site, column


class AgeSettings(Settings):
    section = "age_risk"

    survey_interval_years: float = column(
        "Time between condition surveys past service life", 4.0, unit="years", gt=0, le=30, trust="placeholder"
    )


def next_survey(site: Site, asset: Asset) -> date | None:
    """None if none is recorded. An overhaul opens the unit and its parts, so it counts as their survey."""
    last = site.history(asset.id).last_done("survey")
    return last.day + timedelta(days=round(365.25 * site.settings(AgeSettings).survey_interval_years)) if last else None
