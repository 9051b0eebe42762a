"""YAML as plain text values with line numbers.

Scalars stay text, so that `no`, `1e3` and `010` can be ids: each column's type decides what its cells mean.
"""

from __future__ import annotations

from typing import Any, NoReturn

import yaml

from gridaudit.base.problems import InputError, Origin, Problem

MAX_DEPTH = 20
MAX_ALIASED_VALUES = 2_000_000
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = frozenset({"", "~", "null", "Null", "NULL"})


class YamlMap(dict[str, Any]):
    """A mapping that knows its first line, and the line of each key below that."""

    __slots__ = ("key_lines", "line")
    line: int
    key_lines: dict[str, int]

    def origin(self, file: str) -> Origin:
        return Origin(file, self.line, cell_lines=self.key_lines or None)


def parse_yaml(text: str, file: str, problems: list[Problem]) -> Any:
    """Nested `YamlMap`, list, str and None. Faults that leave the rest readable go to `problems`."""
    loader = None
    try:
        loader = _LOADER(text)
        return _TreeBuilder(loader, file, problems).document()
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        start = error.context_mark
        context = f" ({error.context}, from line {start.line + 1})" if error.context and start else ""
        problem = Problem(
            f"This is not valid YAML: {error.problem}{context}.",
            Origin(file, mark.line + 1 if mark else None),
            fix="Check brackets and indentation (spaces, not tabs), and quote text that holds : or #.",
        )
    except yaml.YAMLError:
        problem = Problem("This file holds characters that YAML forbids.", Origin(file), fix="Save it as UTF-8 text.")
    finally:
        if loader:
            loader.dispose()
    raise InputError([*problems, problem])


class _TreeBuilder:
    def __init__(self, loader: Any, file: str, problems: list[Problem]) -> None:
        self._next = loader.get_event
        self._file = file
        self._problems = problems
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._values = 0
        self._aliased_values = 0

    def document(self) -> Any:
        self._next()
        if isinstance(self._next(), yaml.StreamEndEvent):
            return None
        tree = self._value(self._next(), 0)
        self._next()
        if not isinstance(event := self._next(), yaml.StreamEndEvent):
            self._refuse(event, "A second YAML document starts here.", "Remove the --- line.")
        return tree

    def _value(self, event: Any, depth: int) -> Any:
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event)
        if event.tag and event.tag not in ("!", "tag:yaml.org,2002:str"):
            self._refuse(event, f"YAML tags such as {event.tag} are not read.", "Write a plain value.")
        values_before = self._values
        self._values += 1
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value in _NULLS else event.value
        elif depth >= MAX_DEPTH:
            self._refuse(event, f"Nesting is deeper than the limit of {MAX_DEPTH} levels.", "Tables are flat.")
        elif isinstance(event, yaml.MappingStartEvent):
            value = self._mapping(event, depth + 1)
        else:
            value = []
            while not isinstance(member := self._next(), yaml.SequenceEndEvent):
                value.append(self._value(member, depth + 1))
        if event.anchor:
            self._anchors[event.anchor] = (value, self._values - values_before)
        return value

    def _alias(self, event: Any) -> Any:
        if event.anchor not in self._anchors:
            self._refuse(event, f"The alias *{event.anchor} has no finished anchor before it.", "Define it first.")
        value, size = self._anchors[event.anchor]
        self._values += size
        self._aliased_values += size
        if self._aliased_values > MAX_ALIASED_VALUES:
            self._refuse(
                event,
                f"Aliases expand to more than the limit of {MAX_ALIASED_VALUES:,} values.",
                "Share values through asset_types instead.",
            )
        return value

    def _mapping(self, start: Any, depth: int) -> YamlMap:
        mapping = YamlMap()
        mapping.line, mapping.key_lines = start.start_mark.line + 1, {}
        merged: list[Any] = []
        while not isinstance(event := self._next(), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                self._refuse(event, "A key must be plain text.", "Check the brackets on this line.")
            key, line = event.value, event.start_mark.line + 1  # type: ignore[union-attr]
            value = self._value(self._next(), depth)
            if key == "<<":
                merged += value if isinstance(value, list) else [value]
            elif key in mapping:
                self._problems.append(
                    Problem("Duplicate key: it is given twice.", Origin(self._file, line), key, fix="Keep one.")
                )
            elif value is None and start.flow_style and key[:1].isdigit():
                self._problems.append(
                    Problem(
                        f"A comma splits a number here, leaving '{key}' on its own.",
                        Origin(self._file, line),
                        next(reversed(mapping), None),
                        fix="Inside braces, write numbers with a decimal point and no thousands separator.",
                    )
                )
            else:
                mapping[key] = value
                if line != mapping.line:
                    mapping.key_lines[key] = line
        for other in merged:
            if not isinstance(other, YamlMap):
                self._refuse(start, "<< can merge only mappings.", "Point it at a row.")
            mapping.update({key: value for key, value in other.items() if key not in mapping})
        return mapping

    def _refuse(self, event: Any, message: str, fix: str) -> NoReturn:
        origin = Origin(self._file, event.start_mark.line + 1)
        raise InputError([*self._problems, Problem(message, origin, fix=fix)])
