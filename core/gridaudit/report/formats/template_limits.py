"""A sandbox in which a site's own template cannot run for ever."""

from __future__ import annotations

from collections.abc import Sized
from time import monotonic
from typing import Any

from jinja2 import Template, nodes, pass_context
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment

MOST_STEPS = 1_000_000
MOST_SECONDS = 120
_LARGEST = 1_000_000  # the bits of a number, or the members of a text or list


class LimitReached(Exception):
    pass


class LimitedEnvironment(ImmutableSandboxedEnvironment):
    """For one rendering. The template checks the limits itself, because Windows has no signal to stop it with."""

    intercepted_binops = frozenset({"*", "**"})

    def limited(self, source: str) -> Template:
        steps, deadline = 0, monotonic() + MOST_SECONDS

        @pass_context  # or Jinja would call it once, while compiling
        def step(_: Context, __: None) -> None:
            nonlocal steps
            steps += 1
            if steps > MOST_STEPS:
                raise LimitReached(f"its loops and macros take more than {MOST_STEPS:,} steps")
            if monotonic() > deadline:
                raise LimitReached(f"it runs for more than {MOST_SECONDS} seconds")

        self.filters["_step"] = step
        tree = self.parse(source)
        for node in list(tree.find_all((nodes.For, nodes.Macro, nodes.CallBlock, nodes.Block))):
            assert isinstance(node, nodes.For | nodes.Macro | nodes.CallBlock | nodes.Block)
            check = nodes.ExprStmt(nodes.Filter(nodes.Const(None), "_step", [], [], None, None))
            node.body.insert(0, check.set_lineno(node.lineno).set_environment(self))
        return self.from_string(tree)

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        if _size_of_result(operator, left, right) > _LARGEST:
            raise LimitReached(f"the result of {operator} is too large")
        return super().call_binop(context, operator, left, right)


def _size_of_result(operator: str, left: object, right: object) -> int:
    if isinstance(left, int) and isinstance(right, int):
        return left.bit_length() * right if operator == "**" else left.bit_length() + right.bit_length()
    times, repeated = (left, right) if isinstance(left, int) else (right, left)
    return times * len(repeated) if isinstance(times, int) and isinstance(repeated, Sized) else 0
