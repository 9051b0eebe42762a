"""Making frozen dataclasses more quickly. A large audit makes half a million of them."""

from __future__ import annotations

from dataclasses import MISSING, fields
from functools import wraps
from inspect import signature
from typing import Any, TypeVar

_Class = TypeVar("_Class", bound=type)


def quickly_made(cls: _Class) -> _Class:
    """For a frozen dataclass with slots. Its `__init__` fills them directly, in half the time of `__setattr__`."""
    usual: Any = vars(cls)["__init__"]
    given = signature(usual).parameters
    scope: dict[str, Any] = {}
    lines = []
    for field in fields(cls):
        name = value = field.name
        scope |= {f"set_{name}": getattr(cls, name).__set__, f"absent_{name}": given[name].default}
        if field.default_factory is not MISSING:
            scope[f"new_{name}"], value = field.default_factory, f"new_{name}() if {name} is absent_{name} else {name}"
        lines.append(f"    set_{name}(self, {value})")
    positional = [name for name, parameter in given.items() if parameter.kind is not parameter.KEYWORD_ONLY]
    keywords = [name for name in given if name not in positional]
    arguments = ", ".join([*positional, *(["*", *keywords] if keywords else [])])
    exec("\n".join([f"def __init__({arguments}):", *lines]), scope)  # as dataclasses does, from our fields' names
    quick = scope["__init__"]
    quick.__defaults__, quick.__kwdefaults__ = usual.__defaults__, usual.__kwdefaults__
    cls.__init__ = wraps(usual)(quick)  # type: ignore[misc]
    return cls
