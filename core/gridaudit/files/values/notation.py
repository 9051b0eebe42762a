"""Electricians' shorthand for devices, cables and loads, to the columns of our tables."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from gridaudit.base.problems import LOOKALIKES
from gridaudit.base.word_lists import word_lists
from gridaudit.files.source.raw import CellError
from gridaudit.files.values.cells import FLAGS, is_no_data
from gridaudit.files.values.numbers import Mark, ambiguity, is_ambiguous, read_number

Cells = dict[str, Any]
_N = r"\d+(?:[.,]\d+)?"
_RESIDUAL = re.compile(rf"({_N}) ?ma\b|(?<![\w.,])(0[.,](?:0[13]|[13]))(?: ?a)?$")
_POLES = re.compile(r"\b([1-4]) ?[pп](?: ?\+ ?n)?\b|^([13]) ?x ?")
_MCB = re.compile(rf"(?:^|\s)(?:([bcdд])[ -]?({_N}) ?a?|({_N}) ?a? ?([bcdд]))$")
_FUSE = re.compile(rf"(?:^|\s)(?:(?:g[gl](?:/g[gl])?|am)[ -]?({_N}) ?a?|({_N}) ?a? ?(?:g[gl]|am))$")
_CORES = re.compile(rf"(?<![\d.,])([1-5]) ?[x×*g] ?({_N})(?: ?\+ ?(?:([12]) ?[x×*] ?)?({_N}))?(?![\d]|[.,] ?\d)")
_ALUMINIUM = re.compile(r"\b(?:al\b|alumin|алюм|а(?:вв|пв|ппв|вб|пун|аб|сб|аш)|na[y2]|avvg|ayky|yaky|asxs|сіп|сип)")
_COPPER = re.compile(r"\b(?:[cс]u\b|copper|мід|мед|вв|пв|ппв|вб|пун|шввп|пуг?в|кг|ny[my]|n2x|vvg|cyky|ydy|h0[357])")
_SEVERAL = re.compile(r"\d ?[x×*]? ?\(\d|^\d ?[x×*]? ?[^\W\dxg]{2}|\d ?шт")
_LOAD = re.compile(r"(?:(\d+) ?[xх×*] ?)?([\d.,][\d., ]*?) ?(kw|квт|w|вт|a|а)")
_LARGEST_SINGLE_PHASE_MM2 = 16
# Two legs of twin and earth.
_RING = re.compile(rf"^2 ?[xх×*] ?(?={_N} ?/ ?{_N})")
_RATING = re.compile(rf"^({_N})$|(?:^|\s)({_N}) ?a(?:mps?)?$")


class Parsed(NamedTuple):
    """What was read from a cell of a panel schedule.

    `cells` is None where it says that there is no such thing. `unread` are the words that meant nothing.
    """

    cells: Mapping[str, Any] | None
    poles: int | None = None
    unread: tuple[str, ...] = ()


class _Words:
    """A cell's text, from which what is understood is taken out."""

    def __init__(self, text: str) -> None:
        self.rest = " ".join(text.casefold().split())

    def take(self, pattern: str) -> re.Match[str] | None:
        whole = re.compile(rf"(?<!\w)(?:{pattern})(?!\w)")
        found, self.rest = whole.search(self.rest), whole.sub(" ", self.rest)
        return found

    def cut(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Searches with Latin letters for their Cyrillic lookalikes."""
        self.rest = " ".join(self.rest.split()).strip(" /,+-")
        if found := pattern.search(self.rest.translate(LOOKALIKES)):
            self.rest = f"{self.rest[: found.start()]} {self.rest[found.end() :]}"
        return found

    def left(self) -> tuple[str, ...]:
        return tuple(re.findall(r"\w[\w.-]*", self.rest))


def _folded(text: str) -> str:
    return " ".join(text.casefold().translate(LOOKALIKES).split())


def _number(text: str) -> float:
    return read_number(text.replace(",", "."))


@lru_cache(maxsize=1024)
def read_device(text: str | None) -> Parsed:
    """An empty cell is a device of unknown kind, not the lack of one."""
    if text and (text.casefold() == "none" or (FLAGS.get(text.casefold()) is False and text != "0")):
        return Parsed(None)
    if text is None or is_no_data(text):
        return Parsed({})
    words, data = _Words(re.sub(r"[()]", " ", text)), word_lists("notation")
    if words.take(data["bridged"]):
        return Parsed(None)
    named = [own for own in data["devices"] if words.take(own["words"])]
    cells: Cells = {name: named[0][name] for name in ("kind", "curve") if named and name in named[0]}
    has_an_rcd, letter = words.take(data["rcd"]), words.take(data["curve"])
    if breaking := words.cut(re.compile(rf"({_N}) ?ka\b")):
        cells["breaking_current_ka"] = _number(breaking[1])
    cells |= _of_an_rcd(words)
    poles = words.cut(_POLES)
    if cells.get("kind") == "fuse" and (sizes := words.cut(re.compile(r"(\d+) ?a? ?/ ?(\d+) ?a?$"))):
        words.rest += f" {min(int(sizes[1]), int(sizes[2]))} a"  # the holder's rating and the link's
    if len(re.findall(r"(?<![^\s/,+])(?:[bcdд]|g[gl]) ?\d", _folded(words.rest))) > 1:
        raise CellError("This cell holds several devices.", "Give the one that protects this cable.")
    if found := words.cut(_FUSE):
        curve = "aM" if "m" in found[0] else "gG"
        cells |= {"kind": "fuse", "curve": curve, "rated_a": _number(found[1] or found[2])}
    elif cells.get("kind") != "fuse" and (found := words.cut(_MCB)):
        cells |= {"curve": _letter(found[1] or found[4]), "rated_a": _number(found[2] or found[3])}
    elif found := words.cut(_RATING):
        cells |= {"rated_a": _number(found[1] or found[2])}
    elif not named or re.search(r"\d", words.rest):
        raise CellError("This is not a device that can be read.", "Write it like C16, gG 32, C16/30mA, 25 A or none.")
    if cells.get("kind") == "fuse":
        words.take("[12]|gg")  # its type, as forms give it
    cells |= {"curve": _letter(letter[1] or letter[2])} if letter and "curve" not in cells else {}
    if cells.get("curve") in ("B", "C", "D") and cells.get("kind") != "fuse":
        is_combined = has_an_rcd or "residual_ma" in cells or cells.get("kind") == "rcbo"
        cells["kind"] = "rcbo" if is_combined else "mcb"
    elif has_an_rcd and "kind" not in cells:
        cells["kind"] = "rcd"
    return Parsed(cells, int(poles[1] or poles[2]) if poles else None, words.left())


def _letter(curve: str) -> str:
    return _folded(curve).replace("д", "d").upper()


def _of_an_rcd(words: _Words) -> Cells:
    data = word_lists("notation")
    words.take(data["of_no_effect"])
    cells: Cells = {"is_selective": True} if words.take(data["selective"]) else {}
    return cells | ({"residual_ma": _residual_ma(found)} if (found := words.cut(_RESIDUAL)) else {})


def has_a_residual_current(text: str) -> bool:
    return _RESIDUAL.search(_folded(text)) is not None


@lru_cache(maxsize=1024)
def read_rcd(text: str | None) -> Parsed:
    flag = FLAGS.get((text or "no").casefold())
    if text is None or flag is False or is_no_data(text):
        return Parsed(None)
    words, data = _Words(re.sub(r"[()]", " ", text)), word_lists("notation")
    is_named = words.take(data["rcd"]) or words.take(data["devices"][0]["words"])
    cells = _of_an_rcd(words)
    if "residual_ma" not in cells and (bare := words.cut(re.compile(r"^(?:6|10|30|100|300|500)$"))):
        cells["residual_ma"] = float(bare[0])
    if not (flag or is_named or "residual_ma" in cells):
        raise CellError("This is not an RCD that can be read.", "Write its residual current like 30 mA, or yes or no.")
    words.cut(_POLES)
    words.cut(_RATING)
    return Parsed({"kind": "rcd", **cells}, None, () if flag else words.left())


def rcd_rating_a(text: str | None) -> float | None:
    found = re.search(rf"(?<![\d.,])({_N}) ?a\b", _RESIDUAL.sub(" ", _folded(text or "")))
    return _number(found[1]) if found else None


def _as_cores(text: str) -> str:
    """Other ways of writing a cable, as cores × section."""
    data, words = word_lists("notation"), _Words(_RING.sub("", text))
    if words.take(data["twin_and_earth"]) and not _CORES.search(words.rest.replace("х", "x")):
        sizes = re.search(rf"({_N})(?: ?(?:mm[2²]?)? ?/ ?({_N}))?", words.rest)
        if sizes and (earth := sizes[2] or data["earth_of_twin_mm2"].get(_number(sizes[1]))):
            return f"2x{sizes[1]}+{earth} cu {words.rest.replace(sizes[0], ' ', 1)}"
    text = re.sub(rf"(?<![\d.,])([2-5]) ?[xх×*]? ?\(1 ?[xх×*] ?({_N})\)", r"\1x\2", text.casefold())
    text = re.sub(r"(?<![\w.,])([1-5])[ -]?(?:c|cores?) +(?:x ?)?(?=\d)", r"\1x", text)
    return re.sub(rf"({_N})((?: ?mm[2²]?)?) ?\+ ?p?e\b", r"\1+\1\2", text)


@lru_cache(maxsize=1024)
def read_cable(text: str | None, phases: int | None, poles: int | None) -> Parsed:
    """`phases` is the circuit's own column, which wins over the number of cores."""
    if not text:
        return Parsed(None)
    lowered = _as_cores(text)
    plain = lowered.replace("х", "x")
    found = _CORES.search(plain)
    if found is None or _SEVERAL.search(plain) or len(_CORES.findall(plain)) > 1:
        fix = "Write it like 3x2.5 Cu or АВВГ 3х25+1х16. Give parallel cables in the cables table."
        raise CellError("This is not a cable that can be read.", fix)
    cores, section_mm2 = int(found[1]), _number(found[2])
    words = re.sub(r"\d+", lambda digits: digits[0] if digits[0][0] == "0" or digits[0] == "2" else " ", lowered)
    words = re.sub(r"(?<=\d)(?=cu|al)|\ba(?=[а-я])", lambda place: "а" if place[0] else " ", words)
    materials = [name for name, pattern in (("Al", _ALUMINIUM), ("Cu", _COPPER)) if pattern.search(words)]
    if len(materials) > 1:
        raise CellError("Its type and its material disagree.", "Keep one of the two.")
    if phases is None:
        three = cores > 3 or (cores == 3 and (found[4] is not None or (poles or 0) >= 3))
        if not three and (cores == 1 or (cores == 3 and section_mm2 > _LARGEST_SINGLE_PHASE_MM2 and not poles)):
            raise CellError("Its cores do not show whether it has one phase or three.", "Fill in the phases column.")
        phases = 3 if three else 1
    cells: Cells = {"section_mm2": section_mm2, "phases": phases, "material": materials[0] if materials else None}
    # A lone reduced core beside the phases serves as both neutral and earth.
    reduced_mm2 = _number(found[4]) if found[4] else section_mm2
    cells |= {"earth_mm2": reduced_mm2, "neutral_mm2": reduced_mm2 if cores == phases else section_mm2}
    rest, data = _Words(f"{lowered[: found.start()]} {lowered[found.end() :]}"), word_lists("notation")
    # Single cores say nothing of the earth, and steel armour serves as one.
    count = cores + (int(found[3] or 1) if found[4] else bool(rest.take(data["armour"])))
    rest.take(f"{data['in_a_cable']}|{data['armour']}")
    unread = (own for own in rest.left() if re.search(r"[^\W\d]", own) and not _is_a_type_name(own))
    cells |= {"use": "ring"} if _RING.match(text) else {}
    return Parsed(cells | {"core_count": count if cores > 1 else None}, None, tuple(unread))


def names_a_metal(text: str) -> bool:
    return any(map(_is_a_type_name, text.casefold().split()))


def _is_a_type_name(word: str) -> bool:
    return any(pattern.match(re.sub(r"^a(?=[а-я])", "а", word)) for pattern in (_ALUMINIUM, _COPPER))


def read_load(text: str, mark: Mark | None) -> Cells:
    """Words with no figure describe the load, and become the circuit's name."""
    if found := _LOAD.fullmatch(text.casefold()):
        in_watts = found[3] in ("w", "вт")
        if in_watts and mark is None and is_ambiguous(found[2]):
            raise ambiguity()
        size = int(found[1] or 1) * read_number(found[2], mark)
        return {"load_a": size} if found[3] in "aа" else {"load_kw": size / (1000 if in_watts else 1)}
    if re.search(r"\d", text):
        raise CellError(
            "This is not one load with its unit.", "Write it like 2 kW, 12x36 W or 10 A, and words in the name."
        )
    return {} if is_no_data(text) else {"name": text}


def _residual_ma(found: re.Match[str]) -> float:
    return _number(found[1]) if found[1] else round(1000 * _number(found[2]), 6)
