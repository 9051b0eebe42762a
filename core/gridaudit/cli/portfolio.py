"""`gridaudit portfolio`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gridaudit.cli import options
from gridaudit.cli.auditing import write
from gridaudit.cli.status import FAILED

if TYPE_CHECKING:
    from gridaudit.portfolio.survey import Progress

_MOST_YEARS = 100


def portfolio(
    sites: Annotated[list[Path], typer.Argument(help="Sites, or folders that hold them.", show_default=False)],
    out: options.Out = Path("out"),
    budget: options.Budget = None,
    years: options.Years = None,
    carry_over: options.CarryOver = False,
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
    from gridaudit.advice.packs import load_rules
    from gridaudit.base.text import currency_code
    from gridaudit.cli import terminal
    from gridaudit.extension.registry import load_registry
    from gridaudit.planning.budget import yearly_budget
    from gridaudit.portfolio.joint_plan import budget_currency, plan_jointly
    from gridaudit.portfolio.members import find_members
    from gridaudit.portfolio.previous import previous_results
    from gridaudit.portfolio.ranking import ranked
    from gridaudit.portfolio.recipe import make_recipe
    from gridaudit.portfolio.survey import Survey
    from gridaudit.portfolio.view import portfolio_document
    from gridaudit.portfolio.workers import cluster_workers, local_workers
    from gridaudit.report.outputs import FILES, chosen_formats, write_document

    if not budget and (years is not None or currency or carry_over):
        raise typer.BadParameter("--years, --carry-over and --currency need --budget.")
    if workers and scheduler:
        raise typer.BadParameter("A cluster has its own workers. Give --workers or --scheduler.")
    wanted, registry = chosen_formats(formats), load_registry(plugin or (), without or ())
    budgets = yearly_budget(options.amounts(budget), years, _MOST_YEARS, carry_over=carry_over) if budget else None
    for_sites = wanted if site_formats is None else chosen_formats(site_formats)
    recipe = make_recipe(registry, rules or (), without or (), for_sites, str(lang), len(budgets) if budgets else None)
    members = find_members(sites, out, [*(rules or ()), *(plugin or ())], registry)
    load_rules(registry, rules or ())  # a slip in a shared pack must not break every site
    earlier = previous_results(previous, [member.key for member in members]) if previous else {}
    with cluster_workers(scheduler) if scheduler else local_workers(workers) as pool, _progress_bar() as progress:
        survey = Survey(registry, recipe, out, pool, progress, allow_outside=allow_outside)
        survey.audit(members, earlier)
        plan = plan_jointly(survey, budgets, budget_currency(survey, currency_code(currency))) if budgets else None
    groups, language = ranked(survey), registry.language(lang)
    terminal.print_portfolio(survey, groups, plan)
    name = ", ".join(
        dict.fromkeys((path if len(sites) == 1 else path.resolve().parent).resolve().name for path in sites)
    )
    document = portfolio_document(name, survey, groups, plan, language)
    wanted = [name for name in wanted if name in FILES]  # work lists and calendars are each site's own
    write(lambda: write_document(document, out, wanted, language, everything=everything), out, wanted)
    if survey.problems:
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
