"""Writing files so that a reader never meets half of one."""

from __future__ import annotations

import errno
import os
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from gridaudit.base.problems import InputError, Origin, Problem
from gridaudit.base.text import Text, worded

_USUAL_ERRORS = {
    errno.ENOSPC: Text("No space left on device"),
    errno.EACCES: Text("Permission denied"),
    errno.ENOENT: Text("No such file or directory"),
    errno.EROFS: Text("Read-only file system"),
}


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream whose content takes the place of `path` only if the block ends well."""
    try:
        with drafting(path) as stream:
            yield stream
        rename(draft_of(path), path)
    finally:
        discard(draft_of(path))


@contextmanager
def drafting(path: Path) -> Iterator[BinaryIO]:
    """A stream to `draft_of(path)`, which the caller then renames or discards."""
    with _plainly(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft_of(path).open("wb", buffering=2**20) as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())


def draft_of(path: Path, mark: str = "") -> Path:
    return path.with_name(f".{path.name}{mark}.{os.getpid()}.part")


def rename(draft: Path, path: Path) -> None:
    with _plainly(path):
        draft.replace(path)


def discard(draft: Path) -> None:
    with suppress(OSError):
        draft.unlink()


def remove_together(paths: Iterable[Path]) -> None:
    """Remove all of these files or, if another program has one locked, none."""
    moved: list[Path] = []
    try:
        for path in filter(os.path.lexists, paths):
            with _plainly(path):
                if path.is_dir():
                    raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
                path.replace(draft_of(path, ".old"))
            moved.append(path)
    except BaseException:
        for path in moved:
            rename(draft_of(path, ".old"), path)
        raise
    for path in moved:
        discard(draft_of(path, ".old"))


def remove_drafts(folder: Path, names: Collection[str], *, below: bool = False) -> None:
    """The drafts of these files that a process left when it was killed."""
    for draft in folder.glob("**/.*.part" if below else ".*.part"):
        name, _, process = draft.stem[1:].rpartition(".")
        if process.isdigit() and name.removesuffix(".old") in names:
            discard(draft)


def system_error(error: OSError) -> Text | str:
    """The system's reason, in words that can be translated if it is a usual one."""
    return _USUAL_ERRORS.get(error.errno or 0) or error.strerror or str(error)


@contextmanager
def _plainly(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        fix = worded("Close it if another program has it open, or choose another folder.")
        message = worded("This file cannot be written: {why}.", why=system_error(error))
        problem = Problem(message, Origin(str(path)), fix=fix)
        raise InputError([problem]) from error


def write_bytes(path: Path, content: bytes) -> None:
    with replacing(path) as stream:
        stream.write(content)


def create(contents: Mapping[Path, bytes], *, force: bool) -> None:
    """Write files that the user will edit, and so may already have edited."""
    for path, content in contents.items():
        if not force and path.is_file() and path.read_bytes() != content:
            fix = "Choose another name, or add --force."
            raise InputError([Problem("This file exists.", Origin(str(path)), fix=fix)])
    for path, content in contents.items():
        write_bytes(path, content)
