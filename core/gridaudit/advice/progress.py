"""What became of the previous audit's advice, and how the assets have moved."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from gridaudit.advice.model import Recommendation
from gridaudit.advice.previous import EarlierAdvice, Previous
from gridaudit.base.problems import Problem
from gridaudit.base.text import Text
from gridaudit.site.history import Work

# The last two say only that the advice can no longer be checked.
Why = Literal["work_done", "no_longer_applies", "waived", "asset_gone", "not_assessed"]
UNCHECKED: tuple[Why, ...] = ("asset_gone", "not_assessed")


class Closed(NamedTuple):
    id: str
    advice: EarlierAdvice
    rules: tuple[str, ...]
    why: Why
    work: Work | None


class Movement(NamedTuple):
    """A subject's health score and expected loss, each then and now, with what has happened to it meanwhile."""

    subject: str
    health: tuple[float | None, float | None]
    loss: tuple[float | None, float | None]
    work: Work | None
    symptoms: tuple[Text, ...]


@dataclass(frozen=True, eq=False, repr=False)
class History:
    """What has changed since the previous audit. `undone` is advice whose work is recorded, but still stands."""

    previous: Previous
    closed: tuple[Closed, ...]
    undone: tuple[tuple[Recommendation, Work], ...]
    moved: tuple[Movement, ...]
    warnings: tuple[Problem, ...]
