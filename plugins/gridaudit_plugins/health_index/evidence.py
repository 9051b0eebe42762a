"""The symptoms that bear on each asset's score."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import Any, cast

from gridaudit import Asset, Context, Default, Finding, Site, Symptom, Text

from .models import HealthSettings

# Readings this far from their limit scatter too widely to show wear.
_SOUND_HEADROOM = 0.8
_MENDED_BY = {"winding": ("drying", "overhaul"), "oil": ("drying", "oil_treatment", "overhaul")}


class Evidence:
    def __init__(self, context: Context) -> None:
        self._site = context.site
        self._today, self._settings = context.audit_date, context.site.settings(HealthSettings)
        self._treatments = len(context.site.tables.get("treatments", ()))
        self._symptoms: dict[str, list[Symptom]] = defaultdict(list)
        self._defaults: dict[str, list[Default]] = defaultdict(list)
        found = [(subject, symptom, ()) for subject, symptom in context.symptoms()]
        for subject, symptom, defaults in (*found, *self._of_insulation(context)):
            for name in (subject, *(owner.id for owner in context.site.owners(subject))):
                self._symptoms[name].append(symptom if name == subject else replace(symptom, of_part=True))
                self._defaults[name] += defaults

    def of(self, site: Site, asset: Asset) -> list[Symptom]:
        """On a what-if, less what its work has mended."""
        if asset.id not in self._symptoms or self.is_renewed(asset):
            return []
        added: Any = site.tables.get("treatments", ())[self._treatments :]
        done = {row.kind for row in added if row.asset == asset.id}
        return [
            symptom
            for symptom in self._symptoms[asset.id]
            if symptom.seen > (asset.last_restored or date.min) and done.isdisjoint(symptom.mended_by)
        ]

    def defaults(self, asset: Asset) -> list[Default]:
        return self._defaults.get(asset.id, [])

    def is_renewed(self, asset: Asset) -> bool:
        return asset.commissioned is not None and asset.commissioned >= self._today

    def _of_insulation(self, context: Context) -> Iterator[tuple[str, Symptom, tuple[Default, ...]]]:
        for finding in context.findings("insulation_forecast"):
            if (headroom := finding.number("headroom")) is not None and headroom <= _SOUND_HEADROOM:
                yield from self._of_reading(finding, str(finding.item))

    def _of_reading(self, finding: Finding, parameter: str) -> Iterator[tuple[str, Symptom, tuple[Default, ...]]]:
        settings, left = self._settings, finding.number("resource_coefficient")
        is_worn, is_spent = (
            left is not None and left < 1,
            finding.metrics["past_limit"] and finding.metrics["borne_out"],
        )
        if not (is_worn or is_spent):
            return
        family, known = parameter.partition("_")[0], self._site.parameters.get(parameter)
        label = Text(known.label) if known else parameter
        symptom = Symptom(
            Text("{parameter}, with {left:%} of its margin left", parameter=label, left=left or 0.0),
            cast(date, finding.metrics["last_date"]),
            factor=1 + (settings.spent_condition_factor - 1) * (1 - (1 if left is None else left)),
            least_score=settings.past_limit_score if is_spent else 0.5,
            mended_by=_MENDED_BY.get(family, ("overhaul",)),
            of_part=family == "bushing" and self._site.assets[finding.subject].table_name != "equipment",
        )
        names = [*(["spent_condition_factor"] if is_worn else []), *(["past_limit_score"] if is_spent else [])]
        yield finding.subject, symptom, settings.defaults(*names)
