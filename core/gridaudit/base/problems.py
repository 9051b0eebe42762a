"""What is wrong with an input, where it is, and how to mend it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches

from gridaudit.base.text import Text


@dataclass(frozen=True, slots=True)
class Origin:
    """The place in a file that a row or value came from."""

    file: str
    line: int | None = None
    sheet: str | None = None
    row: int | None = None
    cell_lines: Mapping[str, int] | None = field(default=None, compare=False)

    def of(self, column: str | None) -> Origin:
        """The place of one value in a row or a block of settings that spans several lines."""
        if self.cell_lines and column and column in self.cell_lines:
            place = self.cell_lines[column]
            return Origin(self.file, place) if self.row is None else Origin(self.file, sheet=self.sheet, row=place)
        return self

    def text(self) -> Text | str:
        if self.line is not None:
            return Text("{file}, line {line}", file=self.file, line=str(self.line))
        place = self.file if self.sheet is None else Text("{file}, sheet {sheet}", file=self.file, sheet=self.sheet)
        return place if self.row is None else Text("{place}, row {row}", place=place, row=str(self.row))

    def __str__(self) -> str:
        return str(self.text())


@dataclass(frozen=True, slots=True)
class Problem:
    """One fault in the input. An error stops the audit; a warning is listed in the report."""

    message: str | Text
    origin: Origin | None = None
    column: str | None = None
    value: object = None
    fix: str | Text | None = None
    warning: bool = False

    def __str__(self) -> str:
        place = [str(self.origin.of(self.column))] if self.origin else []
        if self.column:
            place.append(f"column {self.column}" if self.origin and self.origin.row else self.column)
        if self.value is not None:
            place.append(f"value '{shorten(self.value)}'")
        words = f"{self.message} {self.fix}" if self.fix else str(self.message)
        return f"{', '.join(place)}: {words}" if place else words

    def position(self) -> tuple[str, str, int]:
        """A key that sorts problems in reading order."""
        origin = self.origin.of(self.column) if self.origin else Origin("")
        return origin.file, origin.sheet or "", origin.line or origin.row or 0


class InputError(Exception):
    """The input cannot be used. `problems` holds every fault that was found."""

    problems: tuple[Problem, ...]

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class PluginError(Exception):
    """A plugin cannot be loaded, or breaks the contract. The message names it."""


def raise_on_errors(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    """Return the warnings in reading order, or raise with everything if there is an error."""
    unique = {str(problem): problem for problem in problems}
    ordered = tuple(sorted(unique.values(), key=Problem.position))
    if any(not problem.warning for problem in ordered):
        raise InputError(ordered)
    return ordered


def shorten(value: object, length: int = 80) -> str:
    text = f"{value:.12g}" if isinstance(value, float) else str(value)
    return text if len(text) <= length else text[: length - 1] + "…"


def closest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    folded = {name.casefold(): name for name in known}
    matches = get_close_matches(word.casefold()[:100], folded, n=1, cutoff=cutoff)
    return folded[matches[0]] if matches else None


def suggest(word: str, known: Iterable[str], otherwise: str | None = None) -> str:
    """The fix for an unknown name: the nearest known one, else `otherwise`, else the whole choice."""
    names = list(known)
    if match := closest(word, names):
        return f"Did you mean '{match}'?"
    return otherwise or f"Use one of: {', '.join(names)}."
