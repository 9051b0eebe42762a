"""A grid whose kind is known to the rows of its table."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from gridaudit.base.problems import Problem
from gridaudit.base.text import Text, currency_code
from gridaudit.files.content import registers, subjects, test_columns
from gridaudit.files.content.defect_columns import DefectCells, find_text
from gridaudit.files.content.failure_logs import read_failures
from gridaudit.files.content.feeder_lists import read_feeders
from gridaudit.files.content.price_lists import PriceListReader
from gridaudit.files.content.roles import BY_CONTENT, Roles
from gridaudit.files.content.roster import Roster
from gridaudit.files.content.sheet_limits import LIMIT, SheetLimits, Source, lifted, limit_columns
from gridaudit.files.content.work_columns import find_work
from gridaudit.files.headings import wording
from gridaudit.files.headings.columns import Block, name_columns
from gridaudit.files.headings.grid import Cells, Grid, cell_in
from gridaudit.files.headings.names import IGNORE, Headings
from gridaudit.files.headings.records import MoreCells, add_records
from gridaudit.files.headings.titles import scale_by_title, units_in
from gridaudit.files.source.raw import RawSite, RawTable
from gridaudit.files.values import numbers
from gridaudit.files.values.shapes import rough_numbers
from gridaudit.site.assets import Measurement
from gridaudit.site.columns import columns_of, is_newer
from gridaudit.site.feeders import Feeder
from gridaudit.site.logs import Failure, WorkDone
from gridaudit.site.prices import Price

# The names of cells that are no columns of measurements: the sheet's name and titles, and the asset's nameplate.
SURROUNDINGS, NAMEPLATE = "!surroundings", "!nameplate"
UNDATED = "!undated"


class TableMaker:
    """Raises `InputError` for a grid that lacks a column which its table needs."""

    def __init__(self, site: RawSite, headings: Headings) -> None:
        self._site, self._headings = site, headings

    def add(self, table: RawTable, grid: Grid, roster: Roster, *, shares_its_sheet: bool = False) -> None:
        if table.name == Measurement.table_name:
            self._add_tests(table, grid, roster, shares_its_sheet=shares_its_sheet)
            return
        roles, specs = Roles(grid, table.name, self._headings), columns_of(self._headings.models[table.name])
        if table.name == Price.table_name and table.is_inferred and not any(map(roles.is_mapped, roles.columns)):
            PriceListReader(self._site, grid, roster).read(table)
            return
        if issubclass(self._headings.models[table.name], Failure) and table.is_inferred:
            read_failures(self._site, table, grid, roster)
            return
        if (
            issubclass(self._headings.models[table.name], Feeder)
            and table.is_inferred
            and not any(map(roles.is_mapped, roles.columns))
        ):
            read_feeders(self._site, table, grid, roster)
            return
        roles.join_units()
        if "asset" in specs and "date" in specs and is_newer(self._headings.models[table.name]):
            self._find_subjects(table, roles, roster, is_of_tests=False)
        more = None
        if specs.keys() >= {"defect", "severity", "closed", "status"}:
            find_text(roles)
            more = DefectCells(roles, is_an_owners_log=table.is_inferred)
        elif table.is_inferred and issubclass(self._headings.models[table.name], WorkDone):
            find_work(roles)
        self._add_rows(table, roles, self._block(table, roles), more)

    def add_register(self, table: RawTable, roles: Roles, key: registers.Key) -> None:
        registers.adopt(roles, key)
        roles.fill_down(roles.of("substation"), blanks_too=True)
        aliases, more = [column.index for column in registers.aliases(roles)], registers.FurtherCells(roles)
        block = self._block(table, roles)
        for index in (index for index in (*aliases, *more.ratings) if not block.usage[index].used_as):
            used_as, how = (
                ("id", Text("other sheets may use it")) if index in aliases else ("rating", Text("by its unit"))
            )
            block.usage[index] = replace(block.usage[index], used_as=used_as, how=how, guess=None)
        self._add_rows(table, roles, block, more)
        table.aliases |= {block.names[index] for index in aliases if index in block.names}

    def _find_subjects(self, table: RawTable, roles: Roles, roster: Roster, *, is_of_tests: bool) -> None:
        if table.is_inferred:
            subjects.find_asset(roles, roster)
            subjects.find_place(roles, roster)
            subjects.find_date(roles)
        for name in ("asset", "substation", "date"):
            roles.fill_down(roles.of(name), blanks_too=table.is_inferred and is_of_tests)

    def _add_tests(self, table: RawTable, grid: Grid, roster: Roster, *, shares_its_sheet: bool) -> None:
        name = test_columns.name_of_test(grid, shares_its_sheet=shares_its_sheet)
        grid, fixed_limits = lifted(self._with_a_row_for_each_test(grid, roster, name), roster.knows)
        roles = Roles(grid, table.name, self._headings)
        self._find_subjects(table, roles, roster, is_of_tests=True)
        if table.is_inferred and not roles.of("date"):
            roles.add("date", grid.sheet.name, lambda *_: UNDATED, Text("no date is given, so the audit's is taken"))
        nameplate = test_columns.of_the_asset(roles) if table.is_inferred else {}
        for column in nameplate.values():
            roles.mark(column, IGNORE, Text("it describes the asset"))
        limits = self._find_quantities(table, roles, roster, fixed_limits)
        rated = test_columns.rated_columns(roles)
        block = self._block(table, roles)
        for index, _ in rated.values():
            if not block.usage[index].used_as:
                block.usage[index] = replace(block.usage[index], used_as="rated_value", how=BY_CONTENT)
        for usage in (own for own in block.usage.values() if own.guess in self._headings.parameters):
            if self._headings.is_misspelt(usage.name) and usage.guess not in block.headings:
                message = Text(
                    "It may be “{name}”, misspelt, and is not judged.",
                    name=Text(self._headings.parameters[usage.guess or ""].label),
                )
                fix = Text("Did you mean '{name}'?", name=usage.guess)
                self._site.pass_over(Problem(message, usage.origin, usage.name, fix=fix), may_hide_a_danger=True)
        table.quantities |= {block.names[own.index] for own in test_columns.readings(roles) if own.index in block.names}
        is_judged = limits.is_any or any(
            own.startswith("!") and not own.startswith(subjects.OTHER_NAME) for own in block.headings
        )
        shared: dict[str, Any] = (
            {"test_name": name} if is_judged and not roles.of("test_name") and not roles.of("parameter") else {}
        )
        shared |= {SURROUNDINGS: grid.surroundings} if roles.of("parameter") and table.is_inferred else {}

        def more(cells: Cells) -> Mapping[str, Any]:
            found: dict[str, Any] = {
                LIMIT + block.names[index]: limit for index, limit in limits.of(cells) if index in block.names
            }
            for index, (source, scale) in rated.items():
                if index in block.names and len(figures := rough_numbers(cell_in(cells, source))) == 1:
                    found[test_columns.RATED + block.names[index]] = figures[0] * scale
            plate = {own: cell_in(cells, column.index) for own, column in nameplate.items()} if not roster else None
            return shared | found | ({NAMEPLATE: plate} if plate else {})

        self._add_rows(table, roles, block, more if shared or is_judged or nameplate or rated else None)
        if table.is_inferred and roles.name_of(roles.columns[-1]) == "date" and UNDATED in roles.columns[-1].texts[:1]:
            message = Text("These tests have no date, so they are taken as of the audit date.")
            self._site.problems.append(Problem(message, grid.origin, fix=Text("Add a column of dates."), warning=True))

    def _with_a_row_for_each_test(self, grid: Grid, roster: Roster, name: str) -> Grid:
        roles = Roles(grid, Measurement.table_name, self._headings)
        found = {written: unit for title in grid.title_texts for written, unit in units_in(title)}
        in_titles = [written for written, unit in found.items() if unit.quantity != "time"] or list(found)
        with_unit = ", ".join([name, *in_titles]) if len(in_titles) == 1 and not wording.unit_in(name) else name
        value_heading = "value" if roles.of("parameter") else with_unit
        days = [own for own in roles.columns if own.shape == "date" and own.fullness > 0.5]
        if all(roles.says(column, "other_date") for column in days) and not roles.of("date"):
            grid = subjects.with_dates_as_rows(grid, value_heading)
        if roster and not any(
            column.share(roster.is_named) > 0.5 for column in grid.columns.values() if column.shape == "text"
        ):
            grid = subjects.with_assets_as_rows(grid, roster, value_heading)
        return grid

    def _find_quantities(
        self, table: RawTable, roles: Roles, roster: Roster, fixed_limits: Mapping[int, Sequence[Source]]
    ) -> SheetLimits:
        limits = limit_columns(roles)
        for column in limits:
            roles.mark(column, IGNORE, Text("a limit"))
        test_columns.find_verdicts(roles)
        test_columns.settle_layout(roles, limits)
        roles.join_units()
        test_columns.weigh_parameters(roles)
        if table.is_inferred:
            test_columns.find_positions(roles)
        marks = numbers.marks_shown(cell for column in roles.grid.columns.values() for cell in column.filled)[0]
        mark = (table.reading and table.reading.decimal_mark) or (marks.pop() if len(marks) == 1 else None)
        found = SheetLimits(roles, roster, limits, fixed_limits, mark)
        self._site.problems += found.problems
        for index, governed in found.governed.items():
            roles.mark(roles.grid.columns[index], f"!{index}", Text("the limit of {columns}", columns=governed))
        for column in roles.free if table.is_inferred else ():
            if column.shape == "number" and test_columns.is_a_condition(roles, column) and not roles.of("parameter"):
                roles.mark(column, IGNORE, Text("a condition of the test"))
        return found

    def _block(self, table: RawTable, roles: Roles) -> Block:
        """In an owner's sheet, what an unknown column may be is only noted in the usage."""
        is_strict = not table.is_inferred
        self._headings.currency = currency_code(str(self._site.heading.cells.get("currency") or "") or None)
        return name_columns(
            roles.table,
            roles.texts,
            roles.meanings,
            roles.guesses,
            roles.grid.origin,
            self._headings,
            self._site.problems if is_strict else [],
        )

    def _add_rows(self, table: RawTable, roles: Roles, block: Block, more: MoreCells | None) -> None:
        above = (cell for _, cells in roles.grid.titles for cell in cells)
        self._site.problems += scale_by_title(block, above, table.name, self._headings, table.origin)
        add_records(self._site, table, roles.grid, block, more)
