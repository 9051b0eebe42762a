"""A site as CSV files."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Mapping
from typing import Any

from gridaudit.files.writers.document import as_cell, is_table, setting_rows


def csv_files(document: Mapping[str, Any]) -> Iterator[tuple[str, bytes]]:
    tables = {name: rows for name, rows in document.items() if is_table(rows)}
    tables["settings"] = [{"setting": name, "value": value} for name, value in setting_rows(document)]
    for name, rows in tables.items():
        text = io.StringIO()
        writer = csv.DictWriter(text, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows({key: _guarded(as_cell(cell)) for key, cell in row.items()} for row in rows)
        yield f"{name}.csv", text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles Cyrillic


def _guarded(cell: object) -> object:
    """A spreadsheet would run text that starts like a formula."""
    return f"'{cell}" if isinstance(cell, str) and re.match("'*[=+@-]", cell) else cell
