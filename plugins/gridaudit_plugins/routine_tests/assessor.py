"""A finding for each test of each asset that its sheet gives a limit or a verdict for."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

from gridaudit import (
    Assessor,
    Context,
    Finding,
    History,
    Measurement,
    Metric,
    ReadingColumns,
    Section,
    Site,
    Step,
    Text,
    Verdict,
    measured_load,
)

from .outcomes import EFFECTS, EFFECTS_DEFAULT, OUTCOME_WORDS, symptom_of, tables_by_outcome
from .results import Result, by_test, note_changes, standing
from .words import SIDES

_STATES = {
    "current": Text("the latest test"),
    "before_work": Text("taken before work"),
    "not_repeated": Text("not repeated at this position"),
}


def run(context: Context) -> Iterator[Finding]:
    site = context.site
    for history in site.histories(Measurement, Verdict):
        tests = by_test(history)
        # A load past its limit is no fault to mend, and is judged as a loading.
        load = measured_load(site, history.asset) if tests else None
        loads = {id(reading) for reading in load.readings} if load and load.percent is not None else set()
        for test, results in tests.items():
            if any(id(reading) in loads for reading in results[-1].readings):
                continue
            note_changes(results)
            yield _finding(site, history, test, *standing(results))


def _finding(site: Site, history: History, test: str, result: Result, is_left_out: bool) -> Finding:
    outcome, verdict, breach = result.outcome(), result.verdict(), result.breach()
    conditions = [test, *([breach.reading.parameter] if breach else [])]
    state = (
        "before_work" if history.is_mended(result.day, *conditions) else "not_repeated" if is_left_out else "current"
    )
    steps = [Step("Date of the test", result.day), *(Step(_label(site, own), own.value) for own in result.readings)]
    metrics: dict[str, float | str | date | None] = {
        "outcome": outcome,
        "state": state,
        "tested": result.day,
        "verdict": verdict.verdict if verdict else None,
        "at_position": f", {result.position}" if result.position else "",
        "past_limit": bool(breach and breach.is_past),
    }
    if outcome == "suspect" and result.change:
        reading, usual = result.change
        metrics |= {"quantity": _name(reading), "value": reading.value, "usual": usual}
        steps.append(Step("Median of the readings that were passed before", usual))
    elif breach:
        metrics |= {"quantity": _name(breach.reading), "value": breach.reading.value}
        metrics |= {"limit": breach.limit, "side": breach.side}
        steps.append(Step(Text("The sheet's limit: {side}", side=SIDES[breach.side]), breach.limit))
    counts = outcome in EFFECTS and state == "current"
    return Finding(
        history.asset.id,
        metrics,
        item=test,
        steps=steps,
        defaults=[EFFECTS_DEFAULT] if counts else [],
        notes=[Text("The tester wrote: “{verdict}”.", verdict=verdict.verdict)] if verdict else [],
        symptoms=[symptom_of(test, outcome, result.day, site.kinds_mending(*conditions))] if counts else [],
    )


def _name(reading: Measurement) -> str:
    return reading.columns(ReadingColumns).own_heading or reading.parameter


def _label(site: Site, reading: Measurement) -> Text:
    known, own = site.parameters.get(reading.parameter), reading.columns(ReadingColumns)
    name = Text(known.label) if known else _name(reading)
    return Text("{names}", names=[name, own.position] if own.position else [name])


_METRICS = [
    Metric("outcome", "Result of the test", type=str, words=OUTCOME_WORDS),
    Metric("state", "State of the result", type=str, words=_STATES),
    Metric("tested", "Date of the test", type=date),
    Metric("verdict", "Tester's verdict", type=str),
    Metric("at_position", "Position, to follow the test in a sentence", type=str),
    Metric("past_limit", "Past the sheet's limit", type=bool),
    Metric("quantity", "Reading that is nearest its limit, or furthest past it", type=str),
    Metric("value", "Reading"),
    Metric("limit", "Limit"),
    Metric("usual", "Median of the readings that were passed before"),
    Metric("side", "Kind of limit", type=str, words=SIDES),
]
ASSESSOR = Assessor(
    "routine_tests",
    "Routine tests",
    _METRICS,
    run,
    item_metrics=[metric.name for metric in _METRICS],
    ages=False,
    finds_symptoms=True,
)
SECTION = Section(
    "routine_tests",
    [Text("Each test is judged by the limit and the verdict on its sheet. The latest test of each position counts.")],
    tables_by_outcome(["outcome", "tested", "value", "limit", "verdict"]),
    order=24,
)
