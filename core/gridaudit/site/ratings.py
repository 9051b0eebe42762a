"""What an asset may carry: by its own figures, or else by its type name."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import Any, NamedTuple

from gridaudit.base.text import Text
from gridaudit.base.word_lists import mentions, word_lists
from gridaudit.site.assets import Asset, RegisterColumns
from gridaudit.site.classifying import classify
from gridaudit.site.columns import Default, cell_of
from gridaudit.site.flow_columns import AssumedColumns, CoolingColumns
from gridaudit.site.model import Site
from gridaudit.site.type_names import read_type

_CORES = re.compile(
    r"(?:(\d)\s*[xх×*(]\s*(?=[^\d\s]|\d\s*[xх×*]))?.*?(?<![\d.,])([134])\s*(?:[xх×*]|c(?:ore)?\s)\s*\(?(?:1\s*[xх×*]\s*)?(\d{2,3})"
)
_NUMBER = r"\d+(?:[.,]\d+)?"
_VOLTAGES = re.compile(rf"{_NUMBER}(?: ?(?:k?V|к?В)? ?/ ?{_NUMBER})+")
_USUAL_LV_KV, _MOST_KV_OVER_LV = 0.4, 20
_SPARE_CURRENT = 1.25
_SECTION = re.compile(r"(\d{2,3})\s*(?:mm|мм|sq|cu\b|al\b)")
_CARRY_CURRENT = ("breaker", "disconnector", "line", "cable", "busbar", "board", "ring_main_unit")
_BY_TYPE = Default(
    "rated_a",
    "Rated current where none is given",
    Text("from the type name; for a cable, as laid alone in the ground"),
    trust="assumed",
)


class Conductor(NamedTuple):
    """What a cable's or a line's type name says."""

    rated_a: float | None
    r_ohm_per_km: float
    x_ohm_per_km: float


class Rating(NamedTuple):
    """What an asset may carry: a transformer's `mva`, or any other's `amperes`. Get it from `rating_of`.

    A transformer's `cooling` is ONAN, ONAF, OF, OD or dry. `defaults` say what was assumed.
    """

    mva: float | None = None
    amperes: float | None = None
    cooling: str | None = None
    defaults: tuple[Default, ...] = ()

    @property
    def continuous_percent(self) -> float:
        """The load that it may carry with no limit of time."""
        return float(self._allowed()["continuous"]) if self.cooling else 100.0

    def emergency_minutes(self, percent: float) -> float | None:
        """How long a transformer may carry that `percent` of its rating in an emergency. None if without end."""
        if not self.cooling or percent <= self.continuous_percent:
            return None
        return float(next((minutes for most, minutes in self._allowed()["emergency"] if percent <= most), 0))

    def larger(self, times: float) -> Rating:
        """The next standard rating that is at least so many `times` the present one. A current gets a quarter more."""
        data = word_lists("nameplates")
        if self.mva:
            series = next((own for own in data["sizes_kva"] if round(1000 * self.mva) in own), data["sizes_kva"][-1])
            sizes = (kva / 1000 for kva in series if kva > 1000 * self.mva * max(1.001, times - 1e-9))
            return self._replace(mva=next(sizes, self.mva * times))
        return self._replace(amperes=10.0 * math.ceil((self.amperes or 0) * times * _SPARE_CURRENT / 10))

    def _allowed(self) -> Any:
        return word_lists("nameplates")["allowed"]["dry" if self.cooling == "dry" else "oil"]


def rating_of(site: Site, asset: Asset) -> Rating | None:
    """The rating of an `asset` of the `site`, from its cells or its type name. None if it has none, or is building
    wiring.
    """
    if asset.table_name in ("cables", "protective_devices"):
        return None
    if asset.table_name != "transformers" and (amperes := figure_of(asset, "rated_a")):
        is_assumed = "rated_a" in (asset.columns(AssumedColumns).assumed_cells or ())
        if asset.table_name != "equipment" or classify(site, asset).family != "transformer":
            return Rating(amperes=amperes, defaults=(_BY_TYPE,) * is_assumed)
    if not (asset.type or asset.table_name in ("transformers", "equipment")):
        return None
    kind = classify(site, asset)
    if kind.family == "transformer":
        return Rating(kind.rating_mva, None, _cooling(asset)) if kind.rating_mva else None
    if kind.family in ("cable", "line"):
        amperes = conductor.rated_a if (conductor := conductor_in(asset.type or "", kind.kv)) else None
    else:
        amperes = switch_ratings(asset.type or "")[0] if kind.family in _CARRY_CURRENT else None
    return Rating(amperes=amperes, defaults=(_BY_TYPE,)) if amperes else None


def figure_of(asset: Asset, name: str) -> float | None:
    """A number in a column of its table, or in one that a register gave it."""
    cell = cell_of(asset, name) or (asset.extra or {}).get(name)
    return cell if isinstance(cell, float) and cell > 0 else None


def winding_voltages(site: Site, transformer: Asset) -> list[float]:
    """In kV, the highest first: from its cells, a register's 110/35/10 or its type. Up to 20 kV, 0.4 is assumed."""
    high = classify(site, transformer).kv
    if not high:
        return []
    if low := figure_of(transformer, "lv_kv"):
        return [figure_of(transformer, "hv_kv") or high, low]
    for text in filter(None, ((transformer.extra or {}).get("rated_voltages"), transformer.type, transformer.name)):
        for run in _VOLTAGES.findall(str(text)):
            values = [float(own.replace(",", ".")) for own in re.findall(_NUMBER, run)]
            for start in range(len(values) - 1):  # a type name has its kVA first
                found = [own / 1000 if own > 1.2 * high else own for own in values[start:]]
                if math.isclose(found[0], high, rel_tol=0.12) and found[0] > 1.5 * found[1] and found[-1] > 0.1:
                    return found
    return [high, _USUAL_LV_KV] if high <= _MOST_KV_OVER_LV else [high]


