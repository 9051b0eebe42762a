"""A `RawSite` to a checked `Site`."""

from __future__ import annotations

from dataclasses import replace
from datetime import date

from gridaudit.problems import InputError, Problem, raise_on_errors, suggest
from gridaudit.readers.raw import RawSite
from gridaudit.readers.rows import TableReader, read_settings
from gridaudit.registry import Registry
from gridaudit.site.checks import check_site
from gridaudit.site.columns import Row, Settings
from gridaudit.site.model import Site
from gridaudit.site.settings import FORMAT_VERSION, Heading


def build_site(raw: RawSite, registry: Registry) -> Site:
    """Raises `InputError` with every problem that the site has."""
    problems = list(raw.problems)
    heading = read_settings(Heading, raw.heading, problems) or Heading()
    if heading.format > FORMAT_VERSION:
        message = f"This gridaudit reads formats up to {FORMAT_VERSION}."
        raise InputError([Problem(message, raw.heading.origin, "format", heading.format, "Upgrade gridaudit.")])
    sections = _read_sections(raw, registry, problems)
    reader = TableReader(problems)
    tables: dict[str, tuple[Row, ...]] = {
        name: tuple(row for table in raw.tables if table.name == name for row in reader.read(model, table))
        for name, model in registry.schema.tables.items()
    }
    site = Site(
        name=heading.name or raw.default_name,
        as_of=heading.as_of or date.today(),
        currency=heading.currency,
        description=heading.description,
        tables=tables,
        sections=sections,
        registry=registry,
        inputs=raw.inputs,
    )
    problems += check_site(site, reader.rejected)
    return replace(site, warnings=raise_on_errors(problems))


def _read_sections(raw: RawSite, registry: Registry, problems: list[Problem]) -> dict[str, Settings]:
    models = registry.schema.settings
    sections = {name: model() for name, model in models.items()}
    for name, values in raw.sections.items():
        if name in models:
            sections[name] = read_settings(models[name], values, problems) or sections[name]
        else:
            problems.append(Problem("Unknown section of settings.", values.origin, name, fix=suggest(name, models)))
    return sections
