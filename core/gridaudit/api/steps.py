"""From a site to its audit, and from an audit to a plan."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields, replace
from os import PathLike
from pathlib import Path
from typing import Any, overload

from gridaudit.advice.history import remembering
from gridaudit.advice.packs import columns_read, load_rules
from gridaudit.advice.previous import read_previous
from gridaudit.advice.review import review
from gridaudit.api.results import Audit, Plan
from gridaudit.files.loaded import loaded
from gridaudit.planning.budget import yearly_budget
from gridaudit.planning.schedule import schedule
from gridaudit.planning.sensitivity import sensitivity
from gridaudit.site.model import Site
from gridaudit.site.planning import PlanningSettings


def audit(
    site: Site,
    *,
    rules: Iterable[str | PathLike[str]] = (),
    previous: str | PathLike[str] | Mapping[str, Any] | None = None,
) -> Audit:
    """Assess a `site` and apply the default rules, with any rule packs or folders of them in `rules`.

    `previous` is the last audit's `result.json`, its folder or its content. Advice then keeps its first deadline.
    """
    earlier = None if previous is None else read_previous(previous)
    paths = [Path(path) for path in ([rules] if isinstance(rules, str | PathLike) else rules)]
    site = loaded(site)
    site = site.for_rules(columns_read(site, paths)) if site.taken_names else site
    found = review(load_rules(site.registry, paths, site), site)
    return Audit(**_fields_of(remembering(found, earlier) if earlier else found))


def plan(
    audit: Audit,
    budget: float | Sequence[float],
    years: int | None = None,
    *,
    carry_over: bool = False,
    repair_budget: float | Sequence[float] | None = None,
) -> Plan:
    """Choose work and years for an `audit`. `budget` is one amount for each of `years`, or a list with one for each
    year.

    With `carry_over`, what a year leaves unspent is there for the later ones.
    With a `repair_budget`, `budget` is for new units alone, and that for all other work.
    """
    most_years = audit.site.settings(PlanningSettings).appraisal_years
    money = yearly_budget(budget, years, most_years, carry_over=carry_over, repairs=repair_budget)
    return Plan(**_fields_of(schedule(audit, money)))


@overload
def how_sure(result: Audit) -> Audit: ...
@overload
def how_sure(result: Plan) -> Plan: ...
def how_sure(result: Audit | Plan) -> Audit | Plan:
    """The same `result`, an audit or a plan, with its uncertain inputs varied to show which conclusions hold."""
    if isinstance(result, Plan):
        return replace(result, audit=replace(result.audit, sensitivity=sensitivity(result.audit, result)))
    return replace(result, sensitivity=sensitivity(result))


def _fields_of(record: Any) -> dict[str, Any]:
    return {field.name: getattr(record, field.name) for field in fields(record)}
