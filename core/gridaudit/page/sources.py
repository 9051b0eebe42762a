"""Step 1: uploaded files, examples and starters."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath

from werkzeug.datastructures import FileStorage

from gridaudit.base.text import Text
from gridaudit.extension.registry import load_registry
from gridaudit.files.formats.opening import SUFFIXES
from gridaudit.files.source.folder import MAX_FILE_MB
from gridaudit.files.writers.starter import starter_document, starter_tables
from gridaudit.files.writers.workbook_site import site_workbook
from gridaudit.page.copies import name_in_a_folder
from gridaudit.page.forms import Refused

MAX_FILES = 50
MAX_TOTAL_MB = 200
EXAMPLES = {
    "station": Text("A power station"),
    "substation": Text("A substation, with no prices"),
    "switchyard": Text("A switchyard"),
    "school": Text("A school"),
}
STARTERS = {
    "register": Text("A register of assets"),
    "substation": Text("A substation"),
    "building": Text("A building"),
}
LIMITS = Text(
    "Up to {count} files, each of up to {each} MB, and {total} MB in all.",
    count=MAX_FILES,
    each=MAX_FILE_MB,
    total=MAX_TOTAL_MB,
)
_LONGEST_NAME_BYTES = 240
_NOT_IN_A_NAME = re.compile(r'[\x00-\x1f<>:"|?*]')
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *\.", re.IGNORECASE)


def example(name: str) -> Path:
    installed = Path(__file__).with_name("examples")
    return (installed if installed.is_dir() else Path(__file__).parents[3] / "examples") / name


def starter(kind: str, lang: str) -> bytes:
    registry = load_registry()
    tables = starter_tables(kind, registry.schema, everything=False)
    return site_workbook(starter_document(kind), registry.schema, tables, registry.language(lang), everything=False)


def checked(uploads: Sequence[FileStorage], kept: dict[str, int]) -> dict[str, bytes]:
    """The uploads by safe names. `kept` has the sizes of the files that they join. Raises `Refused`."""
    files = {_safe_name(upload.filename): upload.read() for upload in uploads if upload.filename}
    if not files:
        raise Refused(Text("Choose a file first."))
    sizes = (kept | {name: len(content) for name, content in files.items()}).values()
    if len(sizes) > MAX_FILES or max(sizes) > MAX_FILE_MB * 2**20 or sum(sizes) > MAX_TOTAL_MB * 2**20:
        raise too_large()
    return files


def too_large() -> Refused:
    return Refused(Text("This is too much, so nothing was added. {limits}", limits=LIMITS))


def _safe_name(given: str) -> str:
    name = _NOT_IN_A_NAME.sub("_", PureWindowsPath(given).name).lstrip(".~$ ")
    if not name.lower().endswith(SUFFIXES):
        raise Refused(Text("{file} is not a workbook or a CSV file, so nothing was added.", file=given[:100]))
    if len(name.encode()) > _LONGEST_NAME_BYTES:
        raise Refused(Text("The name of {file} is too long, so nothing was added.", file=given[:100]))
    return f"_{name}" if _WINDOWS_DEVICE.match(name) else name_in_a_folder(name)
