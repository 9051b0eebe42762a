"""Units as people write them, and the factors between them."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple


class Unit(NamedTuple):
    quantity: str
    size: float


# Insulation is not the same quantity as a winding's or a contact's resistance, so the two are never converted.
_SPELLINGS: dict[str, dict[float, str]] = {
    "voltage": {1: "v|в|volts?", 1e3: "kv|кв"},
    "current": {1e-3: "ma|ма", 1: "a|а|amps?", 1e3: "ka|ка"},
    "power": {1: "w|вт", 1e3: "kw|квт", 1e6: "mw|мвт"},
    "apparent power": {1e3: "kva|ква", 1e6: "mva|мва"},
    "resistance": {1e-6: "[uμ](?:ω|ohms?)|мком", 1e-3: "milliohms?|міліом", 1: "ω|ohms?|ом"},
    "insulation": {
        1e3: "k(?:ω|ohms?)|ком",
        1e6: "meg(?:a?ohms?)?|мегаом",
        1e9: "g(?:ω|ohms?)|гом",
        1e12: "t(?:ω|ohms?)|том",
    },
    "length": {1: "m|м|met(?:re|er)s?", 1e3: "km|км"},
    "area": {1: "mm2|мм2|sqmm|квмм"},
    "time": {
        1 / 3.6e6: "ms|мс",
        1 / 3600: "s|с|sec",
        1 / 60: "min|хв|мин",
        1: "h|hrs?|hours?|год|годин[иа]?|ч|час(?:ов|а)?",
        24: "d|days?|дн|днів|дні|діб|дней|сут",
        730.5: "months?|міс|місяців|мес|месяцев",
        8766: "y|yrs?|years?|р|рр|рік|рок(?:и|ів|у)|лет|года|г",
    },
    "concentration": {
        1e-3: "ppb|мкг/кг",
        1: "ppm|ppmv|мкл/л|[uμ]l/l|mg/kg|мг/кг|г/т|g/t",
        1e4: "%об|об%|%vol|vol%|%мас|%масс",
    },
    "percent": {1: "%|percent|відс"},
    "acidity": {1: "mg(?:koh)/g|мгкон/г|мгkoh/г"},
    "tension": {1: "mn/m|мн/м|dyne?s?/cm"},
    "temperature": {1: "°[cс]|degc|град"},
    "count": {1: "шт|pcs|од"},
}
_CURRENCIES = {"UAH": "грн|гривень|гривні|uah|₴", "USD": r"usd|\$|дол", "EUR": "eur|€|євро|евро", "GBP": "gbp|£"}
_MULTIPLES = {1e3: "тис|тыс|thous(?:ands?)?|k", 1e6: "млн|mln|mn|millions?"}
_BY_SUFFIX = {
    "_ppm": "ppm",
    "_percent": "%",
    "_kv": "kV",
    "_mohm": "MΩ",
    "_uohm": "µΩ",
    "_ohm": "Ω",
    "_ms": "ms",
    "_mg_koh_g": "mg KOH/g",
    "_mn_m": "mN/m",
}
_LOOKALIKES = str.maketrans("акв", "akv"), str.maketrans("akbm", "аквм")
_WITH_A_NUMBER = re.compile(r"(.*?\d[.,]?)\s*([^\d\s.,][^\d]*2?)")


@lru_cache(maxsize=4096)
def unit_of(text: str) -> Unit | None:
    written = re.sub(r"[\s.·*⋅]", "", text).replace("²", "2")
    if re.fullmatch("[mмMМ](?:[ΩΩ]|[oO]hms?|OHMS?|[ОO][мМm]|ом)", written):
        is_milli = written[0] in "mм" and not written.islower()
        return Unit("resistance", 1e-3) if is_milli or written == "мОм" else Unit("insulation", 1e6)
    folded = written.casefold()
    for spelling in (folded, *(folded.translate(letters) for letters in _LOOKALIKES if len(folded) > 1)):
        for quantity, sizes in _SPELLINGS.items():
            if size := next((size for size, words in sizes.items() if re.fullmatch(words, spelling)), None):
                return Unit(quantity, size)
    for size, multiple in ((1.0, ""), *_MULTIPLES.items()):
        for code, words in (("", ""), *_CURRENCIES.items()):
            if folded and folded != "k" and re.fullmatch(f"(?:{multiple})(?:{words})", folded):
                return Unit(f"money {code}".strip(), size)
    return None


def unit_of_parameter(name: str) -> str:
    return next((unit for suffix, unit in _BY_SUFFIX.items() if name.endswith(suffix)), "")


def factor(given: Unit, ours: str, currency: str | None = None) -> float | None:
    """From the given unit to ours. None if they measure different things, or the currency is not the site's."""
    if ours.startswith("money"):
        is_ours = given.quantity in ("money", f"money {currency}") or (
            currency is None and given.quantity.startswith("money")
        )
        return given.size if is_ours else None
    if (given.quantity, ours) == ("percent", "ppm"):
        return 1e4
    if not ours:
        return {"percent": 0.01, "count": 1.0}.get(given.quantity)
    wanted = unit_of(ours)
    return given.size / wanted.size if wanted and wanted.quantity == given.quantity else None


def split_cell(text: str) -> tuple[str, Unit | None]:
    """`2,5 млн` is its number and its unit."""
    found = _WITH_A_NUMBER.fullmatch(text) if len(text) < 60 else None
    unit = unit_of(found[2]) if found else None
    return (found[1], unit) if found and unit else (text, None)


def scaled(value: float, scale: float) -> float:
    """Without the binary noise that would put 0.07 × 100 above a limit of 7."""
    return value if scale == 1 else float(f"{value * scale:.14g}")
