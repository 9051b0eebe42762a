"""`audit_portfolio`, and the result that users hold."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from gridaudit.advice.packs import load_rules
from gridaudit.base.problems import InputError, Problem
from gridaudit.base.text import Language, currency_code
from gridaudit.extension.registry import load_registry
from gridaudit.planning.budget import yearly_budget
from gridaudit.portfolio.joint_plan import JointPlan, budget_currency, plan_jointly
from gridaudit.portfolio.members import find_members
from gridaudit.portfolio.previous import previous_results
from gridaudit.portfolio.ranking import Group, portfolio_data, ranked
from gridaudit.portfolio.recipe import make_recipe
from gridaudit.portfolio.survey import Progress, Survey
from gridaudit.portfolio.view import portfolio_document
from gridaudit.portfolio.workers import cluster_workers, local_workers
from gridaudit.report.formats.json_file import as_plain_data
from gridaudit.report.outputs import FILES, chosen_formats, write_document

Place = str | PathLike[str]
_MOST_YEARS = 100


@dataclass(frozen=True, eq=False, repr=False)
class Portfolio:
    """The result of `audit_portfolio`."""

    name: str
    folder: Path
    language: Language
    survey: Survey
    groups: Sequence[Group]
    plan: JointPlan | None

    @property
    def complete(self) -> bool:
        """False if a site was broken, or part of its audit failed."""
        return not self.survey.problems

    def to_dict(self) -> dict[str, Any]:
        """The content of the portfolio's `result.json`."""
        return as_plain_data(portfolio_data(self.survey, self.groups, self.plan))

    def write(self, formats: Iterable[str] | None = None, *, everything: bool = False) -> list[Path]:
        """Write the portfolio's own reports beside those of its sites, and return their paths.

        `formats` and `everything` are as for `Audit.write`.
        """
        wanted = [name for name in chosen_formats(formats) if name in FILES]  # work lists are each site's own
        document = portfolio_document(self.name, self.survey, self.groups, self.plan, self.language)
        return write_document(document, self.folder, wanted, self.language, everything=everything)


def audit_portfolio(
    sites: Place | Iterable[Place],
    folder: Place,
    *,
    budget: float | Sequence[float] | None = None,
    years: int | None = None,
    carry_over: bool = False,
    repair_budget: float | Sequence[float] | None = None,
    currency: str | None = None,
    site_formats: Iterable[str] | None = None,
    lang: str = "en",
    rules: Iterable[Place] = (),
    plugins: Iterable[Place] = (),
    without: Iterable[str] = (),
    previous: Place | None = None,
    allow_outside: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Portfolio:
    """Audit many `sites` into `folder`, rank them and plan across them, as `gridaudit portfolio` does.

    `budget`, `years`, `carry_over` and `repair_budget` are as for `plan`, and are shared by all the sites. `currency`
    picks the sites to plan for, where they have several.
    `site_formats` are the reports to write for each site, in the language `lang`. `rules` is as for `audit`, and
    `plugins`, `without` and `allow_outside` as for `load`. `previous` is last time's folder.
    `workers` is the number of local processes. `scheduler` is the address of a Dask cluster to use instead.

    `progress` is called with each stage's name and its count of sites, and returns what to call as each is done.
    The workers are new processes, so a script must call this under `if __name__ == "__main__":`.
    """
    if budget is None and (years is not None or currency or carry_over or repair_budget is not None):
        raise InputError([Problem("The years, carry-over, repair budget and currency need a budget.", fix="Give one.")])
    if workers is not None and (scheduler or workers < 1):
        raise InputError([Problem("Give either one or more workers, or a cluster's scheduler, which has its own.")])
    places, packs, own_plugins, out = _paths(sites), _paths(rules), _paths(plugins), Path(folder)
    without = [without] if isinstance(without, str) else list(without)
    registry = load_registry(own_plugins, without)
    language = registry.language(lang)
    budgets = (
        None
        if budget is None
        else yearly_budget(budget, years, _MOST_YEARS, carry_over=carry_over, repairs=repair_budget)
    )
    recipe = make_recipe(
        registry, packs, without, chosen_formats(site_formats), lang, len(budgets) if budgets else None
    )
    members = find_members(places, out, [*packs, *own_plugins], registry)
    load_rules(registry, packs)  # a slip in a shared pack must not break every site
    earlier = previous_results(Path(previous), [member.key for member in members]) if previous else {}
    with cluster_workers(scheduler) if scheduler else local_workers(workers) as pool:
        survey = Survey(registry, recipe, out, pool, progress or _silently, allow_outside=allow_outside)
        survey.audit(members, earlier)
        plan = plan_jointly(survey, budgets, budget_currency(survey, currency_code(currency))) if budgets else None
    homes = (place.resolve() if len(places) == 1 else place.resolve().parent for place in places)
    return Portfolio(", ".join(dict.fromkeys(home.name for home in homes)), out, language, survey, ranked(survey), plan)


def _paths(given: Place | Iterable[Place]) -> list[Path]:
    return [Path(given)] if isinstance(given, str | PathLike) else [Path(place) for place in given]


def _silently(_what: str, _count: int) -> Callable[[], None]:
    return lambda: None
