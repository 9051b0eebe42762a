"""What a type name or a description says about a piece of equipment, in Cyrillic or in Latin letters."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

_BY_SOUND = str.maketrans(
    dict(zip("АБВГҐДЕЄЭЗИІЇЙКЛМНОПРСТУФХЦЫЖЧШЬ", [*"ABVGGDEEEZIIIIKLMNOPRSTUFHCY", "ZH", "CH", "SH", ""], strict=True))
)
_BY_LOOK = str.maketrans("BCHPXY", "VSNRHU")  # Latin letters typed for the Cyrillic ones that they look like
_VOLTAGES_KV = (6, 10, 15, 20, 27, 35, 66, 110, 132, 150, 154, 220, 330, 400, 500, 750)
_NAME = re.compile(r"(SF6|[A-Z]+)[\s–-]*(\d+(?:[.,]\d+)?)?(?:[A-Z]{0,3}\s*/\s*(\d+(?:[.,]\d+)?))?")
# Soviet series and their successors, as they sound in Latin letters.
_SERIES = {
    "instrument_transformer": "TFZM|TFN[DK]?|TFRM|TFUM|TOL|TPL|TPOL|TLM|TVLM|TOG|NKF|NTMI|NAMI|NOM|ZNOM|ZNOL|NDE",
    "transformer": "A?[TO]R?(?:M|D|DC|DTS|C|TS|NDC)T?N?[SGZF]?|TSZ?L?",
    "tap_changer": "RNT|RNOA|RS|SDV|SAV|SCV",
    "bushing": "G?BMT[PU]?|GMT[AB]?|GTT[AB]?|GKT|G?BMV|G?BMLP?",
    "oil_breaker": "MKP|U|S|VMG|VMGP|VMP|VMPE|VMPP|VMT|VMK|VMUE|VKE?|VPM|MGG|MMO|VM|VT|VTD",
    "air_blast_breaker": "VVN|VVB[MK]?|VVD|VVSH|VNV|VVU|VVG",
    "sf6_breaker": "SF6|VGT|VGB|VGU|VEB|LTB|HPL",
    "vacuum_breaker": "VAC|VV|VVE|VBE|VR|VVTEL|VD",
    "disconnector": "RND[Z]?|RLND[Z]?|RDZ|RGN?|RV[OZR]?|RVF|RLN",
    "arrester": "RVS|RVM[GK]?|RVP|OPN[P]?",
    "battery": "SK|SN|OPZS|OPZV|GROE",
}
_WORDS = {
    "bushing": r"bushing|\bвв[іо]д(?!н)",
    "tap_changer": r"tap.?changer|oltc|\bрпн\b",
    "instrument_transformer": r"(current|voltage|instrument) transformer|трансформатор\w* (струм|напр|ток)",
    "battery": r"batter|ак+умулятор",
    "arrester": r"arrest[eo]r|р[оа]зрядник|обмежувач перенапр|ограничитель перенапр|\bопн\b",
    "disconnector": r"disconnector|isolator|роз.?єднувач|разъединитель",
    "sf6_breaker": r"sf6|sf₆|[еэ]легаз",
    "vacuum_breaker": r"vacuum|вакуум",
    "air_blast_breaker": r"air.?blast|повітрян\w+ вимикач|воздушн\w+ выключатель",
    "oil_breaker": r"\boil\b|масл[яо]н|оливн",
    "breaker": r"breaker|вимикач|выключатель",
    "transformer": r"transformer|трансформатор",
    "motor": r"\bmotor|двигун|двигатель",
    "cable": r"\bcable|кабел",
    "board": r"(switch|panel)board|\bщит",
}


class Reading(NamedTuple):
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
def read_type(name: str) -> Reading:
    found = _NAME.match(name.strip().upper().translate(_BY_SOUND).replace("/TEL", "TEL"))
    if not found or not found[2]:
        return Reading(())
    spellings = [found[1], *([found[1].translate(_BY_LOOK)] if name.isascii() else [])]
    classes = (kind for letters in spellings for kind, series in _SERIES.items() if re.fullmatch(series, letters))
    first, second = (float(number.replace(",", ".")) if number else None for number in (found[2], found[3]))
    return Reading(tuple(dict.fromkeys(classes)), first, second)


@lru_cache(maxsize=4096)
def read_words(text: str) -> tuple[str, ...]:
    return tuple(kind for kind, words in _WORDS.items() if re.search(words, text.casefold()))
