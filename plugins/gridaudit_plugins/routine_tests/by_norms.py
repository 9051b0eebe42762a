"""A finding for each test that no limit of the site's own covers, judged by a norm that it names."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from gridaudit import (
    Assessor,
    Context,
    Default,
    Finding,
    History,
    Metric,
    Norm,
    ReadingColumns,
    Section,
    Site,
    Step,
    Text,
    Verdict,
    classify,
    norms_for,
)

from .figures import Figure, latest_figures, series_by_test
from .outcomes import EFFECTS_DEFAULT, OUTCOME_WORDS, symptom_of, tables_by_outcome
from .words import MEANWHILE, REMEDIES, SIDES, TESTS

_GRADES = {grade: OUTCOME_WORDS[grade] for grade in ("pass", "watch", "fail", "emergency")}
_OWN = Text("the site's own norm")


class _Judged(NamedTuple):
    figure: Figure
    norm: Norm
    grade: str
    limit: float
    is_current: bool

    def gravity(self) -> tuple[bool, int, float]:
        nearness = self.figure.value - self.limit if self.norm.side == "most" else self.limit - self.figure.value
        return self.is_current and self.grade != "pass", list(_GRADES).index(self.grade), nearness


def run(context: Context) -> Iterator[Finding]:
    site = context.site
    forecast = context.findings("insulation_forecast")
    limits = {(own.subject, own.item): own.number("limit") for own in forecast}
    for history in site.histories():
        by_test, series = defaultdict[str, list[_Judged]](list), series_by_test(site, history)
        for figure in latest_figures(series):
            limit = limits.get((history.asset.id, figure.readings[0].parameter)) if figure.test in series else None
            for own in () if _has_its_own_limit(figure) else _judged(site, history, figure):
                # The forecast advises on the limit that it has, and knows no pass mark and no emergency.
                is_beyond_it = limit == own.norm.fail and own.grade in ("watch", "emergency")
                by_test[figure.test] += [own] * (limit is None or is_beyond_it)
        for judged in (judged for _, judged in sorted(by_test.items()) if judged):
            yield _finding(site, history, max(judged, key=_Judged.gravity))


def _has_its_own_limit(figure: Figure) -> bool:
    """The maker's or the sheet's limit comes first."""
    columns = (reading.columns(ReadingColumns) for reading in figure.readings)
    return any(own.least_allowed is not None or own.most_allowed is not None for own in columns)


def _conditions(figure: Figure) -> tuple[str, str]:
    return figure.test, figure.readings[0].parameter


def _judged(site: Site, history: History, figure: Figure) -> Iterator[_Judged]:
    for norm in norms_for(site, history.asset, figure.test):
        # A value that is only an upper bound cannot be too high, and one that is only a lower bound cannot be too low.
        is_bounded = figure.readings[0].bound == ("below" if norm.side == "most" else "above")
        if (graded := norm.grade(figure.value)) and not (is_bounded and graded[0] != "pass"):
            remedied = history.last_done(norm.remedy) if norm.remedy else None
            is_mended = history.is_mended(figure.day, *_conditions(figure)) or bool(
                remedied and remedied.follows(figure.day)
            )
            yield _Judged(figure, norm, *graded, is_current=not is_mended)


def _finding(site: Site, history: History, judged: _Judged) -> Finding:
    figure, norm, grade, limit, is_current = judged
    reading, source = figure.readings[0], norm.source or _OWN
    own = reading.columns(ReadingColumns)
    verdicts = [
        row
        for row in history.records(Verdict, mended_too=True)
        if (row.date, row.test_name) == (figure.day, own.test_name)
    ]
    is_passed = bool(verdicts) and all(row.grade == "pass" for row in verdicts)
    steps = [Step("Date of the test", figure.day)]
    for each in figure.readings:
        columns = each.columns(ReadingColumns)
        name = columns.own_heading or (
            Text(site.parameters[each.parameter].label) if each.parameter in site.parameters else each.parameter
        )
        steps.append(Step(Text("{names}", names=[name, *filter(None, [columns.position])]), each.value))
    steps += [*figure.steps, Step(Text("Limit, by {norm}", norm=source), limit)]
    counts = grade != "pass" and is_current and not is_passed
    mended_by = (*site.kinds_mending(*_conditions(figure)), *filter(None, [norm.remedy]))
    family, remedy = classify(site, history.asset).family, norm.remedy
    if family == "transformer" and figure.test.startswith("bushing_") and remedy == "replace":
        remedy = "bushing_replacement"
    return Finding(
        history.asset.id,
        {
            "grade": grade,
            "is_current": is_current,
            "passed_by_tester": is_passed,
            "tested": figure.day,
            "at_position": f", {own.position}" if own.position else "",
            "value": figure.value,
            "limit": limit,
            "side": norm.side,
            "norm": norm.source or str(_OWN),
            "remedy": remedy or "repair",
            "meanwhile": family if family in MEANWHILE else "other",
        },
        item=figure.test,
        steps=steps,
        defaults=[
            *([Default("norms", "Limits of routine tests", source, trust="standard")] if norm.origin is None else []),
            *[EFFECTS_DEFAULT] * counts,
        ],
        symptoms=[symptom_of(TESTS.get(figure.test, figure.test), grade, figure.day, mended_by)] if counts else [],
    )


_METRICS = [
    Metric("grade", "Result of the test", type=str, words=_GRADES),
    Metric("is_current", "No work has followed it", type=bool),
    Metric("passed_by_tester", "The tester passed it", type=bool),
    Metric("tested", "Date of the test", type=date),
    Metric("at_position", "Position, to follow the test in a sentence", type=str),
    Metric("value", "Reading"),
    Metric("limit", "Limit"),
    Metric("side", "Kind of limit", type=str, words=SIDES),
    Metric("norm", "Norm", type=str),
    Metric("remedy", "Remedy", type=str, words=REMEDIES),
    Metric("meanwhile", "What to do at once", type=str, words=MEANWHILE),
]
ASSESSOR = Assessor(
    "norms",
    "Tests against norms",
    _METRICS,
    run,
    after_if_loaded=["insulation_forecast"],
    item_metrics=[metric.name for metric in _METRICS],
    ages=False,
    finds_symptoms=True,
)
SECTION = Section(
    "norms",
    [Text("A test whose sheet gives no limit is judged by a norm. Give the maker's limit if you have it.")],
    tables_by_outcome(["grade", "tested", "value", "limit", "norm"]),
    item_words=TESTS,
    order=25,
)
