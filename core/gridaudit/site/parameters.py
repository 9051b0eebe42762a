"""The quantities that tests measure, with the words by which a sheet may name them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from pathlib import Path

from gridaudit.base.word_lists import read_yaml


@dataclass(frozen=True)
class Parameter:
    """A quantity in `measurements` that a plugin assesses. A reading outside `least` to `most` is set aside.

    Readings are converted to `unit` from any other unit of the same quantity.
    `higher_is_worse` says which way it moves as an asset decays, if it is always the same. Readings up to
    `trace` tell of no fault, so a sudden change between two of them casts no doubt.
    `words` are other headings for it: phrases, or patterns on a heading in lower case without its unit and punctuation.
    `short_words`, such as "tan δ", name it only where the sheet's name or title has one of `context_words`.
    `name` is what `measurements` and rules call it, and `label` is what reports do.
    """

    name: str
    label: str
    least: float = -math.inf
    most: float = math.inf
    _: KW_ONLY
    unit: str = ""
    higher_is_worse: bool | None = None
    trace: float = 0.0
    words: Sequence[str] = ()
    short_words: Sequence[str] = ()
    context_words: Sequence[str] = ()

    def __post_init__(self) -> None:
        for name in ("words", "short_words", "context_words"):
            given = getattr(self, name)
            object.__setattr__(self, name, (given,) if isinstance(given, str) else tuple(given))


def load_parameters(path: Path) -> list[Parameter]:
    """The parameters in the YAML file at `path`: a list, in which each has the arguments of `Parameter` as its keys."""
    return [Parameter(**entry) for entry in read_yaml(path.read_text(encoding="utf-8"))]
