"""A site as it stands in its files, before any value is interpreted."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any, NamedTuple

from gridaudit.base.problems import InputError, Origin, Problem
from gridaudit.base.text import Text, worded
from gridaudit.base.usage import Usage
from gridaudit.files.source.answers import Answers
from gridaudit.files.source.folder import Folder, refusal
from gridaudit.files.source.yaml_tree import YamlMap
from gridaudit.site.settings import ReadingSettings

MAX_ROWS = 500_000
MAX_COLUMNS = 1000
TITLE_ROWS = 30
Lines = Iterable[tuple[int, Sequence[Any]]]
Score = Callable[[Sequence[Any]], int]


class CellError(ValueError):
    """`ambiguous` marks a value that is sound, but needs a setting to be read."""

    def __init__(self, message: str | Text, fix: str | Text, *, ambiguous: bool = False) -> None:
        super().__init__(message, fix)
        self.message, self.fix, self.ambiguous = message, fix, ambiguous


class Spanning(str):
    """The text of a cell that is merged across `width` columns."""

    width: int


def spanning(text: str, width: int) -> Spanning:
    cell = Spanning(text)
    cell.width = width
    return cell


class Sheet(NamedTuple):
    """A worksheet or CSV file. `lines` gives its numbered rows; a `Score` counts the headings that a row holds.

    `table` and `header_row` are the user's choices for this sheet.
    """

    name: str
    origin: Origin
    lines: Callable[[Score | None, ReadingSettings], Lines]
    table: str | None = None
    header_row: int | None = None


@dataclass(slots=True)
class RawRow:
    """`scales` turns a column's numbers from the unit of its heading into ours. A row with a `fault` is set aside."""

    cells: dict[str, Any]
    origin: Origin
    scales: Mapping[str, float] | None = None
    fault: Problem | None = None


@dataclass
class RawTable:
    """`reading` is None for rows written in the site file itself.

    `recognised` gives, for each column that was found by other words than ours, its name as an extra.
    `aliases` are the columns of a register by which other sheets may name its assets.
    A table that `is_inferred` was found by its content, and a fault in it never stops the audit.
    `quantities` are the columns that hold mostly numbers. `has_commas` tells whether its sheet has decimal commas.
    `checked` are the columns that are surely ours: the user mapped them, or we made their cells.
    """

    name: str
    origin: Origin
    rows: list[RawRow] = field(default_factory=list)
    reading: ReadingSettings | None = None
    recognised: dict[str, str] = field(default_factory=dict)
    aliases: set[str] = field(default_factory=set)
    is_inferred: bool = False
    quantities: set[str] = field(default_factory=set)
    checked: frozenset[str] = frozenset()
    has_commas: Callable[[], bool] | None = None


class LoadOptions(NamedTuple):
    """A copy of the site must `keep_every_row`, whatever is filtered out or retired.

    `own_columns` are the names under which the user's rules read columns of their own.
    `as_of` takes the place of the site's own audit date.
    The assets that are `in_service` are kept, though they are marked spare or retired.
    """

    keep_every_row: bool = False
    own_columns: frozenset[str] = frozenset()
    as_of: date | None = None
    in_service: frozenset[str] = frozenset()


@dataclass
class RawSite:
    """`whole` is false if a table could not be read, so that references to its rows cannot be checked."""

    default_name: str
    heading: RawRow
    folder: Folder
    sections: dict[str, RawRow] = field(default_factory=dict)
    tables: list[RawTable] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    usage: list[Usage] = field(default_factory=list)
    whole: bool = True
    options: LoadOptions = field(default_factory=LoadOptions)
    passed_over: list[Problem] = field(default_factory=list)
    alarms: list[Problem] = field(default_factory=list)
    answers: Answers = field(default_factory=dict)

    def pass_over(self, problem: Problem, *, may_hide_a_danger: bool) -> None:
        """Warns of a file, a sheet or a row that is not read. It is an alarm too if it may hide a danger."""
        warning = replace(problem, warning=True)
        self.problems.append(warning)
        self.passed_over.append(warning)
        self.alarms += [warning] if may_hide_a_danger else []


def too_many_rows(origin: Origin) -> InputError:
    return refusal(
        worded("This table has more than the limit of {limit} rows.", limit=MAX_ROWS), origin, "Split the site."
    )


def raw_row(mapping: Mapping[str, Any], fallback: Origin) -> RawRow:
    origin = mapping.origin(fallback.file) if isinstance(mapping, YamlMap) else fallback
    return RawRow({str(key): value for key, value in mapping.items()}, origin)
