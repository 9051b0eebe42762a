"""The site folder that the page works on: copies of the user's files, and their choices as tables beside them."""

from __future__ import annotations

import csv
import io
import shutil
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from gridaudit.base.problems import InputError
from gridaudit.extension.registry import Registry
from gridaudit.files.entrance import SITE_FILES, locate
from gridaudit.files.formats.opening import SUFFIXES
from gridaudit.files.load import read_raw
from gridaudit.files.source.folder import Folder, decode, named_path
from gridaudit.files.tables.build import build_site
from gridaudit.page.choices import Choices, Source
from gridaudit.page.site_file import with_additions
from gridaudit.report.output_folder import ALL_FILES

_SITE_FILE = SITE_FILES[0]


class Originals(NamedTuple):
    """The content of a site's files, and the names of the settings that they give."""

    name: str
    files: Mapping[str, bytes]
    settings: frozenset[str]

    @property
    def is_yaml(self) -> bool:
        return _SITE_FILE in self.files


def name_in_a_folder(name: str) -> str:
    """In a folder, site.xlsx would hide the other files, and one named like a report would be passed over."""
    path = Path(name)
    return f"{path.stem}_{path.suffix}" if name.lower() in (*SITE_FILES, *ALL_FILES.values()) else name


def read_originals(source: Source, registry: Registry) -> Originals:
    """Reading the site once is what tells which other files it names."""
    home, entrance = locate(source.path, registry)
    folder = Folder(home)
    for name in entrance.files:
        folder.read(name, given=not entrance.is_folder)
    raw, sheets = read_raw(registry, folder, entrance)
    given = {*raw.heading.cells, *(f"{section}.{name}" for section, row in raw.sections.items() for name in row.cells)}
    if "rules" in given or "report" in raw.sections:
        with suppress(InputError):  # the copy has the same problems, and they are shown from there
            build_site(raw, registry, sheets.headings)
    names = {name: name_in_a_folder(name) if name.lower().endswith(SUFFIXES) else _SITE_FILE for name in entrance.files}
    files = {names.get(name, name): content for name, content in folder.inputs.items()}
    title = Path(entrance.files[0]).stem.rstrip("_") if source.kind == "uploaded" and entrance.files else entrance.name
    return Originals(title, files, frozenset(given))


def added_settings(originals: Originals, choices: Choices) -> dict[str, str]:
    """The date is written down, so that the folder gives the same result on another day."""
    wanted = {"name": originals.name, "as_of": choices.today.isoformat(), **choices.settings}
    return {name: value for name, value in wanted.items() if name not in originals.settings}


def site_files(originals: Originals, choices: Choices) -> dict[str, bytes]:
    files, settings = dict(originals.files), added_settings(originals, choices)
    headings = [(table, _no_formula(sheet), "") for sheet, table in choices.sheets.items()]
    headings += [(table, _no_formula(heading), column) for (table, heading), column in choices.columns.items()]
    decisions = [(own.decision, option, own.year) for option, own in choices.decisions.items()]
    tables: dict[str, Sequence[Sequence[str]]] = {
        "headings": [("table", "heading", "column"), *headings],
        "plan_decisions": [("decision", "option", "year"), *decisions],
        "settings": [("setting", "value"), *(() if originals.is_yaml else settings.items())],
    }
    added = {}
    for table, rows in ((table, rows) for table, rows in tables.items() if len(rows) > 1):
        stem = table
        while f"{stem}.csv" in map(str.lower, files):
            stem += "_"  # punctuation does not count in a table's name
        added[table], files[f"{stem}.csv"] = f"{stem}.csv", _as_csv(rows)
    if originals.is_yaml and (added or settings):
        files[_SITE_FILE] = with_additions(decode(files[_SITE_FILE], _SITE_FILE, []), settings, added).encode()
    return files


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for name, content in files.items():
        # A name may leave the original folder and come back in. From here it would only leave.
        if (path := named_path(folder, name).resolve()).is_relative_to(folder.resolve()):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)


def _no_formula(heading: str) -> str:
    """Excel would run it. Headings match whatever their punctuation."""
    return heading.lstrip("=+-@\t\r ") or heading


def _as_csv(rows: Sequence[Sequence[str]]) -> bytes:
    csv.writer(text := io.StringIO(), quoting=csv.QUOTE_ALL).writerows(rows)
    return text.getvalue().encode("utf-8-sig")
