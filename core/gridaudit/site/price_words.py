"""What a description in a price list says: which work it is, and on what kind and size of equipment."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from gridaudit.base.word_lists import is_one_of, mentions, word_lists
from gridaudit.site.library import family_of
from gridaudit.site.type_names import read_type, read_words
from gridaudit.site.work_kinds import WorkKinds

Span = tuple[float, float]
_NUMBER = r"\d+(?:[.,]\d+)?"
_SIZE = re.compile(
    rf"(?P<to>(?:up to|to|до) )?(?<![\w.,])(?P<low>{_NUMBER})(?:(?P<joint>\s?[-–…/]\s?|\.\.\.)(?P<high>{_NUMBER}))?"
    r"\s?(?P<unit>[kкmм](?:va|в.?а|w|вт)|kv|кв|v|в)(?!\w)"
)
_TYPE_NAME = re.compile(rf"[^\W\d]{{2,}}(?:/TEL)?[- ](?P<low>{_NUMBER})(?:…(?P<high>{_NUMBER}))?[\w/.,-]*")
_OF_PARTS = ("bearing_repair", "rewinding", "contact_repair")
_HIGHEST_KV = 1500.0


class Goods(NamedTuple):
    """The equipment that a description is about. `power_mw` is in MVA for a transformer."""

    classes: tuple[str, ...]
    kv: Span | None
    power_mw: Span | None
    type_names: tuple[str, ...]
    new_type: str | None

    @property
    def family(self) -> str | None:
        return family_of(self.classes[0]) if self.classes else None


def plain_work(words: str) -> str | None:
    """Our name for the work, if the words say nothing else."""
    return next((w for w in word_lists("prices")["plain_work"] if is_one_of(f"prices.plain_work.{w}", words)), None)


def is_beside_the_unit(description: str) -> bool:
    """Whether the work is on its fans, its fence or the like. A fan's motor is a unit of its own."""
    main = re.split("[,;+]", _before("aside", description))[0]
    return mentions("prices.auxiliaries", main) and "motor" not in read_words(main)


def works_in(description: str, kinds: WorkKinds) -> tuple[str, ...]:
    """The kinds of work that a description prices. A new part is no new unit, and prices only work that we know."""
    if description in kinds or description in word_lists("prices")["other_work"]:
        return (description,)
    if work := plain_work(description):
        return (work,)
    main = _before("aside", description)
    if is_beside_the_unit(main) or mentions("prices.not_the_work", main.partition(",")[0]):
        return ()
    named = kinds.named_by(main)
    is_replacing = mentions("prices.replacing", main)
    subject = _before("new_unit", main)
    head = next(iter(read_words(subject)), None)
    is_of_a_part = mentions("prices.parts", subject) and head not in ("bushing", "tap_changer")
    if is_replacing and not is_of_a_part and named != "overhaul":
        return ("rewire",) if named == "rewire" else ("replace", *["bushing_replacement"] * (head == "bushing"))
    if part := next((work for work in _OF_PARTS if kinds.is_named(work, main)), None):
        return (part,)
    if named == "overhaul" or (named and named not in kinds.built_in):
        return (named,)
    treats_oil = mentions("prices.treating_oil", main)
    found = {
        "repair": mentions("prices.mending", main) and not (treats_oil and is_replacing),
        "drying": mentions("prices.drying", main) and not treats_oil,
        "oil_treatment": treats_oil,
    }
    return tuple(work for work in found if found[work]) or (("test",) if named == "test" else ())


@lru_cache(maxsize=4096)
def goods_in(description: str) -> Goods:
    main = _before("aside", description)
    old = _before("new_unit", main)
    new = main[len(old) :]
    classes = read_words(re.sub(r"\s(?:of|to|on|for|in)\s|\s[-–—]\s|:", ", ", old))
    classes = tuple(own for own in classes if "breaker" in classes or not own.endswith("_breaker"))  # "oil" alone
    names = [found for found in _TYPE_NAME.finditer(old) if read_type(found[0]).classes]
    new_name = next((found for found in _TYPE_NAME.finditer(new) if read_type(found[0]).classes), None)
    classes = classes or next((read_type(found[0]).classes for found in names), ())
    kv, power_mw = _sizes(old)
    for found in (*names, *filter(None, [new_name])):
        name = read_type(found[0].replace(f"…{found['high']}", ""))
        if classes and name.classes[0] == classes[0] == "transformer" and (low_mw := name.rating_mva()):
            power_mw = power_mw or (low_mw, _number(found["high"]) / 1000 if found["high"] else low_mw)
        if classes and found is not new_name and (named_kv := name.kv(family_of(classes[0]))):
            kv = kv or (named_kv, named_kv)
    if mentions("prices.low_voltage", old) or mentions("prices.high_voltage", old):
        kv = kv or ((0.0, 1.0) if mentions("prices.low_voltage", old) else (1.1, _HIGHEST_KV))
    new_type = new_name[0] if new_name and not new_name["high"] else None
    return Goods(classes, kv, power_mw or _sizes(new)[1], tuple(found[0] for found in names), new_type)


def _before(what: str, text: str) -> str:
    return re.split(word_lists("prices")[what], text[:300], flags=re.IGNORECASE)[0] or text[:300]


def _sizes(text: str) -> tuple[Span | None, Span | None]:
    """The voltages in kV, and the powers in MW or MVA. Of 33/11 kV only the higher counts."""
    spans: dict[bool, Span] = {}
    for found in _SIZE.finditer(text.casefold()):
        unit, low = found["unit"], _number(found["low"])
        is_voltage, high = unit in ("kv", "кв", "v", "в"), _number(found["high"] or found["low"])
        if is_voltage and "/" in (found["joint"] or ""):
            low = high = max(low, high)
        scale = 1.0 if unit in ("kv", "кв") or unit[0] in "mм" else 1e-3
        spans.setdefault(is_voltage, (0.0 if found["to"] else min(low, high) * scale, max(low, high) * scale))
    return spans.get(True), spans.get(False)


def _number(text: str) -> float:
    return float(text.replace(",", "" if re.fullmatch(r"[1-9]\d*,\d{3}", text) else "."))
