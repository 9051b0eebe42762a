"""Opening a site."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from datetime import date
from functools import partial
from os import PathLike
from pathlib import Path, PurePath, PureWindowsPath
from typing import Any

from gridaudit.base.problems import InputError, Origin, Problem
from gridaudit.base.text import Text
from gridaudit.extension.registry import Registry, load_registry
from gridaudit.files.entrance import SITE_FILES, Entrance, lies_apart, locate
from gridaudit.files.formats.answers_file import read_answers
from gridaudit.files.formats.document import read_document
from gridaudit.files.formats.opening import PERHAPS_TABLES, SUFFIXES, TABLE_SUFFIXES, UNREAD_TABLES, WORKBOOK_SUFFIXES
from gridaudit.files.formats.sheets import SheetReader
from gridaudit.files.headings.names import Headings
from gridaudit.files.loaded import LoadedSite
from gridaudit.files.source.answers import ANSWERS_FILE
from gridaudit.files.source.folder import Folder, decode
from gridaudit.files.source.raw import LoadOptions, RawRow, RawSite, Sheet
from gridaudit.files.source.yaml_tree import parse_yaml
from gridaudit.files.tables.build import build_site
from gridaudit.site.model import Site

_USUAL = LoadOptions()
Source = str | PathLike[str] | Mapping[str, Any]


def load(
    source: Source,
    *,
    plugins: Iterable[object] = (),
    without: Iterable[str] = (),
    allow_outside: bool = False,
    as_of: date | None = None,
) -> Site:
    """Read and check a site. `source` is a YAML file, a workbook, a folder of them, or a mapping shaped like the YAML.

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


def read_site(
    registry: Registry, folder: Folder, entrance: Entrance | Mapping[str, Any], options: LoadOptions = _USUAL
) -> LoadedSite:
    raw, sheets = read_raw(registry, folder, entrance, options)
    return build_site(raw, registry, sheets.headings, partial(read_site, registry, folder, entrance))


def read_raw(
    registry: Registry, folder: Folder, entrance: Entrance | Mapping[str, Any], options: LoadOptions = _USUAL
) -> tuple[RawSite, SheetReader]:
    """The files as they stand, which can be shown even if they make no site."""
    if isinstance(entrance, Entrance):
        name, origin = entrance.name, Origin(entrance.name if entrance.is_folder else entrance.files[0])
    else:
        name, origin = "Site", Origin("<data>")
    raw = RawSite(name, RawRow({}, origin), folder, options=options)
    if isinstance(entrance, Entrance) and entrance.has_answers:
        raw.answers = read_answers(folder.read(ANSWERS_FILE), raw.problems)
    sheets = SheetReader(raw, Headings(registry))
    sheets.headings.own_columns = options.own_columns
    if not isinstance(entrance, Entrance):
        read_document(entrance, raw, sheets)
    elif entrance.is_folder:
        _read_folder(entrance, sheets)
    else:
        _read_file(Path(entrance.files[0]), raw, sheets)
    if isinstance(entrance, Entrance):
        _name_the_others(entrance, raw, sheets)
    sheets.account_for_the_rest()
    return raw, sheets


def _read_folder(entrance: Entrance, sheets: SheetReader) -> None:
    found: list[Sheet] = []
    for name in entrance.files:
        stem = PurePath(name).stem
        try:
            own = sheets.open(name)
        except InputError as error:
            is_named = name in SITE_FILES or (sheets.headings.table(stem) and name not in entrance.secondary)
            if name.lower().endswith(PERHAPS_TABLES) and not is_named:
                sheets.name_as_unused(name)
            else:
                sheets.fail(error) if is_named else sheets.pass_over(error)
            continue
        found += [own[0]._replace(name=stem)] if len(own) == 1 and sheets.headings.table(stem) else own
    sheets.read_all(found, entrance.secondary)


def _name_the_others(entrance: Entrance, raw: RawSite, sheets: SheetReader) -> None:
    """A spreadsheet that is passed over may hold a danger, unless it is plainly an old copy or another site's."""
    read = {PureWindowsPath(name).as_posix() for name in raw.folder.inputs}
    for name in (name for name in entrance.other_files if name not in read):
        if name.lower().endswith((*WORKBOOK_SUFFIXES, *TABLE_SUFFIXES, *UNREAD_TABLES)):
            message = Text("This file lies in the site's folder, and is not read.")
            fix = Text("If it is needed, put it with the other tables as .xlsx, or name it in the site file.")
            raw.pass_over(
                Problem(message, Origin(name), fix=fix), may_hide_a_danger=not lies_apart(name, entrance.other_files)
            )
        if entrance.is_folder or name.lower().endswith(SUFFIXES):
            sheets.name_as_unused(name)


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
