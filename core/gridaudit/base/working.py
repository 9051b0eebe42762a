"""A line of working, and what could not be worked out."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from datetime import date
from functools import lru_cache

from gridaudit.base.frozen import quickly_made
from gridaudit.base.text import PLACEHOLDER, Language, Text

Value = float | bool | str | date | None
WORKING_DIGITS = 6


@quickly_made
@dataclass(frozen=True, slots=True)
class Step:
    """One line of working: its `label`, and its `result` in `unit`.

    `formula` names its `inputs` in braces: `"{rate} × {C}"`.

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
        """A step with this `label` that adds up `terms`, which are by symbol and all in `unit`."""
        return cls(label, math.fsum(terms.values()), unit, _sum_of(*terms), terms)

    def symbols(self, language: Language) -> str:
        return _in_symbols(self.formula, language)

    def numbers(self, language: Language) -> str:
        """The formula with the inputs put in."""

        def number(name: str) -> str:
            shown = language.number(self.inputs[name], WORKING_DIGITS)
            return f"({shown})" if self.inputs[name] < 0 or "·" in shown else shown

        return PLACEHOLDER.sub(lambda place: number(place[1]), language.formula(self.formula))


@lru_cache(maxsize=1024)
def _sum_of(*names: str) -> str:
    return " + ".join(f"{{{name}}}" for name in names)


@lru_cache(maxsize=1024)
def input_names(formula: str) -> tuple[str, ...]:
    return tuple(name for name, _ in PLACEHOLDER.findall(formula))


@lru_cache(maxsize=1024)
def _in_symbols(formula: str, language: Language) -> str:
    return PLACEHOLDER.sub(lambda place: language.symbol(place[1]), language.formula(formula))


@quickly_made
@dataclass(frozen=True, slots=True)
class NotAssessed:
    """Something about a `subject`, or one `item` of it, that an assessor could not work out.

    `reason` says why, and `missing` names the columns that would let it. `assessor` is filled in for you.
    """

    subject: str
    reason: Text
    _: KW_ONLY
    item: str | None = None
    missing: tuple[str, ...] = ()
    assessor: str = ""

    @classmethod
    def lacking(cls, subject: str, columns: Iterable[str], *, item: str | None = None) -> NotAssessed:
        """That a `subject`, or one `item` of it, is not assessed because these `columns` are empty."""
        missing = tuple(dict.fromkeys(columns))
        return cls(subject, _not_given(missing), item=item, missing=missing)


@lru_cache(maxsize=1024)
def _not_given(columns: tuple[str, ...]) -> Text:
    return Text("Not given: {columns:names}.", columns=columns)
