"""Gathering the plugins' options and the site's own."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from pydantic import ValidationError

from gridaudit.assessment.runner import Assessment, findings_alone
from gridaudit.base.actions import ACTIONS
from gridaudit.base.blame import blaming
from gridaudit.base.problems import PluginError, Problem, raise_on_errors, suggest
from gridaudit.base.text import Text
from gridaudit.contract.findings import Finding
from gridaudit.contract.options import OfferContext, Option, Study
from gridaudit.extension.registry import Registry
from gridaudit.files.loaded import LoadedSite
from gridaudit.files.source.raw import CellError
from gridaudit.files.values.cells import ColumnReader
from gridaudit.files.values.rows import describe_fault
from gridaudit.site.changes import Change, changed
from gridaudit.site.checks import check_site
from gridaudit.site.columns import columns_of
from gridaudit.site.logs import WorkDone
from gridaudit.site.model import SITE, Site
from gridaudit.site.parameters import Parameter
from gridaudit.site.planning import OwnChange, OwnOption
from gridaudit.site.settings import ReadingSettings


class SiteOffers(OfferContext):
    def __init__(self, assessment: Assessment, wanted: frozenset[str] | None) -> None:
        self.site, self.wanted = assessment.site, wanted
        self._assessment, self.asked = assessment, set[str]()

    def findings(self, assessor: str) -> list[Finding]:
        self.asked.add(assessor)
        findings = self._assessment.by_assessor.get(assessor, ())
        return [finding for finding in findings if self.wanted is None or finding.subject in self.wanted]

    def findings_after(self, assessor: str, changes: Iterable[Change]) -> list[Finding]:
        return findings_alone(self._assessment, assessor, changed(self._assessment.site, changes, self.site.as_of))


def gather(assessment: Assessment, wanted: frozenset[str] | None) -> tuple[list[Option], list[Study]]:
    context, site = SiteOffers(assessment, wanted), assessment.site
    of_the_site, offered = own_options(context), list[Option | Study]()
    for plugin, offer in assessment.site.registry.offers:
        with blaming(plugin, "fails to offer options"):
            context.asked.clear()
            items = list(offer(context))
            scope = _scope_of(assessment.site.registry, plugin, context.asked)
            offered += [
                item if isinstance(item, Study) else _scoped(_checked(item, site), site, scope) for item in items
            ]
        counts = Counter(
            option.id for option in (*of_the_site, *offered) if isinstance(option, Option) and not option.fallback
        )
        if twice := [name for name, count in counts.items() if count > 1]:
            raise PluginError(f"The plugin {plugin} offers the option {twice[0]}, whose id is taken.")
    quoted = {(option.subject, option.action) for option in of_the_site}
    options = of_the_site + [
        o for o in offered if isinstance(o, Option) and not (o.assumed_price and (o.subject, o.action) in quoted)
    ]
    covered = {(option.subject, option.action) for option in options if not option.fallback}
    options = [o for o in options if not (o.fallback and (o.subject, o.action) in covered)]
    if twice := [name for name, count in Counter(option.id for option in options).items() if count > 1]:
        raise PluginError(f"Two options have the id {twice[0]}.")
    kept = [with_quote(assessment.site, option) for option in options if wanted is None or option.subject in wanted]
    return sorted(kept, key=lambda option: option.id), [study for study in offered if isinstance(study, Study)]


def with_quote(site: LoadedSite, option: Option) -> Option:
    """The option at the price that the user gave for that very job, if they gave one."""
    if (cost := site.quotes.get(option.id)) is None:
        return option
    return replace(option, cost=cost, assumed_price=False, priced_by=Text("given on the page"))


def _scope_of(registry: Registry, plugin: str, asked: set[str]) -> tuple[str, ...]:
    """The names of all that a user's plugin judges or reads. Empty for a built-in one, or one that only prices work."""
    assessors = [item.name for owner, item in registry.added["register_assessors"] if owner == plugin]
    if not assessors or any(found.name == plugin and found.is_built_in for found in registry.plugins):
        return ()
    models = (item for owner, item in registry.added["register_models"] if owner == plugin)
    names = (item.name if isinstance(item, Parameter) else getattr(item, "table_name", None) for item in models)
    return tuple(sorted({*assessors, *asked, *filter(None, names)}))


