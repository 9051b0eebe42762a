"""Arguments and options that several commands share."""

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
Formats = Annotated[str | None, typer.Option(metavar="LIST", help="Some of pdf,html,json. All by default.")]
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
