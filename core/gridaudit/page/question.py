"""What the user has chosen on the page. Everything that it shows follows from these."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Literal, NamedTuple


class Source(NamedTuple):
    """Where the site's files are. A new `version` has them read again."""

    kind: Literal["named", "uploaded", "example"]
    path: Path
    version: int


class Decision(NamedTuple):
    """A row of `plan_decisions`. `title` is the option's, as the page showed it."""

    decision: str
    year: str
    title: str


class Money(NamedTuple):
    """`budget` has one amount for all years, or one for each."""

    budget: tuple[float, ...]
    years: int
    carry_over: bool
    repair_budget: tuple[float, ...] | None = None


@dataclass(frozen=True)
class Choices:
    """`columns` are by table and heading, `sheets` by name, and `decisions` by option."""

    source: Source | None = None
    columns: Mapping[tuple[str, str], str] = field(default_factory=dict)
    sheets: Mapping[str, str] = field(default_factory=dict)
    settings: Mapping[str, str] = field(default_factory=dict)
    decisions: Mapping[str, Decision] = field(default_factory=dict)
    today: date = field(default_factory=date.today)
    money: Money | None = None


class Question(NamedTuple):
    """One step of the page, with the arguments in its address."""

    step: str
    arguments: Mapping[str, str]
    choices: Choices
    lang: str
