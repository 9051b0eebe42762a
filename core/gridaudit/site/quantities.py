"""Which quantity of the norms a reading is, from its heading, its sheet and its asset."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from gridaudit.base.word_lists import plain, word_entries
from gridaudit.site.assets import Asset, Measurement, ReadingColumns
from gridaudit.site.classifying import classify
from gridaudit.site.model import Site
from gridaudit.site.norms import Norm

# кВ·А is a unit, and the end of "10 кВ, А" is none.
_VOLT_AMPERES = re.compile(r"(?<!\d )(?<!\w)([кмkm][вv])[ ·⋅∙•*.×]([аa])(?!\w)", re.IGNORECASE)


class Quantity(NamedTuple):
    """`name` is a norm's `test`. `scale` and then `offset` turn the reading into its unit.

    `per_10k` is its growth for each 10 K. One that `is_compared` is judged by its change or between phases too.
    """

    name: str
    scale: float = 1.0
    per_10k: float = 1.0
    offset: float = 0.0
    is_compared: bool = False


_ByAsset = dict[str, list[tuple[Measurement, Quantity]]]


def quantity_of(site: Site, reading: Measurement) -> Quantity | None:
    """The quantity of the norms that a `reading` of the `site` is, or None if no norm could judge it.

    A norm of the site's own may name any parameter or heading.
    """
    own = reading.columns(ReadingColumns)
    heading = own.own_heading or reading.parameter
    found = None
    if reading.asset in site.assets:
        sheet = reading.origin and (reading.origin.sheet or reading.origin.file)
        family = classify(site, site.assets[reading.asset]).family
        is_ours = reading.parameter in site.parameters
        file = reading.origin.file if reading.origin else ""
        found = _recognised(reading.parameter, "" if is_ours else heading, f"{sheet} {own.test_name}", file, family)
    named = (row.test for row in site.rows(Norm) if plain(row.test) in (plain(heading), plain(reading.parameter)))
    name = next(named, None)
    return Quantity(name) if name and not (found and found.name == name) else found


def quantities_of(site: Site, asset: Asset) -> Sequence[tuple[Measurement, Quantity]]:
    """The readings of an `asset` of the `site` that a norm could judge, from the earliest, each with its quantity.

    They are those of the present unit, whatever work has followed them.
    """
    known = site.derived(quantities_of, _ByAsset)
    if asset.id not in known:
        # Within a family, a column's readings are all of one quantity, and a laboratory has very many.
        by_column = site.derived((Quantity, classify(site, asset).family), dict[object, Quantity | None])
        found = known[asset.id] = []
        for reading in site.history(asset.id).records(Measurement, mended_too=True):
            cells, origin = vars(reading), reading.origin
            place = origin and (origin.file, origin.sheet)
            column = reading.parameter, cells.get("own_heading"), cells.get("test_name"), place
            if column not in by_column:
                by_column[column] = quantity_of(site, reading)
            if quantity := by_column[column]:
                found.append((reading, quantity))
    return known[asset.id]


@lru_cache(maxsize=4096)
def _recognised(parameter: str, heading: str, surroundings: str, file: str, family: str | None) -> Quantity | None:
    def has(pattern: str, text: str) -> bool:
        return re.search(rf"(?<!\w)(?:{pattern})", text) is not None

    entries, words = word_entries("quantities"), plain(_VOLT_AMPERES.sub(r"\1\2", heading).replace("%", " percent "))
    for entry in (own for own in entries if parameter in (own["name"], *own.get("parameters", ()))):
        return Quantity(entry["name"], 1.0, entry.get("per_10k", 1.0), 0.0, "compared" in entry)
    around = f"{words} {plain(surroundings)}"
    for entry in entries if words else ():
        scales = (size for unit, size in entry.get("units", {r"\w+": 1}).items() if has(rf"(?:{unit})\b", words))
        if (
            has(entry["words"], words)
            and not any(has(entry.get(name, "$^"), words) for name in ("unless", "never"))
            and not has(entry.get("unless_around", "$^"), around)
            and has(entry.get("context", ""), f"{around} {plain(file)}" if "in_file_name" in entry else around)
            and family in entry.get("families", [family])
            and (scale := next(scales, None))
        ):
            offset = next((size for unit, size in entry.get("offsets", {}).items() if has(unit, words)), 0.0)
            return Quantity(entry["name"], scale, entry.get("per_10k", 1.0), offset, "compared" in entry)
    return None
