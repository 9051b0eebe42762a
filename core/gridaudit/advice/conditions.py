"""Conditions: checked when they are read, and evaluated so that unknown never passes for false."""

from __future__ import annotations

import re
from collections.abc import Mapping

from gridaudit.advice.logic import ConditionError, Lookup, Symbol
from gridaudit.advice.plain_conditions import plain_test
from gridaudit.advice.vocabulary import Term
from gridaudit.base.problems import suggest

_KEYWORDS = frozenset({"and", "or", "not", "in", "true", "false", "inf"})
_NAME = r"[^\W\d]\w*(?:\.\w+)*"
_TOKEN = re.compile(
    rf"""(?P<literal>d?"(?:[^"\\]|\\.)*"|d?'(?:[^'\\]|\\.)*'|\d[\w.]*|\$(?:abs|min|max)\b)"""
    rf"|known\(\s*(?P<known>{_NAME})\s*\)|(?P<name>{_NAME})|(?P<barred>[$^&|?#]|(?<![=!<>])=(?![=~]))"
)
_BARRED = {
    "^": "Write a power as **.",
    "&": "Write 'and'.",
    "|": "Write 'or'.",
    "=": "Compare with ==.",
    "?": "An unknown value cannot be replaced by a guess; test it with known(name).",
    "$": "The functions are $abs(x), $min([x, y]) and $max([x, y]).",
    "#": "Put comments on a line of their own, outside the condition.",
}
# rule-engine would match two quoted texts as it reads them, with no limit of time.
_FIXED_MATCH = re.compile(r"""["'][\s)]*[=!]~~?[\s(]*["']""")
_LONGEST = 2000


class Condition:
    """A rule's compiled condition, which is true, false or unknown (None).

    `false and unknown` is false, and `true or unknown` is true.
    """

    def __init__(self, source: str, terms: Mapping[str, Term]) -> None:
        self.source = " ".join(source.split())
        if len(self.source) > _LONGEST:
            raise ConditionError(f"The condition is longer than {_LONGEST} characters.", "Split it into facts.")
        if _FIXED_MATCH.search(_TOKEN.sub(lambda token: '""' if token[0][0] in "\"'" else token[0], self.source)):
            raise ConditionError("The condition matches one fixed text against another.", "Put a name before =~.")
        self._terms = terms
        # The parsers see numbered symbols, so that names may be dotted or Cyrillic.
        self._symbols: dict[str, Symbol] = {}
        expression = _TOKEN.sub(self._symbol, self.source)
        self.names = tuple(dict.fromkeys(symbol.name for symbol in self._symbols.values()))
        self._needed = dict.fromkeys(symbol.name for symbol in self._symbols.values() if not symbol.asks_if_known)
        if (test := plain_test(expression, self._symbols)) is None:
            from gridaudit.advice.interpreted import interpreted_test

            test = interpreted_test(expression, self._symbols)
        self.evaluate = test

    def unknown_names(self, lookup: Lookup) -> tuple[str, ...]:
        return tuple([name for name in self._needed if lookup(name) is None])

    def _symbol(self, token: re.Match[str]) -> str:
        if token["barred"]:
            raise ConditionError(f"A condition cannot use {token[0]}.", _BARRED[token[0]])
        name = token["known"] or token["name"]
        if name is None or token[0] in _KEYWORDS:
            return token[0]
        if name not in self._terms:
            same_ending = [known for known in self._terms if known.endswith(f".{name}")]
            fix = suggest(name, self._terms, "Use a metric, asset.<column>, fact.<name> or threshold.<name>.")
            raise ConditionError(f"Unknown name {name}.", f"Write {' or '.join(same_ending)}." if same_ending else fix)
        symbol = f"v{len(self._symbols)}"
        self._symbols[symbol] = Symbol(name, bool(token["known"]), self._terms[name])
        return symbol