def _cooling(asset: Asset) -> str:
    described = asset.columns(RegisterColumns).described_as
    for text in filter(None, (asset.columns(CoolingColumns).cooling, asset.type)):
        if found := next(
            (own for own in word_lists("nameplates")["cooling"] if mentions(f"nameplates.cooling.{own}", text)), None
        ):
            return str(found)
    return "dry" if mentions("nameplates.words.dry", f"{asset.name} {described}") else "ONAN"


@lru_cache(maxsize=1024)
def conductor_in(type_name: str, kv: float | None) -> Conductor | None:
    """For names such as ААБл-10 3х120, АС-70/11 and 3c 185 Cu XLPE. A metal that is not named is aluminium."""
    data, text = word_lists("nameplates"), type_name[:200].casefold()

    def says(what: str) -> bool:
        return mentions(f"nameplates.words.{what}", text)

    cores, bare = _CORES.match(text), _SECTION.search(text)
    if says("overhead") and not cores and (number := re.search(r"\d{2,3}", text)) and int(number[0]):
        ohms = data["ohm_mm2_per_km"]["overhead"] / int(number[0])
        return Conductor(_float(data["overhead"].get(int(number[0]))), ohms, data["x_ohm_per_km"]["overhead"])
    count, section = (int(cores[1] or 1), int(cores[3])) if cores else (1, int(bare[1]) if bare else 0)
    if not (count and section):
        return None
    metal = "Cu" if says("copper") and not says("aluminium") else "Al"
    own_kv = read_type(type_name).kv("cable") or kv or 10
    tables = [table for most, table in data["cables"].items() if own_kv <= most]
    table: dict[int, int] = data["plastic_cables"] if says("plastic") and own_kv > 1 else next(iter(tables), {})
    amperes = table.get(section, 0) * count * (data["copper_times"] if metal == "Cu" else 1)
    return Conductor(
        _float(round(amperes)), data["ohm_mm2_per_km"][metal] / section / count, data["x_ohm_per_km"]["cable"] / count
    )


@lru_cache(maxsize=1024)
def switch_ratings(type_name: str) -> tuple[float | None, float | None]:
    """The rated current in A and the breaking current in kA, in a name such as ВМП-10-630-20 or ВВ/TEL-10-20/1000."""
    if not read_type(type_name).classes:
        return None, None
    numbers = [float(own.replace(",", ".")) for own in re.findall(r"(?<=[-/ ])\d+(?:[.,]\d+)?", type_name)][1:]
    data = word_lists("nameplates")
    amperes, breaking_ka = (
        next((own for own in numbers if own in data[name]), None)
        for name in ("rated_currents_a", "breaking_currents_ka")
    )
    return amperes, breaking_ka


def _float(number: float | None) -> float | None:
    return float(number) if number else None
