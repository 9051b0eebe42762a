"""`gridaudit backtest`."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import groupby
from statistics import fmean
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

import typer

from gridaudit.cli import options
from gridaudit.cli.auditing import audited
from gridaudit.cli.status import FAILED

if TYPE_CHECKING:
    from gridaudit import Audit, Finding

_CHANCE = "p_past_limit_next_year"
_RANKINGS = ("forecast", "last reading", "mean of the last three", "published forecast")
_CHANCE_BANDS = ((0, 0.05), (0.05, 0.2), (0.2, 0.5), (0.5, math.inf))
_HALF_YEAR_DAYS = 182
_FEW_CROSSINGS = 10


class Cut(NamedTuple):
    """What was said on a past date, by each of the rankings, and whether the reading a year on was past the limit."""

    scores: tuple[float, float, float, float]
    crossed: bool


def backtest(
    site: options.SiteFile,
    years: Annotated[int, typer.Option(min=1, max=100, metavar="N", help="How many years to go back.")] = 20,
    plugin: options.Plugins = None,
    without: options.Without = None,
    allow_outside: options.AllowOutside = False,
) -> None:
    """Forecast each history from earlier dates, and compare that with the readings that followed."""
    from gridaudit.cli import terminal

    result = audited(site, None, plugin, without, allow_outside=allow_outside)
    if not result.complete:
        raise typer.Exit(FAILED)
    found = cuts_of(result, years)
    if not found:
        terminal.say("Nothing to test: it takes a parameter with a limit, and readings over more than a year.")
        return
    for parameter, cuts in sorted(found.items()):
        for line in _lines(parameter, cuts):
            terminal.say(line)
    terminal.say("AUC is how often a crossing ranks above a non-crossing: 0.5 is chance, and 1 is perfect.")


def cuts_of(result: "Audit", years: int) -> dict[str, list[Cut]]:
    """Any assessor that reports the chance is run again on each earlier year, and so knows nothing of what followed."""
    from gridaudit.assessment.runner import findings_alone

    found = defaultdict(list)
    for name, findings in result.assessment.by_assessor.items():
        today = {(f.subject, f.item): f for f in findings if f.number(_CHANCE) is not None and "rising" in f.details}
        days = [day for finding in today.values() for day, _ in _readings(finding.details)]
        if not days:
            continue
        first_day, last_day = min(days), max(days)
        for back in range(1, min(years, (last_day - first_day).days // 365 + 1) + 1):
            # A little after each anniversary of the newest reading, so that a yearly round of tests is not split.
            day = last_day - timedelta(days=round(back * 365.25) - 7)
            for then in findings_alone(result.assessment, name, replace(result.site, as_of=day)):
                now = today.get((then.subject, then.item))
                if now and then.number(_CHANCE) is not None and (cut := _cut(then, now, day)):
                    found[str(then.item)].append(cut)
    return found


def _readings(
    details: Mapping[str, Any], kinds: Sequence[str] = ("readings", "suspects", "earlier")
) -> list[tuple[date, float]]:
    return sorted((day, value) for kind in kinds for day, value in details.get(kind, ()))


def _cut(then: "Finding", now: "Finding", day: date) -> Cut | None:
    said: Mapping[str, Any] = then.metrics
    positions = [{**now.details, "metrics": now.metrics}, *now.details.get("other_positions", ())]
    same = next((other for other in positions if other["metrics"].get("position") == said.get("position")), {})
    target = day + timedelta(days=365)
    near = [reading for reading in _readings(same) if abs((reading[0] - target).days) <= _HALF_YEAR_DAYS]
    if not near:
        return None
    taken, value = min(near, key=lambda reading: abs(reading[0] - target))
    if (start := same.get("start")) and day < start <= taken:
        return None  # it was treated in between
    sign, limit = 1 if then.details["rising"] else -1, said["limit"]
    mean = fmean(value for _, value in _readings(then.details, ("readings", "suspects"))[-3:])
    lives = (said.get("guaranteed_years"), said.get("linear_remaining_years"), math.inf)
    left_years = next(life for life in lives if life is not None) - (day - said["last_date"]).days / 365.25
    last, three = (sign * (reading - limit) / (limit or 1) for reading in (said["last_value"], mean))
    return Cut((said[_CHANCE], last, three, -left_years), sign * (value - limit) >= 0)


def auc(scored: Sequence[tuple[float, bool]]) -> float | None:
    """The share of pairs of a crossing and a non-crossing in which the crossing scores higher. A tie counts half."""
    wins, crossings, others = 0.0, 0, 0
    for _, tied in groupby(sorted(scored), key=lambda pair: pair[0]):
        outcomes = [crossed for _, crossed in tied]
        hits, misses = sum(outcomes), outcomes.count(False)
        wins += hits * (others + misses / 2)
        crossings, others = crossings + hits, others + misses
    return wins / (crossings * others) if crossings and others else None


def _lines(parameter: str, cuts: Sequence[Cut]) -> Iterator[str]:
    crossings = sum(cut.crossed for cut in cuts)
    yield f"{parameter}: cuts {len(cuts)}, past the limit a year later {crossings}"
    yield f"  {'Chance given':<14}{'Cuts':>7}{'Forecast':>10}{'Happened':>10}"
    for low, high in _CHANCE_BANDS:
        if band := [cut for cut in cuts if low <= cut.scores[0] < high]:
            forecast, happened = fmean(cut.scores[0] for cut in band), fmean(cut.crossed for cut in band)
            yield f"  {f'{low:.0%} to {min(high, 1):.0%}':<14}{len(band):>7}{forecast:>10.1%}{happened:>10.1%}"
    for index, ranking in enumerate(_RANKINGS):
        if (area := auc([(cut.scores[index], cut.crossed) for cut in cuts])) is not None:
            yield f"  AUC, {ranking:<24}{area:>12.3f}"
    if min(crossings, len(cuts) - crossings) < _FEW_CROSSINGS:
        yield "  Too few cuts fall on each side of the limit to judge the ranking."
    yield ""
