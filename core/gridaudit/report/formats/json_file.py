"""Writing `result.json`."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any, BinaryIO

from pydantic_core import to_json

from gridaudit.base.text import Text


def write_json(parts: Mapping[str, Any], stream: BinaryIO) -> None:
    stream.writelines(_chunks(parts))


def as_plain_data(parts: Mapping[str, Any]) -> dict[str, Any]:
    data: dict[str, Any] = json.loads(b"".join(_chunks(parts)))
    return data


def _chunks(parts: Mapping[str, Any]) -> Iterator[bytes]:
    """One member of a long list to a line: easy to search and to compare."""
    for number, (name, value) in enumerate(parts.items()):
        yield (b",\n " if number else b"{\n ") + _encoded(name) + b": "
        if isinstance(value, Iterator):
            yield b"["
            yield from ((b",\n  " if index else b"\n  ") + _encoded(member) for index, member in enumerate(value))
            yield b"\n ]"
        else:
            yield _encoded(value)
    yield b"\n}\n"


def _encoded(value: object) -> bytes:
    """pydantic is three times as quick. The standard encoder refuses NaN, and takes a broken letter in a file name."""
    try:
        encoded = to_json(value, ensure_ascii=True, fallback=_plain)
    except ValueError:
        encoded = b""
    # Looking for one letter is far quicker than for a word.
    if encoded and not (b"N" in encoded and b"NaN" in encoded) and not (b"I" in encoded and b"Infinity" in encoded):
        return encoded
    return json.dumps(value, allow_nan=False, default=_plain).encode()


def _plain(value: object) -> str | float:
    if isinstance(value, Text | date):
        return str(value)
    if isinstance(value, float):  # numpy's
        return float(value)
    raise TypeError(f"{value!r} cannot be written to result.json")
