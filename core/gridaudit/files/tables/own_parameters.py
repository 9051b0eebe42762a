"""Parameters that only the site knows: limits that are given under their headings, and those that nothing judges."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from gridaudit.base.problems import Origin, Problem
from gridaudit.base.text import Text
from gridaudit.base.word_lists import pattern, plain
from gridaudit.files.headings import wording
from gridaudit.files.headings.names import Headings, key_of
from gridaudit.files.source.raw import RawRow, RawTable
from gridaudit.files.values import units
from gridaudit.files.values.cells import cell_text, suggestion
from gridaudit.files.values.limits import Side, read_limit
from gridaudit.files.values.shapes import rough_numbers
from gridaudit.files.values.sides import side_by_majority, side_by_words
from gridaudit.site.assets import Measurement
from gridaudit.site.columns import columns_of
from gridaudit.site.model import Site
from gridaudit.site.unjudged import unjudged_in_words

_SIDES: dict[str, Side] = {"rising": "most", "falling": "least"}


def limits_under_own_headings(tables: Sequence[RawTable], headings: Headings, problems: list[Problem]) -> None:
    """In any table of limits, a parameter may be named by the heading of its readings."""
    given = [table for table in tables if {"parameter", "limit"} <= columns_of(headings.models[table.name]).keys()]
    if not any(table.rows for table in given):
        return
    readings: dict[str, list[RawRow]] = defaultdict(list)
    for row in (row for table in tables if table.name == Measurement.table_name for row in table.rows):
        readings[cell_text(row.cells.get("parameter"))].append(row)
    types = {
        cell_text(row.cells["id"]): cell_text(row.cells.get("type"))
        for own in tables
        for row in own.rows
        if "id" in row.cells
    }
    for table in given:
        # The site's limits first, so that a type's and then an asset's take their place.
        rows = sorted(table.rows, key=lambda row: (bool(row.cells.get("asset")), bool(row.cells.get("type"))))
        for row in (row for row in rows if row.cells.get("parameter")):
            name = cell_text(row.cells["parameter"])
            if name in headings.parameters or name in readings:
                continue
            meaning = headings.meaning(Measurement.table_name, name)
            if meaning and meaning.column in headings.parameters:
                row.cells["parameter"] = meaning.column
                row.scales = {**(row.scales or {}), "limit": meaning.scale, "nominal": meaning.scale}
            elif found := [own for own in readings.values() if _is_headed(own[0], name)]:
                table.rows.remove(row)
                for own in found:
                    _apply(row, [reading for reading in own if _is_for(row, reading, types)], problems)
            else:
                known = [cell_text(own[0].cells.get("own_heading")) or parameter for parameter, own in readings.items()]
                fix = suggestion(name, known, Text("Write it as the heading of its readings."))
                problems.append(
                    Problem(Text("This limit matches no reading."), row.origin, "parameter", name, fix, True)
                )


def _is_headed(reading: RawRow, name: str) -> bool:
    """With or without its unit and its phase."""
    heading = cell_text(reading.cells.get("own_heading") or reading.cells.get("parameter"))
    any_phase = ", ".join(part for part in heading.split(", ") if not wording.is_position(part))
    forms = {key_of(own) for text in (heading, any_phase) for own in (text, next(wording.splits(text))[0])}
    without_phase = pattern("headings.position_words").sub("", plain(heading)).split()
    return key_of(name) in forms or (bool(without_phase) and without_phase == plain(name).split())


def _is_for(limit: RawRow, reading: RawRow, types: dict[str, str]) -> bool:
    asset, of_type, name = (
        cell_text(limit.cells.get("asset")),
        cell_text(limit.cells.get("type")),
        cell_text(reading.cells.get("asset")),
    )
    return asset in ("", name) and of_type in ("", types.get(name))


def _apply(row: RawRow, readings: Sequence[RawRow], problems: list[Problem]) -> None:
    name, limit = cell_text(row.cells["parameter"]), read_limit(row.cells.get("limit"))
    if limit and limit.bare is not None and readings:
        bare, heading = limit.bare, cell_text(readings[0].cells.get("own_heading")) or name
        when_new = [(value, bare, "pass") for value in rough_numbers(row.cells.get("nominal"))]
        values = [(value, bare, None) for own in readings for value in rough_numbers(own.cells["value"])]
        side = _SIDES.get(cell_text(row.cells.get("direction")).casefold()) or side_by_majority(when_new)
        limit = limit.on(side or side_by_words(heading, wording.unit_in(heading)) or side_by_majority(values))
    if not readings:
        problems.append(Problem(Text("This limit matches no reading."), row.origin, "parameter", name, warning=True))
    elif limit is None or limit.bare is not None:
        message = Text("It is not clear whether its limit is the least or the most allowed, so that is not used.")
        problems.append(
            Problem(message, row.origin, "limit", row.cells.get("limit"), Text("Write the limit with ≤ or ≥."), True)
        )
    else:
        for reading in readings:
            unit = wording.unit_in(cell_text(reading.cells.get("own_heading")))
            scale = limit.unit.size / unit.size if limit.unit and unit and unit.quantity == limit.unit.quantity else 1
            sides = {"least_allowed": limit.least, "most_allowed": limit.most}
            reading.cells |= {key: units.scaled(own, scale) for key, own in sides.items() if own is not None}


def unjudged_warning(site: Site, origin: Origin) -> Iterator[Problem]:
    if words := unjudged_in_words(site):
        yield Problem(
            words, origin, fix=Text("To have one judged, give its limit in its sheet or in limits."), warning=True
        )
