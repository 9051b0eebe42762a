"""The symptoms that bear on each asset's score."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import cast

from gridaudit import Asset, Context, Default, Finding, Site, Symptom, Text

from .models import HealthColumns, HealthSettings, InspectionColumns

# Readings this far from their limit scatter too widely to show wear.
_SOUND_HEADROOM = 0.8
# Each grade's factor and least score, after CNAIM's tables of observed condition.
_GRADES = {1: (0.9, 0.5), 2: (1.0, 0.5), 3: (1.2, 3.0), 4: (1.4, 5.5), 5: (1.4, 8.0)}
_RECENT_YEARS = 5
_SOUND_FACTOR = 1.25
_DOUBTFUL_CHANCE = 0.25
_INSPECTION_COLUMNS = ("condition_factor", "inspection_grade", "least_health_score", "most_health_score")


class Evidence:
    def __init__(self, context: Context) -> None:
        self._site = context.site
        self._today, self._settings = context.audit_date, context.site.settings(HealthSettings)
        self.tested: dict[str, date] = {}
        self._in_doubt: set[str] = set()
        self._symptoms: dict[str, list[tuple[str, Symptom]]] = defaultdict(list)
        self._defaults: dict[str, list[Default]] = defaultdict(list)
        found = [(subject, symptom, ()) for subject, symptom in context.symptoms() if subject in self._site.assets]
        self._oil_scored = {subject for subject, symptom, _ in found if symptom.group == "oil"}
        for subject, symptom, defaults in (*found, *self._of_insulation(context)):
            if symptom.group != "observed":
                self.tested[subject] = max(symptom.seen, self.tested.get(subject, date.min))
            for name in (subject, *(owner.id for owner in context.site.owners(subject))):
                self._symptoms[name].append((subject, symptom if name == subject else replace(symptom, of_part=True)))
                self._defaults[name] += defaults

    def of(self, site: Site, asset: Asset) -> list[Symptom]:
        """On a what-if, less what its work has mended."""
        if asset.id not in self._symptoms and not any(map(vars(asset).get, _INSPECTION_COLUMNS)):
            return []
        found = [
            symptom
            for subject, symptom in self._symptoms.get(asset.id, ())
            if site is self._site or (not self.is_renewed(asset) and site.history(subject).counts(symptom))
        ]
        return [*found, *self._inspected(asset)]

    def is_sound(self, asset: Asset, factor: float) -> bool | None:
        """Whether recent tests found nothing wrong. None if there are none."""
        if (self._today - self.tested.get(asset.id, date.min)).days > _RECENT_YEARS * 365.25:
            return None
        return asset.id not in self._in_doubt and factor < _SOUND_FACTOR

    def _inspected(self, asset: Asset) -> Iterator[Symptom]:
        given = asset.columns(InspectionColumns)
        if factor := asset.columns(HealthColumns).condition_factor:
            yield Symptom(Text("Condition factor given"), self._today, factor=factor, group="observed")
        if given.inspection_grade:
            factor, least = _GRADES[given.inspection_grade]
            label = Text("Inspection grade {grade}", grade=given.inspection_grade)
            yield Symptom(label, self._today, factor=factor, least_score=least, group="observed")
        if given.least_health_score or given.most_health_score:
            least, most = given.least_health_score or 0.5, given.most_health_score or 10.0
            yield Symptom(Text("Limits given"), self._today, least_score=least, most_score=most, group="observed")

    def defaults(self, asset: Asset) -> list[Default]:
        return self._defaults.get(asset.id, [])

    def is_renewed(self, asset: Asset) -> bool:
        return asset.commissioned is not None and asset.commissioned >= self._today

    def _of_insulation(self, context: Context) -> Iterator[tuple[str, Symptom, tuple[Default, ...]]]:
        for finding in context.findings("insulation_forecast"):
            if (headroom := finding.number("headroom")) is None:
                continue
            day = cast(date, finding.metrics["last_date"])
            self.tested[finding.subject] = max(day, self.tested.get(finding.subject, day))
            if finding.metrics["past_limit"] or (finding.number("p_past_limit_next_year") or 0) >= _DOUBTFUL_CHANCE:
                self._in_doubt.add(finding.subject)
            is_in_oil_score = finding.subject in self._oil_scored and str(finding.item).startswith("oil_")
            if headroom <= _SOUND_HEADROOM and not is_in_oil_score:
                yield from self._of_reading(finding, str(finding.item))

    def _of_reading(self, finding: Finding, parameter: str) -> Iterator[tuple[str, Symptom, tuple[Default, ...]]]:
        settings, left = self._settings, finding.number("resource_coefficient")
        is_worn, is_spent = (
            left is not None and left < 1,
            finding.metrics["past_limit"] and finding.metrics["borne_out"],
        )
        if not (is_worn or is_spent):
            return
        remedy, known = str(finding.metrics.get("remedy")), self._site.parameters.get(parameter)
        label = Text(known.label) if known else parameter
        symptom = Symptom(
            Text("{parameter}, with {left:%} of its margin left", parameter=label, left=left or 0.0),
            cast(date, finding.metrics["last_date"]),
            factor=1 + (settings.spent_condition_factor - 1) * (1 - (1 if left is None else left)),
            least_score=settings.past_limit_score if is_spent else 0.5,
            mended_by=() if remedy == "replace" else self._site.kinds_mending(parameter),
            of_part=remedy == "replace_part",
            found_by=finding.assessor,
        )
        names = [*(["spent_condition_factor"] if is_worn else []), *(["past_limit_score"] if is_spent else [])]
        yield finding.subject, symptom, settings.defaults(*names)
