"""Arguments and options that several commands share."""

from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class Priority(StrEnum):
    critical = "critical"
    high = "high"
    medium = "medium"
    low = "low"


class Language(StrEnum):
    en = "en"
    uk = "uk"


SiteFile = Annotated[
    Path, typer.Argument(metavar="SITE", help="A workbook, a YAML file, or a folder of CSV files.", show_default=False)
]
Out = Annotated[Path, typer.Option("--out", metavar="DIR", help="The folder for the reports.")]
Formats = Annotated[
    str | None,
    typer.Option(
        metavar="LIST", help="Some of pdf,html,xlsx,json, which are the default. An audit or plan also has work,ics."
    ),
]
Previous = Annotated[
    Path | None,
    typer.Option(metavar="PATH", help="The last result.json, or its folder. Advice keeps its first deadline."),
]
AsOf = Annotated[
    str | None,
    typer.Option(metavar="DATE", help="The audit date, such as 2026-12-24, in place of the site's own."),
]
Rules = Annotated[
    list[Path] | None, typer.Option(metavar="PATH", help="A rule pack, or a folder of them. May be repeated.")
]
FailOn = Annotated[
    Priority | None,
    typer.Option(help="Exit with status 3 if a recommendation has this priority or a higher one."),
]
Force = Annotated[bool, typer.Option("--force", help="Overwrite an existing file.")]
Lang = Annotated[Language, typer.Option(help="The language of what is written.")]
AllowOutside = Annotated[bool, typer.Option("--allow-outside", help="Let the site name files outside its folder.")]
OptionalOut = Annotated[Path | None, typer.Option("--out", metavar="DIR", help="Also write reports to this folder.")]
Plugins = Annotated[
    list[Path] | None, typer.Option("--plugin", metavar="PATH", help="A plugin's file or folder. May be repeated.")
]
Without = Annotated[list[str] | None, typer.Option(metavar="NAME", help="Switch a plugin off. May be repeated.")]
HowSure = Annotated[bool, typer.Option("--how-sure", help="Vary the uncertain inputs, and show which advice holds.")]
Everything = Annotated[bool, typer.Option("--everything", help="Print every row, sheet and diagram.")]
NoAppendices = Annotated[bool, typer.Option("--no-appendices", help="Print only the decisions, plan and ranking.")]
Budget = Annotated[
    list[str] | None, typer.Option(metavar="AMOUNT", help="For each year. Repeat it to give each year its own.")
]
RepairBudget = Annotated[
    list[str] | None,
    typer.Option(metavar="AMOUNT", help="For all work but new units, which then have --budget to themselves."),
]
CarryOver = Annotated[bool, typer.Option("--carry-over", help="Keep what a year leaves unspent for the later ones.")]
Years = Annotated[
    int | None, typer.Option(metavar="N", help="The plan's length. By default, one year for each budget.")
]


def day(written: str | None) -> date | None:
    from gridaudit.files.values.dates import read_date

    try:
        return None if written is None else read_date(written)
    except ValueError:
        raise typer.BadParameter("Write the date like 2026-12-24 or 24.12.2026.", param_hint="--as-of") from None


def amounts(budgets: list[str]) -> list[float]:
    from gridaudit.files.values.numbers import is_ambiguous, read_number

    try:
        if not any(map(is_ambiguous, budgets)):
            return [read_number(budget) for budget in budgets]
    except ValueError:
        pass
    raise typer.BadParameter("Write a budget in plain digits, such as 2500000.")
