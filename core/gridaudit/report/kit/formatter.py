"""Values, tables and working as the reader of one language sees them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence

from gridaudit.base.text import Language, Text
from gridaudit.base.working import WORKING_DIGITS, Step
from gridaudit.contract.charts import Chart, LineChart
from gridaudit.contract.findings import Finding
from gridaudit.contract.sections import Section
from gridaudit.report.blocks import Cell, Figure, Heading, Paragraph, Table, Working, WorkingLine
from gridaudit.report.drawing.plotting import Plotter
from gridaudit.report.kit.words import PRIORITY_WORDS
from gridaudit.site.columns import Default
from gridaudit.site.model import SITE

_SQUARE = re.compile(r"(?<=[\w)]) \^ 2(?=$|[ )])")
Column = str | Text | tuple[str | Text, str]


class Formatter:
    """`links` gives the anchor of each subject that has a sheet."""

    def __init__(
        self,
        language: Language,
        currency: str | None,
        sections: Mapping[str, Section] | None = None,
        links: Mapping[str, str] | None = None,
    ) -> None:
        self.language, self.show, self.label = language, language.show, language.label
        self._currency, self._sections, self.links = currency, sections or {}, links or {}
        self._plotter = Plotter(language, currency)

    @property
    def gives_names(self) -> bool:
        """Whether the names of settings and rules are printed. They are English, and findings.xlsx always has them."""
        return self.language.code == "en"

    def unit(self, unit: str) -> str:
        return self.language.unit(unit, self._currency)

    def quantity(self, value: object, unit: str, digits: int = 3) -> str:
        shown = self.show(value, digits)
        return (
            f"{shown}\N{NO-BREAK SPACE}{self.unit(unit)}" if unit and isinstance(value, int | float | tuple) else shown
        )

    def tile(self, amount: float | None, label: Text, unit: str) -> tuple[str, str]:
        """An estimate, to three figures."""
        return self.show(rounded(amount)), f"{self.show(label)}, {self.unit(unit)}" if unit else self.show(label)

    def paragraph(self, text: Text, style: str = "") -> Paragraph:
        return Paragraph(self.show(text), style)

    def table(
        self,
        title: str | Text,
        columns: Sequence[Column],
        rows: Sequence[Sequence[object]],
        limit: int | None = None,
        widths: Sequence[int] = (),
    ) -> Table:
        """A column given with a unit, even an empty one, holds figures."""
        headings = [
            Heading(self.label(column[0]), self.unit(column[1]), True)
            if isinstance(column, tuple)
            else Heading(self.label(column))
            for column in columns
        ]
        kept = rows[:limit]
        return Table(self.label(title), headings, kept, len(rows) - len(kept), widths)

    def figures(self, charts: Iterable[Chart | None]) -> list[Figure]:
        return [figure for chart in charts if (figure := self._plotter.figure(chart))]

    def small_figure(self, chart: LineChart) -> Figure:
        return self._plotter.small_figure(chart)

    def subject(self, subject: str) -> str:
        return self.show(Text("Whole site")) if subject == SITE else subject

    def linked(self, subject: str) -> Cell:
        return Cell(self.subject(subject), self.links.get(subject))

    def priority(self, name: str) -> Cell:
        return Cell(PRIORITY_WORDS[name], priority=name)

    def some(self, subjects: Sequence[str], limit: int | None) -> str:
        """A list of subjects, cut short if it is long."""
        names = [self.subject(subject) for subject in subjects[:limit]]
        more = len(subjects) - len(names)
        return self.show(Text("{names} and {count} more", names=names, count=more) if more else names)

    def item(self, assessor: str, item: str | None) -> str:
        section = self._sections.get(assessor)
        return self.show(section.item_words.get(item or "", item) if section else item)

    def default(self, default: Default) -> str:
        return f"{self.label(default.label)}: {self.quantity(default.value, default.unit, WORKING_DIGITS)}"

    def working(self, title: str, finding: Finding, told: set[Default] | None = None) -> Working:
        """Defaults in `told` were named just above, and those named here are added to it."""
        told = set() if told is None else told
        unconfirmed = [default for default in finding.defaults if default.trust != "method" and default not in told]
        told.update(unconfirmed)
        title = title if finding.item is None else f"{title}, {self.item(finding.assessor, finding.item)}"
        notes = [self.show(note) for note in finding.notes]
        return Working(title, self.lines(finding.steps), notes, [self.default(default) for default in unconfirmed])

    def lines(self, steps: Iterable[Step]) -> list[WorkingLine]:
        return [
            WorkingLine(
                self.label(step.label),
                _SQUARE.sub("²", step.symbols(self.language)),
                _SQUARE.sub("²", step.numbers(self.language)),
                self.quantity(step.result, step.unit, WORKING_DIGITS),
            )
            for step in steps
        ]


def rounded(amount: float | None) -> float | None:
    return None if amount is None else float(f"{amount:.3g}")
