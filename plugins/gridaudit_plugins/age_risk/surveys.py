"""When an asset's condition was last surveyed, and when that is next due."""

from __future__ import annotations

from datetime import date, timedelta

from gridaudit import Asset, Settings, Site, column


class AgeSettings(Settings):
    section = "age_risk"

    survey_interval_years: float = column(
        "Time between condition surveys past service life", 4.0, unit="years", gt=0, le=30, trust="placeholder"
    )


class Surveys:
    def __init__(self, site: Site) -> None:
        self._site, self.settings = site, site.settings(AgeSettings)
        self._overhauls: dict[str, date] = {}
        # Another plugin's table, which may be off. An overhaul of some parameters only is not of the whole unit.
        for row in map(vars, site.tables.get("treatments", ())):
            day = row.get("date")
            if row.get("kind") == "overhaul" and not row.get("parameters") and day and day <= site.as_of:
                self._overhauls[row["asset"]] = max(day, self._overhauls.get(row["asset"], day))

    def next_due(self, asset: Asset) -> date | None:
        """None if none is recorded. An overhaul opens the unit and its parts, so it counts as their survey."""
        days = [self._site.last_done(asset.id, "survey")]
        for whole in (asset, *self._site.owners(asset.id)):
            days += [self._site.last_done(whole.id, "overhaul"), self._overhauls.get(whole.id)]
        last = max(filter(None, days), default=None)
        return last + timedelta(days=round(365.25 * self.settings.survey_interval_years)) if last else None
