"""`gridaudit audit` and `gridaudit check`."""

from pathlib import Path

import typer

import gridaudit
from gridaudit.cli import options
from gridaudit.cli.status import FAILED, PRIORITY_MET


def audit(
    site: options.SiteFile,
    out: options.Out = Path("out"),
    formats: options.Formats = None,
    rules: options.Rules = None,
    fail_on: options.FailOn = None,
    allow_outside: options.AllowOutside = False,
) -> None:
    """Assess a site, apply the rules and write the reports."""
    from gridaudit.advice.model import PRIORITIES
    from gridaudit.cli import terminal
    from gridaudit.report.outputs import AUDIT_FILES, chosen_formats

    wanted = chosen_formats(formats)
    result = gridaudit.audit(gridaudit.load(site, allow_outside=allow_outside), rules=rules or ())
    terminal.print_problems(result.site.warnings)
    terminal.print_summary(result)
    try:
        terminal.print_written(result.write(out, wanted))
    except gridaudit.PdfUnavailable:
        terminal.print_written([out / AUDIT_FILES[name] for name in wanted if name != "pdf"])
        raise
    if not result.complete:
        raise typer.Exit(FAILED)
    if fail_on and any(PRIORITIES.index(r.priority) <= PRIORITIES.index(fail_on.value) for r in result.recommendations):
        raise typer.Exit(PRIORITY_MET)


def check(site: options.SiteFile, rules: options.Rules = None, allow_outside: options.AllowOutside = False) -> None:
    """List every problem in a site, then what can be assessed and which columns would unlock the rest."""
    from gridaudit.cli import terminal

    result = gridaudit.audit(gridaudit.load(site, allow_outside=allow_outside), rules=rules or ())
    terminal.print_problems(result.site.warnings)
    terminal.print_readiness(result)
    if not result.complete:
        raise typer.Exit(FAILED)
