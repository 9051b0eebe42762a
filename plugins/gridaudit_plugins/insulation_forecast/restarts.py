"""When work last restarted a history."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from gridaudit import Asset, Site

from .models import Treatment, restarts


class Restarts:
    def __init__(self, site: Site) -> None:
        self._site = site
        self._treatments: dict[str, list[Treatment]] = defaultdict(list)
        for treatment in site.rows(Treatment):
            if treatment.date <= site.as_of:
                self._treatments[treatment.asset].append(treatment)

    def latest(self, family: Sequence[Asset], parameter: str, remedy: str) -> date | None:
        """`family` is the asset and then its owners, whose work includes it. A repair is of the asset alone."""
        kinds = ["replace", *(kind for kind in ("drying", "oil_treatment", "overhaul") if restarts(kind, parameter))]
        days = [self._site.last_done(whole.id, *kinds) for whole in family]
        days += [row.date for whole in family for row in self._treatments[whole.id] if row.restarts(parameter)]
        if remedy in ("repair", "replace_part"):
            days.append(self._site.last_done(family[0].id, "repair"))
        return max(filter(None, days), default=None)
