"""Reading all the sheets of a site together: first its registers, and then whatever refers to them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from gridaudit.base.problems import InputError, Problem, closest
from gridaudit.base.text import Text, as_text_of
from gridaudit.base.usage import Usage
from gridaudit.files.content import kinds, registers
from gridaudit.files.content.feeder_lists import read_supplies
from gridaudit.files.content.panel_columns import PanelColumns
from gridaudit.files.content.panel_schedules import read_schedules
from gridaudit.files.content.roles import BY_CONTENT, Roles
from gridaudit.files.content.roster import Roster
from gridaudit.files.content.tables import NAMEPLATE, TableMaker
from gridaudit.files.headings.grid import Column, Grid, cell_in
from gridaudit.files.headings.names import REGISTERS, Headings
from gridaudit.files.source.raw import RawRow, RawSite, RawTable
from gridaudit.files.values.cells import cell_text
from gridaudit.site.assets import Asset
from gridaudit.site.circuits import Circuit
from gridaudit.site.feeders import Feeder
from gridaudit.site.settings import ReadingSettings

_NOT_READ_YET = {
    "failures": Text("It looks like a log of failures or outages, but names no assets and dates, so it is not read."),
    "feeders": Text("It looks like a list of feeders, but does not say what feeds what, so it is not read."),
    "schedule": Text("It looks like a schedule of work to come, which is not read."),
    "prices": Text("It looks like a price list, but does not say what its sums are for, so it is not read."),
    "register": Text("It lists assets that the register already has, so it is not read."),
}
_NOT_UNDERSTOOD = Text("This is none of our tables, so it is not read.")


class Found(NamedTuple):
    """A grid, with the table that its sheet is named after. One that `is_mapped` was named so by the user."""

    grid: Grid
    named: str | None
    is_mapped: bool = False


class _Candidate(NamedTuple):
    found: Found
    roles: Roles
    key: registers.Key
    weight: float
    references: int


class Survey:
    def __init__(self, site: RawSite, headings: Headings, reading: ReadingSettings) -> None:
        self._site, self._headings, self._reading = site, headings, reading
        self._maker = TableMaker(site, headings)
        self._registers: list[tuple[Grid, Column]] = []

    def read(self, found: Sequence[Found]) -> None:
        schedules = self._schedules(found)
        rest, copies = self._read_registers([own for own in found if own not in schedules])
        if schedules:
            read_schedules(self._site, list(schedules.values()), self.roster(), self._headings, self._reading)
        roster, on_sheet = self.roster(), Counter(own.grid.sheet.origin for own in found)
        for own in rest:
            kind = own.named if own.is_mapped else kinds.kind_of(own.grid, roster, self._headings)
            is_a_copy = (
                own in copies and kind in (None, "measurements") and not kinds.has_results(own.grid, self._headings)
            )
            kind = "register" if is_a_copy else kind or own.named
            if kind == own.named == "equipment":  # it has no id, which reading it will say
                self._read_as(kind, own.grid, roster, shares_its_sheet=False)
                continue
            self._read(own.grid, kind, roster, shares_its_sheet=on_sheet[own.grid.sheet.origin] > 1)
        if not any(table.rows for table in self._site.tables if table.name in ("buses", "sources", "circuits")):
            for grid, designations in self._registers if issubclass(self._headings.models["feeders"], Feeder) else ():
                read_supplies(self._site, grid, designations, roster)
        if not roster:
            self._imply_assets()

    def roster(self) -> Roster:
        models = self._headings.models
        return Roster(table for table in self._site.tables if issubclass(models[table.name], Asset | Circuit))

    def _schedules(self, found: Sequence[Found]) -> dict[Found, PanelColumns]:
        """None where the site has a scheme, or a list of feeders, which their boards would displace."""
        if any(table.rows for table in self._site.tables if table.name in ("buses", "sources", "circuits", "feeders")):
            return {}
        schedules = {own: of for own in found if not own.is_mapped and (of := PanelColumns(own.grid)).is_a_schedule}
        others = (own.grid for own in found if schedules and own not in schedules)
        return (
            {} if any(kinds.kind_of(grid, self.roster(), self._headings) == "feeders" for grid in others) else schedules
        )

    def _read_registers(self, found: Sequence[Found]) -> tuple[list[Found], list[Found]]:
        """Returns the other grids, and those of them that only repeat a register."""
        rest, copies, read = list(found), list[Found](), list[RawTable]()
        grids = [own.grid for own in found]
        referred = registers.references(grids, self.roster().is_named)
        candidates = [own for one in found if (own := self._candidate(one, referred(one.grid)))]
        for candidate in sorted(candidates, key=lambda own: (-own.weight, -len(own.found.grid.records))):
            roster, grid = self.roster(), candidate.found.grid
            is_new = candidate.key.column.share(roster.is_named) < 0.5
            if roster and not candidate.found.is_mapped:
                is_another_place = (
                    not is_new and candidate.weight > kinds.LEAST_FOR_A_REGISTER and _differs(candidate, roster)
                )
                wanted = (
                    registers.references([own.grid for own in rest], roster.knows)(grid)(candidate.key.column)
                    if is_new and candidate.references
                    else 0
                )
                is_needed = is_new and (
                    (candidate.weight > kinds.LEAST_FOR_A_REGISTER and bool(read)) or (wanted and candidate.weight >= 0)
                )
                if not (is_needed or is_another_place):
                    copies += [candidate.found] if candidate.weight > kinds.LEAST_FOR_A_REGISTER else []
                    continue
            elif candidate.weight < kinds.LEAST_FOR_A_REGISTER and not candidate.found.is_mapped:
                continue
            named = candidate.found.named
            table = self._table(named if named in REGISTERS and named else "equipment", grid)
            try:
                self._maker.add_register(table, candidate.roles, candidate.key)
            except InputError as error:
                self._set_aside(grid, table.name, error.problems, may_hide_a_danger=True)
            else:
                read.append(table)
                self._keep(table, grid)
                self._registers.append((grid, candidate.key.column))
                for register in read if not is_new else ():
                    _placed_by_sheet(register)
            rest.remove(candidate.found)
        return rest, copies

    def _candidate(self, found: Found, referred: registers.Referred) -> _Candidate | None:
        is_of_assets = found.named and issubclass(self._headings.models[found.named], Asset)
        if found.is_mapped and not is_of_assets:
            return None
        roles = Roles(
            found.grid, found.named if found.named in REGISTERS and found.named else "equipment", self._headings
        )
        roles.join_units()
        registers.describe(roles)
        if (key := registers.find_key(roles, referred)) is None:
            return None
        if roles.says(key.column, "person") and not (found.is_mapped or roles.of("commissioned") or roles.of("type")):
            return None  # a list of staff, whom the logs name too
        references = referred(key.column)
        return _Candidate(
            found, roles, key, kinds.register_weight(roles, key, references) + bool(is_of_assets), references
        )

    def _read(self, grid: Grid, kind: str | None, roster: Roster, *, shares_its_sheet: bool) -> None:
        model = self._headings.models.get(kind or "")
        if kind is None or model is None or issubclass(model, Asset):
            self._not_understood(grid, kind, roster)
        else:
            self._read_as(kind, grid, roster, shares_its_sheet=shares_its_sheet)

    def _read_as(self, kind: str, grid: Grid, roster: Roster, *, shares_its_sheet: bool) -> None:
        table = self._table(kind, grid)
        try:
            self._maker.add(table, grid, roster, shares_its_sheet=shares_its_sheet)
        except InputError as error:
            if kind in _NOT_READ_YET:
                self._not_understood(grid, kind, roster)
            else:
                self._set_aside(grid, kind, error.problems, may_hide_a_danger=kind != "work_done")
        else:
            self._keep(table, grid)

    def _table(self, name: str, grid: Grid) -> RawTable:
        return RawTable(name, grid.sheet.origin, reading=self._reading, is_inferred=True)

    def _keep(self, table: RawTable, grid: Grid) -> None:
        self._site.tables.append(table)
        self._site.usage.append(Usage("sheet", table.origin, grid.sheet.name, table.name, table.name, BY_CONTENT))

    def _not_understood(self, grid: Grid, kind: str | None, roster: Roster) -> None:
        """A dated table about the site's assets may hold a danger."""
        meant = closest(grid.sheet.name, self._headings.models, 0.8)
        fix = (
            Text("Did you mean '{name}'?", name=meant)
            if meant and not kind
            else Text("If it is needed, say what it holds in the headings table.")
        )
        columns = grid.columns.values()
        is_about_assets = any(own.share(roster.knows) > 0.3 for own in columns if own.shape == "text") or not roster
        is_doubtful = kind not in _NOT_READ_YET and is_about_assets and any(own.shape == "date" for own in columns)
        message = _NOT_READ_YET.get(kind or "", _NOT_UNDERSTOOD)
        self._site.pass_over(
            Problem(message, grid.sheet.origin, fix=fix), may_hide_a_danger=is_doubtful or kind == "defects"
        )
        self._site.usage.append(Usage("sheet", grid.sheet.origin, grid.sheet.name))

    def _set_aside(self, grid: Grid, table: str, problems: Sequence[Problem], *, may_hide_a_danger: bool) -> None:
        for problem in (problem for problem in problems if not problem.warning):
            message = Text("The sheet is not read. {why}", why=as_text_of(problem.message))
            self._site.pass_over(replace(problem, message=message), may_hide_a_danger=may_hide_a_danger)
        how = Text("it lacks a column that is needed")
        self._site.usage.append(Usage("sheet", grid.sheet.origin, grid.sheet.name, table, how=how))

    def _imply_assets(self) -> None:
        """With no register, the assets are those that the tests and defects name."""
        rows: dict[tuple[str, str], RawRow] = {}
        sources = [table for table in self._site.tables if self._headings.models[table.name].readings]
        for row in (row for table in sources for row in table.rows):
            name, place = (cell_text(row.cells.get(column)) for column in ("asset", "substation"))
            if name:
                cells = {"id": name, **({"substation": place} if place else {})}
                asset = rows.setdefault((name, place), RawRow(cells, replace(row.origin, headings=None)))
                asset.cells |= {own: cell for own, cell in row.cells.get(NAMEPLATE, {}).items() if cell is not None}
        if rows:
            table = RawTable("equipment", sources[0].origin, list(rows.values()), self._reading, is_inferred=True)
            self._site.tables.append(table)
            message = Text("No register was found, so the assets are those that the tests and defects name.")
            fix = Text("A register with each asset's type and year lets more be assessed.")
            self._site.problems.append(Problem(message, fix=fix, warning=True))


def _differs(candidate: _Candidate, roster: Roster) -> bool:
    """Whether the names that it shares with the register are of other assets, as on a sheet for each substation."""
    compared = [(name, column.index) for name in ("commissioned", "type") if (column := candidate.roles.of(name))]
    same = []
    for cells in candidate.found.grid.sample:
        for row in roster.rows_named(cell_text(cell_in(cells, candidate.key.column.index))):
            same.append(all(cell_text(row.cells.get(name)) == cell_text(cell_in(cells, at)) for name, at in compared))
    is_laid_out_alike = any(
        candidate.key.column.heading in (row.origin.headings or {}).values()
        for row in roster.rows_named(candidate.key.column.texts[0])
    )
    return bool(same) and 2 * sum(same) < len(same) and (is_laid_out_alike or candidate.key.place is not None)


def _placed_by_sheet(table: RawTable) -> None:
    for row in table.rows:
        row.cells.setdefault("substation", table.origin.sheet or table.origin.file.rpartition(".")[0])
