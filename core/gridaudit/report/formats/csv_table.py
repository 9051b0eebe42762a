"""One table as CSV for another program: ISO dates and plain numbers in every language."""

from __future__ import annotations

import csv
import io
import re

from gridaudit.base.text import Language, Text
from gridaudit.report.blocks import Table


def table_as_csv(table: Table, language: Language) -> bytes:
    def plain(value: object) -> object:
        if isinstance(value, float):
            return f"{value:.2f}".removesuffix(".00")
        value = language.show(value) if isinstance(value, Text) else value
        # A spreadsheet would run text that starts like a formula.
        return f"'{value}" if isinstance(value, str) and re.match(r"\s*'*[=+@-]", value) else value

    writer = csv.writer(text := io.StringIO())
    writer.writerow(f"{own.label}, {own.unit}" if own.unit else own.label for own in table.headings)
    writer.writerows(map(plain, row) for row in table.rows)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles Cyrillic
