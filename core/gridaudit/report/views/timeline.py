"""The programme as a picture: a bar for each job along the plan's years, over the curves of budget and spending."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from datetime import date
from itertools import accumulate

from gridaudit.base.problems import shorten
from gridaudit.base.text import Text
from gridaudit.planning.jobs import Job
from gridaudit.planning.schedule import Schedule
from gridaudit.planning.years import in_service, year_name, year_start
from gridaudit.report.blocks import Figure, Label, Shape, Spot
from gridaudit.report.kit.formatter import Formatter
from gridaudit.report.kit.health import CONDITION_COLOURS

_WIDTH, _LEFT, _RIGHT = 900, 270, 810
_TOP, _ROW, _CURVE_HEIGHT = 20, 18, 90
_INK, _RULE, _BUDGET, _SPENT, _PAYS = "#27323a", "#cfd6db", "#c46a10", "#17466b", "#58a574"
_MOST_YEAR_NAMES = 10


def timeline_figure(plan: Schedule, shown: Formatter, most_jobs: int) -> Figure | None:
    """A bar runs from the job's order to its deadline, or to its delivery or its year's end. None with no jobs."""
    jobs = sorted((job for job in plan.jobs if job.year), key=lambda job: job.year or 0)
    if not jobs:
        return None
    site, years = plan.audit.site, len(plan.budget)
    start, end = site.as_of, year_start(site, years)

    def across(day: date) -> float:
        return _LEFT + (_RIGHT - _LEFT) * min(1.0, max(0.0, (day - start) / (end - start)))

    rows = min(len(jobs), most_jobs + 1)
    curve_top = _TOP + _ROW * rows + 22
    figure = Figure(shown.show(Text("The programme")), curve_top + _CURVE_HEIGHT + 6, _WIDTH)
    edges = [across(year_start(site, year)) for year in range(years + 1)]
    figure.shapes += [Shape("line", [(x, _TOP - 4), (x, figure.height - 6)], _RULE, width=0.8) for x in edges]
    for year in range(0, years, -(-years // _MOST_YEAR_NAMES)):
        figure.labels.append(Label((edges[year] + edges[year + 1]) / 2, 12, year_name(site, year), bold=True))
    for row, job in enumerate(jobs[:most_jobs]):
        _draw_job(figure, job, _TOP + _ROW * row, across, plan, shown)
    if more := len(jobs[most_jobs:]):
        words = shown.show(Text("Further jobs: {count}", count=more))
        figure.labels.append(Label(_LEFT - 8, _TOP + _ROW * most_jobs + 11, words, "end"))
    _draw_curves(figure, plan, edges, curve_top, shown)
    figure.legend += [
        (Shape("crosses", [(12, 6)], _INK), shown.show(Text("deadline"))),
        (Shape("box", [(1, 1), (23, 11)], "white", width=1, outline=_INK), shown.show(Text("no price"))),
    ]
    return figure


def _draw_job(
    figure: Figure, job: Job, y: float, across: Callable[[date], float], plan: Schedule, shown: Formatter
) -> None:
    site, year = plan.audit.site, (job.year or 1) - 1
    ordered, year_end = year_start(site, year), year_start(site, year + 1)
    due = job.deadline if job.deadline and ordered <= job.deadline <= year_end else year_end
    left, right = across(ordered), across(max(due, in_service(site, job.option, year)))
    colour = CONDITION_COLOURS[job.priority] if job.priority else _PAYS
    corners = [(left, y + 2), (max(right, left + 8), y + 14)]
    figure.shapes.append(Shape("box", corners, colour if job.is_funded else "white", width=1.4, outline=colour))
    if job.deadline and job.deadline <= year_start(site, len(plan.budget)):
        figure.shapes.append(Shape("crosses", [(across(job.deadline), y + 8)], _INK))
    figure.labels += [
        Label(_LEFT - 8, y + 12, shorten(f"{shown.subject(job.subject)}: {shown.show(job.option.title)}", 46), "end"),
        Label(_WIDTH, y + 12, shown.show(Text("no price") if job.cost is None else job.cost), "end"),
    ]
    figure.spots.append(Spot(job.subject, _WIDTH / 2, y + 8, _WIDTH, _ROW))


def _draw_curves(figure: Figure, plan: Schedule, edges: Sequence[float], top: float, shown: Formatter) -> None:
    budgets, spending = list(accumulate(plan.budgets)), list(accumulate(plan.spending))
    highest, bottom = max(*budgets, *spending, 1.0), top + _CURVE_HEIGHT
    curves = ((budgets, _BUDGET, "7 3", Text("Budget so far")), (spending, _SPENT, "", Text("Planned so far")))
    for sums, colour, dashes, name in curves:
        levels = [bottom - _CURVE_HEIGHT * amount / highest for amount in sums]
        points = [(x, level) for year, level in enumerate(levels) for x in edges[year : year + 2]]
        figure.shapes.append(Shape("line", [(edges[0], bottom), *points], colour, dashes))
        figure.legend.append((Shape("line", [(0, 6), (24, 6)], colour, dashes), shown.show(name)))
        y = levels[-1] + (0 if sums is budgets else 11)
        figure.labels.append(Label(_WIDTH, min(y, bottom), shown.show(sums[-1]), "end", bold=True, colour=colour))
    figure.shapes.append(Shape("line", [(_LEFT, bottom), (_RIGHT, bottom)], _INK, width=0.8))
    words = Text("Running total, {money}", money=shown.unit("money"))
    figure.labels.append(Label(_LEFT - 8, top + _CURVE_HEIGHT / 2, shown.show(words), "end"))
