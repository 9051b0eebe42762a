"""Units as people write them, and the factors between them."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from gridaudit.base.word_lists import word_lists
from gridaudit.site.parameters import Parameter


class Unit(NamedTuple):
    quantity: str
    size: float


_LOOKALIKES = str.maketrans("акв", "akv"), str.maketrans("akbm", "аквм")
_WITH_A_NUMBER = re.compile(r"(.*?\d[.,]?)\s*([^\d\s.,][^\d]*2?)")


@lru_cache(maxsize=4096)
def unit_of(text: str) -> Unit | None:
    written = re.sub(r"[\s.·*⋅]", "", text).replace("²", "2")
    if re.fullmatch("[mмMМ](?:[ΩΩ]|[oO]hms?|OHMS?|[ОO][мМm]|ом)", written):
        is_milli = written[0] in "mм" and not written.islower()
        return Unit("resistance", 1e-3) if is_milli or written == "мОм" else Unit("insulation", 1e6)
    folded, spellings = written.casefold(), word_lists("units")
    for spelling in (folded, *(folded.translate(letters) for letters in _LOOKALIKES if len(folded) > 1)):
        for quantity, sizes in spellings["quantities"].items():
            if size := next((size for size, words in sizes.items() if re.fullmatch(words, spelling)), None):
                return Unit(quantity, size)
    for size, multiple in ((1.0, ""), *spellings["multiples"].items()):
        for code, words in (("", ""), *spellings["currencies"].items()):
            if folded and folded != "k" and re.fullmatch(f"(?:{multiple})(?:{words})", folded):
                return Unit(f"money {code}".strip(), float(size))
    return None


@lru_cache(maxsize=1024)
def unit_of_parameter(name: str, declared: Parameter | None) -> str:
    """The unit that it declares, or else that its name or its label ends with. Empty if none is known."""
    by_name = (unit for ending, unit in word_lists("units")["endings"].items() if name.endswith(ending))
    by_label = declared.label.partition(", ")[2] if declared else ""
    return (declared and declared.unit) or next(by_name, by_label)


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
