"""The account of what was made of each part of a site's files."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from gridaudit.base.problems import Origin
from gridaudit.base.text import Text


@dataclass(frozen=True, slots=True)
class Usage:
    """A column, a sheet, a file or some rows, by the user's `name` for it. With no `used_as` it is not used.

    `table` is the one that it belongs to. `guess` is the column that an unused one may stand for.
    """

    kind: Literal["column", "sheet", "file", "rows"]
    origin: Origin
    name: str
    table: str | None = None
    used_as: str | None = None
    how: Text | None = None
    guess: str | None = None
    samples: tuple[str, ...] = ()
