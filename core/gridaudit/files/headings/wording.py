"""Headings as people write them: other words for a column, with a unit, and with a phase or winding."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from gridaudit.base.problems import closest
from gridaudit.base.word_lists import plain, word_lists
from gridaudit.files.values.units import Unit, unit_of

_SHORTEST_HINT = 5
_NEAR_SPELLING = 0.84
Group = Mapping[str, Sequence[str]]


def _lists() -> Mapping[str, Any]:
    return word_lists("headings")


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
    """In "Струм, мкА, А" the last letter is a phase, and no ampere."""
    before, _, last = heading.rpartition(", ")
    return (before and is_position(last) and next(splits(before))[1]) or next(splits(heading))[1]


def named(group: Group, words: str, *, is_of_parameters: bool = False) -> Iterator[tuple[str, int]]:
    """Each column of a group that these words name, and how far down its list they stand."""
    forms = [plain(words)]
    if is_of_parameters:
        forms.append(" ".join(re.sub(rf"\b(?:{_lists()['filler']})\b", "", forms[0]).split()))
        forms += [part for part in map(plain, re.split(r"[()]", words)) if part and "(" in words]
    for column, patterns in group.items():
        for rank, pattern in enumerate(patterns):
            if any(_compiled(pattern).fullmatch(form) for form in forms[:2]) or _is_glossed(pattern, forms):
                yield column, rank


def group(name: str) -> Group:
    found: Group = _lists()[name]
    return found


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    """A plugin's words may be a plain phrase, with capitals and punctuation."""
    as_a_phrase = re.escape(plain(pattern))
    try:
        return re.compile(pattern if "|" in pattern or "\\" in pattern else f"{pattern}|{as_a_phrase}", re.IGNORECASE)
    except re.error:
        return re.compile(as_a_phrase)


def is_mentioned(patterns: Iterable[str], text: str) -> bool:
    return any(_compiled(pattern).search(plain(text)) for pattern in patterns)


def _is_glossed(pattern: str, forms: list[str]) -> bool:
    """Such as Ацетилен (C2H2), or the same without brackets."""
    parts = forms[2:] or forms[-1].split()
    return len(parts) == 2 and all(_compiled(pattern).fullmatch(part) for part in parts)


def hinted(group: Group, words: str) -> Iterator[str]:
    """Each column that some of these words name."""
    for column, patterns in group.items():
        whole_words = (rf"(?i)\b(?:{_compiled(pattern).pattern})\b" for pattern in patterns)
        found = (hint for pattern in whole_words for hint in re.finditer(pattern, plain(words)))
        if any(len(hint[0].strip()) >= _SHORTEST_HINT for hint in found):
            yield column


def nearly(group: Group, heading: str) -> str | None:
    """The column of which a heading is a word with a letter or two wrong, such as Acethylene."""
    whole_words = {
        word.replace("[y]?", "y"): column
        for column, patterns in group.items()
        for pattern in patterns
        for word in re.sub(r"\([^()]*\)", "()", pattern).split("|")
        if re.fullmatch(r"[^\W\d][\w ]{5,}", word.replace("[y]?", "y"))
    }
    near = closest(plain(next(splits(heading))[0]), whole_words, _NEAR_SPELLING)
    return whole_words[near] if near else None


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
