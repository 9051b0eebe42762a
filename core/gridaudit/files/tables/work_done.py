"""What the table of work done changes in a site as it is read."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace

from gridaudit.base.problems import Problem
from gridaudit.base.text import Text
from gridaudit.base.word_lists import mentions
from gridaudit.files.content.work_columns import DESCRIBED
from gridaudit.files.loaded import LoadedSite
from gridaudit.files.source.answers import ANSWERS_FILE
from gridaudit.files.source.raw import RawSite
from gridaudit.files.values.cells import suggestion
from gridaudit.files.values.rows import set_aside
from gridaudit.site.changes import unit_cells
from gridaudit.site.columns import Row, swapped_by_id
from gridaudit.site.history import COMMISSIONING
from gridaudit.site.logs import Defect, WorkDone
from gridaudit.site.model import SITE
from gridaudit.site.price_words import is_beside_the_unit


def on_assets(rows: Sequence[Row], assets: Container[str], ids: Container[str]) -> Iterator[Row]:
    """An exported list also has jobs on the whole site, and jobs never done on units now gone. Neither is a fault."""
    for row in rows:
        if isinstance(row, WorkDone) and row.status == "open":
            row = row.model_copy(update={"date": None})  # so it is still to do
        if not isinstance(row, WorkDone) or row.asset in assets:
            yield row
        elif row.date and row.asset != SITE and row.asset not in ids:
            yield row  # to be reported as unknown


def with_kinds(site: LoadedSite, raw: RawSite) -> LoadedSite:
    """Gives each row of work the name of its kind. In an owner's own log, work that is not known mends nothing."""
    inferred = {(table.origin.file, table.origin.sheet) for table in raw.tables if table.is_inferred}
    inferred.discard((ANSWERS_FILE, WorkDone.table_name))  # there the user chose the kind from our list
    rows: list[Row] = []
    for row in site.rows(WorkDone):
        if row.work not in site.work_kinds and mentions("prices.not_done", re.split("[;.]", row.work)[0]):
            message = Text("By its words this work was not done, so it mends nothing.")
            raw.problems.append(row.problem("work", message, Text("If it was, name only the work."), warning=True))
        elif row.work not in site.work_kinds and any(map(is_beside_the_unit, row.work.split(DESCRIBED))):
            rows.append(row.model_copy(update={"work": "maintenance"}))
        elif row.origin and (row.origin.file, row.origin.sheet) in inferred:
            rows.append(row.model_copy(update={"work": _kind_in_a_log(site, row)}))
        elif kind := site.work_kinds.named_by(row.work):
            rows.append(row.model_copy(update={"work": kind}))
        else:
            fix = suggestion(row.work, site.work_kinds, Text("Use one of: {names}.", names=list(site.work_kinds)))
            raw.problems.append(set_aside(row.problem("work", Text("This is not one of the choices."), fix)))
    return replace(site, tables={**site.tables, WorkDone.table_name: tuple(rows)}) if site.rows(WorkDone) else site


def _kind_in_a_log(site: LoadedSite, row: WorkDone) -> str:
    """From its kind and its description. A replacement may be of any part, unless the register's year agrees."""
    kinds, asset = site.work_kinds, site.assets.get(row.asset)
    named = [kind for text in row.work.split(DESCRIBED) if (kind := kinds.named_by(text))]
    is_new = bool(asset and asset.commissioned and row.date and row.date.year == asset.commissioned.year)
    if is_new and mentions("cells.replacing", row.work):
        return "replace"
    named = ["repair" if kinds[kind].renews else kind for kind in named]
    is_a_check = bool(named) and not kinds.is_mending(named[0]) and named[0] != "maintenance"
    return named[0] if is_a_check else min(named, key=list(kinds).index, default="maintenance")


def with_replacements(site: LoadedSite, problems: list[Problem]) -> LoadedSite:
    """A replaced asset and its parts are commissioned on that day, and inherit no grade or counter."""
    renewed: dict[str, Row] = {}
    replaced = {row.asset for row in site.rows(WorkDone) if site.work_kinds[row.work].renews}
    for asset in (own for name in sorted(replaced) for own in (site.assets[name], *site.parts(name))):
        renewal = site.history(asset.id).renewal
        if renewal is None or renewal.kind == COMMISSIONING:
            continue
        # A register that has the new unit's year describes the new unit.
        stale = [] if asset.commissioned and asset.commissioned.year == renewal.day.year else unit_cells(asset)
        message = Text("The unit was replaced on {date}, so this is taken to be of the old one.", date=renewal.day)
        fix = Text("Empty the cell, or give the new unit's date as commissioned.")
        problems += [asset.problem(name, message, fix, warning=True) for name in stale]
        renewed[asset.id] = asset.model_copy(update={"commissioned": renewal.day, **dict.fromkeys(stale)})
    if not renewed:
        return site
    return replace(site, tables={name: swapped_by_id(rows, renewed) for name, rows in site.tables.items()})


def defect_warnings(site: LoadedSite) -> Iterator[Problem]:
    """Where a defect's own cells disagree, or only other work closes a critical one."""
    for history in site.histories(Defect):
        still_open = history.open_defects()
        for row in history.records(Defect, mended_too=True):
            if row.closed and row.date and row.closed < row.date:
                message = Text("This is before the defect was found, so it does not close it.")
                yield row.problem("closed", message, Text("Correct one of the dates."), warning=True)
            elif row.closed and row.status == "open" and row.closed <= site.as_of:
                message = Text("The status is open, so this date does not close the defect.")
                yield row.problem("closed", message, Text("Correct one of them."), warning=True)
            elif row.severity == "critical" and not (row.closed or row.status) and row not in still_open:
                message = Text("This critical defect is taken as mended, only because of later work on the asset.")
                yield row.problem("defect", message, Text("Give its closing date, or the status open."), warning=True)
