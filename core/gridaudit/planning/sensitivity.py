"""How sure: which conclusions hold while the uncertain inputs vary over their ranges."""

from __future__ import annotations

import random
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TypeVar

from pydantic import BaseModel

from gridaudit.advice.certainty import Claim, Range, Sensitivity, Verdict
from gridaudit.advice.review import Review, best_appraisal, review
from gridaudit.base.problems import raise_on_errors, suggest
from gridaudit.files.loaded import LoadedSite
from gridaudit.planning.schedule import Schedule, schedule
from gridaudit.site.columns import ColumnSpec, columns_of
from gridaudit.site.planning import PlanningSettings, Uncertainty

_M = TypeVar("_M", bound=BaseModel)


def sensitivity(audit: Review, made: Schedule | None = None) -> Sensitivity:
    """Which of an audit's or a plan's conclusions hold when its uncertain inputs are varied.

    Each input alone at both ends of its range, then all together in seeded, log-uniform trials.
    """

    def claims_with(factors: Mapping[str, float]) -> set[Claim]:
        other = review(audit.rule_book, _scaled_site(audit.site, factors))
        return set(_claims(other, schedule(other, made.budget) if made else None))

    idle = tuple(f"{name}." for name, findings in audit.assessment.by_assessor.items() if not findings)
    settings = audit.site.settings(PlanningSettings)
    ranges = [varied for varied in ranges_of(audit.site) if not varied.name.startswith(idle)]
    ends = [
        (varied, factor, claims_with({varied.name: factor}))
        for varied in ranges
        for factor in (varied.low, varied.high)
        if factor != 1
    ]
    rng = random.Random(settings.seed)
    # Each range is cut into as many slices as there are trials, and each slice is used once.
    count = settings.samples if ranges else 0
    slices = {varied.name: rng.sample(range(count), count) for varied in ranges}
    trials = [
        claims_with(
            {
                varied.name: varied.low
                * (varied.high / varied.low) ** ((slices[varied.name][n] + rng.random()) / count)
                for varied in ranges
            }
        )
        for n in range(count)
    ]
    verdicts = [
        Verdict(
            claim,
            sum(claim in trial for trial in trials) / len(trials) if trials else None,
            [(varied, factor) for varied, factor, held in ends if claim not in held],
        )
        for claim in dict.fromkeys(_claims(audit, made))
    ]
    return Sensitivity(ranges, len(trials), settings.seed, verdicts)


def ranges_of(site: LoadedSite) -> list[Range]:
    """The inputs that the site gives or relies on. Raises `InputError` for an unknown one in `uncertainties`."""
    known: dict[str, ColumnSpec] = {}
    in_use = set()
    for table, model in site.schema.tables.items():
        specs = {name: spec for name, spec in columns_of(model).items() if spec.kind == "number"}
        known = specs | known
        in_use |= {name for name in specs if any(getattr(row, name) for row in site.tables[table])}
    for section, settings in site.sections.items():
        specs = {
            f"{section}.{name}": spec for name, spec in columns_of(type(settings)).items() if spec.kind == "number"
        }
        known |= specs
        in_use |= {name for name, spec in specs.items() if getattr(settings, spec.name)}
    given = site.rows(Uncertainty)
    raise_on_errors(
        row.problem("input", "Unknown input.", suggest(row.input, known, "Name a numeric column or setting."))
        for row in given
        if row.input not in known
    )
    spreads = {name: spec.spread for name, spec in known.items() if spec.spread}
    spreads |= {row.input: (row.low_factor, row.high_factor) for row in given}
    return [
        Range(name, known[name].label, *spreads[name])
        for name in sorted(spreads.keys() & in_use)
        if spreads[name] != (1, 1)
    ]


def _claims(audit: Review, made: Schedule | None) -> Iterator[Claim]:
    for item in audit.recommendations:
        yield Claim("advised", item.subject, item.action)
        if best := best_appraisal(audit, item):
            yield Claim("pays" if best.pays else "does_not_pay", item.subject, item.action)
    for work in made.work if made else ():
        yield Claim("planned", work.option.subject, work.option.action)


def _scaled_site(site: LoadedSite, factors: Mapping[str, float]) -> LoadedSite:
    tables = {name: tuple(_scaled(row, factors) for row in rows) for name, rows in site.tables.items()}
    sections = {name: _scaled(settings, factors, f"{name}.") for name, settings in site.sections.items()}
    return replace(site, tables=tables, sections=sections)


def _scaled(model: _M, factors: Mapping[str, float], prefix: str = "") -> _M:
    cells = {}
    for key, factor in factors.items():
        if key.startswith(prefix) and isinstance(value := model.__dict__.get(name := key.removeprefix(prefix)), float):
            limits = [bound.le for bound in type(model).model_fields[name].metadata if hasattr(bound, "le")]
            cells[name] = min([value * factor, *limits])
    return model.model_copy(update=cells) if cells else model
