"""Writing `result.json`."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any, BinaryIO

from gridaudit.base.text import Text


def write_json(parts: Mapping[str, Any], stream: BinaryIO) -> None:
    stream.writelines(chunk.encode() for chunk in _chunks(parts))


def as_plain_data(parts: Mapping[str, Any]) -> dict[str, Any]:
    data: dict[str, Any] = json.loads("".join(_chunks(parts)))
    return data


def _chunks(parts: Mapping[str, Any]) -> Iterator[str]:
    """One member of a long list to a line: easy to search and to compare."""
    encode = json.JSONEncoder(allow_nan=False, check_circular=False, default=_plain).encode
    for number, (name, value) in enumerate(parts.items()):
        yield f"{',' if number else '{'}\n {encode(name)}: "
        if isinstance(value, Iterator):
            yield "["
            yield from (f"{',' if index else ''}\n  {encode(member)}" for index, member in enumerate(value))
            yield "\n ]"
        else:
            yield encode(value)
    yield "\n}\n"


def _plain(value: object) -> str:
    if isinstance(value, Text | date):
        return str(value)
    raise TypeError(f"{value!r} cannot be written to result.json")
