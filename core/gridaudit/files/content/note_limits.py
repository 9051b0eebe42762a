"""Limits that a test sheet gives in words, in its title or in a note under it.

Such as "Motors 6 kV: R60 at least 40 MΩ", "opening 65 ms max" or "over 30 °C: emergency".
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from gridaudit.base.word_lists import mentions, pattern, plain
from gridaudit.files.source.raw import RawRow
from gridaudit.files.values import units
from gridaudit.files.values.cells import cell_text
from gridaudit.files.values.limits import OPPOSITE, Allowed, side_in
from gridaudit.files.values.shapes import rough_numbers
from gridaudit.files.values.verdicts import read_verdict
from gridaudit.site.type_names import read_type, read_words

_SENTENCE_END = re.compile(r"(?<=[\w%°)]{3})\.\s+(?=[A-ZА-ЯІЇЄΔ])|(?<=[\d%СCсs])\.\s+(?=[A-ZА-ЯІЇЄΔ]\w)")
_FIGURE = re.compile(r"(?<![\w.,/-])(\d+(?:[.,]\d+)?)(?![\d/]|[.,]\d| ?[-–] ?\d) ?(°? ?[^\s\d,;()–-]*)")
_VOLTAGE = re.compile(r"(до|up to)?\s*(\d+(?:[.,]\d+)?)(?: ?[-–/] ?(\d+))? ?(?:кВ|kV)\b")
_STEM_LETTERS = 4


class Nameplate(NamedTuple):
    """What is known of an asset as its tests are read."""

    kinds: frozenset[str] = frozenset()
    kv: float | None = None

    @classmethod
    def of(cls, row: RawRow) -> Nameplate:
        texts = [cell_text(row.cells.get(name)) for name in ("name", "described_as", "type")]
        voltage = re.sub(r"[^\d.,/].*", "", cell_text(row.cells.get("kv"))).partition("/")[0]
        kv = next(iter(rough_numbers(voltage)), None)
        kinds = frozenset(_family(kind) for text in texts for kind in (*read_words(text), *read_type(text).classes[:1]))
        return cls(kinds, kv and kv * (row.scales or {}).get("kv", 1.0))


class NoteLimit(NamedTuple):
    """`words` name its quantity, the nearest first. It holds for `kinds` of equipment, at voltages within `kv`."""

    limit: Allowed
    words: tuple[frozenset[str], ...]
    kinds: frozenset[str] = frozenset()
    kv: tuple[float, float] | None = None

    def holds_for(self, asset: Nameplate) -> bool | None:
        """None if the register does not tell."""
        answers = [bool(self.kinds & asset.kinds) if asset.kinds else None] if self.kinds else []
        answers += [self.kv[0] <= asset.kv <= 1.1 * self.kv[1] if asset.kv else None] if self.kv else []
        return False if False in answers else None if None in answers else True


def _family(kind: str) -> str:
    return "breaker" if kind.endswith("_breaker") else kind


def stems(text: str) -> frozenset[str]:
    """The starts of the words that may name a quantity."""
    words = (word for word in plain(text).split() if len(word) > 1 and not word.isdecimal() and not units.unit_of(word))
    lists = ("headings.roles.limit", "headings.roles.extreme", "cells.joining")
    return frozenset(word[:_STEM_LETTERS] for word in words if not any(mentions(own, word) for own in lists))


def limits_in_notes(notes: Iterable[str]) -> list[NoteLimit]:
    return [
        limit for note in notes for sentence in _SENTENCE_END.split(note[:1000]) for limit in _in_sentence(sentence)
    ]


def _in_sentence(sentence: str) -> Iterator[NoteLimit]:
    is_of_limits, earlier = mentions("headings.roles.limit", sentence), tuple[frozenset[str], ...]()
    label = found[0] if (found := re.match(r"[^\d:]*:", sentence)) else ""
    for part in sentence.split(";"):
        kinds, kv = frozenset(map(_family, (own for own in read_words(part) if own != "oil_breaker"))), None
        for clause in re.split(r",\s", re.sub(r"(?i)\b(?:при|at) \+?\d+ ?°? ?[CС]\b", "", part)):
            voltage = _VOLTAGE.search(clause)
            # A voltage says which equipment is meant if a figure follows it.
            if voltage and _FIGURE.search(clause[voltage.end() :]):
                low, high = (rough_numbers(own or voltage[2])[0] for own in (voltage[2], voltage[3]))
                kv, clause = (0.0 if voltage[1] else low, high), clause.replace(voltage[0], " ")
            earlier = (stems(re.sub(r"(?<!\w)\d.*", "", clause)), *earlier)
            if limit := _in_clause(clause, label, is_of_limits=is_of_limits):
                yield NoteLimit(limit, earlier, kinds, kv)


def _in_clause(clause: str, label: str, *, is_of_limits: bool) -> Allowed | None:
    if len(figures := list(_FIGURE.finditer(clause))) != 1 or not (values := rough_numbers(figures[0][1])):
        return None
    found = figures[0]
    unit = None if found[2] == "min" else units.unit_of(found[2].rstrip("."))
    if not unit and re.fullmatch(r"(19|20)\d\d", found[1]) and not is_of_limits:  # as in "Maximum demand 2026"
        return None
    before, after = " ".join(clause[: found.start()].split()[-3:]), clause[found.end() if unit else found.end(1) :]
    side, grade = side_in(before), read_verdict(after) if after.strip(" .") else None
    if grade in ("fail", "emergency"):  # it tells what is not allowed
        side = side_in(pattern("cells.rejecting").sub("", before.casefold()))
        return Allowed(bare=values[0], unit=unit).on(OPPOSITE[side]) if side else None
    if side and grade is None and mentions("cells.rejecting", label := f"{label} {clause[: found.start()]}"):
        is_relative = mentions("cells.relative", after)
        return None if is_relative else Allowed(bare=values[0], unit=unit).on(side_in(before, label))
    if grade == "watch" or mentions("cells.past", before) or mentions("cells.relative", after):
        return None
    side = side or (side_in(after) if unit and len(after.split()) == 1 else None)
    is_plain = side and (is_of_limits or not mentions("cells.weak_sides", before))
    return Allowed(bare=values[0], unit=unit).on(side) if is_plain or (is_of_limits and unit) else None


def mildest(limits: Sequence[Allowed]) -> Allowed | None:
    """Where a note gives several for one quantity, a reading that is past the mildest is surely past its own."""
    least = [own for own in limits if own.least is not None]
    most = [own for own in limits if own.most is not None]

    def size(own: Allowed) -> float:
        return (own.least or own.most or 0.0) * (own.unit.size if own.unit else 1.0)

    return min(least, key=size) if least else max(most, key=size) if most else None
