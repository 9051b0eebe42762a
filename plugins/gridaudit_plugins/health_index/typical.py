"""What is typical of an asset: its own figures where it has them, and otherwise its class's."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from gridaudit import Asset, Classification, Default, FailureShares, Text

from .models import HealthColumns

_TWICE_THE_SERVICE_LIFE = Default(
    "normal_life_years", "Normal expected life of equipment of no known class", Text("twice its service life")
)
_PER_KM = ("line", "cable")
CLASS_WORDS = {
    "transformer": Text("transformer"),
    "tap_changer": Text("tap changer"),
    "bushing": Text("bushing"),
    "breaker": Text("breaker"),
    "oil_breaker": Text("oil breaker"),
    "air_blast_breaker": Text("air-blast breaker"),
    "sf6_breaker": Text("SF₆ breaker"),
    "vacuum_breaker": Text("vacuum breaker"),
    "disconnector": Text("disconnector"),
    "instrument_transformer": Text("instrument transformer"),
    "arrester": Text("surge arrester"),
    "battery": Text("battery"),
    "line": Text("overhead line"),
    "cable": Text("power cable"),
    "wiring": Text("wiring"),
    "motor": Text("motor"),
    "generator": Text("generator"),
    "diesel_set": Text("diesel set"),
    "board": Text("switchboard"),
    "capacitor_bank": Text("capacitor bank"),
    "earthing": Text("earthing system"),
    "busbar": Text("busbar"),
    "ring_main_unit": Text("ring main unit"),
}
_FIGURE_WORDS = {
    "normal_life_years": Text("life {value} years"),
    "normal_life_before_1980_years": Text("life {value} years"),
    "k_percent": Text("K {value} %"),
    "wreck_share": Text("share of wrecks {value}"),
    "repair_hours": Text("repair {value} h"),
}


class Typical(NamedTuple):
    """`k_percent` is for the whole asset, a line's length included."""

    normal_life_years: float | None
    k_percent: float | None
    shares: FailureShares
    repair_hours: float | None
    life_defaults: tuple[Default, ...]
    rate_defaults: tuple[Default, ...]


def typical(asset: Asset, kind: Classification) -> Typical:
    given = asset.columns(HealthColumns)
    is_old = asset.commissioned is not None and asset.commissioned.year < 1980
    life_name = "normal_life_years"
    if is_old and "normal_life_before_1980_years" in kind.figures:
        life_name = "normal_life_before_1980_years"
    life_years, life_defaults = given.normal_life_years, tuple[Default, ...]()
    if life_years is None and (usual := kind.figure(life_name)):
        # Decay is not expected to show within the life that the maker states.
        life_years, life_defaults = max(usual, asset.service_life_years or 0), _defaults(kind, life_name)
    elif life_years is None and asset.service_life_years:
        life_years, life_defaults = 2 * asset.service_life_years, (_TWICE_THE_SERVICE_LIFE,)

    k_percent, per_km = given.health_k_percent, kind.family in _PER_KM
    if k_percent is None and (usual := kind.figure("k_percent")):
        length_km = getattr(asset, "length_km", None) if per_km else 1.0
        k_percent = usual * length_km if length_km else None
    incipient, wrecking = kind.figure("incipient_share"), kind.figure("wreck_share")
    wrecking = 0.05 if wrecking is None else wrecking
    incipient = min(0.45 if incipient is None else incipient, 1 - wrecking)
    shares = FailureShares(incipient, 1 - incipient - wrecking, wrecking, per_km)
    used = [
        *(() if given.health_k_percent else ("k_percent",)),
        "wreck_share",
        *(() if asset.repair_hours else ("repair_hours",)),
    ]
    return Typical(life_years, k_percent, shares, kind.figure("repair_hours"), life_defaults, _defaults(kind, *used))


def _defaults(kind: Classification, *names: str) -> tuple[Default, ...]:
    return tuple(_default(kind.name, name, *kind.figures[name]) for name in names if name in kind.figures)


@lru_cache(maxsize=1024)
def _default(kind: str, name: str, value: float, source: str, borrowed_from: str | None) -> Default:
    figure = Text(_FIGURE_WORDS[name].template, value=value)
    origin = Text("no source") if source == "placeholder" else Text(source)
    if borrowed_from:
        origin = Text(
            "borrowed from {other}: {source}", other=CLASS_WORDS.get(borrowed_from, borrowed_from), source=origin
        )
    label = Text("Library, {kind} ({source})", kind=CLASS_WORDS.get(kind, kind), source=origin)
    return Default(
        f"equipment_classes.{name}", label, figure, trust="placeholder" if source == "placeholder" else "standard"
    )
