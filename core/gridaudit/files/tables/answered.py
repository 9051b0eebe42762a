"""Laying the page's answers over a site. One that no longer fits is left out with a warning, and stops nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Literal, TypeVar, cast

from pydantic import ValidationError

from gridaudit.base.problems import Problem
from gridaudit.base.text import Text
from gridaudit.files.loaded import LoadedSite
from gridaudit.files.source.answers import Answer
from gridaudit.files.source.raw import CellError, RawRow, RawSite, RawTable
from gridaudit.files.values.cells import ColumnReader
from gridaudit.files.values.rows import TableReader, describe_fault, row_not_read
from gridaudit.site.assets import Measurement, ReadingColumns
from gridaudit.site.changes import Change, changed
from gridaudit.site.columns import Row, column, columns_of
from gridaudit.site.flow_columns import AssumedColumns
from gridaudit.site.logs import Defect, WorkDone
from gridaudit.site.planning import PlanDecision
from gridaudit.site.settings import ReadingSettings

_R = TypeVar("_R", bound=Row)
_AS_WRITTEN = ReadingSettings(decimal_mark="point")


class _Correction(Row):
    table_name = "corrections"

    asset: str = column("Asset", ...)
    column_name: str = column("Column", ...)
    value: str = column("Value", ...)


class _Limit(Row):
    table_name = "limits"

    heading: str = column("Your heading", ...)
    asset: str | None = column("Asset")
    side: Literal["most", "least"] = column("Kind of limit", ...)
    limit: float = column("Limit", ...)


class _Quoted(Row):
    table_name = "quotes"

    option: str = column("Option", ...)
    cost: float = column("Cost", ..., unit="money", ge=0)


class _Closing(Row):
    table_name = "closed_defects"

    asset: str = column("Asset", ...)
    defect: str = column("Defect", ...)
    found: date | None = column("Date found")
    closed: date = column("Date closed", ...)


def answered_tables(raw: RawSite, models: dict[str, type[Row]]) -> Iterator[RawTable]:
    """The answers that are rows of the site's own tables."""
    for model in (WorkDone, PlanDecision):
        if raw.answers.get(model.table_name) and issubclass(models.get(model.table_name, Row), model):
            yield _table(raw, model)


def with_answers(site: LoadedSite, raw: RawSite) -> LoadedSite:
    """The site with its defects closed, its readings limited, its cells corrected and its jobs priced, as answered."""
    if not raw.answers:
        return site
    site = _with_rows(site, Defect, partial(_closed, closings=_rows(raw, _Closing)))
    if limits := _rows(raw, _Limit):
        site = _with_rows(site, Measurement, partial(_limited, limits=limits))
    for correction in _rows(raw, _Correction):
        site = _corrected(site, correction, raw.problems)
    quotes = {row.option: row.cost for row in _rows(raw, _Quoted)}
    return replace(site, quotes=quotes)


def _table(raw: RawSite, model: type[Row]) -> RawTable:
    answers, specs = raw.answers.get(model.table_name, ()), columns_of(model)

    def cells(answer: Answer) -> dict[str, object]:
        named = {"column_name" if name == "column" else name: cell for name, cell in answer.items()}
        return {name: cell for name, cell in named.items() if name in specs}

    origin = replace(Answer.origin, sheet=model.table_name)
    rows = [RawRow(cells(answer), answer.origin) for answer in answers]
    return RawTable(model.table_name, origin, rows, _AS_WRITTEN, is_inferred=True)


def _rows(raw: RawSite, model: type[_R]) -> list[_R]:
    return cast("list[_R]", TableReader(raw.problems, _AS_WRITTEN).read(model, _table(raw, model)))


def _with_rows(site: LoadedSite, model: type[_R], edit: Callable[[_R], Row]) -> LoadedSite:
    rows = tuple(edit(row) if isinstance(row, model) else row for row in site.tables.get(model.table_name, ()))
    return replace(site, tables={**site.tables, model.table_name: rows})


def _closed(defect: Defect, closings: list[_Closing]) -> Defect:
    for closing in closings:
        is_same = (closing.asset, closing.found) == (defect.asset, defect.date)
        if is_same and closing.defect.split() == defect.defect.split():
            return defect.model_copy(update={"closed": closing.closed, "status": "done"})
    return defect


def _limited(reading: Measurement, limits: list[_Limit]) -> Measurement:
    """A limit on the owner's sheet comes first, and then one that was given for this asset alone."""
    own = reading.columns(ReadingColumns)
    if own.least_allowed is not None or own.most_allowed is not None:
        return reading
    cells = {
        f"{row.side}_allowed": row.limit
        for row in sorted(limits, key=lambda row: row.asset is not None)
        if row.heading == (own.own_heading or reading.parameter) and row.asset in (None, reading.asset)
    }
    return reading.model_copy(update=cells) if cells else reading


def _corrected(site: LoadedSite, correction: _Correction, problems: list[Problem]) -> LoadedSite:
    old, name = site.assets.get(correction.asset), correction.column_name
    if old is None or name not in (specs := columns_of(type(old))) or name == "id" or specs[name].refers_to:
        fault = correction.problem(
            "asset", Text("The site has no such asset, or it has no such value."), "Correct it, or remove the row."
        )
        problems.append(row_not_read(fault))
        return site
    assumed = old.columns(AssumedColumns).assumed_cells or ()
    try:
        cells = {name: ColumnReader(specs[name], reading=_AS_WRITTEN).read(correction.value)}
        cells |= {"assumed_cells": tuple(own for own in assumed if own != name) or None} if name in assumed else {}
        new = changed(site, [Change(old.id, cells)], site.as_of).by_id[old.id]
    except CellError as error:
        problems.append(row_not_read(correction.problem("value", error.message, error.fix)))
    except ValidationError as error:
        problems.append(row_not_read(describe_fault(error.errors()[0], correction.origin)))
    else:
        return _with_rows(site, type(old), lambda row: new if row is old else row)
    return site
