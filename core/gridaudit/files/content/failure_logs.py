"""An owner's log of failures and outages. Many of its rows are of the supply or of a feeder, and name no asset."""

from __future__ import annotations

from gridaudit.base.problems import Origin, spans
from gridaudit.base.text import Text
from gridaudit.base.usage import Usage
from gridaudit.base.word_lists import mentions
from gridaudit.files.content.roles import BY_CONTENT
from gridaudit.files.content.roster import Roster
from gridaudit.files.headings.grid import Column, Grid, cell_in
from gridaudit.files.source.folder import refusal
from gridaudit.files.source.raw import RawRow, RawSite, RawTable
from gridaudit.files.values.cells import cell_text


def read_failures(site: RawSite, table: RawTable, grid: Grid, roster: Roster) -> None:
    """Raises `InputError` unless it has dates and assets. The unit at fault is not the breaker that tripped."""

    def likelihood(column: Column) -> tuple[bool, bool, float]:
        says = (mentions(f"headings.roles.{role}", column.heading) for role in ("at_fault", "tripped"))
        return next(says), not next(says), column.share(roster.is_named)

    texts = [own for own in grid.columns.values() if own.shape == "text"]
    asset = max(
        (own for own in texts if own.share(roster.knows) >= 0.15 and own.mean_words < 4), key=likelihood, default=None
    )
    day = next((own for own in grid.columns.values() if own.shape == "date"), None)
    if asset is None or day is None:
        raise refusal("The sheet has no column for the asset and the date.", grid.origin, "Add them.")
    causes = [own for own in texts if mentions("headings.roles.cause", own.heading)]
    headings, passed = {"asset": asset.heading, "date": day.heading}, []
    for number, cells in grid.records:
        if match := roster.find(cell_text(cell_in(cells, asset.index)), loosely=True):
            cause = "; ".join(filter(None, (cell_text(cell_in(cells, own.index)) for own in causes)))
            found = {"asset": match.row.cells["id"], "date": cell_in(cells, day.index), "cause": cause or None}
            found |= {"substation": place} if (place := match.row.cells.get("substation")) else {}
            table.rows.append(RawRow(found, Origin(grid.origin.file, None, grid.origin.sheet, number, None, headings)))
        else:
            passed.append(number)
    used = {**dict.fromkeys(causes, "cause"), asset: "asset", day: "date"}
    site.usage += [
        Usage("column", grid.origin, own.heading, table.name, used.get(own), BY_CONTENT if own in used else None)
        for own in grid.columns.values()
    ]
    if passed:
        how = Text("{why}: {count}", why=Text("outages that name no asset of the register"), count=len(passed))
        site.usage.append(Usage("rows", table.origin, spans(passed), table.name, how=how))
