"""The patterns of `=~`, matched within a time limit, which Python's own `re` does not have."""

from __future__ import annotations

from typing import Any

import regex

from gridaudit.base.problems import InputError, Problem, shorten

MOST_SECONDS = 1.0


class LimitedPattern:
    """Stands in for a compiled pattern inside rule-engine."""

    def __init__(self, pattern: str) -> None:
        self._pattern = pattern

    def match(self, text: str) -> Any:
        return self._run(regex.match, text)

    def search(self, text: str) -> Any:
        return self._run(regex.search, text)

    def _run(self, find: Any, text: str) -> Any:
        try:
            return find(self._pattern, text, timeout=MOST_SECONDS)
        except regex.error as error:
            raise ArithmeticError(error) from None  # a bad pattern from a cell: the rule is not evaluated
        except TimeoutError:
            message = f"A rule's pattern takes too long on the text '{shorten(text)}'."
            fix = "Simplify it: avoid a repeat inside a repeat, such as (a+)+."
            raise InputError([Problem(message, None, "condition", self._pattern, fix)]) from None
