"""The few doubts that may change the ranking, each as a plain question whose answer is one form."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from gridaudit.advice.review import Review
from gridaudit.base.problems import Problem
from gridaudit.base.text import Language, Text
from gridaudit.files.headings.names import IGNORE, labelled
from gridaudit.files.source.answers import TODAY
from gridaudit.page.columns import SETTINGS, table_names
from gridaudit.page.results import FilesRead
from gridaudit.site.columns import columns_of
from gridaudit.site.unjudged import unjudged

_ASKED_AFTER_AN_ERROR = {
    "reading.date_order": Text("Which comes first in your dates? 03/04/2020 means"),
    "reading.decimal_mark": Text("What does a comma mean in your figures? 1,250 means"),
    "reading.two_years": Text("Which year counts where a cell gives two? 2020 (1972) means"),
}
_WORTH_A_QUESTION = ("replacement_cost", "commissioned", "service_life_years")


@dataclass(frozen=True)
class Doubt:
    """`cells` are the parts of the answer that are known. The user gives the cell `asked`, from `choices` if any.

    Up to three choices are buttons. With no `asked`, it is a limit that is wanted.
    """

    question: Text
    kind: str
    cells: Mapping[str, str]
    asked: str = ""
    choices: Mapping[str, Text | str] = field(default_factory=dict)


def doubts_of(audit: Review, read: FilesRead, language: Language) -> list[Doubt]:
    """From the gravest: a date that hides readings, sheets that are not read, readings that nothing judges, columns."""
    return [*_date(audit), *_unread_sheets(audit, read, language), *_limits(audit), *_columns(audit, language)]


def questions_of_errors(problems: Sequence[Problem]) -> list[Doubt]:
    """A question for each setting that would settle an error."""
    fixes = " ".join(str(problem.fix) for problem in problems if not problem.warning)
    return [
        Doubt(question, "settings", {"setting": name}, "value", SETTINGS[name][1])
        for name, question in _ASKED_AFTER_AN_ERROR.items()
        if name in fixes
    ]


def _date(audit: Review) -> Iterator[Doubt]:
    if audit.site.as_of != date.today():
        question = Text("The audit's date is fixed at {date}, so any later record is left out.", date=audit.site.as_of)
        yield Doubt(question, "settings", {"setting": "as_of"}, "value", {TODAY: Text("Audit as of today")})


def _unread_sheets(audit: Review, read: FilesRead, language: Language) -> Iterator[Doubt]:
    feared = {(own.origin.file, own.origin.sheet) for own in read.raw.alarms if own.origin}
    for usage in audit.site.usage:
        place = usage.origin
        if usage.kind == "sheet" and not usage.used_as and (place.file, place.sheet) in feared:
            choices: dict[str, Text | str] = {IGNORE: Text("Nothing that is needed"), **table_names(read, language)}
            question = Text("{sheet} is not read. What does it hold?", sheet=place.text())
            yield Doubt(question, "sheets", {"file": place.file, "sheet": usage.name}, "table", choices)


def _limits(audit: Review) -> Iterator[Doubt]:
    for heading, assets in unjudged(audit.site).items():
        for asset in assets:
            question = Text(
                "“{heading}” has moved sharply on {asset}. What is its limit?", heading=heading, asset=asset
            )
            yield Doubt(question, "limits", {"heading": heading, "asset": asset})


def _columns(audit: Review, language: Language) -> Iterator[Doubt]:
    site, lacking = audit.site, {name for gap in audit.not_assessed for name in gap.missing}
    asked = set()
    for usage in (own for own in site.usage if own.kind == "column" and not own.used_as):
        spec = (
            columns_of(site.schema.tables[usage.table or ""]).get(usage.guess or "")
            if usage.table in site.schema.tables
            else None
        )
        if spec and (spec.name in lacking or spec.name in _WORTH_A_QUESTION) and (usage.table, usage.name) not in asked:
            asked.add((usage.table, usage.name))
            question = Text(
                "Is the column “{heading}” of {sheet} the “{column}”?",
                heading=usage.name,
                sheet=replace(usage.origin, row=None, line=None).text(),
                column=labelled(spec, language),
            )
            cells = {"table": usage.table or "", "heading": usage.name}
            yield Doubt(question, "headings", cells, "column", {spec.name: Text("yes"), IGNORE: Text("no")})
