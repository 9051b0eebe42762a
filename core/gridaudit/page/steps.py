"""Changing a site's folder in steps, each of which is saved whole or not at all, and can be undone."""

from __future__ import annotations

import json
import shutil
from collections.abc import Mapping
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from gridaudit.base import atomic
from gridaudit.base.problems import InputError
from gridaudit.base.text import Text
from gridaudit.page.refusal import Refused

MOST_STEPS = 30
_RECORD = "step.json"
Contents = Mapping[str, bytes | None]


class Steps:
    """The steps taken in `folder`. Each has a numbered folder in `home` with the files as they were before it."""

    def __init__(self, folder: Path, home: Path) -> None:
        self._folder, self._home = folder, home

    def take(self, label: str, contents: Contents) -> None:
        """Gives the files these contents; None removes one. Raises `InputError` or `OSError`, with nothing changed."""
        before = {name: self._read(name) for name in contents}
        changes = {name: content for name, content in contents.items() if content != before[name]}
        if not changes:
            return
        step = self._home / f"{max((int(own.name) for own in self._taken()), default=0) + 1:06}"
        record = {"label": label, "files": {name: _digest(content) for name, content in changes.items()}}
        shutil.rmtree(step, ignore_errors=True)  # what a kill left of it
        try:
            for number, name in enumerate(changes):
                if (old := before[name]) is not None:
                    atomic.write_bytes(step / f"{number}.old", old)
            atomic.write_bytes(step / _RECORD, json.dumps(record).encode())
            self._put(changes, before)
        except (InputError, OSError):
            shutil.rmtree(step, ignore_errors=True)
            raise
        for old_step in self._taken()[:-MOST_STEPS]:
            shutil.rmtree(old_step, ignore_errors=True)

    def last_label(self) -> str | None:
        taken = self._taken()
        return _record_of(taken[-1])[0] if taken else None

    def undo(self) -> None:
        """Raises `Refused` rather than overwrite a file that was edited outside the page since."""
        if not (taken := self._taken()):
            return
        step = taken[-1]
        digests = _record_of(step)[1]
        saved = {name: step / f"{number}.old" for number, name in enumerate(digests)}
        before = {name: path.read_bytes() if path.exists() else None for name, path in saved.items()}
        now = {name: self._read(name) for name in digests}
        if edited := [name for name in digests if _digest(now[name]) != digests[name] and now[name] != before[name]]:
            raise Refused(Text("This step cannot be undone: {names} changed outside the page.", names=edited))
        self._put(before, now)
        (step / _RECORD).unlink()
        shutil.rmtree(step, ignore_errors=True)

    def _put(self, contents: Contents, before: Contents) -> None:
        """Every new file is on the disk in full before the first old one is replaced."""
        paths, done = {name: self._path(name) for name in contents}, []
        try:
            for name, content in contents.items():
                if content is not None:
                    with atomic.drafting(paths[name]) as stream:
                        stream.write(content)
            for name, content in contents.items():
                if content is None:
                    atomic.remove_together([paths[name]])
                else:
                    atomic.rename(atomic.draft_of(paths[name]), paths[name])
                done.append(name)
        except InputError:
            for name in done:  # such as when Excel holds the next one open
                with suppress(InputError, OSError):
                    paths[name].unlink() if (old := before[name]) is None else atomic.write_bytes(paths[name], old)
            raise
        finally:
            for path in paths.values():
                atomic.discard(atomic.draft_of(path))

    def _taken(self) -> list[Path]:
        return sorted(path.parent for path in self._home.glob(f"*/{_RECORD}") if path.parent.name.isdecimal())

    def _read(self, name: str) -> bytes | None:
        return path.read_bytes() if (path := self._path(name)).is_file() else None

    def _path(self, name: str) -> Path:
        path = self._folder / name
        if Path(name).anchor or not path.resolve().is_relative_to(self._folder.resolve()):
            raise Refused(Text("The file {name} is outside the site's folder.", name=name))
        return path


def _record_of(step: Path) -> tuple[str, dict[str, str | None]]:
    try:
        record = json.loads((step / _RECORD).read_bytes())
        return str(record["label"]), dict(record["files"])
    except (OSError, ValueError, TypeError, LookupError):
        return "", {}


def _digest(content: bytes | None) -> str | None:
    return None if content is None else sha256(content).hexdigest()
