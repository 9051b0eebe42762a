"""A site as a workbook to edit: its tables with units, help and drop-down lists."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import Any

from openpyxl import Workbook
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation

from gridaudit.base.text import Language, Text
from gridaudit.files.headings.names import HeadingRow, SettingRow, labelled
from gridaudit.files.writers.cells import cell, heading_cell, workbook_bytes
from gridaudit.files.writers.document import as_cell, setting_rows
from gridaudit.site.assets import Measurement
from gridaudit.site.columns import ColumnSpec, Row, columns_of
from gridaudit.site.schema import Schema
from gridaudit.site.settings import Heading

_ROWS_PREPARED = 2000
_ADVICE = Text(
    "Replace the example rows with your own. Fill in only what you know: an empty cell is reported as not assessed. "
    "Unused sheets and columns may be deleted, and your own columns added."
)


def site_workbook(
    document: Mapping[str, Any], schema: Schema, tables: Iterable[str], language: Language, *, everything: bool = True
) -> bytes:
    """The tables that hold rows come first, and so do the filled columns. Only `everything` adds the empty ones."""
    writer = _Writer(language, schema, sorted(tables, key=lambda name: not document.get(name)), everything)
    given = dict(setting_rows(document))
    specs = dict(columns_of(Heading))
    specs |= {f"{s}.{name}": spec for s, model in schema.settings.items() for name, spec in columns_of(model).items()}
    settings = [
        {"setting": name, "value": given.get(name), "meaning": writer.help_for(specs[name])}
        for name in dict.fromkeys([*given, *(specs if everything else ["as_of"])])
    ]
    writer.add(SettingRow, settings)
    for name in writer.tables:
        writer.add(schema.tables[name], document.get(name, []))
    if everything:
        writer.add(HeadingRow, [])
    writer.add_help()
    return workbook_bytes(writer.workbook, date(2000, 1, 1))


class _Writer:
    def __init__(self, language: Language, schema: Schema, tables: Sequence[str], everything: bool) -> None:
        self.workbook, self.tables = Workbook(write_only=True), tables
        self._language, self._schema, self._everything = language, schema, everything
        self._help: list[list[str]] = []

    def add(self, model: type[Row], rows: Sequence[Mapping[str, Any]]) -> None:
        sheet, specs = self.workbook.create_sheet(self._title(model)), columns_of(model)
        used = dict.fromkeys(name for row in rows for name in row)
        first = [name for name in ("id", *(n for n, spec in specs.items() if spec.required)) if name in specs]
        names = list(dict.fromkeys([*first, *used, *specs] if self._everything else used))
        if model.table_name == Measurement.table_name and not {"parameter", "value"} & used.keys():
            known = self._schema.parameters  # in a wide table each parameter is a column
            wide = {name: ColumnSpec(name, "number", label=known[name].label) for name in used if name in known}
            names = [name for name in names if not wide or name not in ("parameter", "value")]
            specs = {**specs, **wide}
        headings = self._headings(specs)
        for number, name in enumerate(names, start=1):
            letter = get_column_letter(number)
            longest = max((len(str(row.get(name) or "")) for row in rows[:200]), default=0)
            sheet.column_dimensions[letter].width = min(
                90, max(12, longest + 2, min(32, len(headings.get(name, name)) + 2))
            )
            if name in specs:
                self._help.append([self._title(model), headings[name], self.help_for(specs[name])])
                if specs[name].kind == "text" and model is not SettingRow:
                    sheet.column_dimensions[letter].number_format = "@"  # or 1-2 would turn into a date
                sheet.data_validations.append(self._validation(specs[name], f"{letter}2:{letter}{_ROWS_PREPARED}"))
        sheet.freeze_panes = "B2"
        sheet.append([heading_cell(sheet, headings.get(name, name)) for name in names])
        for row in rows:
            sheet.append([cell(sheet, as_cell(row.get(name))) for name in names])

    def add_help(self) -> None:
        show = self._language.show
        sheet = self.workbook.create_sheet(show(Text("Help")))
        for letter, width in zip("ABC", (22, 44, 110), strict=True):
            sheet.column_dimensions[letter].width = width
        sheet.append([show(_ADVICE)])
        sheet.append([heading_cell(sheet, show(text)) for text in (Text("Table"), Text("Column"), Text("Meaning"))])
        for line in self._help:
            sheet.append([cell(sheet, text) for text in line])

    def help_for(self, spec: ColumnSpec) -> str:
        language = self._language
        parts = [f"{labelled(spec, language)}.", language.label(spec.help)]
        if spec.choices:
            parts.append(language.show(Text("Use one of: {names}.", names=spec.choices)))
        if spec.required:
            parts.append(language.show(Text("This value is required.")))
        elif spec.default not in (None, ()):
            parts.append(language.show(Text("Empty: {default}.", default=spec.default), 6))
        return " ".join(filter(None, parts))

    def _title(self, model: type[Row]) -> str:
        translated = self._language.label(model.title)
        return model.table_name if translated == model.title or len(translated) > 31 else translated

    def _headings(self, specs: Mapping[str, ColumnSpec]) -> dict[str, str]:
        """In English a column's name is its heading. So it is where a label is not translated, or not unique."""
        words = {name: labelled(spec, self._language) for name, spec in specs.items()}
        usable = [n for n, spec in specs.items() if self._language.label(spec.label) != spec.label]
        return {n: text if n in usable and list(words.values()).count(text) == 1 else n for n, text in words.items()}

    def _validation(self, spec: ColumnSpec, cells: str) -> DataValidation:
        choices = [self._language.show(flag) for flag in (True, False)] if spec.kind == "flag" else spec.choices
        source = f'"{",".join(map(str, choices))}"' if choices else None
        target = "asset_types" if spec.name == "type" else spec.refers_to[0] if len(spec.refers_to) == 1 else None
        if target and target in self.tables and spec.kind == "text":
            source = f"{quote_sheetname(self._title(self._schema.tables[target]))}!$A$2:$A${_ROWS_PREPARED}"
        return DataValidation(
            type="list" if source else None,
            formula1=source,
            allow_blank=True,
            showInputMessage=True,
            showErrorMessage=bool(choices),
            prompt=self.help_for(spec)[:255],
            sqref=cells,
        )
