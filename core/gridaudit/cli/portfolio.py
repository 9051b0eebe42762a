"""`gridaudit portfolio`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import gridaudit
from gridaudit.cli import options
from gridaudit.cli.auditing import write
from gridaudit.cli.status import FAILED

if TYPE_CHECKING:
    from gridaudit.portfolio.survey import Progress


def portfolio(
    sites: Annotated[list[Path], typer.Argument(help="Sites, or folders that hold them.", show_default=False)],
    out: options.Out = Path("out"),
    budget: options.Budget = None,
    years: options.Years = None,
    carry_over: options.CarryOver = False,
    repair_budget: options.RepairBudget = None,
    currency: Annotated[str | None, typer.Option(help="The budget's, if the sites' differ.")] = None,
    workers: Annotated[int | None, typer.Option(min=1, max=61, help="By default, one for each core.")] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")] = None,
    formats: options.Formats = None,
    site_formats: Annotated[
        str | None, typer.Option(metavar="LIST", help="For each site. By default, --formats.")
    ] = None,
    lang: options.Lang = options.Language.en,
    rules: options.Rules = None,
    plugin: options.Plugins = None,
    without: options.Without = None,
    everything: options.Everything = False,
    previous: options.Previous = None,
    allow_outside: options.AllowOutside = False,
) -> None:
    """Audit many sites, rank them, and plan one budget across them. A rerun does only what is missing or changed."""
    from gridaudit.cli import terminal
    from gridaudit.report.outputs import FILES, chosen_formats

    if not budget and (years is not None or currency or carry_over or repair_budget):
        raise typer.BadParameter("--years, --carry-over, --repair-budget and --currency need --budget.")
    if workers and scheduler:
        raise typer.BadParameter("A cluster has its own workers. Give --workers or --scheduler.")
    wanted = chosen_formats(formats)
    with _progress_bar() as progress:
        result = gridaudit.audit_portfolio(
            sites,
            out,
            budget=options.amounts(budget) if budget else None,
            years=years,
            carry_over=carry_over,
            repair_budget=options.amounts(repair_budget) if repair_budget else None,
            currency=currency,
            site_formats=wanted if site_formats is None else site_formats,
            lang=str(lang),
            rules=rules or (),
            plugins=plugin or (),
            without=without or (),
            previous=previous,
            allow_outside=allow_outside,
            workers=workers,
            scheduler=scheduler,
            progress=progress,
        )
    terminal.print_portfolio(result.survey, result.groups, result.plan)
    write(lambda: result.write(wanted, everything=everything), out, [name for name in wanted if name in FILES])
    if not result.complete:
        raise typer.Exit(FAILED)


@contextmanager
def _progress_bar() -> Iterator["Progress"]:
    from rich.console import Console
    from rich.progress import MofNCompleteColumn
    from rich.progress import Progress as Bars

    with Bars(*Bars.get_default_columns(), MofNCompleteColumn(), console=Console(stderr=True)) as bars:

        def start(what: str, total: int) -> Callable[[], None]:
            task = bars.add_task(what, total=total, visible=total > 0)
            return lambda: bars.advance(task)

        yield start
