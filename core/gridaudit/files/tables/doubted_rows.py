"""The rows that do not count, and may hide a danger: each is kept to be judged as if it were true, or is an alarm."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from functools import cache

from pydantic import ValidationError

from gridaudit.base.alarms import Alarm, in_words
from gridaudit.base.problems import Problem
from gridaudit.base.text import Text
from gridaudit.files.loaded import Doubted
from gridaudit.files.values.rows import Unread
from gridaudit.site.assets import Measurement
from gridaudit.site.columns import Row, cell_of, columns_of, date_column, day_of, is_built_in
from gridaudit.site.history import COMMISSIONING
from gridaudit.site.logs import Defect, WorkDone
from gridaudit.site.model import Site

_NOT_YET_DONE = Text("This is after the audit date, so the work is taken as not yet done.")
_NOT_YET_KNOWN = Text("This is after the audit date, so the row does not count.")
_OF_AN_OLDER_UNIT = Text("This is before the unit was commissioned, so the row does not count.")
_MOST_NAMED = 8


def tells_of_condition(model: type[Row]) -> bool:
    return (
        model.readings and "asset" in columns_of(model) and bool(date_column(model)) and not issubclass(model, WorkDone)
    )


def misdated(site: Site) -> tuple[list[Problem], list[Doubted]]:
    """The warnings on rows that are dated after the audit or before their unit, and what they would mean if true."""
    fix = Text("Correct the date, or move the audit date.")
    ahead = (row for row in site.rows(WorkDone) if row.date and row.date > site.as_of)
    problems, doubted = [row.problem("date", _NOT_YET_DONE, fix, warning=True) for row in ahead], []
    behind: dict[tuple[str, object], list[tuple[Row, Problem]]] = defaultdict(list)
    # What a user's own table means by a date is not known.
    models = [model for model in site.schema.tables.values() if tells_of_condition(model) and is_built_in(model)]

    @cache  # a test has many readings
    def is_before_its_unit(name: str, day: date | None) -> bool:
        renewal = site.history(name).renewal
        return renewal is not None and renewal.kind == COMMISSIONING and renewal.follows(day)

    for row in (row for model in models for row in site.tables[model.table_name]):
        name, day = cell_of(row, "asset"), day_of(row)
        if day and day > site.as_of:
            problems.append(row.problem("date", _NOT_YET_KNOWN, fix, warning=True))
            doubted.append(Doubted(problems[-1], name, row.model_copy(update={"date": site.as_of})))
        elif is_before_its_unit(name, day):
            if isinstance(row, Defect) and (row.closed or row.status):
                continue
            advice = Text("Correct a date, or record the replacement.")
            problems.append(row.problem("date", _OF_AN_OLDER_UNIT, advice, warning=True))
            behind[name, problems[-1].position()[:2]].append((row, problems[-1]))
    for (name, _), rows in behind.items():
        # Either the register's year is wrong, or that of the last of these rows.
        last, ageless = max(day_of(row) or date.min for row, _ in rows), {"commissioned": None}
        for row, problem in (pair for pair in rows if day_of(pair[0]) == last):
            doubted.append(Doubted(problem, name, row.model_copy(update={"date": site.as_of})))
        doubted.append(doubted[-1]._replace(row=site.assets[name].model_copy(update=ageless)))
    return problems, doubted


def of_unread(site: Site, rows: Sequence[Unread]) -> tuple[list[Doubted], list[Alarm]]:
    """A row that lacks only its date can be judged. Any other is an alarm, unless a later row takes its place."""
    doubted, unknown = [], defaultdict[tuple[str, str | None], list[Unread]](list)
    alarms: dict[tuple[str, object], Alarm] = {}
    for unread in (own for own in rows if tells_of_condition(own.model) and not _is_closed(own)):
        name, problem = unread.values.get("asset", ""), unread.problems[0]
        if name not in site.assets:
            unknown[problem.position()[:2]].append(unread)
        elif row := _dated_today(site, unread):
            doubted.append(Doubted(problem, name, row))
        elif not _is_superseded(site, unread):
            alarms.setdefault((name, problem.position()), Alarm(name, _cannot_be_told(name, problem)))
    return doubted, [*alarms.values(), *map(_of_no_known_asset, unknown.values())]


def _is_closed(unread: Unread) -> bool:
    status = unread.values.get("status")
    return issubclass(unread.model, Defect) and (status == "done" or bool(unread.values.get("closed") and not status))


def _dated_today(site: Site, unread: Unread) -> Row | None:
    column = date_column(unread.model) or ""
    if any(problem.column != column for problem in unread.problems):
        return None
    try:
        return unread.model.model_validate({**unread.values, column: site.as_of})
    except ValidationError:
        return None


def _is_superseded(site: Site, unread: Unread) -> bool:
    day, history = unread.values.get(date_column(unread.model) or ""), site.history(unread.values["asset"])
    if not isinstance(day, date) or issubclass(unread.model, Defect):
        return False
    if issubclass(unread.model, Measurement) and (parameter := unread.values.get("parameter")):
        later: Sequence[Row] = history.readings(parameter, mended_too=True)
    else:
        later = history.records(unread.model, mended_too=True)
    is_of_an_older_unit = history.renewal is not None and history.renewal.follows(day)
    return is_of_an_older_unit or any((day_of(row) or date.min) > day for row in later)


def _cannot_be_told(name: str, problem: Problem) -> Text:
    return Text(
        "{asset}: its newest record cannot be read, and may hide a danger. {problem}",
        asset=name,
        problem=in_words(problem),
    )


def _of_no_known_asset(rows: Sequence[Unread]) -> Alarm:
    names = list(dict.fromkeys(str(own.values.get("asset") or "?") for own in rows))
    origin = rows[0].problems[0].origin
    text = Text(
        "Some tests or defects name no asset of the register, so any danger in them is missed: {names}. See {place}.",
        names=names[:_MOST_NAMED] + ["…"] * (len(names) > _MOST_NAMED),
        place=(origin.sheet or origin.file) if origin else "",
    )
    return Alarm(names[0] if len(names) == 1 and names[0] != "?" else None, text)