def _scoped(option: Option, site: Site, scope: tuple[str, ...]) -> Option:
    """The option, with its plain "repair" limited to what its plugin found: new earth rods do not mend an arc."""

    def is_vague(change: Change) -> bool:
        kind = site.work_kinds.get(str(change.cells.get("work"))) if change.table == WorkDone.table_name else None
        return kind is not None and kind.is_vague and issubclass(site.schema.tables[WorkDone.table_name], WorkDone)

    if not scope or not any(map(is_vague, option.changes)):
        return option
    changes = [
        replace(change, cells={"mends": scope, **change.cells}) if is_vague(change) else change
        for change in option.changes
    ]
    return replace(option, changes=changes)


def _checked(option: Option, site: Site) -> Option:
    if option.action not in ACTIONS:
        raise ValueError(f"{option.id} has the action {option.action}. {suggest(option.action, ACTIONS)}")
    if option.cost is not None and not 0 <= option.cost < math.inf:
        raise ValueError(f"{option.id} costs {option.cost}")
    if not (0 <= (option.lead_months or 0) <= 240 and 0 <= (option.outage_hours or 0) < math.inf):
        raise ValueError(f"{option.id} has an impossible lead time or outage")
    for name in (option.subject, *(change.id for change in option.changes if not change.table)):
        if name != SITE and name not in site.by_id:
            raise ValueError(f"{option.id} names {name}, which is not an id of this site")
    for change in option.changes:
        columns = columns_of(site.schema.tables[change.table] if change.table else type(site.by_id[change.id or ""]))
        if unknown := [name for name in change.cells if name not in columns]:
            raise ValueError(f"{option.id} changes the unknown column {unknown[0]}. {suggest(unknown[0], columns)}")
    return replace(option, title=Text(option.title)) if isinstance(option.title, str) else option


def own_options(context: OfferContext) -> list[Option]:
    """The options in the site's own table. Raises `InputError` unless each of them leaves a valid site."""
    site, options = context.site, []
    problems: list[Problem] = []
    rows = defaultdict(list)
    for row in site.rows(OwnChange):
        rows[row.option].append(row)
    subjects = [*site.by_id, SITE]
    for given in site.rows(OwnOption):
        changes: list[Change] = []
        if given.asset and given.action == "replace":
            changes += context.renewal(site.assets[given.asset], type=given.new_type)
        elif given.asset and given.new_type:
            changes.append(Change(given.asset, {"type": given.new_type}))
        before = len(problems)
        changes += _changes(site, rows[given.id], problems)
        if len(problems) == before:
            problems += _faults_of(site, given, changes)
        options.append(
            Option(
                given.id,
                given.asset or SITE,
                given.action,
                given.name or given.id,
                given.cost,
                changes,
                bears_on=subjects,
                **context.terms(given),
            )
        )
    raise_on_errors(problems)
    return options


def _changes(site: Site, rows: list[OwnChange], problems: list[Problem]) -> list[Change]:
    tables = site.schema.tables
    new_tables = {row.asset: row.table for row in rows if row.table}
    cells: dict[str, dict[str, Any]] = defaultdict(dict)
    for row in rows:
        existing, table = site.by_id.get(row.asset), new_tables.get(row.asset)
        if (existing is None) == (table is None):
            problems.append(
                row.problem(
                    "asset", "This id is taken." if existing else "Unknown id.", "Give a table only for a new row."
                )
            )
        elif table and table not in tables:
            problems.append(row.problem("table", "Unknown table.", suggest(table, tables)))
        elif row.column_name not in (specs := columns_of(type(existing) if existing else tables[table or ""])):
            problems.append(row.problem("column_name", "Unknown column.", suggest(row.column_name, specs)))
        else:
            try:
                reader = ColumnReader(specs[row.column_name], reading=site.settings(ReadingSettings))
                cells[row.asset][row.column_name] = reader.read(row.value) if row.value else None
            except CellError as error:
                problems.append(row.problem("value", error.message, error.fix))
    return [Change(name, new_cells, new_tables.get(name)) for name, new_cells in cells.items()]


def _faults_of(site: Site, option: OwnOption, changes: list[Change]) -> Iterator[Problem]:
    try:
        faults = [fault for fault in check_site(changed(site, changes, site.as_of), {}) if not fault.warning]
    except ValidationError as error:
        faults = [describe_fault(fault, None) for fault in error.errors()]
    for fault in faults:
        yield option.problem("id", f"After this option the site is not valid: {fault}", "Correct its option_changes.")
