"""Tests that answer yes, no or unknown (None), and how they combine."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from gridaudit.advice.vocabulary import Term

Lookup = Callable[[str], Any]
Test = Callable[[Lookup], bool | None]


class ConditionError(ValueError):
    def __init__(self, message: str, fix: str) -> None:
        super().__init__(message, fix)
        self.message, self.fix = message, fix


class Symbol(NamedTuple):
    """A name in a condition, or `known(name)`."""

    name: str
    asks_if_known: bool
    term: Term

    @property
    def type(self) -> type:
        return bool if self.asks_if_known else self.term.type


def flag(symbol: Symbol) -> Test:
    name = symbol.name
    if symbol.asks_if_known:
        return lambda lookup: lookup(name) is not None
    return lambda lookup: None if (value := lookup(name)) is None else bool(value)


def negated(test: Test) -> Test:
    return lambda lookup: None if (outcome := test(lookup)) is None else not outcome


def joined(*tests: Test, is_or: bool) -> Test:
    """Tests joined by `and` or `or`, where `false and unknown` is false, and `true or unknown` is true."""

    def any_or_all(lookup: Lookup) -> bool | None:
        whole: bool | None = not is_or
        for test in tests:
            if (outcome := test(lookup)) is is_or:
                return is_or
            if outcome is None:
                whole = None
        return whole

    return any_or_all
