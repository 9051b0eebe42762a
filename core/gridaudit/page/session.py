"""The one user's state: their choices, their uploads and their language."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Literal

from werkzeug.datastructures import FileStorage

from gridaudit.base.text import Text
from gridaudit.page import sources
from gridaudit.page.choices import Choices, Source
from gridaudit.page.worker import Worker


class Session:
    """`home` is a temporary folder, and the only place that is written to. `notice` is shown once."""

    def __init__(self, home: Path, named: Path | None) -> None:
        self.home, self.named, self.worker, self.choices = home, named, Worker(home), Choices()
        self._of_named = Choices()
        self.lang: str | None = None
        self.notice: Text | None = None
        self._versions, self._uploads = count(), home / "uploads"
        self._uploads.mkdir()
        if named:
            self.read("named", named)

    def read(self, kind: Literal["named", "uploaded", "example"], path: Path) -> None:
        """The same site keeps its corrections, decisions and budget. The named one does so while others are tried."""
        source = self.choices.source
        if source and source.kind == "named":
            self._of_named = self.choices
        kept = self.choices if source and source.path == path else self._of_named if kind == "named" else Choices()
        self.choices = replace(kept, source=Source(kind, path, next(self._versions)))

    def uploaded(self) -> Mapping[str, Path]:
        is_current = self.choices.source and self.choices.source.kind == "uploaded"
        return {path.name: path for path in sorted(self._uploads.iterdir())} if is_current else {}

    def upload(self, uploads: Sequence[FileStorage]) -> None:
        """A file replaces one of the same name."""
        kept = self.uploaded()
        files = sources.checked(uploads, {name: path.stat().st_size for name, path in kept.items()})
        for path in [] if kept else list(self._uploads.iterdir()):
            path.unlink()
        for name, content in files.items():
            (self._uploads / name).write_bytes(content)
        self.read("uploaded", self._uploads)

    def remove(self, name: str) -> None:
        if path := self.uploaded().get(name):
            path.unlink()
            self.read("uploaded", self._uploads)
            self.choices = self.choices if self.uploaded() else Choices()

    def open_starter(self, kind: str, lang: str) -> None:
        path = self.home / f"{kind}.xlsx"
        path.write_bytes(sources.starter(kind, lang))
        self.read("example", path)

    def cancel(self) -> None:
        asked = self.worker.cancel()
        if asked and asked.step == "plan":  # or else the way back to the form would start the same work again
            self.choices = replace(self.choices, money=None)
        self.notice = Text("The work was cancelled. Your files and corrections are kept.")
