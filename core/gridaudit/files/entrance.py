"""Which files of a folder make up a site."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from gridaudit.base.problems import Origin
from gridaudit.base.text import worded
from gridaudit.base.word_lists import mentions
from gridaudit.extension.registry import Registry
from gridaudit.files.formats.opening import SUFFIXES
from gridaudit.files.source.answers import ANSWERS_FILE
from gridaudit.files.source.folder import refusal, visible_in

SITE_FILES = ("site.yaml", "site.yml", "site.xlsx")
_OUR_REPORTS = ("findings.xlsx", "work.xlsx", "work.csv", "result.json", "report.html", "report.pdf", "tests.ics")
MARK_OF_OUR_OUTPUT = ".gridaudit.json"
_DEEPEST = 4
_MOST_FILES = 2000


class Entrance(NamedTuple):
    """Where reading starts: at a site's one file, or at the table files of its folder.

    Those of `files` that are `secondary` lie beside a site.xlsx or in a subfolder, and may be copies.
    `other_files` are only named. With `has_answers`, the page's workbook of answers lies among them.
    """

    name: str
    files: tuple[str, ...]
    is_folder: bool
    other_files: tuple[str, ...] = ()
    secondary: tuple[str, ...] = ()
    has_answers: bool = False


def locate(path: Path, registry: Registry) -> tuple[Path, Entrance]:
    """The site's folder, and where to start in it."""
    if not path.is_dir():
        beside = _names_in(path.parent) if path.name in SITE_FILES and path.is_file() else []
        others = tuple(own for own in beside if own not in (path.name, ANSWERS_FILE))
        return path.parent, Entrance(path.stem, (path.name,), False, others, has_answers=ANSWERS_FILE in beside)
    names = _names_in(path)
    has_answers, names = ANSWERS_FILE in names, [name for name in names if name != ANSWERS_FILE]
    if len(site_files := [name for name in names if name in SITE_FILES]) > 1:
        raise refusal("This folder holds more than one site file.", Origin(str(path)), "Name the one to read.")
    suffixes = (*SUFFIXES, *registry.readers)
    tables = [name for name in names if name.lower().endswith(suffixes) and not lies_apart(name, names)]
    if site_files and (site_files != ["site.xlsx"] or tables == site_files):
        return locate(path / site_files[0], registry)
    at_the_top = site_files or [name for name in tables if "/" not in name]
    secondary = tuple(name for name in tables if name not in at_the_top) if at_the_top else ()
    others = tuple(name for name in names if name not in tables)
    title = "site" if site_files else path.resolve().name
    return path, Entrance(title, tuple(tables), True, others, secondary, has_answers)


def lies_apart(name: str, names: Collection[str]) -> bool:
    """In a folder of old copies, or in that of another site."""
    folders = [parent.as_posix() for parent in Path(name).parents][:-1]
    marks = (*SITE_FILES, "settings.csv", ANSWERS_FILE)
    is_of_a_site = any(f"{folder}/{own}" in names for folder in folders for own in marks)
    return is_of_a_site or any(mentions("headings.old_copies", folder) for folder in folders)


def _names_in(folder: Path) -> list[str]:
    try:
        return sorted(
            file.relative_to(folder).as_posix()
            for file, _ in zip(_files_in(folder, 0), range(_MOST_FILES), strict=False)
        )
    except OSError as error:
        message = worded("This folder cannot be read: {strerror}.", strerror=error.strerror)
        raise refusal(message, Origin(str(folder)), "Check the path.") from None


def _files_in(folder: Path, depth: int) -> Iterator[Path]:
    """The folder's own first. Without our reports, and without following a link to a folder."""
    entries = visible_in(folder)
    yield from (entry for entry in entries if entry.is_file() and entry.name not in _OUR_REPORTS)
    for entry in entries if depth < _DEEPEST else ():
        if entry.is_dir() and not entry.is_symlink() and entry.name != "__pycache__":
            try:
                if not (entry / MARK_OF_OUR_OUTPUT).exists():
                    yield from _files_in(entry, depth + 1)
            except OSError:
                yield entry  # to be named as not used
