"""Headings as people write them: other words for a column, with a unit, and with a phase or winding."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

import yaml

from gridaudit.files.values.units import Unit, unit_of

_SHORTEST_HINT = 5
_TO_CYRILLIC = str.maketrans("aceiopxykmthb", "асеіорхукмтнв")


@cache
def _lists() -> Mapping[str, Any]:
    text = (files("gridaudit.templates") / "headings.yaml").read_text(encoding="utf-8")
    lists: Mapping[str, Any] = yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    return lists


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """In lower case, with single spaces for punctuation. Latin letters in a Cyrillic word become Cyrillic."""
    folded = unicodedata.normalize("NFKC", text.replace("№", " no ")).casefold().replace("ё", "е")
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=\w)['’ʼ`](?=\w)", "", folded))
    return " ".join(word.translate(_TO_CYRILLIC) if _is_mostly_cyrillic(word) else word for word in words)


def _is_mostly_cyrillic(word: str) -> bool:
    """Symbols such as Uпр and Iном keep their Latin letter."""
    return 2 * len(re.findall("[а-яіїє]", word)) >= len(word) and word[0] not in "ui"


def splits(heading: str) -> Iterator[tuple[str, Unit | None]]:
    """The ways of reading a heading as words and a unit: one that it brackets or ends with, then none."""
    for found in re.finditer(r"[(\[]([^()\[\]]+)[)\]]", heading):
        if unit := unit_of(found[1]):
            yield heading[: found.start()] + heading[found.end() :], unit
    for mark in list(re.finditer(r"[,;:_\s]+", heading))[-4:]:
        if unit := unit_of(heading[mark.end() :]):
            yield heading[: mark.start()], unit
    yield heading, None


def unit_in(heading: str) -> Unit | None:
    return next(splits(heading))[1]


def named(group: str, words: str) -> Iterator[tuple[str, int]]:
    """Each column of a group that these words name, and how far down its list they stand."""
    forms = [plain(words)]
    if group == "parameters":
        forms.append(" ".join(re.sub(rf"\b(?:{_lists()['filler']})\b", "", forms[0]).split()))
        forms += [part for part in map(plain, re.split(r"[()]", words)) if part and "(" in words]
    for column, patterns in _lists()[group].items():
        for rank, pattern in enumerate(patterns):
            if any(re.fullmatch(pattern, form) for form in forms[:2]) or _is_glossed(pattern, forms):
                yield column, rank


def _is_glossed(pattern: str, forms: list[str]) -> bool:
    """Such as Ацетилен (C2H2), or the same without brackets."""
    parts = forms[2:] or forms[-1].split()
    return len(parts) == 2 and all(re.fullmatch(pattern, part) for part in parts)


def hinted(group: str, words: str) -> Iterator[str]:
    """Each column that some of these words name."""
    for column, patterns in _lists()[group].items():
        found = (hint for pattern in patterns for hint in re.finditer(rf"\b(?:{pattern})\b", plain(words)))
        if any(len(hint[0].strip()) >= _SHORTEST_HINT for hint in found):
            yield column


def is_ignored(heading: str) -> bool:
    return heading.strip() in ("#", "№") or any(re.fullmatch(words, plain(heading)) for words in _lists()["ignored"])


def is_position(text: str) -> bool:
    return re.fullmatch(_lists()["positions"], plain(text)) is not None


def with_position(heading: str) -> Iterator[tuple[str, str]]:
    """The ways of reading a heading as something, and the phase or winding that it starts or ends with."""
    for mark in re.finditer(r"[\s,:_(]+", heading):
        before, after = heading[: mark.start()], heading[mark.end() :]
        if is_position(after):
            yield before, after.strip("() ")
        if is_position(before):
            yield after, before
