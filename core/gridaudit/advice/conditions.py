"""Conditions: checked when they are read, and evaluated so that unknown never passes for false."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterator, Mapping
from datetime import date
from functools import lru_cache, partial
from typing import Any

import rule_engine
from rule_engine import DataType, ast

from gridaudit.advice.vocabulary import Term
from gridaudit.base.problems import suggest

Lookup = Callable[[str], Any]
Test = Callable[[Lookup], bool | None]
_DATA_TYPES = {float: DataType.FLOAT, bool: DataType.BOOLEAN, str: DataType.STRING, date: DataType.DATETIME}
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


class ConditionError(ValueError):
    def __init__(self, message: str, fix: str) -> None:
        super().__init__(message, fix)
        self.message, self.fix = message, fix


class Condition:
    """True, false or unknown (None). `false and unknown` is false, and `true or unknown` is true."""

    def __init__(self, source: str, terms: Mapping[str, Term]) -> None:
        self.source = " ".join(source.split())
        if len(self.source) > _LONGEST:
            raise ConditionError(f"The condition is longer than {_LONGEST} characters.", "Split it into facts.")
        if _FIXED_MATCH.search(_TOKEN.sub(lambda token: '""' if token[0][0] in "\"'" else token[0], self.source)):
            raise ConditionError("The condition matches one fixed text against another.", "Put a name before =~.")
        self._terms = terms
        # rule-engine sees numbered symbols, so that names may be dotted or Cyrillic.
        self._symbols: dict[str, tuple[str, bool]] = {}
        expression = _TOKEN.sub(self._symbol, self.source)
        self.names = tuple(dict.fromkeys(name for name, _ in self._symbols.values()))
        types = {
            symbol: DataType.BOOLEAN if known else _DATA_TYPES[terms[name].type]
            for symbol, (name, known) in self._symbols.items()
        }
        context = rule_engine.Context(type_resolver=types, default_timezone="utc")
        try:
            self._root: Any = rule_engine.Rule(expression, context=context).statement.expression
        except rule_engine.errors.EvaluationError:
            raise ConditionError("The condition mixes types.", "Compare numbers with numbers.") from None
        except (rule_engine.EngineError, RecursionError):
            raise ConditionError("The condition cannot be read.", "Check its brackets and operators.") from None
        self._needs: dict[int, tuple[str, ...]] = {}
        self._check_logic(self._root)
        self.evaluate = self._compiled(self._root)

    def unknown_names(self, lookup: Lookup) -> tuple[str, ...]:
        return tuple(dict.fromkeys(n for n, known in self._symbols.values() if not known and lookup(n) is None))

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
        self._symbols[symbol] = (name, bool(token["known"]))
        return symbol

    def _check_logic(self, node: Any) -> None:
        if isinstance(node, ast.LogicExpression):
            self._check_logic(node.left)
            self._check_logic(node.right)
        elif isinstance(node, ast.UnaryExpression) and node.type == "not":
            self._check_logic(node.right)
        elif node.result_type != DataType.BOOLEAN:
            raise ConditionError("Part of the condition is not a yes-or-no test.", "Compare it with something.")
        else:
            parts = list(_walk(node))
            for part in parts:
                if isinstance(part, ast.FuzzyComparisonExpression):
                    _limit_time(part)
                if isinstance(part, ast.ContainsExpression) and isinstance(part.container, ast.ArrayExpression):
                    for member in part.container.value:
                        self._check_comparable(part.member, member)
                elif isinstance(part, ast.ComparisonExpression):
                    self._check_comparable(part.left, part.right)
                    self._check_comparable(part.right, part.left)
            symbols = [part.name for part in parts if isinstance(part, ast.SymbolExpression)]
            self._needs[id(node)] = tuple(symbol for symbol in symbols if symbol in self._symbols)

    def _check_comparable(self, left: Any, right: Any) -> None:
        # rule-engine would let `text == 3` and a misspelt choice be false for ever, in silence.
        if left.result_type != right.result_type and DataType.UNDEFINED not in (
            left.result_type,
            right.result_type,
        ):
            raise ConditionError("The condition compares unlike types.", "Quote text, and leave numbers bare.")
        if isinstance(left, ast.SymbolExpression) and isinstance(right, ast.StringExpression):
            name = self._symbols[left.name][0]
            if (choices := self._terms[name].choices) and right.value not in choices:
                raise ConditionError(f"{name} is never '{right.value}'.", suggest(right.value, choices))

    def _compiled(self, node: Any) -> Test:
        if id(node) in self._needs:
            return self._comparison(node)
        right = self._compiled(node.right)
        if node.type == "not":
            return lambda lookup: None if (inner := right(lookup)) is None else not inner
        left, decisive = self._compiled(node.left), bool(node.type == "or")

        def either_or_both(lookup: Lookup) -> bool | None:
            if (first := left(lookup)) is decisive or (second := right(lookup)) is decisive:
                return decisive
            return None if first is None or second is None else not decisive

        return either_or_both

    def _comparison(self, node: Any) -> Test:
        needs = [self._symbols[symbol] for symbol in self._needs[id(node)]]
        if isinstance(node, ast.SymbolExpression) and needs:
            name, asks_if_known = needs[0]
            return (lambda lookup: lookup(name) is not None) if asks_if_known else lambda lookup: _flag(lookup(name))
        outcome = _plain_comparison(node, self._needs[id(node)]) or lru_cache(maxsize=256)(partial(self._outcome, node))

        def compare(lookup: Lookup) -> bool | None:
            values = []
            for name, asks_if_known in needs:
                value = lookup(name)
                if value is None and not asks_if_known:
                    return None
                values.append(value is not None if asks_if_known else value)
            return outcome(tuple(values))

        return compare

    def _outcome(self, node: Any, values: tuple[object, ...]) -> bool | None:
        try:
            return bool(node.evaluate(dict(zip(self._needs[id(node)], values, strict=True))))
        except (rule_engine.EngineError, ArithmeticError):
            return None  # such as a division by zero: the rule is listed as not evaluated


def _flag(value: object) -> bool | None:
    return None if value is None else bool(value)


def _plain_comparison(node: Any, symbols: tuple[str, ...]) -> Callable[[tuple[Any, ...]], bool] | None:
    """A number against another, or against a fixed one: most of all tests, and far quicker without the interpreter."""
    if not isinstance(node, ast.ArithmeticComparisonExpression) or node.left.result_type != DataType.FLOAT:
        return None
    if not isinstance(node.left, ast.SymbolExpression) or node.left.name not in symbols:
        return None
    order = getattr(operator, node.type)
    if isinstance(node.right, ast.FloatExpression):
        fixed = float(node.right.value)
        return lambda values: order(values[0], fixed)
    is_pair = isinstance(node.right, ast.SymbolExpression) and len(symbols) == 2
    first = symbols.index(node.left.name)
    return (lambda values: order(values[first], values[1 - first])) if is_pair else None


def _limit_time(node: Any) -> None:
    from gridaudit.advice.patterns import LimitedPattern

    node._compile_regex = LimitedPattern
    if isinstance(node.right, ast.StringExpression):
        node._right = LimitedPattern(node.right.value)


def _walk(node: Any) -> Iterator[Any]:
    yield node
    for attribute in ("left", "right", "member", "container", "item", "arguments", "value"):
        child = getattr(node, attribute, None)
        for member in child if isinstance(child, list | tuple | set) else [child]:
            if isinstance(member, ast.ExpressionBase):
                yield from _walk(member)
