"""The names that a rule may use, with their types."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date

from gridaudit.extension.registry import Registry
from gridaudit.site.assets import AssetType
from gridaudit.site.columns import columns_of
from gridaudit.site.model import SITE, Site

TYPES: dict[str, type] = {"number": float, "integer": float, "text": str, "flag": bool, "date": date}


@dataclass(frozen=True, slots=True)
class Term:
    """The type, label and unit of a name in a condition. `choices` are the only values that a limited text can take."""

    type: type
    label: str = ""
    unit: str = ""
    choices: tuple[str, ...] = ()


def vocabulary(registry: Registry, thresholds: Iterable[str], facts: Iterable[str]) -> Mapping[str, Term]:
    tables = subject_tables(registry)
    terms = {
        "item": Term(str, "The item of an `each` rule"),
        "site.currency": Term(str, "Currency"),
        "site.as_of": Term(date, "Audit date"),
        "asset.table": Term(str, "The subject's table", choices=tuple(tables)),
        "asset.expected_loss": Term(float, "Expected loss from all causes", "money/year"),
    }
    for table in tables[:-1]:
        for spec in columns_of(registry.schema.tables[table]).values():
            kind = "integer" if spec.choices and isinstance(spec.choices[0], int) else spec.kind
            if kind in ("ids", "numbers"):
                continue
            choices = tuple(map(str, spec.choices)) if kind == "choice" else ()
            earlier = terms.get(f"asset.{spec.name}")
            if earlier:
                choices = earlier.choices + choices if earlier.choices and choices else ()
            terms[f"asset.{spec.name}"] = Term(TYPES.get(kind, str), spec.label, spec.unit, choices)
    metrics = {f"{name}.{m.name}": m for name, assessor in registry.assessors.items() for m in assessor.metrics}
    for name, metric in {**metrics, **registry.lacking}.items():
        words = dict.fromkeys([*metric.words, *registry.replaced_words.get(name, ())]) if metric.words else ()
        terms[name] = Term(metric.type, metric.label, metric.unit, tuple(words))
    terms.update({f"threshold.{name}": Term(float) for name in thresholds})
    terms.update({f"fact.{name}": Term(bool) for name in facts})
    return terms


def extra_columns(site: Site) -> dict[str, type]:
    """The site's own columns. One that holds different kinds of value in different tables counts as text."""
    kinds: dict[str, type] = {}
    for row in site.by_id.values():
        for name, value in (row.extra or {}).items():
            kinds[name] = type(value) if kinds.get(name, type(value)) is type(value) else str
    return kinds


def subject_tables(registry: Registry) -> list[str]:
    """What `applies_to` may name: the tables with ids, and last the site itself."""
    models = registry.schema.tables
    return [
        *(name for name, model in models.items() if "id" in columns_of(model) and name != AssetType.table_name),
        SITE,
    ]
