"""Alarms: what does not count is judged as if it were true, and named if that would be urgent."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from gridaudit.advice.as_if import further_urgent_reasons, named, reassessed, with_records
from gridaudit.advice.model import RuleBook
from gridaudit.assessment.runner import Assessment, assess
from gridaudit.base.alarms import Alarm, in_words
from gridaudit.base.problems import InputError
from gridaudit.base.text import Text
from gridaudit.files.loaded import Doubted, LoadedSite
from gridaudit.site.assets import Measurement, ReadingColumns
from gridaudit.site.columns import Row, day_of
from gridaudit.site.history import History
from gridaudit.site.logs import Defect
from gridaudit.site.verdicts import Verdict

_SUDDEN_FACTOR = 1.5
# Two years, and a month's grace for a yearly round that slips.
_RECENT_DAYS = 761
_RECOVERED = Text("The next test is much better, though no work is recorded between the two.")
_OUT_OF_ORDER = Text("This date is earlier than that of the row above it, so the row is not taken as the latest.")


def alarms_of(book: RuleBook, audited: Assessment) -> Iterator[Alarm]:
    site = audited.site
    superseded = [doubted for history in site.histories(Measurement, Verdict) for doubted in _superseded(site, history)]
    for doubts in ([doubted for doubted in site.doubted if doubted.row], superseded):
        if subjects := {doubt.subject for doubt in doubts}:
            as_if = with_records(site, subjects, filter(None, (doubted.row for doubted in doubts)))
            yield from _alarms(book, audited, reassessed(audited, as_if, subjects), doubts)
    if (left_out := [doubted for doubted in site.doubted if doubted.row is None]) and site.reread:
        try:
            whole = site.reread(site.options._replace(in_service=frozenset(doubted.subject for doubted in left_out)))
        except InputError:
            yield from (Alarm.of(doubted.problem, doubted.subject) for doubted in left_out)
        else:
            yield from _alarms(book, audited, assess(whole), left_out)


def _alarms(book: RuleBook, audited: Assessment, as_if: Assessment, doubts: Sequence[Doubted]) -> Iterator[Alarm]:
    problems: dict[str, dict[object, Text]] = defaultdict(dict)
    for doubt in doubts:
        problems[doubt.subject].setdefault(doubt.problem.position(), in_words(doubt.problem))
    for subject, reasons in further_urgent_reasons(book, audited, as_if, problems).items():
        places = list(problems[subject].values())
        text = Text(
            "{asset} may need urgent work ({findings}), by a record that does not count. {problems}",
            asset=subject,
            findings=named(reasons),
            problems=places[-1] if len(places) == 1 else Text("{first} {second}", first=places[-2], second=places[-1]),
        )
        yield Alarm(subject, text)


def _superseded(site: LoadedSite, history: History) -> Iterator[Doubted]:
    """The tests that a later one has replaced, where a slip in a date or an id could be why."""
    series: dict[tuple[str, str | None], list[Row]] = defaultdict(list)
    for reading in history.records(Measurement, mended_too=True):
        series[reading.parameter, reading.place()].append(reading)
    for verdict in history.records(Verdict, mended_too=True):
        series[f"!{verdict.test_name}", verdict.position].append(verdict)
    doubted: dict[object, Text] = {}
    for rows in (rows for rows in series.values() if len(rows) > 1):
        if _has_recovered(site, history, rows[-2], rows[-1]):
            doubted[_test_of(rows[-2])] = _RECOVERED
        if slip := _out_of_order(rows):
            doubted[_test_of(slip)] = _OUT_OF_ORDER
    for row in (row for rows in series.values() for row in rows if _test_of(row) in doubted) if doubted else ():
        problem = row.problem("date", doubted[_test_of(row)], "")
        yield Doubted(problem, history.asset.id, row.model_copy(update={"date": site.as_of}))


def _test_of(row: Row) -> tuple[object, object]:
    return day_of(row), row.origin and (row.origin.file, row.origin.sheet)


def _has_recovered(site: LoadedSite, history: History, before: Row, last: Row) -> bool:
    """True if a reading got suddenly better, with no work to explain it.

    Whether the earlier one was bad is for the assessors to tell.
    """
    if isinstance(before, Measurement) and isinstance(last, Measurement):
        is_sudden, first, then = _may_be_much_better(site, before, last), before.date, last.date
    else:
        assert isinstance(before, Verdict) and isinstance(last, Verdict)
        is_sudden, first, then = before.grade in ("fail", "emergency") and last.grade == "pass", before.date, last.date
    if not is_sudden or first == then or (site.as_of - first).days > _RECENT_DAYS:
        return False
    days = [work.day for work in history.work if work.kind not in ("survey", "test", "monitor")]
    days += [
        row.closing_day() or row.date or first
        for row in history.records(Defect, mended_too=True)
        if row.closed or row.status == "done"
    ]
    return not any(day >= first for day in days)


def _may_be_much_better(site: LoadedSite, before: Measurement, last: Measurement) -> bool:
    """Either way counts if it is not known which is worse, or if the sheet has a limit, which may say otherwise."""
    earlier, later = abs(before.value), abs(last.value)
    if max(earlier, later) <= _SUDDEN_FACTOR * min(earlier, later):
        return False
    parameter, limits = site.parameters.get(last.parameter), before.columns(ReadingColumns)
    if parameter is None or limits.least_allowed is not None or limits.most_allowed is not None:
        return True
    return max(earlier, later) > parameter.trace and parameter.higher_is_worse != (later > earlier)


def _out_of_order(rows: Sequence[Row]) -> Row | None:
    """The last row of a sheet, if it alone breaks the order of dates in the rows above it."""
    # The rows come in order of date, so the latest would have to stand last but one.
    if len(rows) < 3 or (listed := sorted(rows, key=_place))[-2] is not rows[-1]:
        return None
    if len(sheets := {_test_of(row)[1] for row in rows}) > 1 or None in sheets:
        return None
    days = [day for row in listed if (day := day_of(row))]
    return listed[-1] if days[-1] < days[-2] and all(one < other for one, other in pairwise(days[:-1])) else None


def _place(row: Row) -> int:
    return (row.origin.row or row.origin.line or 0) if row.origin else 0
