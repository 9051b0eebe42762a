"""Any condition, read and evaluated by rule-engine."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from datetime import date
from functools import lru_cache, partial
from typing import Any

import rule_engine
from rule_engine import DataType, ast

from gridaudit.advice.logic import ConditionError, Lookup, Symbol, Test, flag, joined, negated
from gridaudit.base.problems import suggest

_DATA_TYPES = {float: DataType.FLOAT, bool: DataType.BOOLEAN, str: DataType.STRING, date: DataType.DATETIME}


def interpreted_test(expression: str, symbols: Mapping[str, Symbol]) -> Test:
    """A test that evaluates any condition with the rule-engine library. Raises `ConditionError` if it is not valid."""
    types = {name: _DATA_TYPES[symbol.type] for name, symbol in symbols.items()}
    context = rule_engine.Context(type_resolver=types, default_timezone="utc")
    try:
        root: Any = rule_engine.Rule(expression, context=context).statement.expression
    except rule_engine.errors.EvaluationError:
        raise ConditionError("The condition mixes types.", "Compare numbers with numbers.") from None
    except (rule_engine.EngineError, RecursionError):
        raise ConditionError("The condition cannot be read.", "Check its brackets and operators.") from None
    return _test(root, symbols)


def _test(node: Any, symbols: Mapping[str, Symbol]) -> Test:
    if isinstance(node, ast.LogicExpression):
        return joined(_test(node.left, symbols), _test(node.right, symbols), is_or=bool(node.type == "or"))
    if isinstance(node, ast.UnaryExpression) and node.type == "not":
        return negated(_test(node.right, symbols))
    if node.result_type != DataType.BOOLEAN:
        raise ConditionError("Part of the condition is not a yes-or-no test.", "Compare it with something.")
    if isinstance(node, ast.SymbolExpression) and node.name in symbols:
        return flag(symbols[node.name])
    parts = list(_walk(node))
    for part in parts:
        if isinstance(part, ast.FuzzyComparisonExpression):
            _limit_time(part)
        if isinstance(part, ast.ContainsExpression) and isinstance(part.container, ast.ArrayExpression):
            for member in part.container.value:
                _check_comparable(part.member, member, symbols)
        elif isinstance(part, ast.ComparisonExpression):
            _check_comparable(part.left, part.right, symbols)
            _check_comparable(part.right, part.left, symbols)
    names = (part.name for part in parts if isinstance(part, ast.SymbolExpression))
    return _comparison(node, {name: symbols[name] for name in names if name in symbols})


def _check_comparable(left: Any, right: Any, symbols: Mapping[str, Symbol]) -> None:
    # rule-engine would let `text == 3` and a misspelt choice be false for ever, in silence.
    if left.result_type != right.result_type and DataType.UNDEFINED not in (left.result_type, right.result_type):
        raise ConditionError("The condition compares unlike types.", "Quote text, and leave numbers bare.")
    if isinstance(left, ast.SymbolExpression) and isinstance(right, ast.StringExpression):
        name, _, term = symbols[left.name]
        if term.choices and right.value not in term.choices:
            raise ConditionError(f"{name} is never '{right.value}'.", suggest(right.value, term.choices))


def _comparison(node: Any, needs: Mapping[str, Symbol]) -> Test:
    outcome = lru_cache(maxsize=256)(partial(_outcome, node, tuple(needs)))

    def compare(lookup: Lookup) -> bool | None:
        values = []
        for name, asks_if_known, _ in needs.values():
            value = lookup(name)
            if value is None and not asks_if_known:
                return None
            values.append(value is not None if asks_if_known else value)
        return outcome(tuple(values))

    return compare


def _outcome(node: Any, names: tuple[str, ...], values: tuple[object, ...]) -> bool | None:
    try:
        return bool(node.evaluate(dict(zip(names, values, strict=True))))
    except (rule_engine.EngineError, ArithmeticError):
        return None  # such as a division by zero: the rule is listed as not evaluated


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
