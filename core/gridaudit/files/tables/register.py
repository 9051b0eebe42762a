"""What a plain register needs before its rows are read: filters, units out of service, and no buses."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

from gridaudit.base.problems import Problem, spans
from gridaudit.base.text import Text
from gridaudit.base.usage import Usage
from gridaudit.base.word_lists import is_one_of
from gridaudit.files.content.roster import folded
from gridaudit.files.headings.names import REGISTERS, Headings
from gridaudit.files.loaded import Doubted
from gridaudit.files.source.raw import CellError, RawRow, RawSite, RawTable
from gridaudit.files.tables.doubted_rows import tells_of_condition
from gridaudit.files.values.cells import FLAGS, ColumnReader, cell_text
from gridaudit.files.values.dates import read_date
from gridaudit.files.values.extras import extra_name
from gridaudit.site.assets import Asset, RowFilter
from gridaudit.site.columns import columns_of, later_columns
from gridaudit.site.schema import Schema
from gridaudit.site.settings import ReadingSettings
from gridaudit.site.spares import Spare

_SERVICE_COLUMNS = ("service_status", "retired")
_FRESH = timedelta(days=731)
_SPARE = Text("spare")


class Register:
    """`set_apart` holds the ids of the assets that are left out on purpose, and `doubted` those with fresh records."""

    def __init__(self, site: RawSite, schema: Schema, headings: Headings, as_of: date) -> None:
        self._site, self._schema, self._headings, self._as_of = site, schema, headings, as_of
        self._assets = [table for table in site.tables if self._is_of_assets(table)]
        self.set_apart: set[str] = set()
        self.doubted: dict[str, Doubted] = {}
        self._out_since: dict[str, date] = {}

    def prepare(self, filters: Sequence[RowFilter]) -> None:
        if not self._site.options.keep_every_row:
            for rule in filters:
                self._filter(rule)
            self._leave_out_of_service()
            self._leave_their_records()
        for table in (table for table in self._assets if table.name in REGISTERS):
            self._without_buses(table)

    def _is_of_assets(self, table: RawTable) -> bool:
        return issubclass(self._schema.tables[table.name], Asset)

    def _references(self, table: RawTable) -> list[str]:
        specs = columns_of(self._schema.tables[table.name])
        return [name for name, spec in specs.items() if spec.refers_to and spec.kind == "text"]

    def _filter(self, rule: RowFilter) -> None:
        keep, drop = ({folded(word) for word in words or ()} for words in (rule.keep, rule.drop))
        is_found = False
        for table in (table for table in self._site.tables if rule.table in (None, table.name)):
            name = self._headings.column(table.name, rule.heading) or extra_name(rule.heading)
            if any(name in row.cells for row in table.rows) and table.name != RowFilter.table_name:
                is_found = True
                values = [folded(cell_text(row.cells.get(name))) for row in table.rows]
                out = [
                    row
                    for row, value in zip(table.rows, values, strict=True)
                    if value in drop or (keep and value not in keep)
                ]
                self._leave(table, out, Text("filtered by {heading}", heading=rule.heading))
        if not is_found:
            self._site.problems.append(
                rule.problem("heading", "No table has this column.", "Correct it, or remove the filter.")
            )

    def _leave_out_of_service(self) -> None:
        """A unit that the scheme still names stays in it."""
        out = {
            id(row): why for table in self._assets for row in table.rows if (why := self._out_of_service(table, row))
        }
        if not out:
            return
        named = {
            cell_text(row.cells.get(column))
            for table in self._assets
            for column in self._references(table)
            for row in table.rows
            if column != "part_of" and id(row) not in out
        }
        for table in self._assets:
            for row in (row for row in table.rows if id(row) in out and cell_text(row.cells.get("id")) in named):
                message = Text("This unit is out of service, but the scheme still names it, so it is assessed.")
                self._site.problems.append(Problem(message, row.origin, "id", row.cells["id"], warning=True))
                del out[id(row)]
            self._put_in_store(table, [row for row in table.rows if out.get(id(row)) == _SPARE])
            self._headings.taken_names |= {own for name, own in self._service_columns(table).items() if own != name}
            for why in dict.fromkeys(out.values()):
                self._leave(table, [row for row in table.rows if out.get(id(row)) == why], why)

    def _put_in_store(self, table: RawTable, rows: Sequence[RawRow]) -> None:
        spares = [
            RawRow({"name": cell_text(row.cells.get("id")), "type": cell_text(row.cells["type"])}, row.origin)
            for row in rows
            if cell_text(row.cells.get("type"))
        ]
        if spares and issubclass(self._schema.tables[Spare.table_name], Spare):
            self._site.tables.append(RawTable(Spare.table_name, table.origin, spares, ReadingSettings()))

    def _service_columns(self, table: RawTable) -> dict[str, str]:
        """Each with the user's name for it. One that their own rules read under that name is theirs."""
        later = later_columns(self._schema.tables[table.name])
        named = {name: table.recognised.get(name, name) for name in _SERVICE_COLUMNS if name in later}
        return {name: own for name, own in named.items() if own == name or own not in self._headings.own_columns}

    def _out_of_service(self, table: RawTable, row: RawRow) -> Text | None:
        ours = self._service_columns(table)
        status, retired = (row.cells.get(name) if name in ours else None for name in _SERVICE_COLUMNS)
        name = cell_text(row.cells.get("id"))
        if (status is None and retired is None) or name in self._site.options.in_service:
            return None
        self._out_since[name] = self._as_of - _FRESH
        if is_one_of("cells.spare", cell_text(status)):
            return _SPARE
        try:
            is_retired = retired is not None and read_date(retired, "day_first") <= self._as_of
            if is_retired:
                self._out_since[name] = max(self._out_since[name], read_date(retired, "day_first"))
        except CellError:
            is_retired = FLAGS.get(cell_text(retired).casefold(), False)
            if cell_text(retired).casefold() in FLAGS:
                del row.cells["retired"]
        return Text("retired") if is_retired or is_one_of("cells.retired", cell_text(status)) else None

    def _leave_their_records(self) -> None:
        """With an asset go its parts, and every row about either, unless a new unit has taken its id."""
        self.set_apart -= {cell_text(row.cells.get("id")) for table in self._assets for row in table.rows}
        while self.set_apart:
            count = len(self.set_apart)
            for table in self._site.tables:
                column = "part_of" if self._is_of_assets(table) else "subject" if table.name == "waivers" else "asset"
                rows = [row for row in table.rows if cell_text(row.cells.get(column)) in self.set_apart]
                self._leave(table, rows, Text("their asset is left out"))
                for row in rows if tells_of_condition(self._schema.tables[table.name]) else ():
                    self._doubt_if_fresh(row)
            if len(self.set_apart) == count:
                break

    def _doubt_if_fresh(self, row: RawRow) -> None:
        name = cell_text(row.cells.get("asset"))
        try:
            day = read_date(row.cells.get("date") or self._as_of, "day_first")
        except CellError:
            day = self._as_of
        if day > self._out_since.get(name, date.max):
            message = Text("The unit is marked spare or retired, so this record does not count.")
            self.doubted[name] = Doubted(Problem(message, row.origin), name)

    def _leave(self, table: RawTable, rows: Sequence[RawRow], why: Text) -> None:
        if not rows:
            return
        gone = {id(row) for row in rows}
        table.rows = [row for row in table.rows if id(row) not in gone]
        ids = [cell_text(row.cells.get("id")) for row in rows] if self._is_of_assets(table) else []
        self.set_apart.update(name for name in ids if name)
        numbers = spans(row.origin.row or row.origin.line or 0 for row in rows)
        how = Text("{why}: {count}", why=why, count=len(rows))
        self._site.usage.append(
            Usage("rows", replace(table.origin, line=None), numbers, table.name, how=how, samples=tuple(ids[:20]))
        )

    def _without_buses(self, table: RawTable) -> None:
        """Rows with no place in a scheme are read as equipment, which remembers the table that they came from."""
        specs = columns_of(self._schema.tables[table.name])
        ends = [name for name, spec in specs.items() if spec.refers_to == ("buses",) or name == "to"]
        if not table.rows or any(row.cells.get(name) is not None for row in table.rows for name in ends):
            return
        kept = columns_of(self._schema.tables["equipment"])
        for name in (name for name, spec in specs.items() if name not in kept and spec.kind == "number"):
            self._as_extra(table, ColumnReader(specs[name], reading=table.reading or ReadingSettings()))
        for row in table.rows:
            row.cells["listed_in"] = table.name
            if "kv" in kept and (kv := row.cells.get("hv_kv") or row.cells.get("rated_kv")):
                row.cells.setdefault("kv", kv)
        how = Text("a register with no buses, so fault currents and supply are not assessed")
        self._site.usage.append(
            Usage("sheet", replace(table.origin, line=None), table.name, table.name, "equipment", how)
        )
        table.recognised |= {
            name: name for row in table.rows for name in row.cells if name in specs and name not in kept
        }
        table.name = "equipment"

    def _as_extra(self, table: RawTable, reader: ColumnReader) -> None:
        """In our unit, since rules and the library read it by our name."""
        name = reader.spec.name
        for row in (row for row in table.rows if row.cells.get(name) not in (None, "")):
            try:
                row.cells[name] = reader.read(row.cells[name], (row.scales or {}).get(name, 1.0))
            except CellError as error:
                self._site.problems.append(
                    Problem(error.message, row.origin, name, row.cells.pop(name), error.fix, warning=True)
                )
