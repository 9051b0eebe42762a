"""Conditions of comparisons and sums alone, which is nearly all of them. Loading rule-engine takes most of a second.

Whatever is not plainly right is left to rule-engine, which also words the errors. A test holds the two together.
"""

from __future__ import annotations

import ast
import operator
import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any

from gridaudit.advice.logic import Lookup, Symbol, Test, flag, joined, negated

# Only tokens that Python and rule-engine read alike.
_PLAIN = re.compile(r'(?:v\d+|(?:and|or|not|in)\b|\d+(?:\.\d+)?(?![\w.])|"[^"\\]*"(?! *")|[-+*<>=!(),\[\] ])*+')
_ORDERS: Mapping[type, Callable[[Any, Any], bool]] = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
_SUMS: Mapping[type, Callable[[Any, Any], Any]] = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul}
_Symbols = Mapping[str, Symbol]
_Number = Callable[[Lookup], Any]


class _NotPlain(Exception):
    pass


def plain_test(expression: str, symbols: _Symbols) -> Test | None:
    if not _PLAIN.fullmatch(expression):
        return None
    try:
        return _test(ast.parse(expression, mode="eval").body, symbols)
    except (_NotPlain, SyntaxError, RecursionError, MemoryError):
        return None


def _test(node: ast.expr, symbols: _Symbols) -> Test:
    match node:
        case ast.BoolOp(word, parts):
            return joined(*(_test(part, symbols) for part in parts), is_or=isinstance(word, ast.Or))
        case ast.UnaryOp(ast.Not(), part):
            return negated(_test(part, symbols))
        case ast.Name(name) if symbols[name].type is bool:
            return flag(symbols[name])
        case ast.Compare(ast.Name(name), [ast.Eq() | ast.NotEq() as sign], [ast.Constant(str()) as text]):
            return _is_among(symbols[name], [text], wanted=isinstance(sign, ast.Eq))
        case ast.Compare(ast.Name(name), [ast.In() | ast.NotIn() as sign], [ast.List(texts)]):
            return _is_among(symbols[name], texts, wanted=isinstance(sign, ast.In))
        case ast.Compare(left, [sign], [right]) if type(sign) in _ORDERS:
            is_exact = isinstance(left, ast.BinOp) or isinstance(right, ast.BinOp)
            return _combined(_ORDERS[type(sign)], _number(left, symbols, is_exact), _number(right, symbols, is_exact))
    raise _NotPlain


def _is_among(symbol: Symbol, nodes: list[ast.expr], *, wanted: bool) -> Test:
    texts = [node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)]
    choices, name = symbol.term.choices, symbol.name
    if symbol.type is not str or len(texts) != len(nodes) or not texts or (choices and not set(texts) <= set(choices)):
        raise _NotPlain
    return lambda lookup: None if (value := lookup(name)) is None else (value in texts) is wanted


def _number(node: ast.expr, symbols: _Symbols, is_exact: bool) -> _Number:
    """A number in a condition. With `is_exact` it is a decimal, so that 0.1 × 3 is 0.3 as it is on paper."""
    match node:
        case ast.Constant(int() | float() as value):
            fixed = Decimal(str(value)) if is_exact else value
            return lambda lookup: fixed
        case ast.Name(symbol) if symbols[symbol].type is float:
            name = symbols[symbol].name
            if is_exact:
                return lambda lookup: None if (given := lookup(name)) is None else Decimal(str(given))
            return lambda lookup: lookup(name)
        case ast.BinOp(left, sign, right) if type(sign) in _SUMS:
            return _combined(_SUMS[type(sign)], _number(left, symbols, True), _number(right, symbols, True))
    raise _NotPlain


def _combined(operation: Callable[[Any, Any], Any], left: _Number, right: _Number) -> _Number:
    def combine(lookup: Lookup) -> Any:
        if (first := left(lookup)) is None or (second := right(lookup)) is None:
            return None
        try:
            return operation(first, second)
        except ArithmeticError:
            return None

    return combine
