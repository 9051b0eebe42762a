"""A site counts in one currency, which its settings give or else its headings and cells name."""

from __future__ import annotations

from functools import lru_cache

from gridaudit.base.problems import Problem
from gridaudit.base.text import Text
from gridaudit.files.headings import wording
from gridaudit.files.headings.names import Headings
from gridaudit.files.source.raw import RawSite
from gridaudit.files.values.units import Unit, split_cell
from gridaudit.site.columns import columns_of

_FIX = Text("Convert them, or give the site's currency in its settings.")


def keep_one_currency(site: RawSite, headings: Headings, stated: str | None) -> str | None:
    """Sets aside columns in any other than the stated or the first named. Returns the site's currency, if known."""
    ours, known = stated, stated
    for table in site.tables:
        specs = columns_of(headings.models[table.name])
        for name in (name for name, spec in specs.items() if spec.unit.startswith("money")):
            is_told = False
            for row in (row for row in table.rows if row.cells.get(name) is not None):
                cell = row.cells[name]
                in_cell = _code(split_cell(cell)[1]) if isinstance(cell, str) else None
                named = in_cell or _in_heading((row.origin.headings or {}).get(name, ""))
                ours = ours or named
                if in_cell:
                    known = ours  # a cell in another is then refused as it is read
                elif named and named != ours:
                    del row.cells[name]
                    if not is_told:
                        site.problems.append(Problem(_foreign(named, ours), row.origin, name, cell, _FIX, warning=True))
                    is_told = True
                elif named and name in table.recognised:
                    known = ours  # not from the site's own mapping, which left it unknown in format 1
    return known


def _foreign(named: str, ours: str | None) -> Text:
    return Text("Sums in {named} are not read, as the site counts in {ours}.", named=named, ours=ours)


@lru_cache(maxsize=256)
def _in_heading(heading: str) -> str | None:
    return _code(wording.unit_in(heading))


def _code(unit: Unit | None) -> str | None:
    return unit.quantity.removeprefix("money ") if unit and unit.quantity.startswith("money ") else None
