"""A plugin's reader of some other kind of file."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Reader:
    """Reads table files whose names end in `suffix`. `read` turns a file's bytes into rows of headings and cells.

    The rows are then treated like a sheet's. `read` raises `ValueError` to refuse a file.
    """

    suffix: str
    read: Callable[[bytes], Iterable[Mapping[str, object]]]
