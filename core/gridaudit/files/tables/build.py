"""A `RawSite` to a checked `Site`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import cast

from gridaudit.base.alarms import Alarm
from gridaudit.base.problems import InputError, Origin, Problem, raise_on_errors, suggest
from gridaudit.base.text import currency_code, worded
from gridaudit.base.usage import Usage
from gridaudit.extension.registry import Registry
from gridaudit.files.content.roster import Roster
from gridaudit.files.headings.names import Headings
from gridaudit.files.loaded import LoadedSite, Reread
from gridaudit.files.source.logo import UnusableLogo, printable_logo
from gridaudit.files.source.raw import RawSite
from gridaudit.files.tables.answered import answered_tables, with_answers
from gridaudit.files.tables.asset_names import settle_names
from gridaudit.files.tables.circuit_results import account_for_results, add_circuit_results
from gridaudit.files.tables.circuits import expand_circuits
from gridaudit.files.tables.currencies import keep_one_currency
from gridaudit.files.tables.doubted_rows import misdated, of_unread
from gridaudit.files.tables.feeders.from_branches import branches_as_feeders
from gridaudit.files.tables.forgiving import with_one_date_order, without_faults
from gridaudit.files.tables.histories import usable_readings
from gridaudit.files.tables.long_tables import as_long_tables
from gridaudit.files.tables.own_parameters import limits_under_own_headings, unjudged_warning
from gridaudit.files.tables.priced_assets import with_replacement_costs
from gridaudit.files.tables.register import Register
from gridaudit.files.tables.work_done import defect_warnings, on_assets, with_kinds, with_replacements
from gridaudit.files.values.rows import TableReader, read_settings
from gridaudit.site.assets import Asset, Measurement, RowFilter
from gridaudit.site.circuits import Circuit
from gridaudit.site.columns import Row, Settings, with_ids
from gridaudit.site.feeders import Feeder
from gridaudit.site.logs import WorkDone
from gridaudit.site.prices import price_list
from gridaudit.site.settings import FORMAT_VERSION, Heading, ReadingSettings, ReportSettings


def build_site(raw: RawSite, registry: Registry, headings: Headings, reread: Reread | None = None) -> LoadedSite:
    """Raises `InputError` with every problem that the site has."""
    problems, models = raw.problems, registry.schema.tables
    problems += registry.warnings
    given = raw.sections.get(ReadingSettings.section)
    reading = (given and read_settings(ReadingSettings, given, [])) or ReadingSettings()
    heading = read_settings(Heading, raw.heading, problems, reading) or Heading()
    if raw.options.as_of:
        heading = heading.model_copy(update={"as_of": raw.options.as_of})
    if heading.format > FORMAT_VERSION:
        message = worded("This gridaudit reads formats up to {format_version}.", format_version=FORMAT_VERSION)
        raise InputError([Problem(message, raw.heading.origin, "format", heading.format, "Upgrade gridaudit.")])
    if absent := set(heading.requires or ()) - {plugin.name for plugin in registry.plugins}:
        fix = "Install it, or name its file with --plugin."
        raise InputError(
            Problem("The site needs this plugin.", raw.heading.origin, "requires", name, fix) for name in sorted(absent)
        )
    sections = _read_sections(raw, registry, reading, problems)
    _read_named_files(raw, heading, cast(ReportSettings, sections[ReportSettings.section]), problems)

    currency = keep_one_currency(raw, headings, currency_code(heading.currency))
    if currency and not heading.currency:
        heading = heading.model_copy(update={"currency": currency})
    reader, as_of = TableReader(problems, reading, currency), heading.as_of or date.today()
    tables = (table for table in raw.tables if models[table.name] is RowFilter)
    filters = [cast(RowFilter, row) for table in tables for row in reader.read(RowFilter, table)]
    raw.tables += answered_tables(raw, dict(models))
    branches_as_feeders(raw, headings)
    settle_names(raw, headings)
    register = Register(raw, registry.schema, headings, as_of)
    register.prepare(filters)
    results = add_circuit_results(raw, headings, as_of)
    with_one_date_order(raw.tables)
    raw.usage += _unused_in_documents(raw, headings)
    account_for_results(raw, results)
    rows: dict[str, list[Row]] = {name: [] for name in models}
    long = [part for table in raw.tables for part in as_long_tables(table, headings, raw, as_of)]
    limits_under_own_headings(long, headings, problems)
    for name, model in models.items():
        for table in (table for table in long if table.name == name):
            rows[name] += reader.read(model, table)
    guessed = {name for table in raw.tables if table.name == Circuit.table_name for name in table.recognised}
    for table in expand_circuits(rows, problems, reader.rejected, reading, guessed):
        rows[table.name] += reader.read(models[table.name], table)
    rows[Circuit.table_name] = []
    if not raw.whole:
        raise_on_errors(problems)
    known = {row_id: row.table_name for row_id, row in with_ids(rows.values())}
    assets = {row_id for row_id, table in known.items() if issubclass(models[table], Asset)}
    rows[WorkDone.table_name] = list(on_assets(rows[WorkDone.table_name], assets, known))
    for name in (name for name, model in models.items() if model.readings):
        rows[name] = list(
            usable_readings(rows[name], known | reader.rejected, registry.schema, problems, reader.unread)
        )

    site = LoadedSite(
        name=heading.name or raw.default_name,
        as_of=as_of,
        currency=currency,
        description=heading.description,
        tables={name: tuple(table) for name, table in rows.items()},
        sections=sections,
        registry=registry,
        heading=heading,
        folder=raw.folder,
        taken_names=frozenset(headings.taken_names),
        options=raw.options,
        reread=reread,
        schema=registry.schema,
        inputs=raw.folder.inputs,
        usage=tuple(dict.fromkeys(raw.usage)),
    )
    site = without_faults(with_kinds(site, raw), raw, reader.rejected)
    raise_on_errors(problems)
    if site.rows(Feeder) and not raw.options.keep_every_row:
        from gridaudit.files.tables.feeders.scheme import with_scheme  # it brings in networkx

        site = with_scheme(site, Roster(own for own in raw.tables if issubclass(models[own.name], Asset)), problems)
    site = with_answers(site, raw)
    problems += price_list(site).unused()
    site = site if raw.options.keep_every_row else with_replacement_costs(with_replacements(site, problems))
    (dated_wrongly, doubted), (unread, alarms) = misdated(site), of_unread(site, reader.unread)
    problems += [*dated_wrongly, *defect_warnings(site), *unjudged_warning(site, Origin(raw.heading.origin.file))]
    return replace(
        site,
        warnings=raise_on_errors(problems),
        alarms=(*map(Alarm.of, raise_on_errors(raw.alarms)), *alarms),
        doubted=(*doubted, *unread, *register.doubted.values()),
    )


def _unused_in_documents(raw: RawSite, headings: Headings) -> Iterator[Usage]:
    """A sheet's columns were accounted for as it was read."""
    for table in (table for table in raw.tables if table.reading is None and table.name != Measurement.table_name):
        known = {*headings.columns(table.name), *table.recognised}
        for name in dict.fromkeys(name for row in table.rows for name in row.cells if name not in known):
            yield Usage(
                "column",
                Origin(table.origin.file, sheet=table.name),
                name,
                table.name,
                guess=headings.guess(table.name, name, known),
            )


def _read_named_files(raw: RawSite, heading: Heading, look: ReportSettings, problems: list[Problem]) -> None:
    for name in filter(None, (look.logo, look.template, *(heading.rules or ()))):
        try:
            content = raw.folder.read(name, raw.heading.origin)
            if name == look.logo:
                printable_logo(content)
        except InputError as error:
            problems += error.problems
        except UnusableLogo as error:
            problems.append(Problem(str(error), Origin(name), fix=error.fix))


def _read_sections(
    raw: RawSite, registry: Registry, reading: ReadingSettings, problems: list[Problem]
) -> dict[str, Settings]:
    models = registry.schema.settings
    sections = {name: model() for name, model in models.items()}
    for name, values in raw.sections.items():
        if name in models:
            sections[name] = read_settings(models[name], values, problems, reading) or sections[name]
        else:
            problems.append(Problem("Unknown section of settings.", values.origin, name, fix=suggest(name, models)))
    return sections
