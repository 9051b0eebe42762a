"""Electricians' shorthand for devices, cables and loads, to the columns of our tables."""

from __future__ import annotations

import re
from typing import Any

from gridaudit.base.problems import LOOKALIKES
from gridaudit.files.source.raw import CellError
from gridaudit.files.values.cells import FLAGS, is_no_data
from gridaudit.files.values.numbers import Mark, ambiguity, is_ambiguous, read_number

Cells = dict[str, Any]
_N = r"\d+(?:[.,]\d+)?"
_RESIDUAL = re.compile(rf"({_N}) ?ma\b|(?<![\w.,])(0[.,](?:0[13]|[13]))(?: ?a)?$")
_POLES = re.compile(r"\b([1-4]) ?[pп](?: ?\+ ?n)?\b|^([13]) ?x ?")
_MCB = re.compile(rf"(?:^|\s)(?:([bcdд])[ -]?({_N}) ?a?|({_N}) ?a? ?([bcdд]))$")
_FUSE = re.compile(rf"(?:^|\s)(?:g[gl](?:/g[gl])?[ -]?({_N}) ?a?|({_N}) ?a? ?g[gl])$")
_CORES = re.compile(rf"(?<![\d.,])([1-5]) ?[x×*g] ?({_N})(?: ?\+ ?(?:([12]) ?[x×*] ?)?({_N}))?(?![\d]|[.,] ?\d)")
_ALUMINIUM = re.compile(r"\b(?:al\b|alumin|алюм|а(?:вв|пв|ппв|вб|пун|аб|сб|аш)|na[y2]|avvg|ayky|yaky|сіп|сип)")
_COPPER = re.compile(r"\b(?:[cс]u\b|copper|мід|мед|вв|пв|ппв|вб|пун|шввп|пуг?в|кг|ny[my]|n2x|vvg|cyky|ydy|h0[357])")
_SEVERAL = re.compile(r"\d ?[x×*]? ?\(\d|^\d ?[x×*]? ?[^\W\dxg]{2}|\d ?шт")
_LOAD = re.compile(r"(?:(\d+) ?[xх×*] ?)?([\d.,][\d., ]*?) ?(kw|квт|w|вт|a|а)")
_LARGEST_SINGLE_PHASE_MM2 = 16


def _folded(text: str) -> str:
    return " ".join(text.casefold().translate(LOOKALIKES).split())


def _number(text: str) -> float:
    return read_number(text.replace(",", "."))


def read_device(text: str | None) -> tuple[Cells | None, int | None]:
    """The device's cells and its number of poles. An empty cell is a device of unknown kind, not the lack of one."""
    if text and (text.casefold() == "none" or (FLAGS.get(text.casefold()) is False and text != "0")):
        return None, None
    if text is None or is_no_data(text):
        return {}, None
    rest, cells = re.sub(rf"{_N} ?ka\b|[()]", " ", _folded(text)).strip(), dict[str, Any]()
    if breaking := re.search(rf"({_N}) ?ka\b", _folded(text)):
        cells["breaking_current_ka"] = _number(breaking[1])
    poles = _POLES.search(rest)
    if residual := _RESIDUAL.search(rest):
        cells["residual_ma"] = _residual_ma(residual)
    rest = _RESIDUAL.sub(" ", _POLES.sub(" ", rest)).strip(" /,+")
    if len(re.findall(r"(?<![^\s/,+])(?:[bcdд]|g[gl]) ?\d", rest)) > 1:
        raise CellError("This cell holds several devices.", "Give the one that protects this cable.")
    if found := _FUSE.search(rest):
        cells |= {"kind": "fuse", "curve": "gG", "rated_a": _number(found[1] or found[2])}
    elif found := _MCB.search(rest):
        curve = (found[1] or found[4]).replace("д", "d").upper()
        cells |= {"kind": "rcbo" if residual else "mcb", "curve": curve, "rated_a": _number(found[2] or found[3])}
    elif found := re.search(rf"^({_N})$|(?:^|\s)({_N}) ?a$", rest):
        cells["rated_a"] = _number(found[1] or found[2])
    else:
        raise CellError("This is not a device that can be read.", "Write it like C16, gG 32, C16/30mA, 25 A or none.")
    return cells, int(poles[1] or poles[2]) if poles else None


def read_rcd(text: str | None) -> Cells | None:
    flag = FLAGS.get((text or "no").casefold())
    if text is None or flag is False or is_no_data(text):
        return None
    if flag:
        return {"kind": "rcd"}
    folded = _folded(text)
    if found := _RESIDUAL.search(folded):
        return {"kind": "rcd", "residual_ma": _residual_ma(found)}
    if folded in ("6", "10", "30", "100", "300", "500"):
        return {"kind": "rcd", "residual_ma": float(folded)}
    raise CellError("This is not an RCD that can be read.", "Write its residual current like 30 mA, or yes or no.")


def rcd_rating_a(text: str | None) -> float | None:
    found = re.search(rf"(?<![\d.,])({_N}) ?a\b", _RESIDUAL.sub(" ", _folded(text or "")))
    return _number(found[1]) if found else None


def read_cable(text: str, phases: int | None, poles: int | None) -> Cells:
    """`phases` is the circuit's own column, which wins over the number of cores."""
    lowered = text.casefold()
    found = _CORES.search(lowered.replace("х", "x"))
    plain = lowered.replace("х", "x")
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
    return cells | {"earth_mm2": reduced_mm2, "neutral_mm2": reduced_mm2 if cores == phases else section_mm2}


def has_earth_core(text: str, phases: int) -> bool:
    """Of a cable that `read_cable` accepts. Single cores say nothing of the earth, so they are not held against it."""
    found = _CORES.search(text.casefold().replace("х", "x"))
    return found is None or found[4] is not None or int(found[1]) != (2 if phases == 1 else 3)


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
