"""A site that the page keeps: a plain folder with the owner's files, the answers, and its own history."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from gridaudit.base.atomic import write_bytes
from gridaudit.files.entrance import MARK_OF_OUR_OUTPUT
from gridaudit.files.formats.answers_file import read_answers
from gridaudit.files.source.answers import ANSWERS_FILE, Answer
from gridaudit.page.steps import Steps

HISTORY, REPORTS = "gridaudit-history", "gridaudit-reports"
BUDGET, LINK = f"{HISTORY}/budget.json", f"{HISTORY}/link.json"


class Money(NamedTuple):
    """`budget` has one amount for all years, or one for each."""

    budget: tuple[float, ...]
    years: int
    carry_over: bool
    repair_budget: tuple[float, ...] | None = None


class Link(NamedTuple):
    """The file or folder elsewhere that a site is a copy of, and the names of the copies."""

    source: Path
    names: tuple[str, ...] = ()


class KeptSite:
    def __init__(self, folder: Path) -> None:
        self.folder, self.history, self.reports = folder, folder / HISTORY, folder / REPORTS
        self.steps = Steps(folder, self.history / "undo")

    def change(self, label: str, contents: Mapping[str, bytes | None]) -> None:
        """One step that can be undone. See `Steps.take`."""
        self.prepare(self.history)
        self.steps.take(label, contents)

    def prepare(self, own_folder: Path) -> None:
        """Makes one of the page's own folders, marked so that it is not read as part of the site."""
        if not (own_folder / MARK_OF_OUR_OUTPUT).exists():
            write_bytes(own_folder / MARK_OF_OUR_OUTPUT, b"{}")

    def files(self) -> dict[str, Path]:
        """The owner's files, by their names within the folder."""
        found = {}
        for parent, folders, names in os.walk(self.folder):
            folders[:] = [name for name in folders if name not in (HISTORY, REPORTS) and not name.startswith(".")]
            for name in (name for name in names if not name.startswith((".", "~$")) and name != ANSWERS_FILE):
                found[Path(parent, name).relative_to(self.folder).as_posix()] = Path(parent, name)
        return dict(sorted(found.items()))

    def stamp(self) -> str:
        """Differs for another site, or other files. A form that bears another stamp was drawn for those."""
        return _fingerprint([self.folder], self.files().values())

    def content_revision(self) -> str:
        """Differs whenever the audit may."""
        return _fingerprint([self.folder], [*self.files().values(), self.folder / ANSWERS_FILE])

    def revision(self) -> str:
        """Differs whenever any screen may."""
        return self.content_revision() + _fingerprint([], [self.folder / BUDGET])

    def answers(self) -> dict[str, list[Answer]]:
        """Raises `InputError` if their workbook is damaged, so that it is never overwritten."""
        path = self.folder / ANSWERS_FILE
        return read_answers(path.read_bytes(), []) if path.exists() else {}

    def money(self) -> Money | None:
        try:
            budget, years, carry_over, repairs = (self._json(BUDGET)[name] for name in Money._fields)
            return Money(
                tuple(map(float, budget)), int(years), bool(carry_over), repairs and tuple(map(float, repairs))
            )
        except (ValueError, TypeError, LookupError):
            return None

    def link(self) -> Link | None:
        try:
            return Link(Path(self._json(LINK)["source"]), tuple(map(str, self._json(LINK)["names"])))
        except (TypeError, LookupError):
            return None

    def _json(self, name: str) -> Any:
        try:
            return json.loads((self.folder / name).read_bytes())
        except (OSError, ValueError):
            return {}


def as_json(record: Money | Link) -> bytes:
    return json.dumps(record._asdict(), default=str, indent=1).encode()


def _fingerprint(folders: Iterable[Path], files: Iterable[Path]) -> str:
    states = [(path, stat.st_size, stat.st_mtime_ns) for path in files if path.is_file() and (stat := path.stat())]
    return sha256(ascii([*folders, *states]).encode()).hexdigest()[:16]
