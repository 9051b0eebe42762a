"""What an assessor says: findings with their working, and what it could not assess."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import date
from functools import lru_cache
from typing import Any

from gridaudit.site.columns import Default
from gridaudit.text import PLACEHOLDER, Language, Text

Value = float | bool | str | date | None
WORKING_DIGITS = 6


@dataclass(frozen=True, slots=True)
class Metric:
    """A value that an assessor reports. Rules, report tables and exports all follow from it.

    `type` is float, bool, str or date. The unit `money` or `money/year` is shown in the site's currency.
    `cause` marks money per year that counts toward the subject's expected loss, and names that share.
    `words` gives the wording of each value that a str metric can take.
    `calendar` puts a date metric in the report's test calendar.
    """

    name: str
    label: str
    unit: str = ""
    type: type = float
    _: KW_ONLY
    cause: str | None = None
    words: Mapping[str, Text] | None = None
    calendar: bool = False


@dataclass(frozen=True, slots=True)
class Step:
    """One line of working. `formula` names its `inputs` in braces: `"{rate} × {C}"`.

    It is plain arithmetic (+ − × / ^, exp, ln, √, min, max), so that a reader can repeat it on a calculator.
    A value that was given, or that a solver found, has no formula.
    """

    label: str | Text
    result: Value
    unit: str = ""
    formula: str = ""
    inputs: Mapping[str, float] = field(default_factory=dict)

    @classmethod
    def sum(cls, label: str | Text, unit: str, terms: Mapping[str, float]) -> Step:
        return cls(label, math.fsum(terms.values()), unit, " + ".join(f"{{{name}}}" for name in terms), terms)

    def symbols(self, language: Language) -> str:
        return _in_symbols(self.formula, language)

    def numbers(self, language: Language) -> str:
        """The formula with the inputs put in."""

        def number(name: str) -> str:
            shown = language.number(self.inputs[name], WORKING_DIGITS)
            return f"({shown})" if self.inputs[name] < 0 or "·" in shown else shown

        return PLACEHOLDER.sub(lambda place: number(place[1]), language.formula(self.formula))


@lru_cache(maxsize=1024)
def input_names(formula: str) -> tuple[str, ...]:
    return tuple(name for name, _ in PLACEHOLDER.findall(formula))


@lru_cache(maxsize=1024)
def _in_symbols(formula: str, language: Language) -> str:
    return PLACEHOLDER.sub(lambda place: language.symbol(place[1]), language.formula(formula))


@dataclass(frozen=True, slots=True)
class Finding:
    """Facts about one subject: an id, or `site`. `item` tells several findings on one subject apart.

    A metric that does not exist for this subject is None or left out, never zero.
    `details` holds curves and lists for charts and `result.json`: numbers, text, dates, lists and dicts.
    """

    subject: str
    metrics: Mapping[str, Value]
    _: KW_ONLY
    item: str | None = None
    steps: Sequence[Step] = ()
    defaults: Sequence[Default] = ()
    notes: Sequence[Text] = ()
    details: Mapping[str, Any] = field(default_factory=dict)
    assessor: str = ""

    def number(self, metric: str) -> float | None:
        value = self.metrics.get(metric)
        return value if isinstance(value, int | float) else None


@dataclass(frozen=True, slots=True)
class NotAssessed:
    """Something an assessor could not work out, and why. `missing` names the columns that would let it."""

    subject: str
    reason: Text
    _: KW_ONLY
    item: str | None = None
    missing: tuple[str, ...] = ()
    assessor: str = ""

    @classmethod
    def lacking(cls, subject: str, columns: Iterable[str], *, item: str | None = None) -> NotAssessed:
        missing = tuple(dict.fromkeys(columns))
        return cls(subject, Text("Not given: {columns}.", columns=missing), item=item, missing=missing)
