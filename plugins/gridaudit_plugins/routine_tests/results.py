"""From readings and verdicts to the result of each test, and the one that stands for it now."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from statistics import median
from typing import NamedTuple

from gridaudit import History, Measurement, ReadingColumns, Verdict

# From the best to the worst. `disputed` is a reading past its limit that the tester passed.
# `suspect` is a verdict that is not understood, on readings that have changed several times over.
OUTCOMES = ("pass", "unclear", "watch", "suspect", "disputed", "fail", "emergency")
FAILED = OUTCOMES[3:]
# Tests this close together are one round, in which each place may be tested on its own day.
_ROUND_DAYS = 60
_SUSPECT_FACTOR = 3


class Breach(NamedTuple):
    """A reading against the nearer of its limits. `times` is over 1 if it is past it."""

    reading: Measurement
    side: str
    limit: float
    times: float

    @property
    def is_past(self) -> bool:
        return self.reading.value > self.limit if self.side == "most" else self.reading.value < self.limit


class Change(NamedTuple):
    """A reading, and the median of those that the tester passed before it."""

    reading: Measurement
    usual: float


@dataclass
class Result:
    """One test of one asset, at one position on one day."""

    day: date
    position: str | None
    readings: list[Measurement] = field(default_factory=list)
    verdicts: list[Verdict] = field(default_factory=list)
    change: Change | None = None

    def order(self) -> tuple[date, str]:
        return self.day, self.position or ""

    def verdict(self) -> Verdict | None:
        return max(self.verdicts, key=lambda own: OUTCOMES.index(own.grade or "unclear"), default=None)

    def breach(self) -> Breach | None:
        return max(
            filter(None, map(against_limit, self.readings)), key=lambda own: (own.is_past, own.times), default=None
        )

    def outcome(self) -> str:
        """A tester who saw a reading past its limit, and asked only for a watch, has graded it."""
        verdict, breach = self.verdict(), self.breach()
        grade = (verdict.grade or "unclear") if verdict else None if breach else "unclear"
        if breach and breach.is_past and grade in (None, "unclear", "pass"):
            return "disputed" if grade == "pass" else "fail"
        return "suspect" if verdict and self.change else grade or "pass"


def against_limit(reading: Measurement) -> Breach | None:
    """A value that is only an upper bound cannot be too high, and one that is only a lower bound cannot be too low."""
    own, found = reading.columns(ReadingColumns), []
    if own.most_allowed is not None and not (reading.bound == "below" and reading.value > own.most_allowed):
        found.append(Breach(reading, "most", own.most_allowed, _ratio(reading.value, own.most_allowed)))
    if own.least_allowed is not None and not (reading.bound == "above" and reading.value < own.least_allowed):
        found.append(Breach(reading, "least", own.least_allowed, _ratio(own.least_allowed, reading.value)))
    return max(found, key=lambda breach: (breach.is_past, breach.times), default=None)


def _ratio(larger: float, smaller: float) -> float:
    return larger / smaller if smaller > 0 and larger >= 0 else 1.0


def by_test(history: History) -> dict[str, list[Result]]:
    """By the test's name, from the earliest."""
    found: dict[str, dict[tuple[date, str | None], Result]] = defaultdict(dict)
    for verdict in history.records(Verdict, mended_too=True):
        key = verdict.date, verdict.position
        found[verdict.test_name].setdefault(key, Result(*key)).verdicts.append(verdict)
    for reading in _with_earlier_limits(filter(_is_of_a_test, history.records(Measurement, mended_too=True))):
        own = reading.columns(ReadingColumns)
        is_limited = own.least_allowed is not None or own.most_allowed is not None
        name = own.test_name or own.own_heading or reading.parameter
        results = found[name]
        # A row's verdict covers the phases that its columns name.
        places = [own.position, (own.position or "").rpartition(", ")[0] or None, None]
        covering = (results.get((reading.date, place)) for place in places)
        result = next((other for other in covering if other and other.verdicts), None)
        if not result and (is_limited or any(other.verdicts for other in results.values())):
            result = results.setdefault((reading.date, own.position), Result(reading.date, own.position))
        if result:
            result.readings.append(reading)
    return {key: sorted(own.values(), key=Result.order) for key, own in sorted(found.items()) if own}


