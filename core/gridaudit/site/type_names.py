"""What a type name or a description says about a piece of equipment, in Cyrillic or in Latin letters."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from gridaudit.base.word_lists import word_lists

_BY_SOUND = str.maketrans(
    dict(zip("АБВГҐДЕЄЭЗИІЇЙКЛМНОПРСТУФХЦЫЖЧШЬ", [*"ABVGGDEEEZIIIIKLMNOPRSTUFHCY", "ZH", "CH", "SH", ""], strict=True))
)
_BY_LOOK = str.maketrans("BCHPXY", "VSNRHU")  # Latin letters typed for the Cyrillic ones that they look like
_VOLTAGES_KV = (6, 10, 15, 20, 27, 35, 66, 110, 132, 150, 154, 220, 330, 400, 500, 750)
_NAME = re.compile(r"(SF6|[A-Z]+)[\s–-]*(\d+(?:[.,]\d+)?)?(?:[A-Z]{0,3}\s*/\s*(\d+(?:[.,]\d+)?))?")


class TypeName(NamedTuple):
    """The classes that a type name may stand for, the likeliest first, and the numbers in it."""

    classes: tuple[str, ...]
    first: float | None = None
    second: float | None = None

    def kv(self, family: str) -> float | None:
        """A transformer's name has its kVA first. A battery's number is no voltage."""
        number = self.second if family == "transformer" else None if family == "battery" else self.first
        return number if number in _VOLTAGES_KV else None

    def rating_mva(self) -> float | None:
        return self.first / 1000 if "transformer" in self.classes and self.first and self.first >= 10 else None


@lru_cache(maxsize=4096)
def read_type(name: str) -> TypeName:
    found = _NAME.match(name.strip().upper().translate(_BY_SOUND).replace("/TEL", "TEL"))
    if not found or not found[2]:
        return TypeName(())
    spellings = [found[1], *([found[1].translate(_BY_LOOK)] if name.isascii() else [])]
    known = word_lists("type_names")["series"]
    classes = (kind for letters in spellings for kind, series in known.items() if re.fullmatch(series, letters))
    first, second = (float(number.replace(",", ".")) if number else None for number in (found[2], found[3]))
    return TypeName(tuple(dict.fromkeys(classes)), first, second)


@lru_cache(maxsize=4096)
def read_words(text: str) -> tuple[str, ...]:
    """The classes that a description names. First comes the thing itself, and then what it has or what it serves."""
    clauses = re.split(word_lists("type_names")["clause_ends"], text.casefold())
    found = dict.fromkeys(kind for clause in clauses for kind in _head_first(clause))
    # A breaker's medium may stand anywhere: "breaker, vacuum".
    media = [kind for kind in found if kind.endswith("_breaker")]
    things = [kind for kind in found if kind not in media]
    return (*media, *things) if things[:1] in ([], ["breaker"]) else (*things, *media)


def is_of_family(type_name: str, family: str) -> bool:
    """Whether the type's name starts with the family's, as ВМП-10-630-20 does with ВМП-10 and VMP 10."""
    own, start = _pieces(type_name), _pieces(family)
    return bool(start) and own[: len(start)] == start


def series_of(type_name: str) -> str:
    """The letters that the name starts with."""
    return next(iter(_pieces(type_name)), "")


@lru_cache(maxsize=4096)
def _pieces(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+(?:\.\d+)?", name.upper().translate(_BY_SOUND).replace(",", "."))


def _head_first(clause: str) -> list[str]:
    """English ends a phrase with the thing ("motor cable"), and Ukrainian begins with it ("кабель двигуна")."""
    places = {}
    for kind, words in word_lists("type_names")["words"].items():
        if found := re.search(words, clause):
            places[kind] = -found.end() if found[0].isascii() else found.start()
    return sorted(places, key=lambda kind: places[kind])
