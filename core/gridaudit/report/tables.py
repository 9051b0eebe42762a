"""Tables and working as the text that the reader sees."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from gridaudit.assessment.findings import WORKING_DIGITS, Finding, Step
from gridaudit.report.charts import Chart
from gridaudit.report.plotting import Figure, Plotter
from gridaudit.site.model import SITE, Site
from gridaudit.text import Language, Text

_SQUARE = re.compile(r"(?<=[\w)]) \^ 2(?=$|[ )])")


class Heading(NamedTuple):
    label: str
    unit: str = ""
    numeric: bool = False


class Cell(NamedTuple):
    """`order` is what a browser sorts by, where the text would mislead it."""

    text: str
    order: float | None = None
    link: str | None = None


@dataclass(frozen=True)
class Table:
    title: str
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Cell]]
    omitted: int = 0


class WorkingLine(NamedTuple):
    label: str
    symbols: str
    numbers: str
    result: str


@dataclass(frozen=True)
class Working:
    title: str
    lines: Sequence[WorkingLine]
    notes: Sequence[str] = ()
    unconfirmed: Sequence[str] = ()


class Formatter:
    """Shows one site's values in one language."""

    def __init__(self, site: Site, language: Language) -> None:
        self.site = site
        self.language = language
        self._plotter = Plotter(language, site.currency)

    def unit(self, unit: str) -> str:
        return self.language.unit(unit, self.site.currency)

    def quantity(self, value: object, unit: str, digits: int = 3) -> str:
        shown = self.language.show(value, digits)
        return f"{shown} {self.unit(unit)}" if unit and isinstance(value, int | float) else shown

    def heading(self, label: str | Text, unit: str = "", *, numeric: bool = False) -> Heading:
        return Heading(self.language.label(label), self.unit(unit), numeric or bool(unit))

    def cell(self, value: object, link: str | None = None) -> Cell:
        order = (
            value.toordinal() if isinstance(value, date) else float(value) if isinstance(value, int | float) else None
        )
        return Cell(self.language.show(value), order, link)

    def table(
        self,
        title: str | Text,
        headings: Sequence[Heading],
        rows: Sequence[Sequence[object]],
        limit: int | None,
    ) -> Table:
        cells = [[value if isinstance(value, Cell) else self.cell(value) for value in row] for row in rows[:limit]]
        return Table(self.language.label(title), headings, cells, len(rows) - len(cells))

    def figures(self, charts: Iterable[Chart | None]) -> list[Figure]:
        return [figure for chart in charts if (figure := self._plotter.figure(chart))]

    def subject(self, subject: str) -> str:
        return self.language.show(Text("Whole site")) if subject == SITE else subject

    def some(self, subjects: Sequence[str], limit: int | None) -> str:
        """A list of subjects, cut short if it is long."""
        names = [self.subject(subject) for subject in subjects[:limit]]
        more = len(subjects) - len(names)
        return self.language.show(Text("{names} and {count} more", names=names, count=more) if more else names)

    def item(self, assessor: str, item: str | None) -> str:
        section = self.site.registry.sections.get(assessor)
        return self.language.show(section.item_words.get(item or "", item) if section else item)

    def working(self, title: str, finding: Finding) -> Working:
        unconfirmed = [
            f"{self.language.label(default.label)}: {self.quantity(default.value, default.unit, WORKING_DIGITS)}"
            for default in finding.defaults
            if default.trust != "method"
        ]
        title = title if finding.item is None else f"{title}, {self.item(finding.assessor, finding.item)}"
        return Working(title, self.lines(finding.steps), [self.language.show(n) for n in finding.notes], unconfirmed)

    def lines(self, steps: Iterable[Step]) -> list[WorkingLine]:
        return [
            WorkingLine(
                self.language.label(step.label),
                _SQUARE.sub("²", step.symbols()),
                _SQUARE.sub("²", step.numbers(self.language)),
                self.quantity(step.result, step.unit, WORKING_DIGITS),
            )
            for step in steps
        ]
