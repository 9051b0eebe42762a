"""Writing files so that a reader never meets half of one."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from gridaudit.base.problems import InputError, Origin, Problem


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream whose content takes the place of `path` only if the block ends well."""
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("wb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        fix = "Close it if another program has it open, or choose another folder."
        problem = Problem(f"This file cannot be written: {error.strerror}.", Origin(str(path)), fix=fix)
        raise InputError([problem]) from None


def remove_drafts(folder: Path) -> None:
    """Those that a process left when it was killed."""
    for draft in folder.rglob(".*.*.part"):
        if draft.suffixes[-2][1:].isdigit():
            draft.unlink(missing_ok=True)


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
