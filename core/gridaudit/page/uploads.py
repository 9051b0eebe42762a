"""The files that the user drops on the page, checked and under safe names."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath, PureWindowsPath

from werkzeug.datastructures import FileStorage

from gridaudit.base.text import Text
from gridaudit.files.formats.opening import SUFFIXES
from gridaudit.files.source.folder import MAX_FILE_MB
from gridaudit.page.kept_site import HISTORY, LINK, REPORTS
from gridaudit.page.originals import name_in_a_folder
from gridaudit.page.refusal import Refused
from gridaudit.site.settings import LOGO_TYPES

MAX_FILES = 50
MAX_TOTAL_MB = 200
ARCHIVE_SUFFIX = ".zip"
LIMITS = Text(
    "Up to {count} files, each of up to {each} MB, and {total} MB in all.",
    count=MAX_FILES,
    each=MAX_FILE_MB,
    total=MAX_TOTAL_MB,
)
# What a saved site may hold besides tables: its site file, rule packs, template, logo and audits. None is run as code.
_IN_A_SAVED_SITE = (*SUFFIXES, ".yaml", ".yml", ".j2", ".jinja", ".json", *LOGO_TYPES)
_MOST_IN_A_SAVED_SITE = 2000
_LONGEST_NAME_BYTES = 220
_NOT_IN_A_NAME = re.compile(r'[\x00-\x1f<>:"|?*/\\]')
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", re.IGNORECASE)


def checked(uploads: Sequence[FileStorage], kept: Mapping[str, int]) -> dict[str, bytes]:
    """The uploads by safe names. `kept` has the sizes of the files that they join. Raises `Refused`."""
    # Windows takes names that differ only in case for the same file.
    same = {name.casefold(): name for name in kept}
    names = [(_file_name(upload.filename), upload) for upload in uploads if upload.filename]
    files = {same.get(name.casefold(), name): upload.read() for name, upload in names}
    if not files:
        raise Refused(Text("Choose a file first."))
    if len(files) > MAX_FILES:
        raise too_large()
    _check_sizes(list({**kept, **{name: len(content) for name, content in files.items()}}.values()))
    return files


def unpacked(content: bytes) -> tuple[str, dict[str, bytes]]:
    """The name of the folder in a saved site.zip, and its files. Raises `Refused`."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = [own for own in archive.infolist() if own.filename.lower().endswith(_IN_A_SAVED_SITE)]
            _check_sizes([own.file_size for own in members])
            paths = {PurePosixPath(own.filename.replace("\\", "/")).parts: own for own in members}
            paths = {parts: own for parts, own in paths.items() if all(part == safe_part(part) for part in parts)}
            top = tops.pop() if len(tops := {parts[:-1][:1] for parts in paths}) == 1 else ()
            named = {"/".join(parts[len(top) :]): own for parts, own in paths.items()}
            is_ours = (LINK, f"{HISTORY}/undo/", f"{REPORTS}/")
            files = {name: archive.read(own) for name, own in named.items() if not name.startswith(is_ours)}
    except Refused:
        raise
    except Exception:  # zipfile has no one error for a damaged archive
        files = {}
    if not files:
        raise Refused(Text("This archive is damaged or holds no site, so nothing was added."))
    return "".join(top), files


def too_large() -> Refused:
    return Refused(Text("This is too much, so nothing was added. {limits}", limits=LIMITS))


def safe_part(given: str) -> str:
    """The name as one that any system takes for a file or a folder, and does not hide."""
    name = _NOT_IN_A_NAME.sub("_", given).lstrip(".~$ ").rstrip(". ")
    return f"_{name}" if _WINDOWS_DEVICE.match(name) else name


def _check_sizes(sizes: Sequence[int]) -> None:
    is_too_much = len(sizes) > _MOST_IN_A_SAVED_SITE or sum(sizes) > MAX_TOTAL_MB * 2**20
    if is_too_much or max(sizes, default=0) > MAX_FILE_MB * 2**20:
        raise too_large()


def _file_name(given: str) -> str:
    name = safe_part(PureWindowsPath(given).name)
    if not name.lower().endswith(SUFFIXES):
        raise Refused(Text("{file} is not a workbook or a CSV file, so nothing was added.", file=given[:100]))
    if len(name.encode()) > _LONGEST_NAME_BYTES:
        raise Refused(Text("The name of {file} is too long, so nothing was added.", file=given[:100]))
    return name_in_a_folder(name)