def _is_of_a_test(reading: Measurement) -> bool:
    own = reading.columns(ReadingColumns)
    return own.test_name is not None or own.least_allowed is not None or own.most_allowed is not None


def _with_earlier_limits(readings: Iterable[Measurement]) -> Iterator[Measurement]:
    """A row whose limit is empty or unreadable takes the last one that its sheet gave for the same reading."""
    last: dict[tuple[str | None, str, str | None], dict[str, float]] = {}
    for reading in readings:
        own = reading.columns(ReadingColumns)
        key, sides = (own.test_name, reading.parameter, own.position), ("least_allowed", "most_allowed")
        if given := {side: limit for side in sides if (limit := getattr(own, side)) is not None}:
            last[key] = given
        yield reading.model_copy(update=last[key]) if own.test_name and not given and key in last else reading


def note_changes(results: Sequence[Result]) -> None:
    """Gives each result whose verdict is not understood its sharpest change, if that is sharp."""
    passed: dict[str, list[float]] = defaultdict(list)
    for result in results:
        if result.outcome() == "unclear":
            changes = [
                Change(own, median(passed[own.parameter]))
                for own in result.readings
                if passed[own.parameter] and not own.bound
            ]
            sharpest = max(changes, key=_times, default=None)
            result.change = sharpest if sharpest and _times(sharpest) >= _SUSPECT_FACTOR else None
        for reading in result.readings if result.outcome() == "pass" else ():
            passed[reading.parameter].append(reading.value)


def _times(change: Change) -> float:
    return _ratio(max(change.reading.value, change.usual), min(change.reading.value, change.usual))


def standing(results: Sequence[Result]) -> tuple[Result, bool]:
    """The worst result that no later test has replaced, and whether a later round left its position out."""
    last_day = max((own.day for own in results if own.outcome() != "unclear"), default=results[-1].day)
    stands = [(own, (last_day - own.day).days > _ROUND_DAYS and own.position is not None) for own in _latest(results)]
    return max(stands, key=lambda pair: (_weight(*pair), pair[0].day, ((own := pair[0].breach()) and own.times) or 0))


def _latest(results: Sequence[Result]) -> Iterator[Result]:
    """Of each position. A test that names no position is of the whole asset."""
    for place, own in enumerate(results):
        later = [other for other in results[place + 1 :] if other.day > own.day and _retests(other, own)]
        if not any(other.position in (None, own.position) or own.position is None for other in later):
            yield own


def _retests(later: Result, earlier: Result) -> bool:
    """Without a verdict, only a new reading of the same quantity replaces one that was past its limit."""
    breach = earlier.breach()
    if not later.verdicts and not later.breach():
        return earlier.outcome() in FAILED and _has_recovered(later, earlier)
    if later.verdicts or not (breach and breach.is_past):
        return later.outcome() != "unclear" or earlier.outcome() not in FAILED
    return any(own.parameter == breach.reading.parameter for own in later.readings)


def _has_recovered(later: Result, failed: Result) -> bool:
    """On a sheet that remarks only on trouble, a later row with no remark and very different readings is a pass."""
    before = {own.parameter: own for own in failed.readings}
    changes = [Change(own, before[own.parameter].value) for own in later.readings if own.parameter in before]
    return not changes or any(_times(own) >= _SUSPECT_FACTOR or own.usual == 0 < own.reading.value for own in changes)


def _weight(result: Result, is_left_out: bool) -> tuple[bool, int]:
    outcome = result.outcome()
    if is_left_out and outcome not in FAILED:
        return False, -1
    return outcome in FAILED and (not is_left_out or outcome == "emergency"), OUTCOMES.index(outcome)
