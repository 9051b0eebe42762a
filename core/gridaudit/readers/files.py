"""Bytes and text from the user's files."""

from __future__ import annotations

import codecs
from pathlib import Path

from gridaudit.problems import InputError, Origin, Problem


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        message = f"This file cannot be read: {error.strerror}."
        raise InputError([Problem(message, Origin(str(path)), fix="Check the path.")]) from None


def decode(content: bytes, file: str) -> str:
    utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return content.decode("utf-16" if utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        origin = Origin(file, content.count(b"\n", 0, error.start) + 1)
        raise InputError([Problem("This is not UTF-8 text.", origin, fix="Save the file as UTF-8.")]) from None
