"""Opening a site."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from datetime import date
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from gridaudit.base.problems import InputError, Origin
from gridaudit.base.text import worded
from gridaudit.base.usage import Usage
from gridaudit.extension.registry import Registry, load_registry
from gridaudit.files.formats.document import read_document
from gridaudit.files.formats.opening import SUFFIXES, TABLE_SUFFIXES, WORKBOOK_SUFFIXES
from gridaudit.files.formats.sheets import SheetReader
from gridaudit.files.headings.names import Headings
from gridaudit.files.loaded import LoadedSite, Reread
from gridaudit.files.source.folder import Folder, decode, refusal, visible_in
from gridaudit.files.source.raw import LoadOptions, RawRow, RawSite, Sheet
from gridaudit.files.source.yaml_tree import parse_yaml
from gridaudit.files.tables.build import build_site
from gridaudit.site.model import Site

SITE_FILES = ("site.yaml", "site.yml", "site.xlsx")
_OUR_REPORTS = ("findings.xlsx", "work.xlsx", "work.csv", "result.json", "report.html", "report.pdf", "tests.ics")
_USUAL = LoadOptions()
Source = str | PathLike[str] | Mapping[str, Any]


class Entrance(NamedTuple):
    """Where reading starts: at a site's one file, or at the table files of its folder."""

    name: str
    files: tuple[str, ...]
    is_folder: bool
    other_files: tuple[str, ...] = ()


def load(
    source: Source,
    *,
    plugins: Iterable[object] = (),
    without: Iterable[str] = (),
    allow_outside: bool = False,
    as_of: date | None = None,
) -> Site:
    """Read and check a site: a YAML file, a workbook, a folder of spreadsheets, or a mapping shaped like the YAML.

    `plugins` are paths, modules, `Plugin`s or objects with hooks. They join the installed ones, less `without`.
    With `allow_outside` the site may name files outside its own folder.
    `as_of` is the audit date, in place of the site's own or today's.
    Raises `InputError`, which lists every problem found.
    """
    options = LoadOptions(as_of=as_of)
    return load_with(load_registry(plugins, without), source, allow_outside=allow_outside, options=options)


def load_with(
    registry: Registry, source: Source, *, allow_outside: bool = False, options: LoadOptions = _USUAL
) -> LoadedSite:
    home, entrance = (Path(), source) if isinstance(source, Mapping) else locate(Path(source), registry)
    return read_site(registry, Folder(home, allow_outside=allow_outside), entrance, options)


def locate(path: Path, registry: Registry) -> tuple[Path, Entrance]:
    """The site's folder, and where to start in it."""
    path = _site_file(path)
    if not path.is_dir():
        return path.parent, Entrance(path.stem, (path.name,), False)
    suffixes = (*TABLE_SUFFIXES, *WORKBOOK_SUFFIXES, *registry.readers)
    try:
        names = sorted(file.name for file in visible_in(path))
    except OSError as error:
        raise refusal(
            worded("This folder cannot be read: {strerror}.", strerror=error.strerror),
            Origin(str(path)),
            "Check the path.",
        ) from None
    names = [name for name in names if name not in _OUR_REPORTS and (path / name).is_file()]
    tables = tuple(name for name in names if name.lower().endswith(suffixes))
    return path, Entrance(path.resolve().name, tables, True, tuple(name for name in names if name not in tables))


def read_site(
    registry: Registry, folder: Folder, entrance: Entrance | Mapping[str, Any], options: LoadOptions = _USUAL
) -> LoadedSite:
    raw, sheets = read_raw(registry, folder, entrance, options)
    return build_site(raw, registry, sheets.headings, rereading(registry, folder, entrance, options))


def rereading(
    registry: Registry, folder: Folder, entrance: Entrance | Mapping[str, Any], options: LoadOptions = _USUAL
) -> Reread:
    return lambda own_columns: read_site(registry, folder, entrance, options._replace(own_columns=own_columns))


def read_raw(
    registry: Registry, folder: Folder, entrance: Entrance | Mapping[str, Any], options: LoadOptions = _USUAL
) -> tuple[RawSite, SheetReader]:
    """The files as they stand, which can be shown even if they make no site."""
    if isinstance(entrance, Entrance):
        name, origin = entrance.name, Origin(entrance.name if entrance.is_folder else entrance.files[0])
    else:
        name, origin = "Site", Origin("<data>")
    raw = RawSite(name, RawRow({}, origin), folder, options=options)
    sheets = SheetReader(raw, Headings(registry))
    sheets.headings.own_columns = options.own_columns
    if not isinstance(entrance, Entrance):
        read_document(entrance, raw, sheets)
    elif entrance.is_folder:
        _read_folder(entrance.files, sheets)
        raw.usage += [Usage("file", Origin(name), name) for name in entrance.other_files]
    else:
        _read_file(Path(entrance.files[0]), raw, sheets)
    sheets.account_for_the_rest()
    return raw, sheets


def _site_file(path: Path) -> Path:
    found = [path / name for name in SITE_FILES if (path / name).is_file()]
    if len(found) > 1:
        raise refusal("This folder holds more than one site file.", Origin(str(path)), "Name the one to read.")
    return found[0] if found else path


def _read_folder(names: Iterable[str], sheets: SheetReader) -> None:
    found: list[Sheet] = []
    for file in map(Path, names):
        try:
            own = sheets.open(file.name)
            found += [own[0]._replace(name=file.stem)] if len(own) == 1 and sheets.headings.table(file.stem) else own
        except InputError as error:
            sheets.fail(error)
    sheets.read_all(found)


def _is_yaml(content: bytes) -> bool:
    """Notepad saves site.yaml as site.yaml.txt."""
    return re.search(rb"(?m)^\w+:(\s|$)", content) is not None and b"\t" not in content


def _read_file(path: Path, raw: RawSite, sheets: SheetReader) -> None:
    suffix = path.suffix.lower()
    content = raw.folder.read(path.name, given=True)
    if suffix in SUFFIXES and not (suffix == ".txt" and _is_yaml(content)):
        sheets.read_all(sheets.open(path.name))
    else:
        read_document(parse_yaml(decode(content, path.name, raw.problems), path.name, raw.problems), raw, sheets)
