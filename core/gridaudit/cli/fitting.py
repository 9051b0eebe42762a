"""`gridaudit fit`."""

from datetime import date, datetime
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gridaudit.cli import options
from gridaudit.cli.auditing import write

if TYPE_CHECKING:
    from gridaudit.extension.registry import Registry
    from gridaudit.site.model import Site

_DATES = ["%Y-%m-%d", "%Y"]


class Law(StrEnum):
    weibull = "weibull"
    gompertz = "gompertz"


def fit(
    records: Annotated[
        Path, typer.Argument(help="CSV or XLSX: time, event, entry; or commissioned, failed, retired. Or a site.")
    ],
    law: Annotated[Law, typer.Option(help="The law to fit.")] = Law.weibull,
    of_type: Annotated[str | None, typer.Option("--type", help="Of a site: fit the assets of this type.")] = None,
    of_class: Annotated[str | None, typer.Option("--class", help="Of a site: fit this equipment class.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
    planned_cost: Annotated[float | None, typer.Option(min=1e-9, help="Of a planned replacement.")] = None,
    failure_cost: Annotated[float | None, typer.Option(min=0, help="Of a failure, its replacement included.")] = None,
    discount_rate: Annotated[float, typer.Option(min=0, max=1, help="Continuous, for each year.")] = 0.04,
    records_from: Annotated[
        datetime | None, typer.Option(formats=_DATES, help="Since when a register is whole.")
    ] = None,
    as_of: Annotated[
        datetime | None, typer.Option(formats=_DATES, help="When a register ends. Today by default.")
    ] = None,
    setting: Annotated[
        list[str] | None, typer.Option(metavar="NAME=VALUE", help="Such as reading.date_order=day_first.")
    ] = None,
    out: options.OptionalOut = None,
    formats: options.Formats = None,
    lang: options.Lang = options.Language.en,
) -> None:
    """Fit a lifetime law to records of failures, and find the best replacement age. --out adds a plot."""
    import json

    from gridaudit.base.problems import Origin, Problem, raise_on_errors
    from gridaudit.cli import terminal
    from gridaudit.extension.registry import load_registry
    from gridaudit.files.load import load_with
    from gridaudit.files.source.folder import refusal
    from gridaudit.files.source.raw import RawRow
    from gridaudit.files.tables.lifetimes import read_lifetimes
    from gridaudit.files.tables.site_lifetimes import site_lifetimes
    from gridaudit.files.values.rows import read_settings
    from gridaudit.lifetimes import estimation
    from gridaudit.lifetimes.replacement import best_replacement
    from gridaudit.report.outputs import chosen_formats, write_document
    from gridaudit.report.views.fit import fit_document
    from gridaudit.site.settings import ReadingSettings

    if (planned_cost is None) != (failure_cost is None):
        raise typer.BadParameter("Give both --planned-cost and --failure-cost.")
    registry, end, problems = load_registry(), as_of.date() if as_of else date.today(), list[Problem]()
    given = dict(pair.removeprefix("reading.").partition("=")[::2] for pair in setting or ())
    reading = read_settings(ReadingSettings, RawRow(given, Origin("--setting")), problems) or ReadingSettings()
    raise_on_errors(problems)
    start = records_from.date() if records_from else None
    if site := _as_site(records, registry, surely=bool(of_type or of_class)):
        end, in_service = end if as_of else site.as_of, load_with(registry, records).assets
        terminal.print_problems(site.warnings)
        found, warnings = site_lifetimes(
            site, in_service, of_type=of_type, of_class=of_class, as_of=end, records_from=start
        )
    else:
        found, warnings = read_lifetimes(records, registry, reading, end, start)
    terminal.print_problems(warnings)
    try:
        fitted = estimation.fit(found, "weibull" if law is Law.weibull else "gompertz")
    except estimation.CannotFit as error:
        raise refusal(
            str(error), Origin(records.name), "More records, or those of similar units, would help."
        ) from None
    policy = best_replacement(fitted, planned_cost, failure_cost or 0, discount_rate) if planned_cost else None
    language = registry.language(lang)
    document = fit_document(records.name, end, found, fitted, policy, language)
    if as_json:
        print(json.dumps(document.data))
    else:
        terminal.print_chapters(document.chapters(None), language)
        terminal.say("To use it, add this row to lifetime_laws, and name it in an asset type's lifetime_law:")
        terminal.say(f"  {{id: fitted, kind: {law}, shape: {fitted.shape:.6g}, scale_years: {fitted.scale:.6g}}}")
    if out and as_json:
        write_document(document, out, formats, language)
    elif out:
        write(lambda: write_document(document, out, formats, language), out, chosen_formats(formats))


def _as_site(path: Path, registry: "Registry", *, surely: bool) -> "Site | None":
    """None for a plain table of records. A workbook may be either, and is a site if it records work done."""
    from gridaudit.base.problems import InputError
    from gridaudit.files.formats.opening import TABLE_SUFFIXES
    from gridaudit.files.load import load_with
    from gridaudit.files.source.raw import LoadOptions
    from gridaudit.site.logs import WorkDone

    if surely or path.is_dir() or path.suffix.lower() in (".yaml", ".yml"):
        return load_with(registry, path, options=LoadOptions(keep_every_row=True))
    try:
        site = (
            None
            if path.suffix.lower() in TABLE_SUFFIXES
            else load_with(registry, path, options=LoadOptions(keep_every_row=True))
        )
    except InputError:
        return None
    return site if site and (site.rows(WorkDone) or site.heading.as_of) else None
