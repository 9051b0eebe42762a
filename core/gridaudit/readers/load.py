"""Opening a site."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from gridaudit.problems import InputError, Origin
from gridaudit.readers.build import build_site
from gridaudit.readers.document import read_document
from gridaudit.readers.files import Folder, decode, read_bytes, refusal
from gridaudit.readers.headings import Headings
from gridaudit.readers.raw import RawRow, RawSite, Sheet
from gridaudit.readers.sheets import WORKBOOK_SUFFIXES, SheetReader
from gridaudit.readers.yaml_tree import parse_yaml
from gridaudit.registry import Registry, load_registry
from gridaudit.site.model import Site

SITE_FILES = ("site.yaml", "site.yml", "site.xlsx")
Source = str | PathLike[str] | Mapping[str, Any]


def load(
    source: Source, *, plugins: Iterable[object] = (), without: Iterable[str] = (), allow_outside: bool = False
) -> Site:
    """Read and check a site: a YAML file, a workbook, a folder of CSV files, or a mapping shaped like the YAML.

    `plugins` are paths, modules or objects with hooks, used beside the installed plugins less those in `without`.
    With `allow_outside` the site may name files outside its own folder.
    Raises `InputError`, which lists every problem found.
    """
    return load_with(load_registry(plugins, without), source, allow_outside=allow_outside)


def load_with(registry: Registry, source: Source, *, allow_outside: bool = False) -> Site:
    path = Path("<data>") if isinstance(source, Mapping) else _site_file(Path(source))
    is_folder = not isinstance(source, Mapping) and path.is_dir()
    folder = Folder(path if is_folder else path.parent, allow_outside=allow_outside)
    name = "Site" if isinstance(source, Mapping) else path.resolve().name if is_folder else path.stem
    raw = RawSite(name, RawRow({}, Origin(path.name or name)), folder)
    sheets = SheetReader(raw, Headings(registry))
    if isinstance(source, Mapping):
        read_document(source, raw, sheets)
    elif is_folder:
        _read_folder(path, sheets)
    else:
        _read_file(path, raw, sheets)
    return build_site(raw, registry, sheets.headings)


def _site_file(path: Path) -> Path:
    found = [path / name for name in SITE_FILES if (path / name).is_file()]
    if len(found) > 1:
        raise refusal("This folder holds more than one site file.", Origin(str(path)), "Name the one to read.")
    return found[0] if found else path


def _read_folder(path: Path, sheets: SheetReader) -> None:
    found: list[Sheet] = []
    for file in sorted(path.iterdir()):
        if file.name.lower().endswith(
            (".csv", ".tsv", *WORKBOOK_SUFFIXES, *sheets.headings.readers)
        ) and not file.name.startswith((".", "~$")):
            try:
                own = sheets.open(file.name)
                found += (
                    [own[0]._replace(name=file.stem)] if len(own) == 1 and sheets.headings.table(file.stem) else own
                )
            except InputError as error:
                sheets.fail(error)
    sheets.read_all(found)


def _read_file(path: Path, raw: RawSite, sheets: SheetReader) -> None:
    suffix = path.suffix.lower()
    if suffix in (".xls", ".ods", ".xlsb"):
        raise refusal("This kind of workbook is not read.", Origin(path.name), "Save it as .xlsx.")
    content = raw.folder.inputs[path.name] = read_bytes(path)
    if suffix in (".csv", ".tsv", *WORKBOOK_SUFFIXES):
        sheets.read_all(sheets.open(path.name))
    else:
        read_document(parse_yaml(decode(content, path.name, raw.problems), path.name, raw.problems), raw, sheets)
