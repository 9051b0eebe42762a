"""What is wrong with an input, where it is, and how to mend it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches

from gridaudit.base.frozen import quickly_made
from gridaudit.base.text import Text, as_text_of, worded

LOOKALIKES = str.maketrans("авсеніїкмортху", "abcehiikmoptxy")
_LISTED_ALIKE = 3


@quickly_made
@dataclass(frozen=True, slots=True)
class Origin:
    """The place in a file that a row or value came from."""

    file: str
    line: int | None = None
    sheet: str | None = None
    row: int | None = None
    cell_lines: Mapping[str, int] | None = field(default=None, compare=False)
    headings: Mapping[str, str] | None = field(default=None, compare=False)  # the user's own, by column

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
    """One fault in the input. An error stops the audit, and a `warning` is listed in the report.

    `message` says what is wrong, and `fix` how to mend it. `origin` is its file and row, `column` its column, and
    `value` what stands there.
    """

    message: str | Text
    origin: Origin | None = None
    column: str | None = None
    value: object = None
    fix: str | Text | None = None
    warning: bool = False

    @property
    def heading(self) -> str | None:
        """The column, as the user's file names it."""
        headings = self.origin.headings if self.origin else None
        return headings.get(self.column, self.column) if headings and self.column else self.column

    def __str__(self) -> str:
        place = [str(self.origin.of(self.column))] if self.origin else []
        if self.column:
            place.append(f"column {self.heading}" if self.origin and self.origin.row else self.heading or "")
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
    ordered = tuple(_by_cause(sorted(unique.values(), key=Problem.position)))
    if any(not problem.warning for problem in ordered):
        raise InputError(ordered)
    return ordered


def _by_cause(problems: Sequence[Problem]) -> Iterator[Problem]:
    """Many rows with the same fault in the same column make one message."""
    causes: dict[object, list[Problem]] = {}
    for number, problem in enumerate(problems):
        file, sheet, row = problem.position()
        cause = (file, sheet, problem.heading, str(problem.message), problem.warning) if row else number
        causes.setdefault(cause, []).append(problem)
    for first, *others in causes.values():
        if len(others) < _LISTED_ALIKE:
            yield from (first, *others)
            continue
        values = list(dict.fromkeys(shorten(other.value, 30) for other in others if other.value is not None))
        rows = spans([other.position()[2] for other in others])
        more = Text("The same in {count} more rows: {rows}.", count=len(others), rows=rows)
        if values and values != [shorten(first.value, 30)]:
            more = Text("{more} Their values include: {values}.", more=more, values=values[:8])
        yield replace(first, fix=Text("{fix} {more}", fix=as_text_of(first.fix), more=more) if first.fix else more)


def spans(numbers: Iterable[int], most: int = 12) -> str:
    """Such as 2–40, 43."""
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    words = [str(first) if first == last else f"{first}–{last}" for first, last in runs]
    return ", ".join(words if len(words) <= most else [*words[:most], "…", words[-1]])


def shorten(value: object, length: int = 80) -> str:
    text = f"{value:.12g}" if isinstance(value, float) else str(value)
    return text if len(text) <= length else text[: length - 1] + "…"


def lookalike(word: str, known: Iterable[str]) -> str | None:
    """The name that looks the same, but has letters of the other alphabet or the other case."""
    folded = word.casefold().translate(LOOKALIKES)
    return min((name for name in known if name.casefold().translate(LOOKALIKES) == folded), default=None)


def closest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    folded = {name.casefold(): name for name in known}
    matches = get_close_matches(word.casefold()[:100], folded, n=1, cutoff=cutoff)
    return folded[matches[0]] if matches else None


def suggest(word: str, known: Iterable[str], otherwise: str | None = None) -> str:
    """The fix for an unknown name: the nearest known one, else `otherwise`, else the whole choice."""
    names = list(known)
    if match := closest(word, names):
        return worded("Did you mean '{name}'?", name=match)
    return otherwise or worded("Use one of: {names}.", names=names)
