"""What the names in a list of feeders stand for: assets of the register, or places."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

from gridaudit.base.problems import LOOKALIKES, Origin
from gridaudit.base.word_lists import pattern, plain, word_lists
from gridaudit.files.content.roster import Roster
from gridaudit.files.values.cells import cell_text
from gridaudit.site.assets import Asset
from gridaudit.site.classifying import classify
from gridaudit.site.model import Site
from gridaudit.site.ratings import winding_voltages

Role = Literal["place", "switch", "line", "transformer", "machine"]
_ROLES: dict[str | None, Role] = {
    **dict.fromkeys(("breaker", "disconnector"), "switch"),
    **dict.fromkeys(("cable", "line", "wiring"), "line"),
    "transformer": "transformer",
    **dict.fromkeys(("motor", "generator", "capacitor_bank"), "machine"),
    **dict.fromkeys((None, "busbar", "board", "ring_main_unit"), "place"),
}
_KV = re.compile(r"(\d+(?:[.,]\d+)?) ?(?:kv|кв)(?!\w)", re.IGNORECASE)
_ROMAN = {"i": "1", "ii": "2", "iii": "3", "iv": "4"}
_TO_ROMAN = str.maketrans("і", "i")


@dataclass(eq=False)
class Thing:
    """An `asset` of the register, or with none something that only the list names. `low_kv` is a transformer's."""

    name: str
    role: Role
    origin: Origin | None
    asset: Asset | None = None
    family: str | None = None
    kv: float | None = None
    low_kv: float | None = None
    is_open: bool = False
    cable_type: str | None = None
    length_m: float | None = None

    def is_in_series(self) -> bool:
        return self.role in ("switch", "line", "transformer")


def nominal_kv(kv: float | None) -> float | None:
    return kv and float(word_lists("feeders")["nominal_kv"].get(round(kv, 3), kv))


def is_near(kv: float | None, other_kv: float | None) -> bool:
    return bool(kv and other_kv and 0.8 < kv / other_kv < 1.25)


def suffixed(name: str, what: str, kv: float | None = None) -> str:
    """A name for something that the list implies, in the alphabet of the name that it is made from."""
    word = word_lists("feeders")["suffixes"]["cyrillic" if re.search("[а-я]", name.casefold()) else "latin"][what]
    return f"{name} ({kv:g} {word})" if kv else f"{name} ({word})" if what != "kv" else f"{name} (·)"


def place_words(name: str) -> frozenset[str]:
    """The same for ІІ с.ш. 10 кВ and 2 секція."""
    text = re.sub(rf"{pattern('feeders.busbar').pattern}(?!\w)", " # ", plain(_apart(_KV.sub(" ", name))))
    return frozenset(_ROMAN.get(word.translate(_TO_ROMAN), word).translate(LOOKALIKES) for word in text.split())


def _apart(name: str) -> str:
    """The 1 of ТП-1 is part of that word, and the 2 of 2с. is a word."""
    return re.sub(r"(?<=\d)(?=[^\W\d])", " ", re.sub(r"(?<=[^\W\d])\s?[-–№]\s?(?=\d)", "", name))


class Things:
    """Each name gives the same `Thing` every time."""

    def __init__(self, site: Site, roster: Roster) -> None:
        self._site, self._roster = site, roster
        self.assets: dict[str, Thing] = {}
        self.places: dict[tuple[frozenset[str], float | None], Thing] = {}

    def of(self, asset: Asset) -> Thing | None:
        """None for what carries no power, such as an arrester."""
        kind = classify(self._site, asset)
        if asset.id not in self.assets and kind.family in _ROLES:
            lower = winding_voltages(self._site, asset)[1:] if kind.family == "transformer" else []
            low_kv = lower[-1] if lower else None
            self.assets[asset.id] = Thing(
                asset.id, _ROLES[kind.family], asset.origin, asset, kind.family, nominal_kv(kind.kv), nominal_kv(low_kv)
            )
        return self.assets.get(asset.id)

    def asset(self, name: str, *, loosely: bool = False) -> Thing | None:
        match = self._roster.find(name, loosely=loosely)
        asset = self._site.assets.get(cell_text(match.row.cells["id"]) if match else name)
        return self.of(asset) if asset else None

    def carries_no_power(self, name: str) -> bool:
        return self._roster.find(name) is not None and self.asset(name) is None

    def place(self, name: str, origin: Origin | None) -> Thing:
        stated = _KV.search(name)
        words, kv = place_words(name), nominal_kv(float(stated[1].replace(",", "."))) if stated else None
        alike = [key for key in self.places if key[0] == words and (kv is None or key[1] in (None, kv))]
        if (words, kv) in alike or len(alike) != 1:
            return self.places.setdefault((words, kv), Thing(name, "place", origin, kv=kv))
        found = self.places.pop(alike[0])
        found.kv = found.kv or kv
        return self.places.setdefault((words, found.kv), found)
