"""`gridaudit audit`, `check`, `plan` and `compare`."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

import gridaudit
from gridaudit.cli import options
from gridaudit.cli.status import FAILED, PRIORITY_MET


def audit(
    site: options.SiteFile,
    out: options.Out = Path("out"),
    formats: options.Formats = None,
    lang: options.Lang = options.Language.en,
    rules: options.Rules = None,
    plugin: options.Plugins = None,
    without: options.Without = None,
    fail_on: options.FailOn = None,
    how_sure: options.HowSure = False,
    everything: options.Everything = False,
    no_appendices: options.NoAppendices = False,
    previous: options.Previous = None,
    allow_outside: options.AllowOutside = False,
    as_of: options.AsOf = None,
) -> None:
    """Assess a site, apply the rules and write the reports."""
    from gridaudit.base.actions import PRIORITIES
    from gridaudit.cli import terminal
    from gridaudit.report.outputs import chosen_formats

    wanted = chosen_formats(formats)
    result = audited(site, rules, plugin, without, allow_outside=allow_outside, as_of=as_of, previous=previous)
    terminal.print_summary(result)
    terminal.print_since_last(result)
    if how_sure:
        result = gridaudit.how_sure(result)
        terminal.print_certainty(result)
    write(
        lambda: result.write(out, wanted, lang=lang, everything=everything, appendices=not no_appendices), out, wanted
    )
    if not result.complete:
        raise typer.Exit(FAILED)
    if fail_on and any(PRIORITIES.index(r.priority) <= PRIORITIES.index(fail_on.value) for r in result.recommendations):
        raise typer.Exit(PRIORITY_MET)


def check(
    site: options.SiteFile,
    rules: options.Rules = None,
    plugin: options.Plugins = None,
    without: options.Without = None,
    allow_outside: options.AllowOutside = False,
    as_of: options.AsOf = None,
) -> None:
    """List every problem in a site, then what can be assessed and which columns would unlock the rest."""
    from gridaudit.cli import terminal
    from gridaudit.planning.sensitivity import ranges_of

    result = audited(site, rules, plugin, without, allow_outside=allow_outside, as_of=as_of)
    ranges_of(result.site)
    terminal.print_readiness(result)
    if not result.complete:
        raise typer.Exit(FAILED)


def plan(
    site: options.SiteFile,
    budget: options.Budget,
    years: options.Years = None,
    carry_over: options.CarryOver = False,
    out: options.Out = Path("out"),
    formats: options.Formats = None,
    lang: options.Lang = options.Language.en,
    rules: options.Rules = None,
    plugin: options.Plugins = None,
    without: options.Without = None,
    how_sure: options.HowSure = False,
    everything: options.Everything = False,
    no_appendices: options.NoAppendices = False,
    previous: options.Previous = None,
    allow_outside: options.AllowOutside = False,
    as_of: options.AsOf = None,
    repair_budget: options.RepairBudget = None,
) -> None:
    """Choose what to do, and in which year, for the money there is."""
    from gridaudit.cli import terminal
    from gridaudit.report.outputs import chosen_formats

    wanted, amounts = chosen_formats(formats), options.amounts(budget or [])
    repairs = options.amounts(repair_budget) if repair_budget else None
    result = audited(site, rules, plugin, without, allow_outside=allow_outside, as_of=as_of, previous=previous)
    made = gridaudit.plan(result, amounts, years, carry_over=carry_over, repair_budget=repairs)
    terminal.print_plan(made)
    terminal.print_since_last(made.audit)
    if how_sure:
        made = gridaudit.how_sure(made)
        terminal.print_certainty(made.audit)
    write(lambda: made.write(out, wanted, lang=lang, everything=everything, appendices=not no_appendices), out, wanted)
    if not result.complete:
        raise typer.Exit(FAILED)


def compare(
    site: options.SiteFile,
    other: Annotated[Path | None, typer.Argument(help="A second site. Without it, the first with --option.")] = None,
    option: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="An option done on the second. May be repeated.")
    ] = None,
    out: options.OptionalOut = None,
    formats: options.Formats = None,
    lang: options.Lang = options.Language.en,
    rules: options.Rules = None,
    plugin: options.Plugins = None,
    without: options.Without = None,
    allow_outside: options.AllowOutside = False,
    as_of: options.AsOf = None,
) -> None:
    """Show two sites, or a site before and after some options, side by side."""
    from gridaudit.cli import terminal
    from gridaudit.planning.market import scenario
    from gridaudit.report.outputs import FILES, chosen_formats, write_document
    from gridaudit.report.views.comparison import comparison

    if not (other or option):
        raise typer.BadParameter("Give a second site, or --option.")
    first = audited(site, rules, plugin, without, allow_outside=allow_outside, as_of=as_of)
    given = audited(other, rules, plugin, without, allow_outside=allow_outside, as_of=as_of) if other else first
    second = scenario(given, option) if option else given
    names = str(site), " + ".join([str(other or site), *(option or [])])
    language = first.site.registry.language(lang)
    document = comparison(first, second, names, language)
    terminal.print_chapters(document.chapters(20), language)
    if out:
        for result in (first, second):
            result.site.folder.protect(out / name for name in FILES.values())
        write(lambda: write_document(document, out, formats, language), out, chosen_formats(formats))
    if not (first.complete and second.complete):
        raise typer.Exit(FAILED)


def audited(
    site: Path,
    rules: list[Path] | None,
    plugins: list[Path] | None,
    without: list[str] | None,
    *,
    allow_outside: bool,
    as_of: str | None = None,
    previous: Path | None = None,
) -> "gridaudit.Audit":
    from gridaudit.cli import terminal

    loaded = gridaudit.load(
        site, plugins=plugins or (), without=without or (), allow_outside=allow_outside, as_of=options.day(as_of)
    )
    terminal.print_problems(loaded.warnings)
    result = gridaudit.audit(loaded, rules=rules or (), previous=previous)
    printed = set(map(str, loaded.warnings))
    terminal.print_problems([warning for warning in result.warnings if str(warning) not in printed])
    terminal.print_failures(result)
    terminal.print_alarms(result)
    return result


def write(writer: Callable[[], list[Path]], out: Path, formats: list[str]) -> None:
    from gridaudit.cli import terminal
    from gridaudit.report.outputs import files_of

    try:
        terminal.print_written(writer())
    except gridaudit.PdfUnavailable:
        terminal.print_written([out / file for name, file in files_of(formats).items() if name != "pdf"])
        raise
